#include "generate/server.h"

#include "base/embedded.h"
#include "base/path.h"
#include "generate/c-text.h"
#include "generate/mark.h"
#include "generate/open62541.h"
#include "generate/server-methods.h"
#include "transform/id-table.h"
#include "ua/browse.h"
#include "ua/built-in.h"
#include "ua/value.h"

#include <inttypes.h>

/* The first line of each source file that an export may replace. */
#define MARK "Written by Millwright. The next export replaces this file."

/* One NodeSet of the project. */
struct unit {
    const char *name; /* of its files, and in C */
    struct nodeset_selection selection;
    struct ua_nodes nodes;
    struct bsd_dictionary dictionary;
};

struct generator {
    struct server_project *project;
    struct arena *arena;
    struct bsd_set types;
    struct {
        VECTOR(struct unit);
    } units; /* each after those that it requires; the model's own is the last */
    struct server_handlers handlers;
};

static bool is_own(const struct unit *unit)
{
    return str_equal(unit->name, "model");
}

static const char *unit_name(struct arena *arena, struct map *scope, const char *uri)
{
    const struct ua_built_in *built_in = ua_find_built_in(uri);
    struct strings words = str_split(arena, uri, "/:");
    const char *word = built_in ? built_in->name : words.count ? words.items[words.count - 1] : "";
    return c_identifier(arena, scope, str_lower(arena, c_word(arena, word)));
}

static void add_unit(struct generator *generator, const char *name,
                     struct nodeset_selection selection)
{
    const struct ua_space *space = generator->project->space;
    struct unit unit = {name, .selection = selection};
    VECTOR_EACH(node, &space->nodes)
        if (nodeset_selects(&selection, *node))
            VECTOR_PUSH(generator->arena, &unit.nodes, *node);
    unit.dictionary.target = unit.nodes.count ? ua_uri(space, unit.nodes.items[0]->id.ns) : NULL;
    VECTOR_PUSH(generator->arena, &generator->units, unit);
}

static bool plan(struct generator *generator, struct error *error)
{
    struct server_project *project = generator->project;
    struct arena *arena = generator->arena;
    struct map names = {0};
    map_add(arena, &names, "model");
    map_add(arena, &names, "ns0");
    VECTOR_EACH(home, &project->space->namespaces)
        if (strpbrk((*home)->uri, "\\\n\r"))
            return fail(error, NOWHERE, "open62541 cannot take the namespace URI %s", (*home)->uri);
    VECTOR_EACH(document, &project->space->documents) {
        struct ua_nodes nodes = ua_document_nodes(project->space, *document);
        if (*document != project->selection->document && nodes.count && nodes.items[0]->id.ns)
            add_unit(generator,
                     unit_name(arena, &names, ua_uri(project->space, nodes.items[0]->id.ns)),
                     (struct nodeset_selection){.document = *document});
    }
    add_unit(generator, "model", *project->selection);
    const struct unit *own = &generator->units.items[generator->units.count - 1];
    if (!own->nodes.count || !own->nodes.items[0]->id.ns)
        return fail(error, NOWHERE, "the model has no node that a server lacks");
    VECTOR_EACH(unit, &generator->units) {
        struct ua_nodes types = open62541_types(&generator->types, &unit->nodes);
        if (!bsd_plan(&generator->types, &types, arena_printf(arena, "%s_", unit->name),
                      &unit->dictionary, error))
            return false;
    }
    generator->handlers = server_find_handlers(arena, project->space, &own->nodes);
    return true;
}

static FILE *open_file(struct server_project *project, const char *name, struct error *error)
{
    VECTOR_PUSH(project->arena, &project->files, name);
    return outputs_open(project->outputs, path_join(project->arena, project->folder, name), error);
}

/* Opens a source file, and writes the mark and the template of that name. */
static FILE *open_source(struct server_project *project, const char *name, const char *template,
                         struct error *error)
{
    const char *path = path_join(project->arena, project->folder, name);
    if (!mark_check(path, MARK, "export server", error))
        return NULL;
    FILE *stream = open_file(project, name, error);
    if (stream) {
        fputs(str_ends(name, ".txt") ? "# " MARK "\n" : "/* " MARK " */\n", stream);
        fputs(embedded_text(arena_printf(project->arena, "src/generate/server-%s.in", template)),
              stream);
    }
    return stream;
}

