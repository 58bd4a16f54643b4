#include "command/manual.h"

#include "command/command.h"

#include <ctype.h>

/* A text line of roff, which can be taken for neither a request nor an escape. Prose, which
 * has nothing `before` it, gets a line a sentence. */
static void put_roff(FILE *stream, const char *before, const char *text)
{
    fprintf(stream, "%s\\&", before);
    bool is_dots = false; /* as in ".." and "FILE..." */
    for (char previous = '\0'; *text; previous = *text++) {
        bool ends_sentence = *text == ' ' && previous == '.' && !*before && !is_dots;
        is_dots = *text == '.' && previous == '.';
        if (*text == '\n' || ends_sentence)
            fputs("\n\\&", stream);
        else if (*text == '\\')
            fputs("\\e", stream);
        else
            putc(*text, stream);
    }
    putc('\n', stream);
}

static void put_entry(struct arena *arena, FILE *out, const struct command *command)
{
    fprintf(out, ".Ss %s\n.Bf -symbolic\n", command->name);
    put_roff(out, "", command_usage(arena, command));
    put_roff(out, ".Ef\n.Pp\n",
             arena_printf(arena, "%c%s.", toupper((unsigned char)*command->summary),
                          command->summary + 1));
    struct strings paragraphs = str_split(arena, command->description, "\n");
    VECTOR_EACH(paragraph, &paragraphs) {
        fputs(paragraph == paragraphs.items ? "" : ".Pp\n", out);
        put_roff(out, "", *paragraph);
    }
    struct params params = params_of(arena, command);
    for (size_t i = 0; i + 1 < params.count; i++) {
        fprintf(out, "%s.It Li \"%s\"\n", i ? "" : ".Bl -tag -width Ds\n",
                param_synopsis(arena, params.items[i]));
        put_roff(out, "", params.items[i]->help);
    }
    put_roff(out,
             params.count > 1 ? ".El\n.Bd -literal -offset indent\n"
                              : ".Bd -literal -offset indent\n",
             command->example);
    fputs(".Ed\n", out);
}

void manual_write(struct arena *arena, FILE *out)
{
    fputs(
        ".Dd December 18, 2026\n.Dt MILLWRIGHT-COMMANDS 7\n.Os\n.Sh NAME\n.Nm millwright-commands\n"
        ".Nd the commands of the modelling workbench\n.Sh DESCRIPTION\n"
        "Every command also takes\n.Fl -json .\n"
        "The examples go on from\n.Pa samples/robot-cell.mw .\n",
        out);
    for (size_t family = 0; family < LENGTH(family_names); family++) {
        fprintf(out, ".Sh %s COMMANDS\n", str_upper(arena, family_names[family]));
        for (const struct command *const *command = command_table; *command; command++)
            if ((*command)->family == family)
                put_entry(arena, out, *command);
    }
    fputs(".Sh SEE ALSO\n.Xr millwright 1\n", out);
}
