#include "harness/judge/coverage.h"

#include <string.h>

typedef struct {
    const char *name, *if_idle, *remedy;
    double least_seen;
} part;

#define LOOSE_TOLERANCE 1e-10

static const char transverse[] = ", of a plasma with transverse currents",
                  every_axis[] = ", in which every axis takes part";

static double least_seen(const step_findings *found, term_name which, int first,
                         size_t components) {
    return term_least_seen(found->terms[which] + first, components,
                           &found->equations[equation_of(which)]);
}

/* Along an axis that has waves, particles must move, and a gradient must push them. Along any other
 * they need only carry a current, if the code has that velocity. Zero if there is nothing to test.
 */
static double least_seen_along(const reading *step, int a) {
    const int n = step->method.n[a];
    const double current = least_seen(&step->found, TERM_CURRENT, a, 1);
    if (n > 2 || (n == 2 && step->method.keeps_nyquist))
        return fmax(current, least_seen(&step->found, TERM_ORBIT_GRADIENT, a, 1));
    return step->after->lacks_velocity[a] ? 0 : current;
}

static void add_once(phrase *text, const char *separator, const char *words) {
    if (!strstr(text->text, words)) APPEND(text->text, "%s%s", *text->text ? separator : "", words);
}

static void note_untested(driver_run *run, const part *p, phrase *idle, phrase *rough) {
    const bool is_idle = p->least_seen > 1;
    checks_add_unchecked(
        run->results, p->name,
        is_idle ? p->if_idle
                : phrase_of("an error of %.0f%% would pass", 100 * p->least_seen).text);
    add_once(is_idle ? idle : rough, is_idle ? "; " : ", ", is_idle ? p->if_idle : p->name);
}

void check_coverage(driver_run *run, const reading *step) {
    const step_findings *found = &step->found;
    const bool crosses = found->diagnostics[CROSSINGS].value > 0;
    const part parts[] = {
        {"the orbits past a knot",
         crosses ? "no force acted past a knot" : "no orbit crossed a knot", "",
         step->method.split ? least_seen(found, TERM_PAST_KNOT, 0, 3) : 0},
        {"the electric force", "no electric force acted", "",
         least_seen(found, TERM_GRAD_PHI, 0, 3)},
        {"the magnetic force", "no magnetic force acted", transverse,
         least_seen(found, TERM_MAGNETIC, 0, 3)},
        {"the change of A", "A did not change", "", least_seen(found, TERM_A_CHANGE, 0, 3)},
        {"the current", "no current flowed", "", least_seen(found, TERM_CURRENT, 0, 3)},
        {"the x axis", "nothing acted along x", every_axis, least_seen_along(step, 0)},
        {"the y axis", "nothing acted along y", every_axis, least_seen_along(step, 1)},
        {"the z axis", "nothing acted along z", every_axis, least_seen_along(step, 2)}};
    table *out = driver_table(run, "sensitivity", "quantity,smallest_caught");
    phrase seen = {""}, idle = {""}, rough = {""}, remedies = {""},
           *untested = &run->results->untested;
    for (const part *p = parts; p < parts + COUNT_OF(parts); p++) {
        if (p->least_seen == 0) continue;
        table_text(out, p->name);
        TABLE_ADD(out, p->least_seen);
        if (p->least_seen <= TESTED_IF_SEEN) {
            APPEND(seen.text, "%s%.1g in %s", *seen.text ? ", " : "", p->least_seen, p->name);
        } else {
            note_untested(run, p, &idle, &rough);
            if (p->least_seen > 1) add_once(&remedies, "", p->remedy);
        }
    }
    table_close(out);
    if (*seen.text)
        checks_remark(run->results, "This step would show a relative error of %s.", seen.text);
    if (*idle.text)
        APPEND(untested->text, " Not tested, since as far as these states show %s.", idle.text);
    if (*rough.text) APPEND(untested->text, " Only a large error would show in %s.", rough.text);
    const bool is_short =
        fmax(step->after->of_particles.relative, step->after->of_fields.relative) > ROUNDING;
    if (*idle.text || *rough.text)
        APPEND(untested->text, " Save %s%s%s%s.",
               *idle.text ? "a later step" : "a step with stronger fields", remedies.text,
               is_short ? ", with 17 digits" : "",
               step->method.tolerance > LOOSE_TOLERANCE ? ", solved to a tighter picard_tol" : "");
}
