#include "drivers/audit/interpretation.h"

#include "io/number.h"
#include "oracles/level_view.h"

#include <stdint.h>
#include <stdlib.h>

enum { SAMPLE = 5000, MOST_CANDIDATES = 7 * 2 * OC_MAX_DEGREE };

typedef struct {
    size_t count;
    method_settings list[MOST_CANDIDATES];
} candidates;

bool interpretation_examine(interpretation *r) {
    step_findings unused;
    r->is_start = true;
    for (level_field f = LEVEL_PSI; f < LEVEL_FIELDS; f++)
        r->is_start &= largest_of(r->before->field[f], level_components(f) * r->before->nodes) == 0;
    return examine_level(&r->method, r->before, &r->as_start, &unused) &&
           examine_step(&r->method, r->before, r->after, (step_extras){.wrong_forms = true},
                        &r->found);
}

/* The number between `low` and `high` that has the fewest digits. */
static double roundest_between(double low, double high) {
    if (low <= 0 && high >= 0) return 0;
    for (int digits = 1; digits < 17; digits++) {
        const double value = strtod(formatted("%.*g", digits, (low + high) / 2).text, NULL);
        if (value >= low && value <= high) return value;
    }
    return (low + high) / 2;
}

/* Finding the time step. It is the only setting in three equations: those of x, phi and A. */

static bool fits_time_step(const step_findings *found) {
    return equation_holds(found, EQUATION_POSITION) && equation_holds(found, EQUATION_PHI) &&
           equation_holds(found, EQUATION_A);
}

static bool try_time_step(interpretation *best, double dt, bool swaps_states) {
    interpretation other = {.method = best->method,
                            .before = swaps_states ? best->after : best->before,
                            .after = swaps_states ? best->before : best->after};
    other.method.dt = dt;
    if (!interpretation_examine(&other)) return false;
    if (fits_time_step(&other.found)) *best = other;
    return true;
}

/* Looks for the dt that the states fit. It may be negative: the scheme is reversible, so states
 * that were given in the wrong order fit -dt. */
static bool find_time_step(interpretation *best) {
    static const term_name evidence[] = {TERM_MOTION, TERM_PSI, TERM_U};
    const double dt = best->method.dt;
    if (!fits_time_step(&best->found) && !try_time_step(best, dt, true)) return false;
    for (size_t i = 0; i < COUNT_OF(evidence) && !fits_time_step(&best->found); i++) {
        const term_fit *fits = best->found.terms[evidence[i]];
        if (!term_explains(fits, &best->found.equations[equation_of(evidence[i])])) continue;
        const double factor = fabs(term_factor(fits));
        const double doubt = sqrt((fits[0].left + fits[1].left + fits[2].left) /
                                  (fits[0].squares + fits[1].squares + fits[2].squares)) +
                             ROUNDING * factor;
        if (factor > doubt &&
            !try_time_step(best, roundest_between(dt * (factor - doubt), dt * (factor + doubt)),
                           term_factor(fits) < 0))
            return false;
    }
    return true;
}

/* Finding how the Nyquist modes are treated, which the equations of the fields show. */

static double field_errors(const interpretation *r) {
    const equation_residual *found = r->found.equations;
    return fmax(1, residual_over_limit(&found[EQUATION_PSI])) *
           fmax(1, residual_over_limit(&found[EQUATION_U])) *
           fmax(1, residual_over_limit(&found[EQUATION_GAUSS])) *
           fmax(1, r->is_start ? residual_over_limit(&r->as_start.charge) : 0);
}

static bool try_nyquist(interpretation *best, bool keeps, bool zero_k, bool is_certain) {
    interpretation other = *best;
    other.method.keeps_nyquist = keeps;
    other.method.zero_nyquist_k = zero_k;
    if (!interpretation_examine(&other)) return false;
    const double errors = field_errors(&other), before = field_errors(best);
    if (is_certain || HINT_GAIN * errors <= before || (errors == 1 && before > 1)) *best = other;
    return true;
}

static bool find_nyquist(interpretation *best) {
    const method_settings *method = &best->method;
    if (field_errors(best) == 1 || !has_even_axis(method)) return true;
    const bool kept = method->keeps_nyquist;
    if (!kept && !try_nyquist(best, true, false, best->found.nyquist_is_driven)) return false;
    return !method->keeps_nyquist || (try_nyquist(best, true, !method->zero_nyquist_k, false) &&
                                      (!kept || try_nyquist(best, false, false, false)));
}

/* Finding the origin, the width, the degree and the quadrature. The equations of the momentum and
 * of the current both depend on all four. */

static bool gains(double before, double after) {
    return after <= 1 || HINT_GAIN * after <= before;
}

