/* What a NodeSet says about itself: its namespaces, its models and what they require. */
#include "base/path.h"
#include "base/utf8.h"
#include "nodeset/tree.h"

#include <stdio.h>

enum { PEEK_SIZE = 16384 };

struct scan {
    struct arena *arena, scratch;
    struct nodeset_head *head;
    struct nodeset_tree tree;
    struct place root;
    enum { ELSEWHERE, IN_URIS, IN_MODELS } section;
    bool finished;
    struct ua_models open;
    struct map populated; /* the URIs in which nodes were seen */
    size_t populated_entries;
    struct map entries; /* of the Models table, by URI */
};

static struct ua_model *read_entry(struct scan *scan, const struct xml_tag *tag)
{
    struct ua_model *model = ARENA_NEW(scan->arena, struct ua_model);
    const struct {
        const char *name, **member;
    } members[] = {
        {"ModelUri", &model->uri},
        {"Version", &model->version},
        {"PublicationDate", &model->date},
        {"ModelVersion", &model->model_version},
        {"XmlSchemaUri", &model->schema_uri},
    };
    model->uri = "";
    model->at = tag->at;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        size_t known = 0;
        while (known < LENGTH(members) && !str_equal(members[known].name, tag->attributes[i].name))
            known++;
        if (known < LENGTH(members))
            *members[known].member = str_trim(scan->arena, tag->attributes[i].value);
        else
            nodeset_tree_attribute(&scan->tree, &model->extra, &tag->attributes[i]);
    }
    return model;
}

static void start_in_models(struct scan *scan, const struct xml_tag *tag)
{
    struct ua_model *outer = scan->open.count ? scan->open.items[scan->open.count - 1] : NULL;
    if (scan->tree.open.count || !str_equal(tag->name, outer ? "RequiredModel" : "Model")) {
        nodeset_tree_start(&scan->tree, outer ? &outer->extra : NULL, tag);
        return;
    }
    struct ua_model *model = read_entry(scan, tag);
    struct ua_models *list = outer ? &outer->required : &scan->head->listed;
    VECTOR_PUSH(scan->arena, list, model);
    VECTOR_PUSH(&scan->scratch, &scan->open, model);
    if (!outer && !map_get(&scan->entries, model->uri))
        map_put(&scan->scratch, &scan->entries, model->uri, model);
}

/* Nodes are looked at only until each entry of the Models table is known to have some. */
static void note_node(struct scan *scan, const char *text)
{
    const struct strings *uris = &scan->head->uris;
    struct ua_id id;
    if (!text || !ua_id_parse(&scan->scratch, str_trimmed(&scan->scratch, text), &id) ||
        id.ns > uris->count)
        return;
    const char *uri = id.ns ? uris->items[id.ns - 1] : UA_BASE_URI;
    if (map_add(&scan->scratch, &scan->populated, uri) && map_get(&scan->entries, uri))
        scan->finished = ++scan->populated_entries == scan->entries.count;
}

static bool on_start(void *context, const struct xml_tag *tag, struct error *error)
{
    struct scan *scan = context;
    if (tag->depth == 0) {
        scan->root = tag->at;
        scan->tree.root_uri = tag->uri;
        return str_equal(tag->name, "UANodeSet") ||
               fail(error, tag->at, "this is no NodeSet: its root is <%s>, not <UANodeSet>",
                    tag->name);
    }
    if (tag->depth == 1) {
        scan->section = str_equal(tag->name, "NamespaceUris") ? IN_URIS
                        : str_equal(tag->name, "Models")      ? IN_MODELS
                                                              : ELSEWHERE;
        note_node(scan, xml_attribute(tag, "NodeId"));
    } else if (scan->section == IN_MODELS) {
        start_in_models(scan, tag);
    }
    return !scan->finished;
}

static bool on_end(void *context, const char *name, const char *text, struct error *error)
{
    (void)error;
    struct scan *scan = context;
    if (scan->tree.open.count)
        nodeset_tree_end(&scan->tree, text);
    else if (scan->open.count)
        scan->open.count--;
    else if (scan->section == IN_URIS && str_equal(name, "Uri"))
        VECTOR_PUSH(scan->arena, &scan->head->uris, str_trim(scan->arena, text));
    return true;
}

static struct ua_model *implied_entry(const struct scan *scan, const char *uri)
{
    struct ua_model *model = ARENA_NEW(scan->arena, struct ua_model);
    *model = (struct ua_model){.uri = uri, .at = scan->root, .implied = true};
    return model;
}

