#include "harness/experiments/plasma_problem.h"

#include "decks/deck_file.h"
#include "decks/memory.h"
#include "harness/checks/draw.h"
#include "oracles/calculus.h"
#include "oracles/nodes.h"
#include "seam/machine.h"
#include "seam/tables.h"

#include <gsl/gsl_randist.h>
#include <stdlib.h>

size_t past_every_threshold(void) {
    enum { SIXTEEN_BITS = 1 << 16 };
    _Static_assert(4 * OC_NODES_WORTH_A_TASK < SIXTEEN_BITS,
                   "the field step must have several tasks");
    return SIXTEEN_BITS + 1;
}

typedef enum {
    MESH_SMALL,
    MESH_LINE,
    MESH_LONG_AXIS,
    MESH_EIGHTS,
    MESH_PLANE,
    MESH_TINY,
    MESH_ANY,
    MESH_KINDS
} mesh_kind;

static void draw_mesh(gsl_rng *random, size_t index, int n[3]) {
    const mesh_kind kind = (mesh_kind)(index % MESH_KINDS);
    const int axis = (int)(index / MESH_KINDS % 3);
    const int most = kind == MESH_LONG_AXIS || kind == MESH_TINY ? 3 : kind == MESH_ANY ? 13 : 7;
    for (int a = 0; a < 3; a++) n[a] = 1 + draw_choice(random, most);
    if (kind == MESH_LINE) {
        n[0] = 2 + draw_choice(random, 40);
        n[1] = n[2] = 1;
    }
    if (kind == MESH_LONG_AXIS) n[axis] = 260 + draw_choice(random, 400);
    if (kind == MESH_EIGHTS) {
        n[axis] = 16 + 8 * draw_choice(random, 2);
        n[(axis + 1) % 3] = 8;
    }
    if (kind == MESH_PLANE) n[axis] = 1;
}

/* Whether the problem has this place in a cycle of that length. The lengths have no factor in
 * common with MESH_KINDS, so counting pairs every kind of problem with each mesh. */
static bool takes_turn(size_t index, size_t place, size_t cycle) {
    return index % cycle == place;
}

problem_plan problem_plan_draw(gsl_rng *random, int degree, size_t index) {
    const bool boosted = takes_turn(index, 7, 11);
    const bool relativistic =
        boosted || takes_turn(index, 2, 11) || takes_turn(index, 5, 11) || takes_turn(index, 8, 11);
    const bool crowds_a_cell = takes_turn(index, 5, 10),
               ends_near_a_batch = takes_turn(index, 1, 13), has_chunks = takes_turn(index, 13, 24);
    problem_plan plan = {.degree = degree,
                         .fields = (field_start)(index % 3),
                         .solver = takes_turn(index, 3, 4) ? SOLVER_ROBUST : SOLVER_PICARD,
                         .relativistic = relativistic,
                         .awkward = draw_one_in(random, 2),
                         .spread = (size_t)draw_log_uniform(random, 1, 200)};
    draw_mesh(random, index, plan.n);
    if (boosted) plan.boost = draw_log_uniform(random, 1e5, 1e12);
    if (crowds_a_cell)
        plan.crowded = (size_t)draw_uniform(random, OC_BATCH, 2.3 * (double)OC_BATCH);
    if (ends_near_a_batch) /* one short of whole batches, just that, and one more */
        plan.spread = (size_t)(1 + draw_choice(random, 2)) * OC_BATCH - 1 + index / 13 % 3;
    while (has_chunks && oc_most_chunks(plan.spread) < 2)
        plan.spread += (size_t)draw_choice(random, OC_BATCH);
    return plan;
}

enum { MOST_SPECIES = 4 };

typedef struct {
    double q, m, drift[3], spread;
} species;

/* What the parts of one draw have in common. */
typedef struct {
    const problem_plan *plan;
    gsl_rng *random;
    deck *settings;
    double h[3], least_h;
    double shift;    /* a typical orbit, in cells */
    double strength; /* of the forces: about what Picard gains in a sweep */
    double largest_q_over_m;
} drawing;

