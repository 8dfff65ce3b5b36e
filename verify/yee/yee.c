/* The driver `yee`. It checks the counterparts of the paper's identities on the Yee mesh, where
 * most production codes deposit. */
#include "harness/processes/driver.h"
#include "max_degree.h"
#include "yee/batches.h"
#include "yee/bias.h"
#include "yee/models.h"
#include "yee/naming.h"
#include "yee/search.h"
#include "yee/slips.h"

#include <stdlib.h>
#include <string.h>

/* Whether the driver has found a model's own scheme and rule. At degree 1 the exact scheme is the
 * same as split Esirkepov, and gets that name. */
static bool is_named_rightly(const yee_model *model, const yee_examiner *e, int degree) {
    const bool coincides = degree == 1 && model->scheme == YEE_EXACT;
    const yee_scheme scheme = coincides ? YEE_SPLIT_ESIRKEPOV : model->scheme;
    return !strcmp(yee_scheme_name(e).text, yee_scheme_names[scheme]) && e->scheme == scheme &&
           e->has_rule == (model->kernel.dimensions < 3) && !(e->has_rule && yee_rule_mistake(e));
}

static void check_control(driver_run *run, yee_workspace *room, yee_orbits orbits,
                          gsl_rng *random) {
    yee_model model = yee_model_of(YEE_DIRECT, 2, false, FLAW_NONE);
    model.kernel.declared = YEE_SCHEMES;
    yee_search s;
    yee_orbits_draw(&model.kernel, random, run->degree, &orbits);
    yee_search_orbits(&s, run,
                      &(yee_examiner){.kernel = &model.kernel, .room = room, .scheme = YEE_SCHEMES},
                      orbits, 1U << YEE_CONTINUITY);
    check_at_least(run, s.base.worst[YEE_CONTINUITY].error, CONTROL_LIMIT,
                   "continuity of a direct deposit (control) [eps]");
}

/* Shows that the driver passes our model of each scheme, and names it rightly. Each check reports
 * the model that comes off worst. `orbits` is room for each model's own orbits. */
static void yee_check_models(driver_run *run, yee_workspace *room, yee_orbits orbits,
                             gsl_rng *random, table_writer *out) {
    finding worst[YEE_PROPERTIES] = {{0}};
    fixed_string inputs[YEE_PROPERTIES] = {{""}};
    int misnamed = 0;
    for (int i = 0; i < 3 * YEE_SCHEMES; i++) {
        const yee_model model =
            yee_model_of((yee_scheme)(i / 3), 1 + i % 3, (i + run->degree) % 2, FLAW_NONE);
        yee_examiner e = {.kernel = &model.kernel, .room = room, .scheme = YEE_SCHEMES};
        yee_search s;
        yee_orbits_draw(&model.kernel, random, run->degree, &orbits);
        yee_find_scheme(&e, orbits);
        yee_find_degrees(&e, orbits);
        yee_search_orbits(&s, run, &e, orbits, ALL_PROPERTIES);
        misnamed += !is_named_rightly(&model, &e, run->degree);
        yee_table_add(out, &s, yee_scheme_names[model.scheme]);
        for (yee_property p = 0; p < YEE_PROPERTIES; p++) {
            if (!finding_is_worse(s.base.worst[p].error, &worst[p])) continue;
            worst[p] = s.base.worst[p];
            if (yee_fails(&worst[p]))
                inputs[p] = formatted("the model of %s, %s", yee_scheme_names[model.scheme],
                                      yee_orbit_describe(&s.slot[p]).text);
        }
    }
    for (yee_property p = 0; p < YEE_PROPERTIES; p++)
        check_finding(run, &worst[p], ROUNDOFF_LIMIT, yee_properties[p].name, inputs[p].text);
    check_at_most(run, misnamed, 0, "models that get the wrong name");
    check_control(run, room, orbits, random);
}

/* Fewer orbits than LEAST_TRIALS might not tell two schemes apart. */
enum { LEAST_TRIALS = 24 };

