#include "base/buffer.h"
#include "command/command.h"
#include "command/settings.h"
#include "model/activity.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"

#define DECLARATION "[: TYPE] [MULTIPLICITY] [= DEFAULT]"

struct declaration {
    const char *path, *type, *multiplicity, *value;
};

/* The first colon that is not half of a `::`, or the first `[` or `=`. */
static size_t first_mark(const char *text)
{
    size_t at = strcspn(text, ":[=");
    while (str_starts(text + at, "::"))
        at += 2 + strcspn(text + at + 2, ":[=");
    return at;
}

/* People write `mass : Real [0..1] = 3` with and without the spaces. */
static void add_tokens(struct arena *arena, struct words *tokens, struct word word)
{
    const char *text = word.text;
    do {
        const struct word *last = tokens->count ? &tokens->items[tokens->count - 1] : NULL;
        bool is_value = last && !last->is_quoted && str_equal(last->text, "=");
        if (word.is_quoted || is_value || !*text) {
            VECTOR_PUSH(arena, tokens, (struct word){.text = text, .is_quoted = true});
            return;
        }
        size_t length = *text == '[' ? strcspn(text, "=") : first_mark(text);
        length += !length;
        words_add(arena, tokens, arena_copy_n(arena, text, length));
        text += length;
    } while (*text);
}

static bool parse_declaration(struct arena *arena, const struct args *args, bool is_comment,
                              struct declaration *declaration, struct error *error)
{
    struct words tokens = {0};
    VECTOR_EACH(arg, args) {
        struct word word = arg->word;
        word.is_quoted |= strchr(word.text, ' ') && !strchr("=:[", *word.text);
        if (str_equal(arg->param->name, "PATH") || arg->param->kind == PARAM_DECLARATION)
            add_tokens(arena, &tokens, word);
    }
    for (size_t i = 0; i < tokens.count; i++) {
        const struct word *token = &tokens.items[i];
        const char *mark = token->is_quoted ? "" : token->text;
        const char *next = i + 1 < tokens.count ? tokens.items[i + 1].text : NULL;
        if (i == 0) {
            declaration->path = token->text;
        } else if (str_in(mark, ": =") && !next) {
            return fail(error, NOWHERE, "a %s must follow the %s", *mark == ':' ? "type" : "value",
                        mark);
        } else if (str_in(mark, ": =")) {
            *(*mark == ':' ? &declaration->type : &declaration->value) = next;
            i++;
        } else if (is_comment && !declaration->value) {
            declaration->value = token->text;
        } else if (*mark && strchr("[*0123456789", *mark) && !declaration->multiplicity) {
            declaration->multiplicity = mark;
        } else {
            error_set(error, NOWHERE, "%s is not expected here", token->text);
            return fail_hint(error, "write add KIND PATH " DECLARATION
                                    ", with quotes around what has spaces");
        }
    }
    return true;
}

static bool fail_kind(struct arena *arena, const char *word, struct error *error)
{
    struct suggestion suggestion = {.word = word};
    struct buffer all = {.arena = arena};
    for (const struct kind *kind = kinds; kind->word; kind++) {
        suggestion_offer(&suggestion, kind->word);
        if (kind == kinds || !str_equal(kind->word, kind[-1].word))
            buffer_join(&all, ", ", kind->word);
    }
    error_set(error, NOWHERE, "there is no kind %s", word);
    error_set_hint(error, "the kinds are %s", buffer_text(&all));
    error_set_suggestion(error, &suggestion);
    return false;
}

static bool is_classifier(const struct element *element)
{
    return uml_is(element, "Classifier");
}

static bool can_hold(const struct element *element)
{
    return uml_is(element, "Namespace");
}

/* No package holds these, so there `Arm.axis` can only mean `Arm::axis`. */
static bool is_member(const char *word)
{
    return str_in(word, "part reference value port flow-property operation");
}

