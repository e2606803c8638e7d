"""A dungeon at night for a 480 by 270 view: layers that tile sideways, and a floor. Coordinates have y down."""

import math
import random
from collections.abc import Iterator

from palette import Paint
from picture import Canvas, Cell, Folder, Picture, moved, outlined, recoloured, shaded
from shapes import flat, oval
from sheets import grid

WIDTH, HEIGHT, FLOOR_TOP = 480, 270, 206
BAY = 240  # The wall has a window and a torch in each.
TORCHES = ((120, 128), (360, 128))
SILL, SPRING, WINDOW_RADIUS = 150, 88, 42
DITHER = ((0, 8, 2, 10), (12, 4, 14, 6), (3, 11, 1, 9), (15, 7, 13, 5))


def band(value: float, cell: Cell, softness: float = 0.35) -> int:
    """Rounds down, with an ordered dither along the edges between bands."""
    return math.floor(value + softness * (DITHER[cell[1] % 4][cell[0] % 4] / 16 - 0.5))


def _wrapped(picture: Picture) -> Picture:
    return {(x % WIDTH, y): paint for (x, y), paint in picture.items()}


def box(left: int, top: int, width: int, height: int) -> list[Cell]:
    return [(x, y) for y in range(top, top + height) for x in range(left, left + width)]


