/* What the names in a file mean: prefixes, types and features. */
#include "xmi/namespace.h"
#include "xmi/reader.h"

#include <ctype.h>

const char *reader_prefix(struct reader *reader, const char *uri, const char *prefix)
{
    if (!uri)
        return prefix;
    const char *known = map_get_id(&reader->prefixes, (intptr_t)uri);
    if (!known) {
        known = namespace_prefix(uri, "");
        map_put_id(&reader->arena, &reader->prefixes, (intptr_t)uri, known);
    }
    return *known ? known : prefix;
}

/* A default namespace also covers the names of features, which are in none for XMI. */
const char *reader_tag_prefix(struct reader *reader, const struct xml_tag *tag)
{
    if (!tag->prefix && !isupper((unsigned char)*tag->name))
        return NULL;
    return reader_prefix(reader, tag->uri, tag->prefix);
}

const char *reader_qualify(struct reader *reader, const char *start, const char *prefix,
                           const char *name)
{
    reader->scratch.length = 0;
    buffer_add(&reader->scratch, start);
    if (prefix) {
        buffer_add(&reader->scratch, prefix);
        buffer_add_char(&reader->scratch, ':');
    }
    buffer_add(&reader->scratch, name);
    return buffer_text(&reader->scratch);
}

const char *reader_type_name(struct reader *reader, const struct xml_tag *tag, const char *type)
{
    const char *colon = strchr(type, ':');
    if (str_starts(type, "uml:") || (!colon && !isupper((unsigned char)*type)))
        return type;
    const char *prefix = colon ? arena_copy_n(&reader->arena, type, (size_t)(colon - type)) : NULL;
    prefix = reader_prefix(reader, xml_resolve(tag, prefix), prefix);
    return prefix ? arena_printf(&reader->arena, "%s:%s", prefix, colon ? colon + 1 : type) : type;
}

struct sort *reader_sort(struct reader *reader, const char *kind)
{
    struct sort *sort = map_get(&reader->sorts, kind);
    if (!sort) {
        sort = ARENA_NEW(&reader->arena, struct sort);
        kind = arena_copy(reader->file->arena, kind);
        sort->kind = reader->file->is_native ? kind : xmi_current_metaclass(kind);
        sort->is_uml = metaclass_find(sort->kind);
        map_put(&reader->arena, &reader->sorts, kind, sort);
    }
    return sort;
}

struct sort *reader_sort_of_type(struct reader *reader, const struct xml_tag *tag, const char *type)
{
    struct sort *sort = strchr(type, ':') ? map_get(&reader->sorts, type) : NULL;
    if (sort)
        return sort;
    const char *name = reader_type_name(reader, tag, type);
    sort = reader_sort(reader, str_starts(name, "uml:") ? name + strlen("uml:") : name);
    if (strchr(type, ':'))
        map_put(&reader->arena, &reader->sorts, arena_copy(&reader->arena, type), sort);
    return sort;
}

const struct term *reader_term(struct reader *reader, struct sort *sort, const char *name)
{
    struct term *term = map_get_id(&sort->terms, (intptr_t)name);
    if (term)
        return term;
    term = ARENA_NEW(&reader->arena, struct term);
    map_put_id(&reader->arena, &sort->terms, (intptr_t)name, term);
    term->name = name;
    if (sort->is_application) {
        term->rank = RANK_UNKNOWN;
        term->is_reference = str_starts(name, "base_");
        if (term->is_reference)
            term->name = arena_printf(&reader->arena, "@%s", name);
        return term;
    }
    const struct metafeature *feature = term->feature = metafeature_find(sort->kind, name);
    term->rank = form_rank(name);
    term->implied_kind = form_implied_kind(sort->kind, name);
    term->is_name = str_equal(name, "name") && !strchr(sort->kind, ':');
    term->is_reference =
        feature ? metafeature_holds_elements(feature) : str_equal(name, "references");
    term->is_text = feature && !term->is_reference;
    if (term->is_text && !reader->file->is_native && metaclass_find(feature->type))
        term->literals = metaclass_find(feature->type)->literals;
    term->is_child = form_is_child(sort->kind, name);
    term->is_plain_role = str_in(name, "packagedElement ownedAttribute eAnnotations");
    return term;
}
