/* A whole outside kernel, for degrees 1 to 3.
 *
 *     cc -O2 -shared -fPIC -I PREFIX/include my_kernel.c -o libmine.so -lm
 *     orbitcheck verify --kernel ./libmine.so
 */
#include <math.h>
#include <orbitcheck/plugin.h>

int orbitcheck_plugin_version(void) {
    return ORBITCHECK_PLUGIN_VERSION;
}

int orbitcheck_supports_degree(int degree) {
    return degree <= 3;
}

enum { WIDTH = 4, MOST_POINTS = 5 };

/* Gauss rules on [0, 1]. At degree r an integrand has degree 3 r, and p points are exact up to
 * degree 2 p - 1. */
static const struct {
    int points;
    double node[MOST_POINTS], weight[MOST_POINTS];
} rules[] = {
    [1] = {2, {0.21132486540518712, 0.78867513459481288}, {0.5, 0.5}},
    [2] = {4,
           {0.069431844202973712, 0.33000947820757187, 0.66999052179242813, 0.93056815579702629},
           {0.17392742256872693, 0.32607257743127307, 0.32607257743127307, 0.17392742256872693}},
    [3] = {5,
           {0.046910077030668004, 0.23076534494715845, 0.5, 0.76923465505284155, 0.953089922969332},
           {0.11846344252809454, 0.23931433524968324, 64.0 / 225, 0.23931433524968324,
            0.11846344252809454}}};

/* The knot at or below x. Knots lie on nodes at odd degree, and halfway at even degree. */
static double knot_below(int degree, double x) {
    const double node = floor(x);
    return degree % 2 ? node : x >= node + 0.5 ? node + 0.5 : node - 0.5;
}

typedef struct {
    double value[WIDTH], slope[WIDTH];
} splines;

/* At distance t above a knot. */
static splines splines_at(int degree, double t) {
    const double u = 1 - t;
    if (degree == 0) return (splines){{1}, {0}};
    if (degree == 1) return (splines){{u, t}, {-1, 1}};
    if (degree == 2) return (splines){{u * u / 2, 0.5 + t * u, t * t / 2}, {-u, u - t, t}};
    return (splines){{u * u * u / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - u * u * (1 - u / 2),
                      t * t * t / 6},
                     {-u * u / 2, t * (1.5 * t - 2), u * (2 - 1.5 * u), t * t / 2}};
}

/* What is summed over nodes and quadrature points; members that are not wanted stay NULL. */
typedef struct {
    int degree;
    const int *n;
    const double *start, *shift;
    const double *amount, *field, *a_old, *a_new;
    double *current, *mean, *d;
} job;

static void add_node(const job *work, long at, double s, double value, const double gradient[3]) {
    for (int l = 0; l < 3; l++) {
        if (work->current) work->current[at + l] += work->amount[l] * value;
        if (work->mean) work->mean[l] += work->field[at + l] * value;
        for (int j = 0; work->d && j < 3; j++)
            work->d[3 * l + j] +=
                ((1 - s) * work->a_old[at + l] + s * work->a_new[at + l]) * gradient[j];
    }
}

/* A knot cell: its lower knots, and the nodes of its stencil, wrapped into the mesh. */
typedef struct {
    double knot[3];
    long node[3][WIDTH];
} cell;

static void find_nodes(const job *work, cell *here) {
    for (int a = 0; a < 3; a++) {
        const int n = work->n[a];
        int node = ((int)(here->knot[a] - (work->degree - 1) / 2.0) % n + n) % n;
        for (int i = 0; i < WIDTH; i++, node = node + 1 < n ? node + 1 : 0) here->node[a][i] = node;
    }
}

static cell first_cell(const job *work) {
    cell here;
    for (int a = 0; a < 3; a++) here.knot[a] = knot_below(work->degree, work->start[a]);
    find_nodes(work, &here);
    return here;
}

static void add_point(const job *work, const cell *here, double s, double weight) {
    const long(*node)[WIDTH] = here->node;
    splines w[3];
    int degree[3];
    for (int a = 0; a < 3; a++) {
        /* Only for speed: on an axis of one node, the spline's images add up to the constant 1. */
        degree[a] = work->n[a] == 1 ? 0 : work->degree;
        w[a] = splines_at(degree[a], (work->start[a] - here->knot[a]) + s * work->shift[a]);
    }
    for (int i = 0; i <= degree[0]; i++)
        for (int j = 0; j <= degree[1]; j++)
            for (int k = 0; k <= degree[2]; k++) {
                const double x = weight * w[0].value[i], y = w[1].value[j], z = w[2].value[k];
                const double gradient[3] = {weight * w[0].slope[i] * y * z, x * w[1].slope[j] * z,
                                            x * y * w[2].slope[k]};
                add_node(work,
                         3 * ((node[0][i] * work->n[1] + node[1][j]) * work->n[2] + node[2][k]), s,
                         x * y * z, gradient);
            }
}

static void integrate(const job *work) {
    double leave[3], begin = 0;
    cell here = first_cell(work);
    while (begin < 1) {
        double end = 1;
        for (int a = 0; a < 3; a++) {
            const double shift = work->shift[a];
            leave[a] = shift == 0 ? 1 : (here.knot[a] + (shift > 0) - work->start[a]) / shift;
            end = fmin(end, leave[a]);
        }
        for (int q = 0; q < rules[work->degree].points; q++)
            add_point(work, &here, begin + (end - begin) * rules[work->degree].node[q],
                      (end - begin) * rules[work->degree].weight[q]);
        for (int a = 0; a < 3; a++)
            if (leave[a] == end) here.knot[a] += work->shift[a] > 0 ? 1 : -1;
        if (end < 1) find_nodes(work, &here);
        begin = end;
    }
}

void orbitcheck_deposit(int degree, const int n[3], const double start[3], const double shift[3],
                        const double amount[3], double *current) {
    integrate(&(job){degree, n, start, shift, .amount = amount, .current = current});
}

void orbitcheck_gather(int degree, const int n[3], const double start[3], const double shift[3],
                       const double *field, double mean[3]) {
    mean[0] = mean[1] = mean[2] = 0;
    integrate(&(job){degree, n, start, shift, .field = field, .mean = mean});
}

void orbitcheck_gradient(int degree, const int n[3], const double start[3], const double shift[3],
                         const double *a_old, const double *a_new, double d[9]) {
    for (int i = 0; i < 9; i++) d[i] = 0;
    integrate(&(job){degree, n, start, shift, .a_old = a_old, .a_new = a_new, .d = d});
}

void orbitcheck_interpolate(int degree, const int n[3], const double position[3],
                            const double *field, double value[3]) {
    const job work = {degree, n, position, (const double[3]){0}, .field = field, .mean = value};
    const cell here = first_cell(&work);
    value[0] = value[1] = value[2] = 0;
    add_point(&work, &here, 0, 1);
}
