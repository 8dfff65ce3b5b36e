#include "app/compare/rules.h"

#include "io/number.h"
#include "io/text.h"

#include <string.h>

static const column_rule reported = {"measured limit paper ours criterion", RULE_REPORTED, 0, 0,
                                     NULL};

/* The first row that matches holds. No table has a column named "unknown terms". */
static const column_rule rules[] = {
    {"step particle degree trials points", RULE_LABEL, 0, 0, NULL},
    {"*crossing_particles total_crossings *_path_segments", RULE_COUNT, 0.5, 1, NULL},
    {"picard_iterations *_sweeps", RULE_EFFORT, 0.5, 1, NULL},
    {"picard_*_error smallest_caught solver_drift", RULE_EFFORT, 99, 1e-11, NULL},

    {"*_terms", RULE_REPORTED, 0, 0, NULL},

    /* A state's fields, of which some may be zero by symmetry. */
    {"rho", RULE_FIELD, 1e-10, 1e-13, "rho_terms"},
    {"phi", RULE_FIELD, 1e-10, 1e-13, "phi_terms"},
    {"psi", RULE_FIELD, 1e-10, 1e-13, "psi_terms"},
    {"A[xyz]", RULE_FIELD, 1e-10, 1e-13, "A_terms"},
    {"[UE][xyz]", RULE_FIELD, 1e-10, 1e-13, "E_terms"},
    {"B[xyz]", RULE_FIELD, 1e-10, 1e-13, "B_terms"},

    /* A run's tables, in any units. */
    {"gauss_rms gauss_max", RULE_RESIDUAL, 1e-6, 1e-13, "gauss_terms"},
    {"gauge_rms", RULE_RESIDUAL, 1e-6, 1e-13, "gauge_terms"},
    {"mean_rho", RULE_RESIDUAL, 1e-6, 1e-13, "rho_terms"},
    {"rho_mode", RULE_VALUE, 1e-10, 1e-13, "rho_terms"},
    {"E_mode_* theory_E_abs", RULE_VALUE, 1e-10, 1e-13, "E_terms"},
    {"E_over_theory", RULE_RATIO, 1e-10, 0, "theory_E_abs"},
    {"delta_total_energy A_chain_work_defect *_energy_residual *_work_residual", RULE_RESIDUAL,
     1e-6, 1e-13, "total_energy"},
    {"delta_K delta_W particle_work grid_work", RULE_VALUE, 1e-10, 1e-14, "total_energy"},
    {"field_energy kinetic_energy", RULE_SQUARE, 1e-10, 1e-24, "total_energy"},
    {"A_chain_rel_rms", RULE_RESIDUAL, 1e-6, 1e-11, NULL},
    {"A_chain_*", RULE_RESIDUAL, 1e-6, 1e-13, "A_terms"},

    /* The drivers' tables, whose terms are of order 1. */
    {"*_eps", RULE_RESIDUAL, 1e-6, 32, NULL},
    {"*_of_limit", RULE_RESIDUAL, 1e-6, 1, NULL},
    {"*_drift *split_*_rms *split*_residual *_gauss_rms fixed_start_residual midpoint_residual "
     "orbit_residual",
     RULE_RESIDUAL, 1e-6, 1e-13, NULL},
    {"fitted* amplitude* charge_mismatch", RULE_VALUE, 1e-6, 0, NULL},

    {"*_residual", RULE_RESIDUAL, 1e-6, 1e-13, "unknown terms"},
    {"*", RULE_VALUE, 1e-10, 0, NULL}};

const column_rule *rule_for(const char *column, bool beside_verdict) {
    if (beside_verdict && name_matches(column, reported.columns)) return &reported;
    const column_rule *found = rules;
    while (found < rules + COUNT_OF(rules) - 1 && !name_matches(column, found->columns)) found++;
    return found;
}

bool tolerances_add(tolerances *all, const char *text, bool relative, oc_error *error) {
    const char *equals = strrchr(text, '=');
    if (all->count == MAX_OVERRIDES)
        return refuse(error, "expected at most %d tolerances", MAX_OVERRIDES);
    tolerance_override *added = &all->list[all->count++];
    *added = (tolerance_override){
        .text = text, .column_length = equals ? (size_t)(equals - text) : 0, .relative = relative};
    return number_read_real(equals ? equals + 1 : text, 0, 1e300, &added->value, error);
}

const tolerance_override *tolerances_find(tolerances *all, const char *column, bool relative) {
    const tolerance_override *found = NULL;
    for (tolerance_override *o = all->list; o < all->list + all->count; o++) {
        const bool named = o->column_length && o->column_length == strlen(column) &&
                           strncasecmp(o->text, column, o->column_length) == 0;
        o->used = o->used || named || !o->column_length;
        if (o->relative == relative &&
            (named || (!o->column_length && !(found && found->column_length))))
            found = o;
    }
    return found;
}
