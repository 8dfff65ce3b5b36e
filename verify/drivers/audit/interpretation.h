/* Finds the conventions that two states really follow, when they fail the method as the deck gives
 * it. Such conventions are the origin of the box, the degree, or what is done with the Nyquist
 * modes. Each is found from the equations that it alone affects, so that a bug elsewhere does not
 * hide it. */
#ifndef INTERPRETATION_H
#define INTERPRETATION_H

#include "io/errors.h"
#include "oracles/whole_step.h"

/* One interpretation of two states: a set of conventions, and how well the states obey the method
 * under it. */
typedef struct {
    method_settings method;
    const time_level *before, *after;
    /* What the oracle finds for the step under these conventions. */
    step_findings found;
    start_findings as_start; /* how far `before` is from a start of the paper's kind */
    bool is_start;           /* psi, A and U vanish in `before` */
} interpretation;

/* Has the oracle examine the states under r->method, and fills in the rest of `r`. Returns false
 * when memory runs out. */
bool interpretation_examine(interpretation *r);

/* Adopts each change of convention that explains an error. `best` must come in as the deck's own
 * interpretation, already examined. Returns false when memory runs out. */
bool interpretation_improve(interpretation *best);

/* Says how `best` differs from the deck, with the lines that the deck needs: "the box starts at 0
 * (node0_x = 0), and ...". It is empty if the two are alike. */
fixed_string interpretation_describe(const interpretation *best, const interpretation *of_deck);

#endif
