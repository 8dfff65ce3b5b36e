#include "decks/initial.h"

#include "decks/memory.h"
#include "decks/particle_file.h"
#include "decks/seed.h"
#include "decks/state_files.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

/* The middle of slot i of n along an axis. */
static double centre(const deck *d, int axis, long i, long n) {
    return -d->length[axis] / 2 + ((double)i + 0.5) * d->length[axis] / (double)n;
}

static double phase_at(const deck *d, double x) {
    return 2 * M_PI * (double)d->mode / d->length[0] * x + d->phase;
}

/* An electron at rest at x, on line `line` of the y-z cell centres. */
static level_particle electron(const deck *d, const time_level *list, long line, double x) {
    const double mass = d->n0 * d->length[0] * d->length[1] * d->length[2] / (double)list->count;
    return (level_particle){
        .x = {x, centre(d, 1, line / d->n[2], d->n[1]), centre(d, 2, line % d->n[2], d->n[2])},
        .q = -mass,
        .m = mass};
}

static bool load_streams(const deck *d, time_level *list, int axis) {
    const long points = d->n[0] * d->per_cell;
    level_particle *p = list->particles;
    for (int sign = 1; sign >= -1; sign -= 2)
        for (long line = 0; line < d->n[1] * d->n[2]; line++)
            for (long j = 0; j < points; j++, p++) {
                *p = electron(d, list, line, centre(d, 0, j, points));
                p->v[axis] = sign * d->v0 + d->perturbation * sin(phase_at(d, p->x[0]));
            }
    return true;
}

static bool load_two_stream(const deck *d, time_level *list) {
    return load_streams(d, list, 0);
}

static bool load_weibel(const deck *d, time_level *list) {
    return load_streams(d, list, 1);
}

static bool load_landau(const deck *d, time_level *list) {
    level_particle *p = list->particles;
    for (long line = 0; line < d->n[1] * d->n[2]; line++)
        for (long i = 0; i < d->n[0]; i++)
            for (long j = 0; j < d->per_cell; j++, p++) {
                *p = electron(d, list, line, centre(d, 0, i, d->n[0]));
                const double quantile = ((double)j + 0.5) / (double)d->per_cell;
                p->v[0] = d->thermal_velocity * gsl_cdf_ugaussian_Pinv(quantile);
                p->m *= 1 + d->landau_alpha * cos(phase_at(d, p->x[0]));
                p->q = -p->m;
            }
    return true;
}

static bool load_warm(const deck *d, time_level *list) {
    gsl_rng *random = random_from_seed((unsigned long)d->seed);
    if (!random) return false;
    for (level_particle *p = list->particles; p < list->particles + list->count; p++) {
        *p = electron(d, list, 0, 0);
        for (int a = 0; a < 3; a++) p->x[a] = (gsl_rng_uniform(random) - 0.5) * d->length[a];
        for (int a = 0; a < 3; a++) p->v[a] = d->thermal_velocity * gsl_ran_ugaussian(random);
    }
    gsl_rng_free(random);
    return true;
}

/* Loads drifting electrons and protons. Each proton starts on an electron, and both species have
 * one temperature. */
static bool load_drifting(const deck *d, time_level *list) {
    const double mass_ratio = 1836;
    const size_t pairs = list->count / 2;
    const long points = d->n[0] * d->per_cell;
    gsl_rng *random = random_from_seed((unsigned long)d->seed);
    if (!random) return false;
    for (size_t i = 0; i < list->count; i++) {
        const long place = (long)(i % pairs);
        const double mass = i < pairs ? 1 : mass_ratio;
        level_particle *p = &list->particles[i];
        *p = electron(d, list, place / points, centre(d, 0, place % points, points));
        p->q *= i < pairs ? 2 : -2; /* each species has the density n0 */
        p->m *= 2 * mass;
        p->v[0] = d->v0 + d->thermal_velocity / sqrt(mass) * gsl_ran_ugaussian(random);
    }
    gsl_rng_free(random);
    return true;
}

