#include "harness/judge/carried.h"

#include "seam/tables.h"

/* Sets `cell` to the number of the knot cell that holds particle i. False if it is outside the box.
 * This shares no code with core, and compares only exact values. */
static bool find_cell(const oc_solver *solver, size_t i, size_t *cell) {
    const double first_knot = solver->settings.degree % 2 ? 0 : -0.5;
    *cell = 0;
    for (int a = 0; a < 3; a++) {
        const double x = solver->particles.x[a][i];
        const int n = solver->settings.mesh.n[a];
        if (!(x >= first_knot && x < first_knot + n)) return false;
        size_t along = (size_t)(x + 1);
        while (x < first_knot + (double)along) along--;
        *cell = *cell * (size_t)n + along;
    }
    return true;
}

static bool is_padding(const oc_particles *p, size_t i) {
    bool still = p->q[i] == 0 && p->m[i] == 1;
    for (int a = 0; a < 3; a++) still = still && p->v[a][i] == 0 && p->vbar[a][i] == 0;
    return still;
}

static fixed_string name_particle(const oc_particles *p, size_t i) {
    return formatted("particle %.0f, at (%.17g, %.17g, %.17g) in cells,", p->number[i], p->x[0][i],
                     p->x[1][i], p->x[2][i]);
}

fixed_string carried_state_fault(const oc_solver *solver) {
    const oc_particles *p = &solver->particles;
    for (size_t i = 0, cell; i < p->count; i++) {
        if (!find_cell(solver, i, &cell))
            return formatted("%s was not wrapped into the box", name_particle(p, i).text);
        if (p->cell[i] != cell)
            return formatted("%s has the cell number %u; expected %zu", name_particle(p, i).text,
                             p->cell[i], cell);
        if (i > 0 && cell < p->cell[i - 1])
            return formatted("%s is out of order: its cell %zu follows cell %u",
                             name_particle(p, i).text, cell, p->cell[i - 1]);
    }
    for (size_t i = p->count; i < p->count + OC_PADDING; i++)
        if (!is_padding(p, i))
            return formatted(
                "the padding after the last particle is no longer neutral and at rest");
    return (fixed_string){""};
}
