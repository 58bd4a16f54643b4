/* The operations on Booleans, numbers and strings: OCL 2.4, 11.5. */
#include "ocl/engine.h"

#include "base/buffer.h"
#include "base/utf8.h"

#include <math.h>
#include <wctype.h>

#define OVERFLOW_REASON "an Integer needs more than 64 bits"

enum { LESS = 1, SAME = 2, MORE = 4 };

static struct ocl_value negation(const struct ocl_call *call)
{
    struct ocl_value truth = ocl_condition(call->ocl, call->node, call->self);
    return truth.kind == OCL_BOOLEAN ? ocl_boolean(!truth.boolean) : truth;
}

static bool stands(const struct ocl_call *call)
{
    int order = 0;
    ocl_compare(call->self, call->arguments[0], &order);
    return call->variant & (order < 0 ? LESS : order > 0 ? MORE : SAME);
}

static struct ocl_value compare(const struct ocl_call *call)
{
    return ocl_boolean(stands(call));
}

static struct ocl_value extreme(const struct ocl_call *call)
{
    return stands(call) ? call->self : call->arguments[0];
}

static struct ocl_value integer_arithmetic(const struct ocl_call *call)
{
    int64_t a = call->self.integer, b = call->arguments[0].integer, result;
    bool overflows;
    if (call->variant == '+') {
        overflows = __builtin_add_overflow(a, b, &result);
    } else if (call->variant == '-') {
        overflows = __builtin_sub_overflow(a, b, &result);
    } else if (call->variant == '*') {
        overflows = __builtin_mul_overflow(a, b, &result);
    } else if (!b) {
        return ocl_invalid("it divides by zero");
    } else {
        overflows = a == INT64_MIN && b == -1;
        result = overflows ? 0 : call->variant == '/' ? a / b : a % b;
    }
    return overflows ? ocl_invalid(OVERFLOW_REASON) : ocl_integer(result);
}

static struct ocl_value real_arithmetic(const struct ocl_call *call)
{
    double a = ocl_to_double(call->self), b = ocl_to_double(call->arguments[0]);
    if (isinf(a) || isinf(b))
        return ocl_invalid("it does arithmetic on *");
    if (call->variant == '/')
        return b == 0 ? ocl_invalid("it divides by zero") : ocl_real(a / b);
    return ocl_real(call->variant == '+' ? a + b : call->variant == '-' ? a - b : a * b);
}

/* With the variant, only what is below zero: that is abs(). */
static struct ocl_value negate(const struct ocl_call *call)
{
    if (call->variant && ocl_to_double(call->self) >= 0)
        return call->self;
    if (call->self.kind != OCL_INTEGER)
        return ocl_real(0 - ocl_to_double(call->self));
    return call->self.integer == INT64_MIN ? ocl_invalid(OVERFLOW_REASON)
                                           : ocl_integer(-call->self.integer);
}

/* floor(), or with the variant round(), which takes the larger of two that are as near. */
static struct ocl_value to_whole(const struct ocl_call *call)
{
    if (call->self.kind == OCL_INTEGER)
        return call->self;
    double number = ocl_to_double(call->self), whole = floor(number);
    whole += call->variant && number - whole >= 0.5;
    return fabs(whole) < 0x1p63 ? ocl_integer((int64_t)whole) : ocl_invalid(OVERFLOW_REASON);
}

static struct ocl_value to_string(const struct ocl_call *call)
{
    if (call->self.kind == OCL_STRING || call->self.kind == OCL_LITERAL)
        return ocl_string(call->self.text);
    bool fits = ocl_spend_on_text(call->ocl, call->node, call->self);
    return ocl_string(fits ? ocl_text(call->ocl->scratch, call->self) : "");
}

/* The length of self in bytes, which is also the measure of the work on it. */
static size_t weigh(const struct ocl_call *call, size_t bytes_for_each)
{
    size_t length = strlen(call->self.text);
    return ocl_spend(call->ocl, call->node, length / 8, length * bytes_for_each) ? length : 0;
}

static int64_t count_characters(const char *text, const char *end)
{
    int64_t count = 0;
    for (; text < end; count++)
        utf8_next(&text);
    return count;
}

static struct ocl_value size(const struct ocl_call *call)
{
    return ocl_integer(count_characters(call->self.text, call->self.text + weigh(call, 0)));
}

static struct ocl_value concat(const struct ocl_call *call)
{
    size_t length = weigh(call, 1), more = strlen(call->arguments[0].text);
    if (!ocl_spend(call->ocl, call->node, more / 8, length + more))
        return call->self;
    return ocl_string(
        arena_printf(call->ocl->scratch, "%s%s", call->self.text, call->arguments[0].text));
}

/* The variant tells which argument is the last position. */
static struct ocl_value substring(const struct ocl_call *call)
{
    int64_t lower = call->arguments[0].integer, upper = call->arguments[call->variant].integer;
    if (lower < 1 || lower > upper || upper > size(call).integer)
        return ocl_undefined(call->ocl, "%s goes outside its string", call->node->name);
    const char *start = call->self.text, *end = start;
    for (int64_t i = 1; i <= upper; i++) {
        start = i == lower ? end : start;
        utf8_next(&end);
    }
    return ocl_string(arena_copy_n(call->ocl->scratch, start, (size_t)(end - start)));
}

