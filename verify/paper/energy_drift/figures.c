/* The energy's section of the paper: Figures 2a, 2b, 3a, 4a and 4b, and their claims. */
#include "paper/five_drivers.h"

#include "oracles/extremes.h"
#include "paper/published.h"

#include <stdlib.h>

static void write_histories(driver_run *run, const paper_runs *runs) {
    table_writer *energies =
        driver_table(run, "fig2a", "step,time,kinetic_energy,field_energy,total_energy");
    table_writer *drift = driver_table(run, "fig2b", "step,time,split_drift,unsplit_drift");
    table_writer *defects =
        driver_table(run, "fig3a", "step,time,delta_total_energy,A_chain_work_defect,total_energy");
    table_writer *sweeps = driver_table(run, "fig4b", "step,time,split_sweeps,unsplit_sweeps");
    for (size_t i = 0; i < runs->split.count; i++) {
        const oc_state_report *state = &runs->split.rows[i].state;
        const oc_step_report *step = &runs->split.rows[i].step;
        TABLE_ADD(energies, (double)i, state->time, state->kinetic_energy, state->field_energy,
                  state->total_energy);
        TABLE_ADD(drift, (double)i, state->time, paper_drift(&runs->split, i),
                  paper_drift(&runs->unsplit, i));
        if (i == 0) continue;
        TABLE_ADD(defects, (double)i, state->time, step->delta_kinetic + step->delta_field,
                  step->chain_work_defect, state->total_energy);
        TABLE_ADD(sweeps, (double)i, state->time, step->sweeps,
                  i < runs->unsplit.count ? (double)runs->unsplit.rows[i].step.sweeps : NAN);
    }
    table_writer_close(energies);
    table_writer_close(drift);
    table_writer_close(defects);
    table_writer_close(sweeps);
}

static oc_particle *final_particles(driver_run *run, const experiment *e) {
    return e->finished ? simulation_particles(&e->sim, &run->results->error) : NULL;
}

/* Writes Figure 4a, for one line along x of each stream. Particles are numbered by stream and then
 * by line, so each stream starts with its first line. */
static void write_phase_space(driver_run *run, const paper_runs *runs) {
    const size_t line = (size_t)(runs->settings.n[0] * runs->settings.per_cell),
                 stream = runs->split.sim.particle_count / 2;
    oc_particle *split = final_particles(run, &runs->split),
                *unsplit = final_particles(run, &runs->unsplit);
    table_writer *out =
        driver_table(run, "fig4a", "particle,split_x,split_vx,unsplit_x,unsplit_vx");
    for (size_t i = 0; split && i < 2 * line; i++) {
        const size_t number = i / line * stream + i % line;
        TABLE_ADD(out, (double)number, split[number].x[0], split[number].v[0],
                  unsplit ? unsplit[number].x[0] : NAN, unsplit ? unsplit[number].v[0] : NAN);
    }
    table_writer_close(out);
    free(split);
    free(unsplit);
}

static void write(driver_run *run, const paper_runs *runs) {
    write_histories(run, runs);
    write_phase_space(run, runs);
}

static void claim_of_exchange(const claim_table *claims, const written_column *field,
                              const written_column *total) {
    double exchanged = 0, drift = 0;
    for (size_t i = 0; i < total->count; i++) {
        exchanged = larger(exchanged, fabs(field->value[i] - field->value[0]) / total->value[0]);
        drift = larger(drift, fabs(total->value[i] - total->value[0]) / total->value[0]);
    }
    claim(claims, "Figure 2a: share of the energy that passes into the field",
          "energy is exchanged", exchanged,
          (criterion){.low = FIGURE_2A_LEAST_EXCHANGE, .high = INFINITY});
    claim_at_most(claims, "Figure 2a: relative change of the total energy", "it remains constant",
                  drift, drift_limit(claims->settings));
}

static void claim_energies(const claim_table *claims) {
    const written_column kinetic = claims_read(claims, "fig2a", "kinetic_energy"),
                         field = claims_read(claims, "fig2a", "field_energy"),
                         total = claims_read(claims, "fig2a", "total_energy");
    const published_rows theirs =
        published_values("two_stream_paper", &claims->run->results->error);
    double from_sum = 0, from_published = 0;
    for (size_t i = 0; i < total.count; i++)
        from_sum = larger(from_sum, fabs((kinetic.value[i] + field.value[i]) / total.value[i] - 1));
    for (const published_row *row = theirs.row; row < theirs.row + theirs.count; row++)
        from_published = row->step >= total.count
                             ? NAN
                             : larger(from_published,
                                      larger(fabs(field.value[row->step] / row->field_energy - 1),
                                             fabs(total.value[row->step] / row->total_energy - 1)));
    check_at_most(claims->run, from_sum, SUM_OF_TWO_LIMIT,
                  "fig2a: kinetic plus field energy against the total");
    check_at_most(claims->run, from_published, theirs.row[0].agreement,
                  "fig2a: energies against the authors' output");
    claim_of_exchange(claims, &field, &total);
}

