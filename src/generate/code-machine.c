/* A state machine as tables for machine.c, with a function for each guard and effect. */
#include "generate/code-chart.h"
#include "model/behavior.h"

struct writer {
    struct chart chart;
    struct coder *coder;
    struct setting setting;
    struct machine machine;
    struct map events;    /* constants by name */
    struct map callbacks; /* names by code */
    struct buffer rows;
    const char *tag;
};

/* "NULL" if there is no code. */
static const char *callback(struct writer *writer, const char *type, const char *name,
                            const char *code)
{
    struct coder *coder = writer->coder;
    if (!*code)
        return "NULL";
    const char *known = map_get(&writer->callbacks, code);
    if (known)
        return known;
    name = code_global(coder, writer->chart.prefix, name);
    map_put(coder->arena, &writer->callbacks, code, name);
    buffer_printf(&coder->definitions,
                  "static %s %s(void *object)\n{\n    struct %s *self = object;\n    (void)self;\n",
                  type, name, writer->tag);
    code_indent(&coder->definitions, 1, code);
    buffer_add(&coder->definitions, "}\n\n");
    return name;
}

static const char *behavior_code(struct writer *writer, const struct element *behavior)
{
    struct coder *coder = writer->coder;
    if (!code_has_flow(behavior)) {
        const char *text = str_or(element_text(behavior, "body"), str_or(behavior->name, ""));
        text = str_trim(coder->arena, text);
        return *text ? code_effect(&writer->setting, behavior, text, text) : "";
    }
    const struct function *function = code_function(coder, behavior);
    const char *self = code_convert(coder, code_self(coder, writer->setting.context),
                                    code_self(coder, function->context).type);
    if (self && !function->arguments.count)
        return arena_printf(coder->arena, "%s(%s);\n", function->name, self);
    const char *name = str_or(behavior->name, "activity");
    return code_effect(&writer->setting, behavior, "", name);
}

/* Some tools give a state several entry behaviours. */
static const char *behaviors(struct writer *writer, const struct element *owner, const char *roles,
                             const char *name)
{
    struct arena *arena = writer->coder->arena;
    struct buffer code = {.arena = arena};
    struct strings list = str_split(arena, roles, " ");
    VECTOR_EACH(role, &list)
        EACH_CHILD_IN(behavior, owner, *role)
            if (!uml_is(behavior, "StateMachine") || !str_equal(*role, "doActivity"))
                buffer_add(&code, behavior_code(writer, behavior));
    return callback(writer, "void", arena_printf(arena, "%s %s", name, list.items[0]),
                    buffer_text(&code));
}

static const char *short_name(const struct writer *writer, const struct chart_vertex *vertex)
{
    size_t length = strlen(writer->chart.prefix);
    return vertex->constant + (str_starts(vertex->constant, writer->chart.prefix) ? length : 0);
}

static void write_vertex(struct writer *writer, const struct chart_vertex *vertex)
{
    const char *name = short_name(writer, vertex);
    const char *entry = behaviors(writer, vertex->element, "entry doActivity", name);
    const char *exit = behaviors(writer, vertex->element, "exit", name);
    buffer_printf(
        &writer->rows, "    {%s, MACHINE_%s, %s, %s, %s, %s},\n",
        c_string(writer->coder->arena, str_or(vertex->element->name, uml_word(vertex->element))),
        vertex->kind, vertex->parent->constant, vertex->start ? vertex->start->constant : "0",
        entry, exit);
}

static const char *event_name(struct arena *arena, const struct element *cause)
{
    const struct element *when = element_child(cause, "when");
    const char *time = str_or(uml_value_text(element_child(when, "expr")), uml_value_text(when));
    if (str_empty(cause->name) && time)
        return arena_printf(arena, "%s %s", element_flag(cause, "isRelative") ? "after" : "at",
                            time);
    return str_empty(cause->name) ? name_by_id(arena, cause) : cause->name;
}

