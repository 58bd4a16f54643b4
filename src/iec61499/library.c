/* The types and constants that a document uses. */
#include "base/path.h"
#include "iec61499/data-type.h"
#include "iec61499/linker.h"
#include "iec61499/literal.h"
#include "iec61499/reader.h"
#include "model/name.h"

/* What each user of a type may name. A stub is of the first. */
static const char *const type_tags[][2] = {
    {"FB", "FBType SubAppType Function AdapterType"},
    {"SubApp", "SubAppType FBType"},
    {"AdapterDeclaration", "AdapterType"},
    {"VarDeclaration DataType", "DataType"},
    {"Device", "DeviceType"},
    {"Resource", "ResourceType"},
    {"Segment", "SegmentType"},
};

static struct element *library_of(struct linker *linker)
{
    if (!linker->library) {
        store_set_place(linker->document->store, linker->document->at);
        linker->library = element_create(linker->document->store, linker->document, "Library",
                                         "iec:Library", "Types");
    }
    return linker->library;
}

void linker_add_unit(struct linker *linker, struct element *unit, const char *path)
{
    if (!unit->name)
        element_set_name(unit, path_stem(linker->arena, path));
    map_put(linker->arena, &linker->by_path, str_or(path_real(linker->arena, path), path), unit);
    VECTOR_PUSH(linker->arena, &linker->units, unit);
}

struct element *linker_load(struct linker *linker, const char *path)
{
    const char *real = str_or(path_real(linker->arena, path), path);
    struct element *type = map_get(&linker->by_path, real);
    if (type)
        return type == linker->document ? NULL : type;
    struct findings *findings = linker->request->findings;
    struct error error = {0};
    type = iec_read_file(library_of(linker), path, findings, NULL, &error);
    if (type) {
        linker_add_unit(linker, type, path);
    } else {
        findings_add(findings, SEVERITY_WARNING, error.at, "iec-unreadable-file",
                     "this type is left out: %s", error.message);
        map_put(linker->arena, &linker->by_path, real, linker->document);
    }
    error_clear(&error);
    return type;
}

/* How well an entry suits a name as its user writes it; the highest wins. */
enum suitability { OTHER_PACKAGE, SAME_SIMPLE_NAME, SAME_TAIL, IMPORTED, NAMED_IN_FULL };

/* Whether the unit has `IMPORT path`, or an `IMPORT package::*` that makes `name` that path. */
static bool imports(struct arena *arena, const struct element *unit, const char *name,
                    const char *path)
{
    EACH_FEATURE(import, unit) {
        if (!str_equal(import->name, "Import"))
            continue;
        const char *text = import->text;
        if (str_ends(text, "::*"))
            text = arena_printf(arena, "%.*s%s", (int)strlen(text) - 1, text, name);
        if (str_equal_nocase(text, path))
            return true;
    }
    return false;
}

/* `path` is the entry's qualified name. */
static enum suitability suitability(struct linker *linker, const struct element *user,
                                    const char *name, const char *package, const char *path)
{
    if (str_equal_nocase(name, path))
        return *package ? NAMED_IN_FULL : SAME_TAIL;
    if (*package && str_equal_nocase(element_text(user, "Namespace"), package))
        return NAMED_IN_FULL;
    const struct element *unit = iec_unit(user);
    if (imports(linker->arena, unit, name, path) ||
        (*package && str_equal_nocase(element_text(unit, "CompilerInfo.packageName"), package)))
        return IMPORTED;
    if (!strstr(name, "::"))
        return SAME_SIMPLE_NAME;
    return str_ends_nocase(path, name) ? SAME_TAIL : *package ? OTHER_PACKAGE : SAME_SIMPLE_NAME;
}

