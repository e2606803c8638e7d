"""The humanoid's images: outfits, mouths, weapons and the streaks that weapons leave."""

from typing import NamedTuple

from geometry import curve, heading, wave
from palette import Paint
from picture import Canvas, Folder, Picture, outlined, recoloured, shaded, stacked
from shapes import cell_at, flat, oval, rounded, sweep
from sheets import Scheme, grid


class Outfit(NamedTuple):
    """Which grids a set is made of, and its colours: for all parts, then what differs on some."""

    arm: str
    hand: str
    foot: str
    cape: str
    eyes: str
    scheme: Scheme
    changes: dict[str, Scheme]
    leg: str = "leg"
    face: str = "face"
    expressions: str = "eyes"


OUTFITS = {
    "warrior": Outfit(
        "plate", "plate", "plate", "long", "eyes",
        dict(main="steel", trim="gold", cloth="blue", hide="leather", skin="skin", eyes="blue"),
        {"head": dict(hide="ginger"), "leg": dict(cloth="bark"), "cape": dict(cloth="red")}),
    "archer": Outfit(
        "sleeve", "glove", "boot", "quiver", "eyes_lashes",
        dict(main="linen", trim="gold", cloth="green", hide="leather", skin="skin", eyes="green"),
        {"head": dict(hide="wine", trim="linen"), "leg": dict(cloth="linen"), "body": dict(main="bark"),
         "shield": dict(main="steel")}),
    "mage": Outfit(
        "sleeve", "robe", "slipper", "long", "eyes_lashes",
        dict(main="linen", trim="gold", cloth="violet", hide="wine", skin="umber", eyes="teal", glow="frost"),
        {"head": dict(hide="snow"), "cape": dict(cloth="teal"), "body": dict(hide="teal"),
         "shield": dict(hide="teal")}),
    "redarmor": Outfit(
        "spiked", "plate", "plate", "long", "eyes",
        dict(main="red", trim="gold", cloth="iron", hide="iron", skin="skin", eyes="leather", glow="fire"),
        {"head": dict(hide="linen"), "arm": dict(hide="linen"), "cape": dict(cloth="wine"),
         "shield": dict(main="iron")}),
    "rogue": Outfit(
        "sleeve", "glove", "boot", "ragged", "eyes",
        dict(main="linen", trim="gold", cloth="iron", hide="bark", skin="skin", eyes="violet"),
        {"head": dict(hide="blond", cloth="red"), "body": dict(cloth="red", hide="iron"), "cape": dict(cloth="red"),
         "shield": dict(main="steel")}),
    "skeleton": Outfit(
        "bone", "bone", "bone", "ragged", "skull_eyes",
        dict(main="iron", trim="leather", cloth="moss", hide="bark", skin="linen", glow="venom"), {},
        leg="leg_bone", face="skull_face", expressions="skull_eyes"),
}
DYED_SET, DYED_RAMP = "redarmor", "red"
NORMAL_MAPPED = {"warrior": ("head", "body", "shield"), "redarmor": ("head", "body", "shield")}
BILLOWS = (".billow", ".billow2", ".billow3", ".billow4")
MOUTHS = ("", ".A", ".B", ".C", ".D", ".E", ".F", ".G", ".H", ".X")

ARMS = dict(main="steel", trim="gold", cloth="red", hide="leather")
WEAPONS = {
    "1h_sword": ARMS | dict(cloth="blue"),
    "1h_firesword": ARMS | dict(main="iron", hide="wine", glow="fire"),
    "1h_katana": ARMS,
    "1h_axe": ARMS,
    "2h_greatsword": ARMS,
    "2h_battleaxe": ARMS,
    "spear_pike": ARMS,
    "spear_trident": ARMS | dict(hide="teal", glow="frost"),
    "spear_staff": ARMS | dict(hide="bark", glow="frost"),
}
# The ramps of a bow's limbs and fittings, and the upper limb's curve from the grip.
BOWS = {
    "longbow": ("leather", "linen", [0j, 1 + 9j, -2 + 14j, -6 + 19j]),
    "recurve": ("snow", "gold", [0j, 5 + 9j, -11 + 12j, -4 + 19j]),
}
AUTHORED_WEAPONS = {"1h": "sword", "2h": "greatsword", "spear": "pike", "bow": "longbow"}
BOW_DRAW = 17  # From the grip to the nock at full draw.


def _billowing(cape: Picture, phase: float) -> Picture:
    """Slides the rows along a wave that grows towards the hem."""
    return {(x + round(y / 9 * wave(y / 20 - phase)), y): paint for (x, y), paint in cape.items()}


