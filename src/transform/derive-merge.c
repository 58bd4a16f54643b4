/* Carrying a fresh derivation over to the earlier one, which users have refined.
 *
 * It is a three-way merge. A derived element has a stamp: a hash of each of its aspects as it was
 * derived. An aspect is overwritten only when its fresh hash differs from the stamp, so a user's
 * edit lasts until the AutomationML changes that very thing. */
#include "model/delete.h"
#include "model/name.h"
#include "model/stereotype.h"
#include "model/uml.h"
#include "transform/merging.h"

/* The features that a derivation sets. Any other is the user's. */
#define DERIVED_FEATURES                                                                           \
    "type aggregation association redefinedProperty redefinedConnector general client supplier "   \
    "memberEnd role partWithPort propertyPath unit body annotatedElement isAbstract URI"

struct stamp merge_stamp(const struct element *element)
{
    const struct element *value =
        str_equal(element->kind, "Property") ? element_child(element, "defaultValue") : NULL;
    uint64_t hashes[ASPECT_COUNT] = {
        [ASPECT_NAME] = hash_text(element->name, 0),
        [ASPECT_OWNER] = hash_text(element_owner(element)->key, 0),
        [ASPECT_VALUE] = hash_text(uml_value_text(value), value ? hash_text(value->kind, 0) : 0),
    };
    EACH_FEATURE(feature, element) {
        const struct element *target = store_element(element->store, feature->target);
        if (*feature->name != '@')
            hashes[ASPECT_FEATURES] +=
                hash_text(target ? str_or(target->key, target->name) : feature->text,
                          hash_text(feature->name, 0));
    }
    struct stamp stamp = {""};
    for (size_t i = 0; i + 1 < sizeof stamp.text; i++)
        stamp.text[i] =
            "0123456789abcdefghijklmnopqrstuv"[hashes[i / HASH_LENGTH] >> (5 * (i % HASH_LENGTH)) &
                                               31];
    return stamp;
}

/* Whether the aspect differs between two stamps. With no stamp, all does. */
static bool differs(const char *a, const char *b, enum aspect aspect)
{
    size_t offset = (size_t)aspect * HASH_LENGTH;
    return !a || !b || strlen(a) != strlen(b) || memcmp(a + offset, b + offset, HASH_LENGTH) != 0;
}

/* What an XMI export adds to a model has keys of the derived form too, but is none of ours. */
static void collect(struct merge *merge, struct element *model, struct elements *elements)
{
    for (struct element *at = model; at;) {
        bool is_from_export =
            at->owner_id == model->id && str_in(at->role, "profileApplication packageImport");
        if (!is_from_export && is_merged(at))
            VECTOR_PUSH(merge->arena, elements, at);
        at = is_from_export ? element_skip(at, model) : element_walk(at, model);
    }
}

/* Leads a fresh element's references to the elements that stay. */
static void retarget(const struct merge *merge, struct element *fresh)
{
    for (size_t i = 0; i < fresh->feature_count; i++) {
        struct feature feature = fresh->features[i];
        const struct element *twin = twin_of(merge, feature.target);
        if (twin) {
            feature.target = twin->id;
            element_replace(fresh, i, feature);
        }
    }
}

static bool has_same_features(const struct element *fresh, const struct element *twin)
{
    for (size_t i = 0; fresh->feature_count == twin->feature_count && i < twin->feature_count; i++)
        if (fresh->features[i].target != twin->features[i].target ||
            !str_equal(fresh->features[i].text, twin->features[i].text))
            return false;
    return fresh->feature_count == twin->feature_count;
}

static void take_features(const struct element *fresh, struct element *twin)
{
    if (has_same_features(fresh, twin))
        return;
    for (size_t i = twin->feature_count; i--;)
        if (str_in(twin->features[i].name, DERIVED_FEATURES))
            element_remove(twin, i);
    EACH_FEATURE(feature, fresh)
        if (str_in(feature->name, DERIVED_FEATURES))
            element_add(twin, *feature);
}

static void take_value(const struct element *fresh, struct element *twin)
{
    for (struct element *old; (old = element_child(twin, "defaultValue"));)
        element_delete(old);
    if (element_child(fresh, "defaultValue"))
        element_move(element_child(fresh, "defaultValue"), twin, "defaultValue");
}

static void warn_of_conflict(struct merge *merge, const struct element *twin, const char *what,
                             const char *edited, const char *derived)
{
    if (!str_equal(edited, derived))
        findings_about(merge->findings, SEVERITY_WARNING, twin, "derive-edit-replaced",
                       "the %s was edited to \"%s\", and the AutomationML now says \"%s\"", what,
                       str_or(edited, ""), str_or(derived, ""));
}

static void update(struct merge *merge, const struct element *fresh, struct element *twin,
                   struct element *owner)
{
    const char *before = element_text(twin, STAMP), *after = element_text(fresh, STAMP);
    struct stamp now = merge_stamp(twin);
    if (twin->at.line != fresh->at.line || !str_equal(twin->at.file, fresh->at.file))
        element_set_place(twin, fresh->at);
    if (!str_equal(twin->key, fresh->key))
        element_set_key(twin, fresh->key);
    if (differs(before, after, ASPECT_NAME) && !str_equal(twin->name, fresh->name)) {
        if (before && differs(before, now.text, ASPECT_NAME))
            warn_of_conflict(merge, twin, "name", twin->name, fresh->name);
        element_set_name(twin, fresh->name);
    }
    if (differs(before, after, ASPECT_OWNER) && twin->owner_id != owner->id &&
        !element_within(owner, twin)) {
        element_move(twin, owner, fresh->role);
        VECTOR_PUSH(merge->arena, &merge->moved, twin);
    }
    if (differs(before, after, ASPECT_FEATURES))
        take_features(fresh, twin);
    if (after && differs(before, after, ASPECT_VALUE)) {
        if (before && differs(before, now.text, ASPECT_VALUE))
            warn_of_conflict(merge, twin, "value", uml_default(twin), uml_default(fresh));
        take_value(fresh, twin);
    }
    element_set_text(twin, STAMP, after);
}

