/* Questions about the whole store. */
#include "base/buffer.h"
#include "command/command.h"
#include "command/report.h"
#include "command/tally.h"
#include "model/document.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "nodeset/stored.h"

/* Lists elements, with how each is involved if `hows` has an entry for it. */
static void report_elements(struct workbench *workbench, const struct elements *elements,
                            const struct strings *hows)
{
    struct arena *arena = workbench->arena;
    struct json json = {.stream = workbench->out};
    struct table table = {.arena = arena, .columns = 3};
    if (workbench->json)
        json_array(&json, NULL);
    for (size_t i = 0; i < elements->count; i++) {
        const struct element *element = elements->items[i];
        const char *how = i < hows->count ? hows->items[i] : NULL;
        if (workbench->json) {
            json_object(&json, NULL);
            json_element_members(&json, arena, element);
            if (how)
                json_string(&json, "as", how);
            json_end_object(&json);
        } else {
            const char *phrase = name_phrase(arena, element), *word = uml_word(element);
            table_add(&table, word, phrase + strlen(word) + 1,
                      how ? arena_printf(arena, "as %s", how)
                          : report_stereotypes(workbench, element));
        }
    }
    if (workbench->json)
        json_end_array(&json);
    report_table(workbench, &table);
}

/* A pattern with no wildcard is looked for anywhere in a name. */
static const char *like_pattern(struct arena *arena, const char *pattern)
{
    struct buffer like = {.arena = arena};
    const char *ends = strpbrk(pattern, "*?") ? "" : "%";
    buffer_add(&like, ends);
    for (const char *c = pattern; *c; c++) {
        if (strchr("%_\\", *c))
            buffer_add_char(&like, '\\');
        buffer_add_char(&like, (char)(*c == '*' ? '%' : *c == '?' ? '_' : *c));
    }
    buffer_add(&like, ends);
    return buffer_text(&like);
}

static struct elements everything(struct workbench *workbench)
{
    struct elements tops = document_tops(workbench->arena, workbench->store), all = {0};
    VECTOR_EACH(top, &tops)
        for (struct element *element = *top; element; element = element_walk(element, *top))
            VECTOR_PUSH(workbench->arena, &all, element);
    return all;
}

static bool run_find(struct workbench *workbench, const struct args *args, struct error *error)
{
    struct arena *arena = workbench->arena;
    const char *pattern = args_text(args, "PATTERN"), *kind = args_text(args, "--kind");
    const char *stereotype = args_text(args, "--stereotype");
    const struct element *within = args_element(args, "--in");
    if (!pattern && !kind && !stereotype)
        return fail(error, NOWHERE, "find needs a PATTERN, --kind or --stereotype");
    struct elements candidates =
        pattern ? store_like(arena, workbench->store,
                             (struct like){.pattern = like_pattern(arena, pattern)})
                : everything(workbench);
    struct elements found = {0};
    VECTOR_EACH(item, &candidates) {
        struct element *element = *item;
        if ((!kind || str_equal_nocase(uml_word(element), kind) || uml_is(element, kind)) &&
            (!stereotype || stereotype_find(element, name_last_segment(stereotype))) &&
            (!within || element_within(element, within)) && element_is_visible(element))
            VECTOR_PUSH(arena, &found, element);
    }
    report_elements(workbench, &found, &(struct strings){0});
    if (!found.count && !workbench->json)
        workbench_note(workbench, "nothing matches");
    return true;
}

const struct command command_find_elements = {
    .name = "find",
    .family = FAMILY_LOOK,
    .summary = "find elements by name, kind or stereotype",
    .example = "find axis\nfind 'train?' --kind part\nfind --stereotype MotorType",
    .params =
        (const struct param[]){
            {"PATTERN", PARAM_TEXT,
             .help = "part of a name, in any case; or a whole one with * and ?",
             .is_optional = true},
            {"--kind", PARAM_KIND, "only this kind or UML metaclass", .value = "KIND"},
            {"--stereotype", PARAM_STEREOTYPE, "only where this is applied", .value = "STEREOTYPE"},
            {"--in", PARAM_ELEMENT, "only within this element", .value = "PATH"},
            {0},
        },
    .run = run_find,
};

static bool run_uses(struct workbench *workbench, const struct args *args, struct error *error)
{
    (void)error;
    struct arena *arena = workbench->arena;
    const struct element *subject = args_element(args, "PATH");
    struct elements referrers = element_referrers(arena, subject, NULL), users = {0};
    struct strings hows = {0};
    VECTOR_EACH(referrer, &referrers) {
        const char *how = NULL;
        EACH_FEATURE(feature, *referrer)
            if (!how && feature->target == subject->id)
                how = feature->name + (*feature->name == '@');
        /* A connector's end, say, speaks for the connector. */
        struct element *user = *referrer;
        while (user && !element_is_visible(user))
            user = element_owner(user);
        if (user && user != subject && !(users.count && users.items[users.count - 1] == user)) {
            VECTOR_PUSH(arena, &users, user);
            VECTOR_PUSH(arena, &hows, how);
        }
    }
    report_elements(workbench, &users, &hows);
    if (str_equal(document_format(subject), NODESET_FORMAT))
        workbench_note(workbench,
                       "these are its uses as a type; `show` lists every reference to a node");
    else if (!users.count && !workbench->json)
        workbench_note(workbench, "nothing uses %s", name_phrase(arena, subject));
    return true;
}

const struct command command_uses = {
    .name = "uses",
    .family = FAMILY_LOOK,
    .summary = "list what refers to an element",
    .example = "uses Joint",
    .params = (const struct param[]){{"PATH", PARAM_ELEMENT, .help = "the element"}, {0}},
    .run = run_uses,
};

static bool run_stats(struct workbench *workbench, const struct args *args, struct error *error)
{
    (void)error;
    struct arena *arena = workbench->arena;
    struct element *subject = args_element(args, "PATH");
    struct elements tops =
        subject ? (struct elements){&subject, 1, 1} : store_roots(arena, workbench->store);
    struct tally tally = {.arena = arena};
    VECTOR_EACH(top, &tops)
        tally_tree(&tally, *top);
    if (workbench->json) {
        tally_json(&(struct json){.stream = workbench->out}, NULL, &tally);
        return true;
    }
    VECTOR_EACH(count, &tally)
        report_line(workbench, "%8lld  %s", (long long)(*count)->number, (*count)->word);
    return true;
}

const struct command command_stats = {
    .name = "stats",
    .family = FAMILY_LOOK,
    .summary = "count the elements of each kind",
    .example = "stats",
    .params =
        (const struct param[]){
            {"PATH", PARAM_ELEMENT, .help = "count only within this element", .is_optional = true},
            {0},
        },
    .run = run_stats,
};
