#include "parallel/cgroup.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PATH_BYTES = 4096 };

/* Reads a file, and returns the number that follows `label` at the start of a line. It returns
 * `otherwise` if there is none. */
static double figure_in(const char *folder, const char *name, const char *label, double otherwise) {
    char path[3 * PATH_BYTES], line[256], *end;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    double figure = otherwise;
    while (file && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0) {
            const double value = strtod(line + strlen(label), &end);
            if (end > line + strlen(label) && value >= 0) figure = value;
            break;
        }
    if (file) fclose(file);
    return figure;
}

static bool is_listed(const char *word, const char *list) {
    for (size_t length; *list; list += length + (list[length] == ',')) {
        length = strcspn(list, ",");
        if (length == strlen(word) && !strncmp(list, word, length)) return true;
    }
    return false;
}

typedef double group_figure(const char *folder, bool version_2);

/* The least `figure` of the process's control group and of all its ancestors, since Slurm and
 * systemd set their limits on an ancestor. Each line of /proc/self/cgroup is
 * number:controllers:group, with no controllers in version 2. */
static double least_of_groups(const char *root, const char *controller, group_figure *figure) {
    char line[PATH_BYTES], path[2 * PATH_BYTES];
    double least = INFINITY;
    snprintf(path, sizeof path, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(path, "re");
    while (groups && fgets(line, sizeof line, groups)) {
        char *controllers = strchr(line, ':'),
             *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group) continue;
        *group++ = '\0';
        group[strcspn(group, "\n")] = '\0';
        const bool version_2 = !*controllers;
        if (!version_2 && !is_listed(controller, controllers)) continue;
        for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
            *end = '\0';
            snprintf(path, sizeof path, "%s/sys/fs/cgroup/%s%s", root, version_2 ? "" : controller,
                     group);
            least = fmin(least, figure(path, version_2));
        }
    }
    if (groups) fclose(groups);
    return least;
}

/* The number of processors that a control group may use. It is the quota of processor time in each
 * period, over the length of the period. */
static double group_processors(const char *folder, bool version_2) {
    const double quota =
        figure_in(folder, version_2 ? "cpu.max" : "cpu.cfs_quota_us", "", INFINITY);
    char label[64] = ""; /* version 2 has both numbers on one line */
    if (version_2) snprintf(label, sizeof label, "%.0f ", quota);
    const double period = figure_in(folder, version_2 ? "cpu.max" : "cpu.cfs_period_us", label, 0);
    return quota > 0 && period > 0 ? quota / period : INFINITY;
}

double oc_cgroup_processors(const char *root) {
    return least_of_groups(root, "cpu", group_processors);
}

/* The bytes that a control group may still allocate. Its cached files count as free, because the
 * system gives them up on demand. */
static double group_memory(const char *folder, bool version_2) {
    const double limit =
        figure_in(folder, version_2 ? "memory.max" : "memory.limit_in_bytes", "", INFINITY);
    const double used =
        figure_in(folder, version_2 ? "memory.current" : "memory.usage_in_bytes", "", 0);
    const double cached =
        figure_in(folder, "memory.stat", version_2 ? "active_file " : "total_active_file ", 0) +
        figure_in(folder, "memory.stat", version_2 ? "inactive_file " : "total_inactive_file ", 0);
    return fmax(0, limit - fmax(0, used - cached));
}

double oc_cgroup_memory_left(const char *root) {
    return fmin(1024 * figure_in(root, "proc/meminfo", "MemAvailable:", INFINITY),
                least_of_groups(root, "memory", group_memory));
}