static void judge_rule(driver_run *run, const yee_examiner *e) {
    if (e->has_rule) {
        const char *mistake = yee_rule_mistake(e);
        check *made =
            check_at_most(run, mistake != NULL, 0, "known mistakes in the rule out of the plane");
        if (mistake)
            APPEND(made->detail, "it is %s; %s", yee_rule_name(e).text, mistake);
        else if (e->kernel->declared != YEE_SCHEMES && !yee_has_own_rule(e))
            checks_add_unchecked(
                run->results,
                formatted("degree %d: the declared scheme's own rule out of the plane", run->degree)
                    .text,
                formatted("the kernel has another, which is known: %s", yee_rule_name(e).text)
                    .text);
    } else if (e->kernel->dimensions < 3) {
        checks_add_unchecked(
            run->results,
            formatted("degree %d: %s", run->degree, yee_properties[YEE_FOLLOWS_RULE].name).text,
            "the rule is unknown, so only the current's sum, sign, support and centre were "
            "checked");
    }
}

/* Notes that the circulation of a current which matches no scheme was not checked. Continuity fixes
 * only the current's divergence, and it takes a scheme to fix the rest. */
static void note_unknown_scheme(driver_run *run, const yee_examiner *e, yee_orbits orbits) {
    fixed_string reason = {"the current conserves charge but matches no known scheme, so its "
                           "circulation was not checked"};
    yee_examiner nearest = *e;
    const size_t matched = yee_find_nearest_scheme(&nearest, orbits);
    yee_search s = {0};
    if (2 * matched > orbits.count) yee_search_orbits(&s, run, &nearest, orbits, 1U << YEE_MATCHES);
    if (s.base.has_failed && search_fails(&s.base, YEE_MATCHES)) {
        search_shrink(&s.base, YEE_MATCHES);
        finding_name_sides(&s.base.worst[YEE_MATCHES], "that scheme", "the kernel");
        APPEND(reason.text,
               ". It is %s on %zu of %zu orbits. The smallest on which it is not has %s, and there "
               "for %s",
               yee_scheme_names[nearest.scheme], matched, orbits.count,
               yee_orbit_describe(&s.slot[YEE_MATCHES]).text,
               finding_describe(&s.base.worst[YEE_MATCHES]).text);
    }
    checks_add_unchecked(
        run->results,
        formatted("degree %d: %s", run->degree, yee_properties[YEE_MATCHES].name).text,
        reason.text);
    if (!*run->results->untested.text)
        APPEND(run->results->untested.text, " At degree %d %s.", run->degree, reason.text);
}

static void judge_all_orbits(driver_run *run, const yee_examiner *e, yee_orbits orbits,
                             gsl_rng *random) {
    const finding bias = yee_bias(
        e, (yee_orbits){.list = orbits.list, .drawn = orbits.drawn, .count = orbits.drawn});
    check_finding(run, &bias, BIAS_LIMIT, "the bias over all orbits", NULL);
    if (!e->kernel->deposit_batch) return;
    fixed_string input = {""};
    const finding batches = yee_check_batches(e, run, random, &input);
    check_finding(run, &batches, ROUNDOFF_LIMIT, "a batch is the sum of its particles", input.text);
}

