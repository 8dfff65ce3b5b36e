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

/* Names a node as "node (1, 0, 2)". */
fixed_string node_name(const method_settings *method, size_t node);

/* Describes where an equation is furthest off, such as "vy of particle 7: expected 1, got 2". */
fixed_string residual_describe(equation which, const equation_residual *found,
                               const method_settings *method, const time_level *level);

/* Describes where a start is furthest from the paper's, in the words of residual_describe(). */
fixed_string start_describe(const equation_residual *found, const method_settings *method);

/* Says which term, with which wrong factor, explains an equation's failure. The text begins with a
 * line break, and is empty if no term explains it. */
fixed_string culprit_describe(equation which, const step_findings *found);

/* The end of a failure's description: ": expected 1, got 2". */
fixed_string expected_and_actual(double expected, double actual);

#endif
