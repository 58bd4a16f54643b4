/* Regular expressions: POSIX's extended syntax, and the escapes that rules written for Java use. */
#include "ocl/engine.h"

#include "base/buffer.h"

#include <ctype.h>
#include <math.h>
#include <regex.h>
#include <stdlib.h>

/* regcomp() writes repeats out, and then takes stack and memory that grow faster than the size.
 * Within loops that can go round on no text, such as `(a?)*` or `(^|$){9}`, its time grows
 * exponentially. */
enum { SIZE_LIMIT = 30000, GROUP_LIMIT = 2000, IDLE_LIMIT = 60 };

/* Of a piece of a pattern, once its repeats are written out. */
struct measure {
    double size, idle; /* its atoms and operators, and those of them that are in such loops */
    bool needs_text, has_anchor;
};

struct group {
    struct measure before, last; /* all in the group but its last atom, and that atom */
    bool has_empty_choice;
};

struct translation {
    const char *at;
    struct buffer posix;
    VECTOR(struct group); /* those that are open, and the whole pattern below them */
};

/* What \d, \w and \s stand for within brackets; NULL for other letters. */
static const char *class_of(int letter)
{
    return letter == 'd'   ? "0-9"
           : letter == 'w' ? "[:alnum:]_"
           : letter == 's' ? "[:space:]"
                           : NULL;
}

/* What \t, \n and \r stand for; else 0. */
static char control_of(int letter)
{
    return (char)(letter == 't' ? '\t' : letter == 'n' ? '\n' : letter == 'r' ? '\r' : 0);
}

/* After the backslash. Other letters and digits would mean something that we do not offer. */
static bool translate_escape(struct translation *pattern)
{
    unsigned char letter = (unsigned char)*pattern->at;
    if (class_of(tolower(letter)))
        buffer_printf(&pattern->posix, isupper(letter) ? "[^%s]" : "[%s]",
                      class_of(tolower(letter)));
    else if (control_of(letter))
        buffer_add_char(&pattern->posix, control_of(letter));
    else if (!letter || (isalnum(letter) && !strchr("bB", letter)))
        return false;
    else
        buffer_printf(&pattern->posix, "\\%c", letter);
    pattern->at++;
    return true;
}

/* POSIX has no escapes within brackets, so in `[^\]+` the backslash is a member and `]` the end. */
static bool is_last_member(const char *backslash)
{
    return backslash[1] == ']' && backslash[2 + strcspn(backslash + 2, "[]")] != ']';
}

/* After the opening bracket. An escaped hyphen becomes `[.-.]`, and so on. */
static bool translate_brackets(struct translation *pattern)
{
    const char *at = pattern->at, *first = at + (*at == '^');
    buffer_add_char(&pattern->posix, '[');
    while (*at && (*at != ']' || at == first)) {
        size_t length = 1;
        if (*at == '\\' && class_of(at[1])) {
            buffer_add(&pattern->posix, class_of(*++at));
        } else if (*at == '\\' && control_of(at[1])) {
            buffer_add_char(&pattern->posix, control_of(*++at));
        } else if (*at == '\\' && ispunct((unsigned char)at[1]) && !is_last_member(at)) {
            buffer_printf(&pattern->posix, "[.%c.]", *++at);
        } else {
            if (*at == '[' && at[1] && strchr(":.=", at[1]))
                length = strcspn(at, "]") + (strchr(at, ']') != NULL);
            buffer_add_n(&pattern->posix, at, length);
        }
        at += length;
    }
    buffer_add_char(&pattern->posix, ']');
    pattern->at = at + (*at != '\0');
    return *at;
}

/* After the mark, which applies to `atom`. */
static void translate_repeat(struct translation *pattern, char mark, struct measure *atom)
{
    double least = mark == '+', most = mark == '?' ? 1 : INFINITY;
    if (mark == '{') {
        const char *bounds = pattern->at, *comma = bounds + strspn(bounds, "0123456789");
        size_t length = strspn(bounds, "0123456789,");
        length += bounds[length] == '}';
        buffer_add_n(&pattern->posix, bounds, length);
        pattern->at += length;
        least = (double)strtoul(bounds, NULL, 10);
        if (!str_starts(comma, ",}"))
            most = *comma == ',' ? (double)strtoul(comma + 1, NULL, 10) : least;
    }
    double copies = isinf(most) ? least + 1 : fmax(most, 1);
    atom->size = fmin(atom->size * copies + 1, SIZE_LIMIT + 1);
    bool is_idle = !atom->needs_text && (isinf(most) || (most > 1 && atom->has_anchor));
    atom->idle = is_idle ? atom->size : fmin(atom->idle * copies, atom->size);
    atom->needs_text &= least > 0;
}

