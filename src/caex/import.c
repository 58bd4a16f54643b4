#include "caex/import.h"

#include "base/buffer.h"
#include "base/map.h"
#include "base/path.h"
#include "base/xml-reader.h"
#include "caex/caex.h"
#include "caex/reader.h"
#include "model/document.h"

#include <ctype.h>
#include <stdlib.h>
#include <sys/stat.h>

#define RELATIONSHIPS "_rels/.rels"

struct loader {
    const struct caex_import *import;
    struct arena arena;
    struct element *document;
    struct map name_of;   /* what places call each file that was read, by real path or member */
    struct map member_of; /* the other way, for members */
};

/* The size and age of a file, then its name; NULL if it is absent. */
static const char *file_state(struct arena *arena, const char *path)
{
    struct stat status;
    if (!path || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    return arena_printf(arena, "%lld,%lld.%ld %s", (long long)status.st_size,
                        (long long)status.st_mtim.tv_sec, status.st_mtim.tv_nsec, path);
}

bool caex_files_have_changed(const struct element *document)
{
    struct arena arena = {0};
    struct strings states = element_texts(&arena, document, "@state");
    bool has_changed = false;
    VECTOR_EACH(state, &states) {
        const char *now = file_state(&arena, strchr(*state, ' ') + 1);
        has_changed = has_changed || (now && !str_equal(now, *state));
    }
    arena_free(&arena);
    return has_changed;
}

static const char *percent_decoded(struct arena *arena, const char *text)
{
    struct buffer decoded = {.arena = arena};
    for (text = str_or(text, ""); *text; text++) {
        bool is_escape = *text == '%' && isxdigit((unsigned char)text[1]) &&
                         isxdigit((unsigned char)text[2]) && !str_starts(text, "%00");
        if (is_escape)
            buffer_add_char(&decoded, (char)strtol((char[]){text[1], text[2], 0}, NULL, 16));
        else
            buffer_add_char(&decoded, *text);
        text += is_escape ? 2 : 0;
    }
    return buffer_text(&decoded);
}

/* The member that `path` names when seen from `folder`, as the zip spells it; or NULL. */
static const char *find_member(struct loader *loader, const char *folder, const char *path)
{
    struct arena *arena = &loader->arena;
    struct strings steps = str_split(arena, path_join(arena, folder, path), "/\\"), kept = {0};
    VECTOR_EACH(step, &steps) {
        if (str_equal(*step, ".."))
            kept.count -= kept.count > 0;
        else if (!str_equal(*step, "."))
            VECTOR_PUSH(arena, &kept, percent_decoded(arena, *step));
    }
    struct buffer wanted = {.arena = arena};
    VECTOR_EACH(step, &kept)
        buffer_join(&wanted, "/", *step);
    VECTOR_EACH(member, archive_members(loader->import->archive))
        if (str_equal_nocase(percent_decoded(arena, *member), buffer_text(&wanted)))
            return *member;
    return NULL;
}

/* Files written on Windows name each other without regard to case. */
static const char *find_file(struct arena *arena, const char *folder, const char *path)
{
    struct strings steps = str_split(arena, path, "/");
    const char *found = *path == '/' ? "/" : folder;
    VECTOR_EACH(step, &steps) {
        const char *next = path_join(arena, found, *step);
        struct strings entries =
            path_real(arena, next) ? (struct strings){0} : path_list(arena, found);
        VECTOR_EACH(entry, &entries)
            if (str_equal_nocase(path_base(*entry), *step))
                next = *entry;
        found = next;
    }
    return path_is_file(found) ? found : NULL;
}

static bool read_input(struct loader *loader, struct element *header, struct input *input,
                       const char *identity, struct error *error)
{
    map_put(&loader->arena, &loader->name_of, identity, arena_copy(&loader->arena, input->name));
    bool ok = caex_read(loader->document, header, input, loader->import->progress, error);
    input_free(input);
    return ok;
}

static bool read_member(struct loader *loader, struct element *header, const char *member,
                        struct error *error)
{
    struct input input;
    if (map_get(&loader->name_of, member))
        return true;
    if (!archive_load_text(loader->import->archive, member, &input, loader->import->findings,
                           error))
        return false;
    map_put(&loader->arena, &loader->member_of, input.name, member);
    return read_input(loader, header, &input, member, error);
}

/* A faulty file beside the model should not keep the model from being used. */
static bool read_file(struct loader *loader, struct element *reference, const char *path,
                      const char *real, struct error *error)
{
    struct input input;
    if (map_get(&loader->name_of, real))
        return true;
    element_add_text(loader->document, "@state", file_state(&loader->arena, real));
    const struct element *last = loader->document->last_child;
    if (input_load_text(&input, path, loader->import->findings, error) &&
        read_input(loader, reference, &input, real, error))
        return true;
    if (!error->at.file)
        return false;
    findings_add(loader->import->findings, SEVERITY_WARNING, error->at, "caex-unreadable-file",
                 "this referenced file is left out: %s", error->message);
    error_clear(error);
    while (last->next)
        element_delete(last->next);
    map_put(&loader->arena, &loader->name_of, real, "");
    return true;
}

static bool follow(struct loader *loader, struct element *reference, struct error *error)
{
    struct arena *arena = &loader->arena;
    char *path = arena_copy(arena, str_trim(arena, str_or(element_text(reference, "Path"), "")));
    for (char *slash = path; (slash = strchr(slash, '\\'));)
        *slash = '/';
    path += str_starts(path, "file:///") ? strlen("file://") : 0;
    if (strstr(path, "://") || str_starts(path, "//"))
        return true;

    const char *referrer = map_get(&loader->member_of, reference->at.file), *identity = NULL;
    if (referrer) {
        identity = find_member(loader, path_folder(arena, referrer), path);
        identity = identity ? identity : find_member(loader, NULL, path);
        if (identity && !read_member(loader, reference, identity, error))
            return false;
    }
    if (!identity) {
        const char *folder =
            path_folder(arena, referrer ? loader->import->path : reference->at.file);
        const char *file = find_file(arena, folder, path);
        file = file ? file : find_file(arena, folder, percent_decoded(arena, path));
        identity = file ? path_real(arena, file) : NULL;
        if (identity && !read_file(loader, reference, file, identity, error))
            return false;
    }
    element_add_text(reference, CAEX_LOADED_FILE,
                     str_or(map_get(&loader->name_of, identity), NULL));
    return true;
}

struct roots {
    struct loader *loader;
    struct strings members;
};

static bool on_relationship(void *context, const struct xml_tag *tag, struct error *error)
{
    struct roots *roots = context;
    const char *target = xml_attribute(tag, "Target");
    if (!target || !str_ends_nocase(xml_attribute(tag, "Type"), "RootDocument"))
        return true;
    const char *member = find_member(roots->loader, NULL, target);
    if (!member)
        return fail(error, tag->at, "the container lacks its root document %s", target);
    VECTOR_PUSH(&roots->loader->arena, &roots->members, member);
    return true;
}

/* The root documents that the container names, else its manifest, else every .aml in it. */
static bool read_container(struct loader *loader, struct error *error)
{
    static const struct xml_handler handler = {.start = on_relationship};
    struct archive *archive = loader->import->archive;
    struct roots roots = {.loader = loader};
    if (archive_has(archive, RELATIONSHIPS)) {
        struct input input;
        if (!archive_load_text(archive, RELATIONSHIPS, &input, NULL, error))
            return false;
        bool ok = xml_read(&input, &handler, &roots, NULL, error);
        input_free(&input);
        if (!ok)
            return false;
    }
    const char *manifest = find_member(loader, NULL, "Manifest.aml");
    if (!roots.members.count && manifest)
        VECTOR_PUSH(&loader->arena, &roots.members, manifest);
    bool takes_all = !roots.members.count;
    VECTOR_EACH(member, archive_members(archive))
        if (takes_all && str_ends_nocase(*member, ".aml") && !str_starts(*member, "__MACOSX/"))
            VECTOR_PUSH(&loader->arena, &roots.members, *member);
    VECTOR_EACH(member, &roots.members)
        if (!read_member(loader, loader->document, *member, error))
            return false;
    return true;
}

bool caex_is_container(const struct archive *archive)
{
    VECTOR_EACH(member, archive_members(archive))
        if (str_ends_nocase(*member, ".aml"))
            return true;
    return false;
}

struct element *caex_import(const struct caex_import *import, struct error *error)
{
    struct loader loader = {.import = import};
    loader.document = document_create(import->store, CAEX_FORMAT, import->path);
    const char *real = path_real(&loader.arena, import->path);
    element_add_text(loader.document, "@state", file_state(&loader.arena, real));
    bool ok = import->archive ? read_container(&loader, error)
                              : read_input(&loader, loader.document, import->input,
                                           str_or(real, import->path), error);
    /* Each file that is read adds its own references to the end of this list. */
    EACH_CHILD(child, loader.document)
        if (ok && caex_kind(child) == CAEX_EXTERNAL_REFERENCE)
            ok = follow(&loader, child, error);
    arena_free(&loader.arena);
    return ok ? loader.document : NULL;
}
