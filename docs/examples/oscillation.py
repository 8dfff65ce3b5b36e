"""Calls the solver through ctypes: a cold plasma oscillates at the plasma frequency.

Usage: python3 oscillation.py [PATH/TO/liborbitcheck.so.1 [DEGREE]]
"""
import sys
from ctypes import CDLL, POINTER, Structure, byref, c_char, c_double, c_int, c_long, c_size_t, c_void_p
from math import cos, pi, sin


class Settings(Structure):
    """The first members of oc_settings, and room for the others, which keep their defaults."""
    _fields_ = [("n", c_int * 3), ("length", c_double * 3), ("dt", c_double), ("kappa", c_double),
                ("sigma1", c_double), ("sigma2", c_double), ("degree", c_int), ("others", c_char * 1024)]


class State(Structure):
    """The first members of oc_state_report. The solver owns that struct, so it needs no room here."""
    _fields_ = [("step", c_long), ("time", c_double), ("gauss_rms", c_double), ("gauss_max", c_double),
                ("gauge_rms", c_double), ("field_energy", c_double), ("kinetic_energy", c_double),
                ("total_energy", c_double)]


class Particle(Structure):
    _fields_ = [("x", c_double * 3), ("v", c_double * 3), ("q", c_double), ("m", c_double)]


class Error(Structure):
    _fields_ = [("status", c_int), ("message", c_char * 2048)]


OC_FIELD_E = 5
oc = CDLL(sys.argv[1] if len(sys.argv) > 1 else "liborbitcheck.so.1")
oc.oc_settings_default.restype = Settings
oc.oc_solver_state.restype = POINTER(State)
error = Error()


def must(status: int) -> None:
    if status:
        sys.exit(error.message.decode())


nodes, count = 32, 1024
settings = oc.oc_settings_default()
settings.n[:], settings.length[:], settings.dt = (nodes, 1, 1), (2 * pi, 1, 1), 0.05
settings.degree = int(sys.argv[2]) if len(sys.argv) > 2 else 2

particles = (Particle * count)()
for i, particle in enumerate(particles):
    particle.x[0] = (i + 0.5) * 2 * pi / count - pi
    particle.v[0] = 0.01 * sin(particle.x[0])
    particle.q, particle.m = -2 * pi / count, 2 * pi / count

solver = c_void_p()
must(oc.oc_solver_create(byref(settings), particles, c_size_t(count), byref(solver), byref(error)))
state = oc.oc_solver_state(solver).contents  # Each step updates this in place, until the solver is freed.
initial_energy = state.total_energy
for _ in range(20):
    must(oc.oc_solver_step(solver, byref(error)))

e = (c_double * (3 * nodes))()  # Ex, Ey and Ez on each node
must(oc.oc_solver_get_field(solver, OC_FIELD_E, e, byref(error)))
oc.oc_solver_particles(solver, particles)

# The spline smooths the wave in the deposit and again in the gather, which lowers the frequency a little.
omega = (sin(pi / nodes) / (pi / nodes)) ** (settings.degree + 1)
print(f"at degree {settings.degree} and t = {state.time:g} the largest Ex is {max(e[0::3]):.4f}; "
      f"theory gives {0.01 * sin(omega):.4f}")
print(f"the largest vx is {max(p.v[0] for p in particles):.4f}; theory gives {0.01 * cos(omega):.4f}")
print(f"the energy is {state.kinetic_energy:.3e} (kinetic) + {state.field_energy:.3e} (field) = "
      f"{state.total_energy:.3e}, and has drifted by {abs(state.total_energy / initial_energy - 1):.0e}")
oc.oc_solver_free(solver)
