/* Compares two CSV files. It reads EXPECTED once for the size of each quantity, and then both
 * tables in step. */
#include "app/compare/compare.h"
#include "app/compare/limits.h"
#include "app/compare/rows.h"
#include "io/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

static bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* Raises *size to the value of a cell, if it has a finite one. */
static void measure(table_reader *in, int index, double *size) {
    double value;
    if (index != NO_COLUMN && table_reader_number(in, index, &value) && isfinite(value))
        *size = fmax(*size, fabs(value));
}

static bool measure_sizes(pairing *p, oc_error *error) {
    table_reader *in = table_reader_open(p->expected.path, "step", error);
    read_result result = READ_FAILED;
    while (in && table_reader_columns(in) == p->count &&
           (result = table_reader_next(in, error)) == READ_OK)
        for (int i = 0; i < p->count; i++) measure(in, i, &p->columns[i].size);
    table_reader_close(in);
    return result == READ_END || refuse(error, "%s changed while it was read", p->expected.path);
}

static int terms_column(const table_reader *in, const column *c) {
    return c->rule->terms ? table_reader_find(in, c->rule->terms) : NO_COLUMN;
}

/* Finds the size of the terms behind each column, from EXPECTED's `_terms` columns. If an older or
 * foreign EXPECTED lacks those, ACTUAL's serve. */
static bool measure_terms(pairing *p, oc_error *error) {
    int *borrowed = calloc((size_t)p->count + 1, sizeof *borrowed);
    if (!borrowed) return out_of_memory(error);
    bool borrows = false;
    for (int i = 0; i < p->count; i++) {
        const int own = terms_column(p->expected.in, &p->columns[i]);
        if (own != NO_COLUMN) p->columns[i].terms = p->columns[own].size;
        borrowed[i] = own == NO_COLUMN ? terms_column(p->actual.in, &p->columns[i]) : NO_COLUMN;
        p->columns[i].terms_are_borrowed = borrowed[i] != NO_COLUMN;
        borrows = borrows || borrowed[i] != NO_COLUMN;
    }
    table_reader *in = borrows && is_file(p->actual.path)
                           ? table_reader_open(p->actual.path, p->columns[0].name, error)
                           : NULL;
    while (in && table_reader_columns(in) == table_reader_columns(p->actual.in) &&
           table_reader_next(in, error) == READ_OK)
        for (int i = 0; i < p->count; i++) measure(in, borrowed[i], &p->columns[i].terms);
    table_reader_close(in);
    free(borrowed);
    return !error->status;
}

static bool by_place(const pairing *p) {
    return !table_reader_has_header(p->expected.in) || !table_reader_has_header(p->actual.in);
}

/* The index of the first column of data. It is 1 if the table starts with a column of row names,
 * which has no heading and which the other table may lack. */
static int first_place(const table_reader *in) {
    return table_reader_columns(in) && !*table_reader_name(in, 0);
}

/* The column of ACTUAL that goes with a column of EXPECTED, or NO_COLUMN. Columns pair up by name,
 * and in their order if they have no headings. */
static int find_partner(const pairing *p, int index) {
    const table_reader *expected = p->expected.in, *actual = p->actual.in;
    if (by_place(p)) {
        const int place = index - first_place(expected);
        return place >= 0 && place + first_place(actual) < table_reader_columns(actual)
                   ? place + first_place(actual)
                   : NO_COLUMN;
    }
    if (*table_reader_name(expected, index))
        return table_reader_find(actual, table_reader_name(expected, index));
    return index < table_reader_columns(actual) && !*table_reader_name(actual, index) ? index
                                                                                      : NO_COLUMN;
}

static void pair_columns(pairing *p) {
    const table_reader *expected = p->expected.in;
    const bool has_verdict = table_reader_find(expected, "verdict") != NO_COLUMN;
    for (int i = 0; i < p->count; i++) {
        column *c = &p->columns[i];
        c->in_actual = find_partner(p, i);
        c->name = !table_reader_has_header(expected) && c->in_actual != NO_COLUMN
                      ? table_reader_name(p->actual.in, c->in_actual)
                      : table_reader_name(expected, i);
        c->rule = rule_for(c->name, has_verdict);
    }
}

