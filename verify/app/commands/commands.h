/* The commands of the program, and what they share. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "app/commands/kernel_library.h"
#include "app/commands/options.h"

/* Carries out one command. If it leaves a failure in `error`, the caller reports that, whatever the
 * exit status. */
typedef exit_status command_function(options *given, oc_error *error);

command_function command_paper, command_verify, command_run, command_audit, command_compare,
    command_bench;

/* Opens the kernel that --kernel names, or the default one. More than one --kernel is an error. */
bool open_given_kernel(const options *given, kernel_library *storage, tested_code *out,
                       oc_error *error);

/* Moves a command into a child process, so that it survives a crash of an outside kernel. It
 * returns true in the child, which must go on to do the work. In the parent it waits for the child,
 * and returns false with the exit status. */
bool continue_in_child(exit_status *status, oc_error *error);

#endif