/* Splits PATH into the owner, which stays NULL for a new model, and the name. */
static bool find_place(struct workbench *workbench, const char *word, const char *path,
                       struct element **owner, const char **name, struct error *error)
{
    struct arena *arena = workbench->arena;
    struct scope scope = workbench_scope(workbench);
    scope.prefers = is_member(word) ? is_classifier : can_hold;
    const char *qualifier = name_qualifier(arena, path);
    if (*name || str_equal(word, "comment")) {
        if (*name && str_equal(path, "::"))
            return true;
        if ((*owner = resolve_element(arena, &scope, path, error)) || *name || !qualifier)
            return *owner != NULL;
        error_clear(error);
    }
    *name = name_last_segment(path);
    if (!**name)
        return fail(error, NOWHERE, "the new %s needs a name", word);
    if (qualifier ? !*qualifier : str_equal(word, "model"))
        return true;
    const char *dot = qualifier ? NULL : strrchr(path, '.');
    if (dot && dot[1] && is_member(word) && !is_classifier(workbench_current(workbench))) {
        *name = dot + 1;
        *owner =
            resolve_element(arena, &scope, arena_copy_n(arena, path, (size_t)(dot - path)), error);
        if (uml_is(*owner, "Property") && uml_type(*owner)) {
            error_set(error, NOWHERE, "%s has no members but those of its type",
                      name_phrase(arena, *owner));
            return fail_hint(error, "add it as %s::%s", name_shortest(arena, uml_type(*owner)),
                             *name);
        }
        return *owner != NULL;
    }
    *owner =
        qualifier ? resolve_element(arena, &scope, qualifier, error) : workbench_current(workbench);
    if (*owner || qualifier)
        return *owner != NULL;
    error_set(error, NOWHERE, "there is no current element to add %s to", path);
    return fail_hint(error, document_models(arena, workbench->store).count
                                ? "write MODEL::NAME, or `cd` into a model first"
                                : "begin with `add model NAME`");
}

static bool fill_in(struct workbench *workbench, struct element *element,
                    const struct declaration *declaration, const struct args *args,
                    struct error *error)
{
    static const char *const value_settings[] = {"default", "value", "body", "text"};
    const char *value_setting = value_settings[0];
    for (size_t i = 0; i < LENGTH(value_settings); i++)
        if (setting_find(element, value_settings[i]))
            value_setting = value_settings[i];
    const struct assignment declared[] = {{"type", declaration->type},
                                          {"multiplicity", declaration->multiplicity},
                                          {value_setting, declaration->value}};
    for (size_t i = 0; i < LENGTH(declared); i++)
        if (declared[i].value &&
            !setting_put(workbench, element, declared[i].name, declared[i].value, error))
            return false;
    VECTOR_EACH(arg, args) {
        const char *option = arg->param->name;
        if (param_is_option(arg->param) && !str_in(option, "--name --again --key --json") &&
            !setting_put(workbench, element, option + 2,
                         arg->param->kind == PARAM_FLAG ? "true" : arg->word.text, error))
            return false;
    }
    return true;
}

/* A part is typed by a block and a value by a data type; the other way round is a slip. */
static bool check_word(struct arena *arena, const char *word, const struct element *element,
                       struct error *error)
{
    const struct element *type = uml_type(element);
    bool wants_block = str_in(word, "part reference");
    bool is_unknown = !type || (is_external(type) && !uml_is_data(type));
    if (is_unknown || !(wants_block || str_equal(word, "value")) ||
        uml_is_block(type) == wants_block)
        return true;
    error_set(error, NOWHERE, "%s cannot be typed by %s", name_article(arena, word),
              name_phrase(arena, type));
    return fail_hint(error, "use `add %s`", wants_block ? "value" : "part");
}

/* In XMI, references to two elements with one id could not be told apart. */
static void give_key(struct workbench *workbench, struct element *element, const char *key)
{
    struct elements others = store_keyed(workbench->arena, element->store, key);
    element_set_key(element, key);
    VECTOR_EACH(other, &others) {
        if (*other == element || element_root(*other) != element_root(element))
            continue;
        /* A script keeps ids that were made up, and running it may have made up the same again. */
        if (str_starts(key, OWN_KEY_PREFIX))
            uml_give_key(*other, (*other)->name);
        else
            findings_add(workbench->findings, SEVERITY_WARNING, workbench->at, "duplicate-id",
                         "%s has the id %s too", name_phrase(workbench->arena, *other), key);
    }
}

