/* Values for one part path (model/part-path.h), as SysML says them: each part on the way is typed
 * by a property-specific type, whose parts redefine those of the type that it specializes. */
#ifndef XMI_SPECIFIC_TYPE_H
#define XMI_SPECIFIC_TYPE_H

#include "base/map.h"
#include "store/element.h"

/* Replaces the PathValues elements with such types and parts. */
void specific_types_unfold(struct arena *arena, const struct elements *path_values);

/* The inverse, for the types in a document that we wrote, unless more has been put into them
 * since. Other property-specific types stay the plain UML that they are. */
void specific_types_fold(struct arena *arena, struct element *document);

/* Whether an id is that of a type or part that we wrote. */
bool specific_type_marks(const char *key);

#endif
