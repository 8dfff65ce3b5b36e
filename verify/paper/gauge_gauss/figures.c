/* Figure 1. */
#include "paper/shares.h"

static void write(driver_run *run, const paper_runs *runs) {
    table *out = driver_table(
        run, "fig1",
        "step,time,split_gauss_rms,split_gauge_rms,unsplit_gauss_rms,unsplit_gauge_rms");
    for (size_t i = 0; i < runs->split.count; i++) {
        const oc_state_report *split = &runs->split.rows[i].state,
                              *unsplit = &paper_row(&runs->unsplit, i)->state;
        TABLE_ADD(out, (double)i, split->time, split->gauss_rms, split->gauge_rms,
                  unsplit->gauss_rms, unsplit->gauge_rms);
    }
    table_close(out);
}

static void claim_of_run(const claim_table *claims, const char *kind) {
    claim_at_most(claims, phrase_of("Figure 1: Gauss RMS of the %s run", kind).text, "roundoff",
                  claims_sizes(claims, "fig1", phrase_of("%s_gauss_rms", kind).text).largest,
                  FIGURE_1_ROUNDOFF);
    claim_at_most(claims, phrase_of("Figure 1: gauge RMS of the %s run", kind).text, "roundoff",
                  claims_sizes(claims, "fig1", phrase_of("%s_gauge_rms", kind).text).largest,
                  FIGURE_1_ROUNDOFF);
}

static void claim_all(const claim_table *claims) {
    if (!claims->has_split) return;
    claims_check_times(claims, "fig1", 0);
    claim_of_run(claims, "split");
    if (claims->has_unsplit) claim_of_run(claims, "unsplit");
}

const paper_section gauge_gauss_share = {
    write, claim_all,
    .exhibits = {{"fig1", AS_FIGURE,
                  "Figure 1. RMS residuals of Gauss's law and the Lorenz gauge in the cold "
                  "two-stream run, with the linear spline."},
                 {0}}};
