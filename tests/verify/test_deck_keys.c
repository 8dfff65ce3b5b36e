/* Every deck key changes the result of each initial condition that takes it, and no other's start.
 */
#include "app/run/run_output.h"
#include "decks/deck_file.h"
#include "decks/deck_keys.h"
#include "io/checksum.h"
#include "io/text.h"
#include "testing.h"

#define STREAMS "two_stream weibel"
#define BUILT_IN STREAMS " landau warm drifting ion_acoustic"
#define WAVES STREAMS " landau ion_acoustic"
#define THERMAL "landau warm drifting ion_acoustic"
#define NOT_STATE BUILT_IN " particles" /* a state refuses another box or other constants */

static const struct {
    const char *line;      /* that differs from the deck below */
    const char *start;     /* the conditions whose particles it must change */
    const char *files;     /* those whose files it must change besides */
    const char *common[2]; /* lines that both decks have */
} rows[] = {{"nx=5", BUILT_IN, "particles"},
            {"ny=3", BUILT_IN, "particles"},
            {"nz=3", BUILT_IN, "particles"},
            {"Lx=5", BUILT_IN, "particles"},
            {"Ly=5", BUILT_IN, "particles"},
            {"Lz=5", BUILT_IN, "particles"},
            {"particles_per_cell_pair=3", BUILT_IN, ""},
            {"n0=0.5", BUILT_IN, ""},
            {"v0=0.2", STREAMS " drifting", ""},
            {"perturbation=0.05", WAVES, ""},
            {"perturbation=0.05", STREAMS " ion_acoustic", "", {"landau_alpha=0.1"}},
            {"perturbation_mode=2", WAVES, "*"},
            {"perturbation_phase=0.7", WAVES, ""},
            {"landau_alpha=0.3", "landau", ""},
            {"thermal_velocity=0.05", THERMAL, ""},
            {"seed=7", "warm drifting", ""},
            {"relativistic=yes", STREAMS " drifting particles", NOT_STATE},
            {"particle_file=other.csv", "particles", ""},
            {"state_folder=saved/r_state_0", "state", ""},
            {"c=5", "", NOT_STATE},
            {"eps0=2", "", NOT_STATE},
            {"mu0=2", "", NOT_STATE},
            {"n_steps=3", "", "*"},
            {"dt=0.2", "", "*"},
            {"spline_order=3", "", "*"},
            {"orbit_quad_order=1", "", "*"},
            {"split_orbit_at_knots=no", "", "*"},
            {"picard_tol=1e-3", "", "*"},
            {"picard_max_iter=1", "", "*"},
            {"final_consistency_sweep=no", "", "*"},
            {"nyquist=literal", "", "*"},
            {"solver=robust", "", "*"},
            {"theory_omega=1", "", "*"},
            {"theory_gamma=0.2", "", "landau warm particles state", {"theory_omega=1"}},
            {"state_every=1", "", "*"},
            {"output_prefix=other", "", "*"},
            {"particle_sample=authors", "", "warm", {"particles_per_cell=1300", "n_steps=0"}},
            {"run_unit_tests=no", "", ""}};

/* The rows try each test_case. Only `audit` takes node0, and the last two are ignored on purpose.
 */
static const char without_row[] = "test_case node0_? particles dV";

typedef struct {
    uint64_t start, files;
} result;

static uint64_t checksum_of_files(const char *folder) {
    static char text[1 << 22];
    listing names = folder_list(folder);
    uint64_t sum = 0;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = listing_name(&names, i);
        FILE *file = fopen(path_join(folder, name).text, "r");
        const size_t size = name_matches(name, "*.csv") ? fread(text, 1, sizeof text, file) : 0;
        sum = checksum_add(checksum_add(sum, name, strlen(name)), text, size);
        fclose(file);
    }
    listing_free(&names);
    return sum;
}

static bool is_for_input(const char *line) {
    return name_matches(line, "particle_file=* state_folder=*");
}

