#include "io/sheet.h"

#include "io/cells.h"
#include "io/files.h"
#include "io/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LOOKAHEAD = 100 }; /* the header is among this many lines with text */
static const uint64_t max_table_bytes = UINT64_C(1) << 38;

typedef struct {
    char *text;
    long number;
} saved_line;

/* What the numbers read so far say of one decimal mark. */
typedef struct {
    bool certain;
    long doubtful_line;
    char doubtful[32];
} mark_evidence;

struct sheet {
    file_path path;
    text_reader *text;
    saved_line ahead[LOOKAHEAD];
    size_t saved, replayed;
    long line, header_line;
    int columns;
    mark_evidence marks[MARK_COMMA + 1];
    cells header, row;
};

/* Spreadsheets write #N/A, #DIV/0!, #NAME? or ##### for a value that they lack, in their user's
 * language. A row that starts with one is data, and must not vanish as a comment would. */
static bool starts_with_error_value(const char *line) {
    const size_t length = strcspn(line, ",;\t");
    if (length < 3 || !line[length + strspn(line + length, ",;\t ")]) return false;
    if (strcspn(line, " abcdefghijklmnopqrstuvwxyz") < length) return false;
    return strchr("!?#", line[length - 1]) ||
           (!isdigit((unsigned char)line[1]) && memchr(line, '/', length)) ||
           (length == 3 && text_prefix(line, "#NV"));
}

static const char *after_comment_mark(const char *line) {
    line += strspn(line, " \t");
    return *line == '#' && !starts_with_error_value(line) ? line + 1 : NULL;
}

static bool look_ahead(sheet *in, oc_error *error) {
    while (in->saved < LOOKAHEAD) {
        char *line;
        const read_result result = text_next_line(in->text, &line, error);
        if (result != READ_OK) return result == READ_END;
        if (!line[strspn(line, " \t,;")]) continue;
        /* Of a run of comments only the last can be a header. */
        if (in->saved && after_comment_mark(line) &&
            after_comment_mark(in->ahead[in->saved - 1].text))
            free(in->ahead[--in->saved].text);
        in->ahead[in->saved] = (saved_line){strdup(line), text_line_number(in->text)};
        if (!in->ahead[in->saved++].text) return out_of_memory(error);
    }
    return true;
}

typedef struct {
    size_t width, filled, numbers;
    bool comment, known;
} line_shape;

static line_shape shape_of(cells *row, const char *line, char separator, const char *known) {
    const char *comment = after_comment_mark(line);
    line_shape shape = {.comment = comment != NULL};
    cells_start(row, separator);
    if (cells_feed(row, comment ? comment : line)) return shape;
    shape.width = cells_width(row);
    for (size_t i = 0; i < shape.width; i++) {
        number ignored;
        shape.filled += *row->cell[i] != '\0';
        shape.numbers += number_parse(row->cell[i], &ignored);
        shape.known = shape.known || (known && strcasecmp(row->cell[i], known) == 0);
    }
    return shape;
}

/* A header has no numbers. Best is one with the known column, then one right above numbers, then
 * the widest, then one that is no comment. The list of shapes ends with an empty one. */
static size_t header_score(const line_shape *shape) {
    if (!shape->filled || shape->numbers) return 0;
    const line_shape *below = shape + 1;
    while (below->comment) below++;
    const bool leads_numbers = below->numbers && below->width >= shape->width;
    if (shape->comment && !leads_numbers) return 0;
    const size_t rank = 2 * (size_t)shape->known + leads_numbers;
    return 2 * (rank * (MAX_COLUMNS + 1) + shape->filled) + !shape->comment;
}

static bool find_header(sheet *in, const char *known, oc_error *error) {
    size_t best_score = 0, best = 0;
    char separator = ',';
    for (const char *candidate = ",;\t"; *candidate; candidate++) {
        line_shape shapes[LOOKAHEAD + 1] = {{0}};
        for (size_t i = 0; i < in->saved; i++)
            shapes[i] = shape_of(&in->row, in->ahead[i].text, *candidate, known);
        /* Stop at the first row of data, so that none is ever taken for a title. */
        for (size_t i = 0; i < in->saved; i++) {
            const line_shape here = shapes[i];
            if (!here.comment && here.numbers && here.width >= shapes[i + 1].width &&
                (here.numbers == here.filled || here.numbers > 2))
                break;
            const size_t score = header_score(&shapes[i]);
            if (score <= best_score) continue;
            best_score = score;
            best = i;
            separator = *candidate;
        }
    }
    if (!best_score)
        return refuse(error,
                      "%s:%ld: found \"%.60s\"; expected a header of column names above the data",
                      in->path.text, in->ahead[0].number, in->ahead[0].text);
    in->columns = (int)shape_of(&in->header, in->ahead[best].text, separator, NULL).width;
    in->header_line = in->ahead[best].number;
    in->replayed = best + 1;
    cells_start(&in->row, separator);
    return true;
}

