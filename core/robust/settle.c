/* Solves each particle's equation in frozen fields. The equation is defect(vbar) = vbar - (u^n +
 * u^{n+1}(vbar)) / (gamma^n + gamma^{n+1}) = 0.
 *
 * Substitution solves it for most particles. It fails in a strong magnetic field, where Newton's
 * method works, and for a slow particle at a kink of the linear spline, where only a bracket
 * does. */
#include "robust/settle.h"

#include "method/convergence.h"
#include "method/stages.h"

#include <float.h>

enum { SUBSTITUTIONS = 6, HALVINGS = 3, ROUNDS = 40, BRACKET_STEPS = 200 };

/* A Newton step must shrink the defect to this fraction. */
static const double least_gain = 0.8;

/* A defect that Newton's method cannot shrink is accepted if it is within this many roundings,
 * because a steep defect amplifies rounding. */
static const double roundings_when_stuck = 64;

typedef struct {
    double vbar[3], defect[3];
    double size, noise; /* the largest defect, and what rounding alone would leave */
    double enough;      /* a defect that need not shrink further */
    double mean_gamma;
} guess;

/* One particle, in a batch of its own. */
typedef struct {
    oc_task *task;
    size_t particle;
} single_particle;

static guess read_guess(const oc_task *task, size_t slot, size_t particle) {
    const oc_block *block = &task->block;
    double u[3], change[3];
    const double mean_gamma = oc_kick(block, slot, particle, u, change);
    guess out = {.noise = oc_particle_rounding(task, slot, particle, mean_gamma),
                 .mean_gamma = mean_gamma};
    for (int a = 0; a < 3; a++) {
        out.vbar[a] = block->orbits.velocity[a][slot];
        out.defect[a] = (out.vbar[a] - u[a] / mean_gamma) - change[a] / 2 / mean_gamma;
        out.size = oc_max(out.size, fabs(out.defect[a]));
    }
    out.enough = out.noise * (2 + task->solver->particle_slack / DBL_EPSILON);
    return out;
}

static bool within_reach(const oc_block *block, int a, double vbar) {
    return fabs(block->dt * block->per_spacing[a] * vbar) <= (double)OC_MAX_ORBIT_CELLS;
}

static guess try_alone(const single_particle *one, const double vbar[3]) {
    oc_block *block = &one->task->block;
    const oc_orbits whole = block->orbits;
    double velocity[3][OC_PADDING] = {{vbar[0]}, {vbar[1]}, {vbar[2]}};
    for (int a = 0; a < 3; a++)
        if (!within_reach(block, a, vbar[a])) return (guess){.size = INFINITY};
    block->orbits.count = 1;
    for (int a = 0; a < 3; a++) {
        block->orbits.start[a] = block->particles->x[a] + one->particle;
        block->orbits.velocity[a] = velocity[a];
        block->shift[a][0] = block->dt * block->per_spacing[a] * vbar[a];
    }
    oc_gather_given_orbits(one->task);
    const guess out = read_guess(one->task, 0, one->particle);
    block->orbits = whole;
    return out;
}

static guess try_moved(const single_particle *one, const guess *from, int a, double by) {
    double vbar[3] = {from->vbar[0], from->vbar[1], from->vbar[2]};
    vbar[a] += by;
    return try_alone(one, vbar);
}

