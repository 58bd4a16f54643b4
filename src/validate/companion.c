#include "validate/companion.h"

#include "base/words.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "profile/needs.h"
#include "ua/browse.h"
#include "ua/value.h"

struct checking {
    struct instances instances;
    struct findings *findings;
    struct map checked_values; /* "holder id/stereotype/tag" */
};

static const char *quoted(struct arena *arena, const struct element *element)
{
    return word_quote(arena, name_shortest(arena, element));
}

/* A finding about one instance stands where its values are set, or would be. */
static struct finding *report_at(struct checking *checking, const struct part_path *path,
                                 const char *rule, const char *message)
{
    struct arena *arena = checking->findings->arena;
    const struct element *holder = path_holder(path, false);
    struct finding *finding =
        findings_about(checking->findings, SEVERITY_ERROR, path_target(path), rule, "%s", message);
    if (holder && holder->at.line)
        finding->at = holder->at;
    if (path->parts.count)
        finding->subject = path_text(arena, path);
    return finding;
}

static void check_needs(struct checking *checking, struct arena *scratch,
                        const struct part_path *path, const struct stereotype *stereotype)
{
    struct arena *arena = checking->findings->arena;
    struct needs needs = needs_at(scratch, checking->instances.profiles, path, stereotype);
    const struct element *block = path_block(path);
    VECTOR_EACH(tag, &needs.values) {
        struct strings choices = tag_choices(scratch, tag);
        const char *owner = block && path->parts.count
                                ? arena_printf(scratch, " (block %s)", str_or(block->name, ""))
                                : "";
        report_at(
            checking, path, "required-value",
            arena_printf(scratch, "%s%s needs a value for %s", stereotype->name, owner, tag->name))
            ->hint = arena_printf(
            arena, "run `set %s %s=%s`", word_quote(scratch, path_text(scratch, path)),
            word_quote(scratch, tag->name),
            choices.count ? word_quote(scratch, choices.items[choices.count > 1]) : "VALUE");
    }
    VECTOR_EACH(slot, &needs.parts) {
        const struct element *owner = block ? block : path_target(path);
        findings_about(checking->findings, SEVERITY_ERROR, owner, "required-part",
                       "%s needs at least one %s part, for %s", stereotype->name,
                       slot->type->name.text, slot->name)
            ->hint = arena_printf(arena, "add one, or run `complete %s`", quoted(scratch, owner));
    }
}

static void check_values(struct checking *checking, struct arena *scratch,
                         const struct part_path *path, const struct stereotype *stereotype)
{
    struct arena *arena = checking->findings->arena;
    struct profiles *profiles = checking->instances.profiles;
    struct tag_values values = tag_values_at(scratch, profiles, path);
    VECTOR_EACH(value, &values) {
        const char *key = arena_printf(scratch, "%lld/%s/%s", (long long)value->holder->id,
                                       stereotype->name, value->name);
        if (map_get(&checking->checked_values, key))
            continue;
        map_add(checking->instances.arena, &checking->checked_values,
                arena_copy(checking->instances.arena, key));
        struct tag tag;
        struct error error = {0};
        bool is_known = tag_find(scratch, profiles, stereotype, value->name, &tag);
        if (!is_known || !tag_check(profiles, &tag, value->text, &error)) {
            struct part_path at = str_equal(value->holder->role, PATH_VALUES_ROLE)
                                      ? path_of_values(scratch, value->holder)
                                      : (struct part_path){.root = value->holder};
            struct finding *finding =
                report_at(checking, &at, is_known ? "tag-value" : "unknown-tag",
                          is_known ? error.message
                                   : arena_printf(scratch, "%s has no tag %s", stereotype->name,
                                                  value->name));
            finding->severity = is_known && tag.is_required ? SEVERITY_ERROR : SEVERITY_WARNING;
            finding->hint = arena_printf(arena, "run `set %s %s=%s`",
                                         word_quote(scratch, path_text(scratch, &at)),
                                         word_quote(scratch, value->name), is_known ? "VALUE" : "");
        }
        error_clear(&error);
    }
}

/* A block that extends a companion type declares places of its own, by its parts. */
static bool has_own_place(struct arena *scratch, struct profiles *profiles,
                          const struct stereotype *owner, const struct element *part)
{
    struct elements declared = instances_parts(scratch, profiles, owner->element);
    VECTOR_EACH(other, &declared)
        if (*other == part ||
            (uml_multiplicity(*other).upper > 1 && uml_conforms(uml_type(part), uml_type(*other))))
            return true;
    return false;
}

