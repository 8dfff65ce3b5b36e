/* A replay file: one trial as text. It holds every value, so it outlives the generator. */
#ifndef TRIAL_FILE_H
#define TRIAL_FILE_H

#include "harness/orbits/trial.h"

typedef struct {
    char text[32];
} driver_name;

bool trial_save(const trial *input, const char *driver, const char *remark, const char *path,
                oc_error *error);
bool trial_load(const char *path, trial *out, driver_name *driver, oc_error *error);

/* Appends to `text` a description of the mesh and the first orbit, on one line. */
void trial_describe(const trial *input, char *text, size_t size);
void orbit_describe(int degree, const int n[3], const oc_orbit *orbit, char *text, size_t size);

#endif
