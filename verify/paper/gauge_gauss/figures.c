/* Figure 1, and the free oscillation that explains it. */
#include "paper/five_drivers.h"

static void write(driver_run *run, const paper_runs *runs) {
    table_writer *out = driver_table(
        run, "fig1",
        "step,time,split_gauss_rms,split_gauge_rms,unsplit_gauss_rms,unsplit_gauge_rms");
    for (size_t i = 0; i < runs->split.count; i++) {
        const oc_state_report *split = &runs->split.rows[i].state,
                              *unsplit = &paper_row(&runs->unsplit, i)->state;
        TABLE_ADD(out, (double)i, split->time, split->gauss_rms, split->gauge_rms,
                  unsplit->gauss_rms, unsplit->gauge_rms);
    }
    table_writer_close(out);
}

static void claim_of_run(const claim_table *claims, const char *kind) {
    claim_at_most(claims, formatted("Figure 1: Gauss RMS of the %s run", kind).text, "roundoff",
                  claims_sizes(claims, "fig1", formatted("%s_gauss_rms", kind).text).largest,
                  FIGURE_1_ROUNDOFF);
    claim_at_most(claims, formatted("Figure 1: gauge RMS of the %s run", kind).text, "roundoff",
                  claims_sizes(claims, "fig1", formatted("%s_gauge_rms", kind).text).largest,
                  FIGURE_1_ROUNDOFF);
}

/* Claims that a residual follows the oscillator (3.10). The limit allows a rounding error in each
 * step. */
static void claim_of_oscillator(const claim_table *claims, const char *name, const char *column) {
    const written_column found = claims_read(claims, "oscillator", column),
                         theory =
                             claims_read(claims, "oscillator", formatted("%s_theory", column).text);
    claim_at_most(
        claims,
        formatted("oscillator: relative distance of the %s residual from (3.10)", name).text,
        "zero",
        claims_largest_difference(&found, &theory) /
            claims_sizes(claims, "oscillator", column).largest,
        ROUNDOFF_LIMIT * DBL_EPSILON * (double)found.count);
}

static void claim_all(const claim_table *claims) {
    claim_of_oscillator(claims, "gauge", "gauge");
    claim_of_oscillator(claims, "Gauss", "gauss");
    if (!claims->has_split) return;
    claims_check_times(claims, "fig1", 0);
    claim_of_run(claims, "split");
    if (claims->has_unsplit) claim_of_run(claims, "unsplit");
}

const paper_section gauge_gauss_section = {
    .write = write,
    .claim = claim_all,
    .report_items = {
        {"fig1", AS_FIGURE,
         "Figure 1. RMS residuals of Gauss's law and the Lorenz gauge in the cold two-stream run."},
        {"oscillator", AS_FIGURE,
         "Fields that start as noise break both constraints. Whatever the current, the two "
         "residuals then oscillate freely, here in the real part of mode (0, 0, 1). So residuals "
         "that start at zero stay there. Set-up: a mesh of 8 × 6 × 4, and 40 steps of Δt = 0.1. "
         "The current is by turns noise and that of up to four particles, at the kernel's lowest "
         "degree and with exact Gauss points."},
        {0}}};
