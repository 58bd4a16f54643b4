/* The stereotypes of SysML 1.6 and their tags, since models seldom come with the profile. */
#ifndef MODEL_SYSML_H
#define MODEL_SYSML_H

#include <stdbool.h>

/* `package` and `bases` are NULL for an abstract one, and for one that we never write. */
struct sysml_stereotype {
    const char *name, *package;
    const char *bases;   /* the metaclasses that it extends, space-separated */
    const char *also;    /* one that it inherits an extension of since SysML 1.4, or NULL */
    const char *general; /* the stereotype that it specializes, or NULL */
    bool is_offered;     /* users may `apply` it; it then has one base */
    bool has_word;       /* uml_word() tells of it */
};

struct sysml_tag {
    const char *stereotype, *name;
    const char *type;    /* a primitive or an enumeration; NULL for an element */
    const char *initial; /* or NULL */
    bool is_many;
};

/* Both end with {0}. */
extern const struct sysml_stereotype sysml_stereotypes[];
extern const struct sysml_tag sysml_tags[];

/* Each gives NULL for what SysML does not have. Inherited tags are not looked for. Literals are
 * space-separated. */
const struct sysml_stereotype *sysml_stereotype(const char *name);
const struct sysml_tag *sysml_tag_find(const char *stereotype, const char *name);
const char *sysml_literals(const char *enumeration);

#endif
