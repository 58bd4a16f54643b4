/* The C types of a model's types, and the way to their members. */
#include "generate/coder.h"
#include "model/document.h"
#include "model/primitive.h"

static const struct {
    const char *names;
    struct c_type type;
} primitives[] = {
    {"Boolean", {SORT_BOOLEAN, "bool ", NULL}},
    {"SByte", {SORT_INTEGER, "int8_t ", NULL}},
    {"Byte", {SORT_INTEGER, "uint8_t ", NULL}},
    {"Int16", {SORT_INTEGER, "int16_t ", NULL}},
    {"UInt16", {SORT_INTEGER, "uint16_t ", NULL}},
    {"Int32", {SORT_INTEGER, "int32_t ", NULL}},
    {"UInt32 StatusCode", {SORT_INTEGER, "uint32_t ", NULL}},
    {"Int64", {SORT_INTEGER, "int64_t ", NULL}},
    {"UInt64", {SORT_INTEGER, "uint64_t ", NULL}},
    {"Float", {SORT_REAL, "float ", NULL}},
    {"Double Duration Number", {SORT_REAL, "double ", NULL}},
};

static struct c_type primitive_type(const char *primitive)
{
    for (size_t i = 0; i < LENGTH(primitives); i++)
        if (str_in(primitive, primitives[i].names))
            return primitives[i].type;
    return TYPE_STRING;
}

/* What is declared within a block bears the block's name too. */
static const char *new_tag(struct coder *coder, const struct element *classifier)
{
    const struct element *owner = element_owner(classifier);
    const char *name = str_or(classifier->name, "unnamed");
    if (uml_is(owner, "Classifier") && owner->name)
        name = arena_printf(coder->arena, "%s %s", owner->name, name);
    return c_identifier(coder->arena, &coder->tags, name);
}

struct enumeration {
    struct c_type type;
    const char *start; /* its first constant, or NULL if one is 0 */
};

static const struct enumeration *enumeration_of(struct coder *coder, const struct element *element)
{
    struct arena *arena = coder->arena;
    struct enumeration *made = map_get_id(&coder->enums_by_id, element->id);
    if (made)
        return made;
    const char *tag = new_tag(coder, element);
    made = ARENA_NEW(arena, struct enumeration);
    made->type = (struct c_type){SORT_ENUM, arena_printf(arena, "enum %s ", tag), element};
    map_put_id(arena, &coder->enums_by_id, element->id, made);
    buffer_printf(&coder->enums, "enum %s {\n", tag);
    int64_t next = 0, given;
    bool has_zero = false;
    EACH_CHILD_IN(literal, element, "ownedLiteral") {
        const char *constant = code_global(coder, tag, literal->name);
        map_put_id(arena, &coder->constants, literal->id, constant);
        buffer_printf(&coder->enums, "    %s", constant);
        if (str_to_integer(uml_specification(literal), &given) && given > INT32_MIN &&
            given < INT32_MAX)
            buffer_printf(&coder->enums, " = %d", (int)(next = given));
        buffer_add(&coder->enums, ",\n");
        has_zero |= next++ == 0;
        made->start = has_zero ? NULL : str_or(made->start, constant);
    }
    buffer_add(&coder->enums, "};\n\n");
    return made;
}

const char *code_enum_start(struct coder *coder, struct c_type type)
{
    return type.sort == SORT_ENUM ? enumeration_of(coder, type.classifier)->start : NULL;
}

enum sort code_sort(struct arena *arena, const struct element *classifier)
{
    const char *primitive = classifier ? primitive_base_of(classifier) : NULL;
    if (primitive)
        return primitive_type(primitive).sort;
    if (!uml_is(classifier, "Classifier") || is_external(classifier))
        return SORT_OPAQUE;
    if (element_child(classifier, "ownedLiteral"))
        return SORT_ENUM;
    if (!uml_is_data(classifier))
        return SORT_OBJECT;
    /* A value type with no members is a quantity: a mass, a temperature. */
    return uml_members(arena, classifier, "Property").count ? SORT_VALUE : SORT_REAL;
}

struct c_type code_type(struct coder *coder, const struct element *classifier)
{
    enum sort sort = code_sort(coder->arena, classifier);
    if (sort == SORT_OPAQUE)
        return TYPE_OPAQUE;
    if (sort == SORT_ENUM)
        return enumeration_of(coder, classifier)->type;
    if (sort != SORT_VALUE && sort != SORT_OBJECT)
        return primitive_type(str_or(primitive_base_of(classifier), "Double"));
    const char *tag = code_name_record(coder, classifier)->tag;
    return (struct c_type){
        sort, arena_printf(coder->arena, "struct %s %s", tag, sort == SORT_VALUE ? "" : "*"),
        classifier};
}

struct c_type code_type_of(struct coder *coder, const struct element *typed)
{
    return uml_multiplicity(typed).upper > 1 ? TYPE_OPAQUE : code_type(coder, uml_type(typed));
}

