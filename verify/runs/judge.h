/* Runs a problem on the solver, and has the oracle judge its start and every step. */
#ifndef JUDGE_H
#define JUDGE_H

#include "oracles/whole_step.h"
#include "runs/scenario.h"

/* In the order in which one error spoils the next, so that the first to fail points at the cause.
 */
typedef enum {
    ASPECT_START,
    ASPECT_SOLVED,
    ASPECT_EQUATIONS, /* the first of EQUATIONS */
    ASPECT_E_AND_B = ASPECT_EQUATIONS + EQUATIONS,
    ASPECT_LEVEL_REPORT,
    ASPECT_STEP_REPORT,
    ASPECTS
} aspect;

const char *aspect_name(aspect which);
const char *aspect_column(aspect which);

typedef struct {
    double ratio; /* the error over what is allowed */
    long step;
    char where[512];
} aspect_finding;

typedef struct {
    aspect_finding worst[ASPECTS];
    bool refused; /* the solver found no solution, where there may be none */
} judgement;

/* The two levels of a step. */
typedef struct {
    time_level before, after;
} level_pair;

/* If `last` is not NULL, it gets the last step that was taken, and the caller frees both levels.
 * False only when memory runs out. */
bool judge_scenario(const scenario *problem, const subject *tested, judgement *out,
                    level_pair *last, oc_error *error);

static inline bool aspect_fails(const aspect_finding *found) {
    return !(found->ratio <= 1);
}

#endif
