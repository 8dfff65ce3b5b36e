#include "harness/judge/coverage.h"

#include <string.h>

/* The words that describe one part of the method. A part is the terms from `first` to `last`, and a
 * step covers it if it would show a wrong form of each. */
typedef struct {
    const char *name;
    term_name first, last;
    const char *if_idle;    /* set where the wrong form leaves the term out */
    const char *wrong_form; /* set for the others, which differ more at a longer step */
    const char *better_step;
} part_words;

static const char every_axis[] = ", in which every axis takes part";

static const part_words parts[COVERED_PARTS] = {
    {.name = "the orbits past a knot",
     .first = TERM_FORCE_UNSPLIT,
     .last = TERM_CURRENT_UNSPLIT,
     .if_idle = "no orbit crossed a knot",
     .wrong_form = "does not split its orbits"},
    {.name = "the electric force",
     .first = TERM_GRAD_PHI,
     .last = TERM_GRAD_PHI,
     .if_idle = "no electric force acted"},
    {.name = "the magnetic force",
     .first = TERM_MAGNETIC,
     .last = TERM_MAGNETIC,
     .if_idle = "no magnetic force acted",
     .better_step = ", of a plasma with transverse currents"},
    {.name = "the change of A",
     .first = TERM_A_CHANGE,
     .last = TERM_A_CHANGE,
     .if_idle = "A did not change"},
    {.name = "the current",
     .first = TERM_CURRENT,
     .last = TERM_CURRENT,
     .if_idle = "no current flowed"},
    {.name = "the x axis", .if_idle = "nothing acted along x", .better_step = every_axis},
    {.name = "the y axis", .if_idle = "nothing acted along y", .better_step = every_axis},
    {.name = "the z axis", .if_idle = "nothing acted along z", .better_step = every_axis},
    {.name = "the orbit integrals",
     .first = TERM_FORCE_AT_MIDPOINT,
     .last = TERM_CURRENT_AT_MIDPOINT,
     .wrong_form = "takes the midpoint for an orbit integral"},
    {.name = "the mean velocity",
     .first = TERM_MOTION_AT_ONE_LEVEL,
     .last = TERM_CURRENT_AT_ONE_LEVEL,
     .wrong_form = "takes the velocity at one time level"},
    {.name = "the mean fields in the force",
     .first = TERM_GRAD_PHI_AT_ONE_LEVEL,
     .last = TERM_A_AT_ONE_LEVEL,
     .wrong_form = "takes the force at one time level"},
    {.name = "the means in the field step",
     .first = TERM_PSI_AT_ONE_LEVEL,
     .last = TERM_LAPLACIAN_A_AT_ONE_LEVEL,
     .wrong_form = "takes a term of the field step at one time level"}};

void coverage_add(coverage *seen, const method_settings *method, const time_level *after,
                  const step_findings *found) {
    for (term_name t = 0; t < TERMS; t++) {
        const equation_residual *holder = &found->equations[equation_of(t)];
        seen->whole[t] = fmax(seen->whole[t], 1 / term_least_seen(found->terms[t], 3, holder));
        for (int a = 0; a < 3; a++)
            seen->along[t][a] =
                fmax(seen->along[t][a], 1 / term_least_seen(&found->terms[t][a], 1, holder));
    }
    for (equation e = 0; e < EQUATIONS; e++) seen->breaks_a_law |= law_is_not_kept(found, e);
    seen->some_orbit_crossed |= found->diagnostics[CROSSINGS].value > 0;
    seen->method = *method;
    memcpy(seen->lacks_velocity, after->lacks_velocity, sizeof seen->lacks_velocity);
    seen->file_rounding = fmax(after->of_particles.relative, after->of_fields.relative);
}

const char *method_part_name(method_part part) {
    return parts[part].name;
}

/* The smallest relative error along one axis that the steps would show. If the axis has waves,
 * particles must move along it, and a gradient must push them. Otherwise they need only carry a
 * current, if the code has that velocity. */
static double least_seen_along(const coverage *seen, int a) {
    const int n = seen->method.n[a];
    const double current = 1 / seen->along[TERM_CURRENT][a];
    if (n > 2 || (n == 2 && seen->method.keeps_nyquist))
        return fmax(current, 1 / seen->along[TERM_ORBIT_GRADIENT][a]);
    return seen->lacks_velocity[a] ? 0 : current;
}

double coverage_least_seen(const coverage *seen, method_part part) {
    const method_settings *method = &seen->method;
    if (part >= COVERS_X && part < COVERS_X + 3)
        return least_seen_along(seen, (int)part - COVERS_X);
    if (!method->split &&
        (part == COVERS_SPLITTING || (part == COVERS_ORBIT_INTEGRALS && method->gauss_points == 1)))
        return 0;
    double least = 0;
    for (term_name t = parts[part].first; t <= parts[part].last; t++)
        least = fmax(least, 1 / seen->whole[t]);
    return least;
}

bool coverage_has(const coverage *seen, method_part part) {
    return coverage_least_seen(seen, part) <= 1 / TOLD_APART;
}

static bool was_idle(const coverage *seen, method_part part) {
    return part == COVERS_SPLITTING ? !seen->some_orbit_crossed : parts[part].if_idle != NULL;
}

fixed_string coverage_gap(const coverage *seen, method_part part) {
    return was_idle(seen, part) ? formatted("%s", parts[part].if_idle)
                                : formatted("a method that %s might pass", parts[part].wrong_form);
}

static void add_once(fixed_string *text, const char *separator, const char *words) {
    if (words && !strstr(text->text, words))
        APPEND(text->text, "%s%s", *text->text ? separator : "", words);
}

/* Whether the part could come to be covered if this relative error gave way to rounding. */
static bool is_hidden_by(const coverage *seen, method_part part, double error) {
    return coverage_least_seen(seen, part) * ROUNDING <= error / TOLD_APART;
}

fixed_string coverage_describe(const coverage *seen, const char *advice) {
    fixed_string idle = {""}, alike = {""}, better_step = {""}, text = {""};
    bool needs_digits = false, needs_tolerance = false;
    for (method_part part = 0; part < COVERED_PARTS; part++) {
        if (coverage_has(seen, part)) continue;
        if (was_idle(seen, part))
            add_once(&idle, "; ", parts[part].if_idle);
        else
            add_once(&alike, ", or ", parts[part].wrong_form);
        add_once(&better_step, "", parts[part].better_step);
        needs_digits |= is_hidden_by(seen, part, seen->file_rounding);
        needs_tolerance |= is_hidden_by(seen, part, seen->method.tolerance) &&
                           seen->method.tolerance > seen->file_rounding;
    }
    if (seen->breaks_a_law)
        APPEND(text.text, " This reading of the paper does not keep every law.");
    if (*idle.text)
        APPEND(text.text, " Not tested, since as far as these states show %s.", idle.text);
    if (*alike.text)
        APPEND(text.text, " These states cannot tell the method from one that %s.", alike.text);
    if (*idle.text) APPEND(text.text, " %s a later step%s.", advice, better_step.text);
    if (*alike.text) APPEND(text.text, " A longer time step would help.");
    if (needs_tolerance) APPEND(text.text, " A tighter picard_tol would help.");
    if ((*idle.text || *alike.text) && seen->file_rounding > ROUNDING)
        APPEND(text.text, needs_digits ? " More digits would help: write 17."
                                       : " More digits alone would not help.");
    return text;
}
