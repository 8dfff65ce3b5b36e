/* The driver `physics`. The identities also hold for some wrong schemes, so these runs must agree
 * with plasma theory as well. */
#include "harness/experiments/experiment.h"
#include "harness/experiments/fit.h"
#include "harness/experiments/known_motions.h"
#include "harness/processes/driver.h"
#include "oracles/dispersion.h"
#include "oracles/extremes.h"

typedef struct {
    table_writer *rates, *two_stream, *filamentation, *landau_weak, *landau_strong, *gyration,
        *order;
} tables;

static void check_rate(driver_run *run, table_writer *rates, const char *name, double k,
                       double theory, double fitted, double limit) {
    table_add_text(rates, name);
    TABLE_ADD(rates, run->degree, k, theory, fitted);
    check_at_most(run, fabs(fitted / theory - 1), limit, "%s at k = %g", name, k);
}

static void instabilities(driver_run *run, const tables *out) {
    const deck along = experiment_deck(run, "drivers/two_stream_linear", false);
    const deck across = experiment_deck(run, "drivers/filamentation_linear", false);
    for (int i = 0; i < 3; i++) {
        double k = 1.5 + 0.5 * i, rate = two_stream_rate(k, along.v0, 1);
        check_rate(run, out->rates, "two-stream growth", k, rate,
                   fit_growth(run, along, k, rate, out->two_stream), RATE_AGREEMENT);
        k = 1 + i;
        rate = filamentation_rate(k, across.v0, 1);
        check_rate(run, out->rates, "filamentation growth", k, rate,
                   fit_growth(run, across, k, rate, out->filamentation), RATE_AGREEMENT);
    }
    deck heavy = along;
    heavy.n0 = 1.2;
    const double rate = two_stream_rate(2.5, along.v0, 1);
    check_at_least(run, fabs(fit_growth(run, heavy, 2.5, rate, NULL) / rate - 1),
                   WRONG_RATE_DISAGREEMENT, "growth at 1.2 times the density (control)");
}

/* How the particles of a Maxwellian are placed. Evenly spaced velocities with Maxwellian weights
 * resolve the resonance with far fewer particles than equal weights do. On a grid, the same in
 * every cell, they are free of noise until they recur at t = 2 pi / (k dv). A golden-ratio lattice,
 * with no velocity twice, suits a longer run. */
typedef enum { ON_GRID, ON_LATTICE } phase_space_layout;

static bool run_maxwellian(driver_run *run, const deck *settings, phase_space_layout layout,
                           experiment *e) {
    const double span = 10, length = settings->length[0]; /* thermal velocities */
    time_level list;
    *e = (experiment){0};
    const bool loaded = initial_level(settings, &list, &run->results->error);
    const size_t velocities = layout == ON_GRID ? (size_t)settings->per_cell : list.count;
    for (size_t i = 0; loaded && i < list.count; i++) {
        level_particle *p = &list.particles[i];
        const double place = (double)(i % velocities) + 0.5 - (double)velocities / 2;
        const double u = span * place / (double)velocities;
        if (layout == ON_LATTICE) p->x[0] = place * (sqrt(5) - 1) / 2 * length;
        const double density = 1 + settings->landau_alpha * cos(2 * M_PI * p->x[0] / length);
        p->v[0] = settings->thermal_velocity * u;
        p->m = length * settings->length[1] * settings->length[2] / (double)list.count * density *
               span * exp(-u * u / 2) / sqrt(2 * M_PI);
        p->q = -p->m;
    }
    const bool finished =
        loaded && experiment_run(run, settings, (run_overrides){.start = &list}, e);
    level_free(&list);
    return finished;
}

static double mode_size(const experiment *e, size_t i) {
    return hypot(e->rows[i].state.e_mode_re, e->rows[i].state.e_mode_im);
}

/* Fits lines to the times and the log heights of the peaks of |E|, which lie half a period apart on
 * the damped envelope. The first peak is left out, since the more strongly damped roots still show
 * in it. */
static void fit_peaks(const experiment *e, double dt, line_fit *times, line_fit *heights) {
    for (size_t i = 1; i + 1 < e->count; i++) {
        const double before = mode_size(e, i - 1), here = mode_size(e, i),
                     after = mode_size(e, i + 1);
        if (e->rows[i].state.time < 4 || here <= before || here < after) continue;
        const double offset = (after - before) / (2 * (2 * here - before - after));
        const double time = e->rows[i].state.time + offset * dt;
        fit_add(times, (double)times->count, time);
        fit_add(heights, time, log(here + (after - before) * offset / 4));
    }
}

