/* Finds the columns of a table of particles, and says what it lacks or has to spare. */
#ifndef PARTICLE_COLUMNS_H
#define PARTICLE_COLUMNS_H

#include "io/table_reader.h"

enum { COLUMN_X = 0, COLUMN_V = 3, COLUMN_Q = 6, COLUMN_M, PARTICLE_COLUMNS };

bool particle_columns_give_u(const table_reader *in);

/* With `gives_u`, ux, uy and uz stand in place of the velocity. A coordinate or velocity that is
 * absent gets NO_COLUMN, and stands for 0. That is an error if some unknown column may have been
 * meant for it. */
bool particle_columns_find(const table_reader *in, const char *path, bool gives_u,
                           int columns[PARTICLE_COLUMNS], oc_error *error);

#endif