static void check_places(struct checking *checking, struct arena *scratch,
                         const struct part_path *path, const struct stereotype *owner)
{
    struct arena *arena = checking->findings->arena;
    struct profiles *profiles = checking->instances.profiles;
    struct elements parts = instances_parts(scratch, profiles, path_block(path));
    struct map taken = {0};
    VECTOR_EACH(item, &parts) {
        const struct element *part = *item;
        struct part_path longer = path_extend(scratch, path, *item);
        const struct stereotype *stereotype = companion_at(scratch, profiles, &longer);
        const struct slot *slot = slot_for(profiles, owner, part, stereotype);
        const char *wanted = element_text(part, "@slot");
        if (wanted && (!slot || !str_equal(slot->name, wanted)))
            findings_about(checking->findings, SEVERITY_ERROR, part, "misplaced-part",
                           "%s has no slot %s that takes this part", owner->name, wanted)
                ->hint = arena_printf(arena, "run `set %s slot=`, or see `profile show %s`",
                                      quoted(scratch, part), owner->name);
        else if (stereotype && !slot && !uml_is(part, "Port") &&
                 !has_own_place(scratch, profiles, owner, part))
            findings_about(checking->findings, SEVERITY_ERROR, part, "misplaced-part",
                           "%s has no place for %s part", owner->name,
                           name_article(scratch, stereotype->name))
                ->hint = arena_printf(
                arena, "move it, or run `delete %s`; `profile show %s` lists what fits",
                quoted(scratch, part), owner->name);
        else if (slot && !slot->is_placeholder &&
                 (!map_add(scratch, &taken, slot->name) || uml_multiplicity(part).lower > 1))
            findings_about(checking->findings, SEVERITY_ERROR, part, "misplaced-part",
                           "%s has room for only one %s", owner->name, slot->name)
                ->hint = arena_printf(arena, "move it, or run `delete %s`", quoted(scratch, part));
    }
}

/* The stereotype that `ancestor` has itself, if `typed` is not of that kind. */
static const struct stereotype *rival(struct profiles *profiles, const struct element *ancestor,
                                      const struct stereotype *typed)
{
    const struct stereotype *other =
        stereotype_of(profiles, companion_application(profiles, ancestor));
    return other && !ua_is_subtype(typed->type, other->type) ? other : NULL;
}

/* Several parents may each bring a stereotype, and an object has one type. */
static void check_parents(struct checking *checking, struct arena *scratch,
                          const struct element *block, const struct stereotype *typed)
{
    struct profiles *profiles = checking->instances.profiles;
    struct elements sample = uml_sparse_lineage(scratch, block, stereotype_topics);
    bool has_rival = false;
    VECTOR_EACH(ancestor, &sample)
        has_rival |= rival(profiles, *ancestor, typed) != NULL;
    struct elements lineage = uml_lineage(scratch, has_rival ? block : NULL);
    VECTOR_EACH(ancestor, &lineage) {
        const struct stereotype *other = rival(profiles, *ancestor, typed);
        if (other)
            findings_about(checking->findings, SEVERITY_ERROR, block, "stereotype-conflict",
                           "it is %s, but %s makes it %s too, and an object has one type",
                           name_article(scratch, typed->name), name_shortest(scratch, *ancestor),
                           name_article(scratch, other->name))
                ->hint = arena_printf(checking->findings->arena,
                                      "delete a generalization, or run `unapply %s %s`",
                                      other->name, quoted(scratch, *ancestor));
    }
}

static bool check_instance(void *context, const struct part_path *path,
                           const struct stereotype *stereotype, struct error *error)
{
    (void)error;
    struct checking *checking = context;
    if (!stereotype)
        return true;
    struct arena *arena = checking->findings->arena, scratch = {0};
    struct profiles *profiles = checking->instances.profiles;
    struct element *block = path_block(path);
    const struct stereotype *typed =
        block ? companion_at(&scratch, profiles, &(struct part_path){.root = block}) : NULL;
    if (typed && !ua_is_subtype(stereotype->type, typed->type)) {
        report_at(checking, path, "stereotype-conflict",
                  arena_printf(&scratch, "it is stereotyped %s, but its block is %s",
                               stereotype->name, name_article(&scratch, typed->name)))
            ->hint = arena_printf(arena, "run `unapply %s %s`", stereotype->name,
                                  word_quote(&scratch, path_text(&scratch, path)));
    } else if (stereotype->element ? element_flag(stereotype->element, "isAbstract")
                                   : stereotype->type->is_abstract) {
        const struct element *subject = typed ? block : path_target(path);
        findings_about(checking->findings, SEVERITY_ERROR, subject, "abstract-stereotype",
                       "%s is abstract, so it can have no instance", stereotype->name)
            ->hint =
            arena_printf(arena, "apply a subtype, or make one with `apply %s %s --as-type`",
                         stereotype->name, quoted(&scratch, subject));
    }
    if (typed)
        check_parents(checking, &scratch, block, typed);
    check_needs(checking, &scratch, path, stereotype);
    check_values(checking, &scratch, path, stereotype);
    check_places(checking, &scratch, path, stereotype);
    arena_free(&scratch);
    return true;
}

