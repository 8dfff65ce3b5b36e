#include "harness/experiments/experiment.h"

#include "decks/deck_file.h"
#include "io/terminal.h"
#include "oracles/extremes.h"
#include "seam/tables.h"

#include <math.h>
#include <stdlib.h>

const run_summary unknown_summary = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};

deck experiment_deck(driver_run *run, const char *name, bool thin) {
    deck settings;
    if (!deck_load_shipped(name, &settings, &run->results->error)) settings = deck_default();
    if (run->degree) settings.degree = run->degree;
    if (thin) settings.n[1] = settings.n[2] = 1;
    return settings;
}

static bool step_to_end(const driver_run *run, const deck *settings, experiment *e) {
    progress_bar bar = progress_begin(run->show_progress ? settings->output_prefix.text : NULL,
                                      (double)settings->n_steps);
    do {
        e->rows[e->count++] = (history_row){*e->sim.state, *e->sim.step};
        progress_update(&bar, (double)e->sim.steps_taken);
    } while (e->sim.steps_taken < settings->n_steps && simulation_step(&e->sim, &e->failure));
    progress_end(&bar);
    return !e->failure.status;
}

static bool summarise(const deck *settings, experiment *e) {
    const method_settings method = deck_method(settings);
    level_sizes sizes = {0};
    level_laws found;
    if (!simulation_measure(&e->sim, &method, &sizes, &found, &e->failure)) return false;
    e->worst = e->sim.worst;
    e->worst.gauss_of_terms = fraction_of(e->worst.gauss_rms, gauss_terms(&method, &sizes));
    e->worst.gauge_of_terms = fraction_of(e->worst.gauge_rms, gauge_terms(&method, &sizes));
    return true;
}

void experiment_try(driver_run *run, const deck *settings, run_overrides overrides,
                    experiment *out) {
    *out = (experiment){.rows = calloc((size_t)settings->n_steps + 1, sizeof *out->rows),
                        .worst = unknown_summary};
    if (!out->rows) out_of_memory(&out->failure);
    out->finished = out->rows &&
                    simulation_start(&out->sim, settings, run->tested, overrides, &out->failure) &&
                    step_to_end(run, settings, out) && summarise(settings, out);
    if (out->failure.status == OC_NO_MEMORY) run->results->error = out->failure;
}

bool experiment_run(driver_run *run, const deck *settings, run_overrides overrides,
                    experiment *out) {
    experiment_try(run, settings, overrides, out);
    if (!out->finished) {
        check *failed =
            check_at_least(run, out->count ? (double)out->count - 1 : 0, (double)settings->n_steps,
                           "steps taken of %.60s", settings->output_prefix.text);
        APPEND(failed->detail, "%s", out->failure.message);
    }
    return out->finished;
}

void mix_species(time_level *start) {
    static const struct { double q, m; } species[] = {{1, 1}, {-1, 25}, {1, 1}, {-0.3, 0.7}};
    for (size_t i = 0; i < start->count; i++) {
        start->particles[i].q *= species[i % COUNT_OF(species)].q;
        start->particles[i].m *= species[i % COUNT_OF(species)].m;
    }
}

void experiment_free(experiment *done) {
    simulation_free(&done->sim);
    free(done->rows);
    done->rows = NULL;
}

run_summary experiment_summary(driver_run *run, const deck *settings, run_overrides overrides) {
    experiment e;
    experiment_run(run, settings, overrides, &e);
    experiment_free(&e);
    return e.worst;
}

double experiment_distance(driver_run *run, const experiment *a, const experiment *b) {
    if (!a->finished || !b->finished) return NAN;
    oc_particle *first = simulation_particles(&a->sim, &run->results->error);
    oc_particle *second = simulation_particles(&b->sim, &run->results->error);
    double difference2 = 0, size2 = 0;
    for (size_t i = 0; first && second && i < a->sim.particle_count; i++)
        for (int l = 0; l < 3; l++) {
            difference2 += (first[i].v[l] - second[i].v[l]) * (first[i].v[l] - second[i].v[l]);
            size2 += first[i].v[l] * first[i].v[l];
        }
    free(first);
    free(second);
    return sqrt(difference2 / size2);
}

void check_constraints(driver_run *run, const deck *settings, const run_summary *worst,
                       const char *name) {
    check_at_most(run, worst->gauss_of_terms, drift_limit(settings),
                  "%s Gauss residual over its terms", name);
    check_at_most(run, worst->gauge_of_terms, drift_limit(settings),
                  "%s gauge residual over its terms", name);
}

void experiment_note_setup(driver_run *run, const char *report_items, const char *label,
                           const deck *settings) {
    for (int lower = 1; lower < run->degree; lower++)
        if (tested_code_has_degree(run->tested, lower)) return;
    const fixed_string degree =
        run->degree ? formatted("each degree shown") : formatted("degree %ld", settings->degree);
    const fixed_string split_points =
        run->degree
            ? formatted("the fewest Gauss points that are exact")
            : formatted("%ld Gauss points, which are exact", OC_EXACT_POINTS(settings->degree));
    checks_add_setup(
        run->results, report_items,
        formatted("%s: a mesh of %ld × %ld × %ld, %.0f particles, %ld steps of Δt = %g, and %s. "
                  "Each segment of a split orbit has %s, and an unsplit orbit has %ld.",
                  label, settings->n[0], settings->n[1], settings->n[2],
                  initial_particle_count(settings), settings->n_steps, settings->dt, degree.text,
                  split_points.text, settings->gauss_points)
            .text);
}
