#include "command/script.h"

#include "base/utf8.h"
#include "command/importer.h"
#include "command/settings.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/primitive.h"
#include "profile/profile.h"
#include "validate/structure.h"

void script_word(struct buffer *line, const char *text)
{
    buffer_join(line, " ", word_quote(line->arena, text));
}

void script_option(struct buffer *line, const char *option, const char *value)
{
    if (!value)
        return;
    buffer_join(line, " ", option);
    /* Bare, these would be taken for the marks of a declaration. */
    if (strpbrk(value, "=[") && word_quote(line->arena, value) == value)
        buffer_printf(line, " \"%s\"", value);
    else
        script_word(line, value);
}

void script_assignment(struct buffer *line, const char *name, const char *value)
{
    if (!str_empty(value))
        buffer_printf(line, " %s=%s", word_quote(line->arena, name),
                      word_quote(line->arena, value));
}

void script_line(struct script *script, struct buffer *line)
{
    fprintf(script->stream, "%s\n", buffer_text(line));
    line->length = 0;
}

void script_leave_out(struct script *script, const struct element *element, const char *what)
{
    fprintf(script->stream, "# left out: %s%s\n", utf8_printable(script->arena, what),
            utf8_printable(script->arena, name_phrase(script->arena, element)));
    script->left_out++;
}

const char *script_name(struct script *script, const struct element *element)
{
    const char *name = element ? map_get_id(&script->names, element->id) : NULL;
    return name ? name : primitive_spelling(script->arena, element);
}

static bool goes_by_key(const char *name)
{
    return *name == '@' && !strpbrk(name, ":.");
}

const char *script_path(struct script *script, const struct part_path *path)
{
    struct buffer text = {.arena = script->arena};
    if (!script_name(script, path->root) || !path_is_whole(path))
        return NULL;
    buffer_add(&text, script_name(script, path->root));
    VECTOR_EACH(part, &path->parts) {
        const char *name = script_name(script, *part);
        if (!*part || !name || !uml_is(*part, "Property"))
            return NULL;
        buffer_join(&text, ".", goes_by_key(name) ? name : (*part)->name);
    }
    return buffer_text(&text);
}

/* Made by the commands for other elements: a reference's association, a trigger's event. */
static bool is_implied(const struct element *element)
{
    const struct element *owner = element_owner(element);
    if (uml_is(element, "Comment"))
        return uml_is(owner, "NamedElement") &&
               (!element_ref(element, "annotatedElement") ||
                uml_is(element_ref(element, "annotatedElement"), "NamedElement"));
    return element_is_hidden(element) || uml_is(element, "Event") ||
           uml_is(element, "Realization") ||
           str_in(element->kind,
                  "Association Generalization InformationFlow Slot ActivityParameterNode") ||
           uml_is(element, "Pin") || str_in(element->role, "entry exit doActivity");
}

static bool is_sorted(const struct element *element)
{
    return uml_is(element, "Package") || uml_is(element, "Classifier") ||
           str_equal(element->kind, "InstanceSpecification");
}

static int compare_members(const void *a, const void *b)
{
    const struct element *x = *(struct element *const *)a, *y = *(struct element *const *)b;
    int order = is_sorted(x) - is_sorted(y);
    if (!order && is_sorted(x))
        order = strcmp(str_or(x->name, ""), str_or(y->name, ""));
    return order ? order : (x->position > y->position) - (x->position < y->position);
}

/* Names that are plain and unique are used as such. Others go by id, which `add --key` keeps. */
static void choose_name(struct script *script, const struct element *element,
                        const struct element *owner, bool is_repeated)
{
    struct arena *arena = script->arena;
    const char *name = element->name ? element->name : "", *outer = script_name(script, owner);
    if (resolve_yields(element) && outer && *name && !is_repeated && !strpbrk(name, ":.@"))
        name = arena_printf(arena, "%s.%s", outer, name);
    else if (is_repeated || str_empty(name) || strpbrk(name, ":.@") || uml_is(element, "Region"))
        name = element->key && name_by_id(arena, element)[1] != '#' && !strpbrk(element->key, ".:")
                   ? arena_printf(arena, "@%s", element->key)
                   : arena_printf(arena, "@_%zu", script->members.count);
    else if (outer && !is_sorted(element))
        name = arena_printf(arena, "%s::%s", outer, name);
    else if (resolve_is_shared(element->store, name, NULL) || primitive_of(element))
        name = arena_printf(arena, "%s::%s", str_or(outer, ""), name);
    map_put_id(arena, &script->names, element->id, name);
}

