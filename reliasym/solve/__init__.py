"""Kernels, reductions, elimination, and the inversion of transforms."""
