#include "ocl/engine.h"

#include "base/embedded.h"
#include "base/input.h"
#include "base/path.h"

#include <assert.h>
#include <stdlib.h>

enum { IMPORT_DEPTH_LIMIT = 100 };

struct ocl *ocl_open(struct store *store, const struct strings *folders,
                     const struct progress *progress)
{
    struct ocl *ocl = heap_resize(NULL, sizeof *ocl);
    *ocl = (struct ocl){.store = store, .folders = folders, .progress = progress};
    ocl->scratch = &ocl->evaluation;
    ocl->prelude.text = embedded_text("src/ocl/prelude.in");
    ocl_library_open(ocl);

    struct ocl_document prelude = {0};
    struct error error = {0};
    ocl_parse_document(&ocl->arena, &ocl->prelude, &prelude, &error);
    assert(!error.message);
    VECTOR_EACH(declaration, &prelude)
        ocl_define(ocl, declaration);
    return ocl;
}

void ocl_close(struct ocl *ocl)
{
    if (ocl->locale)
        freelocale(ocl->locale);
    for (struct ocl_keep *keep = ocl->keeps; keep; keep = keep->earlier)
        arena_free(&keep->arena);
    arena_free(&ocl->evaluation);
    arena_free(&ocl->arena);
    free(ocl);
}

bool ocl_was_interrupted(const struct ocl *ocl)
{
    return ocl->was_interrupted;
}

void ocl_begin(struct ocl *ocl, const struct ocl_query *query, struct error *error)
{
    static const struct ocl_query plain = {0};
    ocl->query = query ? query : &plain;
    ocl->error = error;
    ocl->caller = NULL;
    ocl->held = 0;
    ocl->has_failed = false;
    ocl->next_pause -= ocl->steps;
    ocl->steps = 0;
}

bool ocl_end(const struct ocl *ocl)
{
    return !ocl->has_failed;
}

bool ocl_evaluate(struct ocl *ocl, const struct ocl_query *query, const struct ocl_value *self,
                  struct ocl_result *result, struct error *error)
{
    arena_free(&ocl->evaluation);
    ocl_begin(ocl, query, error);
    struct ocl_binding outer = {"self", self ? *self : ocl_null(), .is_implicit = true};
    struct ocl_binding alias = {query->self_name, outer.value, .outer = &outer};
    result->value = ocl_eval(ocl, query->body, self ? &alias : NULL);
    ocl_spend_on_text(ocl, query->body, result->value);
    result->read_self = outer.is_read || alias.is_read;
    return ocl_end(ocl);
}

static struct ocl_source *keep_source(struct ocl *ocl, const char *text, const char *file)
{
    struct ocl_source *source = ARENA_NEW(&ocl->arena, struct ocl_source);
    *source = (struct ocl_source){arena_copy(&ocl->arena, text), arena_copy(&ocl->arena, file)};
    return source;
}

bool ocl_parse(struct ocl *ocl, const char *text, const struct ocl_node **node, struct error *error)
{
    struct ocl_node *parsed;
    bool is_good = ocl_parse_expression(&ocl->arena, keep_source(ocl, text, NULL), &parsed, error);
    *node = parsed;
    return is_good;
}

const char *ocl_body_of(const struct element *specification)
{
    struct arena arena = {0};
    struct strings languages = element_texts(&arena, specification, "language");
    struct strings bodies = element_texts(&arena, specification, "body");
    const char *body = NULL;
    for (size_t i = 0; i < languages.count && i < bodies.count && !body; i++)
        if (str_starts(languages.items[i], "OCL") || str_starts(languages.items[i], "ocl"))
            body = bodies.items[i];
    arena_free(&arena);
    return body;
}

static bool load(struct ocl *ocl, const char *path, int depth, struct ocl_declarations *loaded,
                 struct error *error);

static bool load_source(struct ocl *ocl, const struct ocl_source *source, int depth,
                        struct ocl_declarations *loaded, struct error *error)
{
    struct arena *arena = &ocl->arena;
    struct ocl_document document = {0};
    if (!ocl_parse_document(arena, source, &document, error))
        return false;
    /* Anything else that is imported is a metamodel or a model, and those are in the store. */
    VECTOR_EACH(import, &document.imports) {
        if (import->alias)
            map_add(arena, &ocl->aliases, import->alias);
        if (!str_ends_nocase(import->target, ".ocl"))
            continue;
        if (depth == IMPORT_DEPTH_LIMIT)
            return fail(error, ocl_place(import->position), "imports nest more than %d deep",
                        depth);
        const char *path = path_join(arena, path_folder(arena, source->file), import->target);
        if (load(ocl, path, depth + 1, loaded, error))
            continue;
        if (!error->at.line)
            error_set(error, ocl_place(import->position), "cannot import %s: %s", import->target,
                      error->message);
        return false;
    }
    VECTOR_EACH(declaration, &document) {
        VECTOR_PUSH(arena, loaded, declaration);
        if (!declaration->is_invariant)
            ocl_define(ocl, declaration);
    }
    return true;
}

static const char *built_in_text(struct ocl *ocl, const char *name)
{
    return embedded_text(arena_printf(&ocl->arena, "profiles/%s.ocl", name));
}

bool ocl_load_built_in(struct ocl *ocl, const char *name, struct ocl_declarations *loaded,
                       struct error *error)
{
    const char *text = built_in_text(ocl, name);
    const char *file = arena_printf(&ocl->arena, "%s.ocl", name);
    return !map_add(&ocl->arena, &ocl->loaded, text) ||
           load_source(ocl, keep_source(ocl, text, file), 0, loaded, error);
}

static bool load(struct ocl *ocl, const char *path, int depth, struct ocl_declarations *loaded,
                 struct error *error)
{
    struct arena *arena = &ocl->arena;
    const char *name = str_ends(path, ".ocl") ? path_stem(arena, path) : path_base(path);
    if (!path_is_file(path) && built_in_text(ocl, name))
        return ocl_load_built_in(ocl, name, loaded, error);

    struct input input;
    if (!input_load_text(&input, path, NULL, error))
        return false;
    const struct ocl_source *source = keep_source(ocl, input.bytes, path);
    input_free(&input);
    /* By its text, so that a copy of a file that is built in does not say everything twice. */
    return !map_add(arena, &ocl->loaded, source->text) ||
           load_source(ocl, source, depth, loaded, error);
}

bool ocl_load(struct ocl *ocl, const char *path, struct ocl_declarations *loaded,
              struct error *error)
{
    return load(ocl, path, 0, loaded, error);
}
