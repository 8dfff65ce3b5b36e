#include "paper/paper.h"

#include "paper/energy_drift/across_degrees.h"
#include "paper/five_drivers.h"
#include "paper/published.h"

#include <math.h>

static void check_other_published(driver_run *run) {
    const char *const names[] = {"two_stream_unsplit_small", "landau_weak", "landau_strong"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const deck settings = experiment_deck(run, names[i], false);
        if (!settings.split && !can_check(run, PART_ANY_QUADRATURE, names[i])) continue;
        experiment e;
        experiment_run(run, &settings, NO_OVERRIDES, &e);
        published_check(run, names[i], &e);
        experiment_free(&e);
    }
}

static void drift_across_degrees(driver_run *run) {
    table_writer *out =
        driver_table(run, "drift",
                     "degree,nx,ny,nz,split_drift,unsplit_drift,gauss_rms,gauge_rms,"
                     "mean_sweeps,charge_mismatch");
    table_writer *defects = defect_work_open(run);
    while (next_degree(run)) {
        const deck settings = paper_deck(run);
        paper_runs runs;
        paper_runs_take(run, &settings, run->tested->parts & PART_ANY_QUADRATURE, &runs);
        const run_summary split = runs.split.worst;
        check_at_most(run, split.drift, drift_limit(&settings), "split drift");
        TABLE_ADD(out, run->degree, (double)settings.n[0], (double)settings.n[1],
                  (double)settings.n[2], split.drift, runs.unsplit.worst.drift, split.gauss_rms,
                  split.gauge_rms, split.mean_sweeps,
                  runs.split.finished
                      ? simulation_charge_mismatch(&runs.split.sim, &run->results->error)
                      : NAN);
        defect_work_add(run, defects, &runs);
        paper_runs_free(&runs);
    }
    table_writer_close(defects);
    table_writer_close(out);
}

static void without_symmetry(driver_run *run) {
    deck decks[] = {paper_deck(run), experiment_deck(run, "warm_3d", false)};
    const char *const names[] = {"phase 0.3", "warm_3d"};
    decks[0].phase = 0.3;
    decks[1].seed = run->seed;
    table_writer *out = driver_table(run, "nyquist", "case,nx,ny,nz,projected_drift,literal_drift");
    for (size_t i = 0; i < COUNT_OF(decks); i++) {
        experiment_note_setup(run, "nyquist", formatted("Set-up of %s", names[i]).text, &decks[i]);
        const double projected = experiment_summary(run, &decks[i], NO_OVERRIDES).drift;
        check_at_most(run, projected, drift_limit(&decks[i]), "%s: drift", names[i]);
        decks[i].nyquist = OC_NYQUIST_LITERAL;
        const double literal = experiment_summary(run, &decks[i], NO_OVERRIDES).drift;
        check_at_least(run, literal, CONTROL_MARGIN * drift_limit(&decks[i]),
                       "%s: drift with Nyquist modes (control)", names[i]);
        table_add_text(out, names[i]);
        TABLE_ADD(out, (double)decks[i].n[0], (double)decks[i].n[1], (double)decks[i].n[2],
                  projected, literal);
    }
    table_writer_close(out);
}

static const paper_section *const sections[] = {
    &chain_rule_section,  &partition_of_unity_section, &power_identity_section,
    &gauge_gauss_section, &energy_drift_section,       &energy_across_degrees};

/* Checks the identities of four drivers; drift_across_degrees() checks the fifth. Their tables of
 * trials and their replay files are left to `verify`. */
static void check_identities(const driver_run *run) {
    driver_run without_files = *run;
    without_files.folder = NULL;
    chain_rule_check(&without_files);
    partition_of_unity_check(&without_files);
    power_identity_check(&without_files);
    gauge_gauss_check(&without_files);
}

static void figures_and_claims(driver_run *run) {
    const deck settings = experiment_deck(run, "two_stream_paper", false);
    paper_runs runs;
    paper_runs_take(run, &settings, true, &runs);
    published_check(run, "two_stream_paper", &runs.split);
    paper_reproduce(run, &runs, sections, COUNT_OF(sections));
    paper_runs_free(&runs);
}

/* Writes the whole report. The claims come last, because they are read from the other tables. */
static void reproduce(driver_run *run) {
    check_identities(run);
    chain_rule_write_tables(run);
    partition_of_unity_write_segments(run);
    gauge_gauss_write_oscillator(run);
    drift_across_degrees(run);
    if (run->results->error.status) return;
    check_other_published(run);
    without_symmetry(run);
    figures_and_claims(run);
}

static const chapter chapters[] = {
    {.about = &chain_rule_driver, .report_items = {chain_rule_section.report_items}},
    {.about = &partition_of_unity_driver,
     .report_items = {partition_of_unity_section.report_items}},
    {.about = &power_identity_driver, .report_items = {power_identity_section.report_items}},
    {.about = &gauge_gauss_driver, .report_items = {gauge_gauss_section.report_items}},
    {.about = &energy_drift_driver,
     .report_items = {energy_drift_section.report_items, energy_across_degrees.report_items}},
    {0}};

const driver paper_driver = {.name = "paper",
                             .summary =
                                 "the tables, figures and claims of Christlieb, Chacón and Gong",
                             .cost = COST_LONGER,
                             .run = reproduce,
                             .report_items = {claims_items},
                             .chapters = chapters};
