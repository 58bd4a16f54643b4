#include "xmi/sysml.h"

const char *const sysml_package_names[] = {
    "Activities",       "Allocations",        "Blocks",
    "ConstraintBlocks", "DeprecatedElements", "ModelElements",
    "PortsAndFlows",    "Requirements",       NULL};

#define OLD_PROFILE "pathmap://SysML_PROFILES/SysML.profile.uml#"
#define LIBRARY "_LIBRARIES/SysML-Standard-Library.uml#SysML.package_packagedElement_Libraries"

static const struct sysml_version versions[] = {
    {"1.6", "http://www.eclipse.org/papyrus/sysml/1.6/SysML",
     "pathmap://SysML16_PROFILES/SysML.profile.uml#SysML", "pathmap://SysML16" LIBRARY},
    {"1.4", "http://www.eclipse.org/papyrus/sysml/1.4/SysML",
     "pathmap://SysML14_PROFILES/SysML.profile.uml#SysML", "pathmap://SysML14" LIBRARY},
    {"1.1", "http://www.eclipse.org/papyrus/0.7.0/SysML", OLD_PROFILE "_TZ_nULU5EduiKqCzJMWbGw",
     NULL},
};

/* What SysML 1.1 calls each package, and its id there. */
static const struct old_package {
    const char *name, *old_name, *id;
} old_packages[] = {
    {"Activities", "Activities", "_C2zXMLX8EduFmqQsrNB9lw"},
    {"Allocations", "Allocations", "_NxdG4LX8EduFmqQsrNB9lw"},
    {"Blocks", "Blocks", "_fSw28LX7EduFmqQsrNB9lw"},
    {"ConstraintBlocks", "Constraints", "_5WYJ0LX7EduFmqQsrNB9lw"},
    {"DeprecatedElements", "PortAndFlows", "_rpx28LX7EduFmqQsrNB9lw"},
    {"ModelElements", "ModelElements", "_Gx8MgLX7EduFmqQsrNB9lw"},
    {"PortsAndFlows", "PortAndFlows", "_rpx28LX7EduFmqQsrNB9lw"},
    {"Requirements", "Requirements", "_OOJC4LX8EduFmqQsrNB9lw"},
};

const struct sysml_stereotype *sysml_recognize(const char *name)
{
    for (const struct sysml_stereotype *known = sysml_stereotypes; known->name; known++)
        if (known->package && str_equal_nocase(known->name, name))
            return known;
    return NULL;
}

bool sysml_owns(const char *uri, const char *profile, const char *stereotype)
{
    if (strstr(uri, "omg.org/spec/SysML/") || sysml_version_of(uri))
        return true;
    const struct sysml_stereotype *known = sysml_recognize(stereotype);
    return known && (str_contains_nocase(uri, "sysml") || str_contains_nocase(profile, "sysml") ||
                     str_equal_nocase(profile, known->package) ||
                     str_in(profile, "PortAndFlows Ports_Flows PortsFlows Constraints"));
}

bool sysml_tag_is_text(const char *tag)
{
    return str_in(tag, "id Id text Text name direction featureDirection symbol description "
                       "definitionURI isEncapsulated isAtomic probability purpose criterion");
}

const struct sysml_version *sysml_version_of(const char *uri)
{
    for (size_t i = 0; i < LENGTH(versions); i++)
        if (str_starts(uri, versions[i].uri))
            return &versions[i];
    return NULL;
}

const struct sysml_version *sysml_latest(void)
{
    return &versions[0];
}

struct sysml_package sysml_package(struct arena *arena, const struct sysml_version *version,
                                   const char *name)
{
    if (!name)
        return (struct sysml_package){"SysML", version->uri,
                                      arena_printf(arena, "%s#/", version->uri), version->profile};
    struct sysml_package package = {.prefix = name};
    package.profile = arena_printf(arena, "%s.package_packagedElement_%s", version->profile,
                                   str_equal(name, "PortsAndFlows") ? "Ports_u0026Flows" : name);
    for (size_t i = 0; !version->library && i < LENGTH(old_packages); i++) {
        if (!str_equal(name, old_packages[i].name))
            continue;
        package.prefix = old_packages[i].old_name;
        package.profile = arena_printf(arena, OLD_PROFILE "%s", old_packages[i].id);
    }
    package.uri = arena_printf(arena, "%s/%s", version->uri, package.prefix);
    package.definition =
        arena_printf(arena, "%s#//%s", version->uri, str_lower(arena, package.prefix));
    return package;
}
