#include "oracles/particle_step.h"

#include "oracles/shapes.h"

#include <math.h>
#include <string.h>

/* One particle's orbit, and the paper's integrals along it. */
typedef struct {
    const level_particle *before, *after;
    double vbar[3], speed;     /* the latter is the sum of the components' sizes */
    double gamma;              /* its mean, which is how much more u changes than v */
    double start[3], shift[3]; /* in cells */
    double u_uncertainty;      /* of both ends, if they were given by their velocity */
    double v_known, place_known[3], weight_known;
    double grad_phi[3], u[3], d[3][3], a_change[3];
    double d_size;  /* the sum of the entries' sizes */
    double jump[3]; /* the fraction of the orbit that may lie on either side of a knot, by axis */
    double v_before[3];
    wrong_forces wrong;
} orbit;

typedef struct {
    long double chain2, chain_norm, left2, right2, chain_work, work;
    double chain_max, chain_known, chain_work_known, work_known;
    double crossing_particles, crossings, most_segments, doubtful;
} totals;

typedef struct {
    const method_settings *method;
    const level_view *before, *after;
    quadrature rule;
    field_scales scales; /* of both levels, added */
    precision file;      /* the rounding of both levels' files, added */
    double h[3], per_least_h, cell_volume;
    double v_solving; /* the RMS error in v that the tolerance allows */
    particle_sums *sums;
    totals total;
    step_findings *out;
} examiner;

static double size_of(const double v[3]) {
    return fabs(v[0]) + fabs(v[1]) + fabs(v[2]);
}

static double in_cells(const method_settings *method, int a, double x) {
    const double h = method->length[a] / method->n[a];
    return (fmod(x, method->length[a]) - method->corner[a]) / h;
}

/* The size of the terms, other than u itself, whose rounding reaches u: q A / m and the electric
 * kick. */
static double force_terms(const examiner *e, const level_particle *p) {
    return fabs(p->q / p->m) * (e->scales.size[LEVEL_A] + e->method->dt * e->scales.grad_phi);
}

static orbit form_orbit(const examiner *e, size_t i) {
    const method_settings *method = e->method;
    orbit o = {.before = &e->before->level->particles[i],
               .after = &e->after->level->particles[i],
               .weight_known = ROUNDING};
    const double ends = size_of(o.before->v) + size_of(o.after->v);
    o.gamma = level_mean_velocity(method, o.before, o.after, o.vbar);
    o.v_known = (uncertainty(e->file, ends) + ROUNDING * force_terms(e, o.before)) / o.gamma;
    /* vbar is a mean of the two velocities, and a doubtful gamma only shifts their weights. */
    o.u_uncertainty = level_u_uncertainty(method, e->before->level, o.before) +
                      level_u_uncertainty(method, e->after->level, o.after);
    for (int a = 0; a < 3 && o.u_uncertainty > 0; a++)
        o.v_known += o.u_uncertainty / o.gamma / method->kappa *
                     fabs(o.after->v[a] / level_gamma(method, o.after) - o.vbar[a]);
    for (int a = 0; a < 3; a++) {
        o.v_before[a] = o.before->v[a] / level_gamma(method, o.before);
        o.start[a] = in_cells(method, a, o.before->x[a]);
        o.shift[a] = method->dt * o.vbar[a] / e->h[a];
        o.place_known[a] = (uncertainty(e->file, method->length[a] + fabs(o.before->x[a])) +
                            method->dt * o.v_known) /
                           e->h[a];
        if (method->n[a] > 1) o.weight_known += o.place_known[a];
    }
    o.speed = size_of(o.vbar);
    return o;
}

static void point_at(const orbit *o, double s, double x[3]) {
    for (int a = 0; a < 3; a++) x[a] = o->start[a] + s * o->shift[a];
}

/* How far from its place here the solver may have had the orbit, in cells. */
static double margin_of(const examiner *e, const orbit *o, int a) {
    return o->place_known[a] + OUTLIER * e->method->dt * e->v_solving / e->h[a];
}

