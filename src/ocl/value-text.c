/* Values as OCL would write them. */
#include "ocl/value.h"

#include "base/buffer.h"
#include "model/name.h"

const char *ocl_path_text(struct arena *arena, const struct part_path *path)
{
    struct buffer text = {.arena = arena};
    buffer_add(&text, name_qualified(arena, path->root));
    VECTOR_EACH(part, &path->parts)
        buffer_join(&text, ".", name_of_part(*part));
    return buffer_text(&text);
}

static void write_object(struct buffer *out, struct ocl_value value)
{
    const struct ocl_object *object = value.object;
    if (value.kind == OCL_APPLICATION)
        buffer_printf(out, "<<%s>> ", object->type->name);
    buffer_add(out, ocl_path_text(out->arena, &object->path));
    if (object->group)
        buffer_printf(out, ".%s", object->group);
}

static void write_qualified(struct buffer *out, const char *qualifier, const char *name)
{
    buffer_printf(out, "%s%s%s", str_or(qualifier, ""), str_empty(qualifier) ? "" : "::", name);
}

static void write_value(struct buffer *out, struct ocl_value value)
{
    const char *text;
    switch (value.kind) {
    case OCL_INTEGER:
        buffer_add_integer(out, value.integer);
        break;
    case OCL_REAL:
        text = str_from_real(out->arena, value.real);
        buffer_printf(out, "%s%s", text, strpbrk(text, ".e") ? "" : ".0");
        break;
    case OCL_STRING:
        buffer_add_quoted(out, value.text, '\'');
        break;
    case OCL_LITERAL:
        write_qualified(out, value.enumeration, value.text);
        break;
    case OCL_TYPE:
        write_qualified(out, value.type->profile, value.type->name);
        break;
    case OCL_ELEMENT:
        buffer_add(out, name_qualified(out->arena, value.element));
        break;
    case OCL_INSTANCE:
    case OCL_APPLICATION:
        write_object(out, value);
        break;
    case OCL_TUPLE:
    case OCL_COLLECTION:
        buffer_printf(out, "%s{",
                      value.kind == OCL_TUPLE ? "Tuple" : ocl_shape_name(value.collection->shape));
        for (size_t i = 0; i < value.collection->count; i++) {
            buffer_add(out, i ? ", " : "");
            if (value.kind == OCL_TUPLE)
                buffer_printf(out, "%s = ", value.collection->names.items[i]);
            write_value(out, value.collection->items[i]);
        }
        buffer_add_char(out, '}');
        break;
    case OCL_BOOLEAN:
        buffer_add(out, value.boolean ? "true" : "false");
        break;
    default:
        buffer_add(out, value.kind == OCL_NULL      ? "null"
                        : value.kind == OCL_INVALID ? "invalid"
                                                    : "*");
    }
}

const char *ocl_text(struct arena *arena, struct ocl_value value)
{
    struct buffer out = {.arena = arena};
    write_value(&out, value);
    return buffer_text(&out);
}

size_t ocl_text_size(struct ocl_value value, size_t limit)
{
    enum { SHORT = 8, QUALIFIED_NAME = 40 };
    if (value.kind == OCL_STRING)
        return SHORT + strlen(value.text);
    if (value.kind < OCL_TUPLE)
        return value.kind < OCL_STRING ? SHORT : QUALIFIED_NAME;
    size_t size = SHORT;
    for (size_t i = 0; i < value.collection->count && size <= limit; i++)
        size += ocl_text_size(value.collection->items[i], limit - size);
    return size;
}