/* Whether another convention makes an equation that held fit worse. With few digits a wrong
 * convention may still pass, but it fits worse than the right one. */
static bool loses(double before, double after) {
    return before <= 1 && !(after <= 2 * before + 1 / (HINT_GAIN * OUTLIER));
}

static bool explains(coupling_errors before, coupling_errors after) {
    const bool mends_one =
        (before.momentum > 1 && after.momentum <= 1) || (before.current > 1 && after.current <= 1);
    const bool helps_both = fmax(before.momentum, before.current) > 1 &&
                            gains(before.momentum, after.momentum) &&
                            gains(before.current, after.current);
    return (mends_one || helps_both) && !loses(before.momentum, after.momentum) &&
           !loses(before.current, after.current);
}

static double both_errors(coupling_errors errors) {
    return fmax(1, errors.momentum) * fmax(1, errors.current);
}

/* Takes the candidate that explains most, or the first of several equal ones. The first candidate
 * is the present interpretation. */
static bool adopt_best(interpretation *best, candidates all, size_t sample) {
    coupling_errors errors[MOST_CANDIDATES];
    if (all.count == 1 || both_errors(coupling_errors_of(&best->found)) == 1) return true;
    if (!screen_methods(all.list, all.count, best->before, best->after, sample, errors))
        return false;
    size_t chosen = 0;
    for (size_t i = 1; i < all.count; i++)
        if (explains(errors[0], errors[i]) && both_errors(errors[i]) < both_errors(errors[chosen]))
            chosen = i;
    if (!chosen) return true;
    interpretation other = *best;
    other.method = all.list[chosen];
    if (!interpretation_examine(&other)) return false;
    if (explains(coupling_errors_of(&best->found), coupling_errors_of(&other.found))) *best = other;
    return true;
}

/* The lower face, along axis a, of a box that holds all particles. Most codes wrap their particles
 * into their box. */
static double face_by_particles(const interpretation *r, int a) {
    const double length = r->method.length[a];
    double low = -INFINITY, high = INFINITY;
    for (size_t i = 0; i < r->after->count; i++) {
        low = fmax(low, r->after->particles[i].x[a] - length);
        high = fmin(high, r->after->particles[i].x[a]);
    }
    return low > high || (low <= -length / 2 && -length / 2 <= high) ? -length / 2
                                                                     : roundest_between(low, high);
}

static bool same_triple(const double a[3], const double b[3]) {
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

static void add_candidate(candidates *all, const method_settings *added) {
    for (const method_settings *m = all->list; m < all->list + all->count; m++)
        if (m->degree == added->degree && same_triple(m->corner, added->corner) &&
            same_triple(m->length, added->length) && m->split == added->split &&
            m->gauss_points == added->gauss_points)
            return;
    all->list[all->count++] = *added;
}

static candidates present(const interpretation *r) {
    return (candidates){.count = 1, .list = {r->method}};
}

/* The candidates for the mesh's origin: three boxes, each with node 0 on its face or half a cell
 * inside. */
static candidates origins_for(const interpretation *r) {
    candidates all = present(r);
    for (int kind = 0; kind < 6; kind++) {
        method_settings other = r->method;
        for (int a = 0; a < 3; a++) {
            const double faces[] = {-other.length[a] / 2, 0, face_by_particles(r, a)};
            if (other.n[a] > 1)
                other.corner[a] = faces[kind / 2] + kind % 2 * other.length[a] / other.n[a] / 2;
        }
        add_candidate(&all, &other);
    }
    return all;
}

static candidates at_every_degree(candidates all) {
    for (size_t i = 0, count = all.count; i < count; i++) {
        method_settings other = all.list[i];
        for (other.degree = 1; other.degree <= OC_MAX_DEGREE; other.degree++)
            add_candidate(&all, &other);
    }
    return all;
}

/* Adds to each candidate one that is 1 wide along every axis of one node, as a 1D or 2D code takes
 * its box to be. */
static candidates at_unit_width_too(candidates all) {
    for (size_t i = 0, count = all.count; i < count; i++) {
        method_settings other = all.list[i];
        for (int a = 0; a < 3; a++)
            if (other.n[a] == 1) other.length[a] = 1;
        add_candidate(&all, &other);
    }
    return all;
}

static candidates quadratures_for(const interpretation *r) {
    const int points[] = {r->method.gauss_points, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32};
    candidates all = present(r);
    method_settings other = r->method;
    other.split = true;
    add_candidate(&all, &other);
    other.split = false;
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        other.gauss_points = points[i];
        add_candidate(&all, &other);
    }
    return all;
}

