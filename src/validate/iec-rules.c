#include "validate/iec-rules.h"

#include "base/map.h"
#include "iec61499/data-type.h"
#include "iec61499/iec.h"
#include "model/name.h"

struct rules {
    struct arena *arena;
    struct findings *findings;
    struct map begun, finished; /* the ids of types */
    struct map names;           /* owner, role and name of what must be unique */
    struct map fed;             /* the inputs that have a source */
    struct map surveyed, hosts; /* the ids of applications; of what is or holds a mapped block */
    size_t suggestions;
};

static const char *text_of(const struct element *element, const char *feature)
{
    return str_or(element_text(element, feature), "");
}

/* Something unnamed is told of under the name of what it is in. */
static struct finding *report(struct rules *rules, enum severity severity,
                              const struct element *element, const char *rule, const char *message)
{
    const struct element *named = element;
    while (!named->name && element_owner(named))
        named = element_owner(named);
    struct finding *finding = findings_about(rules->findings, severity, named, rule, "%s", message);
    finding->at = element->at;
    finding->element = element->id;
    return finding;
}

#define WARN(rules, element, rule, ...)                                                            \
    report((rules), SEVERITY_WARNING, (element), (rule), arena_printf((rules)->arena, __VA_ARGS__))

static void suggest(struct rules *rules, struct finding *finding, const char *word,
                    const struct element *holder, const char *kind)
{
    enum { MOST_SUGGESTIONS = 100 }; /* each takes a scan */
    if (rules->suggestions++ >= MOST_SUGGESTIONS)
        return;
    struct suggestion nearest = {.word = word};
    EACH_CHILD(child, holder)
        if (child->name && str_equal(child->kind, kind) && !element_flag(child, IEC_STUB))
            suggestion_offer(&nearest, child->name);
    if (nearest.best)
        finding->hint = arena_printf(rules->findings->arena, "did you mean %s?", nearest.best);
}

/* Whether the pin is sound to compare. The pins of a stub cannot be known, and 4diac gives blocks
 * pins for the members of structures. */
static bool check_pin(struct rules *rules, const struct element *user, const struct element *pin)
{
    if (!element_flag(pin, IEC_STUB))
        return true;
    const struct element *block = element_owner(pin), *type = element_ref(block, "type");
    if (element_flag(block, IEC_STUB) || (!type && !iec_is(block, "SubApp")) ||
        strchr(pin->name, '.') || element_text(block, "Attribute.StructuredType"))
        return false;
    suggest(rules,
            WARN(rules, user, "iec-unknown-pin", "%s%s%s has no pin %s", str_or(block->name, ""),
                 type ? " : " : "", type ? str_or(type->name, "") : "", pin->name),
            pin->name, type ? type : block, pin->kind);
    return false;
}

struct end {
    const struct element *block, *pin;
    bool is_declared;
};

static struct end check_end(struct rules *rules, const struct element *connection, bool is_source)
{
    const char *written = text_of(connection, is_source ? "Source" : "Destination");
    struct end end = {element_ref(connection, is_source ? "source-block" : "destination-block"),
                      .pin = element_ref(connection, is_source ? "source" : "destination")};
    const char *dot = strrchr(written, '.');
    if (end.pin && iec_pin_list(end.pin)) {
        end.is_declared = check_pin(rules, connection, end.pin);
        return end;
    }
    if (!*written) {
        WARN(rules, connection, "iec-unknown-pin", "the connection has no %s",
             is_source ? "source" : "destination");
    } else if (dot) {
        const char *name = arena_copy_n(rules->arena, written, (size_t)(dot - written));
        suggest(rules, WARN(rules, connection, "iec-unknown-block", "there is no block %s", name),
                name, element_owner(connection), "iec:FB");
    } else {
        WARN(rules, connection, "iec-unknown-pin", "the interface has no pin %s", written);
    }
    return (struct end){0};
}

/* From within, the pins of the interface and of a plug face the other way. */
static bool faces_right(struct end end, bool is_source)
{
    const struct iec_pin_list *list = iec_pin_list(end.pin);
    bool is_mirrored = !end.block || str_equal(iec_original(end.block)->role, "Plugs");
    return is_source != is_mirrored ? list->is_output : list->is_input;
}

