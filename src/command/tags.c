#include "command/tags.h"

#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "model/value.h"
#include "profile/add.h"
#include "profile/apply.h"
#include "profile/needs.h"

struct profiles *workbench_profiles(const struct workbench *workbench, struct error *error)
{
    return profiles_get(workbench->store, &workbench->model_folders, error);
}

bool tagging_at(const struct workbench *workbench, const struct part_path *path,
                struct tagging *tagging, struct error *error)
{
    struct elements holders = path_holders(workbench->arena, path);
    bool is_plain = true;
    VECTOR_EACH(holder, &holders)
        is_plain &= !has_profile_application(*holder);
    *tagging = (struct tagging){.profiles = is_plain ? NULL : workbench_profiles(workbench, error)};
    if (tagging->profiles)
        tagging->stereotypes = stereotypes_at(workbench->arena, tagging->profiles, path);
    return is_plain || tagging->profiles;
}

static const char *uml_tag_text(struct arena *arena, const struct element *application,
                                const struct tag *tag)
{
    struct strings items = element_texts(arena, application, tag->name);
    struct elements targets = element_refs(arena, application, tag->name);
    VECTOR_EACH(target, &targets)
        VECTOR_PUSH(
            arena, &items,
            name_qualified(arena, is_application(*target) ? element_owner(*target) : *target));
    EACH_CHILD_IN(structured, application, tag->name)
        VECTOR_PUSH(arena, &items, name_label(arena, structured));
    return value_list_text(arena, tag->property, &items);
}

static struct detail *add_tag(struct details *details, const struct stereotype *stereotype,
                              const struct tag *tag)
{
    struct detail *row = details_add(details, stereotype->name, tag->name, NULL);
    row->is_settable = true;
    row->is_required = tag->is_required;
    row->choices = tag_choices(details->arena, tag);
    row->remark = arena_printf(details->arena, "%s%s", tag_type_name(tag),
                               tag->is_required ? ", required" : "");
    return row;
}

static void give_value(struct arena *arena, struct detail *row, const struct tag_value *value,
                       const struct part_path *path)
{
    row->value = value->text;
    row->remark = NULL;
    if (value->holder == path_holder(path, false))
        return;
    struct part_path origin = str_equal(value->holder->role, PATH_VALUES_ROLE)
                                  ? path_of_values(arena, value->holder)
                                  : (struct part_path){.root = value->holder};
    row->remark = arena_printf(arena, "from %s", path_text(arena, &origin));
}

struct tags tags_required_first(struct arena *arena, struct tags tags)
{
    struct tags sorted = {0};
    VECTOR_EACH(tag, &tags)
        if (tag->is_required)
            VECTOR_PUSH(arena, &sorted, *tag);
    VECTOR_EACH(tag, &tags)
        if (!tag->is_required)
            VECTOR_PUSH(arena, &sorted, *tag);
    return sorted;
}

void details_add_tags(struct details *details, struct profiles *profiles,
                      const struct stereotype *stereotype, const struct part_path *path)
{
    struct arena *arena = details->arena;
    struct tags tags = tags_of(arena, profiles, stereotype);
    bool has_values = path && stereotype->type;
    struct tag_values values =
        has_values ? tag_values_at(arena, profiles, path) : (struct tag_values){0};
    struct needs needs =
        has_values ? needs_at(arena, profiles, path, stereotype) : (struct needs){0};
    struct map listed = {0}, missing = {0};
    VECTOR_EACH(tag, &tags)
        map_add(arena, &listed, tag->name);
    VECTOR_EACH(tag, &needs.values) {
        map_add(arena, &missing, tag->name);
        if (map_add(arena, &listed, tag->name))
            VECTOR_PUSH(arena, &tags, *tag);
    }
    tags = tags_required_first(arena, tags);
    const struct element *application =
        path ? stereotype_find(path_target(path), stereotype->name) : NULL;
    VECTOR_EACH(tag, &tags) {
        struct detail *row = add_tag(details, stereotype, tag);
        row->is_missing = map_get(&missing, tag->name);
        if (tag_value_find(&values, tag->name))
            give_value(arena, row, tag_value_find(&values, tag->name), path);
        if (tag->property && (row->value = uml_tag_text(arena, application, tag)))
            row->remark = NULL;
    }
    VECTOR_EACH(value, &values) {
        if (map_get(&listed, value->name))
            continue;
        struct detail *row = details_add(details, stereotype->name, value->name, NULL);
        row->is_settable = true;
        give_value(arena, row, value, path);
    }
}

bool workbench_apply(struct workbench *workbench, const struct stereotype *stereotype,
                     const struct part_path *path, bool as_type, struct error *error)
{
    struct profiles *profiles = workbench_profiles(workbench, error);
    if (!profiles || !profile_apply(workbench->arena, profiles, stereotype, path, as_type, error))
        return false;
    const struct profile *profile = stereotype->profile;
    if (!profile->element && !profile->is_added && !profile->is_required) {
        workbench_note(workbench, "added the profile %s, which has %s", profile->name,
                       stereotype->name);
        return profile_add_uri(workbench->store, &workbench->model_folders, profile->uri, error);
    }
    return true;
}

struct strings stereotype_choices(struct arena *arena, const struct workbench *workbench,
                                  bool for_connectors)
{
    struct error ignored = {0};
    struct profiles *profiles = workbench_profiles(workbench, &ignored);
    error_clear(&ignored);
    struct strings names = {0};
    if (!profiles)
        return names;
    bool has_own = documents_of(arena, workbench->store, PROFILE_FORMAT).count > 0;
    if (!has_own)
        profiles_add_built_ins(profiles);
    VECTOR_EACH(profile, profiles) {
        bool is_offered = (*profile)->is_added || ((*profile)->is_required == has_own &&
                                                   !str_equal((*profile)->uri, UA_BASE_URI));
        for (size_t i = 0; is_offered && i < (*profile)->stereotypes.count; i++) {
            const struct stereotype *stereotype = (*profile)->stereotypes.items[i];
            if ((stereotype->type && stereotype->type->node_class == UA_REFERENCE_TYPE) ==
                for_connectors)
                VECTOR_PUSH(arena, &names, arena_copy(arena, stereotype->name));
        }
    }
    VECTOR_SORT(&names, str_compare);
    return names;
}
