/* The CSV file behind each figure. A run that is missing or stopped early gives NaN. */
#include "paper/paper.h"

#include <math.h>
#include <stdlib.h>

static const history_row *row_of(const experiment *e, size_t step) {
    static const history_row missing = {
        .state = {.gauss_rms = NAN, .gauge_rms = NAN, .total_energy = NAN},
        .step = {.chain_rms = NAN}};
    return step < e->count ? &e->rows[step] : &missing;
}

static double drift_at(const experiment *e, size_t step) {
    const double first = row_of(e, 0)->state.total_energy;
    return (row_of(e, step)->state.total_energy - first) / first;
}

static void write_histories(driver_run *run, const paper_runs runs) {
    table *out[] = {
        driver_table(
            run, "fig1",
            "step,time,split_gauss_rms,split_gauge_rms,unsplit_gauss_rms,unsplit_gauge_rms"),
        driver_table(run, "fig2a", "step,time,kinetic_energy,field_energy,total_energy"),
        driver_table(run, "fig2b", "step,time,split_drift,unsplit_drift"),
        driver_table(run, "fig3a", "step,time,delta_total_energy,A_chain_work_defect,total_energy"),
        driver_table(run, "fig3b", "step,time,split_chain_rms,unsplit_chain_rms"),
        driver_table(run, "fig4b", "step,time,split_sweeps,unsplit_sweeps")};
    for (size_t i = 0; i < runs[true].count; i++) {
        const history_row *s = row_of(&runs[true], i), *u = row_of(&runs[false], i);
        const double step = (double)i, time = s->state.time;
        TABLE_ADD(out[0], step, time, s->state.gauss_rms, s->state.gauge_rms, u->state.gauss_rms,
                  u->state.gauge_rms);
        TABLE_ADD(out[1], step, time, s->state.kinetic_energy, s->state.field_energy,
                  s->state.total_energy);
        TABLE_ADD(out[2], step, time, drift_at(&runs[true], i), drift_at(&runs[false], i));
        if (i == 0) continue;
        TABLE_ADD(out[3], step, time, s->step.delta_kinetic + s->step.delta_field,
                  s->step.chain_work_defect, s->state.total_energy);
        TABLE_ADD(out[4], step, time, s->step.chain_rms, u->step.chain_rms);
        TABLE_ADD(out[5], step, time, s->step.sweeps,
                  u->step.sweeps ? (double)u->step.sweeps : NAN);
    }
    for (size_t i = 0; i < COUNT_OF(out); i++) table_close(out[i]);
}

/* Particles are numbered by stream and then by line, so each stream starts with its first line. */
static void write_phase_space(driver_run *run, const paper_runs runs) {
    const deck settings = experiment_deck(run, "two_stream_paper", false);
    const size_t line = (size_t)(settings.n[0] * settings.per_cell),
                 stream = runs[true].sim.particle_count / 2;
    oc_particle *particles[2] = {NULL, NULL};
    for (int split = 0; split <= 1; split++)
        if (runs[split].finished)
            particles[split] = simulation_particles(&runs[split].sim, &run->results->error);
    table *out = driver_table(run, "fig4a", "particle,split_x,split_vx,unsplit_x,unsplit_vx");
    for (size_t i = 0; particles[true] && i < 2 * line; i++) {
        const size_t number = i / line * stream + i % line;
        TABLE_ADD(out, (double)number);
        for (int split = 1; split >= 0; split--)
            TABLE_ADD(out, particles[split] ? particles[split][number].x[0] : NAN,
                      particles[split] ? particles[split][number].v[0] : NAN);
    }
    table_close(out);
    free(particles[0]);
    free(particles[1]);
}

void write_figure_data(driver_run *run, const paper_runs runs) {
    write_histories(run, runs);
    write_phase_space(run, runs);
}
