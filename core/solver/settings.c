#include "method/error.h"
#include "method/fields.h"
#include "method/mesh.h"
#include "method/numeric.h"

oc_settings oc_settings_default(void) {
    return (oc_settings){.mesh = {.n = {4, 4, 4}, .length = {2 * OC_PI, 2 * OC_PI, 2 * OC_PI}},
                         .dt = 0.00625,
                         .kappa = 1,
                         .sigma1 = 1,
                         .sigma2 = 1,
                         .degree = 2,
                         .gauss_points = 16,
                         .split = true,
                         .nyquist = OC_NYQUIST_PROJECT,
                         .tolerance = 1e-11,
                         .max_sweeps = 16,
                         .consistency_sweep = true,
                         .probe_mode = 1,
                         .kernel = oc_kernel_find("fast"),
                         .iteration = oc_iteration_picard(),
                         .field_method = &oc_crank_nicolson};
}

static oc_status check_each(const oc_settings *s, oc_error *error) {
    const int *n = s->mesh.n;
    const double *length = s->mesh.length, tiny = 1e-100, huge = 1e100;
    const struct {
        const char *name;
        double value, low, high;
    } ranges[] = {{"nx", n[0], 1, OC_MAX_AXIS_NODES},
                  {"ny", n[1], 1, OC_MAX_AXIS_NODES},
                  {"nz", n[2], 1, OC_MAX_AXIS_NODES},
                  {"nx * ny * nz", (double)n[0] * n[1] * n[2], 1, OC_MAX_NODES},
                  {"Lx", length[0], tiny, huge},
                  {"Ly", length[1], tiny, huge},
                  {"Lz", length[2], tiny, huge},
                  {"dt", s->dt, tiny, huge},
                  {"kappa", s->kappa, tiny, huge},
                  {"sigma1", s->sigma1, tiny, huge},
                  {"sigma2", s->sigma2, tiny, huge},
                  {"the spline degree", s->degree, 1, OC_MAX_DEGREE},
                  {"the number of Gauss points", s->gauss_points, 1, OC_MAX_GAUSS_POINTS},
                  {"the tolerance", s->tolerance, 0, 1},
                  {"the number of sweeps", s->max_sweeps, 1, 1e6},
                  {"the number of threads", s->threads, 0, OC_MAX_THREADS}};
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (!(ranges[i].value >= ranges[i].low && ranges[i].value <= ranges[i].high))
            return oc_fail(error, OC_BAD_INPUT, "%s is %.15g; expected %.15g to %.15g",
                           ranges[i].name, ranges[i].value, ranges[i].low, ranges[i].high);
    return OC_OK;
}

oc_status oc_settings_check(const oc_settings *settings, oc_error *error) {
    if (check_each(settings, error)) return OC_BAD_INPUT;
    if (!settings->kernel || !settings->iteration || !settings->field_method)
        return oc_fail(error, OC_BAD_INPUT, "the kernel, iteration or field method is NULL");
    /* A mismatch becomes an energy error of its own size, so only rounding is let through. */
    const double scaling = settings->kappa * settings->kappa * settings->sigma2 / settings->sigma1;
    if (!(fabs(scaling - 1) <= 1e-14))
        return oc_fail(error, OC_BAD_INPUT,
                       "kappa^2 sigma2 / sigma1 is %.17g; the Maxwell scaling needs 1", scaling);
    return OC_OK;
}