static void add_point(const examiner *e, orbit *o, double s, double weight) {
    const time_level *before = e->before->level, *after = e->after->level;
    const double charge = o->before->q / e->cell_volume;
    const double known = (fabs(charge) * (o->v_known + o->speed * o->weight_known) +
                          uncertainty(e->file, fabs(o->before->q)) / e->cell_volume * o->speed);
    double x[3];
    shape at;
    point_at(o, s, x);
    shape_at(e->method, x, &at);
    for (size_t k = 0; k < at.count; k++) {
        const double fraction = weight * at.node[k].value;
        e->sums->current_known[at.node[k].g] += fraction * known;
        for (size_t l = 0, i = 3 * at.node[k].g; l < 3; l++, i++) {
            const double a = (1 - s) * before->field[LEVEL_A][i] + s * after->field[LEVEL_A][i];
            e->sums->current[i] += fraction * charge * o->vbar[l];
            o->grad_phi[l] += fraction * (e->before->grad_phi[i] + e->after->grad_phi[i]) / 2;
            o->u[l] += fraction * (before->field[LEVEL_U][i] + after->field[LEVEL_U][i]) / 2;
            for (int j = 0; j < 3; j++) o->d[l][j] += weight * a * at.node[k].slope[j];
        }
    }
    for (int a = 0; a < 3; a++)
        if (e->method->degree == 1 && e->method->n[a] > 1 &&
            distance_to_knot(1, x[a]) <= margin_of(e, o, a))
            o->jump[a] += weight;
}

static void add_end(const examiner *e, orbit *o, bool last) {
    const double *a = (last ? e->after : e->before)->level->field[LEVEL_A];
    double x[3];
    shape at;
    point_at(o, last, x);
    shape_at(e->method, x, &at);
    for (size_t k = 0; k < at.count; k++)
        for (size_t l = 0; l < 3; l++)
            o->a_change[l] += (last ? 1 : -1) * at.node[k].value * a[3 * at.node[k].g + l];
}

/* The fraction of a split orbit that may lie on the other side of a knot. Moving the orbit by its
 * margin moves a crossing by that over the shift. */
static double doubtful_fraction(const examiner *e, const orbit *o, int a) {
    const double margin = margin_of(e, o, a), shift = fabs(o->shift[a]);
    const bool meets_knot =
        distance_to_knot(e->method->degree, o->start[a] + o->shift[a] / 2) <= shift / 2 + margin;
    return e->method->split && meets_knot ? margin * (1 + shift) / fmax(shift, margin) : 0;
}

static void integrate(const examiner *e, orbit *o) {
    const quadrature *rule = &e->rule;
    /* The linear spline's gradient jumps at a knot. And what a rule gives that is too short to be
     * exact depends on where the orbit is cut. */
    for (int a = 0; a < 3; a++) {
        if (e->method->degree == 1 && e->method->n[a] > 1) o->jump[a] = doubtful_fraction(e, o, a);
        if (!quadrature_is_exact(e->method))
            o->weight_known += doubtful_fraction(e, o, a) * fmin(1, size_of(o->shift));
    }
    for (size_t m = 0; m < rule->segments; m++) {
        const double begin = rule->breaks[m], length = rule->breaks[m + 1] - begin;
        for (size_t q = 0; q < rule->points; q++)
            add_point(e, o, begin + length * rule->node[q], length * rule->weight[q]);
    }
    add_end(e, o, false);
    add_end(e, o, true);
    for (int l = 0; l < 3; l++) {
        for (int j = 0; j < 3; j++) o->d[l][j] /= e->h[j];
        o->d_size += size_of(o->d[l]);
    }
}

/* The rounding error of the change of A and of dt D vbar. The slopes of the weights add up to 2 at
 * most. */
static double a_terms_known(const examiner *e, const orbit *o) {
    const double cells = e->method->dt * o->speed * e->per_least_h;
    return (1 + 2 * cells) *
           (e->scales.known[LEVEL_A] + 2 * o->weight_known * e->scales.size[LEVEL_A]);
}

/* How far the orbit mean of a field of this size moves when the particle's velocity is off by 1. */
static double mean_per_velocity(const examiner *e, double size) {
    return size * e->method->dt * e->per_least_h;
}

