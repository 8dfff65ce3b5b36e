/* Holds each step of a run to the three laws: energy conservation, Gauss's law and the gauge.
 *
 * The errors of a step are those that the solver reports. Their limits owe nothing to the solver:
 * they come from the deck, and from sizes that the oracle measures in the particles and fields. The
 * oracle measures the first level, the last, and any level whose error comes near a limit. At those
 * levels it also finds the three errors for itself, so that a solver cannot hide one by reporting
 * it wrongly. */
#ifndef LAWS_H
#define LAWS_H

#include "decks/simulation.h"

typedef enum { LAW_ENERGY, LAW_GAUSS, LAW_GAUGE, LAWS } law;

/* Each law's name in messages, such as "energy conservation". */
extern const char *const law_names[LAWS];

/* How one law has fared in a run. */
typedef struct {
    const char *exemption; /* why this run cannot keep the law, or NULL */
    bool broken;
    /* The first step that was past the limit, or else the step that came nearest to it, with its
     * error and its limit. */
    long step;
    double error, allowed;
} law_record;

/* The error over its limit. The law holds if this is at most 1. */
static inline double law_ratio(const law_record *record) {
    return record->error == 0 ? 0 : record->error / record->allowed;
}

typedef struct {
    law_record of[LAWS];
    bool starts_broken;
    const simulation *sim;
    method_settings method;
    double largest_k, smallest_k;
    level_sizes sizes;          /* the largest sizes that the oracle has measured */
    level_laws first;           /* at the start; its residuals are zero unless fields were given */
    double largest_error[LAWS]; /* over the run: the energy's change, and the two residuals */
} law_watch;

/* Begins to watch a simulation, which was given the level `start`. Returns false when memory runs
 * out. */
bool laws_begin(law_watch *watch, const simulation *sim, const method_settings *method,
                const time_level *start, oc_error *error);

/* Holds the step just taken to the laws. Returns false when memory runs out. */
bool laws_note_step(law_watch *watch, bool is_last, oc_error *error);

/* The largest error of the whole run, relative to the first energy or to the law's terms. */
double law_drift(const law_watch *watch, law which);

/* Describes a broken law: "step 7 breaks Gauss's law: the error is 1e-9, and rounding and the
 * tolerance allow 1e-14". */
fixed_string law_describe(const law_watch *watch, law which);

/* A law's line in the summary of a run, such as "held at every step" or "drifted by 2.7%". */
fixed_string law_verdict(const law_watch *watch, law which);

#endif
