/* The box of a block, a value type or a package in a block definition diagram. */
#include "diagram/builders.h"

#include "model/document.h"
#include "model/edit.h"
#include "model/name.h"
#include "model/primitive.h"
#include "model/stereotype.h"
#include "model/uml.h"

/* In the order in which they are drawn. */
static const struct {
    const char *title, *words;
} compartments[] = {
    {"literals", "literal"},
    {"values", "value"},
    {"parts", "part"},
    {"references", "reference"},
    {"flow properties", "flow-property"},
    {"ports", "port"},
    {"operations", "operation Reception"},
    {"constraints", "constraint"},
    {"behaviors", "state-machine activity"},
};

/* SysML's spelling of our word: interface-block is «interfaceBlock». */
static const char *keyword_of(struct arena *arena, const struct element *element)
{
    const char *word = uml_word(element);
    if (str_equal(word, "enum"))
        return "enumeration";
    if (str_equal(word, "constraint-block"))
        return "constraint";
    struct buffer keyword = {.arena = arena};
    for (const char *at = word; *at; at++) {
        char letter = *at;
        if (at == word && letter >= 'A' && letter <= 'Z')
            letter += 'a' - 'A';
        else if (at > word && at[-1] == '-' && letter >= 'a' && letter <= 'z')
            letter -= 'a' - 'A';
        if (letter != '-')
            buffer_add_char(&keyword, letter);
    }
    return buffer_text(&keyword);
}

struct box *classifier_box(struct diagram *diagram, const struct element *element)
{
    struct box *box = diagram_add_box(diagram, element, str_or(element->name, "(unnamed)"));
    struct strings words = shown_stereotypes(diagram->arena, element);
    if (!words.count && !is_external(element) && !str_equal(uml_word(element), "class"))
        VECTOR_PUSH(diagram->arena, &words, keyword_of(diagram->arena, element));
    box->keywords = diagram_keywords(diagram, &words);
    box->remark = element_flag(element, "isAbstract") ? "{abstract}" : NULL;
    const struct element *owner = element_owner(element);
    if (!box->remark && uml_is(owner, "Classifier") && owner->id != diagram->subject && owner->name)
        box->remark = diagram_text(diagram, arena_printf(diagram->arena, "(in %s)", owner->name));
    const struct element *base = uml_is_data(element) ? uml_declared_type(element) : NULL;
    const char *primitive = base ? primitive_spelling(diagram->arena, base) : NULL;
    if (primitive)
        box->remark = diagram_text(diagram, arena_printf(diagram->arena, ":> %s", primitive));
    box->inside = is_external(element) ? 0 : element->id;
    return box;
}

struct filler {
    struct diagram *diagram;
    struct box *box;
    const char *title;
    size_t most, count;
    bool has_more;    /* that were not counted */
    const char *last; /* the line that is shown only if no more follow */
};

static bool wants_text(const struct filler *filler)
{
    return filler->count < filler->most;
}

static void fill(struct filler *filler, const char *line)
{
    if (++filler->count < filler->most)
        diagram_add_line(filler->diagram, filler->box, filler->title, line);
    filler->last = line;
}

static void finish(struct filler *filler, const char *next_title)
{
    struct diagram *diagram = filler->diagram;
    if (filler->has_more)
        filler->last = "(more)";
    else if (filler->count > filler->most)
        filler->last = arena_printf(diagram->arena, "(%zu more)", filler->count - filler->most + 1);
    if (filler->has_more || filler->count >= filler->most)
        diagram_add_line(diagram, filler->box, filler->title, filler->last);
    filler->count = 0;
    filler->title = next_title;
}

/* In an overview, a constraint goes by its name unless it is what its block is for. */
static const char *member_line(const struct diagram *diagram, const struct element *member)
{
    struct arena *arena = diagram->arena;
    if (uml_is(member, "Constraint") && uml_specification(member) &&
        (str_empty(member->name) || member->owner_id == diagram->subject ||
         stereotype_find(element_owner(member), "ConstraintBlock")))
        return arena_printf(arena, "{%s}", on_one_line(arena, uml_specification(member)));
    const char *direction = uml_direction(member), *label = name_label(arena, member);
    const char *unit = uml_default(member) ? uml_unit(member) : NULL;
    return arena_printf(arena, "%s%s%s%s%s", str_or(direction, ""), direction ? " " : "", label,
                        unit ? " " : "", str_or(unit, ""));
}

/* A requirement is nothing without its text; other tags would crowd an overview. */
static void fill_tags(struct filler *filler, const struct element *element)
{
    bool is_subject = element->id == filler->diagram->subject;
    EACH_CHILD_IN(application, element, APPLICATION_ROLE) {
        bool is_sysml = str_equal(application_profile(application), SYSML_PROFILE);
        if (is_sysml ? !str_equal(application_stereotype(application), "Requirement") : !is_subject)
            continue;
        EACH_FEATURE(tag, application)
            if (*tag->name != '@' && !str_empty(tag->text))
                fill(filler, arena_printf(filler->diagram->arena, "%s = %s", tag->name,
                                          on_one_line(filler->diagram->arena, tag->text)));
    }
}

void classifier_compartments(struct diagram *diagram, struct box *box,
                             const struct element *element, const struct map *drawn, size_t most)
{
    struct filler filler = {.diagram = diagram, .box = box, .most = most};
    if (uml_is(element, "Package")) {
        struct elements page = element_page(diagram->arena, element, NULL, CHILDREN_AT_ONCE);
        filler.has_more = page.count == CHILDREN_AT_ONCE;
        VECTOR_EACH(member, &page)
            if (!str_empty((*member)->name) && !str_equal((*member)->kind, "Association") &&
                (uml_is(*member, "Classifier") || uml_is(*member, "Package")))
                fill(&filler, (*member)->name);
    } else {
        fill_tags(&filler, element);
        for (size_t i = 0; i < LENGTH(compartments); i++) {
            finish(&filler, compartments[i].title);
            EACH_CHILD(member, element)
                if (!map_get_id(drawn, member->id) &&
                    str_in(uml_word(member), compartments[i].words))
                    fill(&filler, wants_text(&filler) ? member_line(diagram, member) : NULL);
        }
    }
    finish(&filler, NULL);
}
