#include "runs/readings.h"

#include <string.h>

/* Unsplit orbits are tried with the deck's number of Gauss points first, which 0 stands for. */
static const int usual_points[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32};

enum { MOST_READINGS = (COUNT_OF(usual_points) + 1) * 2 * 2 * 4, SAMPLE = 400, MOST_EXAMINED = 8 };

typedef struct {
    size_t count;
    method_settings list[MOST_READINGS];
} readings;

static int changes_in(const method_settings *reading, const method_settings *deck) {
    return (reading->degree != deck->degree) + (reading->split != deck->split) +
           (reading->corner[0] != deck->corner[0]) +
           2 * (!reading->split && reading->gauss_points != deck->gauss_points) +
           reading->untransposed;
}

static void add_quadratures(readings *all, method_settings reading, const method_settings *deck,
                            int changes) {
    for (size_t i = 0; i <= COUNT_OF(usual_points); i++) {
        reading.split = i == 0;
        if (i > 1 && (usual_points[i - 1] == deck->gauss_points || reading.degree != deck->degree))
            continue;
        reading.gauss_points = i > 1 ? usual_points[i - 1] : deck->gauss_points;
        if (changes_in(&reading, deck) == changes) all->list[all->count++] = reading;
    }
}

/* Those with fewer changes come first. The Nyquist modes do not enter the momentum equation. */
static void list_readings(readings *all, const method_settings *deck) {
    enum { MOST_CHANGES = 3 };
    for (int changes = 0; changes <= MOST_CHANGES; changes++)
        for (int i = 0; i < 2 * 2 * 4; i++) {
            method_settings reading = *deck;
            reading.degree = 1 + i % 4;
            if (i / 4 % 2) memset(reading.corner, 0, sizeof reading.corner);
            reading.untransposed = i / 8;
            add_quadratures(all, reading, deck, changes);
        }
}

static phrase describe(const method_settings *reading, const method_settings *deck) {
    phrase parts = {""};
    if (reading->keeps_nyquist != deck->keeps_nyquist)
        APPEND(parts.text, reading->keeps_nyquist
                               ? " and the Nyquist modes are kept (nyquist = literal)"
                               : " and the Nyquist modes are dropped (nyquist = project)");
    if (reading->split && !deck->split)
        APPEND(parts.text, " and orbits are split (split_orbit_at_knots = true)");
    if (!reading->split && (deck->split || reading->gauss_points != deck->gauss_points))
        APPEND(parts.text,
               " and orbits are unsplit (split_orbit_at_knots = false, orbit_quad_order = %d)",
               reading->gauss_points);
    if (reading->degree != deck->degree)
        APPEND(parts.text, " and the spline has degree %d (spline_order = %d)", reading->degree,
               reading->degree);
    if (reading->corner[0] == 0)
        APPEND(parts.text,
               " and the box starts at 0 (subtract half its length from each position)");
    if (reading->untransposed)
        APPEND(parts.text, " and the push takes D vbar where the method has D^T vbar, which leaves "
                           "no magnetic force");
    return phrase_of("Every equation holds if%s.", parts.text + strlen(" and"));
}

static bool all_hold(const step_findings *found) {
    for (equation e = 0; e < EQUATIONS; e++)
        if (!(misfit_ratio(&found->equations[e]) <= 1)) return false;
    return true;
}

phrase other_reading(const method_settings *method, const time_level *before,
                     const time_level *after, oc_error *error) {
    readings all = {0};
    bool plausible[MOST_READINGS];
    list_readings(&all, method);
    bool sound = screen_methods(all.list, all.count, before, after, SAMPLE, plausible);
    for (size_t i = 1, examined = 0; sound && i < 2 * all.count && examined < MOST_EXAMINED; i++) {
        if (!plausible[i / 2]) continue;
        method_settings reading = all.list[i / 2];
        reading.keeps_nyquist ^= i % 2;
        step_findings found;
        sound = examine_step(&reading, before, after, NULL, &found);
        if (sound && all_hold(&found)) return describe(&reading, method);
        examined++;
    }
    if (!sound) out_of_memory(error);
    return (phrase){""};
}
