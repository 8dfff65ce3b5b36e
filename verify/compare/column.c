#include "compare/column.h"

#include "io/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static double size_among(const column *all, int count, const char *patterns) {
    double size = 0;
    for (int i = 0; patterns && i < count; i++)
        if (name_matches(all[i].name, patterns)) size = fmax(size, all[i].size);
    return size;
}

void column_set_limit(column *c, const column *all, int count, tolerances *given) {
    const column_rule *r = c->rule = rule_for(c->name);
    const tolerance_override *rtol = tolerances_find(given, c->name, true);
    const tolerance_override *atol = tolerances_find(given, c->name, false);
    const bool named = (rtol && rtol->column_length) || (atol && atol->column_length);
    const bool summarised = r->kind == RULE_STATISTIC || r->kind == RULE_REPORTED;
    const bool label = r->kind == RULE_VALUE && r->rtol == 0;
    c->exact = given->exact;
    c->by_row = given->exact || named || !summarised;
    if (given->exact || (label && !named)) return;
    const double energy = r->per_energy ? size_among(all, count, "total_energy") : 0;
    c->floor = energy > 0 ? r->floor * energy : r->floor;
    /* A residual that is all noise shows its own roundoff level better than any estimate. */
    if (r->kind == RULE_RESIDUAL && c->size <= 100 * c->floor)
        c->floor = fmax(c->floor, 10 * c->size);
    const double size = fmax(c->size, size_among(all, count, r->sized_by));
    c->limit = (rtol         ? rtol->value
                : summarised ? 0
                             : r->rtol) *
                   size +
               (atol         ? atol->value
                : summarised ? 0
                             : c->floor);
}

/* 0 if the cells agree. NaN, an infinity and text each agree only with the same. */
static double distance_of(column *c, int index, sheet *expected, sheet *actual) {
    double e, a;
    if (!sheet_number(expected, index, &e) || !sheet_number(actual, c->in_actual, &a))
        return strcmp(sheet_cell(expected, index), sheet_cell(actual, c->in_actual)) ? INFINITY : 0;
    if (!isfinite(e) || !isfinite(a)) return e == a || (isnan(e) && isnan(a)) ? 0 : INFINITY;
    c->rows++;
    c->expected_sum += fabs(e);
    c->actual_sum += fabs(a);
    if (c->exact && !signbit(e) != !signbit(a)) return fmax(fabs(a - e), 0x1p-1074);
    return c->by_row && fabs(a - e) > c->limit ? fabs(a - e) : 0;
}

void column_compare(column *c, int index, int key, sheet *expected, sheet *actual) {
    const double distance = distance_of(c, index, expected, actual);
    if (distance == 0) return;
    if (c->differing++ && distance <= c->worst.distance) return;
    c->worst = (mismatch){.distance = distance};
    if (key == NO_COLUMN)
        APPEND(c->worst.row, "line %ld", sheet_line(actual));
    else
        APPEND(c->worst.row, "%s %s", sheet_name(expected, key), sheet_cell(expected, key));
    APPEND(c->worst.expected, "%s", sheet_cell(expected, index));
    APPEND(c->worst.actual, "%s", sheet_cell(actual, c->in_actual));
    if (c->differing == 1) c->first = c->worst;
}

static void print_mismatch(const char *which, const mismatch *m) {
    printf("    %s at %s: expected %s, actual %s", which, m->row,
           *m->expected ? m->expected : "an empty cell", *m->actual ? m->actual : "an empty cell");
    if (isfinite(m->distance)) printf(", off by %.3g", m->distance);
    putchar('\n');
}

bool column_report(const column *c, const char *file, bool quiet) {
    if (c->differing) {
        printf("%s: column %s differs in %zu row%s; the limit is %.3g\n", file, c->name,
               c->differing, c->differing == 1 ? "" : "s", c->limit);
        print_mismatch("first", &c->first);
        print_mismatch("worst", &c->worst);
        return false;
    }
    if (c->by_row || c->rule->kind != RULE_STATISTIC || c->expected_sum == c->actual_sum)
        return true;
    const double expected = c->expected_sum / (double)c->rows,
                 actual = c->actual_sum / (double)c->rows;
    const double limit = (1 + c->rule->rtol) * expected + c->floor;
    if (actual > limit)
        printf("%s: column %s is clearly worse: mean %.4g, expected %.4g; the limit is %.4g\n",
               file, c->name, actual, expected, limit);
    else if (!quiet && fmax(actual, expected) > c->floor &&
             fabs(actual - expected) > 1e-3 * expected) /* what four digits can show */
        printf("%s: note: the mean of %s is %.4g, and was %.4g\n", file, c->name, actual, expected);
    return actual <= limit;
}
