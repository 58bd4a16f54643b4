#include "nodeset/tree.h"

/* A copy of one of the parser's names, that lives in the arena. */
static const char *lasting_name(struct nodeset_tree *tree, const char *name)
{
    const char *copy = map_get_id(&tree->names, (intptr_t)name);
    if (!copy) {
        copy = arena_copy(tree->arena, name);
        map_put_id(tree->scratch, &tree->names, (intptr_t)name, copy);
    }
    return copy;
}

void nodeset_tree_attribute(struct nodeset_tree *tree, struct ua_value **owner,
                            const struct xml_attribute *attribute)
{
    const char *name = attribute->prefix
                           ? arena_printf(tree->arena, "%s:%s", attribute->prefix, attribute->name)
                           : lasting_name(tree, attribute->name);
    struct ua_value *kept = ua_put_attribute(tree->arena, owner, name, attribute->value);
    if (attribute->uri)
        kept->xmlns = lasting_name(tree, attribute->uri);
}

static const char *xmlns_of(struct nodeset_tree *tree, const struct xml_tag *tag)
{
    if (tag->prefix && !tag->uri && str_equal(tag->prefix, "uax"))
        return NULL;
    if (tag->uri == tree->root_uri)
        return NODESET_XMLNS;
    if (str_equal(tag->uri, UA_TYPES_XSD))
        return NULL;
    return tag->uri ? lasting_name(tree, tag->uri) : "";
}

struct ua_value *nodeset_tree_start(struct nodeset_tree *tree, struct ua_value **owner,
                                    const struct xml_tag *tag)
{
    if (tree->open.count)
        owner = &tree->open.items[tree->open.count - 1];
    if (owner && !*owner)
        *owner = ua_add_part(tree->arena, NULL, "", NULL);
    struct ua_value *element =
        ua_add_part(tree->arena, owner ? *owner : NULL, lasting_name(tree, tag->name), NULL);
    element->xmlns = xmlns_of(tree, tag);
    for (size_t i = 0; i < tag->attribute_count; i++)
        nodeset_tree_attribute(tree, &element, &tag->attributes[i]);
    VECTOR_PUSH(tree->scratch, &tree->open, element);
    return element;
}

/* An empty element that is spread over two lines has no text. */
struct ua_value *nodeset_tree_end(struct nodeset_tree *tree, const char *text)
{
    struct ua_value *element = tree->open.items[--tree->open.count];
    if (element->first || !*text)
        return element;
    bool is_layout = *text == '\n' && !text[strspn(text, " \t\r\n")];
    if (!is_layout || str_in(element->name, "String Text"))
        element->text = arena_copy(tree->arena, text);
    return element;
}
