#include "app/compare/column.h"

#include "io/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

cell cell_of(table_reader *in, int index) {
    cell c = {.text = table_reader_cell(in, index)};
    c.numeric = table_reader_number(in, index, &c.value);
    return c;
}

static bool is_plain_integer(const char *text) {
    return !text[strspn(text, "+-0123456789")];
}

/* The distance between two numbers, with the digits of whole numbers that a double lacks. */
static double distance_in_full(const column *c, cell expected, cell actual) {
    if (c->rule->kind != RULE_LABEL &&
        !(is_plain_integer(expected.text) && is_plain_integer(actual.text)))
        return 0;
    return (double)fabsl(number_in_full(actual.text, actual.value) -
                         number_in_full(expected.text, expected.value));
}

/* The distance between two cells, which is 0 if they agree. NaN, an infinity and text each agree
 * only with the same. */
static double distance_of(column *c, cell expected, cell actual) {
    const double e = expected.value, a = actual.value;
    if (c->is_idle) return 0;
    if (c->rule->kind == RULE_REPORTED && !c->by_row && !(expected.numeric && actual.numeric))
        return 0;
    /* In a stored schemes.csv, a scheme that an earlier release called "unknown" may have a name
     * now. It must still conserve charge. */
    if (!c->exact && !strcmp(expected.text, "unknown") && !strcmp(c->name, "scheme"))
        return strcmp(actual.text, "none") ? 0 : INFINITY;
    if (!expected.numeric || !actual.numeric)
        return strcmp(expected.text, actual.text) ? INFINITY : 0;
    if (!isfinite(e) || !isfinite(a)) return e == a || (isnan(e) && isnan(a)) ? 0 : INFINITY;
    if (c->rows_at_roundoff == c->rows && fabs(a - e) <= 1e-3 * c->limit) c->rows_at_roundoff++;
    c->rows++;
    c->expected_sum += fabs(e);
    c->actual_sum += fabs(a);
    c->actual_size = fmax(c->actual_size, fabs(a));
    if (c->exact && !signbit(e) != !signbit(a)) return fmax(fabs(a - e), 0x1p-1074);
    const double distance = a == e ? distance_in_full(c, expected, actual) : fabs(a - e);
    return c->by_row && distance > c->limit ? distance : 0;
}

void column_compare(column *c, const row_name *row, cell expected, cell actual) {
    const size_t rows_before = c->rows;
    const double distance = distance_of(c, expected, actual);
    if (distance == 0) return;
    if (c->differing++ && distance <= c->worst.distance) return;
    c->worst = (mismatch){.distance = distance, .after_rows = rows_before};
    if (row->key)
        APPEND(c->worst.row, "%s %s", row->key, row->label);
    else
        APPEND(c->worst.row, "line %ld", row->line);
    APPEND(c->worst.expected, "%s", expected.text);
    APPEND(c->worst.actual, "%s", actual.text);
    if (c->differing == 1) c->first = c->worst;
}

/* Whether a column's difference grew from roundoff as an instability makes it grow. A steady error
 * grows as a low power of the step, and so would have passed a thousandth of the limit an eighth of
 * the way there. A sudden error jumps far over the limit. */
bool column_parted_slowly(const column *c) {
    const size_t close = c->rows_at_roundoff, within = c->first.after_rows;
    return c->differing && c->first.distance <= 10 * c->limit && close >= 4 &&
           8 * close >= within && within >= close + 3;
}

static void print_mismatch(const char *which, const mismatch *m) {
    printf("    %s at %s: expected %s, actual %s", which, m->row,
           *m->expected ? m->expected : "an empty cell", *m->actual ? m->actual : "an empty cell");
    if (isfinite(m->distance)) printf(", off by %.3g", m->distance);
    putchar('\n');
}

static bool report_mean(const column *c, const char *file, bool quiet) {
    const double expected = c->expected_sum / (double)c->rows,
                 actual = c->actual_sum / (double)c->rows;
    const double most = (1 + c->rule->rtol) * expected + c->rule->floor;
    const bool too_few = c->rule->kind == RULE_COUNT &&
                         (actual == 0 || expected > (1 + c->rule->rtol) * actual + c->rule->floor);
    if (actual > most)
        print_line("%s: column %s is clearly worse: mean %.4g, expected %.4g; the limit is %.4g",
                   file, c->name, actual, expected, most);
    else if (too_few)
        print_line("%s: column %s has fallen: mean %.4g, expected %.4g", file, c->name, actual,
                   expected);
    else if (!quiet && fmax(actual, expected) > c->rule->floor &&
             fabs(actual - expected) > 1e-3 * expected) /* what four digits can show */
        print_line("%s: note: the mean of %s is %.4g, and was %.4g", file, c->name, actual,
                   expected);
    return actual <= most && !too_few;
}

bool column_report(const column *c, const char *file, bool quiet) {
    if (c->differing) {
        print_line("%s: column %s differs in %zu row%s; the limit is %.3g", file, c->name,
                   c->differing, c->differing == 1 ? "" : "s", c->limit);
        print_mismatch("first", &c->first);
        print_mismatch("worst", &c->worst);
        return false;
    }
    if (c->noise_only && c->actual_size > 0 && c->size > 1e6 * c->actual_size) {
        print_line("%s: column %s has fallen: at most %.3g, expected %.3g", file, c->name,
                   c->actual_size, c->size);
        return false;
    }
    const bool by_mean = c->rule->kind == RULE_EFFORT || c->rule->kind == RULE_COUNT;
    return c->by_row || !by_mean || c->expected_sum == c->actual_sum || report_mean(c, file, quiet);
}
