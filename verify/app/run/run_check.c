#include "app/run/run_check.h"

#include "harness/judge/equation_names.h"
#include "io/platform.h"

bool check_fits(const simulation *sim, oc_error *error) {
    const double needed = judge_bytes(sim), available = platform_memory();
    if (needed <= available) return true;
    fail_with(error, OC_NO_MEMORY,
              "--check needs about %.3g GB more memory, and %.3g GB is available", needed / 1e9,
              available / 1e9);
    return false;
}

bool check_chooses_step(long taken, long steps, long every) {
    const long long parts = 3;
    return taken == 1 || parts * taken / steps > parts * (taken - 1) / steps ||
           (every && taken % every == 0);
}

/* The first aspect that fails, or ASPECTS if none does. */
static aspect first_failure(const step_judge *judge) {
    aspect which = 0;
    while (which < ASPECTS && !aspect_fails(&judge->worst[which])) which++;
    return which;
}

/* Whether `run --check` has seen a failure and can stop. A wrong start still gets one step, since
 * `audit` needs two levels. A failure in an aspect after ASPECT_LAWS does not show in the levels,
 * so the run goes on to see what harm it does. */
bool check_is_decided(const step_judge *judge) {
    return judge->sim->steps_taken > 0 && first_failure(judge) <= ASPECT_LAWS;
}

static fixed_string describe_failures(const step_judge *judge) {
    const aspect first = first_failure(judge);
    const finding *found = &judge->worst[first];
    fixed_string text = formatted("the check FAILED at step %ld: %s",
                                  judge->first_step + found->step, aspect_name(first));
    if (isfinite(found->error))
        APPEND(text.text, ": the error is %.3g times its limit", found->error);
    APPEND(text.text, "\n    %s", found->where);
    if (first >= ASPECT_EQUATIONS && first < ASPECT_LAWS)
        APPEND(text.text, "\n    the equation: %s",
               equation_names[first - ASPECT_EQUATIONS].formula);
    enum { MOST_SHOWN = 2 };
    int shown = 0;
    for (aspect later = first + 1; later < ASPECTS; later++) {
        found = &judge->worst[later];
        if (!aspect_fails(found) || (shown++ >= MOST_SHOWN && later != ASPECT_CARRIED)) continue;
        APPEND(text.text, "\n    also at step %ld: %s: %s", judge->first_step + found->step,
               aspect_name(later), found->where);
    }
    return text;
}

static fixed_string save_for_audit(const level_pair *levels, run_files *files) {
    oc_error failure = {0};
    if (!run_files_save_state(files, &levels->before, &failure) ||
        !run_files_save_state(files, NULL, &failure))
        return formatted("The states of that step could not be saved: %s",
                         on_one_line(failure.message).text);
    fixed_string text =
        formatted("The states of that step are saved. To examine them:\n    orbitcheck audit");
    const file_path operands[] = {
        run_file_path(files, ECHO_ENDING),
        outputs_path(&files->folder, run_state_name(&files->states, levels->before.step).text),
        outputs_path(&files->folder, run_state_name(&files->states, levels->after.step).text)};
    for (size_t i = 0; i < COUNT_OF(operands); i++)
        append_shell_word(&text, path_as_word(operands[i].text).text);
    return text;
}

bool check_conclude(const step_judge *judge, run_files *files, oc_error *error) {
    if (first_failure(judge) == ASPECTS) return true;
    const oc_error earlier = *error; /* a step that failed may be the fault's doing */
    fail_with(error, OC_STEP_FAILED, "%s", describe_failures(judge).text);
    if (earlier.status)
        APPEND(error->message, "\nThen the run stopped: %s", earlier.message);
    else if (check_is_decided(judge))
        APPEND(error->message, "\n%s", save_for_audit(&judge->levels, files).text);
    return false;
}

void check_print_summary(const step_judge *judge) {
    double worst = 0;
    for (aspect which = 0; which < ASPECTS; which++) worst = fmax(worst, judge->worst[which].error);
    fixed_string open = judge->steps_examined ? coverage_describe(&judge->seen, "Check")
                                              : formatted(" No step was taken.");
    if (judge->laws->starts_broken)
        APPEND(open.text,
               " From this start the gauge, Gauss's law and the total energy were not judged.");
    printf("  %-30s PASS%s on the start and %ld step%s, at %.2g of a limit or less\n", "--check",
           *open.text ? ", IN PART," : "", judge->steps_examined,
           judge->steps_examined == 1 ? "" : "s", worst);
    if (*open.text) printf("   %s\n", open.text);
}
