/* Adding and looking at profiles. */
#include "base/path.h"
#include "command/command.h"
#include "command/importer.h"
#include "command/report.h"
#include "command/tags.h"
#include "model/document.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "profile/add.h"
#include "profile/slot.h"
#include "ua/built-in.h"

static bool add_uml_profile(struct workbench *workbench, const char *path, struct error *error)
{
    const struct element *document = import_path(workbench, path, error);
    for (const struct element *element = document; element;
         element = element_walk(element, document))
        if (uml_is(element, "Stereotype"))
            return true;
    return document &&
           fail(error, (struct place){path, 0}, "this is neither a NodeSet nor a UML profile");
}

static bool add_file(struct workbench *workbench, const char *path, struct error *error)
{
    struct input input;
    struct xml_tag root = {0};
    if (!input_load(&input, path, error))
        return false;
    bool ok = archive_is_zip(&input) || (input_decode(&input, NULL, error) &&
                                         xml_read_root(workbench->arena, &input, &root, error));
    if (ok && str_equal(root.name, "UANodeSet"))
        ok = profile_add_nodeset(workbench->store, &workbench->model_folders, &input, error);
    else if (ok)
        ok = add_uml_profile(workbench, path, error);
    input_free(&input);
    return ok;
}

static bool run_profile_add(struct workbench *workbench, const struct args *args,
                            struct error *error)
{
    struct arena *arena = workbench->arena;
    const char *name = args_text(args, "NAME-or-NODESET");
    const struct ua_built_in *built_in =
        ua_find_built_in(str_equal_nocase(name, "CSRobotics") ? "robotics" : name);
    const char *uri = built_in                                          ? built_in->uri
                      : strstr(name, "://") || str_starts(name, "urn:") ? name
                                                                        : NULL;
    const char *path = path_join(arena, workbench->folder, name);
    if (!uri && !strpbrk(name, "./") && !path_is_file(path)) {
        struct suggestion suggestion = {.word = name};
        for (built_in = ua_built_ins; built_in->name; built_in++)
            suggestion_offer(&suggestion, built_in->name);
        error_set(error, NOWHERE, "%s is neither a built-in profile nor a file", name);
        error->hint = "the built-in ones are robotics, di, ia and machinery";
        error_set_suggestion(error, &suggestion);
        return false;
    }
    return uri ? profile_add_uri(workbench->store, &workbench->model_folders, uri, error)
               : add_file(workbench, path, error);
}

