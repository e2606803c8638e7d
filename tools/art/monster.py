"""The monster: one eye, a maw and tentacles. Its tentacles are flip-books, carried by smoothly moving bones."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from geometry import heading, wave
from palette import Paint
from picture import Folder, Picture, glowing, outlined, shaded
from shapes import cell_at, marked, oval, rounded, stroke, sweep
from sheets import grid
from spriter import Animation, Entity, Frame, Node


class Breed(NamedTuple):
    skin: str
    belly: str
    eye: str
    tip: str  # What its tentacles end in.
    horns: list[list[complex]]


class Curl(NamedTuple):
    """A tentacle's shape: its first heading, how far its end curls, and a wave that runs along it."""

    length: float
    start: float
    curl: float
    ripple: float = 0
    phase: float = 0


BREEDS = {
    "swamp": Breed("teal", "blond", "fire", "plain",
                   [[-9 + 29j, -17 + 33j, -15 + 41j], [9 + 30j, 15 + 34j, 12 + 41j]]),
    "abyss": Breed("violet", "rose", "venom", "lure",
                   [[-13 + 24j, -19 + 26j, -23 + 31j], [-7 + 30j, -11 + 35j, -15 + 39j],
                    [1 + 32j, 0 + 38j, -4 + 43j], [9 + 30j, 10 + 35j, 8 + 39j]]),
    "ember": Breed("red", "gold", "frost", "mace",
                   [[-10 + 27j, -28 + 27j, -19 + 43j], [10 + 28j, 25 + 30j, 17 + 43j]]),
}
CYCLE = ("", ".2", ".3", ".4", ".5", ".6")
TENTACLES = {frame: Curl(47, -14, 300, 20, i / 6) for i, frame in enumerate(CYCLE)} | {
    ".coil": Curl(50, 0, 470), ".whip": Curl(52, -25, 170, 20, 0.2), ".lash": Curl(56, 6, -30, 12, 0.4),
    ".limp": Curl(42, -22, 120, 14, 0.9)}
SIZES = {"root": 8 + 4j, "mantle": 34 + 6j, "limb_front": 24 + 4j, "limb_back": 24 + 4j, "body_box": 48 + 34j,
         "blade": 30 + 12j}


def _path(shape: Curl, start: complex = 0j) -> list[complex]:
    points = [start]
    for step in range(60):
        along = step / 60
        angle = shape.start + shape.curl * along ** 2 + shape.ripple * wave(along - shape.phase) * min(1, 3 * along)
        points.append(points[-1] + shape.length / 60 * heading(angle))
    return points


def _limb(breed: Breed, path: list[complex], radius: float, side: complex) -> Picture:
    """A tapering tube with a pale strip and suckers on one side."""
    picture = rounded(stroke(path, [radius, radius * 0.8, 1]), breed.skin, 3)
    for i in range(6, 54):
        outward = (path[i + 1] - path[i]) / abs(path[i + 1] - path[i]) * side
        edge = path[i] + outward * (radius - 0.3) * (1 - i / 75)
        picture = marked(picture, oval(edge, 1, 1), breed.belly)
        if i % 7 == 0:
            picture[cell_at(edge + outward * 0.6)] = Paint(breed.belly, 4)
    return picture


def _tentacle(breed: Breed, shape: Curl) -> Picture:
    path = _path(shape)
    picture = _limb(breed, path, 4.2, -1j)
    if breed.tip == "lure":
        picture |= glowing(rounded(oval(path[-1], 3, 3), breed.eye, 2))
    if breed.tip == "mace":
        for angle in range(0, 360, 60):
            picture |= rounded(sweep([path[-1], path[-1] + 6.5 * heading(angle)], [2, 0.5]), "linen", 1)
        picture |= rounded(oval(path[-1], 3.8, 3.8), "iron", 2)
    return outlined(picture)


def _legs(breed: Breed, phase: float) -> Picture:
    """Pivoted on the ground: three far tentacles, then two near ones."""
    picture: Picture = {}
    for i, (x, start, curl) in enumerate(((-9, -128, -250), (9, -52, 250), (1, -100, -210), (-6, -108, -270),
                                          (6, -76, 280))):
        path = _path(Curl(29 if i != 2 else 20, start, curl, 20, phase + i * 0.4), complex(x, 17))
        floor = [complex(point.real, max(point.imag, 4.2 - step / 24)) for step, point in enumerate(path)]
        leg = outlined(_limb(breed, floor, 4.4, -1j if curl > 0 else 1j))
        picture |= shaded(leg) if i < 3 else leg
    return picture


