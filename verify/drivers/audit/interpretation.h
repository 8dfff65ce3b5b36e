/* When two states fail the deck's method, the conventions that they really follow. Each is found
 * from the equations that it alone affects, so a bug elsewhere does not hide it. */
#ifndef INTERPRETATION_H
#define INTERPRETATION_H

#include "io/errors.h"
#include "oracles/whole_step.h"

typedef struct {
    method_settings method;
    const time_level *before, *after;
    /* What this reading makes of them. */
    step_findings found;
    start_findings as_start; /* of `before` */
    bool is_start;           /* its psi, A and U vanish */
} interpretation;

/* Both functions are false when memory runs out. */
bool interpretation_examine(interpretation *r);

/* Starts from the deck's reading, which must have been examined, and adopts each change that
 * explains an error. */
bool interpretation_improve(interpretation *best);

/* "the box starts at 0 (node0_x = 0), and ...", with the deck's lines. Empty if the two are alike.
 */
fixed_string interpretation_describe(const interpretation *best, const interpretation *of_deck);

#endif
