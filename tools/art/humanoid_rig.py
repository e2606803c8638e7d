"""The humanoid's skeleton: turns a pose, given as places for the hips, hands and feet, into bones and sprites."""

from dataclasses import dataclass
from typing import NamedTuple

from geometry import angle_of, heading, reach
from spriter import Node
from wardrobe import AUTHORED_WEAPONS, BOW_DRAW

HIP_HEIGHT, CHEST, NECK = 20, 14, 17
UPPER_ARM, FOREARM, THIGH, SHIN = 7, 7, 9, 11
OFF_HAND_TILT = 35  # Degrees that a second weapon points above level. The shield stays upright.
WEAPON_REACH = {"": 28, "1h": 28, "2h": 41, "spear": 44, "bow": 4}
SIZES = {
    "root": 8 + 4j, "hip": 4 + 4j, "torso": NECK + 4j, "neck": 18 + 4j, "collar": 22 + 3j,
    **{f"{bone}_{side}": length + 3j for side in ("front", "back") for bone, length in
       (("shoulder", UPPER_ARM), ("elbow", FOREARM), ("grip", 6), ("thigh", THIGH), ("shin", SHIN))},
    "body_box": 54 + 18j, "blade": 24 + 8j,
}


class Foot(NamedTuple):
    """Where the sole is, and how far the toe is raised."""

    at: complex
    angle: float = 0


class Swoosh(NamedTuple):
    """The streak of a blow, placed from the root. A negative height mirrors an arc into an upward cut."""

    image: str
    at: complex
    angle: float = 0
    scale: complex = 1 + 1j
    alpha: float = 1


@dataclass(frozen=True)
class Pose:
    """Hips are measured from standing and hands from the chest, along the world's axes. Angles are the world's."""

    travel: float = 0  # Of the root bone.
    hip: complex = 0j
    lean: float = 0  # Backwards.
    nod: float = 0  # Upwards.
    sink: float = 0  # Of the head into the shoulders.
    twist: float = 0  # How far the front shoulder has come forward and the back one gone back.
    front: complex = -8 - 12j
    back: complex = 11 - 9j
    weapon: float = 20
    shield: float = 0
    spread: float | None = None  # Puts the back hand on the weapon, this far from the front one.
    front_foot: Foot = Foot(-6 + 0j)
    back_foot: Foot = Foot(5 + 0j)
    cape: float = 0  # How far it streams out behind.
    billow: str = ""  # This and the next two are frames.
    eyes: str = ""
    mouth: str = ""
    drawn: bool = False
    arrow: bool = False
    striking: bool = False  # The `blade` box exists.
    swoosh: Swoosh | None = None


def _leg(side: str, socket: complex, foot: Foot, root: complex) -> list[Node]:
    """The boot goes exactly where it is asked, so that it stays crisp; the thigh stretches to meet it."""
    knee = root + foot.at + SHIN * heading(90 + foot.angle)
    return [Node("bone", f"thigh_{side}", "hip", socket, angle_of(knee - socket)),
            Node("bone", f"shin_{side}", f"thigh_{side}", knee, foot.angle - 90)]


def _arm(side: str, shoulder: complex, target: complex, held: float) -> list[Node]:
    upper, lower = reach(shoulder, target, UPPER_ARM, FOREARM)
    elbow = shoulder + UPPER_ARM * heading(upper)
    return [Node("bone", f"shoulder_{side}", "torso", shoulder, upper),
            Node("bone", f"elbow_{side}", f"shoulder_{side}", elbow, lower),
            Node("bone", f"grip_{side}", f"elbow_{side}", elbow + FOREARM * heading(lower), held)]


def _bones(pose: Pose, kind: str) -> dict[str, Node]:
    root = complex(pose.travel)
    hip = root + HIP_HEIGHT * 1j + pose.hip
    turn = heading(pose.lean)
    chest = hip + CHEST * 1j * turn
    front = _arm("front", chest + (pose.twist - 7) * turn, chest + pose.front, pose.weapon)
    back_hand = chest + pose.back if pose.spread is None else front[-1].at + pose.spread * heading(pose.weapon)
    back_angle = pose.shield + OFF_HAND_TILT if kind in ("", "1h") else pose.weapon
    bones = [Node("bone", "root", None, root),
             Node("bone", "hip", "root", hip),
             Node("bone", "torso", "hip", hip, 90 + pose.lean),
             Node("bone", "neck", "torso", hip + (NECK - pose.sink) * 1j * turn, 90 + pose.nod),
             Node("bone", "collar", "torso", hip + (16j - 3) * turn, -90 - pose.cape),
             *front, *_arm("back", chest + (6 - pose.twist / 2) * turn, back_hand, back_angle),
             *_leg("front", hip - 3 * turn, pose.front_foot, root), *_leg("back", hip + 3 * turn, pose.back_foot, root)]
    return {bone.name: bone for bone in bones}


