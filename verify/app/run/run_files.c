#include "app/run/run_files.h"

file_path run_file_name(const run_files *files, const char *ending) {
    return path_format("%s%s", files->states.stem.text, ending);
}

file_path run_file_path(const run_files *files, const char *ending) {
    return outputs_path(&files->folder, run_file_name(files, ending).text);
}
