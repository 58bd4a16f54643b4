/* The functions that give a struct the model's default values. */
#include "generate/coder.h"
#include "model/part-path.h"

static void set_default(struct coder *coder, struct term variable, const struct element *holder)
{
    struct arena *arena = coder->arena;
    const char *text = uml_default(holder);
    if (str_empty(text) || !variable.code)
        return;
    struct setting setting = {.coder = coder};
    const char *value = NULL;
    if (variable.type.sort == SORT_STRING)
        value = c_string(arena, text);
    else if (!variable.is_embedded)
        value = code_expression(&setting, text, variable.type);
    if (value)
        buffer_printf(&coder->definitions, "    %s = %s;\n", variable.code, value);
    else
        code_warn(coder, holder, "c-default",
                  arena_printf(arena, "its default \"%.60s\" is no C value of its type", text),
                  "set the field after the struct's init function has run");
}

static void set_path_values(struct coder *coder, struct term object, const struct element *block)
{
    EACH_CHILD_IN(values, block, PATH_VALUES_ROLE) {
        struct part_path path = path_of_values(coder->arena, values);
        struct term variable = object;
        for (size_t i = 0; i < path.parts.count; i++)
            variable = i && !variable.is_embedded
                           ? (struct term){0}
                           : code_member(coder, variable, name_of_part(path.parts.items[i]));
        set_default(coder, variable, values);
    }
}

/* Sets what `block` itself says. A part that it redefines keeps the struct of the first, and takes
 * the values of the types in between. The structs' nesting bounds the recursion. */
static void set_values(struct coder *coder, struct term object, const struct element *block)
{
    EACH_CHILD(property, block) {
        if (!uml_is(property, "Property"))
            continue;
        const struct field *field = map_get_id(&coder->fields, property->id);
        struct term variable = block == object.type.classifier
                                   ? code_field(coder, object, field)
                                   : code_member(coder, object, name_of_part(property));
        if (!variable.code && uml_default(property))
            code_warn(coder, property, "c-redefined",
                      "has no field in a part that is redefined with this type",
                      "move it to the type of the part that is redefined");
        bool is_own = field && field->owner == object.type.classifier;
        const char *start = is_own ? code_enum_start(coder, variable.type) : NULL;
        if (start && str_empty(uml_default(property)))
            buffer_printf(&coder->definitions, "    %s = %s;\n", variable.code, start);
        set_default(coder, variable, property);
        if (!variable.is_embedded)
            continue;
        const struct element *type = variable.type.classifier;
        if (is_own)
            buffer_printf(&coder->definitions, "    %s(&%s);\n", code_record(coder, type)->init,
                          variable.code);
        struct elements lineage = uml_lineage(coder->arena, uml_type(property));
        for (size_t i = lineage.count; i--;)
            if (!uml_conforms(type, lineage.items[i]))
                set_values(coder, variable, lineage.items[i]);
    }
    set_path_values(coder, object, block);
}

void code_write_init(struct coder *coder, const struct record *record)
{
    struct buffer *out = &coder->definitions;
    buffer_printf(out, "void %s(struct %s *self)\n{\n    memset(self, 0, sizeof *self);\n",
                  record->init, record->tag);
    VECTOR_EACH(base, &record->bases)
        buffer_printf(out, "    %s(&self->%s);\n", code_record(coder, base->type.classifier)->init,
                      base->name);
    set_values(coder, code_self(coder, record->element), record->element);
    buffer_add(out, "}\n\n");
}