static FILE *open_model_file(struct server_project *project, const struct unit *unit,
                             const char *ending, struct error *error)
{
    return open_file(project, arena_printf(project->arena, "models/%s.%s", unit->name, ending),
                     error);
}

/* A required model keeps its ids, so its table lists those that are numbers. */
static bool write_required_ids(struct server_project *project, const struct unit *unit,
                               struct error *error)
{
    struct id_table table = {project->arena, .findings = project->findings};
    struct ua_nodes numbered = {0};
    VECTOR_EACH(node, &unit->nodes)
        if ((*node)->id.kind == UA_ID_NUMERIC)
            VECTOR_PUSH(project->arena, &numbered, *node);
    FILE *stream = open_model_file(project, unit, "csv", error);
    if (!stream || !id_table_number(&table, project->space, &numbered, error))
        return false;
    id_table_write(stream, &table);
    return true;
}

static bool write_unit(struct generator *generator, const struct unit *unit, struct error *error)
{
    struct server_project *project = generator->project;
    if ((!is_own(unit) && !write_required_ids(project, unit, error)) ||
        !open62541_adapt(&generator->types, project->space, &unit->nodes, error))
        return false;
    FILE *stream = open_model_file(project, unit, "bsd", error);
    if (!stream)
        return false;
    bsd_write(stream, &generator->types, &unit->dictionary);
    stream = open_model_file(project, unit, "xml", error);
    return stream && nodeset_write(stream, project->space, &unit->selection, error);
}

static const char *id_literal(struct arena *arena, const struct ua_node *node)
{
    return node ? c_string(arena, ua_id_text(arena, node->id)) : "NULL";
}

static void write_type(FILE *stream, struct arena *arena, const char *array,
                       const struct bsd_type *type)
{
    fprintf(stream, "    {&%s[%s_%s], %s, %s, %s, %s,\n     (const struct member[]){\n", array,
            array, str_upper(arena, type->name), c_string(arena, type->node->name.text),
            id_literal(arena, type->node),
            id_literal(arena, ua_encoding(type->node, "Default Binary")),
            id_literal(arena, ua_encoding(type->node, "Default XML")));
    struct ua_fields fields = bsd_fields(arena, type->node);
    VECTOR_EACH(field, &fields)
        fprintf(stream, "         {%s, %s, %" PRId64 "},\n", c_string(arena, (*field)->name),
                c_string(arena, ua_xml_name(arena, (*field)->name)),
                type->kind == BSD_ENUMERATION ? (*field)->value : 0);
    fputs("         {NULL, NULL, 0}}},\n", stream);
}

/* Adds a row for each text that the server must put right. False if there is one that it cannot. */
static bool write_texts(FILE *stream, struct arena *arena, const struct ua_node *node)
{
    if (node->node_class != UA_VARIABLE || !node->value)
        return !open62541_spoils(node->value);
    bool is_whole = true;
    bool is_list = str_starts(node->value->name, "ListOf");
    const struct ua_value *item = is_list ? node->value->first : node->value;
    for (size_t i = 0; item; item = is_list ? item->next : NULL, i++) {
        const char *text = str_equal(item->name, "String")          ? item->text
                           : str_equal(item->name, "LocalizedText") ? ua_part_text(item, "Text")
                                                                    : NULL;
        if (!open62541_spoils(item))
            continue;
        if (text)
            fprintf(stream, "    {%s, %zu, %s},\n", id_literal(arena, node), i,
                    c_string(arena, text));
        else
            is_whole = false;
    }
    return is_whole;
}

