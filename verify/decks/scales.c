#include "decks/scales.h"

#include "oracles/level_view.h"

/* The range in which a field's size must lie. Norms and energies square a field, and the square of
 * its rounding error, 1e-16 of it, must stay above 1e-308. The same margin above leaves room for
 * sums, and for the fields to grow. */
#define SMALLEST_SCALE 1e-135
#define LARGEST_SCALE 1e135

typedef struct {
    const char *name;
    double size;
} scale;

/* The size of E is taken as at least what the particles can make it. Its measured size may have
 * underflowed, and a quiet start has no field yet. */
bool scales_fit(const method_settings *method, const level_sizes *sizes, oc_error *error) {
    const calculus mesh = mesh_outline(method);
    const double of_current = method->sigma1 * method->dt * sizes->current;
    const double of_charge = method->sigma1 * sizes->charge_density / calculus_smallest_k(&mesh);
    const double e = fmax(sizes->field, fmax(of_current, of_charge));
    const scale scales[] = {
        {"the electric field", e},
        {"the root of the field energy", e * sqrt(volume_of(method)) / sqrt(method->sigma1)},
        {"the size of the terms of Gauss's law", gauss_terms(method, sizes)},
        {"the size of the terms of the gauge", gauge_terms(method, sizes)},
        {"the particles' speed", sizes->fastest},
        {"the current", of_current > ROUNDING * sizes->field ? sizes->current : 0}};
    for (const scale *s = scales; s < scales + sizeof scales / sizeof *scales; s++)
        if (s->size != 0 && !(s->size >= SMALLEST_SCALE && s->size <= LARGEST_SCALE))
            return refuse(error,
                          "in these units %s is about %.0e, and its square would %s. Choose "
                          "units in which it lies between %.0e and %.0e",
                          s->name, s->size, s->size < 1 ? "underflow" : "overflow", SMALLEST_SCALE,
                          LARGEST_SCALE);
    return true;
}
