"""Writes bones, attachments and timelines given in world space as the pieces of a Spine 4.2 JSON export."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from geometry import angle_of, heading, nearest_turn
from picture import Canvas

Json = dict[str, Any]
# Bezier handles as fractions of a span's change in value, at a third and two thirds of its time.
HANDLES = {"in": (0.0, 1 / 3), "out": (2 / 3, 1.0), "smooth": (0.0, 1.0)}


class Bone(NamedTuple):
    """In the setup pose, in world space."""

    name: str
    parent: str | None
    at: complex
    angle: float = 0
    length: float = 0

    def local(self, point: complex) -> complex:
        return (point - self.at) * heading(-self.angle)


def _rounded(values: dict[str, float], digits: int = 2) -> Json:
    """Without zeros, which exports leave out."""
    return {name: round(value, digits) for name, value in values.items() if round(value, digits)}


def chain(name: str, parent: str, joints: list[complex]) -> list[Bone]:
    """Bones `name1`, `name2` and so on, from joint to joint."""
    return [Bone(f"{name}{i + 1}", f"{name}{i}" if i else parent, start, angle_of(end - start), abs(end - start))
            for i, (start, end) in enumerate(zip(joints, joints[1:]))]


def bones_json(bones: dict[str, Bone]) -> list[Json]:
    result: list[Json] = []
    for bone in bones.values():
        result.append({"name": bone.name})
        if bone.parent:
            parent = bones[bone.parent]
            at = parent.local(bone.at)
            result[-1] |= {"parent": bone.parent} | _rounded(
                dict(length=bone.length, rotation=nearest_turn(bone.angle - parent.angle, 0), x=at.real, y=at.imag))
    return result


def region(path: str, canvas: Canvas, rotation: float) -> Json:
    """The image with its pivot on the slot's bone."""
    centre = complex(canvas.left + canvas.width / 2, -canvas.top - canvas.height / 2) * heading(rotation)
    return {"path": path, **_rounded(dict(x=centre.real, y=centre.imag, rotation=rotation)),
            "width": canvas.width, "height": canvas.height}


def _influences(point: complex, carriers: list[Bone], names: list[str]) -> list[float]:
    """The two bones whose middles are nearest, weighted by nearness."""
    pulls = sorted(((abs(bone.local(point) - bone.length / 2) + 2) ** -4, bone.name, bone) for bone in carriers)[-2:]
    first = round(pulls[0][0] / (pulls[0][0] + pulls[1][0]), 3)
    result: list[float] = [2]
    for (_, name, bone), weight in zip(pulls, (first, round(1 - first, 3))):
        result += [names.index(name), round(bone.local(point).real, 2), round(bone.local(point).imag, 2), weight]
    return result


def mesh(path: str, canvas: Canvas, carriers: list[Bone], names: list[str], columns: int, rows: int) -> Json:
    """A weighted grid over the whole image, so that any other image fits it. The pivot is on the first carrier."""
    hull = ([(i, 0) for i in range(columns)] + [(columns, j) for j in range(rows)]
            + [(i, rows) for i in range(columns, 0, -1)] + [(0, j) for j in range(rows, 0, -1)])
    corners = hull + [(i, j) for j in range(1, rows) for i in range(1, columns)]
    points = [complex(canvas.left + canvas.width * i / columns, -canvas.top - canvas.height * j / rows)
              for i, j in corners]
    return {"type": "mesh", "path": path,
            "uvs": [round(value, 5) for i, j in corners for value in (i / columns, j / rows)],
            "triangles": [corners.index((i + di, j + dj)) for j in range(rows) for i in range(columns)
                          for di, dj in ((0, 0), (0, 1), (1, 0), (1, 0), (0, 1), (1, 1))],
            "vertices": [value for point in points for value in _influences(carriers[0].at + point, carriers, names)],
            "hull": len(hull), "width": canvas.width, "height": canvas.height}


def timeline(channels: Sequence[str], keys: list[tuple[float, str, Sequence[float]]]) -> list[Json]:
    """Each key is a time in seconds, the curve to the next key, and a value for each channel."""
    result = []
    for i, (time, ease, values) in enumerate(keys):
        key = _rounded({"time": time}, 4) | _rounded(dict(zip(channels, values)))
        if ease in HANDLES and i + 1 < len(keys) and keys[i + 1][2] != values:
            end_time, _, ends = keys[i + 1]
            key["curve"] = [round(number, 3) for start, end in zip(values, ends)
                            for third, share in enumerate(HANDLES[ease], 1)
                            for number in (time + (end_time - time) * third / 3, start + (end - start) * share)]
        result.append(key)
    return result