/* Events are known by name, since some tools make a new one for each transition. */
static const char *event_constant(struct writer *writer, const struct element *cause)
{
    struct coder *coder = writer->coder;
    struct arena *arena = coder->arena;
    if (uml_is(cause, "AnyReceiveEvent") && str_empty(cause->name))
        return "MACHINE_ON_ANY";
    const char *name = event_name(arena, cause), *constant = map_get(&writer->events, name);
    if (constant)
        return constant;
    constant = code_global(coder, writer->chart.prefix, arena_printf(arena, "on %s", name));
    map_put(arena, &writer->events, name, constant);
    VECTOR_PUSH(arena, &writer->machine.events, name);
    VECTOR_PUSH(arena, &writer->machine.event_constants, constant);
    if (uml_is(cause, "TimeEvent"))
        code_warn(coder, cause, "c-supplied", "the code has no clock",
                  arena_printf(arena, "send %s when the time has come", constant));
    if (uml_is(cause, "Operation") && element_owner(cause) == writer->setting.context)
        buffer_printf(&code_function(coder, cause)->stub, "%s(self, %s);\n", writer->machine.send,
                      constant);
    return constant;
}

static bool is_else(struct arena *arena, const struct chart_transition *transition)
{
    const char *text = chart_guard(arena, transition->element);
    return str_equal_nocase(text, UML_ELSE) || str_equal_nocase(text, "[" UML_ELSE "]");
}

static const char *guard_code(struct writer *writer, const struct chart_transition *transition)
{
    struct arena *arena = writer->coder->arena;
    const struct element *element = transition->element, *guard = element_ref(element, "guard");
    const char *text = chart_guard(arena, element);
    if (!text || is_else(arena, transition))
        return NULL;
    guard = guard ? guard : element_child(element, "guard");
    return code_guard(&writer->setting, element, text, *text ? text : guard->name);
}

static void write_row(struct writer *writer, const struct chart_transition *transition,
                      const struct element *cause)
{
    struct arena *arena = writer->coder->arena;
    const char *name = arena_printf(arena, "%s to %s", short_name(writer, transition->source),
                                    short_name(writer, transition->target));
    const char *guard = guard_code(writer, transition);
    const char *event = transition->waits_for_step ? "MACHINE_ON_STEP" : "MACHINE_AT_ONCE";
    const char *change = uml_value_text(element_child(cause, "changeExpression"));
    if (!str_empty(change)) {
        change = code_guard(&writer->setting, cause, change, change);
        guard = guard ? arena_printf(arena, "(%s) && (%s)", change, guard) : change;
        event = "MACHINE_ON_STEP";
    } else if (cause) {
        event = event_constant(writer, cause);
    }
    const char *kind = element_text(transition->element, "kind");
    bool stays = transition->source == transition->target && str_in(kind, "local internal");
    guard = callback(writer, "bool", arena_printf(arena, "%s guard", name),
                     guard ? arena_printf(arena, "return %s;", guard) : "");
    const char *effect = behaviors(writer, transition->element, "effect", name);
    buffer_printf(&writer->rows, "    {%s, %s, %s,\n     MACHINE_%s, %s, %s},\n",
                  transition->source->constant, transition->target->constant, event,
                  stays                      ? "INTERNAL"
                  : str_equal(kind, "local") ? "LOCAL"
                                             : "EXTERNAL",
                  guard, effect);
}

/* Those with a guard come first, so that the others are what is left. */
static size_t write_transitions(struct writer *writer)
{
    struct arena *arena = writer->coder->arena;
    size_t count = 0;
    for (int rank = 0; rank < 3; rank++) {
        VECTOR_EACH(item, &writer->chart.transitions) {
            const struct element *element = (*item)->element;
            if (rank != (is_else(arena, *item) ? 2 : !chart_guard(arena, element)))
                continue;
            struct elements causes = uml_triggers(arena, element);
            if (!causes.count)
                VECTOR_PUSH(arena, &causes, NULL);
            struct map seen = {0};
            VECTOR_EACH(cause, &causes) {
                if (*cause && !str_empty((*cause)->name) && !map_add(arena, &seen, (*cause)->name))
                    continue;
                write_row(writer, *item, *cause);
                count++;
            }
        }
    }
    if (!count)
        buffer_add(&writer->rows, "    {0},\n");
    return count;
}

