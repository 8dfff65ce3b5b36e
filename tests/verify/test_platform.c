#include "io/files.h"
#include "io/platform.h"
#include "testing.h"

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
    assert_near(platform_memory("v2"), 8192000, 0);
    lay("v2/sys/fs/cgroup/system.slice/job_7/memory.max", "5000000\n");
    assert_near(platform_memory("v2"), 5e6, 0);
    lay("v1/proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/slurm/uid_1/job_7\n0::/\n");
    lay("v1/sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n");
    lay("v1/sys/fs/cgroup/memory/slurm/uid_1/memory.limit_in_bytes", "3000000\n");
    assert_near(platform_memory("v1"), 3e6, 0);
    lay("container/proc/self/cgroup", "0::/\n");
    lay("container/sys/fs/cgroup/memory.max", "2000000\n");
    assert_near(platform_memory("container"), 2e6, 0);
}

TEST(a_container_may_grant_less_than_all_processors) {
    lay("q2/proc/self/cgroup", "0::/runner/job\n");
    lay("q2/sys/fs/cgroup/runner/job/cpu.max", "max 100000\n");
    assert_true(isinf(platform_processor_quota("q2")));
    lay("q2/sys/fs/cgroup/runner/job/cpu.max", "125000 50000\n");
    assert_near(platform_processor_quota("q2"), 2.5, 0);
    lay("q1/proc/self/cgroup", "5:cpu,cpuacct:/job\n");
    lay("q1/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "-1\n");
    lay("q1/sys/fs/cgroup/cpu/job/cpu.cfs_period_us", "100000\n");
    assert_true(isinf(platform_processor_quota("q1")));
    lay("q1/sys/fs/cgroup/cpu/job/cpu.cfs_quota_us", "400000\n");
    assert_near(platform_processor_quota("q1"), 4, 0);
}

RUN_TESTS(T(a_container_may_grant_less_than_all_processors),
          T(a_limit_on_any_ancestor_of_the_control_group_counts))
