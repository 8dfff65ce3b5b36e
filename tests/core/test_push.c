#include "method/push.h"
#include "testing.h"

/* q/m = -2, dt = 1/2, spacing 1/2. Along x the kick is -2 (1/2 (2 x 3 - 1) - (4 - 2)) = -1. */
static void push_one(const oc_push_loops *loops) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{4, 4, 4}, {2, 2, 2}};
    settings.threads = 1;
    oc_scheme scheme;
    oc_scheme_init(&scheme, settings.mesh.n, 1, true, 2);
    oc_particles p;
    assert_true(oc_particles_init(&p, &settings, &scheme,
                                  &(oc_particle){{0.75, 0.25, 0.25}, {3, 0, 0}, -4, 2}, 1));
    oc_block b = {.particles = &p, .scheme = &scheme, .dt = 0.5, .per_spacing = {2, 2, 2}};
    b.orbits = (oc_orbits){1,
                           {p.x[0], p.x[1], p.x[2]},
                           {b.shift[0], b.shift[1], b.shift[2]},
                           {p.vbar[0], p.vbar[1], p.vbar[2]},
                           p.q};
    b.gathered = (oc_gathered){{{1}}, {{3}}, {{2}}, {{4}}, {{1}}, {{0.5}}};
    p.vbar[0][0] = 3;
    oc_tally tally = {0};
    loops->push(&b, &tally);
    assert_near(p.vbar[0][0], 2.5, 0);
    assert_near(oc_sum_value(tally.sum[OC_SUM_V_CHANGE2]), 1, 0);
    loops->form_orbits(&b, &tally);
    assert_near(tally.longest_shift, 2.5, 0);
    loops->accept(&b, &tally);
    assert_near(p.v[0][0], 2, 0);
    assert_near(p.x[0][0], 2, 0); /* 3.5 + 2.5, wrapped */
    assert_int_equal(tally.crossings, 2);
    assert_near(oc_sum_value(tally.sum[OC_SUM_KINETIC]), 4, 0);
    assert_near(oc_sum_value(tally.sum[OC_SUM_WORK]), 10, 0);       /* dt q vbar (-1 - 1) */
    assert_near(tally.chain_max_norm, 1, 0);                        /* 2 - (0.5 + 0.5) */
    assert_near(oc_sum_value(tally.sum[OC_SUM_CHAIN_WORK]), 10, 0); /* -q vbar R_A */
    p.vbar[1][0] = NAN;
    loops->form_orbits(&b, &tally);
    assert_true(isnan(tally.longest_shift));
    oc_particles_free(&p);
}

TEST(one_particle_by_hand_at_every_level) {
    FOR_EACH_KERNEL (kernel) push_one(kernel->push);
}

/* At degree 2 the knots are at -0.5, 0.5, ..., and one ulp below 0.5, x + 0.5 rounds up to 1. */
static uint32_t cell_after_move(const oc_push_loops *loops, double start, double shift) {
    oc_settings settings = oc_settings_default();
    oc_scheme scheme;
    oc_scheme_init(&scheme, (int[]){4, 1, 1}, 2, true, 4);
    oc_particles p;
    assert_true(oc_particles_init(&p, &settings, &scheme, &(oc_particle){.m = 1}, 1));
    p.x[0][0] = start;
    oc_particles_locate(&p, &scheme, 0);
    oc_block b = {.particles = &p, .scheme = &scheme, .shift = {{shift}}};
    b.orbits = (oc_orbits){1,
                           {p.x[0], p.x[1], p.x[2]},
                           {b.shift[0], b.shift[1], b.shift[2]},
                           {p.vbar[0], p.vbar[1], p.vbar[2]},
                           p.q};
    loops->accept(&b, &(oc_tally){0});
    const uint32_t cell = p.cell[0];
    oc_particles_free(&p);
    return cell;
}

TEST(a_move_from_or_to_one_ulp_below_a_knot_changes_the_cell) {
    const double below = nextafter(0.5, 0);
    FOR_EACH_KERNEL (kernel) {
        assert_int_equal(cell_after_move(kernel->push, below, 0.25), 1);
        assert_int_equal(cell_after_move(kernel->push, 0.75, below - 0.75), 0);
    }
}

TEST(the_reference_shares_no_push_with_the_others) {
    FOR_EACH_KERNEL (kernel)
        assert_true((kernel->push == &oc_push_reference) == (kernel == &oc_kernel_reference));
}

RUN_TESTS(T(one_particle_by_hand_at_every_level), T(the_reference_shares_no_push_with_the_others),
          T(a_move_from_or_to_one_ulp_below_a_knot_changes_the_cell))
