#include "app/run/run_tables.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char level_header[] =
    "step,time,gauss_rms,gauss_max,gauge_rms,field_energy,kinetic_energy,total_energy,rho_mode,"
    "E_mode_re,E_mode_im,E_mode_abs,theory_E_abs,E_over_theory,mean_rho,picard_iterations,"
    "picard_current_error,picard_velocity_error,crossing_particles,avg_path_segments,"
    "max_path_segments,gauss_terms,gauge_terms,rho_terms,E_terms";

static const char step_header[] =
    "step,time,A_chain_abs_rms,A_chain_rel_rms,A_chain_max_norm,A_chain_mean_norm,"
    "A_chain_work_defect,delta_K,delta_W,delta_total_energy,particle_work,grid_work,"
    "deposit_gather_work_residual,particle_energy_residual,field_energy_residual,"
    "crossing_particles,total_crossings,avg_path_segments,max_path_segments,total_energy,A_terms";

static double mean_segments(const simulation *sim) {
    return 1 + (double)sim->step->crossings / (double)sim->particle_count;
}

static void write_level(const run_tables *tables, table_writer *out) {
    const simulation *sim = tables->sim;
    const deck *settings = tables->settings;
    const oc_state_report *s = sim->state;
    const oc_step_report *r = sim->step;
    const bool has_theory = settings->theory_omega != 0 || settings->theory_gamma != 0;
    const double mode = hypot(s->e_mode_re, s->e_mode_im);
    const double theory =
        has_theory
            ? tables->first_mode * exp(settings->theory_gamma * (s->time - tables->first_time))
            : NAN;
    TABLE_ADD(out, (double)s->step, s->time, s->gauss_rms, s->gauss_max, s->gauge_rms,
              s->field_energy, s->kinetic_energy, s->total_energy, s->rho_mode, s->e_mode_re,
              s->e_mode_im, mode, theory, theory > 0 ? mode / theory : NAN, s->mean_rho, r->sweeps,
              r->current_error, r->velocity_error, (double)r->crossing_particles,
              mean_segments(sim), (double)r->max_segments, sim->terms.gauss, sim->terms.gauge,
              sim->terms.rho, sim->terms.e);
}

static void write_step(table_writer *out, const simulation *sim) {
    const oc_step_report *r = sim->step;
    TABLE_ADD(out, (double)sim->state->step, sim->state->time, r->chain_rms, r->chain_relative_rms,
              r->chain_max_norm, r->chain_mean_norm, r->chain_work_defect, r->delta_kinetic,
              r->delta_field, r->delta_kinetic + r->delta_field, r->particle_work, r->grid_work,
              r->particle_work - r->grid_work, r->delta_kinetic - r->particle_work,
              r->delta_field + r->grid_work, (double)r->crossing_particles, (double)r->crossings,
              mean_segments(sim), (double)r->max_segments, sim->state->total_energy, sim->terms.a);
}

static const char *const headers[RUN_TABLES] = {level_header, step_header};

typedef struct {
    fixed_string first, last;
    off_t bytes; /* with the header */
} kept_rows;

/* Finds the complete rows of an earlier table, up to that of `step`. It keeps no bytes if the table
 * has another header. */
static kept_rows rows_up_to(const run_tables *tables, int which, long step) {
    kept_rows kept = {0};
    const file_path path = outputs_path(tables->files, tables->name[which].text);
    FILE *file = file_size(path.text) > 0 ? fopen(path.text, "re") : NULL;
    char line[sizeof kept.last.text];
    while (file && fgets(line, sizeof line, file) && strchr(line, '\n')) {
        if (!kept.bytes ? strcmp(line, formatted("%s\n", headers[which]).text) != 0
                        : strtol(line, NULL, 10) > step)
            break;
        if (kept.bytes) memcpy(kept.last.text, line, strlen(line) + 1);
        if (!*kept.first.text) kept.first = kept.last;
        kept.bytes += (off_t)strlen(line);
    }
    if (file) fclose(file);
    return kept;
}

/* The value of one column in a row of the table of levels. NaN if there is no row. */
static double value_in(const char *row, const char *column) {
    const char *place = strstr(level_header, column);
    for (const char *c = level_header; row && c < place; c++)
        if (*c == ',') row = strchr(row + 1, ',');
    return row && *row ? strtod(row + (*row == ','), NULL) : NAN;
}

/* Whether a row of the table of levels describes this level. The energies need only agree to
 * rounding, which is how a saved level gives them back. */