/* What the type's declarations allow for references of a type: whether there are any, and whether
 * one takes the target. */
struct allowance {
    const struct ua_node *target_type;
    bool is_allowed;
};

static struct allowance allowance_of(struct profiles *profiles, const struct stereotype *source,
                                     const struct ua_node *reference,
                                     const struct stereotype *target)
{
    struct allowance allowance = {0};
    if (!source)
        return allowance;
    const struct ua_declarations *declarations = ua_declarations(profiles->space, source->type);
    VECTOR_EACH(declaration, declarations) {
        const struct ua_node *type = (*declaration)->node->type;
        if ((*declaration)->reference_type != reference || !type)
            continue;
        allowance.target_type = type;
        allowance.is_allowed |=
            ua_number(type) == UA_BASE_OBJECT_TYPE || (target && ua_is_subtype(target->type, type));
    }
    return allowance;
}

void companion_check_connector(struct profiles *profiles, const struct element *connector,
                               struct findings *findings)
{
    const struct ua_node *reference = companion_reference(profiles, connector);
    struct arena *arena = findings->arena;
    struct elements ends = element_children(arena, reference ? connector : NULL, "end");
    if (!reference || reference->id.ns == 0 || ends.count != 2)
        return;
    const struct stereotype *at[2];
    for (size_t i = 0; i < 2; i++)
        at[i] = companion_at(
            arena, profiles,
            &(struct part_path){element_owner(connector), uml_end_path(arena, ends.items[i])});
    bool fits_reversed = allowance_of(profiles, at[1], reference, at[0]).is_allowed;
    if (allowance_of(profiles, at[0], reference, at[1]).is_allowed ||
        (fits_reversed && str_equal(ua_attribute(reference, "Symmetric"), "true")))
        return;

    /* A reference type that no type declares may be used freely. */
    struct buffer uses = {.arena = arena};
    VECTOR_EACH(other, &stereotype_of_type(profiles, reference)->profile->stereotypes) {
        const struct ua_node *target = allowance_of(profiles, *other, reference, NULL).target_type;
        if (target &&
            !allowance_of(profiles, stereotype_of_type(profiles, (*other)->type->supertype),
                          reference, NULL)
                 .target_type)
            buffer_join(&uses, ", or ",
                        arena_printf(arena, "from %s to %s", (*other)->name, target->name.text));
    }
    if (uses.length)
        findings_about(findings, SEVERITY_ERROR, connector, "reference-type",
                       "%s leads %s; not from %s to %s", reference->name.text, buffer_text(&uses),
                       at[0] ? at[0]->name : "a plain element",
                       at[1] ? at[1]->name : "a plain element")
            ->hint =
            arena_printf(arena, "run `delete %s`, and connect %s",
                         word_quote(arena, name_by_id(arena, connector)),
                         fits_reversed ? "the ends the other way round" : "ends of those types");
}

bool companion_check_path(struct profiles *profiles, const struct part_path *path,
                          struct findings *findings, struct error *error)
{
    struct arena arena = {0};
    struct checking checking = {.instances = {.arena = &arena, .profiles = profiles},
                                .findings = findings};
    bool ok = instances_walk(&checking.instances, path, check_instance, &checking, error);
    arena_free(&arena);
    return ok;
}

bool companion_check(struct profiles *profiles, const struct elements *tops,
                     struct findings *findings, struct error *error)
{
    struct arena arena = {0};
    struct checking checking = {.instances = {.arena = &arena, .profiles = profiles},
                                .findings = findings};
    struct elements roots = instances_roots_in(&checking.instances, tops);
    VECTOR_EACH(top, tops) {
        for (const struct element *element = *top; element; element = element_walk(element, *top)) {
            if (str_equal(element->kind, "Connector"))
                companion_check_connector(profiles, element, findings);
            /* An instance specification has the values of its block. */
            else if (str_equal(element->kind, "InstanceSpecification") &&
                     uml_is_block(element_ref(element, "classifier")))
                VECTOR_PUSH(&arena, &roots, element_ref(element, "classifier"));
        }
    }
    struct map seen = {0};
    bool ok = true;
    VECTOR_EACH(root, &roots)
        if (ok && map_add_id(&arena, &seen, (*root)->id))
            ok = instances_walk(&checking.instances, &(struct part_path){.root = *root},
                                check_instance, &checking, error);
    arena_free(&arena);
    return ok;
}