static fixed_string describe_kernel(const yee_examiner *e, const finding *found, int degree) {
    fixed_string text = {""};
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

/* Reports the name of the kernel's scheme. A quiet run prints only failures, so the first of those
 * repeats the name. */
static void name_kernel(driver_run *run, const fixed_string *name, size_t first_check) {
    checks *all = run->results;
    checks_remark(all, "degree %d: %s", run->degree, name->text);
    while (first_check < all->count && all->list[first_check].verdict != VERDICT_FAIL)
        first_check++;
    if (first_check < all->count) APPEND(all->list[first_check].detail, "\nscheme: %s", name->text);
}

/* Finds the kernel's scheme at one degree, and checks the kernel against it. A replayed orbit is
 * held to the scheme that the usual orbits find. */
static void check_kernel(driver_run *run, yee_workspace *room, yee_orbits orbits, gsl_rng *random,
                         table_writer *out) {
    const yee_kernel *kernel = run->tested->yee;
    yee_examiner e = {.kernel = kernel, .room = room, .scheme = YEE_SCHEMES};
    yee_orbits_draw(kernel, random, run->degree, &orbits);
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
    yee_search s;
    yee_search_orbits(
        &s, run, &e, run->replay ? (yee_orbits){.list = &replayed, .drawn = 1, .count = 1} : orbits,
        ALL_PROPERTIES);
    const size_t first_check = run->results->count;
    yee_table_add(out, &s, "given");
    search_judge(&s.base);
    if (!s.base.any_ended_well) return;
    if (!run->replay) {
        if (e.scheme == YEE_SCHEMES && !search_fails(&s.base, YEE_CONTINUITY))
            note_unknown_scheme(run, &e, orbits);
        judge_rule(run, &e);
        judge_all_orbits(run, &e, orbits, random);
    }
    const fixed_string name = describe_kernel(&e, s.base.worst, run->degree);
    name_kernel(run, &name, first_check);
    if (s.base.has_failed && !*run->results->diagnosis.text && !search_fails(&s.base, ABNORMAL_END))
        run->results->diagnosis = yee_find_slip(&e, orbits);
}

/* Notes the kernel's degrees above OC_MAX_DEGREE as not checked. A kernel that says yes to every
 * degree has not thought of those, and gets only a remark. */
static void note_higher_degrees(driver_run *run) {
    if (tested_code_has_degree(run->tested, HIGHEST_DEGREE_ASKED)) {
        checks_remark(run->results, "No degree above %d is checked.", OC_MAX_DEGREE);
        return;
    }
    for (int degree = OC_MAX_DEGREE + 1; degree < HIGHEST_DEGREE_ASKED; degree++)
        if (tested_code_has_degree(run->tested, degree))
            checks_add_unchecked(
                run->results, formatted("degree %d: all checks", degree).text,
                "the kernel has this degree, but the driver ends at " MAX_DEGREE_TEXT);
}

/* Runs the driver at each degree that the kernel has. A degree that it lacks does not make the
 * verdict partial. */
static void run_degrees(driver_run *run) {
    const yee_kernel *kernel = run->tested->yee;
    const long asked = run->trials ? run->trials : kernel ? YEE_USUAL_TRIALS : 0;
    const size_t count = asked > LEAST_TRIALS ? (size_t)asked : LEAST_TRIALS;
    const yee_orbits orbits = yee_orbits_create(count);
    yee_workspace *room = malloc(sizeof *room);
    table_writer *out = yee_table_open(run);
    if (!room || !orbits.list) out_of_memory(&run->results->error);
    if (run->replay && !kernel)
        (void)refuse(&run->results->error,
                     "a replay on the Yee mesh needs the --kernel that failed");
    for (run->degree = 1;
         run->degree <= OC_MAX_DEGREE && room && orbits.list && !run->results->error.status;
         run->degree++) {
        if (!tested_code_has_degree(run->tested, run->degree) ||
            (run->replay && run->replay->degree != run->degree))
            continue;
        gsl_rng *random = driver_random(run);
        if (!random) break;
        (kernel ? check_kernel : yee_check_models)(run, room, orbits, random, out);
        gsl_rng_free(random);
    }
    if (kernel && !run->replay) note_higher_degrees(run);
    table_writer_close(out);
    free(room);
    free(orbits.list);
}

const driver yee_driver = {
    .name = "yee",
    .summary = "a deposit on the Yee mesh conserves charge, and its gather does the same work",
    .cost = COST_QUICK,
    .run = run_degrees,
    .on_yee_mesh = true,
    .replays = REPLAYS_TRIALS,
    .report_items = {
        (const report_item[]){{"schemes", AS_TABLE,
                               "The scheme that each kernel was found to be, and its largest "
                               "error in epsilons of its own precision."},
                              {0}}}};
