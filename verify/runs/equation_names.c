#include "runs/equation_names.h"

#include "geometry/mesh.h"
#include "io/number.h"
#include "oracles/shapes.h"

#include <math.h>

const equation_name equation_names[EQUATIONS] = {
    {"charge_and_mass", "particles keep their charge and mass", "q and m do not change"},
    {"position", "position", "x moves by dt vbar"},
    {"momentum", "momentum", "the momentum plus q A changes by dt q (D^T vbar - grad phi)"},
    {"continuity", "continuity", "rho changes by -dt div J"},
    {"phi", "scalar potential phi", "phi changes by dt times the mean of psi"},
    {"psi", "scalar potential's rate psi",
     "psi changes by dt kappa^2 times the mean of Laplacian phi + sigma1 rho"},
    {"a", "vector potential A", "A changes by dt times the mean of U"},
    {"u", "vector potential's rate U",
     "U changes by dt kappa^2 (the mean of Laplacian A + sigma2 J)"},
    {"gauge", "Lorenz gauge", "psi / kappa^2 + div A = 0"},
    {"gauss", "Gauss's law", "div E - sigma1 rho = 0"},
    {"particle_energy", "energy of the particles",
     "K changes by the work dt q vbar.Ebar, and by the defect of an inexact quadrature"},
    {"total_energy", "total energy", "K + W changes only by the defect of an inexact quadrature"}};

const char *const field_names[LEVEL_FIELDS] = {"rho", "phi", "psi", "A", "U"};

phrase node_name(const method_settings *method, size_t node) {
    int index[3];
    oc_node_indices(method->n, node, index);
    return phrase_of("node (%d, %d, %d)", index[0], index[1], index[2]);
}

phrase expected_and_actual(double expected, double actual) {
    return phrase_of(": expected %s, got %s", number_format(expected).text,
                     number_format(actual).text);
}

phrase misfit_describe(equation which, const misfit *found, const method_settings *method,
                       const time_level *level) {
    static const char *const values[EQUATIONS][3] = {
        {"q", "m"}, {"x", "y", "z"},    {"vx", "vy", "vz"}, {"rho"},          {"phi"},
        {"psi"},    {"Ax", "Ay", "Az"}, {"Ux", "Uy", "Uz"}, {"the residual"}, {"the residual"},
        {"K"},      {"K + W"}};
    phrase text = phrase_of("%s", values[which][found->component]);
    if (which == EQUATION_MOMENTUM && method->relativistic) text.text[0] = 'u';
    if (which <= EQUATION_MOMENTUM)
        APPEND(text.text, " of particle %.17g", level_number(level, found->item));
    else if (which <= EQUATION_GAUSS)
        APPEND(text.text, " on %s", node_name(method, found->item).text);
    if (which == EQUATION_POSITION && isnan(found->expected))
        APPEND(text.text, ": its velocity gives an orbit of more than %d cells", LONGEST_ORBIT);
    else
        APPEND(text.text, "%s", expected_and_actual(found->expected, found->actual).text);
    return text;
}
