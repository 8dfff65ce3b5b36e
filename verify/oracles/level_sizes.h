/* The sizes in a time level that set how far rounding and the tolerance can move the energy, the
 * gauge and Gauss's law, in a step to or from that level. */
#ifndef LEVEL_SIZES_H
#define LEVEL_SIZES_H

#include "oracles/findings.h"
#include "oracles/level.h"

/* The sizes in one level. A particle's speed here includes what the electric field adds to it in a
 * step. */
typedef struct {
    double energy;         /* the energy of the fields and all particles */
    double field;          /* the RMS of |E| and kappa |B| together */
    double e_terms;        /* the RMS of the terms that a step adds up to E, without their signs */
    double a;              /* the RMS of |A| */
    double charge_density; /* the sum of |q| over the volume */
    double gross_current;  /* the sum of |q| times the speed */
    double current;        /* the RMS of |J| over the nodes, if no particle cancelled another */
    double speeds;         /* the root of the sum of the squared speeds */
    double fastest;        /* the largest speed of a particle that has a charge */
    double heaviest;       /* the largest mass of a particle that has a charge */
} level_sizes;

/* What the oracle finds for the three laws in one level. */
typedef struct {
    estimate energy, gauss_rms, gauge_rms;
} level_laws;

/* Measures one level. It takes the particles one by one, in any order, so that they need not be
 * copied. */
typedef struct {
    const method_settings *method;
    level_sizes *largest;
    level_laws of_fields;
    double *current; /* the sum of |q| times the speed, in each cell */
    double gross_charge, gross_current;
    long double kinetic, speeds2;
} level_meter;

/* Measures the fields of a level, and ignores its particles. Returns false when memory runs out. */
bool level_meter_begin(level_meter *meter, const method_settings *method, const time_level *fields,
                       level_sizes *largest);
void level_meter_add(level_meter *meter, const level_particle *p);

/* Frees the meter, and returns what it found for the three laws. It also raises each size in
 * `largest` to this level's, where that is larger. */
level_laws level_meter_end(level_meter *meter);

/* The size of the terms of Gauss's law. */
double gauss_terms(const method_settings *method, const level_sizes *sizes);

/* The size of the terms of the gauge. */
double gauge_terms(const method_settings *method, const level_sizes *sizes);

/* The most bytes per node that a meter and the level's fields take. */
size_t level_meter_bytes_per_node(void);

#endif
