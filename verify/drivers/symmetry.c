/* The driver `symmetry`. If a problem is mirrored, shifted or otherwise transformed, the run of
 * that image must be the image of the run. Tiling a small problem thus gives the right answer on a
 * mesh of any size, and takes the solver past each size at which it changes its ways. */
#include "decks/simulation.h"
#include "harness/checks/draw.h"
#include "harness/experiments/plasma_problem.h"
#include "harness/experiments/transform.h"
#include "harness/judge/equation_names.h"
#include "harness/processes/driver.h"
#include "oracles/nodes.h"
#include "seam/machine.h"

typedef struct {
    time_level last;
    oc_state_report state;
    oc_step_report step;
    double energy; /* as the oracle finds it */
    oc_error failure;
} outcome;

/* Undoes the periodic wrapping of the particles' positions. In a tiled problem, a particle that
 * leaves the box goes on into the next tile. */
static void unwrap(const plasma_problem *problem, time_level *last) {
    const double time = (double)problem->settings.n_steps * problem->settings.dt;
    const method_settings method = deck_method(&problem->settings);
    for (size_t i = 0; i < last->count; i++) {
        const level_particle *first = &problem->start.particles[i];
        level_particle *p = &last->particles[i];
        double vbar[3];
        level_mean_velocity(&method, first, p, vbar);
        for (int a = 0; a < 3; a++)
            p->x[a] += method.length[a] *
                       round((first->x[a] + time * vbar[a] - p->x[a]) / method.length[a]);
    }
}

static bool run_to_end(const driver_run *run, const plasma_problem *problem, outcome *out) {
    const method_settings method = deck_method(&problem->settings);
    simulation sim;
    level_laws found;
    *out = (outcome){0};
    bool sound = simulation_start(
        &sim, &problem->settings, run->tested,
        (run_overrides){.threads = problem->threads, .start = &problem->start}, &out->failure);
    while (sound && sim.steps_taken < problem->settings.n_steps)
        sound = simulation_step(&sim, &out->failure);
    sound = sound && simulation_level(&sim, &out->last, &out->failure) &&
            simulation_measure(&sim, &method, &(level_sizes){0}, &found, &out->failure);
    if (sound) {
        unwrap(problem, &out->last);
        out->energy = found.energy.value;
        out->state = *sim.state;
        out->step = *sim.step;
    }
    simulation_free(&sim);
    if (out->failure.status == OC_NO_MEMORY) run->results->error = out->failure;
    return sound;
}

/* The sums that give the RMS error of one quantity, relative to its RMS. */
typedef struct {
    double error2, size2;
    size_t furthest; /* the item that is furthest off, whose values `found` has */
    finding found;
} squares;

static void squares_add(squares *d, size_t item, double expected, double actual, double size) {
    const double off = fabs(actual - expected);
    d->error2 += off * off;
    d->size2 += size * size;
    if (off <= d->found.error) return;
    d->furthest = item;
    d->found = (finding){.error = off, .expected = expected, .actual = actual};
}

/* Keeps the error in `d` if it is the worst so far. `reach` is how many roundings a sound solver
 * may be off by. */
static void note(finding *worst, squares *d, double reach, const char *where) {
    d->found.error = in_epsilons(sqrt(d->error2), reach * sqrt(d->size2));
    APPEND(d->found.where, "%s", where);
    finding_keep_worse(worst, &d->found);
}

/* The number of roundings that a run may be off by. A position is known to epsilon times the box,
 * so a weight is known to epsilon times the number of nodes, and each step adds that. */
static double reach_of(const deck *settings) {
    return (double)((settings->n[0] + settings->n[1] + settings->n[2]) * settings->n_steps);
}

static void compare_levels(const deck *settings, const time_level *start,
                           const time_level *expected, const time_level *actual, finding *worst) {
    const method_settings method = deck_method(settings);
    squares x = {0}, v = {0}, m = {0};
    for (size_t i = 0; i < expected->count; i++) {
        const level_particle *p = &expected->particles[i], *other = &actual->particles[i];
        for (int a = 0; a < 3; a++) {
            squares_add(&x, i, other->x[a] + remainder(p->x[a] - other->x[a], method.length[a]),
                        other->x[a], method.length[a]);
            squares_add(&v, i, p->v[a], other->v[a], p->v[a]);
        }
        squares_add(&m, i, p->m, other->m, p->m);
    }
    note(worst, &m, 1, formatted("the mass of particle %zu", m.furthest).text);
    note(worst, &x, (double)settings->n_steps,
         formatted("the position of particle %zu", x.furthest).text);
    note(worst, &v, reach_of(settings), formatted("the velocity of particle %zu", v.furthest).text);
    for (level_field f = 0; f < LEVEL_FIELDS; f++) {
        squares d = {0};
        for (size_t i = 0; i < level_components(f) * expected->nodes; i++)
            squares_add(&d, i / level_components(f), expected->field[f][i], actual->field[f][i],
                        fabs(expected->field[f][i]) +
                            (start->nodes ? fabs(start->field[f][i]) : 0));
        note(worst, &d, CANCELLATION * reach_of(settings),
             formatted("%s on %s", field_names[f], node_name(&method, d.furthest).text).text);
    }
}

