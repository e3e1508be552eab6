"""The Python interface: a model, and one module for each thing that it can do."""
