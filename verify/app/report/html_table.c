#include "app/report/html_table.h"

#include "app/columns.h"
#include "io/cells.h"
#include "io/table_reader.h"

#include <math.h>
#include <string.h>

enum { MOST_ACROSS = 8, MOST_UNFOLDED = 12 };

void html_text(FILE *page, const char *text) {
    for (; *text; text++)
        if (strchr("&<>\"'", *text))
            fprintf(page, "&#%d;", *text);
        else
            fputc(*text, page);
}

/* Opens a CSV file and reads its first row. Returns NULL if it has none. */
static table_reader *open_at_first_row(const char *csv) {
    oc_error ignored = {0};
    table_reader *in = table_reader_open(csv, NULL, &ignored);
    if (in && table_reader_next(in, &ignored) == READ_OK) return in;
    table_reader_close(in);
    return NULL;
}

static bool next_row(table_reader *in) {
    oc_error ignored = {0};
    return table_reader_next(in, &ignored) == READ_OK;
}

table_shape html_table_shape(const char *csv) {
    table_reader *in = open_at_first_row(csv);
    if (!in) return (table_shape){0};
    table_shape shape = {.rows = 1,
                         .columns = table_reader_columns(in),
                         .has_verdicts = table_reader_find(in, "verdict") != NO_COLUMN};
    while (next_row(in)) shape.rows++;
    table_reader_close(in);
    return shape;
}

static void write_cell(FILE *page, table_reader *in, int column, bool among_numbers) {
    const char *text = table_reader_cell(in, column);
    double value;
    if (!table_reader_number(in, column, &value)) {
        const bool verdict = !strcmp(text, "pass") || !strcmp(text, "fail");
        fprintf(page, "<td class=\"%s\">",
                verdict             ? text
                : among_numbers     ? "number"
                : strlen(text) > 24 ? "prose"
                                    : "word");
        html_text(page, text);
        fputs("</td>", page);
    } else if (isnan(value)) {
        fputs("<td class=\"number\">&ndash;</td>", page);
    } else {
        fprintf(page, "<td class=\"%s\">%.*g</td>", among_numbers ? "number" : "word",
                fabs(value) < 1e-3 || fabs(value) >= 1e6 ? 3
                : value == floor(value)                  ? 6
                                                         : 4,
                value);
    }
}

static void write_heading(FILE *page, const table_reader *in, int column, const char *attributes) {
    const char *const name = table_reader_name(in, column), *const words = heading_of(name);
    fprintf(page, "<th %s title=\"", attributes);
    html_text(page, name);
    fputs("\">", page);
    html_text(page, words ? words : name);
    fputs("</th>", page);
}

/* Marks the columns that have a cell which is not a number. A column is aligned as numbers only if
 * all its cells are numbers. */
static void find_words(const char *csv, bool has_words[MAX_COLUMNS]) {
    table_reader *in = open_at_first_row(csv);
    double ignored;
    for (bool more = in != NULL; more; more = next_row(in))
        for (int column = 0; column < table_reader_columns(in); column++)
            has_words[column] |= !table_reader_number(in, column, &ignored);
    table_reader_close(in);
}

static void write_upright(FILE *page, const char *csv) {
    bool has_words[MAX_COLUMNS] = {0};
    find_words(csv, has_words);
    table_reader *in = open_at_first_row(csv);
    fputs("<div class=\"scroll\"><table>\n<tr>", page);
    for (int column = 0; in && column < table_reader_columns(in); column++)
        write_heading(page, in, column,
                      has_words[column] ? "scope=\"col\"" : "scope=\"col\" class=\"number\"");
    for (bool more = in != NULL; more; more = next_row(in)) {
        fputs("</tr>\n<tr>", page);
        for (int column = 0; column < table_reader_columns(in); column++)
            write_cell(page, in, column, !has_words[column]);
    }
    fputs("</tr>\n</table></div>\n", page);
    table_reader_close(in);
}

/* Writes MOST_ACROSS rows of a CSV file, from `first` on, as the columns of a table. */
static void write_sideways(FILE *page, const char *csv, int columns, int first) {
    fputs("<div class=\"scroll\"><table class=\"sideways\">\n", page);
    for (int column = 0; column < columns; column++) {
        table_reader *in = open_at_first_row(csv);
        fputs("<tr>", page);
        if (in) write_heading(page, in, column, "scope=\"row\"");
        bool more = in != NULL;
        for (int row = 0; more && row < first + MOST_ACROSS; row++, more = next_row(in))
            if (row >= first) write_cell(page, in, column, true);
        fputs("</tr>\n", page);
        table_reader_close(in);
    }
    fputs("</table></div>\n", page);
}

void html_table_body(FILE *page, const char *csv, table_shape shape) {
    const bool folded = shape.rows > MOST_UNFOLDED && !shape.has_verdicts;
    if (folded) fprintf(page, "<details><summary>Show the %d cases</summary>\n", shape.rows);
    if (shape.columns <= MOST_ACROSS)
        write_upright(page, csv);
    else
        for (int first = 0; first < shape.rows; first += MOST_ACROSS)
            write_sideways(page, csv, shape.columns, first);
    if (folded) fputs("</details>\n", page);
}