static void compare_reports(const transform *t, const deck *settings, const outcome *first,
                            const outcome *image, finding *worst) {
    const double unit = transform_energy(t), size = unit * first->energy * reach_of(settings);
    finding_compare(worst, unit * first->state.kinetic_energy, image->state.kinetic_energy, size,
                    "kinetic_energy");
    finding_compare(worst, unit * first->state.field_energy, image->state.field_energy, size,
                    "field_energy");
    finding_compare(worst, unit * first->step.particle_work, image->step.particle_work, size,
                    "particle_work");
    finding_compare(worst, unit * first->step.grid_work, image->step.grid_work, size, "grid_work");
    /* Wrong physics spoils the counts too, and is what the reader needs to see. */
    if (worst->error > ROUNDOFF_LIMIT) return;
    const double copies = (double)transform_copies(t);
    finding_compare(worst, copies * (double)first->step.crossings, (double)image->step.crossings, 1,
                    "total_crossings");
    finding_compare(worst, copies * (double)first->step.crossing_particles,
                    (double)image->step.crossing_particles, 1, "crossing_particles");
    finding_compare(worst, (double)first->step.max_segments, (double)image->step.max_segments, 1,
                    "max_path_segments");
}

/* Runs the image of `from`, and compares the end with the image of `to`. */
static finding run_image(const driver_run *run, const transform *t, const plasma_problem *problem,
                         const time_level *from, const time_level *to, const outcome *reports) {
    plasma_problem image = {.settings = transform_deck(t, &problem->settings), .threads = 2};
    time_level expected = {0};
    outcome actual = {0};
    finding worst = {0};
    if (!transform_level(t, &problem->settings, from, &image.start) ||
        !transform_level(t, &problem->settings, to, &expected)) {
        out_of_memory(&run->results->error);
    } else if (!run_to_end(run, &image, &actual)) {
        finding_compare(&worst, 0, NAN, 1, "%s", actual.failure.message);
    } else {
        compare_levels(&image.settings, &image.start, &expected, &actual.last, &worst);
        if (reports) compare_reports(t, &image.settings, reports, &actual, &worst);
    }
    plasma_problem_free(&image);
    level_free(&expected);
    level_free(&actual.last);
    return worst;
}

typedef struct {
    plasma_problem problem;
    outcome end;
} original;

static void original_free(original *o) {
    plasma_problem_free(&o->problem);
    level_free(&o->end.last);
}

/* The most problems that are drawn for one check. At degree 1 a problem may have no solution, or
 * two, and another is drawn then. */
enum { DRAWS = 4 };

static bool run_original(driver_run *run, const problem_plan *plan, gsl_rng *random,
                         double tolerance, long steps, original *out) {
    *out = (original){0};
    for (int draw = 0; draw < DRAWS; draw++) {
        original_free(out);
        if (!plasma_problem_draw(&out->problem, plan, random, &run->results->error)) return false;
        out->problem.settings.tolerance = tolerance;
        out->problem.settings.n_steps = steps;
        if (run_to_end(run, &out->problem, &out->end)) return true;
    }
    APPEND(check_at_least(run, 0, 1, "problems that the solver takes")->detail, "%s",
           out->end.failure.message);
    return false;
}

static void judge(driver_run *run, table_writer *out, const char *name, const transform *t,
                  const original *o, finding worst) {
    finding_name_sides(&worst, "the original run, transformed,", "the run of the image");
    const deck image = transform_deck(t, &o->problem.settings);
    const size_t count = o->problem.start.count * transform_copies(t);
    const oc_mesh mesh = deck_solver_settings(&image).mesh;
    const fixed_string title = formatted("%s%s", image.relativistic ? "relativistic: " : "", name);
    table_add_text(out, title.text);
    TABLE_ADD(out, run->degree, mesh.n[0], mesh.n[1], mesh.n[2], (double)count,
              (double)oc_most_chunks(count), worst.error);
    const fixed_string input = formatted("%s; its image has %zu particles on %dx%dx%d nodes",
                                         plasma_problem_describe(&o->problem).text, count,
                                         mesh.n[0], mesh.n[1], mesh.n[2]);
    check_finding(run, &worst, ROUNDOFF_LIMIT, title.text, input.text);
}

static void check_image(driver_run *run, table_writer *out, const char *name, const transform *t,
                        const original *o) {
    judge(run, out, name, t, o,
          run_image(run, t, &o->problem, &o->problem.start, &o->end.last, &o->end));
}

