"""Checks that the manual's links, functions and columns exist, and that no column lacks its words.

It reads the reports that the manual's commands have left in reports/latest.
"""
import re
import sys
from pathlib import Path
from typing import Iterator

PAGES = [Path("README.md"), *Path("docs").glob("*.md")]
LATEST = Path("reports/latest")


def anchors_of(page: Path) -> set[str]:
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def broken_links() -> Iterator[str]:
    for page in PAGES:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                yield f"{page}: the link to {file}#{anchor} leads nowhere"


def stale_map() -> Iterator[str]:
    text = Path("docs/paper.md").read_text()
    for function, file in re.findall(r"`(\w+)` in `([\w/]+\.[ch])`", text):
        if not re.search(rf"^\w.*\b{function}\(", Path("core", file).read_text(), re.M):
            yield f"docs/paper.md: core/{file} has no function {function}"
    for drivers, files in re.findall(r"\| (`[a-z`, -]+`) \| (`[^|]*\.csv`) \|$", text, re.M):
        for file in re.findall(r"`(.*?)`", files):
            if not any((LATEST / "verify" / driver / file).exists() for driver in re.findall(r"`(.*?)`", drivers)):
                yield f"docs/paper.md: none of {drivers} writes {file}"


def undescribed_columns() -> Iterator[str]:
    text = Path("docs/tables.md").read_text()
    common = text[:text.index("## Verdicts")]
    for table in [*LATEST.glob("*.csv"), *LATEST.glob("verify/*/*.csv"), *LATEST.glob("audit/*.csv")]:
        rows = "".join(line for line in text.splitlines() if f"`{table.name}`" in line.split(" | ")[0])
        columns = table.read_text().splitlines()[0].split(",")
        for column in columns[:2] if table.name == "faults.csv" else columns:
            if f"`{column}`" not in rows + common:
                yield f"docs/tables.md does not describe the column {column} of {table}"


def stale_headings() -> Iterator[str]:
    text = Path("docs/tables.md").read_text()
    for column in re.findall(r'\{"(\w+)", "', Path("verify/app/columns.c").read_text()):
        if f"`{column}`" not in text:
            yield f"verify/app/columns.c has a heading for {column}, which docs/tables.md lacks"


def unexplained_reports() -> Iterator[str]:
    for page in [LATEST / "index.html", LATEST / "verify/index.html", LATEST / "audit/index.html"]:
        html = page.read_text()
        for column in re.findall(r'title="([^"]*)">\1</th>', html):
            yield f"{page}: the column {column} has no heading in words"
        for driver, opening in re.findall(r'<h2 id="(.*?)">.*\n(.*)', html):
            if not opening.startswith("<math"):
                yield f"{page}: the section of {driver} does not open with its equation"


def untested_example() -> Iterator[str]:
    failure = re.findall(r"^```text\n(.*?)^```", Path("README.md").read_text(), re.M | re.S)[0]
    if failure not in Path("docs/tutorial.md").read_text():
        yield "README.md: its failure is not the one that the tutorial runs"


if __name__ == "__main__":
    complaints = [*broken_links(), *stale_map(), *undescribed_columns(), *stale_headings(),
                  *unexplained_reports(), *untested_example()]
    sys.exit("\n".join(complaints) or 0)
