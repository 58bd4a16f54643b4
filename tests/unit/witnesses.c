/* The semantic diff against a conformance checker: on random models, where it must also agree with
 * brute force, and on released ones. */
#include "base/path.h"
#include "diff/diff.h"
#include "nodeset/library.h"
#include "tests/unit/conformance.h"
#include "ua/build.h"

#include <setjmp.h>
#include <stdlib.h>

#undef fail /* cmocka has its own */
#include <cmocka.h>

enum { SEEDS = 800, TYPES = 6, BRUTE_SIZE = 4, LONG_LINE = 20, LISTED = 25 };

#define URI "urn:random"
static const char *const names[] = {"a", "b", "c", "<p>", "<q>"};
enum { PLAIN_NAMES = 3 };

/* Witnesses as the checker's trees */

static struct instance *instance_of(struct arena *arena, const struct diff_witness *witness)
{
    struct instance *nodes = arena_array(arena, witness->count, sizeof *nodes);
    struct instance **path = arena_array(arena, witness->count, sizeof *path);
    for (size_t i = 0; i < witness->count; i++) {
        const struct diff_node *node = &witness->items[i];
        struct buffer arguments = {.arena = arena};
        add_arguments(&arguments, node->arguments[0]);
        add_arguments(&arguments, node->arguments[1]);
        nodes[i] = (struct instance){node->name,          node->uri,
                                     node->node_class,    node->type,
                                     node->data_type,     node->is_subtyped,
                                     node->value != NULL, node->value_rank,
                                     node->references,    .arguments = buffer_text(&arguments)};
        path[node->depth] = &nodes[i];
        if (node->depth) {
            nodes[i].next = path[node->depth - 1]->first;
            path[node->depth - 1]->first = &nodes[i];
        }
    }
    return nodes;
}

/* The same for trees that differ only in order and in made-up names. */
static uint64_t hash_instance(const struct instance *node)
{
    uint64_t facts[] = {(uintptr_t)node->type, (uintptr_t)node->data_type, 0, 0,
                        node->uri ? (uint64_t)node->name[0] : 0};
    VECTOR_EACH(reference, &node->references)
        facts[2] += (uintptr_t)*reference;
    for (const struct instance *child = node->first; child; child = child->next)
        facts[3] += hash_instance(child);
    return hash_bytes(facts, sizeof facts, 0);
}

struct trial {
    struct arena arena;
    const char *name; /* for messages */
    struct diff_version versions[2];
    struct judge judges[2][2]; /* by whose tree it is, and by who judges */
    struct diff *diff;
    size_t confirmed;
};

static void run_diff(struct trial *trial, const struct diff_options *options)
{
    struct error error = {0};
    trial->diff = diff_run(trial->versions, options, &error);
    if (!trial->diff)
        fail_msg("%s: %s", trial->name, error.message);
    DIFF_EACH_SIDE(home)
        DIFF_EACH_SIDE(side)
            trial->judges[home][side] = (struct judge){&trial->arena, trial->versions[side].space,
                                                       .home = trial->versions[home].space};
}

static void end_trial(struct trial *trial)
{
    diff_free(trial->diff);
    DIFF_EACH_SIDE(side)
        ua_space_free(trial->versions[side].space);
    arena_free(&trial->arena);
}

static bool is_witness(struct trial *trial, enum diff_side side, const struct instance *root)
{
    return conforms(&trial->judges[side][side], root) &&
           !conforms(&trial->judges[side][!side], root);
}

static void confirm(struct trial *trial, const struct diff_type *type,
                    const struct diff_witness *witness)
{
    if (!witness)
        return;
    if (!is_witness(trial, witness->side, instance_of(&trial->arena, witness)))
        fail_msg("%s: a witness of %s for %s is none: %s", trial->name, type->name,
                 diff_side_name(witness->side), witness->reason);
    trial->confirmed++;
}

