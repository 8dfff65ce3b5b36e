#include "simulation/subject.h"

#include "fields/fields.h"
#include "io/problem.h"

#include <unistd.h>

subject subject_of(const oc_kernel *kernel, int threads) {
    return (subject){.kernel = kernel,
                     .field_method = &oc_crank_nicolson,
                     .iteration = {oc_iteration_picard(), oc_iteration_robust()},
                     .parts = PARTS_ALL,
                     .degrees = (2U << OC_MAX_DEGREE) - 2,
                     .threads = threads};
}

int threads_or_cores(long asked, int most) {
    const long count = asked ? asked : sysconf(_SC_NPROCESSORS_ONLN);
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
    if (!subject_has_degree(tested, settings->degree))
        return refuse(error, "%s does not support degree %ld (spline_order)", name,
                      settings->degree);
    if (!exact && !(tested->parts & PART_RULES))
        return refuse(error,
                      "%s has only the exact orbit integrals; the deck asks for unsplit orbits or "
                      "too few Gauss points",
                      name);
    if (PARTS_TO_STEP & ~tested->parts)
        fprintf(stderr,
                "orbitcheck: %s has no %s; the fast kernel stands in, and those are not checked\n",
                name, subject_part_names(PARTS_TO_STEP & ~tested->parts).text);
    return true;
}