/* A lone region is made when its first state is. */
static struct elements children_of(struct arena *arena, const struct element *element)
{
    struct elements children = {0};
    EACH_CHILD(child, element) {
        bool is_lone_region =
            child == element_child(element, "region") && !element_next_in_role(child);
        EACH_CHILD(inner, is_lone_region ? child : NULL)
            VECTOR_PUSH(arena, &children, inner);
        if (!is_lone_region)
            VECTOR_PUSH(arena, &children, child);
    }
    return children;
}

static const struct kind *kind_for(const struct element *element, const struct element *owner)
{
    const char *word = uml_word(element);
    const struct kind *kind = kind_find(str_equal(word, "PrimitiveType") ? "data-type"
                                        : str_equal(word, "Component")   ? "class"
                                                                         : word,
                                        owner);
    if (!owner)
        return kind_find(uml_is(element, "Package") ? "model" : "", NULL);
    return kind && kind_role(kind->metaclass, owner) ? kind : NULL;
}

static void collect(struct script *script, struct elements siblings, const struct element *owner)
{
    struct map once = {0}, twice = {0};
    VECTOR_SORT(&siblings, compare_members);
    VECTOR_EACH(sibling, &siblings)
        if ((*sibling)->name && !element_is_hidden(*sibling) && !resolve_yields(*sibling) &&
            !map_add(script->arena, &once, (*sibling)->name))
            map_add(script->arena, &twice, (*sibling)->name);
    VECTOR_EACH(item, &siblings) {
        struct element *element = *item;
        if (uml_is(element, "Connector") || uml_is(element, "Transition") ||
            uml_is(element, "ActivityEdge")) {
            VECTOR_PUSH(script->arena, &script->links, element);
        } else if (is_implied(element)) {
            continue;
        } else if (!kind_for(element, owner) || uml_is(element, "Profile")) {
            script_leave_out(script, element, "");
        } else {
            choose_name(script, element, owner, map_get(&twice, element->name));
            VECTOR_PUSH(script->arena, &script->members, element);
            collect(script, children_of(script->arena, element), element);
        }
    }
}

static const struct element *owner_in_script(struct script *script, const struct element *element)
{
    const struct element *owner = element_owner(element);
    return uml_is(owner, "Region") && !script_name(script, owner) ? element_owner(owner) : owner;
}

static void add_declaration(struct script *script, struct buffer *line,
                            const struct element *element)
{
    const struct element *type = uml_is(element, "TypedElement") ? uml_type(element) : NULL;
    if (type && !script_name(script, type))
        script_leave_out(script, element,
                         arena_printf(script->arena, "the type %s of ", str_or(type->name, "?")));
    script_option(line, ":", script_name(script, type));
    const char *multiplicity = setting_get(script->arena, element, "multiplicity");
    if (multiplicity && uml_multiplicity(element).lower <= uml_multiplicity(element).upper)
        buffer_printf(line, " [%s]", multiplicity);
}

static void write_add(struct script *script, const struct element *element)
{
    struct buffer line = {.arena = script->arena};
    const struct element *owner = owner_in_script(script, element);
    const char *outer = script_name(script, owner), *name = script_name(script, element);
    const char *word = kind_for(element, outer ? owner : NULL)->word;
    if (str_in(word, "part reference") && !uml_is_block(uml_type(element)) && uml_type(element))
        word = "value";
    const char *path = goes_by_key(name) ? str_or(outer, "::")
                       : outer ? arena_printf(script->arena, "%s::%s", outer, element->name)
                               : element->name;
    script_option(&line, arena_printf(script->arena, "add %s", word), path);
    add_declaration(script, &line, element);
    if (goes_by_key(name)) {
        script_option(&line, "--name", str_or(element->name, ""));
        script_option(&line, "--again --key", name + 1);
    } else if (resolve_yields(element)) {
        buffer_add(&line, " --again");
    }
    script_line(script, &line);
}

static bool is_in_first_pass(const struct element *element)
{
    return is_sorted(element) || uml_is(element, "EnumerationLiteral");
}

/* Settings that are plain text. Those that name other elements wait for the last pass. */
static void write_settings(struct script *script, const struct element *element)
{
    struct buffer line = {.arena = script->arena};
    buffer_add(&line, "set");
    script_word(&line, script_name(script, element));
    size_t bare = line.length;
    for (const struct setting *setting = settings; setting->name; setting++) {
        if (str_in(setting->name, "name type multiplicity default aggregation redefines target") ||
            !setting_applies(setting, element))
            continue;
        const char *value = setting->get(script->arena, setting, element);
        int64_t number;
        bool is_usable = (!setting->choices || str_in(value, setting->choices)) &&
                         (!str_equal(setting->name, "value") ||
                          (str_to_integer(value, &number) && number == (int32_t)number)) &&
                         (!str_equal(setting->name, "language") ||
                          (!str_empty(uml_specification(element)) && !str_equal(value, "OCL")));
        if (is_usable && !(str_equal(value, "in") && uml_is(element, "Parameter")))
            script_assignment(&line, setting->name, value);
    }
    const char *aggregation = str_or(element_text(element, "aggregation"), "none");
    if (uml_is_part(element) && str_in(aggregation, "none shared"))
        script_assignment(&line, "aggregation", aggregation);
    if (line.length > bare)
        script_line(script, &line);
}

