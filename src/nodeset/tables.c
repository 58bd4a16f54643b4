#include "nodeset/tables.h"

#include "ua/data-type.h"
#include "ua/value.h"

#include <stdlib.h>

struct indexes {
    VECTOR(uint32_t);
};

/* Finds out what the selected nodes use. */
struct survey {
    struct arena *arena;
    const struct ua_space *space;
    struct indexes *needs; /* for each namespace with selected nodes, those that they use */
    struct map noted;
    uint32_t home;
    struct ua_nodes aliased;
    struct map seen;
};

static int compare_indexes(const void *a, const void *b)
{
    uint32_t x = *(const uint32_t *)a, y = *(const uint32_t *)b;
    return (x > y) - (x < y);
}

/* The namespaces are mostly in rising order, and may be many. */
bool nodeset_selects(const struct nodeset_selection *selection, const struct ua_node *node)
{
    if (selection->document || !selection->namespace_count)
        return node->node_class && node->document == selection->document;
    bool found = *selection->namespaces == node->id.ns ||
                 bsearch(&node->id.ns, selection->namespaces, selection->namespace_count,
                         sizeof node->id.ns, compare_indexes);
    for (size_t i = 0; !found && i < selection->namespace_count; i++)
        found = selection->namespaces[i] == node->id.ns;
    return found && node->node_class;
}

static void use_namespace(struct survey *survey, uint32_t ns)
{
    if (ns && ns != survey->home &&
        map_add_id(survey->arena, &survey->noted, (int64_t)survey->home << 32 | ns))
        VECTOR_PUSH(survey->arena, &survey->needs[survey->home], ns);
}

static void use_node(struct survey *survey, const struct ua_node *node)
{
    if (node)
        use_namespace(survey, node->id.ns);
}

/* Only the base model's types get an alias: their names are unique, and every reader knows them. */
static void use_type(struct survey *survey, struct ua_node *type)
{
    use_node(survey, type);
    if (ua_number(type) && type->node_class && ua_number(type) != UA_BASE_DATA_TYPE &&
        map_add_id(survey->arena, &survey->seen, ua_number(type)))
        VECTOR_PUSH(survey->arena, &survey->aliased, type);
}

static void use_tree(struct survey *survey, const struct ua_value *tree)
{
    for (; tree; tree = tree->next) {
        use_node(survey, tree->node);
        use_namespace(survey, tree->ns);
        use_tree(survey, tree->attributes);
        use_tree(survey, tree->first);
    }
}

static void survey_node(struct survey *survey, const struct ua_node *node)
{
    survey->home = node->id.ns;
    use_namespace(survey, node->name.ns);
    use_node(survey, node->parent);
    use_type(survey, node->data_type);
    use_tree(survey, node->value);
    use_tree(survey, node->extra);
    if (node->definition) {
        use_namespace(survey, node->definition->name.ns);
        VECTOR_EACH(field, &node->definition->fields)
            use_type(survey, (*field)->data_type);
    }
    UA_EACH_FORWARD(reference, node)
        if (reference->at_source) {
            use_type(survey, reference->type);
            use_node(survey, reference->target);
        }
    UA_EACH_INVERSE(reference, node)
        if (reference->at_target) {
            use_type(survey, reference->type);
            use_node(survey, reference->source);
        }
}

static void list_namespace(struct arena *arena, const struct ua_space *space,
                           struct nodeset_tables *tables, uint32_t ns)
{
    if (!ns || tables->index_of[ns])
        return;
    VECTOR_PUSH(arena, &tables->uris, ua_uri(space, ns));
    tables->index_of[ns] = (uint32_t)tables->uris.count;
}

/* A namespace's entry, without what it requires. */
static struct ua_model *entry_for(const struct survey *survey, uint32_t ns)
{
    const struct ua_model *model = survey->space->namespaces.items[ns]->model;
    struct ua_model *entry = ARENA_NEW(survey->arena, struct ua_model);
    if (model)
        *entry = *model;
    entry->uri = ua_uri(survey->space, ns);
    entry->required = (struct ua_models){0};
    entry->extra = NULL;
    return entry;
}

/* The file's own models do not require each other: they are loaded together, may well refer to each
 * other both ways, and stacks refuse a cycle of requirements. What a required model requires is
 * listed too, because some stacks load only what is named. */
