#include "app/columns.h"

#include "io/text.h"

#include <string.h>

#define OF_TERMS(kind, rtol, floor, terms) (&(const column_rule){kind, rtol, floor, true, terms})
#define FIELD_OF(terms) OF_TERMS(RULE_FIELD, 1e-10, 1e-13, terms)
#define VALUE_OF(terms) OF_TERMS(RULE_VALUE, 1e-10, 1e-13, terms)
#define RESIDUAL_OF(terms) OF_TERMS(RULE_RESIDUAL, 1e-6, 1e-13, terms)
#define PURE(kind, rtol, floor) (&(const column_rule){kind, rtol, floor, false, NULL})

static const column_rule label = {.kind = RULE_LABEL}, reported = {.kind = RULE_REPORTED},
                         tolerance = {.kind = RULE_EFFORT, .rtol = 99, .floor = 1e-11},
                         fitted = {.kind = RULE_VALUE, .rtol = 1e-6};

/* What is known about each column name: its heading on a page, and its rule for `compare`. A name
 * takes its rule from the first matching row that has one. */
static const struct {
    const char *names;   /* shell patterns, separated by spaces */
    const char *heading; /* of a single name that a page shows */
    const column_rule *rule;
} columns[] = {
    {"degree", "Spline degree", &label},
    {"trials", "Random trials", &label},
    {"problems", "Random problems", NULL},
    {"set_problems", "Problems of set kinds", &reported}, /* later releases add kinds */
    {"nx", "Nodes along x", NULL},
    {"ny", "Nodes along y", NULL},
    {"nz", "Nodes along z", NULL},
    {"kappa", "Speed of light", NULL},
    {"case", "Case", NULL},
    {"solver", "Solver", NULL},
    {"dt", "Time step", NULL},
    {"tolerance", "Tolerance", NULL},
    {"k", "Wavenumber", NULL},
    {"c", "Speed of light", NULL},
    {"check", "Check", NULL},
    {"measured", "Measured", NULL},
    {"relation", "Must be", NULL},
    {"limit", "Limit", NULL},
    {"verdict", "Verdict", NULL},
    {"reason", "Reason", NULL},
    {"claim", "Claim", NULL},
    {"paper", "The paper says", NULL},
    {"ours", "We find", NULL},
    {"criterion", "Criterion", NULL},
    {"crossing", "Cells past the knot", NULL},
    {"unsplit_residual", "Our residual, unsplit", NULL},
    {"split_residual", "Our residual, split", NULL},
    {"paper_unsplit", "The paper's, unsplit", NULL},
    {"paper_split", "The paper's, split", NULL},
    {"fitted_slope", "Fitted slope", NULL},
    {"chain_rule_eps", "Chain rule", NULL},
    {"closed_weights_eps", "Weights against Appendix A", NULL},
    {"closed_gradient_eps", "Gradient against Appendix B", NULL},
    {"entries_of_d_eps", "Each entry of D against its definition", NULL},
    {"orbit_sum_eps", "An orbit's weights sum to 1", NULL},
    {"segment_sum_eps", "A segment's weights sum to its length", NULL},
    {"segments_add_up_eps", "Segments add up to the orbit", NULL},
    {"not_negative_eps", "No weight is negative", NULL},
    {"first_moment_eps", "Weights centre on the midpoint", NULL},
    {"constant_gather_eps", "A constant field is gathered as itself", NULL},
    {"gradient_sum_eps", "Gradients sum to 0", NULL},
    {"linear_gather_eps", "A linear field is gathered at the midpoint", NULL},
    {"linear_gradient_eps", "A linear field has its own gradient", NULL},
    {"orbits_add_up_eps", "Deposits add up", NULL},
    {"each_eps", "Power of each particle", NULL},
    {"total_eps", "Total power", NULL},
    {"each_unsplit_eps", "Power of each particle, unsplit", NULL},
    {"total_unsplit_eps", "Total power, unsplit", NULL},
    {"magnetic_work_eps", "Work of the magnetic force", NULL},
    {"gauge_eps", "Gauge residual stays zero", NULL},
    {"gauss_eps", "Gauss residual stays zero", NULL},
    {"balance_eps", "Balance of the field's energy", NULL},
    {"continuity_eps", "Continuity", NULL},
    {"mean_field_eps", "A net current drives a uniform field", NULL},
    {"div_b_eps", "Divergence of B", NULL},
    {"gauge_oscillator_eps", "Gauge residual oscillates freely", NULL},
    {"gauss_oscillator_eps", "Gauss residual oscillates freely", NULL},
    {"invariant_eps", "The oscillation keeps its size", NULL},
    {"reported_eps", "Reported residuals are the true ones", NULL},
    {"faraday_eps", "Faraday's law", NULL},
    {"ampere_eps", "Ampère's law", NULL},
    {"rational_unity_eps", "Partition of unity, in exact arithmetic", NULL},
    {"rational_chain_rule_eps", "Chain rule, in exact arithmetic", NULL},
    {"rational_power_eps", "Power identity, in exact arithmetic", NULL},
    {"deposit_eps", "Deposit against exact weights", NULL},
    {"gather_eps", "Gather against exact weights", NULL},
    {"gradient_eps", "Gradient against exact integrals", NULL},
    {"interpolation_eps", "Interpolation against exact splines", NULL},
    {"batch_deposit_eps", "Deposit against the other kernel", NULL},
    {"batch_gather_eps", "Gather against the other kernel", NULL},
    {"batch_push_eps", "Push against the other kernel", NULL},
    {"kernel", "Kernel", NULL},
    {"dimensions", "Dimensions", NULL},
    {"precision", "Precision", NULL},
    {"scheme", "Scheme found", NULL},
    {"out_of_plane", "Rule out of the plane", NULL},
    {"staggered_axes", "Interpolation along staggered axes", NULL},
    {"worst_eps", "Largest error, in epsilons", NULL},
    {"decided_by", "Decided by", NULL},
    {"axis", "Axis", NULL},
    {"sweeps", "Sweeps taken", NULL},
    {"current_alone", "Sweeps for the current alone", NULL},
    {"velocities_alone", "Sweeps for the velocities alone", NULL},
    {"start_of_limit", "The initial state", NULL},
    {"solved_of_limit", "The step is solved", NULL},
    {"charge_and_mass_of_limit", "Particles keep charge and mass", NULL},
    {"position_of_limit", "Position", NULL},
    {"momentum_of_limit", "Momentum", NULL},
    {"current_of_limit", "Current", NULL},
    {"continuity_of_limit", "Continuity", NULL},
    {"phi_of_limit", "Scalar potential φ", NULL},
    {"psi_of_limit", "Its rate of change ψ", NULL},
    {"a_of_limit", "Vector potential A", NULL},
    {"u_of_limit", "Its rate of change U", NULL},
    {"gauge_of_limit", "Lorenz gauge", NULL},
    {"gauss_of_limit", "Gauss's law", NULL},
    {"particle_energy_of_limit", "Energy of the particles", NULL},
    {"total_energy_of_limit", "Total energy", NULL},
    {"e_and_b_of_limit", "E and B follow from the potentials", NULL},
    {"level_report_of_limit", "Diagnostics of the time level", NULL},
    {"step_report_of_limit", "Diagnostics of the step", NULL},
    {"laws_of_limit", "The run's own test of its laws", NULL},
    {"carried_of_limit", "Cell numbers and sorted order", NULL},
    {"symmetry", "Symmetry", NULL},
    {"particles", "Particles", NULL},
    {"chunks", "Most tasks for threads", NULL},
    {"error_eps", "Error, in epsilons", NULL},
    {"split_drift", "Energy drift, split", NULL},
    {"split_field_residual", "Field's energy balance, split", NULL},
    {"split_particle_residual", "Particles' energy balance, split", NULL},
    {"split_total_residual", "Total energy balance, split", NULL},
    {"unsplit_drift", "Energy drift, unsplit", NULL},
    {"unsplit_field_residual", "Field's energy balance, unsplit", NULL},
    {"unsplit_particle_residual", "Particles' energy balance, unsplit", NULL},
    {"unsplit_total_residual", "Total energy balance, unsplit", NULL},
    {"charge_mismatch", "Charge mismatch", &fitted},
    {"gauss_rms", "Gauss residual", RESIDUAL_OF("gauss_terms")},
    {"gauge_rms", "Gauge residual", RESIDUAL_OF("gauge_terms")},
    {"projected_drift", "Energy drift, modes dropped", NULL},
    {"projected_gauss_rms", "Gauss residual, modes dropped", NULL},
    {"literal_drift", "Energy drift, modes kept", NULL},
    {"literal_gauss_rms", "Gauss residual, modes kept", NULL},
    {"solver_drift", "Energy drift", &tolerance},
    {"mean_sweeps", "Field solves a step", NULL},
    {"gathers_in_sweeps", "Gathers of each particle in a field solve", NULL},
    {"theory", "Theory", NULL},
    {"fitted", "Fitted", NULL},
    {"u_over_c", "Size of u / c", NULL},
    {"work_eps", "Error of the work", NULL},
    {"energy_eps", "Error of the kinetic energy", NULL},
    {"mean_of_velocities_eps", "Error with the plain mean velocity", NULL},
    {"mean_gamma", "Mean γ", NULL},
    {"amplitude", "Difference", NULL},
    {"quantity", "Quantity", NULL},
    {"smallest_caught", "Smallest relative error caught", &tolerance},
    {"equation", "Equation", NULL},
    {"says", "What it says", NULL},
    {"error_of_limit", "Error over its limit", NULL},
    {"furthest_off", "The value furthest off", NULL},
    /* Labels, counts and effort. */
    {"step particle points", NULL, &label},
    {"*crossing_particles total_crossings *_path_segments", NULL, PURE(RULE_COUNT, 0.5, 1)},
    {"picard_iterations", NULL, PURE(RULE_EFFORT, 0.5, 1)},
    /* The drivers' problems are fixed, and compilers and kernels move these means by under 0.1%. */
    {"*_sweeps", NULL, PURE(RULE_COUNT, 0.01, 0)},
    {"picard_*_error", NULL, &tolerance},
    {"*_terms", NULL, &reported},
    /* A state's fields, of which some may be zero by symmetry. */
    {"rho", NULL, FIELD_OF("rho_terms")},
    {"phi", NULL, FIELD_OF("phi_terms")},
    {"psi", NULL, FIELD_OF("psi_terms")},
    {"A[xyz]", NULL, FIELD_OF("A_terms")},
    {"[UE][xyz]", NULL, FIELD_OF("E_terms")},
    {"B[xyz]", NULL, FIELD_OF("B_terms")},
    /* A run's tables, in any units. */
    {"gauss_max", NULL, RESIDUAL_OF("gauss_terms")},
    {"mean_rho", NULL, RESIDUAL_OF("rho_terms")},
    {"rho_mode", NULL, VALUE_OF("rho_terms")},
    {"E_mode_* theory_E_abs", NULL, VALUE_OF("E_terms")},
    {"E_over_theory", NULL, OF_TERMS(RULE_RATIO, 1e-10, 0, "theory_E_abs")},
    {"delta_total_energy A_chain_work_defect *_energy_residual *_work_residual", NULL,
     RESIDUAL_OF("total_energy")},
    {"delta_K delta_W particle_work grid_work", NULL,
     OF_TERMS(RULE_VALUE, 1e-10, 1e-14, "total_energy")},
    {"field_energy kinetic_energy", NULL, OF_TERMS(RULE_SQUARE, 1e-10, 1e-24, "total_energy")},
    {"A_chain_rel_rms", NULL, PURE(RULE_RESIDUAL, 1e-6, 1e-11)},
    {"A_chain_*", NULL, RESIDUAL_OF("A_terms")},
    /* The drivers' tables, whose terms are of order 1. */
    {"*_eps", NULL, PURE(RULE_RESIDUAL, 1e-6, 32)},
    {"*_of_limit", NULL, PURE(RULE_RESIDUAL, 1e-6, 1)},
    {"*_drift *split_*_rms *split*_residual *_gauss_rms fixed_start_residual midpoint_residual "
     "orbit_residual",
     NULL, PURE(RULE_RESIDUAL, 1e-6, 1e-13)},
    {"fitted* amplitude*", NULL, &fitted},
    /* Other programs' tables. */
    {"*_residual", NULL, RESIDUAL_OF(NULL)}};

const column_rule *rule_for(const char *column, bool beside_verdict) {
    static const column_rule any_value = {.kind = RULE_VALUE, .rtol = 1e-10};
    if (beside_verdict && name_matches(column, "measured limit paper ours criterion"))
        return &reported;
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        if (columns[i].rule && name_matches(column, columns[i].names)) return columns[i].rule;
    return &any_value;
}

const char *heading_of(const char *column) {
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        if (strcmp(columns[i].names, column) == 0) return columns[i].heading;
    return NULL;
}
