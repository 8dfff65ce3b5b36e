#include "io/table_reader.h"

#include "io/files.h"
#include "io/layout.h"
#include "io/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const uint64_t max_table_bytes = UINT64_C(1) << 38;

/* What the numbers read so far say of one decimal mark. */
typedef struct {
    bool certain;
    long doubtful_line;
    char doubtful[32];
} mark_evidence;

struct table_reader {
    file_path path;
    text_reader *text;
    saved_line ahead[LOOKAHEAD];
    size_t saved, replayed;
    long line;
    bool percent_comments;
    layout form;
    mark_evidence marks[MARK_COMMA + 1];
    cells header, row;
    char place[MAX_COLUMNS][8]; /* the names of a table without a header */
};

static read_result read_as_utf8(const table_reader *in, char **line, oc_error *error) {
    const read_result result = text_next_line(in->text, line, error);
    if (result == READ_OK) *line = text_as_utf8(in->text, *line);
    return result;
}

/* Reads and keeps the first lines, from which the layout is found. A row of text may start with %,
 * so in CSV that sign marks comments only if the file opens with it. */
static bool look_ahead(table_reader *in, oc_error *error) {
    while (in->saved < LOOKAHEAD) {
        char *line;
        const read_result result = read_as_utf8(in, &line, error);
        if (result != READ_OK) return result == READ_END;
        if (!in->saved && line[strspn(line, " \t")] == '%') in->percent_comments = true;
        const char *comment = layout_comment(line, in->percent_comments);
        if (comment ? !comment[strspn(comment, " \t-=*_")] : !line[strspn(line, " \t,;")]) continue;
        /* Of a run of comments only the last can be a header. */
        if (in->saved && comment && in->ahead[in->saved - 1].comment)
            free(in->ahead[--in->saved].text);
        char *copy = strdup(line);
        if (!copy) return out_of_memory(error);
        in->ahead[in->saved++] = (saved_line){.text = copy,
                                              .number = text_line_number(in->text),
                                              .comment = comment ? copy + (comment - line) : NULL};
    }
    return true;
}

static bool find_layout(table_reader *in, const char *known, oc_error *error) {
    in->form = layout_find(in->ahead, in->saved, known, &in->row);
    const saved_line *header = in->form.header, *wide = in->form.too_wide;
    if (wide && (!header || in->form.columns < 2 || wide->number == header->number))
        return refuse(error, "%s:%ld: found more than %d columns; expected at most that many",
                      in->path.text, wide->number, MAX_COLUMNS);
    in->percent_comments = in->percent_comments || in->form.separator == BLANKS;
    cells_start(&in->row, in->form.separator);
    for (int c = 0; !header && c < table_reader_columns(in); c++) APPEND(in->place[c], "%d", c + 1);
    if (!header) return true;
    in->replayed = (size_t)(header - in->ahead) + 1;
    cells_start(&in->header, in->form.header_separator);
    return !cells_feed(&in->header, header->comment ? header->comment : header->text) ||
           out_of_memory(error);
}

/* The end of a message about a header that may be a title. */
static const char *title_advice(const table_reader *in) {
    _Static_assert(LOOKAHEAD == 100, "the message gives the number");
    return in->saved == LOOKAHEAD && !in->form.has_numbers
               ? ". No row of numbers is among the first 100 lines of text, where the header must "
                 "be; start the lines of a long title with #"
               : "";
}

static bool names_are_distinct(const table_reader *in, oc_error *error) {
    for (int column = 0; table_reader_has_header(in) && column < table_reader_columns(in); column++)
        if (*table_reader_name(in, column) &&
            table_reader_find(in, table_reader_name(in, column)) != column)
            return refuse(error, "%s:%ld: found the column \"%.60s\" twice; expected it once",
                          in->path.text, in->form.header->number, table_reader_name(in, column));
    return true;
}

table_reader *table_reader_open(const char *path, const char *known_column, oc_error *error) {
    table_reader *in = calloc(1, sizeof *in);
    if (!in) {
        out_of_memory(error);
        return NULL;
    }
    in->path = path_format("%s", path);
    in->text = text_open(in->path.text, max_table_bytes, error);
    cells_start(&in->row, ',');
    if (in->text && look_ahead(in, error) &&
        (!in->saved || (find_layout(in, known_column, error) && names_are_distinct(in, error))))
        return in;
    table_reader_close(in);
    return NULL;
}

void table_reader_close(table_reader *in) {
    if (!in) return;
    for (size_t i = 0; i < in->saved; i++) free(in->ahead[i].text);
    cells_release(&in->header);
    cells_release(&in->row);
    text_close(in->text);
    free(in);
}

int table_reader_columns(const table_reader *in) {
    return (int)in->form.columns;
}

bool table_reader_has_header(const table_reader *in) {
    return in->form.header != NULL;
}

const char *table_reader_name(const table_reader *in, int column) {
    if (!table_reader_has_header(in)) return in->place[column];
    if (!in->form.row_names) return in->header.cell[column];
    return column ? in->header.cell[column - 1] : "";
}

