/* Stand-ins for what a file refers to and nobody gave us. */
#include "model/document.h"
#include "model/metamodel.h"
#include "model/primitive.h"
#include "xmi/dialect.h"

bool xmi_is_library(const char *href)
{
    static const char *const starts[] = {"pathmap://UML",
                                         "pathmap://SysML",
                                         "pathmap://PAPYRUS",
                                         "pathmap://GENMYMODEL",
                                         "platform:/plugin/",
                                         "http:",
                                         "https:",
                                         "urn:",
                                         "UML_Standard_Profile",
                                         "SysML Profile",
                                         "SysML%20Profile",
                                         "MD_customization_for",
                                         OPCUA_LIBRARY};
    for (size_t i = 0; i < LENGTH(starts); i++)
        if (str_starts(href, starts[i]))
            return true;
    return false;
}

static const char *after_last(const char *text, const char *mark)
{
    for (const char *found; (found = strstr(text, mark)) && found[strlen(mark)];)
        text = found + strlen(mark);
    return text;
}

/* Libraries build their ids from names, each in its own way. NULL for an id that tells nothing. */
static const char *name_in_href(struct arena *arena, const char *href)
{
    static const char suffix[] = "_PackageableElement";
    const char *name = strchr(href, '#') ? strchr(href, '#') + 1 : href;
    name = arena_copy_n(arena, name, strcspn(name, "?"));
    if (str_ends(name, suffix))
        name = after_last(arena_copy_n(arena, name, strlen(name) - strlen(suffix)), "-");
    if (*name == '_' || str_equal(name, "/") || (*name != '/' && strpbrk(name, "+=")))
        return NULL;
    name = after_last(after_last(after_last(name, "/"), "."), "packagedElement_");
    return str_or(xmi_is_library(href) ? after_last(name, "-") : name, NULL);
}

struct elements xmi_stand_ins(struct xmi_import *import)
{
    struct elements roots = store_roots(&import->arena, import->store), stand_ins = {0};
    VECTOR_EACH(root, &roots)
        for (struct element *next = element_first_child(*root); is_external(next);
             next = next->next)
            VECTOR_PUSH(&import->arena, &stand_ins, next);
    return stand_ins;
}

static void remember_earlier(struct xmi_import *import)
{
    struct elements earlier = xmi_stand_ins(import);
    VECTOR_EACH(stand_in, &earlier)
        if (element_text(*stand_in, "href"))
            map_put(&import->arena, &import->stand_ins, element_text(*stand_in, "href"), *stand_in);
}

struct element *xmi_stand_in(struct xmi_file *file, const struct xmi_link *link)
{
    struct xmi_import *import = file->import;
    if (!import->stand_ins.count)
        remember_earlier(import);
    struct element *stand_in = map_get(&import->stand_ins, link->text);
    const struct metaclass *metaclass = metaclass_find(link->kind);
    bool is_definite = link->kind && !(metaclass && metaclass->is_abstract);
    if (stand_in) {
        metaclass = metaclass_find(stand_in->kind);
        if (is_definite && metaclass && metaclass->is_abstract)
            element_set_kind(stand_in, link->kind);
        return stand_in;
    }
    const char *name = link->referent  ? after_last(link->referent, "::")
                       : link->is_href ? name_in_href(file->arena, link->text)
                                       : dialect_type_name(file->arena, link->text);
    store_set_place(import->store, link->source->at);
    stand_in = external_create(import->store, str_or(link->kind, "Element"), name,
                               link->is_href ? link->text : NULL);
    if (!link->is_href)
        element_set_key(stand_in, link->text);
    if (!is_definite && primitive_of(stand_in))
        element_set_kind(stand_in, "PrimitiveType");
    element_add_text(stand_in, NOTE_REFERENT, link->referent);
    map_put(&import->arena, &import->stand_ins, link->text, stand_in);
    return stand_in;
}
