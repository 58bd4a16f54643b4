#include "command/details.h"

#include "command/importer.h"
#include "command/settings.h"
#include "command/tags.h"
#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* `ls` lists the rest; a package may have a million. */
enum { MEMBERS_SHOWN = 200 };

struct detail *details_add(struct details *details, const char *section, const char *name,
                           const char *value)
{
    VECTOR_PUSH(details->arena, details,
                (struct detail){.section = section, .name = name, .value = value});
    return &details->items[details->count - 1];
}

static void add_target(struct details *details, const char *section, const char *name,
                       const struct element *target)
{
    const char *text = str_empty(target->name) ? element_label(details->arena, target)
                                               : name_qualified(details->arena, target);
    details_add(details, section, name, text)->target = is_external(target) ? 0 : target->id;
}

static void add_features(struct details *details, const char *section,
                         const struct element *element, const char *known)
{
    EACH_FEATURE(feature, element) {
        const struct element *target = store_element(element->store, feature->target);
        if (*feature->name == '@' || str_in(feature->name, known))
            continue;
        if (target)
            add_target(details, section, feature->name, target);
        else if (feature->text)
            details_add(details, section, feature->name, feature->text);
    }
}

void details_add_features(struct details *details, const struct element *element)
{
    add_features(details, NULL, element, NULL);
}

static void add_settings(struct details *details, const struct part_path *path)
{
    const struct element *element = path_target(path);
    for (const struct setting *setting = settings; setting->name; setting++) {
        if (!setting_applies(setting, element) || str_equal(setting->name, "name"))
            continue;
        const char *value = str_equal(setting->name, "default")
                                ? path_default(details->arena, path)
                                : setting->get(details->arena, setting, element);
        struct detail *row = details_add(details, NULL, setting->name, value);
        const struct element *type = str_equal(setting->name, "type") ? uml_type(element) : NULL;
        row->target = type && !is_external(type) ? type->id : 0;
        row->is_settable = true;
        row->choices = str_split(details->arena, setting->choices, " ");
    }
    struct elements generals =
        uml_generals(details->arena, uml_is(element, "Classifier") ? element : NULL);
    VECTOR_EACH(general, &generals)
        add_target(details, NULL, "specializes", *general);
    struct elements realized = uml_realized(details->arena, uml_is_block(element) ? element : NULL);
    VECTOR_EACH(supplier, &realized)
        add_target(details, NULL, "realizes", *supplier);
    add_features(
        details, NULL, element,
        "type classifier aggregation isAbstract isConjugated isReadOnly URI direction guard body "
        "redefinedProperty submachine incoming outgoing");
}

static bool add_stereotypes(struct workbench *workbench, struct details *details,
                            const struct part_path *path, struct error *error)
{
    struct tagging tagging;
    if (!tagging_at(workbench, path, &tagging, error))
        return false;
    VECTOR_EACH(stereotype, &tagging.stereotypes) {
        details_add(details, (*stereotype)->name, "", "");
        details_add_tags(details, tagging.profiles, *stereotype, path);
    }
    struct strings names = stereotype_names(details->arena, path_target(path));
    VECTOR_EACH(name, &names) {
        const struct element *application = stereotype_find(path_target(path), *name);
        if (tagging.profiles && stereotype_of(tagging.profiles, application))
            continue;
        details_add(details, *name, "", "");
        add_features(details, *name, application, NULL);
    }
    return true;
}

struct elements details_page(struct arena *arena, const struct element *owner, bool *has_more)
{
    struct elements members = element_page(arena, owner, NULL, MEMBERS_SHOWN + 1);
    *has_more = members.count > MEMBERS_SHOWN;
    members.count -= *has_more;
    return members;
}

void details_add_more(struct details *details)
{
    details_add(details, "members", "", "...")->remark = "`ls` lists all";
}

static void add_members(struct details *details, const struct element *element)
{
    struct arena *arena = details->arena;
    bool has_more;
    struct elements members = details_page(arena, element, &has_more);
    struct elements inherited =
        uml_members(arena, uml_is(element, "Classifier") && !has_more ? element : NULL, "Feature");
    VECTOR_EACH(member, &inherited)
        if ((*member)->owner_id != element->id)
            VECTOR_PUSH(arena, &members, *member);
    VECTOR_EACH(item, &members) {
        const struct element *member = *item;
        if (element_is_hidden(member) ||
            str_in(member->role, "generalization interfaceRealization ownedComment"))
            continue;
        struct detail *row =
            details_add(details, "members", uml_word(member), element_label(arena, member));
        row->target = member->id;
        if (member->owner_id != element->id)
            row->remark =
                arena_printf(arena, "from %s", str_or(element_owner(member)->name, "a supertype"));
    }
    if (has_more)
        details_add_more(details);
}

bool details_collect(struct workbench *workbench, const struct part_path *path,
                     struct details *details, struct error *error)
{
    const struct element *element = path_target(path);
    const struct importer *importer = importer_of(element);
    if (uml_is(element, "Element")) {
        add_settings(details, path);
        if (!add_stereotypes(workbench, details, path, error))
            return false;
    } else if (importer && importer->describe) {
        return importer->describe(workbench, element, details, error);
    } else {
        details_add_features(details, element);
    }
    add_members(details, element);
    return true;
}
