"""The horse, a mount. A rider goes on its `saddle` bone, with the far leg behind its `body` part."""

from typing import NamedTuple

from geometry import heading, reach, wave
from palette import Paint
from picture import Folder, Picture, moved, outlined, shaded
from shapes import flat, marked, oval, rounded, sweep
from sheets import grid
from spriter import Animation, Entity, Frame, Node

# The ramps of the coat, the mane, the socks and muzzle, and the saddle cloth.
COATS = {"bay": ("leather", "bark", "linen", "blue"), "grey": ("snow", "blond", "steel", "red"),
         "black": ("iron", "snow", "steel", "violet")}
BARREL_HEIGHT, UPPER_LEG, LOWER_LEG = 30, 13, 13
CREST = 14 + 3j  # Where the neck joins the barrel.
# Where each leg joins the barrel, and which way its joint bends.
LEGS = {"hind_back": (-11 - 5j, -1), "fore_back": (17 - 5j, 1),
        "hind_front": (-17 - 5j, -1), "fore_front": (11 - 5j, 1)}
SIZES = {"root": 8 + 4j, "barrel": 20 + 6j, "saddle": 8 + 3j, "crest": 20 + 4j, "poll": 18 + 4j, "dock": 20 + 3j,
         **{f"{bone}_{leg}": 13 + 3j for leg in LEGS for bone in ("upper", "lower")}, "body_box": 42 + 50j}


class Gait(NamedTuple):
    length: int
    stride: float
    lift: float
    grounded: float  # The fraction of a cycle that a hoof is down for.
    phases: tuple[float, ...]  # In the order of LEGS.
    bounces: int
    vigour: float


GAITS = {"idle": Gait(2400, 0, 0, 1, (0, 0, 0, 0), 1, 0),
         "walk": Gait(800, 20, 5, 0.58, (0, 0.75, 0.5, 0.25), 2, 0.25),
         "run": Gait(540, 30, 10, 0.34, (0, 0.62, 0.88, 0.5), 1, 1)}


def _hair(locks: list[list[complex]], radii: list[float], ramp: str) -> Picture:
    picture: Picture = {}
    for lock in locks:
        picture |= rounded(sweep(lock, radii), ramp, 2)
    return picture


def _open_topped(picture: Picture, rows: int) -> Picture:
    """Outlined only below its top rows, so that it joins what it overlaps without a seam."""
    return {cell: paint for cell, paint in outlined(picture).items() if cell[1] >= rows or cell in picture}


def _trunk(coat: str, mane: str) -> tuple[Picture, Picture]:
    """The barrel and the neck, shaded and outlined as one shape and then parted, so that no seam shows."""
    barrel = oval(-13 + 1j, 11, 10.5) | oval(-0.5j, 18, 8.5) | oval(11 + 0j, 11, 10.5)
    neck = sweep([CREST - 2j, CREST + 2 + 10j, CREST + 8 + 18j], [8, 6.5, 5])
    whole = outlined(rounded(barrel | neck, coat, 6))
    creases = sweep([-9 + 4j, -5 - 2j, -10 - 8j], [0.7]) | sweep([9 + 4j, 5 - 2j, 9 - 8j], [0.7])
    body = outlined(marked({cell: whole[cell] for cell in barrel}, creases, steps=-1))
    upper = {cell: whole[cell] for cell in outlined(flat(neck, Paint(coat, 1))) if cell[1] < -2}
    roots = (-6 + 8j, -4 + 12j, -2 + 16j, 1 + 20j, 5 + 23j)
    locks = _hair([[root, root - 5 + 1j, root - 6 - 5j] for root in roots], [2.6, 2.4, 0.7], mane)
    return body, moved(upper, -round(CREST.real), round(CREST.imag)) | outlined(locks)