def _outfit_pictures(name: str, outfit: Outfit) -> dict[tuple[str, str], Picture]:
    """Keyed by part and frame."""
    def paint(part: str, grid_name: str) -> Picture:
        return grid(grid_name, outfit.scheme | outfit.changes.get(part, {}))

    pictures = {(part, ""): paint(part, f"{part}_{name}") for part in ("body", "shield")}
    pictures["cape", ""] = paint("cape", f"cape_{outfit.cape}")
    if outfit.cape != "quiver":
        pictures |= {("cape", frame): _billowing(pictures["cape", ""], i / 4) for i, frame in enumerate(BILLOWS)}
    for frame in ("", ".blink", ".hurt"):
        eyes = paint("head", outfit.expressions + frame if frame else outfit.eyes)
        gear = paint("head", f"gear_{name}")
        pictures["head", frame] = stacked(paint("head", outfit.face), gear) | eyes | gear
    limbs = {"arm": f"arm_{outfit.arm}", "hand": f"hand_{outfit.hand}", "leg": outfit.leg,
             "foot": f"foot_{outfit.foot}"}
    for limb, grid_name in limbs.items():
        pictures[f"{limb}_front", ""] = paint(limb, grid_name)
        pictures[f"{limb}_back", ""] = shaded(paint(limb, grid_name))
    return {key: outlined(picture) for key, picture in pictures.items()}


def _save_outfits(folder: Folder) -> None:
    sets = {name: _outfit_pictures(name, outfit) for name, outfit in OUTFITS.items()}
    for part in sorted({part for part, _ in sets["warrior"]}):
        stem = f"humanoid/{part}/{part}_"
        items = {(name, frame): picture for name, pictures in sets.items()
                 for (owner, frame), picture in pictures.items() if owner == part}
        folder.save_alike({stem + name + frame: picture for (name, frame), picture in items.items()})
        for (name, frame), picture in items.items():
            if name == DYED_SET and any(paint.ramp == DYED_RAMP for paint in picture.values()):
                folder.save_dye(stem + name + frame, picture, DYED_RAMP)
            if part in NORMAL_MAPPED.get(name, ()):
                folder.save_normals(stem + name + frame, picture)


def _save_mouths(folder: Folder) -> None:
    """Mouths have no skin in them, so the living faces all get the same."""
    pictures = {}
    for frame in MOUTHS:
        lips = grid(f"mouth{frame}", {})
        for name in OUTFITS:
            picture = recoloured(lips, {"rose": "ink"}) if name == "skeleton" else lips
            pictures[f"humanoid/mouth/mouth_{name}{frame}"] = picture
    folder.save_alike(pictures)


def _shaft(ramp: str) -> Picture:
    def material(y: int) -> str:
        return "gold" if y in (-22, 5, 13, 14) else ramp
    return {(x, y): Paint(material(y), 3 + x) for x in (-1, 0) for y in range(-32, 15)}


def _bow(wood: str, fitting: str, limb: list[complex], drawn: bool) -> Picture:
    """Shoots to the right. Drawing it pulls the tips back and in."""
    if drawn:
        limb = [point + (-3 - 2j) * (point.imag / limb[-1].imag) ** 2 for point in limb]
    picture: Picture = {}
    string: Picture = {}
    for half in (limb, [point.conjugate() for point in limb]):
        picture |= rounded(sweep(half, [1.6, 1.5, 0.8]), wood, 1) | rounded(oval(half[-1], 1.3, 1.5), fitting, 1)
        nock = complex(-BOW_DRAW if drawn else half[-1].real - 1.5, 0)
        string |= flat(map(cell_at, curve([half[-1] - 1.5, nock], 19)), Paint("linen", 3))
    return string | outlined(picture | rounded(oval(0j, 2, 4), fitting, 1))


def _save_weapons(folder: Folder) -> None:
    for name, scheme in WEAPONS.items():
        kind, weapon = name.split("_")
        shaft = _shaft(scheme["hide"]) if kind == "spear" else {}
        folder.save(f"humanoid/{kind}/{name}", outlined(shaft | grid(name, scheme)))
        if weapon != AUTHORED_WEAPONS[kind]:
            folder.save_pivot(f"humanoid/{kind}/{name}")
    folder.save_alike({f"humanoid/bow/bow_{name}{frame}": _bow(*bow, drawn=bool(frame))
                       for name, bow in BOWS.items() for frame in ("", ".drawn")})


def _arc() -> Picture:
    """A crescent about the shoulder, thickest where a downward cut ends."""
    def band(thickness: float) -> set[tuple[int, int]]:
        return {cell_at(heading(100 - step / 2) * (42 - depth / 2)) for step in range(250)
                for depth in range(round(2 * thickness * (step / 250) ** 1.5 * min(1, (250 - step) / 40) ** 0.5))}
    return flat(band(17), Paint("blue", 4)) | flat(band(12), Paint("snow", 3)) | flat(band(7), Paint("snow", 4))


def _streaks() -> Picture:
    """Lines of speed about a thrust, pivoted at its point."""
    lines = ((-5, 6, 16), (-8, 14, 10), (4, 4, 20), (7, 12, 9))
    return {(-start - i, y): Paint("snow", 4) if i < length / 2 else Paint("blue", 4)
            for y, start, length in lines for i in range(length)}


def save_images(folder: Folder) -> None:
    _save_outfits(folder)
    _save_mouths(folder)
    _save_weapons(folder)
    # These lie outside any part's folder, so they are not items. The empty image keeps a place for a weapon.
    folder.save("humanoid/unarmed", {}, Canvas(-1, -7, 2, 8))
    folder.save("humanoid/arrow", outlined(grid("arrow", ARMS)))
    folder.save("humanoid/swoosh_arc", _arc())
    folder.save("humanoid/swoosh_thrust", _streaks())
