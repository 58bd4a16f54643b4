/* Connectors between parts and ports, and the item flows on them. */
#ifndef MODEL_CONNECT_H
#define MODEL_CONNECT_H

#include "model/part-path.h"

/* Makes a connector in the block that both paths start from. */
struct element *uml_connect(struct arena *arena, const struct part_path *from,
                            const struct part_path *to, struct error *error);

/* The newest connector that already joins these two, either way round, or NULL. */
struct element *uml_find_connector(struct arena *arena, const struct part_path *from,
                                   const struct part_path *to);

/* Whether `path` is the connector's first end. */
bool connector_starts_at(const struct element *connector, const struct part_path *path);

/* Says that items of a type flow along the connector from the end `from` to the end `to`. */
struct element *uml_add_item_flow(struct element *connector, const struct part_path *from,
                                  const struct part_path *to, const struct element *type);

#endif
