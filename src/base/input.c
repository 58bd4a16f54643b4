#include "base/input.h"

#include "base/pages.h"
#include "base/utf8.h"

#include <errno.h>
#include <fcntl.h>
#include <iconv.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static bool read_all(struct input *input, int file, struct error *error)
{
    struct place at = {input->name, 0};
    struct stat status;
    size_t expected = fstat(file, &status) == 0 ? (size_t)status.st_size : 0, capacity = 0;
    while (expected <= INPUT_SIZE_LIMIT && input->size <= INPUT_SIZE_LIMIT) {
        if (input->size == capacity) {
            capacity = capacity ? capacity + capacity / 2 : expected + 4096;
            input->bytes = input->owned = heap_resize(input->owned, capacity + 1);
            pages_prefer_huge(input->owned, capacity + 1);
        }
        ssize_t length = read(file, input->owned + input->size, capacity - input->size);
        if (length < 0)
            return fail(error, at, "cannot read this file: %s", strerror(errno));
        input->size += (size_t)length;
        input->owned[input->size] = '\0';
        if (length == 0)
            return true;
    }
    return fail(error, at, "this file is larger than the limit of %zu MiB", INPUT_SIZE_LIMIT >> 20);
}

bool input_load(struct input *input, const char *path, struct error *error)
{
    bool is_standard = str_equal(path, "-");
    *input = (struct input){.name = is_standard ? "<stdin>" : path};
    int file = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fail(error, (struct place){path, 0}, "cannot open this file: %s", strerror(errno));
    bool ok = read_all(input, file, error);
    if (!is_standard)
        close(file);
    if (!ok)
        input_free(input);
    return ok;
}

void input_free(struct input *input)
{
    free(input->owned);
    *input = (struct input){.name = input->name};
}

static struct place place_of(const char *name, const char *text, size_t offset)
{
    struct place at = {name, 1};
    for (size_t i = 0; i < offset; i++)
        at.line += text[i] == '\n';
    return at;
}

static bool convert(struct input *input, const char *encoding, struct error *error)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail(error, (struct place){input->name, 1}, "unknown encoding %s", encoding);

    char *from = (char *)input->bytes, *text = NULL;
    size_t left = input->size, size = 0;
    int cause;
    do {
        size_t room = left + left / 8 + 16;
        text = heap_resize(text, size + room + 1);
        char *to = text + size;
        cause = iconv(converter, &from, &left, &to, &room) == (size_t)-1 ? errno : 0;
        size = (size_t)(to - text);
    } while (cause == E2BIG);
    iconv_close(converter);

    text[size] = '\0';
    free(input->owned);
    input->bytes = input->owned = text;
    input->size = size;
    if (cause)
        return fail(error, place_of(input->name, text, size), "%s %s",
                    cause == EINVAL ? "the file ends inside a character of" : "this is not valid",
                    encoding);
    return true;
}

/* The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
static const char *wide_encoding(const struct input *input)
{
    const unsigned char *b = (const unsigned char *)input->bytes;
    if (input->size >= 4 && memcmp(b, "\xff\xfe\0\0", 4) == 0)
        return "UTF-32LE";
    if (input->size >= 4 && memcmp(b, "\0\0\xfe\xff", 4) == 0)
        return "UTF-32BE";
    if (input->size < 2)
        return NULL;
    if ((b[0] == 0xff && b[1] == 0xfe) || (input->size >= 4 && b[0] && !b[1] && b[2] && !b[3]))
        return "UTF-16LE";
    if ((b[0] == 0xfe && b[1] == 0xff) || (input->size >= 4 && !b[0] && b[1] && !b[2] && b[3]))
        return "UTF-16BE";
    return NULL;
}

/* The legacy encoding that an XML declaration names. */
static const char *declared_encoding(struct arena *arena, const char *text)
{
    const char *end = str_starts(text, "<?xml") ? strstr(text, "?>") : NULL;
    if (!end)
        return NULL;
    const char *declaration = arena_copy_n(arena, text, (size_t)(end - text));
    struct strings words = str_split(arena, strstr(declaration, "encoding"), "= \t\r\n'\"");
    if (words.count < 2 || str_contains_nocase(words.items[1], "utf") ||
        str_contains_nocase(words.items[1], "ascii"))
        return NULL;
    /* Files that say Latin-1 are written on Windows, and hold its extra characters. */
    return str_equal_nocase(words.items[1], "ISO-8859-1") ? "windows-1252" : words.items[1];
}

/* Whether more of the text's non-ASCII characters are good UTF-8 than bad. */
static bool is_mostly_utf8(const char *text)
{
    size_t good = 0, bad = 0;
    while (*text) {
        uint32_t c = utf8_next(&text);
        bad += c == UTF8_INVALID;
        good += c != UTF8_INVALID && c >= 0x80;
    }
    return good >= bad;
}

static bool decode_legacy(struct input *input, size_t valid, struct findings *findings,
                          struct error *error)
{
    struct place at = place_of(input->name, input->bytes, valid);
    unsigned byte = (unsigned char)input->bytes[valid];
    struct arena arena = {0};
    const char *declared = declared_encoding(&arena, input->bytes);
    bool ok;
    if (declared) {
        ok = convert(input, declared, error);
    } else if (is_mostly_utf8(input->bytes)) {
        error_set(error, at, "the file is UTF-8 but for byte 0x%02X here", byte);
        ok = fail_hint(error, "retype that character and save the file as UTF-8");
    } else {
        ok = convert(input, "windows-1252", error);
        if (ok && findings)
            findings_add(findings, SEVERITY_WARNING, at, "encoding",
                         "byte 0x%02X is not UTF-8, so the file was read as windows-1252", byte)
                ->hint = "if letters look wrong, save it as UTF-8";
    }
    arena_free(&arena);
    return ok;
}

bool input_decode(struct input *input, struct findings *findings, struct error *error)
{
    const char *wide = wide_encoding(input);
    if (wide && !convert(input, wide, error))
        return false;
    while (str_starts(input->bytes, "\xef\xbb\xbf")) {
        input->bytes += 3;
        input->size -= 3;
    }
    /* Some Windows programs end a file with NULs or Ctrl-Z. */
    while (input->owned && input->size && strchr("\x1a", input->bytes[input->size - 1]))
        input->owned[input->bytes - input->owned + (ptrdiff_t)--input->size] = '\0';

    size_t length = strlen(input->bytes);
    if (length < input->size)
        return fail(error, place_of(input->name, input->bytes, length),
                    "this is binary data, not text: it holds a NUL byte");
    /* Old Macs end lines with a carriage return alone, and parsers count only line feeds. */
    if (input->owned && !strchr(input->bytes, '\n'))
        for (char *end = input->owned + (input->bytes - input->owned); (end = strchr(end, '\r'));)
            *end = '\n';
    size_t valid = utf8_valid_length(input->bytes, input->size);
    return valid == input->size || decode_legacy(input, valid, findings, error);
}

bool input_load_text(struct input *input, const char *path, struct findings *findings,
                     struct error *error)
{
    if (!input_load(input, path, error))
        return false;
    if (input_decode(input, findings, error))
        return true;
    input_free(input);
    return false;
}
