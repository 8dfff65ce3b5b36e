/* Each column of each figure holds what its name says, and a spoiled figure fails a claim. */
#include "paper/energy_drift/across_degrees.h"
#include "paper/five_drivers.h"
#include "testing.h"

static const paper_section *const sections[] = {&chain_rule_section, &partition_of_unity_section,
                                                &power_identity_section, &gauge_gauss_section,
                                                &energy_drift_section};
enum { SECTIONS = sizeof sections / sizeof(const paper_section *) };
static checks results;
static tested_code tested;
static driver_run run;
static paper_runs runs;
static claim_table book;

static void begin(void) {
    tested = tested_code_of(oc_kernel_find("fast"), 1);
    run = (driver_run){.tested = &tested, .results = &results, .folder = "."};
    book = (claim_table){&run, NULL, &runs.settings, true, true};
}

static void take_runs(void) {
    begin();
    const deck settings = paper_deck(&run);
    paper_runs_take(&run, &settings, true, &runs);
}

static void write_all(void) {
    chain_rule_write_tables(&run);
    partition_of_unity_write_segments(&run);
    gauge_gauss_write_oscillator(&run);
    for (size_t i = 0; i < SECTIONS; i++)
        if (sections[i]->write) sections[i]->write(&run, &runs);
}

static size_t failed_claims(void) {
    results.count = 0;
    for (size_t i = 0; i < SECTIONS; i++) sections[i]->claim(&book);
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

/* Returns the header that the file had. */
static fixed_string replace_header(const char *name, const char *header) {
    static char text[1 << 18];
    const file_path path = path_format("%s.csv", name);
    FILE *file = fopen(path.text, "r");
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    file = fopen(path.text, "w");
    fprintf(file, "%s%s", header, strchr(text, '\n'));
    fclose(file);
    return formatted("%.*s", (int)strcspn(text, "\n"), text);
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
        {"segment_weights", "degree,segment,s_begin,s_end,node,stacked,weight"},
        {"oscillator", "time,gauss,gauge,gauge_theory,gauss_theory"},
        {"work", "step,time,particle_work,total_energy,grid_work"}};
    take_runs();
    write_all();
    for (size_t i = 0; i < LENGTH(spoiled); i++) {
        const fixed_string header = replace_header(spoiled[i][0], spoiled[i][1]);
        if (!failed_claims()) fail_msg("%s passes", spoiled[i][0]);
        replace_header(spoiled[i][0], header.text);
    }
    assert_int_equal(failed_claims(), 0);
    paper_runs_free(&runs);
}

/* The claims of the run at degree 1, once each of its defects is multiplied by `factor`. */
static size_t failures_of_defect_work(double factor) {
    for (size_t i = 0; i < runs.unsplit.count; i++)
        runs.unsplit.rows[i].step.chain_work_defect *= factor;
    run.degree = 1;
    table_writer *out = defect_work_open(&run);
    defect_work_add(&run, out, &runs);
    table_writer_close(out);
    run.degree = 0;
    results.count = 0;
    energy_across_degrees.claim(&book);
    return checks_count(&results, VERDICT_FAIL);
}

TEST(a_defect_that_is_off_by_a_millionth_does_not_explain_the_drift) {
    take_runs();
    write_text("drift.csv", "degree,split_drift\n1,1e-16\n");
    write_text("nyquist.csv", "projected_drift,literal_drift\n1e-16,1e-4\n");
    assert_int_equal(failures_of_defect_work(1), 0);
    assert_int_equal(failures_of_defect_work(1 + 1e-6), 2);
    write_text("drift.csv", "degree,split_drift\n1,1e-16\n2,1e-13\n");
    write_text("nyquist.csv", "literal_drift,projected_drift\n1e-16,1e-4\n");
    assert_int_equal(failures_of_defect_work(1), 5);
    paper_runs_free(&runs);
}

/* The headings are the paper's. Each cell must be its column's value to three digits. */
static void assert_latex_has_the_csv(const char *name, size_t rows) {
    const char *const column_under[][2] = {{"Crossing size in cell widths", "crossing"},
                                           {"Spline degree", "degree"},
                                           {"Full-step quadrature", "unsplit_residual"},
                                           {"Unsplit full-path quadrature", "unsplit_residual"},
                                           {"Split-path quadrature", "split_residual"}};
    char lines[10][256], headings[3][64], cells[3][64];
    const char *const three = "%63[^&]& %63[^&]& %63[^\n]";
    size_t count = 0;
    FILE *file = fopen(path_format("%s.tex", name).text, "r");
    while (count < LENGTH(lines) && fgets(lines[count], sizeof *lines, file)) count++;
    fclose(file);
    assert_int_equal(count, rows + 6);
    assert_string_equal(lines[0], "\\begin{tabular}{c c c}\n");
    assert_string_equal(lines[count - 1], "\\end{tabular}\n");
    assert_int_equal(sscanf(lines[2], three, headings[0], headings[1], headings[2]), 3);
    for (size_t row = 0; row < rows; row++) {
        assert_int_equal(sscanf(lines[4 + row], three, cells[0], cells[1], cells[2]), 3);
        for (size_t c = 0; c < 3; c++) {
            const char *column = "an unknown heading", *power = strstr(cells[c], "\\times 10^{");
            for (size_t k = 0; k < LENGTH(column_under); k++)
                if (strstr(headings[c], column_under[k][0]) == headings[c])
                    column = column_under[k][1];
            const double expected = claims_read(&book, name, column).value[row];
            const double exponent = power ? strtod(strchr(power, '{') + 1, NULL) : 0;
            assert_near(strtod(cells[c] + 1, NULL) * pow(10, exponent), expected, 0.005 * expected);
        }
    }
}

TEST(each_cell_of_the_latex_stands_under_its_heading) {
    begin();
    chain_rule_write_tables(&run);
    chain_rule_section.write(&run, &(paper_runs){0});
    assert_latex_has_the_csv("table1", 2);
    assert_latex_has_the_csv("table2", 3);
}

RUN_TESTS(T(a_defect_that_is_off_by_a_millionth_does_not_explain_the_drift),
          T(each_cell_of_the_latex_stands_under_its_heading),
          T(every_column_holds_its_own_quantity), T(columns_swapped_on_disk_fail_a_claim))
