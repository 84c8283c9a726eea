"""The `solver` part of a problem document."""

from dataclasses import dataclass

from solver.search.space import Effort

ALGORITHMS = ("guided-dbb-mopso", "dbb-mopso", "dmopso", "ga", "nsga2")


@dataclass(frozen=True)
class SolverSettings:
    seed: int
    algorithm: str = ALGORITHMS[0]
    swarm_size: int = 100
    archive_size: int = 100
    iterations: int = 100
    time_limit_seconds: float | None = None

    @property
    def effort(self) -> Effort:
        return Effort(self.swarm_size, self.archive_size, self.iterations)
