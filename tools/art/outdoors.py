"""Ground to stand on: hills from the side and a meadow from above, each with its heights; water; and a decal."""

import cmath
import math
import random
from collections.abc import Callable

from PIL import Image

from palette import Paint
from picture import Canvas, Folder, Picture
from scenery import band, box
from shapes import cell_at, flat, oval, rounded, stroke

HILLS = Canvas(0, -80, 320, 80)
MEADOW = Canvas(0, -150, 240, 150)
WATER = Canvas(0, -72, 240, 72)
WHITE = 85  # The height that white stands for in a `.height` image.
SAMPLE = 4  # Pixels between the samples of one.
GRASS = [Paint("moss", 2), Paint("moss", 3), Paint("moss", 4), Paint("green", 3), Paint("green", 4)]


def _hills_height(x: float, _: float = 0) -> float:
    turn = 2 * math.pi * x / HILLS.width
    return 42 - 17 * math.cos(turn) + 8 * math.sin(2 * turn + 0.6)


def _meadow_height(x: float, y: float) -> float:
    return sum(height * math.exp(-((x - at_x) / wide) ** 2 - ((y - at_y) / deep) ** 2)
               for height, at_x, at_y, wide, deep in ((26, 165, 52, 46, 34), (12, 40, 96, 40, 26)))


def _tuft(x: int, y: int, paint: Paint) -> Picture:
    return flat([(x, y), (x - 1, y - 1), (x + 1, y - 1), (x + 1, y - 2)], paint)


def _hills() -> Picture:
    """Turf on both sides of the line that is walked on, so that shadows have something to fall on."""
    chance = random.Random(7)
    picture: Picture = {}
    for x, y in box(*HILLS):
        depth = _hills_height(x + 0.5) + y
        fringe = 9 + 1.6 * math.sin(x * math.pi / 5) + 1.2 * math.sin(x * math.pi / 16)
        if -7 <= depth < fringe:
            picture[x, y] = GRASS[max(0, min(3, band(4.1 - abs(depth + 1) / 4.4, (x, y), 0.6)))]
        elif depth >= fringe:
            step = 0 if depth < fringe + 2 else max(0, band(3.1 - depth / 17, (x, y), 0.6))
            picture[x, y] = Paint("bark", step)
    for _ in range(46):
        x = chance.randrange(6, HILLS.width - 6)
        stone = oval(complex(x, _hills_height(x) - chance.uniform(17, 52)), chance.uniform(2, 4.5), 2.2)
        picture |= rounded(stone, "stone", 2)
    for x in chance.sample(range(2, HILLS.width - 2), 70):
        top = -round(_hills_height(x)) - 6
        picture |= _tuft(x, top, GRASS[2])
        if chance.random() < 0.2:
            picture[x + 1, top - 3] = Paint(chance.choice(("gold", "rose", "snow")), 3)
    return picture


def _meadow() -> Picture:
    """Each place is painted where it is drawn, raised by its height and lit from the upper left."""
    chance = random.Random(8)
    picture: Picture = {}
    for x, _ in box(0, 0, MEADOW.width, 1):
        for quarter in range(4 * MEADOW.height, -40, -1):
            y = quarter / 4
            height = _meadow_height(x, y)
            light = 2.6 * (_meadow_height(x + 1, y) - height) - 1.5 * (_meadow_height(x, y + 1) - height) + height / 30
            cell = cell_at(complex(x, y + height))
            off_path = abs(y - 16 - 9 * math.sin(x / 34) + x / 22) + math.sin(x / 3) * math.sin(y / 2)
            if off_path < 7:
                picture[cell] = Paint("sandstone", 4 if off_path < 5.5 else 3)
            else:
                picture[cell] = GRASS[max(0, min(4, band(3.1 + light, cell, 0.5)))]
    for _ in range(150):
        x, row = chance.randrange(MEADOW.width), -chance.randrange(1, MEADOW.height)
        if picture[x, row] in GRASS:
            picture |= _tuft(x, row, GRASS[max(0, GRASS.index(picture[x, row]) - 1)])
            if chance.random() < 0.25:
                picture[x + 1, row - 3] = Paint(chance.choice(("gold", "rose", "snow")), 4)
    return picture


def _water() -> Picture:
    """Still water, paler towards its far shore, with ripples that lengthen towards the viewer."""
    chance = random.Random(9)
    tones = [Paint("blue", 1), Paint("night", 4), Paint("night", 3), Paint("night", 2)]
    picture = {(x, y): tones[max(0, min(3, band((y - WATER.top) / 19, (x, y), 0.6)))] for x, y in box(*WATER)}
    for _ in range(90):
        left, down = chance.randrange(WATER.width), round(WATER.height * chance.random() ** 1.7)
        ripple = box(left, WATER.top + down, chance.randint(3, 7 + down // 4), 1)
        picture |= {(x % WATER.width, y): Paint("blue", 2 if down < 14 else 1) for x, y in ripple}
    return picture


def _runes() -> Picture:
    """A magic circle, as flat as the meadow's view makes it."""
    def line(points: list[complex], step: int) -> Picture:
        return flat(stroke([complex(p.real, p.imag / 2) for p in points], [0.75]), Paint("frost", step, True))

    def ring(radius: float) -> list[complex]:
        return [cmath.rect(radius, i * math.pi / 180) for i in range(360)]

    tips = [cmath.rect(29, math.pi * (0.5 + i / 3)) for i in range(6)]
    star = [a + (b - a) * i / 60 for a, b in zip(tips, tips[2:] + tips[:2]) for i in range(60)]
    return line(star, 2) | line(ring(29), 3) | line(ring(39), 3) | line(ring(34)[::12], 4)


def _save_heights(folder: Folder, name: str, height: Callable[[float, float], float], width: int, depth: int) -> None:
    columns, rows = range(0, width + 1, SAMPLE), range(depth, -1, -SAMPLE)
    levels = bytes(round(height(x, y) * 255 / WHITE) for y in rows for x in columns)
    Image.frombytes("L", (len(columns), len(rows)), levels).save(folder.root / f"{name}.height.png", optimize=True)


def save_images(folder: Folder) -> None:
    for name, picture, canvas in (("hills", _hills(), HILLS), ("meadow", _meadow(), MEADOW),
                                  ("water", _water(), WATER)):
        folder.save(f"scenery/{name}", picture, canvas)
        folder.save_pivot(f"scenery/{name}")
    folder.save("scenery/runes", _runes())
    _save_heights(folder, "scenery/hills", _hills_height, HILLS.width, 0)
    _save_heights(folder, "scenery/meadow", _meadow_height, MEADOW.width, 148)
