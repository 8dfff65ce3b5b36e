/* Compares two tables whose rows are matched by name, such as checks.csv. Those are short, so
 * ACTUAL is held in memory. */
#include "app/compare/rows.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_MENTIONED = 3 };

typedef struct {
    cell *cells; /* in the order of EXPECTED's columns; the texts follow in the same block */
    bool matched;
} held_row;

typedef struct {
    held_row *rows;
    size_t count, next;
} held_table;

static cell *copy_row(const pairing *p) {
    size_t bytes = (size_t)p->count * sizeof(cell);
    for (const column *c = p->columns; c < p->columns + p->count; c++)
        if (c->in_actual != NO_COLUMN)
            bytes += strlen(table_reader_cell(p->actual.in, c->in_actual)) + 1;
    cell *cells = calloc(bytes + 1, 1);
    if (!cells) return NULL;
    char *text = (char *)(cells + p->count);
    for (int i = 0; i < p->count; i++) {
        if (p->columns[i].in_actual == NO_COLUMN) continue;
        cells[i] = cell_of(p->actual.in, p->columns[i].in_actual);
        const size_t size = strlen(cells[i].text) + 1;
        cells[i].text = memcpy(text, cells[i].text, size);
        text += size;
    }
    return cells;
}

static bool hold(pairing *p, held_table *held, oc_error *error) {
    size_t capacity = 0;
    while (table_reader_next(p->actual.in, error) == READ_OK) {
        if (held->count == capacity) {
            capacity = 2 * capacity + 64;
            held_row *rows = realloc(held->rows, capacity * sizeof *rows);
            if (!rows) return out_of_memory(error);
            held->rows = rows;
        }
        held->rows[held->count] = (held_row){.cells = copy_row(p)};
        if (!held->rows[held->count].cells) return out_of_memory(error);
        p->actual.rows = ++held->count;
    }
    return !error->status;
}

/* The length of a check's name without the unit in brackets at its end. A check still matches if
 * only its unit has changed. */
static size_t length_without_unit(const char *name) {
    const char *bracket = strrchr(name, '[');
    return bracket && bracket > name && name[strlen(name) - 1] == ']' ? (size_t)(bracket - 1 - name)
                                                                      : strlen(name);
}

/* The unmatched row of this name, or NULL. The search starts after the last match, where the next
 * one usually is. */
static held_row *find(held_table *held, const char *name) {
    const size_t length = length_without_unit(name);
    for (size_t tried = 0; tried < held->count; tried++) {
        held_row *row = &held->rows[held->next++ % held->count];
        const char *other = row->cells[0].text;
        if (other && !row->matched && length_without_unit(other) == length &&
            !strncmp(name, other, length))
            return row;
    }
    return NULL;
}

/* Whether a stored table's row is one that no driver writes now. None of these could fail: they are
 * a setting, a ratio that our set-up forces, and the drift of a run that takes no step. */
static bool is_retired(const char *name) {
    return text_prefix(name, "Particles in the run") ||
           text_prefix(name, "Table 1: unsplit residual at crossing 0.1 over that at 0.01") ||
           strstr(name, "langmuir_long_step: drift until Picard stops");
}

static bool match_rows(pairing *p, held_table *held, oc_error *error) {
    table_reader *expected = p->expected.in;
    bool all_there = true;
    for (; table_reader_next(expected, error) == READ_OK; p->expected.rows++) {
        const row_name name = {.key = table_reader_name(expected, 0),
                               .label = table_reader_cell(expected, 0)};
        held_row *row = find(held, name.label);
        if (!row && held->count && !is_retired(name.label)) {
            print_line("%s: the %s \"%s\" is missing", p->actual.path, name.key, name.label);
            all_there = false;
        }
        if (!row) continue;
        row->matched = true;
        for (int i = 1; i < p->count; i++)
            if (p->columns[i].in_actual != NO_COLUMN)
                column_compare(&p->columns[i], &name, cell_of(expected, i), row->cells[i]);
    }
    return all_there;
}

/* Prints a note on the rows that only ACTUAL has. It names the first few, and every one that has
 * failed. */
static void mention_new_rows(const pairing *p, const held_table *held) {
    const int verdict = table_reader_find(p->expected.in, "verdict");
    size_t count = 0, named = 0;
    for (const held_row *row = held->rows; row < held->rows + held->count; row++) {
        if (row->matched) continue;
        const bool failed = verdict != NO_COLUMN && row->cells[verdict].text &&
                            text_prefix(row->cells[verdict].text, "fail");
        if (count++ >= MOST_MENTIONED && !failed) continue;
        print_line("%s: note: new %s \"%s\"%s", p->actual.path, p->columns[0].name,
                   row->cells[0].text, failed ? ", which FAILS" : "");
        named++;
    }
    if (count > named) print_line("%s: note: %zu more new row(s)", p->actual.path, count - named);
}

bool rows_by_name(pairing *p, oc_error *error) {
    held_table held = {0};
    const bool all_there = hold(p, &held, error) && match_rows(p, &held, error);
    if (!error->status && !p->quiet && held.count) mention_new_rows(p, &held);
    for (size_t i = 0; i < held.count; i++) free(held.rows[i].cells);
    free(held.rows);
    return all_there;
}
