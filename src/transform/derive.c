#include "transform/derive.h"

#include "base/buffer.h"
#include "base/path.h"
#include "caex/data-type.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/primitive.h"
#include "transform/derivation.h"

#include <ctype.h>

/* On a derived model's document, as they hold in this store only: that file's path, and the CAEX
 * documents that were there. */
#define SOURCE_PATH "@sourcePath"
#define DOCUMENTS "@documents"

/* By the form of uml_derived_key(), with a number if it was repeated. */
bool derive_made(const struct element *element)
{
    enum { KEY_LENGTH = 18 };
    return str_starts(element->key, "_d") && strcspn(element->key, "-") == KEY_LENGTH &&
           !element->key[KEY_LENGTH + strspn(element->key + KEY_LENGTH, "-0123456789")];
}

static const char *source_of(struct arena *arena, const struct element *document)
{
    const char *path = element_text(document, "@path");
    return path ? path : arena_printf(arena, "#%lld", (long long)document->id);
}

struct element *derive_model_of(const struct element *document)
{
    struct arena arena = {0};
    const char *source = source_of(&arena, document);
    struct elements models = document_models(&arena, document->store);
    struct element *found = NULL;
    VECTOR_EACH(model, &models)
        if (derive_made(*model) &&
            str_equal(element_text(element_owner(*model), SOURCE_PATH), source))
            found = *model;
    arena_free(&arena);
    return found;
}

void derive_follow_move(struct store *store, const char *path)
{
    struct arena arena = {0};
    const char *real = path_real(&arena, path);
    struct elements documents = documents_of(&arena, store, CAEX_FORMAT);
    struct element *moved = NULL;
    bool is_known = !real;
    VECTOR_EACH(document, &documents) {
        const char *earlier = element_text(*document, "@path");
        is_known |= str_equal(earlier, real);
        if (earlier && !path_is_file(earlier) && str_equal((*document)->name, path_base(path)))
            moved = *document;
    }
    if (moved && !is_known) {
        const struct element *model = derive_model_of(moved);
        if (model)
            element_set_text(element_owner(model), SOURCE_PATH, real);
        element_set_text(moved, "@path", real);
    }
    arena_free(&arena);
}

bool derive_is_counterpart(const struct element *derived, const struct element *source)
{
    return derived->at.line == source->at.line && str_equal(derived->at.file, source->at.file) &&
           derived->name && str_equal(derived->name, source->name);
}

struct element *derive_counterpart(const struct element *source)
{
    struct element *model = derive_model_of(element_root(source)), *found = NULL;
    for (struct element *at = model; at; at = element_walk(at, model))
        if (derive_is_counterpart(at, source) && (!found || uml_is(at, "Classifier")))
            found = at;
    return found;
}

static const char *documents_text(struct arena *arena, const struct elements *documents)
{
    struct buffer text = {.arena = arena};
    VECTOR_EACH(document, documents)
        buffer_printf(&text, "%lld,", (long long)(*document)->id);
    return buffer_text(&text);
}

bool derive_is_current(struct store *store)
{
    struct arena arena = {0};
    struct elements documents = documents_of(&arena, store, CAEX_FORMAT);
    const char *present = documents_text(&arena, &documents);
    bool is_current = true;
    VECTOR_EACH(document, &documents)
        is_current =
            is_current &&
            str_equal(element_text(element_owner(derive_model_of(*document)), DOCUMENTS), present);
    arena_free(&arena);
    return is_current;
}

/* All keys follow from the model's. That is the same for any file, so that two versions of a plant
 * can be compared, unless the store holds several. */
static const char *free_model_key(struct arena *arena, struct store *store)
{
    struct elements models = document_models(arena, store);
    struct map taken = {0};
    VECTOR_EACH(model, &models)
        map_add(arena, &taken, str_or((*model)->key, ""));
    for (size_t number = 1;; number++) {
        const char *key =
            uml_derived_key(arena, "AutomationML", arena_printf(arena, "%zu", number));
        if (!map_get(&taken, key))
            return key;
    }
}

static const char *model_uri(struct arena *arena, const char *name)
{
    struct buffer uri = {.arena = arena};
    buffer_add(&uri, "urn:automationml:");
    for (const unsigned char *byte = (const unsigned char *)name; *byte; byte++)
        buffer_printf(&uri,
                      *byte < 0x80 && (isalnum(*byte) || strchr("-._", *byte)) ? "%c" : "%%%02X",
                      *byte);
    return buffer_text(&uri);
}

/* A model that was derived from a file of this name elsewhere, and has come back as XMI. */
static struct element *adopt_model(struct arena *arena, const struct element *document)
{
    struct elements models = document_models(arena, document->store);
    VECTOR_EACH(model, &models) {
        struct element *root = element_owner(*model);
        if (derive_made(*model) &&
            str_equal(element_text(*model, DERIVED_SOURCE), document->name) &&
            !element_text(root, SOURCE_PATH)) {
            element_set_text(root, SOURCE_PATH, source_of(arena, document));
            return *model;
        }
    }
    return NULL;
}