static const char *type_text(struct rules *rules, const struct element *pin)
{
    const char *size = element_text(pin, "ArraySize");
    return arena_printf(rules->arena, size ? "%s [%s]" : "%s", text_of(pin, "Type"), size);
}

/* Tells whether this is the first use of a pin, of one block, among the children of an owner. */
static bool is_first_use(struct rules *rules, const struct element *user,
                         const struct element *block, const struct element *pin)
{
    return map_add(rules->arena, &rules->fed,
                   arena_printf(rules->arena, "%lld %lld %lld", (long long)user->owner_id,
                                (long long)(block ? block->id : 0), (long long)pin->id));
}

static void check_parameter(struct rules *rules, const struct element *parameter)
{
    const struct element *pin = element_ref(parameter, "pin");
    if (!check_pin(rules, parameter, pin) || !iec_pin_list(pin) ||
        !element_text(parameter, "Value"))
        return;
    if (iec_pin_list(pin)->flow != IEC_DATA)
        WARN(rules, parameter, "iec-bad-value", "only a variable takes a value");
    else if (!is_first_use(rules, parameter, element_owner(parameter), pin))
        WARN(rules, parameter, "iec-two-sources", "an earlier parameter gives the pin its value");
}

static void check_mapping(struct rules *rules, const struct element *mapping)
{
    const struct element *resource = element_ref(element_ref(mapping, "from"), "resource");
    if (resource && element_ref(mapping, "to") && resource != element_ref(mapping, "to"))
        WARN(rules, mapping, "iec-bad-mapping", "a later mapping puts %s on %s instead",
             text_of(mapping, "From"), str_or(resource->name, "another resource"));
}

static void check_connection(struct rules *rules, const struct element *connection)
{
    struct end from = check_end(rules, connection, true), to = check_end(rules, connection, false);
    if (!from.pin || !to.pin)
        return;
    const char *label = iec_label(rules->arena, connection);
    enum iec_flow flow = iec_pin_list(from.pin)->flow, other = iec_pin_list(to.pin)->flow;
    if (flow != other) {
        report(rules, SEVERITY_ERROR, connection, "iec-mixed-connection",
               arena_printf(rules->arena, "%s connects %s pin to %s pin", label,
                            name_article(rules->arena, iec_flow_word(flow)),
                            name_article(rules->arena, iec_flow_word(other))));
        return;
    }
    if (flow != iec_connection_flow(connection))
        WARN(rules, connection, "iec-wrong-list", "%s joins %s pins, but stands among the %s",
             label, iec_flow_word(flow), connection->role);
    if (!faces_right(from, true) || !faces_right(to, false))
        WARN(rules, connection, "iec-wrong-direction",
             "%s does not lead from an output to an input", label);
    else if (flow == IEC_DATA && !is_first_use(rules, connection, to.block, to.pin))
        WARN(rules, connection, "iec-two-sources", "%s leads to an input that is connected already",
             label);
    bool fits = flow == IEC_DATA ? iec_is_assignable(rules->arena, from.pin, to.pin)
                                 : flow == IEC_EVENT ||
                                       element_ref(from.pin, "type") == element_ref(to.pin, "type");
    if (from.is_declared && to.is_declared && !fits)
        WARN(rules, connection, "iec-incompatible-types", "%s connects %s to %s", label,
             type_text(rules, from.pin), type_text(rules, to.pin));
}

static void check_event(struct rules *rules, const struct element *event)
{
    struct strings names = element_texts(rules->arena, event, "With");
    struct elements variables = element_refs(rules->arena, event, "with");
    size_t next = 0;
    VECTOR_EACH(name, &names) {
        const struct element *variable = next < variables.count ? variables.items[next] : NULL;
        if (variable && (str_equal_nocase(str_or(variable->name, ""), *name) ||
                         str_equal(variable->key, *name + (**name == '$'))))
            next++;
        else
            WARN(rules, event, "iec-unknown-pin", "there is no variable %s for it to go with",
                 *name);
    }
}

