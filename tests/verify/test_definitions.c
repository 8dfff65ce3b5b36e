/* Every particle of each initial condition, and every derived value of a state, against the
 * definitions in docs/decks.md. The box has no two sizes alike. */
#include "app/run/run_output.h"
#include "decks/deck_file.h"
#include "decks/state_files.h"
#include "io/table_reader.h"
#include "testing.h"

enum { NX = 5, NY = 3, NZ = 7, CELLS = NX * NY * NZ };

static const double box[3] = {4, 2, 3}, volume = 24, density = 1.5, c = 2, k = M_PI, phase = 0.4;
static deck settings;
static time_level start;
static oc_error error;

static void load(const char *test_case, int per_cell, bool relativistic) {
    const fixed_string text = formatted(
        "test_case=%s\nparticles_per_cell=%d\nrelativistic=%d\nnx=5\nny=3\nnz=7\nLx=4\nLy=2\nLz=3\n"
        "n0=1.5\nc=2\nv0=1.2\nperturbation=0.1\nperturbation_mode=2\nperturbation_phase=0.4\n"
        "landau_alpha=0.3\nvth=0.05\ndt=0.03\noutput_prefix=d\nstate_every=1\nn_steps=2\n",
        test_case, per_cell, relativistic);
    level_free(&start);
    assert_true(deck_load(write_text("d.deck", text.text), (deck_overrides){0}, &settings, &error));
    assert_true(initial_level(&settings, &start, &error));
}

/* Place i of `points` along x, on the y-z cell centre `line`. Returns its x. */
static double assert_on_lattice(const level_particle *p, int line, int i, int points) {
    const int y = line / NZ, z = line % NZ;
    const double x = box[0] * ((i + 0.5) / points - 0.5);
    assert_near(p->x[0], x, 1e-15);
    assert_near(p->x[1], box[1] * ((y + 0.5) / NY - 0.5), 1e-15);
    assert_near(p->x[2], box[2] * ((z + 0.5) / NZ - 0.5), 1e-15);
    return x;
}

static double velocity_of(const level_particle *p, int a, bool relativistic) {
    const double u2 = p->v[0] * p->v[0] + p->v[1] * p->v[1] + p->v[2] * p->v[2];
    return p->v[a] / sqrt(1 + relativistic * u2 / (c * c));
}

static void assert_charge_and_mass(const level_particle *p, double q, double m) {
    assert_near(p->q / q, 1, 1e-14);
    assert_near(p->m / m, 1, 1e-14);
}

TEST(streams_are_given_by_their_velocity) {
    enum { POINTS = 2 * NX, STREAM = 2 * CELLS };
    for (int kind = 0; kind < 4; kind++) {
        const int axis = kind % 2, relativistic = kind / 2;
        load(axis ? "weibel" : "two_stream", 2, relativistic);
        assert_int_equal(start.count, 2 * STREAM);
        for (int i = 0; i < 2 * STREAM; i++) {
            const level_particle *p = &start.particles[i];
            const double x = assert_on_lattice(p, i % STREAM / POINTS, i % POINTS, POINTS);
            const double v = (i < STREAM ? 1.2 : -1.2) + 0.1 * sin(k * x + phase);
            for (int a = 0; a < 3; a++)
                assert_near(velocity_of(p, a, relativistic), a == axis ? v : 0, 1e-14);
            assert_charge_and_mass(p, -density * volume / (2 * STREAM),
                                   density * volume / (2 * STREAM));
        }
    }
}

/* erfc gives the quantile back. In a relativistic run the Maxwellian is in u. */
TEST(landau_has_quantiles_and_a_wave_of_density) {
    enum { PER_CELL = 6 };
    for (int relativistic = 0; relativistic <= 1; relativistic++) {
        load("landau", PER_CELL, relativistic);
        assert_int_equal(start.count, PER_CELL * CELLS);
        for (int i = 0; i < PER_CELL * CELLS; i++) {
            const level_particle *p = &start.particles[i];
            const double x = assert_on_lattice(p, i / PER_CELL / NX, i / PER_CELL % NX, NX);
            const double m = density * volume / (PER_CELL * CELLS) * (1 + 0.3 * cos(k * x + phase));
            assert_near(erfc(-p->v[0] / 0.05 / sqrt(2)) / 2, (i % PER_CELL + 0.5) / PER_CELL,
                        1e-14);
            assert_true(p->v[1] == 0 && p->v[2] == 0);
            assert_charge_and_mass(p, -m, m);
        }
    }
}

