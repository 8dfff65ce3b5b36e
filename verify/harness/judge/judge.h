/* The judge has the oracle examine a run in memory: its start, and the steps that the caller
 * chooses. Both `run --check` and the `step` driver do their checking with it. */
#ifndef JUDGE_H
#define JUDGE_H

#include "decks/laws.h"
#include "decks/simulation.h"
#include "harness/checks/finding.h"
#include "harness/judge/coverage.h"

/* What the judge examines. An error in one aspect spoils those after it, so the first to fail
 * points at the cause. */
typedef enum {
    ASPECT_START,
    ASPECT_SOLVED,
    ASPECT_EQUATIONS, /* the first of the EQUATIONS equations of a step */
    ASPECT_LAWS = ASPECT_EQUATIONS + EQUATIONS,
    ASPECT_CARRIED,
    ASPECT_E_AND_B,
    ASPECT_LEVEL_REPORT,
    ASPECT_STEP_REPORT,
    ASPECTS
} aspect;

const char *aspect_name(aspect which);
const char *aspect_column(aspect which);

/* The two levels of a step. */
typedef struct {
    time_level before, after;
} level_pair;

typedef struct {
    const simulation *sim;
    const law_watch *laws;
    finding worst[ASPECTS]; /* each error is a fraction of what is allowed */
    level_pair levels;      /* those of the last step; at the start there is only `after` */
    long first_step;
    double first_time;
    long steps_examined;
    bool finds_coverage; /* the caller may set this after judge_begin() */
    coverage seen;
} step_judge;

/* Examines the start of a simulation that was given the level `start`. Returns false only when
 * memory runs out. Free the judge in any case. */
bool judge_begin(step_judge *judge, const simulation *sim, const law_watch *laws,
                 const time_level *start, oc_error *error);

/* Call this after every step, once laws_note_step() has seen it. The oracle examines the step if it
 * is `chosen`, or is the first to break a law. Returns false only when memory runs out. */
bool judge_step(step_judge *judge, bool chosen, oc_error *error);

void judge_free(step_judge *judge);

/* Roughly the bytes that a judge of this simulation allocates. */
double judge_bytes(const simulation *sim);

static inline bool aspect_fails(const finding *found) {
    return !(found->error <= 1);
}

#endif
