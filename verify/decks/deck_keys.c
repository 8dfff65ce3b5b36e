#include "decks/deck_keys.h"

#include "io/number.h"
#include "io/text.h"
#include "max_degree.h"

#include <math.h>
#include <string.h>

static const char *flag_spellings(int i) {
    return i == 0 ? "false no off 0 .false." : i == 1 ? "true yes on 1 .true." : NULL;
}

static const char *test_case_spellings(int i) {
    static const char *const spellings[] = {
        [CASE_TWO_STREAM] = "two_stream two-stream twostream",
        [CASE_LANDAU] = "landau landau_weak landau_strong weak_landau strong_landau",
        [CASE_WEIBEL] = "weibel",
        [CASE_WARM] = "warm",
        [CASE_DRIFTING] = "drifting",
        [CASE_ION_ACOUSTIC] = "ion_acoustic",
        [CASE_PARTICLES] = "particles",
        [CASE_STATE] = "state",
        NULL};
    return spellings[i];
}

static const char *nyquist_spellings(int i) {
    static const char *const spellings[] = {[NYQUIST_PROJECT] = "project",
                                            [NYQUIST_LITERAL] = "literal",
                                            [NYQUIST_ZERO] = "zero",
                                            NULL};
    return spellings[i];
}

static const char *solver_spellings(int i) {
    return i == SOLVER_PICARD ? "picard" : i == SOLVER_ROBUST ? "robust" : NULL;
}

static const char *sample_spellings(int i) {
    return i == SAMPLE_STRIDE ? "stride" : i == SAMPLE_AUTHORS ? "authors" : NULL;
}

#define INTEGER(member, initial, low, high)                                                        \
    KEY_INTEGER, offsetof(deck, member), initial, low, high, NULL
#define REAL(member, initial, low, high) KEY_REAL, offsetof(deck, member), initial, low, high, NULL
#define POSITIVE(member, initial) REAL(member, initial, 1e-100, 1e100)
#define SIGNED(member, initial) REAL(member, initial, -1e100, 1e100)
#define FLAG(member, initial) KEY_FLAG, offsetof(deck, member), initial, 0, 0, flag_spellings
#define CHOICE(member, initial, choices) KEY_CHOICE, offsetof(deck, member), initial, 0, 0, choices
#define TEXT(member, initial) KEY_TEXT, offsetof(deck, member), initial, 0, 0, NULL

