/* The code under test: a kernel, with the field step and the solvers that it is run with. */
#ifndef TESTED_CODE_H
#define TESTED_CODE_H

#include "decks/deck.h"

/* The parts of a kernel, as bits. An outside kernel may leave parts out, and a built-in kernel then
 * stands in for them. */
typedef enum {
    PART_DEPOSIT = 1,
    PART_GATHER = 2,
    PART_GRADIENT = 4,
    PART_INTERPOLATE = 8,
    PART_ANY_QUADRATURE = 16, /* it can also be inexact: unsplit, or with too few points */
    PART_YEE = 32,            /* a deposit on the Yee mesh */
    PARTS_OF_CHAIN_RULE = PART_GATHER | PART_GRADIENT | PART_INTERPOLATE,
    PARTS_TO_STEP = PART_DEPOSIT | PARTS_OF_CHAIN_RULE,
    PARTS_ALL = PARTS_TO_STEP | PART_ANY_QUADRATURE | PART_YEE
} kernel_part;

/* A library on the Yee mesh is asked about its degrees up to this one, so that the verdict can name
 * those that are not checked. */
enum { HIGHEST_DEGREE_ASKED = 30 };

typedef struct kernel_library kernel_library;
typedef struct yee_kernel yee_kernel;

typedef struct {
    const oc_kernel *kernel;
    const yee_kernel *yee; /* an outside kernel on the Yee mesh; NULL to test our own models */
    const oc_field_method *field_method;
    const oc_iteration *iteration[SOLVER_ROBUST + 1];
    unsigned parts;          /* kernel_part bits */
    unsigned degrees;        /* bit r for degree r */
    kernel_library *outside; /* NULL if the kernel is built in */
    bool (*load)(kernel_library *outside, oc_error *error);
    int threads;
} tested_code;

tested_code tested_code_of(const oc_kernel *kernel, int threads);

/* Loads an outside kernel, and does nothing for a built-in one. Call it in a child process, before
 * the kernel is used there. */
static inline bool tested_code_load(const tested_code *tested, oc_error *error) {
    return !tested->outside || tested->load(tested->outside, error);
}

/* The number that --threads asked for, or the default number if that is 0. */
int threads_or_cores(long asked);

/* The kernel for long runs that do not test the kernel: the tested one, or `fast` if the tested one
 * is slow. */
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

/* Names a set of kernel_part bits, for a message. */
fixed_string kernel_part_names(unsigned parts);

#endif
