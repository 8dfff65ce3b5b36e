#include "drivers/audit.h"

#include "runs/equation_names.h"
#include "runs/readings.h"
#include "simulation/state_files.h"

#include <stdlib.h>

static bool match_particles(audit_input *input, const char *before, const char *after,
                            oc_error *error) {
    time_level *first = &input->before, *second = &input->after;
    if (first->count != second->count)
        return refuse(
            error, "found %zu particles in %s and %zu in %s; expected the same particles in both",
            first->count, before, second->count, after);
    if (!first->numbers || !second->numbers) return true; /* by place, then */
    if (!state_sort(before, first, error) || !state_sort(after, second, error)) return false;
    for (size_t i = 0; i < first->count; i++) {
        const bool in_first = first->numbers[i] < second->numbers[i];
        if (first->numbers[i] != second->numbers[i])
            return refuse(
                error,
                "found particle %.17g in %s but not in %s; expected the same particles in both",
                fmin(first->numbers[i], second->numbers[i]), in_first ? before : after,
                in_first ? after : before);
    }
    return true;
}

/* A state of round numbers shows no format of its own, but one program has written both. */
static void share_precision(precision *a, precision *b) {
    if (a->absolute == 0) *a = *b;
    if (b->absolute == 0) *b = *a;
}

/* A 1D or 2D code keeps no position along an axis of one node, though it may keep the velocity. */
static void supply_ignorable_axes(audit_input *input) {
    const method_settings method = deck_method(&input->settings);
    for (int a = 0; a < 3; a++) {
        if (!input->after.lacks_axis[a] || input->settings.n[a] != 1) continue;
        for (size_t i = 0; i < input->after.count; i++) {
            const level_particle *from = &input->before.particles[i];
            level_particle *to = &input->after.particles[i];
            double vbar[3];
            level_mean_velocity(&method, from, to, vbar);
            to->x[a] = from->x[a] + method.dt * vbar[a];
        }
    }
}

bool audit_read(audit_input *input, const char *before, const char *after, oc_error *error) {
    if (!state_read(before, &input->settings, &input->before, error) ||
        !state_read(after, &input->settings, &input->after, error))
        return false;
    share_precision(&input->before.of_particles, &input->after.of_particles);
    share_precision(&input->before.of_fields, &input->after.of_fields);
    if (!match_particles(input, before, after, error)) return false;
    supply_ignorable_axes(input);
    return true;
}

static phrase digits_of(precision first, precision second) {
    const double relative = fmax(first.relative, second.relative);
    return relative > 0 ? phrase_of("%.0f digits", 1 - log10(2 * relative))
                        : phrase_of("full precision");
}

static void remark_on_input(driver_run *run, const audit_input *input) {
    const time_level *before = &input->before, *after = &input->after;
    checks_remark(run->results,
                  "Each error is measured against what picard_tol = %g and rounding allow. The "
                  "particles are taken to have %s, and the fields %s.",
                  input->settings.tolerance,
                  digits_of(before->of_particles, after->of_particles).text,
                  digits_of(before->of_fields, after->of_fields).text);
    if ((before->step || after->step) && after->step != before->step + 1)
        checks_remark(
            run->results,
            "The states say that they are of steps %ld and %ld, which do not follow each other.",
            before->step, after->step);
}

static void check_equation(driver_run *run, const method_settings *method,
                           const step_findings *found, equation e, table *out) {
    const misfit *here = &found->equations[e];
    if (!here->count) {
        checks_remark(run->results, "This deck's method does not conserve the total energy, so "
                                    "only the particles' share is checked.");
        return;
    }
    const phrase worst = misfit_describe(
        e, here, method, run->audit->after.numbers ? &run->audit->after : &run->audit->before);
    check *made = check_at_most(run, misfit_ratio(here), 1, "%s", equation_names[e].name);
    table_text(out, equation_names[e].name);
    table_text(out, equation_names[e].formula);
    TABLE_ADD(out, misfit_ratio(here));
    table_text(out, worst.text);
    if (made->verdict == VERDICT_PASS) return;
    APPEND(made->detail, "%s\nthe equation: %s", worst.text, equation_names[e].formula);
    if (found->starts_broken &&
        (e == EQUATION_GAUGE || e == EQUATION_GAUSS || e == EQUATION_TOTAL_ENERGY))
        APPEND(made->detail, "\nBEFORE already breaks the gauge or Gauss's law, so look at the "
                             "start or an earlier step");
}

static void audit(driver_run *run) {
    const audit_input *input = run->audit;
    const method_settings method = deck_method(&input->settings);
    step_findings found;
    if (!examine_step(&method, &input->before, &input->after, NULL, &found)) {
        out_of_memory(&run->results->error);
        return;
    }
    remark_on_input(run, input);
    table *out = driver_table(run, "equations", "equation,says,error_of_limit,furthest_off");
    for (equation e = 0; e < EQUATIONS; e++) check_equation(run, &method, &found, e, out);
    table_close(out);
    if (checks_count(run->results, VERDICT_FAIL))
        run->results->diagnosis =
            other_reading(&method, &input->before, &input->after, &run->results->error);
}

const driver audit_driver = {
    .name = "audit",
    .summary = "AFTER is one step of the method from BEFORE",
    .cost = COST_LONGER,
    .run = audit,
    .exhibits = (const exhibit[]){
        {"equations", AS_TABLE,
         "Each equation's error as a fraction of its limit, and the value that is furthest off."},
        {0}}};
