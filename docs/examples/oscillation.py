"""Calls the solver through ctypes: a cold plasma oscillates at the plasma frequency.

Usage: python3 oscillation.py [PATH/TO/liborbitcheck.so.1]
"""
import sys
from ctypes import CDLL, Structure, byref, c_char, c_double, c_int, c_size_t, c_void_p

import numpy as np


class Settings(Structure):
    """The first members of oc_settings, and room for the others, which keep their defaults."""
    _fields_ = [("n", c_int * 3), ("length", c_double * 3), ("dt", c_double), ("others", c_char * 1024)]


class Error(Structure):
    _fields_ = [("status", c_int), ("message", c_char * 2048)]


OC_FIELD_E = 5
oc = CDLL(sys.argv[1] if len(sys.argv) > 1 else "liborbitcheck.so.1")
oc.oc_settings_default.restype = Settings
error = Error()


def must(status: int) -> None:
    if status:
        sys.exit(error.message.decode())


nodes, count = 32, 1024
settings = oc.oc_settings_default()
settings.n[:], settings.length[:], settings.dt = (nodes, 1, 1), (2 * np.pi, 1, 1), 0.05

particles = np.zeros((count, 8))  # each row is an oc_particle: x, y, z, vx, vy, vz, q, m
particles[:, 0] = (np.arange(count) + 0.5) * 2 * np.pi / count - np.pi
particles[:, 3] = 0.01 * np.sin(particles[:, 0])
particles[:, 6:] = -2 * np.pi / count, 2 * np.pi / count

solver = c_void_p()
must(oc.oc_solver_create(byref(settings), particles.ctypes, c_size_t(count), byref(solver), byref(error)))
for _ in range(20):
    must(oc.oc_solver_step(solver, byref(error)))
e = np.empty((nodes, 3))
must(oc.oc_solver_get_field(solver, OC_FIELD_E, e.ctypes, byref(error)))
oc.oc_solver_particles(solver, particles.ctypes)
oc.oc_solver_free(solver)

print(f"at t = 1 the largest Ex is {e[:, 0].max():.4f}; theory gives {0.01 * np.sin(1):.4f}")
print(f"and the largest vx is {particles[:, 3].max():.4f}; theory gives {0.01 * np.cos(1):.4f}")
