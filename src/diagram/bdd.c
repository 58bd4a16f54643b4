/* Block definition diagrams: which classifiers are shown, and the lines between them. */
#include "diagram/builders.h"

#include "model/document.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "model/uml.h"

enum {
    SMALL_PACKAGE = 30,   /* boxes */
    MOST_NEIGHBOURS = 40, /* of each sort */
    FOCUS_LINES = 60,
    USUAL_LINES = 10,
    NEIGHBOUR_LINES = 4
};

struct bdd {
    struct diagram *diagram;
    struct arena arena;
    const struct element *subject;
    struct elements shown; /* in full; boxes beyond these only name what lies outside */
    struct map boxes;      /* by element id */
    struct map ports;      /* by a key: see shared_port() */
    struct map drawn;      /* the ids of properties and associations that have a wire */
};

static bool is_drawable(const struct element *element)
{
    return uml_is(element, "Classifier") && !str_in(element->kind, "Association Extension") &&
           !element_is_hidden(element) && !stereotype_find(element, "PropertySpecificType");
}

static const struct element *bdd_subject(const struct element *element)
{
    if (uml_is(element, "Property"))
        element = uml_is_block(uml_type(element)) ? uml_type(element) : element_owner(element);
    return uml_is(element, "Package") || is_drawable(element) ? element : NULL;
}

struct search {
    struct arena *arena;
    bool enters_packages;
    struct elements members, owners;
    struct map part_types;
};

/* Nested classifiers are members too, but for behaviours and those that only type a part. */
static void consider(struct search *search, struct element *element)
{
    struct arena *arena = search->arena;
    if (uml_is(element, "Package")) {
        struct elements *list = search->enters_packages ? &search->owners : &search->members;
        VECTOR_PUSH(arena, list, element);
        return;
    }
    if (!is_drawable(element) || map_get_id(&search->part_types, element->id) ||
        (uml_is(element, "Behavior") && uml_is(element_owner(element), "Classifier")))
        return;
    VECTOR_PUSH(arena, &search->members, element);
    if (!element_child(element, "nestedClassifier"))
        return;
    VECTOR_PUSH(arena, &search->owners, element);
    EACH_CHILD_IN(property, element, "ownedAttribute")
        if (uml_is_part(property) && element_owner(uml_type(property)) == element)
            map_add_id(arena, &search->part_types, uml_type(property)->id);
}

/* Stops at one more than `most`, having loaded little more of a huge package than that. */
static struct elements members_of(struct arena *arena, const struct element *package,
                                  bool enters_packages, size_t most)
{
    struct search search = {.arena = arena, .enters_packages = enters_packages};
    VECTOR_PUSH(arena, &search.owners, store_element(package->store, package->id));
    for (size_t i = 0; i < search.owners.count; i++) {
        const struct element *last = NULL;
        for (size_t count = CHILDREN_AT_ONCE; count == CHILDREN_AT_ONCE;) {
            struct elements page =
                element_page(arena, search.owners.items[i], last, CHILDREN_AT_ONCE);
            VECTOR_EACH(child, &page) {
                consider(&search, *child);
                if (search.members.count > most)
                    return search.members;
                last = *child;
            }
            count = page.count;
        }
    }
    return search.members;
}

static struct box *box_of(const struct bdd *bdd, const struct element *element)
{
    return element ? map_get_id(&bdd->boxes, element->id) : NULL;
}

static struct box *add_box(struct bdd *bdd, const struct element *element)
{
    struct box *box = map_get_id(&bdd->boxes, element->id);
    if (box || bdd->diagram->boxes.count >= DIAGRAM_BOX_LIMIT)
        return box;
    box = classifier_box(bdd->diagram, element);
    map_put_id(&bdd->arena, &bdd->boxes, element->id, box);
    return box;
}

