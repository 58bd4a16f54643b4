#include "base/path.h"
#include "command/command.h"
#include "command/overwrite.h"
#include "command/report.h"
#include "diagram/build.h"
#include "diagram/svg.h"
#include "model/document.h"
#include "model/name.h"
#include "model/uml.h"

#include <ctype.h>
#include <unistd.h>

enum { PAGE_COLUMNS = 140 };

struct album {
    struct workbench *workbench;
    const struct args *args;
    struct strings files;
    struct map stems; /* those in use, in lower case */
};

static struct diagram_request request_for(const struct args *args, const struct element *element,
                                          enum diagram_kind kind)
{
    int64_t width = args_number(args, "--width", PAGE_COLUMNS);
    return (struct diagram_request){.kind = kind,
                                    .element = element,
                                    .width = width < DIAGRAM_WIDTH_LIMIT ? (int)width
                                                                         : DIAGRAM_WIDTH_LIMIT};
}

static bool write_file(struct album *album, const struct diagram *diagram, const char *path,
                       struct error *error)
{
    FILE *stream = overwrite_open(album->workbench, path, NULL, error);
    if (!stream)
        return false;
    diagram_write_svg(diagram, stream);
    VECTOR_PUSH(album->workbench->arena, &album->files, path);
    return true;
}

/* `Cell.Arm.ibd.svg`: safe on any file system, and distinct even on one that ignores case. */
static const char *file_name(struct album *album, const struct element *element, const char *word)
{
    enum { LONGEST_STEM = 160 };
    struct arena *arena = album->workbench->arena;
    const char *name = name_qualified(arena, element);
    while (strlen(name) > LONGEST_STEM || (*name & 0xc0) == 0x80)
        name += strlen(name) > LONGEST_STEM ? strlen(name) - LONGEST_STEM : 1;
    struct buffer stem = {.arena = arena};
    for (; *name; name++) {
        unsigned char byte = (unsigned char)*name;
        if (stem.length && str_starts(name, "::"))
            byte = '.', name++;
        else if (byte < 0x80 && !isalnum(byte) && (byte != '-' || !stem.length))
            byte = '_';
        buffer_add_char(&stem, (char)byte);
    }
    size_t *count = map_counter(arena, &album->stems,
                                str_lower(arena, ARENA_JOIN(arena, buffer_text(&stem), word)));
    if (++*count > 1)
        buffer_printf(&stem, "~%zu", *count);
    return arena_printf(arena, "%s.%s.svg", buffer_text(&stem), word);
}

/* Unless it is not wanted, or would be empty. */
static bool write_into_folder(struct album *album, const struct element *element,
                              enum diagram_kind kind, struct error *error)
{
    struct workbench *workbench = album->workbench;
    const char *unwanted = kind == DIAGRAM_INTERNAL ? "bdd" : "ibd";
    if (diagram_subject(kind, element) != element ||
        str_equal(args_text(album->args, "--kind"), unwanted))
        return true;
    struct arena scratch = {0};
    struct diagram_request request = request_for(album->args, element, kind);
    const struct diagram *diagram = diagram_build(&scratch, &request, error);
    bool ok =
        diagram && progress_step(&workbench->progress, "drawing", album->files.count, 0, error);
    if (ok && (diagram->boxes.count || diagram->wires.count)) {
        const char *path = path_join(workbench->arena, args_text(album->args, "FILE"),
                                     file_name(album, element, diagram->word));
        ok = write_file(album, diagram, path, error) &&
             outputs_close_last(&workbench->outputs, error);
    }
    arena_free(&scratch);
    return ok;
}

static bool write_tree(struct album *album, const struct element *root, struct error *error)
{
    for (const struct element *at = root; at;
         at = element_is_hidden(at) ? element_skip(at, root) : element_walk(at, root)) {
        if ((at == root || uml_is(at, "Package")) &&
            !write_into_folder(album, at, DIAGRAM_DEFINITION, error))
            return false;
        if (diagram_subject(DIAGRAM_INTERNAL, at) == at && diagram_has_inside(at) &&
            !write_into_folder(album, at, DIAGRAM_INTERNAL, error))
            return false;
    }
    return true;
}

