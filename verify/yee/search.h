/* Tries a kernel on many orbits. */
#ifndef YEE_SEARCH_H
#define YEE_SEARCH_H

#include "yee/identities.h"
#include "yee/orbits.h"

typedef struct {
    search base;
    const yee_examiner *e;
    yee_orbit slot[SLOTS];
} yee_search;

/* Tries the kernel on every orbit, for the properties whose bit is in `wanted`. */
void yee_search_orbits(yee_search *out, driver_run *run, const yee_examiner *e, yee_orbits orbits,
                       unsigned wanted);

/* Opens schemes.csv, to which yee_table_add() adds one row per search. */
table_writer *yee_table_open(driver_run *run);
void yee_table_add(table_writer *out, const yee_search *s, const char *kernel);

#endif
