/* Runs whose course is known from theory: growth, gyration, a wave in vacuum, and the order in
 * time. Each function adds its rows to the table `out`, which may be NULL. */
#ifndef KNOWN_MOTIONS_H
#define KNOWN_MOTIONS_H

#include "decks/deck.h"
#include "harness/checks/context.h"

/* Runs the deck's instability in a box of one wavelength, and returns the fitted growth rate.
 * `rate` is the rate that theory gives. */
double fit_growth(driver_run *run, deck settings, double k, double rate, table_writer *out);

/* Checks that a particle in a static magnetic field turns as the midpoint rule says. */
void check_gyration(driver_run *run, const deck *settings, table_writer *out);

/* Checks that the error of a run is of second order in dt. */
void check_order_in_time(driver_run *run, deck settings, table_writer *out);

/* Checks that a standing wave in vacuum follows the theory of Crank-Nicolson. */
void check_vacuum_wave(driver_run *run, table_writer *out);

#endif
