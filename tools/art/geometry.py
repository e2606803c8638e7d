"""Points are complex numbers, x right and y up, so that turning one is a product. Angles are degrees."""

import cmath
import math


def heading(angle: float) -> complex:
    return cmath.rect(1, math.radians(angle))


def angle_of(vector: complex) -> float:
    return math.degrees(cmath.phase(vector))


def nearest_turn(angle: float, to: float) -> float:
    """The same direction as `angle`, within half a turn of `to`."""
    return angle - 360 * round((angle - to) / 360)


def wave(phase: float) -> float:
    """A sine whose period is 1."""
    return math.sin(2 * math.pi * phase)


def reach(start: complex, target: complex, upper: float, lower: float, bend: int = -1) -> tuple[float, float]:
    """The world angles of two bones that reach for a target. With `bend` -1 the joint lies clockwise of the line."""
    distance = max(abs(upper - lower) + 0.01, min(abs(target - start), upper + lower))
    cosine = (upper * upper + distance * distance - lower * lower) / (2 * upper * distance)
    first = angle_of(target - start) + bend * math.degrees(math.acos(min(1.0, cosine)))
    return first, angle_of(target - start - upper * heading(first))


def curve(points: list[complex], steps: int) -> list[complex]:
    """`steps` + 1 points along the Bezier curve that has these control points."""
    degree = len(points) - 1
    return [sum(point * math.comb(degree, i) * (step / steps) ** i * (1 - step / steps) ** (degree - i)
                for i, point in enumerate(points)) for step in range(steps + 1)]
