"""The fox's images. The tail and the scarf are drawn at rest, for meshes to bend."""

from geometry import curve, heading
from picture import Folder, Picture, glowing, outlined, shaded
from shapes import marked, oval, rounded, sweep
from sheets import grid

COMMON = dict(trim="gold", skin="linen", hide="bark")
# The first is the default skin. `glow` is the scarf's ramp.
COATS = {
    "red": COMMON | dict(main="ginger", cloth="blue", eyes="green", glow="green"),
    "arctic": COMMON | dict(main="snow", cloth="teal", eyes="blue", hide="steel", skin="snow", glow="red"),
    "dusk": COMMON | dict(main="iron", cloth="red", eyes="gold", hide="stone", skin="snow", glow="gold"),
}
EXTRAS = {
    "hat": {"cavalier": dict(cloth="violet"), "crown": dict(cloth="red"), "bandana": dict(cloth="blue")},
    "weapon": {"rapier": dict(main="steel"), "cutlass": dict(main="steel")},
}
TAIL = [0j, -16 - 7j, -22 + 1j, -33 + 14j]
SCARF = [0j, -7 - 7j, -10 + 7j, -19 + 1j]


def _tail(fur: str, tip: str) -> Picture:
    path = curve(TAIL, 60)
    cells = sweep(TAIL, [2, 6, 11, 7, 0.4])
    for step in (18, 28):
        cells |= sweep([path[step], path[step] + 12 * heading(235 - 2 * step)], [3.5, 0.5])
    picture = rounded(cells, fur, 4)
    for step, side in ((20, -1), (28, 2), (34, -3)):
        strand = sweep([path[step] + side * (1 + 1j), path[step + 7] + side * (1 + 1j)], [0.6])
        picture = marked(picture, strand, steps=-1)
    pale = oval(path[-1], 11, 9)
    for dx in (-5, 0, 5):
        pale |= sweep([path[52] + dx, path[41] + dx * (1 + 0.3j)], [2.6, 0.5])
    return outlined(marked(picture, pale, tip))


def _scarf(ramp: str) -> Picture:
    ribbon = rounded(sweep(SCARF, [1.4, 1.6, 2.6]) - oval(SCARF[-1] - 2.5 - 1j, 2.4, 1.2), ramp, 2)
    return outlined(marked(ribbon, ((x, y) for x, y in ribbon if x in (-14, -17)), "linen"))


def _coat(scheme: dict[str, str]) -> dict[tuple[str, str], Picture]:
    """Keyed by slot and frame."""
    pictures = {("head", frame): outlined(grid("fox_head", scheme) | grid(f"fox_eyes{frame}", scheme))
                for frame in ("", ".blink")}
    collar = outlined(rounded(sweep([-5 + 15j, 12j, 5 + 14.5j], [2]), scheme["glow"], 2))
    pictures["body", ""] = outlined(grid("fox_body", scheme)) | collar
    pictures["tail", ""] = _tail(scheme["main"], scheme["skin"] if scheme["main"] != "snow" else "blue")
    pictures["scarf", ""] = _scarf(scheme["glow"])
    for limb in ("arm", "hand", "leg", "shin", "paw"):
        picture = grid(f"fox_{limb}", scheme)
        picture = {cell: paint for cell, paint in outlined(picture).items()
                   if limb not in ("shin", "paw") or cell[1] >= 0 or cell in picture}  # No seam at the joint.
        pictures[f"{limb}_front", ""], pictures[f"{limb}_back", ""] = picture, shaded(picture)
    return pictures


def save_images(folder: Folder) -> None:
    slots: dict[str, dict[str, Picture]] = {}
    for name, scheme in COATS.items():
        for (slot, frame), picture in _coat(scheme).items():
            slots.setdefault(slot, {})[name + frame] = picture
    # An item for the mesh slot that belongs to no skin.
    slots["tail"]["spirit"] = glowing(_tail("frost", "snow"))
    for slot, items in EXTRAS.items():
        slots[slot] = {name: outlined(grid(f"fox_{slot}_{name}", COMMON | scheme)) for name, scheme in items.items()}
    for slot, pictures in slots.items():
        folder.save_alike({f"fox/{slot}/{slot}_{name}": picture for name, picture in pictures.items()})