def _pictures(coat: str, mane: str, socks: str, cloth: str) -> dict[str, Picture]:
    body, neck = _trunk(coat, mane)
    tail = [[0j, -9 + 5j, -8 - 10j, end] for end in (-7 - 23j, -15 - 17j, -12 - 22j)]
    shank = marked(rounded(sweep([0j, -6j, -10j], [3, 1.2, 3]), coat, 2), oval(-11j, 5, 5), socks)
    shank |= {(x, y): Paint("iron", 3 if x > -1 else 2) for y in (10, 11) for x in range(-3, y - 7)}
    pictures = {
        "body": body, "neck": neck, "tail": outlined(_hair(tail, [1.5, 4.5, 3, 0.8], mane)),
        "head": outlined(grid("horse_head", dict(main=coat, hide=mane, cloth=socks, trim=cloth))),
        "tack": outlined(grid("horse_saddle", dict(hide="bark", cloth=cloth, trim="gold"))),
        "leg_front": outlined(rounded(sweep([1j, -5j, -13j], [6, 4.5, 2.4]), coat, 3)),
        "hoof_front": _open_topped({cell: paint for cell, paint in shank.items() if cell[1] < 12}, 0),
    }
    return pictures | {f"{part}_back": shaded(pictures[f"{part}_front"]) for part in ("leg", "hoof")}


def save_images(folder: Folder) -> None:
    sets = {name: _pictures(*ramps) for name, ramps in COATS.items()}
    for part in sets["bay"]:
        folder.save_alike({f"horse/{part}/{part}_{name}": pictures[part] for name, pictures in sets.items()})


def _hoof(gait: Gait, phase: float) -> complex:
    """From below the leg's socket: back along the ground, then forward through the air."""
    if phase < gait.grounded:
        return complex(gait.stride * (0.5 - phase / gait.grounded))
    through = (phase - gait.grounded) / (1 - gait.grounded)
    return complex(-gait.stride / 2 * wave(through / 2 + 0.25), gait.lift * wave(through / 2))


def _sprite(name: str, part: str, bone: Node, turn: float = 0) -> Node:
    return Node("sprite", name, bone.name, bone.at, bone.angle + turn, f"horse/{part}/{part}_bay")


def _nodes(gait: Gait, phase: float) -> list[Node]:
    beat = phase * gait.bounces
    centre = (BARREL_HEIGHT - 1.5 * gait.vigour + (0.4 + 1.8 * gait.vigour) * wave(beat + 0.4)) * 1j
    pitch = 5 * gait.vigour ** 2 * wave(beat + 0.1)
    nod = -12 * gait.vigour + (3 + 3 * gait.vigour) * wave(beat + 0.2)
    turn = heading(pitch)
    barrel = Node("bone", "barrel", "root", centre, pitch)
    saddle = Node("bone", "saddle", "barrel", centre + (10j - 1) * turn, pitch)
    crest = Node("bone", "crest", "barrel", centre + CREST * turn, 60 + nod)
    poll = Node("bone", "poll", "crest", crest.at + (9 + 22j) * heading(nod), nod / 3)
    dock = Node("bone", "dock", "barrel", centre + (6j - 22) * turn, -110 - 52 * gait.vigour + 8 * wave(beat))
    bones = [Node("bone", "root", None, 0j), barrel, saddle, crest, poll, dock]
    legs = []
    for (leg, (socket, bend)), offset in zip(LEGS.items(), gait.phases):
        start, side = centre + socket * turn, leg.split("_")[1]
        first, second = reach(start, socket.real + _hoof(gait, (phase + offset) % 1), UPPER_LEG, LOWER_LEG - 1, bend)
        upper = Node("bone", f"upper_{leg}", "barrel", start, first)
        lower = Node("bone", f"lower_{leg}", upper.name, start + UPPER_LEG * heading(first), second)
        bones += [upper, lower]
        legs += [_sprite(f"leg_{leg}", f"leg_{side}", upper, 90), _sprite(f"hoof_{leg}", f"hoof_{side}", lower, 90)]
    return [*bones, _sprite("tail", "tail", dock, 110), *legs, _sprite("body", "body", barrel),
            _sprite("neck", "neck", crest, -60), _sprite("tack", "tack", saddle), _sprite("head", "head", poll),
            Node("box", "body_box", "root", 0j, 90)]


def entity() -> Entity:
    return Entity("horse", SIZES, [
        Animation(name, gait.length, True, [Frame(gait.length * i // 12, "linear", _nodes(gait, i / 12))
                                            for i in range(12)],
                  {"footstep": sorted(round(-phase % 1 * gait.length) for phase in gait.phases)} if gait.stride else {})
        for name, gait in GAITS.items()])
