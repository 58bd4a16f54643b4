/* The SysML profile in files: how to know it, and how each version of Papyrus lays it out. */
#ifndef XMI_SYSML_H
#define XMI_SYSML_H

#include "base/str.h"
#include "model/sysml.h"

/* The stereotype with this name in any case, if it is one that we can write; else NULL. */
const struct sysml_stereotype *sysml_recognize(const char *name);

/* Whether an application with this namespace, profile name and name is of SysML's own. */
bool sysml_owns(const char *uri, const char *profile, const char *stereotype);

/* Whether a tag of SysML's has text as its value, however much that may look like an id. */
bool sysml_tag_is_text(const char *tag);

struct sysml_version {
    const char *name;    /* "1.6" */
    const char *uri;     /* of the whole profile */
    const char *profile; /* the href of that */
    const char *library; /* the href of its library; NULL for 1.1, which is laid out otherwise */
};

/* The version of Papyrus's profile that a URI or an href belongs to, or NULL. */
const struct sysml_version *sysml_version_of(const char *uri);
const struct sysml_version *sysml_latest(void);

/* One package of the profile in one version. */
struct sysml_package {
    const char *prefix, *uri;
    const char *definition, *profile; /* the hrefs of its Ecore package and its UML profile */
};

/* Ends with NULL. */
extern const char *const sysml_package_names[];

/* A NULL `name` gives the profile as a whole. */
struct sysml_package sysml_package(struct arena *arena, const struct sysml_version *version,
                                   const char *name);

#endif
