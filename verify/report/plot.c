#include "report/plot.h"

#include "io/files.h"
#include "io/sheet.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *const formats[] = {"svg", "pdf"};

/* The data comes on stdin and the figure leaves on stdout. No path of the user's reaches gnuplot,
 * which would run one that starts with < or holds backquotes. Returns an errno, or 0. */
static int start_gnuplot(const char *script, const char *format, const char *csv, int output,
                         pid_t *pid) {
    phrase setup = phrase_of("format = '%s'; data = '/dev/stdin'", format);
    file_path style = path_shipped("plots/style.gp"), figure = path_shipped("plots/%s.gp", script);
    char program[] = "gnuplot", defaults[] = "--default-settings", execute[] = "-e";
    char *const arguments[] = {program,    defaults,    execute, setup.text,
                               style.text, figure.text, NULL};
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure) return failure;
    failure = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, csv, O_RDONLY, 0);
    if (!failure) failure = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!failure) failure = posix_spawnp(pid, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* Through a pipe, because gnuplot does not report a full disk. */
static bool copy_figure(int input, pid_t pid, FILE *file) {
    char buffer[1 << 14];
    ssize_t count;
    while ((count = read(input, buffer, sizeof buffer)) > 0 || (count < 0 && errno == EINTR))
        if (count > 0) fwrite(buffer, 1, (size_t)count, file);
    int status = 1;
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
    return status == 0;
}

static bool draw(const char *script, const char *format, const char *csv, const char *stem,
                 oc_error *error) {
    static bool missing;
    draft out;
    int ends[2];
    pid_t pid = 0;
    if (missing) return true;
    if (pipe2(ends, O_CLOEXEC)) return refuse(error, "cannot run gnuplot: %s", strerror(errno));
    const bool opened = draft_open(&out, path_format("%s.%s", stem, format).text, error);
    const int failure = opened ? start_gnuplot(script, format, csv, ends[1], &pid) : 0;
    close(ends[1]);
    const bool drawn = opened && !failure && copy_figure(ends[0], pid, out.file);
    close(ends[0]);
    if (!opened) return false;
    if (drawn) return draft_finish(&out, error);
    draft_discard(&out);
    missing = failure == ENOENT;
    if (missing)
        fputs("orbitcheck: gnuplot is not installed, so no figures are drawn; their CSV files are "
              "written\n",
              stderr);
    return missing || refuse(error, "gnuplot could not draw %s: %s", out.path.text,
                             failure ? strerror(failure) : "see its message above");
}

bool plot_draw(const char *script, const char *csv, const char *stem, oc_error *error) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (!draw(script, formats[i], csv, stem, error)) return false;
    return true;
}

bool plot_remove(const char *stem, oc_error *error) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (!file_remove(path_format("%s.%s", stem, formats[i]).text, error)) return false;
    return true;
}

static bool has_rows(const char *csv) {
    oc_error ignored = {0};
    sheet *in = sheet_open(csv, NULL, &ignored);
    const bool found = in && sheet_next(in, &ignored) == READ_OK;
    sheet_close(in);
    return found;
}

bool plot_exhibits(const exhibit *list, const char *folder, oc_error *error) {
    for (; list->name; list++) {
        const file_path stem = path_join(folder, list->name),
                        csv = path_format("%s.csv", stem.text);
        if (list->form == AS_FIGURE && has_rows(csv.text) &&
            !plot_draw(list->name, csv.text, stem.text, error))
            return false;
    }
    return true;
}

bool remove_exhibits(const exhibit *list, const char *folder, oc_error *error) {
    for (; list->name; list++) {
        const file_path stem = path_join(folder, list->name);
        if (!file_remove(path_format("%s.csv", stem.text).text, error) ||
            !plot_remove(stem.text, error))
            return false;
    }
    return true;
}
