/* Finding elements by ID, name and path. */
#include "caex/lookup.h"

#include <ctype.h>

/* Names may hold slashes, so a path can be cut in many ways. No more cuts than this are tried. */
enum { CUT_LIMIT = 10000 };

/* So many children are searched sooner than indexed. */
enum { FEW_CHILDREN = 16 };

const struct caex_answer *caex_answer(struct caex_index *index, struct element *element)
{
    static const struct caex_answer none;
    if (!element)
        return &none;
    struct caex_answer *answer = ARENA_NEW(index->arena, struct caex_answer);
    answer->element = element;
    return answer;
}

static int64_t hash_of(const char *text, size_t length, int64_t seed)
{
    return (int64_t)hash_quickly(text, length, (uint64_t)seed);
}

static void enlist(struct caex_index *index, struct map *map, int64_t key, struct element *element)
{
    struct elements *list = map_get_id(map, key);
    if (!list)
        map_put_id(index->arena, map, key, list = ARENA_NEW(index->arena, struct elements));
    VECTOR_PUSH(index->arena, list, element);
}

static struct elements listed(const struct map *map, int64_t key)
{
    const struct elements *list = map_get_id(map, key);
    return list ? *list : (struct elements){0};
}

/* Only a GUID is the same in either case. */
static int64_t hash_of_id(const char *id)
{
    enum { GUID_LENGTH = 36 };
    size_t length = strlen(id);
    if (length > 2 && *id == '{' && id[length - 1] == '}')
        id++, length -= 2;
    if (length != GUID_LENGTH)
        return hash_of(id, length, 0);
    char lower[GUID_LENGTH];
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)tolower((unsigned char)id[i]);
    return hash_of(lower, length, 0);
}

static int64_t hash_of_class(const struct element *document, enum caex_kind kind, const char *name)
{
    return hash_of(name, strlen(name), document->id * CAEX_OTHER + kind);
}

static void walk_documents(struct caex_index *index)
{
    if (index->has_walked)
        return;
    index->has_walked = true;
    struct bearer {
        int64_t hash;
        struct element *element;
    };
    struct {
        VECTOR(struct bearer);
    } bearers = {0};
    struct arena scratch = {0};
    VECTOR_EACH(document, &index->documents) {
        for (struct element *at = *document; at; at = element_walk(at, *document)) {
            if (at->key)
                VECTOR_PUSH(&scratch, &bearers, (struct bearer){hash_of_id(at->key), at});
            if (at->name && caex_is_class(at))
                enlist(index, &index->classes, hash_of_class(*document, caex_kind(at), at->name),
                       at);
        }
    }
    map_reserve(index->arena, &index->by_id, bearers.count);
    VECTOR_EACH(bearer, &bearers)
        enlist(index, &index->by_id, bearer->hash, bearer->element);
    arena_free(&scratch);
}

struct elements caex_with_id(struct caex_index *index, const char *id)
{
    walk_documents(index);
    return listed(&index->by_id, hash_of_id(id));
}

static struct elements named_n(struct caex_index *index, const struct element *owner,
                               const char *name, size_t length)
{
    if (!element_first_child(owner) || owner->last_child->position <= FEW_CHILDREN) {
        struct elements found = {0};
        EACH_CHILD(child, owner)
            if (child->name && strncmp(child->name, name, length) == 0 && !child->name[length])
                VECTOR_PUSH(index->arena, &found, child);
        return found;
    }
    if (id_map_add(index->arena, &index->indexed_owners, owner->id))
        EACH_CHILD(child, owner)
            if (child->name)
                enlist(index, &index->by_name, hash_of(child->name, strlen(child->name), owner->id),
                       child);
    return listed(&index->by_name, hash_of(name, length, owner->id));
}

struct elements caex_named(struct caex_index *index, const struct element *owner, const char *name)
{
    return owner && name ? named_n(index, owner, name, strlen(name)) : (struct elements){0};
}