/* A model of the file's own. The first also takes the demands that the file leaves unsaid. */
static void add_own_model(struct scan *scan, const struct ua_model *entry)
{
    struct ua_model *model = ARENA_NEW(scan->arena, struct ua_model);
    *model = *entry;
    model->required = (struct ua_models){0};
    VECTOR_EACH(required, &entry->required)
        VECTOR_PUSH(scan->arena, &model->required, *required);
    VECTOR_PUSH(scan->arena, &scan->head->models, model);
}

static void settle_models(struct scan *scan)
{
    struct nodeset_head *head = scan->head;
    struct map met = {0};
    bool has_nodes = scan->populated.count > 0;
    VECTOR_EACH(entry, &head->listed)
        if ((!has_nodes || map_get(&scan->populated, (*entry)->uri)) &&
            map_add(&scan->scratch, &met, (*entry)->uri))
            add_own_model(scan, *entry);
    VECTOR_EACH(uri, &head->uris)
        if (map_get(&scan->populated, *uri) && map_add(&scan->scratch, &met, *uri))
            add_own_model(scan, implied_entry(scan, *uri));
    if (!head->models.count)
        add_own_model(scan, implied_entry(scan, has_nodes && !head->uris.count ? UA_BASE_URI : ""));

    struct ua_model *first = head->models.items[0];
    VECTOR_EACH(model, &head->models) {
        map_add(&scan->scratch, &met, (*model)->uri);
        VECTOR_EACH(required, &(*model)->required)
            map_add(&scan->scratch, &met, (*required)->uri);
    }
    VECTOR_EACH(entry, &head->listed)
        if (map_add(&scan->scratch, &met, (*entry)->uri))
            VECTOR_PUSH(scan->arena, &first->required, *entry);
    if (map_add(&scan->scratch, &met, UA_BASE_URI))
        VECTOR_PUSH(scan->arena, &first->required, implied_entry(scan, UA_BASE_URI));
    VECTOR_EACH(uri, &head->uris)
        if (map_add(&scan->scratch, &met, *uri))
            VECTOR_PUSH(scan->arena, &first->required, implied_entry(scan, *uri));
}

bool nodeset_read_head(struct arena *arena, const struct input *input, struct nodeset_head *head,
                       struct error *error)
{
    static const struct xml_handler handler = {.start = on_start, .end = on_end};
    *head = (struct nodeset_head){0};
    struct scan scan = {.arena = arena, .head = head};
    scan.tree = (struct nodeset_tree){.arena = arena, .scratch = &scan.scratch};
    bool ok = xml_read(input, &handler, &scan, NULL, error) || scan.finished;
    if (ok)
        settle_models(&scan);
    arena_free(&scan.scratch);
    return ok;
}

/* Whether the start of a file tells all: that it is no NodeSet, or what its head is. */
static bool peek_at_start(struct arena *arena, const char *path, struct nodeset_head *head,
                          bool *is_nodeset, struct error *ignored)
{
    char bytes[PEEK_SIZE + 1];
    FILE *file = fopen(path, "rb");
    if (!file)
        return true;
    size_t size = fread(bytes, 1, PEEK_SIZE, file);
    fclose(file);
    while (size && bytes[size - 1] != '>')
        size--;
    bytes[size] = '\0';
    size_t mark = str_starts(bytes, "\xef\xbb\xbf") ? 3 : 0;
    struct input start = {.name = path, .bytes = bytes + mark, .size = size - mark};
    struct xml_tag root;
    if (strlen(bytes) != size || utf8_valid_length(bytes, size) != size ||
        !xml_read_root(arena, &start, &root, ignored))
        return false;
    return !str_equal(root.name, "UANodeSet") ||
           (*is_nodeset = nodeset_read_head(arena, &start, head, ignored));
}

bool nodeset_peek(struct arena *arena, const char *path, struct nodeset_head *head)
{
    struct error ignored = {0};
    struct input input;
    bool is_nodeset = false;
    if (path_is_file(path) && !peek_at_start(arena, path, head, &is_nodeset, &ignored) &&
        input_load_text(&input, path, NULL, &ignored)) {
        is_nodeset = nodeset_read_head(arena, &input, head, &ignored);
        input_free(&input);
    }
    error_clear(&ignored);
    return is_nodeset;
}
