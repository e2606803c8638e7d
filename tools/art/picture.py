"""Pictures as sparse maps of pixels, x right and y down from the pivot, and how they become PNG files."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from palette import Paint, Rgba

Cell = tuple[int, int]
Picture = dict[Cell, Paint]
SIDES = ((0, -1), (-1, 0), (1, 0), (0, 1))


class Canvas(NamedTuple):
    """The rectangle that a file covers; its pivot is at (0, 0)."""

    left: int
    top: int
    width: int
    height: int

    def pivot(self) -> tuple[float, float]:
        """As fractions from the bottom left."""
        return round(-self.left / self.width, 6), round((self.top + self.height) / self.height, 6)


def canvas_around(pictures: Iterable[Picture]) -> Canvas:
    xs, ys = zip(*(cell for picture in pictures for cell in picture))
    return Canvas(min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1)


def moved(picture: Picture, dx: int, dy: int) -> Picture:
    return {(x + dx, y + dy): paint for (x, y), paint in picture.items()}


def shaded(picture: Picture, steps: int = -1) -> Picture:
    return {cell: paint.shifted(steps) for cell, paint in picture.items()}


def glowing(picture: Picture) -> Picture:
    return {cell: paint._replace(glows=paint.step > 0) for cell, paint in picture.items()}


def recoloured(picture: Picture, ramps: dict[str, str]) -> Picture:
    return {cell: paint._replace(ramp=ramps.get(paint.ramp, paint.ramp)) for cell, paint in picture.items()}


def outlined(picture: Picture) -> Picture:
    """Adds a one-pixel outline in the darkest colour of whatever it touches."""
    result = dict(picture)
    for dx, dy in SIDES:
        for (x, y), paint in picture.items():
            result.setdefault((x + dx, y + dy), Paint(paint.ramp, 0))
    return result


def stacked(below: Picture, above: Picture) -> Picture:
    """Lays one picture on another, where it casts a one-pixel shadow."""
    shadow = {(x, y): paint.shifted(-1) for (x, y), paint in below.items() if (x, y - 1) in above}
    return below | shadow | above


def surface_normals(cells: Iterable[Cell], bevel: int) -> dict[Cell, tuple[float, float, float]]:
    """Unit normals (y up) of a shape taken as a cushion whose edge is rounded over `bevel` pixels."""
    inside = set(cells)
    span = range(-bevel, bevel + 1)
    disc = [(dx, dy) for dx in span for dy in span if math.hypot(dx, dy) <= bevel + 0.5]
    full_tilt = sum(dx for dx, _ in disc if dx > 0) * 1.08
    normals = {}
    for x, y in inside:
        empty = [(dx, dy) for dx, dy in disc if (x + dx, y + dy) not in inside]
        nx, ny = sum(dx for dx, _ in empty) / full_tilt, -sum(dy for _, dy in empty) / full_tilt
        normals[x, y] = nx, ny, math.sqrt(max(0.0, 1 - nx * nx - ny * ny))
    return normals


def _save(path: Path, canvas: Canvas, colour_at: Callable[[Cell], Rgba]) -> None:
    pixels = bytes(channel for y in range(canvas.height) for x in range(canvas.width)
                   for channel in colour_at((canvas.left + x, canvas.top + y)))
    image = Image.frombytes("RGBA", (canvas.width, canvas.height), pixels)
    path.parent.mkdir(parents=True, exist_ok=True)
    image.save(path, optimize=True)


@dataclass
class Folder:
    """Writes images and their maps below `root`, and remembers each one's canvas by its path without extension."""

    root: Path
    canvases: dict[str, Canvas]

    def save(self, name: str, picture: Picture, canvas: Canvas | None = None) -> None:
        """Writes the image, and a `.glow` map if any pixel glows."""
        canvas = self.canvases[name] = canvas or canvas_around([picture])
        self._save_map(name, "", {cell: paint.rgba() for cell, paint in picture.items()})
        glow = {cell: paint.rgba() for cell, paint in picture.items() if paint.glows}
        if glow:
            self._save_map(name, ".glow", glow)

    def save_alike(self, pictures: dict[str, Picture]) -> None:
        """Writes images on one canvas, so that they share a pivot and any of them is a template for a new one."""
        canvas = canvas_around(pictures.values())
        for name, picture in pictures.items():
            self.save(name, picture, canvas)

    def save_pivot(self, name: str) -> None:
        x, y = self.canvases[name].pivot()
        (self.root / f"{name}.json").write_text(f'{{"pivot": [{x}, {y}]}}\n')

    def save_dye(self, name: str, picture: Picture, ramp: str) -> None:
        """White where the picture is painted in `ramp`, black elsewhere."""
        self._save_map(name, ".dye", {cell: (255, 255, 255, 255) if paint.ramp == ramp else (0, 0, 0, 255)
                                      for cell, paint in picture.items()})

    def save_normals(self, name: str, picture: Picture) -> None:
        """The whole silhouette is rounded, and each material stands a little proud of its neighbours."""
        whole = surface_normals(picture, 5)
        colours: dict[Cell, Rgba] = {}
        for ramp in {paint.ramp for paint in picture.values()}:
            patch = surface_normals((cell for cell, paint in picture.items() if paint.ramp == ramp), 1)
            for cell, detail in patch.items():
                normal = [2 * broad + fine for broad, fine in zip(whole[cell], detail)]
                red, green, blue = (round(127.5 + 127.5 * value / math.hypot(*normal)) for value in normal)
                colours[cell] = red, green, blue, 255
        self._save_map(name, ".normal", colours, (128, 128, 255, 255))

    def _save_map(self, name: str, suffix: str, colours: dict[Cell, Rgba], rest: Rgba = (0, 0, 0, 0)) -> None:
        _save(self.root / f"{name}{suffix}.png", self.canvases[name], lambda cell: colours.get(cell, rest))
