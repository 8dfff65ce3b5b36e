/* The twins of the paper's identities on the Yee mesh, where most production codes deposit. */
#include "harness/orbits/trial_search.h"
#include "harness/processes/driver.h"
#include "yee/batches.h"
#include "yee/bias.h"
#include "yee/models.h"
#include "yee/naming.h"
#include "yee/orbits.h"
#include "yee/slips.h"

#include <stdlib.h>
#include <string.h>

/* Fewer orbits than LEAST_TRIALS might not tell two schemes apart. */
enum { USUAL_TRIALS = 400, LEAST_TRIALS = 24 };

typedef struct {
    driver_run *run;
    yee_workspace *room;
    yee_orbit *drawn;
    size_t count;
    table *schemes;
} yee_run;

static yee_orbits draw_orbits(const yee_run *s, const yee_kernel *kernel, gsl_rng *random) {
    for (size_t i = 0; i < s->count; i++)
        s->drawn[i] = yee_orbit_draw(kernel, random, s->run->degree, i);
    return (yee_orbits){s->drawn, s->count};
}

static void write_row(const yee_run *s, const yee_examiner *e, const char *kernel,
                      const yee_worst *worst) {
    table_text(s->schemes, kernel);
    TABLE_ADD(s->schemes, s->run->degree, e->kernel->dimensions);
    table_text(s->schemes, e->kernel->epsilon > 2 * DBL_EPSILON ? "single" : "double");
    table_text(s->schemes,
               yee_fails(&worst->found[YEE_MATCHES]) ? "none" : yee_scheme_name(e).text);
    double largest = 0;
    for (size_t p = 0; p < MAX_FINDINGS; p++)
        if (finding_is_worse(worst->found[p].error, &(finding){.error = largest}))
            largest = worst->found[p].error;
    TABLE_ADD(s->schemes, largest);
    table_text(s->schemes,
               yee_fails(&worst->found[YEE_FOLLOWS_RULE]) ? "none" : yee_rule_name(e).text);
    const bool has_degrees = e->kernel->interpolate && !yee_fails(&worst->found[YEE_ONE_DEGREE]);
    table_text(s->schemes, has_degrees ? yee_degrees_name(e, s->run->degree).text : "");
}

static void explain(driver_run *run, const yee_examiner *e, size_t which, yee_worst *worst,
                    check *failed) {
    yee_orbit *orbit = &worst->input[which];
    const finding found = run->replay ? worst->found[which] : yee_shrink(e, which, orbit);
    if (which == YEE_MATCHES)
        APPEND(failed->detail,
               e->kernel->declared == YEE_SCHEMES
                   ? "a near miss of %s: within 1e-4 of it, but not within roundoff\n"
                   : "it is declared %s\n",
               yee_scheme_names[e->scheme]);
    if (which == YEE_FOLLOWS_RULE)
        APPEND(failed->detail, "no known rule fits; it is held to %s\n", yee_rule_name(e).text);
    if (which == YEE_ONE_DEGREE)
        APPEND(failed->detail, "along staggered axes, Ex and By suggest %s\n",
               yee_degrees_name(e, orbit->degree).text);
    APPEND(failed->detail, "%s\ninput: %s", finding_describe(&found).text,
           yee_orbit_describe(orbit).text);
    if (which != ABNORMAL_END) {
        phrase picture = {""};
        finding again[MAX_FINDINGS];
        yee_examiner picturing = *e;
        picturing.picture = &picture;
        picturing.pictured = (yee_property)which;
        yee_examine(&picturing, orbit, 1U << which, again);
        APPEND(failed->detail, "%s", picture.text);
    }
    trial input;
    yee_orbit_to_trial(orbit, &input);
    save_replay(run, &input, which == ABNORMAL_END ? "abnormal_end" : yee_properties[which].column,
                failed);
}

static bool all_hold(const yee_worst *worst) {
    for (size_t p = 0; p < MAX_FINDINGS; p++)
        if (yee_fails(&worst->found[p])) return false;
    return true;
}

static void judge(driver_run *run, const yee_examiner *e, yee_worst *worst) {
    if (yee_fails(&worst->found[ABNORMAL_END]))
        explain(run, e, ABNORMAL_END, worst,
                check_at_most(run, 1, 0, "abnormal ends of the kernel"));
    for (yee_property p = 0; p < YEE_PROPERTIES && worst->any_ended_well; p++) {
        if (!yee_applies(e, p)) continue;
        check *made = check_at_most(run, worst->found[p].error, ROUNDOFF_LIMIT, "%s [eps]",
                                    yee_properties[p].name);
        if (made->verdict == VERDICT_FAIL) explain(run, e, p, worst, made);
    }
}

