/* The plant's objects: their classes, places and measures. */
#include "generate/c-text.h"
#include "generate/code.h"
#include "generate/simtalk-twin.h"
#include "model/document.h"

#include <math.h>

enum { DEPTH_LIMIT = 100, OBJECT_LIMIT = 200000 };

enum quantity { DISTANCE, SPEED, ANGLE };

/* The first of each quantity is Plant Simulation's. */
static const struct {
    enum quantity quantity;
    const char *names;
    double factor;
} units[] = {
    {DISTANCE, "m meter metre meters metres", 1},
    {DISTANCE, "mm millimeter millimetre", 0.001},
    {DISTANCE, "cm centimeter centimetre", 0.01},
    {DISTANCE, "km", 1000},
    {DISTANCE, "in inch", 0.0254},
    {DISTANCE, "ft foot", 0.3048},
    {SPEED, "m/s mps", 1},
    {SPEED, "mm/s", 0.001},
    {SPEED, "cm/s", 0.01},
    {SPEED, "ft/s", 0.3048},
    {SPEED, "m/min", 1.0 / 60},
    {SPEED, "km/h", 1 / 3.6},
    {ANGLE, "deg ° degree degrees", 1},
    {ANGLE, "rad radian", 57.29577951308232},
};

/* Lengthens the path by the property that has one of these names. */
static bool step_to(struct arena *arena, struct part_path *path, const char *names)
{
    struct arena scratch = {0};
    struct strings list = str_split(&scratch, names, " ");
    struct elements properties = uml_members(&scratch, path_block(path), "Property");
    struct element *found = NULL;
    VECTOR_EACH(name, &list)
        VECTOR_EACH(property, &properties)
            if (!found && str_equal_nocase((*property)->name, *name))
                found = *property;
    arena_free(&scratch);
    if (found)
        *path = path_extend(arena, path, found);
    return found != NULL;
}

/* With one to six decimals, whatever the locale. */
static const char *decimal(struct arena *arena, double number)
{
    char *digits = arena_printf(arena, "%.6f", number);
    for (char *last = strchr(digits, 0) - 1; *last == '0' && last[-1] >= '0'; last--)
        *last = 0;
    if (strchr(digits, ','))
        *strchr(digits, ',') = '.';
    return digits;
}

/* In metres, seconds and degrees; NULL if the model has no such number. */
static const char *measure(struct twin *twin, struct part_path path, const char *names,
                           enum quantity quantity)
{
    static const char *const hints[] = {"give it in m or mm", "give it in m/s", "give it in deg"};
    struct arena *arena = twin->arena;
    const char *text = step_to(arena, &path, names) ? path_default(arena, &path) : NULL;
    if (str_empty(text))
        return NULL;
    const char *unit = str_or(uml_unit(path_target(&path)), "");
    double number;
    bool is_number = str_to_real(str_trim(arena, text), &number) && fabs(number) < 1e9;
    for (size_t i = 0; is_number && i < LENGTH(units); i++)
        if (units[i].quantity == quantity && (!*unit || str_in(unit, units[i].names)))
            return decimal(arena, number * units[i].factor);
    findings_about(twin->simtalk->findings, SEVERITY_WARNING, path_target(&path), "simtalk-measure",
                   "\"%s%s%s\" is left out, being no number in a unit that suits it", text,
                   *unit ? " " : "", unit)
        ->hint = hints[quantity];
    return NULL;
}

static const char *listed_class(struct twin *twin, const struct element *block)
{
    /* Finding a block's roles costs as much as it has uses. */
    if (!block || !map_add_id(twin->arena, &twin->looked_up, block->id))
        return block ? map_get_id(&twin->listed, block->id) : NULL;
    struct arena scratch = {0};
    struct elements lineage = uml_lineage(&scratch, block);
    const char *class = NULL;
    VECTOR_EACH(type, &lineage)
        class = class ? class : twin_class(twin, (*type)->name);
    VECTOR_EACH(type, &lineage) {
        struct elements roles = uml_realized(&scratch, *type);
        VECTOR_EACH(role, &roles) {
            struct elements generals = uml_lineage(&scratch, *role);
            VECTOR_EACH(general, &generals)
                class = class ? class : twin_class(twin, (*general)->name);
        }
    }
    arena_free(&scratch);
    map_put_id(twin->arena, &twin->listed, block->id, class);
    return class;
}

