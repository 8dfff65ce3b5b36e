/* The two tables that grow by a row with each step, with the columns of the authors' code. */
#ifndef RUN_TABLES_H
#define RUN_TABLES_H

#include "decks/simulation.h"
#include "io/outputs.h"
#include "io/table.h"

enum { LEVEL_TABLE, STEP_TABLE, RUN_TABLES };

typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs *files;
    file_path name[RUN_TABLES];
    table *open[RUN_TABLES];
    bool continues;                /* the tables that are there lead up to this run's start */
    off_t kept_bytes[RUN_TABLES];  /* up to that start */
    double first_mode, first_time; /* where the theory columns begin */
} run_tables;

/* Looks at the tables that are there, and changes nothing. Their names begin with `stem`. */
void run_tables_plan(run_tables *tables, outputs *files, const char *stem, const simulation *sim,
                     const deck *settings);

/* Continues the tables or replaces them. Close them in any case. */
bool run_tables_open(run_tables *tables, oc_error *error);

/* Failures go to the `error` that the tables were opened with. */
void run_tables_add_step(const run_tables *tables);
void run_tables_flush(const run_tables *tables);
void run_tables_close(run_tables *tables, oc_error *error);

#endif