const struct command command_profile_add = {
    .name = "profile add",
    .family = FAMILY_PROFILES,
    .summary = "use a companion specification or a UML profile",
    .description =
        "The built-in ones are robotics (shown as CSRobotics), di, ia and machinery. The store "
        "keeps a NodeSet, and those that it requires, which are found by their model URI.",
    .example = "profile add machinery",
    .params =
        (const struct param[]){
            {"NAME-or-NODESET", PARAM_PROFILE,
             .help = "a built-in name, a model URI, a NodeSet or a .profile.uml file"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .run = run_profile_add,
};

/* Meeting every application brings in the profiles that an imported model relies on. */
static struct map profiles_applied(struct workbench *workbench, struct profiles *profiles)
{
    struct map applied = {0};
    struct elements documents = documents_of(workbench->arena, workbench->store, UML_FORMAT);
    VECTOR_EACH(document, &documents) {
        for (const struct element *element = *document; element;
             element = element_walk(element, *document)) {
            const struct stereotype *stereotype =
                is_application(element) ? stereotype_of(profiles, element) : NULL;
            if (stereotype)
                map_add_id(workbench->arena, &applied, (intptr_t)stereotype->profile);
            if (str_equal(element->kind, "Stereotype"))
                profiles_add_uml(profiles, element);
        }
    }
    return applied;
}

static bool run_profile_list(struct workbench *workbench, const struct args *args,
                             struct error *error)
{
    (void)args;
    struct profiles *profiles = workbench_profiles(workbench, error);
    if (!profiles)
        return false;
    struct map applied = profiles_applied(workbench, profiles);
    profiles_add_built_ins(profiles);
    struct json json = {.stream = workbench->out};
    struct table table = {.arena = workbench->arena, .columns = 4};
    if (workbench->json)
        json_array(&json, NULL);
    VECTOR_EACH(item, profiles) {
        const struct profile *profile = *item;
        const char *state = profile->is_added || map_get_id(&applied, (intptr_t)profile) ? "in use"
                            : profile->is_required ? "required"
                                                   : "available";
        if (!workbench->json) {
            table_add(&table, profile->name, profile->version, state, profile->uri);
            continue;
        }
        json_object(&json, NULL);
        json_string(&json, "name", profile->name);
        json_string(&json, "uri", profile->uri);
        json_string(&json, "version", profile->version);
        json_string(&json, "state", state);
        json_integer(&json, "stereotypes", (int64_t)profile->stereotypes.count);
        json_end_object(&json);
    }
    if (workbench->json)
        json_end_array(&json);
    report_table(workbench, &table);
    return true;
}

const struct command command_profile_list = {
    .name = "profile list",
    .family = FAMILY_PROFILES,
    .summary = "list the profiles in use and the built-in ones",
    .example = "profile list",
    .run = run_profile_list,
};

static const char *extended(const struct stereotype *stereotype)
{
    if (!stereotype->type)
        return "UML";
    return stereotype->type->node_class == UA_REFERENCE_TYPE       ? "connector"
           : stereotype->type->is_abstract && !stereotype->element ? "abstract"
                                                                   : "block";
}

static const char *general_name(struct arena *arena, struct profiles *profiles,
                                const struct stereotype *stereotype)
{
    struct stereotypes generals = stereotype_generals(arena, profiles, stereotype);
    return generals.count ? generals.items[0]->name : NULL;
}

/* Its places for parts, but for the base model's plain folders and objects. */
static struct slots places_of(struct arena *arena, struct profiles *profiles,
                              const struct stereotype *stereotype)
{
    struct slots places = {0};
    const struct slots *slots =
        stereotype->type ? slots_of(profiles, stereotype) : &(struct slots){0};
    VECTOR_EACH(slot, slots)
        if (slot->is_placeholder || slot->type->id.ns != 0)
            VECTOR_PUSH(arena, &places, *slot);
    return places;
}

static const char *multiplicity_of(const struct slot *slot)
{
    return slot->is_required ? "1..*" : slot->is_placeholder ? "0..*" : "0..1";
}

static void json_member(struct json *json, const char *name, const char *type, bool is_required)
{
    json_object(json, NULL);
    json_string(json, "name", name);
    json_string(json, "type", type);
    json_bool(json, "required", is_required);
}

static void json_stereotype(struct json *json, struct arena *arena, struct profiles *profiles,
                            const struct stereotype *stereotype)
{
    struct tags tags = tags_required_first(arena, tags_of(arena, profiles, stereotype));
    struct slots places = places_of(arena, profiles, stereotype);
    json_object(json, NULL);
    json_string(json, "name", stereotype->name);
    json_string(json, "profile", stereotype->profile->name);
    json_string(json, "kind", extended(stereotype));
    json_string(json, "general", general_name(arena, profiles, stereotype));
    json_array(json, "tags");
    VECTOR_EACH(tag, &tags) {
        struct strings choices = tag_choices(arena, tag);
        json_member(json, tag->name, tag_type_name(tag), tag->is_required);
        json_strings(json, "choices", &choices);
        json_end_object(json);
    }
    json_end_array(json);
    json_array(json, "parts");
    VECTOR_EACH(slot, &places) {
        json_member(json, slot->name, slot->type->name.text, slot->is_required);
        json_string(json, "multiplicity", multiplicity_of(slot));
        json_end_object(json);
    }
    json_end_array(json);
    json_end_object(json);
}

static void print_section(struct workbench *workbench, const char *title, const struct table *table)
{
    if (table->cells.count)
        report_line(workbench, "%s", title);
    report_table(workbench, table);
}

static void print_stereotype(struct workbench *workbench, struct profiles *profiles,
                             const struct stereotype *stereotype)
{
    struct arena *arena = workbench->arena;
    const char *general = general_name(arena, profiles, stereotype);
    report_line(workbench, "%s::%s (%s)%s%s", stereotype->profile->name, stereotype->name,
                extended(stereotype), general ? ", specializes " : "", str_or(general, ""));
    struct details rows = {.arena = arena};
    details_add_tags(&rows, profiles, stereotype, NULL);
    struct slots places = places_of(arena, profiles, stereotype);
    struct table tags = {.arena = arena, .columns = 3, .indent = 2}, parts = tags;
    VECTOR_EACH(row, &rows) {
        struct buffer choices = {.arena = arena};
        VECTOR_EACH(choice, &row->choices)
            buffer_join(&choices, " ", word_quote(arena, *choice));
        table_add(&tags, row->name, row->remark, buffer_text(&choices));
    }
    VECTOR_EACH(slot, &places)
        table_add(&parts, slot->name, slot->type->name.text, multiplicity_of(slot));
    print_section(workbench, "tags", &tags);
    print_section(workbench, "parts", &parts);
}

static bool show_profile(struct workbench *workbench, struct profiles *profiles,
                         const struct profile *profile, struct error *error)
{
    struct json json = {.stream = workbench->out};
    struct table table = {.arena = workbench->arena, .columns = 3, .indent = 2};
    if (workbench->json) {
        VECTOR_EACH(stereotype, &profile->stereotypes)
            if (!members_check_size(profiles, *stereotype, error))
                return false;
        json_object(&json, NULL);
        json_string(&json, "name", profile->name);
        json_string(&json, "uri", profile->uri);
        json_array(&json, "stereotypes");
        VECTOR_EACH(stereotype, &profile->stereotypes)
            json_stereotype(&json, workbench->arena, profiles, *stereotype);
        json_end_array(&json);
        json_end_object(&json);
        return true;
    }
    report_line(workbench, "%s %s %s", profile->name, str_or(profile->version, "-"),
                str_or(profile->uri, ""));
    VECTOR_EACH(stereotype, &profile->stereotypes)
        table_add(&table, (*stereotype)->name, extended(*stereotype),
                  general_name(workbench->arena, profiles, *stereotype));
    report_table(workbench, &table);
    return true;
}

static bool run_profile_show(struct workbench *workbench, const struct args *args,
                             struct error *error)
{
    const char *name = args_text(args, "NAME");
    struct profiles *profiles = workbench_profiles(workbench, error);
    if (!profiles)
        return false;
    struct map applied = profiles_applied(workbench, profiles);
    profiles_add_built_ins(profiles);
    size_t shown = 0;
    for (size_t i = 0; i < profiles->count; i++) {
        const struct profile *profile = profiles->items[i];
        if (name ? profile == profile_find(profiles, name)
                 : profile->is_added || map_get_id(&applied, (intptr_t)profile)) {
            if (!show_profile(workbench, profiles, profile, error))
                return false;
            shown++;
        }
    }
    if (shown || !name)
        return shown || fail(error, NOWHERE,
                             "no profile is in use: name one, as in `profile show robotics`");
    const struct stereotype *stereotype = stereotype_resolve(profiles, name, error);
    if (!stereotype || !members_check_size(profiles, stereotype, error))
        return false;
    if (workbench->json)
        json_stereotype(&(struct json){.stream = workbench->out}, workbench->arena, profiles,
                        stereotype);
    else
        print_stereotype(workbench, profiles, stereotype);
    return true;
}

const struct command command_profile_show = {
    .name = "profile show",
    .family = FAMILY_PROFILES,
    .summary = "list a profile's stereotypes, or a stereotype's tags and parts",
    .example = "profile show robotics\nprofile show AxisType",
    .params =
        (const struct param[]){
            {"NAME", PARAM_STEREOTYPE,
             .help = "a profile or a stereotype; by default each profile in use",
             .is_optional = true},
            {0},
        },
    .run = run_profile_show,
};
