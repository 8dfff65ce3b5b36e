/* Runs a problem on the solver, with its start and every step before the judge. */
#ifndef JUDGE_SCENARIO_H
#define JUDGE_SCENARIO_H

#include "harness/experiments/plasma_problem.h"
#include "harness/judge/judge.h"

typedef struct {
    finding worst[ASPECTS];
    bool unsolved; /* a solve did not converge at degree 1, where there may be no solution */
} judgement;

/* If `last` is not NULL, it gets the last step that was taken, and the caller frees both levels.
 * False only when memory runs out. */
bool judge_problem(const plasma_problem *problem, const tested_code *tested, judgement *out,
                   level_pair *last, oc_error *error);

#endif
