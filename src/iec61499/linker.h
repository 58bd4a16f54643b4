/* What the files of this folder share while they turn one document's names into references. */
#ifndef IEC61499_LINKER_H
#define IEC61499_LINKER_H

#include "iec61499/catalog.h"
#include "iec61499/iec.h"
#include "iec61499/import.h"

struct linker {
    const struct iec_import *request;
    struct arena *arena;
    struct element *document, *library;
    struct iec_catalog catalog;
    struct elements units; /* the system and every type so far */
    struct map by_path;    /* the unit of each file that was tried; the document if it has none */
    struct map stubs;      /* of types, by tag and name */
    struct map named, indexed; /* names.c's own */
};

/* library.c */

/* Reads a type's file into the library, once; NULL, with a warning, if that cannot be done. */
struct element *linker_load(struct linker *linker, const char *path);

/* Notes a unit that was read from this file. */
void linker_add_unit(struct linker *linker, struct element *unit, const char *path);

/* Gives the element its "type" and "constant" references, loading what they lead to. */
void linker_link_type(struct linker *linker, struct element *element);

/* names.c */

/* The child with this role and this name, or `$ID`; else NULL. */
struct element *linker_find(struct linker *linker, const struct element *owner, const char *role,
                            const char *name);

/* Makes `element` known in `owner` by a name, unless something else has it. */
void linker_name(struct linker *linker, const struct element *owner, const char *role,
                 const char *name, const struct element *element);

/* Adds a child that no file declares, at the place of its `user`. */
struct element *linker_add_stub(struct linker *linker, struct element *owner, const char *role,
                                const char *kind, const char *name, const struct element *user);

/* mapping.c */

/* Follows a system's mappings and links. */
void linker_link_system(struct linker *linker, struct element *system);

/* pins.c */

/* Follows the names of pins, states and algorithms in the element, once types and mappings are. */
void linker_link_pins(struct linker *linker, struct element *element);

#endif