/* Confirms the type's witnesses on one side, and gives them. */
static struct diff_witnesses confirm_all(struct trial *trial, const struct diff_type *type,
                                         enum diff_side side, size_t count)
{
    struct diff_witnesses found = diff_witnesses(&trial->arena, trial->diff, type, side, count);
    for (size_t i = 0; i < found.count; i++) {
        confirm(trial, type, found.items[i]);
        assert_true(!i || found.items[i - 1]->size <= found.items[i]->size);
    }
    VECTOR_EACH(cause, &type->causes)
        confirm(trial, type, diff_cause_witness(&trial->arena, trial->diff, *cause, side));
    return found;
}

/* Random models. A choice is a hash of its place, so the new version changes only a few. */

struct maker {
    struct ua_space *space;
    uint64_t seed;
    bool mutates;
    uint32_t ns;
    struct ua_node *types[TYPES];
};

static unsigned choose(const struct maker *maker, uint64_t place, int what, unsigned count)
{
    uint64_t facts[] = {place, (uint64_t)what};
    uint64_t hash = hash_bytes(facts, sizeof facts, maker->seed);
    return (unsigned)((hash + (maker->mutates && (hash >> 40) % 32 == 0 ? 1 + (hash >> 50) : 0)) %
                      count);
}

static void add_standard_types(struct ua_space *space)
{
    static const struct {
        enum ua_class node_class;
        enum ua_standard number, supertype;
    } rows[] = {
        {UA_REFERENCE_TYPE, UA_HIERARCHICAL_REFERENCES, 0},
        {UA_REFERENCE_TYPE, UA_HAS_INTERFACE, 0},
        {UA_REFERENCE_TYPE, UA_ORGANIZES, UA_HIERARCHICAL_REFERENCES},
        {UA_REFERENCE_TYPE, UA_HAS_COMPONENT, UA_HIERARCHICAL_REFERENCES},
        {UA_REFERENCE_TYPE, UA_HAS_ORDERED_COMPONENT, UA_HAS_COMPONENT},
        {UA_OBJECT_TYPE, UA_BASE_OBJECT_TYPE, 0},
        {UA_OBJECT_TYPE, UA_BASE_INTERFACE_TYPE, UA_BASE_OBJECT_TYPE},
        {UA_VARIABLE_TYPE, UA_BASE_DATA_VARIABLE_TYPE, 0},
        {UA_DATA_TYPE, UA_NUMBER, 0},
        {UA_DATA_TYPE, UA_INT32, UA_NUMBER},
    };
    for (size_t i = 0; i < LENGTH(rows); i++) {
        struct ua_node *type =
            ua_add(space, rows[i].node_class, ua_numeric_id(0, rows[i].number),
                   (struct ua_name){0, arena_printf(&space->arena, "S%d", (int)rows[i].number)});
        type->is_abstract = rows[i].number == UA_BASE_INTERFACE_TYPE;
        if (rows[i].supertype)
            ua_refer(space, ua_standard(space, rows[i].supertype),
                     ua_standard(space, UA_HAS_SUBTYPE), type);
    }
}

static void add_members(struct maker *maker, struct ua_node *owner, uint64_t above, bool is_nested)
{
    struct ua_space *space = maker->space;
    for (size_t i = 0; i < LENGTH(names); i++) {
        uint64_t place = above * 8 + i + 1;
        if (choose(maker, place, 0, is_nested ? 12 : 4))
            continue;
        bool is_variable = !choose(maker, place, 1, 4), is_due = !choose(maker, place, 2, 3);
        enum ua_rule rule = i < PLAIN_NAMES ? (is_due ? UA_MANDATORY : UA_OPTIONAL)
                            : is_due        ? UA_MANDATORY_PLACEHOLDER
                                            : UA_OPTIONAL_PLACEHOLDER;
        unsigned type = choose(maker, place, 3, TYPES + 2), joint = choose(maker, place, 4, 8);
        struct ua_node *node = ua_add_child(
            space, owner, ua_standard(space, joint ? UA_HAS_COMPONENT : UA_HAS_ORDERED_COMPONENT),
            (struct ua_name){maker->ns, names[i]},
            is_variable    ? ua_standard(space, UA_BASE_DATA_VARIABLE_TYPE)
            : type < TYPES ? maker->types[type]
                           : ua_standard(space, UA_BASE_OBJECT_TYPE),
            rule);
        if (joint == 1)
            ua_refer(space, owner, ua_standard(space, UA_ORGANIZES), node);
        if (is_variable)
            node->data_type = ua_standard(space, choose(maker, place, 5, 2) ? UA_NUMBER : UA_INT32);
        if (!is_variable && !is_nested)
            add_members(maker, node, place, true);
    }
}

