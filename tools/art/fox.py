"""The fox, a Spine 4.2 character: legs on two-bone IK, and a tail and scarf that are weighted meshes under physics."""

from dataclasses import dataclass, replace

import spine
from fox_images import COATS, SCARF, TAIL
from geometry import curve, heading, reach, wave
from picture import Canvas
from spine import Bone, Json

SIDES = ("front", "back")
HIP, ANKLE, LEG_BONE, ARM_BONE = 17j, 3j, 7.5, 6


@dataclass(frozen=True)
class Pose:
    """Changes from the setup pose, but for the arms, whose bones have their world angles."""

    hip: complex = 0j
    lean: float = 0
    nod: float = 0
    front_arm: tuple[float, float, float] = (-115, -55, -8)  # Shoulder, elbow and weapon.
    back_arm: tuple[float, float] = (-55, 15)
    front_foot: tuple[complex, float] = (0j, 0)
    back_foot: tuple[complex, float] = (0j, 0)
    tail: float = 0
    scarf: float = 0


Key = tuple[float, str, Pose]
REST = Pose()


def _limbs(side: str, shoulder: complex, arm: tuple[float, ...], socket: complex, foot: complex) -> list[Bone]:
    thigh, shin = reach(socket, foot, LEG_BONE, LEG_BONE, 1)
    elbow = shoulder + ARM_BONE * heading(arm[0])
    return [Bone(f"shoulder_{side}", "torso", shoulder, arm[0], ARM_BONE),
            Bone(f"elbow_{side}", f"shoulder_{side}", elbow, arm[1], 4),
            Bone(f"grip_{side}", f"elbow_{side}", elbow + 4 * heading(arm[1]), arm[-1], 4),
            Bone(f"step_{side}", "root", foot),
            Bone(f"thigh_{side}", "hip", socket, thigh, LEG_BONE),
            Bone(f"knee_{side}", f"thigh_{side}", socket + LEG_BONE * heading(thigh), shin, LEG_BONE),
            Bone(f"ankle_{side}", f"knee_{side}", foot, 0, 4)]


BONES = {bone.name: bone for bone in [
    Bone("root", None, 0j), Bone("hip", "root", HIP), Bone("torso", "hip", HIP, 90, 15),
    Bone("neck", "torso", HIP + 15j, 90, 16),
    *_limbs("front", HIP - 5 + 11j, REST.front_arm, HIP - 3, ANKLE - 5),
    *_limbs("back", HIP + 4 + 11j, REST.back_arm, HIP + 2, ANKLE + 4),
    *spine.chain("tail", "hip", [HIP - 5 + point for point in curve(TAIL, 3)]),
    *spine.chain("scarf", "torso", [HIP - 4 + 14j + point for point in curve(SCARF, 3)])]}
# Back to front: the bone, and how the image is turned against it. Meshes have no turn.
SLOTS = {"tail": ("tail1", None), "scarf": ("scarf1", None), "arm_back": ("shoulder_back", 90),
         "hand_back": ("elbow_back", 90),
         **{f"{part}_{side}": (f"{bone}_{side}", turn) for side in reversed(SIDES)
            for part, bone, turn in (("leg", "thigh", 90), ("shin", "knee", 90), ("paw", "ankle", 0))},
         "body": ("torso", -90), "head": ("neck", -90), "hat": ("neck", -90), "weapon": ("grip_front", -90),
         "arm_front": ("shoulder_front", 90), "hand_front": ("elbow_front", 90)}
AUTHORED = {"hat": "bandana", "weapon": "rapier"}


def _attachment(slot: str, item: str, canvases: dict[str, Canvas]) -> Json:
    path, turn = f"fox/{slot}/{slot}_{item}", SLOTS[slot][1]
    if turn is not None:
        return spine.region(path, canvases[path], turn)
    if item != "red":
        return {"type": "linkedmesh", "path": path, "parent": slot, "width": canvases[path].width,
                "height": canvases[path].height}
    carriers = [BONES[f"{slot}{i}"] for i in (1, 2, 3)]
    return spine.mesh(path, canvases[path], carriers, list(BONES), 5, 5 if slot == "tail" else 2)