static bool names_are_distinct(const sheet *in, oc_error *error) {
    for (int column = 0; column < in->columns; column++)
        if (*sheet_name(in, column) && sheet_find(in, sheet_name(in, column)) != column)
            return refuse(error, "%s:%ld: found the column \"%.60s\" twice; expected it once",
                          in->path.text, in->header_line, sheet_name(in, column));
    return true;
}

sheet *sheet_open(const char *path, const char *known_column, oc_error *error) {
    sheet *in = calloc(1, sizeof *in);
    if (!in) {
        out_of_memory(error);
        return NULL;
    }
    in->path = path_format("%s", path);
    in->text = text_open(in->path.text, max_table_bytes, error);
    cells_start(&in->row, ',');
    if (in->text && look_ahead(in, error) &&
        (!in->saved || (find_header(in, known_column, error) && names_are_distinct(in, error))))
        return in;
    sheet_close(in);
    return NULL;
}

void sheet_close(sheet *in) {
    if (!in) return;
    for (size_t i = 0; i < in->saved; i++) free(in->ahead[i].text);
    cells_release(&in->header);
    cells_release(&in->row);
    text_close(in->text);
    free(in);
}

int sheet_columns(const sheet *in) {
    return in->columns;
}

const char *sheet_name(const sheet *in, int column) {
    return in->header.cell[column];
}

int sheet_find(const sheet *in, const char *name) {
    for (int column = 0; column < in->columns; column++)
        if (strcasecmp(sheet_name(in, column), name) == 0) return column;
    return NO_COLUMN;
}

bool sheet_require(const sheet *in, const char *name, int *column, oc_error *error) {
    *column = sheet_find(in, name);
    if (*column != NO_COLUMN) return true;
    if (!in->columns) return refuse(error, "%s: the file is empty", in->path.text);
    char found[256] = "";
    for (int c = 0; c < in->columns; c++) APPEND(found, "%s%s", c ? ", " : "", sheet_name(in, c));
    return refuse(error, "%s:%ld: found the columns \"%s\"; expected one named \"%s\"",
                  in->path.text, in->header_line, found, name);
}

static read_result next_line(sheet *in, char **line, long *line_number, oc_error *error) {
    if (in->replayed < in->saved) {
        *line_number = in->ahead[in->replayed].number;
        *line = in->ahead[in->replayed++].text;
        return READ_OK;
    }
    const read_result result = text_next_line(in->text, line, error);
    *line_number = text_line_number(in->text);
    return result;
}

/* 1,200 needs other decimal commas and no decimal point. 1.200 is in doubt only among commas. */
static bool marks_are_settled(const sheet *in, oc_error *error) {
    const mark_evidence *comma = &in->marks[MARK_COMMA], *point = &in->marks[MARK_POINT];
    const mark_evidence *doubt = comma->certain && !point->certain ? point : comma;
    if (!doubt->doubtful_line) return true;
    return refuse(error,
                  "%s:%ld: found \"%s\", which is ambiguous: the mark may separate decimals or "
                  "thousands; expected one decimal mark throughout and no separator of thousands",
                  in->path.text, doubt->doubtful_line, doubt->doubtful);
}

static bool row_fits_header(const sheet *in, oc_error *error) {
    const size_t columns = (size_t)in->columns, width = cells_width(&in->row);
    if (in->row.count >= columns && width <= columns) return true;
    return refuse(error, "%s:%ld: found %zu cells, from \"%.40s\"; expected %zu, as in the header",
                  in->path.text, in->line, width > columns ? width : in->row.count, in->row.cell[0],
                  columns);
}

read_result sheet_next(sheet *in, oc_error *error) {
    for (;;) {
        char *line;
        long line_number;
        const read_result result = next_line(in, &line, &line_number, error);
        if (result == READ_FAILED) return result;
        if (result == READ_END && in->row.complete)
            return marks_are_settled(in, error) ? READ_END : READ_FAILED;
        if (in->row.complete) {
            if (after_comment_mark(line)) continue;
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

long sheet_line(const sheet *in) {
    return in->line;
}

const char *sheet_cell(const sheet *in, int column) {
    return in->row.cell[column];
}

bool sheet_number(sheet *in, int column, double *value) {
    number parsed;
    if (!number_parse(sheet_cell(in, column), &parsed)) return false;
    mark_evidence *mark = &in->marks[parsed.mark];
    if (!parsed.may_be_thousands) {
        mark->certain = true;
    } else if (!mark->doubtful_line) {
        mark->doubtful_line = in->line;
        APPEND(mark->doubtful, "%s", sheet_cell(in, column));
    }
    *value = parsed.value;
    return true;
}

bool sheet_finite(sheet *in, int column, double *value, oc_error *error) {
    if (sheet_number(in, column, value) && isfinite(*value)) return true;
    const char *cell = sheet_cell(in, column);
    if (!*cell)
        return refuse(error, "%s:%ld: column %s: found an empty cell; expected a number",
                      in->path.text, in->line, sheet_name(in, column));
    return refuse(error, "%s:%ld: column %s: found \"%.60s\"; expected a finite number",
                  in->path.text, in->line, sheet_name(in, column), cell);
}
