/* Chooses what to translate, and puts the files together. */
#include "base/embedded.h"
#include "generate/coder.h"
#include "model/document.h"

#define OWN_GLOBALS                                                                                \
    "model_same model_min model_max model_abs machine_start machine_send machine_step "            \
    "machine_is_in machine_state mw_create mw_reset mw_run mw_send mw_start glue_find glue_make "  \
    "glue_as glue_object glue_objects glue_text glue_number glue_give_text glue_give_integer "     \
    "glue_give_real glue_give_boolean MACHINE_TOP MACHINE_REGION MACHINE_STATE MACHINE_FINAL "     \
    "MACHINE_JUNCTION MACHINE_CHOICE MACHINE_FORK MACHINE_JOIN MACHINE_HISTORY "                   \
    "MACHINE_DEEP_HISTORY MACHINE_TERMINATE MACHINE_AT_ONCE MACHINE_ON_STEP MACHINE_ON_ANY "       \
    "MACHINE_EXTERNAL MACHINE_LOCAL MACHINE_INTERNAL MACHINE_QUEUE_SIZE UF_Value UF_INTEGER "      \
    "UF_REAL UF_BOOLEAN UF_STRING"
#define OWN_TAGS                                                                                   \
    "machine machine_kind machine_vertex machine_transition machine_slot machine_status "          \
    "machine_table glue_object"

const char *code_global(struct coder *coder, const char *prefix, const char *name)
{
    struct arena *arena = coder->arena;
    const char *wanted = arena_printf(arena, "%s %s", str_or(c_word(arena, prefix), "model"),
                                      str_or(c_word(arena, name), "unnamed"));
    const char *identifier;
    do
        identifier = c_identifier(arena, &coder->globals, wanted);
    while (map_get(&coder->locals, identifier));
    return identifier;
}

const char *code_local(struct coder *coder, struct map *scope, const char *name)
{
    const char *identifier;
    do
        identifier = c_identifier(coder->arena, scope, name);
    while (map_get(&coder->globals, identifier) || str_in(identifier, "self pins tokens"));
    map_add(coder->arena, &coder->locals, identifier);
    return identifier;
}

static void report(struct coder *coder, enum severity severity, const struct element *element,
                   const char *rule, const char *message, const char *hint)
{
    if (!map_add(coder->arena, &coder->reported,
                 arena_printf(coder->arena, "%lld %s %s", (long long)element->id, message, hint)))
        return;
    struct finding *finding =
        findings_about(coder->findings, severity, element, rule, "%s", message);
    finding->hint = arena_copy(coder->findings->arena, hint);
    if (str_empty(element->name))
        finding->subject = name_phrase(coder->findings->arena, element);
}

bool code_refuse(struct coder *coder, const struct element *element, const char *why,
                 const char *hint)
{
    report(coder, SEVERITY_ERROR, element, "c-untranslatable", why, hint);
    return false;
}

void code_warn(struct coder *coder, const struct element *element, const char *rule,
               const char *message, const char *hint)
{
    report(coder, SEVERITY_WARNING, element, rule, message, hint);
}

void code_indent(struct buffer *out, int depth, const char *text)
{
    while (*text) {
        size_t length = strcspn(text, "\n");
        buffer_printf(out, "%*s%.*s\n", length ? 4 * depth : 0, "", (int)length, text);
        text += length + (text[length] != 0);
    }
}

bool code_is_block(const struct element *element)
{
    return uml_is(element, "Class") && !uml_is(element, "Behavior");
}

struct elements code_behaviors(struct arena *arena, const struct element *block)
{
    struct elements behaviors = {0};
    EACH_CHILD(child, block)
        if (uml_is(child, "StateMachine") || uml_is(child, "Activity"))
            VECTOR_PUSH(arena, &behaviors, child);
    return behaviors;
}

static void add_behavior(struct coder *coder, const struct element *behavior)
{
    if (uml_is(behavior, "StateMachine"))
        code_machine(coder, behavior);
    else
        code_function(coder, behavior);
}

/* A block within another is mostly the type of one part, and comes with that if it is needed. */
static void choose(struct coder *coder, const struct element *root)
{
    for (const struct element *at = root; at;
         at = element_is_hidden(at) ? element_skip(at, root) : element_walk(at, root)) {
        const struct element *owner = element_owner(at);
        if (uml_is(at, "StateMachine") || uml_is(at, "Activity")) {
            if (at == root || !uml_enclosing(owner, "Behavior"))
                add_behavior(coder, at);
        } else if (element_child(at, "ownedOperation") ||
                   (code_is_block(at) && (at == root || !uml_is(owner, "Classifier")))) {
            code_name_record(coder, at);
        }
    }
}

static void complete_record(struct coder *coder, const struct element *classifier)
{
    code_record(coder, classifier);
    EACH_CHILD_IN(operation, classifier, "ownedOperation")
        code_function(coder, operation);
    struct elements behaviors = code_behaviors(coder->arena, classifier);
    VECTOR_EACH(behavior, &behaviors)
        add_behavior(coder, *behavior);
}

