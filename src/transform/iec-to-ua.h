/* IEC 61499 systems and types as an OPC UA address space: see millwright-iec61499(7). */
#ifndef TRANSFORM_IEC_TO_UA_H
#define TRANSFORM_IEC_TO_UA_H

#include "base/progress.h"
#include "store/element.h"
#include "transform/options.h"
#include "ua/space.h"

/* The namespace of the base types, and of the names of their members. */
#define IEC_UA_URI "urn:millwright:iec61499"

struct iec_to_ua {
    struct ua_space *space;
    struct elements documents;
    const struct element *root; /* to make only this and what it needs; or NULL */
    struct transform_options options;
    struct findings *findings;
    const struct progress *progress;

    /* The result, in the space's arena: that of the base types, and one for each document. */
    struct {
        VECTOR(uint32_t);
    } namespaces;
};

bool iec_to_ua(struct iec_to_ua *request, struct error *error);

/* Warns of the values in `root`, and in the types that it uses, that do not suit their variables.
 * It makes no instances. */
void iec_check_values(const struct element *root, struct findings *findings);

#endif
