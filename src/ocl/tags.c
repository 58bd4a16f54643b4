/* What an application of a stereotype has: its base, and its tags with values of their types. */
#include "ocl/engine.h"

#include "model/stereotype.h"
#include "model/sysml.h"
#include "model/uml.h"
#include "profile/tag.h"
#include "ua/data-type.h"
#include "ua/value.h"

/* The depth of `value` is bounded by ua_value_parse(). */
static struct ocl_value convert(struct ocl *ocl, const struct ua_value *value,
                                const struct ua_node *data_type)
{
    struct arena *arena = ocl->scratch;
    enum ua_standard built_in = ua_built_in_type(data_type);
    if (!value)
        return ocl_null();
    if (str_starts(value->name, "ListOf")) {
        struct ocl_value all = ocl_collection(arena, OCL_SEQUENCE);
        UA_EACH_PART(item, value)
            ocl_add(all, convert(ocl, item, data_type));
        return all;
    }
    const char *text = ua_value_text(arena, ocl->profiles->space, value, data_type);
    if (built_in == UA_ENUMERATION)
        return ocl_literal(data_type->name.text, text);
    if (built_in == UA_STRUCTURE && ua_body(value) && ua_number(data_type) != UA_EU_INFORMATION) {
        struct ocl_value tuple = ocl_tuple(arena);
        struct ua_fields fields = ua_fields(arena, data_type);
        VECTOR_EACH(field, &fields)
            ocl_add_part(
                tuple, (*field)->name,
                convert(ocl, ua_part(ua_body(value), (*field)->name), (*field)->data_type));
        return tuple;
    }
    if (built_in == UA_LOCALIZED_TEXT || built_in == UA_STRING)
        return ocl_string(str_or(value->text, str_or(ua_part_text(value, "Text"), "")));
    bool is_abstract = built_in == UA_BASE_DATA_TYPE || built_in >= UA_NUMBER;
    return ocl_from_text(is_abstract ? value->name : ua_built_in_name(built_in), text);
}

/* A text that does not suit its tag stays a string: the profile's own rules report it. */
static struct ocl_value parse(struct ocl *ocl, const struct tag *tag, const char *text)
{
    const struct ua_node *variable = tag_variable(tag);
    if (ua_number(variable->data_type) == UA_EU_INFORMATION)
        return ocl_string(text);
    struct error error = {0};
    const struct ua_value *value = ua_value_parse(ocl->profiles->space, variable->data_type,
                                                  variable->value_rank, text, &error);
    error_clear(&error);
    return value ? convert(ocl, value, variable->data_type) : ocl_string(text);
}

/* Whether there are tags below `name`, such as "ParameterSet". */
static bool is_group(struct ocl *ocl, const struct stereotype *stereotype, const char *name)
{
    const struct ua_declarations *below = ua_declarations(ocl->profiles->space, stereotype->type);
    struct strings steps = str_split(ocl->scratch, name, ".");
    VECTOR_EACH(step, &steps) {
        const struct ua_declaration *declaration = ua_declaration_named(below, *step);
        if (!declaration || declaration->node->node_class == UA_METHOD)
            return false;
        below = ua_declarations_at(ocl->profiles->space, declaration, NULL);
    }
    return true;
}

/* The value set for the tag itself, or as a field of the structure above it. */
static struct ocl_value companion_value(struct ocl *ocl, const struct stereotype *stereotype,
                                        const struct tag_values *values, const char *name)
{
    struct tag tag;
    if (!tag_find(ocl->scratch, ocl->profiles, stereotype, name, &tag))
        return ocl_null();
    const struct tag_value *set = tag_value_find(values, name);
    const char *dot = strrchr(name, '.');
    if (set || !dot)
        return set ? parse(ocl, &tag, set->text) : ocl_null();
    struct ocl_value above = companion_value(
        ocl, stereotype, values, arena_copy_n(ocl->scratch, name, (size_t)(dot - name)));
    return above.kind == OCL_TUPLE && ocl_part(above, dot + 1) ? *ocl_part(above, dot + 1)
                                                               : ocl_null();
}

