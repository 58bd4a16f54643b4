/* OCL, parsed as a file of rules and evaluated as an expression on a small model. */
#include "ocl/ocl.h"
#include "tests/fuzz/fuzz.h"

/* Opening an engine costs as much as a hundred inputs, and it keeps all that it has parsed. */
enum { INPUTS_PER_ENGINE = 300 };

static void evaluate(struct bench *bench, struct ocl *ocl, struct element *home, const char *text)
{
    struct error error = {0};
    struct ocl_value self = ocl_element(home);
    struct ocl_query query = {.home = home};
    struct ocl_result result;
    bench->steps = 0;
    if (ocl_parse(ocl, text, &query.body, &error) && query.body) {
        if (ocl_evaluate(ocl, &query, &self, &result, &error))
            ocl_text(&bench->arena, result.value);
        ocl_check_names(ocl, &query, &error);
    }
    error_clear(&error);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct bench bench;
    static struct ocl *ocl;
    static size_t inputs;
    struct error error = {0};
    if (!ocl) {
        bench_open(
            &bench,
            "add model M\nadd block Servo\napply MotorType Servo Model=S1\nadd block Arm\n"
            "add part Arm::a : Servo\nadd part Arm::b : Servo [2]\nadd port Servo::p : Real\n"
            "connect Arm.a.p Arm.b.p\ncd Arm");
        if (!store_begin(bench.workbench.store, STORE_READ, &error))
            abort();
    }
    struct store *store = bench.workbench.store;
    if (inputs++ % INPUTS_PER_ENGINE == 0) {
        if (ocl)
            ocl_close(ocl);
        ocl = ocl_open(store, NULL, &bench.workbench.progress);
    }
    struct ocl_source source = {.text = arena_copy_n(&bench.arena, (const char *)data, size)};
    ocl_parse_document(&bench.arena, &source, &(struct ocl_document){0}, &error);
    error_clear(&error);
    evaluate(&bench, ocl, store_element(store, bench.workbench.current), source.text);
    arena_free(&bench.arena);
    return 0;
}
