"""Slips that were chosen because a quick check is likely to miss them. ci/check must catch every one."""
from pathlib import Path

from changes import Change

# What goes wrong, the file, some text that stands on one line of it, and what takes its place.
SLIPS = [
    ("reference deposits twice the current", "core/method/reference.c",
     "amount = point.weight *", "amount = 2 * point.weight *"),
    ("reference pushes with a wrong sign", "core/method/push.h",
     "- g->grad_phi[a][i]", "+ g->grad_phi[a][i]"),
    ("half of the force from A_y and A_z, in reference", "core/method/kernel.c",
     "+= d[b][a] * orbits->velocity[b][i]", "+= (b ? 0.5 : 1) * d[b][a] * orbits->velocity[b][i]"),
    ("half of the force from A_y and A_z, in fast", "core/fast/gather.c",
     "velocity[l] = lanes_load(orbits->velocity[l] + b->first)",
     "velocity[l] = (l ? 0.5 : 1) * lanes_load(orbits->velocity[l] + b->first)"),
    ("an orbit leaves its cell only by a float's rounding", "core/fast/runs.h",
     "past -= DBL_EPSILON", "past -= FLT_EPSILON"),
    ("a wrap that is wrong on 49 nodes", "core/fast/linear.h",
     "(cell[a] + 0.5) * (1.0 / n[a])", "cell[a] * (1.0 / n[a])"),
    ("windows lie along z on a plane of y and z", "core/parallel/window.c",
     "scheme->n[1] > 1 ? 1 : 2", "scheme->n[2] > 1 ? 2 : 1"),
    ("the start skips long waves", "core/method/field_step.c",
     "fields->now[m].phi = fields->sigma1", "fields->now[m].phi = fields->waves[m].k2 < 1e-12 ? 0 : fields->sigma1"),
    ("the sort counts a bin in 16 bits", "core/parallel/sort.c",
     "counts[o.particles->cell[i] >> o.bin_bits]++;", "++counts[o.particles->cell[i] >> o.bin_bits], "
     "counts[o.particles->cell[i] >> o.bin_bits] &= 0xFFFF;"),
    ("the sort counts a cell in 16 bits", "core/parallel/sort.c",
     "const uint32_t count = places[c];", "const uint16_t count = places[c];"),
    ("the team numbers its runs in 16 bits", "core/parallel/team.c", "uint64_t runs;", "uint16_t runs;"),
    ("the team waits on a count of 16 bits", "core/parallel/team.c",
     "const unsigned heard = team->ended.count;", "const unsigned short heard = team->ended.count;"),
    ("the transform's tasks do not divide a long axis", "core/parallel/transform.c",
     "    return layers;", "    return all * nodes > 1000000 ? all / most_tasks + 1 : layers;"),
    ("the LaTeX headings are swapped", "verify/paper/chain_rule/figures.c",
     "Full-step quadrature & Split-path quadrature", "Split-path quadrature & Full-step quadrature"),
    ("one initial condition ignores the seed", "verify/decks/initial.c",
     "    const long points = d->n[0] * d->per_cell;\n    gsl_rng *random = random_from_seed((unsigned long)d->seed);",
     "    gsl_rng *random = random_from_seed(12345);"),
    ("robust does three times the work on each particle", "core/robust/settle.c",
     "        oc_gather_force(task);", "        for (int again = 0; again < 3; again++) oc_gather_force(task);"),
    ("Picard takes a sweep more than it needs", "core/method/picard.c",
     "if (report->sweeps == 1) /*", "if (report->sweeps <= 4) /*"),
]


def change_of(top: Path, kind: str, name: str, old: str, new: str) -> Change:
    """Text that takes two lines to be unique changes only the second."""
    text = (top / name).read_text()
    if text.count(old) != 1:
        raise SystemExit(f'{name} has "{old}" {text.count(old)} times. Mend the slip in {__file__}.')
    line = text[:text.index(old) + len(old)].count("\n")
    before = text.split("\n")[line]
    return Change(kind, Path(name), line, before, before.replace(old.split("\n")[-1], new))


def chosen_slips(top: Path) -> list[Change]:
    return [change_of(top, *slip) for slip in SLIPS]
