#include "io/cells.h"

#include <string.h>

void cells_start(cells *row, char separator) {
    cells_release(row);
    csv_init(&row->parser, CSV_STRICT | CSV_REPALL_NL);
    csv_set_delim(&row->parser, (unsigned char)separator);
    row->separator = separator;
    row->complete = true;
    row->count = 0;
}

void cells_release(cells *row) {
    if (row->parser.entry_buf) csv_free(&row->parser);
}

/* Takes one cell from libcsv, which sets this callback's signature. */
static void end_cell(void *text, size_t length, void *context) {
    cells *row = context;
    if (row->count == MAX_COLUMNS || length >= sizeof row->text - row->used) row->overflow = true;
    if (row->overflow) return;
    char *copy = row->text + row->used;
    if (length) memcpy(copy, text, length);
    copy[length] = '\0';
    row->used += length + 1;
    row->cell[row->count++] = text_trim(copy);
}

static void end_row(int ending, void *context) {
    (void)ending;
    ((cells *)context)->complete = true;
}

static bool parse(cells *row, const char *text, size_t length) {
    return csv_parse(&row->parser, text, length, end_cell, end_row, row) == length;
}

/* Parses a line whose cells are separated by blanks. It gives libcsv one space for each run of
 * blanks between two cells. */
static bool parse_words(cells *row, const char *line, bool quoted) {
    if (!quoted) line += strspn(line, " \t");
    while (*line) {
        size_t length = 0;
        for (; line[length] && (quoted || !strchr(" \t", line[length])); length++)
            quoted = quoted != (line[length] == '"');
        if (!parse(row, line, length)) return false;
        line += length + strspn(line + length, " \t");
        if (*line && !parse(row, " ", 1)) return false;
    }
    return true;
}

const char *cells_feed(cells *row, const char *line) {
    const bool quoted = !row->complete;
    if (row->complete) row->count = row->used = 0;
    row->complete = row->overflow = false;
    const bool parsed =
        row->separator == BLANKS ? parse_words(row, line, quoted) : parse(row, line, strlen(line));
    if (!parsed || !parse(row, "\n", 1))
        return csv_error(&row->parser) == CSV_EPARSE
                   ? "found a quote inside a cell; expected quotes only around a whole cell"
                   : "out of memory";
    if (row->overflow || csv_get_buffer_size(&row->parser) > MAX_LINE_BYTES)
        return "the row is past the limit of 4096 cells or 1 MiB; is a quote left open?";
    return NULL;
}

size_t cells_width(const cells *row) {
    size_t width = row->count;
    while (width > 0 && !*row->cell[width - 1]) width--;
    return width;
}
