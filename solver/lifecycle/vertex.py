"""One point of the front that fractional plans reach, and the segment between two."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.plans import Plan


@dataclass(eq=False)
class Vertex:
    """A point of the front, with what is needed to start from it again."""

    point: Floats  # (2,)
    prices: Floats
    weight: float
    pool: Ints
    leeway: float = np.inf  # How far in cost its plan may lie from the point
    plan: Plan | None = None  # Its best valid plan
    tries: int = 0

    def loss(self, plan: Plan) -> float:
        return float((plan.objectives - self.point) @ (self.weight, 1.0))

    def miss(self, plan: Plan) -> float:
        """Its loss, and more if it lies outside the leeway and so leaves a hole in the front."""
        return self.loss(plan) + self.weight * max(abs(plan.objectives[0] - self.point[0]) - self.leeway, 0.0)


class Segment:
    """The front between two neighbouring vertices lies between their chord and their tangents."""

    def __init__(self, cheaper: Vertex, dearer: Vertex) -> None:
        self.cheaper, self.dearer, self.step = cheaper, dearer, dearer.point - cheaper.point
        cost_step, residual_step = self.step.tolist()
        least, most = sorted((dearer.weight, cheaper.weight))
        weight = min(max(-residual_step / cost_step, least), most) if cost_step > 0 else least
        self.towards_cheaper = (weight - least) / (most - least) if most > least else None
        self.bend = (weight - least) * max(cost_step, 0.0)
        self.sag = self.bend * (1 - (self.towards_cheaper or 0.0))  # The most that it can lie below the chord
