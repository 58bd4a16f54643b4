/* The functions for operations and behaviours, and those that stand for words. */
#include "generate/coder.h"

const struct element *code_context(const struct element *element)
{
    const struct element *machine = NULL;
    for (; element && !uml_is(element, "Package"); element = element_owner(element)) {
        if (uml_is(element, "StateMachine"))
            machine = element;
        else if (uml_is(element, "Classifier") && !uml_is(element, "Behavior"))
            return element;
    }
    return machine;
}

static struct function *new_function(struct coder *coder, const struct element *element,
                                     const struct element *context, const char *name)
{
    struct arena *arena = coder->arena;
    const struct element *package = uml_enclosing(element, "Package");
    const char *prefix = context ? code_name_record(coder, context)->tag
                                 : str_or(package ? package->name : NULL, "model");
    struct function *function = ARENA_NEW(arena, struct function);
    *function = (struct function){element, context, code_global(coder, prefix, name),
                                  .result.type = TYPE_NONE, .stub.arena = arena};
    function->entry.function = function;
    VECTOR_PUSH(arena, &coder->functions, function);
    return function;
}

static void add_argument(struct coder *coder, struct function *function,
                         const struct element *element, const char *direction)
{
    bool is_result = str_equal(direction, "return") && !function->result.element;
    const char *name = str_or(element->name, is_result ? "result" : "value");
    struct argument argument = {element, code_local(coder, &function->scope, name),
                                code_type_of(coder, element), str_in(direction, "in inout"),
                                !str_equal(direction, "in")};
    if (is_result)
        function->result = argument;
    else
        VECTOR_PUSH(coder->arena, &function->arguments, argument);
}

struct function *code_function(struct coder *coder, const struct element *element)
{
    struct arena *arena = coder->arena;
    const struct element *method = element_ref(element, "method");
    if (code_has_flow(method) && element_owner(method) == element_owner(element) &&
        uml_children(arena, method, "Parameter").count ==
            uml_children(arena, element, "Parameter").count)
        element = method;
    struct function *function = map_get_id(&coder->functions_by_id, element->id);
    if (function)
        return function;
    function = new_function(coder, element, code_context(element),
                            str_or(element->name, uml_word(element)));
    map_put_id(arena, &coder->functions_by_id, element->id, function);
    const char *documentation = uml_documentation(arena, element);
    function->purpose = arena_printf(arena, "%s%s%s", name_phrase(arena, element),
                                     documentation ? ": " : "", str_or(documentation, ""));
    function->is_supplied = !uml_is(element, "Behavior");
    EACH_CHILD(child, element) {
        if (uml_is(child, "Parameter"))
            add_argument(coder, function, child, uml_direction(child));
        else if (uml_is(child, "Pin"))
            add_argument(coder, function, child, uml_is(child, "OutputPin") ? "out" : "in");
    }
    return function;
}

const char *code_signature(struct coder *coder, const struct function *function)
{
    struct buffer list = {.arena = coder->arena};
    if (function->context)
        buffer_printf(&list, "struct %s *self", code_name_record(coder, function->context)->tag);
    VECTOR_EACH(argument, &function->arguments)
        buffer_printf(&list, "%s%s%s%s", list.length ? ", " : "", argument->type.spelling,
                      argument->comes_out ? "*" : "", argument->name);
    return arena_printf(coder->arena, "%s%s(%s)", function->result.type.spelling, function->name,
                        str_or(buffer_text(&list), "void"));
}

const char *code_stub(struct coder *coder, const struct function *function)
{
    struct buffer body = {.arena = coder->arena};
    if (function->stub.length)
        buffer_add_n(&body, function->stub.bytes, function->stub.length);
    else if (function->context)
        buffer_add(&body, "(void)self;\n");
    VECTOR_EACH(argument, &function->arguments) {
        if (argument->goes_in)
            buffer_printf(&body, "(void)%s;\n", argument->name);
        else
            buffer_printf(&body, "*%s = %s;\n", argument->name, code_zero(coder, argument->type));
    }
    if (function->result.type.sort != SORT_NONE)
        buffer_printf(&body, "return %s;\n", code_zero(coder, function->result.type));
    return buffer_text(&body);
}

void code_leave(struct coder *coder, struct function *function, const struct element *element,
                const char *why)
{
    function->is_supplied = true;
    code_warn(coder, element, "c-supplied", why,
              arena_printf(coder->arena, "write it as %s() in " CODE_USERS_FILE, function->name));
}

/* x<0 and x>0 must differ by more than a number, which would change with their order. */
static const char *hook_name(struct arena *arena, const char *text)
{
    static const char marks[] = "<>=!+-&|";
    static const char *const words[] = {" lt ",   " gt ",    " eq ",  " not ",
                                        " plus ", " minus ", " and ", " or "};
    struct buffer name = {.arena = arena};
    for (const char *at = text; *at; at++) {
        const char *mark = strchr(marks, *at);
        if (!mark)
            buffer_add_char(&name, *at);
        else if (at[1] != *at || strchr("+-", *at))
            buffer_add(&name, words[mark - marks]);
    }
    return arena_printf(arena, "%.60s", c_word(arena, buffer_text(&name)));
}

/* The same words in one block are one function. */
static const char *call_hook(struct setting *setting, const struct element *element,
                             const char *text, const char *name, struct c_type type)
{
    struct coder *coder = setting->coder;
    struct arena *arena = coder->arena;
    const char *noun = type.sort == SORT_NONE ? "behaviour" : "guard";
    const struct element *home = setting->context ? setting->context : element_owner(element);
    const char *key = arena_printf(arena, "%lld %s %s %s", (long long)home->id, noun, name, text);
    struct function *function = map_get(&coder->hooks, key);
    if (!function) {
        function = new_function(coder, element, setting->context, hook_name(arena, name));
        function->result.type = type;
        function->purpose = arena_printf(arena, "The %s \"%s\"", noun, str_or(text, name));
        map_put(arena, &coder->hooks, key, function);
        code_leave(coder, function, element,
                   arena_printf(arena, "the %s \"%.60s\" is not translated: %s", noun,
                                str_or(text, name), setting->trouble));
    }
    return arena_printf(arena, "%s(%s)", function->name, setting->context ? "self" : "");
}

const char *code_guard(struct setting *setting, const struct element *element, const char *text,
                       const char *name)
{
    const char *code = code_expression(setting, text, TYPE_BOOLEAN);
    return code ? code : call_hook(setting, element, text, name, TYPE_BOOLEAN);
}

const char *code_effect(struct setting *setting, const struct element *element, const char *text,
                        const char *name)
{
    const char *code = code_statements(setting, text);
    return code ? code
                : arena_printf(setting->coder->arena, "%s;\n",
                               call_hook(setting, element, text, name, TYPE_NONE));
}

void code_name(struct setting *setting, struct map *names, const char *name, struct term term)
{
    if (str_empty(name) || map_get(names, name))
        return;
    struct term *copy = ARENA_NEW(setting->coder->arena, struct term);
    *copy = term;
    map_put(setting->coder->arena, names, name, copy);
}

void code_name_arguments(struct setting *setting, const struct function *function)
{
    VECTOR_EACH(argument, &function->arguments) {
        const char *code = argument->comes_out
                               ? arena_printf(setting->coder->arena, "(*%s)", argument->name)
                               : argument->name;
        code_name(setting, &setting->names, argument->element->name,
                  (struct term){code, argument->type, .is_variable = true});
    }
}
