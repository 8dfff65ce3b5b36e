/* The field step, one Fourier mode at a time: the charge from continuity (3.6), and the potentials
 * from the Crank-Nicolson form (3.4) of their wave equations. Both take the same current and the
 * same divergence, which is what Theorem 3.1, "Gauge and Gauss preservation", asks for. */
#include "method/fields.h"
#include "method/numeric.h"

/* Finds the wavevector (3.7) of each mode. At index n/2 a real field has no first derivative but
 * does have a Laplacian. There div grad is not the Laplacian and both conservation proofs fail, so
 * sources must not excite such a mode. */
static void tabulate(oc_fields *f) {
    for (size_t m = 0; m < f->modes; m++) {
        int index[3];
        oc_mode_indices(f, m, index);
        oc_wave wave = {.source = 1, .copies = index[2] == 0 ? 1 : 2};
        for (int a = 0; a < 3; a++) {
            const double k = 2 * OC_PI / f->mesh.length[a] * index[a];
            const bool nyquist = 2 * index[a] == f->mesh.n[a];
            wave.k[a] = nyquist ? 0 : k;
            wave.k2 += k * k;
            if (nyquist && f->nyquist == OC_NYQUIST_PROJECT) wave.source = 0;
            if (nyquist && a == 2) wave.copies = 1;
        }
        f->waves[m] = wave;
    }
}

/* One Crank-Nicolson step of value'' = source - omega2 value: (3.4a) and (3.4b) for phi, and (3.4c)
 * and (3.4d) for A. Solving for the change of `rate` keeps the rounding of the coefficients from
 * biasing the energy, step after step. */
static inline void advance_oscillator(double dt, double omega2, double gain, double complex source,
                                      double complex *value, double complex *rate) {
    const double complex change = gain * (source - omega2 * (*value + dt / 2 * *rate));
    *value += dt * (*rate + 0.5 * change);
    *rate += change;
}

/* Advances rho by (3.6), and then phi and A by (3.4). */
static void advance(const oc_fields *f, oc_range modes) {
    const double dt = f->dt, kappa2 = f->kappa2, sigma1 = f->sigma1, sigma2 = f->sigma2;
    for (size_t m = modes.begin; m < modes.end; m++) {
        const double complex *current = &f->current[3 * m];
        const double omega2 = kappa2 * f->waves[m].k2, gain = dt / (1 + dt * dt / 4 * omega2);
        oc_mode *mode = &f->next[m];
        *mode = f->now[m];
        mode->rho -= dt * oc_divergence(&f->waves[m], current);
        const double complex rho = 0.5 * (f->now[m].rho + mode->rho);
        advance_oscillator(dt, omega2, gain, kappa2 * sigma1 * rho, &mode->phi, &mode->psi);
        for (int l = 0; l < 3; l++)
            advance_oscillator(dt, omega2, gain, kappa2 * sigma2 * current[l], &mode->a[l],
                               &mode->u[l]);
    }
}

const oc_field_method oc_crank_nicolson = {.tabulate = tabulate, .advance = advance};