/* The first type is an interface. In some models the others stand so far down that the search is
 * spared some. */
static struct diff_version random_model(struct arena *arena, uint64_t seed, bool mutates)
{
    struct ua_space *space = ua_space_new();
    struct maker maker = {space, seed, mutates, .ns = ua_namespace(space, URI)};
    struct diff_version version = {.space = space};
    add_standard_types(space);
    struct ua_node *object = ua_standard(space, UA_BASE_OBJECT_TYPE);
    for (int i = 0; seed % 4 == 2 && i < LONG_LINE; i++)
        object =
            ua_add_type(space, object, (struct ua_name){maker.ns, arena_printf(arena, "L%d", i)});
    size_t first = space->nodes.count;
    for (unsigned i = 0; i < TYPES; i++) {
        unsigned above = i ? choose(&maker, i + 1, 6, i + 1) : 0;
        struct ua_node *root = i ? object : ua_standard(space, UA_BASE_INTERFACE_TYPE);
        maker.types[i] = ua_add_type(space, above && above < i ? maker.types[above] : root,
                                     (struct ua_name){maker.ns, arena_printf(arena, "T%u", i)});
        maker.types[i]->is_abstract = !i || !choose(&maker, i + 1, 7, 5);
        if (i && !choose(&maker, i + 1, 8, 4))
            ua_refer(space, maker.types[i], ua_standard(space, UA_HAS_INTERFACE), maker.types[0]);
    }
    for (unsigned i = 0; i < TYPES; i++)
        add_members(&maker, maker.types[i], i + 1, false);
    for (size_t i = first; i < space->nodes.count; i++)
        VECTOR_PUSH(arena, &version.nodes, space->nodes.items[i]);
    return version;
}

/* Brute force: every tree of the subset up to a size, conforming or not. */

struct candidate {
    struct instance node;
    const struct declared *filled;
    bool is_renamed; /* a placeholder's child, with a name that the other version may declare */
};

struct candidates {
    VECTOR(struct candidate);
};

struct brute {
    struct trial *trial;
    enum diff_side side;
    const struct ua_node *included; /* or NULL */
    struct map candidates;
    struct candidate nodes[BRUTE_SIZE];
    size_t count, smallest;
    struct {
        VECTOR(uint64_t);
    } hashes; /* of the witnesses with no renamed child */
};

static bool stands_in(const struct brute *brute, struct ua_node *type,
                      const struct ua_node *declared)
{
    if (type->is_abstract || !is_kind_of(&brute->trial->arena, type, declared))
        return false;
    const struct ua_node *above = type->supertype;
    while (above && above != declared && above->is_abstract)
        above = above->supertype;
    return type == declared || (above && above == declared && above->is_abstract) ||
           (brute->included && ua_is_subtype(type, brute->included));
}

static void add_candidates(struct brute *brute, struct candidates *list,
                           const struct declared *declared, struct ua_node *type)
{
    struct arena *arena = &brute->trial->arena;
    const struct ua_node *node = declared->nodes.items[0];
    struct instance child = {node->name.text,
                             URI,
                             node->node_class,
                             type,
                             node->node_class == UA_VARIABLE ? node->data_type : NULL,
                             type->is_abstract,
                             .value_rank = UA_SCALAR,
                             .references = declared->references};
    if (!takes_any_name(node)) {
        VECTOR_PUSH(arena, list, (struct candidate){child, .filled = declared});
        return;
    }
    for (size_t i = 0; i <= PLAIN_NAMES; i++) {
        child.name = names[i];
        child.uri = i < PLAIN_NAMES ? URI : NULL;
        VECTOR_PUSH(arena, list, (struct candidate){child, .is_renamed = i < PLAIN_NAMES});
    }
}