static const char *opaque_body(struct coder *coder, struct function *function)
{
    struct setting setting = {coder, .context = function->context, .step = &function->entry};
    function->entry.may_end = true;
    code_name_arguments(&setting, function);
    const char *lines =
        code_statements(&setting, str_or(element_text(function->element, "body"), ""));
    if (!lines || function->result.element) {
        code_leave(coder, function, function->element,
                   arena_printf(coder->arena, "is not translated: %s",
                                str_or(setting.trouble, "it returns a value")));
        return NULL;
    }
    struct buffer body = {.arena = coder->arena};
    code_indent(&body, 1, code_stub(coder, function));
    code_indent(&body, 1, lines);
    return buffer_text(&body);
}

static void define(struct coder *coder, struct function *function, struct code *code)
{
    if (function->is_supplied)
        return;
    bool has_nodes = code_has_flow(function->element);
    const char *body = has_nodes ? code_activity(coder, function) : opaque_body(coder, function);
    function->is_supplied = !body;
    code->activities += has_nodes && body;
    if (body)
        buffer_printf(&coder->definitions, "%s\n{\n%s}\n\n", code_signature(coder, function), body);
}

static void declare_functions(struct coder *coder, struct buffer *out, bool are_supplied)
{
    VECTOR_EACH(function, &coder->functions)
        if ((*function)->is_supplied == are_supplied)
            buffer_printf(out, "/* %s */\n%s;\n\n", c_comment(coder->arena, (*function)->purpose),
                          code_signature(coder, *function));
}

static const char *header_text(struct coder *coder)
{
    struct buffer out = {.arena = coder->arena};
    buffer_printf(&out, "%s\n%s", embedded_text("src/generate/code-model-h.in"),
                  buffer_text(&coder->enums));
    VECTOR_EACH(record, &coder->records)
        buffer_printf(&out, "struct %s;\n", (*record)->tag);
    VECTOR_EACH(item, &coder->ordered) {
        struct record *record = *item;
        buffer_printf(&out, "\n/* %s */\nstruct %s {\n%s};\nvoid %s(struct %s *self);\n",
                      c_comment(coder->arena, name_phrase(coder->arena, record->element)),
                      record->tag, str_or(buffer_text(&record->members), "    char unused;\n"),
                      record->init, record->tag);
    }
    buffer_printf(&out, "\n%s", buffer_text(&coder->declarations));
    declare_functions(coder, &out, false);
    buffer_add(&out, "/* The rest is yours to define, in " CODE_USERS_FILE ". */\n\n");
    declare_functions(coder, &out, true);
    buffer_add(&out, "#endif\n");
    return buffer_text(&out);
}

static const char *users_text(struct coder *coder, struct code *code)
{
    struct buffer out = {.arena = coder->arena};
    buffer_add(&out,
               "/* What the model leaves to you. This file is yours: no export replaces it. */\n"
               "#include \"model.h\"\n");
    VECTOR_EACH(function, &coder->functions) {
        if (!(*function)->is_supplied)
            continue;
        VECTOR_PUSH(coder->arena, &code->supplied, (*function)->name);
        buffer_printf(&out, "\n/* %s */\n%s\n{\n", c_comment(coder->arena, (*function)->purpose),
                      code_signature(coder, *function));
        code_indent(&out, 1, code_stub(coder, *function));
        buffer_add(&out, "}\n");
    }
    return buffer_text(&out);
}

static void reserve(struct arena *arena, struct map *scope, const char *words)
{
    struct strings names = str_split(arena, words, " ");
    VECTOR_EACH(name, &names)
        map_add(arena, scope, *name);
}

struct code code_generate(struct arena *arena, const struct elements *roots,
                          struct findings *findings)
{
    struct code code = {0};
    struct coder coder = {arena, findings, .enums.arena = arena, .declarations.arena = arena,
                          .definitions.arena = arena};
    reserve(arena, &coder.globals, OWN_GLOBALS);
    reserve(arena, &coder.tags, OWN_TAGS);
    buffer_printf(&coder.definitions, "%s\n", embedded_text("src/generate/code-model-c.in"));
    VECTOR_EACH(root, roots)
        choose(&coder, *root);
    /* Each of the two lists can lengthen the other. */
    for (size_t records = 0, functions = 0;
         records < coder.records.count || functions < coder.functions.count;) {
        if (records == coder.records.count) {
            define(&coder, coder.functions.items[functions++], &code);
            continue;
        }
        const struct record *record = coder.records.items[records++];
        complete_record(&coder, record->element);
        code_write_init(&coder, record);
        code.blocks += code_is_block(record->element);
    }
    code_check_recursion(&coder);
    code.machines = coder.machines.count;
    const struct code_file files[] = {
        {"model.h", header_text(&coder)},
        {"model.c", buffer_text(&coder.definitions)},
        {"machine.h", embedded_text("src/generate/code-machine-h.in")},
        {"machine.c", embedded_text("src/generate/code-machine-c.in")},
        {"plantsim.c", code_glue(&coder)},
        {"Makefile", embedded_text("src/generate/code-makefile.in")},
        {CODE_USERS_FILE, users_text(&coder, &code)},
    };
    for (size_t i = 0; i < LENGTH(files); i++)
        VECTOR_PUSH(arena, &code, files[i]);
    return code;
}
