"""Expressions, exact formulas, staged formulas and their values. Knows nothing of reliability."""
