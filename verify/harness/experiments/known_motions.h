/* Runs whose course theory gives: growth, gyration, a wave in vacuum, and the order in time. Each
 * adds its rows to `out`, which may be NULL. */
#ifndef KNOWN_MOTIONS_H
#define KNOWN_MOTIONS_H

#include "decks/deck.h"
#include "harness/checks/context.h"

/* The growth rate of the deck's instability in a box of one wavelength. `rate` is the theory's. */
double fit_growth(driver_run *run, deck settings, double k, double rate, table_writer *out);

/* These three make their own checks. */
void check_gyration(driver_run *run, const deck *settings, table_writer *out);
void check_order_in_time(driver_run *run, deck settings, table_writer *out);
void check_vacuum_wave(driver_run *run, table_writer *out);

#endif