static void carry_over(struct merge *merge)
{
    VECTOR_EACH(item, &merge->fresh) {
        struct element *twin = twin_of(merge, (*item)->id);
        struct element *owner = twin_of(merge, (*item)->owner_id);
        retarget(merge, *item);
        if (twin)
            update(merge, *item, twin, owner ? owner : element_owner(*item));
        else if (owner)
            element_move(*item, owner, (*item)->role);
    }
    VECTOR_EACH(item, &merge->fresh)
        if (twin_of(merge, (*item)->id))
            element_delete(*item);
}

static bool is_gone(const struct merge *merge, const struct element *element)
{
    return element->key && map_get(&merge->by_key, element->key) == element &&
           !map_get_id(&merge->is_kept, element->id);
}

/* What users would call a refinement: a connector, and not its end. */
static const char *refinement_phrase(struct arena *arena, const struct element *element)
{
    if (is_application(element) && !str_equal(element_owner(element)->kind, "ConnectorEnd"))
        return str_equal(application_stereotype(element), "FlowPort")
                   ? "the direction"
                   : arena_printf(arena, "the stereotype %s", application_stereotype(element));
    if (str_starts(element->role, "@") && !is_application(element))
        return "a value or placement";
    if (str_in(element->role, "defaultValue lowerValue upperValue"))
        return *element->role == 'd' ? "the value" : "the multiplicity";
    while (is_application(element) || str_equal(element->role, "end"))
        element = element_owner(element);
    return name_phrase(arena, element);
}

static void report_loss(struct merge *merge, const struct element *gone, const char *refinement,
                        const char *fate)
{
    findings_about(merge->findings, SEVERITY_WARNING, gone, "derive-refinement-lost",
                   "this %s is no longer in the AutomationML, and %s %s", uml_word(gone),
                   refinement, fate)
        ->hint = "`undo` brings it back";
}

static void report_refinements(struct merge *merge, const struct element *gone, struct map *told)
{
    struct arena *arena = merge->arena;
    EACH_CHILD(child, gone)
        if (!derive_made(child))
            report_loss(merge, gone, refinement_phrase(arena, child), "goes with it");
    if (element_text(gone, STAMP) && uml_default(gone) &&
        derive_made(element_child(gone, "defaultValue")) &&
        differs(element_text(gone, STAMP), merge_stamp(gone).text, ASPECT_VALUE))
        report_loss(merge, gone, "the value", "goes with it");
    struct elements referrers = element_referrers(arena, gone, NULL);
    VECTOR_EACH(referrer, &referrers) {
        const struct element *holder = *referrer;
        while (holder && !derive_made(holder))
            holder = element_owner(holder);
        if (holder != *referrer && !(holder && is_gone(merge, holder)) &&
            map_add_id(arena, told, (*referrer)->id))
            report_loss(merge, gone, refinement_phrase(arena, *referrer), "depended on it");
    }
}

/* A path of parts leads nowhere once one of them is in another block. */
static void report_stranded(struct merge *merge, const struct element *moved)
{
    if (!uml_is(moved, "Property"))
        return;
    struct elements referrers = element_referrers(merge->arena, moved, NULL);
    VECTOR_EACH(referrer, &referrers)
        if (!derive_made(*referrer))
            findings_about(merge->findings, SEVERITY_WARNING, moved, "derive-refinement-lost",
                           "this %s has moved here in the AutomationML, and %s still looks for it "
                           "in its old place",
                           uml_word(moved), refinement_phrase(merge->arena, *referrer));
}

static void remove_gone(struct merge *merge)
{
    struct map told = {0};
    VECTOR_EACH(item, &merge->earlier)
        if (is_gone(merge, *item))
            report_refinements(merge, *item, &told);
    VECTOR_EACH(item, &merge->earlier)
        if (is_gone(merge, *item) && !(*item)->is_deleted)
            model_delete(*item, NULL);
}

void derive_merge(struct derivation *derivation, const struct revision *revisions, size_t count)
{
    struct merge merge = {.arena = derivation->arena, .findings = derivation->findings};
    for (const struct revision *revision = revisions; revision < revisions + count; revision++) {
        collect(&merge, revision->fresh, &merge.fresh);
        collect(&merge, revision->earlier, &merge.earlier);
        if (revision->earlier)
            map_put_id(merge.arena, &merge.twin_of, revision->fresh->owner_id,
                       element_owner(revision->earlier));
    }
    /* What has no stamp is never edited, and always overwritten. */
    VECTOR_EACH(item, &merge.fresh)
        if ((*item)->name || str_in((*item)->kind, "Comment Connector"))
            element_add_text(*item, STAMP, merge_stamp(*item).text);
    if (!merge.earlier.count)
        return;
    merge_pair(&merge);
    carry_over(&merge);
    for (const struct revision *revision = revisions; revision < revisions + count; revision++)
        if (revision->earlier)
            element_delete(element_owner(revision->fresh));
    remove_gone(&merge);
    VECTOR_EACH(moved, &merge.moved)
        report_stranded(&merge, *moved);
}
