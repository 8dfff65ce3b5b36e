#include "drivers/step/standard_problems.h"

#include "harness/checks/draw.h"
#include "harness/experiments/transform.h"
#include "oracles/nodes.h"
#include "seam/tables.h"

typedef enum {
    AS_DRAWN,
    ON_KNOTS,
    LARGE_EPS0,
    SMALL_EPS0,
    LARGE_BOX,
    SMALL_BOX,
    LARGE_GAMMA,
    UNSPLIT
} treatment;

enum { TWO_CHUNKS = 9 * OC_BATCH, FOUR_CHUNKS = 17 * OC_BATCH };

/* The problems that are run at every seed. Their meshes differ because chunks are cut along the
 * first axis that has more than one node. The unsplit problems come last. */
static const struct {
    int n[3];
    size_t particles;
    long steps;
    treatment kind;
} problems[] = {{.n = {5, 3, 2}, .particles = 30, .steps = 12, .kind = ON_KNOTS},
                {.n = {31, 1, 1}, .particles = TWO_CHUNKS, .steps = 10, .kind = ON_KNOTS},
                {.n = {6, 2, 3}, .particles = 40, .steps = 2, .kind = LARGE_EPS0},
                {.n = {6, 2, 3}, .particles = 40, .steps = 2, .kind = SMALL_EPS0},
                {.n = {23, 1, 2}, .particles = FOUR_CHUNKS, .steps = 2, .kind = AS_DRAWN},
                {.n = {1, 23, 1}, .particles = FOUR_CHUNKS, .steps = 2, .kind = AS_DRAWN},
                {.n = {1, 1, 23}, .particles = FOUR_CHUNKS, .steps = 2, .kind = AS_DRAWN},
                {.n = {1, 23, 2}, .particles = TWO_CHUNKS, .steps = 1, .kind = AS_DRAWN},
                {.n = {23, 2, 1}, .particles = TWO_CHUNKS, .steps = 1, .kind = AS_DRAWN},
                {.n = {5, 4, 3}, .particles = 40, .steps = 2, .kind = LARGE_BOX},
                {.n = {5, 4, 3}, .particles = 40, .steps = 2, .kind = SMALL_BOX},
                {.n = {4, 3, 2}, .particles = 40, .steps = 2, .kind = LARGE_GAMMA},
                {.n = {23, 1, 1}, .particles = TWO_CHUNKS, .steps = 3, .kind = UNSPLIT},
                {.n = {1, 23, 1}, .particles = TWO_CHUNKS, .steps = 3, .kind = UNSPLIT},
                {.n = {1, 1, 23}, .particles = TWO_CHUNKS, .steps = 3, .kind = UNSPLIT}};

size_t standard_problem_count(const tested_code *tested) {
    size_t count = COUNT_OF(problems);
    while (!(tested->parts & PART_ANY_QUADRATURE) && problems[count - 1].kind == UNSPLIT) count--;
    return count;
}

/* The position that the solver reads as the nearest coordinate to a knot, on that side of it. */
static double position_beside(const oc_mesh *mesh, int a, double knot, double side) {
    const double half = mesh->length[a] / 2, stride = side * (nextafter(half, INFINITY) - half);
    double x = oc_mesh_position(mesh, a, knot) - 4 * stride;
    while (side * (oc_mesh_coordinate(mesh, a, x) - knot) <= 0) x += stride;
    return x;
}

/* Stretches the box a little, until a particle can start one ulp below the first knot. Near that
 * knot a coordinate has more digits than a position, so only some lengths allow it. */
static void stretch_to_last_digit(oc_mesh *mesh, int a, double first_knot) {
    for (int tries = 0; tries < 10000; tries++) {
        const double x = position_beside(mesh, a, first_knot, -1);
        if (oc_mesh_coordinate(mesh, a, x) == nextafter(first_knot, 0)) return;
        mesh->length[a] *= 1 + 1e-9;
    }
}

/* Moves a third of the particles' coordinates to just beside a knot, and half of those beside the
 * first knot. */
