/* The two tables of a run, diagnostics.csv and step_diagnostics.csv, which grow by one row per
 * step. They have the columns of the authors' code. They begin as drafts, which can be compared
 * with an earlier run's tables before they replace those. */
#ifndef RUN_TABLES_H
#define RUN_TABLES_H

#include "decks/simulation.h"
#include "io/outputs.h"
#include "io/table_writer.h"

enum { LEVEL_TABLE, STEP_TABLE, RUN_TABLES };

typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs *files;
    file_path name[RUN_TABLES];
    table_writer *open[RUN_TABLES];
    bool are_drafts;
    bool continues; /* the earlier tables lead up to this run's start */
    /* How many bytes at the start of each earlier table belong to this run too. */
    off_t shared_bytes[RUN_TABLES];
    double first_mode, first_time; /* the values from which the theory columns start */
} run_tables;

/* Finds out whether the run continues the tables that are in the folder, and changes nothing. The
 * tables' names begin with `stem`. */
void run_tables_plan(run_tables *tables, outputs *files, const char *stem, const simulation *sim,
                     const deck *settings);

/* Opens the drafts, and copies into them the earlier rows that lead up to the run's start. Close
 * the tables even after a failure. */
bool run_tables_draft(run_tables *tables, oc_error *error);

/* How the earlier tables compare with the drafts. If the two tables give different answers, the one
 * that comes later in this list holds. */
typedef enum {
    EARLIER_ROWS_SAME,
    EARLIER_ROWS_FEWER, /* the drafts have all the earlier rows, and more */
    EARLIER_ROWS_MORE,  /* the earlier rows go on past the drafts */
    EARLIER_ROWS_DIFFER
} earlier_rows;

earlier_rows run_tables_compare(run_tables *tables);

/* Puts the drafts in place of whatever has their names. The tables stay open. */
bool run_tables_commit(run_tables *tables, oc_error *error);

/* Adds the rows of the step just taken. A failed write is left in the `error` that
 * run_tables_draft() was given. */
void run_tables_add_step(const run_tables *tables);
void run_tables_flush(const run_tables *tables);
void run_tables_close(run_tables *tables, oc_error *error);

#endif