static void show(struct bdd *bdd, const struct elements *elements, size_t most)
{
    size_t count = 0;
    struct map left_out = {0};
    VECTOR_EACH(element, elements) {
        if (map_get_id(&bdd->boxes, (*element)->id))
            continue;
        if (count++ < most && add_box(bdd, *element))
            VECTOR_PUSH(&bdd->arena, &bdd->shown, *element);
        else
            bdd->diagram->boxes_left_out += map_add_id(&bdd->arena, &left_out, (*element)->id);
    }
}

/* A small tree of packages is drawn as one. */
static void show_package(struct bdd *bdd)
{
    struct elements members = members_of(&bdd->arena, bdd->subject, true, SMALL_PACKAGE);
    if (members.count > SMALL_PACKAGE || !members.count)
        members = members_of(&bdd->arena, bdd->subject, false, DIAGRAM_BOX_LIMIT);
    if (members.count > DIAGRAM_BOX_LIMIT) {
        members.count = DIAGRAM_BOX_LIMIT;
        bdd->diagram->note = "not all are shown: name a block to see it among its neighbours";
    }
    show(bdd, &members, DIAGRAM_BOX_LIMIT);
}

static void offer(struct bdd *bdd, struct elements *list, struct element *element)
{
    if (is_drawable(element))
        VECTOR_PUSH(&bdd->arena, list, element);
}

/* The classifier at the other end of a property's line. */
static struct element *holder_of(const struct element *property)
{
    struct element *owner = element_owner(property);
    return uml_is(owner, "Association") && opposite_end(property) ? uml_type(opposite_end(property))
                                                                  : owner;
}

static void show_neighbourhood(struct bdd *bdd)
{
    struct arena *arena = &bdd->arena;
    struct elements above = uml_lineage(arena, bdd->subject), used = {0}, subtypes = {0},
                    users = {0};
    struct elements realized = uml_realized(arena, bdd->subject);
    VECTOR_EACH(supplier, &realized)
        offer(bdd, &above, *supplier);
    EACH_CHILD_IN(property, bdd->subject, "ownedAttribute")
        if (str_in(uml_word(property), "part reference"))
            offer(bdd, &used, uml_type(property));
    struct elements referrers = element_referrers(arena, bdd->subject, NULL);
    VECTOR_EACH(each, &referrers) {
        const struct element *referrer = *each;
        if (str_in(referrer->kind, "Generalization InterfaceRealization"))
            offer(bdd, &subtypes, element_owner(referrer));
        else if (uml_is(referrer, "Realization"))
            offer(bdd, &subtypes, element_ref(referrer, "client"));
        else if (uml_is(referrer, "Property") && uml_type(referrer) == bdd->subject)
            offer(bdd, &users, holder_of(referrer));
    }
    const struct elements *lists[] = {&above, &used, &subtypes, &users};
    for (size_t i = 0; i < LENGTH(lists); i++)
        show(bdd, lists[i], MOST_NEIGHBOURS);
}

/* What a package's block specializes or realizes is named even if it lies outside. */
static struct box *general_box(struct bdd *bdd, const struct element *general)
{
    struct box *box = box_of(bdd, general);
    if (box || !general || !uml_is(bdd->subject, "Package") ||
        primitive_spelling(&bdd->arena, general))
        return box;
    box = add_box(bdd, general);
    if (!box)
        return NULL;
    const struct element *home = uml_enclosing(element_owner(general), "Package");
    box->shape = BOX_DASHED;
    box->remark =
        home && !str_empty(home->name)
            ? diagram_text(bdd->diagram, arena_printf(&bdd->arena, "(from %s)", home->name))
            : NULL;
    return box;
}

/* Lines of one sort leave a box together, and those from one box (`from`) arrive together. */
static struct port *shared_port(struct bdd *bdd, struct box *box, const char *sort,
                                const struct box *from)
{
    const char *key = arena_printf(&bdd->arena, "%u %s %u", box->figure.number, sort,
                                   from ? from->figure.number : 0);
    struct port *port = map_get(&bdd->ports, key);
    if (!port) {
        port = diagram_add_port(bdd->diagram, box, NULL, NULL);
        map_put(&bdd->arena, &bdd->ports, key, port);
    }
    return port;
}