static const struct candidates *candidates_at(struct brute *brute, const struct candidate *parent)
{
    struct arena *arena = &brute->trial->arena;
    struct judge *judge = &brute->trial->judges[brute->side][brute->side];
    const struct in_force *all = in_force_at(judge, parent->filled, parent->node.type);
    struct candidates *list = map_get_id(&brute->candidates, (intptr_t)all), any = {0};
    if (list)
        return list;
    VECTOR_EACH(declared, all) {
        struct ua_node *wanted = declared->nodes.items[0]->type;
        bool has_concrete = false;
        VECTOR_EACH(type, &judge->space->nodes) {
            has_concrete |= !(*type)->is_abstract && ua_is_subtype(*type, wanted);
            if (ua_is_type(*type) && stands_in(brute, *type, wanted))
                add_candidates(brute, &any, declared, *type);
        }
        if (!has_concrete)
            add_candidates(brute, &any, declared, wanted);
    }
    map_put_id(arena, &brute->candidates, (intptr_t)all,
               list = ARENA_NEW(arena, struct candidates));
    VECTOR_EACH(candidate, &any) {
        bool is_taken = false;
        VECTOR_EACH(declared, all)
            is_taken |= candidate->is_renamed &&
                        has_name(judge, &candidate->node, declared->nodes.items[0]);
        if (!is_taken)
            VECTOR_PUSH(arena, list, *candidate);
    }
    return list;
}

static void try_tree(struct brute *brute)
{
    if (!is_witness(brute->trial, brute->side, &brute->nodes[0].node))
        return;
    if (!brute->smallest || brute->count < brute->smallest)
        brute->smallest = brute->count;
    for (size_t i = 0; i < brute->count; i++)
        if (brute->nodes[i].is_renamed)
            return;
    VECTOR_PUSH(&brute->trial->arena, &brute->hashes, hash_instance(&brute->nodes[0].node));
}

/* Gives node `at` more children, from candidate `first` on, and then the nodes after it. */
static void grow(struct brute *brute, size_t at, size_t first)
{
    if (at == brute->count) {
        try_tree(brute);
        return;
    }
    grow(brute, at + 1, 0);
    struct instance *parent = &brute->nodes[at].node;
    const struct candidates *list = candidates_at(brute, &brute->nodes[at]);
    for (size_t i = first; i < list->count && brute->count < BRUTE_SIZE; i++) {
        bool is_twice = false;
        for (const struct instance *child = parent->first; child; child = child->next)
            is_twice |= child->uri && child->name[0] == list->items[i].node.name[0];
        if (is_twice)
            continue;
        struct candidate *child = &brute->nodes[brute->count++];
        *child = list->items[i];
        child->node.next = parent->first;
        parent->first = &child->node;
        grow(brute, at, i);
        parent->first = child->node.next;
        brute->count--;
    }
}

static void check_type(struct trial *trial, const struct diff_type *type, enum diff_side side,
                       const struct ua_node *included)
{
    struct brute brute = {trial, side, included, .count = 1};
    brute.nodes[0].node = (struct instance){.node_class = UA_OBJECT, .type = type->nodes[side]};
    brute.nodes[0].node.is_subtyped = type->nodes[0]->is_abstract && type->nodes[1]->is_abstract;
    grow(&brute, 0, 0);

    struct diff_witnesses found = confirm_all(trial, type, side, LISTED);
    assert_int_equal(found.count > 0, (type->verdict >> side) & 1);
    uint64_t size = found.count && found.items[0]->size <= BRUTE_SIZE ? found.items[0]->size : 0;
    if (size != brute.smallest)
        fail_msg("%s: the smallest %s %s has %zu nodes, not %d", trial->name, diff_side_name(side),
                 type->name, brute.smallest, (int)size);

    struct map listed = {0};
    VECTOR_EACH(witness, &found)
        assert_true(map_add_id(&trial->arena, &listed,
                               (int64_t)hash_instance(instance_of(&trial->arena, *witness))));
    if (found.count == LISTED && found.items[LISTED - 1]->size <= BRUTE_SIZE)
        return;
    VECTOR_EACH(hash, &brute.hashes)
        if (!map_get_id(&listed, (int64_t)*hash))
            fail_msg("%s: a witness of %s is not listed", trial->name, type->name);
}

