"""The immutable model: parameters, timers, the moves out of a state; exploring the states."""
