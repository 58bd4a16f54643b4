/* The XML input layer: every reader gets its events here, and no tree is built.
 *
 * It never opens another file or the network. A DOCTYPE is accepted and not loaded; an entity
 * declaration is an error. */
#ifndef BASE_XML_READER_H
#define BASE_XML_READER_H

#include "base/input.h"
#include "base/progress.h"

#define XML_DEPTH_LIMIT 2000

/* `prefix` and `uri` are NULL when there is none; `uri` also when the prefix is undeclared. */
struct xml_attribute {
    const char *name, *prefix, *uri, *value;
};

struct xml_namespace {
    const char *prefix, *uri;
};

/* A start tag. Names, prefixes and URIs last until xml_read() returns, and equal ones are the same
 * pointer; the rest lasts only for the call. */
struct xml_tag {
    const char *name, *prefix, *uri;
    const struct xml_attribute *attributes;
    size_t attribute_count;
    const struct xml_namespace *scope; /* every declaration in force, innermost last */
    size_t scope_count;
    size_t declared_count; /* how many of the last ones this tag makes */
    struct place at;       /* the line on which the tag starts */
    int depth;             /* 0 for the root */
};

/* A callback stops the reading by failing. `end` and `comment` may be NULL. */
struct xml_handler {
    bool (*start)(void *context, const struct xml_tag *tag, struct error *error);
    /* `text` is the character data since the last tag: all of it, for an element with no child. */
    bool (*end)(void *context, const char *name, const char *text, struct error *error);
    bool (*comment)(void *context, const char *text, struct error *error);
};

/* Reads a decoded input. `progress` may be NULL. */
bool xml_read(const struct input *input, const struct xml_handler *handler, void *context,
              const struct progress *progress, struct error *error);

/* The value of the attribute with this name and no prefix, or NULL. */
const char *xml_attribute(const struct xml_tag *tag, const char *name);

/* The URI that a prefix (NULL for the default) stands for at this tag, or NULL. */
const char *xml_resolve(const struct xml_tag *tag, const char *prefix);

/* Reads no further than the root's start tag, and gives a copy of it in `arena`. */
bool xml_read_root(struct arena *arena, const struct input *input, struct xml_tag *root,
                   struct error *error);

#endif
