#include "model/resolve.h"

#include "base/buffer.h"
#include "model/document.h"
#include "model/name.h"
#include "model/own-block.h"
#include "model/primitive.h"
#include "model/uml.h"

enum { CANDIDATES_SHOWN = 8, LONGEST_NAME = 1 << 16, SEGMENT_LIMIT = 4096 };

/* Regions and other unnamed owners are looked for among this many of an element's children. */
enum { TRANSPARENT_LIMIT = 500 };

/* Parts of a block with more supertypes than this are not searched for by index. */
enum { SHORT_LINEAGE = 32 };

/* `first` is the element that the text's first segment named. */
struct match {
    struct part_path path;
    const struct element *first;
};

struct search {
    struct arena *arena;
    struct store *store;
    struct {
        VECTOR(struct match);
    } matches;
    bool follows_parts;
    bool is_sample; /* it tries only some of the elements that the first segment names */
    /* Where the attempt that got furthest stopped, for the error. */
    struct part_path stuck;
    const char *stuck_at;
};

static bool is_nameable(const struct element *element)
{
    for (const struct element *at = element; at; at = element_owner(at))
        if (str_starts(at->role, "@"))
            return false;
    return !is_document(element);
}

bool resolve_yields(const struct element *element)
{
    return part_has_own_block(element) ||
           (element_ref(element, "parameter") && uml_is(element, "ActivityParameterNode"));
}

static void add_members(struct arena *arena, const struct element *owner, const char *name,
                        struct elements *members)
{
    struct elements named = store_named(arena, owner->store, owner, name);
    VECTOR_EACH(member, &named)
        if (!str_starts((*member)->role, "@") && !resolve_yields(*member))
            VECTOR_PUSH(arena, members, *member);
    if (named.count || uml_is(owner, "Package"))
        return;
    struct elements children = element_page(arena, owner, NULL, TRANSPARENT_LIMIT);
    VECTOR_EACH(child, &children)
        if (name_is_transparent(*child) && !element_is_hidden(*child) &&
            !uml_is(*child, "Connector"))
            add_members(arena, *child, name, members);
}

struct elements resolve_members(struct arena *arena, const struct element *owner, const char *name)
{
    struct elements members = {0};
    add_members(arena, owner, name, &members);
    return members;
}

bool check_name_is_free(struct arena *arena, struct store *store, const struct element *owner,
                        const struct element *element, const char *name, struct error *error)
{
    struct elements others = {0};
    if (owner && !is_document(owner))
        others = resolve_members(arena, owner, name);
    else
        others = document_models(arena, store);
    VECTOR_EACH(other, &others)
        if (*other != element && str_equal((*other)->name, name) && !element_is_hidden(*other))
            return fail(error, NOWHERE, "there is already %s",
                        name_article(arena, name_phrase(arena, *other)));
    return true;
}

struct elements resolve_next_parts(struct arena *arena, const struct part_path *path)
{
    return uml_members(arena, path_block(path), "Property");
}

/* The length of each piece of `text` that could be a name, shortest first; 0 after the last. */
static size_t next_cut(const char *text, size_t length)
{
    if (!text[length])
        return 0;
    for (length++; text[length] && text[length] != '.' && !str_starts(text + length, "::");)
        length++;
    return length;
}

static void go_on(struct search *search, struct match match, const char *rest);

static void try_member(struct search *search, struct match match, const char *text, size_t length)
{
    const char *name = arena_copy_n(search->arena, text, length);
    struct elements members = resolve_members(search->arena, path_target(&match.path), name);
    VECTOR_EACH(member, &members)
        go_on(search, (struct match){{.root = *member}, match.first}, text + length);
}

/* Whether the first `length` bytes of `text` are the part's name or its @ID. */
static bool names_part(const char *text, size_t length, const struct element *part)
{
    const char *name = name_of_part(part), *key = str_or(part->key, "");
    return (strlen(name) == length && str_starts(text, name)) ||
           (*text == '@' && *key && strlen(key) + 1 == length && str_starts(text + 1, key));
}

