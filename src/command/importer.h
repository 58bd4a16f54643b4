/* File formats, as the workbench sees them. An importer is in the table by being defined: see
 * base/registry.h. */
#ifndef COMMAND_IMPORTER_H
#define COMMAND_IMPORTER_H

#include "base/archive.h"
#include "base/xml-reader.h"
#include "command/workbench.h"
#include "transform/derive.h"

/* What was found at a path: a folder, a zip, or XML. */
struct source {
    const char *path;
    bool is_folder;
    struct archive *archive; /* NULL unless it is a zip */
    struct input input;      /* the decoded text of XML */
    struct xml_tag root;     /* its name is NULL unless it is XML */
};

struct details;

struct importer {
    const char *format; /* that of its documents: see model/document.h */
    const char *title;  /* "UML or SysML (XMI)" */

    /* Tells from the content. At most one importer claims a source. */
    bool (*claims)(const struct source *source);

    /* Makes one document or more, and gives the first. Warnings and a summary go to the workbench's
     * findings. A document from an earlier import of the same file is superseded afterwards. */
    struct element *(*import)(struct workbench *workbench, struct source *source,
                              struct error *error);

    /* The rest may be NULL. */

    /* Makes sure that the format's documents have their SysML. Quick when they have. */
    bool (*derive)(struct workbench *workbench, enum derive_purpose purpose, struct error *error);

    /* For an element of the format: one line for lists, and what `show` says instead of the bare
     * features. */
    const char *(*label)(struct arena *arena, const struct element *element);
    bool (*describe)(struct workbench *workbench, const struct element *element,
                     struct details *details, struct error *error);
};

/* NULL if no importer makes documents of the element's format. */
const struct importer *importer_of(const struct element *element);

/* Imports a file or folder of any format, within a transaction. */
struct element *import_path(struct workbench *workbench, const char *path, struct error *error);

bool importers_derive(struct workbench *workbench, enum derive_purpose purpose,
                      struct error *error);

/* name_label(), or the label that the element's format gives it. */
const char *element_label(struct arena *arena, const struct element *element);

#endif
