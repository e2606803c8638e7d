"""Writes poses given in world space as a Spriter r11 project."""

from dataclasses import dataclass, field, replace
from typing import Any

from geometry import heading, nearest_turn
from picture import Canvas

Json = dict[str, Any]
CURVES: dict[str, Json] = {
    "linear": {},
    "step": {"curve_type": "instant"},
    "in": {"curve_type": "quadratic", "c1": 0},
    "out": {"curve_type": "quadratic", "c1": 1},
    "smooth": {"curve_type": "cubic", "c1": 0, "c2": 1},
}


@dataclass(frozen=True)
class Node:
    """A bone, sprite, point or box in world space. Bones are never scaled."""

    kind: str
    name: str
    parent: str | None
    at: complex
    angle: float = 0
    image: str = ""
    scale: complex = 1 + 1j
    alpha: float = 1


@dataclass
class Frame:
    """Everything that exists at one time, parents first and sprites back to front, and the curve to the next frame."""

    time: int
    curve: str
    nodes: list[Node]


@dataclass
class Animation:
    name: str
    length: int
    looping: bool
    frames: list[Frame]
    events: dict[str, list[int]] = field(default_factory=dict)


@dataclass
class Entity:
    """`sizes` holds each bone's length and width and each box's size. A box is pivoted at the middle of its left."""

    name: str
    sizes: dict[str, complex]
    animations: list[Animation]


def _number(value: float) -> float:
    value = round(value, 2)
    return int(value) if value == int(value) else value


def _local_frames(animation: Animation) -> list[dict[str, Node]]:
    """Each frame in its parents' spaces, and a loop's first again at the end. World angles go the short way."""
    angles: dict[str, float] = {}
    result = []
    for frame in animation.frames + animation.frames[:animation.looping]:
        world = {node.name: node for node in frame.nodes}
        angles = {name: nearest_turn(node.angle, angles.get(name, node.angle)) for name, node in world.items()}
        local = {}
        for name, node in world.items():
            origin, turn = (world[node.parent].at, angles[node.parent]) if node.parent else (0j, 0.0)
            at = (node.at - origin) * heading(-turn)
            local[name] = replace(node, at=complex(_number(at.real), _number(at.imag)),
                                  angle=_number(angles[name] - turn))
        result.append(local)
    return result


