#include "iec61499/catalog.h"

#include "base/path.h"
#include "base/xml-reader.h"
#include "iec61499/iec.h"
#include "iec61499/reader.h"

#include <sys/stat.h>

#define TYPE_EXTENSIONS ".FBT .ADP .SUB .APP .DTP .DT .RES .DEV .SEG .FCT .GCF"

/* Other programs use the same extensions, for much larger files. */
enum { LEVELS_ABOVE = 8, LARGEST_FILE = 128 << 20 };

struct search {
    struct arena *arena;
    struct findings *findings;
    const char *extensions;
    struct map seen; /* files and folders, by device and inode */
    size_t entries;
    struct strings files;
};

static bool has_extension(struct arena *arena, const char *path, const char *extensions)
{
    const char *dot = strrchr(path_base(path), '.');
    return dot && str_in(str_upper(arena, dot), extensions);
}

static bool is_new(struct search *search, const struct stat *status)
{
    uint64_t identity[] = {status->st_dev, status->st_ino};
    return map_add_id(search->arena, &search->seen,
                      (int64_t)hash_bytes(identity, sizeof identity, 0));
}

static void search_folder(struct search *search, const char *top)
{
    struct arena *arena = search->arena;
    struct strings queue = {0};
    VECTOR_PUSH(arena, &queue, top);
    for (size_t i = 0; i < queue.count && search->entries < IEC_SEARCH_LIMIT; i++) {
        const char *path = queue.items[i];
        struct stat status;
        if (++search->entries == IEC_SEARCH_LIMIT && search->findings)
            findings_add(search->findings, SEVERITY_WARNING, (struct place){top, 0},
                         "iec-search-limit", "the search for files stops here, after %d entries",
                         IEC_SEARCH_LIMIT)
                ->hint = "give the project a folder of its own";
        if (stat(path, &status) != 0 || (i && str_in(path_base(path), ".git .svn node_modules")))
            continue;
        if (S_ISREG(status.st_mode) && has_extension(arena, path, search->extensions) &&
            status.st_size <= LARGEST_FILE && is_new(search, &status))
            VECTOR_PUSH(arena, &search->files, path);
        if (!S_ISDIR(status.st_mode) || queue.count > IEC_SEARCH_LIMIT || !is_new(search, &status))
            continue;
        struct strings entries = path_list(arena, path);
        VECTOR_EACH(entry, &entries)
            VECTOR_PUSH(arena, &queue, *entry);
    }
}

/* What the start of a file says. */
struct heading {
    struct arena *arena;
    struct iec_entry entry;
    const char *name;
    struct strings constants;
};

static bool on_start(void *context, const struct xml_tag *tag, struct error *error)
{
    struct heading *heading = context;
    const char *package = xml_attribute(tag, tag->depth ? "packageName" : "Namespace");
    if (package)
        heading->entry.package = arena_copy(heading->arena, package);
    if (!tag->depth) {
        heading->entry.tag = arena_copy(heading->arena, iec_standard_tag(tag->name));
        heading->name = arena_copy(heading->arena, xml_attribute(tag, "Name"));
    } else if (str_equal(heading->entry.tag, "GlobalConstants")) {
        if (str_equal(tag->name, "VarDeclaration"))
            VECTOR_PUSH(heading->arena, &heading->constants,
                        arena_copy(heading->arena, xml_attribute(tag, "Name")));
    } else if (tag->depth == 1 && !str_in(tag->name, "Identification VersionInfo Attribute")) {
        return fail(error, tag->at, "the heading ends here");
    }
    return true;
}

/* A fault in the file is for whoever imports it to tell. */
static struct heading read_heading(struct arena *arena, const char *path)
{
    static const struct xml_handler handler = {.start = on_start};
    struct heading heading = {arena, .entry = {path, .package = ""}};
    struct error ignored = {0};
    struct input input;
    if (input_load_text(&input, path, NULL, &ignored)) {
        xml_read(&input, &handler, &heading, NULL, &ignored);
        input_free(&input);
    }
    error_clear(&ignored);
    return heading;
}

