/* One IEC 61499 file into the store, with its names not yet followed. */
#ifndef IEC61499_READER_H
#define IEC61499_READER_H

#include "base/input.h"
#include "base/progress.h"
#include "store/element.h"

/* A feature `$ID NAME` of what has a network: another way to name one of its own pins. */
#define IEC_PIN_ID "@pin-id"

/* Whether a file with this root element is a system or a type. */
bool iec_is_root_tag(const char *tag);

/* The standard's spelling of a tag. */
const char *iec_standard_tag(const char *tag);

/* Adds the file's root to `owner` and gives it; for a layer, which only continues an application,
 * gives `owner`. After a failure nothing is left of the root. */
struct element *iec_read(struct element *owner, const struct input *input,
                         const struct progress *progress, struct error *error);

/* The same for a file that is yet to be loaded. */
struct element *iec_read_file(struct element *owner, const char *path, struct findings *findings,
                              const struct progress *progress, struct error *error);

#endif
