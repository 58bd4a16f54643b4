/* The last pass of a script: whatever refers from one member to another. */
#include "command/script.h"

#include "command/settings.h"
#include "command/tags.h"
#include "diagram/pin.h"
#include "model/activity.h"
#include "model/behavior.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/value.h"

static void write_set(struct script *script, const char *path, const char *name, const char *value)
{
    struct buffer line = {.arena = script->arena};
    script_option(&line, "set", path);
    script_assignment(&line, name, value);
    if (!str_empty(value))
        script_line(script, &line);
}

static bool is_settable(struct script *script, const struct element *typed, const char *text)
{
    struct error ignored = {0};
    bool ok = value_check_all(script->arena, typed, text, &ignored);
    error_clear(&ignored);
    return ok;
}

static void write_default(struct script *script, const char *path, const struct element *holder,
                          const struct element *typed)
{
    const char *text = uml_default(holder);
    if (!str_empty(text) && !is_settable(script, typed, text))
        script_leave_out(script, typed, arena_printf(script->arena, "the default %s of ", text));
    else
        write_set(script, path, "default", text);
}

static void write_slots(struct script *script, const struct element *instance)
{
    EACH_CHILD_IN(slot, instance, "slot") {
        const struct element *property = element_ref(slot, "definingFeature");
        struct strings values = {0};
        bool holds_objects = uml_is_block(uml_type(property));
        bool is_whole = script_name(script, property) && !str_empty(property->name) &&
                        uml_conforms(uml_declared_type(instance), element_owner(property));
        EACH_CHILD_IN(value, slot, "value") {
            const struct element *other = element_ref(value, "instance");
            const char *text = holds_objects ? script_name(script, other) : uml_value_text(value);
            is_whole =
                is_whole && text &&
                (!holds_objects || uml_conforms(uml_declared_type(other), uml_type(property)));
            VECTOR_PUSH(script->arena, &values, str_or(text, ""));
        }
        /* What `set` was given for a list is kept as one text. */
        const char *list = values.count == 1 && !holds_objects
                               ? values.items[0]
                               : value_list_text(script->arena, property, &values);
        if (is_whole && (holds_objects || is_settable(script, property, list)))
            write_set(script, script_name(script, instance), property->name, list);
        else
            script_leave_out(script, slot, "");
    }
}

/* The tag's values as `apply` takes them; NULL if it would not. */
static const char *tag_text(struct arena *arena, struct profiles *profiles,
                            const struct stereotype *stereotype, const struct element *application,
                            const char *name)
{
    struct tag tag;
    struct error ignored = {0};
    struct strings texts = element_texts(arena, application, name);
    bool ok = texts.count && tag_find(arena, profiles, stereotype, name, &tag);
    VECTOR_EACH(text, &texts)
        ok = ok && tag_check(profiles, &tag, *text, &ignored);
    error_clear(&ignored);
    if (!ok)
        return NULL;
    return tag.property ? str_or(value_list_text(arena, tag.property, &texts), "") : texts.items[0];
}

static void add_tags(struct script *script, struct buffer *line, struct profiles *profiles,
                     const struct stereotype *stereotype, const struct element *application)
{
    struct strings names = {0};
    struct map seen = {0};
    EACH_FEATURE(feature, application)
        if (*feature->name != '@' && !str_starts(feature->name, "base_") &&
            map_add(script->arena, &seen, feature->name))
            VECTOR_PUSH(script->arena, &names, feature->name);
    VECTOR_SORT(&names, str_compare);
    VECTOR_EACH(name, &names) {
        const char *text = tag_text(script->arena, profiles, stereotype, application, *name);
        if (text)
            script_assignment(line, *name, text);
        else
            script_leave_out(script, element_owner(application),
                             arena_printf(script->arena, "the tag %s of ", *name));
    }
}

/* The block that `apply` was given as the stereotype, which the store keeps as a supertype. */
static const char *stereotype_word(struct script *script, struct profiles *profiles,
                                   const struct stereotype *stereotype,
                                   const struct element *application)
{
    if (element_feature(application, "@asType") && !element_flag(application, "@asType"))
        stereotype = companion_at(script->arena, profiles,
                                  &(struct part_path){.root = element_owner(application)});
    return arena_printf(script->arena, "%s::%s", stereotype->profile->name, stereotype->name);
}

