/* Property-based testing, which all drivers with random inputs share. A search tries many inputs,
 * keeps the worst for each property, shrinks an input that fails, and saves it. The caller defines
 * what an input is, and how one is made simpler. */
#ifndef SEARCH_H
#define SEARCH_H

#include "harness/checks/context.h"

/* Something that must hold on every input. It becomes one check per degree. */
typedef struct {
    const char *name;   /* the name of the check */
    const char *column; /* its column in the search's table, and the name of a saved input */
    unsigned parts;     /* the kernel_part bits that it needs */
    int only_degree;    /* the one degree at which it applies, or 0 for all */
    /* The limit: ROUNDOFF_LIMIT eps, which is the default, or no error at all, or an error of 1 in
     * units of what is allowed. */
    enum { TO_ROUNDOFF, EXACTLY, WITHIN_ALLOWANCE } holds;
} property;

/* The indices of findings, and of the caller's slots for inputs. Each property has a finding, and a
 * slot for its worst input. So has ABNORMAL_END, whose error is NaN if an outside kernel crashed or
 * hung. The slot CANDIDATE holds the input to try next. */
enum {
    MAX_PROPERTIES = 20,
    ABNORMAL_END = MAX_PROPERTIES,
    MAX_FINDINGS,
    CANDIDATE = MAX_FINDINGS,
    SLOTS
};

#define ALL_PROPERTIES (~0U)

typedef struct search search;

/* What a search needs to know of the caller's inputs. */
typedef struct {
    /* Examines the candidate. It fills at least the findings whose bit is in `wanted`; all are zero
     * before. */
    void (*examine)(search *s, unsigned wanted, finding *found);
    void (*copy)(search *s, size_t to_slot, size_t from_slot);
    /* Makes one round of changes to the candidate, and calls search_attempt() after each. */
    void (*simplify)(search *s, size_t which);
    /* Whether a changed candidate is worth examining. May be NULL if all are. */
    bool (*admits)(search *s, size_t which);
    /* Whether a property gets a check. May be NULL if all do. */
    bool (*is_checked)(search *s, size_t which);
    /* `describe` puts the input of finding `which` into words, and `save` writes it to files. */
    fixed_string (*describe)(search *s, size_t which);
    void (*save)(search *s, size_t which, const char *stem, check *failed);
    /* If set, a failure is kept as it was first found, and only the first property to fail is
     * shrunk and saved. This is for whole problems, where one error spoils the later properties and
     * shrinking is slow. */
    bool first_failure_counts;
} search_methods;

/* The state of a search. Make it the first member of a struct that also holds the slots. Set its
 * first four members, and leave the rest zero. */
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

/* Examines the candidate, and keeps it for each property on which it is the worst so far. */
void search_try(search *s, unsigned wanted);

bool search_fails(const search *s, size_t which);

/* Makes a check of each property, and explains each failure by a shrunk input. */
void search_judge(search *s);

/* Compares a failure with the finding of its input when that was run `again`. If the two differ by
 * more than rounding, the kernel is not repeatable. This then becomes the diagnosis in `results`,
 * and the line that is returned says so. Otherwise the line is empty. */
fixed_string search_note_if_unrepeatable(checks *results, const finding *first,
                                         const finding *again);

/* Makes a failing input as small and round as it can while it still fails. */
void search_shrink(search *s, size_t which);

/* Examines a changed candidate, and adopts it as the best input if it still fails. Either way the
 * candidate is then a fresh copy of the best. Returns whether it was adopted. */
bool search_attempt(search *s);

/* Attempts each of the `simpler` values in place of `*value`, which lies in the candidate. It stops
 * on reaching the present value. */
void search_attempt_values(search *s, double *value, const double *simpler, size_t count);

#endif
