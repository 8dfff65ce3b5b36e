#include "app/compare/limits.h"

#include "io/text.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* The length of a name without its ending, if it has that of a component: vx, Ay, E_mode_re. */
static size_t stem_of(const char *name, bool *is_component) {
    const char *const endings[] = {"x", "y", "z", "_re", "_im", "_abs"};
    const size_t length = strlen(name);
    *is_component = true;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (length >= strlen(endings[i]) &&
            !strcasecmp(name + length - strlen(endings[i]), endings[i]))
            return length - strlen(endings[i]);
    *is_component = false;
    return length;
}

/* The size of the whole vector or complex number that a column is a component of. All its
 * components have the same rounding. */
static double size_of_whole(const column *c, const column *all, int count) {
    bool is_component, is_too;
    const size_t stem = stem_of(c->name, &is_component);
    double size = c->size;
    for (int i = 0; is_component && i < count; i++)
        if (stem_of(all[i].name, &is_too) == stem && is_too &&
            !strncasecmp(all[i].name, c->name, stem))
            size = fmax(size, all[i].size);
    return size;
}

/* The floor for a field of a state whose table lacks the columns of terms. A field that is only
 * rounding beside E then counts as zero. That is no test for A, which in SI units may really be so
 * small. */
static double floor_from_siblings(const column *c, const column *all, int count) {
    double e = 0;
    for (int i = 0; i < count; i++)
        if (name_matches(all[i].name, "[UE][xyz]")) e = fmax(e, all[i].size);
    const double floor = c->rule->floor * e;
    return size_of_whole(c, all, count) <= floor && !name_matches(c->name, "A?") ? floor : 0;
}

/* The floor for a column whose table lacks the columns of terms. A residual is then its own measure
 * of roundoff, and a value takes the table's residuals for one. A table that offers neither is
 * taken to be in the paper's units. */
static double floor_without_terms(const column *c, const column *all, int count) {
    if (c->rule->kind == RULE_FIELD) return floor_from_siblings(c, all, count);
    if (c->rule->kind == RULE_RESIDUAL) return c->size > 0 ? 100 * c->size : c->rule->floor;
    double noise = 0;
    for (int i = 0; i < count; i++)
        if (all[i].rule->kind == RULE_RESIDUAL && all[i].rule->has_units)
            noise = fmax(noise, all[i].size);
    return c->rule->floor * (noise > 0 ? fmin(1, noise / 1e-16) : 1);
}

static double floor_from_terms(const column *c) {
    const double floor = c->rule->floor * (c->rule->has_units ? c->terms : 1);
    if (c->rule->kind == RULE_SQUARE) return floor + 1e-14 * sqrt(c->size) * sqrt(c->terms);
    /* A residual that is all noise shows its own roundoff level better than any estimate. */
    return c->rule->kind == RULE_RESIDUAL && c->size <= 100 * floor ? fmax(floor, 10 * c->size)
                                                                    : floor;
}

static double floor_of(const column *c, const column *all, int count) {
    if (!c->rule->has_units) return floor_from_terms(c);
    if (c->terms == 0) return floor_without_terms(c, all, count);
    return fmin(floor_from_terms(c),
                c->terms_are_borrowed ? floor_without_terms(c, all, count) : INFINITY);
}

/* Widens the limit of a column that is a ratio by the relative limit of its divisor, since a ratio
 * is known no better than that. */
static void widen_ratio(column *c, const column *all, int count) {
    for (const column *divisor = all; divisor < all + count; divisor++) {
        if (strcasecmp(divisor->name, c->rule->terms) != 0) continue;
        c->is_idle = divisor->size <= divisor->limit;
        if (!c->is_idle) c->limit += c->size * divisor->limit / divisor->size;
    }
}

void limits_set(column *all, int count, tolerances *given) {
    for (column *c = all; c < all + count; c++) {
        const tolerance_override *rtol = tolerances_find(given, c->name, true);
        const tolerance_override *atol = tolerances_find(given, c->name, false);
        const bool named = (rtol && rtol->column_length) || (atol && atol->column_length);
        const bool measured = c->rule->kind >= RULE_VALUE && c->rule->kind <= RULE_RESIDUAL;
        c->exact = given->exact;
        c->by_row = given->exact || named || measured || c->rule->kind == RULE_LABEL;
        if (given->exact || !(measured || named)) continue;
        c->noise_only =
            c->rule->kind == RULE_RESIDUAL && c->rule->has_units && c->terms == 0 && !rtol && !atol;
        const double relative = measured ? c->rule->rtol : 0,
                     floor = measured ? floor_of(c, all, count) : 0;
        c->limit = (rtol ? rtol->value : relative) * size_of_whole(c, all, count) +
                   (atol ? atol->value : floor);
    }
    for (column *c = all; c < all + count; c++)
        if (c->rule->kind == RULE_RATIO && !c->exact) widen_ratio(c, all, count);
}
