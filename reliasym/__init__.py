"""Closed-form reliability and availability of repairable systems, derived and checked."""

__version__ = "0.1.0"
