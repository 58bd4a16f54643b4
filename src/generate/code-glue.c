/* plantsim.c: the library's functions by name, in the calling convention of Plant Simulation. */
#include "base/embedded.h"
#include "generate/coder.h"

#define ENTRY "\nGLUE__EXPORT void %s(UF_Value *result, UF_Value *arguments)\n{\n"

static const char *quoted_name(struct coder *coder, const struct element *element)
{
    return c_string(coder->arena, name_qualified(coder->arena, element));
}

static void write_make(struct coder *coder, struct buffer *out)
{
    buffer_add(out, "\nstatic void *glue_make(const char *wanted, const char **block)\n{\n"
                    "    void *data = NULL;\n");
    VECTOR_EACH(record, &coder->records)
        buffer_printf(out,
                      "    if (!data && model_same(wanted, *block = %s) &&\n"
                      "        (data = malloc(sizeof(struct %s))))\n        %s(data);\n",
                      quoted_name(coder, (*record)->element), (*record)->tag, (*record)->init);
    buffer_add(out, "    (void)wanted;\n    (void)block;\n    return data;\n}\n");
}

/* A cast names all the supertypes between, so the text grows as the cube of a line of them. */
static void write_casts_of(struct coder *coder, const struct record *record, struct buffer *out)
{
    struct arena scratch = {0};
    struct elements lineage = uml_lineage(&scratch, record->element);
    const char *name = c_string(&scratch, name_qualified(&scratch, record->element));
    for (size_t i = 1; i < lineage.count; i++) {
        const struct element *general = lineage.items[i];
        struct buffer way = {.arena = &scratch};
        if (code_way_up(coder, record->element, general, &way))
            buffer_printf(out,
                          "    if (model_same(object->block, %s) &&\n"
                          "        model_same(wanted, %s))\n"
                          "        return &((struct %s *)object->data)->%s;\n",
                          name, c_string(&scratch, name_qualified(&scratch, general)), record->tag,
                          buffer_text(&way));
    }
    arena_free(&scratch);
}

static void write_casts(struct coder *coder, struct buffer *out)
{
    buffer_add(out,
               "\nstatic inline void *glue_as(const struct glue_object *object, const char *wanted)"
               "\n{\n    if (!object || model_same(object->block, wanted))\n"
               "        return object ? object->data : NULL;\n");
    VECTOR_EACH(record, &coder->records)
        write_casts_of(coder, *record, out);
    buffer_add(out, "    return NULL;\n}\n");
}

/* Opens a block in which `self` is the object, if the second argument names this behaviour. */
static void write_case(struct coder *coder, struct buffer *out, const struct element *behavior,
                       const struct element *context)
{
    buffer_printf(out,
                  "    if (model_same(glue_text(&arguments[1]), %s) &&\n"
                  "        (self = glue_as(glue_find(glue_text(&arguments[0])), %s))) {\n",
                  quoted_name(coder, behavior), quoted_name(coder, context));
}

static const char *argument_code(struct coder *coder, const struct argument *argument, size_t index)
{
    struct arena *arena = coder->arena;
    const char *type = str_trim(arena, argument->type.spelling);
    const char *text = arena_printf(arena, "glue_text(&arguments[%zu])", index);
    const char *value = code_zero(coder, argument->type);
    enum sort sort = argument->goes_in ? argument->type.sort : SORT_NONE;
    if (sort == SORT_OBJECT)
        value = arena_printf(arena, "glue_object(%s, %s)", text,
                             quoted_name(coder, argument->type.classifier));
    else if (sort == SORT_STRING)
        value = text;
    else if (sort >= SORT_BOOLEAN && sort <= SORT_ENUM)
        value = arena_printf(arena, "(%s)glue_number(&arguments[%zu])", type, index);
    if (!argument->comes_out)
        return value;
    return arena_printf(arena, "&(%s){%s}", type, argument->type.sort == SORT_VALUE ? "0" : value);
}

static void write_run(struct coder *coder, struct buffer *out, const struct function *function)
{
    static const char *const givers[SORT_OPAQUE + 1] = {[SORT_BOOLEAN] = "boolean",
                                                        [SORT_INTEGER] = "integer",
                                                        [SORT_ENUM] = "integer",
                                                        [SORT_REAL] = "real",
                                                        [SORT_STRING] = "text"};
    const char *giver = givers[function->result.type.sort];
    write_case(coder, out, function->element, function->context);
    buffer_printf(out, "        %s%s(self",
                  giver ? arena_printf(coder->arena, "glue_give_%s(result, ", giver) : "",
                  function->name);
    size_t index = 2;
    VECTOR_EACH(argument, &function->arguments) {
        buffer_printf(out, ", %s", argument_code(coder, argument, index));
        index += argument->goes_in;
    }
    buffer_add(out,
               giver ? "));\n    }\n" : ");\n        glue_give_boolean(result, true);\n    }\n");
}

static void write_send(struct coder *coder, struct buffer *out, const struct machine *machine)
{
    write_case(coder, out, machine->element, machine->context);
    buffer_printf(out,
                  "        const char *event = glue_text(&arguments[2]);\n"
                  "        if (!*event)\n            %s(self);\n",
                  machine->step);
    for (size_t i = 0; i < machine->events.count; i++)
        buffer_printf(out, "        if (model_same(event, %s))\n            %s(self, %s);\n",
                      c_string(coder->arena, machine->events.items[i]), machine->send,
                      machine->event_constants.items[i]);
    buffer_printf(out, "        glue_give_text(result, %s(self));\n    }\n", machine->state);
}

static void open_entry(struct buffer *out, const char *comment, const char *name,
                       const char *failure)
{
    buffer_printf(out, "\n/* %s%s */" ENTRY, name, comment, name);
    buffer_printf(out, "    void *self = NULL;\n    (void)self;\n    (void)arguments;\n    %s;\n",
                  failure);
}

const char *code_glue(struct coder *coder)
{
    struct buffer out = {.arena = coder->arena};
    buffer_add(&out, embedded_text("src/generate/code-glue.in"));
    write_make(coder, &out);
    write_casts(coder, &out);
    open_entry(&out, "(object, activity, its in parameters...): its result, else true", "mw_run",
               "glue_give_boolean(result, false)");
    VECTOR_EACH(function, &coder->functions)
        if ((*function)->context && uml_is((*function)->element, "Activity"))
            write_run(coder, &out, *function);
    buffer_add(&out, "}\n");
    open_entry(&out, "(object, state machine): its first state", "mw_start",
               "glue_give_text(result, \"\")");
    VECTOR_EACH(machine, &coder->machines) {
        write_case(coder, &out, machine->element, machine->context);
        buffer_printf(&out, "        %s(self);\n        glue_give_text(result, %s(self));\n    }\n",
                      machine->start, machine->state);
    }
    buffer_add(&out, "}\n");
    open_entry(&out, "(object, state machine, event or \"\" for a step): its state then", "mw_send",
               "glue_give_text(result, \"\")");
    VECTOR_EACH(machine, &coder->machines)
        write_send(coder, &out, machine);
    buffer_add(&out, "}\n");
    return buffer_text(&out);
}
