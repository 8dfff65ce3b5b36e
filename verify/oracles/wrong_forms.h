/* The usual wrong forms of the particles' integrals along an orbit, each as its difference from the
 * right one. A step can tell a form from the method only if that difference is large enough. */
#ifndef WRONG_FORMS_H
#define WRONG_FORMS_H

#include "oracles/level_view.h"
#include "oracles/shapes.h"

typedef enum { FORM_ONE_LEVEL, FORM_MIDPOINT, FORM_UNSPLIT, ORBIT_FORMS } orbit_form;

typedef struct {
    const method_settings *method;
    const level_view *before, *after;
    quadrature unsplit;
    /* For each wrong form, its current less the right one, summed over the orbits so far.
     * FORM_ONE_LEVEL takes the earlier velocity in place of vbar. */
    double *current[ORBIT_FORMS];
} wrong_forms;

/* Allocates the currents. Returns false when memory runs out; free the forms in either case. */
bool wrong_forms_init(wrong_forms *forms, const method_settings *method, const level_view *before,
                      const level_view *after);
void wrong_forms_free(wrong_forms *forms);

/* One particle's orbit. The start and the shift are in cells. */
typedef struct {
    const double *start, *shift, *vbar, *v_before;
    double q;
} traced_orbit;

/* What each form adds to the force D^T vbar - grad phi. */
typedef struct {
    double phi_at_one_level[3], a_at_one_level[3], at_midpoint[3], unsplit[3];
} wrong_forces;

/* Adds one orbit to the wrong currents, and returns the wrong forces on it. `rule` is the method's
 * quadrature, already cut for this orbit. */
wrong_forces wrong_forms_add_orbit(wrong_forms *forms, const quadrature *rule,
                                   const traced_orbit *orbit);

#endif
