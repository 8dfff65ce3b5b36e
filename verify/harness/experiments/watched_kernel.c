#include "harness/experiments/watched_kernel.h"

static bool is_safe(const watched_kernel *w, const oc_orbits *orbits) {
    for (int a = 0; a < 3; a++)
        for (size_t i = 0; i < orbits->count; i++)
            w->log->met_bad_orbit |= !(fabs(orbits->shift[a][i]) <= (double)OC_MAX_ORBIT_CELLS) ||
                                     !isfinite(orbits->start[a][i]);
    return !w->log->met_bad_orbit;
}

static void deposit(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                    double *current) {
    const watched_kernel *w = (const watched_kernel *)kernel;
    for (size_t i = 0; !w->log->deposits && i < orbits->count && i < LOGGED_ORBITS; i++)
        for (size_t a = 0; a < 3; a++) w->log->first_velocity[3 * i + a] = orbits->velocity[a][i];
    w->log->deposits++;
    if (is_safe(w, orbits)) w->host->deposit(w->host, scheme, orbits, current);
    for (size_t i = 0; w->spoil.what == SPOIL_CURRENT && i < orbits->count; i++)
        if (orbits->charge[i] == w->spoil.charge) current[w->spoil.component] = w->spoil.value;
}

static void gather(const oc_kernel *kernel, const oc_scheme *scheme, const oc_orbits *orbits,
                   const oc_node_fields *fields, oc_gathered *out) {
    const watched_kernel *w = (const watched_kernel *)kernel;
    const spoiling *spoil = &w->spoil;
    w->log->gathered += orbits->count;
    if (is_safe(w, orbits)) w->host->gather(w->host, scheme, orbits, fields, out);
    for (size_t i = 0; spoil->what && i < orbits->count; i++) {
        if (orbits->charge[i] != spoil->charge) continue;
        if (spoil->what == (fields->u ? SPOIL_LAST_FORCE : SPOIL_FORCE))
            out->grad_phi[spoil->component][i] = spoil->value;
        if (spoil->what == SPOIL_CHAIN && fields->u) out->u[spoil->component][i] = spoil->value;
    }
}

watched_kernel watch_kernel(const oc_kernel *host, kernel_log *log) {
    *log = (kernel_log){0};
    return (watched_kernel){.kernel = {.name = host->name,
                                       .deposit = deposit,
                                       .gather = gather,
                                       .push = host->push,
                                       .serial = true},
                            .host = host,
                            .log = log};
}
