/* The loops over modes and nodes. They are cut into slabs, one per task. */
#include "method/loops.h"
#include "parallel/sharing.h"

typedef struct {
    const oc_fields *fields;
    oc_mode_action *action;
} acting;

static oc_range modes_of(const oc_fields *fields, size_t slab) {
    return oc_task_range(fields->modes, slab, fields->sharing->slabs);
}

static void act_on_slab(const void *job, size_t slab) {
    enum { STRIP = 64 }; /* modes that stay in the first cache from one loop to the next */
    const acting *j = job;
    const oc_range all = modes_of(j->fields, slab);
    for (size_t first = all.begin; first < all.end; first += STRIP)
        j->action(j->fields, (oc_range){first, first + STRIP < all.end ? first + STRIP : all.end});
}

void oc_for_each_mode(const oc_fields *fields, oc_mode_action *action) {
    oc_team_run(fields->sharing->team, fields->sharing->slabs, act_on_slab,
                &(acting){fields, action});
}

typedef struct {
    const oc_fields *fields;
    oc_mode_sum *sum;
    oc_mode_sums *of_slab;
} summing;

static void sum_slab(const void *job, size_t slab) {
    const summing *j = job;
    j->of_slab[slab] = j->sum(j->fields, modes_of(j->fields, slab));
}

oc_mode_sums oc_sum_over_modes(const oc_fields *fields, oc_mode_sum *sum) {
    const oc_sharing *sharing = fields->sharing;
    oc_mode_sums of_slab[OC_MAX_SLABS], total = {0};
    oc_sum energy = {0};
    oc_team_run(sharing->team, sharing->slabs, sum_slab,
                &(summing){.fields = fields, .sum = sum, .of_slab = of_slab});
    for (const oc_mode_sums *s = of_slab; s < of_slab + sharing->slabs; s++) {
        oc_sum_add(&energy, s->energy);
        total = (oc_mode_sums){.energy = oc_sum_value(energy),
                               .gauss2 = total.gauss2 + s->gauss2,
                               .gauge2 = total.gauge2 + s->gauge2,
                               .a2 = total.a2 + s->a2,
                               .e_terms2 = total.e_terms2 + s->e_terms2};
    }
    return total;
}

typedef struct {
    const oc_fields *fields;
    const double *values;
    double *of_slab;
} maximising;

static void largest_in_slab(const void *job, size_t slab) {
    const maximising *j = job;
    const oc_range nodes = oc_task_range(j->fields->nodes, slab, j->fields->sharing->slabs);
    double largest[3] = {0};
    for (size_t g = nodes.begin; g < nodes.end; g++)
        for (size_t l = 0; l < 3; l++) {
            const double size = fabs(j->values[3 * g + l]);
            largest[l] = size > largest[l] ? size : largest[l];
        }
    j->of_slab[slab] = fmax(largest[0], fmax(largest[1], largest[2]));
}

double oc_fields_largest(const oc_fields *fields, const double *values) {
    const oc_sharing *sharing = fields->sharing;
    double of_slab[OC_MAX_SLABS], largest = 0;
    oc_team_run(sharing->team, sharing->slabs, largest_in_slab,
                &(maximising){.fields = fields, .values = values, .of_slab = of_slab});
    for (size_t slab = 0; slab < sharing->slabs; slab++) largest = fmax(largest, of_slab[slab]);
    return largest;
}

typedef struct {
    const oc_fields *fields;
    double complex *spectrum;
    bool is_source;
} normalising;

static void normalise(const void *job, size_t slab) {
    const normalising n = *(const normalising *)job;
    const oc_range modes = modes_of(n.fields, slab);
    const double per_node = 1 / (double)n.fields->nodes;
    for (size_t m = modes.begin; m < modes.end; m++) {
        const double scale = n.is_source ? per_node * n.fields->waves[m].source : per_node;
        for (size_t l = 0; l < 3; l++) n.spectrum[3 * m + l] *= scale;
    }
}

static void transform(const oc_fields *f, double *field, double complex *spectrum, bool is_source) {
    oc_transform_forward(&f->sharing->transform, f->sharing->team, field, spectrum);
    oc_team_run(f->sharing->team, f->sharing->slabs, normalise,
                &(normalising){.fields = f, .spectrum = spectrum, .is_source = is_source});
}

void oc_fields_transform(const oc_fields *fields, double *field, double complex *spectrum) {
    transform(fields, field, spectrum, false);
}

void oc_fields_transform_source(const oc_fields *fields, double *field, double complex *spectrum) {
    transform(fields, field, spectrum, true);
}

void oc_fields_invert(const oc_fields *fields, double complex *spectrum, double *field) {
    oc_transform_inverse(&fields->sharing->transform, fields->sharing->team, spectrum, field);
}