static struct element *load_best(struct linker *linker, const struct element *user,
                                 const char *name, const struct iec_entry *entries,
                                 const char *tags)
{
    struct arena *arena = linker->arena;
    const struct iec_entry *best = NULL;
    enum suitability best_score = OTHER_PACKAGE;
    for (const struct iec_entry *entry = entries; entry; entry = entry->next) {
        if (entry->tag && !str_in(entry->tag, tags))
            continue;
        const char *path = arena_printf(arena, "%s%s", entry->package, *entry->package ? "::" : "");
        if (str_equal(entry->tag, "GlobalConstants"))
            path = arena_printf(arena, "%s%s::", path, path_stem(arena, entry->path));
        path = arena_printf(arena, "%s%s", path, iec_simple_name(name));
        enum suitability score = suitability(linker, user, name, entry->package, path);
        if (score > best_score) {
            best = entry;
            best_score = score;
        }
    }
    struct element *unit = best ? linker_load(linker, best->path) : NULL;
    return iec_is(unit, tags) ? unit : NULL;
}

static struct element *find_type(struct linker *linker, const struct element *user,
                                 const char *name, const char *tags)
{
    struct arena *arena = linker->arena;
    const char *simple = iec_simple_name(name);
    struct element *type =
        load_best(linker, user, name, iec_catalog_types(&linker->catalog, simple), tags);
    if (type)
        return type;
    const char *tag = arena_copy_n(arena, tags, strcspn(tags, " "));
    const char *key = arena_printf(arena, "%s %s", tag, str_upper(arena, name));
    if ((type = map_get(&linker->stubs, key)))
        return type;
    type = linker_add_stub(linker, library_of(linker), tag, arena_printf(arena, "iec:%s", tag),
                           simple, user);
    map_put(arena, &linker->stubs, key, type);
    findings_about(linker->request->findings, SEVERITY_WARNING, user, "iec-unknown-type",
                   "no file declares the type %s, so a stub stands for it", name);
    return type;
}

static void link_constants(struct linker *linker, struct element *element,
                           const struct iec_literal *literal)
{
    for (; literal; literal = literal->next) {
        link_constants(linker, element, literal->first);
        if (literal->kind != IEC_LITERAL_NAME || literal->type)
            continue;
        const char *simple = iec_simple_name(literal->text);
        const struct element *list =
            load_best(linker, element, literal->text,
                      iec_catalog_constants(&linker->catalog, simple), "GlobalConstants");
        const struct element *constant = linker_find(linker, list, "VarDeclaration", simple);
        if (constant)
            element_add_ref(element, "constant", constant);
    }
}

/* Every tool's resources have the block START, which is all that can be known of an absent type. */
static void add_start_block(struct linker *linker, const struct element *resource,
                            struct element *type)
{
    if (linker_find(linker, resource, "block", "START") || element_child(type, "block"))
        return;
    EACH_CHILD_IN(connection, resource, "EventConnections") {
        if (!str_starts(element_text(connection, "Source"), "START."))
            continue;
        struct element *start =
            linker_add_stub(linker, type, "block", "iec:FB", "START", connection);
        element_add_text(start, "Type", "E_RESTART");
        element_add_ref(start, "type", find_type(linker, start, "E_RESTART", "FBType"));
        return;
    }
}

void linker_link_type(struct linker *linker, struct element *element)
{
    const char *value =
        element_text(element, iec_is(element, "Parameter") ? "Value" : "InitialValue");
    if (value)
        link_constants(linker, element, iec_literal_parse(linker->arena, value));
    const char *name = element_text(element, "Type") ? iec_type_name(linker->arena, element) : "";
    if (!*name ||
        (iec_is(element, "VarDeclaration DataType") && iec_elementary(linker->arena, name)))
        return;
    for (size_t i = 0; i < LENGTH(type_tags); i++) {
        if (!iec_is(element, type_tags[i][0]))
            continue;
        struct element *type = find_type(linker, element, name, type_tags[i][1]);
        element_add_ref(element, "type", type);
        if (iec_is(type, "ResourceType") && element_flag(type, IEC_STUB))
            add_start_block(linker, element, type);
    }
}
