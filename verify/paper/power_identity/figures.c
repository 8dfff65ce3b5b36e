/* The power identity in the paper's run, which the paper states but does not plot. */
#include "paper/five_drivers.h"

static void write(driver_run *run, const paper_runs *runs) {
    table_writer *out = driver_table(run, "work", "step,time,particle_work,grid_work,total_energy");
    for (size_t i = 1; i < runs->split.count; i++) {
        const history_row *row = &runs->split.rows[i];
        TABLE_ADD(out, (double)i, row->state.time, row->step.particle_work, row->step.grid_work,
                  row->state.total_energy);
    }
    table_writer_close(out);
}

static void claim_all(const claim_table *claims) {
    if (!claims->has_split) return;
    const written_column particles = claims_read(claims, "work", "particle_work"),
                         mesh = claims_read(claims, "work", "grid_work");
    const double energy = claims_sizes(claims, "work", "total_energy").largest;
    const double roundoff = ROUNDOFF_LIMIT * DBL_EPSILON * energy;
    claims_check_times(claims, "work", 1);
    claim_at_most(claims, "Particle work less mesh work", "roundoff",
                  claims_largest_difference(&particles, &mesh), roundoff);
    claim(claims, "work: the mesh work itself (control)", "far above roundoff",
          claims_sizes(claims, "work", "grid_work").largest,
          (criterion){.low = CONTROL_MARGIN * roundoff, .high = INFINITY});
}

const paper_section power_identity_section = {
    .write = write,
    .claim = claim_all,
    .report_items = {{"work", AS_FIGURE,
                      "The work on the particles and on the mesh in each step of the paper's run, "
                      "and their difference. Exact zeros are drawn on the lower edge."},
                     {0}},
    .shows = SHOWS_SPLIT_RUN};
