/* Each quantitative claim of the paper becomes a check and a row of claims.csv. */
#include "base/numeric.h"
#include "paper/crossing.h"
#include "paper/paper.h"
#include "paper/published.h"

typedef struct {
    driver_run *run;
    table *out;
} ledger;

/* `paper` is the claim's value there: in words, where the paper gives no number. */
static void claim(const ledger *book, const char *name, const char *paper, double ours, double low,
                  double high) {
    bool holds = true;
    char criterion[64] = "";
    if (isfinite(low)) {
        holds = check_at_least(book->run, ours, low, "%s%s", name,
                               isfinite(high) ? " (from below)" : "")
                    ->verdict == VERDICT_PASS;
        APPEND(criterion, isfinite(high) ? "%g to " : "at least %g", low);
    }
    if (isfinite(high)) {
        holds = check_at_most(book->run, ours, high, "%s", name)->verdict == VERDICT_PASS && holds;
        APPEND(criterion, isfinite(low) ? "%g" : "at most %.3g", high);
    }
    table_text(book->out, name);
    table_text(book->out, paper);
    TABLE_ADD(book->out, ours);
    table_text(book->out, criterion);
    table_text(book->out, verdict_name(holds ? VERDICT_PASS : VERDICT_FAIL));
}

static void claim_at_most(const ledger *book, const char *name, const char *paper, double ours,
                          double high) {
    claim(book, name, paper, ours, -INFINITY, high);
}

static double our_residual(const ledger *book, int degree, double crossing, bool split) {
    return finding_residual(crossing_finding(book->run->tested->kernel, degree, crossing, split));
}

static double their_residual(const ledger *book, int degree, double crossing, bool split) {
    return published_residual(degree, crossing, split, &book->run->results->error);
}

static void claim_split_entry(const ledger *book, int degree, double crossing) {
    const double terms = 3; /* the sizes of A before and after the step */
    claim_at_most(book,
                  phrase_of("Table %d: split residual at degree %d and crossing %g",
                            degree > 1 ? 2 : 1, degree, crossing)
                      .text,
                  phrase_of("%.3g", their_residual(book, degree, crossing, true)).text,
                  our_residual(book, degree, crossing, true), ROUNDOFF_LIMIT * DBL_EPSILON * terms);
}

static void claims_of_tables(const ledger *book) {
    const subject *tested = book->run->tested;
    claim_split_entry(book, 1, 0.01);
    for (int degree = 1; degree <= 3; degree++)
        if (subject_has_degree(tested, degree)) claim_split_entry(book, degree, 0.1);
    if (!(tested->parts & PART_RULES)) return;
    claim(book, "Table 1: unsplit residual at crossing 0.1 over that at 0.01",
          phrase_of("%.3g",
                    their_residual(book, 1, 0.1, false) / their_residual(book, 1, 0.01, false))
              .text,
          our_residual(book, 1, 0.1, false) / our_residual(book, 1, 0.01, false), 9.95, 10.05);
    for (int r = 2; r <= 3; r++)
        claim_at_most(
            book,
            phrase_of("Table 2: unsplit residual at degree %d over that at degree %d", r, r - 1)
                .text,
            phrase_of("%.3g",
                      their_residual(book, r, 0.1, false) / their_residual(book, r - 1, 0.1, false))
                .text,
            our_residual(book, r, 0.1, false) / our_residual(book, r - 1, 0.1, false), 1);
}

typedef struct {
    double chain_rms, step_defect, work_defect, power_residual;
} step_maxima;

static step_maxima largest_of(const experiment *e) {
    step_maxima worst = e->finished ? (step_maxima){0} : (step_maxima){NAN, NAN, NAN, NAN};
    for (const history_row *row = e->rows; row < e->rows + e->count; row++) {
        const oc_step_report *s = &row->step;
        worst = (step_maxima){oc_max(worst.chain_rms, s->chain_rms),
                              oc_max(worst.step_defect, fabs(s->delta_kinetic + s->delta_field)),
                              oc_max(worst.work_defect, fabs(s->chain_work_defect)),
                              oc_max(worst.power_residual, fabs(s->particle_work - s->grid_work))};
    }
    return worst;
}

static void claims_of_either_run(const ledger *book, const experiment *e, const char *kind) {
    claim_at_most(book, phrase_of("Figure 1: Gauss RMS of the %s run", kind).text, "roundoff",
                  e->worst.gauss_rms, 1e-13);
    claim_at_most(book, phrase_of("Figure 1: gauge RMS of the %s run", kind).text, "roundoff",
                  e->worst.gauge_rms, 1e-13);
    claim(book, phrase_of("Figure 4b: mean Picard sweeps of the %s run", kind).text, "about 4 to 5",
          e->worst.mean_sweeps, 4, 5);
}

static void claims_of_split_run(const ledger *book, const experiment *e) {
    const deck settings = experiment_deck(book->run, "two_stream_paper", false);
    const step_maxima worst = largest_of(e);
    const double roundoff = ROUNDOFF_LIMIT * DBL_EPSILON * e->sim.initial.total_energy;
    claim(book, "Particles in the run", "131072", (double)e->sim.particle_count, 131072, 131072);
    claim_at_most(book, "Figure 2b: relative drift of the split run", "roundoff", e->worst.drift,
                  drift_limit(&settings));
    claim_at_most(book, "Figure 3a: energy defect of a step", "1e-11 or below", worst.step_defect,
                  roundoff);
    claim_at_most(book, "Figure 3a: work defect of the chain rule", "1e-11 or below",
                  worst.work_defect, roundoff);
    claim_at_most(book, "Particle work less mesh work", "roundoff", worst.power_residual, roundoff);
    claims_of_either_run(book, e, "split");
    claim(book, "Figure 4b: fewest sweeps of the split run", "4", e->worst.least_sweeps, 4,
          INFINITY);
    claim_at_most(book, "Figure 4b: most sweeps of the split run", "5", e->worst.most_sweeps, 5);
}

static void claims_of_unsplit_run(const ledger *book, const paper_runs runs) {
    const experiment *e = &runs[false];
    claim(book, "Figure 2b: relative drift of the unsplit run", "of order 1e-5", e->worst.drift,
          1e-5, 1e-4);
    claim(book, "Figure 3b: orders of magnitude from split to unsplit chain-rule RMS", "about 10",
          log10(largest_of(e).chain_rms / largest_of(&runs[true]).chain_rms), 9, INFINITY);
    claim_at_most(book, "Figure 4a: relative RMS difference of the final velocities",
                  "visually similar", experiment_distance(book->run, &runs[true], e), 0.05);
    claims_of_either_run(book, e, "unsplit");
}

void check_claims(driver_run *run, const paper_runs runs) {
    const ledger book = {run, driver_table(run, "claims", "claim,paper,ours,criterion,verdict")};
    claims_of_tables(&book);
    claims_of_split_run(&book, &runs[true]);
    if (run->tested->parts & PART_RULES) claims_of_unsplit_run(&book, runs);
    table_close(book.out);
}
