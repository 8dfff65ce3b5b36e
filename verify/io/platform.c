#include "io/platform.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static char program[PATH_MAX + 1];
static pid_t parent;

const char *platform_program(void) {
    return program;
}

bool platform_parent_is_gone(void) {
    return getppid() != parent;
}

double platform_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double left_by_process_limits(double mapped, double data) {
    const double used[2] = {mapped, data};
    struct rlimit limits[2];
    double bytes = INFINITY;
    if (getrlimit(RLIMIT_AS, &limits[0]) || getrlimit(RLIMIT_DATA, &limits[1])) return bytes;
    for (int i = 0; i < 2; i++)
        if (limits[i].rlim_cur != RLIM_INFINITY)
            bytes = fmin(bytes, fmax(0, (double)limits[i].rlim_cur - used[i]));
    return bytes;
}

#if defined(__linux__) && !defined(ORBITCHECK_POSIX_ONLY)

#include "seam/machine.h"

#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <sys/prctl.h>

void platform_start(const char *invoked_as) {
    (void)invoked_as;
}

/* Finds this program's path. It runs before main, so that the tests' own programs find the shipped
 * files too. */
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

/* The first and the sixth number of /proc/self/statm count the pages of the whole process and of
 * its data. */
double platform_memory(void) {
    double pages[6] = {0};
    char line[256] = "", *at = line;
    FILE *file = fopen("/proc/self/statm", "re");
    if (file && fgets(line, sizeof line, file))
        for (int i = 0; i < 6; i++) pages[i] = strtod(at, &at);
    if (file) fclose(file);
    const double page = (double)sysconf(_SC_PAGESIZE);
    return fmin(left_by_process_limits(page * pages[0], page * pages[5]), oc_memory_left());
}

/* On Linux, opening /dev/stdin opens the file anew. Other systems would share the position in the
 * file. */
bool platform_plain_name(const char *path, plain_name *out) {
    (void)path;
    *out = (plain_name){"/dev/stdin"};
    return true;
}

void platform_release_name(plain_name *name) {
    (void)name;
}

#else

/* Finds this program's path as the shell did, from its name and PATH. */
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

double platform_memory(void) {
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(left_by_process_limits(0, 0), installed > 0 ? installed : INFINITY);
}

/* The plain name is that of a symbolic link, in a temporary folder of its own. */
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