static void judge_rule(driver_run *run, const yee_examiner *e) {
    if (e->has_rule) {
        const char *mistake = yee_rule_mistake(e);
        check *made =
            check_at_most(run, mistake != NULL, 0, "known mistakes in the rule out of the plane");
        if (mistake) APPEND(made->detail, "it is %s; %s", yee_rule_name(e).text, mistake);
    } else if (e->kernel->dimensions < 3) {
        checks_add_unchecked(
            run->results,
            phrase_of("degree %d: %s", run->degree, yee_properties[YEE_FOLLOWS_RULE].name).text,
            "the rule is unknown, so only the current's sum, sign, support and centre were "
            "checked");
    }
}

static void judge_all_orbits(driver_run *run, const yee_examiner *e, yee_orbits orbits,
                             gsl_rng *random) {
    const finding bias = yee_bias(e, orbits);
    check_finding(run, &bias, BIAS_LIMIT, "the bias over all orbits", NULL);
    if (!e->kernel->deposit_batch) return;
    phrase input = {""};
    const finding batches = yee_check_batches(e, run->degree, random, &input);
    check_finding(run, &batches, ROUNDOFF_LIMIT, "a batch is the sum of its particles", input.text);
}

static phrase describe_kernel(const yee_examiner *e, const yee_worst *worst, int degree) {
    const finding *found = worst->found;
    phrase text = {""};
    if (e->scheme == YEE_SCHEMES)
        APPEND(text.text, "unknown scheme%s",
               yee_fails(&found[YEE_CONTINUITY]) ? "" : ", which conserves charge");
    else if (yee_fails(&found[YEE_MATCHES]))
        APPEND(text.text, "held to %s, which it misses", yee_scheme_names[e->scheme]);
    else
        APPEND(text.text, "%s, to %.0f eps", yee_scheme_name(e).text,
               ceil(found[YEE_MATCHES].error));
    if (e->kernel->dimensions < 3)
        APPEND(text.text, "; out of the plane, %s%s",
               yee_fails(&found[YEE_FOLLOWS_RULE]) ? "not " : "",
               e->has_rule ? yee_rule_name(e).text : "an unknown rule");
    if (e->kernel->interpolate && !yee_fails(&found[YEE_INTERPOLATES]))
        APPEND(text.text, "; along staggered axes it interpolates at %s",
               yee_fails(&found[YEE_ONE_DEGREE]) ? "mixed degrees"
                                                 : yee_degrees_name(e, degree).text);
    return text;
}

/* A quiet run prints only failures, so the first of them repeats the name. */
static void name_kernel(driver_run *run, const phrase *name, size_t first_check) {
    checks *all = run->results;
    checks_remark(all, "degree %d: %s", run->degree, name->text);
    while (first_check < all->count && all->list[first_check].verdict != VERDICT_FAIL)
        first_check++;
    if (first_check < all->count) APPEND(all->list[first_check].detail, "\nscheme: %s", name->text);
}

/* A replayed orbit is held to the scheme that the usual orbits find. */
static void check_kernel(const yee_run *s, const yee_kernel *kernel, gsl_rng *random) {
    driver_run *run = s->run;
    yee_examiner e = {kernel, s->room, .scheme = YEE_SCHEMES};
    const yee_orbits orbits = draw_orbits(s, kernel, random);
    yee_orbit replayed = run->replay ? yee_orbit_from_trial(kernel, run->replay) : orbits.list[0];
    if (!yee_orbit_fit(kernel, &replayed)) {
        (void)refuse(
            &run->results->error,
            "the replayed orbit does not suit this kernel's dimensions, longest shift or "
            "precision, or is not degree + 3 nodes inside a block; see <orbitcheck/yee.h>");
        return;
    }
    yee_find_scheme(&e, orbits);
    yee_find_degrees(&e, orbits);
    yee_worst worst = yee_search(&e, run->replay ? (yee_orbits){&replayed, 1} : orbits, ~0U);
    const size_t first_check = run->results->count;
    write_row(s, &e, "given", &worst);
    judge(run, &e, &worst);
    if (!worst.any_ended_well) return;
    if (!run->replay) judge_rule(run, &e);
    if (!run->replay) judge_all_orbits(run, &e, orbits, random);
    const phrase name = describe_kernel(&e, &worst, run->degree);
    name_kernel(run, &name, first_check);
    if (!all_hold(&worst) && !*run->results->diagnosis.text &&
        !yee_fails(&worst.found[ABNORMAL_END]))
        run->results->diagnosis = yee_find_slip(&e, orbits);
}

/* At degree 1 two schemes coincide, and the first gives the name. */
static bool is_named_rightly(const yee_model *model, const yee_examiner *e, int degree) {
    const bool coincides = degree == 1 && model->scheme == YEE_EXACT;
    const yee_scheme scheme = coincides ? YEE_SPLIT_ESIRKEPOV : model->scheme;
    return !strcmp(yee_scheme_name(e).text, yee_scheme_names[scheme]) && e->scheme == scheme &&
           e->has_rule == (model->kernel.dimensions < 3) && !(e->has_rule && yee_rule_mistake(e));
}