const deck_key deck_keys[] = {
    {"test_case initial_condition example", CHOICE(test_case, "two_stream", test_case_spellings),
     "the initial condition"},
    {"nx", INTEGER(n[0], "4", 1, OC_MAX_AXIS_NODES), "nodes along x"},
    {"ny", INTEGER(n[1], "4", 1, OC_MAX_AXIS_NODES), "nodes along y"},
    {"nz", INTEGER(n[2], "4", 1, OC_MAX_AXIS_NODES), "nodes along z"},
    {"Lx", POSITIVE(length[0], "2*pi"), "length of the box along x"},
    {"Ly", POSITIVE(length[1], "2*pi"), "along y"},
    {"Lz", POSITIVE(length[2], "2*pi"), "along z"},
    {"node0_x", SIGNED(node0[0], ""), "for audit: the x of node 0, if it is not -Lx/2"},
    {"node0_y", SIGNED(node0[1], ""), "its y"},
    {"node0_z", SIGNED(node0[2], ""), "its z"},
    {"n_steps", INTEGER(n_steps, "6", 0, 2e9), "steps; 0 writes the initial row"},
    {"dt", POSITIVE(dt, "0.00625"), "time step"},
    {"particles_per_cell_pair particles_per_cell velocity_samples_per_cell "
     "particles_per_cell_pair_or_velocity_samples",
     INTEGER(per_cell, "4", 1, OC_MAX_PARTICLES),
     "particles per cell; pairs for two streams or species"},
    {"spline_order", INTEGER(degree, "2", 1, OC_MAX_DEGREE),
     "degree of the B-spline, 1 to " MAX_DEGREE_TEXT},
    {"orbit_quad_order", INTEGER(gauss_points, "16", 1, OC_MAX_GAUSS_POINTS),
     "Gauss points; split orbits use no more than are exact"},
    {"split_orbit_at_knots", FLAG(split, "true"), "split orbits at spline knots"},
    {"picard_tol", REAL(tolerance, "1e-11", 1e-100, 1), "relative tolerance on J and v"},
    {"picard_max_iter", INTEGER(max_sweeps, "16", 1, 1e6), "most field solves in a step"},
    {"final_consistency_sweep", FLAG(consistency_sweep, "true"),
     "one more sweep after convergence"},
    {"run_unit_tests", FLAG(run_unit_tests, "true"), "has no effect; see orbitcheck verify"},
    {"c", POSITIVE(c, "1"), "speed of light"},
    {"eps0", POSITIVE(eps0, "1"), "permittivity"},
    {"mu0", POSITIVE(mu0, "1"), "permeability; derived from c^2 eps0 mu0 = 1 if left out"},
    {"n0", POSITIVE(n0, "1"), "mean density"},
    {"v0", SIGNED(v0, "0.3"), "speed of the streams, or of the drift"},
    {"perturbation", SIGNED(perturbation, "0.02"), "amplitude of the perturbation"},
    {"perturbation_mode", INTEGER(mode, "1", -1e6, 1e6), "m in k = 2 pi m / Lx"},
    {"perturbation_phase", SIGNED(phase, "0"), "phase of the perturbation"},
    {"landau_alpha landau_density_perturbation", SIGNED(landau_alpha, "-1"),
     "density perturbation; negative for `perturbation`"},
    {"thermal_velocity vth", REAL(thermal_velocity, "1", 0, 1e100),
     "for landau, warm, drifting and ion_acoustic"},
    {"theory_omega landau_theory_omega", SIGNED(theory_omega, "0"), "frequency by theory"},
    {"theory_gamma landau_theory_gamma", SIGNED(theory_gamma, "0"), "rate of the theory columns"},
    {"seed", INTEGER(seed, "12345", 0, 4294967295.0), "for warm and drifting"},
    {"nyquist", CHOICE(nyquist, "project", nyquist_spellings), "modes with index n/2"},
    {"solver", CHOICE(solver, "picard", solver_spellings), "the nonlinear solver"},
    {"relativistic", FLAG(relativistic, "false"), "momentum gamma m v; beyond the paper"},
    {"particle_file", TEXT(particle_file, ""), "CSV for `particles`, relative to the deck"},
    {"state_folder", TEXT(state_folder, ""), "saved state for `state`, relative to the deck"},
    {"state_every", INTEGER(state_every, "0", 0, 2e9),
     "save the state at every N-th step, the first and the last"},
    {"particle_sample", CHOICE(sample, "stride", sample_spellings),
     "which 20,000 particles the sample holds"},
    {"output_prefix", TEXT(output_prefix, "orbit_smoke"), "start of the output files' names"},
    /* Derived values in the echo of the authors' code. */
    {"particles", KEY_IGNORED, 0, "", 0, 0, NULL, NULL},
    {"dV", KEY_IGNORED, 0, "", 0, 0, NULL, NULL}};

const size_t deck_key_count = COUNT_OF(deck_keys);
_Static_assert(COUNT_OF(deck_keys) <= MAX_DECK_KEYS, "raise MAX_DECK_KEYS");

static short_text first_word(const char *words) {
    return text_take_word(&words);
}

static bool is_among(const char *text, const char *words) {
    while (*words)
        if (strcasecmp(text_take_word(&words).text, text) == 0) return true;
    return false;
}

/* Keys of other solvers' decks that this one does not support, and the answer to each. */
static const struct {
    const char *names, *answer;
} unsupported[] = {
    {"B Bx By Bz B0 B0x B0y B0z Bx0 By0 Bz0 B_x B_y B_z B_ext Bext Ex Ey Ez E0 E_ext",
     "an applied field is not supported, as all fields come from periodic potentials"},
    {"method scheme time_method time_scheme integrator time_integrator",
     "other methods in time are not supported; the step is always Crank-Nicolson"},
    {"kappa sigma1 sigma2 sigma_1 sigma_2",
     "it is not supported as a key; give c = kappa, eps0 = 1/sigma1 and mu0 = sigma2"},
    {"dx dy dz", "it is not supported as a key; the spacing is Lx/nx, and so on"},
    {"bc boundary boundaries boundary_condition boundary_conditions",
     "walls are not supported; the box is periodic"},
    {"species n_species mass_ratio ion_mass",
     "it is not supported as a key; a particle_file gives each particle its own q and m"}};

/* The key that an unknown `name` was probably meant for, or "". That key contains the name, is part
 * of it, or differs from it in about one letter of three. */