static bool write_all(struct album *album, const struct element *root, struct error *error)
{
    if (uml_is(root, "Property") && diagram_subject(DIAGRAM_INTERNAL, root))
        root = diagram_subject(DIAGRAM_INTERNAL, root);
    if (root && !write_tree(album, root, error))
        return false;
    struct elements tops = root ? (struct elements){0}
                                : document_tops(album->workbench->arena, album->workbench->store);
    VECTOR_EACH(top, &tops)
        if (!document_is_sibling(*top) && !write_tree(album, *top, error))
            return false;
    if (!album->files.count)
        return fail(error, NOWHERE, "there is nothing to draw in %s",
                    root ? name_phrase(&error->arena, root) : "the store");
    workbench_note(album->workbench, "wrote %zu diagram%s to %s", album->files.count,
                   str_plural(album->files.count), args_text(album->args, "FILE"));
    return true;
}

static bool write_one(struct album *album, const struct element *root, struct error *error)
{
    struct workbench *workbench = album->workbench;
    const char *kind = args_text(album->args, "--kind"), *path = args_text(album->args, "FILE");
    const struct element *element =
        root ? root
             : diagram_usual_subject(workbench->arena, workbench->store,
                                     workbench_current(workbench), error);
    if (!element)
        return false;
    const struct element *inner = diagram_subject(DIAGRAM_INTERNAL, element);
    bool is_internal = kind ? str_equal(kind, "ibd")
                            : inner && (diagram_has_inside(inner) ||
                                        !diagram_subject(DIAGRAM_DEFINITION, element));
    struct diagram_request request =
        request_for(album->args, element, is_internal ? DIAGRAM_INTERNAL : DIAGRAM_DEFINITION);
    const struct diagram *diagram = diagram_build(workbench->arena, &request, error);
    if (!diagram || !write_file(album, diagram, path, error))
        return false;
    if (!str_equal(path, "-"))
        workbench_note(workbench, "wrote %s to %s%s", diagram->frame->name, path,
                       root ? "" : "; a folder would get every diagram");
    return true;
}

static bool names_folder(const char *path)
{
    if (path_is_folder(path) || str_ends(path, "/"))
        return true;
    return !str_equal(path, "-") && !strchr(path_base(path), '.') && access(path, F_OK) != 0;
}

static bool run_export_svg(struct workbench *workbench, const struct args *args,
                           struct error *error)
{
    struct album album = {.workbench = workbench, .args = args};
    const struct element *root = args_element(args, "--root");
    const char *path = args_text(args, "FILE");
    if (!(names_folder(path) ? write_all(&album, root, error) : write_one(&album, root, error)))
        return false;
    report_files(workbench, &album.files);
    return true;
}

const struct command command_export_svg = {
    .name = "export svg",
    .family = FAMILY_MAKE,
    .summary = "write one diagram as a picture, or all of them into a folder",
    .description =
        "A file gets one diagram: the inside of --root if it has parts, states or actions, else "
        "its block definition diagram; without --root, that of the current model.\n\n"
        "A folder gets the block definition diagram of each package and the internal diagram of "
        "each block, state machine and activity that has anything in it, under names such as "
        "Cell.Arm.ibd.svg. FILE is a folder if it is one already, ends in a slash, or has no "
        "extension.",
    .example = "export svg arm.svg --root Arm\nexport svg diagrams/",
    .params =
        (const struct param[]){
            {"FILE", PARAM_OUTPUT, .help = "the file or folder to write"},
            {"--root", PARAM_ELEMENT, "what to draw", .value = "PATH"},
            {"--kind", PARAM_CHOICE, "only this kind of diagram", .value = "bdd|ibd"},
            {"--width", PARAM_NUMBER,
             "the columns of text to keep within, where that can be done; 140 by default",
             .value = "COLUMNS"},
            {"--force", PARAM_FLAG, .help = "changes nothing: this export is never refused"},
            {0},
        },
    .needs_sysml = true,
    .run = run_export_svg,
};
