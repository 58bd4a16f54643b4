#include "command/assign.h"

#include "command/settings.h"
#include "command/tags.h"
#include "model/delete.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/value.h"
#include "profile/apply.h"

/* The properties that can be given a value at the path: those of an instance's classifiers, or of
 * a block or a part's type. */
static struct elements properties_at(struct arena *arena, const struct part_path *path)
{
    const struct element *target = path_target(path);
    if (!uml_is(target, "InstanceSpecification"))
        return resolve_next_parts(arena, path);
    struct elements classifiers = element_refs(arena, target, "classifier"), properties = {0};
    VECTOR_EACH(classifier, &classifiers) {
        struct elements members = uml_members(arena, *classifier, "Property");
        VECTOR_EACH(member, &members)
            VECTOR_PUSH(arena, &properties, *member);
    }
    return properties;
}

static bool is_instance(const struct element *element)
{
    return uml_is(element, "InstanceSpecification");
}

static bool set_slot(struct workbench *workbench, struct element *instance,
                     const struct element *property, const char *value, struct error *error)
{
    struct element *slot = uml_slot(instance, property);
    if (!*value) {
        model_delete(slot, NULL);
        return true;
    }
    if (!uml_is_block(uml_type(property)))
        return value_put(workbench->arena, slot, "value", property, value, error);

    uml_set_value(slot, "value", NULL, NULL);
    struct scope scope = {workbench->store, instance, is_instance};
    struct strings names = uml_multiplicity(property).upper > 1
                               ? value_items(workbench->arena, property, value)
                               : str_split(workbench->arena, value, ",");
    VECTOR_EACH(name, &names) {
        const struct element *other =
            resolve_element(workbench->arena, &scope, str_trim(workbench->arena, *name), error);
        if (!other)
            return false;
        if (!is_instance(other) ||
            !uml_conforms(element_ref(other, "classifier"), uml_type(property)))
            return fail(error, NOWHERE, "%s is no instance of %s",
                        name_phrase(workbench->arena, other),
                        name_phrase(workbench->arena, uml_type(property)));
        element_add_ref(uml_create(slot, "value", "InstanceValue", NULL), "instance", other);
    }
    return true;
}

static bool set_path_default(struct arena *arena, const struct part_path *path, const char *value,
                             struct error *error)
{
    struct element *holder = path_holder(path, true);
    if (!value_put(arena, holder, "defaultValue", path_target(path), str_or(value, NULL), error))
        return false;
    path_prune(holder);
    return true;
}

static bool fail_unknown(struct workbench *workbench, const struct part_path *path,
                         const char *name, struct error *error)
{
    struct arena *arena = workbench->arena;
    struct details details = {.arena = arena};
    if (!details_collect(workbench, path, &details, error))
        return false;
    struct suggestion suggestion = {.word = name};
    const char *nested = NULL, *tail = arena_printf(arena, ".%s", name);
    VECTOR_EACH(row, &details) {
        suggestion_offer(&suggestion, row->is_settable ? row->name : NULL);
        nested = !nested && row->is_settable && str_ends(row->name, tail) ? row->name : nested;
    }
    struct elements properties = properties_at(arena, path);
    VECTOR_EACH(property, &properties)
        suggestion_offer(&suggestion, (*property)->name);
    suggestion.best = str_or(suggestion.best, nested);
    error_set(error, NOWHERE, "%s has no tag, setting or property %s",
              name_phrase(arena, path_target(path)), name);
    error_set_hint(error, "`show %s --all` lists them", word_quote(arena, path_text(arena, path)));
    if (is_instance(path_target(path)))
        error_set_hint(error, "an instance takes values for its block's properties; tags are set "
                              "on blocks and parts");
    error_set_suggestion(error, &suggestion);
    return false;
}

/* A tag that a file gave and no profile here knows can still be changed or removed. */
static bool set_unknown_tag(const struct part_path *path, struct assignment assignment)
{
    EACH_CHILD_IN(application, path_holder(path, false), APPLICATION_ROLE) {
        if (*assignment.name != '@' && element_text(application, assignment.name)) {
            element_set_text(application, assignment.name, str_or(assignment.value, NULL));
            return true;
        }
    }
    return false;
}

static bool assign(struct workbench *workbench, const struct part_path *path,
                   const struct tagging *tagging, struct assignment assignment, struct error *error)
{
    struct arena *arena = workbench->arena;
    VECTOR_EACH(stereotype, &tagging->stereotypes) {
        struct tag tag;
        if (tag_find(arena, tagging->profiles, *stereotype, assignment.name, &tag))
            return tag_set(arena, tagging->profiles, *stereotype, &tag, path,
                           str_or(assignment.value, NULL), error);
    }
    struct element *target = path_target(path);
    /* A leading dot says that a property is meant, where a tag or setting has the same name. */
    const char *name = assignment.name + (*assignment.name == '.');
    const struct setting *setting = setting_find(target, assignment.name);
    if (setting && str_equal(name, "default") && path->parts.count)
        return set_path_default(arena, path, assignment.value, error);
    struct elements properties =
        setting && !is_instance(target) ? (struct elements){0} : properties_at(arena, path);
    VECTOR_EACH(property, &properties) {
        if (!str_equal((*property)->name, name))
            continue;
        if (is_instance(target))
            return set_slot(workbench, target, *property, assignment.value, error);
        struct part_path longer = path_extend(arena, path, *property);
        return set_path_default(arena, &longer, assignment.value, error);
    }
    if (setting)
        return setting_put(workbench, target, name, assignment.value, error);
    return set_unknown_tag(path, assignment) || fail_unknown(workbench, path, name, error);
}

bool assign_all(struct workbench *workbench, const struct part_path *path, const struct args *args,
                struct error *error)
{
    struct tagging tagging;
    if (!tagging_at(workbench, path, &tagging, error))
        return false;
    VECTOR_EACH(arg, args)
        if (arg->param->kind == PARAM_ASSIGNMENT &&
            !assign(workbench, path, &tagging, assignment_of(workbench->arena, arg->word.text),
                    error))
            return false;
    return true;
}
