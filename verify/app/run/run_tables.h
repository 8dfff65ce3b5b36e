/* The two tables that grow by a row with each step, with the columns of the authors' code. They
 * begin as drafts, which can be compared with the earlier tables until they take their place. */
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
    off_t
        shared_bytes[RUN_TABLES];  /* at the start of the earlier table, which are this run's too */
    double first_mode, first_time; /* where the theory columns begin */
} run_tables;

/* Looks at the tables that are there, and changes nothing. Their names begin with `stem`. */
void run_tables_plan(run_tables *tables, outputs *files, const char *stem, const simulation *sim,
                     const deck *settings);

/* Opens the drafts, with the earlier rows that lead up to the start. Close the tables in any case.
 */
bool run_tables_draft(run_tables *tables, oc_error *error);

/* How the earlier tables stand to the drafts. Later answers take precedence, if the two differ. */
typedef enum {
    EARLIER_ROWS_SAME,
    EARLIER_ROWS_FEWER, /* the drafts have all of them, and more */
    EARLIER_ROWS_MORE,  /* they go on past the drafts */
    EARLIER_ROWS_DIFFER
} earlier_rows;

earlier_rows run_tables_compare(run_tables *tables);

/* Puts the drafts in place of whatever has their names. They stay open. */
bool run_tables_commit(run_tables *tables, oc_error *error);

/* Failures go to the `error` that the tables were opened with. */
void run_tables_add_step(const run_tables *tables);
void run_tables_flush(const run_tables *tables);
void run_tables_close(run_tables *tables, oc_error *error);

#endif