static bool both_fail(const interpretation *r) {
    return !equation_holds(&r->found, EQUATION_MOMENTUM) && !equation_holds(&r->found, EQUATION_U);
}

/* Looks for the origin, width, degree and quadrature that the states fit. It tries each by itself
 * and then together, as one convention may hide another. Last it tries the origins on all
 * particles: a sample has no current, and a bug in the push may hide the origin from it. */
static bool find_coupling(interpretation *best) {
    const bool is_sampled = best->after->count > SAMPLE || best->after->nodes > SAMPLE;
    return adopt_best(best, origins_for(best), SAMPLE) &&
           adopt_best(best, at_unit_width_too(present(best)), SIZE_MAX) &&
           adopt_best(best, at_every_degree(present(best)), SAMPLE) &&
           adopt_best(best, at_every_degree(at_unit_width_too(origins_for(best))), SAMPLE) &&
           adopt_best(best, quadratures_for(best), SAMPLE) &&
           (!both_fail(best) || !is_sampled || adopt_best(best, origins_for(best), SIZE_MAX));
}

/* The Nyquist convention is sought twice. Under a wrong origin, the current's error may have hidden
 * it the first time. */
bool interpretation_improve(interpretation *best) {
    return find_time_step(best) && find_nyquist(best) && find_coupling(best) && find_nyquist(best);
}

static fixed_string describe_origin(const method_settings *method) {
    fixed_string lines = {""};
    bool at_zero = true, at_centres = true, centres_from_zero = true;
    for (int a = 0; a < 3; a++) {
        if (method->n[a] == 1) continue;
        const double half_cell = method->length[a] / method->n[a] / 2, corner = method->corner[a];
        APPEND(lines.text, "%snode0_%c = %s", *lines.text ? ", " : "", "xyz"[a],
               number_format(corner).text);
        at_zero = at_zero && corner == 0;
        at_centres = at_centres && corner == -method->length[a] / 2 + half_cell;
        centres_from_zero = centres_from_zero && corner == half_cell;
    }
    return formatted("%s (%s)",
                     at_zero      ? "the box starts at 0"
                     : at_centres ? "the mesh points lie at cell centres"
                     : centres_from_zero
                         ? "the box starts at 0, with the mesh points at cell centres"
                         : "the box has another origin",
                     lines.text);
}

static fixed_string describe_width(const method_settings *method, const method_settings *deck) {
    fixed_string lengths = {""}, lines = {""};
    double width = 1;
    for (int a = 0; a < 3; a++) {
        if (method->length[a] == deck->length[a]) continue;
        width *= deck->length[a];
        APPEND(lengths.text, "%sL%c", *lengths.text ? "*" : "", "xyz"[a]);
        APPEND(lines.text, "%sL%c = 1", *lines.text ? ", " : "", "xyz"[a]);
    }
    return width == 1
               ? (fixed_string){""}
               : formatted("charge and current are larger by the factor %s, or %.4g, as in a "
                           "box of unit width (%s)",
                           lengths.text, width, lines.text);
}

static void add_clause(fixed_string *text, bool applies, const char *clause) {
    if (applies && *clause) APPEND(text->text, "%s%s", *text->text ? " and " : "", clause);
}

fixed_string interpretation_describe(const interpretation *best, const interpretation *of_deck) {
    const method_settings *m = &best->method, *deck = &of_deck->method;
    fixed_string text = {""};
    add_clause(&text, best->before != of_deck->before, "BEFORE and AFTER are swapped");
    add_clause(&text, m->dt != deck->dt,
               formatted("the time step is another (dt = %s)", number_format(m->dt).text).text);
    add_clause(
        &text, m->keeps_nyquist != deck->keeps_nyquist || m->zero_nyquist_k != deck->zero_nyquist_k,
        m->zero_nyquist_k  ? "every operator takes k = 0 at the Nyquist index (nyquist = zero)"
        : m->keeps_nyquist ? "the Nyquist modes are kept (nyquist = literal)"
                           : "the Nyquist modes are dropped (nyquist = project)");
    add_clause(&text, m->split && !deck->split, "orbits are split (split_orbit_at_knots = true)");
    add_clause(&text, !m->split && (deck->split || m->gauss_points != deck->gauss_points),
               formatted("orbits are unsplit (split_orbit_at_knots = false, orbit_quad_order = %d)",
                         m->gauss_points)
                   .text);
    add_clause(
        &text, m->degree != deck->degree,
        formatted("the spline has degree %d (spline_order = %d)", m->degree, m->degree).text);
    add_clause(&text, !same_triple(m->corner, deck->corner), describe_origin(m).text);
    add_clause(&text, true, describe_width(m, deck).text);
    return text;
}
