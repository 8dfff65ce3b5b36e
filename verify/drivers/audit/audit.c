#include "drivers/audit/audit.h"

#include "decks/memory.h"
#include "drivers/audit/interpretation.h"
#include "harness/judge/coverage.h"
#include "harness/judge/equation_names.h"

static fixed_string digits_of(precision first, precision second) {
    const double relative = fmax(first.relative, second.relative);
    if (first.single || second.single) return formatted("single precision");
    return relative > 0 ? formatted("%.0f digits", 1 - log10(2 * relative))
                        : formatted("full precision");
}

static void remark_on_input(driver_run *run, const interpretation *step) {
    const time_level *before = step->before, *after = step->after;
    checks_remark(run->results,
                  "Each error is measured against what picard_tol = %g and rounding allow. The "
                  "particles are taken to have %s, and the fields %s.",
                  step->method.tolerance, digits_of(before->of_particles, after->of_particles).text,
                  digits_of(before->of_fields, after->of_fields).text);
    if ((before->step || after->step) && after->step != before->step + 1)
        checks_remark(
            run->results,
            "The states say that they are of steps %ld and %ld, which do not follow each other.",
            before->step, after->step);
}

/* Checks rho against the particles' charge if BEFORE is the start of a run. Later, rho follows
 * continuity and parts from that charge, so the difference is only remarked on. */
static void check_charge(driver_run *run, const interpretation *step) {
    const start_findings found = step->as_start;
    if (step->is_start) {
        check *made = check_at_most(run, residual_over_limit(&found.charge), 1,
                                    "rho at the start against the particles' charge");
        if (made->verdict == VERDICT_FAIL)
            APPEND(made->detail,
                   "%s\nthe equation: where psi, A and U vanish, rho is the particles' charge less "
                   "its mean",
                   start_describe(&found.charge, &step->method).text);
    } else {
        checks_remark(run->results,
                      "BEFORE is no start, so its rho need not be the particles' charge. The two "
                      "have parted by an RMS of %.3g, and the particles' has the RMS %.3g.",
                      found.mismatch_rms, found.charge_rms);
    }
}

static void note_law_not_kept(driver_run *run, const equation_residual *law, equation e) {
    const bool is_energy = e >= EQUATION_PARTICLE_ENERGY;
    checks_add_unchecked(run->results, equation_names[e].name,
                         formatted("this reading of the paper does not keep the law; %s %.3g",
                                   is_energy ? "the energy is off by" : "the largest residual is",
                                   fabs(law->actual - law->expected))
                             .text);
}

static void check_equation(driver_run *run, const interpretation *step, equation e,
                           table_writer *out) {
    const step_findings *found = &step->found;
    const equation_residual *here = law_is_not_kept(found, e) || !found->equations[e].count
                                        ? &found->laws[e]
                                        : &found->equations[e];
    if (!here->count) return; /* a code with no position at all */
    const fixed_string worst = residual_describe(e, here, &step->method,
                                                 step->after->numbers ? step->after : step->before);
    table_add_text(out, equation_names[e].name);
    table_add_text(out, equation_names[e].formula);
    TABLE_ADD(out, residual_over_limit(here));
    table_add_text(out, worst.text);
    if (law_is_not_kept(found, e)) {
        note_law_not_kept(run, here, e);
        return;
    }
    check *made = check_at_most(run, residual_over_limit(here), 1, "%s", equation_names[e].name);
    if (made->verdict == VERDICT_PASS) return;
    APPEND(made->detail, "%s\nthe equation: %s%s", worst.text, equation_names[e].formula,
           culprit_describe(e, found).text);
    if (found->starts_broken &&
        (e == EQUATION_GAUGE || e == EQUATION_GAUSS || e == EQUATION_TOTAL_ENERGY))
        APPEND(made->detail, "\nBEFORE already breaks the gauge or Gauss's law, or holds a Nyquist "
                             "mode, so look at the start or an earlier step");
}

