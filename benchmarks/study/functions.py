"""Table 6's test functions, with its two misprints mended, and their true fronts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from solver.arrays import Floats, Ints
from solver.pareto import nondominated

FRONT_POINTS = 1000  # The same for every function, since Eq. 19's IGD shrinks as they grow in number

_CEC_VARIABLES = 30
_FINE_GRID, _CEC_GRID = 1001, 101  # A swarm's work grows with variables × values

Pair = tuple[Floats, Floats]


@dataclass(frozen=True, eq=False)
class GriddedFunction:
    """A continuous function as a `DiscreteProblem`: each variable takes `values` evenly spaced values."""

    name: str
    formula: Callable[[Floats], Pair]  # Of (points, variables)
    bounds: list[tuple[float, float]]
    values: int
    derive_front: Callable[["GriddedFunction"], Floats]

    @property
    def dimensions(self) -> int:
        return len(self.bounds)

    def objectives(self, variables: Floats) -> Floats:
        return np.column_stack(self.formula(variables))

    def assess(self, positions: Ints, rng: np.random.Generator) -> tuple[Ints, Floats]:
        low, high = np.array(self.bounds).T
        return positions, self.objectives(low + (high - low) * (positions / (self.values - 1)))

    @cached_property
    def true_front(self) -> Floats:
        """(FRONT_POINTS, 2) of the continuous function, by rising first objective."""
        return self.derive_front(self)


def _fonseca(x: Floats) -> Pair:
    centre = 1 / np.sqrt(x.shape[1])
    return 1 - np.exp(-((x - centre) ** 2).sum(axis=1)), 1 - np.exp(-((x + centre) ** 2).sum(axis=1))


def _poloni(variables: Floats) -> Pair:
    def waves(x: Floats | float, y: Floats | float) -> Pair:
        return (
            0.5 * np.sin(x) - 2 * np.cos(x) + np.sin(y) - 1.5 * np.cos(y),
            1.5 * np.sin(x) - np.cos(x) + 2 * np.sin(y) - 0.5 * np.cos(y),
        )

    x, y = variables.T
    (a1, a2), (b1, b2) = waves(1.0, 2.0), waves(x, y)
    return 1 + (a1 - b1) ** 2 + (a2 - b2) ** 2, (x + 3) ** 2 + (y + 1) ** 2


def _schaffer_1(variables: Floats) -> Pair:
    x = variables[:, 0]
    return x**2, (x - 2) ** 2


def _schaffer_2(variables: Floats) -> Pair:
    x = variables[:, 0]
    return np.select([x <= 1, x <= 3, x <= 4], [-x, x - 2, 4 - x], x - 4), (x - 5) ** 2


# In the CEC 2009 functions, columns 1, 2, … are the variables j = 2, 3, …
_J = np.arange(2, _CEC_VARIABLES + 1)
_ODD = _J % 2 == 1


def _phase(x: Floats) -> Floats:
    return np.asarray(6 * np.pi * x[:, :1] + _J * np.pi / _CEC_VARIABLES)


def _penalised(first: Floats, second: Floats, penalties: Floats) -> Pair:
    return first + 2 * penalties[:, _ODD].mean(axis=1), second + 2 * penalties[:, ~_ODD].mean(axis=1)


def _uf1(x: Floats) -> Pair:
    return _penalised(x[:, 0], 1 - np.sqrt(x[:, 0]), (x[:, 1:] - np.sin(_phase(x))) ** 2)


def _uf2(x: Floats) -> Pair:
    swing = 0.3 * x[:, :1] ** 2 * np.cos(4 * _phase(x)) + 0.6 * x[:, :1]
    y = x[:, 1:] - swing * np.where(_ODD, np.cos(_phase(x)), np.sin(_phase(x)))
    return _penalised(x[:, 0], 1 - np.sqrt(x[:, 0]), y**2)


def _uf4(x: Floats) -> Pair:
    y = np.abs(x[:, 1:] - np.sin(_phase(x)))
    return _penalised(x[:, 0], 1 - x[:, 0] ** 2, y / (1 + np.exp(2 * y)))


def _uf7(x: Floats) -> Pair:
    root = x[:, 0] ** 0.2
    return _penalised(root, 1 - root, (x[:, 1:] - np.sin(_phase(x))) ** 2)


def _on_diagonal(start: float, end: float, function: GriddedFunction) -> Floats:
    """For a function whose best points have all variables equal."""
    steps = np.linspace(start, end, FRONT_POINTS)
    return function.objectives(np.repeat(steps[:, None], function.dimensions, axis=1))


def _from_dense_grid(values: int, function: GriddedFunction) -> Floats:
    axes = np.meshgrid(*(np.linspace(low, high, values) for low, high in function.bounds))
    points = function.objectives(np.column_stack([axis.ravel() for axis in axes]))
    front = points[nondominated(points)]
    return front[np.linspace(0, len(front) - 1, FRONT_POINTS, dtype=int)]


def _cec(name: str, formula: Callable[[Floats], Pair], reach: float, power: float) -> GriddedFunction:
    """Its true front is f2 = 1 − f1 ** power."""
    first = np.linspace(0.0, 1.0, FRONT_POINTS)
    bounds = [(0.0, 1.0)] + [(-reach, reach)] * (_CEC_VARIABLES - 1)
    return GriddedFunction(
        name, formula, bounds, _CEC_GRID, lambda _: np.column_stack([first, 1 - first**power])
    )


FUNCTIONS = (
    GriddedFunction(
        "Fonseca-Fleming", _fonseca, [(-4, 4)] * 3, _FINE_GRID, partial(_on_diagonal, 3**-0.5, -(3**-0.5))
    ),
    GriddedFunction("Poloni", _poloni, [(-np.pi, np.pi)] * 2, _FINE_GRID, partial(_from_dense_grid, 1501)),
    GriddedFunction("Schaffer N.1", _schaffer_1, [(-10, 10)], _FINE_GRID, partial(_on_diagonal, 0, 2)),
    GriddedFunction("Schaffer N.2", _schaffer_2, [(-5, 10)], _FINE_GRID, partial(_from_dense_grid, 150_001)),
    _cec("UF1", _uf1, reach=1, power=0.5),
    _cec("UF2", _uf2, reach=1, power=0.5),
    _cec("UF4", _uf4, reach=2, power=2),
    _cec("UF7", _uf7, reach=1, power=1),
)
