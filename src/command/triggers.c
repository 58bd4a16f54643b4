#include "command/triggers.h"

#include "base/buffer.h"
#include "model/behavior.h"
#include "model/delete.h"
#include "model/edit.h"
#include "model/name.h"

static bool is_cause(const struct element *element)
{
    return uml_is(element, "Operation") || uml_is(element, "Signal");
}

const char *triggers_text(struct arena *arena, const struct element *transition)
{
    struct elements causes = uml_triggers(arena, transition);
    struct buffer names = {.arena = arena};
    VECTOR_EACH(cause, &causes)
        if (!str_empty((*cause)->name))
            buffer_join(&names, ",",
                        is_cause(*cause) ? name_shortest(arena, *cause) : (*cause)->name);
    return names.length ? buffer_text(&names) : NULL;
}

static bool add_trigger(struct workbench *workbench, struct element *transition, const char *name,
                        struct error *error)
{
    struct elements known = resolve_candidates(workbench->arena, workbench->store, name);
    bool exists = *name == '@' || strstr(name, "::");
    VECTOR_EACH(candidate, &known)
        exists = exists || is_cause(*candidate);
    struct scope scope = {workbench->store, transition, is_cause};
    const struct element *cause =
        exists ? resolve_element(workbench->arena, &scope, name, error)
               : uml_create(uml_home(transition), "packagedElement", "Signal", name);
    if (cause && !is_cause(cause))
        return fail(error, NOWHERE, "%s is no operation or signal",
                    name_phrase(workbench->arena, cause));
    if (cause)
        uml_add_trigger(transition, cause);
    if (!exists)
        workbench_note(workbench, "added %s, as no operation has that name",
                       name_phrase(workbench->arena, cause));
    return cause != NULL;
}

bool triggers_set(struct workbench *workbench, struct element *transition, const char *text,
                  struct error *error)
{
    for (struct element *old; (old = element_child(transition, "trigger"));)
        model_delete(old, NULL);
    struct strings names = str_split(workbench->arena, text, ",");
    VECTOR_EACH(name, &names)
        if (!add_trigger(workbench, transition, str_trim(workbench->arena, *name), error))
            return false;
    return true;
}
