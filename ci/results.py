"""Makes the results of a test run easy to read.

Usage: results.py junit FILE         names the suite, and gives each failure a message
       results.py digest FILE LOG    prints the failures in that file on one screen
       results.py digest LOG         does the same for the output of `orbitcheck verify`
"""
import os
import re
import signal
import sys
import xml.etree.ElementTree as xml
from dataclasses import dataclass
from enum import IntEnum, auto
from pathlib import Path

LINES_OF_FIRST, MOST_LISTED, WIDTH = 12, 6, 118
# A fault in the kernel fails all that come after the first to see it.
DRIVERS = ("exact partition-of-unity chain-rule power-identity gauge-gauss yee step convergence guards "
           "symmetry relativity energy-drift physics faults").split()


class Kind(IntEnum):
    """From the most specific failure to the least."""
    AGAINST_EXACT_VALUES = auto()
    ON_ONE_ORBIT = auto()
    KERNELS_DIFFER = auto()
    IN_ONE_STEP = auto()
    UNIT_TEST = auto()
    OTHER_CHECK = auto()
    OTHER_TEST = auto()
    WHOLE_RUN = auto()
    BASELINE = auto()


@dataclass(frozen=True)
class Failure:
    kind: Kind
    order: int  # within its kind
    test: str
    lines: list[str]  # the first says what failed, and the last how to go on


def kind_of_check(driver: str, text: str) -> Kind:
    if driver in ("energy-drift", "physics") or re.search(r"\(control\)|: (Figure |fig)\d", text):
        return Kind.WHOLE_RUN
    if " --replay " not in text:
        return Kind.OTHER_CHECK
    if driver == "step":
        return Kind.IN_ONE_STEP
    if "the other kernel's" in text:
        return Kind.KERNELS_DIFFER
    return Kind.AGAINST_EXACT_VALUES if "against exact" in text else Kind.ON_ONE_ORBIT


def failed_checks(test: str, output: str) -> list[Failure]:
    """A driver prints each as a line that starts with FAILED, and indented lines after it."""
    found = {block[1] + block[2]: block[1]
             for block in re.finditer(r"^FAILED ([\w-]+)(: .*: measured .*(?:\n    .*)*)", output, re.M)}
    return [Failure(kind_of_check(driver, text), DRIVERS.index(driver) if driver in DRIVERS else len(DRIVERS),
                    test, text.split("\n")) for text, driver in found.items()]


def telling_lines(test: str, lines: list[str]) -> list[str]:
    """Of a test that is no driver's. With no sign of what failed, its last lines are the best guess."""
    signs = r"\.csv: (?!note: the )|^ +worst at" if test.startswith("regression.") else \
        r"^FAILED at line|^ERROR: |^\[  ERROR   \] --- (?!\[   LINE)|\[   LINE   \]|^\[  FAILED  \] \w+$"
    telling = dict.fromkeys(re.sub(r".*\[ +\w+ +\] (--- )?|^ERROR: |^.*/work/driver[^/]*/", "", line)
                            for line in lines if re.search(signs, line))
    return list(telling) or lines[-6:] or ["it printed nothing"]


def failures_of(test: str, output: str) -> list[Failure]:
    if test.startswith("driver.") and (checks := failed_checks(test, output)):
        return checks
    lines = [line for line in output.split("\n") if line.strip()]
    first, *rest = telling_lines(test, [line for line in lines if not line.startswith("replay: ")])
    advice = [line for line in lines if "run ci/baseline" in line] or [f"replay: ci/test -R '^{test}$'"]
    kind = Kind.BASELINE if "ci/baseline" in advice[0] else \
        Kind.UNIT_TEST if test.startswith("unit.") else Kind.OTHER_TEST
    return [Failure(kind, 0, test, [f"{test}: {first}", *(f"    {line.strip()}" for line in rest + advice[:1])])]


def failures_of_case(case: xml.Element) -> list[Failure]:
    if case.find("failure") is None:
        return []
    return sorted(failures_of(case.get("name", ""), case.findtext("system-out", "")), key=rank)


def rank(failure: Failure) -> tuple[int, int]:
    return failure.kind, failure.order


def mend_junit(path: Path) -> None:
    """ctest calls the suite "(empty)", and leaves each failure's message blank."""
    tree = xml.parse(path)
    tree.getroot().set("name", path.stem.replace("junit", "orbitcheck"))
    for case in tree.iter("testcase"):
        for element in case.findall("failure"):
            lines = failures_of_case(case)[0].lines
            element.set("message", lines[0])
            element.text = "\n".join(lines)
    tree.write(path, encoding="UTF-8", xml_declaration=True)


def show(line: str, width: int = sys.maxsize) -> None:
    """With paths as short as the folder that the user is in allows."""
    short = line.replace(os.environ.get("CALLED_FROM", os.getcwd()).rstrip("/") + "/", "")
    print(short if len(short) <= width else short[:width - 3] + "...")


def print_digest(failures: list[Failure], log: Path) -> None:
    """The most specific failure in full, and then a line for the first of each other test."""
    first, *later = sorted(failures, key=rank)
    *body, last = first.lines
    for line in [*body[:LINES_OF_FIRST - 1], last]:
        show(f"FAILED {line}" if line is first.lines[0] else line)
    others: dict[str, Failure] = {}
    for failure in later:
        if failure.test != first.test:
            others.setdefault(failure.test, failure)
    if others:
        print("\nThese failed too, probably for the same reason:")
    for failure in list(others.values())[:MOST_LISTED]:
        show("  " + failure.lines[0].split(": measured ")[0], WIDTH)
    if len(others) > MOST_LISTED:
        print(f"  and {len(others) - MOST_LISTED} more")
    show(f"\nEvery check is in {log.resolve()}")


def main(words: list[str]) -> int:
    paths = [Path(word) for word in words[1:]]
    if words[:1] == ["junit"] and len(paths) == 1:
        mend_junit(paths[0])
        return 0
    if words[:1] != ["digest"] or len(paths) not in (1, 2):
        print(__doc__, file=sys.stderr)
        return 2
    log = paths[-1].read_text(errors="replace")
    if len(paths) == 2:
        failures = [failure for case in xml.parse(paths[0]).iter("testcase") for failure in failures_of_case(case)]
    else:
        failures = [Failure(one.kind, one.order, one.lines[0].split(":")[0], one.lines)
                    for one in failed_checks("", log)]
    if failures:
        print_digest(failures, paths[-1])
    else:  # the trouble was no check's
        print("\n".join(log.split("\n")[-LINES_OF_FIRST:]))
    return 0


if __name__ == "__main__":
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # a reader such as `head` may stop early
    sys.exit(main(sys.argv[1:]))
