#include "iec61499/import.h"

#include "base/path.h"
#include "iec61499/linker.h"
#include "iec61499/reader.h"
#include "model/document.h"

bool iec_is_project(const char *folder)
{
    struct arena arena = {0};
    bool is_one = iec_list_files(&arena, folder, false, NULL).count ||
                  iec_list_files(&arena, folder, true, NULL).count;
    arena_free(&arena);
    return is_one;
}

static struct linker open_linker(struct arena *arena, const struct iec_import *request,
                                 const char *path)
{
    store_set_place(request->store, (struct place){path, 0});
    return (struct linker){request, arena, document_create(request->store, IEC_FORMAT, path),
                           .catalog = {arena, request->findings, .file = path}};
}

/* Newer versions of EcoStruxure keep each part of `X.system` in a file in the folder `X`, and so
 * on for the parts' parts. */
static bool read_parts(const struct linker *linker, struct element *whole, const char *path,
                       struct error *error)
{
    static const char *const parts[][2] = {{".system", ".sysapp"},
                                           {".system", ".sysdev"},
                                           {".sysapp", ".syslay"},
                                           {".sysdev", ".sysres"}};
    struct arena *arena = linker->arena;
    const char *folder = path_join(arena, path_folder(arena, path), path_stem(arena, path));
    for (size_t i = 0; i < LENGTH(parts); i++) {
        if (!str_ends_nocase(path, parts[i][0]))
            continue;
        struct strings files = path_list(arena, folder);
        VECTOR_EACH(file, &files) {
            if (!str_ends_nocase(*file, parts[i][1]) || !path_is_file(*file))
                continue;
            struct element *part = iec_read_file(whole, *file, linker->request->findings,
                                                 linker->request->progress, error);
            if (!part || !read_parts(linker, part, *file, error))
                return false;
        }
    }
    return true;
}

static bool link_document(struct linker *linker, struct error *error)
{
    VECTOR_EACH(folder, linker->request->libraries)
        VECTOR_PUSH(linker->arena, &linker->catalog.folders, *folder);
    struct elements all = {0};
    for (size_t i = 0; i < linker->units.count; i++) {
        struct element *unit = linker->units.items[i];
        if (!progress_step(linker->request->progress, "reading types", i, 0, error))
            return false;
        for (struct element *at = unit; at; at = element_walk(at, unit)) {
            linker_link_type(linker, at);
            VECTOR_PUSH(linker->arena, &all, at);
        }
    }
    EACH_CHILD_IN(system, linker->document, "System")
        linker_link_system(linker, system);
    VECTOR_EACH(element, &all)
        linker_link_pins(linker, *element);
    return true;
}

/* `input` is NULL if the file is yet to be loaded; `folder` is one more to search, or NULL. */
static struct element *import_file(const struct iec_import *request, const char *path,
                                   const struct input *input, const char *folder,
                                   struct error *error)
{
    struct arena arena = {0};
    struct linker linker = open_linker(&arena, request, path);
    struct element *unit =
        input ? iec_read(linker.document, input, request->progress, error)
              : iec_read_file(linker.document, path, request->findings, request->progress, error);
    bool ok = unit && read_parts(&linker, unit, path, error);
    if (ok) {
        linker_add_unit(&linker, unit, path);
        if (path_is_file(path))
            iec_catalog_add_project(&linker.catalog, iec_is(unit, "System"));
        if (folder)
            VECTOR_PUSH(&arena, &linker.catalog.folders, folder);
        ok = link_document(&linker, error);
    }
    arena_free(&arena);
    return ok ? linker.document : NULL;
}

static struct element *import_types(struct arena *arena, const struct iec_import *request,
                                    struct error *error)
{
    struct linker linker = open_linker(arena, request, request->path);
    if (str_empty(linker.document->name))
        element_set_name(linker.document, request->path);
    struct strings files = iec_list_files(arena, request->path, true, request->findings);
    VECTOR_EACH(file, &files)
        linker_load(&linker, *file);
    VECTOR_PUSH(arena, &linker.catalog.folders, request->path);
    return link_document(&linker, error) ? linker.document : NULL;
}

struct element *iec_import(const struct iec_import *request, struct error *error)
{
    if (request->input)
        return import_file(request, request->path, request->input, NULL, error);
    struct arena arena = {0};
    struct strings systems = iec_list_files(&arena, request->path, false, request->findings);
    struct element *first = systems.count ? NULL : import_types(&arena, request, error);
    VECTOR_EACH(system, &systems) {
        /* Projects that lie side by side do not lend each other types. */
        struct element *document =
            import_file(request, *system, NULL, systems.count == 1 ? request->path : NULL, error);
        if (!document || !first)
            first = document;
        if (!document)
            break;
    }
    arena_free(&arena);
    return first;
}
