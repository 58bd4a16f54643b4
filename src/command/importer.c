#include "command/importer.h"

#include "base/path.h"
#include "base/registry.h"
#include "model/copy.h"
#include "model/document.h"
#include "model/name.h"

#define ENTRY(name) extern const struct importer name;
#include "importer.list"
#undef ENTRY

#define ENTRY REGISTRY_ADDRESS
static const struct importer *const importers[] = {
#include "importer.list"
    NULL};

const struct importer *importer_of(const struct element *element)
{
    const char *format = document_format(element);
    for (const struct importer *const *importer = importers; *importer; importer++)
        if (str_equal((*importer)->format, format))
            return *importer;
    return NULL;
}

bool importers_derive(struct workbench *workbench, enum derive_purpose purpose, struct error *error)
{
    for (const struct importer *const *importer = importers; *importer; importer++)
        if ((*importer)->derive && !(*importer)->derive(workbench, purpose, error))
            return false;
    store_set_place(workbench->store, workbench->at);
    return true;
}

const char *element_label(struct arena *arena, const struct element *element)
{
    const struct importer *importer = strchr(element->kind, ':') ? importer_of(element) : NULL;
    return importer && importer->label ? importer->label(arena, element)
                                       : name_label(arena, element);
}

static bool open_source(struct workbench *workbench, struct source *source, struct error *error)
{
    struct input *input = &source->input;
    source->is_folder = path_is_folder(source->path);
    if (source->is_folder)
        return true;
    if (!input_load(input, source->path, error))
        return false;
    struct place at = {input->name, 1};
    if (store_is_store(input->bytes, input->size)) {
        error_set(error, at, "this is a store, which is opened and not imported");
        return fail_hint(error, "give it the extension .mwdb");
    }
    if (archive_is_zip(input))
        return (source->archive = archive_open(input, error)) != NULL;
    if (input_decode(input, workbench->findings, error) &&
        xml_read_root(workbench->arena, input, &source->root, error))
        return true;
    if (str_ends_nocase(source->path, ".mw"))
        error_set_hint(error, "run a command file with -f or `source`");
    return false;
}

static const struct importer *choose(const struct source *source, struct error *error)
{
    for (const struct importer *const *importer = importers; *importer; importer++)
        if ((*importer)->claims(source))
            return *importer;
    if (source->root.name)
        error_set(error, source->root.at, "a file whose root is <%s> is no model that we know",
                  source->root.name);
    else
        error_set(error, (struct place){source->path, 0}, "this %s holds no model that we know",
                  source->is_folder ? "folder" : "zip");
    for (const struct importer *const *importer = importers; *importer; importer++)
        error_set_hint(error, "%s%s%s", str_or(error->hint, "the formats are "),
                       error->hint ? ", " : "", (*importer)->title);
    return NULL;
}

/* Documents are known again by their file. An importer that makes several sets each one's place. */
static void supersede_earlier(struct workbench *workbench, const struct element *first)
{
    struct elements documents = store_roots(workbench->arena, workbench->store);
    VECTOR_EACH(fresh, &documents) {
        const char *real =
            (*fresh)->at.file ? path_real(workbench->arena, (*fresh)->at.file) : NULL;
        if ((*fresh)->id < first->id || !real || !(*fresh)->name)
            continue;
        element_set_text(*fresh, "@path", real);
        VECTOR_EACH(old, &documents) {
            if ((*old)->id >= first->id || (*old)->is_deleted ||
                !str_equal(element_text(*old, "@path"), real))
                continue;
            if (!importer_of(*fresh) || !importer_of(*fresh)->derive)
                findings_add(workbench->findings, SEVERITY_NOTE,
                             (struct place){(*fresh)->at.file, 0}, NULL,
                             "this replaces the earlier import of the file, with any edits to it")
                    ->hint = "`undo` brings that back";
            model_supersede(*old, *fresh);
        }
    }
}

struct element *import_path(struct workbench *workbench, const char *path, struct error *error)
{
    struct source source = {.path = path};
    const struct importer *importer =
        open_source(workbench, &source, error) ? choose(&source, error) : NULL;
    store_set_place(workbench->store, (struct place){path, 0});
    struct element *document = importer ? importer->import(workbench, &source, error) : NULL;
    archive_close(source.archive);
    input_free(&source.input);
    store_set_place(workbench->store, workbench->at);
    if (document)
        supersede_earlier(workbench, document);
    return document;
}