class Project:
    """Numbers the images as the animations come to use them."""

    def __init__(self, canvases: dict[str, Canvas]) -> None:
        self._canvases = canvases
        self._folders: dict[str, list[str]] = {}

    def document(self, entities: list[Entity]) -> Json:
        written = [self._entity(index, entity) for index, entity in enumerate(entities)]
        folders = [{"id": index, "name": name, "file": [self._file(*each) for each in enumerate(images)]}
                   for index, (name, images) in enumerate(self._folders.items())]
        return {"entity": written, "folder": folders, "generator": "BrashMonkey Spriter", "generator_version": "r11",
                "pixel_mode": 1, "scon_version": "1.0"}

    def _file(self, index: int, image: str) -> Json:
        canvas = self._canvases[image]
        return {"id": index, "name": f"{image}.png", "width": canvas.width, "height": canvas.height,
                "pivot_x": canvas.pivot()[0], "pivot_y": canvas.pivot()[1]}

    def _image_reference(self, image: str) -> Json:
        folder = image.rpartition("/")[0]
        images = self._folders.setdefault(folder, [])
        if image not in images:
            images.append(image)
        return {"folder": list(self._folders).index(folder), "file": images.index(image)}

    def _entity(self, index: int, entity: Entity) -> Json:
        kinds = {node.name: node.kind for each in entity.animations for frame in each.frames for node in frame.nodes}
        infos: list[Json] = [{"name": name, "type": kinds[name], "w": _number(size.real), "h": _number(size.imag)}
                             | ({"pivot_x": 0, "pivot_y": 0.5} if kinds[name] == "box" else {})
                             for name, size in entity.sizes.items()]
        events = sorted({name for animation in entity.animations for name in animation.events})
        infos += [{"name": name, "type": "event"} for name in events]
        names = [info["name"] for info in infos]
        return {"id": index, "name": entity.name, "obj_info": infos, "character_map": [],
                "animation": [self._animation(i, animation, names) for i, animation in enumerate(entity.animations)]}

    def _animation(self, index: int, animation: Animation, infos: list[str]) -> Json:
        frames = _local_frames(animation)
        kinds = {name: node.kind for frame in frames for name, node in frame.items()}
        timelines: dict[str, Json] = {}
        for name, kind in kinds.items():
            timeline: Json = {"id": len(timelines), "name": name, "key": self._keys(name, animation, frames)}
            timeline |= {"object_type": kind} if kind != "sprite" else {}
            timelines[name] = timeline | ({"obj": infos.index(name)} if name in infos else {})
        result = {"id": index, "name": animation.name, "length": animation.length, "interval": 100,
                  "mainline": {"key": [_mainline_key(*each, timelines) for each in enumerate(animation.frames)]},
                  "timeline": list(timelines.values())}
        if animation.events:
            result["eventline"] = [{"id": i, "name": name, "obj": infos.index(name),
                                    "key": [{"id": k} | _time(time) for k, time in enumerate(times)]}
                                   for i, (name, times) in enumerate(animation.events.items())]
        return result | ({} if animation.looping else {"looping": "false"})

    def _keys(self, name: str, animation: Animation, frames: list[dict[str, Node]]) -> list[Json]:
        keys: list[Json] = []
        for i, frame in enumerate(animation.frames):
            node = frames[i].get(name)
            following = frames[min(i + 1, len(frames) - 1)].get(name)
            held = frame.curve == "step" or node == following
            if node is None or (i > 0 and held and frames[i - 1].get(name) == node and _holds(keys[-1])):
                continue
            key: Json = {"id": len(keys), "bone" if node.kind == "bone" else "object": self._values(node)}
            if held or following is None or following.parent != node.parent:
                key |= {"spin": 0} | CURVES["step"]
            else:
                spin = (following.angle > node.angle) - (following.angle < node.angle)
                key |= ({} if spin == 1 else {"spin": spin}) | CURVES[frame.curve]
            keys.append(key | _time(frame.time))
        if len(keys) == 1:
            keys[0].pop("curve_type", None)
        return keys

    def _values(self, node: Node) -> Json:
        values = (("x", node.at.real, 0), ("y", node.at.imag, 0), ("angle", node.angle % 360, 0),
                  ("scale_x", node.scale.real, 1), ("scale_y", node.scale.imag, 1), ("a", node.alpha, 1))
        result = {name: _number(value) for name, value, default in values if _number(value) != default}
        return result | (self._image_reference(node.image) if node.image else {})


def _holds(key: Json) -> bool:
    return key.get("curve_type") == "instant"


def _time(time: int) -> Json:
    return {"time": time} if time else {}


def _mainline_key(index: int, frame: Frame, timelines: dict[str, Json]) -> Json:
    bones = [node.name for node in frame.nodes if node.kind == "bone"]
    bone_refs: list[Json] = []
    object_refs: list[Json] = []
    for node in frame.nodes:
        timeline = timelines[node.name]
        ref: Json = {"key": sum(key.get("time", 0) <= frame.time for key in timeline["key"]) - 1}
        ref |= {"parent": bones.index(node.parent)} if node.parent else {}
        if node.kind == "bone":
            bone_refs.append(ref | {"id": len(bone_refs), "timeline": timeline["id"]})
        else:
            place = len(object_refs)
            object_refs.append(ref | {"id": place, "timeline": str(timeline["id"]), "z_index": str(place)})
    return {"id": index, "bone_ref": bone_refs, "object_ref": object_refs} | _time(frame.time)