static allowance momentum_allowance(const examiner *e, const orbit *o) {
    const double q_over_m = fabs(o->before->q / o->before->m), dt = e->method->dt;
    const double grad_phi_known = e->scales.e_known + 2 * o->weight_known * e->scales.grad_phi;
    const double ratio_known =
        (uncertainty(e->file, fabs(o->before->q)) + q_over_m * uncertainty(e->file, o->before->m)) /
        o->before->m;
    const double force = size_of(o->a_change) + dt * (size_of(o->grad_phi) + o->d_size * o->speed);
    const double stiffness = o->gamma + q_over_m * dt * o->d_size;
    return (allowance){.rounding = stiffness * o->v_known + o->u_uncertainty +
                                   q_over_m * (a_terms_known(e, o) + dt * grad_phi_known) +
                                   ratio_known * force,
                       .solving = stiffness * e->v_solving};
}

static void check_position(const examiner *e, const orbit *o, size_t i, int j) {
    const method_settings *method = e->method;
    /* A 1D or 2D code keeps no position along an axis of one node, though it may keep the
     * velocity. */
    if (e->after->level->lacks_axis[j] && method->n[j] == 1) return;
    const double motion = method->dt * o->vbar[j], actual = o->after->x[j];
    const double nearest_image =
        actual + remainder(o->before->x[j] + motion - actual, method->length[j]);
    const allowance allowed = {.rounding = o->place_known[j] * e->h[j] + ROUNDING * fabs(actual),
                               .solving = method->dt * e->v_solving};
    residual_note(&e->out->equations[EQUATION_POSITION], i, j, nearest_image, actual, allowed);
    term_fit_note(&e->out->terms[TERM_MOTION][j], motion, actual - nearest_image, allowed);
    term_fit_note(&e->out->terms[TERM_MOTION_AT_ONE_LEVEL][j], method->dt * o->v_before[j] - motion,
                  actual - nearest_image, allowed);
}

static void check_momentum(const examiner *e, const orbit *o, size_t i, int j, allowance allowed) {
    const double q_over_m = o->before->q / o->before->m, dt = e->method->dt;
    double transposed = 0, plain = 0; /* D^T vbar and D vbar */
    for (int l = 0; l < 3; l++) {
        transposed += o->d[l][j] * o->vbar[l];
        plain += o->d[j][l] * o->vbar[l];
    }
    const double terms[TERMS] = {[TERM_GRAD_PHI] = -dt * o->grad_phi[j],
                                 [TERM_ELECTRIC] = -dt * (o->grad_phi[j] + o->u[j]),
                                 [TERM_MAGNETIC] = dt * (transposed - plain),
                                 [TERM_ORBIT_GRADIENT] = dt * transposed,
                                 [TERM_A_CHANGE] = -o->a_change[j],
                                 [TERM_KICK] = dt * (transposed - o->grad_phi[j]) - o->a_change[j],
                                 [TERM_FORCE_UNSPLIT] = dt * o->wrong.unsplit[j],
                                 [TERM_FORCE_AT_MIDPOINT] = dt * o->wrong.at_midpoint[j],
                                 [TERM_GRAD_PHI_AT_ONE_LEVEL] = dt * o->wrong.phi_at_one_level[j],
                                 [TERM_A_AT_ONE_LEVEL] = dt * o->wrong.a_at_one_level[j]};
    const double expected = o->before->v[j] + q_over_m * terms[TERM_KICK], actual = o->after->v[j];
    allowed.rounding +=
        fabs(q_over_m) * dt * o->speed * 4 * e->scales.size[LEVEL_A] / e->h[j] * o->jump[j];
    residual_note(&e->out->equations[EQUATION_MOMENTUM], i, j, expected, actual, allowed);
    for (term_name t = 0; t <= (e->sums->forms ? TERMS - 1 : TERM_KICK); t++)
        if (equation_of(t) == EQUATION_MOMENTUM)
            term_fit_note(&e->out->terms[t][j], q_over_m * terms[t], actual - expected, allowed);
}

static void check_equations(const examiner *e, const orbit *o, size_t i) {
    const level_particle *p = o->before, *next = o->after;
    equation_residual *kept = &e->out->equations[EQUATION_CHARGE_AND_MASS];
    const allowance momentum = momentum_allowance(e, o);
    residual_note(kept, i, 0, p->q, next->q,
                  (allowance){.rounding = uncertainty(e->file, fabs(p->q))});
    residual_note(kept, i, 1, p->m, next->m, (allowance){.rounding = uncertainty(e->file, p->m)});
    for (int j = 0; j < 3; j++) {
        check_position(e, o, i, j);
        check_momentum(e, o, i, j, momentum);
    }
    e->sums->energy_allowed += p->m * o->speed * (momentum.rounding + momentum.solving);
}