def _skin(coat: str, canvases: dict[str, Canvas]) -> Json:
    attachments = {slot: {slot: _attachment(slot, coat, canvases)} for slot in SLOTS if slot not in AUTHORED}
    attachments["head"]["head.blink"] = _attachment("head", f"{coat}.blink", canvases)
    if coat != "red":
        return {"name": coat, "attachments": attachments}
    attachments |= {slot: {slot: _attachment(slot, item, canvases)} for slot, item in AUTHORED.items()}
    attachments["tip"] = {"tip": {"type": "point", "x": 28}}
    attachments["body_box"] = {"body_box": {"type": "boundingbox", "vertexCount": 4,
                                            "vertices": [-17, 8, 32, 8, 32, -9, -17, -9]}}
    return {"name": "default", "attachments": attachments}


def _rotations(pose: Pose) -> dict[str, float]:
    front = [pose.lean, *(now - rest for now, rest in zip(pose.front_arm, REST.front_arm))]
    back = [pose.lean, *(now - rest for now, rest in zip(pose.back_arm, REST.back_arm))]
    return {"torso": pose.lean, "neck": pose.nod - pose.lean,
            **{f"{bone}_front": front[i + 1] - front[i] for i, bone in enumerate(("shoulder", "elbow", "grip"))},
            **{f"{bone}_back": back[i + 1] - back[i] for i, bone in enumerate(("shoulder", "elbow"))},
            "ankle_front": pose.front_foot[1], "ankle_back": pose.back_foot[1],
            "tail1": pose.tail, "tail2": pose.tail / 2, "tail3": pose.tail / 2, "scarf1": pose.scarf - pose.lean}


def _translations(pose: Pose) -> dict[str, complex]:
    return {"hip": pose.hip, "step_front": pose.front_foot[0], "step_back": pose.back_foot[0]}


def _animation(keys: list[Key], shut: tuple[float, ...] = (), **events: list[float]) -> Json:
    """`shut` is when the eyes close and then, if they do, open."""
    bones: dict[str, Json] = {}
    for bone in _rotations(REST):
        if any(_rotations(pose)[bone] for _, _, pose in keys):
            bones[bone] = {"rotate": spine.timeline(["value"], [(time, ease, [_rotations(pose)[bone]])
                                                                for time, ease, pose in keys])}
    for bone in _translations(REST):
        places = [(time, ease, _translations(pose)[bone]) for time, ease, pose in keys]
        if any(at for _, _, at in places):
            bones[bone] = {"translate": spine.timeline("xy", [(time, ease, [at.real, at.imag])
                                                              for time, ease, at in places])}
    result: Json = {"bones": bones}
    if shut:
        result["slots"] = {"head": {"attachment": [{"time": time, "name": name}
                                                   for time, name in zip(shut, ("head.blink", "head"))]}}
    if events:
        result["events"] = [{"time": time, "name": name}
                            for time, name in sorted((time, name) for name, times in events.items() for time in times)]
    return result


def _idle() -> Json:
    low = Pose(-1.5j, -2, 1, (-112, -50, -3), (-50, 24), tail=9, scarf=14)
    return _animation([(0, "smooth", REST), (0.6, "smooth", low), (1.2, "smooth", replace(REST, tail=-5)),
                       (1.8, "smooth", low), (2.4, "linear", REST)], (1.5, 1.63))


def _walk() -> Json:
    feet = [(8 + 0j, 18), (4 + 0j, 0), (0j, 0), (-4 + 0j, 0),
            (-8 + 2j, -35), (-6 + 5j, -60), (0 + 5j, -35), (6 + 3j, 5)]
    keys = []
    for i in range(9):
        swing, front, back = -wave(i / 8 + 0.25), feet[i % 8], feet[(i + 4) % 8]
        keys.append((i * 0.09, "linear", Pose(
            (-1.2j, -1.8j, 0j, 0.6j)[i % 4], -6, -1 + 2 * wave(i / 4),
            front_arm=(-112 + 24 * swing, -50 + 26 * swing, -8 + 8 * swing),
            back_arm=(-70 - 28 * swing, -15 - 30 * swing),
            front_foot=(front[0] + 3, front[1]), back_foot=(back[0] - 3, back[1]),
            tail=4 + 5 * wave(i / 4), scarf=-4 + 9 * wave(i / 4 + 0.2))))
    return _animation(keys, footstep=[0, 0.36])


