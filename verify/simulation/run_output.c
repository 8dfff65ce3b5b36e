#include "simulation/run_output.h"

#include "io/ownership.h"
#include "simulation/deck_file.h"
#include "simulation/particle_file.h"
#include "simulation/state_files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SAMPLED = 20000 };

static const char state_header[] =
    "step,time,gauss_rms,gauss_max,gauge_rms,field_energy,kinetic_energy,total_energy,rho_mode,"
    "E_mode_re,E_mode_im,E_mode_abs,theory_E_abs,E_over_theory,mean_rho,picard_iterations,"
    "picard_current_error,picard_velocity_error,crossing_particles,avg_path_segments,"
    "max_path_segments,gauss_terms,gauge_terms,rho_terms,E_terms";

static const char step_header[] =
    "step,time,A_chain_abs_rms,A_chain_rel_rms,A_chain_max_norm,A_chain_mean_norm,"
    "A_chain_work_defect,delta_K,delta_W,delta_total_energy,particle_work,grid_work,"
    "deposit_gather_work_residual,particle_energy_residual,field_energy_residual,"
    "crossing_particles,total_crossings,avg_path_segments,max_path_segments,total_energy,A_terms";

file_path run_output_path(const deck *settings, const char *folder, const char *ending) {
    return path_join(folder, path_format("%s_%s", settings->output_prefix.text, ending).text);
}

file_path run_state_path(const deck *settings, const char *folder, long step) {
    return run_output_path(settings, folder, phrase_of("state_%ld", step).text);
}

static overwriting rules_of(const deck *settings, bool force) {
    return (overwriting){
        force, {settings->path.text, settings->particle_file.text, settings->state_folder.text}};
}

static double mean_segments(const simulation *sim) {
    return 1 + (double)sim->step->crossings / (double)sim->particle_count;
}

static void write_state(table *out, const simulation *sim, const deck *settings) {
    const oc_state_report *s = sim->state;
    const oc_step_report *r = sim->step;
    const bool has_theory = settings->theory_omega != 0 || settings->theory_gamma != 0;
    const double mode = hypot(s->e_mode_re, s->e_mode_im);
    const double first_mode = hypot(sim->initial.e_mode_re, sim->initial.e_mode_im);
    const double theory =
        has_theory ? first_mode * exp(settings->theory_gamma * (s->time - sim->initial.time)) : NAN;
    TABLE_ADD(out, (double)s->step, s->time, s->gauss_rms, s->gauss_max, s->gauge_rms,
              s->field_energy, s->kinetic_energy, s->total_energy, s->rho_mode, s->e_mode_re,
              s->e_mode_im, mode, theory, theory > 0 ? mode / theory : NAN, s->mean_rho, r->sweeps,
              r->current_error, r->velocity_error, (double)r->crossing_particles,
              mean_segments(sim), (double)r->max_segments, sim->terms.gauss, sim->terms.gauge,
              sim->terms.rho, sim->terms.e);
}

static void write_step(table *out, const simulation *sim) {
    const oc_step_report *r = sim->step;
    TABLE_ADD(out, (double)sim->state->step, sim->state->time, r->chain_rms, r->chain_relative_rms,
              r->chain_max_norm, r->chain_mean_norm, r->chain_work_defect, r->delta_kinetic,
              r->delta_field, r->delta_kinetic + r->delta_field, r->particle_work, r->grid_work,
              r->particle_work - r->grid_work, r->delta_kinetic - r->particle_work,
              r->delta_field + r->grid_work, (double)r->crossing_particles, (double)r->crossings,
              mean_segments(sim), (double)r->max_segments, sim->state->total_energy, sim->terms.a);
}

/* The particle in a row of the sample; `count` or more past the last row. */
static size_t sampled(const deck *settings, size_t count, size_t row) {
    if (settings->sample == SAMPLE_AUTHORS && count > MOST_SAMPLED)
        return row * (count - 1) / (MOST_SAMPLED - 1);
    return row * ((count + MOST_SAMPLED - 1) / MOST_SAMPLED);
}

static bool write_sample(const simulation *sim, const deck *settings, const char *path,
                         oc_error *error) {
    oc_particle *particles = simulation_particles(sim, error);
    if (!particles) return false;
    table *out = table_open(path, particle_header(settings), error);
    for (size_t row = 0, i; (i = sampled(settings, sim->particle_count, row)) < sim->particle_count;
         row++) {
        level_particle p;
        double values[1 + MOST_PARTICLE_VALUES] = {sim->numbers ? sim->numbers[i] : (double)i};
        memcpy(&p, &particles[i], sizeof p);
        table_numbers(out, values, 1 + particle_values(settings, &p, values + 1));
    }
    table_close(out);
    free(particles);
    if (error->status) file_remove(path, error); /* a part would pass for the whole */
    return !error->status;
}

static bool write_echo(const deck *settings, const simulation *sim, const char *path,
                       oc_error *error) {
    return deck_save(
        settings, phrase_of("kernel %s, %zu particles", sim->kernel_name, sim->particle_count).text,
        path, error);
}

static bool state_is_due(const deck *settings, long first, long step) {
    const long every = settings->state_every, last = first + settings->n_steps;
    return every && step >= first && step <= last &&
           (step % every == 0 || step == first || step == last);
}