/* Of samples that should have mean 0 and variance 1, within five standard errors. */
typedef struct {
    double count, sum, squares, fourths;
} moments;

static void add(moments *m, double x) {
    *m = (moments){m->count + 1, m->sum + x, m->squares + x * x, m->fourths + pow(x, 4)};
}

static void assert_moments(moments m, double kurtosis) {
    assert_near(m.sum / m.count, 0, 5 / sqrt(m.count));
    assert_near(m.squares / m.count, 1, 5 * sqrt((kurtosis - 1) / m.count));
    assert_near(m.fourths / m.count, kurtosis, 5 * sqrt(96 / m.count));
}

TEST(warm_is_uniform_and_maxwellian_on_each_axis_apart) {
    load("warm", 1000, false);
    assert_int_equal(start.count, 1000 * CELLS);
    for (int a = 0; a < 3; a++) {
        moments x = {0}, v = {0}, mixed = {0};
        for (const level_particle *p = start.particles; p < start.particles + start.count; p++) {
            add(&x, p->x[a] / box[a] * sqrt(12));
            add(&v, p->v[a] / 0.05);
            add(&mixed, (p->v[a] + p->v[(a + 1) % 3]) / 0.05 / 2 +
                            (p->x[a] / box[a] + p->x[(a + 1) % 3] / box[(a + 1) % 3]) * sqrt(3));
            assert_charge_and_mass(p, -density * volume / (1000 * CELLS),
                                   density * volume / (1000 * CELLS));
        }
        assert_moments(x, 1.8);
        assert_moments(v, 3);
        assert_moments(mixed, 2.85);
    }
    const level_particle plain = start.particles[17];
    load("warm", 1000, true);
    assert_memory_equal(&start.particles[17], &plain, sizeof plain);
}

TEST(drifting_species_have_one_temperature) {
    enum { POINTS = 500 * NX, PAIRS = 500 * CELLS };
    for (int relativistic = 0; relativistic <= 1; relativistic++) {
        moments species[2] = {{0}, {0}};
        load("drifting", 500, relativistic);
        assert_int_equal(start.count, 2 * PAIRS);
        for (int i = 0; i < 2 * PAIRS; i++) {
            const level_particle *p = &start.particles[i];
            const double mass = i < PAIRS ? 1 : 1836, weight = density * volume / PAIRS;
            assert_on_lattice(p, i % PAIRS / POINTS, i % POINTS, POINTS);
            assert_charge_and_mass(p, i < PAIRS ? -weight : weight, mass * weight);
            assert_true(p->v[1] == 0 && p->v[2] == 0);
            add(&species[i / PAIRS], (velocity_of(p, 0, relativistic) - 1.2) / 0.05 * sqrt(mass));
        }
        assert_moments(species[0], 3);
        assert_moments(species[1], 3);
    }
}

/* Over -5 to 5, the Gaussian's integral is sqrt(2 pi) to 6e-7. */
TEST(ion_acoustic_has_weighted_electrons_and_a_wave_of_ions) {
    enum { PER_CELL = 40, POINTS = PER_CELL * NX, PAIRS = PER_CELL * CELLS };
    const double weight = density * volume / PAIRS;
    for (int relativistic = 0; relativistic <= 1; relativistic++) {
        load("ion_acoustic", PER_CELL, relativistic);
        assert_int_equal(start.count, 2 * PAIRS);
        for (int i = 0; i < PAIRS; i++) {
            const level_particle *p = &start.particles[i], *ion = p + PAIRS;
            const double x = assert_on_lattice(p, i / POINTS, i % POINTS, POINTS),
                         u = -4.875 + 0.25 * (i % PER_CELL);
            assert_on_lattice(ion, i / POINTS, i % POINTS, POINTS);
            assert_near(p->v[0], 0.05 * u, 1e-15);
            assert_near(p->m / (weight * 10 * exp(-u * u / 2) / sqrt(2 * M_PI)), 1, 1e-6);
            assert_near(ion->v[0], 0.1 * sin(k * x + phase), 1e-15);
            assert_true(p->q == -p->m && !p->v[1] && !p->v[2] && !ion->v[1] && !ion->v[2]);
            assert_charge_and_mass(ion, weight, 25 * weight);
        }
    }
}

static double cell(table_reader *in, const char *name) {
    double value = NAN;
    assert_true(table_reader_finite(in, table_reader_find(in, name), &value, &error));
    return value;
}