def _thrust() -> Json:
    coiled = Pose(-4 - 3j, 10, 2, (-175, -35, 6), (-15, 40), back_foot=(1j, 20), tail=-9)
    extended = Pose(11 - 5j, -26, -4, (-4, 0, 2), (-170, -200), (1.5j + 4, -45), (15 + 0j, 0), 2, -10)
    stepping = Pose(4 - 1j, -8, 0, (-70, -15, 4), (-85, -30), back_foot=(8 + 4j, 15), tail=8)
    return _animation([(0, "smooth", REST), (0.2, "in", coiled), (0.27, "linear", stepping), (0.32, "out", extended),
                       (0.46, "in", replace(extended, hip=12 - 5.5j)), (0.58, "out", stepping), (0.72, "linear", REST)],
                      hit=[0.32])


def _leaping_cut() -> Json:
    crouched = Pose(-2 - 6j, -12, -4, (-150, -90, 30), (-30, 20), tail=-4)
    high = Pose(5 + 11j, 10, 4, (130, 120, 145), (-10, 30), (3 + 14j, -50), (6 + 16j, -20), 24)
    over = Pose(8 + 5j, -8, 0, (50, 60, 65), (-60, -40), (6 + 7j, -30), (10 + 7j, 0), 20)
    landed = Pose(10 - 6j, -24, -8, (-25, -18, -18), (-150, -170), (7 + 0j, 0), (13 + 0j, 0), -16)
    hopping = Pose(5 + 1j, 2, front_foot=(3 + 3j, -20), back_foot=(7 + 3j, -10))
    return _animation([(0, "smooth", REST), (0.18, "out", crouched), (0.38, "in", high), (0.46, "linear", over),
                       (0.52, "out", landed), (0.66, "smooth", replace(landed, hip=10 - 7j)), (0.8, "smooth", hopping),
                       (0.94, "linear", REST)], hit=[0.52], footstep=[0.52])


STRUCK = Pose(-5 - 1j, 20, 24, (-70, -10, 25), (-10, 45), back_foot=(3j, 30), tail=-13, scarf=30)


def _hit() -> Json:
    return _animation([(0, "out", REST), (0.07, "smooth", STRUCK), (0.25, "smooth", Pose(-2 - 3j, -6, -8, tail=10)),
                       (0.42, "linear", REST)], (0, 0.3))


def _die() -> Json:
    kneeling = Pose(-8j, -10, -16, (-95, -80, -14), (-80, -70), (-4 + 0j, -70), (-8 + 0j, -70), -2, 30)
    lying = Pose(5 - 11j, -84, -38, (-60, -10, 0), (-20, -5), (-3 + 0j, -130), (-11 + 1j, -130), 0, -12)
    return _animation([(0, "out", REST), (0.08, "in", STRUCK), (0.36, "out", kneeling),
                       (0.6, "in", replace(kneeling, lean=2, nod=4)), (0.86, "out", replace(lying, tail=-25)),
                       (0.96, "in", replace(lying, hip=5 - 9j, lean=-76, tail=-10)), (1.1, "smooth", lying),
                       (1.5, "linear", replace(lying, tail=7))], (0,))


def _constraints() -> Json:
    springs = [(f"tail{i}", 0.45, 110, 0.86) for i in (1, 2, 3)] + [(f"scarf{i}", 0.6, 60, 0.84) for i in (1, 2, 3)]
    return {"ik": [{"name": f"leg_{side}", "order": i, "bones": [f"thigh_{side}", f"knee_{side}"],
                    "target": f"step_{side}", "bendPositive": False} for i, side in enumerate(SIDES)],
            "physics": [{"name": bone, "order": 2 + i, "bone": bone, "rotate": 1, "inertia": inertia,
                         "strength": strength, "damping": damping, "limit": 400}
                        for i, (bone, inertia, strength, damping) in enumerate(springs)]}


def document(canvases: dict[str, Canvas]) -> Json:
    # A paw stays level however the leg bends.
    bones = [{name: value for name, value in bone.items() if name != "rotation"} | {"inherit": "onlyTranslation"}
             if bone["name"].startswith("ankle") else bone for bone in spine.bones_json(BONES)]
    slots = {slot: bone for slot, (bone, _) in SLOTS.items()} | {"tip": "grip_front", "body_box": "torso"}
    return {"skeleton": {"spine": "4.2.43", "x": -40, "y": 0, "width": 65, "height": 55, "images": "./"},
            "bones": bones, "slots": [{"name": slot, "bone": bone, "attachment": slot} for slot, bone in slots.items()],
            **_constraints(), "skins": [_skin(coat, canvases) for coat in COATS], "events": {"footstep": {}, "hit": {}},
            "animations": {"idle": _idle(), "walk": _walk(), "attack": _thrust(), "attack2": _leaping_cut(),
                           "hit": _hit(), "die": _die()}}
