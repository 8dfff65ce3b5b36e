/* Holds each step of a run to the three laws, from the solver's own reports. */
#ifndef LAWS_H
#define LAWS_H

#include "io/problem.h"
#include "oracles/level.h"

typedef enum { LAW_ENERGY, LAW_GAUSS, LAW_GAUGE, LAWS } law;

/* "energy conservation", and so on. */
extern const char *const law_names[LAWS];

typedef struct {
    const char *exemption; /* why this run cannot keep the law, or NULL */
    bool broken;
    /* Of the first step past the limit, or else of the step that came nearest to it. */
    long step;
    double error, allowed;
} law_record;

/* The law holds if this is at most 1. */
static inline double law_ratio(const law_record *record) {
    return record->error == 0 ? 0 : record->error / record->allowed;
}

typedef struct {
    law_record of[LAWS];
    bool starts_broken;
    method_settings method;
    double largest_k, smallest_k;
    double count, largest_mass, sum_q2_over_m; /* of the particles that have a charge */
    oc_state_report first, last;
    double start_allowed, gauss_allowed;
} law_watch;

/* `start` is the level that the solver was given, and `state` its report of that. */
bool laws_begin(law_watch *watch, const method_settings *method, const time_level *start,
                const oc_state_report *state, oc_error *error);
void laws_note_step(law_watch *watch, const oc_state_report *state, const oc_step_report *step);

/* For a broken law: "step 7 breaks Gauss's law: the error is 1e-9, and rounding and the tolerance
 * allow 1e-14" */
phrase law_describe(const law_watch *watch, law which);

#endif
