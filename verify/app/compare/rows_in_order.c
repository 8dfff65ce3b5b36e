#include "app/compare/rows.h"

#include "io/number.h"

#include <math.h>
#include <stdio.h>

typedef struct {
    side *table;
    int key;
    long double label; /* the key's value in this row */
    read_result state;
    size_t unmatched;
    long double first_unmatched;
    long disorder_line;
} cursor;

static void advance(cursor *c, oc_error *error) {
    table_reader *in = c->table->in;
    const long double before = c->label;
    c->state = table_reader_next(in, error);
    if (c->state != READ_OK) return;
    c->label = (double)++c->table->rows;
    double value;
    if (c->key != NO_COLUMN)
        c->label = table_reader_number(in, c->key, &value)
                       ? number_in_full(table_reader_cell(in, c->key), value)
                       : NAN;
    if (c->table->rows > 1 && c->label < before && !c->disorder_line)
        c->disorder_line = table_reader_line(in);
}

static void skip(cursor *c, oc_error *error) {
    if (!c->unmatched++) c->first_unmatched = c->label;
    advance(c, error);
}

static void choose_key(cursor *e, cursor *a) {
    const char *const keys[] = {"step", "particle"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        e->key = table_reader_find(e->table->in, keys[i]);
        a->key = table_reader_find(a->table->in, keys[i]);
        if (e->key != NO_COLUMN && a->key != NO_COLUMN) return;
    }
    e->key = a->key = NO_COLUMN;
}

static void compare_row(pairing *p, int key) {
    table_reader *expected = p->expected.in, *actual = p->actual.in;
    const row_name row = key == NO_COLUMN ? (row_name){.line = table_reader_line(actual)}
                                          : (row_name){.key = table_reader_name(expected, key),
                                                       .label = table_reader_cell(expected, key)};
    for (int i = 0; i < p->count; i++)
        if (p->columns[i].in_actual != NO_COLUMN)
            column_compare(&p->columns[i], &row, cell_of(expected, i),
                           cell_of(actual, p->columns[i].in_actual));
}

static bool report(const cursor *e, const cursor *a) {
    const char *label = e->key == NO_COLUMN ? "row" : table_reader_name(e->table->in, e->key);
    if (!e->unmatched && !a->unmatched) return true;
    if (!e->table->rows || !a->table->rows) return false;
    if (a->disorder_line || e->disorder_line) {
        const cursor *c = a->disorder_line ? a : e;
        print_line("%s: rows are out of order, first at line %ld", c->table->path,
                   c->disorder_line);
        return false;
    }
    if (e->unmatched)
        print_line("%s: %zu row(s) missing, first %s %.20Lg", a->table->path, e->unmatched, label,
                   e->first_unmatched);
    if (a->unmatched)
        print_line("%s: %zu row(s) not expected, first %s %.20Lg", a->table->path, a->unmatched,
                   label, a->first_unmatched);
    return false;
}

bool rows_in_order(pairing *p, oc_error *error) {
    cursor e = {.table = &p->expected}, a = {.table = &p->actual};
    choose_key(&e, &a);
    advance(&e, error);
    advance(&a, error);
    while (!error->status && (e.state == READ_OK || a.state == READ_OK)) {
        if (a.state != READ_OK || (e.state == READ_OK && e.label < a.label)) {
            skip(&e, error);
        } else if (e.state != READ_OK || a.label < e.label) {
            skip(&a, error);
        } else {
            compare_row(p, e.key);
            advance(&e, error);
            advance(&a, error);
        }
    }
    return !error->status && report(&e, &a);
}
