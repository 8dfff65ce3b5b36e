/* What follows from one time level alone: E, B, the energies and the constraints' residuals; and
 * how well each of its values is known. */
#ifndef LEVEL_VIEW_H
#define LEVEL_VIEW_H

#include "oracles/calculus.h"
#include "oracles/findings.h"
#include "oracles/level.h"

/* How far rounding may have moved a value of this size, in arithmetic and in its file. The file's
 * part is doubled, because a derivative adds up the errors of several nodes. */
static inline double uncertainty(precision file, double size) {
    return (ROUNDING + 2 * file.relative) * size + 2 * file.absolute;
}

/* The largest value of each field (`size`), and the uncertainty of its values (`known`). A field is
 * known only as well as its largest value, since a transform spreads the rounding over the mesh. */
typedef struct {
    double size[LEVEL_FIELDS], known[LEVEL_FIELDS];
    double grad_phi, e_known;
} field_scales;

/* A time level with all that is derived from it. */
typedef struct {
    const time_level *level;
    double *grad_phi, *e, *b, *gauss, *gauge;
    field_scales scales;
    double e_rms;
    estimate kinetic, field;
    allowance gauss_allowed, gauge_allowed;
} level_view;

/* Derives the view of a level. Returns false when memory runs out; free the view in either case. */
bool level_view_init(level_view *view, const method_settings *method, const calculus *mesh,
                     const time_level *level);
void level_view_free(level_view *view);

/* Fills the diagnostics of a single level, which are the first LEVEL_DIAGNOSTICS. */
void level_view_diagnose(const level_view *view, const method_settings *method,
                         const calculus *mesh, estimate *diagnostics);

/* Fills the equations of the gauge and of Gauss's law. Where the Nyquist modes are kept, neither
 * holds for them, and they are taken out of the view's residuals first. */
void level_view_constrain(level_view *view, const method_settings *method, const calculus *mesh,
                          step_findings *out);

/* Whether the fields hold a Nyquist mode that can move Gauss's residual past its allowance. */
bool level_view_has_nyquist(const level_view *view, const method_settings *method,
                            const calculus *mesh);

double largest_of(const double *values, size_t count);
double rms_of(const double *values, size_t count);
double volume_of(const method_settings *method);

/* A calculus that has only the mesh's size, which is enough to ask for its largest and smallest k.
 * It need not be freed. */
static inline calculus mesh_outline(const method_settings *method) {
    return (calculus){.n = {method->n[0], method->n[1], method->n[2]},
                      .length = {method->length[0], method->length[1], method->length[2]}};
}

/* The sum of |q| over the volume. It is the size of the terms of rho, in which the background and
 * opposite charges cancel. */
double gross_charge_density(const method_settings *method, const time_level *level);

/* How many roundings a sum of this many terms, such as a deposit, may be off by. Each term adds a
 * rounding that is about as likely to cancel as not. */
double growth_of_sum(double terms);

#endif
