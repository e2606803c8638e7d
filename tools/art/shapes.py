"""Shaded round shapes, for what is too large or has too many frames to be a grid. Coordinates have y up."""

import math
from collections.abc import Iterable

from geometry import curve
from palette import Paint
from picture import SIDES, Cell, Picture, surface_normals

LIGHT = (0.25, 0.72, 0.65)  # From above and a little ahead.


def cell_at(point: complex) -> Cell:
    return math.floor(point.real), math.floor(-point.imag)


def centre_of(cell: Cell) -> complex:
    return complex(cell[0] + 0.5, -cell[1] - 0.5)


def oval(centre: complex, half_width: float, half_height: float) -> set[Cell]:
    x, y = cell_at(centre)
    span = range(-math.ceil(max(half_width, half_height)) - 1, math.ceil(max(half_width, half_height)) + 2)
    offsets = {(x + dx, y + dy): centre_of((x + dx, y + dy)) - centre for dx in span for dy in span}
    return {cell for cell, at in offsets.items() if math.hypot(at.real / half_width, at.imag / half_height) <= 1}


def stroke(path: list[complex], radii: list[float]) -> set[Cell]:
    """Discs along a path; their radius follows the Bezier curve of `radii`."""
    widths = curve([complex(radius) for radius in radii], len(path) - 1)
    return {cell for point, width in zip(path, widths) for cell in oval(point, width.real, width.real)}


def sweep(points: list[complex], radii: list[float]) -> set[Cell]:
    """A stroke along the Bezier curve that has these control points."""
    return stroke(curve(points, 60), radii)


def flat(cells: Iterable[Cell], paint: Paint) -> Picture:
    return dict.fromkeys(sorted(cells), paint)


def rounded(cells: Iterable[Cell], ramp: str, bevel: int) -> Picture:
    """A shape lit as a cushion, in four clean bands."""
    picture = {}
    for cell, normal in sorted(surface_normals(cells, bevel).items()):
        light = sum(a * b for a, b in zip(normal, LIGHT))
        picture[cell] = Paint(ramp, 1 + sum(light > edge for edge in (0.02, 0.52, 0.93)))
    return _despeckled(picture)


def marked(picture: Picture, cells: Iterable[Cell], ramp: str | None = None, steps: int = 0) -> Picture:
    """Repaints part of a picture in another ramp or step, keeping its shading."""
    return picture | {cell: picture[cell]._replace(ramp=ramp or picture[cell].ramp).shifted(steps)
                      for cell in cells if cell in picture}


def _despeckled(picture: Picture) -> Picture:
    result = dict(picture)
    for (x, y), paint in picture.items():
        around = [picture[x + dx, y + dy] for dx, dy in SIDES if (x + dx, y + dy) in picture]
        if len(around) > 2 and paint not in around:
            result[x, y] = max(around, key=around.count)
    return result