const char *code_zero(struct coder *coder, struct c_type type)
{
    if (type.sort == SORT_VALUE)
        return arena_printf(coder->arena, "(%s){0}", str_trim(coder->arena, type.spelling));
    if (code_enum_start(coder, type))
        return code_enum_start(coder, type);
    return type.sort == SORT_BOOLEAN ? "false" : str_ends(type.spelling, "*") ? "NULL" : "0";
}

/* Records */

struct record *code_name_record(struct coder *coder, const struct element *classifier)
{
    struct record *record = map_get_id(&coder->records_by_id, classifier->id);
    if (record)
        return record;
    record = ARENA_NEW(coder->arena, struct record);
    record->element = classifier;
    record->tag = new_tag(coder, classifier);
    record->init = code_global(coder, record->tag, "init");
    record->members.arena = coder->arena;
    map_put_id(coder->arena, &coder->records_by_id, classifier->id, record);
    VECTOR_PUSH(coder->arena, &coder->records, record);
    return record;
}

/* Whether a struct of this type would have to hold one that is not yet closed. */
static bool holds_itself(struct coder *coder, const struct element *classifier)
{
    struct arena scratch = {0};
    struct elements lineage = uml_lineage(&scratch, classifier);
    bool is_open = false;
    VECTOR_EACH(general, &lineage) {
        const struct record *record = map_get_id(&coder->records_by_id, (*general)->id);
        is_open |= record && record->progress == RECORD_OPEN;
    }
    arena_free(&scratch);
    return is_open;
}

static bool can_embed(struct coder *coder, const struct element *classifier)
{
    if (coder->depth >= CODE_DEPTH_LIMIT)
        return code_refuse(coder, classifier, "its parts and supertypes nest over 100 deep",
                           "export a smaller part with --root");
    return code_record(coder, classifier)->progress == RECORD_DONE;
}

static const struct field *find_field(struct coder *coder, const struct element *classifier,
                                      const char *name)
{
    struct arena scratch = {0};
    struct elements lineage = uml_lineage(&scratch, classifier);
    const struct field *field = NULL;
    for (size_t i = 0; name && !field && i < lineage.count; i++) {
        const struct record *record = map_get_id(&coder->records_by_id, lineage.items[i]->id);
        field = record ? map_get(&record->fields, name) : NULL;
    }
    arena_free(&scratch);
    return field;
}

static const struct field *new_field(struct coder *coder, struct record *record,
                                     const struct element *property)
{
    struct arena *arena = coder->arena;
    struct field *field = ARENA_NEW(arena, struct field);
    *field = (struct field){c_identifier(arena, &record->scope, name_of_part(property)),
                            code_type(coder, uml_type(property)), record->element, false};
    const struct element *type = field->type.classifier;
    const char *spelling = field->type.spelling, *unit = uml_unit(property);
    struct multiplicity multiplicity = uml_multiplicity(property);
    if (multiplicity.upper > 1) {
        buffer_printf(
            &record->members, "    %s*%s;\n    size_t %s;\n", spelling, field->name,
            c_identifier(arena, &record->scope, arena_printf(arena, "%s count", field->name)));
        field->type = (struct c_type){SORT_NONE, spelling, NULL};
        return field;
    }
    if (field->type.sort == SORT_VALUE ||
        (field->type.sort == SORT_OBJECT && uml_is_part(property)))
        field->is_embedded = !holds_itself(coder, type) && can_embed(coder, type);
    if (field->is_embedded)
        spelling = arena_printf(arena, "struct %s ", code_record(coder, type)->tag);
    else if (field->type.sort == SORT_VALUE)
        spelling = (field->type = TYPE_OPAQUE).spelling;
    buffer_printf(&record->members, "    %s%s;%s\n", spelling, field->name,
                  unit ? arena_printf(arena, " /* %s */", c_comment(arena, unit)) : "");
    return field;
}

/* A property that redefines another shares its field, so that inherited behaviour sees it. */
static void add_field(struct coder *coder, struct record *record, const struct element *property)
{
    const char *name = name_of_part(property);
    const struct element *redefined = element_ref(property, "redefinedProperty");
    const struct field *field =
        find_field(coder, record->element, redefined ? name_of_part(redefined) : name);
    if (!field || field->owner == record->element)
        field = new_field(coder, record, property);
    map_put_id(coder->arena, &coder->fields, property->id, field);
    if (str_empty(name))
        return;
    map_put(coder->arena, &record->fields, name, field);
    if (!map_get(&record->fields, c_word(coder->arena, name)))
        map_put(coder->arena, &record->fields, c_word(coder->arena, name), field);
}

struct record *code_record(struct coder *coder, const struct element *classifier)
{
    struct arena *arena = coder->arena;
    struct record *record = code_name_record(coder, classifier);
    if (record->progress != RECORD_NAMED)
        return record;
    record->progress = RECORD_OPEN;
    coder->depth++;
    struct elements generals = uml_generals(arena, classifier);
    VECTOR_EACH(general, &generals) {
        if (is_external(*general) || !can_embed(coder, *general))
            continue;
        const char *tag = code_record(coder, *general)->tag;
        struct c_type type = {SORT_OBJECT, arena_printf(arena, "struct %s *", tag), *general};
        struct field base = {c_identifier(arena, &record->scope, "base"), type, classifier, true};
        VECTOR_PUSH(arena, &record->bases, base);
        buffer_printf(&record->members, "    struct %s %s;\n", tag, base.name);
    }
    EACH_CHILD(property, classifier)
        if (uml_is(property, "Property"))
            add_field(coder, record, property);
    coder->depth--;
    record->progress = RECORD_DONE;
    VECTOR_PUSH(arena, &coder->ordered, record);
    return record;
}

