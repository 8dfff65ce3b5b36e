/* The words for the equations of a step, which the step driver and audit share. */
#ifndef EQUATION_NAMES_H
#define EQUATION_NAMES_H

#include "io/fixed_string.h"
#include "oracles/whole_step.h"

typedef struct {
    const char *column, *name, *formula;
} equation_name;

extern const equation_name equation_names[EQUATIONS];
extern const char *const field_names[LEVEL_FIELDS];

/* "node (1, 0, 2)" */
fixed_string node_name(const method_settings *method, size_t node);

/* "vy of particle 7: expected 1, got 2", or the like for a node. */
fixed_string residual_describe(equation which, const equation_residual *found,
                               const method_settings *method, const time_level *level);

/* The same for a finding on a start. */
fixed_string start_describe(const equation_residual *found, const method_settings *method);

/* A new line that says which term, with which factor, explains an equation's failure. Empty if none
 * does. */
fixed_string culprit_describe(equation which, const step_findings *found);

/* ": expected 1, got 2" */
fixed_string expected_and_actual(double expected, double actual);

#endif
