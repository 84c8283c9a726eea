"""What the service adds to the solver. Run `python -m benchmarks.service` on a quiet machine."""
