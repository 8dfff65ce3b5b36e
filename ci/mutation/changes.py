"""Draws mechanical changes to core's source, and to the code that starts a run and saves its states."""
import random
import re
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Callable, Iterator

Rule = tuple[str, Callable[[re.Match[str]], str]]

SOURCES = ("core/**/*.[ch]", "verify/decks/initial.c", "verify/decks/particle_file.c",
           "verify/decks/state_files.c")


def swap(*pairs: str) -> list[Rule]:
    """Binary operators stand between spaces, which tells them from pointers and signs."""
    return [(f"(?<= ){re.escape(old)}(?= )", lambda _, new=new: new)  # type: ignore[misc]
            for old, new in (pair.split() for pair in pairs)]


KINDS: dict[str, list[Rule]] = {
    "operator": swap("+ -", "- +", "* /", "/ *", "< <=", "<= <", "> >=", ">= >", "== !=", "!= ==",
                     "&& ||", "|| &&", "+= -=", "-= +=", "+= =", "*= ="),
    "constant": [(r"(?<![\w.\[-])\d+(?![\w.\]])", lambda m: str(int(m[0]) + 1)),
                 (r"(?<![\w.])\d+\.\d*(?![\w.])", lambda m: f"({m[0]} * 1.000001)"),
                 (r"(?<![\w.])\d+e-?\d+\b", lambda m: f"({m[0]} * 1000)")],
    "index": [(r"(?<=\[)[012](?=\])", lambda m: str((int(m[0]) + 1) % 3)),
              (r"(?<=\[)(a|axis|l|i|j|m)(?=\])", lambda _: "0"),
              (r"(?<=< )3(?=;)", lambda _: "2")],
    "narrower type": [(r"(?<!long )\bdouble(?= [a-z_]\w* =|\)\w)", lambda _: "float"),
                      (r"\b(size_t|uint32_t)(?= [a-z_]\w*( =|\[)|\)\w)", lambda _: "unsigned short"),
                      (r"\bint(?= [a-z_]\w*( =|\[)|\)\w)", lambda _: "signed char")],
    "dropped statement": [(r"^ +(?!const |return|for |if |else|case )[*\w][\w.>\[\]()+* -]*"
                           r"( [-+*/]?= |\(|\+\+).*;(?= *$)", lambda _: "    ;")],
}


@dataclass(frozen=True)
class Change:
    kind: str
    path: Path  # from the top of the checkout
    line: int  # from 0
    old: str
    new: str

    def apply(self, top: Path) -> None:
        lines = (top / self.path).read_text().split("\n")
        lines[self.line] = self.new
        (top / self.path).write_text("\n".join(lines))

    def diff(self) -> str:
        return f"{self.path}:{self.line + 1} ({self.kind})\n- {self.old.strip()}\n+ {self.new.strip()}"


def code_lines(text: str, level: str) -> Iterator[tuple[int, str]]:
    """With comments and strings blanked, and without directives or another vector level's code."""
    blanked = re.sub(r'/\*.*?\*/|"(?:\\.|[^"\\])*"', lambda m: re.sub(r"[^\n]", " ", m[0]), text,
                     flags=re.S)
    among_levels, compiled = False, True
    for number, line in enumerate(blanked.split("\n")):
        if re.match(r"#(el)?if.*OC_(LEVEL|HAS)_", line):
            among_levels, compiled = True, level in line
        elif among_levels and line.startswith(("#else", "#endif")):
            among_levels = line.startswith("#else")
            compiled = not among_levels or level == "baseline"
        elif compiled and not line.startswith(("#if", "#include", "#pragma")):
            yield number, line


def all_changes(top: Path, level: str) -> dict[str, list[Change]]:
    found: dict[str, list[Change]] = {kind: [] for kind in KINDS}
    for path in sorted(path for pattern in SOURCES for path in top.glob(pattern)):
        text = path.read_text()
        lines = text.split("\n")
        for number, code in code_lines(text, level):
            old = lines[number]
            for kind, rules in KINDS.items():
                found[kind] += [Change(kind, path.relative_to(top), number, old,
                                       old[:m.start()] + replace(m) + old[m.end():])
                                for pattern, replace in rules for m in re.finditer(pattern, code)]
    return found


def sample(top: Path, level: str, seed: int, within: str) -> list[Change]:
    """The kinds take turns, and within a kind every place is as likely as any other."""
    shuffler = random.Random(seed)
    kinds = [[change for change in changes if str(change.path).startswith(within)]
             for changes in all_changes(top, level).values()]
    for changes in kinds:
        shuffler.shuffle(changes)
    return [change for turn in zip_longest(*kinds) for change in turn if change]
