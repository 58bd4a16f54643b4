/* AutomationML to SysML. Each CAEX document has one derived model, which is ordinary SysML that
 * users go on to refine. man/millwright-aml.7 has the mapping. */
#ifndef TRANSFORM_DERIVE_H
#define TRANSFORM_DERIVE_H

#include "base/findings.h"
#include "store/element.h"

/* The packages of a derived model that stand for no library. */
#define DERIVED_STUBS "Unresolved"
#define DERIVED_VALUE_TYPES "ValueTypes"

/* On a derived model, and so in its XMI: the name of its file. */
#define DERIVED_SOURCE "@source"

/* An annotation with this source asks `export nodeset` for one instance of a plain block. */
#define INSTANTIATE_SOURCE "millwright.instantiate"

/* Whether each CAEX document has a model that was derived from the documents as they are now. */
bool derive_is_current(struct store *store);

/* A model that is only mapped to something else, and then thrown away, is not prepared for edits.
 */
enum derive_purpose { DERIVE_TO_KEEP, DERIVE_TO_MAP };

/* Makes the models, or updates them in place. Findings tell what could not be resolved or mapped,
 * and which refinements went with their element. Fails only when it is cancelled. */
bool derive_sysml(struct store *store, enum derive_purpose purpose, struct findings *findings,
                  const struct progress *progress, struct error *error);

/* The model that was derived from a CAEX document, or NULL. */
struct element *derive_model_of(const struct element *document);

/* Takes `path` for the new place of a plant of that name whose file is gone, so that importing it
 * updates the plant's model. */
void derive_follow_move(struct store *store, const char *path);

/* The block, else the package, property or connector, derived from a CAEX element; or NULL. It
 * walks the model. */
struct element *derive_counterpart(const struct element *source);

/* Whether the one was derived from the other, as far as name and place can tell. */
bool derive_is_counterpart(const struct element *derived, const struct element *source);

/* Whether an element of a derived model came from CAEX, and not from the user. */
bool derive_made(const struct element *element);

#endif
