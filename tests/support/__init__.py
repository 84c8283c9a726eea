"""Real servers for tests and benchmarks. Annotated, because the benchmarks are."""
