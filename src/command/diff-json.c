#include "command/diff-report.h"
#include "ua/browse.h"

void diff_json_sides(struct json *json, const struct place at[2], const char *const values[2])
{
    DIFF_EACH_SIDE(side) {
        if (!at[side].file && !(values && values[side])) {
            json_string(json, diff_side_name(side), NULL);
            continue;
        }
        json_object(json, diff_side_name(side));
        json_string(json, "file", at[side].file);
        json_integer(json, "line", at[side].line);
        if (values)
            json_string(json, "value", values[side]);
        json_end_object(json);
    }
}

static void put_node(struct json *json, struct arena *arena, const struct diff_node *node)
{
    json_string(json, "name", node->name);
    json_string(json, "namespace", node->uri);
    json_string(json, "class", ua_class_name(node->node_class));
    json_string(json, "type", node->type ? ua_label(arena, node->type) : NULL);
    if (node->is_subtyped)
        json_bool(json, "subtyped", true);
    struct strings references = {0};
    VECTOR_EACH(type, &node->references)
        VECTOR_PUSH(arena, &references, ua_label(arena, *type));
    json_strings(json, "references", &references);
    if (node->data_type) {
        json_string(json, "dataType", ua_label(arena, node->data_type));
        json_integer(json, "valueRank", node->value_rank);
        json_string(json, "value", node->value);
    }
    if (node->signature)
        json_string(json, "arguments", node->signature);
}

static void put_witness(struct json *json, const struct diff_witness *witness)
{
    struct arena arena = {0};
    json_object(json, NULL);
    json_string(json, "allowedBy", diff_side_name(witness->side));
    json_integer(json, "size", (int64_t)witness->size);
    json_string(json, "reason", witness->reason);
    if (!witness->count)
        json_string(json, "root", NULL);
    for (size_t i = 0; i < witness->count; i++) {
        const struct diff_node *node = &witness->items[i];
        json_object(json, i ? NULL : "root");
        put_node(json, &arena, node);
        json_bool(json, "offending", i == witness->offender);
        json_array(json, "children");
        size_t next = i + 1 < witness->count ? node[1].depth : 0;
        for (size_t depth = next; depth <= node->depth; depth++) {
            json_end_array(json);
            json_end_object(json);
        }
    }
    json_end_object(json);
    arena_free(&arena);
}

static void put_cause(struct json *json, struct diff *diff, const struct diff_cause *cause)
{
    json_object(json, NULL);
    json_string(json, "subject", cause->subject);
    json_string(json, "change", cause->text);
    json_bool(json, "breaking", cause->rule != NULL);
    json_string(json, "rule", cause->rule);
    diff_json_sides(json, cause->at, NULL);
    json_array(json, "reaches");
    VECTOR_EACH(type, &cause->reaches)
        json_string(json, NULL, (*type)->name);
    json_end_array(json);
    json_array(json, "witnesses");
    DIFF_EACH_SIDE(side) {
        struct arena arena = {0};
        if (cause->routes[side])
            put_witness(json, diff_cause_witness(&arena, diff, cause, side));
        arena_free(&arena);
    }
    json_end_array(json);
    json_end_object(json);
}

static void put_changes(struct json *json, const char *key, const struct diff_changes *changes,
                        bool only_breaking)
{
    json_array(json, key);
    VECTOR_EACH(item, changes) {
        const struct diff_change *change = *item;
        if (only_breaking && (!change->rule || change->is_implied))
            continue;
        json_object(json, NULL);
        json_string(json, "path", change->path);
        json_string(json, "change", diff_change_name(change->kind));
        json_string(json, "attribute", change->aspect);
        json_string(json, "text", change->text);
        json_bool(json, "breaking", change->rule != NULL);
        json_string(json, "rule", change->rule);
        diff_json_sides(json, change->at, change->values);
        json_end_object(json);
    }
    json_end_array(json);
}

static void put_type(struct json *json, const struct diff_report *report,
                     const struct diff_type *type)
{
    struct place at[2];
    DIFF_EACH_SIDE(side)
        at[side] = type->nodes[side] ? type->nodes[side]->at : NOWHERE;
    json_object(json, NULL);
    json_string(json, "name", type->name);
    json_string(json, "namespace", type->uri);
    json_string(json, "verdict", diff_verdict_name(type->verdict));
    json_string(json, "class", ua_class_name(type->node_class));
    json_bool(json, "breaking", type->is_breaking);
    diff_json_sides(json, at, NULL);
    json_array(json, "causes");
    VECTOR_EACH(cause, &type->causes)
        put_cause(json, report->diff, *cause);
    json_end_array(json);
    json_array(json, "through");
    VECTOR_EACH(cause, &type->reached_by) {
        json_object(json, NULL);
        json_string(json, "type", (*cause)->home->name);
        json_string(json, "subject", (*cause)->subject);
        json_end_object(json);
    }
    json_end_array(json);
    json_array(json, "witnesses");
    DIFF_EACH_SIDE(side) {
        struct diff_witnesses witnesses = diff_report_witnesses(report, type, side);
        VECTOR_EACH(witness, &witnesses)
            put_witness(json, *witness);
    }
    json_end_array(json);
    json_end_object(json);
}

void diff_report_json(const struct diff_report *report)
{
    const struct diff *diff = report->diff;
    struct json json = {.stream = report->workbench->out};
    json_object(&json, NULL);
    json_bool(&json, "breaking", diff->is_breaking);
    json_array(&json, "types");
    VECTOR_EACH(type, &diff->types)
        put_type(&json, report, *type);
    json_end_array(&json);
    put_changes(&json, "instances", &diff->instances, false);
    put_changes(&json, "breakingChanges", &diff->changes, true);
    if (report->is_syntactic)
        put_changes(&json, "nodes", &diff->changes, false);
    json_end_object(&json);
}