static void claim_mean_sweeps(const claim_table *claims, const char *kind) {
    claim(claims, formatted("Figure 4b: mean Picard sweeps of the %s run", kind).text,
          "about 4 to 5", claims_sizes(claims, "fig4b", formatted("%s_sweeps", kind).text).mean,
          (criterion){.low = FEWEST_SWEEPS, .high = FIGURE_4B_MOST_SWEEPS});
}

static void claim_of_split_run(const claim_table *claims) {
    const double roundoff =
        ROUNDOFF_LIMIT * DBL_EPSILON * claims_sizes(claims, "fig3a", "total_energy").largest;
    const column_sizes sweeps = claims_sizes(claims, "fig4b", "split_sweeps");
    claim_at_most(claims, "Figure 2b: relative drift of the split run", "roundoff",
                  claims_sizes(claims, "fig2b", "split_drift").largest,
                  drift_limit(claims->settings));
    claim_at_most(claims, "Figure 3a: energy defect of a step", "1e-11 or below",
                  claims_sizes(claims, "fig3a", "delta_total_energy").largest, roundoff);
    claim_at_most(claims, "Figure 3a: work defect of the chain rule", "1e-11 or below",
                  claims_sizes(claims, "fig3a", "A_chain_work_defect").largest, roundoff);
    claim_mean_sweeps(claims, "split");
    claim(claims, "Figure 4b: fewest sweeps of the split run", "about 4", sweeps.least,
          (criterion){.low = FEWEST_SWEEPS, .high = INFINITY});
    claim(claims, "Figure 4b: most sweeps of the split run", "about 5", sweeps.largest,
          (criterion){.low = -INFINITY, .high = FIGURE_4B_MOST_SWEEPS});
}

/* The RMS of a less b over that of a. */
static double relative_difference(const written_column *a, const written_column *b) {
    double difference2 = 0, size2 = 0;
    for (size_t i = 0; i < a->count; i++) {
        difference2 += pow(a->value[i] - b->value[i], 2);
        size2 += pow(a->value[i], 2);
    }
    return sqrt(difference2 / size2);
}

/* Checks Figure 4a against Figure 2a. All lines along x are alike, so the line that is drawn has
 * the mean square velocity of the whole run. Lines part only by roundoff, which the instability
 * amplifies. */
static void check_phase_space(const claim_table *claims) {
    const deck *d = claims->settings;
    const written_column v = claims_read(claims, "fig4a", "split_vx"),
                         kinetic = claims_read(claims, "fig2a", "kinetic_energy");
    const double mass = d->n0 * d->length[0] * d->length[1] * d->length[2];
    double energy = 0;
    for (size_t i = 0; i < v.count; i++)
        energy += mass / (double)v.count * v.value[i] * v.value[i] / 2;
    check_at_most(claims->run, fabs(energy / kinetic.value[kinetic.count - 1] - 1),
                  UNSTABLE_RUNS_AGREE, "fig4a: kinetic energy against that of fig2a");
}

static void claim_of_unsplit_run(const claim_table *claims) {
    const written_column split = claims_read(claims, "fig4a", "split_vx"),
                         unsplit = claims_read(claims, "fig4a", "unsplit_vx");
    claim(claims, "Figure 2b: relative drift of the unsplit run", "of order 1e-5",
          claims_sizes(claims, "fig2b", "unsplit_drift").largest,
          (criterion){.low = FIGURE_2B_LEAST_DRIFT, .high = FIGURE_2B_MOST_DRIFT});
    claim_at_most(claims, "Figure 4a: relative RMS difference of the final velocities",
                  "visually similar", relative_difference(&split, &unsplit), FIGURE_4A_DIFFERENCE);
    claim_mean_sweeps(claims, "unsplit");
}

static void claim_all(const claim_table *claims) {
    if (!claims->has_split) return;
    claims_check_times(claims, "fig2a", 0);
    claims_check_times(claims, "fig2b", 0);
    claims_check_times(claims, "fig3a", 1);
    claims_check_times(claims, "fig4b", 1);
    claim_energies(claims);
    check_phase_space(claims);
    claim_of_split_run(claims);
    if (claims->has_unsplit) claim_of_unsplit_run(claims);
}

const paper_section energy_drift_section = {
    .write = write,
    .claim = claim_all,
    .report_items = {
        {"fig2a", AS_FIGURE,
         "Figure 2a. Kinetic and field energy are exchanged, and their sum stays put."},
        {"fig2b", AS_FIGURE,
         "Figure 2b. Size of the relative energy drift, with split and unsplit orbits."},
        {"fig3a", AS_FIGURE,
         "Figure 3a. Size of each step's energy defect and of the chain rule's work defect, with "
         "split orbits."},
        {"fig4a", AS_FIGURE,
         "Figure 4a. Phase space at t = 30, for the particles of one line along x."},
        {"fig4b", AS_FIGURE,
         "Figure 4b. Picard iterations, which we call sweeps, in each step. The final consistency "
         "sweep is not counted."},
        {0}}};