static problem_plan small_plan(const driver_run *run, gsl_rng *random, field_start fields,
                               bool relativistic) {
    return (problem_plan){.n = {3 + draw_choice(random, 4), 2 + draw_choice(random, 4), 7},
                          .degree = run->degree,
                          .spread = 60,
                          .fields = fields,
                          .relativistic = relativistic,
                          .boost = relativistic && run->degree >= 3 ? 1e9 : 0};
}

/* Checks each symmetry on a small problem, solved to a loose tolerance. That does no harm, since
 * every iterate has these symmetries. It also helps: a test of convergence that lacks a symmetry
 * stops the two runs at different sweeps. */
static void check_small_images(driver_run *run, gsl_rng *random, bool relativistic,
                               table_writer *out) {
    enum { MIRROR, CHARGE, AXES, SHIFT, ORDER, HALVES, UNITS, IMAGES };
    static const char *const names[IMAGES] = {"a mirror image",      "the sign of every charge",
                                              "axes permuted",       "a shift by whole cells",
                                              "particles reordered", "particles cut in halves",
                                              "other units"};
    transform t[IMAGES];
    for (int i = 0; i < IMAGES; i++) t[i] = transform_identity();
    for (int a = 0, turn = 1 + draw_choice(random, 2); a < 3; a++) {
        t[MIRROR].sign[a] = a == run->degree % 3 ? -1 : (int)draw_sign(random);
        t[AXES].axis[a] = run->degree % 2 ? (a + turn) % 3 : (turn + 3 - a) % 3;
        t[SHIFT].cells[a] = 1 + draw_choice(random, 2);
    }
    t[CHARGE].charge = -1;
    t[ORDER].reorders = true;
    t[HALVES].pieces = 2;
    double *const units[] = {&t[UNITS].length, &t[UNITS].time, &t[UNITS].mass, &t[UNITS].charge};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        const double power = draw_sign(random);
        *units[i] = pow(draw_log_uniform(random, 1e2, 1e10), power);
    }
    const problem_plan plan = small_plan(
        run, random, run->degree % 2 ? FIELDS_CONSTRAINED : FIELDS_FROM_PARTICLES, relativistic);
    original o;
    if (run_original(run, &plan, random, 1e-6, 4, &o)) {
        for (int i = 0; i < IMAGES; i++) check_image(run, out, names[i], &t[i], &o);
        const finding unlike =
            run_image(run, &t[CHARGE], &o.problem, &o.end.last, &o.end.last, NULL);
        check_at_least(run, unlike.error, CONTROL_LIMIT,
                       "%san image against the wrong time level (control) [eps]",
                       relativistic ? "relativistic: " : "");
    }
    original_free(&o);
}

/* Checks a change of units by powers of four. That changes no digit, so the solve must report the
 * very same. The units are beyond the range of a float, so that a float left in the solver
 * shows. */
static void check_far_units(driver_run *run, gsl_rng *random, bool relativistic,
                            table_writer *out) {
    const problem_plan plan = small_plan(run, random, FIELDS_CONSTRAINED, relativistic);
    const int sign = run->degree <= 2 ? -1 : 1;
    transform t = transform_identity();
    t.length = ldexp(1, 40 * sign);
    t.time = ldexp(1, -40 * sign);
    t.charge = ldexp(1, 100 * sign);
    t.mass = ldexp(1, 20 * sign); /* or eps0 would stay as it is */
    original o;
    finding worst = {0};
    const bool drawn = run_original(run, &plan, random, 1e-6, 2, &o);
    for (int solver = SOLVER_PICARD; drawn && solver <= SOLVER_ROBUST; solver++) {
        o.problem.settings.solver = solver;
        plasma_problem image = {.settings = transform_deck(&t, &o.problem.settings), .threads = 1};
        outcome first, second = {0};
        if (!transform_level(&t, &o.problem.settings, &o.problem.start, &image.start))
            out_of_memory(&run->results->error);
        if (run_to_end(run, &o.problem, &first) && !run->results->error.status) {
            run_to_end(run, &image, &second);
            const oc_step_report *a = &first.step, *b = &second.step;
            finding_compare(&worst, a->sweeps, b->sweeps, 1, "picard_iterations");
            finding_compare(&worst, a->current_error, b->current_error, a->current_error,
                            "picard_current_error");
            finding_compare(&worst, a->velocity_error, b->velocity_error, a->velocity_error,
                            "picard_velocity_error");
            compare_reports(&t, &image.settings, &first, &second, &worst);
        }
        level_free(&first.last);
        level_free(&second.last);
        plasma_problem_free(&image);
    }
    if (drawn) judge(run, out, "far units, under both solvers", &t, &o, worst);
    original_free(&o);
}