static void move_to_knots(plasma_problem *problem, gsl_rng *random) {
    const int degree = (int)problem->settings.degree;
    oc_mesh mesh = deck_solver_settings(&problem->settings).mesh;
    for (int a = 0; a < 3; a++) {
        if (mesh.n[a] == 1) continue;
        stretch_to_last_digit(&mesh, a, knot_at(degree, 1));
        problem->settings.length[a] = mesh.length[a];
        for (size_t i = (size_t)a; i < problem->start.count; i += 3) {
            const double knot = knot_at(degree, i % 2 ? 1 : 1 + draw_choice(random, mesh.n[a] - 1));
            problem->start.particles[i].x[a] = position_beside(&mesh, a, knot, draw_sign(random));
        }
    }
}

static const double large_gamma = 1e16;

/* Gives every particle the same large gamma. The density was raised by that factor too, so the
 * plasma responds as strongly as a slow one, and a solve that stops early leaves an error. */
static void give_all_large_gamma(plasma_problem *problem) {
    for (size_t i = 0; i < problem->start.count; i++) {
        double *u = problem->start.particles[i].v;
        const double size = hypot(u[0], hypot(u[1], u[2]));
        for (int a = 0; a < 3 && size > 0; a++) u[a] *= large_gamma * problem->settings.c / size;
    }
}

/* A change of units in which lengths, times and eps0 all change by a factor of 1e4 or more. */
static transform units_with_other_eps0(double power, gsl_rng *random) {
    transform t = transform_identity();
    const double way = draw_sign(random);
    t.length = pow(draw_log_uniform(random, 1e4, 1e8), way);
    t.time = pow(draw_log_uniform(random, 1e4, 1e8), -way);
    t.charge = sqrt(pow(draw_log_uniform(random, 1e4, 1e11), power) * pow(t.length, 3)) / t.time;
    return t;
}

/* A change of units that makes the box about 1e20 or 1e-20 long. If the solver compares a length or
 * a wavenumber with a constant, that is wrong in one of the two. */
static transform units_with_other_box(double power) {
    transform t = transform_identity();
    t.length = pow(1e20, power);
    return t;
}

static bool change_units(plasma_problem *problem, transform t, oc_error *error) {
    plasma_problem image = {.settings = transform_deck(&t, &problem->settings), .threads = 1};
    const bool made = transform_level(&t, &problem->settings, &problem->start, &image.start);
    plasma_problem_free(problem);
    *problem = image;
    return made || out_of_memory(error);
}

bool standard_problem_draw(plasma_problem *out, size_t index, int degree, gsl_rng *random,
                           oc_error *error) {
    const treatment kind = problems[index].kind;
    const int *n = problems[index].n;
    const bool other_eps0 = kind == LARGE_EPS0 || kind == SMALL_EPS0,
               other_box = kind == LARGE_BOX || kind == SMALL_BOX;
    const problem_plan plan = {.n = {n[0], n[1], n[2]},
                               .degree = degree,
                               .spread = problems[index].particles,
                               .fields = kind == ON_KNOTS || other_box ? FIELDS_FROM_PARTICLES
                                                                       : FIELDS_CONSTRAINED,
                               .solver = other_eps0 ? SOLVER_ROBUST : SOLVER_PICARD,
                               .relativistic = kind == LARGE_GAMMA,
                               .boost = kind == LARGE_GAMMA ? large_gamma : 0};
    if (!plasma_problem_draw(out, &plan, random, error)) return false;
    out->settings.n_steps = problems[index].steps;
    out->threads = 2;
    if (kind == ON_KNOTS) move_to_knots(out, random);
    if (kind == LARGE_GAMMA) give_all_large_gamma(out);
    if (kind == UNSPLIT) {
        out->settings.split = false;
        out->settings.gauss_points = 3;
    }
    const double power = kind == LARGE_EPS0 || kind == LARGE_BOX ? 1 : -1;
    if (other_eps0) return change_units(out, units_with_other_eps0(power, random), error);
    return !other_box || change_units(out, units_with_other_box(power), error);
}

bool large_problem_draw(plasma_problem *out, int degree, gsl_rng *random, oc_error *error) {
    problem_plan plan = {
        .n = {6, 5, 4}, .degree = degree, .spread = 8 * OC_BATCH + 1, .fields = FIELDS_CONSTRAINED};
    for (int a = 0; node_count(plan.n) < past_every_threshold(); a = (a + 1) % 3)
        plan.n[a] += plan.n[a] % 4 ? plan.n[a] : plan.n[a] / 2;
    const bool drawn = plasma_problem_draw(out, &plan, random, error);
    out->threads = 2;
    out->settings.n_steps = 1;
    out->settings.tolerance = 1e-11;
    return drawn;
}