static void write_constants(struct writer *writer)
{
    struct buffer *out = &writer->coder->declarations;
    struct arena *arena = writer->coder->arena;
    buffer_printf(out, "/* %s; machine.h tells what its functions do. */\nenum {\n",
                  c_comment(arena, name_phrase(arena, writer->machine.element)));
    VECTOR_EACH(vertex, &writer->chart.vertices)
        buffer_printf(out, "    %s,\n", (*vertex)->constant);
    buffer_add(out, writer->machine.events.count ? "};\nenum {\n" : "");
    VECTOR_EACH(constant, &writer->machine.event_constants)
        buffer_printf(out, "    %s,\n", *constant);
    buffer_add(out, "};\n");
}

static void write_functions(struct writer *writer, const char *is_in, const char *table)
{
    struct coder *coder = writer->coder;
    const struct machine *machine = &writer->machine;
    const struct {
        const char *type, *name, *verb, *argument;
    } functions[] = {
        {"void ", machine->start, "start", NULL},        {"bool ", machine->send, "send", "event"},
        {"bool ", machine->step, "step", NULL},          {"bool ", is_in, "is_in", "state"},
        {"const char *", machine->state, "state", NULL},
    };
    struct record *record = code_record(coder, machine->context);
    const char *field = c_identifier(coder->arena, &record->scope, machine->element->name);
    const char *bind = code_global(coder, writer->chart.prefix, "machine");
    buffer_printf(&record->members,
                  "    struct {\n        struct machine_status status;\n"
                  "        struct machine_slot slots[%zu];\n    } %s;\n",
                  writer->chart.vertices.count, field);
    buffer_printf(&coder->definitions,
                  "static struct machine %s(struct %s *self)\n{\n"
                  "    return (struct machine){&%s, &self->%s.status,\n"
                  "                            self->%s.slots, self};\n}\n\n",
                  bind, writer->tag, table, field, field);
    for (size_t i = 0; i < LENGTH(functions); i++) {
        const char *argument = str_or(functions[i].argument, "");
        const char *head =
            arena_printf(coder->arena, "%s%s(struct %s *self%s%s)", functions[i].type,
                         functions[i].name, writer->tag, *argument ? ", int " : "", argument);
        buffer_printf(&coder->declarations, "%s;\n", head);
        buffer_printf(&coder->definitions, "%s\n{\n    %smachine_%s(%s(self)%s%s);\n}\n\n", head,
                      i ? "return " : "", functions[i].verb, bind, *argument ? ", " : "", argument);
    }
    buffer_add(&coder->declarations, "\n");
}

static const char *write_tables(struct writer *writer)
{
    struct coder *coder = writer->coder;
    const char *vertices = code_global(coder, writer->chart.prefix, "vertices");
    const char *transitions = code_global(coder, writer->chart.prefix, "transitions");
    const char *table = code_global(coder, writer->chart.prefix, "table");
    buffer_printf(&writer->rows, "static const struct machine_vertex %s[] = {\n", vertices);
    VECTOR_EACH(vertex, &writer->chart.vertices)
        write_vertex(writer, *vertex);
    buffer_printf(&writer->rows, "};\n\nstatic const struct machine_transition %s[] = {\n",
                  transitions);
    size_t count = write_transitions(writer);
    buffer_printf(&coder->definitions,
                  "%s};\n\nstatic const struct machine_table %s = {\n    %s, %zu, %s, %zu};\n\n",
                  buffer_text(&writer->rows), table, vertices, writer->chart.vertices.count,
                  transitions, count);
    return table;
}

void code_machine(struct coder *coder, const struct element *machine)
{
    if (!map_add_id(coder->arena, &coder->machine_ids, machine->id))
        return;
    const struct element *context = code_context(machine);
    const char *tag = code_record(coder, context)->tag;
    const char *prefix =
        context == machine ? tag : code_global(coder, tag, str_or(machine->name, "machine"));
    struct writer writer = {{coder, .prefix = prefix},   coder,
                            {coder, .context = context}, {machine, .context = context},
                            .rows.arena = coder->arena,  .tag = tag};
    writer.machine.start = code_global(coder, prefix, "start");
    writer.machine.send = code_global(coder, prefix, "send");
    writer.machine.step = code_global(coder, prefix, "step");
    writer.machine.state = code_global(coder, prefix, "state");
    const char *is_in = code_global(coder, prefix, "is in");
    if (!chart_read(&writer.chart, machine))
        return;
    const char *table = write_tables(&writer);
    write_constants(&writer);
    write_functions(&writer, is_in, table);
    VECTOR_PUSH(coder->arena, &coder->machines, writer.machine);
}