def _body(breed: Breed) -> Picture:
    """Pivoted at its underside."""
    horns: Picture = {}
    for horn in breed.horns:
        horns |= outlined(rounded(sweep(horn, [3.4, 2.4, 0.6]), "linen", 2))
    mantle = rounded(oval(-1 + 19j, 18, 15) | oval(2 + 9j, 15, 10), breed.skin, 8)
    mantle = marked(mantle, oval(6 + 0j, 13, 5), breed.belly)
    for centre, radius in ((-12 + 22j, 2.6), (-6 + 28j, 2), (-14 + 15j, 1.6), (-8 + 17j, 1.2), (1 + 30j, 1.3),
                           (-9 + 10j, 1.5)):
        mantle = marked(marked(mantle, oval(centre - 0.8j, radius, radius), steps=-1), oval(centre, radius, radius),
                        breed.belly)
    return horns | outlined(mantle)


def save_images(folder: Folder) -> None:
    parts: dict[str, dict[str, Picture]] = {part: {} for part in ("body", "eye", "maw", "legs", "tentacle")}
    for name, breed in BREEDS.items():
        scheme = dict(main=breed.skin, glow=breed.eye)
        parts["body"][name] = _body(breed)
        parts["eye"] |= {name + frame: grid(f"monster_eye{frame}", scheme) for frame in ("", ".wide", ".blink")}
        parts["maw"] |= {name + frame: grid(f"monster_maw{frame}", scheme) for frame in ("", ".open")}
        parts["legs"] |= {name + frame: _legs(breed, i / 6) for i, frame in enumerate(CYCLE)}
        parts["tentacle"] |= {name + frame: _tentacle(breed, shape) for frame, shape in TENTACLES.items()}
    for part, pictures in parts.items():
        folder.save_alike({f"monster/{part}/{part}_{name}": picture for name, picture in pictures.items()})
    for name, picture in parts["body"].items():
        folder.save_normals(f"monster/body/body_{name}", picture)


@dataclass(frozen=True)
class Pose:
    shift: complex = 0j
    lean: float = 0
    squash: float = 0  # The fraction by which the body is lower and wider.
    front: tuple[str, float] = ("", 0)  # A tentacle's frame, and how far it is raised.
    back: tuple[str, float] = (".4", 0)
    legs: str = ""
    sprawl: float = 0  # The fraction by which the legs have given way.
    eye: str = ""
    maw: str = ""
    striking: bool = False


def _nodes(pose: Pose) -> list[Node]:
    base, stretch = 13j + pose.shift, complex(1 + pose.squash, 1 - pose.squash)

    def on_body(point: complex) -> complex:
        return base + complex(point.real * stretch.real, point.imag * stretch.imag) * heading(pose.lean)

    def sprite(name: str, parent: str, at: complex, angle: float, frame: str, scale: complex) -> Node:
        part = name.removesuffix("_back")
        return Node("sprite", name, parent, at, angle, f"monster/{part}/{part}_swamp{frame}", scale)

    front = Node("bone", "limb_front", "mantle", on_body(12 + 9j), pose.front[1])
    back = Node("bone", "limb_back", "mantle", on_body(-12 + 10j), 180 - pose.back[1])
    return [Node("bone", "root", None, 0j), Node("bone", "mantle", "root", base, 90 + pose.lean), front, back,
            sprite("tentacle_back", back.name, back.at, back.angle, pose.back[0], 1 - 1j),
            sprite("legs", "root", pose.shift.real * 0.7, 0, pose.legs, complex(1 + pose.sprawl / 2, 1 - pose.sprawl)),
            sprite("tentacle", front.name, front.at, front.angle, pose.front[0], 1 + 1j),
            sprite("body", "mantle", base, pose.lean, "", stretch),
            sprite("maw", "mantle", on_body(5 + 11j), pose.lean, pose.maw, stretch),
            sprite("eye", "mantle", on_body(6 + 21j), pose.lean, pose.eye, stretch),
            Node("point", "tip", front.name, front.at + (54 if pose.striking else 22) * heading(front.angle)),
            Node("box", "body_box", "root", pose.shift.real, 90),
            *[Node("box", "blade", front.name, front.at + 24 * heading(front.angle), front.angle)] * pose.striking]


