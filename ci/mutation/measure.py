"""Runs the drivers alone on each changed copy of core, and says what became of the survivors."""
import argparse
import os
import queue
import re
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Optional

from changes import Change, sample

TOP = Path(__file__).resolve().parents[2]
DRIVERS = ("convergence guards partition-of-unity power-identity gauge-gauss chain-rule exact step "
           "relativity symmetry energy-drift physics").split()  # the quickest first
SECONDS = {"fast": 120, "reference": 400}  # a driver that takes longer has hung
CAUGHT, HUNG = "caught by a driver", "a driver hung"
UNIT, SAME, OPEN = "caught by another test", "the same bits in every run", "survived, and changes results"


def run(command: list[str], folder: Path, seconds: int = 900) -> tuple[Optional[int], str]:
    """The exit status, or None after a hang, and the output. Drivers start processes of their own."""
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", start_new_session=True) as process:
        try:
            output = process.communicate(timeout=seconds)[0]
            return process.returncode, output
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return None, ""


def best_level() -> str:
    flags = Path("/proc/cpuinfo").read_text()
    return "avx512" if "avx512vl" in flags else "avx2" if "avx2" in flags else "baseline"


class Copy:
    """A built copy of the checkout, which can be changed and put back."""

    def __init__(self, scratch: Path) -> None:
        self.top, self.sound = scratch / "work", scratch / "sound"
        shutil.copytree(TOP, self.top, ignore=shutil.ignore_patterns(".git", "build*", "latest"))
        self.must(["cmake", "-B", "build", "-G", "Ninja", "-DCMAKE_C_FLAGS_RELEASE=-O2",
                   f"-DORBITCHECK_ONLY_LEVEL={best_level()}"])
        self.must(["ninja", "-C", "build", "-j1"])
        if self.first_catch("fast") or not self.record("fast") or not self.record("reference"):
            sys.exit("The drivers fail before any change is made.")
        if failed := self.failed_unit_test():  # it would seem to catch every change
            sys.exit(f"The test {failed} fails before any change is made.")
        shutil.copytree(self.top, self.sound, symlinks=True)

    def must(self, command: list[str]) -> None:
        status, output = run(command, self.top)
        if status != 0:
            sys.exit(output)

    def builds_with(self, change: Change) -> bool:
        shutil.rmtree(self.top)
        shutil.copytree(self.sound, self.top, symlinks=True)
        change.apply(self.top)
        return run(["ninja", "-C", "build", "-j1", "orbitcheck"], self.top)[0] == 0

    def first_catch(self, kernel: str) -> Optional[tuple[str, str]]:
        for driver in DRIVERS:
            status, output = run(["env", "PATH=", "build/bin/orbitcheck", "verify", driver, "--quiet",
                                  "--threads", "1", "--kernel", kernel, "--out", "out"], self.top, SECONDS[kernel])
            if status is None:
                return HUNG, driver
            if status != 0:
                failure = re.search(r"^FAILED (.*?): measured", output, re.M)
                return CAUGHT, failure[1] if failure else f"{driver}: {output.strip()[-100:]}"
        return None

    def failed_unit_test(self) -> Optional[str]:
        output = run(["ctest", "--test-dir", "build", "-R", "^unit|^cli.(states|inputs|relativistic)", "--timeout", "60",
                      "--output-on-failure"], self.top)[1]
        failed = re.search(r"\[  FAILED  \] (\w+)$|(unit\.\w+(?= \((?!Failed))|cli\.\w+(?= \())", output, re.M)
        return failed[1] or failed[2] if failed else None

    def record(self, kernel: str) -> bool:
        """The regression decks under both solvers, and decks that are large or hard."""
        program, out = "build/bin/orbitcheck", f"runs/{kernel}"
        large = [f"--set={line}" for line in "nx=33 ny=24 nz=22 particles_per_cell=2 n_steps=2 state_every=2".split()]
        shutil.rmtree(self.top / out, ignore_errors=True)
        commands = [["ci/record", program, f"{out}/picard"],
                    ["ci/record", program, f"{out}/robust", "--set=solver=robust"],
                    [program, "run", "warm_3d", *large, "--out", out],
                    [program, "run", "weibel_hard", "--set=solver=robust", "--out", out],
                    [program, "run", "langmuir_long_step", "--set=solver=robust", "--out", out]]
        return all(run([*command, "--kernel", kernel], self.top, SECONDS[kernel])[0] == 0 for command in commands)

    def fate(self, change: Change) -> Optional[tuple[str, str]]:
        """None for a change that does not compile, in the program or in its tests."""
        if not self.builds_with(change):
            return None
        kernel = "reference" if change.path.name.startswith("reference") else "fast"
        caught = self.first_catch(kernel)
        if caught:
            return caught
        if run(["ninja", "-C", "build", "-j1"], self.top)[0] != 0:
            return None
        if failed := self.failed_unit_test():
            return UNIT, failed
        same = self.record(kernel) and run(
            [str(self.sound / "build/bin/orbitcheck"), "compare", "--exact",
             str(self.sound / "runs" / kernel), f"runs/{kernel}"], self.top)[0] == 0
        return SAME if same else OPEN, ""


def main() -> int:
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=150, help="changes that compile")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--only", type=int, nargs="+", help="the numbers of the changes to try")
    parser.add_argument("--within", default="", help="only changes to paths that start with this")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))  # a change may ask for any amount
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    changes = sample(TOP, best_level(), options.seed, options.within)
    waiting = list(options.only or range(len(changes)))
    fates: Counter[str] = Counter()
    idle: queue.Queue[Copy] = queue.Queue()

    def examine(number: int) -> Optional[tuple[str, str]]:
        copy = idle.get()
        try:
            return copy.fate(changes[number])
        finally:
            idle.put(copy)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        for copy in pool.map(Copy, [Path(scratch, str(job)) for job in range(options.jobs)]):
            idle.put(copy)
        while waiting and sum(fates.values()) < options.count:
            wanted = options.count - sum(fates.values())
            batch, waiting = waiting[:wanted], waiting[wanted:]
            for number, found in zip(batch, pool.map(examine, batch)):
                if found:
                    fates[found[0]] += 1
                    print(f"{number}: {found[0]}{': ' if found[1] else ''}{found[1]}", flush=True)
                if found and found[0] != CAUGHT:
                    print("    " + changes[number].diff().replace("\n", "\n    "), flush=True)
    print(f"\nOf {sum(fates.values())} changes with seed {options.seed}:")
    for fate, count in fates.most_common():
        print(f"{count:5} {fate}")
    return int(fates[OPEN] > 0)


if __name__ == "__main__":
    sys.exit(main())
