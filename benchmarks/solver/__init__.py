"""Quality, time and memory of the solver: `python -m benchmarks.solver`."""
