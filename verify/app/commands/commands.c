#include "app/commands/commands.h"

#include "harness/processes/child.h"

#include <sys/wait.h>

bool open_given_kernel(const options *given, kernel_library *storage, tested_code *out,
                       oc_error *error) {
    if (given->kernels.count > 1)
        return refuse(error, "found --kernel %zu times; expected it once", given->kernels.count);
    return tested_code_open(given->kernels.count ? given->kernels.word[0] : "fast",
                            threads_or_cores(given->threads), storage, out, error);
}

bool continue_in_child(exit_status *status, oc_error *error) {
    child worker;
    *status = EXIT_REFUSED;
    if (!child_start(&worker, error)) return false;
    if (worker.pid == 0) return true;
    child_wait(&worker);
    if (worker.record->finished) {
        *status = (exit_status)WEXITSTATUS(worker.status);
    } else {
        fail_with(error, OC_STEP_FAILED, "the kernel failed: ");
        child_describe_end(&worker, error->message, sizeof error->message);
    }
    child_release(&worker);
    return false;
}