static bool run_add(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct arena *arena = workbench->arena;
    const char *word = args_text(args, "KIND"), *name = args_text(args, "--name");
    bool is_comment = str_equal(word, "comment");
    struct declaration declaration = {.path = ""};
    struct element *owner = NULL;
    if (!kind_find(word, NULL))
        return fail_kind(arena, word, error);
    if (!parse_declaration(arena, args, is_comment, &declaration, error) ||
        !find_place(workbench, word, declaration.path, &owner, &name, error) ||
        (owner && !check_editable(owner, error)))
        return false;
    name = is_comment ? NULL : str_or(name, NULL);
    if (name && !args_flag(args, "--again") &&
        !check_name_is_free(arena, workbench->store, owner, NULL, name, error))
        return false;

    struct element *element = uml_add(workbench->store, owner, kind_find(word, owner), name, error);
    if (!element || !fill_in(workbench, element, &declaration, args, error) ||
        !check_word(arena, word, element, error))
        return false;
    activity_follow(element);
    if (args_text(args, "--key"))
        give_key(workbench, element, args_text(args, "--key"));
    if (str_equal(word, "model"))
        workbench->current = element->id;
    workbench->touched = element->id;
    return true;
}

const struct command command_add = {
    .name = "add",
    .family = FAMILY_EDIT,
    .summary = "add an element",
    .description =
        "The kinds are model, package, block, interface-block, constraint-block, class, interface, "
        "signal, value-type, data-type, enum, literal, part, reference, value, port, "
        "flow-property, operation, parameter, instance, constraint, comment, requirement, "
        "state-machine, region, state, activity, action, decision, merge, fork, join, initial and "
        "final. A new model becomes current.\n"
        "TYPE is also an instance's block, a value type's base, the operation that an action "
        "calls, and a state's submachine. DEFAULT is also a literal's number and the text of a "
        "comment, constraint, requirement or action. A comment's PATH is what it is about.",
    .example = "add block Gripper\n"
               "add part Arm::gripper : Gripper [0..1]\n"
               "add value-type Force : Real --unit N\n"
               "add value Gripper::force : Force = 40\n"
               "add operation Gripper::close\n"
               "add parameter close::gripped : Boolean --direction return\n"
               "add comment Gripper = \"Two fingers, electric\"",
    .params =
        (const struct param[]){
            {"KIND", PARAM_KIND, .help = "what to add"},
            {"PATH", PARAM_NAME,
             .help = "Owner::name, or a bare name to add it to the current element"},
            {DECLARATION, PARAM_DECLARATION, .help = "as in : Real [0..1] = 0.3",
             .is_optional = true, .is_repeated = true},
            {"--uri", PARAM_TEXT, "the namespace of a model or package", .value = "URI"},
            {"--direction", PARAM_CHOICE, "of a port, flow property or parameter",
             .value = "in|out|inout|return"},
            {"--unit", PARAM_TEXT, "of a value type", .value = "UNIT"},
            {"--abstract", PARAM_FLAG, .help = "the type has no instances of its own"},
            {"--conjugated", PARAM_FLAG, .help = "the port's flows go the other way"},
            {"--id", PARAM_TEXT, "of a requirement", .value = "ID"},
            {"--target", PARAM_TEXT, "the part on which an action calls its operation",
             .value = "PART"},
            {"--entry", PARAM_TEXT, "what a state does on entry", .value = "TEXT"},
            {"--exit", PARAM_TEXT, "what it does on exit", .value = "TEXT"},
            {"--doc", PARAM_TEXT, "a description", .value = "TEXT"},
            {"--name", PARAM_TEXT, "a name that is empty or holds ::, with PATH as the owner",
             .value = "NAME"},
            {"--again", PARAM_FLAG, .help = "add it though a sibling has the name"},
            {"--key", PARAM_TEXT, "its id in XMI and after @", .value = "ID"},
            {0},
        },
    .effect = COMMAND_EDITS,
    .needs_sysml = true,
    .run = run_add,
};
