#include "decks/tested_code.h"

#include "io/errors.h"
#include "seam/machine.h"
#include "seam/tables.h"

tested_code tested_code_of(const oc_kernel *kernel, int threads) {
    return (tested_code){.kernel = kernel,
                         .field_method = &oc_crank_nicolson,
                         .iteration = {oc_iteration_picard(), oc_iteration_robust()},
                         .parts = PARTS_ALL,
                         .degrees = (2U << OC_MAX_DEGREE) - 2,
                         .threads = threads};
}

int threads_or_cores(long asked) {
    const int wanted = asked ? (int)asked : oc_threads_wanted();
    return wanted < oc_threads_allowed() ? wanted : oc_threads_allowed();
}

const oc_kernel *tested_code_quick_kernel(const tested_code *tested) {
    const bool slow = tested->outside || tested->kernel == &oc_kernel_reference;
    return slow ? oc_kernel_find("fast") : tested->kernel;
}

fixed_string kernel_part_names(unsigned parts) {
    static const char *const names[] = {"deposit", "gather", "gradient", "interpolate",
                                        "inexact quadrature"};
    fixed_string out = {""};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (parts >> i & 1) APPEND(out.text, "%s%s", *out.text ? ", " : "", names[i]);
    return out;
}

bool tested_code_can_run(const tested_code *tested, const deck *settings, oc_error *error) {
    const char *name = oc_kernel_name(tested->kernel);
    const bool exact =
        settings->split && settings->gauss_points >= OC_EXACT_POINTS(settings->degree);
    if (settings->nyquist == NYQUIST_ZERO)
        return refuse(error, "found nyquist = zero, which describes another code's states for "
                             "audit; a run takes project or literal");
    for (int a = 0; a < 3; a++)
        if (deck_method(settings).corner[a] != -settings->length[a] / 2)
            return refuse(error,
                          "found node0_%c, which describes another code's states for audit; a run "
                          "has node 0 at -L%c/2",
                          "xyz"[a], "xyz"[a]);
    if (!(tested->parts & PART_DEPOSIT))
        return refuse(error, "%s is a kernel for the Yee mesh, which only verify can check", name);
    if (!tested_code_has_degree(tested, settings->degree))
        return refuse(error, "%s does not support degree %ld (spline_order)", name,
                      settings->degree);
    if (!exact && !(tested->parts & PART_ANY_QUADRATURE))
        return refuse(error,
                      "%s has only the exact orbit integrals; the deck asks for unsplit orbits or "
                      "too few Gauss points",
                      name);
    if (PARTS_TO_STEP & ~tested->parts)
        notice("%s has no %s; the fast kernel stands in, and those are not checked", name,
               kernel_part_names(PARTS_TO_STEP & ~tested->parts).text);
    return true;
}
