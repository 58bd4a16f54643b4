/* The state of reading one XML text, which reader.c, terms.c and features.c share. */
#ifndef XMI_READER_H
#define XMI_READER_H

#include "base/buffer.h"
#include "model/metamodel.h"
#include "xmi/reading.h"

/* What a name means within one kind of element. Worked out once, since names repeat so often. */
struct term {
    const char *name; /* of the feature in the store */
    const struct metafeature *feature;
    const char *implied_kind;
    const char *literals; /* its values, where a tool may spell them otherwise; or NULL */
    int rank;
    bool is_name, is_reference, is_text, is_child, is_plain_role;
};

/* One kind of element, as the file has it. */
struct sort {
    const char *kind;
    bool is_uml, is_application;
    struct map terms; /* by the address of the name */
};

enum frame_type {
    FRAME_TOP,       /* xmi:XMI */
    FRAME_ELEMENT,   /* a model element or an application */
    FRAME_VALUE,     /* a feature's text, unless it turns out to have children */
    FRAME_REFERENCE, /* an href or idref, and all in it */
    FRAME_RAW,
    FRAME_LEFT_OUT,
};

struct frame {
    enum frame_type type;
    struct element *element; /* for a value or a reference, the one that has it */
    struct sort *sort;
    const struct term *term; /* of a value */
    bool has_children, was_lifted_from;

    /* How the attributes and children were ordered. */
    size_t first_step;
    int last_rank;
    bool is_unusual;
};

struct step_name {
    const char *name;
    bool is_child, is_element;
};

struct reader {
    struct xmi_file *file;
    struct store *store;
    struct arena arena;
    struct map sorts, prefixes;
    struct sort application_sort;
    struct buffer scratch;
    struct {
        VECTOR(struct frame);
    } frames;
    struct {
        VECTOR(struct step_name);
    } steps;
    struct strings comments; /* XML comments that wait for an element to hold them */
    size_t open_link;        /* one more than the index of the link of a FRAME_REFERENCE; or 0 */
};

/* The attributes that are XMI's own. */
struct head {
    const char *type, *id, *idref, *href;
    bool is_xsi_typed, is_nil;
};

/* terms.c */

/* namespace_prefix(), remembered; and that of a tag, which is NULL for a feature. */
const char *reader_prefix(struct reader *reader, const char *uri, const char *prefix);
const char *reader_tag_prefix(struct reader *reader, const struct xml_tag *tag);

/* `start`, then `prefix:` unless that is NULL, then `name`. Good until the scratch buffer is next
 * used. */
const char *reader_qualify(struct reader *reader, const char *start, const char *prefix,
                           const char *name);

/* The value of a type attribute, with our prefix for its namespace. */
const char *reader_type_name(struct reader *reader, const struct xml_tag *tag, const char *type);

/* By a kind, or by the value of a type attribute. */
struct sort *reader_sort(struct reader *reader, const char *kind);
struct sort *reader_sort_of_type(struct reader *reader, const struct xml_tag *tag,
                                 const char *type);

/* `name` must be one of the XML reader's, which are told apart by their addresses. */
const struct term *reader_term(struct reader *reader, struct sort *sort, const char *name);

/* features.c */

struct head reader_head(struct reader *reader, const struct xml_tag *tag);

/* Notes that an attribute or child comes next, and whether Papyrus would have put it there. At the
 * element's end, an order that it would not have chosen becomes a NOTE_ORDER. */
void reader_step(struct reader *reader, struct frame *frame, struct step_name step, int rank);
void reader_end_steps(struct reader *reader, struct frame *frame);

/* Gives the element the comments that wait, as notes of this name. */
void reader_place_comments(struct reader *reader, struct element *element, const char *note);

/* Notes on the document the namespaces that a tag declares, and the root's version and locations.
 */
void reader_note_namespaces(struct reader *reader, const struct xml_tag *tag);
void reader_note_root(struct reader *reader, const struct xml_tag *tag);

void reader_add_attributes(struct reader *reader, struct frame *frame, const struct xml_tag *tag);
void reader_add_raw_attributes(struct reader *reader, struct element *raw,
                               const struct xml_tag *tag);

/* The text of an attribute or a plain child: a name, references or a value, as `term` says. */
void reader_add_value(struct reader *reader, struct element *element, const struct term *term,
                      const char *text, bool as_child);

/* A child with an href or an idref. */
void reader_add_reference(struct reader *reader, const struct frame *owner, const struct term *term,
                          const struct xml_tag *tag, const struct head *head);

#endif
