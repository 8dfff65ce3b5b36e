/* The files of one run, and their names, which are those of the authors' code. */
#ifndef RUN_FILES_H
#define RUN_FILES_H

#include "app/run/run_states.h"
#include "app/run/run_tables.h"

#define ECHO_ENDING "config_echo.txt"
#define SAMPLE_ENDING "particle_sample.csv"

/* All files of one run. The struct points into itself, so it must not be copied or moved. */
typedef struct {
    const simulation *sim;
    const deck *settings;
    outputs folder;
    run_tables tables;
    run_states states;
    bool keeps_earlier_run; /* an earlier run that saved states is still in the folder */
    bool has_parted;        /* some row or state of this run differs from the earlier run's */
} run_files;

/* The name <output_prefix>_<ending>, relative to the run's folder. */
file_path run_file_name(const run_files *files, const char *ending);

/* The path of the file <output_prefix>_<ending>. */
file_path run_file_path(const run_files *files, const char *ending);

#endif
