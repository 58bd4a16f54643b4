/* The state of an import, and its steps. Private to src/xmi. */
#ifndef XMI_READING_H
#define XMI_READING_H

#include "base/map.h"
#include "xmi/form.h"
#include "xmi/import.h"

/* A reference whose target was not known when it was read. Its feature is already in place. */
struct xmi_link {
    struct element *source;
    uint32_t index; /* of the feature */
    bool is_href;
    const char *text;     /* the id or href */
    const char *kind;     /* of the target, as far as the file tells; or NULL */
    const char *referent; /* its qualified name, or NULL */
};

/* What could not be found, for one warning. */
struct xmi_absence {
    const char *name; /* of the file or the first id */
    struct place at;
    size_t count;
    bool is_file_there;
};

struct xmi_file {
    struct xmi_import *import;
    struct arena *arena;
    const char *path;
    struct element *document;
    bool is_native, has_specific_types;
    const char *uml_uri;
    const char *exporter; /* as the file names its tool, or NULL */
    struct map keys, raw_keys;
    struct {
        VECTOR(struct xmi_link);
    } links;
    struct elements applications;
    struct elements extensions;  /* each outermost xmi:Extension and xmi:Documentation */
    struct elements annotations; /* those that carry our notes */
    struct map siblings;         /* by the part of an href before its # */
    struct {
        VECTOR(struct xmi_absence *);
    } absent_files;
    struct xmi_absence dangling;
    size_t repeated_ids, unapplied, left_out;
};

struct xmi_import {
    struct arena arena;
    struct store *store;
    struct findings *findings;
    const struct progress *progress;
    struct {
        VECTOR(struct xmi_file *);
    } files;              /* those that this import has read */
    struct map by_path;   /* every file that was tried, by its real path */
    struct map stand_ins; /* by href */
};

/* reader.c: adds what one XML text holds to the file's document. */
bool xmi_read(struct xmi_file *file, const struct input *input, struct error *error);

/* import.c: makes a file known, and reads one. */
struct xmi_file *xmi_add_file(struct xmi_import *import, const char *path,
                              struct element *document);
struct xmi_file *xmi_read_path(struct xmi_import *import, const char *path, struct error *error);

/* siblings.c: the file that hrefs in `from` mean by `location`, read if need be; or NULL. */
struct xmi_file *xmi_sibling(struct xmi_file *from, const char *location);

/* The regular file of this name in a folder, case aside if need be; or NULL. */
const char *xmi_find_file(struct arena *arena, const char *folder, const char *name);

/* Leads into the file the references that earlier imports could not resolve. */
void xmi_replace_stand_ins(struct xmi_file *file);

/* link.c: gives each of the file's links its target or a stand-in. */
void xmi_link(struct xmi_file *file);

/* stand-in.c: the one stand-in for what a link leads to. */
struct element *xmi_stand_in(struct xmi_file *file, const struct xmi_link *link);

/* All those in the store. */
struct elements xmi_stand_ins(struct xmi_import *import);

/* applications.c: puts each application below its base, and finds what its tags refer to. */
void xmi_attach_applications(struct xmi_file *file);

/* repair.c: the metaclass of UML 2.5 that an older or abstract one stands for. */
const char *xmi_current_metaclass(const char *kind);

/* The one of the space-separated `literals` (or NULL) that `text` is in any case; else `text`. */
const char *xmi_current_literal(struct arena *arena, const char *literals, const char *text);

/* Makes a child in the role that Papyrus would give it, which the file calls `role`. */
struct element *xmi_adopt(struct element *owner, const char *role, const char *kind);

/* summary.c: tells what was read and what was not. */
void xmi_summarize(const struct xmi_file *file);

#endif
