"""The process in floating point, with no formula built. ``solver.NumericSolver`` is the door.

Wherever it can, this package only adds, multiplies and divides numbers that are not negative, so
that a probability of 1e-30 has as many right digits as one of 0.5.
"""
