#include "xmi/specific-type.h"

#include "model/edit.h"
#include "model/part-path.h"
#include "model/stereotype.h"
#include "xmi/form.h"
#include "xmi/notes.h"

#define STEREOTYPE "PropertySpecificType"

/* Ids are how we know our own, since tools keep them. */
#define TYPE_KEY "_pathType"
#define PART_KEY "_pathPart"

static struct element *add_marked(struct arena *arena, struct element *owner, const char *role,
                                  const char *kind, const char *mark, const char *seed)
{
    struct element *element = notes_add_child(arena, owner, role, kind, seed);
    element_set_key(element, arena_printf(arena, "%s%s", mark, element->key));
    return element;
}

static void apply(struct arena *arena, struct element *element, const char *stereotype)
{
    application_set(notes_add_child(arena, element, APPLICATION_ROLE, APPLICATION_KIND, stereotype),
                    SYSML_PROFILE, stereotype);
}

/* The type of a part, less any that is specific to it. */
static struct element *plain_type(const struct element *part)
{
    struct element *type = uml_type(part);
    if (!type || !str_starts(type->key, TYPE_KEY))
        return type;
    return element_ref(element_child(type, "generalization"), "general");
}

/* The property of `classifier` itself that stands for `part`. */
static struct element *own_part(struct arena *arena, struct element *classifier,
                                struct element *part)
{
    if (part->owner_id == classifier->id)
        return part;
    EACH_CHILD(child, classifier)
        if (str_starts(child->key, PART_KEY) && element_ref(child, "redefinedProperty") == part)
            return child;
    struct element *own =
        add_marked(arena, classifier, "ownedAttribute", part->kind, PART_KEY, part->key);
    element_set_name(own, part->name);
    element_add_ref(own, "type", plain_type(part));
    element_add_text(own, "aggregation", element_text(part, "aggregation"));
    element_add_ref(own, "redefinedProperty", part);
    EACH_CHILD(bound, part)
        if (str_in(bound->role, "lowerValue upperValue"))
            element_add_text(notes_add_child(arena, own, bound->role, bound->kind, bound->role),
                             "value", element_text(bound, "value"));
    return own;
}

static struct element *specific_type(struct arena *arena, struct element *block,
                                     struct element *part)
{
    struct element *general = uml_type(part);
    if (general && str_starts(general->key, TYPE_KEY))
        return general;
    bool is_data = uml_is_data(general), can_nest = uml_is(block, "Class");
    struct element *type = add_marked(arena, can_nest ? block : uml_home(block),
                                      can_nest ? "nestedClassifier" : "packagedElement",
                                      is_data ? "DataType" : "Class", TYPE_KEY, part->key);
    element_set_name(type, arena_printf(arena, "%s[%s]", str_or(part->name, ""),
                                        general ? str_or(general->name, "") : ""));
    element_add_ref(notes_add_child(arena, type, "generalization", "Generalization", "general"),
                    "general", general);
    apply(arena, type, is_data ? "ValueType" : "Block");
    apply(arena, type, STEREOTYPE);
    element_set_ref(part, "type", type);
    return type;
}

/* Moves the children but for bounds. */
static void move_values(struct element *from, struct element *to)
{
    for (struct element *child = element_first_child(from), *next; child; child = next) {
        next = child->next;
        if (!str_in(child->role, "lowerValue upperValue"))
            element_move(child, to, child->role);
    }
}

struct ordered_path {
    struct element *values;
    struct part_path path;
    const char *order;
};

static int compare_paths(const void *a, const void *b)
{
    return strcmp(((const struct ordered_path *)a)->order, ((const struct ordered_path *)b)->order);
}

