"""Real servers for tests and benchmarks. Each listens on loopback or a unix socket."""
