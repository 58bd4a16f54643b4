#include "xmi/form.h"

#include "model/metamodel.h"

/* Eclipse writes the features of a metaclass in a fixed order, those of its supertypes first. This
 * is one sequence that agrees with it for the metaclasses in common use. */
static const char order[] =
    " eAnnotations ownedComment name nameExpression visibility clientDependency alias "
    "elementImport packageImport ownedRule isLeaf owningTemplateParameter templateParameter "
    "templateBinding ownedTemplateSignature URI packageMerge collaborationUse generalization "
    "powertypeExtent isStatic concurrency isAbstract isFinalSpecialization ownedUseCase useCase "
    "redefinedClassifier representation substitution ownedAttribute ownedConnector "
    "classifierBehavior interfaceRealization ownedBehavior packagedElement profileApplication "
    "metaclassReference metamodelReference ownedOperation isActive nestedClassifier ownedReception "
    "ownedLiteral annotatedElement constrainedElement classifier definingFeature slot "
    "specification isReentrant method ownedParameter postcondition precondition raisedException "
    "bodyCondition isQuery incoming outgoing inPartition type isOrdered isUnique lowerValue "
    "upperValue isReadOnly direction aggregation defaultValue memberEnd ownedEnd isDerived "
    "isDerivedUnion isID navigableOwnedEnd qualifier redefinedProperty subsettedProperty "
    "association isBehavior isConjugated isService partWithPort role end client supplier contract "
    "conveyed informationSource informationTarget realization realizingConnector general "
    "connectionPoint doActivity entry exit submachine region effect guard kind source target "
    "trigger transition subvertex weight edge structuredNode group node language body instance "
    "key value details contents references importedElement importedPackage appliedProfile ";

int form_rank(const char *name)
{
    if (strchr(name, ':'))
        return RANK_PREFIXED;
    size_t length = strlen(name);
    for (const char *found = order; length && (found = strstr(found + 1, name));)
        if (found[-1] == ' ' && found[length] == ' ')
            return RANK_PREFIXED + (int)(found - order);
    return RANK_UNKNOWN;
}

bool form_is_child(const char *kind, const char *name)
{
    const struct metafeature *feature = metafeature_find(kind, name);
    return feature && !metafeature_holds_elements(feature) &&
           (feature->is_many || str_equal(name, "body"));
}

const char *form_implied_kind(const char *owner_kind, const char *role)
{
    if (str_equal(role, "eAnnotations"))
        return ANNOTATION_KIND;
    if (str_equal(role, "details") && str_equal(owner_kind, ANNOTATION_KIND))
        return DETAIL_KIND;
    const struct metafeature *feature = metafeature_find(owner_kind, role);
    return feature && metafeature_holds_elements(feature) ? feature->type : NULL;
}

bool is_raw(const struct element *element)
{
    return element && str_equal(element->role, RAW_ROLE);
}

bool raw_is(const struct element *element, const char *tag)
{
    return is_raw(element) && str_equal(element->kind + strlen(RAW_PREFIX), tag);
}

struct element *raw_child(const struct element *element, const char *tag)
{
    EACH_CHILD(child, element)
        if (raw_is(child, tag))
            return child;
    return NULL;
}

bool form_is_tag(const char *name)
{
    return *name != '@' || (!str_in(name, "@stereotype @profile") && form_is_carried(name) &&
                            !str_starts(name, NOTE_BASE));
}

bool form_is_carried(const char *name)
{
    /* How far an element has been edited since it was derived means nothing in another store. */
    return *name == '@' && !str_starts(name, NOTE_PREFIX) && !str_equal(name, "@derived");
}

const char *form_field_name(const struct element *value, const char *tag)
{
    if (!element_feature(value, NOTE_FLAT))
        return NULL;
    const char *name = value->kind + strlen(RAW_PREFIX);
    return str_starts(tag, name) && tag[strlen(name)] == '.' ? tag + strlen(name) + 1 : NULL;
}

const char *form_link(const struct element *document, const struct element *other)
{
    const char *path = element_text(other, "@path");
    EACH_FEATURE(link, document)
        if (path && str_equal(link->name, NOTE_LINK) && str_equal(link->form, path))
            return link->text;
    return NULL;
}

int form_compare_ids(const void *a, const void *b)
{
    int64_t x = (*(struct element *const *)a)->id, y = (*(struct element *const *)b)->id;
    return (x > y) - (x < y);
}
