#include "harness/judge/equation_names.h"

#include "io/number.h"
#include "oracles/nodes.h"
#include "oracles/shapes.h"

#include <math.h>
#include <string.h>

const equation_name equation_names[EQUATIONS] = {
    {"charge_and_mass", "particles keep their charge and mass", "q and m do not change"},
    {"position", "position", "x moves by dt vbar"},
    {"momentum", "momentum", "the momentum plus q A changes by dt q (D^T vbar - grad phi)"},
    {"current", "current", "the fields receive the J that the orbits deposit"},
    {"continuity", "continuity", "rho changes by -dt div J"},
    {"phi", "scalar potential phi", "phi changes by dt times the mean of psi"},
    {"psi", "scalar potential's rate psi",
     "psi changes by dt c^2 times the mean of Laplacian phi + rho / eps0"},
    {"a", "vector potential A", "A changes by dt times the mean of U"},
    {"u", "vector potential's rate U", "U changes by dt c^2 (the mean of Laplacian A + mu0 J)"},
    {"gauge", "Lorenz gauge", "psi / c^2 + div A = 0"},
    {"gauss", "Gauss's law", "div E - rho / eps0 = 0"},
    {"particle_energy", "energy of the particles",
     "K changes by the work dt q vbar.Ebar, and by the defect of an inexact quadrature"},
    {"total_energy", "total energy", "K + W changes only by the defect of an inexact quadrature"}};

const char *const field_names[LEVEL_FIELDS] = {"rho", "phi", "psi", "A", "U"};

fixed_string node_name(const method_settings *method, size_t node) {
    int index[3];
    node_indices(method->n, node, index);
    return formatted("node (%d, %d, %d)", index[0], index[1], index[2]);
}

fixed_string expected_and_actual(double expected, double actual) {
    return formatted(": expected %s, got %s", number_format(expected).text,
                     number_format(actual).text);
}

fixed_string residual_describe(equation which, const equation_residual *found,
                               const method_settings *method, const time_level *level) {
    static const char *const values[EQUATIONS][3] = {
        {"q", "m"},       {"x", "y", "z"}, {"vx", "vy", "vz"}, {"Jx", "Jy", "Jz"}, {"rho"},
        {"phi"},          {"psi"},         {"Ax", "Ay", "Az"}, {"Ux", "Uy", "Uz"}, {"the residual"},
        {"the residual"}, {"K"},           {"K + W"}};
    fixed_string text = formatted("%s", values[which][found->component]);
    if (which == EQUATION_MOMENTUM && method->relativistic) text.text[0] = 'u';
    if (which <= EQUATION_MOMENTUM)
        APPEND(text.text, " of particle " PARTICLE_NUMBER, level_number(level, found->item));
    else if (which <= EQUATION_GAUSS)
        APPEND(text.text, " on %s", node_name(method, found->item).text);
    if (which == EQUATION_POSITION && isnan(found->expected))
        APPEND(text.text, ": its velocity gives an orbit of more than %d cells", LONGEST_ORBIT);
    else
        APPEND(text.text, "%s", expected_and_actual(found->expected, found->actual).text);
    return text;
}

fixed_string start_describe(const equation_residual *found, const method_settings *method) {
    return formatted("%s on %s%s",
                     found->component == LEVEL_PHI ? "Poisson's equation for phi"
                                                   : field_names[found->component],
                     node_name(method, found->item).text,
                     expected_and_actual(found->expected, found->actual).text);
}

/* The name of each term in a message. Terms that have none are only measured, and never blamed. */
static const char *const term_words[TERMS] = {
    [TERM_MOTION] = "the motion dt vbar",
    [TERM_GRAD_PHI] = "the electric force -grad phi",
    [TERM_ELECTRIC] = "the whole electric force -grad phi - U",
    [TERM_MAGNETIC] = "the magnetic force (D^T - D) vbar",
    [TERM_ORBIT_GRADIENT] = "the magnetic force's term D^T vbar",
    [TERM_A_CHANGE] = "the change of A",
    [TERM_KICK] = "q/m, and so the whole kick,",
    [TERM_PSI] = "the mean of psi",
    [TERM_U] = "the mean of U",
    [TERM_CURRENT] = "the current"};

/* Writes the factor 1 + excess, to the digits that the step can tell. */
static fixed_string factor_words(double excess, double least_seen) {
    if (fabs(excess) < 1e-3) return formatted("1 %c %.3g", excess < 0 ? '-' : '+', fabs(excess));
    return formatted("%.4g", fabs(1 + excess) <= least_seen ? 0 : 1 + excess);
}

static fixed_string describe_factors(const term_fit fits[3], const equation_residual *m) {
    const double common = term_factor(fits) - 1;
    fixed_string each = {""};
    bool alike = true;
    for (int l = 0; l < 3; l++) {
        const double least_seen = term_least_seen(&fits[l], 1, m), excess = fits[l].excess;
        alike = alike && fabs(excess - common) <= least_seen * fmax(1, fabs(1 + common));
        if (fabs(excess) > least_seen)
            APPEND(each.text, "%s%s along %c", *each.text ? ", " : "",
                   factor_words(excess, least_seen).text, "xyz"[l]);
    }
    return alike || !*each.text ? factor_words(common, term_least_seen(fits, 3, m)) : each;
}

fixed_string culprit_describe(equation which, const step_findings *found) {
    const equation holder = which == EQUATION_CURRENT ? EQUATION_U : which;
    const equation_residual *m = &found->equations[holder];
    fixed_string text = {""};
    for (term_name t = 0; t < TERMS; t++) {
        if (equation_of(t) != holder || !term_words[t] || !term_explains(found->terms[t], m))
            continue;
        const fixed_string factors = describe_factors(found->terms[t], m);
        APPEND(text.text, "%s%s is multiplied by %s",
               *text.text ? "; or if " : "\nthe error is explained if ", term_words[t],
               factors.text);
        if (t == TERM_MAGNETIC && !strcmp(factors.text, "0"))
            APPEND(text.text, ", as when the push takes D vbar for D^T vbar");
    }
    return text;
}
