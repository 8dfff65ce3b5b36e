/* `orbitcheck audit`: checks that two states, which any program may have written, obey the
 * equations of one step. The driver `step` does the same for our solver. */
#ifndef AUDIT_H
#define AUDIT_H

#include "harness/processes/driver.h"

struct audit_input {
    deck settings;
    time_level before, after;
};

extern const driver audit_driver;

/* Reads both states, and puts their particles in the same order. Free the two levels even after a
 * failure. */
bool audit_read(audit_input *input, const char *before, const char *after, oc_error *error);

#endif
