/* NodeIds and qualified names. `ns` is an index into the namespaces of one space. */
#ifndef UA_NODE_ID_H
#define UA_NODE_ID_H

#include "base/buffer.h"
#include "base/str.h"

enum ua_id_kind {
    UA_ID_NUMERIC,
    UA_ID_STRING,
    UA_ID_GUID,     /* `text` is in lower case */
    UA_ID_OPAQUE,   /* `text` is base64 */
    UA_ID_VERBATIM, /* what a file said, where that names no node of this server */
};

struct ua_id {
    union {
        uint32_t number;
        const char *text;
    };
    uint32_t ns;
    enum ua_id_kind kind;
};

struct ua_name {
    uint32_t ns;
    const char *text;
};

static inline struct ua_id ua_numeric_id(uint32_t ns, uint32_t number)
{
    return (struct ua_id){.number = number, .ns = ns, .kind = UA_ID_NUMERIC};
}

static inline struct ua_id ua_string_id(uint32_t ns, const char *text)
{
    return (struct ua_id){.text = text, .ns = ns, .kind = UA_ID_STRING};
}

static inline bool ua_name_equal(struct ua_name a, struct ua_name b)
{
    return a.ns == b.ns && str_equal(a.text, b.text);
}

/* Reads `[ns=N;](i|s|g|b)=...`. The id points into `text`, or for a GUID into `arena`. */
bool ua_id_parse(struct arena *arena, const char *text, struct ua_id *id);
void ua_id_append(struct buffer *text, struct ua_id id);
NEVER_NULL const char *ua_id_text(struct arena *arena, struct ua_id id);
bool ua_id_equal(struct ua_id a, struct ua_id b);
uint64_t ua_id_hash(struct ua_id id);

bool ua_is_guid(const char *text);
bool ua_is_base64(const char *text);

/* Reads `[N:]name`. The name points into `text`. */
struct ua_name ua_name_parse(const char *text);

/* A key for map_put_id(). */
int64_t ua_name_key(struct ua_name name);

#endif
