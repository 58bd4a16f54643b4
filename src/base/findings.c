#include "base/findings.h"

#include "base/buffer.h"
#include "base/utf8.h"

struct finding *findings_add(struct findings *findings, enum severity severity, struct place at,
                             const char *rule, const char *format, ...)
{
    struct arena *arena = findings->arena;
    va_list arguments;
    va_start(arguments, format);
    struct finding finding = {
        .severity = severity,
        .at = {arena_copy(arena, at.file), at.line},
        .rule = arena_copy(arena, rule),
        .message = arena_vprintf(arena, format, arguments),
    };
    va_end(arguments);
    VECTOR_PUSH(arena, findings, finding);
    return &findings->items[findings->count - 1];
}

void findings_add_copy(struct findings *findings, const struct finding *finding)
{
    struct finding *copy = findings_add(findings, finding->severity, finding->at, finding->rule,
                                        "%s", finding->message);
    copy->subject = arena_copy(findings->arena, finding->subject);
    copy->hint = arena_copy(findings->arena, finding->hint);
    copy->element = finding->element;
}

size_t findings_count(const struct findings *findings, enum severity severity)
{
    size_t count = 0;
    VECTOR_EACH(finding, findings)
        count += finding->severity == severity;
    return count;
}

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"note", "warning", "error"};
    return names[severity];
}

const char *finding_format(struct arena *arena, const struct finding *finding)
{
    struct buffer line = {.arena = arena};
    buffer_add(&line, str_or(finding->at.file, "millwright"));
    if (finding->at.file && finding->at.line)
        buffer_printf(&line, ":%d", finding->at.line);
    buffer_join(&line, ": ", severity_name(finding->severity));
    if (!str_empty(finding->subject))
        buffer_join(&line, ": ", finding->subject);
    buffer_join(&line, ": ", finding->message);
    if (finding->hint)
        buffer_join(&line, "; ", finding->hint);
    if (finding->rule)
        buffer_printf(&line, " [%s]", finding->rule);
    return utf8_printable(arena, buffer_text(&line));
}
