#!/bin/bash
# run.sh BUILD-DIR [PART...]: the benchmark that `make bench` runs, printed as Markdown tables.
# The parts are jobs, screen, diff and growth. RUNS is how often each job runs.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
shift
mw=$build/millwright samples=$here/../../samples
nodesets=$here/../node_modules/node-opcua-nodesets/nodesets base=$nodesets/Opc.Ua.NodeSet2.xml
earlier=$here/../node_modules/earlier-nodesets/nodesets/Opc.Ua.NodeSet2.xml
[[ -f $base && -f $earlier ]] || { echo 'run ./bootstrap check first, for the official models' >&2 && exit 2; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

measure() { BEFORE='rm -f s.mwdb out.xml' "$build/tests/bench/measure" "${RUNS:-5}" "$@"; }
baseline=(--beside xmllint --huge --noout)
heading() { printf '\n%s\n%s\n' "$1" "${1//[^|]/-}"; }

# row JOB TARGET ARGUMENT... --beside BASELINE...
row() {
    measure "$mw" "${@:3}" | awk -v job="$1" -v target="$2" '{
        printf "| %s | %.0f ms, %d MB | %.0f ms, %d MB | %.2f | %s |\n", job, $1, $2, $3, $4, $1 / $3, target }'
}

bench_jobs() {
    local name shape files=()
    heading '| Job | Millwright | Baseline | Ratio | At most |'
    "$mw" -q -f "$samples/robot-cell.mw" >/dev/null
    row 'Export the robot cell' 0.5 robot-cell.uml export nodeset out.xml "${baseline[@]}" "$base"

    for name in '' Di. IA. Machinery. Robotics. Adi. AutoID. AMB. PackML. Gds. I4AAS. IOLink. IOLinkIODD. \
        MachineVision. CommercialKitchenEquipment. Glass. Scales. Weihenstephan. LADS. IRDI. \
        PADIM. Machinery.ProcessValues. Machinery_Result. Ijt.Base. Ijt.Tightening.; do
        files+=("$nodesets/Opc.Ua.${name}NodeSet2.xml")
    done
    files+=("$nodesets/Opc.Ua.CNC.NodeSet.xml")
    row 'Import and validate the base model and 25 companions' 2 "${files[@]}" validate "${baseline[@]}" "${files[@]}"
    row 'The same, against node-opcua loading them' 0.125 "${files[@]}" validate --beside node "$here/load.js" "${files[@]}"

    for shape in xmi caex; do
        "$here/generate.sh" $shape 200000 >model.xml
        row "Import 200,000 elements of ${shape^^} to disk" '1.5, half the memory' s.mwdb model.xml quit "${baseline[@]}" model.xml
        row 'Import, validate and export them' 3 model.xml -c validate export nodeset out.xml "${baseline[@]}" model.xml
    done

    row 'Diff two releases of the base model' 2 diff "$earlier" "$base" "${baseline[@]}" "$earlier" "$base"
}

bench_screen() {
    local kind shape count block i
    heading '| A million elements | First screen (100 ms) | Key (16 ms) | Edit (50 ms) | Undo (50 ms) | Letter (16 ms) |'
    # Each count of XML elements gives a million in the store.
    for kind in xmi:1240000:Block0 wide:1240000:Block0 block:1000000:Block0 linked:1540000:Block0 \
        chain:1500000:Block249999 paths:2000000:Hall caex:1340000:Plant; do
        IFS=: read -r shape count block <<<"$kind"
        "$here/generate.sh" "$shape" "$count" >model.xml
        rm -f big.mwdb
        "$mw" -q big.mwdb model.xml quit
        [[ $shape != caex ]] || "$mw" -q big.mwdb derive sysml >/dev/null
        XDG_STATE_HOME=$scratch "$build/tests/bench/screen" "$mw" big.mwdb ":add value $block::added : Real" |
            awk -v shape="$shape" '{ printf "| %s | %s | %s | %s | %s | %s |\n", shape, $1, $2, $3, $4, $5 }'
    done
    {
        printf 'add model M\nadd block Unit\nadd block Line\n'
        printf 'add port Unit::%s : Real --direction %s\n' in in out out
        for ((i = 0; i < 200; i++)); do echo "add part Line::u$i : Unit"; done
        for ((i = 1; i < 200; i++)); do echo "connect Line.u$((i * 2 / 3)).out Line.u$i.in"; done
    } | "$mw" ibd.mwdb
    printf '\nAn IBD of 200 parts (100 ms): %s ms\n' "$(measure "$mw" ibd.mwdb ibd Line | cut -d ' ' -f 1)"
}

bench_diff() {
    local name arguments
    heading '| Diff against a copy with one rule changed | Time | Memory |'
    mkdir cases
    while read -r name arguments; do
        read -ra arguments <<<"$arguments"
        measure "$mw" diff "${arguments[@]}" | awk -v name="$name" '{ printf "| %s | %.0f ms | %d MB |\n", name, $1, $2 }'
    done < <("$here/diff-cases.sh" "$scratch/cases")
}

print_growth() {
    paste -s -d ' ' | awk -v title="$1" '{
        printf "| %s | %.0f ms, %d MB | %.0f ms, %d MB | %.1f | %.1f |\n", title, $1, $2, $3, $4, $3 / $1, $4 / $2 }'
}

# growth_row TITLE SHAPE ARGUMENT...
growth_row() {
    local size
    for size in 50000 500000; do
        "$here/generate.sh" "$2" $size >model.xml
        RUNS=3 measure "$mw" s.mwdb model.xml "${@:3}"
    done | print_growth "$1"
}

# diff_row SHAPE: against a copy in which the first block or data type has one more value.
diff_row() {
    local size
    for size in 50000 500000; do
        "$here/generate.sh" "$1" $size >model.xml
        sed -E '/ name="(Block0|DataType0)">/a <ownedAttribute xmi:id="added" name="added"/>' model.xml >changed.xml
        RUNS=3 measure "$mw" diff model.xml changed.xml
    done | print_growth "$1"
}

bench_growth() {
    local shape
    heading '| Import, validate, export | 50,000 elements | 500,000 elements | Time (12) | Memory (12) |'
    for shape in xmi wide block deep chain fields marked mixed linked paths caex; do
        growth_row $shape $shape -c validate export nodeset out.xml
    done
    growth_row 'tagged, with no export' tagged validate
    growth_row 'caex, as a script' caex export script out.xml
    heading '| Diff | 50,000 elements | 500,000 elements | Time (12) | Memory (12) |'
    for shape in wide block deep chain fields linked; do diff_row $shape; done
}

(($#)) || set -- jobs screen diff growth
for part; do "bench_$part"; done