static bool is_redefined(struct arena *arena, const struct element *part)
{
    return element_referrers_by(arena, part, "redefinedProperty redefinedPort redefinedElement")
        .count;
}

/* The block's lineage, if that is short and has a huge block in it; else none. */
static struct elements lineage_to_search(struct arena *arena, const struct element *block)
{
    struct elements lineage = uml_lineage_up_to(arena, block, SHORT_LINEAGE + 1);
    for (size_t i = 0; i < lineage.count && lineage.count <= SHORT_LINEAGE; i++)
        if (element_is_wide(lineage.items[i]))
            return lineage;
    return (struct elements){0};
}

/* Finds a part of a huge block without reading all the others. False unless it is plain that the
 * name means this one part, or none. */
static bool search_part(struct search *search, const struct elements *lineage, const char *name,
                        struct elements *parts)
{
    struct elements namesakes = store_named(search->arena, search->store, NULL, name);
    VECTOR_EACH(item, &namesakes) {
        struct elements named = {item, 1, 1};
        if (!uml_is(*item, "Property"))
            named = element_referrers(search->arena, *item, "type");
        VECTOR_EACH(part, &named)
            if (uml_is(*part, "Property") && str_equal(name_of_part(*part), name) &&
                elements_contain(lineage, element_owner(*part)))
                VECTOR_PUSH(search->arena, parts, *part);
    }
    return !parts->count || (parts->count == 1 && !is_redefined(search->arena, parts->items[0]));
}

/* Straight after a block, a dot will also do for `::`. */
static void try_parts(struct search *search, struct match match, const char *text)
{
    match.path = path_from_block(search->arena, &match.path);
    struct elements lineage = lineage_to_search(search->arena, path_block(&match.path));
    bool searches = lineage.count && *text != '@';
    struct elements all = {0};
    for (size_t length = 0; (length = next_cut(text, length));) {
        struct elements parts = {0};
        if (!searches ||
            !search_part(search, &lineage, arena_copy_n(search->arena, text, length), &parts))
            parts = all = all.count ? all : resolve_next_parts(search->arena, &match.path);
        bool is_part = false;
        VECTOR_EACH(part, &parts) {
            if (!names_part(text, length, *part))
                continue;
            is_part = true;
            go_on(search,
                  (struct match){path_extend(search->arena, &match.path, *part), match.first},
                  text + length);
        }
        if (!is_part && !match.path.parts.count)
            try_member(search, match, text, length);
    }
}

/* `rest` is empty or starts with a separator. */
static void go_on(struct search *search, struct match match, const char *rest)
{
    if (!*rest) {
        VECTOR_PUSH(search->arena, &search->matches, match);
        return;
    }
    if (!search->stuck_at || rest > search->stuck_at) {
        search->stuck = match.path;
        search->stuck_at = rest;
    }
    if (*rest != '.') {
        for (size_t length = 0; (length = next_cut(rest + 2, length));)
            try_member(search, match, rest + 2, length);
    } else if (search->follows_parts) {
        try_parts(search, match, rest + 1);
    }
}

static struct elements first_segment(struct search *search, const char *name)
{
    if (search->is_sample)
        return store_some_named(search->arena, search->store, name);
    struct elements found = store_named(search->arena, search->store, NULL, name);
    int64_t id;
    if (found.count || *name != '@')
        return found;
    if (name[1] != '#' || !str_to_integer(name + 2, &id))
        return store_keyed(search->arena, search->store, name + 1);
    if (store_element(search->store, id))
        VECTOR_PUSH(search->arena, &found, store_element(search->store, id));
    return found;
}

static void find_matches(struct search *search, const char *text)
{
    for (size_t length = 0; (length = next_cut(text, length));) {
        struct elements firsts = first_segment(search, arena_copy_n(search->arena, text, length));
        VECTOR_EACH(first, &firsts)
            if (*text == '@' || (is_nameable(*first) && !resolve_yields(*first)))
                go_on(search, (struct match){{.root = *first}, *first}, text + length);
    }
}

