#include "app/report/plot.h"

#include "io/files.h"
#include "io/inherited.h"
#include "io/platform.h"
#include "io/table_reader.h"
#include "io/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <spawn.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): not every system declares it */

const char *const plot_formats[PLOT_FORMATS] = {"svg", "pdf"};

/* Set once a failure of gnuplot has been reported, as further messages would only repeat it. */
static atomic_bool has_failed;

/* Starts gnuplot, which writes the figure to `output`. Returns an errno, or 0. No path of the
 * user's reaches gnuplot, which would run one that starts with < or holds backquotes. */
static int start_gnuplot(const char *script, const char *format, const char *csv, const char *data,
                         int output, pid_t *pid) {
    fixed_string setup = formatted("format = '%s'; data = '%s'", format, data);
    file_path style = path_shipped("plots/style.gp"), figure = path_shipped("plots/%s.gp", script);
    char program[] = "gnuplot", defaults[] = "--default-settings", execute[] = "-e";
    char *const arguments[] = {program,    defaults,    execute, setup.text,
                               style.text, figure.text, NULL};
    /* A terminal that this gnuplot lacks would stop it before it reads ours. */
    if (getenv("GNUTERM")) unsetenv("GNUTERM");
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure) return failure;
    failure = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, csv, O_RDONLY, 0);
    if (!failure) failure = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!failure && has_failed)
        failure =
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (!failure) failure = posix_spawnp(pid, program, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* Copies gnuplot's output to a file, and returns whether gnuplot succeeded. The figure goes through
 * a pipe because gnuplot does not report a full disk. */
static bool copy_figure(int input, pid_t pid, FILE *file) {
    char buffer[1 << 14];
    ssize_t count;
    while ((count = read(input, buffer, sizeof buffer)) > 0 || (count < 0 && errno == EINTR))
        if (count > 0) fwrite(buffer, 1, (size_t)count, file);
    int status = 1;
    while (waitpid(pid, &status, 0) < 0 && errno == EINTR) continue;
    return status == 0;
}

/* Draws one figure into a file. Returns 0, an errno, or -1 if gnuplot ran and failed. */
static int run_gnuplot(const char *script, const char *format, const char *csv, FILE *figure) {
    plain_name data;
    int ends[2];
    pid_t pid = 0;
    if (!platform_plain_name(csv, &data)) return errno;
    int failure = pipe(ends) ? errno : 0;
    if (!failure) {
        for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        failure = start_gnuplot(script, format, csv, data.text, ends[1], &pid);
        close(ends[1]);
        if (!failure && !copy_figure(ends[0], pid, figure)) failure = -1;
        close(ends[0]);
    }
    platform_release_name(&data);
    return failure;
}

static bool draw(const char *script, const char *format, const char *csv, const char *stem,
                 oc_error *error) {
    draft out;
    if (!draft_open(&out, path_format("%s.%s", stem, format).text, error)) return false;
    const int failure = run_gnuplot(script, format, csv, out.file);
    if (!failure) {
        fprintf(out.file, strcmp(format, "svg") ? "%%%s\n" : "<!-- %s -->\n", figure_mark);
        return draft_finish(&out, error);
    }
    draft_discard(&out);
    if (atomic_exchange(&has_failed, true)) return true;
    if (failure == ENOENT)
        notice("gnuplot is not installed, so no figures are drawn; their CSV files are written");
    else
        notice("gnuplot could not draw %s (%s), and other figures may be missing too; they need "
               "gnuplot 5.4 with pdfcairo. No verdict depends on them",
               out.path.text, failure > 0 ? strerror(failure) : "see its message above");
    return true;
}

bool plot_draw(const char *script, const char *csv, const char *stem, oc_error *error) {
    for (size_t i = 0; i < PLOT_FORMATS && !interrupt_signal(); i++)
        if (!draw(script, plot_formats[i], csv, stem, error)) return false;
    return true;
}

static bool has_rows(const char *csv) {
    oc_error ignored = {0};
    table_reader *in = table_reader_open(csv, NULL, &ignored);
    const bool found = in && table_reader_next(in, &ignored) == READ_OK;
    table_reader_close(in);
    return found;
}

typedef struct {
    const char *name;
    file_path stem, csv;
    oc_error error;
} planned_figure;

typedef struct {
    planned_figure *figures;
    size_t count;
    atomic_size_t taken;
} drawing;

/* Draws figures until none is left. Each thread runs this. */
static void *draw_figures(void *shared) {
    drawing *d = shared;
    for (size_t i; (i = d->taken++) < d->count;)
        plot_draw(d->figures[i].name, d->figures[i].csv.text, d->figures[i].stem.text,
                  &d->figures[i].error);
    return NULL;
}

/* Lists the figures whose tables have rows, and returns their number. */
static size_t list_figures(const gallery *galleries, size_t count, planned_figure *figures) {
    size_t listed = 0;
    for (const gallery *g = galleries; g < galleries + count; g++)
        for (const report_item *e = g->list; e->name; e++) {
            planned_figure *f = &figures[listed];
            *f = (planned_figure){.name = e->name, .stem = path_join(g->drafts, e->name)};
            f->csv = path_format("%s.csv", path_join(g->folder, e->name).text);
            listed += e->form == AS_FIGURE && has_rows(f->csv.text);
        }
    return listed;
}

/* Draws all figures, `at_once` at a time. The first figure is drawn alone, so that a gnuplot that
 * cannot draw complains only once. */
bool plot_galleries(const gallery *galleries, size_t count, int at_once, oc_error *error) {
    planned_figure *const figures = calloc(count * MAX_REPORT_ITEMS + 1, sizeof *figures);
    if (!figures) return out_of_memory(error);
    const size_t listed = list_figures(galleries, count, figures), first = listed > 0;
    draw_figures(&(drawing){.figures = figures, .count = first});
    drawing rest = {.figures = figures, .count = listed, .taken = first};
    pthread_t helpers[OC_MAX_THREADS];
    int started = 0;
    while (started + 1 < at_once && (size_t)started + 2 < listed &&
           pthread_create(&helpers[started], NULL, draw_figures, &rest) == 0)
        started++;
    draw_figures(&rest);
    while (started) pthread_join(helpers[--started], NULL);
    for (size_t i = 0; i < listed && !error->status; i++) *error = figures[i].error;

    free(figures);
    return !error->status;
}
