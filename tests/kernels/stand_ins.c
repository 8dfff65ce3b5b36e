/* Stands in for functions of the system's libraries, through LD_PRELOAD. KILL_AT_RENAME=N kills the
 * program just before its N-th rename. NO_PLAN names a function of FFTW that then returns no plan.
 */
#include <dlfcn.h>
#include <fftw3.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#define REAL(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int rename(const char *from, const char *to) {
    static long calls;
    const char *fatal = getenv("KILL_AT_RENAME");
    if (fatal && ++calls == strtol(fatal, NULL, 10)) raise(SIGKILL);
    return REAL(rename)(from, to);
}

static int has_no_plan(const char *function) {
    const char *chosen = getenv("NO_PLAN");
    return chosen && !strcmp(chosen, function);
}

fftw_plan fftw_plan_guru64_dft_r2c(int rank, const fftw_iodim64 *sizes, int repeat_rank,
                                   const fftw_iodim64 *repeats, double *in, fftw_complex *out,
                                   unsigned flags) {
    if (has_no_plan(__func__)) return NULL;
    return REAL(fftw_plan_guru64_dft_r2c)(rank, sizes, repeat_rank, repeats, in, out, flags);
}

fftw_plan fftw_plan_dft_r2c(int rank, const int *n, double *in, fftw_complex *out, unsigned flags) {
    return has_no_plan(__func__) ? NULL : REAL(fftw_plan_dft_r2c)(rank, n, in, out, flags);
}

fftw_plan fftw_plan_dft(int rank, const int *n, fftw_complex *in, fftw_complex *out, int sign,
                        unsigned flags) {
    return has_no_plan(__func__) ? NULL : REAL(fftw_plan_dft)(rank, n, in, out, sign, flags);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
