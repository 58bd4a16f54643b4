/* Undo and redo.
 *
 * For step n the journal holds the rows that it changed or deleted as they were before, under
 * step = n. The rows that it created are known by their range of ids, so an import journals
 * nothing. Undoing swaps the journal's rows with the present ones, which it keeps under step = -n
 * for redo. A journal row with no kind says that the element is absent. */
#include "store/internal.h"

#define LINKS_OF_JOURNAL                                                                           \
    "SELECT json_extract(f.value, '$[1]'), json_extract(f.value, '$[0]'), j.id"                    \
    " FROM journal j, json_each(j.features) f"                                                     \
    " WHERE j.step = ?1 AND json_type(f.value, '$[1]') = 'integer'"

static int64_t last_done(struct store *store)
{
    return db_integer(store, db_query(store,
                                      "SELECT coalesce((SELECT min(id) - 1 FROM step WHERE undone),"
                                      " (SELECT max(id) FROM step))",
                                      ""));
}

void undo_start(struct store *store)
{
    store->step = last_done(store) + 1;
    store->last_id =
        db_integer(store, db_query(store,
                                   "SELECT max(coalesce((SELECT max(id) FROM element), 0),"
                                   " coalesce((SELECT last_id FROM step WHERE id = ?), 0))",
                                   "i", store->step - 1));
    if (store->last_id > INT32_MAX)
        db_damaged(store, "an id is out of range");
    store->first_id = store->last_id + 1;
}

void undo_forget_undone(struct store *store)
{
    db_run(store, "DELETE FROM journal WHERE step < 0", "");
    db_run(store, "DELETE FROM step WHERE id >= ?", "i", store->step);
}

void undo_save(struct store *store, int64_t id)
{
    if (id < store->first_id)
        db_run(store,
               "INSERT OR IGNORE INTO journal SELECT ?, " ELEMENT_COLUMNS
               " FROM element WHERE id = ?",
               "ii", store->step, id);
}

void undo_record(struct store *store, const struct step *step)
{
    db_run(store, "INSERT INTO step VALUES (?, ?, ?, ?, ?, 0)", "issii", store->step, step->command,
           step->context, store->first_id, store->last_id);
}

/* Puts the rows kept under `from` in place, and keeps those that they displace under `-from`. */
static void swap(struct store *store, int64_t from)
{
    int64_t step = from < 0 ? -from : from;
    db_run(store,
           "INSERT INTO journal SELECT -?1, j.id, e.owner, e.position, e.kind, e.role, e.name,"
           " e.key, e.file, e.line, e.features FROM journal j LEFT JOIN element e USING (id)"
           " WHERE j.step = ?1 AND j.id < (SELECT first_id FROM step WHERE id = ?2)",
           "ii", from, step);
    db_run(store,
           "INSERT INTO journal SELECT -?1, e.* FROM step s CROSS JOIN element e"
           " WHERE s.id = ?2 AND e.id BETWEEN s.first_id AND s.last_id",
           "ii", from, step);
    links_delete(store, db_query(store, LINKS_OF_JOURNAL, "i", -from));
    db_run(store, "DELETE FROM element WHERE id IN (SELECT id FROM journal WHERE step = ?)", "i",
           -from);
    db_run(store,
           "INSERT INTO element SELECT " ELEMENT_COLUMNS
           " FROM journal WHERE step = ? AND kind IS NOT NULL",
           "i", from);
    db_run(store, "INSERT OR IGNORE INTO link " LINKS_OF_JOURNAL, "i", from);
    db_run(store, "DELETE FROM journal WHERE step = ?", "i", from);
    db_run(store, "UPDATE step SET undone = ? WHERE id = ?", "ii", (int64_t)(from > 0), step);
}

static bool travel(struct store *store, bool back, struct arena *arena, const char **command,
                   struct error *error)
{
    if (!store_begin(store, STORE_WRITE, error))
        return false;
    int64_t step = store->step - back;
    *command = NULL;
    sqlite3_stmt *row = db_query(store, "SELECT command FROM step WHERE id = ?", "i", step);
    while (db_next(store, row))
        *command = arena_copy(arena, db_text(row, 0));
    if (*command) {
        schema_upgrade(store);
        swap(store, back ? step : -step);
        db_run(store, "COMMIT", "");
        cache_drop(store);
    }
    if (!store_end(store, error))
        return false;
    return *command || fail(error, NOWHERE, "there is nothing to %s", back ? "undo" : "redo");
}

bool store_undo(struct store *store, struct arena *arena, const char **command, struct error *error)
{
    return travel(store, true, arena, command, error);
}

bool store_redo(struct store *store, struct arena *arena, const char **command, struct error *error)
{
    return travel(store, false, arena, command, error);
}

struct steps store_steps(struct arena *arena, struct store *store)
{
    struct steps steps = {0};
    store_settle(store);
    sqlite3_stmt *row =
        db_query(store, "SELECT command, context, undone FROM step ORDER BY id", "");
    while (db_next(store, row))
        VECTOR_PUSH(arena, &steps,
                    (struct step){arena_copy(arena, db_text(row, 0)),
                                  arena_copy(arena, db_text(row, 1)), sqlite3_column_int(row, 2)});
    return steps;
}
