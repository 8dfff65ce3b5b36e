/* Outside kernels: shared libraries written against <orbitcheck/plugin.h>. */
#ifndef PLUGIN_H
#define PLUGIN_H

#include "plugin/adapter.h"
#include "simulation/subject.h"

/* `name` is a built-in kernel or the path of a library. A library is kept in `storage`, which must
 * outlive the subject; use its kernel only in a child process. */
bool subject_open(const char *name, int threads, plugin *storage, subject *out, oc_error *error);

#endif