static void write_relation(struct script *script, const char *command, const struct element *from,
                           const struct element *to, bool is_sound)
{
    struct buffer line = {.arena = script->arena};
    if (!is_sound || !script_name(script, to)) {
        script_leave_out(
            script, from,
            arena_printf(script->arena, "%s %s for ", command, str_or(to ? to->name : NULL, "?")));
        return;
    }
    buffer_add(&line, command);
    script_word(&line, script_name(script, from));
    script_word(&line, script_name(script, to));
    script_line(script, &line);
}

static void write_supertypes(struct script *script, const struct element *element)
{
    struct elements generals = uml_generals(script->arena, element);
    VECTOR_EACH(general, &generals)
        write_relation(script, "generalize", element, *general,
                       uml_is_data(*general) == uml_is_data(element) &&
                           !(script->has_cycles && uml_conforms(*general, element)));
    struct elements realized = uml_realized(script->arena, uml_is_block(element) ? element : NULL);
    VECTOR_EACH(supplier, &realized)
        write_relation(script, "realize", element, *supplier,
                       uml_is_block(*supplier) && *supplier != element);
}

/* Profiles, and the files that are kept as they are. Those that SysML is derived from are there as
 * that SysML. */
static void write_sources(struct script *script, bool is_everything)
{
    struct elements documents = store_roots(script->arena, script->workbench->store);
    struct strings lines = {0};
    VECTOR_EACH(item, &documents) {
        const struct element *document = *item;
        const struct importer *importer = importer_of(document);
        const char *path = element_text(document, "@path"), *uri = element_text(document, "uri");
        const struct element *kept = element_ref(document, "source");
        struct buffer line = {.arena = script->arena};
        if (str_equal(document_format(document), PROFILE_FORMAT))
            script_option(&line, "profile add", kept ? kept->at.file : uri);
        else if (uml_is(element_child(document, "model"), "Profile"))
            script_option(&line, "profile add", path);
        else if (is_everything && importer && !importer->derive &&
                 !str_equal(importer->format, UML_FORMAT))
            script_option(&line, "import", path);
        if (line.length)
            VECTOR_PUSH(script->arena, &lines, buffer_text(&line));
    }
    VECTOR_SORT(&lines, str_compare);
    VECTOR_EACH(line, &lines)
        fprintf(script->stream, "%s\n", *line);
}

/* The first three passes. A blank line stands before each pass. */
static void write_members(struct script *script)
{
    putc('\n', script->stream);
    VECTOR_EACH(member, &script->members)
        if (is_in_first_pass(*member))
            write_add(script, *member);
    putc('\n', script->stream);
    VECTOR_EACH(member, &script->members)
        if (uml_is(*member, "Classifier"))
            write_supertypes(script, *member);
    putc('\n', script->stream);
    VECTOR_EACH(member, &script->members) {
        if (!is_in_first_pass(*member))
            write_add(script, *member);
        write_settings(script, *member);
    }
    putc('\n', script->stream);
}

static bool has_cycles(const struct workbench *workbench)
{
    struct findings cycles = {.arena = workbench->arena};
    struct elements documents = documents_of(workbench->arena, workbench->store, UML_FORMAT);
    structure_check_cycles(&documents, true, &cycles);
    return cycles.count > 0;
}

bool script_write(struct workbench *workbench, FILE *stream, const struct element *root,
                  struct error *error)
{
    struct script script = {.workbench = workbench, .arena = workbench->arena, .stream = stream};
    struct element *top = root ? uml_home(root) : NULL;
    script.has_cycles = has_cycles(workbench);
    write_sources(&script, !root);
    collect(&script,
            top ? (struct elements){&top, 1, 1} : document_models(script.arena, workbench->store),
            NULL);

    write_members(&script);
    if (!script_write_links(&script, error))
        return false;
    if (script.left_out)
        findings_add(workbench->findings, SEVERITY_WARNING, NOWHERE, "script-incomplete",
                     "no command can make %zu thing%s in this model", script.left_out,
                     str_plural(script.left_out))
            ->hint = "comments in the script name them, and `export sysml` keeps everything";
    return true;
}