/* NULL if either box is, or there are too many. Wires of one `sort` share their ports. */
static struct wire *add_wire(struct bdd *bdd, const struct element *element, const char *word,
                             const char *sort, struct box *upper, struct box *lower)
{
    if (!upper || !lower)
        return NULL;
    if (bdd->diagram->wires.count >= DIAGRAM_WIRE_LIMIT) {
        bdd->diagram->wires_left_out++;
        return NULL;
    }
    struct port *from = shared_port(bdd, upper, sort, NULL);
    struct wire *wire =
        diagram_add_wire(bdd->diagram, element, word, from, shared_port(bdd, lower, sort, upper));
    wire->is_directed = true;
    return wire;
}

static void add_inheritance(struct bdd *bdd, const struct element *relation,
                            const struct element *general, struct box *box)
{
    const char *word = uml_is(relation, "Generalization") ? "generalization" : "realization";
    struct wire *wire = add_wire(bdd, relation, word, word, general_box(bdd, general), box);
    if (wire) {
        wire->tips[0] = TIP_TRIANGLE;
        wire->is_dashed = !uml_is(relation, "Generalization");
    }
}

static void add_dependency(struct bdd *bdd, const struct element *dependency, struct box *box)
{
    const struct element *supplier = element_ref(dependency, "supplier");
    struct strings words = shown_stereotypes(&bdd->arena, dependency);
    if (uml_is(dependency, "Realization") && !words.count) {
        add_inheritance(bdd, dependency, supplier, box);
        return;
    }
    struct wire *wire =
        add_wire(bdd, dependency, "dependency", "dependency", box_of(bdd, supplier), box);
    if (!wire)
        return;
    wire->tips[0] = TIP_ARROW;
    wire->is_dashed = true;
    if (!words.count && uml_is(dependency, "Usage"))
        VECTOR_PUSH(&bdd->arena, &words, "use");
    if (words.count)
        diagram_add_label(bdd->diagram, wire, diagram_keywords(bdd->diagram, &words))->near =
            NEAR_SECOND;
}

/* "axes 1..*"; NULL if there is nothing to say. */
static const char *role_text(struct arena *arena, const struct element *end, bool with_name)
{
    struct buffer text = {.arena = arena};
    struct multiplicity bounds = uml_multiplicity(end);
    buffer_add(&text, with_name ? str_or(end->name, "") : "");
    if (bounds.lower != 1 || bounds.upper != 1)
        buffer_join(&text, " ", multiplicity_text(arena, bounds));
    return text.length ? buffer_text(&text) : NULL;
}

static bool is_aggregate(const struct element *end)
{
    return str_in(element_text(end, "aggregation"), "composite shared");
}

static bool is_navigable(const struct element *end)
{
    const struct element *owner = element_owner(end);
    return end && (!uml_is(owner, "Association") || element_ref(owner, "navigableOwnedEnd") == end);
}

