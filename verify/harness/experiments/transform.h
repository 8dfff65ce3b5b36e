/* The symmetries of a run, as changes of a deck and of a time level. */
#ifndef TRANSFORM_H
#define TRANSFORM_H

#include "decks/deck.h"

/* Start from transform_identity(). Each axis of the image has its own entry in the arrays. */
typedef struct {
    int axis[3];   /* of the original, that it comes from */
    int sign[3];   /* -1 for a mirror image */
    int cells[3];  /* by which all is shifted */
    int tiles[3];  /* copies of the box */
    int pieces;    /* equal parts that each particle is cut into */
    bool reorders; /* the particles, last to first */
    bool reverses_time;
    double length, time, mass, charge; /* factors; the last may be negative */
} transform;

transform transform_identity(void);

/* How many particles of the image stand for one of the original; the same for energies. */
size_t transform_copies(const transform *t);
double transform_energy(const transform *t);

deck transform_deck(const transform *t, const deck *settings);

/* `settings` is the original's. False when memory runs out; free the image in any case. */
bool transform_level(const transform *t, const deck *settings, const time_level *level,
                     time_level *image);

#endif