def _block(left: int, top: int, width: int, height: int, step: int, chance: random.Random) -> Picture:
    """A worn stone with its mortar below and to the right."""
    picture = flat(box(left, top, width, height), Paint("stone", 1))
    picture |= flat(box(left, top, width - 1, height - 1), Paint("stone", step))
    picture |= flat(box(left + 1, top, chance.randint(width // 2, width - 2), 1), Paint("stone", min(4, step + 1)))
    picture |= flat(box(left, top + height - 2, chance.randint(1, width - 2), 1), Paint("stone", step - 1))
    for _ in range(width * height // 90):
        x, y = left + chance.randrange(1, width - 3), top + chance.randrange(1, height - 2)
        picture |= flat(box(x, y, chance.randint(1, 3), 1), Paint("stone", step - 1))
    for corner in ((left, top), (left + width - 2, top), (left + width - 2, top + height - 2)):
        if chance.random() < 0.6:
            picture[corner] = Paint("stone", 1)
    return picture


def _course(top: int, height: int, width: int, steps: tuple[int, ...], chance: random.Random) -> Picture:
    """A row of stones of about this width, all the way round."""
    start = chance.randrange(width)
    joints = [start + x + chance.randint(-width // 5, width // 5) for x in range(0, WIDTH, width)]
    picture: Picture = {}
    for left, right in zip(joints, [*joints[1:], joints[0] + WIDTH]):
        picture |= _block(left, top, right - left, height, chance.choice(steps), chance)
    return _wrapped(picture)


def _sky() -> Picture:
    chance, moon = random.Random(1), 250 - 82j
    tones = [Paint("night", 1), Paint("night", 2), Paint("night", 3), Paint("night", 4), Paint("blue", 1)]
    picture = {}
    for x, y in box(0, 0, WIDTH, HEIGHT):
        halo = max(0.0, 1 - abs(complex(x, -y) - moon) / 70)
        picture[x, y] = tones[max(0, min(4, band(y / 38 + 4 * halo, (x, y), 0.7)))]
    for _ in range(130):
        picture[chance.randrange(WIDTH), chance.randrange(140)] = Paint("snow", chance.choice((1, 1, 2, 3)))
    picture |= flat(oval(moon, 15, 15), Paint("snow", 2)) | flat(oval(moon + 1.5 + 1j, 13.2, 13.6), Paint("snow", 4))
    for offset, radius in ((-4 + 5j, 3.4), (5 - 3j, 4), (-3 - 7j, 2), (6 + 7j, 1.6)):
        picture |= flat(oval(moon + offset, radius, radius), Paint("snow", 3))
    for x in range(WIDTH):
        turn = 2 * math.pi * x / WIDTH
        ridge = round(134 - 22 * abs(math.sin(2 * turn + 1)) - 9 * abs(math.sin(5.5 * turn)) + math.sin(31 * turn))
        picture |= flat(box(x, ridge, 1, HEIGHT - ridge), Paint("night", 3)) | {(x, ridge): Paint("steel", 1)}
    return picture


def _towers() -> Picture:
    """A castle's far wings in silhouette."""
    chance = random.Random(2)
    dark, rim = Paint("night", 1), Paint("night", 4)
    picture = flat(box(0, 138, WIDTH, HEIGHT - 138), dark)
    picture |= flat((cell for x in range(0, WIDTH, 6) for cell in box(x, 135, 3, 3)), dark)
    for centre in range(10, WIDTH, 40):
        centre, half, top = centre + chance.randint(-9, 9), chance.randint(4, 8), chance.randint(98, 128)
        picture |= flat(box(centre - half, top, 2 * half, 140 - top), dark)
        picture |= flat(box(centre - half - 1, top, 2 * half + 2, 4), dark)
        if chance.random() < 0.6:
            for row in range(3 * half):
                reach = (half + 2) * (row + 1) // (3 * half)
                picture |= flat(box(centre - reach, top - 3 * half + row, 2 * reach + 1, 1), dark)
                picture[centre + reach, top - 3 * half + row] = rim
        else:
            for x in range(centre - half - 1, centre + half + 1, 4):
                picture |= flat(box(x, top - 3, 2, 3), dark)
        for y in range(top + 7, 136, 11):
            if chance.random() < 0.7:
                picture |= flat(box(centre + chance.randint(-2, 1), y, 2, 3), Paint("gold", chance.choice((2, 3))))
    return _wrapped(picture)


def _arch(centre: int) -> Iterator[tuple[Cell, Paint | None]]:
    """A round-headed window: its dressed stones, its reveal, and None for the opening."""
    for x, y in box(centre - 56, SPRING - 56, 112, SILL - SPRING + 56):
        across, up = x + 0.5 - centre, max(0, SPRING - y)
        depth = math.hypot(across, up) - WINDOW_RADIUS
        along = math.atan2(up, abs(across)) * 46 if up else SPRING - y
        if depth < -4:
            yield (x, y), None
        elif depth < 0:
            yield (x, y), Paint("stone", 1 if along % 13 > 1 else 0)
        elif depth < 10 + 3 * (along // 13 % 2):
            edge, joint = depth >= 9 + 3 * (along // 13 % 2), along % 13 < 1
            bevel = depth < 1 or along % 13 > 12
            yield (x, y), Paint("stone", 0 if edge else 1 if joint else 4 if bevel else 3)


def _ivy(x: int, top: int, length: int, chance: random.Random) -> Picture:
    picture: Picture = {}
    for y in range(top, top + length, 2):
        stem = x + round(1.5 * math.sin(y / 5 + x))
        leaf, step = stem + chance.choice((-3, -2, 0, 1)), chance.choice((2, 3, 3))
        picture |= flat(box(stem, y, 1, 2), Paint("moss", 1)) | flat(box(leaf, y, 3, 2), Paint("moss", step))
        picture |= {(leaf + 1, y): Paint("moss", step + 1), (leaf + 1, y + 2): Paint("moss", 1)}
    return picture


def _wall() -> Picture:
    chance = random.Random(3)
    picture: Picture = {}
    for top in range(0, 190, 10):
        picture |= _course(top, 10, 20, (2, 2, 2, 2, 3), chance)
    picture |= _course(186, 5, 40, (3,), chance) | _course(191, 15, 30, (2,), chance)
    for centre in range(0, WIDTH, BAY):
        for (x, y), paint in _arch(centre):
            picture.pop((x % WIDTH, y))
            picture |= {(x % WIDTH, y): paint} if paint else {}
        for left in range(centre - 56, centre + 56, 28):
            picture |= _wrapped(_block(left, SILL, 28, 7, 3, chance))
            picture |= _wrapped(flat(box(left, SILL + 7, 28, 2), Paint("stone", 0)))
        for dx, top, length in ((-34, 52, 40), (-27, 48, 22), (-20, 44, 12), (30, 50, 26), (37, 56, 48),
                                (-44, 150, 24), (-38, 150, 12), (22, 150, 16)):
            picture |= _wrapped(_ivy(centre + dx, top, length + chance.randrange(10), chance))
    for (x, _), cloth in zip(TORCHES, ("wine", "blue")):
        banner = outlined(grid("banner", dict(cloth=cloth, trim="gold")))
        picture |= moved(shaded(banner), x, 56)
    return picture | moved(outlined(grid("skull", dict(main="stone"))), 268, SILL - 1)


def _lit(wall: Picture, strength: float) -> Picture:
    """The wall under its torches: warm and lighter near them, and darker towards the ceiling."""
    picture = {}
    for (x, y), paint in wall.items():
        distance = min(math.hypot(x - tx, (y - ty) * 0.9) for tx, ty in TORCHES)
        warmth = band(strength * 3.6 * max(0.0, 1 - distance / 104), (x, y))
        if paint.ramp == "stone" and warmth > 0:
            paint = Paint("dusk" if warmth == 1 else "sandstone", paint.step).shifted(warmth > 2)
        elif band(y / 34, (x, y), 0.5) < 1:
            paint = paint._replace(step=max(0, paint.step - 1))
        picture[x, y] = paint
    return picture


def _pillars() -> Picture:
    """One pillar a tile, a beam across the ceiling, and chains."""
    chance = random.Random(4)
    picture = shaded(_course(0, 12, 48, (2, 3), chance)) | flat(box(0, 12, WIDTH, 2), Paint("stone", 0))
    for centre in (184, 424):
        pillar: Picture = {}
        for top in range(26, 194, 24):
            drum = _block(centre - 11, top, 22, 24, 3, chance)
            pillar |= {(x, y): paint.shifted(-(x < centre - 2) - (x < centre - 8) - (x > centre + 7))
                       for (x, y), paint in drum.items()}
        for half, top, height in ((19, 8, 9), (16, 17, 5), (13, 22, 5), (13, 192, 5), (16, 197, 5), (18, 202, 10)):
            pillar |= _block(centre - half, top, 2 * half, height, 3, chance)
        picture |= outlined(pillar) | _ivy(centre - 9, 14, 50, chance) | _ivy(centre - 15, 12, 22, chance)
    for x, links in ((62, 9), (74, 5), (306, 7)):
        for y in range(14, 14 + 6 * links, 6):
            picture |= flat(box(x - 1, y, 3, 5), Paint("iron", 2)) | flat(box(x, y + 1, 1, 3), Paint("iron", 0))
            picture |= flat(box(x, y + 4, 1, 3), Paint("iron", 3))
    return picture


def _floor() -> Picture:
    """Flagstones that widen towards the viewer, then the dark edge of the walkway."""
    chance = random.Random(5)
    picture: Picture = {}
    top = FLOOR_TOP
    for height, width, steps in ((4, 24, (2,)), (5, 30, (2, 3)), (7, 32, (3,)), (9, 40, (3,)), (11, 48, (3,))):
        picture |= _course(top, height, width, steps, chance)
        top += height
    picture |= flat(box(0, top - 1, WIDTH, 1), Paint("stone", 4))
    picture |= flat(box(0, FLOOR_TOP, WIDTH, 1), Paint("stone", 0))
    for row, height in enumerate((8, 10, 10)):
        course = _course(top, height, 24, (2,), chance)
        picture |= course if row == 0 else recoloured(course, {"stone": "night"})
        top += height
    for _ in range(12):
        picture |= _wrapped(_ivy(chance.randrange(WIDTH), FLOOR_TOP + 35, chance.randint(2, 14), chance))
    return picture


def save_images(folder: Folder) -> None:
    wall = _wall()
    layers = {"sky": _sky(), "towers": _towers(), "wall_dark": _lit(wall, 0), "wall_lit": _lit(wall, 1),
              "pillars": _pillars()}
    for name, picture in layers.items():
        folder.save(f"scenery/{name}", picture, Canvas(0, 0, WIDTH, HEIGHT))
    folder.save("scenery/floor", _floor(), Canvas(0, FLOOR_TOP, WIDTH, HEIGHT - FLOOR_TOP))