/* The line of a property, or of its association if it is the end that the line should lead to. */
static void add_association(struct bdd *bdd, const struct element *end)
{
    const struct element *back = opposite_end(end);
    bool is_back_first =
        !is_aggregate(end) && (is_aggregate(back) || (is_navigable(back) && !is_navigable(end)));
    if (map_get_id(&bdd->drawn, end->id) || is_back_first || (!back && !uml_is_part(end)))
        return;
    bool is_shared = str_equal(element_text(end, "aggregation"), "shared");
    const char *word = is_shared                               ? "aggregation"
                       : is_aggregate(end) || uml_is_part(end) ? "composition"
                                                               : "association";
    /* Tools give the whole of a composition 0..1, which says nothing. */
    const char *back_text = back && (is_navigable(back) || !is_aggregate(end))
                                ? role_text(&bdd->arena, back, is_navigable(back))
                                : NULL;
    bool has_arrow = str_equal(word, "association") && is_navigable(end) && !is_navigable(back);
    const char *sort = back_text   ? arena_printf(&bdd->arena, "%lld", (long long)end->id)
                       : has_arrow ? "reference"
                                   : word;
    struct wire *wire =
        add_wire(bdd, end, word, sort, box_of(bdd, holder_of(end)), box_of(bdd, uml_type(end)));
    if (!wire)
        return;
    map_add_id(&bdd->arena, &bdd->drawn, end->id);
    if (back)
        map_add_id(&bdd->arena, &bdd->drawn, back->id);
    if (!str_equal(word, "association"))
        wire->tips[0] = is_shared ? TIP_HOLLOW_DIAMOND : TIP_DIAMOND;
    wire->tips[1] = has_arrow ? TIP_ARROW : TIP_NONE;
    const char *text = role_text(&bdd->arena, end, true);
    if (text)
        diagram_add_label(bdd->diagram, wire, text)->near = NEAR_SECOND;
    if (back_text)
        diagram_add_label(bdd->diagram, wire, back_text)->near = NEAR_FIRST;
}

static void add_relations(struct bdd *bdd, const struct element *element)
{
    struct box *box = box_of(bdd, element);
    EACH_CHILD(child, element) {
        if (str_equal(child->kind, "Generalization"))
            add_inheritance(bdd, child, element_ref(child, "general"), box);
        else if (str_equal(child->kind, "InterfaceRealization"))
            add_inheritance(bdd, child, element_ref(child, "contract"), box);
        else if (str_equal(child->kind, "Property"))
            add_association(bdd, child);
    }
    struct elements referrers = element_referrers_by(&bdd->arena, element, "client type");
    VECTOR_EACH(each, &referrers) {
        const struct element *referrer = *each;
        if (uml_is(referrer, "Dependency") && !uml_is(referrer, "InterfaceRealization") &&
            element_ref(referrer, "client") == element)
            add_dependency(bdd, referrer, box);
        else if (str_equal(referrer->role, "ownedEnd") && uml_type(referrer) == element)
            add_association(bdd, referrer);
    }
}

static struct diagram *bdd_build(struct arena *arena, const struct element *subject,
                                 const struct diagram_request *request)
{
    struct bdd bdd = {.subject = subject};
    const struct element *package = uml_enclosing(subject, "Package");
    if (request->prefers_package && package) {
        struct elements members = members_of(&bdd.arena, package, false, SMALL_PACKAGE);
        if (members.count <= SMALL_PACKAGE && elements_contain(&members, subject))
            bdd.subject = package;
    }
    struct diagram *diagram = bdd.diagram =
        diagram_create(arena, "bdd", bdd.subject, request->is_ascii);
    diagram->is_top_down = true;
    bool is_package = uml_is(bdd.subject, "Package");
    if (is_package)
        show_package(&bdd);
    else
        show_neighbourhood(&bdd);
    VECTOR_EACH(element, &bdd.shown)
        add_relations(&bdd, *element);
    /* Two boxes fit side by side; the block that it is all about may take the page. */
    int half_page = request->width / 2 - 7;
    VECTOR_EACH(element, &bdd.shown) {
        bool is_subject = *element == bdd.subject;
        diagram->line_width = is_subject ? 2 * half_page : half_page;
        classifier_compartments(diagram, box_of(&bdd, *element), *element, &bdd.drawn,
                                is_subject   ? FOCUS_LINES
                                : is_package ? USUAL_LINES
                                             : NEIGHBOUR_LINES);
    }
    diagram_note_count(diagram, diagram->boxes_left_out, "more element", "not shown");
    diagram_note_count(diagram, diagram->wires_left_out, "more relationship", "not shown");
    if (!diagram->boxes.count)
        diagram->note = "no blocks yet";
    arena_free(&bdd.arena);
    return diagram;
}

const struct diagram_builder bdd_builder = {DIAGRAM_DEFINITION, bdd_subject, bdd_build};
