#include "oracles/level_sizes.h"

#include "oracles/level_view.h"
#include "oracles/nodes.h"

#include <stdlib.h>

static void raise_to(double *largest, double size) {
    *largest = fmax(*largest, size);
}

static double vector_rms(const double *field, size_t nodes) {
    return sqrt(3) * rms_of(field, 3 * nodes);
}

static size_t cell_of(const method_settings *method, const level_particle *p) {
    int cell[3];
    for (int a = 0; a < 3; a++) {
        const double length = method->length[a];
        cell[a] = (int)floor(fmod(p->x[a], length) / length * method->n[a]);
    }
    return node_index(method->n, cell[0], cell[1], cell[2]);
}

/* `current` is zeroed room for a value a node. A spline only spreads what is put there by cells. */
static void measure_particles(const method_settings *method, const time_level *level,
                              double *current, level_sizes *largest) {
    const double cell_volume = volume_of(method) / (double)level->nodes;
    const double top_speed = method->relativistic ? method->kappa : INFINITY;
    double gross_current = 0;
    long double speeds2 = 0;
    for (const level_particle *p = level->particles; p < level->particles + level->count; p++) {
        const double u = sqrt(p->v[0] * p->v[0] + p->v[1] * p->v[1] + p->v[2] * p->v[2]);
        const double kick = fabs(p->q / p->m) * method->dt * largest->field;
        const double speed = fmin(top_speed, (u + kick) / level_gamma(method, p));
        speeds2 += (long double)speed * speed;
        if (p->q == 0) continue;
        gross_current += fabs(p->q) * speed;
        current[cell_of(method, p)] += fabs(p->q) * speed / cell_volume;
        raise_to(&largest->fastest, speed);
        raise_to(&largest->heaviest, p->m);
    }
    raise_to(&largest->charge_density, gross_charge_density(method, level));
    raise_to(&largest->gross_current, gross_current);
    raise_to(&largest->current, rms_of(current, level->nodes));
    raise_to(&largest->speeds, (double)sqrtl(speeds2));
}

/* A wave turns psi and A into grad phi and U. In the gauge, kappa div A is psi / kappa. */
static void measure_fields(const method_settings *method, const level_view *view,
                           level_sizes *largest) {
    const time_level *level = view->level;
    const double b = method->kappa * vector_rms(view->b, level->nodes);
    const double psi = rms_of(level->field[LEVEL_PSI], level->nodes) / method->kappa;
    const double of_e = hypot(vector_rms(view->grad_phi, level->nodes),
                              vector_rms(level->field[LEVEL_U], level->nodes));
    raise_to(&largest->energy, view->field.value + view->kinetic.value);
    raise_to(&largest->field, hypot(view->e_rms, b));
    raise_to(&largest->e_terms, hypot(of_e, hypot(b, sqrt(2) * psi)));
    raise_to(&largest->a, vector_rms(level->field[LEVEL_A], level->nodes));
}

bool level_measure(const method_settings *method, const time_level *level, level_sizes *largest,
                   level_laws *found) {
    calculus mesh;
    level_view view = {0};
    double *current = calloc(level->nodes, sizeof *current);
    const bool ready = calculus_init(&mesh, method->n, method->length) && current &&
                       level_view_init(&view, method, &mesh, level);
    if (ready) {
        estimate all[DIAGNOSTICS];
        level_view_diagnose(&view, method, &mesh, all);
        *found = (level_laws){all[TOTAL_ENERGY], all[GAUSS_RMS], all[GAUGE_RMS]};
        measure_fields(method, &view, largest);
        measure_particles(method, level, current, largest);
    }
    level_view_free(&view);
    calculus_free(&mesh);
    free(current);
    return ready;
}

/* The law sets the particles' charge, signs aside, against div E. */
double gauss_terms(const method_settings *method, const level_sizes *sizes) {
    const calculus mesh = mesh_outline(method);
    return method->sigma1 * sizes->charge_density + calculus_largest_k(&mesh) * sizes->field;
}

/* Gauss's residual turns into the gauge's in the time of the longest wave, or of a longer step. */
double gauge_terms(const method_settings *method, const level_sizes *sizes) {
    const calculus mesh = mesh_outline(method);
    return gauss_terms(method, sizes) *
           fmax(method->dt, 1 / (method->kappa * calculus_smallest_k(&mesh)));
}

size_t level_measure_bytes_per_node(void) {
    enum { OF_LEVEL = 9, OF_VIEW = 11, OF_SPECTRUM = 2, OF_CURRENT = 1 };
    return (OF_LEVEL + OF_VIEW + OF_SPECTRUM + OF_CURRENT) * sizeof(double) + sizeof(wavevector);
}