static void draw_settings(drawing *d) {
    deck *s = d->settings;
    *s = deck_default();
    d->least_h = INFINITY;
    for (int a = 0; a < 3; a++) {
        d->h[a] = draw_log_uniform(d->random, 0.4, 2.5);
        d->least_h = fmin(d->least_h, d->h[a]);
        s->n[a] = d->plan->n[a];
        s->length[a] = d->h[a] * d->plan->n[a];
    }
    s->dt = draw_log_uniform(d->random, 0.02, 2);
    s->c = draw_log_uniform(d->random, 0.3, 10) * d->least_h / s->dt;
    s->eps0 = draw_log_uniform(d->random, 0.05, 20);
    deck_derive_mu0(s);
    s->degree = d->plan->degree;
    s->solver = (int)d->plan->solver;
    s->n_steps = 2;
    s->tolerance = 1e-14;
    s->max_sweeps = 100;
    s->mode = draw_choice(d->random, 9) - 3;
    s->output_prefix = path_format("problem");
    d->shift =
        d->plan->awkward ? draw_log_uniform(d->random, 1e-4, 1) : draw_uniform(d->random, 0.1, 0.4);
    s->relativistic = d->plan->relativistic;
    if (s->relativistic) { /* light then goes about as far as the typical orbit */
        s->c = draw_uniform(d->random, 0.7, 1.5) * d->shift * d->least_h / s->dt;
        deck_derive_mu0(s);
    }
    d->strength =
        draw_log_uniform(d->random, 0.003, 0.05) * (d->plan->solver == SOLVER_ROBUST ? 6 : 1);
    /* At degree 1 a slow particle at a knot may have no solution. The odds go as the number of
     * particles times the square of the force. */
    if (s->degree == 1) d->strength /= sqrt(1 + (double)(d->plan->spread + d->plan->crowded) / 20);
}

/* Draws a species. After the first, a species may be neutral, or a tracer that feels the fields and
 * makes none. */
static species draw_species(drawing *d, bool first) {
    const int kind = first ? 2 : draw_choice(d->random, 5);
    const double q_over_m =
        kind == 0 ? 0 : draw_sign(d->random) * draw_log_uniform(d->random, 0.02, 5);
    const double weight = draw_log_uniform(d->random, 0.1, 1) * (kind == 1 ? 1e-9 : 1);
    const double speed = d->shift * d->least_h / d->settings->dt *
                         (d->plan->relativistic ? draw_log_uniform(d->random, 0.3, 30) : 1);
    species s = {.m = kind == 0 ? weight : weight / fabs(q_over_m),
                 .spread = speed * draw_log_uniform(d->random, 0.1, 1)};
    s.q = q_over_m * s.m;
    for (int a = 0; a < 3; a++) s.drift[a] = speed * draw_uniform(d->random, -1, 1);
    d->largest_q_over_m = fmax(d->largest_q_over_m, fabs(q_over_m));
    return s;
}

/* Draws one coordinate of a particle, in cells. If the plan asks for awkward places, some are close
 * to a knot, or outside the box. */
static double draw_place(const drawing *d, double low, double width) {
    const double x = low + draw_uniform(d->random, 0, width);
    if (!d->plan->awkward || !draw_one_in(d->random, 8)) return x;
    const int degree = d->plan->degree;
    return knot_at(degree, knot_cell(degree, x)) +
           draw_sign(d->random) * draw_log_uniform(d->random, degree == 1 ? 1e-4 : 1e-15, 0.1);
}

static void draw_particles(drawing *d, time_level *start) {
    species kinds[MOST_SPECIES] = {{0}};
    const int kind_count = 1 + draw_choice(d->random, MOST_SPECIES);
    for (int k = 0; k < kind_count; k++) kinds[k] = draw_species(d, k == 0);
    const double filled = draw_one_in(d->random, 3) ? 0.4 : 1; /* of each axis; the rest is empty */
    double corner[3];
    for (int a = 0; a < 3; a++)
        corner[a] = knot_at(d->plan->degree, draw_choice(d->random, d->plan->n[a]));
    for (size_t i = 0; i < start->count; i++) {
        const species *s = &kinds[i ? draw_choice(d->random, kind_count) : 0];
        const double weight = draw_uniform(d->random, 0.5, 1);
        level_particle *p = &start->particles[i];
        *p = (level_particle){.q = weight * s->q, .m = weight * s->m};
        for (int a = 0; a < 3; a++) {
            const double width = i < d->plan->spread ? filled * d->plan->n[a] : 1;
            p->x[a] = draw_place(d, corner[a], width) * d->h[a] - d->settings->length[a] / 2;
            p->v[a] = s->drift[a] + s->spread * gsl_ran_ugaussian(d->random);
        }
        if (d->plan->awkward && s->q == 0 && draw_one_in(d->random, 10))
            p->v[draw_choice(d->random, 3)] *= 20;
        if (d->plan->has_racers && i % 16 == 0)
            p->v[0] = draw_uniform(d->random, -2, 2) * d->settings->length[0] / d->settings->dt;
    }
}

