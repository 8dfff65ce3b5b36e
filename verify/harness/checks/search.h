/* The one search for failures: try many inputs, keep the worst for each property, shrink one that
 * fails, and save it. What an input is, and which moves make it simpler, is the caller's. */
#ifndef SEARCH_H
#define SEARCH_H

#include "harness/checks/context.h"

/* What must hold on every input. */
typedef struct {
    const char *name;
    const char *column; /* in its table, and in the names of saved inputs */
    unsigned parts;     /* of the kernel, that it depends on */
    int only_degree;    /* 0 for all */
    enum { TO_ROUNDOFF, EXACTLY, WITHIN_ALLOWANCE } holds;
} property;

/* One more finding follows those of the properties: a NaN, if an outside kernel ended abnormally.
 * The caller has a slot for the failing input of each finding, and one for the input to try next.
 */
enum {
    MAX_PROPERTIES = 20,
    ABNORMAL_END = MAX_PROPERTIES,
    MAX_FINDINGS,
    CANDIDATE = MAX_FINDINGS,
    SLOTS
};

#define ALL_PROPERTIES (~0U)

typedef struct search search;

typedef struct {
    /* Fills the candidate's findings, which are zero: at least those whose bit is in `wanted`. */
    void (*examine)(search *s, unsigned wanted, finding *found);
    void (*copy)(search *s, size_t to_slot, size_t from_slot);
    /* One round of changes to the candidate, each followed by search_attempt(). */
    void (*simplify)(search *s, size_t which);
    /* Whether a changed candidate is worth examining. May be NULL if all are. */
    bool (*admits)(search *s, size_t which);
    /* Whether a property gets a check. May be NULL if all do. */
    bool (*is_checked)(search *s, size_t which);
    /* The input of finding `which`, in words and as files. */
    fixed_string (*describe)(search *s, size_t which);
    void (*save)(search *s, size_t which, const char *stem, check *failed);
    /* One error spoils the later properties, and a large input is slow to shrink. So a failure is
     * kept as it was first found, and only the first property to fail is shrunk and saved. */
    bool first_failure_counts;
} search_methods;

/* The first member of the caller's own struct. Start with the first four members set. */
struct search {
    const search_methods *methods;
    driver_run *run;
    const property *properties;
    size_t count;
    finding worst[MAX_FINDINGS];
    bool any_ended_well, has_failed;
    struct {
        size_t which;
        double bar; /* a candidate must be off by more than this */
        bool changed;
    } shrinking;
};

/* Examines the candidate, and keeps what is worse than all before it. */
void search_try(search *s, unsigned wanted);

bool search_fails(const search *s, size_t which);

/* Makes a check of each property, and explains each failure by a shrunk input. */
void search_judge(search *s);

/* For a failure whose input was run `again`. If the two differ by more than rounding, this makes
 * that the diagnosis of the results, and returns a line that says so. Otherwise the line is empty.
 */
fixed_string search_note_if_unrepeatable(checks *results, const finding *first,
                                         const finding *again);

/* Makes a failing input as small and round as it can while it still fails. */
void search_shrink(search *s, size_t which);

/* For the moves. Keeps the candidate if it still fails, and leaves a fresh copy of the best. */
bool search_attempt(search *s);

/* Attempts each simpler value in place of one of the candidate's, up to that value itself. */
void search_attempt_values(search *s, double *value, const double *simpler, size_t count);

#endif