static struct elements parts_of(struct arena *arena, const struct element *block)
{
    struct elements properties = uml_possible_parts(arena, block), parts = {0};
    VECTOR_EACH(property, &properties)
        if (uml_is_part(*property) && !uml_is_data(uml_type(*property)) &&
            !uml_is(uml_type(*property), "Behavior"))
            VECTOR_PUSH(arena, &parts, *property);
    return parts;
}

static void add_parts(struct twin *twin, struct twin_object *frame)
{
    struct arena *arena = twin->arena;
    struct elements parts = parts_of(arena, path_block(&frame->path));
    VECTOR_EACH(part, &parts) {
        const char *name = str_or(name_of_part(*part), "");
        struct twin_object *object = ARENA_NEW(arena, struct twin_object);
        object->path = path_extend(arena, &frame->path, *part);
        object->frame = frame;
        object->address =
            arena_printf(arena, "%s.%s", frame->address, twin_name(arena, frame, name));
        object->class = listed_class(twin, uml_type(*part));
        object->is_composite = !str_equal(object->class, TWIN_LEFT_OUT) &&
                               !path_passes(&frame->path, uml_type(*part)) &&
                               parts_of(arena, uml_type(*part)).count;
        object->length = measure(twin, object->path, "length", DISTANCE);
        object->speed = measure(twin, object->path, "speed velocity", SPEED);
        if (object->is_composite)
            object->class = twin_class(twin, "@frame");
        else if (!object->class && object->length && object->speed)
            object->class = twin_class(twin, "@conveyor");
        if (uml_multiplicity(*part).upper > 1)
            findings_about(twin->simtalk->findings, SEVERITY_WARNING, *part, "simtalk-many",
                           "stands for several parts, and one is made")
                ->hint = "give each a part of its own, with its position";
        map_put_id(arena, &frame->parts, (*part)->id, object);
        map_put(arena, &frame->parts_by_name, name, object);
        VECTOR_PUSH(arena, &twin->objects, object);
    }
}

static void write_place(struct twin *twin, const struct twin_object *object, size_t index)
{
    enum { PER_ROW = 8, SPACING = 3 };
    struct part_path place = object->path;
    step_to(twin->arena, &place, "Frame Position Location");
    const char *x = measure(twin, place, "x", DISTANCE), *y = measure(twin, place, "y", DISTANCE);
    const char *z = measure(twin, place, "z", DISTANCE), *turn = measure(twin, place, "rz", ANGLE);
    if (x || y || z)
        buffer_printf(&twin->text, "obj.Coordinate3D := [%s, %s, %s]\n", str_or(x, "0.0"),
                      str_or(y, "0.0"), str_or(z, "0.0"));
    else
        buffer_printf(&twin->text,
                      "obj.Coordinate3D := [%zu.0, %zu.0, 0.0] -- the model has none\n",
                      index % PER_ROW * SPACING, index / PER_ROW * SPACING);
    if (turn && !str_equal(turn, "0.0"))
        buffer_printf(&twin->text, "obj._3D.Rotation := %s\n", turn);
}