struct strings iec_list_files(struct arena *arena, const char *folder, bool types,
                              struct findings *findings)
{
    struct search search = {arena, findings,
                            .extensions = types ? TYPE_EXTENSIONS : ".SYS .SYSTEM"};
    struct strings files = {0};
    search_folder(&search, folder);
    VECTOR_EACH(file, &search.files) {
        /* EcoStruxure leaves a copy of the system among what it has compiled. */
        if (str_ends_nocase(*file, ".deploy.sys"))
            continue;
        const char *tag = read_heading(arena, *file).entry.tag;
        if (str_in(tag, types ? IEC_TYPE_TAGS : "System"))
            VECTOR_PUSH(arena, &files, *file);
        else if (!tag && findings)
            findings_add(findings, SEVERITY_WARNING, (struct place){*file, 0},
                         "iec-unreadable-file",
                         "this file is left out, for it is no XML that can be read");
    }
    return files;
}

static bool is_project_top(struct arena *arena, const char *folder, bool is_system)
{
    struct strings entries = path_list(arena, folder);
    VECTOR_EACH(entry, &entries)
        if (has_extension(arena, *entry, ".PROJECT .DFBPROJ") ||
            str_equal(path_base(*entry), ".lib") || str_equal(path_base(*entry), "Type Library") ||
            (!is_system && has_extension(arena, *entry, ".SYS")))
            return true;
    /* FBDK has its packages side by side. */
    return path_is_file(path_join(arena, folder, "events/E_RESTART.fbt"));
}

/* As short as it can be, for it shows in messages. */
static const char *folder_above(struct arena *arena, const char *folder)
{
    const char *longer = path_join(arena, folder, ".."), *shorter = path_folder(arena, folder);
    return str_equal(path_real(arena, longer), path_real(arena, shorter)) ? shorter : longer;
}

void iec_catalog_add_project(struct iec_catalog *catalog, bool is_system)
{
    struct arena *arena = catalog->arena;
    const char *folder = path_folder(arena, catalog->file);
    size_t own = catalog->folders.count + 1;
    for (int level = 0; level < LEVELS_ABOVE; level++) {
        VECTOR_PUSH(arena, &catalog->folders, folder);
        bool is_top = is_project_top(arena, folder, is_system);
        folder = folder_above(arena, folder);
        if (is_top) {
            /* The projects of a 4diac workspace may share their libraries. */
            VECTOR_PUSH(arena, &catalog->folders, path_join(arena, folder, ".lib"));
            return;
        }
    }
    catalog->folders.count = own;
}

static void put_first(struct arena *arena, struct map *map, const char *name,
                      const struct iec_entry *entry)
{
    const char *key = str_upper(arena, name);
    struct iec_entry *copy = ARENA_NEW(arena, struct iec_entry);
    *copy = *entry;
    copy->next = map_get(map, key);
    map_put(arena, map, key, copy);
}

static void fill(struct iec_catalog *catalog)
{
    struct arena *arena = catalog->arena;
    struct search search = {arena, catalog->findings, .extensions = TYPE_EXTENSIONS};
    catalog->is_filled = true;
    VECTOR_EACH(folder, &catalog->folders)
        search_folder(&search, *folder);
    while (search.files.count) {
        const char *path = search.files.items[--search.files.count];
        struct heading heading = read_heading(arena, path);
        const char *stem = path_stem(arena, path);
        put_first(arena, &catalog->types, iec_simple_name(str_or(heading.name, stem)),
                  &heading.entry);
        VECTOR_EACH(constant, &heading.constants)
            put_first(arena, &catalog->constants, *constant, &heading.entry);
    }
}

const struct iec_entry *iec_catalog_types(struct iec_catalog *catalog, const char *name)
{
    if (!catalog->is_filled)
        fill(catalog);
    return map_get(&catalog->types, str_upper(catalog->arena, name));
}

const struct iec_entry *iec_catalog_constants(struct iec_catalog *catalog, const char *name)
{
    if (!catalog->is_filled)
        fill(catalog);
    return map_get(&catalog->constants, str_upper(catalog->arena, name));
}