/* Names that should have become references. */
static void check_names(struct rules *rules, const struct element *element)
{
    static const struct {
        const char *tag, *feature, *reference, *rule, *word;
    } names[] = {
        {"ECAction", "Algorithm", "algorithm", "iec-unknown-algorithm", "algorithm"},
        {"ECAction", "Output", "output", "iec-unknown-pin", "event"},
        {"ECTransition", "Source", "source", "iec-unknown-state", "state"},
        {"ECTransition", "Destination", "destination", "iec-unknown-state", "state"},
        {"Mapping", "From", "from", "iec-bad-mapping", "block"},
        {"Mapping", "To", "to", "iec-bad-mapping", "resource"},
        {"Link", "CommResource", "from", "iec-bad-mapping", "device"},
        {"Link", "SegmentName", "to", "iec-bad-mapping", "segment"},
    };
    for (size_t i = 0; i < LENGTH(names); i++)
        if (iec_is(element, names[i].tag) && element_text(element, names[i].feature) &&
            !element_ref(element, names[i].reference))
            WARN(rules, element, names[i].rule, "there is no %s %s", names[i].word,
                 element_text(element, names[i].feature));
    if (element->name && !iec_is(element, "Parameter " IEC_TYPE_TAGS) &&
        !map_add(rules->arena, &rules->names,
                 arena_printf(rules->arena, "%lld %s %s", (long long)element->owner_id,
                              str_or(element->role, ""), element->name)))
        WARN(rules, element, "iec-duplicate-name", "an earlier one has the same name");
}

static void find_hosts(struct rules *rules, const struct element *application)
{
    if (!map_add_id(rules->arena, &rules->surveyed, application->id))
        return;
    for (const struct element *at = application; at; at = element_walk(at, application)) {
        const struct element *host = element_feature(at, "resource") ? at : NULL;
        while (host && map_add_id(rules->arena, &rules->hosts, host->id))
            host = element_owner(host);
    }
}

/* Of a subapplication that is unmapped as a whole, the blocks are not told again. */
static void check_mapped(struct rules *rules, const struct element *block)
{
    const struct element *owner = element_owner(block), *top = owner;
    while (iec_is(top, "SubApp"))
        top = element_owner(top);
    if (!iec_is(top, "Application"))
        return;
    find_hosts(rules, top);
    if (!iec_resource(block) && !map_get_id(&rules->hosts, block->id) &&
        (owner == top || map_get_id(&rules->hosts, owner->id)))
        WARN(rules, block, "iec-unmapped-block", "it is mapped to no resource");
}

static void check_tree(struct rules *rules, const struct element *top, int depth);

static void check_type_of(struct rules *rules, const struct element *user, int depth)
{
    const struct element *type = element_ref(user, "type");
    if (element_flag(type, IEC_STUB))
        WARN(rules, user, "iec-unknown-type", "no file declares its type %s",
             text_of(user, "Type"));
    else if (!type && iec_is(user, "FB"))
        WARN(rules, user, "iec-unknown-type", "it has no type");
    if (!type || map_get_id(&rules->finished, type->id))
        return;
    if (map_get_id(&rules->begun, type->id))
        report(rules, SEVERITY_ERROR, user, "iec-recursive-type",
               arena_printf(rules->arena, "through it, %s contains itself", type->name));
    else if (depth < IEC_NESTING_LIMIT)
        check_tree(rules, type, depth + 1);
}

static void check_tree(struct rules *rules, const struct element *top, int depth)
{
    if (!map_add_id(rules->arena, &rules->begun, top->id))
        return;
    /* What a resource repeats is checked in its application. */
    for (const struct element *at = top; at;
         at = iec_original(at) != at ? element_skip(at, top) : element_walk(at, top)) {
        if (iec_original(at) != at || element_flag(at, IEC_STUB))
            continue;
        check_names(rules, at);
        check_type_of(rules, at, depth);
        if (iec_is(at, "Connection"))
            check_connection(rules, at);
        else if (iec_is(at, "Parameter"))
            check_parameter(rules, at);
        else if (iec_is(at, "Mapping"))
            check_mapping(rules, at);
        else if (iec_is(at, "Event"))
            check_event(rules, at);
        else if (iec_is(at, "FB SubApp"))
            check_mapped(rules, at);
    }
    map_add_id(rules->arena, &rules->finished, top->id);
}

static void check_units(struct rules *rules, const struct element *root)
{
    if (iec_unit(root)) {
        check_tree(rules, root, 0);
        return;
    }
    EACH_CHILD(child, root)
        check_units(rules, child);
}

void iec_check(const struct element *root, struct findings *findings)
{
    struct arena arena = {0};
    check_units(&(struct rules){&arena, .findings = findings}, root);
    arena_free(&arena);
}