size_t caex_count_before(const struct elements *elements, int64_t id)
{
    size_t low = 0, high = elements->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (elements->items[middle]->id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct element *caex_nearest_with_id(struct caex_index *index, const struct element *from,
                                     const char *id)
{
    struct elements bearers = caex_with_id(index, id);
    for (; bearers.count > 1 && from; from = element_owner(from)) {
        size_t first = caex_count_before(&bearers, from->id);
        if (first < bearers.count && element_within(bearers.items[first], from))
            return bearers.items[first];
    }
    return bearers.count ? bearers.items[0] : NULL;
}

struct walk {
    struct caex_index *index;
    enum caex_kind kind;         /* what the path must name */
    const struct element *asker; /* which it may not name; or NULL */
    const char *file;            /* which the first step must be in; or NULL */
    size_t cuts;
};

static struct element *walk_path(struct walk *walk, const struct element *owner, const char *path);

static struct element *walk_into(struct walk *walk, const struct element *owner, const char *name,
                                 size_t length, const char *rest)
{
    struct elements children = named_n(walk->index, owner, name, length);
    VECTOR_EACH(item, &children) {
        struct element *child = *item, *found = NULL;
        if (++walk->cuts > CUT_LIMIT)
            break;
        if (walk->file && !owner->owner_id && !str_equal(child->at.file, walk->file))
            continue;
        if (*rest)
            found = walk_path(walk, child, rest + 1);
        else if (caex_kind(child) == walk->kind)
            found = child == walk->asker ? NULL : child;
        if (found)
            return found;
    }
    return NULL;
}

/* Each step goes one level down a document, so the XML depth limit bounds the recursion. */
static struct element *walk_path(struct walk *walk, const struct element *owner, const char *path)
{
    struct element *found = NULL;
    for (const char *end = path; !found && *end && ++walk->cuts <= CUT_LIMIT;) {
        end += 1 + strcspn(end + 1, "/");
        size_t length = (size_t)(end - path);
        if (length >= 2 && *path == '[' && end[-1] == ']')
            found = walk_into(walk, owner, path + 1, length - 2, end);
        found = found ? found : walk_into(walk, owner, path, length, end);
    }
    return found;
}

const char *caex_path_bare(const char *path)
{
    size_t length = *path == '[' ? strcspn(path, "]") : strcspn(path, "@/");
    length += path[length] == ']';
    return path[length] == '@' ? path + length + 1 : path;
}

const char *caex_path_leaf(struct arena *arena, const char *path)
{
    path = caex_path_bare(path);
    const char *leaf = path;
    for (const char *at = path; str_ends(path, "]") && (at = strstr(at, "/[")); at++)
        leaf = at + 1;
    if (*leaf == '[' && str_ends(leaf, "]"))
        return arena_copy_n(arena, leaf + 1, strlen(leaf) - 2);
    leaf = strrchr(path, '/');
    return leaf && leaf[1] ? leaf + 1 : path;
}

/* The file in which a path is first looked for: that of its alias, else the asker's own. */
static const char *file_meant(const struct element *from, const char *path)
{
    size_t length = (size_t)(caex_path_bare(path) - path);
    if (!length--)
        return from->at.file;
    EACH_CHILD(reference, element_root(from)) {
        const char *alias = element_text(reference, "Alias");
        if (alias && strlen(alias) == length && memcmp(alias, path, length) == 0 &&
            str_equal(reference->at.file, from->at.file))
            return element_text(reference, CAEX_LOADED_FILE);
    }
    return NULL;
}

static struct element *find_from_top(struct walk walk, const struct element *from, const char *path)
{
    struct caex_index *index = walk.index;
    const struct element *document = element_root(from);
    const char *file = str_or(from->at.file, ""), *bare = caex_path_bare(path);
    int64_t key = hash_of(path, strlen(path),
                          hash_of(file, strlen(file), document->id * CAEX_OTHER + walk.kind));
    const struct caex_answer *known = map_get_id(&index->by_path, key);
    if (known)
        return known->element;
    walk.file = file_meant(from, path);
    struct element *found = walk_path(&walk, document, bare);
    walk.file = NULL;
    found = found ? found : walk_path(&walk, document, bare);
    found = found ? found : walk_path(&walk, document, path);
    VECTOR_EACH(other, &index->documents)
        if (!found && *other != document)
            found = walk_path(&walk, *other, bare);
    map_put_id(index->arena, &index->by_path, key, caex_answer(index, found));
    return found;
}

/* Some tools give a class by its name alone, which will do if the document has just one. */
static struct element *only_class(struct caex_index *index, const struct element *from,
                                  enum caex_kind kind, const char *name)
{
    walk_documents(index);
    struct elements classes =
        listed(&index->classes, hash_of_class(element_root(from), kind, name));
    return classes.count == 1 && classes.items[0] != from ? classes.items[0] : NULL;
}

struct element *caex_find(struct caex_index *index, const struct element *from, const char *path,
                          enum caex_kind kind)
{
    struct walk walk = {.index = index, .kind = kind};
    struct element *found = find_from_top(walk, from, path);
    /* An element that is named like a neighbour's absent class is not mirrored by that. */
    bool is_mirror = kind == caex_kind(from) && !caex_is_class(from);
    walk.asker = from;
    for (struct element *owner = element_owner(from);
         !found && !is_mirror && owner && owner->owner_id; owner = element_owner(owner))
        found = caex_kind(owner) == kind && str_equal(owner->name, path)
                    ? owner
                    : walk_path(&walk, owner, path);
    const char *bare = caex_path_bare(path), *slash = strchr(bare, '/');
    if (found || (slash && kind != CAEX_ATTRIBUTE))
        return found;
    /* An attribute has no ID as a rule, and is named by its element's and a path from there. */
    if (slash) {
        found = caex_nearest_with_id(index, from,
                                     arena_copy_n(index->arena, bare, (size_t)(slash - bare)));
        return found ? walk_path(&walk, found, slash + 1) : NULL;
    }
    found = caex_nearest_with_id(index, from, bare);
    return caex_kind(found) == kind ? found : only_class(index, from, kind, bare);
}
