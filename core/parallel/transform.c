#include "parallel/transform.h"

enum { FORWARD, INVERSE };

/* The number of layers along `axis` that one task transforms. All tasks of a stage share one FFTW
 * plan, so this number must divide the axis evenly. */
static size_t layers_a_task(const int n[3], int axis) {
    const size_t all = (size_t)n[axis], nodes = (size_t)n[1 - axis] * (size_t)n[2];
    const size_t most_tasks = 256;
    size_t layers = 1;
    while (layers < all &&
           (all % layers || layers * nodes < OC_NODES_WORTH_A_TASK || all / layers > most_tasks))
        layers++;
    return layers;
}

static fftw_iodim64 axis(size_t count, size_t stride_in, size_t stride_out) {
    return (fftw_iodim64){(ptrdiff_t)count, (ptrdiff_t)stride_in, (ptrdiff_t)stride_out};
}

static fftw_iodim64 reversed(fftw_iodim64 a) {
    return (fftw_iodim64){a.n, a.os, a.is};
}

/* Makes the plans with FFTW_ESTIMATE, which picks the same plan in every run. Timing the candidates
 * would not, and results would then change in their last bits. */
const char *oc_transform_init(oc_transform *t, const int n[3], double *field,
                              double complex *spectrum) {
    const size_t nz = (size_t)n[2];
    *t = (oc_transform){.n = {(size_t)n[0], (size_t)n[1], nz / 2 + 1},
                        .plane_nodes = (size_t)n[1] * nz,
                        .planes = layers_a_task(n, 0),
                        .rows = layers_a_task(n, 1)};
    const size_t row = 3 * t->n[2], plane = t->n[1] * row;
    const bool misaligned = t->planes < t->n[0] && t->planes * t->plane_nodes % 2;
    const unsigned flags = FFTW_ESTIMATE | (misaligned ? FFTW_UNALIGNED : 0);
    /* Two axes to transform, and two to repeat that along. */
    fftw_iodim64 to[4] = {axis(t->n[1], 3 * nz, row), axis(nz, 3, 3),
                          axis(t->planes, 3 * t->plane_nodes, plane), axis(3, 1, 1)},
                 from[4];
    for (int a = 0; a < 4; a++) from[a] = reversed(to[a]);
    t->in_planes[FORWARD] = fftw_plan_guru64_dft_r2c(2, to, 2, to + 2, field, spectrum, flags);
    t->in_planes[INVERSE] = fftw_plan_guru64_dft_c2r(2, from, 2, from + 2, spectrum, field, flags);
    const fftw_iodim64 x = axis(t->n[0], plane, plane), across = axis(t->rows * row, 1, 1);
    t->along_x[FORWARD] =
        fftw_plan_guru64_dft(1, &x, 1, &across, spectrum, spectrum, FFTW_FORWARD, FFTW_ESTIMATE);
    t->along_x[INVERSE] =
        fftw_plan_guru64_dft(1, &x, 1, &across, spectrum, spectrum, FFTW_BACKWARD, FFTW_ESTIMATE);
    if (!t->in_planes[FORWARD])
        return "real-to-complex transform along y and z (fftw_plan_guru64_dft_r2c)";
    if (!t->in_planes[INVERSE])
        return "complex-to-real transform along y and z (fftw_plan_guru64_dft_c2r)";
    return t->along_x[FORWARD] && t->along_x[INVERSE]
               ? NULL
               : "complex transform along x (fftw_plan_guru64_dft)";
}

void oc_transform_free(oc_transform *t) {
    for (int way = FORWARD; way <= INVERSE; way++) {
        if (t->in_planes[way]) fftw_destroy_plan(t->in_planes[way]);
        if (t->along_x[way]) fftw_destroy_plan(t->along_x[way]);
    }
}

typedef struct {
    const oc_transform *t;
    int way;
    double *field;
    double complex *spectrum;
} transforming;

static void transform_planes(const void *job, size_t task) {
    const transforming *j = job;
    const size_t first = task * j->t->planes;
    double *const field = j->field + 3 * first * j->t->plane_nodes;
    double complex *const spectrum = j->spectrum + 3 * first * j->t->n[1] * j->t->n[2];
    if (j->way == FORWARD)
        fftw_execute_dft_r2c(j->t->in_planes[FORWARD], field, spectrum);
    else
        fftw_execute_dft_c2r(j->t->in_planes[INVERSE], spectrum, field);
}

static void transform_rows(const void *job, size_t task) {
    enum { A_CACHE_LINE = 64 / sizeof(double complex) };
    const transforming *j = job;
    const size_t length = 3 * j->t->rows * j->t->n[2], plane = 3 * j->t->n[1] * j->t->n[2];
    double complex *const rows = j->spectrum + task * length;
    /* FFTW goes across the planes first, which the processor cannot foresee. */
    for (size_t x = 0; length < plane && x < j->t->n[0]; x++)
        for (size_t i = 0; i < length; i += A_CACHE_LINE)
            __builtin_prefetch(rows + x * plane + i, 1, 2);
    fftw_execute_dft(j->t->along_x[j->way], rows, rows);
}

void oc_transform_forward(const oc_transform *t, oc_team *team, double *field,
                          double complex *spectrum) {
    const transforming job = {t, FORWARD, field, spectrum};
    oc_team_run(team, t->n[0] / t->planes, transform_planes, &job);
    oc_team_run(team, t->n[1] / t->rows, transform_rows, &job);
}

void oc_transform_inverse(const oc_transform *t, oc_team *team, double complex *spectrum,
                          double *field) {
    const transforming job = {t, INVERSE, field, spectrum};
    oc_team_run(team, t->n[1] / t->rows, transform_rows, &job);
    oc_team_run(team, t->n[0] / t->planes, transform_planes, &job);
}