def _worn(part: str, bone: Node, turn: float, frame: str = "", scale: complex = 1 + 1j) -> Node:
    image = f"humanoid/{part}/{part}_warrior{frame}"
    return Node("sprite", part, bone.name, bone.at, bone.angle + turn, image, scale)


def _leg_sprites(side: str, bones: dict[str, Node]) -> list[Node]:
    thigh, shin = bones[f"thigh_{side}"], bones[f"shin_{side}"]
    stretch = round(max(0.6, abs(shin.at - thigh.at) / THIGH), 1)
    return [_worn(f"leg_{side}", thigh, 90, scale=complex(1, stretch)), _worn(f"foot_{side}", shin, 90)]


def _foreshortening(kind: str, grip: Node) -> float:
    """A weapon that would go through the ground swings towards the viewer instead."""
    drop = -WEAPON_REACH[kind] * heading(grip.angle).imag
    return max(0.5, grip.at.imag / drop) if drop > grip.at.imag + 2 else 1


def _weapon(pose: Pose, kind: str, grip: Node) -> Node:
    image = f"humanoid/{kind}/{kind}_{AUTHORED_WEAPONS[kind]}" if kind else "humanoid/unarmed"
    if kind == "bow":
        return Node("sprite", "weapon", grip.name, grip.at, grip.angle, image + ".drawn" * pose.drawn)
    return Node("sprite", "weapon", grip.name, grip.at, grip.angle - 90, image, complex(1, _foreshortening(kind, grip)))


def _effects(pose: Pose, grip: Node) -> list[Node]:
    if pose.arrow:
        point = grip.at + (20 - (BOW_DRAW if pose.drawn else 8)) * heading(grip.angle)
        return [Node("sprite", "arrow", grip.name, point, grip.angle, "humanoid/arrow")]
    if pose.swoosh:
        image, at, angle, scale, alpha = pose.swoosh
        return [Node("sprite", "swoosh", "root", at + pose.travel, angle, f"humanoid/swoosh_{image}", scale, alpha)]
    return []


def _markers(pose: Pose, kind: str, grip: Node, torso: Node) -> list[Node]:
    along = heading(grip.angle)
    length = WEAPON_REACH[kind] * _foreshortening(kind, grip)
    nodes = [Node("point", "tip", grip.name, grip.at + length * along, grip.angle),
             Node("box", "body_box", "torso", torso.at - HIP_HEIGHT * heading(torso.angle), torso.angle)]
    if pose.striking:
        start, end = {"": (-4, 4), "spear": (26, 44)}.get(kind, (4, length))
        scale = complex((end - start) / SIZES["blade"].real, 1)
        nodes.append(Node("box", "blade", grip.name, grip.at + start * along, grip.angle, scale=scale))
    return nodes


def nodes(pose: Pose, kind: str) -> list[Node]:
    """The pose with a weapon of this type, or none. Two-handed types leave out the shield."""
    bones = _bones(pose, kind)
    grip = bones["grip_back" if kind == "bow" else "grip_front"]
    weapon, back_hand = _weapon(pose, kind, grip), _worn("hand_back", bones["elbow_back"], 90)
    shield = _worn("shield", bones["grip_back"], -OFF_HAND_TILT)
    # What the hands hold goes behind the body, between the body and the head, or before both.
    behind, between, before = [back_hand], [shield], [weapon]
    if kind == "bow":
        behind, between, before = [], [back_hand, weapon], []
    elif kind in ("2h", "spear"):
        behind, between, before = [], [], [back_hand, weapon]
    elif pose.twist > 4:
        behind, between = [back_hand, shield], []
    billow = pose.billow or (".billow" if pose.cape > 25 else "")
    return [*bones.values(), *_leg_sprites("back", bones), _worn("cape", bones["collar"], 90, billow),
            _worn("arm_back", bones["shoulder_back"], 90), *behind, *_leg_sprites("front", bones),
            _worn("body", bones["torso"], -90), *between, _worn("head", bones["neck"], -90, pose.eyes),
            _worn("mouth", bones["neck"], -90, pose.mouth), *_effects(pose, grip), *before,
            _worn("arm_front", bones["shoulder_front"], 90), _worn("hand_front", bones["elbow_front"], 90),
            *_markers(pose, kind, grip, bones["torso"])]