static struct revision begin_model(struct derivation *derivation, const struct element *document)
{
    struct arena *arena = derivation->arena;
    struct store *store = document->store;
    struct revision revision = {.earlier = derive_model_of(document)};
    if (!revision.earlier)
        revision.earlier = adopt_model(arena, document);
    const char *key = revision.earlier ? revision.earlier->key : free_model_key(arena, store);
    const char *name = str_equal(document->name, "-") ? "plant" : path_stem(arena, document->name);
    /* With a file as its place, the document would be taken for that file's import. */
    store_set_place(store, NOWHERE);
    struct element *root = document_create(store, UML_FORMAT, NULL);
    store_set_place(store, document->at);
    revision.fresh = element_create(store, root, "model", "Model", name);
    element_set_key(revision.fresh, key);
    element_add_text(revision.fresh, "URI", model_uri(arena, name));
    derivation_comment(derivation, revision.fresh, element_text(document, "Description"));
    return revision;
}

/* What the mapping has no row for, by a feature that each occurrence has once. */
static const struct remainder {
    const char *what, *feature;
} remainders[] = {
    {"Constraint", "Constraint.Name"},
    {"RefSemantic", "RefSemantic.CorrespondingAttributePath"},
    {"AttributeNameMapping", "MappingObject.AttributeNameMapping.RoleAttributeName"},
    {"InterfaceNameMapping", "MappingObject.InterfaceNameMapping.RoleInterfaceName"},
    {"InterfaceIDMapping", "MappingObject.InterfaceIDMapping.RoleInterfaceID"},
    {"Version", "Version"},
    {"Revision", "Revision.RevisionDate"},
    {"Copyright", "Copyright"},
};

/* Counts the CAEX elements, and each of the remainders. */
static void take_stock(struct derivation *derivation, size_t *counts)
{
    VECTOR_EACH(document, &derivation->index.documents) {
        for (const struct element *at = *document; at; at = element_walk(at, *document)) {
            derivation->source_count++;
            EACH_FEATURE(feature, at)
                for (size_t i = 0; i < LENGTH(remainders); i++)
                    counts[i] += str_equal(feature->name, remainders[i].feature);
        }
    }
}

static void note_remainder(struct derivation *derivation, const size_t *counts)
{
    struct buffer list = {.arena = derivation->arena};
    for (size_t i = 0; i < LENGTH(remainders); i++)
        if (counts[i])
            buffer_printf(&list, "%s%zu %s", list.length ? ", " : "", counts[i],
                          remainders[i].what);
    if (derivation->unmapped)
        buffer_printf(&list, "%s%zu repeated or misplaced", list.length ? ", " : "",
                      derivation->unmapped);
    if (list.length)
        findings_add(derivation->findings, SEVERITY_NOTE, NOWHERE, "caex-not-mapped",
                     "kept in the CAEX tree, with no counterpart in SysML: %s", buffer_text(&list));
}

static bool run_pass(struct derivation *derivation, const struct revision *revisions,
                     void (*pass)(struct derivation *derivation, const struct element *source),
                     const struct progress *progress, struct error *error)
{
    size_t done = 0;
    VECTOR_EACH(document, &derivation->index.documents) {
        derivation->model = revisions++->fresh;
        for (const struct element *at = *document; (at = element_walk(at, *document));) {
            if (done++ % 1024 == 0 &&
                !progress_step(progress, "deriving SysML", done, derivation->source_count, error))
                return false;
            store_set_place(at->store, at->at);
            pass(derivation, at);
        }
    }
    return true;
}

static bool run(struct derivation *derivation, const struct progress *progress, struct error *error)
{
    struct arena *arena = derivation->arena;
    const struct elements *documents = &derivation->index.documents;
    struct revision *revisions = arena_array(arena, documents->count, sizeof *revisions);
    bool needs_merge = derivation->purpose == DERIVE_TO_KEEP;
    for (size_t i = 0; i < documents->count; i++) {
        revisions[i] = begin_model(derivation, documents->items[i]);
        needs_merge |= revisions[i].earlier != NULL;
    }
    size_t counts[LENGTH(remainders)] = {0};
    take_stock(derivation, counts);
    map_reserve(arena, &derivation->keys, derivation->source_count / 2);
    if (!run_pass(derivation, revisions, derive_declare, progress, error) ||
        !run_pass(derivation, revisions, derive_relate, progress, error))
        return false;
    derive_links(derivation);
    note_remainder(derivation, counts);
    if (needs_merge)
        derive_merge(derivation, revisions, documents->count);
    for (size_t i = 0; i < documents->count; i++) {
        struct element *model = revisions[i].earlier ? revisions[i].earlier : revisions[i].fresh;
        element_set_text(model, DERIVED_SOURCE, documents->items[i]->name);
        element_set_text(element_owner(model), SOURCE_PATH, source_of(arena, documents->items[i]));
        element_set_text(element_owner(model), DOCUMENTS, documents_text(arena, documents));
    }
    return true;
}

bool derive_sysml(struct store *store, enum derive_purpose purpose, struct findings *findings,
                  const struct progress *progress, struct error *error)
{
    struct arena arena = {0};
    struct derivation derivation = {
        .arena = &arena,
        .purpose = purpose,
        .findings = findings,
        .index = {.arena = &arena, .documents = documents_of(&arena, store, CAEX_FORMAT)},
    };
    /* These take a search, which must not find a half-built model to write out. */
    for (const struct caex_data_type *type = caex_data_types; type->names; type++)
        map_put(&arena, &derivation.primitives, type->primitive,
                primitive_named(store, type->primitive));
    bool ok = run(&derivation, progress, error);
    arena_free(&derivation.key_arena);
    arena_free(&arena);
    return ok;
}
