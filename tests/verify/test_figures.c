/* Each column of each figure holds what its name says, and a spoiled figure fails a claim. */
#include "paper/shares.h"
#include "testing.h"

static const paper_section *const shares[] = {&chain_rule_share, &power_identity_share,
                                              &gauge_gauss_share, &energy_drift_share};
enum { SHARES = sizeof shares / sizeof(const paper_section *) };
static checks results;
static subject tested;
static driver_run run;
static paper_runs runs;
static claim_table book;

static void take_runs(void) {
    tested = subject_of(oc_kernel_find("fast"), 1);
    run = (driver_run){.tested = &tested, .results = &results, .folder = "."};
    const deck settings = paper_deck(&run);
    paper_runs_take(&run, &settings, true, &runs);
    book = (claim_table){&run, NULL, &runs.settings, true, true};
}

static void write_all(void) {
    for (size_t i = 0; i < SHARES; i++) shares[i]->write(&run, &runs);
}

static size_t failed_claims(void) {
    results.count = 0;
    for (size_t i = 0; i < SHARES; i++) shares[i]->claim(&book);
    assert_int_equal(results.error.status, OC_OK);
    return checks_count(&results, VERDICT_FAIL);
}

TEST(every_column_holds_its_own_quantity) {
    take_runs();
    runs.split.rows[0].state.total_energy = runs.unsplit.rows[0].state.total_energy = 1;
    for (int i = 0; i < 2; i++) {
        const double n = 100 * i;
        (i ? &runs.unsplit : &runs.split)->rows[1200] = (history_row){{.gauss_rms = n + 1,
                                                                       .gauge_rms = n + 2,
                                                                       .field_energy = n + 3,
                                                                       .kinetic_energy = n + 4,
                                                                       .total_energy = n + 6},
                                                                      {.sweeps = 100 * i + 7,
                                                                       .chain_rms = n + 8,
                                                                       .chain_work_defect = n + 9,
                                                                       .delta_kinetic = n + 10,
                                                                       .delta_field = n + 11,
                                                                       .particle_work = n + 12,
                                                                       .grid_work = n + 13}};
    }
    write_all();
    oc_particle split[512], unsplit[512];
    oc_solver_particles(runs.split.sim.solver, split);
    oc_solver_particles(runs.unsplit.sim.solver, unsplit);
    const struct {
        const char *name, *column;
        double last;
    } cells[] = {{"fig1", "split_gauss_rms", 1},
                 {"fig1", "split_gauge_rms", 2},
                 {"fig1", "unsplit_gauss_rms", 101},
                 {"fig1", "unsplit_gauge_rms", 102},
                 {"fig2a", "field_energy", 3},
                 {"fig2a", "kinetic_energy", 4},
                 {"fig2a", "total_energy", 6},
                 {"fig2b", "split_drift", 5},
                 {"fig2b", "unsplit_drift", 105},
                 {"fig3a", "delta_total_energy", 21},
                 {"fig3a", "A_chain_work_defect", 9},
                 {"fig3b", "split_chain_rms", 8},
                 {"fig3b", "unsplit_chain_rms", 108},
                 {"fig4a", "split_x", split[511].x[0]},
                 {"fig4a", "split_vx", split[511].v[0]},
                 {"fig4a", "unsplit_x", unsplit[511].x[0]},
                 {"fig4a", "unsplit_vx", unsplit[511].v[0]},
                 {"fig4b", "split_sweeps", 7},
                 {"fig4b", "unsplit_sweeps", 107},
                 {"work", "particle_work", 12},
                 {"work", "grid_work", 13}};
    for (size_t i = 0; i < LENGTH(cells); i++) {
        const written_column found = claims_read(&book, cells[i].name, cells[i].column);
        assert_near(found.value[found.count - 1], cells[i].last, 0);
    }
    paper_runs_free(&runs);
}

static void replace_header(const char *name, const char *header) {
    static char text[1 << 18];
    const file_path path = path_format("%s.csv", name);
    FILE *file = fopen(path.text, "r");
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    file = fopen(path.text, "w");
    fprintf(file, "%s%s", header, strchr(text, '\n'));
    fclose(file);
}

TEST(columns_swapped_on_disk_fail_a_claim) {
    const char *const spoiled[][2] = {
        {"table1", "crossing,split_residual,unsplit_residual,paper_unsplit,paper_split"},
        {"table2", "degree,split_residual,unsplit_residual,paper_unsplit,paper_split"},
        {"fig1", "step,split_gauss_rms,time,split_gauge_rms,unsplit_gauss_rms,unsplit_gauge_rms"},
        {"fig2a", "step,time,field_energy,kinetic_energy,total_energy"},
        {"fig2b", "step,time,unsplit_drift,split_drift"},
        {"fig3a", "step,time,total_energy,A_chain_work_defect,delta_total_energy"},
        {"fig3b", "step,time,unsplit_chain_rms,split_chain_rms"},
        {"fig4a", "particle,unsplit_x,unsplit_vx,split_x,split_vx"},
        {"fig4b", "time,step,split_sweeps,unsplit_sweeps"},
        {"work", "step,time,particle_work,total_energy,grid_work"}};
    take_runs();
    for (size_t i = 0; i < LENGTH(spoiled); i++) {
        write_all();
        assert_int_equal(failed_claims(), 0);
        replace_header(spoiled[i][0], spoiled[i][1]);
        if (!failed_claims()) fail_msg("%s passes", spoiled[i][0]);
    }
    paper_runs_free(&runs);
}

RUN_TESTS(T(every_column_holds_its_own_quantity), T(columns_swapped_on_disk_fail_a_claim))