static bool companion_tag(struct ocl *ocl, const struct ocl_node *node,
                          const struct ocl_object *application, struct ocl_value *result)
{
    struct arena *arena = ocl->scratch;
    const struct stereotype *stereotype = application->type->stereotype;
    struct ocl_object group = *application;
    group.group = application->group ? arena_printf(arena, "%s.%s", application->group, node->name)
                                     : arena_copy(arena, node->name);
    struct tag tag;
    bool is_tag = tag_find(arena, ocl->profiles, stereotype, group.group, &tag);
    if (!is_tag && !is_group(ocl, stereotype, group.group))
        return false;
    *result = ocl_object(arena, OCL_APPLICATION, group);
    const char *prefix = arena_printf(arena, "%s.", group.group);
    if (!is_tag ||
        (node->next_name &&
         is_group(ocl, stereotype, arena_printf(arena, "%s%s", prefix, node->next_name))))
        return true;

    struct tag_values values = tag_values_at(arena, ocl->profiles, &application->path);
    struct ocl_value own = companion_value(ocl, stereotype, &values, group.group);
    /* A structure whose fields are set one by one has a value too. */
    if (own.kind == OCL_NULL && ua_built_in_type(tag_variable(&tag)->data_type) == UA_STRUCTURE)
        VECTOR_EACH(value, &values)
            if (str_starts(value->name, prefix))
                return true;
    *result = own;
    return true;
}

/* What the application stores under a name. Texts are of `type`, or else of the one named. */
static struct ocl_values stored_values(struct ocl *ocl, const struct element *application,
                                       const char *name, const struct element *type,
                                       const char *type_name)
{
    struct ocl_values values = {0};
    for (size_t i = 0; application && i < application->feature_count; i++) {
        const struct feature *feature = &application->features[i];
        if (!str_equal(feature->name, name))
            continue;
        struct element *target = store_element(ocl->store, feature->target);
        struct ocl_value value = is_application(target) ? ocl_application(ocl, ocl->scratch, target)
                                 : !feature->text       ? ocl_element(target)
                                 : type                 ? ocl_typed_text(type, feature->text)
                                 : sysml_literals(type_name)
                                     ? ocl_literal(type_name, feature->text)
                                     : ocl_from_text(type_name, feature->text);
        if (value.kind != OCL_NULL)
            VECTOR_PUSH(ocl->scratch, &values, value);
    }
    return values;
}

static struct ocl_value one_or_many(struct ocl *ocl, const struct ocl_values *values, bool is_many)
{
    if (!is_many)
        return values->count ? values->items[0] : ocl_null();
    struct ocl_value all = ocl_collection(ocl->scratch, OCL_SEQUENCE);
    VECTOR_EACH(value, values)
        ocl_add(all, *value);
    return all;
}

static struct ocl_value sysml_value(struct ocl *ocl, const struct element *application,
                                    const struct sysml_tag *tag)
{
    struct ocl_values values = stored_values(ocl, application, tag->name, NULL, tag->type);
    if (values.count || !tag->initial)
        return one_or_many(ocl, &values, tag->is_many);
    return sysml_literals(tag->type) ? ocl_literal(tag->type, tag->initial)
                                     : ocl_from_text(tag->type, tag->initial);
}

/* With no profile to say, a tag is whatever some application has, and its text tells its type. */
static bool undeclared_tag(struct ocl *ocl, const char *name, const struct ocl_object *application,
                           struct ocl_value *result)
{
    struct ocl_values values = stored_values(ocl, application->application, name, NULL, NULL);
    VECTOR_EACH(value, &values) {
        if (value->kind != OCL_STRING)
            continue;
        struct ocl_value typed =
            ocl_from_text(str_in(value->text, "true false") ? "Boolean" : "Number", value->text);
        if (str_equal(ocl_text(ocl->scratch, typed), value->text))
            *value = typed;
    }
    *result = one_or_many(ocl, &values, values.count > 1);
    return values.count || (!application->type->stereotype &&
                            map_get(ocl_tags_in_use(ocl, application->type), name));
}

bool ocl_tag(struct ocl *ocl, const struct ocl_node *node, const struct ocl_object *application,
             struct ocl_value *result)
{
    const struct ocl_type *type = application->type;
    if (!application->group && ocl_is_base(ocl, type, node->name)) {
        struct element *base = path_target(&application->path);
        *result = ocl_element(uml_is(base, node->name + strlen(OCL_BASE_PREFIX)) ? base : NULL);
        result->path = &application->path;
        return true;
    }
    if (type->stereotype && type->stereotype->type)
        return companion_tag(ocl, node, application, result);
    const struct ocl_types *lineage = ocl_lineage(ocl, type);
    VECTOR_EACH(owner, lineage) {
        const struct sysml_tag *tag =
            (*owner)->sysml ? sysml_tag_find((*owner)->name, node->name) : NULL;
        if (tag) {
            *result = sysml_value(ocl, application->application, tag);
            return true;
        }
    }
    const struct element *property = ocl_property_named(ocl, type->element, node->name);
    if (!property)
        return *node->name != '@' && undeclared_tag(ocl, node->name, application, result);
    struct ocl_values values =
        stored_values(ocl, application->application, node->name, uml_type(property), NULL);
    *result = ocl_property_value(ocl, property, &values);
    return true;
}
