#include "harness/experiments/transform.h"

#include "oracles/nodes.h"

transform transform_identity(void) {
    return (transform){.axis = {0, 1, 2},
                       .sign = {1, 1, 1},
                       .tiles = {1, 1, 1},
                       .pieces = 1,
                       .length = 1,
                       .time = 1,
                       .mass = 1,
                       .charge = 1};
}

static size_t tile_count(const transform *t) {
    return node_count(t->tiles);
}

size_t transform_copies(const transform *t) {
    return tile_count(t) * (size_t)t->pieces;
}

static double speed_of(const transform *t) {
    return t->length / t->time;
}

double transform_energy(const transform *t) {
    return (double)tile_count(t) * t->mass * speed_of(t) * speed_of(t);
}

/* The factor by which phi changes, which follows from q phi being an energy. */
static double potential_of(const transform *t) {
    return t->mass * speed_of(t) * speed_of(t) / t->charge;
}

deck transform_deck(const transform *t, const deck *settings) {
    deck image = *settings;
    for (int a = 0; a < 3; a++) {
        image.n[a] = settings->n[t->axis[a]] * t->tiles[a];
        image.length[a] = settings->length[t->axis[a]] * t->tiles[a] * t->length;
    }
    image.dt *= t->time;
    image.c *= speed_of(t);
    image.eps0 *= t->charge / (potential_of(t) * t->length);
    deck_derive_mu0(&image);
    return image;
}

static level_particle particle_in_tile(const transform *t, const deck *settings,
                                       const level_particle *p, size_t tile) {
    level_particle image = {.q = p->q * t->charge / t->pieces, .m = p->m * t->mass / t->pieces};
    int place[3];
    node_indices(t->tiles, tile, place);
    for (int a = 0; a < 3; a++) {
        const int from = t->axis[a];
        const double length = settings->length[from],
                     shift = t->cells[a] * length / (double)settings->n[from];
        image.x[a] = t->length * (t->sign[a] * p->x[from] + shift +
                                  (place[a] - (t->tiles[a] - 1) / 2.0) * length);
        image.v[a] = (t->reverses_time ? -1 : 1) * speed_of(t) * t->sign[a] * p->v[from];
    }
    return image;
}

static void transform_fields(const transform *t, const deck *settings, const time_level *level,
                             time_level *image) {
    const deck larger = transform_deck(t, settings);
    const oc_mesh from = deck_solver_settings(settings).mesh,
                  to = deck_solver_settings(&larger).mesh;
    const double phi = potential_of(t), odd = t->reverses_time ? -1 : 1;
    const double factor[LEVEL_FIELDS] = {t->charge / (t->length * t->length * t->length), phi,
                                         odd * phi / t->time, odd * phi / speed_of(t),
                                         phi / t->length};
    for (size_t g = 0; g < image->nodes; g++) {
        int index[3], source[3] = {0};
        node_indices(to.n, g, index);
        for (int a = 0; a < 3; a++) source[t->axis[a]] = t->sign[a] * (index[a] - t->cells[a]);
        const size_t node = node_index(from.n, source[0], source[1], source[2]);
        for (level_field f = 0; f < LEVEL_A; f++)
            image->field[f][g] = factor[f] * level->field[f][node];
        for (level_field f = LEVEL_A; f < LEVEL_FIELDS; f++)
            for (size_t a = 0; a < 3; a++)
                image->field[f][3 * g + a] =
                    factor[f] * t->sign[a] * level->field[f][3 * node + (size_t)t->axis[a]];
    }
}

bool transform_level(const transform *t, const deck *settings, const time_level *level,
                     time_level *image) {
    if (!level_create(image, level->count * transform_copies(t), level->nodes * tile_count(t)))
        return false;
    for (size_t i = 0; i < image->count; i++)
        image->particles[t->reorders ? image->count - 1 - i : i] = particle_in_tile(
            t, settings, &level->particles[i % level->count], i / level->count % tile_count(t));
    transform_fields(t, settings, level, image);
    return true;
}
