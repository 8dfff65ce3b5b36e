#include "paper/paper.h"

#include "paper/crossing.h"
#include "paper/published.h"

#include <math.h>

static void check_other_published(driver_run *run) {
    const char *const names[] = {"two_stream_unsplit_small", "landau_weak", "landau_strong"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const deck settings = experiment_deck(run, names[i], false);
        if (!settings.split && !can_check(run, PART_RULES, names[i])) continue;
        experiment e;
        experiment_run(run, &settings, NULL, &e);
        published_check(run, names[i], &e);
        experiment_free(&e);
    }
}

static void drift_across_degrees(driver_run *run, bool full) {
    table *out = driver_table(run, "drift",
                              "degree,nx,ny,nz,split_drift,unsplit_drift,gauss_rms,gauge_rms,"
                              "mean_sweeps,charge_mismatch");
    while (next_degree(run)) {
        deck settings = experiment_deck(run, "two_stream_paper", !full);
        experiment split;
        experiment_run(run, &settings, NULL, &split);
        check_at_most(run, split.worst.drift, drift_limit(&settings), "split drift");
        settings.split = false;
        const double unsplit =
            run->tested->parts & PART_RULES ? experiment_summary(run, &settings).drift : NAN;
        TABLE_ADD(out, run->degree, (double)settings.n[0], (double)settings.n[1],
                  (double)settings.n[2], split.worst.drift, unsplit, split.worst.gauss_rms,
                  split.worst.gauge_rms, split.worst.mean_sweeps,
                  split.finished ? simulation_charge_mismatch(&split.sim, &run->results->error)
                                 : NAN);
        experiment_free(&split);
    }
    table_close(out);
}

static void without_symmetry(driver_run *run, bool full) {
    deck decks[] = {experiment_deck(run, "two_stream_paper", !full),
                    experiment_deck(run, "warm_3d", false)};
    const char *const names[] = {"phase 0.3", "warm_3d"};
    decks[0].phase = 0.3;
    decks[1].seed = run->seed;
    table *out = driver_table(run, "nyquist", "case,nx,ny,nz,projected_drift,literal_drift");
    for (size_t i = 0; i < COUNT_OF(decks); i++) {
        const double projected = experiment_summary(run, &decks[i]).drift;
        check_at_most(run, projected, drift_limit(&decks[i]), "%s: drift", names[i]);
        decks[i].nyquist = OC_NYQUIST_LITERAL;
        const double literal = experiment_summary(run, &decks[i]).drift;
        check_at_least(run, literal, 1e3 * drift_limit(&decks[i]),
                       "%s: drift with Nyquist modes (control)", names[i]);
        table_text(out, names[i]);
        TABLE_ADD(out, (double)decks[i].n[0], (double)decks[i].n[1], (double)decks[i].n[2],
                  projected, literal);
    }
    table_close(out);
}

static void figures_and_claims(driver_run *run) {
    deck settings = experiment_deck(run, "two_stream_paper", false);
    paper_runs runs = {{.count = 0}, {.count = 0}};
    experiment_run(run, &settings, NULL, &runs[true]);
    published_check(run, "two_stream_paper", &runs[true]);
    settings.split = false;
    if (can_check(run, PART_RULES, "the claims on unsplit orbits"))
        experiment_run(run, &settings, NULL, &runs[false]);
    check_claims(run, runs);
    write_figure_data(run, runs);
    experiment_free(&runs[false]);
    experiment_free(&runs[true]);
}

static void reproduce(driver_run *run, bool full) {
    crossing_write_tables(run);
    write_latex_tables(run);
    if (run->results->error.status) return;
    figures_and_claims(run);
    check_other_published(run);
    without_symmetry(run, full);
    drift_across_degrees(run, full);
}

static void reproduce_thin(driver_run *run) {
    reproduce(run, false);
}

static void reproduce_full(driver_run *run) {
    reproduce(run, true);
}

static const exhibit exhibits[] = {
    {"claims", AS_TABLE, "Each quantitative claim of the paper, beside what this run gave."},
    {"table1", AS_TABLE, TABLE1_CAPTION},
    {"table2", AS_TABLE, TABLE2_CAPTION},
    {"fig1", AS_FIGURE,
     "Figure 1. RMS residuals of Gauss's law and the Lorenz gauge. All figures show the cold "
     "two-stream run: a mesh of 16 x 16 x 16, 131,072 particles, 1,200 steps, the linear spline."},
    {"fig2a", AS_FIGURE,
     "Figure 2a. Kinetic and field energy are exchanged, and their sum stays put."},
    {"fig2b", AS_FIGURE,
     "Figure 2b. Size of the relative energy drift. Exact zeros are drawn on the lower edge."},
    {"fig3a", AS_FIGURE,
     "Figure 3a. Size of each step's energy defect and of the chain rule's work defect, with split "
     "orbits. Exact zeros are drawn on the lower edge."},
    {"fig3b", AS_FIGURE, "Figure 3b. RMS residual of the chain rule."},
    {"fig4a", AS_FIGURE, "Figure 4a. Phase space at t = 30, for the particles of one y-z line."},
    {"fig4b", AS_FIGURE, "Figure 4b. Picard sweeps in each step, without the consistency sweep."},
    {"drift", AS_TABLE,
     "Largest relative drift at each degree. With ny = nz = 1 only one of the deck's identical y-z "
     "lines is run; --full runs all. " CHARGE_MISMATCH_CAPTION},
    {"nyquist", AS_TABLE,
     "Largest relative drift for two starts that lack the symmetry of the paper's, with the "
     "Nyquist modes dropped (projected) and kept (literal)."},
    {0}};

static const char summary[] = "the tables, figures and claims of Christlieb, Chacón and Gong";

const driver paper_driver = {"paper",        summary, COST_STEPS_PARTICLES,
                             reproduce_thin, NULL,    exhibits};
const driver full_paper_driver = {"paper",        summary, COST_STEPS_PARTICLES,
                                  reproduce_full, NULL,    exhibits};
