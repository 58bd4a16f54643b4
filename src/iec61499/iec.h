/* IEC 61499 systems and types, as the store holds them.
 *
 * Each object of a file is an element whose kind is its tag after "iec:", whose name is its Name
 * and whose key is its ID. Its other XML attributes are text features under their own names. A list
 * such as <InputVars> is no element but the role of its items, and a network's blocks and
 * connections stand directly in what has the network. The tools' other spellings become the
 * standard's. The case of an identifier does not count.
 *
 * A document holds a system or a type, and an "iec:Library" of the types that it uses. Importing
 * also follows the names in them, and adds these references where they lead somewhere:
 *
 *     type                        of a block, variable, adapter, device, resource or segment
 *     source, destination         a connection's pins, or a transition's states
 *     source-block, destination-block    the block or adapter of that pin; none for the interface
 *     pin                         of a parameter
 *     with                        an event's variables
 *     algorithm, output, output-block    of an action
 *     constant                    each that a value names
 *     resource                    the resource or device to which a block is mapped
 *     original                    the application's block that a resource's block repeats
 *     from, to                    of a mapping or a link */
#ifndef IEC61499_IEC_H
#define IEC61499_IEC_H

#include "store/element.h"

#define IEC_FORMAT "iec61499"

/* The tag that tells what is inside: BasicFB, SimpleFB, FBNetwork, Service, StructuredType, ... */
#define IEC_BODY "@body"

/* Flags a type, pin or block that no file declares, and that is known only from its uses. */
#define IEC_STUB "@stub"

/* How deep types and subapplications may nest. */
#define IEC_NESTING_LIMIT 48

#define IEC_TYPE_TAGS                                                                              \
    "FBType SubAppType AdapterType DataType DeviceType ResourceType SegmentType Function "         \
    "GlobalConstants"

enum iec_flow { IEC_EVENT, IEC_DATA, IEC_ADAPTER };

/* One of the lists of an interface. */
struct iec_pin_list {
    const char *role, *kind;
    enum iec_flow flow;
    bool is_input, is_output;
};

/* Events first. Ends with a null role. */
extern const struct iec_pin_list iec_pin_lists[];

/* The list that the element is in; NULL if it is no pin. */
const struct iec_pin_list *iec_pin_list(const struct element *pin);

/* "event", "data", "adapter". */
const char *iec_flow_word(enum iec_flow flow);

/* What the list that a connection stands in says it carries. */
enum iec_flow iec_connection_flow(const struct element *connection);

/* Whether the element's tag is among the space-separated `tags`. Accepts NULL. */
bool iec_is(const struct element *element, const char *tags);

/* The system or type that the element is or lies in; else NULL. */
const struct element *iec_unit(const struct element *element);

/* The block that this one repeats, else itself. */
const struct element *iec_original(const struct element *block);

/* The resource or device of a block, or of the nearest subapplication around it that has one. */
const struct element *iec_resource(const struct element *block);

/* Whether blocks can stand in it. */
bool iec_has_network(const struct element *element);

/* "basic", "simple", "composite", "service", "structure", ...; NULL for other elements. */
const char *iec_type_word(const struct element *type);

/* The last part of `a::b::Name` or `a.b.Name`. */
const char *iec_simple_name(const char *name);

/* One line for a list. */
const char *iec_label(struct arena *arena, const struct element *element);

#endif