static bool write_applications(struct script *script, const char *path,
                               const struct element *holder, struct error *error)
{
    struct strings names = stereotype_names(script->arena, holder);
    VECTOR_EACH(name, &names) {
        const struct element *application = stereotype_find(holder, *name);
        struct buffer line = {.arena = script->arena};
        bool is_sysml = str_equal(application_profile(application), SYSML_PROFILE);
        struct profiles *profiles = is_sysml ? NULL : workbench_profiles(script->workbench, error);
        if (!is_sysml && !profiles)
            return false;
        const struct stereotype *stereotype =
            profiles ? stereotype_of(profiles, application) : NULL;
        bool is_known =
            is_sysml ? uml_is(holder, str_or(sysml_metaclass(*name), ""))
                     : stereotype && (stereotype->type ||
                                      is_document(element_owner(stereotype->profile->element)));
        if (!is_known) {
            script_leave_out(script, holder,
                             arena_printf(script->arena, "the stereotype %s of ", *name));
            continue;
        }
        script_option(&line, "apply",
                      stereotype ? stereotype_word(script, profiles, stereotype, application)
                                 : *name);
        script_word(&line, path);
        if (element_flag(application, "@asType"))
            buffer_add(&line, " --as-type");
        if (stereotype)
            add_tags(script, &line, profiles, stereotype, application);
        script_line(script, &line);
    }
    return true;
}

/* Pins follow from their action, so the script names them without making them. */
static const char *end_name(struct script *script, const struct element *node)
{
    const struct element *end = node ? activity_named_end(node) : NULL;
    const char *action =
        element_ref(end, "@parameter") ? script_name(script, element_owner(end)) : NULL;
    if (end && action)
        return arena_printf(script->arena, "%s::%s", action, str_or(end->name, ""));
    return uml_is_edge_end(end) ? script_name(script, end) : NULL;
}

static void write_pins(struct script *script, const struct element *action)
{
    EACH_CHILD(pin, uml_is(action, "CallAction") && script_name(script, uml_declared_type(action))
                        ? action
                        : NULL) {
        if (!uml_is(pin, "InputPin"))
            continue;
        if (str_equal(pin->role, "target"))
            write_set(script, script_name(script, action), "target", activity_pin_value(pin));
        else if (element_ref(pin, "@parameter"))
            write_set(script, end_name(script, pin), "value", activity_pin_value(pin));
    }
}

/* Supertypes are asked only if there is anything to apply. */
static bool serves_as_stereotype(struct script *script, const struct element *element)
{
    return stereotype_names(script->arena, element).count && companion_is_type(element);
}

static bool write_values(struct script *script, const struct element *element, struct error *error)
{
    const char *name = script_name(script, element);
    const struct element *type = uml_declared_type(element);
    if (type && !uml_is(element, "TypedElement") && !uml_is(element, "DataType") &&
        !uml_is(element, "EnumerationLiteral"))
        write_set(script, name, "type", script_name(script, type));
    write_pins(script, element);
    write_set(script, name, "redefines",
              script_name(script, element_ref(element, "redefinedProperty")));
    if (setting_find(element, "default"))
        write_default(script, name, element, element);
    if (!serves_as_stereotype(script, element) && !write_applications(script, name, element, error))
        return false;
    EACH_CHILD_IN(values, element, PATH_VALUES_ROLE) {
        struct part_path path = path_of_values(script->arena, values);
        const char *text = script_path(script, &path);
        if (!text)
            continue;
        write_default(script, text, values, path_target(&path));
        if (!write_applications(script, text, values, error))
            return false;
    }
    return true;
}

static void add_settings(struct script *script, struct buffer *line, const struct element *link)
{
    static const char *const options[] = {"--name", "--trigger", "--guard", "--effect", "--doc"};
    for (size_t i = 0; i < LENGTH(options); i++)
        script_option(line, options[i],
                      str_or(setting_get(script->arena, link, options[i] + 2), NULL));
}

