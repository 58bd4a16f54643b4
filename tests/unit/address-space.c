/* Values, inherited declarations and instantiation, and the built-in models against their sources.
 */
#include "base/path.h"
#include "nodeset/reader.h"
#include "ua/browse.h"
#include "ua/build.h"
#include "ua/built-in.h"
#include "ua/data-type.h"
#include "ua/instance.h"
#include "validate/lint.h"

#include <setjmp.h>
#include <stdlib.h>

#undef fail /* cmocka has its own */
#include <cmocka.h>

struct bench {
    struct ua_space *space;
    struct arena *arena;
    uint32_t ns;
    struct ua_instantiator maker;
    struct error error;
};

static int set_up(void **state)
{
    struct ua_space *space = ua_space_new();
    ua_load_built_in(space, "robotics");
    ua_load_built_in(space, "machinery");
    struct bench *bench = *state = ARENA_NEW(&space->arena, struct bench);
    uint32_t ns = ua_add_model(space, "urn:test", "1", "2024-05-01T00:00:00Z");
    *bench = (struct bench){space, &space->arena, ns, {space, &space->arena, .ns = ns}, {0}};
    return 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    error_clear(&bench->error);
    ua_space_free(bench->space);
    return 0;
}

static struct ua_node *named(const struct bench *bench, const char *name)
{
    VECTOR_EACH(node, &bench->space->nodes)
        if (ua_is_type(*node) && str_equal((*node)->name.text, name))
            return *node;
    fail_msg("no type %s", name);
    abort();
}

static struct ua_node *add_type(struct bench *bench, const char *supertype, const char *name)
{
    return ua_add_type(bench->space, named(bench, supertype), (struct ua_name){bench->ns, name});
}

static struct ua_node *add_member(struct bench *bench, struct ua_node *owner, const char *name,
                                  struct ua_node *type, enum ua_rule rule)
{
    return ua_add_child(bench->space, owner, ua_standard(bench->space, UA_HAS_COMPONENT),
                        (struct ua_name){bench->ns, name}, type, rule);
}

static struct ua_node *instantiate(struct bench *bench, struct ua_node *type)
{
    struct ua_request request = {.parent = ua_standard(bench->space, UA_OBJECTS_FOLDER),
                                 .name = {bench->ns, type->name.text},
                                 .type = type};
    return ua_instantiate(&bench->maker, &request, &bench->error);
}

static void texts_become_values_and_come_back(void **state)
{
    static const struct {
        const char *type;
        int32_t rank;
        const char *given, *shown; /* NULL if it is refused */
    } cases[] = {
        {"Boolean", -1, "TRUE", "true"},
        {"Boolean", -1, "yes", NULL},
        {"Byte", -1, "0xFF", "255"},
        {"Byte", -1, "256", NULL},
        {"Byte", -1, "", NULL},
        {"UInt32", -1, "-1", NULL},
        {"Int64", -1, "-9223372036854775808", "-9223372036854775808"},
        {"UInt64", -1, "18446744073709551615", "18446744073709551615"},
        {"UInt64", -1, "18446744073709551616", NULL},
        {"Float", -1, "1e39", NULL},
        {"Duration", -1, " 1.5e3 ", "1.5e3"},
        {"Double", -1, "1,5", NULL},
        {"UtcTime", -1, "2024-02-29", "2024-02-29T00:00:00Z"},
        {"DateTime", -1, "2023-02-29", NULL},
        {"DateTime", -1, "2024-05-01 12:30", "2024-05-01T12:30:00Z"},
        {"String", -1, " [a, \"b\"] ", " [a, \"b\"] "},
        {"LocalizedText", 1, "\"a, b\", c", "[\"a, b\", c]"},
        {"ByteString", -1, "abc", NULL},
        {"NodeId", -1, "nsu=urn:test;s=A", "nsu=urn:test;s=A"},
        {"NodeId", -1, "ns=1;i=5", NULL},
        {"QualifiedName", -1, "nsu=urn:test;A", "nsu=urn:test;A"},
        {"AxisMotionProfileEnumeration", -1, "3", "LINEAR"},
        {"AxisMotionProfileEnumeration", -1, "rotary", "ROTARY"},
        {"AxisMotionProfileEnumeration", -1, "9", NULL},
        {"Number", 1, "[1, 2.5]", "[1, 2.5]"},
        {"Number", -1, "x", NULL},
        {"Int32", 2, "[[1, 2], [3, 4]]", "[[1, 2], [3, 4]]"},
        {"Int32", 2, "[[1, 2], [3]]", NULL},
        {"Range", -1, "-1..2.5", "{Low=-1, High=2.5}"},
        {"Range", -1, "{Hi=1}", NULL},
        {"EUInformation", -1, "deg", "°"},
        {"EUInformation", -1, "furlong", NULL},
        {"AxisInformation", -1, "{EngineeringUnits=mm, AxisScaleType=Log, AxisSteps=[1, 2]}",
         "{EngineeringUnits=mm, AxisScaleType=Log, AxisSteps=[1, 2]}"},
    };
    struct bench *bench = *state;
    for (size_t i = 0; i < LENGTH(cases); i++) {
        struct ua_node *type = named(bench, cases[i].type);
        const struct ua_value *value =
            ua_value_parse(bench->space, type, cases[i].rank, cases[i].given, &bench->error);
        assert_string_equal(value ? ua_value_text(bench->arena, bench->space, value, type)
                                  : "refused",
                            str_or(cases[i].shown, "refused"));
    }
    /* The bytes of its code, CEL. */
    assert_string_equal(ua_part_text(ua_body(ua_unit_value(bench->space, "°C")), "UnitId"),
                        "4408652");
}