/* Writes sensitivity.csv, and notes as not checked each part whose wrong form might pass. */
static void check_coverage(driver_run *run, const interpretation *step) {
    coverage seen = {0};
    coverage_add(&seen, &step->method, step->after, &step->found);
    table_writer *out = driver_table(run, "sensitivity", "quantity,smallest_caught");
    fixed_string covered = {""};
    for (method_part part = 0; part < COVERED_PARTS; part++) {
        const double least_seen = coverage_least_seen(&seen, part);
        if (least_seen == 0) continue;
        table_add_text(out, method_part_name(part));
        TABLE_ADD(out, least_seen);
        if (coverage_has(&seen, part))
            APPEND(covered.text, "%s%.1g in %s", *covered.text ? ", " : "", least_seen,
                   method_part_name(part));
        else
            checks_add_unchecked(run->results, method_part_name(part),
                                 coverage_gap(&seen, part).text);
    }
    table_writer_close(out);
    if (*covered.text)
        checks_remark(run->results, "This step would show a relative error of %s.", covered.text);
    run->results->untested = coverage_describe(&seen, "Save");
}

/* The number of steps between the two states, if they seem to be several apart, and otherwise 0.
 * The particles have then moved about that many times dt vbar, and the fields do not fit one step
 * either. */
static double steps_apart(const step_findings *found) {
    const term_fit *motion = found->terms[TERM_MOTION];
    const double factor = term_factor(motion), steps = fabs(round(factor));
    const double left = motion[0].left + motion[1].left + motion[2].left;
    const bool explains =
        steps >= 2 && HINT_GAIN * fabs(factor - round(factor)) <= 1 &&
        HINT_GAIN * sqrt(left) <= sqrt(found->equations[EQUATION_POSITION].squares);
    return explains && !equation_holds(found, EQUATION_POSITION) &&
                   !(equation_holds(found, EQUATION_PHI) && equation_holds(found, EQUATION_A))
               ? steps
               : 0;
}

/* Says what would explain the states. The deck must describe them, so if they need other
 * conventions than the deck's, that is a failure even if nothing else is. */
static void diagnose(driver_run *run, const interpretation *step, const interpretation *of_deck) {
    const fixed_string changes = interpretation_describe(step, of_deck);
    fixed_string *diagnosis = &run->results->diagnosis;
    if (steps_apart(&step->found) > 0)
        *diagnosis = formatted("The particles have moved about %.0f times dt vbar, so the states "
                               "seem to be %.0f steps apart. Save two successive steps.",
                               steps_apart(&step->found), steps_apart(&step->found));
    if (!*changes.text) return;
    if (checks_count(run->results, VERDICT_FAIL)) {
        APPEND(diagnosis->text, "%sThe states show that %s. The checks take that into account.",
               *diagnosis->text ? " " : "", changes.text);
        return;
    }
    *diagnosis = formatted("Every equation holds if %s.", changes.text);
    APPEND(check_at_most(run, 1, 0, "conventions that differ from the deck's")->detail,
           "the other checks take it that %s", changes.text);
}

static void audit(driver_run *run) {
    const audit_input *input = run->audit;
    interpretation of_deck = {
        .method = deck_method(&input->settings), .before = &input->before, .after = &input->after};
    const bool examined = interpretation_examine(&of_deck);
    interpretation step = of_deck;
    if (!examined || !interpretation_improve(&step)) {
        oracle_failed(deck_method(&run->audit->settings).n, &run->results->error);
        return;
    }
    remark_on_input(run, &step);
    check_charge(run, &step);
    table_writer *out = driver_table(run, "equations", "equation,says,error_of_limit,furthest_off");
    for (equation e = 0; e < EQUATIONS; e++) check_equation(run, &step, e, out);
    table_writer_close(out);
    check_coverage(run, &step);
    diagnose(run, &step, &of_deck);
}

const driver audit_driver = {
    .name = "audit",
    .summary = "AFTER is one step of the method from BEFORE",
    .cost = COST_LONGER,
    .run = audit,
    .report_items = {(const report_item[]){
        {"equations", AS_TABLE,
         "Each equation's error as a fraction of its limit, and the value that is furthest off."},
        {"sensitivity", AS_TABLE,
         "The smallest share of each part's wrong form that this step would show. The wrong form "
         "of a force, the current or an axis is to leave it out."},
        {0}}}};
