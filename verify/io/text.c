#include "io/text.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { END_OF_FILE = -1, BROKEN = -2 };

struct text_reader {
    FILE *file;
    const char *path;
    uint64_t bytes, max_bytes;
    long line_number;
    int unit_bytes;
    bool big_endian, after_return;
    size_t at, filled;
    unsigned char buffer[1 << 16];
    char line[MAX_LINE_BYTES + 8];
};

static bool refill(text_reader *r) {
    r->at = 0;
    r->filled = r->bytes > r->max_bytes ? 0 : fread(r->buffer, 1, sizeof r->buffer, r->file);
    r->bytes += r->filled;
    return r->filled > 0;
}

/* By the byte-order mark or, without one, by the zero bytes of a first ASCII character. */
static void detect_encoding(text_reader *r) {
    static const struct {
        const char *mark;
        size_t length;
        int unit_bytes;
        bool big_endian;
    } marks[] = {{"\xFF\xFE\0\0", 4, 4, false},
                 {"\0\0\xFE\xFF", 4, 4, true},
                 {"\xFF\xFE", 2, 2, false},
                 {"\xFE\xFF", 2, 2, true},
                 {"\xEF\xBB\xBF", 3, 1, false}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (r->filled >= marks[i].length && !memcmp(r->buffer, marks[i].mark, marks[i].length)) {
            r->at = marks[i].length;
            r->unit_bytes = marks[i].unit_bytes;
            r->big_endian = marks[i].big_endian;
            return;
        }
    r->unit_bytes = r->filled >= 2 && !r->buffer[0] != !r->buffer[1] ? 2 : 1;
    r->big_endian = !r->buffer[0];
}

static bool too_large(const text_reader *r, oc_error *error) {
    return refuse(error, "%s: the file is larger than the limit of %llu MiB", r->path,
                  (unsigned long long)(r->max_bytes >> 20));
}

text_reader *text_open(const char *path, uint64_t max_bytes, oc_error *error) {
    text_reader *r = calloc(1, sizeof *r);
    if (!r) {
        out_of_memory(error);
        return NULL;
    }
    r->path = path;
    r->max_bytes = max_bytes;
    r->file = fopen(path, "rbe");
    struct stat status;
    bool usable = true;
    if (!r->file || (!refill(r) && ferror(r->file)))
        usable = refuse(error, "%s: cannot read: %s", path, strerror(errno));
    else if (fstat(fileno(r->file), &status) == 0 && (uint64_t)status.st_size > max_bytes)
        usable = too_large(r, error);
    if (!usable) {
        text_close(r);
        return NULL;
    }
    detect_encoding(r);
    return r;
}

void text_close(text_reader *reader) {
    if (reader && reader->file) fclose(reader->file);
    free(reader);
}

static long next_unit(text_reader *r) {
    long unit = 0;
    for (int i = 0; i < r->unit_bytes; i++) {
        if (r->at == r->filled && !refill(r)) return i ? BROKEN : END_OF_FILE;
        const long byte = r->buffer[r->at++];
        unit = r->big_endian ? unit << 8 | byte : unit | byte << (8 * i);
    }
    return unit;
}

static long next_character(text_reader *r) {
    if (r->unit_bytes == 1 && r->at < r->filled) return r->buffer[r->at++];
    const long unit = next_unit(r);
    if (unit < 0xD800 || unit > 0xDFFF) return unit > 0x10FFFF ? BROKEN : unit;
    const long low = next_unit(r);
    if (unit > 0xDBFF || low < 0xDC00 || low > 0xDFFF) return BROKEN;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

static size_t encode_utf8(long character, char *out) {
    static const long lead[] = {0xC0, 0xE0, 0xF0};
    const size_t tail = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    for (size_t i = tail; i > 0; i--, character >>= 6) out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(lead[tail - 1] | character);
    return tail + 1;
}

static bool line_is_sound(const text_reader *r, long last, size_t length, oc_error *error) {
    if (ferror(r->file)) return refuse(error, "%s: cannot read: %s", r->path, strerror(errno));
    if (r->bytes > r->max_bytes) return too_large(r, error);
    if (length > MAX_LINE_BYTES)
        return refuse(error, "%s:%ld: the line is longer than the limit of %d bytes", r->path,
                      r->line_number, MAX_LINE_BYTES);
    if (last == 0 || last == BROKEN)
        return refuse(error, "%s:%ld: found %s; expected a text file", r->path, r->line_number,
                      last ? "broken Unicode" : "a zero byte");
    return true;
}

read_result text_next_line(text_reader *reader, char **line, oc_error *error) {
    size_t length = 0;
    long c = next_character(reader);
    if (c == '\n' && reader->after_return) c = next_character(reader);
    for (; c > 0 && c != '\n' && c != '\r' && length <= MAX_LINE_BYTES; c = next_character(reader))
        if (reader->unit_bytes == 1 || c < 0x80)
            reader->line[length++] = (char)c;
        else
            length += encode_utf8(c, reader->line + length);
    reader->after_return = c == '\r';
    reader->line[length] = '\0';
    reader->line_number++;
    *line = reader->line;
    if (!line_is_sound(reader, c, length, error)) return READ_FAILED;
    return c == END_OF_FILE && length == 0 ? READ_END : READ_OK;
}

long text_line_number(const text_reader *reader) {
    return reader->line_number;
}

/* No-break, narrow, thin, zero-width and ideographic spaces, and a byte-order mark astray. */
static const char *const wide_spaces[] = {"\u00A0", "\u202F", "\u2009",
                                          "\u200B", "\u3000", "\uFEFF"};

static bool is_plain_space(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == '\x1A'; /* the last ends DOS files */
}

static size_t space_at_start(const char *text) {
    if (is_plain_space(*text) || *text == '\xA0') return 1; /* no-break, in a legacy code page */
    for (size_t i = 0; *text & 0x80 && i < COUNT_OF(wide_spaces); i++)
        if (text_prefix(text, wide_spaces[i])) return strlen(wide_spaces[i]);
    return 0;
}

static size_t space_at_end(const char *text, size_t length) {
    const char last = text[length - 1];
    if (is_plain_space(last)) return 1;
    if (last == '\xA0' && (length == 1 || !(text[length - 2] & 0x80))) return 1;
    for (size_t i = 0; last & 0x80 && i < COUNT_OF(wide_spaces); i++) {
        const size_t size = strlen(wide_spaces[i]);
        if (size <= length && !memcmp(text + length - size, wide_spaces[i], size)) return size;
    }
    return 0;
}

char *text_trim(char *text) {
    while (space_at_start(text)) text += space_at_start(text);
    size_t length = strlen(text);
    while (length > 0 && space_at_end(text, length)) length -= space_at_end(text, length);
    text[length] = '\0';
    return text;
}

size_t text_prefix(const char *text, const char *prefix) {
    const size_t length = strlen(prefix);
    return strncasecmp(text, prefix, length) == 0 ? length : 0;
}

short_text text_take_word(const char **words) {
    short_text out;
    const size_t length = strcspn(*words, " ");
    snprintf(out.text, sizeof out.text, "%.*s", (int)length, *words);
    *words += length + ((*words)[length] == ' ');
    return out;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

size_t text_distance(const char *a, const char *b) {
    enum { LONGEST = 64 };
    const size_t rows = strnlen(a, LONGEST), columns = strnlen(b, LONGEST);
    size_t d[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            d[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            d[i][j] = least(least(d[i - 1][j], d[i][j - 1]) + 1,
                            d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[rows][columns];
}

bool name_matches(const char *name, const char *patterns) {
    while (*patterns)
        if (fnmatch(text_take_word(&patterns).text, name, FNM_CASEFOLD) == 0) return true;
    return false;
}

short_text text_plain_name(const char *name) {
    short_text plain = {""};
    if (*name == '[' && strchr(name, ']')) name = strchr(name, ']') + 1;
    for (; *name && !strchr("([{", *name); name++)
        if (isalnum((unsigned char)*name)) APPEND(plain.text, "%c", tolower((unsigned char)*name));
    return plain;
}