static struct ocl_value characters(const struct ocl_call *call)
{
    struct arena *arena = call->ocl->scratch;
    struct ocl_value all = ocl_collection(arena, OCL_SEQUENCE);
    const char *next = call->self.text, *end = next + weigh(call, 2 * sizeof all);
    while (next < end) {
        const char *start = next;
        utf8_next(&next);
        ocl_add(all, ocl_string(arena_copy_n(arena, start, (size_t)(next - start))));
    }
    return all;
}

static struct ocl_value index_of(const struct ocl_call *call)
{
    weigh(call, 0);
    const char *found = strstr(call->self.text, call->arguments[0].text);
    return ocl_integer(found ? count_characters(call->self.text, found) + 1 : 0);
}

static struct ocl_value has_affix(const struct ocl_call *call)
{
    return ocl_boolean(
        (call->variant ? str_ends : str_starts)(call->self.text, call->arguments[0].text));
}

static struct ocl_value trim(const struct ocl_call *call)
{
    return ocl_string(weigh(call, 1) ? str_trim(call->ocl->scratch, call->self.text) : "");
}

locale_t ocl_locale(struct ocl *ocl)
{
    if (!ocl->locale)
        ocl->locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    if (!ocl->locale)
        ocl->locale = newlocale(LC_CTYPE_MASK, "C", (locale_t)0);
    return ocl->locale;
}

static const char *in_case(struct ocl *ocl, const char *text, bool is_upper)
{
    struct buffer changed = {.arena = ocl->scratch};
    while (*text)
        buffer_add_utf8(&changed,
                        (is_upper ? towupper_l : towlower_l)(utf8_next(&text), ocl_locale(ocl)));
    return buffer_text(&changed);
}

static struct ocl_value change_case(const struct ocl_call *call)
{
    return ocl_string(in_case(call->ocl, weigh(call, 2) ? call->self.text : "", call->variant));
}

static struct ocl_value equals_ignoring_case(const struct ocl_call *call)
{
    return ocl_boolean(
        str_equal(change_case(call).text, in_case(call->ocl, call->arguments[0].text, false)));
}

static struct ocl_value to_number(const struct ocl_call *call)
{
    struct ocl_value number = ocl_number_from(call->self.text, call->variant);
    if (number.kind == (call->variant ? OCL_REAL : OCL_INTEGER))
        return number;
    return ocl_undefined(call->ocl, "%s cannot read '%s'", call->node->name, call->self.text);
}

static struct ocl_value to_boolean(const struct ocl_call *call)
{
    return ocl_boolean(str_equal(call->self.text, "true"));
}

const struct ocl_operation ocl_scalar_operations[] = {
    {"not", "?", negation, 0},
    {"<", "NN", compare, LESS},
    {"<", "SS", compare, LESS},
    {"<=", "NN", compare, LESS | SAME},
    {"<=", "SS", compare, LESS | SAME},
    {">", "NN", compare, MORE},
    {">", "SS", compare, MORE},
    {">=", "NN", compare, MORE | SAME},
    {">=", "SS", compare, MORE | SAME},
    {"max", "NN", extreme, MORE | SAME},
    {"min", "NN", extreme, LESS | SAME},
    {"+", "II", integer_arithmetic, '+'},
    {"+", "NN", real_arithmetic, '+'},
    {"+", "SS", concat, 0},
    {"-", "II", integer_arithmetic, '-'},
    {"-", "NN", real_arithmetic, '-'},
    {"-", "N", negate, false},
    {"*", "II", integer_arithmetic, '*'},
    {"*", "NN", real_arithmetic, '*'},
    {"/", "NN", real_arithmetic, '/'},
    {"div", "II", integer_arithmetic, '/'},
    {"mod", "II", integer_arithmetic, '%'},
    {"abs", "N", negate, true},
    {"floor", "N", to_whole, false},
    {"round", "N", to_whole, true},
    {"toInteger", "N", to_whole, false},
    {"toString", "A", to_string, 0},
    {"size", "S", size, 0},
    {"concat", "SS", concat, 0},
    {"substring", "SII", substring, 1},
    {"at", "SI", substring, 0},
    {"characters", "S", characters, 0},
    {"indexOf", "SS", index_of, 0},
    {"toUpperCase", "S", change_case, true},
    {"toLowerCase", "S", change_case, false},
    {"toUpper", "S", change_case, true},
    {"toLower", "S", change_case, false},
    {"equalsIgnoreCase", "SS", equals_ignoring_case, false},
    {"toInteger", "S", to_number, false},
    {"toReal", "S", to_number, true},
    {"toBoolean", "S", to_boolean, 0},
    {"startsWith", "SS", has_affix, false},
    {"endsWith", "SS", has_affix, true},
    {"trim", "S", trim, 0},
    {"matches", "SS", ocl_matches, 0},
    {0},
};
