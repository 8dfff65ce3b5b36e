/* The symmetries of a run, as changes of a deck and of a time level. */
#ifndef TRANSFORM_H
#define TRANSFORM_H

#include "decks/deck.h"

/* A symmetry, which turns a problem into its image. Start from transform_identity(). Each array has
 * one entry per axis of the image. */
typedef struct {
    int axis[3];   /* the axis of the original that this one comes from */
    int sign[3];   /* -1 for a mirror image */
    int cells[3];  /* the shift, in cells */
    int tiles[3];  /* copies of the box */
    int pieces;    /* the number of equal parts that each particle is cut into */
    bool reorders; /* whether the particles are listed last to first */
    bool reverses_time;
    /* Factors on the units; that of the charge may be negative. */
    double length, time, mass, charge;
} transform;

transform transform_identity(void);

/* How many particles of the image stand for one of the original. */
size_t transform_copies(const transform *t);

/* The image's energy over the original's. */
double transform_energy(const transform *t);

deck transform_deck(const transform *t, const deck *settings);

/* Makes the image of a time level. `settings` is the deck of the original. Returns false when
 * memory runs out; free the image in any case. */
bool transform_level(const transform *t, const deck *settings, const time_level *level,
                     time_level *image);

#endif
