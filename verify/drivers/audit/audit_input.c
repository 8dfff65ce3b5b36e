/* Reads the two states of an audit. */
#include "drivers/audit/audit.h"

#include "decks/state_files.h"
#include "oracles/shapes.h"

static bool match_particles(audit_input *input, const char *before, const char *after,
                            oc_error *error) {
    time_level *first = &input->before, *second = &input->after;
    if (first->count != second->count)
        return refuse(
            error, "found %zu particles in %s and %zu in %s; expected the same particles in both",
            first->count, before, second->count, after);
    if (!first->numbers || !second->numbers) return true; /* by place, then */
    if (!state_sort(before, first, error) || !state_sort(after, second, error)) return false;
    for (size_t i = 0; i < first->count; i++) {
        const bool in_first = first->numbers[i] < second->numbers[i];
        if (first->numbers[i] != second->numbers[i])
            return refuse(error,
                          "found particle " PARTICLE_NUMBER
                          " in %s but not in %s; expected the same particles in both",
                          fminl(first->numbers[i], second->numbers[i]), in_first ? before : after,
                          in_first ? after : before);
    }
    return true;
}

/* Gives both states one precision where one of them shows none, since one program has written both.
 * A state of round numbers shows no format of its own, or only seems to have one of few digits. */
static void share_precision(precision *a, precision *b) {
    const double five_digits = 5e-5;
    const bool a_is_typed =
        !a->single && (a->absolute == 0 || (a->relative >= five_digits && b->absolute > 0 &&
                                            100 * b->relative < a->relative));
    if (a_is_typed) *a = *b;
    if (b->absolute == 0 && !b->single) *b = *a;
}

/* Finds the axes along which the user's code keeps no position. Such a code may still write a
 * constant there. */
static void find_unkept_axes(audit_input *input) {
    for (int a = 0; a < 3; a++) {
        bool constant = input->settings.n[a] == 1;
        for (size_t i = 0; constant && i < input->after.count; i++)
            constant = input->after.particles[i].x[a] == input->after.particles[0].x[a] &&
                       input->before.particles[i].x[a] == input->after.particles[0].x[a];
        input->before.lacks_axis[a] = input->after.lacks_axis[a] =
            input->after.lacks_axis[a] || constant;
    }
}

/* Refuses a dt that is plainly in other units than the states, before the audit spends long on its
 * orbits. The sign is many long orbits that do not end where their particles are. */
static bool has_plausible_dt(const audit_input *input, oc_error *error) {
    enum { LONG_CELLS = 64 };
    const method_settings method = deck_method(&input->settings);
    size_t astray = 0;
    double longest = 0;
    for (size_t i = 0; i < input->after.count; i++) {
        const level_particle *from = &input->before.particles[i], *to = &input->after.particles[i];
        double vbar[3], cells = 0, missed = 0;
        level_mean_velocity(&method, from, to, vbar);
        for (int a = 0; a < 3; a++) {
            const double motion = method.dt * vbar[a], per_cell = method.n[a] / method.length[a];
            cells = fmax(cells, fabs(motion) * per_cell);
            if (input->after.lacks_axis[a]) continue;
            missed =
                fmax(missed,
                     fabs(remainder(from->x[a] + motion - to->x[a], method.length[a])) * per_cell);
        }
        astray += cells > (double)LONGEST_ORBIT || (cells > (double)LONG_CELLS && missed > 0.1);
        longest = fmax(longest, cells);
    }
    return 4 * astray <= input->after.count ||
           refuse(error,
                  "found dt = %g, which gives orbits of up to %.3g cells that do not lead from "
                  "BEFORE to AFTER; expected the time between the two states, in the units of "
                  "their velocities",
                  method.dt, longest);
}

bool audit_read(audit_input *input, const char *before, const char *after, oc_error *error) {
    if (!state_read(before, &input->settings, &input->before, error) ||
        !state_read(after, &input->settings, &input->after, error) ||
        !match_particles(input, before, after, error))
        return false;
    share_precision(&input->before.of_particles, &input->after.of_particles);
    share_precision(&input->before.of_fields, &input->after.of_fields);
    find_unkept_axes(input);
    return has_plausible_dt(input, error);
}
