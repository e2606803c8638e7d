"""Small things for a game to place: a torch, a chest, loot, missiles and a font."""

from geometry import wave
from palette import Paint
from picture import Canvas, Folder, Picture, outlined
from shapes import flat, oval, stroke
from sheets import grid

SCHEME = dict(main="steel", trim="gold", cloth="red", hide="leather", glow="gold")
FLAME_FRAMES = 6


def _flame(phase: float) -> Picture:
    """Nested tongues, with a wave running up them and an ember above."""
    picture = flat(oval(2 * wave(phase + 0.3) + (15 + 7 * phase) * 1j, 1.2 - phase / 2, 1.4), Paint("fire", 2, True))
    for step, (radius, height) in enumerate(((4.6, 14), (3.8, 11), (2.8, 7.5), (1.6, 3.5)), 1):
        height *= 1 + 0.14 * wave(2 * phase + 0.1)
        path = [complex(i / 20 * height / 6 * wave(i / 26 - phase), 4 + i / 20 * height) for i in range(21)]
        picture |= flat(stroke(path, [radius, radius * 0.6, 0.5]), Paint("fire", step, True))
    return picture


def _save_font(folder: Folder) -> None:
    """An image for each character, named by its code: white, for tinting, with a dark outline."""
    glyphs: dict[int, Picture] = {}
    for (x, y), paint in grid("font", {}).items():
        glyphs.setdefault(32 + y // 7 * 16 + x // 6, {})[x % 6 + 1, y % 7 + 1] = paint
    for code, glyph in glyphs.items():
        folder.save(f"scenery/font/{code}", outlined(glyph), Canvas(0, 0, 8, 10))


def save_images(folder: Folder) -> None:
    wood = SCHEME | dict(hide="wine")
    sconce = outlined(grid("torch", SCHEME | dict(main="iron")))
    folder.save_alike({f"scenery/torch_{i}": _flame(i / FLAME_FRAMES) | sconce for i in range(FLAME_FRAMES)})
    folder.save_alike({f"scenery/chest{state}": outlined(grid("chest", wood) | grid(f"chest_lid{state}", wood))
                       for state in ("", "_open")})
    for name in ("arrow", "coin", "heart"):
        folder.save(f"scenery/{name}", outlined(grid(name, SCHEME)))
    folder.save("scenery/dot", {(0, 0): Paint("ink", 4)}, Canvas(0, 0, 1, 1))
    folder.save("scenery/bolt", flat(oval(0j, 5, 4), Paint("frost", 3, True))
                | flat(oval(1 + 0j, 3, 2.5), Paint("frost", 4, True)))
    _save_font(folder)