static void every_data_type_has_a_default(void **state)
{
    struct bench *bench = *state;
    VECTOR_EACH(node, &bench->space->nodes)
        if ((*node)->node_class == UA_DATA_TYPE &&
            !ua_value_parse(bench->space, *node, UA_SCALAR,
                            ua_default_text(bench->arena, *node, UA_SCALAR), &bench->error))
            fail_msg("%s", bench->error.message);
}

static void the_nearest_declaration_wins(void **state)
{
    struct bench *bench = *state;
    const struct ua_declaration *serial = ua_declaration_named(
        ua_declarations(bench->space, named(bench, "MotorType")), "SerialNumber");
    assert_int_equal(serial->node->rule, UA_MANDATORY);
    assert_string_equal(serial->overrides->owner->name.text, "ComponentType");
    assert_string_equal(serial->overrides->overrides->owner->name.text, "IVendorNameplateType");

    struct ua_node *type = add_type(bench, "BaseObjectType", "A");
    assert_int_equal(ua_declarations(bench->space, type)->count, 0);
    struct ua_node *member = add_member(bench, type, "self", type, UA_NO_RULE);
    assert_int_equal(ua_declarations(bench->space, type)->count, 0);
    ua_set_rule(bench->space, member, UA_OPTIONAL);
    const struct ua_declarations *members = ua_declarations(bench->space, type);
    assert_int_equal(members->count, 1);
    assert_ptr_equal(ua_declarations_at(bench->space, members->items[0], NULL), members);
}

static void references_between_declarations_are_carried_over(void **state)
{
    struct bench *bench = *state;
    struct ua_node *folder = named(bench, "FolderType"), *part = add_type(bench, "FolderType", "P");
    struct ua_node *organizes = named(bench, "Organizes"),
                   *group = add_member(bench, part, "group", folder, UA_MANDATORY);
    struct ua_node *a = add_member(bench, part, "a", folder, UA_MANDATORY);
    ua_refer(bench->space, group, organizes, a);
    ua_refer(bench->space, a, named(bench, "ToState"),
             add_member(bench, part, "b", folder, UA_OPTIONAL));
    struct ua_node *whole = add_type(bench, "BaseObjectType", "W");
    add_member(bench, whole, "left", part, UA_MANDATORY);
    add_member(bench, whole, "right", part, UA_MANDATORY);

    struct ua_node *instance = instantiate(bench, whole);
    struct ua_node *left = ua_child_named(instance, "left"),
                   *right = ua_child_named(instance, "right");
    assert_ptr_equal(ua_child_named(left, "a"), ua_child_named(ua_child_named(left, "group"), "a"));
    assert_string_equal(ua_child_named(right, "a")->id.text, "W_2.right.a");
    assert_null(ua_child_named(left, "b"));
    struct ua_node *b =
        ua_member(&bench->maker, left, ua_declaration_named(ua_members(bench->space, left), "b"),
                  &bench->error);
    assert_ptr_equal(ua_source(b, UA_TO_STATE), ua_child_named(left, "a"));
    UA_EACH_FORWARD(reference, ua_child_named(right, "a"))
        assert_int_not_equal(ua_number(reference->type), UA_TO_STATE);
}

