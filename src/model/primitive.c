#include "model/primitive.h"

#include "model/document.h"
#include "model/uml.h"

#define QUALIFIER "OpcUa::"

const char *const opcua_library_types[] = {
    "Boolean",        "SByte",
    "Byte",           "Int16",
    "UInt16",         "Int32",
    "UInt32",         "Int64",
    "UInt64",         "Float",
    "Double",         "String",
    "DateTime",       "Guid",
    "ByteString",     "XmlElement",
    "NodeId",         "ExpandedNodeId",
    "StatusCode",     "QualifiedName",
    "LocalizedText",  "Structure",
    "DataValue",      "BaseDataType",
    "DiagnosticInfo", NULL,
};

static const char *const uml_library_types[] = {"Boolean", "Integer",          "Real",
                                                "String",  "UnlimitedNatural", NULL};

static const struct primitive {
    const char *built_in, *spellings;
} primitives[] = {
    {"String", "String EString string char EChar Char Character text Text varchar std::string "
               "RhpString RhpCharacter OMString"},
    {"Int32", "Integer EInt EIntegerObject int integer Int int32 int32_t RhpInteger INTEGER DINT"},
    {"Double",
     "Real Float Number EDouble EDoubleObject EFloat EFloatObject double float real number "
     "decimal Decimal BigDecimal EBigDecimal RhpReal REAL LREAL"},
    {"Boolean", "Boolean EBoolean EBooleanObject boolean bool Bool RhpBoolean OMBoolean BOOL"},
    {"Int64", "Long ELong ELongObject long int64 int64_t BigInteger EBigInteger"},
    {"Int16", "Short EShort EShortObject short int16 int16_t"},
    {"SByte", "EByte EByteObject byte sbyte int8 int8_t"},
    {"Byte", "uint8 uint8_t UInt8"},
    {"UInt16", "ushort uint16 uint16_t"},
    {"UInt32", "UnlimitedNatural uint uint32 uint32_t RhpUnlimitedNatural RhpPositive"},
    {"UInt64", "ulong uint64 uint64_t"},
    {"DateTime", "Date EDate date dateTime datetime LocalDate LocalDateTime ZonedDateTime Instant"},
    {"ByteString", "EByteArray Blob"},
};

static const char *among(const char *const *names, const char *name)
{
    while (*names && !str_equal(*names, name))
        names++;
    return *names;
}

static bool is_from_our_library(const struct element *type)
{
    if (is_external(type))
        return strstr(str_or(element_text(type, "href"), ""), OPCUA_LIBRARY "#");
    const struct element *library = element_owner(type);
    return library && str_equal(library->name, "OpcUa");
}

const char *primitive_of(const struct element *type)
{
    if (!type || !(is_external(type) || str_equal(type->kind, "PrimitiveType") ||
                   (str_equal(type->kind, "DataType") && !element_child(type, "ownedAttribute") &&
                    !element_child(type, "generalization"))))
        return NULL;
    if (is_from_our_library(type))
        return among(opcua_library_types, type->name);
    for (size_t i = 0; i < LENGTH(primitives); i++)
        if (str_in(type->name, primitives[i].spellings))
            return primitives[i].built_in;
    /* An absent class called Structure is not ours. */
    return str_equal(type->kind, "Class") ? NULL : among(opcua_library_types, type->name);
}

/* The value types of Cameo's library of quantities, which few have as a file, specialize Real. */
static bool is_iso_quantity(const struct element *type)
{
    return is_external(type) && str_equal(type->kind, "DataType") &&
           str_starts(element_text(type, "href"), "ISO-80000");
}

static bool is_primitive(const struct element *type)
{
    return primitive_of(type) != NULL;
}

const char *primitive_base_of(const struct element *type)
{
    const char *built_in = primitive_of(uml_nearest(type, is_primitive));
    return !built_in && uml_nearest(type, is_iso_quantity) ? "Double" : built_in;
}

struct element *primitive_named(struct store *store, const char *name)
{
    const char *library = UML_LIBRARY;
    if (str_equal(name, "Float"))
        name = "Real";
    if (!among(uml_library_types, name)) {
        library = OPCUA_LIBRARY;
        name = among(opcua_library_types,
                     name + (str_starts(name, QUALIFIER) ? strlen(QUALIFIER) : 0));
    }
    if (!name)
        return NULL;
    struct arena arena = {0};
    struct element *type =
        external_find(store, "PrimitiveType", name, arena_printf(&arena, "%s#%s", library, name));
    arena_free(&arena);
    return type;
}

static const char *library_spelling(struct arena *arena, const char *built_in)
{
    return str_equal(built_in, "Float") ? arena_printf(arena, QUALIFIER "%s", built_in) : built_in;
}

struct strings primitive_names(struct arena *arena)
{
    struct strings names = {0};
    for (const char *const *name = uml_library_types; *name; name++)
        VECTOR_PUSH(arena, &names, *name);
    for (const char *const *name = opcua_library_types; *name; name++)
        if (!among(uml_library_types, *name))
            VECTOR_PUSH(arena, &names, library_spelling(arena, *name));
    return names;
}

const char *primitive_spelling(struct arena *arena, const struct element *type)
{
    const char *built_in = is_external(type) ? primitive_of(type) : NULL;
    if (!built_in)
        return NULL;
    return among(uml_library_types, type->name) ? type->name : library_spelling(arena, built_in);
}
