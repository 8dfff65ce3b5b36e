/* `orbitcheck audit`: the step driver's check, on two states that any program wrote. */
#ifndef AUDIT_H
#define AUDIT_H

#include "harness/processes/driver.h"

struct audit_input {
    deck settings;
    time_level before, after;
};

extern const driver audit_driver;

/* Reads both states, and puts their particles in one order. Free the levels in any case. */
bool audit_read(audit_input *input, const char *before, const char *after, oc_error *error);

#endif
