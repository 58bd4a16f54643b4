#include "ui/recovery.h"

#include "base/path.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define UNSAVED_PREFIX "unsaved-"
#define STORE_SUFFIX ".mwdb"
#define LOCK_SUFFIX ".lock"

const char *state_path(struct arena *arena, const char *name)
{
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    if (!str_starts(state, "/") && str_empty(home))
        return NULL;
    const char *folder = str_starts(state, "/") ? path_join(arena, state, "millwright")
                                                : path_join(arena, home, ".local/state/millwright");
    /* Models and commands are the user's own business. */
    mode_t mask = umask(S_IRWXG | S_IRWXO);
    struct error ignored = {0};
    bool ok = path_make_folders(folder, &ignored);
    error_clear(&ignored);
    umask(mask);
    return ok ? path_join(arena, path_real(arena, folder), name) : NULL;
}

/* The lock has a file of its own, since closing any descriptor of a store drops SQLite's locks. */
static int take_lock(struct arena *arena, const char *path)
{
    int lock = open(arena_printf(arena, "%s" LOCK_SUFFIX, path), O_RDWR | O_CREAT | O_CLOEXEC,
                    S_IRUSR | S_IWUSR);
    if (lock < 0 || flock(lock, LOCK_EX | LOCK_NB) == 0)
        return lock;
    close(lock);
    return -1;
}

void recovery_discard(const char *path)
{
    static const char *const suffixes[] = {"", "-journal", "-wal", "-shm", LOCK_SUFFIX};
    struct arena arena = {0};
    for (size_t i = 0; i < LENGTH(suffixes); i++)
        unlink(arena_printf(&arena, "%s%s", path, suffixes[i]));
    arena_free(&arena);
}

static bool adopt(struct recovery *recovery, const char *path)
{
    recovery->lock = take_lock(&recovery->arena, path);
    recovery->path = recovery->lock < 0 ? NULL : path;
    recovery->baseline = (struct steps){0};
    return recovery->path != NULL;
}

bool recovery_begin(struct recovery *recovery, struct workbench *workbench, struct error *error)
{
    struct arena *arena = &recovery->arena;
    const char *path = state_path(arena, arena_printf(arena, UNSAVED_PREFIX "%llx-%ld" STORE_SUFFIX,
                                                      (long long)time(NULL), (long)getpid()));
    if (!path || !adopt(recovery, path))
        workbench->diagnose(
            workbench->context,
            &(struct finding){SEVERITY_WARNING,
                              .message = "there is no folder to keep unsaved work in",
                              .hint = "`save FILE.mwdb` before you leave"});
    return workbench_open(workbench, recovery->path, error);
}

/* Fails if the store cannot be read, in which case it must be taken to hold work. */
static bool read_steps(struct arena *arena, struct store *store, struct steps *steps)
{
    struct error ignored = {0};
    bool ok = store && store_begin(store, STORE_READ, &ignored);
    *steps = ok ? store_steps(arena, store) : (struct steps){0};
    ok = ok && store_end(store, &ignored);
    error_clear(&ignored);
    return ok;
}

static bool read_steps_at(struct arena *arena, const char *path, struct steps *steps)
{
    struct error ignored = {0};
    struct store *store = store_open(path, &ignored);
    error_clear(&ignored);
    bool ok = read_steps(arena, store, steps);
    store_close(store);
    return ok;
}

/* Reading files in order to look at them is no work that could be lost. */
static const struct step *last_work(const struct steps *steps, size_t baseline)
{
    for (size_t i = steps->count; i-- > baseline;) {
        const struct step *step = &steps->items[i];
        if (!step->is_undone && !str_starts(step->command, "import ") &&
            !str_starts(step->command, "derive "))
            return step;
    }
    return NULL;
}

/* How many steps the two histories share from the start, undone or not. */
static size_t shared_steps(const struct steps *a, const struct steps *b)
{
    size_t count = 0;
    while (count < a->count && count < b->count &&
           str_equal(a->items[count].command, b->items[count].command))
        count++;
    return count;
}

