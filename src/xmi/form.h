/* What the reader leaves in the store so that the writer can give a file back as it came.
 *
 * The writer's own form is that of Papyrus. Of a file in Eclipse's UML namespace (a native one)
 * the reader notes wherever it departs from that; of other files it keeps only the content. */
#ifndef XMI_FORM_H
#define XMI_FORM_H

#include "store/element.h"

/* XML that is not UML, such as a tool's extensions, is kept under this role. The kind is RAW_PREFIX
 * and the tag; the features are the attributes, and NOTE_TEXT. */
#define RAW_ROLE "@xml"
#define RAW_PREFIX "xml:"

/* The kinds of an Ecore annotation and of its details. */
#define ANNOTATION_KIND "ecore:EAnnotation"
#define DETAIL_KIND "ecore:EStringToStringMapEntry"

/* In a document: an application with no base here; the types that a tool defines for itself. */
#define UNAPPLIED_ROLE "@unapplied"
#define LIBRARY_ROLE "@library"

/* Every note of ours but NOTE_BASE starts so. */
#define NOTE_PREFIX "@xml"

#define NOTE_TEXT "@xml-text"
#define NOTE_ATTRIBUTE "@xml:"  /* and the name of an attribute that has a prefix */
#define NOTE_ORDER "@xml-order" /* the names of the attributes, and after a < of the children */
#define NOTE_FLAT "@xml-flat"   /* on a structured tag X: its attributes are the tags X.name */
#define NOTE_REFERENT "@xml-referent" /* on a stand-in: its qualified name, as Cameo gives it */

/* Late in a long NOTE_ORDER: the other elements, as they stand in their owner. */
#define ORDER_REST "*"

/* XML comments: those before an element, and those before its end tag. On a document they are the
 * root's, and the third is what follows that. */
#define NOTE_COMMENT "@xml-comment"
#define NOTE_INNER_COMMENT "@xml-inner-comment"
#define NOTE_LAST_COMMENT "@xml-last-comment"

/* On an application, with the rest of the attribute's name. An empty text stands for the owner. */
#define NOTE_BASE "@base_"

/* On a document. */
#define NOTE_NAMESPACE "@xmlns:"  /* and the prefix */
#define NOTE_NATIVE "@xml-native" /* the root's tag */
#define NOTE_CRLF "@xml-crlf"
#define NOTE_LINK "@xml-link" /* how hrefs spell a file; the form is that file's real path */

/* A feature's form starts with one of these. After one for a reference may come the number of
 * children in the same role that stand before it. The form of "@profile" is a namespace URI. */
enum form {
    FORM_ATTRIBUTE = '=',
    FORM_CHILD = '<',     /* text, or an href with no type */
    FORM_XMI_TYPED = 't', /* an href with xmi:type */
    FORM_XSI_TYPED = 's',
    FORM_IDREF = 'r',
};

/* Where Papyrus puts an attribute or child among the others. Unknown names come last. */
int form_rank(const char *name);
enum { RANK_TYPE, RANK_ID, RANK_PREFIXED, RANK_UNKNOWN = 10000 };

/* Whether Papyrus writes this text feature as a child rather than an attribute. */
bool form_is_child(const char *kind, const char *name);

/* The kind of a child that states none; NULL if its role implies none. */
const char *form_implied_kind(const char *owner_kind, const char *role);

/* Whether a feature or role is another module's note, which an export carries along. */
bool form_is_carried(const char *name);

/* Whether a feature of an application is written as a tag, as other modules' notes on it are. */
bool form_is_tag(const char *name);

/* The rest of a tag's name if it is a field of `value`, which NOTE_FLAT tells; else NULL. */
const char *form_field_name(const struct element *value, const char *tag);

/* How the hrefs in one document spell the file of another; NULL if none led there. */
const char *form_link(const struct element *document, const struct element *other);

/* For VECTOR_SORT on `struct elements`. Ids follow the order of the file. */
int form_compare_ids(const void *a, const void *b);

bool is_raw(const struct element *element);

/* The first raw child with this tag, or NULL. */
struct element *raw_child(const struct element *element, const char *tag);
bool raw_is(const struct element *element, const char *tag);

#endif
