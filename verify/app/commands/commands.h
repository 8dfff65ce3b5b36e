#ifndef COMMANDS_H
#define COMMANDS_H

#include "app/commands/kernel_library.h"
#include "app/commands/options.h"

/* A command that leaves a problem in `error` has it reported, whatever it returns. */
typedef exit_status command_function(options *given, oc_error *error);

command_function command_paper, command_verify, command_run, command_audit, command_compare,
    command_bench;

/* The one --kernel, or the default. */
bool open_given_kernel(const options *given, kernel_library *storage, tested_code *out,
                       oc_error *error);

/* For commands that run an outside kernel themselves. Returns true in a child, which must go on
 * to do the work. In the parent it returns false once that has ended, with the exit status. */
bool continue_in_child(exit_status *status, oc_error *error);

#endif