static void weak_landau(driver_run *run, const tables *out) {
    const deck settings = experiment_deck(run, "drivers/landau_linear", false);
    const double k = 2 * M_PI / settings.length[0];
    const double complex root = landau_root(k, settings.thermal_velocity);
    experiment e;
    line_fit times = {0}, heights = {0};
    if (run_maxwellian(run, &settings, ON_GRID, &e)) fit_peaks(&e, settings.dt, &times, &heights);
    for (size_t i = 0; heights.count && i < e.count; i++) {
        const double time = e.rows[i].state.time;
        TABLE_ADD(out->landau_weak, run->degree, time, mode_size(&e, i),
                  exp(heights.y[0] + cimag(root) * (time - heights.x[0])));
    }
    experiment_free(&e);
    check_rate(run, out->rates, "Landau damping rate", k, cimag(root), fit_slope(&heights),
               DAMPING_AGREEMENT);
    check_rate(run, out->rates, "Landau frequency", k, creal(root), M_PI / fit_slope(&times),
               RATE_AGREEMENT);
}

static double largest_mode(const experiment *e, double from, double to) {
    double largest = 0;
    for (size_t i = 0; i < e->count; i++)
        if (e->rows[i].state.time >= from && e->rows[i].state.time <= to)
            largest = larger(largest, mode_size(e, i));
    return largest;
}

/* Checks strong Landau damping. The wave damps until it traps the resonant particles, grows again,
 * and levels off with most of its energy gone. */
static void strong_landau(driver_run *run, table_writer *out) {
    const deck settings = experiment_deck(run, "drivers/landau_saturation", false);
    experiment e;
    if (run_maxwellian(run, &settings, ON_LATTICE, &e)) {
        for (size_t i = 0; i < e.count; i++)
            TABLE_ADD(out, run->degree, e.rows[i].state.time, mode_size(&e, i));
        const double trough = largest_mode(&e, 12, 18), crest = largest_mode(&e, 30, 50);
        check_at_most(run, e.worst.drift, drift_limit(&settings), "strong Landau drift");
        check_at_most(run, pow(crest / mode_size(&e, 0), 2), SATURATED_OVER_INITIAL,
                      "strong Landau saturated energy over initial");
        check_at_least(run, pow(crest / trough, 2), SATURATED_OVER_TROUGH,
                       "strong Landau saturated energy over trough");
    }
    experiment_free(&e);
}

static void run_degrees(driver_run *run) {
    static const char growth[] = "degree,k,time,amplitude,amplitude_theory";
    const tables out = {
        .rates = driver_table(run, "rates", "case,degree,k,theory,fitted"),
        .two_stream = driver_table(run, "two_stream", growth),
        .filamentation = driver_table(run, "filamentation", growth),
        .landau_weak = driver_table(run, "landau_weak", "degree,time,amplitude,amplitude_theory"),
        .landau_strong = driver_table(run, "landau_strong", "degree,time,amplitude"),
        .gyration = driver_table(run, "gyration", "degree,time,vx,vy,vx_theory,vy_theory"),
        .order = driver_table(run, "order", "degree,dt,amplitude")};
    table_writer *wave = driver_table(run, "vacuum_wave", "time,a,crank_nicolson,continuum");
    check_vacuum_wave(run, wave);
    table_writer_close(wave);
    while (next_degree(run)) {
        if (!can_check(run, PARTS_TO_STEP, "growth, damping, gyration and order")) continue;
        const deck box = experiment_deck(run, "drivers/gyration_box", false);
        check_gyration(run, &box, out.gyration);
        check_order_in_time(run, experiment_deck(run, "drivers/filamentation_linear", false),
                            out.order);
        instabilities(run, &out);
        weak_landau(run, &out);
        strong_landau(run, out.landau_strong);
    }
    table_writer *const opened[] = {out.rates,       out.two_stream,    out.filamentation,
                                    out.landau_weak, out.landau_strong, out.gyration,
                                    out.order};
    for (size_t i = 0; i < COUNT_OF(opened); i++) table_writer_close(opened[i]);
}

const driver physics_driver = {
    .name = "physics",
    .summary = "growth, damping, waves and gyration agree with theory",
    .cost = COST_LONGER,
    .is_long = true,
    .run = run_degrees,
    .report_items = {(const report_item[]){
        {"rates", AS_TABLE,
         "Fitted rates and frequencies beside the roots of the dispersion relations."},
        {"two_stream", AS_FIGURE,
         "Growth of the cold two-stream instability at three wavenumbers."},
        {"filamentation", AS_FIGURE,
         "Growth of the cold filamentation instability at three wavenumbers."},
        {"landau_weak", AS_FIGURE,
         "Weak Landau damping at k = 0.5, with the envelope of linear theory."},
        {"landau_strong", AS_FIGURE, "Strong Landau damping, through trapping to saturation."},
        {"vacuum_wave", AS_FIGURE,
         "An oblique standing wave in vacuum follows the Crank-Nicolson frequency."},
        {"gyration", AS_FIGURE, "A particle in a static oblique magnetic field."},
        {"order", AS_FIGURE, "Change of the final velocities when the step is halved to dt."},
        {0}}}};