/* The texts of a required model are not the user's to change. */
static void write_unit_texts(FILE *stream, const struct generator *generator,
                             const struct unit *unit)
{
    VECTOR_EACH(node, &unit->nodes)
        if (!write_texts(stream, generator->arena, *node) && is_own(unit))
            findings_add(generator->project->findings, SEVERITY_WARNING, (*node)->at,
                         "value-spoilt",
                         "within the value of %s, open62541 loses line breaks, and keeps quotes, "
                         "<, > and & as XML spells them",
                         ua_path(generator->arena, *node))
                ->hint = "do without those, or write the value in user_start()";
}

static void write_tables(FILE *stream, const struct generator *generator)
{
    struct arena *arena = generator->arena;
    VECTOR_EACH(unit, &generator->units)
        fprintf(stream,
                "#include \"namespace_%s_generated.h\"\n#include \"types_%s_generated.h\"\n",
                unit->name, unit->name);
    fputs("\nconst char *const model_uris[] = {\n", stream);
    VECTOR_EACH(home, &generator->project->space->namespaces)
        fprintf(stream, "    %s,\n", c_string(arena, (*home)->uri));
    fputs("    NULL,\n};\n\nstruct nodeset model_nodesets[] = {\n", stream);
    VECTOR_EACH(unit, &generator->units) {
        const char *name = str_upper(arena, unit->name);
        fprintf(stream,
                "    {\"%s\", namespace_%s_generated,\n"
                "     {.typesSize = UA_TYPES_%s_COUNT, .types = UA_TYPES_%s}},\n",
                unit->name, unit->name, name, name);
    }
    fputs("    {0},\n};\n\nconst struct type model_types[] = {\n", stream);
    VECTOR_EACH(unit, &generator->units)
        VECTOR_EACH(type, &unit->dictionary)
            write_type(stream, arena,
                       arena_printf(arena, "UA_TYPES_%s", str_upper(arena, unit->name)), *type);
    fputs("    {0},\n};\n\nconst struct text model_texts[] = {\n", stream);
    VECTOR_EACH(unit, &generator->units)
        write_unit_texts(stream, generator, unit);
    fputs("    {0},\n};\n\nconst struct method model_methods[] = {\n", stream);
    VECTOR_EACH(handler, &generator->handlers) {
        fprintf(stream, "    {%s, %s, (const char *const[]){\n", c_string(arena, (*handler)->key),
                str_or((*handler)->built_in, "NULL"));
        VECTOR_EACH(method, &(*handler)->methods)
            fprintf(stream, "        %s,\n", id_literal(arena, *method));
        fputs("        NULL}},\n", stream);
    }
    fputs("    {0},\n};\n", stream);
}

static bool write_methods(struct generator *generator, struct error *error)
{
    struct server_project *project = generator->project;
    FILE *stream = open_source(project, "methods.c.new", "methods", error);
    if (!stream)
        return false;
    server_write_stubs(stream, generator->arena, &generator->handlers);
    project->kept_methods = path_is_file(path_join(project->arena, project->folder, "methods.c"));
    if (project->kept_methods)
        return true;
    stream = open_file(project, "methods.c", error);
    if (!stream)
        return false;
    fputs("/* This file is yours: no export changes it. */\n", stream);
    fputs(embedded_text("src/generate/server-methods.in"), stream);
    server_write_stubs(stream, generator->arena, &generator->handlers);
    return true;
}

bool server_write(struct server_project *project, struct error *error)
{
    struct generator generator = {
        project, project->arena, .types = {project->arena, project->space, project->findings, {0}}};
    if (!plan(&generator, error))
        return false;
    FILE *stream = open_source(project, "CMakeLists.txt", "cmake", error);
    if (!stream)
        return false;
    VECTOR_EACH(unit, &generator.units)
        fprintf(stream, "add_model(%s)\n", unit->name);
    VECTOR_EACH(unit, &generator.units)
        if (!write_unit(&generator, unit, error))
            return false;
    if (!open_source(project, "main.c", "main", error) ||
        !open_source(project, "server.h", "header", error) ||
        !open_source(project, "server.c", "runtime", error))
        return false;
    stream = open_source(project, "model.c", "model", error);
    if (stream)
        write_tables(stream, &generator);
    return stream && write_methods(&generator, error);
}