static void endless_instances_are_refused_before_any_node_is_made(void **state)
{
    struct bench *bench = *state;
    struct ua_node *loop = add_type(bench, "BaseObjectType", "Loop");
    add_member(bench, loop, "again", loop, UA_MANDATORY);
    struct ua_node *wide = named(bench, "BaseObjectType"), *deep = wide;
    for (int level = 0; level <= UA_DEPTH_LIMIT; level++) {
        struct ua_node *above = add_type(bench, "BaseObjectType", "Deep");
        add_member(bench, above, "only", deep, UA_MANDATORY);
        deep = above;
        if (level > 70)
            continue;
        above = add_type(bench, "BaseObjectType", "Wide");
        add_member(bench, above, "one", wide, UA_MANDATORY);
        add_member(bench, above, "two", wide, UA_MANDATORY);
        wide = above;
    }
    size_t count = bench->space->nodes.count;
    assert_null(instantiate(bench, loop));
    assert_true(str_ends(bench->error.message, "Loop/again contains itself"));
    assert_null(instantiate(bench, wide));
    assert_true(str_contains_nocase(bench->error.message, "expand to more than"));
    assert_null(instantiate(bench, deep));
    assert_true(str_contains_nocase(bench->error.message, "nest deeper"));
    assert_int_equal(bench->space->nodes.count, count);
}

/* Placeholders are for the caller to fill. */
static void instances_of_all_built_in_types_pass_the_lint(void **state)
{
    struct bench *bench = *state;
    for (size_t i = 0, count = bench->space->nodes.count; i < count; i++) {
        struct ua_node *type = bench->space->nodes.items[i];
        if (type->node_class == UA_OBJECT_TYPE && !type->is_abstract)
            assert_non_null(instantiate(bench, type));
    }
    struct findings findings = {.arena = bench->arena};
    lint_nodes(bench->space, &(struct nodeset_selection){0}, LINT_ALL, &findings);
    assert_true(findings.count > 0);
    VECTOR_EACH(finding, &findings)
        if (!str_equal(finding->rule, "unfilled-placeholder"))
            fail_msg("%s", finding_format(bench->arena, finding));
}

/* All that the tables promise to hold of a node. Descriptions are inside Arguments too. */
static const char *facts_of(struct ua_space *space, const struct ua_node *node)
{
    struct arena *arena = &space->arena;
    struct buffer facts = {.arena = arena};
    uint64_t references = 0;
    UA_EACH_FORWARD(reference, node)
        references += ua_id_hash(reference->type->id) * (ua_id_hash(reference->target->id) | 1);
    buffer_printf(&facts, "%u:%s %d %d %s %d %s %llx", node->name.ns, node->name.text,
                  node->node_class, node->is_abstract, ua_label(arena, node->data_type),
                  node->value_rank, str_or(node->dimensions, ""), (unsigned long long)references);
    struct ua_fields fields = ua_fields(arena, node);
    VECTOR_EACH(field, &fields)
        buffer_printf(&facts, " %s:%s=%lld", (*field)->name, ua_label(arena, (*field)->data_type),
                      (long long)(*field)->value);
    struct ua_arguments arguments = ua_arguments(arena, node, "InputArguments");
    VECTOR_EACH(argument, &arguments)
        buffer_printf(&facts, " %s:%s", argument->name, ua_label(arena, argument->data_type));
    if (!str_in(ua_label(arena, node->data_type), "Argument EnumValueType ByteString"))
        buffer_add(&facts, ua_value_text(arena, space, node->value, node->data_type));
    return buffer_text(&facts);
}

static void the_built_in_models_agree_with_the_official_files(void **state)
{
    static const char *const files[] = {"", "Di.", "IA.", "Robotics.", "Machinery."};
    struct bench *bench = *state;
    const char *folder =
        path_join(bench->arena, getenv("TESTS"), "node_modules/node-opcua-nodesets/nodesets");
    if (!path_is_folder(folder))
        skip();
    struct ua_space *official = ua_space_new();
    for (size_t i = 0; i < LENGTH(files); i++) {
        struct input input;
        const char *path = arena_printf(bench->arena, "%s/Opc.Ua.%sNodeSet2.xml", folder, files[i]);
        assert_true(input_load_text(&input, path, NULL, &bench->error));
        assert_non_null(nodeset_read(official, &input, NULL, &bench->error));
        input_free(&input);
    }
    assert_int_equal(official->nodes.count, bench->space->nodes.count);
    VECTOR_EACH(node, &official->nodes)
        assert_string_equal(facts_of(bench->space, ua_find(bench->space, (*node)->id)),
                            facts_of(official, *node));
    ua_space_free(official);
}

#define CASE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        CASE(texts_become_values_and_come_back),
        CASE(every_data_type_has_a_default),
        CASE(the_nearest_declaration_wins),
        CASE(references_between_declarations_are_carried_over),
        CASE(endless_instances_are_refused_before_any_node_is_made),
        CASE(instances_of_all_built_in_types_pass_the_lint),
        CASE(the_built_in_models_agree_with_the_official_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
