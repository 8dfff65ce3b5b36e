#include "app/commands/kernel_library.h"

#include "harness/outside/guard.h"
#include "harness/outside/linking.h"
#include "harness/processes/child.h"
#include "harness/processes/watchdog.h"
#include "io/text.h"

#include <dlfcn.h>
#include <string.h>

/* Looks up a function in a library, and is true if it is there. ISO C has no cast from dlsym's
 * result to a function pointer, but POSIX lets the bytes be copied. */
#define FIND(library, symbol, pointer)                                                             \
    (memcpy(&(pointer), &(void *){dlsym((library), #symbol)}, sizeof(pointer)), (pointer) != NULL)

static bool missing(const kernel_library *p, const char *symbol, oc_error *error) {
    return refuse(
        error,
        "%s has no symbol %s, which is required (in C++ use extern \"C\", in Fortran bind(C))",
        p->path.text, symbol);
}

static bool load(kernel_library *p, library_offer *out, oc_error *error) {
    /* dlopen would look for a bare name on the system's library path. */
    void *library = load_with_own_functions(
        path_format("%s%s", strchr(p->path.text, '/') ? "" : "./", p->path.text).text, error);
    if (!library) return false;
    __typeof__(orbitcheck_plugin_version) *version;
    if (!FIND(library, orbitcheck_plugin_version, version))
        return missing(p, "orbitcheck_plugin_version", error);
    if (version() != ORBITCHECK_PLUGIN_VERSION)
        return refuse(error,
                      "%s is written for version %d of <orbitcheck/plugin.h>; expected version %d",
                      p->path.text, version(), ORBITCHECK_PLUGIN_VERSION);
    if (!FIND(library, orbitcheck_supports_degree, p->supports))
        return missing(p, "orbitcheck_supports_degree", error);
    out->parts = 0;
    if (FIND(library, orbitcheck_deposit, p->own_method.deposit)) {
        out->parts |= PART_DEPOSIT;
        if (FIND(library, orbitcheck_gather, p->own_method.gather)) out->parts |= PART_GATHER;
        if (FIND(library, orbitcheck_gradient, p->own_method.gradient)) out->parts |= PART_GRADIENT;
        if (FIND(library, orbitcheck_interpolate, p->own_method.interpolate))
            out->parts |= PART_INTERPOLATE;
    }
    if (FIND(library, orbitcheck_yee_deposit, p->yee.deposit)) {
        out->parts |= PART_YEE;
        (void)FIND(library, orbitcheck_yee_describe, p->yee.describe);
        (void)FIND(library, orbitcheck_yee_deposit_batch, p->yee.deposit_batch);
        (void)FIND(library, orbitcheck_yee_deposit_charge, p->yee.deposit_charge);
        (void)FIND(library, orbitcheck_yee_gather, p->yee.gather);
        (void)FIND(library, orbitcheck_yee_interpolate, p->yee.interpolate);
        if (!yee_adapt(&p->yee, error))
            return error_add_context(error, "%s: orbitcheck_yee_describe", p->path.text);
    }
    if (!out->parts) return missing(p, "orbitcheck_deposit or orbitcheck_yee_deposit", error);
    out->degrees = 0;
    for (int degree = 1; degree <= OC_MAX_DEGREE; degree++)
        if (p->supports(degree)) out->degrees |= 1U << degree;
    return out->degrees ||
           refuse(error, "%s supports none of the degrees 1 to %d", p->path.text, OC_MAX_DEGREE);
}

/* Asks a library whether it supports degrees above OC_MAX_DEGREE. It need not expect such a
 * question, so if it crashes on one, its answers so far stand. */
static void ask_for_higher_degrees(const kernel_library *p, child_record *record) {
    record->finished = true;
    watchdog_call_begins(CALL_USUAL);
    for (int degree = OC_MAX_DEGREE + 1; degree <= HIGHEST_DEGREE_ASKED; degree++)
        if (p->supports(degree)) record->offer.degrees |= 1U << degree;
}

/* Finds out what a library offers, by loading it in a child process. This process never loads it,
 * because loading runs the library's code, which may crash, or start threads that no later child
 * would inherit. */
static bool scout_library(kernel_library *p, tested_code *out, oc_error *error) {
    child scout;
    if (!child_start(&scout, error)) return false;
    if (scout.pid == 0) {
        guard_begin_loading();
        if (load(p, &scout.record->offer, &scout.record->results.error) && p->yee.deposit)
            ask_for_higher_degrees(p, scout.record);
        child_finish(EXIT_HOLDS);
    }
    child_wait(&scout);
    if (!scout.record->finished) {
        fail_with(error, OC_STEP_FAILED, "%s: ", p->path.text);
        child_describe_end(&scout, error->message, sizeof error->message);
    } else if (scout.record->results.error.status) {
        *error = scout.record->results.error;
    }
    out->parts = scout.record->offer.parts;
    out->degrees = scout.record->offer.degrees;
    child_release(&scout);
    return !error->status;
}

static bool load_for_use(kernel_library *p, oc_error *error) {
    library_offer offer;
    guard_begin_loading();
    const bool loaded = load(p, &offer, error);
    guard_end_loading(); /* a library that was linked with -ffast-math flushes small numbers to 0 */
    return loaded && (guard_prepare() || out_of_memory(error));
}

bool tested_code_open(const char *name, int threads, kernel_library *storage, tested_code *out,
                      oc_error *error) {
    const oc_kernel *built_in = oc_kernel_find(name);
    *out = tested_code_of(built_in ? built_in : &storage->own_method.kernel, threads);
    if (built_in) return true;
    if (name_matches(name, "fast-avx2 fast-avx512 fast-baseline"))
        return refuse(error,
                      "this processor cannot run the kernel %s, or this build leaves it out; "
                      "`fast` picks the best that there is",
                      name);
    if (!file_exists(name))
        return refuse(error,
                      "--kernel: found \"%.1024s\"; expected reference, fast, fast-baseline, "
                      "fast-avx2, fast-avx512 or the path of a shared library that exists",
                      name);
    *storage = (kernel_library){.path = path_format("%s", name)};
    out->outside = storage;
    out->yee = &storage->yee.kernel;
    out->load = load_for_use;
    plugin_adapt(&storage->own_method, storage->path.text);
    return scout_library(storage, out, error);
}