/* Each check reports the model that comes off worst. */
static void check_models(const yee_run *s, gsl_rng *random) {
    driver_run *run = s->run;
    finding worst[YEE_PROPERTIES] = {{0}};
    phrase details[YEE_PROPERTIES] = {{""}};
    int misnamed = 0;
    for (int i = 0; i < 3 * YEE_SCHEMES; i++) {
        const yee_model model =
            yee_model_of((yee_scheme)(i / 3), 1 + i % 3, (i + run->degree) % 2, FLAW_NONE);
        yee_examiner e = {&model.kernel, s->room, .scheme = YEE_SCHEMES};
        const yee_orbits orbits = draw_orbits(s, &model.kernel, random);
        yee_find_scheme(&e, orbits);
        yee_find_degrees(&e, orbits);
        const yee_worst found = yee_search(&e, orbits, ~0U);
        misnamed += !is_named_rightly(&model, &e, run->degree);
        write_row(s, &e, yee_scheme_names[model.scheme], &found);
        for (yee_property p = 0; p < YEE_PROPERTIES; p++) {
            if (!finding_is_worse(found.found[p].error, &worst[p])) continue;
            worst[p] = found.found[p];
            details[p] =
                phrase_of("%s\ninput: the model of %s, %s", finding_describe(&worst[p]).text,
                          yee_scheme_names[model.scheme], yee_orbit_describe(&found.input[p]).text);
        }
    }
    for (yee_property p = 0; p < YEE_PROPERTIES; p++) {
        check *made =
            check_at_most(run, worst[p].error, ROUNDOFF_LIMIT, "%s [eps]", yee_properties[p].name);
        if (made->verdict == VERDICT_FAIL) APPEND(made->detail, "%s", details[p].text);
    }
    check_at_most(run, misnamed, 0, "models that get the wrong name");
}

static void check_control(const yee_run *s, gsl_rng *random) {
    yee_model model = yee_model_of(YEE_DIRECT, 2, false, FLAW_NONE);
    model.kernel.declared = YEE_SCHEMES;
    const yee_examiner e = {&model.kernel, s->room, .scheme = YEE_SCHEMES};
    const yee_worst found =
        yee_search(&e, draw_orbits(s, &model.kernel, random), 1U << YEE_CONTINUITY);
    check_at_least(s->run, found.found[YEE_CONTINUITY].error, CONTROL_LIMIT,
                   "continuity of a direct deposit (control) [eps]");
}

/* A kernel that says yes to every degree has not thought of those above 4. */
static void note_higher_degrees(driver_run *run) {
    if (subject_has_degree(run->tested, HIGHEST_DEGREE_ASKED)) {
        checks_remark(run->results, "No degree above %d is checked.", OC_MAX_DEGREE);
        return;
    }
    for (int degree = OC_MAX_DEGREE + 1; degree < HIGHEST_DEGREE_ASKED; degree++)
        if (subject_has_degree(run->tested, degree))
            checks_add_unchecked(run->results, phrase_of("degree %d: all checks", degree).text,
                                 "the kernel has this degree, but the driver ends at 4");
}

/* A code has the degrees that it has, so one that it lacks leaves the verdict whole. */
static void run_degrees(driver_run *run) {
    const yee_kernel *kernel = run->tested->yee;
    const long asked = run->trials ? run->trials : kernel ? USUAL_TRIALS : 0;
    yee_run s = {run, malloc(sizeof *s.room),
                 .count = asked > LEAST_TRIALS ? (size_t)asked : LEAST_TRIALS};
    s.drawn = calloc(s.count, sizeof *s.drawn);
    s.schemes = driver_table(
        run, "schemes",
        "kernel,degree,dimensions,precision,scheme,worst_eps,out_of_plane,staggered_axes");
    if (!s.room || !s.drawn) out_of_memory(&run->results->error);
    if (run->replay && !kernel)
        (void)refuse(&run->results->error,
                     "a replay on the Yee mesh needs the --kernel that failed");
    for (run->degree = 1;
         run->degree <= OC_MAX_DEGREE && s.room && s.drawn && !run->results->error.status;
         run->degree++) {
        if (!subject_has_degree(run->tested, run->degree) ||
            (run->replay && run->replay->degree != run->degree))
            continue;
        gsl_rng *random = driver_random(run);
        if (!random) break;
        if (kernel) {
            check_kernel(&s, kernel, random);
        } else {
            check_models(&s, random);
            check_control(&s, random);
        }
        gsl_rng_free(random);
    }
    if (kernel && !run->replay) note_higher_degrees(run);
    table_close(s.schemes);
    free(s.room);
    free(s.drawn);
}

const driver yee_driver = {
    .name = "yee",
    .summary = "a deposit on the Yee mesh conserves charge, and its gather does the same work",
    .cost = COST_QUICK,
    .run = run_degrees,
    .on_yee_mesh = true,
    .exhibits = (const exhibit[]){{"schemes", AS_TABLE,
                                   "The scheme that each kernel was found to be, and its largest "
                                   "error in epsilons of its own precision."},
                                  {0}}};
