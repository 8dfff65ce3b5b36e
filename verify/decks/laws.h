/* Holds each step of a run to the three laws: energy conservation, Gauss's law and the gauge.
 *
 * The errors of a step are those that the solver reports. Their limits owe nothing to it: they come
 * from the deck, and from sizes that the oracle measures in the particles and fields. It measures
 * the first level, the last, and any whose error comes near a limit. There it also finds the three
 * errors for itself, so that a solver cannot hide one by reporting it wrongly. */
#ifndef LAWS_H
#define LAWS_H

#include "decks/simulation.h"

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
    const simulation *sim;
    method_settings method;
    double largest_k, smallest_k;
    level_sizes sizes;          /* the largest that were measured */
    level_laws first;           /* zero residuals, unless the run was given its fields */
    double largest_error[LAWS]; /* over the run: the change of the energy, and the two residuals */
} law_watch;

/* `start` is the level that the simulation was given. Both are false when memory runs out. */
bool laws_begin(law_watch *watch, const simulation *sim, const method_settings *method,
                const time_level *start, oc_error *error);
bool laws_note_step(law_watch *watch, bool is_last, oc_error *error);

/* The largest error of the whole run, relative to the first energy or to the law's terms. */
double law_drift(const law_watch *watch, law which);

/* For a broken law: "step 7 breaks Gauss's law: the error is 1e-9, and rounding and the tolerance
 * allow 1e-14" */
fixed_string law_describe(const law_watch *watch, law which);

/* For the summary of a run: "held at every step, ...", "drifted by 2.7%, ...", and so on. */
fixed_string law_verdict(const law_watch *watch, law which);

#endif
