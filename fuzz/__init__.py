"""Fuzzers for the parsers: ``python -m fuzz expression -max_total_time=60`` (needs atheris)."""
