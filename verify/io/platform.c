#include "io/platform.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static char program[PATH_MAX + 1];
static pid_t parent;

const char *platform_program(void) {
    return program;
}

bool platform_parent_is_gone(void) {
    return getppid() != parent;
}

static double process_limit(void) {
    struct rlimit limits[2];
    double bytes = INFINITY;
    if (getrlimit(RLIMIT_AS, &limits[0]) || getrlimit(RLIMIT_DATA, &limits[1])) return bytes;
    for (int i = 0; i < 2; i++)
        if (limits[i].rlim_cur != RLIM_INFINITY) bytes = fmin(bytes, (double)limits[i].rlim_cur);
    return bytes;
}

#if defined(__linux__) && !defined(ORBITCHECK_POSIX_ONLY)

#include <malloc.h>
#include <signal.h>
#include <sys/prctl.h>

void platform_start(const char *invoked_as) {
    (void)invoked_as;
}

/* Before main, so that the tests' own programs find the shipped files too. */
__attribute__((constructor)) static void find_program(void) {
    if (readlink("/proc/self/exe", program, PATH_MAX) < 0) program[0] = '\0';
}

void platform_follow_parent(void) {
    parent = getppid();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

void platform_keep_freed_memory(void) {
#ifdef M_MMAP_THRESHOLD
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 512 << 20);
#endif
}

static FILE *open_under(const char *root, const char *folder, const char *group, const char *name) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "%s%s%s/%s", root, folder, group, name);
    return fopen(path, "re");
}

/* The number after `label` at the start of a line; infinity if there is none. Closes the file. */
static double figure_in(FILE *file, const char *label) {
    double figure = INFINITY;
    char line[256];
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0) {
            const double value = strtod(line + strlen(label), NULL);
            if (value > 0) figure = value;
            break;
        }
    if (file) fclose(file);
    return figure;
}

typedef double group_figure(const char *root, const char *group, bool version_2);

/* Each line of /proc/self/cgroup is number:controllers:group, with no controllers in version 2.
 * Slurm and systemd set their limits on some ancestor of the process's own control group. */
static double least_of_groups(const char *root, const char *controller, group_figure *figure) {
    double least = INFINITY;
    FILE *groups = open_under(root, "/proc", "/self", "cgroup");
    char line[PATH_MAX];
    while (groups && fgets(line, sizeof line, groups)) {
        char *controllers = strchr(line, ':'),
             *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group) continue;
        *group++ = '\0';
        group[strcspn(group, "\n")] = '\0';
        if (controllers[1] && !strstr(controllers, controller)) continue;
        for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
            *end = '\0';
            least = fmin(least, figure(root, group, !controllers[1]));
        }
    }
    if (groups) fclose(groups);
    return least;
}

static double group_memory(const char *root, const char *group, bool version_2) {
    return figure_in(
        version_2 ? open_under(root, "/sys/fs/cgroup", group, "memory.max")
                  : open_under(root, "/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"),
        "");
}

double platform_memory(const char *root) {
    const double available =
        1024 * figure_in(open_under(root, "/proc", "", "meminfo"), "MemAvailable:");
    return fmin(fmin(process_limit(), available), least_of_groups(root, "memory", group_memory));
}

/* The microseconds of processor time in each period, over the length of the period. */
static double group_processors(const char *root, const char *group, bool version_2) {
    const char *const folder = version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu";
    const double quota =
        figure_in(open_under(root, folder, group, version_2 ? "cpu.max" : "cpu.cfs_quota_us"), "");
    char label[64] = ""; /* version 2 has both numbers on one line */
    if (version_2) snprintf(label, sizeof label, "%.0f ", quota);
    const double period = figure_in(
        open_under(root, folder, group, version_2 ? "cpu.max" : "cpu.cfs_period_us"), label);
    return isfinite(period) ? quota / period : INFINITY;
}

double platform_processor_quota(const char *root) {
    return least_of_groups(root, "cpu", group_processors);
}

/* Here opening this name opens the file anew. Elsewhere it shares the place in it. */
bool platform_plain_name(const char *path, plain_name *out) {
    (void)path;
    *out = (plain_name){"/dev/stdin"};
    return true;
}

void platform_release_name(plain_name *name) {
    (void)name;
}

#else

/* As the shell found it. */
void platform_start(const char *invoked_as) {
    if (strchr(invoked_as, '/')) {
        if (!realpath(invoked_as, program)) program[0] = '\0';
        return;
    }
    for (const char *folders = getenv("PATH"); folders;) {
        const int length = (int)strcspn(folders, ":");
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%.*s%s%s", length, folders, length ? "/" : "", invoked_as);
        if (access(path, X_OK) == 0 && realpath(path, program)) return;
        folders = folders[length] ? folders + length + 1 : NULL;
    }
    program[0] = '\0';
}

void platform_follow_parent(void) {
    parent = getppid();
}

void platform_keep_freed_memory(void) {}

double platform_processor_quota(const char *root) {
    (void)root;
    return INFINITY;
}

double platform_memory(const char *root) {
    (void)root;
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(process_limit(), installed > 0 ? installed : INFINITY);
}

/* A link, in a folder of its own. */
bool platform_plain_name(const char *path, plain_name *out) {
    char whole[PATH_MAX + 1], folder[] = "/tmp/orbitcheck-XXXXXX";
    if (!realpath(path, whole) || !mkdtemp(folder)) return false;
    snprintf(out->text, sizeof out->text, "%s/data", folder);
    if (symlink(whole, out->text) == 0) return true;
    rmdir(folder);
    return false;
}

void platform_release_name(plain_name *name) {
    unlink(name->text);
    *strrchr(name->text, '/') = '\0';
    rmdir(name->text);
}

#endif
