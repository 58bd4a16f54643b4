/* The state of writing one file, and the steps before that. Private to src/xmi. */
#ifndef XMI_WRITING_H
#define XMI_WRITING_H

#include "base/map.h"
#include "base/xml-reader.h"
#include "xmi/export.h"
#include "xmi/form.h"

struct xmi_output {
    const struct xmi_export *export;
    struct arena *arena;
    struct elements documents; /* what the file holds; the first gives it its form */
    bool is_native;
    struct elements applications; /* in order of id */
    struct map tags;              /* the XML tag of each application, by its id */
    struct {
        VECTOR(struct xml_namespace);
    } namespaces;
    struct strings locations; /* namespaces, each followed by the href of its definition */
    struct map stand_ins;     /* those made here, by href */
    struct map applied;       /* the profiles that are applied, by model and href */
    bool uses_library;
};

/* selection.c: the documents to write, cut down to what the export's root needs. */
bool xmi_select(struct xmi_output *output, struct error *error);

/* header.c */

/* Starts the namespaces with those of the documents' own files. */
void xmi_start_header(struct xmi_output *output);

/* The namespace's prefix: `prefix` or one like it, if it is new. `definition` may be NULL. */
const char *xmi_declare(struct xmi_output *output, const char *uri, const char *prefix,
                        const char *definition);

/* The one stand-in of this export for an href. */
struct element *xmi_href(struct xmi_output *output, const char *kind, const char *href);

/* Applies a profile to a model; gives NULL if it is applied already. `definition` may be NULL. */
struct element *xmi_apply_profile(struct xmi_output *output, struct element *model,
                                  const struct element *profile, const struct element *definition);

/* Notes a profile application that is there. */
void xmi_note_applied(struct xmi_output *output, const struct element *profile_application);

/* The href by which `document` refers to an element that is not in the same file. */
const char *xmi_href_of(struct arena *arena, const struct element *document,
                        const struct element *target);

/* placing.c: gives each application its tag and its base, and the models the profiles for them. */
bool xmi_place_applications(struct xmi_output *output, struct error *error);

/* The model, package or profile at the top of the element's document that holds it. */
struct element *xmi_model_of(const struct element *element);

/* own-profile.c: the same for applications of one profile that we write. */
bool xmi_place_own(struct xmi_output *output, const struct xmi_profile *profile,
                   const struct elements *applications, struct error *error);

/* Says which metaclass an application extends: the first of `bases` that its owner is one of. */
void xmi_set_base(struct arena *arena, struct element *application, const char *bases);

/* profile-model.c: a new document that holds the profile, and one that holds our library. */
struct element *xmi_build_profile(struct xmi_output *output, const struct xmi_profile *source);
struct element *xmi_build_library(struct xmi_output *output);

/* The ids, in that document, of the profile and of its definition in Ecore. */
#define OWN_PROFILE_KEY "_0"
#define OWN_DEFINITION_KEY "_definition"

/* The tags whose names start so are fields of one data type. */
#define PARAMETER_SET "ParameterSet"

/* export.c: writes a document that was built here beside the main file. */
bool xmi_write_beside(struct xmi_output *output, struct element *document, const char *name,
                      struct error *error);

/* writer.c: fails if elements nest too deep or the user interrupts. Write errors are for the
 * stream's owner to notice. */
bool xmi_write(struct xmi_output *output, FILE *stream, struct error *error);

#endif