static short_text nearest_key(const char *name) {
    short_text nearest = {""};
    size_t least = SIZE_MAX;
    for (size_t k = 0; k < deck_key_count; k++)
        for (const char *names = deck_keys[k].names; *names && deck_keys[k].kind != KEY_IGNORED;) {
            const short_text candidate = text_take_word(&names);
            const size_t distance = text_distance(name, candidate.text);
            const bool near = 3 * distance <= strlen(name) + 1 ||
                              (strlen(name) > 2 && strstr(candidate.text, name)) ||
                              (strlen(candidate.text) > 4 && strstr(name, candidate.text));
            if (!near || distance >= least) continue;
            nearest = candidate;
            least = distance;
        }
    return nearest;
}

const deck_key *deck_key_find(const char *name, oc_error *error) {
    for (size_t k = 0; k < deck_key_count; k++)
        if (is_among(name, deck_keys[k].names)) return &deck_keys[k];
    const short_text nearest = nearest_key(name);
    fixed_string advice =
        *nearest.text ? formatted("; the nearest is \"%s\"", nearest.text) : (fixed_string){""};
    for (size_t i = 0; i < COUNT_OF(unsupported); i++)
        if (is_among(name, unsupported[i].names)) advice = formatted(": %s", unsupported[i].answer);
    (void)refuse(error, "found the unknown key \"%.80s\"%s (orbitcheck run --help lists all keys)",
                 name, advice.text);
    return NULL;
}

static fixed_string list_choices(const deck_key *key) {
    fixed_string list = {""};
    for (int i = 0; key->choices(i); i++)
        APPEND(list.text, "%s%s",
               i == 0                ? ""
               : key->choices(i + 1) ? ", "
                                     : " or ",
               first_word(key->choices(i)).text);
    return list;
}

static bool read_choice(const deck_key *key, const char *value, int *choice, oc_error *error) {
    for (*choice = 0; key->choices(*choice); ++*choice)
        if (is_among(value, key->choices(*choice))) return true;
    return refuse(error, "found \"%.80s\"; expected %s", value, list_choices(key).text);
}

static bool read_text(const deck_key *key, const char *value, file_path *text, oc_error *error) {
    if (!*value && *key->initial) return refuse(error, "found no value; expected a name");
    if (strlen(value) >= PATH_SIZE / 2 || strpbrk(value, "\r\n"))
        return refuse(error, "found \"%.80s\"; expected one line of under %d bytes", value,
                      PATH_SIZE / 2);
    *text = path_format("%s", value);
    return true;
}

bool deck_key_set(const deck_key *key, const char *value, deck *settings, oc_error *error) {
    char *const member = (char *)settings + key->offset;
    int choice;
    switch (key->kind) {
    case KEY_INTEGER:
        return number_read_integer(value, (long)key->low, (long)key->high, (long *)member, error);
    case KEY_REAL:
        if (*value || *key->initial)
            return number_read_real(value, key->low, key->high, (double *)member, error);
        *(double *)member = NAN; /* a key with no default may be left unset */
        break;
    case KEY_CHOICE: return read_choice(key, value, (int *)member, error);
    case KEY_TEXT: return read_text(key, value, (file_path *)member, error);
    case KEY_FLAG:
        if (!read_choice(key, value, &choice, error)) return false;
        *(bool *)member = choice;
        break;
    case KEY_IGNORED: break;
    }
    return true;
}

fixed_string deck_key_get(const deck_key *key, const deck *settings) {
    const char *const member = (const char *)settings + key->offset;
    switch (key->kind) {
    case KEY_INTEGER: return formatted("%ld", *(const long *)member);
    case KEY_REAL:
        if (isnan(*(const double *)member)) break;
        return formatted("%s", number_format(*(const double *)member).text);
    case KEY_FLAG: return formatted("%s", first_word(key->choices(*(const bool *)member)).text);
    case KEY_CHOICE: return formatted("%s", first_word(key->choices(*(const int *)member)).text);
    case KEY_TEXT: return formatted("%s", ((const file_path *)member)->text);
    case KEY_IGNORED: break;
    }
    return (fixed_string){""};
}

void deck_keys_print_help(FILE *file) {
    fprintf(file, "\nDeck keys:\n  %-24s %-12s %s\n", "key", "default", "meaning");
    for (const deck_key *key = deck_keys; key < deck_keys + deck_key_count; key++) {
        if (key->kind == KEY_IGNORED) continue;
        const char *aliases = key->names;
        fprintf(file, "  %-24s %-12s %s", text_take_word(&aliases).text, key->initial,
                key->meaning);
        if (key->kind == KEY_CHOICE) fprintf(file, ": %s", list_choices(key).text);
        fputc('\n', file);
        while (*aliases) fprintf(file, "    or %s\n", text_take_word(&aliases).text);
    }
}
