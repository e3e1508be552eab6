"""What people do with measures: derive, check, sweep, optimise, estimate."""