struct elements resolve_candidates(struct arena *arena, struct store *store, const char *text)
{
    struct search search = {.arena = arena, .store = store};
    find_matches(&search, text);
    struct elements candidates = {0};
    struct elements foreign = {0};
    VECTOR_EACH(match, &search.matches) {
        struct elements *list = uml_is(match->path.root, "Element") ? &candidates : &foreign;
        VECTOR_PUSH(arena, list, match->path.root);
    }
    return candidates.count ? candidates : foreign;
}

static bool is_plainly_shared(struct arena *arena, struct store *store, const char *text)
{
    struct search search = {.arena = arena, .store = store, .is_sample = true};
    find_matches(&search, text);
    size_t count = 0;
    VECTOR_EACH(match, &search.matches)
        count += uml_is(match->path.root, "Element");
    return count > 1;
}

/* A plant may have one name a hundred thousand times, and ask about it for each. */
bool resolve_is_shared(struct store *store, const char *text, const struct element **only)
{
    static const char key;
    struct store_notes *shared = store_notes(store, (uintptr_t)&key);
    struct arena arena = {0};
    struct elements found = {0};
    bool is_known = map_get(&shared->map, text);
    bool is_shared = is_known || is_plainly_shared(&arena, store, text) ||
                     (found = resolve_candidates(&arena, store, text)).count > 1;
    if (is_shared && !is_known)
        map_add(&shared->arena, &shared->map, arena_copy(&shared->arena, text));
    if (only)
        *only = found.count == 1 ? found.items[0] : NULL;
    arena_free(&arena);
    return is_shared;
}

static const struct element *namespace_of(const struct element *element)
{
    do
        element = element_owner(element);
    while (element && name_is_transparent(element));
    return element;
}

/* Lower is better. */
static int64_t rank(const struct match *match, const struct scope *scope)
{
    enum { TAIL = 1 << 20, OTHER_FORMAT = 1 << 21, NOT_PREFERRED = 1 << 22 };
    const struct element *target = path_target(&match->path), *home = namespace_of(match->first);
    const struct element *around = scope->current;
    bool wants_uml = !around || uml_is(around, "Element");
    int64_t levels = 0;
    for (; around && around != home; around = namespace_of(around))
        levels++;
    return (scope->prefers && !scope->prefers(target) ? NOT_PREFERRED : 0) +
           (around == home ? levels : TAIL) +
           (uml_is(target, "Element") == wants_uml ? 0 : OTHER_FORMAT);
}

static void keep_best(struct search *search, const struct scope *scope, bool is_whole)
{
    int64_t best = INT64_MAX;
    size_t kept = 0;
    VECTOR_EACH(match, &search->matches) {
        int64_t score = rank(match, scope);
        if (score > best || (is_whole && namespace_of(match->first)))
            continue;
        kept = score < best ? 0 : kept;
        best = score;
        search->matches.items[kept++] = *match;
    }
    search->matches.count = kept;
}

static bool fail_ambiguous(const struct search *search, const char *text, struct error *error)
{
    struct buffer list = {.arena = search->arena};
    for (size_t i = 0; i < search->matches.count && i < CANDIDATES_SHOWN; i++) {
        const struct element *target = path_target(&search->matches.items[i].path);
        buffer_join(&list, "\n", name_phrase(search->arena, target));
        const char *shortest = name_shortest(search->arena, target);
        if (*shortest == '@')
            buffer_printf(&list, " (%s)", shortest);
    }
    if (search->matches.count > CANDIDATES_SHOWN)
        buffer_add(&list, "\n...");
    error_set(error, NOWHERE, "%s is ambiguous: it names %zu elements", text,
              search->matches.count);
    error->excerpt = arena_copy(&error->arena, buffer_text(&list));
    return fail_hint(error, "give more of the name, or its @id");
}

