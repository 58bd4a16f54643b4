#include "generate/open62541.h"

#include "ua/browse.h"
#include "ua/value.h"

#define ESCAPED_IN_C "\"\\\n\r"

enum {
    MEMBER_LIMIT = 255,  /* a type's count of members is one byte */
    OPTIONAL_LIMIT = 31, /* the generator wants a reserved bit after the mask */
    NESTING_LIMIT = 100,
    LITERAL_LIMIT = 500, /* the compiler cuts longer literals, even within an escape */
};

struct verdict {
    const char *obstacle; /* or NULL */
};

struct survey {
    const struct bsd_set *set;
    struct map verdicts; /* by the type's address */
    struct map own;
};

static bool has_c_type(const struct bsd_set *set, const struct ua_node *type)
{
    return !type->id.ns || map_get_id(&set->types, (intptr_t)type);
}

static const char *obstacle_of(struct survey *survey, const struct ua_node *type, int depth);

static const char *find_obstacle(struct survey *survey, struct arena *scratch,
                                 const struct ua_node *type, int depth)
{
    static const char too_many[] = "it has too many fields";
    /* It has its supertype's fields, and to list them for each type of a long line is slow. */
    const struct verdict *above = map_get_id(&survey->verdicts, (intptr_t)type->supertype);
    if (above && above->obstacle == too_many)
        return too_many;
    struct ua_fields fields = bsd_fields(scratch, type);
    size_t optional = 0;
    if (!fields.count)
        return "it has no fields";
    if (fields.count > MEMBER_LIMIT)
        return too_many;
    VECTOR_EACH(item, &fields) {
        const struct ua_field *field = *item;
        const struct ua_node *inner = field->data_type;
        if (field->is_optional && ++optional > OPTIONAL_LIMIT)
            return "it has too many optional fields";
        if (!bsd_has_entry(field) || (inner == type && field->value_rank >= UA_ANY_ARRAY))
            continue;
        if (map_get_id(&survey->own, (intptr_t)inner)
                ? obstacle_of(survey, inner, depth + 1) != NULL
                : !has_c_type(survey->set, inner))
            return arena_printf(survey->set->arena,
                                "the type of its field %s contains it, or has none either",
                                field->name);
    }
    return NULL;
}

static const char *obstacle_of(struct survey *survey, const struct ua_node *type, int depth)
{
    struct verdict *verdict = map_get_id(&survey->verdicts, (intptr_t)type);
    if (verdict)
        return verdict->obstacle;
    if (bsd_kind_of(type) < BSD_STRUCTURE)
        return NULL;
    /* The first verdict is what a type that contains itself meets. */
    verdict = ARENA_NEW(survey->set->arena, struct verdict);
    verdict->obstacle = "it is nested too deeply";
    map_put_id(survey->set->arena, &survey->verdicts, (intptr_t)type, verdict);
    struct arena scratch = {0};
    if (depth < NESTING_LIMIT)
        verdict->obstacle = find_obstacle(survey, &scratch, type, depth);
    arena_free(&scratch);
    return verdict->obstacle;
}

struct ua_nodes open62541_types(const struct bsd_set *set, const struct ua_nodes *nodes)
{
    struct survey survey = {.set = set};
    struct ua_nodes types = {0};
    VECTOR_EACH(node, nodes)
        if ((*node)->node_class == UA_DATA_TYPE)
            map_add_id(set->arena, &survey.own, (intptr_t)*node);
    VECTOR_EACH(node, nodes) {
        if ((*node)->node_class != UA_DATA_TYPE)
            continue;
        const char *obstacle = obstacle_of(&survey, *node, 0);
        if (!obstacle)
            VECTOR_PUSH(set->arena, &types, *node);
        else if (!(*node)->is_abstract)
            findings_add(set->findings, SEVERITY_WARNING, (*node)->at, "no-c-type",
                         "open62541 can make no C type for %s: %s", (*node)->name.text, obstacle);
    }
    return types;
}

static bool adapt_value(const struct bsd_set *set, const struct ua_value *value);
static bool adapt_structure(const struct bsd_set *set, const struct ua_value *body,
                            const struct ua_node *type);

static bool adapt_field(const struct bsd_set *set, struct ua_value *value,
                        const struct ua_field *field)
{
    if (ua_built_in_type(field->data_type) == UA_ENUMERATION) {
        const char *number = strrchr(str_or(value->text, ""), '_'); /* it reads 3, not Name_3 */
        value->text = number ? number + 1 : str_or(value->text, "0");
        return true;
    }
    if (bsd_has_entry(field) && bsd_kind_of(field->data_type) >= BSD_STRUCTURE)
        return adapt_structure(set, value, field->data_type);
    return adapt_value(set, value);
}

static bool adapt_structure(const struct bsd_set *set, const struct ua_value *body,
                            const struct ua_node *type)
{
    if (!type || !has_c_type(set, type) || ua_is_union(type))
        return false;
    struct ua_fields fields = bsd_fields(set->arena, type);
    struct map by_name = {0};
    VECTOR_EACH(field, &fields) {
        if ((*field)->is_optional)
            return false;
        map_put(set->arena, &by_name, ua_xml_name(set->arena, (*field)->name), *field);
    }
    for (struct ua_value *part = body ? body->first : NULL; part; part = part->next) {
        const struct ua_field *field = map_get(&by_name, part->name);
        if (!field || field->value_rank > UA_ARRAY)
            return false;
        bool is_array = field->value_rank >= UA_ANY_ARRAY;
        if (!is_array && !adapt_field(set, part, field))
            return false;
        for (struct ua_value *item = part->first; is_array && item; item = item->next)
            if (!adapt_field(set, item, field))
                return false;
    }
    return true;
}