/* With the wave vector (1, 1, 2) in units of the box, and s its phase: phi = 2 sin s,
 * A = (3, 5, 7) sin s and U = (1, 2, 3) cos s, all over 1000. */
static const double a_size[3] = {3e-3, 5e-3, 7e-3}, u_size[3] = {1e-3, 2e-3, 3e-3};

static double phase_at(int i, int j, int l) {
    return 2 * M_PI * ((double)i / NX + (double)j / NY + 2.0 * l / NZ);
}

static void run_from_wave(void) {
    time_level wave;
    load("warm", 1, true);
    assert_true(level_create(&wave, start.count, CELLS));
    memcpy(wave.particles, start.particles, start.count * sizeof *start.particles);
    wave.step = 10;
    wave.time = 7;
    for (int g = 0; g < CELLS; g++) {
        const double s = phase_at(g / NZ / NY, g / NZ % NY, g % NZ);
        wave.field[LEVEL_PHI][g] = 2e-3 * sin(s);
        for (int l = 0; l < 3; l++) {
            wave.field[LEVEL_A][3 * g + l] = a_size[l] * sin(s);
            wave.field[LEVEL_U][3 * g + l] = u_size[l] * cos(s);
        }
    }
    const tested_code tested = tested_code_of(oc_kernel_find("fast"), 1);
    simulation sim;
    run_files files;
    assert_true(
        simulation_start(&sim, &settings, &tested, (run_overrides){.start = &wave}, &error));
    assert_true(run_files_claim(&files, &sim, &settings, ".", true, &error) &&
                run_files_begin(&files, &error));
    while (sim.steps_taken < 2)
        assert_true(simulation_step(&sim, &error) && run_files_add_step(&files, &error));
    assert_true(run_files_end(&files, &error));
    run_files_release(&files);
    simulation_free(&sim);
    level_free(&wave);
}

TEST(a_state_has_the_e_and_b_of_its_potentials) {
    const double wave[3] = {2 * M_PI / box[0], 2 * M_PI / box[1], 4 * M_PI / box[2]};
    run_from_wave();
    table_reader *in = table_reader_open("d_state_10/fields.csv", "rho", &error);
    int rows = 0;
    for (; table_reader_next(in, &error) == READ_OK; rows++) {
        const double s = phase_at((int)cell(in, "i"), (int)cell(in, "j"), (int)cell(in, "k"));
        for (int l = 0; l < 3; l++) {
            const int p = (l + 1) % 3, q = (l + 2) % 3;
            assert_near(cell(in, formatted("E%c", "xyz"[l]).text),
                        -(2e-3 * wave[l] + u_size[l]) * cos(s), 1e-15);
            assert_near(cell(in, formatted("B%c", "xyz"[l]).text),
                        (wave[p] * a_size[q] - wave[q] * a_size[p]) * cos(s), 1e-15);
        }
    }
    assert_int_equal(rows, CELLS);
    table_reader_close(in);
}

TEST(a_state_has_its_time_and_the_velocity_of_its_u) {
    const char *const files[] = {"d_state_12/particles.csv", "d_particle_sample.csv"};
    run_from_wave();
    level_free(&start);
    assert_true(state_read("d_state_12", &settings, &start, &error));
    assert_int_equal(start.step, 12);
    assert_near(start.time, 7.06, 1e-14);
    for (size_t f = 0; f < LENGTH(files); f++) {
        table_reader *in = table_reader_open(files[f], "vx", &error);
        int rows = 0;
        for (; table_reader_next(in, &error) == READ_OK; rows++) {
            const level_particle p = {.v = {cell(in, "ux"), cell(in, "uy"), cell(in, "uz")}};
            assert_near(cell(in, "particle"), rows, 0);
            for (int a = 0; a < 3; a++)
                assert_near(cell(in, formatted("v%c", "xyz"[a]).text), velocity_of(&p, a, true),
                            1e-15);
        }
        assert_int_equal(rows, CELLS);
        table_reader_close(in);
    }
}

RUN_TESTS(T(streams_are_given_by_their_velocity), T(landau_has_quantiles_and_a_wave_of_density),
          T(warm_is_uniform_and_maxwellian_on_each_axis_apart),
          T(drifting_species_have_one_temperature),
          T(ion_acoustic_has_weighted_electrons_and_a_wave_of_ions),
          T(a_state_has_the_e_and_b_of_its_potentials),
          T(a_state_has_its_time_and_the_velocity_of_its_u))
