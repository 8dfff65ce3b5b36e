/* The files of one run, and their names, which are those of the authors' code. */
#ifndef RUN_FILES_H
#define RUN_FILES_H

#include "app/run/run_states.h"
#include "app/run/run_tables.h"

#define ECHO_ENDING "config_echo.txt"
#define SAMPLE_ENDING "particle_sample.csv"

/* It points into itself, so it must stay where it is made. */
typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs folder;
    run_tables tables;
    run_states states;
    bool keeps_earlier_run; /* which saved states */
    bool has_parted;        /* some row or state is not the earlier run's */
} run_files;

/* <output_prefix>_<ending>: its name among the outputs, and its path. */
file_path run_file_name(const run_files *files, const char *ending);
file_path run_file_path(const run_files *files, const char *ending);

#endif