static void add_diagnostics(examiner *e, const orbit *o) {
    totals *t = &e->total;
    const double dt = e->method->dt, q = o->before->q,
                 v_error = o->v_known + OUTLIER * e->v_solving;
    double norm2 = 0,
           known = a_terms_known(e, o) +
                   dt * (e->scales.known[LEVEL_U] + 2 * o->weight_known * e->scales.size[LEVEL_U]);
    for (int l = 0; l < 3; l++) {
        double right = dt * o->u[l];
        for (int j = 0; j < 3; j++) right += dt * o->d[l][j] * o->vbar[j];
        norm2 += pow(o->a_change[l] - right, 2);
        t->left2 += pow(o->a_change[l], 2);
        t->right2 += right * right;
        t->chain_work -= q * o->vbar[l] * (o->a_change[l] - right);
        t->work -= dt * q * o->vbar[l] * (o->grad_phi[l] + o->u[l]);
        if (!quadrature_is_exact(e->method))
            known += 4 * e->scales.size[LEVEL_A] * fabs(o->shift[l]) * o->jump[l];
    }
    if (!quadrature_is_exact(e->method))
        known += 4 * mean_per_velocity(e, e->scales.size[LEVEL_A]) * v_error;
    const double e_size = e->scales.grad_phi + e->scales.size[LEVEL_U];
    t->chain2 += norm2;
    t->chain_norm += sqrt(norm2);
    t->chain_max = fmax(t->chain_max, sqrt(norm2));
    t->chain_known = fmax(t->chain_known, known);
    t->chain_work_known += fabs(q) * (o->speed * known + v_error * sqrt(norm2));
    t->work_known += dt * fabs(q) *
                     (o->speed * (e->scales.e_known + 2 * o->weight_known * e_size) +
                      v_error * (e_size + o->speed * mean_per_velocity(e, e_size)));
}

/* Counts the knots that an orbit crosses. The count is in doubt where an end lies on a knot, or two
 * crossings all but coincide. */
static void count_crossings(examiner *e, const orbit *o) {
    const quadrature *rule = &e->rule;
    for (int a = 0; a < 3 && e->method->split; a++)
        for (size_t m = 0; m <= rule->segments; m++) {
            const bool near =
                distance_to_knot(e->method->degree, o->start[a] + rule->breaks[m] * o->shift[a]) <=
                margin_of(e, o, a);
            e->total.doubtful += near;
        }
    e->total.doubtful -= (double)rule->segments - 1; /* each crossing is at one knot by right */
    e->total.crossing_particles += rule->segments > 1;
    e->total.crossings += (double)rule->segments - 1;
    e->total.most_segments = fmax(e->total.most_segments, (double)rule->segments);
}

static void report(const totals *t, double count, estimate *out) {
    const double chain = (double)sqrtl(t->chain2),
                 sides = (double)(sqrtl(t->left2) + sqrtl(t->right2)) / 2;
    const double relative = chain == 0 ? 0 : chain / sides, whole = 0.5;
    out[CHAIN_RMS] = (estimate){.value = chain / sqrt(3 * count), .within = t->chain_known};
    out[CHAIN_RELATIVE_RMS] = (estimate){
        .value = relative,
        .within = sides > 0 ? (1 + relative) * t->chain_known * sqrt(3 * count) / sides : 2};
    out[CHAIN_MAX_NORM] = (estimate){.value = t->chain_max, .within = t->chain_known};
    out[CHAIN_MEAN_NORM] =
        (estimate){.value = (double)t->chain_norm / count, .within = t->chain_known};
    out[CHAIN_WORK_DEFECT] =
        (estimate){.value = (double)t->chain_work, .within = t->chain_work_known};
    out[PARTICLE_WORK] = (estimate){.value = (double)t->work, .within = t->work_known};
    out[CROSSING_PARTICLES] =
        (estimate){.value = t->crossing_particles, .within = whole + t->doubtful};
    out[CROSSINGS] = (estimate){.value = t->crossings, .within = whole + t->doubtful};
    out[MAX_SEGMENTS] = (estimate){.value = t->most_segments, .within = whole + t->doubtful};
}

