/* What a run says of itself: its laws, and the state that the solver carries. */
#include "decks/deck_file.h"
#include "decks/laws.h"
#include "decks/simulation.h"
#include "harness/judge/carried.h"
#include "method/state.h"
#include "testing.h"

static simulation sim;
static law_watch watch;

static int take_a_step(void **state) {
    (void)state;
    deck settings;
    time_level start;
    oc_error error = {0};
    assert_true(deck_load_shipped("drivers/warm_small", &settings, &error));
    settings.tolerance = 1e-11;
    const method_settings method = deck_method(&settings);
    const tested_code tested = tested_code_of(oc_kernel_find("fast"), 1);
    assert_true(
        initial_level(&settings, &start, &error) &&
        simulation_start(&sim, &settings, &tested, (run_overrides){.start = &start}, &error) &&
        laws_begin(&watch, &sim, &method, &start, &error) && simulation_step(&sim, &error));
    level_free(&start);
    return 0;
}

static int finish(void **state) {
    (void)state;
    simulation_free(&sim);
    return 0;
}

/* A bit for each law that these reports break. */
static int broken_by(oc_state_report state, oc_step_report step) {
    law_watch copy = watch;
    simulation reporting = sim;
    reporting.state = &state;
    reporting.step = &step;
    copy.sim = &reporting;
    assert_true(laws_note_step(&copy, true, NULL));
    return copy.of[LAW_ENERGY].broken | copy.of[LAW_GAUSS].broken << 1 |
           copy.of[LAW_GAUGE].broken << 2;
}

TEST(each_law_sees_its_own_error) {
    const double energy = sim.state->total_energy, errors[] = {1e-11, NAN};
    assert_int_equal(broken_by(*sim.state, *sim.step), 0);
    for (size_t i = 0; i < LENGTH(errors); i++) {
        oc_state_report gauss = *sim.state, gauge = *sim.state;
        oc_step_report fields = *sim.step, particles = *sim.step;
        gauss.gauss_rms = gauge.gauge_rms = errors[i];
        fields.delta_field += errors[i] * energy;
        particles.delta_kinetic += 100 * errors[i] * energy; /* the tolerance explains less */
        assert_int_equal(broken_by(*sim.state, fields), 1);
        assert_int_equal(broken_by(*sim.state, particles), 1);
        assert_int_equal(broken_by(gauss, *sim.step), 2);
        assert_int_equal(broken_by(gauge, *sim.step) & 6, 4);
    }
}

TEST(no_report_widens_a_limit) {
    oc_state_report boasting = *sim.state;
    oc_step_report step = *sim.step;
    step.delta_kinetic += 1e-9 * boasting.total_energy;
    boasting.gauss_rms = boasting.gauge_rms = 1e-11;
    step.current_slack = step.velocity_slack = boasting.a_rms = boasting.e_terms_rms = 1e30;
    boasting.field_energy = boasting.kinetic_energy = boasting.total_energy = 1e30;
    step.max_segments = 1000000000;
    assert_int_equal(broken_by(boasting, step), 7);
}

/* The reports stay those of the sound step, and only the particles and fields are spoilt. */
TEST(an_error_that_is_not_reported_is_found) {
    oc_mode *mode = &sim.solver->fields->now[1];
    const oc_mode sound = *mode;
    mode->rho += 1e-10;
    assert_int_equal(broken_by(*sim.state, *sim.step), 2);
    *mode = sound;
    mode->psi += 1e-10;
    assert_int_equal(broken_by(*sim.state, *sim.step), 4);
    *mode = sound;
    for (size_t i = 0; i < sim.particle_count; i++) sim.solver->particles.v[0][i] *= 1 + 1e-9;
    assert_int_equal(broken_by(*sim.state, *sim.step), 1);
}

TEST(no_law_is_held_past_the_ceiling) {
    assert_true(laws_note_step(&watch, true, NULL));
    for (law which = 0; which < LAWS; which++) {
        watch.largest_error[which] = 1;
        watch.largest_error[which] = 0.9e-8 / law_drift(&watch, which);
        assert_contains(law_verdict(&watch, which).text, "held at every step");
        watch.largest_error[which] *= 2;
        assert_contains(law_verdict(&watch, which).text,
                        which == LAW_ENERGY ? "drifted by 1.8e-08, which picard_tol = 1e-11 allows"
                                            : "drifted by 1.8e-08 of its terms, which rounding");
    }
}

TEST(a_wrong_cell_order_or_padding_is_named) {
    oc_particles *p = &sim.solver->particles;
    assert_string_equal(carried_state_fault(sim.solver).text, "");
    p->v[1][p->count + 1] = 1;
    assert_contains(carried_state_fault(sim.solver).text, "padding");
    for (int a = 0; a < 3; a++) p->x[a][100] = 0;
    assert_contains(carried_state_fault(sim.solver).text, "; expected 0");
    p->cell[100] = 0;
    assert_contains(carried_state_fault(sim.solver).text, "out of order");
    p->x[2][7] = -1;
    assert_contains(carried_state_fault(sim.solver).text, "not wrapped");
}

#define STEPPED(name) cmocka_unit_test_setup_teardown(name, take_a_step, finish)
RUN_TESTS(STEPPED(each_law_sees_its_own_error), STEPPED(no_report_widens_a_limit),
          STEPPED(an_error_that_is_not_reported_is_found), STEPPED(no_law_is_held_past_the_ceiling),
          STEPPED(a_wrong_cell_order_or_padding_is_named))
