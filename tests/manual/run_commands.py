"""Runs the commands of each ```console block, and compares their output with the lines shown.

The lines shown must appear in order, and … stands for any text. A command must exit with 1 if they
tell of a failure, and else with 0.
"""
import os
import re
import subprocess
import sys
from pathlib import Path


def commands_of(page: Path) -> list[tuple[str, list[str]]]:
    commands: list[tuple[str, list[str]]] = []
    for block in re.findall(r"^```console\n(.*?)^```", page.read_text(), re.M | re.S):
        for line in block.splitlines():
            if line.startswith("$ "):
                commands.append((line[2:], []))
            else:
                commands[-1][1].append(line)
    return commands


def run(command: str) -> subprocess.CompletedProcess[str]:
    path = f"{Path.cwd() / 'build/bin'}{os.pathsep}{os.environ['PATH']}"
    return subprocess.run(["bash", "-c", command], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, env=os.environ | {"PATH": path}, check=False)


def complaint(done: subprocess.CompletedProcess[str], shown: list[str]) -> str:
    expected = int(any(re.match("FAIL|orbitcheck: (?!warning|.* in the way, and are now in)", line) for line in shown))
    if done.returncode != expected:
        return f"{done.stdout}\nexit status {done.returncode}, not {expected}"
    printed = iter(done.stdout.splitlines())
    for line in shown:
        pattern = ".*".join(map(re.escape, line.split("…")))
        if not any(re.fullmatch(pattern, actual) for actual in printed):
            return f"{done.stdout}\nthis line was not printed: {line}"
    return ""


def main() -> None:
    complaints: list[str] = []
    for page in map(Path, sys.argv[1:]):
        for command, shown in commands_of(page):
            print(f"{page}: {command}", flush=True)
            if wrong := complaint(run(command), shown):
                complaints.append(f"$ {command}\n{wrong}")
    sys.exit("\n\n".join(complaints) or 0)


if __name__ == "__main__":
    main()