/* The middle of slot j of n, from -5 to 5 thermal velocities. */
static double even_velocity(long j, long n) {
    return 10 * (((double)j + 0.5) / (double)n - 0.5);
}

/* Loads an ion acoustic wave. Every cell has the same evenly spaced electrons, with Maxwellian
 * weights, so their streaming makes no noise. Quantiles would leave gaps in the tail, and beams
 * that far apart are unstable. */
static bool load_ion_acoustic(const deck *d, time_level *list) {
    const double mass_ratio = 25;
    const long pairs = (long)list->count / 2, points = d->n[0] * d->per_cell;
    double mean_weight = 0;
    for (long j = 0; j < d->per_cell; j++)
        mean_weight += exp(-pow(even_velocity(j, d->per_cell), 2) / 2) / (double)d->per_cell;
    for (long i = 0; i < pairs; i++) {
        level_particle *light = &list->particles[i], *ion = &list->particles[pairs + i];
        const double u = even_velocity(i % d->per_cell, d->per_cell);
        *light = *ion = electron(d, list, i / points, centre(d, 0, i % points, points));
        light->m *= 2 * exp(-u * u / 2) / mean_weight; /* each species has the density n0 */
        light->q = -light->m;
        light->v[0] = d->thermal_velocity * u;
        ion->q *= -2;
        ion->m *= 2 * mass_ratio;
        ion->v[0] = d->perturbation * sin(phase_at(d, ion->x[0]));
    }
    return true;
}

static const struct {
    int per_sample;                                /* particles for each of particles_per_cell */
    bool (*load)(const deck *d, time_level *list); /* false when out of memory */
    bool gives_velocity; /* in a relativistic run; a Maxwellian at rest is in u */
} conditions[] = {
    [CASE_TWO_STREAM] = {.per_sample = 2, .load = load_two_stream, .gives_velocity = true},
    [CASE_LANDAU] = {.per_sample = 1, .load = load_landau, .gives_velocity = false},
    [CASE_WEIBEL] = {.per_sample = 2, .load = load_weibel, .gives_velocity = true},
    [CASE_WARM] = {.per_sample = 1, .load = load_warm, .gives_velocity = false},
    [CASE_DRIFTING] = {.per_sample = 2, .load = load_drifting, .gives_velocity = true},
    [CASE_ION_ACOUSTIC] = {.per_sample = 2, .load = load_ion_acoustic, .gives_velocity = false}};

bool initial_reads_file(const deck *settings) {
    return settings->test_case == CASE_PARTICLES;
}

bool initial_reads_state(const deck *settings) {
    return settings->test_case == CASE_STATE;
}

bool initial_scales_mass(const deck *settings) {
    return settings->test_case == CASE_LANDAU;
}

double initial_particle_count(const deck *settings) {
    const double cells = (double)settings->n[0] * (double)settings->n[1] * (double)settings->n[2];
    return conditions[settings->test_case].per_sample * (double)settings->per_cell * cells;
}

bool initial_level(const deck *settings, time_level *out, oc_error *error) {
    const char *folder = settings->state_folder.text;
    *out = (time_level){0};
    if (initial_reads_state(settings))
        return state_read(folder, settings, out, error) && state_sort(folder, out, error);
    if (initial_reads_file(settings))
        return particle_file_read(settings->particle_file.text, settings, false, out, error);
    const double count = initial_particle_count(settings);
    if (!memory_admits_run(settings, count, error)) return false;
    out->count = (size_t)count;
    out->particles = calloc(out->count, sizeof *out->particles);
    if (!out->particles || !conditions[settings->test_case].load(settings, out))
        return out_of_memory(error);
    for (size_t i = 0; conditions[settings->test_case].gives_velocity && i < out->count; i++)
        if (!particle_take_velocity(settings, &out->particles[i], (particle_number)i, error))
            return error_add_context(error, "v0 with the perturbation");
    return true;
}