static bool fail_unknown(const struct search *search, const char *text, struct strings others,
                         struct error *error)
{
    struct arena *arena = search->arena;
    const char *rest =
        !search->stuck_at ? text : search->stuck_at + (*search->stuck_at == '.' ? 1 : 2);
    struct suggestion suggestion = {.word = arena_copy_n(arena, rest, next_cut(rest, 0))};
    if (!search->stuck_at) {
        error_set(error, NOWHERE, "nothing is named %s", suggestion.word);
        struct strings names = store_names(arena, search->store, NULL, "", 0);
        VECTOR_EACH(name, &names)
            if (!str_equal(*name, suggestion.word))
                suggestion_offer(&suggestion, *name);
    } else {
        const struct element *owner = path_target(&search->stuck);
        error_set(error, NOWHERE, "%s has no %s", name_phrase(arena, owner), suggestion.word);
        struct elements parts = resolve_next_parts(arena, &search->stuck);
        VECTOR_EACH(part, &parts)
            suggestion_offer(&suggestion, (*part)->name);
        for (const struct element *below = owner; (below = element_walk(below, owner));)
            if (namespace_of(below) == owner)
                suggestion_offer(&suggestion, below->name);
    }
    VECTOR_EACH(name, &others)
        suggestion_offer(&suggestion, *name);
    if (str_equal(suggestion.best, suggestion.word))
        return fail_hint(error, "members of a type or supertype follow a dot: .%s",
                         suggestion.word);
    error_set_suggestion(error, &suggestion);
    return false;
}

/* The search recurses once for each segment. */
static bool is_too_long(const char *text)
{
    size_t segments = 0;
    for (size_t length = 0; (length = next_cut(text, length));)
        segments++;
    return segments > SEGMENT_LIMIT || strlen(text) > LONGEST_NAME;
}

static bool run_search(struct search *search, const struct scope *scope, const char *text,
                       struct error *error)
{
    if (str_empty(text) || is_too_long(text))
        return fail(error, NOWHERE, "the name is %s", str_empty(text) ? "empty" : "too long");
    if (str_in(text, ". ..")) {
        const struct element *element = text[1] ? namespace_of(scope->current) : scope->current;
        if (!element)
            return fail(error, NOWHERE, "%s names nothing here, at the top", text);
        VECTOR_PUSH(search->arena, &search->matches,
                    (struct match){{.root = store_element(scope->store, element->id)}, element});
        return true;
    }
    bool is_whole = str_starts(text, "::");
    find_matches(search, text + (is_whole ? 2 : 0));
    if (search->matches.count > 1 || is_whole)
        keep_best(search, scope, is_whole);
    return search->matches.count <= 1 || fail_ambiguous(search, text, error);
}

bool resolve_path(struct arena *arena, const struct scope *scope, const char *text,
                  struct part_path *path, struct error *error)
{
    struct search search = {.arena = arena, .store = scope->store, .follows_parts = true};
    if (!run_search(&search, scope, text, error))
        return false;
    if (!search.matches.count)
        return fail_unknown(&search, text + (str_starts(text, "::") ? 2 : 0), (struct strings){0},
                            error);
    *path = search.matches.items[0].path;
    return true;
}

struct element *resolve_element(struct arena *arena, const struct scope *scope, const char *text,
                                struct error *error)
{
    struct part_path path;
    return resolve_path(arena, scope, text, &path, error) ? path_target(&path) : NULL;
}

static bool can_be_type(const struct element *element)
{
    return uml_is(element, "Type") || uml_is(element, "Operation");
}

struct element *resolve_type(struct arena *arena, const struct scope *scope, const char *text,
                             struct error *error)
{
    struct scope types = {scope->store, scope->current, can_be_type};
    struct search search = {.arena = arena, .store = scope->store, .follows_parts = true};
    bool ok = run_search(&search, &types, text, error);
    struct element *found =
        search.matches.count ? path_target(&search.matches.items[0].path) : NULL;
    struct element *primitive =
        can_be_type(found) && ok ? NULL : primitive_named(scope->store, text);
    if (primitive) {
        error_clear(error);
        return primitive;
    }
    if (ok && !found)
        fail_unknown(&search, text, primitive_names(arena), error);
    return ok ? found : NULL;
}
