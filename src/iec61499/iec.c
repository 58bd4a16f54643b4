#include "iec61499/iec.h"

#include "base/buffer.h"

const struct iec_pin_list iec_pin_lists[] = {
    {"EventInputs", "iec:Event", IEC_EVENT, true, false},
    {"EventOutputs", "iec:Event", IEC_EVENT, false, true},
    {"InputVars", "iec:VarDeclaration", IEC_DATA, true, false},
    {"OutputVars", "iec:VarDeclaration", IEC_DATA, false, true},
    {"InOutVars", "iec:VarDeclaration", IEC_DATA, true, true},
    {"Sockets", "iec:AdapterDeclaration", IEC_ADAPTER, true, false},
    {"Plugs", "iec:AdapterDeclaration", IEC_ADAPTER, false, true},
    {0},
};

const struct iec_pin_list *iec_pin_list(const struct element *pin)
{
    for (const struct iec_pin_list *list = iec_pin_lists; pin && list->role; list++)
        if (str_equal(pin->role, list->role))
            return list;
    return NULL;
}

const char *iec_flow_word(enum iec_flow flow)
{
    return flow == IEC_EVENT ? "event" : flow == IEC_DATA ? "data" : "adapter";
}

enum iec_flow iec_connection_flow(const struct element *connection)
{
    return str_equal(connection->role, "EventConnections")     ? IEC_EVENT
           : str_equal(connection->role, "AdapterConnections") ? IEC_ADAPTER
                                                               : IEC_DATA;
}

bool iec_is(const struct element *element, const char *tags)
{
    return element && str_starts(element->kind, "iec:") &&
           str_in(element->kind + strlen("iec:"), tags);
}

const struct element *iec_unit(const struct element *element)
{
    while (element && !iec_is(element, "System " IEC_TYPE_TAGS))
        element = element_owner(element);
    return element;
}

const struct element *iec_original(const struct element *block)
{
    const struct element *original = element_ref(block, "original");
    return original ? original : block;
}

const struct element *iec_resource(const struct element *block)
{
    for (; iec_is(block, "FB SubApp"); block = element_owner(block))
        if (element_ref(block, "resource"))
            return element_ref(block, "resource");
    return NULL;
}

bool iec_has_network(const struct element *element)
{
    return iec_is(element, "Application Resource Device ResourceType") ||
           (iec_is(element, "FBType SubAppType SubApp DeviceType") &&
            str_equal(element_text(element, IEC_BODY), "FBNetwork"));
}

const char *iec_type_word(const struct element *type)
{
    static const char *const words[][2] = {
        {"BasicFB", "basic"},
        {"SimpleFB", "simple"},
        {"FBNetwork", "composite"},
        {"StructuredType", "structure"},
        {"EnumeratedType", "enumeration"},
        {"ArrayType", "array"},
        {"SubrangeType", "subrange"},
    };
    if (iec_is(type, IEC_TYPE_TAGS) && element_flag(type, IEC_STUB))
        return "stub";
    if (!iec_is(type, "FBType DataType"))
        return NULL;
    for (size_t i = 0; i < LENGTH(words); i++)
        if (str_equal(element_text(type, IEC_BODY), words[i][0]))
            return words[i][1];
    return iec_is(type, "FBType") ? "service" : "alias";
}

const char *iec_simple_name(const char *name)
{
    const char *simple = name;
    for (const char *at = name; *at; at++)
        if ((*at == ':' || *at == '.') && at[1])
            simple = at + 1;
    return simple;
}

static const char *text_of(const struct element *element, const char *feature)
{
    return str_or(element_text(element, feature), "");
}

/* By the names of what it leads to, for a file may have only ids. */
static const char *end_label(struct arena *arena, const struct element *connection, bool is_source)
{
    const struct element *pin = element_ref(connection, is_source ? "source" : "destination");
    const struct element *block =
        element_ref(connection, is_source ? "source-block" : "destination-block");
    const char *written = text_of(connection, is_source ? "Source" : "Destination");
    if (!pin || !strchr(written, '$'))
        return written;
    return arena_printf(arena, "%s%s%s", block ? str_or(block->name, "") : "", block ? "." : "",
                        str_or(pin->name, ""));
}

static void add_part(struct buffer *label, const char *format, const char *text)
{
    if (!str_empty(text))
        buffer_printf(label, format, text);
}

const char *iec_label(struct arena *arena, const struct element *element)
{
    struct buffer label = {.arena = arena};
    const struct element *pin = element_ref(element, "pin");
    buffer_add(&label, str_or((pin ? pin : element)->name, ""));
    if (iec_is(element, "Connection ECTransition")) {
        buffer_printf(&label, " %s -> %s", end_label(arena, element, true),
                      end_label(arena, element, false));
        add_part(&label, " when %s", element_text(element, "Condition"));
    } else if (iec_is(element, "Mapping")) {
        buffer_printf(&label, " %s on %s", text_of(element, "From"), text_of(element, "To"));
    } else if (iec_is(element, "Link")) {
        buffer_printf(&label, " %s -- %s", text_of(element, "CommResource"),
                      text_of(element, "SegmentName"));
    } else if (iec_is(element, "ECAction")) {
        add_part(&label, " %s", element_text(element, "Algorithm"));
        add_part(&label, " -> %s", element_text(element, "Output"));
    } else if (iec_is(element, "InputPrimitive OutputPrimitive")) {
        buffer_printf(&label, " %s.%s(%s)", text_of(element, "Interface"),
                      text_of(element, "Event"), text_of(element, "Parameters"));
    } else if (!iec_is(element, "Event")) {
        add_part(&label, " : %s", element_text(element, "Type"));
        add_part(&label, " [%s]", element_text(element, "ArraySize"));
        add_part(&label, " = %s", element_text(element, "InitialValue"));
        add_part(&label, " = %s", element_text(element, "Value"));
        add_part(&label, " (%s)", iec_type_word(element));
    }
    const struct iec_pin_list *list = iec_pin_list(element);
    if (list && list->flow == IEC_ADAPTER)
        buffer_add(&label, list->is_input ? " (socket)" : " (plug)");
    else if (list)
        buffer_add(&label, !list->is_output ? " (in)" : list->is_input ? " (in, out)" : " (out)");
    return str_trim(arena, buffer_text(&label));
}