/* The state that the run starts from is its input, and is left as it is. */
static bool save_state_if_due(const simulation *sim, const deck *settings, const char *folder,
                              oc_error *error) {
    const long step = sim->state->step;
    if (!state_is_due(settings, sim->initial.step, step)) return true;
    const file_path path = run_state_path(settings, folder, step);
    if (files_are_same(path.text, settings->state_folder.text)) return true;
    time_level level;
    double *e = simulation_field(sim, OC_FIELD_E, error),
           *b = simulation_field(sim, OC_FIELD_B, error);
    const bool saved = simulation_level(sim, &level, error) && e && b &&
                       state_write(path.text, settings, &level, e, b, error);
    level_free(&level);
    free(e);
    free(b);
    return saved;
}

static bool may_replace_state(const char *folder, const overwriting *rules, oc_error *error) {
    static const char *const names[] = {"state.txt", "particles.csv", "fields.csv"};
    const bool ours = file_starts_with(path_join(folder, names[0]).text, "# orbitcheck ");
    bool clear = may_replace(rules, folder, file_is_folder(folder), error);
    for (size_t i = 0; clear && i < COUNT_OF(names); i++)
        clear = may_replace(rules, path_join(folder, names[i]).text, ours, error);
    return clear;
}

static bool may_replace_states(const simulation *sim, const deck *settings, const char *folder,
                               const overwriting *rules, oc_error *error) {
    listing names = folder_list(path_folder(run_output_path(settings, folder, "").text).text);
    bool clear = true;
    for (size_t i = 0; clear && i < names.count; i++) {
        const char *digits = strrchr(listing_name(&names, i), '_');
        const long step = digits ? strtol(digits + 1, NULL, 10) : -1;
        const file_path path = run_state_path(settings, folder, step);
        const bool is_start =
            step == sim->initial.step && files_are_same(path.text, settings->state_folder.text);
        if (state_is_due(settings, sim->initial.step, step) && !is_start)
            clear = may_replace_state(path.text, rules, error);
    }
    listing_free(&names);
    return clear;
}

/* The authors' code writes the same tables, so ours are told by the echo or by our own column. An
 * echo that is run as it stands is its own echo, and is left as it is. */
bool run_may_write(const simulation *sim, const deck *settings, const char *folder, bool force,
                   oc_error *error) {
    const overwriting rules = rules_of(settings, force);
    const struct {
        const char *ending, *header;
    } tables[] = {{"diagnostics.csv", state_header},
                  {"step_diagnostics.csv", step_header},
                  {"particle_sample.csv", particle_header(settings)}};
    const file_path echo = run_output_path(settings, folder, "config_echo.txt");
    const bool our_echo = file_starts_with(echo.text, "# orbitcheck ");
    const bool our_run =
        our_echo ||
        strstr(file_first_line(run_output_path(settings, folder, tables[1].ending).text).text,
               "max_path_segments,total_energy");
    bool clear = (files_are_same(echo.text, settings->path.text) && !settings->overridden) ||
                 may_replace(&rules, echo.text, our_echo, error);
    for (size_t i = 0; clear && i < COUNT_OF(tables); i++) {
        const file_path path = run_output_path(settings, folder, tables[i].ending);
        clear = may_replace(&rules, path.text,
                            our_run && table_has_columns(path.text, tables[i].header), error);
    }
    return clear && may_replace_states(sim, settings, folder, &rules, error);
}

bool run_files_open(run_files *files, const simulation *sim, const deck *settings,
                    const char *folder, bool force, oc_error *error) {
    const file_path echo = run_output_path(settings, folder, "config_echo.txt");
    *files = (run_files){.sim = sim, .settings = settings, .folder = folder, .force = force};
    if ((!files_are_same(echo.text, settings->path.text) &&
         !write_echo(settings, sim, echo.text, error)) ||
        !file_remove(run_output_path(settings, folder, "particle_sample.csv").text, error))
        return false;
    files->levels =
        table_open(run_output_path(settings, folder, "diagnostics.csv").text, state_header, error);
    files->steps = table_open(run_output_path(settings, folder, "step_diagnostics.csv").text,
                              step_header, error);
    write_state(files->levels, sim, settings);
    return !error->status && save_state_if_due(sim, settings, folder, error);
}

bool run_files_add_step(const run_files *files, oc_error *error) {
    write_state(files->levels, files->sim, files->settings);
    write_step(files->steps, files->sim);
    return !error->status && save_state_if_due(files->sim, files->settings, files->folder, error);
}

bool run_files_save_state(const run_files *files, const time_level *level, oc_error *error) {
    const deck *settings = files->settings;
    const file_path path = run_state_path(settings, files->folder, level->step);
    const overwriting rules = rules_of(settings, files->force);
    return state_is_due(settings, files->sim->initial.step, level->step) ||
           files_are_same(path.text, settings->state_folder.text) ||
           (may_replace_state(path.text, &rules, error) &&
            state_write(path.text, settings, level, NULL, NULL, error));
}

bool run_files_close(run_files *files, oc_error *error) {
    const deck *settings = files->settings;
    const long step = files->sim->state->step;
    table_close(files->levels);
    table_close(files->steps);
    if (error->status == OC_STEP_FAILED)
        APPEND(error->message, "\nThe rows up to step %ld are in %s", step,
               run_output_path(settings, files->folder, "diagnostics.csv").text);
    else if (error->status ||
             !write_sample(files->sim, settings,
                           run_output_path(settings, files->folder, "particle_sample.csv").text,
                           error))
        APPEND(error->message,
               " (at step %ld; earlier rows are whole); free some space or choose another --out",
               step);
    return !error->status;
}
