/* Regular expressions: POSIX's extended syntax, and the escapes that rules written for Java use. */
#include "ocl/engine.h"

#include "base/buffer.h"

#include <ctype.h>
#include <math.h>
#include <regex.h>
#include <stdlib.h>

/* regcomp() writes repeats out, and then takes stack and memory that grow faster than the size. */
enum { SIZE_LIMIT = 5000 };

struct translation {
    const char *at;
    struct buffer posix;
    double size;       /* how many atoms and operators there are, once repeats are written out */
    double atom_start; /* the size before the last atom or group */
    VECTOR(double);    /* the size before each group that is open */
};

/* What \d, \w and \s stand for within brackets; NULL for other letters. */
static const char *class_of(int letter)
{
    return letter == 'd'   ? "0-9"
           : letter == 'w' ? "[:alnum:]_"
           : letter == 's' ? "[:space:]"
                           : NULL;
}

/* After the backslash. Other letters and digits would mean something that we do not offer. */
static bool translate_escape(struct translation *pattern)
{
    unsigned char letter = (unsigned char)*pattern->at;
    if (class_of(tolower(letter)))
        buffer_printf(&pattern->posix, isupper(letter) ? "[^%s]" : "[%s]",
                      class_of(tolower(letter)));
    else if (!letter || (isalnum(letter) && !strchr("bB", letter)))
        return false;
    else
        buffer_printf(&pattern->posix, "\\%c", letter);
    pattern->at++;
    return true;
}

/* After the opening bracket. POSIX has no escapes there, but `[.-.]` is a plain hyphen. */
static bool translate_brackets(struct translation *pattern)
{
    const char *at = pattern->at, *first = at + (*at == '^');
    buffer_add_char(&pattern->posix, '[');
    while (*at && (*at != ']' || at == first)) {
        size_t length = 1;
        if (*at == '\\' && class_of(at[1])) {
            buffer_add(&pattern->posix, class_of(*++at));
        } else if (*at == '\\' && ispunct((unsigned char)at[1])) {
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

/* After the mark: how many copies of the atom it stands for. */
static double translate_repeat(struct translation *pattern, char mark)
{
    if (mark != '{')
        return mark == '+' ? 2 : 1;
    const char *bounds = pattern->at;
    size_t length = strspn(bounds, "0123456789,"), lower = strspn(bounds, "0123456789");
    length += bounds[length] == '}';
    buffer_add_n(&pattern->posix, bounds, length);
    pattern->at += length;
    double most = bounds[lower] == ',' ? (double)strtoul(bounds + lower + 1, NULL, 10) : 1;
    return fmax(fmax((double)strtoul(bounds, NULL, 10), most), 1);
}

/* False if the pattern is malformed. It stops once the size is past the limit. */
static bool translate(struct translation *pattern)
{
    for (; *pattern->at && pattern->size <= SIZE_LIMIT; pattern->size++) {
        char mark = *pattern->at++;
        if (mark != '\\' && mark != '[')
            buffer_add_char(&pattern->posix, mark);
        else if (!(mark == '[' ? translate_brackets : translate_escape)(pattern))
            return false;
        if (strchr("?*+{", mark)) {
            pattern->size +=
                (pattern->size - pattern->atom_start) * (translate_repeat(pattern, mark) - 1);
        } else if (mark == '(') {
            VECTOR_PUSH(pattern->posix.arena, pattern, pattern->size);
        } else if (mark != ')') {
            pattern->atom_start = pattern->size;
        } else if (pattern->count) {
            pattern->atom_start = pattern->items[--pattern->count];
        } else {
            return false;
        }
    }
    return true;
}

struct ocl_value ocl_matches(const struct ocl_call *call)
{
    enum { COMPILING_STEPS = 200 };
    struct ocl *ocl = call->ocl;
    const char *text = call->self.text, *written = call->arguments[0].text;
    struct translation pattern = {written, .posix = {.arena = ocl->scratch}};
    bool is_good = translate(&pattern);
    if (pattern.size > SIZE_LIMIT)
        return ocl_fail(ocl, call->node,
                        "the pattern is longer than %d once its repeats are written out",
                        SIZE_LIMIT);
    if (!ocl_spend(ocl, call->node, COMPILING_STEPS + (size_t)pattern.size + strlen(text), 0))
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
