/* A deck: the settings of one run. deck_keys.c gives each member's key, default and meaning. */
#ifndef DECK_H
#define DECK_H

#include "io/files.h"
#include "oracles/level.h"

typedef enum {
    CASE_TWO_STREAM,
    CASE_LANDAU,
    CASE_WEIBEL,
    CASE_WARM,
    CASE_DRIFTING,
    CASE_ION_ACOUSTIC,
    CASE_PARTICLES,
    CASE_STATE
} test_case_choice;

typedef enum { SOLVER_PICARD, SOLVER_ROBUST } solver_choice;

/* What is done with the Nyquist modes. The solver offers the first two ways. NYQUIST_ZERO describes
 * other codes, for `audit`. */
typedef enum {
    NYQUIST_PROJECT = OC_NYQUIST_PROJECT,
    NYQUIST_LITERAL = OC_NYQUIST_LITERAL,
    NYQUIST_ZERO
} nyquist_choice;

/* Which particles go into the sample of a large run. */
typedef enum { SAMPLE_STRIDE, SAMPLE_AUTHORS } sample_choice;

typedef struct {
    int test_case; /* a test_case_choice */
    long n[3];
    double length[3];
    double node0[3]; /* the position of node 0; NaN stands for -length / 2 */
    long n_steps;
    double dt;
    long per_cell, degree, gauss_points;
    bool split, relativistic;
    double tolerance;
    long max_sweeps;
    bool consistency_sweep, run_unit_tests;
    double c, eps0, mu0;
    double n0, v0, perturbation;
    long mode;
    double phase, landau_alpha, thermal_velocity, theory_omega, theory_gamma;
    long seed;
    int nyquist; /* a nyquist_choice */
    int solver;  /* a solver_choice */
    long state_every;
    file_path particle_file, state_folder, output_prefix;
    int sample;             /* a sample_choice */
    file_path path;         /* the file that the deck was read from */
    bool overridden;        /* --set has changed some key */
    bool degree_overridden; /* --set has changed the degree */
    bool file_is_blank;     /* the file sets no key */
} deck;

/* Sets mu0 from c^2 eps0 mu0 = 1. */
void deck_derive_mu0(deck *settings);

/* The deck's settings in the form that the oracles take. */
method_settings deck_method(const deck *settings);

/* The deck's settings in the form that the solver takes, with the default kernel and all cores. */
oc_settings deck_solver_settings(const deck *settings);

#endif
