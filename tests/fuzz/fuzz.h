/* What the libFuzzer targets share. tests/fuzz/run.sh builds and runs them. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include "command/workbench.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A scratch store whose output goes nowhere. Work that would take very long is cancelled. */
struct bench {
    struct workbench workbench;
    struct arena arena;
    size_t steps;
};

static inline bool bench_goes_on(void *context, const char *what, size_t done, size_t total)
{
    (void)what, (void)done, (void)total;
    return ++((struct bench *)context)->steps < 1000;
}

static inline bool bench_run(struct bench *bench, const char *commands)
{
    struct error error = {0};
    bench->steps = 0;
    bool ok = workbench_run(&bench->workbench, commands, NULL, &error);
    error_clear(&error);
    return ok;
}

static inline void bench_open(struct bench *bench, const char *commands)
{
    struct error error = {0};
    *bench = (struct bench){
        .workbench = {.out = fopen("/dev/null", "we"), .progress = {bench_goes_on, bench}}};
    if (!workbench_open(&bench->workbench, NULL, &error) || !bench_run(bench, commands))
        abort();
}

static inline void bench_close(struct bench *bench)
{
    workbench_close(&bench->workbench);
    fclose(bench->workbench.out);
    arena_free(&bench->arena);
}

#endif
