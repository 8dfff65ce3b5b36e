#include "io/text.h"

#include <ctype.h>
#include <errno.h>
#include <fnmatch.h>
#include <iconv.h>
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
    bool after_return, is_wide;
    iconv_t decoder;
    char *recoded;              /* the last line of text_as_utf8() */
    size_t waiting, at, filled; /* bytes in `raw`; and the place and the end in `decoded` */
    char raw[1 << 16], decoded[1 << 17];
    char line[MAX_LINE_BYTES + 8];
};

static void read_raw(text_reader *r) {
    const size_t room = r->bytes > r->max_bytes ? 0 : sizeof r->raw - r->waiting;
    const size_t count = fread(r->raw + r->waiting, 1, room, r->file);
    r->bytes += count;
    r->waiting += count;
}

/* Recognises UTF-16 and UTF-32 by their zero bytes, and returns NULL for an encoding of single
 * bytes. In UTF-32 the top byte of every character is zero. In UTF-16 that is so for digits, commas
 * and line ends, which are ASCII in any language. */
static const char *encoding_by_zero_bytes(const char *bytes, size_t count) {
    size_t zeros[4] = {0};
    for (size_t i = 0; i < count; i++) zeros[i % 4] += !bytes[i];
    const size_t fours = count / 4, even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
    if (fours && zeros[3] == fours && 2 * zeros[2] > fours && zeros[0] < fours) return "UTF-32LE";
    if (fours && zeros[0] == fours && 2 * zeros[1] > fours && zeros[3] < fours) return "UTF-32BE";
    const size_t enough = 2 + count / 64; /* more than a damaged file of single bytes has */
    return odd >= enough + 4 * even ? "UTF-16LE" : even >= enough + 4 * odd ? "UTF-16BE" : NULL;
}

/* Finds a file's encoding from its byte-order mark, which it drops, or else from its zero bytes. */
static const char *detect_encoding(text_reader *r) {
    static const struct {
        const char *mark;
        size_t length;
        const char *encoding;
    } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"},
                 {"\xEF\xBB\xBF", 3, NULL}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (r->waiting >= marks[i].length && !memcmp(r->raw, marks[i].mark, marks[i].length)) {
            r->waiting -= marks[i].length;
            memmove(r->raw, r->raw + marks[i].length, r->waiting);
            return marks[i].encoding;
        }
    return encoding_by_zero_bytes(r->raw, r->waiting);
}

static bool start_decoding(text_reader *r, oc_error *error) {
    const char *encoding = detect_encoding(r);
    if (!encoding) return true;
    r->decoder = iconv_open("UTF-8", encoding);
    r->is_wide = (intptr_t)r->decoder != -1;
    return r->is_wide ||
           refuse(error, "%s: this system cannot read %s; save it as UTF-8", r->path, encoding);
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
    if (r->file) read_raw(r);
    bool usable;
    if (!r->file || ferror(r->file))
        usable = refuse(error, "%s: cannot read: %s", path, strerror(errno));
    else if (fstat(fileno(r->file), &status) == 0 && (uint64_t)status.st_size > max_bytes)
        usable = too_large(r, error);
    else
        usable = start_decoding(r, error);
    if (usable) return r;
    text_close(r);
    return NULL;
}

void text_close(text_reader *reader) {
    if (reader && reader->file) fclose(reader->file);
    if (reader && reader->is_wide) iconv_close(reader->decoder);
    if (reader) free(reader->recoded);
    free(reader);
}

/* Reads and decodes more of the file. Bytes that cannot be decoded stay in `raw`: they are part of
 * a character, or invalid. */
static void refill(text_reader *r) {
    char *in = r->raw, *out = r->decoded;
    size_t room = sizeof r->decoded;
    read_raw(r);
    if (r->is_wide) {
        iconv(r->decoder, &in, &r->waiting, &out, &room);
        memmove(r->raw, in, r->waiting);
    } else {
        room -= r->waiting;
        memcpy(out, in, r->waiting);
        r->waiting = 0;
    }
    r->at = 0;
    r->filled = sizeof r->decoded - room;
}

static int next_byte(text_reader *r) {
    if (r->at == r->filled) refill(r);
    if (r->at < r->filled) return (unsigned char)r->decoded[r->at++];
    return r->waiting ? BROKEN : END_OF_FILE;
}

static bool line_is_sound(const text_reader *r, int last, size_t length, oc_error *error) {
    if (ferror(r->file)) return refuse(error, "%s: cannot read: %s", r->path, strerror(errno));
    if (r->bytes > r->max_bytes) return too_large(r, error);
    if (length > MAX_LINE_BYTES)
        return refuse(error, "%s:%ld: the line is longer than the limit of %d bytes", r->path,
                      r->line_number, MAX_LINE_BYTES);
    if (last == BROKEN)
        return refuse(error, "%s:%ld: found broken Unicode; expected a text file", r->path,
                      r->line_number);
    if (last == 0)
        return refuse(error,
                      "%s:%ld: found a zero byte; expected a text file. If its encoding is UTF-16 "
                      "or UTF-32, save it as UTF-8",
                      r->path, r->line_number);
    return true;
}

read_result text_next_line(text_reader *reader, char **line, oc_error *error) {
    size_t length = 0;
    int c = next_byte(reader);
    if (c == '\n' && reader->after_return) c = next_byte(reader);
    for (; c > 0 && c != '\n' && c != '\r' && length <= MAX_LINE_BYTES; c = next_byte(reader))
        reader->line[length++] = (char)c;
    reader->after_return = c == '\r';
    reader->line[length] = '\0';
    reader->line_number++;
    *line = reader->line;
    if (!line_is_sound(reader, c, length, error)) return READ_FAILED;
    return c == END_OF_FILE && length == 0 ? READ_END : READ_OK;
}

static bool is_utf8(const char *text) {
    for (const unsigned char *at = (const unsigned char *)text; *at;) {
        const unsigned char first = *at++;
        if (first < 0x80) continue;
        if (first < 0xC2 || first > 0xF4) return false;
        for (int left = 1 + (first >= 0xE0) + (first >= 0xF0); left > 0; left--)
            if ((*at++ & 0xC0) != 0x80) return false;
    }
    return true;
}

char *text_as_utf8(text_reader *reader, char *line) {
    if (is_utf8(line)) return line;
    size_t length = strlen(line) + 1, room = 3 * length;
    free(reader->recoded);
    char *in = line, *out = reader->recoded = malloc(room);
    iconv_t decoder = iconv_open("UTF-8", "WINDOWS-1252");
    if ((intptr_t)decoder == -1) return line;
    const bool recoded = out && iconv(decoder, &in, &length, &out, &room) != (size_t)-1;
    iconv_close(decoder);
    return recoded ? reader->recoded : line;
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
