#include "nodeset/names.h"

#include "ua/built-in.h"

struct finding *nodeset_fault(struct nodeset_names *names, const char *rule, const char *format,
                              ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vprintf(names->scratch, format, arguments);
    va_end(arguments);
    struct finding *fault =
        findings_add(&names->document->faults, SEVERITY_ERROR, names->at, rule, "%s", message);
    fault->subject = arena_copy(&names->space->arena, names->subject);
    return fault;
}

/* Whether a fault is the first of its kind on this line. */
static bool is_news(struct nodeset_names *names, const char *what)
{
    return map_add(names->scratch, &names->reported,
                   arena_printf(names->scratch, "%d %s", names->at.line, what));
}

uint32_t nodeset_namespace(struct nodeset_names *names, uint32_t index)
{
    const struct ua_document *document = names->document;
    if (index < document->namespaces.count)
        return document->namespaces.items[index];
    const char *uri = arena_printf(names->scratch, "undeclared:%s#%u", document->name, index);
    if (is_news(names, uri))
        nodeset_fault(names, "undeclared-namespace",
                      "namespace index %u is not declared: the file lists %zu URI%s", index,
                      document->namespaces.count - 1, str_plural(document->namespaces.count - 1))
            ->hint = "add its URI to <NamespaceUris>";
    uint32_t ns = ua_namespace(names->space, uri);
    names->space->namespaces.items[ns]->undeclared = index;
    return ns;
}

struct ua_name nodeset_name(struct nodeset_names *names, const char *text)
{
    struct ua_name name = ua_name_parse(text);
    name.ns = nodeset_namespace(names, name.ns);
    return name;
}

static bool parse(struct nodeset_names *names, const char *text, struct ua_id *id)
{
    if (ua_id_parse(names->scratch, text, id)) {
        id->ns = nodeset_namespace(names, id->ns);
        return true;
    }
    const char *end = str_starts(text, "nsu=") ? strchr(text, ';') : NULL;
    if (!end || !ua_id_parse(names->scratch, end + 1, id) || id->ns)
        return false;
    id->ns = ua_namespace(names->space,
                          arena_copy_n(names->scratch, text + 4, (size_t)(end - text - 4)));
    return true;
}

/* White space around a string id is layout only if it has a line break. */
static const char *trim(const struct nodeset_names *names, const char *text)
{
    const char *trimmed = str_trimmed(names->scratch, text);
    if (trimmed != text && *text != ' ' && !strchr(text, '\n') && strstr(text, ";s="))
        return text;
    return trimmed;
}

/* An alias that the file forgot most likely means the base model's node of that name. Taking it so
 * keeps one fault from looking like a hundred. */
static const struct ua_node *guess_alias(struct nodeset_names *names, const char *name)
{
    if (!names->base) {
        names->base = ua_space_new();
        ua_load_built_in(names->base, UA_BASE_URI);
        VECTOR_EACH(node, &names->base->nodes)
            if (ua_is_type(*node) || !(*node)->parent)
                map_put(names->scratch, &names->standard, (*node)->name.text, *node);
    }
    return map_get(&names->standard, name);
}

static struct ua_id unreadable_id(struct nodeset_names *names, const char *text)
{
    struct ua_id verbatim = {.text = text, .kind = UA_ID_VERBATIM};
    if (str_starts(text, "svr=") || str_starts(text, "svu="))
        return verbatim;
    if (!*text || strchr(text, '=')) {
        nodeset_fault(names, "malformed-node-id", "\"%s\" is no NodeId", text)->hint =
            "write one as ns=1;i=5001 or ns=1;s=Name";
        return verbatim;
    }
    const struct ua_node *guess = guess_alias(names, text);
    if (is_news(names, text))
        nodeset_fault(names, "undeclared-alias", "the alias %s is not declared", text)->hint =
            guess ? arena_printf(&names->space->arena,
                                 "add <Alias Alias=\"%s\">i=%u</Alias> to <Aliases>", text,
                                 guess->id.number)
                  : "add it to <Aliases>, or write the NodeId";
    return guess ? guess->id : verbatim;
}

struct ua_id nodeset_id(struct nodeset_names *names, const char *text)
{
    struct ua_id id;
    text = trim(names, text);
    if (parse(names, text, &id))
        return id;
    const struct ua_node *node = map_get(&names->aliases, text);
    return node ? node->id : unreadable_id(names, text);
}

struct ua_node *nodeset_node_if_any(struct nodeset_names *names, const char *text)
{
    struct ua_id id;
    text = trim(names, text);
    return parse(names, text, &id) ? ua_mention(names->space, id) : map_get(&names->aliases, text);
}

struct ua_node *nodeset_node(struct nodeset_names *names, const char *text)
{
    struct ua_node *node = nodeset_node_if_any(names, text);
    return node ? node : ua_mention(names->space, unreadable_id(names, trim(names, text)));
}

void nodeset_add_alias(struct nodeset_names *names, const char *name, const char *text)
{
    struct ua_alias alias = {str_trim(&names->space->arena, name), nodeset_node(names, text)};
    map_put(names->scratch, &names->aliases, alias.name, alias.node);
    VECTOR_PUSH(&names->space->arena, &names->document->aliases, alias);
}