static bool continues(const struct steps *later, const struct steps *earlier)
{
    size_t shared = shared_steps(later, earlier);
    return shared == earlier->count || earlier->items[shared].is_undone;
}

/* Lets go of the unsaved store, which is no longer open. Tells whether it stays. */
static bool release(struct recovery *recovery, struct store *successor)
{
    struct arena arena = {0};
    struct steps steps, later;
    bool stays = !read_steps_at(&arena, recovery->path, &steps) ||
                 (last_work(&steps, shared_steps(&steps, &recovery->baseline)) &&
                  !(read_steps(&arena, successor, &later) && continues(&later, &steps)));
    if (!stays)
        recovery_discard(recovery->path);
    close(recovery->lock);
    recovery->path = NULL;
    arena_free(&arena);
    return stays;
}

void recovery_follow(struct recovery *recovery, struct workbench *workbench)
{
    struct arena arena = {0};
    const char *open = store_path(workbench->store), *real = open ? path_real(&arena, open) : NULL;
    if (recovery->path && !str_equal(real, recovery->path) && !str_equal(open, recovery->path))
        release(recovery, workbench->store);
    if (!recovery->path && real && str_starts(path_base(real), UNSAVED_PREFIX) &&
        str_equal(real, state_path(&arena, path_base(real))))
        adopt(recovery, arena_copy(&recovery->arena, real));
    arena_free(&arena);
}

void recovery_set_baseline(struct recovery *recovery, struct workbench *workbench)
{
    if (recovery->path)
        read_steps(&recovery->arena, workbench->store, &recovery->baseline);
    recovery_follow(recovery, workbench);
}

void recovery_end(struct recovery *recovery, struct workbench *workbench)
{
    const char *path = recovery->path;
    workbench_close(workbench);
    if (path && release(recovery, NULL))
        workbench->diagnose(
            workbench->context,
            &(struct finding){
                SEVERITY_NOTE,
                .message = arena_printf(&recovery->arena, "your unsaved work is kept in %s", path),
                .hint = "`millwright` with no arguments offers it back"});
    arena_free(&recovery->arena);
}

static int newest_first(const void *a, const void *b)
{
    const struct unsaved *x = a, *y = b;
    return x->time == y->time ? strcmp(y->path, x->path) : x->time < y->time ? 1 : -1;
}

static void add_unsaved(struct arena *arena, struct unsaved_list *list, const char *path)
{
    struct stat status;
    struct steps steps;
    if (stat(path, &status) != 0 || !read_steps_at(arena, path, &steps))
        return;
    const struct step *last = last_work(&steps, 0);
    if (!last) {
        recovery_discard(path);
        return;
    }
    char when[sizeof "YYYY-MM-DD HH:MM"] = "";
    struct tm local;
    if (localtime_r(&status.st_mtime, &local))
        strftime(when, sizeof when, "%Y-%m-%d %H:%M", &local);
    size_t count = (size_t)(last - steps.items) + 1;
    const char *summary =
        arena_printf(arena, "%s, %zu step%s: %s", when, count, str_plural(count), last->command);
    VECTOR_PUSH(arena, list, (struct unsaved){path, summary, status.st_mtime});
}

struct unsaved_list recovery_list(struct arena *arena)
{
    struct unsaved_list list = {0};
    const char *prefix = state_path(arena, UNSAVED_PREFIX);
    struct strings paths =
        prefix ? path_list(arena, path_folder(arena, prefix)) : (struct strings){0};
    VECTOR_EACH(path, &paths) {
        bool is_store = str_starts(*path, prefix) && str_ends(*path, STORE_SUFFIX);
        int lock = is_store ? take_lock(arena, *path) : -1;
        if (lock < 0)
            continue;
        add_unsaved(arena, &list, *path);
        close(lock);
    }
    VECTOR_SORT(&list, newest_first);
    return list;
}
