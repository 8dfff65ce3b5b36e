#include "paper/energy_drift/across_degrees.h"

#include "oracles/extremes.h"
#include "paper/five_drivers.h"

table_writer *defect_work_open(driver_run *run) {
    return driver_table(run, "defect_work",
                        "degree,step,time,delta_total_energy,A_chain_work_defect,total_energy");
}

void defect_work_add(driver_run *run, table_writer *out, const paper_runs *runs) {
    const experiment *unsplit = &runs->unsplit;
    experiment_note_setup(run, "drift drift_history defect_work", "Set-up", &runs->settings);
    if (!unsplit->finished) return;
    if (unsplit->worst.drift <= drift_limit(&runs->settings)) {
        checks_add_setup(
            run->results, "defect_work",
            formatted("Degree %d is left out, since its unsplit drift is roundoff.", run->degree)
                .text);
        return;
    }
    for (const history_row *row = unsplit->rows + 1; row < unsplit->rows + unsplit->count; row++)
        TABLE_ADD(out, run->degree, (double)row->state.step, row->state.time,
                  row->step.delta_kinetic + row->step.delta_field, row->step.chain_work_defect,
                  row->state.total_energy);
}

/* The proof of (4.31) uses the chain rule once. If that has the residual R_A, a step's energy
 * changes by the sum of -q vbar.R_A, and by nothing else. */
static void claim_of_defect_work(const claim_table *claims, int degree) {
    const written_column gain = claims_read_degree(claims, "defect_work", "delta_total_energy",
                                                   degree),
                         work = claims_read_degree(claims, "defect_work", "A_chain_work_defect",
                                                   degree);
    if (!gain.count) return;
    const double energy =
        claims_read_degree(claims, "defect_work", "total_energy", degree).value[0];
    const char *paper = "the defect explains the drift";
    double unexplained = 0, most_unexplained = 0;
    for (size_t i = 0; i < gain.count; i++) {
        unexplained += gain.value[i] - work.value[i];
        most_unexplained = larger(most_unexplained, fabs(unexplained));
    }
    claim_at_most(
        claims,
        formatted("defect_work: a step's energy gain less the defect's work, at degree %d", degree)
            .text,
        paper, claims_largest_difference(&gain, &work), ROUNDOFF_LIMIT * DBL_EPSILON * energy);
    claim_at_most(
        claims,
        formatted("defect_work: relative drift that the defect's work leaves, at degree %d", degree)
            .text,
        paper, most_unexplained / energy, drift_limit(claims->settings));
}

static void claim_all(const claim_table *claims) {
    if (!claims->has_split) return;
    const double roundoff = drift_limit(claims->settings);
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++) claim_of_defect_work(claims, degree);
    claim_at_most(claims, "drift: relative drift of split orbits at any degree", "roundoff",
                  claims_sizes(claims, "drift", "split_drift").largest, roundoff);
    claim_at_most(claims, "nyquist: relative drift with those modes dropped", "roundoff",
                  claims_sizes(claims, "nyquist", "projected_drift").largest, roundoff);
    claim(claims, "nyquist: relative drift with those modes kept", "not discussed",
          claims_sizes(claims, "nyquist", "literal_drift").least,
          (criterion){.low = roundoff, .high = INFINITY});
}

const paper_section energy_across_degrees = {
    .claim = claim_all,
    .report_items = {
        {"defect_work", AS_FIGURE,
         "Why unsplit orbits drift. In every step, the energy that the run gains is the "
         "false work of the chain rule's residual, −Σ q v̄·R. The two are computed apart, "
         "and the dots fall on the line."},
        {"drift", AS_TABLE,
         "The paper's run at each degree. Errors of the energy are relative to its initial "
         "value. " CHARGE_MISMATCH_CAPTION},
        {"nyquist", AS_TABLE,
         "The Nyquist modes are the shortest waves on the mesh. From a start that lacks the "
         "symmetry of the paper's, energy is conserved only if they are dropped. All orbits here "
         "are split."},
        {0}}};
