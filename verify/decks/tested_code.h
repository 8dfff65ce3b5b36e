/* The code under test. */
#ifndef TESTED_CODE_H
#define TESTED_CODE_H

#include "decks/deck.h"

/* An outside kernel may leave parts out. A built-in kernel then stands in for them. */
typedef enum {
    PART_DEPOSIT = 1,
    PART_GATHER = 2,
    PART_GRADIENT = 4,
    PART_INTERPOLATE = 8,
    PART_ANY_QUADRATURE = 16, /* quadrature other than the exact one: unsplit, or too few points */
    PART_YEE = 32,            /* a deposit on the Yee mesh */
    PARTS_OF_CHAIN_RULE = PART_GATHER | PART_GRADIENT | PART_INTERPOLATE,
    PARTS_TO_STEP = PART_DEPOSIT | PARTS_OF_CHAIN_RULE,
    PARTS_ALL = PARTS_TO_STEP | PART_ANY_QUADRATURE | PART_YEE
} kernel_part;

enum { HIGHEST_DEGREE_ASKED = 30 };

typedef struct kernel_library kernel_library;
typedef struct yee_kernel yee_kernel;

typedef struct {
    const oc_kernel *kernel;
    const yee_kernel *yee; /* NULL for all of our own models */
    const oc_field_method *field_method;
    const oc_iteration *iteration[SOLVER_ROBUST + 1];
    unsigned parts;          /* kernel_part bits */
    unsigned degrees;        /* bit r for degree r */
    kernel_library *outside; /* NULL if it is built in */
    bool (*load)(kernel_library *outside, oc_error *error);
    int threads;
} tested_code;

tested_code tested_code_of(const oc_kernel *kernel, int threads);

/* Call this in a child process before an outside kernel is used there. */
static inline bool tested_code_load(const tested_code *tested, oc_error *error) {
    return !tested->outside || tested->load(tested->outside, error);
}

/* What --threads asked for, or if that is 0 what a run takes by default. */
int threads_or_cores(long asked);

/* For long runs that do not test the kernel: its own, or `fast` in place of a slow one. */
const oc_kernel *tested_code_quick_kernel(const tested_code *tested);

static inline bool tested_code_has_degree(const tested_code *tested, long degree) {
    return tested->degrees >> degree & 1;
}

static inline bool tested_code_has_parts(const tested_code *tested, unsigned parts) {
    return !(parts & ~tested->parts);
}

/* Refuses a deck whose degree or quadrature the kernel lacks, and says on stderr which parts a
 * built-in kernel will stand in for. */
bool tested_code_can_run(const tested_code *tested, const deck *settings, oc_error *error);

fixed_string kernel_part_names(unsigned parts);

#endif
