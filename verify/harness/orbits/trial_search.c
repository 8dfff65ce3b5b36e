#include "harness/orbits/trial_search.h"

#include "harness/orbits/picture.h"
#include "harness/orbits/trial_file.h"
#include "harness/processes/child.h"
#include "io/terminal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The worst trial for each property. */
typedef struct {
    finding found[MAX_FINDINGS];
    trial input[MAX_FINDINGS];
    bool any_ended_well;
} worst_trials;

static bool applies(const driver_run *run, const property *claim) {
    return !claim->only_degree || claim->only_degree == run->degree;
}

static bool has_parts(const driver_run *run, const property *claim) {
    return !(claim->parts & ~run->tested->parts);
}

void trial_begin_forgiving(void) {
    child_own_record()->in_trial = true;
    child_begin_forgiving();
}

void trial_end_forgiving(finding found[MAX_FINDINGS]) {
    const phrase offence = child_end_forgiving();
    child_own_record()->in_trial = false;
    if (*offence.text) memset(found, 0, MAX_FINDINGS * sizeof *found);
    found[ABNORMAL_END] = finding_of_offence(offence.text);
}

static void examine_forgivingly(const examination *exam, const oc_kernel *kernel,
                                const trial *input, finding *found) {
    child_own_record()->input = *input;
    trial_begin_forgiving();
    exam->examine(kernel, input, found);
    trial_end_forgiving(found);
}

/* Returns whether some property has failed so far. */
static bool examine(const driver_run *run, const examination *exam, const trial *input,
                    worst_trials *worst) {
    finding found[MAX_FINDINGS] = {{0}};
    examine_forgivingly(exam, run->tested->kernel, input, found);
    worst->any_ended_well = worst->any_ended_well || found[ABNORMAL_END].error == 0;
    if (finding_is_worse(found[ABNORMAL_END].error, &worst->found[ABNORMAL_END])) {
        worst->found[ABNORMAL_END] = found[ABNORMAL_END];
        worst->input[ABNORMAL_END] = *input;
    }
    bool failed = false;
    for (size_t p = 0; p < exam->count; p++) {
        const property *claim = &exam->properties[p];
        if (!applies(run, claim) || !has_parts(run, claim)) continue;
        if (finding_is_worse(found[p].error, &worst->found[p])) {
            worst->found[p] = found[p];
            worst->input[p] = *input;
        }
        failed = failed || !(worst->found[p].error <= property_limit(claim));
    }
    return failed;
}

static void search_faces(const driver_run *run, const examination *exam, worst_trials *worst) {
    examination quick = *exam;
    quick.examine = exam->examine_faces;
    for (size_t index = 0; index < FACE_TRIALS; index++) {
        trial input;
        trial_through_faces(&input, run->degree, index);
        if (examine(run, &quick, &input, worst)) return; /* the shortest axis that fails will do */
    }
}

static size_t search_degree(driver_run *run, const examination *exam, worst_trials *worst) {
    const size_t count = run->trials ? (size_t)run->trials : exam->usual_trials;
    gsl_rng *random = driver_random(run);
    progress_bar bar = progress_begin(run->show_progress ? run->name : NULL, (double)count);
    for (size_t index = 0; random && index < count; index++) {
        trial input;
        trial_generate(&input, random, run->degree, index, exam->most_orbits);
        if (examine(run, exam, &input, worst) && run->stop_at_failure) break;
        progress_update(&bar, (double)index + 1);
    }
    progress_end(&bar);
    gsl_rng_free(random);
    if (exam->examine_faces) search_faces(run, exam, worst);
    return count;
}

void save_replay(const driver_run *run, const trial *input, const char *stem, check *failed) {
    if (!run->folder) return;
    APPEND(failed->replay_file, "degree%d_%s.replay", input->degree, stem);
    trial_save(input, run->name, failed->name, path_join(run->folder, failed->replay_file).text,
               &run->results->error);
}

static void explain(driver_run *run, const examination *exam, size_t which, trial *input,
                    finding found, check *failed) {
    if (!run->replay)
        found = trial_shrink(examine_forgivingly, exam, which, run->tested->kernel, input);
    APPEND(failed->detail, "%s\ninput: ", finding_describe(&found).text);
    trial_describe(input, failed->detail, sizeof failed->detail);
    if (which != ABNORMAL_END) {
        child_begin_forgiving();
        const phrase weights = picture_of_weights(run->tested->kernel, input);
        if (!*child_end_forgiving().text) APPEND(failed->detail, "%s", weights.text);
    }
    save_replay(run, input, which == ABNORMAL_END ? "abnormal_end" : exam->properties[which].column,
                failed);
}

static void judge(driver_run *run, const examination *exam, worst_trials *worst, table *out) {
    if (isnan(worst->found[ABNORMAL_END].error))
        explain(run, exam, ABNORMAL_END, &worst->input[ABNORMAL_END], worst->found[ABNORMAL_END],
                check_at_most(run, 1, 0, "abnormal ends of the kernel"));
    for (size_t p = 0; p < exam->count; p++) {
        const property *claim = &exam->properties[p];
        const finding found = worst->found[p];
        const bool checked = worst->any_ended_well && applies(run, claim) &&
                             can_check(run, claim->parts, claim->name);
        TABLE_ADD(out, checked ? found.error : NAN);
        if (!checked) continue;
        check *made = check_at_most(run, found.error, property_limit(claim), "%s%s", claim->name,
                                    claim->exact ? "" : " [eps]");
        if (made->verdict == VERDICT_FAIL) explain(run, exam, p, &worst->input[p], found, made);
    }
}

void search_trials(driver_run *run, const examination *exam) {
    worst_trials *worst = calloc(1, sizeof *worst);
    if (!worst) {
        out_of_memory(&run->results->error);
        return;
    }
    char header[1024] = "degree,trials";
    for (size_t p = 0; p < exam->count; p++) APPEND(header, ",%s_eps", exam->properties[p].column);
    table *out = driver_table(run, "trials", header);
    if (run->replay) {
        run->degree = run->replay->degree;
        examine(run, exam, run->replay, worst);
        judge(run, exam, worst, out);
    }
    while (!run->replay && next_degree(run)) {
        memset(worst->found, 0, sizeof worst->found);
        worst->any_ended_well = false;
        const size_t count = search_degree(run, exam, worst);
        TABLE_ADD(out, run->degree, (double)count);
        judge(run, exam, worst, out);
    }
    table_close(out);
    free(worst);
}
