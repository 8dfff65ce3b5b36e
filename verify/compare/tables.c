/* Reads EXPECTED once for the size of each quantity, then both tables in step. */
#include "compare/column.h"
#include "compare/compare.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
    const char *path;
    sheet *in;
    int key;
    double label; /* the key's value in this row */
    read_result state;
    size_t rows, unmatched;
    double first_unmatched;
    long disorder_line;
} side;

typedef struct {
    side expected, actual;
    column *columns;
    int count;
} pairing;

static bool measure_sizes(pairing *p, oc_error *error) {
    sheet *in = sheet_open(p->expected.path, "step", error);
    read_result result = READ_FAILED;
    while (in && sheet_columns(in) == p->count && (result = sheet_next(in, error)) == READ_OK)
        for (int i = 0; i < p->count; i++) {
            double value;
            if (sheet_number(in, i, &value) && isfinite(value))
                p->columns[i].size = fmax(p->columns[i].size, fabs(value));
        }
    sheet_close(in);
    return result == READ_END || refuse(error, "%s changed while it was read", p->expected.path);
}

static void advance(side *s, oc_error *error) {
    const double before = s->label;
    s->state = sheet_next(s->in, error);
    if (s->state != READ_OK) return;
    s->label = (double)++s->rows;
    if (s->key != NO_COLUMN && !sheet_number(s->in, s->key, &s->label)) s->label = NAN;
    if (s->rows > 1 && s->label < before && !s->disorder_line) s->disorder_line = sheet_line(s->in);
}

static void skip(side *s, oc_error *error) {
    if (!s->unmatched++) s->first_unmatched = s->label;
    advance(s, error);
}

/* By step or particle number where both tables have one, else by place. */
static void choose_key(pairing *p) {
    const char *const keys[] = {"step", "particle"};
    p->expected.key = p->actual.key = NO_COLUMN;
    for (size_t i = 0; i < COUNT_OF(keys) && p->expected.key == NO_COLUMN; i++) {
        p->actual.key = sheet_find(p->actual.in, keys[i]);
        p->expected.key =
            p->actual.key == NO_COLUMN ? NO_COLUMN : sheet_find(p->expected.in, keys[i]);
    }
    if (p->expected.key == NO_COLUMN) p->actual.key = NO_COLUMN;
}

static void walk_rows(pairing *p, oc_error *error) {
    side *e = &p->expected, *a = &p->actual;
    advance(e, error);
    advance(a, error);
    while (!error->status && (e->state == READ_OK || a->state == READ_OK)) {
        if (a->state != READ_OK || (e->state == READ_OK && e->label < a->label)) {
            skip(e, error);
        } else if (e->state != READ_OK || a->label < e->label) {
            skip(a, error);
        } else {
            for (int i = 0; i < p->count; i++)
                if (p->columns[i].in_actual != NO_COLUMN)
                    column_compare(&p->columns[i], i, e->key, e->in, a->in);
            advance(e, error);
            advance(a, error);
        }
    }
}

static bool report_rows(const pairing *p) {
    const side *e = &p->expected, *a = &p->actual;
    const char *label = e->key == NO_COLUMN ? "row" : sheet_name(e->in, e->key);
    if (!e->rows || !a->rows) {
        printf("%s: the table is empty\n", e->rows ? a->path : e->path);
        return false;
    }
    if (!e->unmatched && !a->unmatched) return true;
    if (a->disorder_line || e->disorder_line) {
        const side *s = a->disorder_line ? a : e;
        printf("%s: rows are out of order, first at line %ld\n", s->path, s->disorder_line);
        return false;
    }
    if (e->unmatched)
        printf("%s: %zu row(s) missing, first %s %.15g\n", a->path, e->unmatched, label,
               e->first_unmatched);
    if (a->unmatched)
        printf("%s: %zu row(s) not expected, first %s %.15g\n", a->path, a->unmatched, label,
               a->first_unmatched);
    return false;
}

static bool report_columns(const pairing *p, bool quiet) {
    const side *a = &p->actual;
    bool agree = true;
    for (const column *c = p->columns; c < p->columns + p->count; c++) {
        if (c->in_actual == NO_COLUMN) printf("%s: column %s is missing\n", a->path, c->name);
        agree = c->in_actual != NO_COLUMN && column_report(c, a->path, quiet) && agree;
    }
    for (int i = 0; !quiet && i < sheet_columns(a->in); i++)
        if (sheet_find(p->expected.in, sheet_name(a->in, i)) == NO_COLUMN)
            printf("%s: note: extra column %s\n", a->path, sheet_name(a->in, i));
    return agree;
}

static bool compare_opened(pairing *p, tolerances *given, comparison *total, oc_error *error) {
    p->count = sheet_columns(p->expected.in);
    p->columns = calloc((size_t)p->count + 1, sizeof *p->columns);
    if (!p->columns) return out_of_memory(error);
    for (int i = 0; i < p->count; i++) {
        p->columns[i].name = sheet_name(p->expected.in, i);
        p->columns[i].in_actual = sheet_find(p->actual.in, p->columns[i].name);
    }
    if (!measure_sizes(p, error)) return false;
    for (int i = 0; i < p->count; i++)
        column_set_limit(&p->columns[i], p->columns, p->count, given);
    choose_key(p);
    walk_rows(p, error);
    if (error->status) return false;
    const bool rows_agree = report_rows(p);
    total->tables++;
    total->differing += !(p->actual.rows && report_columns(p, given->quiet) && rows_agree);
    return true;
}

bool compare_tables(const char *expected, const char *actual, tolerances *given, comparison *total,
                    oc_error *error) {
    struct stat status;
    if (stat(expected, &status) == 0 && S_ISFIFO(status.st_mode))
        return refuse(error, "%s: found a pipe; expected a file, as EXPECTED is read twice",
                      expected);
    pairing p = {.expected = {.path = expected}, .actual = {.path = actual}};
    p.expected.in = sheet_open(expected, "step", error);
    if (p.expected.in)
        p.actual.in = sheet_open(
            actual, sheet_columns(p.expected.in) ? sheet_name(p.expected.in, 0) : NULL, error);
    const bool compared = p.actual.in && compare_opened(&p, given, total, error);
    sheet_close(p.expected.in);
    sheet_close(p.actual.in);
    free(p.columns);
    return compared;
}
