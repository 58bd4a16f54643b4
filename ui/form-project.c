/* Forms about files. */
#include "base/path.h"
#include "command/command.h"
#include "model/name.h"
#include "ua/built-in.h"
#include "ui/forms.h"
#include "ui/sheet.h"

#include <ctype.h>

void offer_files(struct screen *screen, struct choices *choices, const char *typed)
{
    (void)screen;
    choices_add_files(choices, typed);
}

static struct field file_field(const char *help, const char *initial)
{
    return (struct field){"File",         help, FIELD_REQUIRED, initial, .offer = offer_files,
                          .is_free = true};
}

static void open_file(struct screen *screen)
{
    const char *path = screen->form->items->entry.text;
    if (!path_is_file(path) && !path_is_folder(path)) {
        form_refuse(screen->form, "There is no such file.");
        return;
    }
    screen_run(screen, "%s%s",
               str_ends_nocase(path, ".mwdb") ? "open"
               : str_ends_nocase(path, ".mw") ? "source"
                                              : "import",
               form_command(screen));
}

void form_open_file(struct screen *screen)
{
    struct form *form = form_open(screen, "Open", "");
    form_add(form, file_field("A store (.mwdb), a command file (.mw), or a model: UML or SysML, "
                              "AutomationML, IEC 61499, an OPC UA NodeSet.",
                              NULL));
    form->submit = open_file;
}

/* A file name after the model that the selection is in. */
static const char *name_after_model(struct screen *screen, const char *ending)
{
    const struct element *top = screen_element(screen);
    while (element_owner(element_owner(top)))
        top = element_owner(top);
    char *name = arena_copy(screen->scratch, top ? str_or(top->name, "model") : "model");
    for (char *c = name; *c; c++)
        *c = (char)(*c & 0x80 ? *c : isalnum((unsigned char)*c) ? tolower(*c) : '-');
    return arena_printf(screen->scratch, "%s%s", name, ending);
}

static void save(struct screen *screen)
{
    const char *path = screen->form->items->entry.text;
    if (!strchr(path_base(path), '.'))
        screen->form->items->entry = entry_of(arena_printf(&screen->form->arena, "%s.mwdb", path));
    screen->form->is_stale = true;
    screen_run(screen, "%s", form_command(screen));
}

void form_save(struct screen *screen)
{
    bool is_saved = store_path(screen->workbench->store) && !screen->recovery->path;
    struct form *form = form_open(screen, is_saved ? "Save a copy" : "Save", "save");
    form_add(form, file_field(is_saved ? "Every change is already saved. This goes on in a copy."
                                       : "From then on, each change is saved as it is made.",
                              name_after_model(screen, ".mwdb")));
    form->submit = save;
}

static const char *ending_of(const char *command)
{
    static const struct {
        const char *command, *ending;
    } endings[] = {
        {"export nodeset", ".xml"}, {"export csv", ".csv"},       {"export bsd", ".bsd"},
        {"export sysml", ".uml"},   {"export script", ".mw"},     {"export svg", ".svg"},
        {"export c", "-c"},         {"export server", "-server"}, {"export simtalk", ".simtalk"},
        {"history", "-steps.mw"},
    };
    for (size_t i = 0; i < LENGTH(endings); i++)
        if (str_equal(endings[i].command, command))
            return endings[i].ending;
    return "";
}

static void offer_elements(struct screen *screen, struct choices *choices, const char *typed)
{
    choices_add_elements(screen, choices, typed, NULL, NULL);
}

static void add_option(struct screen *screen, struct form *form, const struct param *param)
{
    struct strings choices =
        str_split(screen->scratch, param->kind == PARAM_CHOICE ? param->value : NULL, "|");
    bool is_flag = param->kind == PARAM_FLAG;
    form_add(form, (struct field){
                       param->name + strspn(param->name, "-"), param->help,
                       .lead = arena_printf(screen->scratch, is_flag ? "%s" : "%s ", param->name),
                       .is_flag = is_flag, .choices = choices,
                       .offer = param->kind == PARAM_ELEMENT ? offer_elements : NULL});
}

/* On a diagram, that is the picture to export. */
static void choose_this_diagram(struct screen *screen)
{
    bool is_diagram = screen->view == VIEW_BDD || screen->view == VIEW_IBD;
    if (!is_diagram || !((const struct sheet *)screen_state(screen))->diagram)
        return;
    const char *root = name_shortest(screen->scratch, sheet_path(screen, NULL).root);
    VECTOR_EACH(field, screen->form)
        if (str_in(field->label, "root kind"))
            field->entry =
                entry_of(str_equal(field->label, "root") ? arena_copy(&screen->form->arena, root)
                                                         : views[screen->view]->command);
}

/* A key must not write over a file unasked: the first Enter only warns. */
static void export(struct screen *screen)
{
    struct form *form = screen->form;
    const char *path = form->items->entry.text;
    if (path_is_file(path) && !str_equal(form->warned, path))
        form_refuse(form, "This file exists. Enter again replaces it.");
    else
        screen_run(screen, "%s", form_command(screen));
    form->warned = path;
}

/* The form follows from the command's own entry in the table. */
static void ask_for_export(struct screen *screen)
{
    const struct command *command = command_table[form_pick(screen)->id];
    struct params params = params_of(screen->scratch, command);
    struct form *form = form_open(screen, command->name, command->name);
    struct field file =
        file_field(command->summary, name_after_model(screen, ending_of(command->name)));
    file.offer = NULL;
    form_add(form, file);
    VECTOR_EACH(param, &params)
        if (param_is_option(*param) && *param != &json_param)
            add_option(screen, form, *param);
    form->submit = export;
    if (str_equal(command->name, "export svg"))
        choose_this_diagram(screen);
}

void form_export(struct screen *screen)
{
    struct form *form = form_open_picker(screen, "Export", "Format", ask_for_export);
    for (int is_main = 1; is_main >= 0; is_main--)
        for (int64_t i = 0; command_table[i]; i++) {
            const char *name = command_table[i]->name;
            if (str_equal(name, "export nodeset") != is_main)
                continue;
            if (str_starts(name, "export "))
                choices_add(&form->choices, strchr(name, ' ') + 1, command_table[i]->summary, i);
            else if (str_equal(name, "history"))
                choices_add(&form->choices, name, "write the steps so far as a command file", i);
        }
}

void form_add_profile(struct screen *screen)
{
    struct form *form = form_open(screen, "Add a profile", "profile add");
    struct field field = file_field("A built-in companion specification, or a NodeSet file.", NULL);
    field.label = "Profile";
    form_add(form, field);
    for (const struct ua_built_in *model = ua_built_ins + 1; model->name; model++)
        choices_add(&form->choices, model->name, model->uri, 0);
}
