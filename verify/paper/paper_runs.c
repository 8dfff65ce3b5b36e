#include "paper/paper_runs.h"

#include <math.h>

deck paper_deck(driver_run *run) {
    return experiment_deck(run, "two_stream_paper", !run->full);
}

deck warm_deck(driver_run *run) {
    deck settings = experiment_deck(run, "drivers/warm_small", false);
    settings.seed = run->seed;
    return settings;
}

void paper_describe_runs(driver_run *run, const deck *settings) {
    experiment_note_setup(run, "fig1 fig2a fig2b fig3a fig3b fig4a fig4b work", "Set-up", settings);
    checks_remark(run->results,
                  "The figures show the paper's two-stream deck on a mesh of %ld x %ld x %ld%s.",
                  settings->n[0], settings->n[1], settings->n[2],
                  settings->n[1] * settings->n[2] > 1
                      ? ""
                      : ", which is one of its identical lines along x; --full runs them all");
}

void paper_runs_take(driver_run *run, const deck *settings, bool with_unsplit, paper_runs *out) {
    *out = (paper_runs){
        .settings = *settings, .split.worst = unknown_summary, .unsplit.worst = unknown_summary};
    if (!tested_code_has_degree(run->tested, settings->degree) ||
        !can_check(run, PARTS_TO_STEP, "the paper's run"))
        return;
    experiment_run(run, settings, NO_OVERRIDES, &out->split);
    deck unsplit = *settings;
    unsplit.split = false;
    if (with_unsplit && can_check(run, PART_ANY_QUADRATURE, "the paper's run with unsplit orbits"))
        experiment_run(run, &unsplit, NO_OVERRIDES, &out->unsplit);
}

void paper_runs_free(paper_runs *done) {
    experiment_free(&done->split);
    experiment_free(&done->unsplit);
}

const history_row *paper_row(const experiment *e, size_t step) {
    static const history_row missing = {
        .state = {.gauss_rms = NAN, .gauge_rms = NAN, .total_energy = NAN},
        .step = {.chain_rms = NAN}};
    return step < e->count ? &e->rows[step] : &missing;
}

double paper_drift(const experiment *e, size_t step) {
    const double first = paper_row(e, 0)->state.total_energy;
    return (paper_row(e, step)->state.total_energy - first) / first;
}
