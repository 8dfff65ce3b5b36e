#!/usr/bin/env python3
"""One step of the method in plain Python, saved as two states for `orbitcheck audit`.

    python3 two_states.py
    orbitcheck audit line.deck before after

The mesh is a line of nodes along x, the spline is linear, and c = eps0 = mu0 = 1.
"""
import cmath
import math
from pathlib import Path
from typing import Callable

Line = list[float]
N, LENGTH, DT = 7, 7.0, 0.1  # so a cell is 1 long, and node i lies at i - LENGTH / 2
FIELDS = ["rho", "phi", "psi", "Ax", "Ay", "Az", "Ux", "Uy", "Uz"]


def save(folder: str, particles: list[Line], fields: dict[str, Line]) -> None:
    """This is all that your own code needs to do."""
    Path(folder).mkdir(exist_ok=True)
    rows = ["x,y,z,vx,vy,vz,q,m"] + [",".join(map(repr, p)) for p in particles]
    Path(folder, "particles.csv").write_text("\n".join(rows) + "\n")
    rows = ["i,j,k," + ",".join(FIELDS)]
    rows += [f"{i},0,0," + ",".join(repr(fields[name][i]) for name in FIELDS) for i in range(N)]
    Path(folder, "fields.csv").write_text("\n".join(rows) + "\n")


def spectral(values: Line, factor: Callable[[float], complex]) -> Line:
    """Multiplies each Fourier mode by factor(k). N is odd, so there is no Nyquist mode."""
    waves = [2 * math.pi * m / LENGTH for m in range(-(N // 2), N // 2 + 1)]
    return [sum(factor(k) * values[j] * cmath.exp(1j * k * (i - j))
                for k in waves for j in range(N)).real / N for i in range(N)]


def at(values: Line, x: float) -> float:
    cell, part = divmod(x + LENGTH / 2, 1)
    return (1 - part) * values[int(cell) % N] + part * values[int(cell + 1) % N]


def segments(x: float, shift: float) -> list[tuple[float, float]]:
    """The middle s and the length of each piece between knots, where the midpoint rule is exact."""
    knots = [(i - LENGTH / 2 - x) / shift for i in range(-N, 2 * N)]
    cuts = sorted([0.0, 1.0] + [s for s in knots if 0 < s < 1])
    return [((a + b) / 2, b - a) for a, b in zip(cuts, cuts[1:])]


def crank_nicolson(value: Line, rate: Line, source: Line) -> tuple[Line, Line]:
    ahead = spectral([v + DT / 2 * r for v, r in zip(value, rate)], lambda k: -k * k)
    change = spectral([a + s for a, s in zip(ahead, source)], lambda k: DT / (1 + (k * DT / 2) ** 2))
    return ([v + DT * (r + c / 2) for v, r, c in zip(value, rate, change)],
            [r + c for r, c in zip(rate, change)])


def advance_fields(old: dict[str, Line], current: list[Line]) -> dict[str, Line]:
    new = {"rho": [r - DT * d for r, d in zip(old["rho"], spectral(current[0], lambda k: 1j * k))]}
    mean_rho = [(a + b) / 2 for a, b in zip(old["rho"], new["rho"])]
    new["phi"], new["psi"] = crank_nicolson(old["phi"], old["psi"], mean_rho)
    for axis, source in zip("xyz", current):
        new["A" + axis], new["U" + axis] = crank_nicolson(old["A" + axis], old["U" + axis], source)
    return new


def push(p: Line, vbar: Line, old: dict[str, Line], new: dict[str, Line], grad_phi: Line) -> Line:
    x, force = p[0], 0.0
    for s, length in segments(x, DT * vbar[0]):
        here = x + s * DT * vbar[0]
        cell = math.floor(here + LENGTH / 2)
        force -= length * at(grad_phi, here)
        for axis, v in zip("xyz", vbar):
            a = [(1 - s) * first + s * last for first, last in zip(old["A" + axis], new["A" + axis])]
            force += length * v * (a[(cell + 1) % N] - a[cell % N])
    velocity = [p[3 + l] + p[6] / p[7] * (DT * force * (l == 0) + at(old["A" + axis], x)
                                          - at(new["A" + axis], x + DT * vbar[0]))
                for l, axis in enumerate("xyz")]
    return [p[l] + DT * vbar[l] for l in range(3)] + velocity + p[6:]


def step(particles: list[Line], old: dict[str, Line]) -> tuple[list[Line], dict[str, Line]]:
    guess, new = particles, old
    for _ in range(12):
        vbars = [[(p[l] + g[l]) / 2 for l in (3, 4, 5)] for p, g in zip(particles, guess)]
        weights = [[sum(length * at([float(j == i) for j in range(N)], p[0] + s * DT * v[0])
                        for s, length in segments(p[0], DT * v[0])) for i in range(N)]
                   for p, v in zip(particles, vbars)]
        new = advance_fields(old, [[sum(p[6] * v[l] * w[i] for p, v, w in zip(particles, vbars, weights))
                                    for i in range(N)] for l in range(3)])
        grad_phi = spectral([(a + b) / 2 for a, b in zip(old["phi"], new["phi"])], lambda k: 1j * k)
        guess = [push(p, v, old, new, grad_phi) for p, v in zip(particles, vbars)]
    return guess, new


def main() -> None:
    Path("line.deck").write_text(
        f"nx = {N}\nny = 1\nnz = 1\nLx = {LENGTH}\nLy = 1\nLz = 1\ndt = {DT}\n"
        "spline_order = 1\npicard_tol = 1e-14\n")  # twelve sweeps get that far
    particles = [[3 * math.sin(7 * i), 0, 0, 2 * math.cos(i), math.sin(3 * i), 0.5, -0.3, 0.3]
                 for i in range(20)]
    fields = {name: [0.0] * N for name in FIELDS}
    fields["rho"] = spectral([sum(p[6] * at([float(j == i) for j in range(N)], p[0]) for p in particles)
                              for i in range(N)], lambda k: k != 0)  # the background takes the mean
    fields["phi"] = spectral(fields["rho"], lambda k: k**-2 if k else 0)
    for _ in range(5):
        save("before", particles, fields)
        particles, fields = step(particles, fields)
    save("after", particles, fields)


if __name__ == "__main__":
    main()
