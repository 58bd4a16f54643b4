#!/bin/bash
# run.sh TARGET [SECONDS]: fuzzes commands, ocl, node-id, xmi, caex, iec61499 or nodeset, from our
# own samples, with libFuzzer under ASan and UBSan. Needs clang and its run-time libraries.
# The build and the findings go to build/fuzz/, or to the folder that FUZZ_BUILD names.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
build=${FUZZ_BUILD:-$root/build/fuzz}
target=$1 program=$1 longest=16384
[[ -f $root/tests/fuzz/$target.c ]] || program=readers

mkdir -p "$build/$target/seeds" "$build/$target/work"
cd "$build"
[[ -f Makefile ]] || "$root/configure" --quiet CC="${CC:-clang}" \
    CFLAGS='-O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'
make -s -j"$(nproc)"
make -s "tests/fuzz/$program"

seeds_with() { grep -rl "$1" "$root/samples" "$root/tests/data" | xargs -d '\n' cp -t .; }
export_seed() { "$build/millwright" -q -f "$root/tests/data/every-kind.mw" export "$1" - >every-kind.xml; }

cd "$target/seeds"
case $target in
commands)
    sed '/^export /d' "$root/samples/robot-cell.mw" >../work/cell.mw
    cat "$root"/tests/data/*.mw | grep -v '^#' | split -l 4 - edit-
    "$build/millwright" help --json | jq -r '.[].example' | split -l 2 -a 3 - example-
    longest=400
    ;;
ocl) longest=1000 && grep -ohE "ocl ('[^']*'|\"[^\"]*\")|^[^|]*->[^|]*" "$root"/tests/ocl*.test "$root"/profiles/*.ocl | sed -E "s/^ocl .(.*).$/\1/" | split -l 1 -a 3 && split -l 12 "$root"/profiles/robotics.ocl rules- ;;
node-id)
    n=0 longest=400
    printf '%s\n' i=85 'ns=2;s=A.b' g=09087e75-8e5e-499b-954f-f2a9603db28a 'ns=1;b=AAEC' 1:Name \
        '[1, 2]' '{Name=x, ValueRank=-1}' 2024-05-01T12:00:00Z deg | while read -r seed; do
        n=$((n + 1))
        printf %s "$seed" >"seed$n"
    done
    ;;
xmi) export_seed sysml && seeds_with '<uml:Model\|<uml:Profile' ;;
nodeset) export_seed nodeset && seeds_with '<UANodeSet' ;;
caex) seeds_with '<CAEXFile' ;;
iec61499) find "$root/samples/sorter" -type f -exec cp -t . {} + ;;
*) echo "no target $target" >&2 && exit 2 ;;
esac

# Only the readers keep nothing between inputs. The others are searched for leaks once, at the end.
finds_leaks=$([[ $program == readers ]] && echo 1 || echo 0)
cd ../work
"$build/tests/fuzz/$program" -max_total_time="${2:-600}" -max_len=$longest -len_control=0 -timeout=30 -rss_limit_mb=3000 \
    -detect_leaks="$finds_leaks" -print_final_stats=1 -artifact_prefix=../ ../seeds
