#include "paper/paper.h"

#include "paper/published.h"
#include "paper/shares.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void check_other_published(driver_run *run) {
    const char *const names[] = {"two_stream_unsplit_small", "landau_weak", "landau_strong"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const deck settings = experiment_deck(run, names[i], false);
        if (!settings.split && !can_check(run, PART_RULES, names[i])) continue;
        experiment e;
        experiment_run(run, &settings, NO_SWAPS, &e);
        published_check(run, names[i], &e);
        experiment_free(&e);
    }
}

static void drift_across_degrees(driver_run *run) {
    table *out = driver_table(run, "drift",
                              "degree,nx,ny,nz,split_drift,unsplit_drift,gauss_rms,gauge_rms,"
                              "mean_sweeps,charge_mismatch");
    while (next_degree(run)) {
        deck settings = paper_deck(run);
        experiment split;
        experiment_run(run, &settings, NO_SWAPS, &split);
        check_at_most(run, split.worst.drift, drift_limit(&settings), "split drift");
        settings.split = false;
        const double unsplit = run->tested->parts & PART_RULES
                                   ? experiment_summary(run, &settings, NO_SWAPS).drift
                                   : NAN;
        TABLE_ADD(out, run->degree, (double)settings.n[0], (double)settings.n[1],
                  (double)settings.n[2], split.worst.drift, unsplit, split.worst.gauss_rms,
                  split.worst.gauge_rms, split.worst.mean_sweeps,
                  split.finished ? simulation_charge_mismatch(&split.sim, &run->results->error)
                                 : NAN);
        experiment_free(&split);
    }
    table_close(out);
}

static void without_symmetry(driver_run *run) {
    deck decks[] = {paper_deck(run), experiment_deck(run, "warm_3d", false)};
    const char *const names[] = {"phase 0.3", "warm_3d"};
    decks[0].phase = 0.3;
    decks[1].seed = run->seed;
    table *out = driver_table(run, "nyquist", "case,nx,ny,nz,projected_drift,literal_drift");
    for (size_t i = 0; i < COUNT_OF(decks); i++) {
        const double projected = experiment_summary(run, &decks[i], NO_SWAPS).drift;
        check_at_most(run, projected, drift_limit(&decks[i]), "%s: drift", names[i]);
        decks[i].nyquist = OC_NYQUIST_LITERAL;
        const double literal = experiment_summary(run, &decks[i], NO_SWAPS).drift;
        check_at_least(run, literal, CONTROL_MARGIN * drift_limit(&decks[i]),
                       "%s: drift with Nyquist modes (control)", names[i]);
        table_text(out, names[i]);
        TABLE_ADD(out, (double)decks[i].n[0], (double)decks[i].n[1], (double)decks[i].n[2],
                  projected, literal);
    }
    table_close(out);
}

static void figures_and_claims(driver_run *run) {
    static const paper_section *const shares[] = {&chain_rule_share, &power_identity_share,
                                                  &gauge_gauss_share, &energy_drift_share};
    const deck settings = experiment_deck(run, "two_stream_paper", false);
    paper_runs runs;
    paper_runs_take(run, &settings, true, &runs);
    published_check(run, "two_stream_paper", &runs.split);
    paper_reproduce(run, &runs, shares, COUNT_OF(shares));
    paper_runs_free(&runs);
}

static void reproduce(driver_run *run) {
    figures_and_claims(run);
    if (run->results->error.status) return;
    check_other_published(run);
    without_symmetry(run);
    drift_across_degrees(run);
}

static const exhibit beyond_the_paper[] = {
    {"drift", AS_TABLE,
     "The largest relative energy drift at each degree. The deck consists of identical lines "
     "along x, and only --full runs more than one of them here. " CHARGE_MISMATCH_CAPTION},
    {"nyquist", AS_TABLE,
     "Largest relative drift for two starts that lack the symmetry of the paper's, with the "
     "Nyquist modes dropped and kept."},
    {0}};

const driver paper_driver = {
    .name = "paper",
    .summary = "the tables, figures and claims of Christlieb, Chacón and Gong",
    .cost = COST_LONGER,
    .run = reproduce,
    .exhibits = {claims_exhibit, chain_rule_share.exhibits, power_identity_share.exhibits,
                 gauge_gauss_share.exhibits, energy_drift_share.exhibits, beyond_the_paper}};

/* Tables come first. The signature is qsort's. */
static int in_papers_order(const void *first, const void *second) {
    const exhibit *a = first, *b = second;
    return a->form != b->form ? (int)a->form - (int)b->form : strcmp(a->name, b->name);
}

exhibit_list paper_exhibits(void) {
    exhibit_list all = driver_exhibits(&paper_driver);
    size_t shares = 0;
    while (all.list[1 + shares].name != beyond_the_paper->name) shares++;
    qsort(all.list + 1, shares, sizeof *all.list, in_papers_order);
    return all;
}
