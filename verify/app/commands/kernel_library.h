/* Outside kernels: shared libraries written against <orbitcheck/plugin.h>. */
#ifndef PLUGIN_H
#define PLUGIN_H

#include "decks/subject.h"
#include "harness/outside/adapter.h"

/* `name` is a built-in kernel or the path of a library. A library is kept in `storage`, which must
 * outlive the subject. */
bool subject_open(const char *name, int threads, plugin *storage, subject *out, oc_error *error);

/* Call this in a child process before an outside kernel is used there. */
bool subject_load(const subject *tested, oc_error *error);

#endif