def _animation(name: str, length: int, keys: list[tuple[int, str, Pose]], **events: list[int]) -> Animation:
    frames = [Frame(time, curve, _nodes(pose)) for time, curve, pose in keys]
    return Animation(name, length, name in ("idle", "walk"), frames, events)


def _idle() -> Animation:
    return _animation("idle", 1800, [
        (150 * i, "step", Pose(shift=round(1.2 * wave(i / 12)) * 1j, front=(CYCLE[i % 6], 0),
                               back=(CYCLE[(i + 3) % 6], 0), legs=CYCLE[i // 2], eye=".blink" * (i == 9)))
        for i in range(12)])


def _walk() -> Animation:
    return _animation("walk", 660, [
        (110 * i, "linear", Pose(shift=2 * heading(-60 * i) + 1, lean=-5, squash=0.05 * wave(i / 6), legs=frame,
                                 front=(frame, 8 * wave(i / 6)), back=(CYCLE[(i + 3) % 6], -8 * wave(i / 6))))
        for i, frame in enumerate(CYCLE)], footstep=[110])


def _lash() -> Animation:
    reared = Pose(-5 + 3j, 14, -0.1, (".coil", 22), (".2", -18), ".2", eye=".wide")
    landed = Pose(7 - 2j, -14, 0.1, (".lash", -8), (".whip", 35), ".5", eye=".wide", maw=".open", striking=True)
    return _animation("attack", 800, [
        (0, "out", Pose()), (140, "out", replace(reared, front=(".coil", 10), shift=-3 + 1j)), (320, "in", reared),
        (380, "linear", replace(landed, shift=2 + 2j, lean=0, squash=0, front=(".whip", 50), legs=".3")),
        (430, "out", landed), (560, "in", replace(landed, front=(".lash", -14), squash=0.03, striking=False)),
        (660, "out", Pose(3, -5, 0, (".whip", -5), legs=".6")), (800, "linear", Pose())], hit=[430])


def _bite() -> Animation:
    leaping = Pose(14 + 4j, 8, -0.14, (".whip", 40), (".whip", 30), ".4", -0.2, ".wide", ".open")
    return _animation("attack2", 800, [
        (0, "out", Pose()), (260, "in", Pose(-7 - 4j, 6, 0.16, (".coil", 10), (".coil", 10), ".2", 0.2)),
        (330, "out", replace(leaping, shift=3 + 1j)), (400, "in", leaping),
        (460, "out", Pose(24 - 3j, -18, 0.14, (".limp", 5), (".lash", 30), ".5", 0.1, ".blink")),
        (600, "smooth", Pose(18, -6, -0.04, (".3", 0), legs=".6")), (800, "linear", Pose())], hit=[460])


STRUCK = Pose(-6 + 1j, 18, -0.12, (".whip", 30), (".coil", -10), ".3", eye=".blink", maw=".open")


def _hit() -> Animation:
    return _animation("hit", 420, [
        (0, "out", Pose(eye=".blink")), (60, "smooth", STRUCK),
        (240, "smooth", Pose(-2 - 2j, -5, 0.1, (".5", -8), legs=".5", eye=".wide")), (420, "linear", Pose())])


def _die() -> Animation:
    puddle = Pose(-13j, 0, 0.36, (".limp", 6), (".limp", 4), ".4", 0.55, ".blink", ".open")
    swollen = Pose(-2 + 5j, 6, -0.2, (".lash", 55), (".lash", 50), ".2", -0.2, ".wide", ".open")
    return _animation("die", 1200, [
        (0, "out", Pose(eye=".blink")), (80, "smooth", STRUCK), (280, "smooth", swollen),
        (380, "in", replace(swollen, lean=-6, front=(".whip", 45), back=(".whip", 60))),
        (640, "out", replace(puddle, squash=0.44, front=(".limp", 30), back=(".limp", 34))),
        (780, "smooth", replace(puddle, squash=0.26)), (980, "linear", puddle)])


def entity() -> Entity:
    return Entity("monster", SIZES, [_idle(), _walk(), _lash(), _bite(), _hit(), _die()])