/* Terms */

struct term code_self(struct coder *coder, const struct element *context)
{
    if (!context)
        return (struct term){0};
    const char *spelling =
        arena_printf(coder->arena, "struct %s *", code_record(coder, context)->tag);
    return (struct term){"self", .type = {SORT_OBJECT, spelling, context}};
}

static struct term select_field(struct coder *coder, struct term object, const struct field *field)
{
    bool is_pointer = object.type.sort == SORT_OBJECT && !object.is_embedded;
    return (struct term){
        arena_printf(coder->arena, "%s%s%s", object.code, is_pointer ? "->" : ".", field->name),
        field->type, .is_variable = object.is_variable || is_pointer,
        .is_embedded = field->is_embedded};
}

/* Only then can another struct hold it. */
static bool is_complete(const struct coder *coder, const struct element *classifier)
{
    const struct record *record = map_get_id(&coder->records_by_id, classifier->id);
    return record && record->progress == RECORD_DONE;
}

/* The first base that is or specializes `general`. An only base is given unchecked: if it does
 * not, the way through it ends at the top without meeting `general`. */
static const struct field *base_towards(struct coder *coder, struct record *record,
                                        const struct element *general)
{
    if (record->bases.count < 2)
        return record->bases.items;
    if (!record->ways.count) {
        struct arena scratch = {0};
        for (size_t i = record->bases.count; i--;) {
            const struct field *base = &record->bases.items[i];
            struct elements lineage = uml_lineage(&scratch, base->type.classifier);
            VECTOR_EACH(type, &lineage)
                if (is_complete(coder, *type))
                    map_put_id(coder->arena, &record->ways, (*type)->id, base);
        }
        arena_free(&scratch);
    }
    return map_get_id(&record->ways, general->id);
}

const struct field *code_way_up(struct coder *coder, const struct element *classifier,
                                const struct element *general, struct buffer *way)
{
    code_record(coder, classifier); /* which completes all that it holds */
    if (!is_complete(coder, general))
        return NULL;
    const struct field *base = NULL;
    while (classifier != general &&
           (base = base_towards(coder, code_record(coder, classifier), general))) {
        buffer_join(way, ".", base->name);
        classifier = base->type.classifier;
    }
    return base;
}

static struct term upcast(struct coder *coder, struct term object, const struct element *general)
{
    if (object.type.classifier == general)
        return object;
    struct buffer way = {.arena = coder->arena};
    const struct field *base = code_way_up(coder, object.type.classifier, general, &way);
    if (!base)
        return (struct term){0};
    return select_field(coder, object,
                        &(struct field){buffer_text(&way), base->type, .is_embedded = true});
}

static bool has_fields(struct term term)
{
    return term.code && (term.type.sort == SORT_OBJECT || term.type.sort == SORT_VALUE);
}

struct term code_field(struct coder *coder, struct term object, const struct field *field)
{
    if (!field || !has_fields(object))
        return (struct term){0};
    object = upcast(coder, object, field->owner);
    return object.code ? select_field(coder, object, field) : object;
}

struct term code_member(struct coder *coder, struct term object, const char *name)
{
    if (!has_fields(object))
        return (struct term){0};
    code_record(coder, object.type.classifier);
    return code_field(coder, object, find_field(coder, object.type.classifier, name));
}

const char *code_convert(struct coder *coder, struct term term, struct c_type type)
{
    struct arena *arena = coder->arena;
    enum sort from = term.type.sort;
    if (!term.code || from == SORT_NONE)
        return NULL;
    if (str_equal(term.code, "NULL") || (from == SORT_OPAQUE && type.sort == SORT_OBJECT))
        return str_ends(type.spelling, "*") ? term.code : NULL;
    if (has_fields(term) &&
        (type.sort == from || (from == SORT_OBJECT && type.sort == SORT_OPAQUE))) {
        term = type.classifier ? upcast(coder, term, type.classifier) : term;
        return term.code && from == SORT_OBJECT && term.is_embedded
                   ? arena_printf(arena, "&%s", term.code)
                   : term.code;
    }
    if (from == type.sort && from != SORT_INTEGER)
        return term.type.classifier == type.classifier ? term.code : NULL;
    if (from != SORT_INTEGER && from != SORT_REAL)
        return NULL;
    if (type.sort == SORT_BOOLEAN)
        return arena_printf(arena, term.level ? "((%s) != 0)" : "(%s != 0)", term.code);
    if (type.sort == SORT_REAL || str_equal(term.type.spelling, type.spelling))
        return term.code;
    if (type.sort != SORT_INTEGER)
        return NULL;
    return arena_printf(arena, term.level ? "(%s)(%s)" : "(%s)%s", str_trim(arena, type.spelling),
                        term.code);
}