/* The most by which the magnetic field of the current raises the force on a moving particle, as a
 * factor. */
static double magnetic_excess(const drawing *d) {
    return 1 + pow(M_PI * d->shift, 2);
}

/* Scales q and m so that (omega_p dt / 2)^2 is `strength`, for the most mobile species in the field
 * of the fullest cell. */
static bool scale_density(const drawing *d, time_level *start) {
    const int *n = d->plan->n;
    double *charge = calloc(node_count(n), sizeof *charge), fullest = 0;
    if (!charge) return false;
    for (const level_particle *p = start->particles; p < start->particles + start->count; p++) {
        int cell[3];
        for (int a = 0; a < 3; a++)
            cell[a] = knot_cell(d->plan->degree, p->x[a] / d->h[a] + n[a] / 2.0);
        double *here = &charge[node_index(n, cell[0], cell[1], cell[2])];
        *here += fabs(p->q);
        fullest = fmax(fullest, *here);
    }
    free(charge);
    const double omega2 =
        fullest / (d->h[0] * d->h[1] * d->h[2]) * d->largest_q_over_m / d->settings->eps0;
    const double scale = d->strength / (omega2 * pow(d->settings->dt / 2, 2) * magnetic_excess(d));
    for (level_particle *p = start->particles; p < start->particles + start->count; p++) {
        p->q *= scale;
        p->m *= scale;
    }
    return true;
}

static void add_noise(const drawing *d, time_level *start, level_field f, double size) {
    for (size_t i = 0; i < level_components(f) * start->nodes; i++)
        start->field[f][i] += size * draw_uniform(d->random, -1, 1);
}

/* Makes random fields satisfy the constraints: it finds psi from the gauge, and rho from Gauss's
 * law. `e` is room for one vector field. */
static void constrain(const drawing *d, const calculus *mesh, time_level *start, double *e) {
    for (level_field f = LEVEL_PHI; f < LEVEL_FIELDS; f++)
        calculus_drop_nyquist(mesh, start->field[f], level_components(f));
    calculus_gradient(mesh, start->field[LEVEL_PHI], e);
    for (size_t i = 0; i < 3 * start->nodes; i++) e[i] = -e[i] - start->field[LEVEL_U][i];
    calculus_divergence(mesh, e, start->field[LEVEL_RHO]);
    calculus_divergence(mesh, start->field[LEVEL_A], start->field[LEVEL_PSI]);
    for (size_t g = 0; g < start->nodes; g++) {
        start->field[LEVEL_RHO][g] *= d->settings->eps0;
        start->field[LEVEL_PSI][g] *= -d->settings->c * d->settings->c;
    }
}

/* Draws the fields as noise on every node, so that they have the shortest waves. Within a step a
 * wave turns A into a potential of kappa A, which sets how large A may be. */
static bool draw_fields(const drawing *d, time_level *start) {
    const deck *s = d->settings;
    const double courant = s->c * s->dt / d->least_h, speed = d->least_h / s->dt;
    const double a = d->strength * fmin(1, 10 * d->shift) * speed / d->largest_q_over_m /
                     (1 + M_PI * courant) / magnetic_excess(d);
    add_noise(d, start, LEVEL_A, a);
    add_noise(d, start, LEVEL_U, a / s->dt * draw_log_uniform(d->random, 0.01, 1));
    add_noise(d, start, LEVEL_PHI, a * speed * draw_log_uniform(d->random, 0.01, 1));
    calculus mesh = {0};
    double *e = calloc(3 * start->nodes + 1, sizeof *e);
    const bool ready = e && calculus_init(&mesh, d->plan->n, s->length);
    if (ready) constrain(d, &mesh, start, e);
    calculus_free(&mesh);
    free(e);
    if (d->plan->fields == FIELDS_FREE) {
        add_noise(d, start, LEVEL_RHO,
                  0.1 * a / s->dt / d->least_h * s->eps0 / (1 + courant * courant));
        add_noise(d, start, LEVEL_PSI, 0.1 * a * speed / s->dt);
        for (level_field f = LEVEL_A; f <= LEVEL_U; f++)
            add_noise(d, start, f, 0.1 * a / (f == LEVEL_U ? s->dt : 1));
    }
    const double uniform_a = d->plan->awkward ? a * draw_log_uniform(d->random, 0.1, 1e3) : 0;
    for (size_t g = 0; g < start->nodes; g++) start->field[LEVEL_A][3 * g + 1] += uniform_a;
    return ready;
}

