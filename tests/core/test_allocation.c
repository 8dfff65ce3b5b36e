/* Replaces the C library's allocator, to count our own calls and everyone's bytes, and to make one
 * call fail. */
#include "decks/deck_file.h"
#include "decks/simulation.h"
#include "testing.h"

#include <malloc.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */
void *__libc_malloc(size_t size), *__libc_calloc(size_t count, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
extern char __executable_start, etext;

static _Atomic long calls, countdown;
static _Atomic size_t bytes;

/* FFTW ends the program when it gets no memory, so only our own calls are refused. */
static bool grant(size_t size, const char *caller) {
    bytes += size;
    if (caller < &__executable_start || caller > &etext) return true;
    calls++;
    return --countdown != 0;
}

#define GRANT(size) grant(size, __builtin_return_address(0))

void *malloc(size_t size) {
    return GRANT(size) ? __libc_malloc(size) : NULL;
}

void *calloc(size_t count, size_t size) {
    return GRANT(count * size) ? __libc_calloc(count, size) : NULL;
}

void *aligned_alloc(size_t alignment, size_t size) {
    return GRANT(size) ? __libc_memalign(alignment, size) : NULL;
}

void *memalign(size_t alignment, size_t size) {
    return GRANT(size) ? __libc_memalign(alignment, size) : NULL;
}
/* NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name) */

static bool start(simulation *sim, const char *name, deck_overrides sets, int threads,
                  oc_error *error) {
    const tested_code tested = tested_code_of(oc_kernel_find("fast"), threads);
    deck settings;
    *sim = (simulation){0};
    return deck_load(name, sets, &settings, error) &&
           simulation_start(sim, &settings, &tested, NO_OVERRIDES, error);
}

TEST(a_step_allocates_nothing) {
    const char *const sets[][4] = {{"particles_per_cell=2", "nx=16", "ny=16", "nz=16"},
                                   {"particles_per_cell=1", "nx=32", "ny=32", "nz=32"},
                                   {"particles_per_cell=1", "nx=100", "ny=40", "nz=1"},
                                   {"solver=robust", "nx=9", "ny=5", "nz=7"},
                                   {"split_orbit_at_knots=no", "nx=13", "ny=1", "nz=1"}};
    for (size_t i = 0; i < 2 * LENGTH(sets); i++) {
        simulation sim;
        oc_error error = {0};
        assert_true(
            start(&sim, "warm_3d", (deck_overrides){sets[i / 2], 4}, 1 + (int)(i % 2), &error));
        const long before = calls;
        assert_true(simulation_step(&sim, &error));
        assert_int_equal(calls, before);
        simulation_free(&sim);
    }
}

TEST(the_papers_run_takes_under_300_bytes_a_particle) {
    simulation sim;
    oc_error error = {0};
    bytes = 0;
    assert_true(start(&sim, "two_stream_paper", (deck_overrides){0}, 1, &error));
    deck settings;
    assert_true(deck_load_shipped("two_stream_paper", &settings, &error));
    const oc_settings solver = deck_solver_settings(&settings);
    const size_t list = sim.particle_count * sizeof(oc_particle);
    assert_near(oc_solver_bytes(&solver, sim.particle_count) / (double)(bytes - list), 1.1, 0.1);
    assert_in_range(bytes, 100 * sim.particle_count, 300 * sim.particle_count);
    simulation_free(&sim);
}

/* Unlike `bytes`, this leaves out what FFTW's planner has given back. */
static double bytes_held(void) {
    const struct mallinfo2 heap = mallinfo2();
    return (double)(heap.uordblks + heap.hblkhd);
}

TEST(the_estimate_holds_for_a_mesh_with_no_plasma) {
    oc_settings settings = oc_settings_default();
    settings.mesh = (oc_mesh){{64, 48, 40}, {1, 1, 1}};
    oc_solver *solver;
    const double before = bytes_held();
    assert_int_equal(oc_solver_create(&settings, &(oc_particle){.m = 1}, 1, &solver, NULL), OC_OK);
    assert_near(oc_solver_bytes(&settings, 1) / (bytes_held() - before), 1.1, 0.1);
    oc_solver_free(solver);
}

TEST(each_allocation_that_fails_is_an_error) {
    write_text("p.csv", "x,y,z,vx,vy,vz,q,m\n0,0,0,0,0,0,1,1\n");
    const char *const decks[] = {
        "landau_weak", write_text("p.deck", "test_case=particles\nparticle_file=p.csv\n")};
    for (size_t d = 0; d < LENGTH(decks); d++) {
        long which = 0;
        for (bool started = false; !started;) {
            simulation sim;
            oc_error error = {0};
            countdown = ++which;
            started = start(&sim, decks[d], (deck_overrides){0}, 1, &error);
            const bool refused = countdown <= 0;
            countdown = 0;
            assert_int_equal(error.status, refused ? OC_NO_MEMORY : OC_OK);
            simulation_free(&sim);
        }
        assert_true(which > 20);
    }
}

RUN_TESTS(T(the_estimate_holds_for_a_mesh_with_no_plasma), T(a_step_allocates_nothing),
          T(the_papers_run_takes_under_300_bytes_a_particle),
          T(each_allocation_that_fails_is_an_error))
