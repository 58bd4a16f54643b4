#include "model/document.h"

#include "base/path.h"
#include "model/name.h"

#define EXTERNAL_FORMAT "external"
#define EXTERNAL_ROLE "@external"

struct element *document_create(struct store *store, const char *format, const char *file)
{
    struct element *document =
        element_create(store, NULL, NULL, "Document", file ? path_base(file) : NULL);
    element_add_text(document, "@format", format);
    return document;
}

bool is_document(const struct element *element)
{
    return element && !element->owner_id;
}

const char *document_format(const struct element *element)
{
    return element_text(element_root(element), "@format");
}

bool check_editable(const struct element *element, struct error *error)
{
    if (str_equal(document_format(element), UML_FORMAT))
        return true;
    return fail(error, NOWHERE, "%s is kept as its file has it: only UML and SysML can be edited",
                name_phrase(&error->arena, element));
}

bool document_is_sibling(const struct element *element)
{
    return element_feature(element_root(element), SIBLING_NOTE) != NULL;
}

struct elements documents_of(struct arena *arena, struct store *store, const char *format)
{
    struct elements roots = store_roots(arena, store), documents = {0};
    VECTOR_EACH(root, &roots)
        if (str_equal(element_text(*root, "@format"), format))
            VECTOR_PUSH(arena, &documents, *root);
    return documents;
}

static struct elements tops_of(struct arena *arena, struct elements documents)
{
    struct elements tops = {0};
    VECTOR_EACH(document, &documents) {
        if (str_equal(element_text(*document, "@format"), EXTERNAL_FORMAT))
            continue;
        EACH_CHILD(child, *document)
            if (!element_is_hidden(child))
                VECTOR_PUSH(arena, &tops, child);
    }
    return tops;
}

struct elements document_tops(struct arena *arena, struct store *store)
{
    return tops_of(arena, store_roots(arena, store));
}

struct elements document_models(struct arena *arena, struct store *store)
{
    return tops_of(arena, documents_of(arena, store, UML_FORMAT));
}

bool element_is_hidden(const struct element *element)
{
    return str_starts(element->role, "@") ||
           str_in(element->role, "lowerValue upperValue defaultValue specification value end "
                                 "guard eAnnotations packageImport profileApplication");
}

bool element_is_visible(const struct element *element)
{
    for (const struct element *at = element; at; at = element_owner(at))
        if (element_is_hidden(at))
            return false;
    return !is_document(element);
}

struct element *external_create(struct store *store, const char *kind, const char *name,
                                const char *href)
{
    struct arena arena = {0};
    struct elements documents = documents_of(&arena, store, EXTERNAL_FORMAT);
    struct element *document =
        documents.count ? documents.items[0] : document_create(store, EXTERNAL_FORMAT, NULL);
    arena_free(&arena);
    struct element *external = element_create(store, document, EXTERNAL_ROLE, kind, name);
    element_add_text(external, "href", href);
    return external;
}

struct element *external_find(struct store *store, const char *kind, const char *name,
                              const char *href)
{
    struct arena arena = {0};
    struct elements documents = documents_of(&arena, store, EXTERNAL_FORMAT), named = {0};
    if (documents.count)
        named = store_named(&arena, store, documents.items[0], name);
    struct element *found = NULL;
    VECTOR_EACH(external, &named)
        if (!found && str_equal(element_text(*external, "href"), href))
            found = *external;
    arena_free(&arena);
    return found ? found : external_create(store, kind, name, href);
}

bool is_external(const struct element *element)
{
    return element && str_equal(element->role, EXTERNAL_ROLE);
}
