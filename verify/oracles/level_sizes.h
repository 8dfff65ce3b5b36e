/* The sizes in a time level that set how far rounding and the tolerance can move the energy, the
 * gauge and Gauss's law, in a step to or from that level. */
#ifndef LEVEL_SIZES_H
#define LEVEL_SIZES_H

#include "oracles/findings.h"
#include "oracles/level.h"

/* A particle's speed here includes what the electric field adds to it in a step. */
typedef struct {
    double energy;         /* of the fields and all particles */
    double field;          /* the RMS of |E| and kappa |B| together */
    double e_terms;        /* the RMS of the terms that a step adds up to E, without their signs */
    double a;              /* the RMS of |A| */
    double charge_density; /* the sum of |q| over the volume */
    double gross_current;  /* the sum of |q| times the speed */
    double current;        /* the RMS over the nodes of |J|, were no particle to cancel another */
    double speeds;         /* the root of the sum of the squared speeds */
    double fastest;        /* the largest speed of a particle that has a charge */
    double heaviest;       /* the largest mass of a particle that has a charge */
} level_sizes;

/* What the oracle finds for the three laws in one level. */
typedef struct {
    estimate energy, gauss_rms, gauge_rms;
} level_laws;

/* Raises each of `largest` to this level's size if that is more. False when memory runs out. */
bool level_measure(const method_settings *method, const time_level *level, level_sizes *largest,
                   level_laws *found);

/* The sizes of the terms of Gauss's law and of the gauge. */
double gauss_terms(const method_settings *method, const level_sizes *sizes);
double gauge_terms(const method_settings *method, const level_sizes *sizes);

/* About what level_measure() and the level itself take for each node. */
size_t level_measure_bytes_per_node(void);

#endif
