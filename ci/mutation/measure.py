"""Runs the tests of ci/check on each changed copy of the solver, and says what became of the survivors."""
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
from slips import chosen_slips

TOP = Path(__file__).resolve().parents[2]
SECONDS = 240  # a run that takes longer has hung
CAUGHT, REST = "caught by ci/check", "caught only by the rest of ci/test"
SAME, OPEN = "the same bits in every run", "survived, and changes results"
CHECK_TESTS, OTHER_TESTS = ["-L", "^check$"], ["-LE", "^(check|slowest)$"]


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

    def __init__(self, scratch: Path, tries_all: bool) -> None:
        self.tries_all = tries_all
        self.top, self.sound = scratch / "work", scratch / "sound"
        shutil.copytree(TOP, self.top, ignore=shutil.ignore_patterns(".git", "build*", "latest"))
        self.must(["cmake", "-B", "build", "-G", "Ninja", "-DCMAKE_C_FLAGS_RELEASE=-O2",
                   f"-DORBITCHECK_ONLY_LEVEL={best_level()}"])
        self.must(["ninja", "-C", "build", "-j1"])
        if not self.record("fast") or not self.record("reference"):
            sys.exit("The recorded runs fail before any change is made.")
        for tests in (CHECK_TESTS, OTHER_TESTS) if tries_all else (CHECK_TESTS,):
            if failed := self.first_failure(tests):  # it would seem to catch every change
                sys.exit(f"The test {failed} fails before any change is made.")
        for folder in (self.top / "build/tests/work").iterdir():  # what the tests left is not needed
            shutil.rmtree(folder)
            folder.mkdir()
        shutil.copytree(self.top, self.sound, symlinks=True)

    def must(self, command: list[str]) -> None:
        status, output = run(command, self.top)
        if status != 0:
            sys.exit(output)

    def builds_with(self, change: Change) -> bool:
        shutil.rmtree(self.top)
        shutil.copytree(self.sound, self.top, symlinks=True)
        change.apply(self.top)
        return run(["ninja", "-C", "build", "-j1"], self.top)[0] == 0

    def first_failure(self, tests: list[str]) -> Optional[str]:
        """The order is the tests' own, so the one that is named need not be the most specific."""
        status, output = run(["ctest", "--test-dir", "build", *tests, "--stop-on-failure", "--no-tests=error"],
                             self.top, 10 * SECONDS)
        failed = re.search(r"^\s+\d+ - (\S+ \((?!Skipped|Disabled).*)$", output, re.M)
        return None if status == 0 else failed[1] if failed else "ctest itself"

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
        return all(run([*command, "--kernel", kernel], self.top, SECONDS)[0] == 0 for command in commands)

    def fate(self, change: Change) -> Optional[tuple[str, str]]:
        """None for a change that does not compile, in the program or in its tests."""
        if not self.builds_with(change):
            return None
        if failed := self.first_failure(CHECK_TESTS):
            return CAUGHT, failed
        if self.tries_all and (failed := self.first_failure(OTHER_TESTS)):
            return REST, failed
        kernel = "reference" if change.path.name.startswith("reference") else "fast"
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
    parser.add_argument("--slips", action="store_true", help="try the chosen slips, which ci/check must all catch")
    options = parser.parse_args()
    resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))  # a change may ask for any amount
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    changes = chosen_slips(TOP) if options.slips else sample(TOP, best_level(), options.seed, options.within)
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
        for copy in pool.map(lambda job: Copy(Path(scratch, str(job)), not options.slips), range(options.jobs)):
            idle.put(copy)
        while waiting and sum(fates.values()) < options.count:
            wanted = options.count - sum(fates.values())
            batch, waiting = waiting[:wanted], waiting[wanted:]
            for number, found in zip(batch, pool.map(examine, batch)):
                if found:
                    fates[found[0]] += 1
                    print(f"{number}: {found[0]}{': ' if found[1] else ''}{found[1]}", flush=True)
                if options.slips or (found and found[0] != CAUGHT):
                    print("    " + changes[number].diff().replace("\n", "\n    "), flush=True)
    print(f"\nOf {sum(fates.values())} {'chosen slips' if options.slips else f'changes with seed {options.seed}'}:")
    for fate, count in fates.most_common():
        print(f"{count:5} {fate}")
    return int(fates[CAUGHT] < len(options.only or changes) if options.slips else fates[OPEN] > 0)


if __name__ == "__main__":
    sys.exit(main())
