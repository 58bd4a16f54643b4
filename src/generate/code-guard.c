/* The guards on an activity's edges. */
#include "generate/code-flow.h"
#include "model/behavior.h"

/* Whether it is a decision with several ways out, none of which has a guard. */
static bool decides_by_names(const struct flow_node *node)
{
    if (!uml_is(node->element, "DecisionNode") || node->outgoing.count < 2)
        return false;
    VECTOR_EACH(edge, &node->outgoing)
        if (!str_equal(str_or(uml_guard(*edge), "true"), "true"))
            return false;
    return true;
}

/* Many draw a guard as the edge's name, most of them in square brackets. */
static const char *guard_text(struct arena *arena, const struct flow_node *source,
                              const struct element *edge)
{
    const char *text = str_trim(arena, str_or(uml_guard(edge), ""));
    if ((!str_empty(edge->name) && decides_by_names(source)) ||
        (str_equal(str_or(text, "true"), "true") && str_starts(edge->name, "[")))
        text = str_trim(arena, edge->name);
    return *text == '[' && str_ends(text, "]")
               ? str_trim(arena, arena_copy_n(arena, text + 1, strlen(text) - 2))
               : text;
}

const char *flow_guard(struct flow *flow, const struct flow_node *source,
                       const struct element *edge, struct term value)
{
    struct arena *arena = flow->coder->arena;
    struct setting *setting = &flow->setting;
    const char *text = guard_text(arena, source, edge), *code = NULL;
    bool has_input = value.code && uml_is(source->element, "DecisionNode");
    if (!*text || str_equal_nocase(text, UML_ELSE) ||
        (str_equal(text, "true") && !(has_input && value.type.sort == SORT_BOOLEAN)))
        return NULL;
    if (has_input) {
        code_name(setting, &setting->own_names, "input", value);
        bool is_literal = str_equal_nocase(text, "true") || str_equal_nocase(text, "false");
        if (is_literal || value.type.sort != SORT_BOOLEAN)
            code =
                code_expression(setting, arena_printf(arena, "input == (%s)", text), TYPE_BOOLEAN);
        if (!code && strchr("<>=!", *text))
            code = code_expression(setting, arena_printf(arena, "input %s", text), TYPE_BOOLEAN);
    }
    /* Words such as "yes" mean something else at each decision. */
    if (!code)
        code = code_guard(setting, edge, text,
                          arena_printf(arena, "%s %s", str_or(source->label, ""), text));
    setting->own_names = (struct map){0};
    return code;
}