int table_reader_find(const table_reader *in, const char *name) {
    for (int column = 0; column < table_reader_columns(in); column++)
        if (strcasecmp(table_reader_name(in, column), name) == 0) return column;
    return NO_COLUMN;
}

bool table_reader_require(const table_reader *in, const char *name, int *column, oc_error *error) {
    return table_reader_require_all(in, &name, 1, column, error);
}

bool table_reader_require_all(const table_reader *in, const char *const *names, size_t count,
                              int *columns, oc_error *error) {
    char name[256] = "";
    for (size_t i = 0; i < count; i++) {
        if (!names[i]) continue;
        columns[i] = table_reader_find(in, names[i]);
        if (columns[i] == NO_COLUMN)
            APPEND(name, "%s\"%s\"", *name ? ", one named " : "", names[i]);
    }
    if (!*name) return true;
    if (!table_reader_columns(in)) return refuse(error, "%s: the file is empty", in->path.text);
    if (!table_reader_has_header(in))
        return refuse(error,
                      "%s: found no names for its %d columns; expected a header above the data, "
                      "with one named %s (a comment must have one word for each column)%s",
                      in->path.text, table_reader_columns(in), name, title_advice(in));
    char found[256] = "";
    for (int c = 0; c < table_reader_columns(in); c++)
        APPEND(found, "%s%s", c ? ", " : "", table_reader_name(in, c));
    return refuse(error, "%s:%ld: found the columns \"%s\"; expected one named %s%s", in->path.text,
                  in->form.header->number, found, name, title_advice(in));
}

static read_result next_line(table_reader *in, char **line, long *line_number, oc_error *error) {
    if (in->replayed < in->saved) {
        *line_number = in->ahead[in->replayed].number;
        *line = in->ahead[in->replayed++].text;
        return READ_OK;
    }
    const read_result result = read_as_utf8(in, line, error);
    *line_number = text_line_number(in->text);
    return result;
}

/* Refuses a file with a number whose mark may separate decimals or thousands. 1,200 is accepted
 * only if the file has other decimal commas and no decimal point. 1.200 is in doubt only if the
 * file has decimal commas. */
static bool marks_are_settled(const table_reader *in, oc_error *error) {
    const mark_evidence *comma = &in->marks[MARK_COMMA], *point = &in->marks[MARK_POINT];
    const mark_evidence *doubt = comma->certain && !point->certain ? point : comma;
    if (!doubt->doubtful_line) return true;
    return refuse(error,
                  "%s:%ld: found \"%s\", which is ambiguous: the mark may separate decimals or "
                  "thousands; expected one decimal mark throughout and no separator of thousands",
                  in->path.text, doubt->doubtful_line, doubt->doubtful);
}

static bool row_fits_header(const table_reader *in, oc_error *error) {
    const size_t columns = in->form.columns, width = cells_width(&in->row);
    if (in->row.count >= columns && width <= columns) return true;
    return refuse(error, "%s:%ld: found %zu cells, from \"%.40s\"; expected %zu, as in the %s%s",
                  in->path.text, in->line, width > columns ? width : in->row.count, in->row.cell[0],
                  columns, table_reader_has_header(in) ? "header" : "first row", title_advice(in));
}

read_result table_reader_next(table_reader *in, oc_error *error) {
    for (;;) {
        char *line;
        long line_number;
        const read_result result = next_line(in, &line, &line_number, error);
        if (result == READ_FAILED) return result;
        if (result == READ_END && in->row.complete)
            return marks_are_settled(in, error) ? READ_END : READ_FAILED;
        if (in->row.complete) {
            if (layout_comment(line, in->percent_comments)) continue;
            in->line = line_number;
        }
        const char *fault = result == READ_END ? "found an opening quote; expected a closing one"
                                               : cells_feed(&in->row, line);
        if (fault) {
            (void)refuse(error, "%s:%ld: %s", in->path.text, in->line, fault);
            return READ_FAILED;
        }
        if (in->row.complete && cells_width(&in->row))
            return row_fits_header(in, error) ? READ_OK : READ_FAILED;
    }
}

long table_reader_line(const table_reader *in) {
    return in->line;
}

const char *table_reader_cell(const table_reader *in, int column) {
    return in->row.cell[column];
}

bool table_reader_number(table_reader *in, int column, double *value) {
    number parsed;
    if (!number_parse(table_reader_cell(in, column), &parsed)) return false;
    mark_evidence *mark = &in->marks[parsed.mark];
    if (!parsed.may_be_thousands) {
        mark->certain = true;
    } else if (!mark->doubtful_line) {
        mark->doubtful_line = in->line;
        APPEND(mark->doubtful, "%s", table_reader_cell(in, column));
    }
    *value = parsed.value;
    return true;
}

bool table_reader_finite(table_reader *in, int column, double *value, oc_error *error) {
    if (table_reader_number(in, column, value) && isfinite(*value)) return true;
    const char *cell = table_reader_cell(in, column);
    if (!*cell)
        return refuse(error, "%s:%ld: column %s: found an empty cell; expected a number",
                      in->path.text, in->line, table_reader_name(in, column));
    return refuse(error, "%s:%ld: column %s: found \"%.60s\"; expected a finite number",
                  in->path.text, in->line, table_reader_name(in, column), cell);
}