static void write_object(struct twin *twin, struct twin_object *object, size_t index)
{
    struct arena *arena = twin->arena;
    const char *length = object->length, *speed = object->speed;
    object->class = twin_class_of(twin, object);
    if (str_equal(object->class, TWIN_LEFT_OUT))
        return;
    const char *name = strrchr(object->address, '.') + 1;
    const char *label = str_or(name_of_part(path_target(&object->path)), name);
    buffer_printf(&twin->text, "\nobj := %s.derive(%s, \"%s\")\n", object->class,
                  object->frame->address, name);
    if (!str_equal(label, name))
        buffer_printf(&twin->text, "obj.Label := %s\n", twin_string(arena, label));
    write_place(twin, object, index);
    /* To set an attribute that a class lacks is an error. */
    bool is_conveyor =
        str_equal(object->class, twin_class(twin, "@conveyor")) ||
        str_contains_nocase(object->class, "Conveyor") ||
        str_in(strrchr(object->class, '.'), ".Line .Turntable .Converter .Turnplate");
    if (length)
        buffer_printf(&twin->text, "%sobj.Length := %sm\n", is_conveyor ? "" : "-- ", length);
    if (speed)
        buffer_printf(&twin->text, "%sobj.Speed := %s\n", is_conveyor ? "" : "-- ", speed);
    twin->simtalk->objects++;
}

const char *simtalk_script(struct arena *arena, struct simtalk *simtalk, struct element *block,
                           struct error *error)
{
    struct twin twin = {arena, simtalk, .text.arena = arena, .wiring.arena = arena};
    struct twin_object plant = {{.root = block},
                                .address = "plant",
                                .class = twin_class(&twin, "@frame"),
                                .is_composite = true};
    VECTOR_PUSH(arena, &twin.objects, &plant);
    for (size_t i = 0; i < twin.objects.count; i++) {
        struct twin_object *object = twin.objects.items[i];
        if (object->path.parts.count > DEPTH_LIMIT || twin.objects.count > OBJECT_LIMIT) {
            error_set(error, block->at, "%s has over %d parts, or they nest over %d deep",
                      name_phrase(arena, block), OBJECT_LIMIT, DEPTH_LIMIT);
            error_set_hint(error, "export a smaller block with --root");
            return NULL;
        }
        if (object->is_composite)
            add_parts(&twin, object);
    }
    if (twin.objects.count == 1) {
        error_set(error, NOWHERE, "%s has no parts", name_phrase(arena, block));
        error_set_hint(error, "name the plant's block with --root");
        return NULL;
    }
    /* Inner frames first: an interface takes its direction from what it is joined to there. */
    for (size_t i = twin.objects.count; i--;)
        if (twin.objects.items[i]->is_composite)
            twin_connect(&twin, twin.objects.items[i]);
    buffer_printf(&twin.text,
                  "-- SimTalk 2.0 for %s, written by millwright.\n"
                  "-- Paste it into a method in an empty frame, and run that once.\n"
                  "var plant : object := current\nvar obj : object\nvar code : string\n",
                  c_comment(arena, name_phrase(arena, block)));
    for (size_t i = 1, index = 0; i < twin.objects.count; i++) {
        index = twin.objects.items[i]->frame == twin.objects.items[i - 1]->frame ? index + 1 : 0;
        write_object(&twin, twin.objects.items[i], index);
    }
    buffer_printf(&twin.text, "\n-- Material flows\n%s", buffer_text(&twin.wiring));
    twin_write_calls(&twin);
    return buffer_text(&twin.text);
}

struct element *simtalk_plant(struct arena *arena, const struct elements *roots)
{
    struct elements blocks = {0};
    struct id_map inner = {0};
    VECTOR_EACH(root, roots) {
        for (struct element *at = *root; at;
             at = element_is_hidden(at) ? element_skip(at, *root) : element_walk(at, *root)) {
            struct elements parts = code_is_block(at) ? parts_of(arena, at) : (struct elements){0};
            /* A block with one part and nothing to connect only wraps that part. */
            if (parts.count == 1 && !element_child(at, "ownedConnector") &&
                parts_of(arena, uml_type(parts.items[0])).count)
                continue;
            if (parts.count)
                VECTOR_PUSH(arena, &blocks, at);
            VECTOR_EACH(part, &parts)
                uml_add_lineage(arena, &inner, uml_type(*part));
        }
    }
    struct element *best = NULL;
    size_t most = 0;
    VECTOR_EACH(block, &blocks) {
        size_t size = id_map_get(&inner, (*block)->id) ? 1 : 1 + parts_of(arena, *block).count;
        best = size > most ? *block : best;
        most = size > most ? size : most;
    }
    return best;
}
