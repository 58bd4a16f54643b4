/* The methods that call the library of `export c`, through the functions of its plantsim.c. */
#include "generate/code.h"
#include "generate/simtalk-twin.h"

#define LIBRARY "root.Library"

static const char *quoted_name(struct arena *arena, const struct element *element)
{
    return twin_string(arena, name_qualified(arena, element));
}

/* Gives the method's address. A program is a string, so its own strings are quoted twice. */
static const char *write_method(struct twin *twin, const char *frame, const char *name,
                                const char *program)
{
    const char *class = twin_class(twin, "@method"), *last = strrchr(class, '.') + 1;
    buffer_printf(&twin->text, "%.*s&%s.duplicate(%s, \"%s\")\ncode := \"\"\n", (int)(last - class),
                  class, last, frame, name);
    struct strings lines = str_split(twin->arena, program, "\n");
    VECTOR_EACH(line, &lines)
        buffer_printf(&twin->text, "code := code + %s + chr(10)\n",
                      twin_string(twin->arena, *line));
    const char *address = arena_printf(twin->arena, "%s.&%s", frame, name);
    buffer_printf(&twin->text, "%s.Program := code\n\n", address);
    return address;
}

static const char *simtalk_type(struct arena *arena, const struct element *type)
{
    static const char *const names[SORT_OPAQUE + 1] = {[SORT_BOOLEAN] = "boolean",
                                                       [SORT_INTEGER] = "integer",
                                                       [SORT_ENUM] = "integer",
                                                       [SORT_STRING] = "string"};
    return str_or(names[code_sort(arena, type)], "real");
}

/* An activity that takes just one object is what the part does with each thing that comes. */
static void write_activity(struct twin *twin, struct twin_object *object,
                           const struct element *activity, const char *name, const char *subject)
{
    struct arena *arena = twin->arena;
    struct buffer declared = {.arena = arena}, passed = {.arena = arena};
    size_t count = 0, objects = 0;
    const char *result = NULL;
    EACH_CHILD_IN(parameter, activity, "ownedParameter") {
        const struct element *type = uml_type(parameter);
        if (str_equal(uml_direction(parameter), "return") && uml_is_data(type))
            result = simtalk_type(arena, type);
        if (!str_in(uml_direction(parameter), "in inout"))
            continue;
        bool is_object = uml_is_block(type);
        objects += is_object;
        buffer_printf(&declared, "%sp%zu: %s", count ? ", " : "param ", count + 1,
                      is_object ? "object" : simtalk_type(arena, type));
        buffer_printf(&passed, is_object ? ", to_str(p%zu)" : ", p%zu", ++count);
    }
    struct twin_object *entrance = object->is_composite ? object->entrance : object;
    bool is_control = count == 1 && objects == 1 && !result && entrance && entrance->has_material &&
                      !entrance->has_control;
    const char *program = arena_printf(
        arena, "%s%s%s\n%scallLibrary(" LIBRARY ", \"mw_run\", %s%s)",
        is_control ? "" : buffer_text(&declared), result ? " -> " : "", str_or(result, ""),
        result ? "return " : "", subject, is_control ? ", to_str(@)" : buffer_text(&passed));
    const char *home = (object->is_composite ? object : object->frame)->address;
    const char *method = write_method(twin, home, name, program);
    if (!is_control)
        return;
    entrance->has_control = true;
    buffer_printf(&twin->text, "%s.EntranceCtrl := %s\n\n", entrance->address, method);
}

static void write_object(struct twin *twin, struct twin_object *object, struct buffer *init)
{
    struct arena *arena = twin->arena;
    const struct element *block = path_block(&object->path);
    struct twin_object *home = object->is_composite ? object : object->frame;
    struct arena scratch = {0};
    struct elements lineage = uml_lineage(&scratch, block);
    bool is_created = false;
    VECTOR_EACH(type, &lineage) {
        struct elements behaviors = code_behaviors(arena, *type);
        VECTOR_EACH(behavior, &behaviors) {
            const char *address = twin_string(arena, object->address);
            const char *subject =
                arena_printf(arena, "%s, %s", address, quoted_name(arena, *behavior));
            const char *name = twin_name(
                arena, home,
                arena_printf(arena, "%s %s", home == object ? "" : strrchr(object->address, '.'),
                             str_or((*behavior)->name, "behavior")));
            if (!is_created)
                buffer_printf(init, "callLibrary(" LIBRARY ", \"mw_create\", %s, %s)\n", address,
                              quoted_name(arena, block));
            is_created = true;
            if (uml_is(*behavior, "Activity")) {
                write_activity(twin, object, *behavior, name, subject);
                continue;
            }
            buffer_printf(init, "callLibrary(" LIBRARY ", \"mw_start\", %s)\n", subject);
            write_method(twin, home->address, name,
                         arena_printf(arena,
                                      "param event: string -> string\n"
                                      "return callLibrary(" LIBRARY ", \"mw_send\", %s, event)",
                                      subject));
        }
    }
    arena_free(&scratch);
}

void twin_write_calls(struct twin *twin)
{
    struct arena *arena = twin->arena;
    struct buffer init = {.arena = arena};
    buffer_add(&twin->text, "\n-- Behaviour\n");
    VECTOR_EACH(object, &twin->objects)
        if (!str_equal((*object)->class, TWIN_LEFT_OUT))
            write_object(twin, *object, &init);
    if (!init.length) {
        buffer_add(&twin->text, "-- No part has any, so no library is loaded.\n");
        return;
    }
    const char *library = twin_string(arena, twin->simtalk->library);
    buffer_add(&twin->text, "root.createAttr(\"Library\", \"integer\")\n");
    write_method(twin, "plant", "Init",
                 arena_printf(arena,
                              LIBRARY " := loadLibrary(%s)\nif " LIBRARY " <= 0\n"
                                      "    throwRuntimeError(\"cannot load \" + %s)\nend\n"
                                      "callLibrary(" LIBRARY ", \"mw_reset\")\n%s",
                              library, library, buffer_text(&init)));
    write_method(twin, "plant", "EndSim", "freeLibrary(" LIBRARY ")");
}
