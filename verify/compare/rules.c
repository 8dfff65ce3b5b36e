#include "compare/rules.h"

#include "io/number.h"
#include "io/text.h"

#include <fnmatch.h>
#include <string.h>

/* The first row that matches holds. */
static const column_rule rules[] = {
    {"step particle degree trials points", RULE_VALUE, 0, 0, NULL, false},
    {"measured ours *_of_limit", RULE_REPORTED, 0, 0, NULL, false},
    {"picard_iterations *_sweeps *_path_segments crossing_particles total_crossings",
     RULE_STATISTIC, 0.5, 1, NULL, false},
    {"picard_*_error smallest_caught solver_drift", RULE_STATISTIC, 99, 1e-11, NULL, false},
    {"*_eps", RULE_RESIDUAL, 1e-6, 32, NULL, false},
    {"A_chain_rel_rms", RULE_RESIDUAL, 1e-6, 1e-11, NULL, false},
    {"delta_total_energy A_chain_work_defect *_energy_residual *_work_residual", RULE_RESIDUAL,
     1e-6, 1e-13, NULL, true},
    {"*_residual *_drift *_rms gauss_max A_chain_* mean_rho", RULE_RESIDUAL, 1e-6, 1e-13, NULL,
     false},
    {"delta_K delta_W particle_work grid_work", RULE_VALUE, 1e-10, 1e-14, NULL, true},
    {"field_energy kinetic_energy", RULE_VALUE, 1e-10, 1e-24, NULL, true},
    /* These are what is left of charges of order 1, and share the noise of Gauss's law. */
    {"E_mode_re E_mode_im E_mode_abs theory_E_abs", RULE_VALUE, 1e-10, 1e-13, "E_mode_abs", false},
    {"rho_mode", RULE_VALUE, 1e-10, 1e-13, NULL, false},
    {"x y z", RULE_VALUE, 1e-10, 0, "x y z", false},
    {"vx vy vz", RULE_VALUE, 1e-10, 0, "vx vy vz", false},
    {"fitted* amplitude* charge_mismatch", RULE_VALUE, 1e-6, 0, NULL, false},
    {"*", RULE_VALUE, 1e-10, 0, NULL, false}};

bool name_matches(const char *name, const char *patterns) {
    while (*patterns)
        if (fnmatch(text_take_word(&patterns).text, name, FNM_CASEFOLD) == 0) return true;
    return false;
}

const column_rule *rule_for(const char *column) {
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
