/* Documents: the roots of the store. Each holds what one file held, or one model made here.
 *
 * A document has the kind "Document", its file's base name, and a feature "@format": "xmi" for UML
 * and SysML, else the format's own word. It is no part of qualified names. */
#ifndef MODEL_DOCUMENT_H
#define MODEL_DOCUMENT_H

#include "store/element.h"

#define UML_FORMAT "xmi"

/* `file` is NULL for a document that comes from no file. */
struct element *document_create(struct store *store, const char *format, const char *file);

bool is_document(const struct element *element);

/* The format of the document that holds `element`. */
const char *document_format(const struct element *element);

/* Fails unless `element` is UML, the only format that can be edited. */
bool check_editable(const struct element *element, struct error *error);

/* A document with this note was read only because another file refers to it. */
#define SIBLING_NOTE "@xml-sibling"

/* Whether `element` is such a document, or lies in one. */
bool document_is_sibling(const struct element *element);

struct elements documents_of(struct arena *arena, struct store *store, const char *format);

/* What stands directly in the documents and is not hidden: the top of the tree that users see. */
struct elements document_tops(struct arena *arena, struct store *store);

/* The same for UML documents alone: models, packages and profiles. */
struct elements document_models(struct arena *arena, struct store *store);

/* Whether browsing and naming pass over the element and all in it. That is so for a role that
 * starts with '@', which is how any format keeps something out of sight, and for the parts of UML
 * that are shown with their owner: bounds, values, stereotype applications, annotations. */
bool element_is_hidden(const struct element *element);

/* Whether it is no document, and neither hidden nor within something hidden. */
bool element_is_visible(const struct element *element);

/* Stand-ins for what a model refers to but the store does not hold: library types, elements of
 * absent files, ids that lead nowhere. A stand-in has whatever is known of the kind and name, and
 * a feature "href", or only a key if the reference had no file. They have a document to themselves.
 *
 * external_find() gives the one stand-in with this name and href, creating it if need be; a bulk
 * import does better to call external_create() and keep a map. */
struct element *external_find(struct store *store, const char *kind, const char *name,
                              const char *href);
struct element *external_create(struct store *store, const char *kind, const char *name,
                                const char *href);
bool is_external(const struct element *element);

#endif
