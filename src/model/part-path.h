/* Part paths, such as Arm.train1.motor, and the values that are set for one path alone.
 *
 * Those values stand on a hidden child of the path's block, of kind PATH_VALUES_KIND, whose "path"
 * feature lists the parts. It holds stereotype applications and a "defaultValue" as the last part
 * itself could. XMI has property-specific types for this, and its reader and writer convert. */
#ifndef MODEL_PART_PATH_H
#define MODEL_PART_PATH_H

#include "store/element.h"

#define PATH_VALUES_KIND "PathValues"
#define PATH_VALUES_ROLE "@pathValues"

/* With no parts, a path is just its root, which may then be any element. */
struct part_path {
    struct element *root;
    struct elements parts; /* each a member, maybe inherited, of the type of the one before */
};

/* The last part, or the root. */
struct element *path_target(const struct part_path *path);

/* The block whose members come next: the last part's type, or the root. May be NULL. */
struct element *path_block(const struct part_path *path);

/* Whether `block` is the root or the type of one of the parts. */
bool path_passes(const struct part_path *path, const struct element *block);

/* The same path and a longer one, which share no memory with `path`. */
struct part_path path_copy(struct arena *arena, const struct part_path *path);
struct part_path path_extend(struct arena *arena, const struct part_path *path,
                             struct element *part);

/* The same path, but from a block where it is just a property: Arm::axis1 becomes Arm.axis1. */
struct part_path path_from_block(struct arena *arena, const struct part_path *path);

/* `Arm.train1.motor`, with the shortest name for the root that will do in a command. */
const char *path_text(struct arena *arena, const struct part_path *path);

/* The element on which values for this very path stand: the root, a part of the root's own, or a
 * PathValues element. That is made if `create`, else the result may be NULL. */
struct element *path_holder(const struct part_path *path, bool create);

/* Deletes `holder` if it is a PathValues element that holds nothing. */
void path_prune(struct element *holder);

/* Every element whose values apply at this path, the one that wins first: PathValues from the
 * outermost block in, the last part and those that it redefines, its type and its supertypes.
 * Redefined parts that have no values are left out. So are some supertypes that have none, or only
 * such as a nearer one hides. */
struct elements path_holders(struct arena *arena, const struct part_path *path);

/* The default of the value property at the end of the path, or NULL. */
const char *path_default(struct arena *arena, const struct part_path *path);

/* The path that a PathValues element stands for. */
struct part_path path_of_values(struct arena *arena, const struct element *values);

/* Whether each part is a member of the type before it, which edits can undo. */
bool path_is_whole(const struct part_path *path);

#endif
