#include "oracles/wrong_forms.h"

#include <stdlib.h>

bool wrong_forms_init(wrong_forms *forms, const method_settings *method, const level_view *before,
                      const level_view *after) {
    const size_t values = 3 * after->level->nodes;
    method_settings unsplit = *method;
    unsplit.split = false;
    *forms = (wrong_forms){.method = method, .before = before, .after = after};
    double *room = calloc(ORBIT_FORMS * values, sizeof *room);
    for (size_t f = 0; room && f < ORBIT_FORMS; f++) forms->current[f] = room + f * values;
    return room && quadrature_init(&forms->unsplit, &unsplit);
}

void wrong_forms_free(wrong_forms *forms) {
    free(forms->current[0]);
    quadrature_free(&forms->unsplit);
}

/* One point of a quadrature, with the fields there. The changes are from the earlier level. */
typedef struct {
    shape at;
    double weight;
    double force[3], grad_phi_change[3], magnetic_change[3];
} sample;

static void take_sample(const wrong_forms *forms, const traced_orbit *orbit, double s,
                        double weight, sample *out) {
    const method_settings *method = forms->method;
    const double *a_old = forms->before->level->field[LEVEL_A],
                 *a_new = forms->after->level->field[LEVEL_A];
    double x[3];
    for (int j = 0; j < 3; j++) {
        x[j] = orbit->start[j] + s * orbit->shift[j];
        out->force[j] = out->grad_phi_change[j] = out->magnetic_change[j] = 0;
    }
    out->weight = weight;
    shape_at(method, x, &out->at);
    for (size_t k = 0; k < out->at.count; k++) {
        const size_t first = 3 * out->at.node[k].g;
        double a_dot_v = 0, its_change = 0;
        for (size_t l = 0; l < 3; l++) {
            a_dot_v += a_old[first + l] * orbit->vbar[l];
            its_change += s * (a_new[first + l] - a_old[first + l]) * orbit->vbar[l];
        }
        for (size_t j = 0; j < 3; j++) {
            const double value = weight * out->at.node[k].value,
                         slope =
                             weight * out->at.node[k].slope[j] * method->n[j] / method->length[j];
            const double earlier = forms->before->grad_phi[first + j],
                         change = (forms->after->grad_phi[first + j] - earlier) / 2;
            out->force[j] += slope * (a_dot_v + its_change) - value * (earlier + change);
            out->grad_phi_change[j] += value * change;
            out->magnetic_change[j] += slope * its_change;
        }
    }
}

static void deposit(const wrong_forms *forms, orbit_form form, const sample *point, double q,
                    const double v[3]) {
    const double density = q * (double)forms->after->level->nodes / volume_of(forms->method);
    for (size_t k = 0; k < point->at.count; k++)
        for (size_t l = 0; l < 3; l++)
            forms->current[form][3 * point->at.node[k].g + l] +=
                density * point->weight * point->at.node[k].value * v[l];
}

/* Adds a point to a wrong rule, or with a negative sign takes a point of the right rule from it. */
static void add_to_rule(const wrong_forms *forms, orbit_form form, const traced_orbit *orbit,
                        const sample *point, double sign, double force[3]) {
    deposit(forms, form, point, sign * orbit->q, orbit->vbar);
    for (int j = 0; j < 3; j++) force[j] += sign * point->force[j];
}

wrong_forces wrong_forms_add_orbit(wrong_forms *forms, const quadrature *rule,
                                   const traced_orbit *orbit) {
    const bool crosses = rule->segments > 1;
    wrong_forces out = {0};
    sample point;
    double lag[3];
    for (int j = 0; j < 3; j++) lag[j] = orbit->v_before[j] - orbit->vbar[j];
    for (size_t i = 0; i < rule->segments * rule->points; i++) {
        const size_t m = i / rule->points, q = i % rule->points;
        const double begin = rule->breaks[m], length = rule->breaks[m + 1] - begin;
        take_sample(forms, orbit, begin + length * rule->node[q], length * rule->weight[q], &point);
        deposit(forms, FORM_ONE_LEVEL, &point, orbit->q, lag);
        for (int j = 0; j < 3; j++) {
            out.phi_at_one_level[j] += point.grad_phi_change[j];
            out.a_at_one_level[j] -= point.magnetic_change[j];
        }
        add_to_rule(forms, FORM_MIDPOINT, orbit, &point, -1, out.at_midpoint);
        if (crosses) add_to_rule(forms, FORM_UNSPLIT, orbit, &point, -1, out.unsplit);
    }
    take_sample(forms, orbit, 0.5, 1, &point);
    add_to_rule(forms, FORM_MIDPOINT, orbit, &point, 1, out.at_midpoint);
    for (size_t q = 0; crosses && q < forms->unsplit.points; q++) {
        take_sample(forms, orbit, forms->unsplit.node[q], forms->unsplit.weight[q], &point);
        add_to_rule(forms, FORM_UNSPLIT, orbit, &point, 1, out.unsplit);
    }
    return out;
}