static double determinant(const double *a, const double *b, const double *c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
           a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/* Takes one Newton step, found by finite differences and Cramer's rule, and halves it until the
 * defect shrinks enough. Returns false if it never does. */
static bool improve_by_newton(const single_particle *one, guess *best) {
    const double nudge = (best->noise + DBL_EPSILON * best->size) / sqrt(DBL_EPSILON);
    double slope[3][3];
    for (int a = 0; a < 3; a++) {
        const guess near = try_moved(one, best, a, nudge);
        for (int b = 0; b < 3; b++) slope[a][b] = (near.defect[b] - best->defect[b]) / nudge;
    }
    double scale = 1 / determinant(slope[0], slope[1], slope[2]);
    for (int halvings = 0; halvings < HALVINGS; halvings++, scale /= 2) {
        double vbar[3];
        for (int a = 0; a < 3; a++)
            vbar[a] = best->vbar[a] -
                      scale * determinant(best->defect, slope[(a + 1) % 3], slope[(a + 2) % 3]);
        const guess next = try_alone(one, vbar);
        if (next.size < least_gain * best->size) {
            *best = next;
            return true;
        }
    }
    return false;
}

/* Changes component a of vbar, and solves for the other two by substitution. That leaves one
 * equation in one unknown. */
static guess try_leading(const single_particle *one, const guess *from, int a, double by) {
    const int b = (a + 1) % 3, c = (a + 2) % 3;
    guess now = try_moved(one, from, a, by);
    for (int pass = 0; pass < SUBSTITUTIONS; pass++) {
        const double left = hypot(now.defect[b], now.defect[c]);
        if (left <= now.enough) break;
        double vbar[3];
        for (int l = 0; l < 3; l++) vbar[l] = now.vbar[l] - (l == a ? 0 : now.defect[l]);
        const guess next = try_alone(one, vbar);
        if (!isfinite(next.size) || hypot(next.defect[b], next.defect[c]) >= left) break;
        now = next;
    }
    return now;
}

/* Solves for component a of vbar by bracketing. The fields are bounded, so far enough out a defect
 * has the sign of its own vbar. This walks until the sign changes, and then bisects. */
static void improve_by_bracket(const single_particle *one, guess *best, int a) {
    *best = try_leading(one, best, a, 0);
    double stride = -best->defect[a];
    bool bracketed = false;
    for (int i = 0; i < BRACKET_STEPS && fabs(best->defect[a]) > best->enough; i++) {
        const guess next = try_leading(one, best, a, stride);
        if (!isfinite(next.size) || next.vbar[a] == best->vbar[a]) return;
        if ((next.defect[a] > 0) == (best->defect[a] > 0) || fabs(next.defect[a]) <= next.enough)
            *best = next;
        else
            bracketed = true;
        stride *= bracketed ? 0.5 : 2;
    }
}

static guess settle_alone(const single_particle *one, const double start[3]) {
    guess now = try_alone(one, start), best = now;
    for (int round = 0; round < ROUNDS && best.size > best.enough; round++) {
        if (!improve_by_newton(one, &now)) {
            if (best.size <= roundings_when_stuck * best.noise) break;
            improve_by_bracket(one, &now, round % 3);
        }
        if (now.size < best.size) best = now;
    }
    return best;
}

/* Iterates by substitution on the whole block, for as long as some defect shrinks. Each particle
 * keeps its best guess. */
static void substitute(oc_task *task, guess *best) {
    oc_block *block = &task->block;
    bool gaining = true;
    for (int pass = 0; pass < SUBSTITUTIONS && gaining; pass++) {
        gaining = false;
        oc_gather_force(task);
        for (size_t i = 0; i < block->orbits.count; i++) {
            const guess now = read_guess(task, i, block->first + i);
            if (pass > 0 && !(now.size < best[i].size)) continue;
            best[i] = now;
            if (now.size <= now.enough) continue;
            gaining = true;
            for (int a = 0; a < 3; a++)
                if (within_reach(block, a, now.vbar[a] - now.defect[a]))
                    block->particles->vbar[a][block->first + i] -= now.defect[a];
        }
    }
}

void oc_settle(oc_task *task) {
    oc_block *block = &task->block;
    oc_tally *tally = task->tally;
    guess best[OC_BATCH] = {0};
    const size_t count = block->orbits.count;
    substitute(task, best);
    double defect2 = 0, v2 = 0, terms2 = 0;
    for (size_t i = 0; i < count; i++) {
        const single_particle one = {task, block->first + i};
        if (best[i].size > best[i].enough) best[i] = settle_alone(&one, best[i].vbar);
        oc_tally_inertia(block, one.particle, best[i].mean_gamma, tally);
        for (int a = 0; a < 3; a++) {
            block->particles->vbar[a][one.particle] = best[i].vbar[a];
            defect2 += 4 * best[i].defect[a] * best[i].defect[a];
            terms2 += best[i].noise / DBL_EPSILON * (best[i].noise / DBL_EPSILON);
            v2 += best[i].vbar[a] * best[i].vbar[a];
        }
    }
    oc_sum_add(&tally->sum[OC_SUM_V_CHANGE2], defect2);
    oc_sum_add(&tally->sum[OC_SUM_V_OLD2], v2);
    oc_sum_add(&tally->sum[OC_SUM_V_NEW2], v2);
    oc_sum_add(&tally->sum[OC_SUM_POTENTIAL2], terms2);
}
