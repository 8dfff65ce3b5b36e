"""Runs random decks with --check. None may get a warning or fail the check.

Usage: random_decks.py PROGRAM COUNT [FIRST_SEED]
"""
import math
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

Deck = dict[str, object]


def any_scale(draw: random.Random, low: float, high: float) -> float:
    return math.exp(draw.uniform(math.log(low), math.log(high)))


def write_mixture(draw: random.Random, path: Path, box: list[float], mass: float, charge: float,
                  speed: float, columns: str) -> None:
    """Electrons, ions, fast tracers and neutrals, of unequal weights."""
    count = draw.choice([1, 2, 30, 400])
    rows = [f"x,y,z,{columns},q,m"]
    for i in range(count):
        q, m, pace = [(-1, 1, 1), (1, 1836, 0.02), (-1e-9, 1e-9, 5), (0, 1, 3)][i and draw.randrange(4)]
        weight = any_scale(draw, 0.01, 1) / max(count, 100)
        values = [draw.uniform(-0.5, 0.5) * side for side in box]
        values += [draw.gauss(0, speed * pace) for _ in box] + [q * weight * charge, m * weight * mass]
        rows.append(",".join(map(repr, values)))
    path.write_text("\n".join(rows) + "\n")


def draw_deck(draw: random.Random, folder: Path) -> Deck:
    length, time, eps0 = (any_scale(draw, 1e-12, 1e12) if draw.random() < 0.4 else 1 for _ in range(3))
    nodes = [draw.randint(1, 40), draw.choice([1, draw.randint(1, 9)]), draw.choice([1, draw.randint(1, 6)])]
    draw.shuffle(nodes)
    spacing, robust, relativistic = any_scale(draw, 0.05, 5), draw.random() < 0.25, draw.random() < 0.3
    box = [n * spacing * draw.choice([1, draw.uniform(0.5, 2)]) * length for n in nodes]
    dt = any_scale(draw, 0.01, 3 if robust else 0.5)
    speed = any_scale(draw, 1e-3, 1.5) * spacing / dt * length / time
    gamma = any_scale(draw, 1.01, 1e4) if relativistic else 1
    c = speed / math.sqrt(1 - gamma**-2) if relativistic else speed * any_scale(draw, 1, 1e4)
    case = draw.choice("two_stream weibel landau warm warm drifting particles".split())
    thermal = 0 if draw.random() < 0.2 else speed * any_scale(draw, 1e-6, 1)
    deck: Deck = {
        "test_case": case, "dt": dt * time, "c": c, "eps0": eps0, "n0": eps0 / time**2, "v0": speed,
        "thermal_velocity": thermal * (gamma**-2 / 10 if case == "drifting" else gamma),
        "perturbation": draw.choice([0, 1e-7, 0.01, 0.2]) * speed / gamma**2,
        "landau_alpha": draw.choice([0, 0.01, 0.5]), "perturbation_phase": draw.choice([0, 0.3]),
        "perturbation_mode": draw.randint(1, 3), "relativistic": relativistic,
        "particles_per_cell": draw.randint(1, max(1, min(16, 3000 // math.prod(nodes)))),
        "spline_order": draw.randint(1, 4), "n_steps": int(any_scale(draw, 1, 200)),
        "picard_tol": draw.choice([1e-11, 1e-11, 1e-15, any_scale(draw, 1e-14, 1e-2)]),
        "picard_max_iter": 60, "final_consistency_sweep": draw.random() < 0.7,
        "solver": "robust" if robust else "picard", "seed": draw.randrange(1000),
        "split_orbit_at_knots": draw.random() < 0.9, "orbit_quad_order": draw.choice([16] * 5 + [1, 3]),
        "nyquist": "literal" if draw.random() < 0.1 else "project", "output_prefix": "r"}
    deck.update(zip(["nx", "ny", "nz", "Lx", "Ly", "Lz"], [*nodes, *box]))
    # With u and the density raised together, a step still changes u by a part of itself.
    boost = any_scale(draw, 1, 1e9) if relativistic and case in ("landau", "warm", "particles") else 1
    if boost > 1 and case != "particles":
        deck.update(thermal_velocity=c * boost, n0=eps0 / time**2 * boost)
    if case == "particles":
        mass = eps0 / time**2 * math.prod(box) * boost
        write_mixture(draw, folder / "p.csv", box, mass, mass, speed * gamma * boost,
                      "ux,uy,uz" if relativistic else "vx,vy,vz")
        deck["particle_file"] = "p.csv"
    return deck


def run(program: str, deck: Deck, folder: Path) -> str:
    """What became of the run: "passed", "unsolved", or else what it printed."""
    (folder / "r.deck").write_text("".join(f"{key} = {value}\n" for key, value in deck.items()))
    done = subprocess.run([program, "run", "r.deck", "--check", "--out", str(deck["test_case"])],
                          cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode == 0 and not done.stderr and "PASS" in done.stdout and "start breaks" not in done.stdout:
        return "passed"
    unsolved = done.returncode == 1 and re.match(r"orbitcheck: step \d+: ", done.stderr)
    return "unsolved" if unsolved else f"{deck}\n{done.stdout}{done.stderr}"


def try_seed(program: str, seed: int) -> str:
    draw = random.Random(seed)
    with tempfile.TemporaryDirectory() as name:
        deck = draw_deck(draw, Path(name))
        continues = draw.random() < 0.25
        fate = run(program, {**deck, "state_every": deck["n_steps"] if continues else 0}, Path(name))
        if fate == "passed" and continues:
            deck.pop("particle_file", None)
            state = f"{deck['test_case']}/r_state_{deck['n_steps']}"
            fate = run(program, {**deck, "test_case": "state", "state_folder": state}, Path(name))
    if fate in ("passed", "unsolved"):
        return fate
    print(f"seed {seed}: {fate}", flush=True)
    return "failed"


def main() -> int:
    program, count, first = os.path.abspath(sys.argv[1]), int(sys.argv[2]), int((sys.argv[3:] or [0])[0])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        fates = Counter(pool.map(lambda seed: try_seed(program, seed), range(first, first + count)))
    print(f"random decks: {dict(fates)}")
    return int(fates["failed"] > 0 or fates["passed"] < 0.7 * count)  # a solve may fail, but not most


if __name__ == "__main__":
    sys.exit(main())
