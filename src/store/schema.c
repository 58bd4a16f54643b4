/* The file format, which man/millwright-store.5 describes. */
#include "store/internal.h"

#include <stdio.h>

enum { APPLICATION_ID = 0x4d576462 /* "MWdb" */, HEADER_SIZE = 100 };
enum { USER_VERSION_OFFSET = 60, APPLICATION_ID_OFFSET = 68 };

/* migrations[n] takes a store from format n to n + 1. A released one never changes. */
static const char *const migrations[STORE_FORMAT] = {
    "CREATE TABLE file (id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE);"
    "CREATE TABLE element (id INTEGER PRIMARY KEY, owner INTEGER, position INTEGER, kind TEXT,"
    " role TEXT, name TEXT, key TEXT, file INTEGER, line INTEGER, features TEXT);"
    "CREATE INDEX element_by_owner ON element (owner, position);"
    "CREATE INDEX element_by_name ON element (name, owner) WHERE name IS NOT NULL;"
    "CREATE INDEX element_by_key ON element (key) WHERE key GLOB '_mw*';"
    "CREATE INDEX element_by_role ON element (owner, role, position) WHERE role IN"
    " ('@applied', '@pathValues', 'generalization', 'interfaceRealization', 'ownedComment');"
    "CREATE TABLE link (target INTEGER, source INTEGER, PRIMARY KEY (target, source))"
    " WITHOUT ROWID;"
    "CREATE TABLE step (id INTEGER PRIMARY KEY, command TEXT NOT NULL, context TEXT,"
    " first_id INTEGER, last_id INTEGER, undone INTEGER NOT NULL DEFAULT 0);"
    "CREATE INDEX step_undone ON step (id) WHERE undone;"
    "CREATE TABLE journal (step INTEGER, id INTEGER, owner INTEGER, position INTEGER, kind TEXT,"
    " role TEXT, name TEXT, key TEXT, file INTEGER, line INTEGER, features TEXT,"
    " PRIMARY KEY (step, id));"

    "CREATE VIEW elements AS"
    " SELECT e.id, nullif(owner, 0) AS owner, kind, role, name, key, path AS file,"
    " nullif(line, 0) AS line FROM element e LEFT JOIN file ON file.id = e.file;"
    "CREATE VIEW features AS"
    " SELECT e.id AS element, json_extract(f.value, '$[0]') AS name,"
    " json_extract(f.value, '$[1]') AS value FROM element e, json_each(e.features) f"
    " WHERE json_type(f.value, '$[1]') = 'text';"
    "CREATE VIEW refs AS"
    " SELECT e.id AS element, json_extract(f.value, '$[0]') AS name,"
    " json_extract(f.value, '$[1]') AS target FROM element e, json_each(e.features) f"
    " WHERE json_type(f.value, '$[1]') = 'integer';"
    "CREATE VIEW stereotypes AS"
    " SELECT owner AS element, id AS application,"
    " (SELECT value FROM features WHERE element = a.id AND name = '@profile') AS profile,"
    " (SELECT value FROM features WHERE element = a.id AND name = '@stereotype') AS name"
    " FROM element a WHERE kind = 'StereotypeApplication';",

    "DROP TABLE link;"
    "CREATE TABLE link (target INTEGER, feature TEXT, source INTEGER,"
    " PRIMARY KEY (target, feature, source)) WITHOUT ROWID;"
    "INSERT OR IGNORE INTO link SELECT target, name, element FROM refs;",
};

static int64_t header_number(const char *header, int offset)
{
    int64_t number = 0;
    for (int i = 0; i < 4; i++)
        number = number << 8 | (unsigned char)header[offset + i];
    return number;
}

bool store_is_store(const char *bytes, size_t size)
{
    return size >= HEADER_SIZE && memcmp(bytes, "SQLite format 3", 16) == 0 &&
           header_number(bytes, APPLICATION_ID_OFFSET) == APPLICATION_ID;
}

static bool check_format(int64_t format, const char *path, struct error *error)
{
    if (format >= 0 && format <= STORE_FORMAT)
        return true;
    error_set(error, (struct place){path, 0},
              "this store has format %lld, and this Millwright reads up to %d", (long long)format,
              STORE_FORMAT);
    return fail_hint(error, "open it with a newer release");
}

/* SQLite may write to a database just to open it, so we read the header ourselves first. */
bool schema_check_file(const char *path, struct error *error)
{
    char header[HEADER_SIZE];
    FILE *file = fopen(path, "rbe");
    size_t size = file ? fread(header, 1, sizeof header, file) : 0;
    if (file)
        fclose(file);
    if (!size)
        return true;
    if (!store_is_store(header, size))
        return fail(error, (struct place){path, 0}, "this is not a Millwright store");
    return check_format(header_number(header, USER_VERSION_OFFSET), path, error);
}

void schema_read_format(struct store *store)
{
    store->format = db_integer(store, db_query(store, "PRAGMA user_version", ""));
    if (!store->trouble.status)
        check_format(store->format, store->path, &store->trouble);
}

void schema_upgrade(struct store *store)
{
    if (store->trouble.status || store->format == STORE_FORMAT)
        return;
    while (store->format < STORE_FORMAT)
        db_script(store, migrations[store->format++]);
    char stamp[80];
    snprintf(stamp, sizeof stamp, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             APPLICATION_ID, STORE_FORMAT);
    db_script(store, stamp);
}

void schema_create(struct store *store)
{
    schema_read_format(store);
    if (store->format)
        return;
    db_script(store, "BEGIN IMMEDIATE");
    schema_read_format(store);
    schema_upgrade(store);
    db_script(store, "COMMIT");
}