/* Whether ACTUAL may lack this column. Row names and the sizes of terms only serve the comparison,
 * and are not results. */
static bool may_be_missing(const pairing *p, const column *c) {
    return (c == p->columns && !*c->name) || name_matches(c->name, "*_terms");
}

static bool report_columns(const pairing *p) {
    const side *a = &p->actual;
    bool agree = true;
    for (const column *c = p->columns; c < p->columns + p->count; c++) {
        if (c->in_actual != NO_COLUMN) {
            agree = column_report(c, a->path, p->quiet) && agree;
        } else if (!may_be_missing(p, c)) {
            print_line("%s: column %s is missing", a->path, c->name);
            agree = false;
        }
    }
    for (int i = first_place(a->in); !p->quiet && i < table_reader_columns(a->in); i++) {
        bool paired = false;
        for (int j = 0; j < table_reader_columns(p->expected.in) && !paired; j++)
            paired = p->columns[j].in_actual == i;
        if (!paired) print_line("%s: note: extra column %s", a->path, table_reader_name(a->in, i));
    }
    return agree;
}

/* Prints a note if the two runs came apart as an unstable run does. It judges by the column that
 * leaves its limit first. */
static void mention_slow_parting(const pairing *p) {
    const column *first = NULL;
    for (const column *c = p->columns; c < p->columns + p->count; c++)
        if (c->differing && (!first || c->first.after_rows < first->first.after_rows)) first = c;
    if (!first || !column_parted_slowly(first) ||
        table_reader_find(p->expected.in, "particle") != NO_COLUMN)
        return;
    print_line(
        "%s: note: the runs agree to roundoff in the first %zu rows and then part slowly, "
        "passing the limit at %s. An unstable run does that whenever the rounding differs, as "
        "between vector levels; compare fewer steps",
        p->actual.path, first->rows_at_roundoff, first->first.row);
}

/* Leaves out of the comparison the columns that say which drivers caught each fault, since that
 * depends on how many were tried. checks.csv has the verdict. */
static void leave_matrix_out(pairing *p) {
    if (!name_matches(p->columns[0].name, "fault") ||
        table_reader_find(p->expected.in, "caught") != 1)
        return;
    while (p->count > 2 && !p->columns[p->count - 1].exact) p->count--;
}

static bool compare_opened(pairing *p, tolerances *given, comparison *total, oc_error *error) {
    p->count = table_reader_columns(p->expected.in);
    p->columns = calloc((size_t)p->count + 1, sizeof *p->columns);
    if (!p->columns) return out_of_memory(error);
    pair_columns(p);
    if (!measure_sizes(p, error) || !measure_terms(p, error)) return false;
    limits_set(p->columns, p->count, given);
    const bool named = p->count && name_matches(p->columns[0].name, "check claim fault") &&
                       p->columns[0].in_actual != NO_COLUMN;
    if (named) leave_matrix_out(p);
    const bool rows_agree = named ? rows_by_name(p, error) : rows_in_order(p, error);
    if (error->status) return false;
    const bool has_rows = p->expected.rows && p->actual.rows;
    if (!has_rows)
        print_line("%s: the table is empty", p->expected.rows ? p->actual.path : p->expected.path);
    total->tables++;
    total->differing += !(has_rows && report_columns(p) && rows_agree);
    mention_slow_parting(p);
    return true;
}

bool compare_tables(const char *expected, const char *actual, tolerances *given, comparison *total,
                    oc_error *error) {
    struct stat status;
    if (stat(expected, &status) == 0 && S_ISFIFO(status.st_mode))
        return refuse(error, "%s: found a pipe; expected a file, as EXPECTED is read twice",
                      expected);
    pairing p = {.expected = {.path = expected}, .actual = {.path = actual}, .quiet = given->quiet};
    p.expected.in = table_reader_open(expected, "step", error);
    const bool has_names = p.expected.in && table_reader_has_header(p.expected.in);
    if (p.expected.in)
        p.actual.in = table_reader_open(
            actual, has_names ? table_reader_name(p.expected.in, first_place(p.expected.in)) : NULL,
            error);
    const bool compared = p.actual.in && compare_opened(&p, given, total, error);
    table_reader_close(p.expected.in);
    table_reader_close(p.actual.in);
    free(p.columns);
    return compared;
}