/* False if the server could not read the value. */
static bool adapt_value(const struct bsd_set *set, const struct ua_value *value)
{
    if (ua_part(value, "TypeId"))
        return adapt_structure(set, ua_body(value), ua_structure_type(value));
    if (str_in(value->name, "XmlElement DataValue DiagnosticInfo"))
        return false;
    UA_EACH_PART(part, value)
        if (!adapt_value(set, part))
            return false;
    return true;
}

bool open62541_spoils(const struct ua_value *value)
{
    UA_EACH_PART(part, value)
        if (open62541_spoils(part))
            return true;
    return value && value->text && !str_equal(value->name, "ByteString") &&
           strpbrk(value->text, "&<>\"\n\r");
}

/* The text with look-alikes for what would need an escape in C. */
static const char *without_escapes(struct arena *arena, const char *text)
{
    char *plain = arena_copy_n(arena, text, strlen(text));
    for (char *c = plain; (c = strpbrk(c, ESCAPED_IN_C)); c++)
        *c = (char)(*c == '"' ? '\'' : *c == '\\' ? '/' : ' ');
    return plain;
}

static bool is_safe_literal(const char *text)
{
    size_t escapes = 0;
    for (const char *c = text; (c = strpbrk(c, ESCAPED_IN_C)); c++)
        escapes++;
    return !escapes || strlen(text) + escapes < LITERAL_LIMIT;
}

/* The compiler escapes no InverseName, and copies each DisplayName into a comment. */
static const char *adapt_text(struct arena *arena, const char *attribute, const char *text)
{
    if (!text)
        return NULL;
    if (str_equal(attribute, "InverseName") || !is_safe_literal(text))
        text = without_escapes(arena, text);
    if (str_equal(attribute, "DisplayName") && strchr(text, '*') && strchr(text, '/'))
        return ""; /* the server then shows the BrowseName */
    return text;
}

static void adapt_texts(struct arena *arena, struct ua_node *node)
{
    const char *shown = node->display_name, *description = node->description;
    const char *name = shown ? shown : node->name.text;
    const char *adapted = adapt_text(arena, "DisplayName", name);
    if (adapted != name)
        node->display_name = adapted;
    node->description = adapt_text(arena, "Description", description);
    for (struct ua_value *part = node->extra ? node->extra->first : NULL; part; part = part->next) {
        if (!part->text || !str_in(part->name, "DisplayName Description InverseName"))
            continue;
        /* The writer knows a text that came with a locale by its address. */
        part->text = part->text == shown         ? node->display_name
                     : part->text == description ? node->description
                                                 : adapt_text(arena, part->name, part->text);
        for (struct ua_value *locale = part->attributes; locale; locale = locale->next)
            if (locale->text && strpbrk(locale->text, ESCAPED_IN_C "*"))
                locale->text = "";
    }
}

static void adapt_variable(const struct bsd_set *set, struct ua_space *space, struct ua_node *node)
{
    if (node->value && !adapt_value(set, node->value)) {
        findings_add(set->findings, SEVERITY_WARNING, node->at, "value-left-out",
                     "open62541 cannot read the value of %s from a NodeSet, so it starts empty",
                     ua_path(set->arena, node));
        node->value = NULL;
    }
    /* Where the standard's default is a scalar, the compiler takes the rank of the type. */
    const struct ua_node *type = node->type ? node->type : node->supertype;
    if (node->value_rank == UA_SCALAR && type && type->value_rank < UA_SCALAR &&
        !(node->value && str_starts(node->value->name, "ListOf")))
        ua_set_attribute(space, node, "ValueRank", "-1");
    /* It would parse what it takes for a dictionary, and built-in models hold none. */
    if (ua_number(node->type) == UA_DATA_TYPE_DICTIONARY_TYPE)
        ua_set_attribute(space, node, "SymbolicName", "Dictionary");
}

bool open62541_adapt(const struct bsd_set *set, struct ua_space *space,
                     const struct ua_nodes *nodes, struct error *error)
{
    VECTOR_EACH(item, nodes) {
        struct ua_node *node = *item;
        if (!is_safe_literal(node->name.text))
            return fail(error, node->at,
                        "open62541 cannot take a name of %d bytes or more that holds quotes, "
                        "backslashes or line breaks: %.40s...",
                        LITERAL_LIMIT, node->name.text);
        if (node->id.kind == UA_ID_STRING && strstr(node->id.text, "*/"))
            return fail(error, node->at, "open62541 cannot take the NodeId %s; use --ids numeric",
                        node->id.text);
        adapt_texts(&space->arena, node);
        if (node->node_class == UA_VARIABLE || node->node_class == UA_VARIABLE_TYPE)
            adapt_variable(set, space, node);
    }
    return true;
}
