/* An import as a whole: which files make up a project, and the steps that each goes through. */
#include "xmi/import.h"

#include "base/path.h"
#include "model/document.h"
#include "model/primitive.h"
#include "xmi/dialect.h"
#include "xmi/namespace.h"
#include "xmi/notes.h"
#include "xmi/specific-type.h"

/* The other two files of a Papyrus project, which hold its settings and diagrams. */
static bool is_papyrus_companion(const char *path)
{
    return str_ends_nocase(path, ".di") || str_ends_nocase(path, ".notation");
}

bool xmi_claims_root(const struct xml_tag *root)
{
    return str_equal(root->name, "XMI") ||
           str_equal(namespace_prefix(root->uri, root->prefix), "uml") ||
           (root->uri && (strstr(root->uri, "eclipse.org/papyrus/") ||
                          strstr(root->uri, "eclipse.org/gmf/runtime/")));
}

bool xmi_claims_archive(const struct archive *archive)
{
    VECTOR_EACH(member, archive_members(archive))
        if (dialect_is_model_member(*member))
            return true;
    return false;
}

/* Profiles and libraries come in with the models that use them. */
static struct strings models_in(struct arena *arena, const char *folder)
{
    struct strings entries = path_list(arena, folder), models = {0};
    VECTOR_EACH(entry, &entries)
        if (str_ends_nocase(*entry, ".uml") && path_is_file(*entry) &&
            !str_ends_nocase(*entry, ".profile.uml") &&
            !str_equal(path_base(*entry), OPCUA_LIBRARY))
            VECTOR_PUSH(arena, &models, *entry);
    return models;
}

bool xmi_claims_folder(const char *path)
{
    struct arena arena = {0};
    bool has_models = models_in(&arena, path).count > 0;
    arena_free(&arena);
    return has_models;
}

struct xmi_file *xmi_add_file(struct xmi_import *import, const char *path, struct element *document)
{
    struct xmi_file *file = ARENA_NEW(&import->arena, struct xmi_file);
    *file = (struct xmi_file){import, &import->arena, path, .document = document};
    const char *real = path_real(&import->arena, path);
    if (real)
        map_put(&import->arena, &import->by_path, real, file);
    return file;
}

static bool check_version(struct arena *arena, const struct input *input, struct error *error)
{
    struct xml_tag root;
    if (!xml_read_root(arena, input, &root, error))
        return false;
    const char *version = xml_attribute(&root, "xmi.version");
    if (version) {
        error_set(error, root.at, "this is XMI %s with UML 1, which is another format", version);
        return fail_hint(error, "export the model again as XMI 2.1 or later, with UML 2");
    }
    return xmi_claims_root(&root) || fail(error, root.at, "<%s> is no root of XMI", root.name);
}

static bool check_has_model(const struct xmi_file *file, struct error *error)
{
    EACH_CHILD(top, file->document)
        if (!element_is_hidden(top))
            return true;
    const struct element *first = element_first_child(file->document);
    struct place at = first ? first->at : (struct place){file->path, 1};
    if (!first)
        return fail(error, at, "there is no UML model in this file: its root is empty");
    if (file->uml_uri)
        error_set(error, at, "there is no UML model in this file, only %s",
                  file->applications.count ? "stereotype applications or diagrams"
                                           : "a tool's own data");
    else
        error_set(error, at, "there is no UML model in this file: it has no namespace of UML 2");
    return fail_hint(error, "export the model itself as XMI 2.1 or later, with UML 2");
}

static bool read_archive(struct xmi_file *file, struct archive *archive, struct error *error)
{
    bool ok = true;
    VECTOR_EACH(member, archive_members(archive)) {
        struct input input;
        if (!ok || !dialect_is_model_member(*member))
            continue;
        if (!archive_load_text(archive, *member, &input, file->import->findings, error))
            return false;
        ok = check_version(file->arena, &input, error) && xmi_read(file, &input, error);
        input_free(&input);
    }
    return ok;
}

static struct xmi_file *read_source(struct xmi_import *import, const struct xmi_source *source,
                                    struct error *error)
{
    store_set_place(import->store, (struct place){source->path, 0});
    struct xmi_file *file = xmi_add_file(import, source->path,
                                         document_create(import->store, UML_FORMAT, source->path));
    bool ok = source->archive ? read_archive(file, source->archive, error)
                              : check_version(file->arena, source->input, error) &&
                                    xmi_read(file, source->input, error);
    if (ok && check_has_model(file, error)) {
        VECTOR_PUSH(&import->arena, &import->files, file);
        return file;
    }
    element_delete(file->document);
    return NULL;
}

struct xmi_file *xmi_read_path(struct xmi_import *import, const char *path, struct error *error)
{
    struct input input;
    if (!input_load(&input, path, error))
        return NULL;
    struct xmi_source source = {path, &input, NULL};
    bool ok = archive_is_zip(&input) ? (source.archive = archive_open(&input, error)) != NULL
                                     : input_decode(&input, import->findings, error);
    struct xmi_file *file = ok ? read_source(import, &source, error) : NULL;
    archive_close(source.archive);
    input_free(&input);
    return file;
}

static const char *project_model(struct arena *arena, const char *path, struct error *error)
{
    const char *name = arena_printf(arena, "%s.uml", path_stem(arena, path));
    const char *model = xmi_find_file(arena, path_folder(arena, path), name);
    if (!model)
        error_set(error, (struct place){path, 1},
                  "this file of a Papyrus project holds no model, and %s is not beside it", name);
    return model;
}

static bool read_named(struct xmi_import *import, const struct xmi_source *source,
                       struct error *error)
{
    if (source->input && is_papyrus_companion(source->path)) {
        const char *model = project_model(&import->arena, source->path, error);
        return model && xmi_read_path(import, model, error);
    }
    if (source->input || source->archive)
        return read_source(import, source, error);
    struct strings models = models_in(&import->arena, source->path);
    VECTOR_EACH(model, &models)
        if (!xmi_read_path(import, *model, error))
            return false;
    return true;
}

static void finish(struct xmi_file *file)
{
    const struct dialect *dialect = dialect_recognize(file);
    xmi_attach_applications(file);
    if (dialect && dialect->lift && !file->is_native)
        dialect->lift(file);
    VECTOR_EACH(annotation, &file->annotations)
        notes_restore(file->arena, *annotation);
    if (file->has_specific_types)
        specific_types_fold(file->arena, file->document);
    xmi_replace_stand_ins(file);
    xmi_summarize(file);
}

struct element *xmi_import(struct store *store, const struct xmi_source *source,
                           struct findings *findings, const struct progress *progress,
                           struct error *error)
{
    struct xmi_import import = {.store = store, .findings = findings, .progress = progress};
    struct element *document = NULL;
    if (read_named(&import, source, error) && import.files.count) {
        /* Linking reads more files. */
        for (size_t i = 0; i < import.files.count; i++)
            xmi_link(import.files.items[i]);
        VECTOR_EACH(file, &import.files)
            finish(*file);
        document = import.files.items[0]->document;
    }
    arena_free(&import.arena);
    return document;
}
