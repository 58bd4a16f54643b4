#include "diff/facts.h"

#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* How deep the hidden parts of an element are told apart by name. */
enum { PREFIX_DEPTH = 8 };

static void add_fact(struct arena *arena, struct facts *facts, const char *feature,
                     const char *text, const char *key)
{
    struct fact *fact = map_get(&facts->by_feature, feature);
    if (!fact) {
        fact = ARENA_NEW(arena, struct fact);
        *fact = (struct fact){feature, {.arena = arena}, {.arena = arena}};
        map_put(arena, &facts->by_feature, feature, fact);
        VECTOR_PUSH(arena, facts, fact);
    }
    buffer_join(&fact->text, ", ", text);
    buffer_join(&fact->key, "\n", str_or(key, text));
}

const char *element_title(struct arena *arena, const struct element *element)
{
    if (is_external(element))
        return str_or(element->name, str_or(element_text(element, "href"), "?"));
    if (!str_empty(element->name))
        return name_qualified(arena, element);
    const struct element *owner = element_owner(element);
    while (owner && name_is_transparent(owner))
        owner = element_owner(owner);
    const char *label = strchr(element->kind, ':') ? element->kind : name_label(arena, element);
    return owner ? arena_printf(arena, "%s in %s", label, name_qualified(arena, owner)) : label;
}

static const char *dotted(struct arena *arena, const char *prefix, const char *name)
{
    return *prefix ? arena_printf(arena, "%s.%s", prefix, name) : name;
}

static void add_features(const struct map *twins, struct arena *arena, struct facts *facts,
                         const struct element *element, const char *prefix)
{
    EACH_FEATURE(feature, element) {
        if (feature->name[0] == '@' || str_in(feature->name, "xmi:uuid FileName"))
            continue;
        const struct element *target = store_element(element->store, feature->target);
        const struct element *twin = map_get_id(twins, (intptr_t)target);
        /* Twins have one key, whatever they are called. */
        const char *key =
            twin ? arena_printf(arena, "%p", (void *)(twin < target ? twin : target)) : NULL;
        bool is_hidden = target && !is_external(target) && element_is_hidden(target);
        if (!is_hidden)
            add_fact(arena, facts, dotted(arena, prefix, feature->name),
                     target ? element_title(arena, target) : str_or(feature->text, ""), key);
    }
}

/* What tools write by themselves, and differently. */
static bool is_tool_data(const struct element *element)
{
    return str_starts(element->role, "@xml") ||
           str_in(element->role, "eAnnotations packageImport profileApplication");
}

/* What is kept in hidden children is said of the element itself. */
static void add_parts(const struct map *twins, struct arena *arena, struct facts *facts,
                      const struct element *element, const char *prefix, int depth)
{
    add_features(twins, arena, facts, element, prefix);
    EACH_CHILD(child, element) {
        if ((!depth && !element_is_hidden(child)) || is_tool_data(child) || depth == PREFIX_DEPTH ||
            str_in(child->role, "lowerValue upperValue"))
            continue;
        const char *name = is_application(child) ? application_stereotype(child)
                                                 : str_or(child->role, child->kind);
        name = dotted(arena, prefix, name + (*name == '@'));
        if (is_application(child))
            add_fact(arena, facts, dotted(arena, prefix, "stereotypes"),
                     application_stereotype(child), NULL);
        if (uml_is(child, "ValueSpecification") && uml_value_text(child))
            add_fact(arena, facts, name, uml_value_text(child), NULL);
        else
            add_parts(twins, arena, facts, child,
                      str_empty(child->name) ? name : dotted(arena, name, child->name), depth + 1);
    }
    if (uml_is(element, "MultiplicityElement"))
        add_fact(arena, facts, dotted(arena, prefix, "multiplicity"),
                 multiplicity_text(arena, uml_multiplicity(element)), NULL);
}

struct facts facts_of(const struct map *twins, struct arena *arena, const struct element *element)
{
    struct facts facts = {0};
    add_fact(arena, &facts, "kind", element->kind, NULL);
    add_parts(twins, arena, &facts, element, "", 0);
    return facts;
}
