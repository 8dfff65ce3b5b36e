/* All that one time level of the method holds, and the settings that define a step from it. */
#ifndef LEVEL_H
#define LEVEL_H

#include <stdbool.h>
#include <stddef.h>

/* All settings that define a step of the method, in the oracles' own terms. */
typedef struct {
    int n[3];
    double length[3], corner[3]; /* the box's size, and its corner, where node 0 lies */
    double dt, kappa, sigma1, sigma2;
    int degree, gauss_points;
    bool split, keeps_nyquist, relativistic;
    bool zero_nyquist_k; /* the Laplacian too takes k = 0 at the Nyquist index */
    double tolerance;
    int probe_mode;
} method_settings;

static inline bool has_even_axis(const method_settings *method) {
    return method->n[0] % 2 == 0 || method->n[1] % 2 == 0 || method->n[2] % 2 == 0;
}

static inline bool keeps_some_nyquist_mode(const method_settings *method) {
    return method->keeps_nyquist && has_even_axis(method);
}

typedef struct {
    double x[3], v[3], q, m; /* in a relativistic run v holds u = gamma v */
} level_particle;

/* A particle's number in a file. The type holds every whole number of 64 bits, signed or not, where
 * a double would merge neighbours. */
typedef long double particle_number;
#define PARTICLE_NUMBER "%.0Lf"

typedef enum { LEVEL_RHO, LEVEL_PHI, LEVEL_PSI, LEVEL_A, LEVEL_U, LEVEL_FIELDS } level_field;

static inline size_t level_components(level_field field) {
    return field < LEVEL_A ? 1 : 3;
}

/* How much a file's numbers were rounded: a value x is off by up to relative |x| + absolute. */
typedef struct {
    double relative, absolute;
    bool single; /* the program may have computed in single precision, too */
} precision;

/* All particles and fields at one time. */
typedef struct {
    long step;
    double time;
    size_t count, nodes; /* the particles and the nodes; a start without fields has no nodes */
    level_particle *particles;
    particle_number *numbers;    /* the particles' own numbers, or NULL if they go by their place */
    double *field[LEVEL_FIELDS]; /* laid out as calculus.h says */
    precision of_particles, of_fields;
    bool lacks_axis[3], lacks_velocity[3]; /* the file gave no such column */
    bool by_velocity;                      /* a relativistic file gave v, and not u */
} time_level;

/* Allocates a level that is all zero. Returns false when memory runs out; free the level even
 * so. */
bool level_create(time_level *level, size_t count, size_t nodes);

/* Copies a level, apart from its particles' numbers and its precisions. Returns false when memory
 * runs out; free the copy even so. */
bool level_copy(time_level *copy, const time_level *level);
void level_free(time_level *level);

/* Whether two levels of one size have the same bits in all particles and fields. */
bool level_equals(const time_level *a, const time_level *b);

double level_gamma(const method_settings *method, const level_particle *p);

/* How uncertain a particle's u is, if it was found from a velocity in a file: du = gamma^3 dv. */
double level_u_uncertainty(const method_settings *method, const time_level *level,
                           const level_particle *p);

/* Finds a particle's vbar, which is the sum of its two u over the sum of its two gamma. Returns the
 * mean of gamma. */
double level_mean_velocity(const method_settings *method, const level_particle *before,
                           const level_particle *after, double vbar[3]);

/* The number by which the user knows particle i. */
static inline particle_number level_number(const time_level *level, size_t i) {
    return level->numbers ? level->numbers[i] : (particle_number)i;
}

/* Puts numbered particles in the order of their numbers. False when memory runs out. */
bool level_sort(time_level *level);

#endif