static void add_atom(struct group *group, struct measure atom)
{
    group->before.size += group->last.size;
    group->before.idle += group->last.idle;
    group->before.needs_text |= group->last.needs_text;
    group->before.has_anchor |= group->last.has_anchor;
    group->last = atom;
}

static void end_choice(struct group *group)
{
    add_atom(group, (struct measure){.size = 1});
    group->has_empty_choice |= !group->before.needs_text;
    group->before.needs_text = false;
}

static struct measure close_group(struct translation *pattern)
{
    struct group *group = &pattern->items[--pattern->count];
    end_choice(group);
    return (struct measure){group->before.size + 2, group->before.idle, !group->has_empty_choice,
                            group->before.has_anchor};
}

/* False if the pattern is malformed. `whole` is then of what was read. */
static bool translate(struct translation *pattern, struct measure *whole)
{
    bool is_good = true;
    VECTOR_PUSH(pattern->posix.arena, pattern, (struct group){0});
    while (is_good && *pattern->at && pattern->count <= GROUP_LIMIT) {
        struct group *group = &pattern->items[pattern->count - 1];
        char mark = *pattern->at++;
        bool is_anchor =
            strchr("^$", mark) || (mark == '\\' && *pattern->at && strchr("bB<>`'", *pattern->at));
        if (mark == '\\' || mark == '[')
            is_good = (mark == '[' ? translate_brackets : translate_escape)(pattern);
        else
            buffer_add_char(&pattern->posix, mark);
        if (strchr("?*+{", mark))
            translate_repeat(pattern, mark, &group->last);
        else if (mark == '|')
            end_choice(group);
        else if (mark == '(')
            VECTOR_PUSH(pattern->posix.arena, pattern, (struct group){0});
        else if (mark != ')')
            add_atom(group, (struct measure){
                                .size = 1, .needs_text = !is_anchor, .has_anchor = is_anchor});
        else if (pattern->count > 1)
            add_atom(group - 1, close_group(pattern));
        else
            is_good = false;
    }
    is_good &= pattern->count == 1;
    while (pattern->count > 1) {
        struct measure inner = close_group(pattern);
        add_atom(&pattern->items[pattern->count - 1], inner);
    }
    *whole = close_group(pattern);
    return is_good;
}

struct ocl_value ocl_matches(const struct ocl_call *call)
{
    enum { COMPILING_STEPS = 200 };
    struct ocl *ocl = call->ocl;
    const char *text = call->self.text, *written = call->arguments[0].text;
    struct translation pattern = {written, .posix = {.arena = ocl->scratch}};
    struct measure measure;
    bool is_good = translate(&pattern, &measure);
    if (measure.size > SIZE_LIMIT)
        return ocl_fail(ocl, call->node,
                        "the pattern is longer than %d once its repeats are written out",
                        SIZE_LIMIT);
    if (measure.idle > IDLE_LIMIT)
        return ocl_fail(ocl, call->node,
                        "the pattern has over %d items in loops that can match no text, like (a?)*",
                        IDLE_LIMIT);
    if (!ocl_spend(ocl, call->node, COMPILING_STEPS + (size_t)measure.size + strlen(text), 0))
        return call->self;

    regex_t compiled;
    locale_t before = uselocale(ocl_locale(ocl));
    const char *whole = arena_printf(ocl->scratch, "^(%s)$", buffer_text(&pattern.posix));
    int status = is_good ? regcomp(&compiled, whole, REG_EXTENDED | REG_NOSUB) : REG_BADPAT;
    if (!status) {
        status = regexec(&compiled, text, 0, NULL, 0);
        regfree(&compiled);
    }
    uselocale(before);
    if (!status || status == REG_NOMATCH)
        return ocl_boolean(!status);
    return status == REG_ESPACE
               ? ocl_fail(ocl, call->node, "the pattern needs more memory than there is")
               : ocl_fail(ocl, call->node, "'%s' is not a regular expression", written);
}
