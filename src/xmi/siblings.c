/* The other files that hrefs name. Only regular files on this machine are ever read. */
#include "base/buffer.h"
#include "base/path.h"
#include "model/document.h"
#include "xmi/reading.h"

#include <ctype.h>
#include <stdlib.h>

static const char *percent_decode(struct arena *arena, const char *text)
{
    struct buffer plain = {.arena = arena};
    for (; *text; text++) {
        if (*text == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2])) {
            buffer_add_char(&plain, (char)strtol((char[]){text[1], text[2], 0}, NULL, 16));
            text += 2;
        } else {
            buffer_add_char(&plain, (char)(*text == '\\' ? '/' : *text));
        }
    }
    return buffer_text(&plain);
}

const char *xmi_find_file(struct arena *arena, const char *folder, const char *name)
{
    const char *path = path_join(arena, folder, name);
    if (path_is_file(path))
        return path;
    struct strings entries = path_list(arena, path_folder(arena, path));
    VECTOR_EACH(entry, &entries)
        if (str_equal_nocase(path_base(*entry), path_base(name)) && path_is_file(*entry))
            return *entry;
    return NULL;
}

/* Paths are often broken once a project has left its workspace, so the base name is tried too. */
static const char *sibling_path(const struct xmi_file *from, const char *name)
{
    static const char workspace[] = "platform:/resource/";
    struct arena *arena = from->arena;
    const char *folder = path_folder(arena, from->path), *path = NULL;
    if (str_starts(name, workspace))
        name = arena_printf(arena, "../%s", name + strlen(workspace));
    if (*name != '/' && !strchr(name, ':'))
        path = xmi_find_file(arena, folder, name);
    return path ? path : xmi_find_file(arena, folder, path_base(name));
}

/* A document that the store has is used as it stands, with any edits to it. */
static struct xmi_file *earlier_file(struct xmi_import *import, const char *real, const char *name)
{
    struct elements documents = documents_of(&import->arena, import->store, UML_FORMAT);
    VECTOR_EACH(document, &documents) {
        const char *path = element_text(*document, "@path");
        if (!path || !(real ? str_equal(path, real) : str_equal((*document)->name, name)))
            continue;
        struct xmi_file *file = map_get(&import->by_path, path);
        if (file)
            return file;
        file = xmi_add_file(import, path, *document);
        for (struct element *element = *document; element;
             element = element_walk(element, *document))
            if (element->key && !map_get(&file->keys, element->key))
                map_put(file->arena, &file->keys, element->key, element);
        return file;
    }
    return NULL;
}

static struct xmi_file *read_sibling(struct xmi_import *import, const char *path)
{
    struct error error = {0};
    struct xmi_file *file = xmi_read_path(import, path, &error);
    if (file)
        element_add_text(file->document, SIBLING_NOTE, "true");
    else
        findings_add(import->findings, SEVERITY_WARNING, error.at, "unreadable-sibling", "%s",
                     error.message);
    error_clear(&error);
    return file;
}

static void note_link(struct element *document, const char *location, const struct xmi_file *to)
{
    EACH_FEATURE(note, document)
        if (str_equal(note->name, NOTE_LINK) && str_equal(note->text, location))
            return;
    element_add(document,
                (struct feature){NOTE_LINK, location, .form = path_real(to->arena, to->path)});
}

struct xmi_file *xmi_sibling(struct xmi_file *from, const char *location)
{
    struct xmi_import *import = from->import;
    const char *name = percent_decode(from->arena, location), *path = sibling_path(from, name);
    const char *real = path ? path_real(from->arena, path) : NULL;
    struct xmi_file *file = map_get(&import->by_path, real);
    if (!file)
        file = earlier_file(import, real, path_base(name));
    if (!file && real)
        file = read_sibling(import, path);
    if (!file || file->document->is_deleted)
        return NULL;
    note_link(from->document, location, file);
    return file;
}

void xmi_replace_stand_ins(struct xmi_file *file)
{
    struct arena *arena = file->arena;
    struct elements stand_ins = xmi_stand_ins(file->import);
    VECTOR_EACH(stand_in, &stand_ins) {
        if ((*stand_in)->id > file->import->files.items[0]->document->id)
            continue; /* this import made it */
        const char *href = str_or(element_text(*stand_in, "href"), ""), *mark = strchr(href, '#');
        struct element *target = mark ? map_get(&file->keys, mark + 1) : NULL;
        const char *location = arena_copy_n(arena, href, strcspn(href, "#"));
        if (!target || xmi_is_library(href) ||
            !str_equal(path_base(percent_decode(arena, location)), file->document->name))
            continue;
        struct elements referrers = element_referrers(arena, *stand_in, NULL);
        VECTOR_EACH(referrer, &referrers) {
            for (size_t i = 0; i < (*referrer)->feature_count; i++) {
                struct feature feature = (*referrer)->features[i];
                feature.target = feature.target == (*stand_in)->id ? target->id : feature.target;
                element_replace(*referrer, i, feature);
            }
            note_link(element_root(*referrer), location, file);
        }
    }
}