/* The error that the solve may leave in a velocity. The deck's tolerance is relative to the RMS of
 * the velocities. */
static double velocity_solving(const examiner *e) {
    const time_level *after = e->after->level;
    double end2 = 0, mean2 = 0;
    for (size_t i = 0; i < after->count; i++) {
        const level_particle *p = &after->particles[i];
        const double gamma = level_gamma(e->method, p);
        double vbar[3];
        level_mean_velocity(e->method, &e->before->level->particles[i], p, vbar);
        for (int a = 0; a < 3; a++) {
            end2 += pow(p->v[a] / gamma, 2);
            mean2 += vbar[a] * vbar[a];
        }
    }
    return NEXT_CHANGE * e->method->tolerance * sqrt(fmax(end2, mean2) / 3 / (double)after->count);
}

static void prepare(examiner *e) {
    const field_scales *first = &e->before->scales, *second = &e->after->scales;
    const precision *one = &e->before->level->of_particles, *other = &e->after->level->of_particles;
    for (level_field f = 0; f < LEVEL_FIELDS; f++) {
        e->scales.size[f] = first->size[f] + second->size[f];
        e->scales.known[f] = first->known[f] + second->known[f];
    }
    e->scales.grad_phi = first->grad_phi + second->grad_phi;
    e->scales.e_known = first->e_known + second->e_known;
    e->file = (precision){.relative = one->relative + other->relative,
                          .absolute = one->absolute + other->absolute};
    for (int a = 0; a < 3; a++) {
        e->h[a] = e->method->length[a] / e->method->n[a];
        if (e->method->n[a] > 1) e->per_least_h = fmax(e->per_least_h, 1 / e->h[a]);
    }
    e->cell_volume = e->h[0] * e->h[1] * e->h[2];
    e->v_solving = velocity_solving(e);
}

bool examine_particles(const method_settings *method, const level_view *before,
                       const level_view *after, size_t stride, particle_sums *sums,
                       step_findings *out) {
    examiner e = {.method = method, .before = before, .after = after, .sums = sums, .out = out};
    const bool ready = quadrature_init(&e.rule, method);
    prepare(&e);
    for (size_t i = 0; ready && i < before->level->count; i += stride) {
        orbit o = form_orbit(&e, i);
        if (!quadrature_cut(&e.rule, method, o.start, o.shift)) {
            residual_note(&out->equations[EQUATION_POSITION], i, 0, NAN, o.after->x[0],
                          (allowance){0});
            continue;
        }
        integrate(&e, &o);
        if (sums->forms)
            o.wrong = wrong_forms_add_orbit(sums->forms, &e.rule,
                                            &(traced_orbit){.start = o.start,
                                                            .shift = o.shift,
                                                            .vbar = o.vbar,
                                                            .v_before = o.v_before,
                                                            .q = o.before->q});
        check_equations(&e, &o, i);
        add_diagnostics(&e, &o);
        count_crossings(&e, &o);
    }
    quadrature_free(&e.rule);
    report(&e.total, (double)before->level->count, out->diagnostics);
    return ready;
}

double deposit_charge(const method_settings *method, const time_level *level, double *rho,
                      double *scratch) {
    const double cell_volume = volume_of(method) / (double)level->nodes;
    memset(scratch, 0, level->nodes * sizeof *scratch);
    for (const level_particle *p = level->particles; p < level->particles + level->count; p++) {
        double x[3],
            weight_known = uncertainty(level->of_particles, fabs(p->q)) / fmax(fabs(p->q), DBL_MIN);
        for (int a = 0; a < 3; a++) {
            x[a] = in_cells(method, a, p->x[a]);
            weight_known += uncertainty(level->of_particles, method->length[a] + fabs(p->x[a])) *
                            method->n[a] / method->length[a];
        }
        shape at;
        shape_at(method, x, &at);
        for (size_t k = 0; k < at.count; k++) {
            rho[at.node[k].g] += p->q / cell_volume * at.node[k].value;
            scratch[at.node[k].g] += fabs(p->q) / cell_volume * at.node[k].value * weight_known;
        }
    }
    return growth_of_sum((double)level->count) * largest_of(scratch, level->nodes);
}
