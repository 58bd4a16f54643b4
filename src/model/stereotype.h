/* Stereotype applications, whatever their profile.
 *
 * An application is a child of the element that it extends, so it moves, copies and dies with it.
 * Its features "@stereotype" and "@profile" name what was applied; the others are its tags. The
 * profile of SysML's own stereotypes is SYSML_PROFILE, whichever tool and version wrote them. */
#ifndef MODEL_STEREOTYPE_H
#define MODEL_STEREOTYPE_H

#include "model/lineage.h"

#define APPLICATION_KIND "StereotypeApplication"
#define APPLICATION_ROLE "@applied"
#define SYSML_PROFILE "SysML"

bool is_application(const struct element *element);
const char *application_stereotype(const struct element *application);
const char *application_profile(const struct element *application);

/* Whether the element itself has a stereotype that is not SysML's. */
bool has_profile_application(const struct element *element);

/* Whether anything in the UML models has such a one: if not, no profile is needed. */
bool models_use_profiles(struct store *store);

/* For uml_sparse_lineage(): those stereotypes of a classifier, and their tags that have values. */
void stereotype_topics(const struct element *classifier, struct topics *topics);

/* Says what an application is of, for those who create it themselves. */
void application_set(struct element *application, const char *profile, const char *stereotype);

/* The application of the stereotype with this name to `element` itself, or NULL. */
struct element *stereotype_find(const struct element *element, const char *stereotype);

/* That application, made if there is none. */
struct element *stereotype_apply(struct element *element, const char *profile,
                                 const char *stereotype);

/* The metaclass to which users may apply one of SysML's own stereotypes; NULL for other names. */
const char *sysml_metaclass(const char *stereotype);

/* The names of the stereotypes on `element`, but for those that uml_word() already tells. */
struct strings stereotype_names(struct arena *arena, const struct element *element);

#endif
