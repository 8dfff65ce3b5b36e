#include "simulation/subject.h"

#include "fields/fields.h"
#include "io/platform.h"
#include "io/problem.h"

#ifdef _OPENMP
#include <omp.h>
#endif

subject subject_of(const oc_kernel *kernel, int threads) {
    return (subject){.kernel = kernel,
                     .field_method = &oc_crank_nicolson,
                     .iteration = {oc_iteration_picard(), oc_iteration_robust()},
                     .parts = PARTS_ALL,
                     .degrees = (2U << OC_MAX_DEGREE) - 2,
                     .threads = threads};
}

int threads_allowed(void) {
#ifdef _OPENMP
    return omp_get_max_active_levels() > 0 ? omp_get_thread_limit() : 1;
#else
    return 1;
#endif
}

int threads_or_cores(long asked, int most) {
#ifdef _OPENMP
    const long usual = omp_get_max_threads(); /* OMP_NUM_THREADS, or else the processors */
#else
    const long usual = platform_processors();
#endif
    const long count = asked ? asked : usual;
    return count < 1 ? 1 : count < most ? (int)count : most;
}

phrase subject_part_names(unsigned parts) {
    static const char *const names[] = {"deposit", "gather", "gradient", "interpolate",
                                        "inexact quadrature"};
    phrase out = {""};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (parts >> i & 1) APPEND(out.text, "%s%s", *out.text ? ", " : "", names[i]);
    return out;
}

bool subject_can_run(const subject *tested, const deck *settings, oc_error *error) {
    const char *name = oc_kernel_name(tested->kernel);
    const bool exact =
        settings->split && settings->gauss_points >= OC_EXACT_POINTS(settings->degree);
    if (!(tested->parts & PART_DEPOSIT))
        return refuse(error, "%s is a kernel for the Yee mesh, which only verify can check", name);
    if (!subject_has_degree(tested, settings->degree))
        return refuse(error, "%s does not support degree %ld (spline_order)", name,
                      settings->degree);
    if (!exact && !(tested->parts & PART_RULES))
        return refuse(error,
                      "%s has only the exact orbit integrals; the deck asks for unsplit orbits or "
                      "too few Gauss points",
                      name);
    if (PARTS_TO_STEP & ~tested->parts)
        notice("%s has no %s; the fast kernel stands in, and those are not checked", name,
               subject_part_names(PARTS_TO_STEP & ~tested->parts).text);
    return true;
}
