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
    const subject tested = subject_of(oc_kernel_find("fast"), 1);
    assert_true(initial_level(&settings, &start, &error) &&
                simulation_start(&sim, &settings, &tested, (swaps){.start = &start}, &error) &&
                laws_begin(&watch, &method, &start, sim.state, &error) &&
                simulation_step(&sim, &error));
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
    laws_note_step(&copy, &state, &step);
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
RUN_TESTS(STEPPED(each_law_sees_its_own_error), STEPPED(a_wrong_cell_order_or_padding_is_named))
