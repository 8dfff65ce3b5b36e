#include "yee/self_test.h"

#include "yee/models.h"
#include "yee/naming.h"

#include <string.h>

/* At degree 1 two schemes coincide, and the first gives the name. */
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
    yee_search_orbits(&s, run, &(yee_examiner){&model.kernel, room, .scheme = YEE_SCHEMES}, orbits,
                      1U << YEE_CONTINUITY);
    check_at_least(run, s.base.worst[YEE_CONTINUITY].error, CONTROL_LIMIT,
                   "continuity of a direct deposit (control) [eps]");
}

/* Each check reports the model that comes off worst. */
void yee_check_models(driver_run *run, yee_workspace *room, yee_orbits orbits, gsl_rng *random,
                      table_writer *out) {
    finding worst[YEE_PROPERTIES] = {{0}};
    fixed_string inputs[YEE_PROPERTIES] = {{""}};
    int misnamed = 0;
    for (int i = 0; i < 3 * YEE_SCHEMES; i++) {
        const yee_model model =
            yee_model_of((yee_scheme)(i / 3), 1 + i % 3, (i + run->degree) % 2, FLAW_NONE);
        yee_examiner e = {&model.kernel, room, .scheme = YEE_SCHEMES};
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
