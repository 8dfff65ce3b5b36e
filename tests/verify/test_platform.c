#include "io/files.h"
#include "io/platform.h"
#include "parallel/cgroup.h"
#include "testing.h"

#include <sys/resource.h>

static void lay(const char *path, const char *text) {
    oc_error error = {0};
    assert_true(folder_create(path_folder(path).text, &error));
    write_text(path, text);
}

TEST(a_limit_on_any_ancestor_of_the_control_group_counts) {
    lay("v2/proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n");
    lay("v2/proc/self/cgroup", "0::/system.slice/job_7/step_0\n");
    lay("v2/sys/fs/cgroup/system.slice/job_7/step_0/memory.max", "max\n");
    lay("v2/sys/fs/cgroup/system.slice/job_7/memory.max", "max\n");
    assert_near(oc_cgroup_memory_left("v2"), 8192000, 0);
    lay("v2/sys/fs/cgroup/system.slice/job_7/memory.max", "5000000\n");
    assert_near(oc_cgroup_memory_left("v2"), 5e6, 0);
    lay("v1/proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/slurm/uid_1/job_7\n0::/\n");
    lay("v1/sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
    lay("v1/sys/fs/cgroup/memory/slurm/uid_1/memory.limit_in_bytes", "3000000\n");
    assert_near(oc_cgroup_memory_left("v1"), 3e6, 0);
    lay("container/proc/self/cgroup", "0::/\n");
    lay("container/sys/fs/cgroup/memory.max", "2000000\n");
    assert_near(oc_cgroup_memory_left("container"), 2e6, 0);
}

TEST(a_container_may_grant_less_than_all_processors) {
    lay("q2/proc/self/cgroup", "0::/runner/job\n");
    lay("q2/sys/fs/cgroup/runner/job/cpu.max", "max 100000\n");
    assert_true(isinf(oc_cgroup_processors("q2")));
    lay("q2/sys/fs/cgroup/runner/job/cpu.max", "125000 50000\n");
    assert_near(oc_cgroup_processors("q2"), 2.5, 0);
    lay("q1/proc/self/cgroup", "5:cpu,cpuacct:/job\n");
    lay("q1/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
    lay("q1/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
    assert_true(isinf(oc_cgroup_processors("q1")));
    lay("q1/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "400000\n");
    assert_near(oc_cgroup_processors("q1"), 4, 0);
}

TEST(the_group_of_cpuset_is_not_that_of_cpu) {
    lay("set/proc/self/cgroup", "6:cpuset:/other\n5:cpuacct,cpu:/job\n");
    lay("set/sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "100000\n");
    lay("set/sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "100000\n");
    lay("set/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "300000\n");
    lay("set/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
    assert_near(oc_cgroup_processors("set"), 3, 0);
}

TEST(memory_in_use_counts_but_cached_files_do_not) {
    lay("u2/proc/self/cgroup", "0::/\n");
    lay("u2/sys/fs/cgroup/memory.max", "9000\n");
    lay("u2/sys/fs/cgroup/memory.current", "7000\n");
    lay("u2/sys/fs/cgroup/memory.stat", "anon 4000\ninactive_file 1000\nactive_file 2000\n");
    assert_near(oc_cgroup_memory_left("u2"), 5000, 0);
    lay("u1/proc/self/cgroup", "4:memory:/\n");
    lay("u1/sys/fs/cgroup/memory/memory.limit_in_bytes", "9000\n");
    lay("u1/sys/fs/cgroup/memory/memory.usage_in_bytes", "7000\n");
    lay("u1/sys/fs/cgroup/memory/memory.stat", "active_file 1\ntotal_inactive_file 500\n");
    assert_near(oc_cgroup_memory_left("u1"), 2500, 0);
}

/* Any process holds more than this limit already. */
TEST(what_the_process_holds_counts_against_its_own_limit) {
#ifdef __SANITIZE_ADDRESS__
    skip(); /* the sanitizer cannot work under that limit; ci/test runs this */
#endif
    struct rlimit was;
    assert_int_equal(getrlimit(RLIMIT_DATA, &was), 0);
    assert_int_equal(setrlimit(RLIMIT_DATA, &(struct rlimit){100000, was.rlim_max}), 0);
    const double left = platform_memory();
    assert_int_equal(setrlimit(RLIMIT_DATA, &was), 0);
    assert_near(left, 0, 0);
}

RUN_TESTS(T(the_group_of_cpuset_is_not_that_of_cpu),
          T(memory_in_use_counts_but_cached_files_do_not),
          T(what_the_process_holds_counts_against_its_own_limit),
          T(a_container_may_grant_less_than_all_processors),
          T(a_limit_on_any_ancestor_of_the_control_group_counts))