/* Makes a problem highly relativistic. With u, the density and the fields all raised alike, the
 * orbits and the work of the solve stay as they are. u is raised further, as its gamma no longer
 * has 1 for a lower bound. */
static void boost(time_level *start, double factor) {
    for (level_particle *p = start->particles; p < start->particles + start->count; p++) {
        for (int a = 0; a < 3; a++) p->v[a] *= 10 * factor;
        p->q *= factor;
        p->m *= factor;
    }
    for (level_field f = 0; f < LEVEL_FIELDS; f++)
        for (size_t i = 0; i < level_components(f) * start->nodes; i++)
            start->field[f][i] *= factor;
}

bool plasma_problem_draw(plasma_problem *out, const problem_plan *plan, gsl_rng *random,
                         oc_error *error) {
    drawing d = {.plan = plan, .random = random, .settings = &out->settings};
    const bool has_fields = plan->fields != FIELDS_FROM_PARTICLES;
    out->threads = 1;
    draw_settings(&d);
    if (!level_create(&out->start, plan->spread + plan->crowded,
                      has_fields ? node_count(plan->n) : 0))
        return out_of_memory(error);
    draw_particles(&d, &out->start);
    if (!scale_density(&d, &out->start) || (has_fields && !draw_fields(&d, &out->start)))
        return oracle_failed(plan->n, error);
    if (plan->boost > 0) boost(&out->start, plan->boost);
    return true;
}

void plasma_problem_vary_solve(plasma_problem *problem, const tested_code *tested,
                               gsl_rng *random) {
    deck *s = &problem->settings;
    const int quadrature = draw_choice(random, 8), exact = OC_EXACT_POINTS((int)s->degree);
    const int few = 1 + draw_choice(random, exact - 1), any = (int)draw_log_uniform(random, 1, 24);
    if (tested->parts & PART_ANY_QUADRATURE && quadrature < 3) {
        s->split = quadrature == 0;
        s->gauss_points = s->split ? few : any;
    }
    s->nyquist = draw_one_in(random, 5) ? OC_NYQUIST_LITERAL : OC_NYQUIST_PROJECT;
    s->consistency_sweep = !draw_one_in(random, 4);
    s->tolerance = draw_log_uniform(random, 1e-15, draw_one_in(random, 4) ? 1e-7 : 1e-13);
    problem->threads = 1 + draw_choice(random, 3);
}

bool plasma_problem_copy(plasma_problem *copy, const plasma_problem *problem, oc_error *error) {
    *copy = (plasma_problem){.settings = problem->settings, .threads = problem->threads};
    return level_copy(&copy->start, &problem->start) || out_of_memory(error);
}

void plasma_problem_free(plasma_problem *problem) {
    level_free(&problem->start);
}

fixed_string plasma_problem_describe(const plasma_problem *problem) {
    const deck *s = &problem->settings;
    fixed_string text =
        formatted("degree %ld, mesh %ldx%ldx%ld, %zu particle%s, %s", s->degree, s->n[0], s->n[1],
                  s->n[2], problem->start.count, problem->start.count == 1 ? "" : "s",
                  problem->start.nodes ? "given fields" : "fields from the particles");
    if (!s->split || s->gauss_points < OC_EXACT_POINTS(s->degree))
        APPEND(text.text, ", %s with %ld Gauss points", s->split ? "split" : "unsplit",
               s->gauss_points);
    if (s->nyquist == OC_NYQUIST_LITERAL) APPEND(text.text, ", Nyquist modes kept");
    if (s->relativistic) APPEND(text.text, ", relativistic");
    if (s->solver == SOLVER_ROBUST) APPEND(text.text, ", robust solver");
    if (!s->consistency_sweep) APPEND(text.text, ", no consistency sweep");
    if (problem->threads > 1) APPEND(text.text, ", %d threads", problem->threads);
    return text;
}