static void write_edge(struct script *script, const struct element *edge)
{
    struct buffer line = {.arena = script->arena};
    const struct element *source = element_ref(edge, "source"),
                         *target = element_ref(edge, "target");
    const char *metaclass = uml_is(edge, "Transition") ? "StateMachine" : "Activity";
    if (!end_name(script, source) || !end_name(script, target) ||
        str_equal(uml_word(source), "final") || str_equal(uml_word(target), "initial") ||
        uml_enclosing(source, metaclass) != uml_enclosing(target, metaclass)) {
        script_leave_out(script, edge, "");
        return;
    }
    script_option(&line, "connect", end_name(script, source));
    script_word(&line, end_name(script, target));
    script_option(&line, "--flow", script_name(script, element_ref(edge, "@carries")));
    add_settings(script, &line, edge);
    script_line(script, &line);
}

static void write_item_flows(struct script *script, const struct element *connector,
                             const struct part_path *ends)
{
    struct elements flows = element_referrers(script->arena, connector, "realizingConnector");
    VECTOR_EACH(flow, &flows) {
        size_t from = element_ref(*flow, "informationSource") != path_target(&ends[0]) ||
                      element_flag(*flow, "@backward");
        struct elements types = element_refs(script->arena, *flow, "conveyed");
        VECTOR_EACH(type, &types) {
            struct buffer line = {.arena = script->arena};
            script_option(&line, "connect", script_path(script, &ends[from]));
            script_word(&line, script_path(script, &ends[!from]));
            script_option(&line, "--flow", script_name(script, *type));
            if (script_name(script, *type))
                script_line(script, &line);
            else
                script_leave_out(script, *flow, "");
        }
    }
}

static bool write_connector(struct script *script, const struct element *connector,
                            struct map *joined, struct error *error)
{
    struct arena *arena = script->arena;
    struct elements ends = element_children(arena, connector, "end");
    struct part_path paths[2] = {0};
    const char *texts[2] = {0};
    for (size_t i = 0; i < 2 && ends.count == 2; i++) {
        paths[i] = (struct part_path){element_owner(connector), uml_end_path(arena, ends.items[i])};
        texts[i] = paths[i].parts.count && uml_is(paths[i].root, "StructuredClassifier")
                       ? script_path(script, &paths[i])
                       : NULL;
    }
    if (!texts[0] || !texts[1] || str_equal(texts[0], texts[1])) {
        script_leave_out(script, connector, "");
        return true;
    }
    struct buffer line = {.arena = arena};
    script_option(&line, "connect", texts[0]);
    script_word(&line, texts[1]);
    struct strings names = stereotype_names(arena, connector);
    struct profiles *profiles = names.count ? workbench_profiles(script->workbench, error) : NULL;
    const struct ua_node *reference = profiles ? companion_reference(profiles, connector) : NULL;
    if (reference)
        script_option(&line, "--as",
                      arena_printf(arena, "%s::%s",
                                   stereotype_of_type(profiles, reference)->profile->name,
                                   reference->name.text));
    else if (names.count)
        script_leave_out(script, connector,
                         arena_printf(arena, "the stereotype %s of ", names.items[0]));
    add_settings(script, &line, connector);
    size_t first = strcmp(texts[0], texts[1]) > 0;
    if (!map_add(arena, joined, arena_printf(arena, "%s %s", texts[first], texts[!first])))
        buffer_add(&line, " --again");
    script_line(script, &line);
    write_item_flows(script, connector, paths);
    return profiles || !names.count;
}

bool script_write_links(struct script *script, struct error *error)
{
    /* Blocks that serve as stereotypes must do so before they are applied. */
    VECTOR_EACH(member, &script->members)
        if (serves_as_stereotype(script, *member) &&
            !write_applications(script, script_name(script, *member), *member, error))
            return false;
    VECTOR_EACH(member, &script->members)
        if (!write_values(script, *member, error))
            return false;
    VECTOR_EACH(member, &script->members)
        write_slots(script, *member);
    struct map joined = {0};
    VECTOR_EACH(link, &script->links) {
        if (!uml_is(*link, "Connector"))
            write_edge(script, *link);
        else if (!write_connector(script, *link, &joined, error))
            return false;
    }
    VECTOR_EACH(member, &script->members) {
        struct strings pins = pin_commands(script->arena, *member);
        VECTOR_EACH(pin, &pins)
            fprintf(script->stream, "%s\n", *pin);
    }
    return true;
}