static bool is_row_of(const char *row, const oc_state_report *level) {
    const double within = 1e-12 * level->total_energy;
    return value_in(row, "step") == (double)level->step && value_in(row, "time") == level->time &&
           fabs(value_in(row, "kinetic_energy") - level->kinetic_energy) <= within &&
           fabs(value_in(row, "field_energy") - level->field_energy) <= within;
}

void run_tables_plan(run_tables *tables, outputs *files, const char *stem, const simulation *sim,
                     const deck *settings) {
    const oc_state_report *start = sim->state;
    *tables = (run_tables){.sim = sim,
                           .settings = settings,
                           .files = files,
                           .name = {path_format("%sdiagnostics.csv", stem),
                                    path_format("%sstep_diagnostics.csv", stem)},
                           .first_mode = hypot(start->e_mode_re, start->e_mode_im),
                           .first_time = start->time};
    if (!initial_reads_state(settings)) return;
    const kept_rows levels = rows_up_to(tables, LEVEL_TABLE, start->step),
                    steps = rows_up_to(tables, STEP_TABLE, start->step);
    tables->continues = *levels.last.text && steps.bytes && is_row_of(levels.last.text, start);
    if (!tables->continues) return;
    tables->shared_bytes[LEVEL_TABLE] = levels.bytes;
    tables->shared_bytes[STEP_TABLE] = steps.bytes;
    tables->first_mode = value_in(levels.first.text, "E_mode_abs");
    tables->first_time = value_in(levels.first.text, "time");
}

bool run_tables_draft(run_tables *tables, oc_error *error) {
    tables->are_drafts = true;
    for (int which = 0; which < RUN_TABLES; which++) {
        const char *name = tables->name[which].text;
        const file_path path = outputs_draft(tables->files, name);
        const off_t bytes = tables->shared_bytes[which];
        if (tables->continues &&
            !file_copy(outputs_path(tables->files, name).text, path.text, bytes, error))
            return false;
        tables->open[which] = tables->continues
                                  ? table_writer_continue(path.text, headers[which], bytes, error)
                                  : table_writer_open(path.text, headers[which], error);
    }
    if (!tables->continues) write_level(tables, tables->open[LEVEL_TABLE]);
    return !error->status;
}

earlier_rows run_tables_compare(run_tables *tables) {
    static const earlier_rows answers[] = {[BYTES_SAME] = EARLIER_ROWS_SAME,
                                           [BYTES_FIRST_ENDS_EARLY] = EARLIER_ROWS_FEWER,
                                           [BYTES_SECOND_ENDS_EARLY] = EARLIER_ROWS_MORE,
                                           [BYTES_DIFFER] = EARLIER_ROWS_DIFFER};
    earlier_rows both = EARLIER_ROWS_SAME;
    for (int which = 0; which < RUN_TABLES; which++) {
        const char *name = tables->name[which].text;
        const file_path path = outputs_draft(tables->files, name);
        const earlier_rows one = answers[files_compare(outputs_path(tables->files, name).text,
                                                       path.text, tables->shared_bytes[which])];
        if (one == EARLIER_ROWS_SAME || one == EARLIER_ROWS_MORE)
            tables->shared_bytes[which] = file_size(path.text);
        if (one > both) both = one;
    }
    return both;
}

bool run_tables_commit(run_tables *tables, oc_error *error) {
    for (int which = 0; which < RUN_TABLES; which++) {
        const char *name = tables->name[which].text;
        const file_path path = outputs_path(tables->files, name);
        if (file_exists(path.text))
            table_writer_flush(tables->open[which]); /* it may hold that one's rows */
        table_writer_close(tables->open[which]);
        tables->open[which] = NULL;
        if (error->status || !outputs_commit_growing(tables->files, name, error)) return false;
        tables->open[which] =
            table_writer_continue(path.text, headers[which], file_size(path.text), error);
    }
    tables->are_drafts = false;
    return !error->status;
}

void run_tables_add_step(const run_tables *tables) {
    write_level(tables, tables->open[LEVEL_TABLE]);
    write_step(tables->open[STEP_TABLE], tables->sim);
}

void run_tables_flush(const run_tables *tables) {
    for (int which = 0; which < RUN_TABLES; which++) table_writer_flush(tables->open[which]);
}

void run_tables_close(run_tables *tables, oc_error *error) {
    for (int which = 0; which < RUN_TABLES; which++) {
        if (!tables->open[which]) continue;
        table_writer_close(tables->open[which]);
        tables->open[which] = NULL;
        if (!tables->are_drafts &&
            error->status != OC_BAD_INPUT) /* a write that failed would fail again */
            outputs_end_growth(tables->files, tables->name[which].text, error);
    }
}
