#include "diagram/builders.h"

#include "model/stereotype.h"
#include "model/uml.h"

void diagram_note_count(struct diagram *diagram, size_t count, const char *noun, const char *what)
{
    if (count)
        diagram->note =
            arena_printf(diagram->arena, "%s%s%zu %s%s %s", str_or(diagram->note, ""),
                         diagram->note ? "; " : "", count, noun, str_plural(count), what);
}

void diagram_note_left_out(struct diagram *diagram, const char *box_noun, const char *wire_noun)
{
    bool is_full = diagram->wires.count >= DIAGRAM_WIRE_LIMIT;
    diagram_note_count(diagram, diagram->boxes_left_out,
                       arena_printf(diagram->arena, "more %s", box_noun), "not shown");
    diagram_note_count(diagram, diagram->wires_left_out, wire_noun,
                       is_full ? "not shown" : "with an end that is not shown");
}

struct wire *diagram_join_boxes(struct diagram *diagram, const struct element *element,
                                const char *word, struct box *from, struct box *to)
{
    if (!from || !to || diagram->wires.count >= DIAGRAM_WIRE_LIMIT) {
        diagram->wires_left_out++;
        return NULL;
    }
    struct port *start = diagram_add_port(diagram, from, NULL, NULL);
    struct wire *wire =
        diagram_add_wire(diagram, element, word, start, diagram_add_port(diagram, to, NULL, NULL));
    wire->is_directed = true;
    return wire;
}

struct strings shown_stereotypes(struct arena *arena, const struct element *element)
{
    struct strings all = stereotype_names(arena, element), shown = {0};
    VECTOR_EACH(name, &all)
        if (!str_in(*name, "PartProperty ReferenceProperty SharedProperty ValueProperty "
                           "ConstraintProperty CustomImageHolder HyperlinkOwner"))
            VECTOR_PUSH(arena, &shown, *name);
    return shown;
}

const char *on_one_line(struct arena *arena, const char *text)
{
    struct strings words = str_split(arena, text, " \t\r\n");
    struct buffer line = {.arena = arena};
    VECTOR_EACH(word, &words)
        buffer_join(&line, " ", *word);
    return buffer_text(&line);
}

bool has_port_with_flow(const struct element *block)
{
    struct arena scratch = {0};
    bool has_one = false;
    EACH_CHILD(port, block)
        has_one = has_one || (uml_is(port, "Port") &&
                              (element_referrers(&scratch, port, "informationSource").count ||
                               element_referrers(&scratch, port, "informationTarget").count));
    arena_free(&scratch);
    return has_one;
}

struct element *opposite_end(const struct element *end)
{
    const struct element *association = element_ref(end, "association");
    if (!association && uml_is(element_owner(end), "Association"))
        association = element_owner(end);
    if (!association)
        return NULL;
    EACH_FEATURE(feature, association)
        if (str_equal(feature->name, "memberEnd") && feature->target != end->id)
            return store_element(end->store, feature->target);
    EACH_CHILD_IN(other, association, "ownedEnd")
        if (other != end)
            return other;
    return NULL;
}