/* A start that is refused has no checksums. */
static result run(const char *condition, const char *const common[2], const char *line,
                  const char *folder) {
    const fixed_string chosen = formatted("test_case=%s", condition);
    const char *lines[5] = {chosen.text};
    const char *input = !strcmp(condition, "particles") ? "particle_file=p.csv"
                        : !strcmp(condition, "state")   ? "state_folder=saved/r_state_2"
                                                        : NULL;
    size_t count = 1;
    if (input && !(line && is_for_input(line))) lines[count++] = input;
    for (size_t i = 0; common && i < 2 && common[i]; i++) lines[count++] = common[i];
    if (line) lines[count++] = line;
    const tested_code tested = tested_code_of(oc_kernel_find("fast"), 1);
    oc_error error = {0};
    deck settings;
    time_level start;
    simulation sim = {0};
    run_files files = {0};
    result out = {0};
    if (!deck_load("base.deck", (deck_overrides){lines, count}, &settings, &error))
        fail_msg("%s", error.message);
    if (initial_level(&settings, &start, &error)) {
        out.start = checksum_add(0, start.particles, start.count * sizeof *start.particles);
        assert_true(
            simulation_start(&sim, &settings, &tested, (run_overrides){.start = &start}, &error) &&
            run_files_claim(&files, &sim, &settings, folder, true, &error) &&
            run_files_begin(&files, &error));
        while (sim.steps_taken < settings.n_steps && simulation_step(&sim, &error))
            assert_true(run_files_add_step(&files, &error));
        run_files_end(&files, &error);
        out.files = checksum_of_files(folder);
    }
    run_files_release(&files);
    simulation_free(&sim);
    level_free(&start);
    return out;
}

static result run_afresh(const char *condition, const char *const common[2], const char *line) {
    assert_true(tree_remove("out", &(oc_error){0}));
    return run(condition, common, line, "out");
}

static void assert_row_holds(size_t r, const char *condition, result plain) {
    const result base = rows[r].common[0] ? run_afresh(condition, rows[r].common, NULL) : plain,
                 other = run_afresh(condition, rows[r].common, rows[r].line);
    const bool moves_start = name_matches(condition, rows[r].start),
               moves_files = moves_start || name_matches(condition, rows[r].files);
    if (!other.start && !strcmp(condition, "state") && !moves_files) return;
    assert_true(base.start && other.start);
    if ((base.start != other.start) != moves_start)
        fail_msg("%s %s the particles of %s", rows[r].line,
                 moves_start ? "does not change" : "changes", condition);
    if ((base.files != other.files) != moves_files)
        fail_msg("%s %s the files of %s", rows[r].line, moves_files ? "does not change" : "changes",
                 condition);
}

/* A deck that names another condition's input is refused. Only a large run has a sample to choose,
 * and only a start with an electric field has a theory curve.
 */
static bool is_tried(size_t r, const char *condition) {
    if (is_for_input(rows[r].line)) return name_matches(condition, rows[r].start);
    return !name_matches(rows[r].line, "particle_sample=* theory_gamma=*") ||
           name_matches(condition, rows[r].files);
}

TEST(each_key_changes_what_takes_it) {
    write_text(
        "base.deck",
        "nx=4\nny=2\nnz=2\nparticles_per_cell=2\nthermal_velocity=0.5\ndt=0.4\nv0=0.6\n"
        "n_steps=4\nc=4\nperturbation=0.1\nperturbation_phase=0.3\npicard_tol=1e-8\npicard_max_"
        "iter=40\noutput_prefix=r\n");
    write_text("p.csv", "x,y,z,vx,vy,vz,q,m\n0.7,0.2,0.3,0.5,0.4,0.3,-1,1\n");
    write_text("other.csv", "x,y,z,vx,vy,vz,q,m\n0.8,0.2,0.3,0.5,0.4,0.3,-1,1\n");
    run("warm", NULL, "state_every=2", "saved");
    const deck_key *test_case = deck_key_find("test_case", NULL);
    for (int i = 0; test_case->choices(i); i++) {
        const char *spellings = test_case->choices(i);
        const short_text condition = text_take_word(&spellings);
        const result plain = run_afresh(condition.text, NULL, NULL);
        for (size_t r = 0; r < LENGTH(rows); r++)
            if (is_tried(r, condition.text)) assert_row_holds(r, condition.text, plain);
    }
}

TEST(each_key_has_a_row) {
    for (const deck_key *key = deck_keys; key < deck_keys + deck_key_count; key++) {
        const char *names = key->names;
        const short_text name = text_take_word(&names);
        bool found = name_matches(name.text, without_row);
        for (size_t r = 0; r < LENGTH(rows); r++)
            found = found || text_prefix(rows[r].line, formatted("%s=", name.text).text);
        if (!found) fail_msg("the key %s has no row", name.text);
    }
}

RUN_TESTS(T(each_key_changes_what_takes_it), T(each_key_has_a_row))