void specific_types_unfold(struct arena *arena, const struct elements *path_values)
{
    /* In an order that does not depend on when the values were set. */
    struct {
        VECTOR(struct ordered_path);
    } paths = {0};
    VECTOR_EACH(values, path_values) {
        struct part_path path = path_of_values(arena, *values);
        const char *order = str_or(path.root->key, "");
        VECTOR_EACH(part, &path.parts)
            order = arena_printf(arena, "%s %s %s", order, str_or((*part)->name, ""),
                                 str_or((*part)->key, ""));
        if (path.parts.count && path_is_whole(&path))
            VECTOR_PUSH(arena, &paths, (struct ordered_path){*values, path, order});
    }
    VECTOR_SORT(&paths, compare_paths);
    VECTOR_EACH(item, &paths) {
        const struct part_path *path = &item->path;
        struct element *part = own_part(arena, path->root, path->parts.items[0]);
        for (size_t i = 1; i < path->parts.count; i++)
            part = own_part(arena, specific_type(arena, path->root, part), path->parts.items[i]);
        move_values(item->values, part);
        element_delete(item->values);
    }
}

static bool is_our_part(const struct element *element)
{
    return str_starts(element->key, PART_KEY) && element_ref(element, "redefinedProperty");
}

static bool is_our_type(const struct element *element)
{
    return element && !element->is_deleted && str_starts(element->key, TYPE_KEY);
}

/* A part whose values and specific type are yet to be folded. */
struct folding {
    struct element *part;
    struct part_path path;
};

struct foldings {
    VECTOR(struct folding);
};

/* Lists the part and those below it. False if any holds more than we would have written. */
static bool list_parts(struct arena *arena, struct element *top, struct foldings *list)
{
    struct map seen = {0};
    struct element *first = is_our_part(top) ? element_ref(top, "redefinedProperty") : top;
    struct part_path root = {.root = element_owner(top)};
    VECTOR_PUSH(arena, list, (struct folding){top, path_extend(arena, &root, first)});
    for (size_t i = 0; i < list->count; i++) {
        struct folding folding = list->items[i];
        struct element *type = uml_type(folding.part);
        if (!is_our_type(type))
            continue;
        if (!map_add_id(arena, &seen, type->id) || uml_generals(arena, type).count != 1)
            return false;
        EACH_CHILD(child, type) {
            struct element *redefined = element_ref(child, "redefinedProperty");
            if (is_our_part(child) && plain_type(child) == plain_type(redefined))
                VECTOR_PUSH(arena, list,
                            (struct folding){child, path_extend(arena, &folding.path, redefined)});
            else if (!str_equal(child->role, "generalization") &&
                     !str_equal(application_profile(child), SYSML_PROFILE))
                return false;
        }
    }
    return true;
}

static void fold_part(struct arena *arena, struct element *top)
{
    struct foldings list = {0};
    if (!list_parts(arena, top, &list))
        return;
    for (size_t i = list.count; i--;) {
        struct element *part = list.items[i].part, *type = uml_type(part);
        const struct part_path *path = &list.items[i].path;
        if (is_our_type(type)) {
            element_set_ref(part, "type", plain_type(part));
            element_delete(type);
        }
        if (!is_our_part(part))
            continue;
        store_set_place(part->store, part->at);
        struct element *values =
            notes_add_child(arena, path->root, PATH_VALUES_ROLE, PATH_VALUES_KIND, part->key);
        VECTOR_EACH(step, &path->parts)
            element_add_ref(values, "path", *step);
        move_values(part, values);
        path_prune(values);
        element_delete(part);
    }
}

void specific_types_fold(struct arena *arena, struct element *document)
{
    struct elements tops = {0};
    for (struct element *part = document; part; part = element_walk(part, document))
        if (str_equal(part->role, "ownedAttribute") && !is_our_type(element_owner(part)) &&
            (is_our_part(part) || is_our_type(uml_type(part))))
            VECTOR_PUSH(arena, &tops, part);
    VECTOR_EACH(top, &tops)
        fold_part(arena, *top);
}

bool specific_type_marks(const char *key)
{
    return str_starts(key, TYPE_KEY) || str_starts(key, PART_KEY);
}