static void random_models_agree_with_brute_force(void **state)
{
    (void)state;
    size_t verdicts[DIFF_INCOMPARABLE + 1] = {0}, spared[2] = {0};
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        struct trial trial = {0};
        struct diff_options options = {0};
        trial.name = arena_printf(&trial.arena, "seed %d", (int)seed);
        DIFF_EACH_SIDE(side)
            trial.versions[side] = random_model(&trial.arena, seed, side == DIFF_NEW);
        if (seed % 2)
            VECTOR_PUSH(&trial.arena, &options.includes, "T1");
        run_diff(&trial, &options);
        VECTOR_EACH(type, &trial.diff->types) {
            verdicts[(*type)->verdict]++;
            spared[(*type)->verdict != DIFF_EQUIVALENT] += (*type)->is_spared;
            DIFF_EACH_SIDE(side)
                check_type(&trial, *type, side,
                           seed % 2 ? trial.versions[side].nodes.items[1] : NULL);
        }
        end_trial(&trial);
    }
    for (size_t i = 0; i < LENGTH(verdicts); i++)
        assert_in_range(verdicts[i], SEEDS / 10, SEEDS * TYPES);
    assert_true(spared[false] && spared[true]);
}

/* Real models */

static void confirm_files(const char *folder, const char *old, const char *new, size_t at_least)
{
    struct trial trial = {.name = new};
    struct error error = {0};
    struct nodeset_library *library = nodeset_library_new(NULL, NULL);
    DIFF_EACH_SIDE(side) {
        struct diff_version *version = &trial.versions[side];
        struct input input;
        assert_true(input_load_text(&input, path_join(&trial.arena, folder, side ? new : old), NULL,
                                    &error));
        version->document = nodeset_load(library, version->space = ua_space_new(), &input, &error);
        input_free(&input);
        VECTOR_EACH(node, &version->space->nodes)
            if ((*node)->document == version->document)
                VECTOR_PUSH(&trial.arena, &version->nodes, *node);
    }
    nodeset_library_free(library);
    run_diff(&trial, &(struct diff_options){0});
    VECTOR_EACH(type, &trial.diff->types)
        DIFF_EACH_SIDE(side)
            confirm_all(&trial, *type, side, 10);
    assert_in_range(trial.confirmed, at_least, SIZE_MAX);
    end_trial(&trial);
}

static void witnesses_of_the_samples_are_confirmed(void **state)
{
    (void)state;
    confirm_files(getenv("TESTS"), "../samples/diff/apes-1.xml", "../samples/diff/apes-2.xml", 2);
    confirm_files(getenv("TESTS"), "../samples/diff/pump-1.xml", "../samples/diff/pump-2.xml", 20);
}

static void witnesses_of_released_models_are_confirmed(void **state)
{
    (void)state;
    const char *corpus = getenv("MILLWRIGHT_CORPUS");
    if (!corpus || !path_is_folder(corpus))
        skip();
    struct arena arena = {0};
    const char *folder = path_join(&arena, corpus, "nodeset/versions");
    confirm_files(folder, "DI-1.01.xml", "DI-1.02.2.xml", 50);
    confirm_files(folder, "DI-1.02.2.xml", "DI-1.03.1.xml", 50);
    confirm_files(folder, "DI-1.03.1.xml", "DI-1.04.0.xml", 10);
    confirm_files(folder, "PackML-1.0.0.xml", "PackML-1.01.xml", 50);
    const char *latest =
        path_join(&arena, getenv("TESTS"),
                  "node_modules/node-opcua-nodesets/nodesets/Opc.Ua.Robotics.NodeSet2.xml");
    if (path_is_file(latest))
        confirm_files(folder, "Robotics-1.01.2.xml", latest, 50);
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_models_agree_with_brute_force),
        cmocka_unit_test(witnesses_of_the_samples_are_confirmed),
        cmocka_unit_test(witnesses_of_released_models_are_confirmed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