static void add_model(struct survey *survey, struct nodeset_tables *tables, uint32_t ns,
                      const bool *is_own)
{
    const struct ua_space *space = survey->space;
    struct indexes *needs = &survey->needs[ns];
    struct ua_model *entry = entry_for(survey, ns);
    survey->home = ns;
    for (size_t i = 0; i < needs->count; i++) {
        const struct ua_model *model = space->namespaces.items[needs->items[i]]->model;
        for (size_t k = 0; model && k < model->required.count; k++) {
            const struct ua_namespace *further =
                ua_find_namespace(space, model->required.items[k]->uri);
            if (further && further->model)
                use_namespace(survey, further->index);
        }
    }
    VECTOR_SORT(needs, compare_indexes);
    if (ns)
        VECTOR_PUSH(survey->arena, &entry->required, entry_for(survey, 0));
    VECTOR_EACH(need, needs) {
        list_namespace(survey->arena, space, tables, *need);
        if (!is_own[*need] && space->namespaces.items[*need]->model)
            VECTOR_PUSH(survey->arena, &entry->required, entry_for(survey, *need));
    }
    VECTOR_PUSH(survey->arena, &tables->models, entry);
}

static void plan_models(struct survey *survey, const struct nodeset_selection *selection,
                        struct nodeset_tables *tables, bool *is_own)
{
    const struct ua_space *space = survey->space;
    for (size_t i = 0; i < selection->namespace_count; i++) {
        is_own[selection->namespaces[i]] = true;
        list_namespace(survey->arena, space, tables, selection->namespaces[i]);
    }
    for (uint32_t ns = 0; ns < space->namespaces.count; ns++) {
        const struct ua_model *model = space->namespaces.items[ns]->model;
        if (!selection->namespace_count && model && !model->at.file)
            is_own[ns] = true; /* it was made, and has no nodes yet */
        if (is_own[ns])
            list_namespace(survey->arena, space, tables, ns);
    }
    for (uint32_t ns = 0; ns < space->namespaces.count; ns++)
        if (is_own[ns])
            add_model(survey, tables, ns, is_own);
}

static void plan_document(struct survey *survey, const struct ua_document *document,
                          struct nodeset_tables *tables)
{
    const struct ua_space *space = survey->space;
    tables->models = document->listed;
    for (size_t i = 1; i < document->namespaces.count; i++) {
        uint32_t ns = document->namespaces.items[i];
        VECTOR_PUSH(survey->arena, &tables->uris, ua_uri(space, ns));
        tables->index_of[ns] = ua_file_index(document, ns);
    }
    for (uint32_t ns = 0; ns < space->namespaces.count; ns++)
        if (space->namespaces.items[ns]->undeclared)
            tables->index_of[ns] = space->namespaces.items[ns]->undeclared;
    /* A file may have named a namespace by its URI alone. */
    for (uint32_t ns = 0; ns < space->namespaces.count; ns++)
        VECTOR_EACH(need, &survey->needs[ns])
            list_namespace(survey->arena, space, tables, *need);
}

static int compare_numbers(const void *a, const void *b)
{
    return compare_indexes(&(*(struct ua_node *const *)a)->id.number,
                           &(*(struct ua_node *const *)b)->id.number);
}

static void plan_aliases(struct survey *survey, const struct ua_document *document,
                         struct nodeset_tables *tables)
{
    if (document && !document->built_in) {
        VECTOR_EACH(alias, &document->aliases)
            VECTOR_PUSH(survey->arena, &tables->aliases, *alias);
    } else {
        VECTOR_SORT(&survey->aliased, compare_numbers);
        VECTOR_EACH(type, &survey->aliased)
            VECTOR_PUSH(survey->arena, &tables->aliases,
                        (struct ua_alias){(*type)->name.text, *type});
    }
    struct map names = {0};
    for (size_t i = tables->aliases.count; i--;) {
        const struct ua_alias *alias = &tables->aliases.items[i];
        if (map_add(survey->arena, &names, alias->name))
            map_put_id(survey->arena, &tables->alias_of, (intptr_t)alias->node, alias->name);
    }
}

bool nodeset_plan_tables(struct arena *arena, const struct ua_space *space,
                         const struct nodeset_selection *selection, struct nodeset_tables *tables,
                         struct error *error)
{
    size_t count = space->namespaces.count;
    struct survey survey = {arena, space, .needs = arena_array(arena, count, sizeof *survey.needs)};
    bool *is_own = arena_array(arena, count, sizeof *is_own);
    *tables = (struct nodeset_tables){.index_of = arena_array(arena, count, sizeof(uint32_t))};
    for (size_t i = 0; i < space->nodes.count; i++) {
        const struct ua_node *node = ua_nodes_step(&space->nodes, i);
        if (nodeset_selects(selection, node)) {
            is_own[node->id.ns] = true;
            survey_node(&survey, node);
        }
    }
    if (selection->document) {
        plan_document(&survey, selection->document, tables);
        for (uint32_t ns = 0; ns < count; ns++)
            if (is_own[ns])
                list_namespace(arena, space, tables, ns);
    } else {
        plan_models(&survey, selection, tables, is_own);
    }
    if (!selection->no_aliases)
        plan_aliases(&survey, selection->document, tables);
    return tables->uris.count <= UINT16_MAX ||
           fail(error, NOWHERE, "a NodeSet can have %d namespaces, and this one needs %zu",
                UINT16_MAX, tables->uris.count);
}
