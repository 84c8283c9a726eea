"""The curves of Esri JSON, as runs of short straight lines. GDAL's reader of that format skips them."""

import cmath
import math
from typing import Any

_STEP = math.radians(4)  # Which leaves an arc 0.02% short
_BEZIER_STEPS = 16


def straightened(path: Any) -> list[Any]:
    """Raises one of CURVE_FAULTS for a path that is not Esri's."""
    positions: list[Any] = []
    for step in path:
        if not isinstance(step, dict):
            positions.append(step)
            continue
        ((kind, (end, *terms)),) = step.items()
        between = _CURVES[kind](_point(positions[-1]), _point(end), *terms)
        positions += [*([point.real, point.imag] for point in between), end]
    return positions


CURVE_FAULTS = (ArithmeticError, LookupError, TypeError, ValueError)


def _point(position: Any) -> complex:
    return complex(*position[:2])


def _through(start: complex, end: complex, interior: Any) -> list[complex]:
    """A circle's arc, by a point on it. If it ends where it starts, that point is opposite."""
    middle, chord = _point(interior) - start, end - start
    turn = (middle.conjugate() * chord).imag
    if chord and abs(turn) <= 1e-9 * abs(chord) ** 2:
        return []
    centre = (abs(middle) ** 2 * chord - abs(chord) ** 2 * middle) / (2j * turn) if chord else middle / 2
    return _sweep(start, end, start + centre, is_clockwise=turn < 0)


def _around(
    start: complex, end: complex, centre: Any, minor: int, clockwise: int, *ellipse: float
) -> list[complex]:
    """An arc by its centre. An ellipse, with its rotation, axis and ratio, is a circle that was squashed."""
    if start == end and minor:
        return []
    rotation, _, ratio = ellipse or (0, 0, 1)
    origin, axis = _point(centre), cmath.rect(1, rotation)

    def stretched(point: complex, by: float) -> complex:
        own = (point - origin) / axis
        return origin + complex(own.real, own.imag * by) * axis

    circle = _sweep(stretched(start, 1 / ratio), stretched(end, 1 / ratio), origin, bool(clockwise))
    return [stretched(point, ratio) for point in circle]


def _sweep(start: complex, end: complex, centre: complex, is_clockwise: bool) -> list[complex]:
    sign = -1 if is_clockwise else 1
    angle = (sign * cmath.phase((end - centre) / (start - centre))) % math.tau if end != start else math.tau
    steps = math.ceil(angle / _STEP)
    return [
        centre + (start - centre) * cmath.rect(1, sign * angle * step / steps) for step in range(1, steps)
    ]


def _bezier(start: complex, end: complex, first: Any, second: Any) -> list[complex]:
    near, far = _point(first), _point(second)
    return [
        (1 - t) ** 3 * start + 3 * (1 - t) * t * ((1 - t) * near + t * far) + t**3 * end
        for t in (step / _BEZIER_STEPS for step in range(1, _BEZIER_STEPS))
    ]


_CURVES: dict[str, Any] = {"c": _through, "a": _around, "b": _bezier}