static void check_time_reversal(driver_run *run, gsl_rng *random, bool relativistic,
                                table_writer *out) {
    const problem_plan plan = small_plan(run, random, FIELDS_CONSTRAINED, relativistic);
    transform t = transform_identity();
    t.reverses_time = true;
    original o = {0};
    for (int draw = 1; run_original(run, &plan, random, 1e-15, 3, &o); draw++) {
        const finding worst = run_image(run, &t, &o.problem, &o.end.last, &o.problem.start, NULL);
        if (worst.error <= ROUNDOFF_LIMIT || run->degree > 1 || draw == DRAWS) {
            judge(run, out, "time reversal", &t, &o, worst);
            break;
        }
        original_free(&o);
    }
    original_free(&o);
}

typedef enum { MANY_NODES, MOST_CHUNKS, LONG_LINE, LONG_ORBITS } tiling;

static bool is_large_enough(tiling kind, const problem_plan *plan, const int tiles[3]) {
    const oc_mesh mesh = {
        .n = {plan->n[0] * tiles[0], plan->n[1] * tiles[1], plan->n[2] * tiles[2]},
        .length = {1, 1, 1}};
    const size_t particles = (plan->spread + plan->crowded) * node_count(tiles);
    if (kind == LONG_ORBITS) return oc_most_chunks(particles) >= 4;
    return particles >= past_every_threshold() &&
           (kind == MOST_CHUNKS ? oc_most_chunks(particles) == OC_MAX_CHUNKS
                                : node_count(mesh.n) >= past_every_threshold());
}

/* Checks a problem that is tiled to a large size. The periods are odd, so that an index which wraps
 * at a power of two lands on another value. Most particles share a cell, which is where they cost
 * least. */
static void check_tiling(driver_run *run, gsl_rng *random, tiling kind, table_writer *out) {
    static const struct {
        const char *name;
        problem_plan plan;
    } kinds[] = {
        {"tiled to many nodes",
         {.n = {5, 3, 7}, .spread = 6, .crowded = 100, .fields = FIELDS_CONSTRAINED}},
        {"tiled to the most chunks",
         {.n = {3, 3, 1}, .spread = 1300, .fields = FIELDS_CONSTRAINED}},
        {"tiled to a long line",
         {.n = {9, 1, 1}, .spread = 2, .crowded = 7, .fields = FIELDS_CONSTRAINED}},
        {"tiled with orbits across the period",
         {.n = {5, 3, 2}, .spread = 200, .has_racers = true, .fields = FIELDS_CONSTRAINED}}};
    problem_plan plan = kinds[kind].plan;
    plan.degree = run->degree;
    /* Poisson's equation multiplies the rounding of the charge by the square of the number of tiles
     * along an axis. So only the tiling that is short on every axis starts from it. */
    if (kind == MANY_NODES && run->degree % 2 == 0) plan.fields = FIELDS_FROM_PARTICLES;
    transform t = transform_identity();
    for (int a = 0; !is_large_enough(kind, &plan, t.tiles); a = (a + 1) % 3) {
        if (kind == LONG_LINE || kind == LONG_ORBITS)
            t.tiles[0] *= 2;
        else /* many chunks need many layers for their windows */
            t.tiles[kind == MOST_CHUNKS ? 0 : a]++;
    }
    original o;
    if (run_original(run, &plan, random, 0.1, 1, &o))
        check_image(run, out, kinds[kind].name, &t, &o);
    original_free(&o);
}

static void run_degrees(driver_run *run) {
    table_writer *out =
        driver_table(run, "symmetries", "symmetry,degree,nx,ny,nz,particles,chunks,error_eps");
    remark_stand_in(run);
    can_use_threads(run, "the tiled runs on two threads");
    while (next_degree(run)) {
        gsl_rng *random = driver_random(run);
        if (!random) break;
        for (int relativistic = 0; relativistic <= 1; relativistic++) {
            check_small_images(run, random, relativistic, out);
            check_time_reversal(run, random, relativistic, out);
            check_far_units(run, random, relativistic, out);
        }
        check_tiling(run, random, MANY_NODES, out);
        /* This takes many particles, and checks neither the spline nor an outside kernel. */
        if (run->degree == 1 && !run->tested->outside) check_tiling(run, random, MOST_CHUNKS, out);
        check_tiling(run, random, LONG_LINE, out);
        check_tiling(run, random, LONG_ORBITS, out);
        gsl_rng_free(random);
    }
    table_writer_close(out);
}

const driver symmetry_driver = {
    .name = "symmetry",
    .summary = "runs keep the method's symmetries, and so are right at any size",
    .cost = COST_LONGER,
    .run = run_degrees,
    .report_items = {
        (const report_item[]){{"symmetries", AS_TABLE,
                               "Each transformed problem that was run, and how far its answer "
                               "was from the transformed answer, in units of rounding."},
                              {0}}}};
