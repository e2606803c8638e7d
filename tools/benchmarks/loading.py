#!/usr/bin/env python3
"""Times loading as rigs grow tenfold, and refusing files that pass a limit, under a cap of 1 GB. Needs GNU time.

Usage: tools/benchmarks/loading.py build/paperdoll
Times are processor seconds of `paperdoll pose`, or of `paperdoll check` where pixels count.
"""

import json
import struct
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

Files = dict[str, bytes]
CAP_KB = 1_000_000
KEYS = 20
ANIMATIONS = 10


def spine(**members: Any) -> Files:
    document = {"skeleton": {"spine": "4.2.0"}, "bones": [{"name": "root"}]} | members
    return {"a.json": json.dumps(document, separators=(",", ":")).encode()}


def skin(attachments: dict[str, Any]) -> dict[str, Any]:
    """A slot for each attachment."""
    return {"slots": [{"name": name, "bone": "root", "attachment": name} for name in attachments],
            "skins": [{"name": "default", "attachments": {name: {name: one} for name, one in attachments.items()}}]}


def spine_rig(bones: int, animations: int = ANIMATIONS, keys: int = KEYS) -> Files:
    names = ["root"] + [f"b{i}" for i in range(1, bones)]
    lines = {name: {"rotate": [{"time": (k + i / bones) / keys, "value": k * i % 90} for k in range(keys)]}
             for i, name in enumerate(names)}
    return spine(bones=[{"name": name} | ({"parent": names[i // 2]} if i else {}) for i, name in enumerate(names)],
                 animations={f"move{i}x": {"bones": lines} for i in range(animations)},
                 **skin({name: {"path": "a", "width": 1, "height": 1} for name in names}))


def spriter(body: str) -> Files:
    return {"a.scml": f'<spriter_data><folder><file name="a.png" width="1" height="1"/></folder>{body}'
                      "</spriter_data>".encode()}


def spriter_animation(name: str, objects: list[str], keys: int = 1, kind: str = "sprite") -> str:
    mainline = "".join(f'<key time="{k}">' + "".join(f'<object_ref timeline="{i}" key="{k}"/>'
                                                     for i in range(len(objects))) + "</key>" for k in range(keys))
    lines = "".join(f'<timeline name="s{i}" object_type="{kind}">'
                    + "".join(f'<key time="{k}"><object {one} x="{k * i % 9}"/></key>' for k in range(keys))
                    + "</timeline>" for i, one in enumerate(objects))
    return f'<animation name="{name}" length="{keys}"><mainline>{mainline}</mainline>{lines}</animation>'


def spriter_rig(parts: int, animations: int = ANIMATIONS, keys: int = KEYS) -> Files:
    return spriter("<entity>" + "".join(spriter_animation(f"move{i}x", ['folder="0" file="0"'] * parts, keys)
                                        for i in range(animations)) + "</entity>")


def nested_entities(depth: int, copies: int) -> Files:
    return spriter("".join("<entity>" + spriter_animation("idle", [f'entity="{i + 1}" animation="0"'] * copies
                                                          if i < depth else [], kind="entity") + "</entity>"
                           for i in range(depth + 1)))


def polygon(kind: str, vertices: int) -> dict[str, Any]:
    return {"type": kind, "vertexCount": vertices, "vertices": [i % 7 for i in range(2 * vertices)]}


def images(count: int, side: int) -> Files:
    header = b"\x89PNG\r\n\x1a\n" + struct.pack(">I4sII5B4x", 13, b"IHDR", side, side, 8, 6, 0, 0, 0)
    return (spine(**skin({f"i{i}": {"width": 1, "height": 1} for i in range(count)}))
            | {f"i{i}.png": header for i in range(count)})


def many_keys() -> Files:
    """Each key of a transform constraint has six values."""
    return spine(bones=[{"name": "root"}, {"name": "b", "parent": "root"}],
                 transform=[{"name": "t", "bones": ["b"], "target": "root"}],
                 animations={"a": {"transform": {"t": [{}] * 700_000}}})


GROWTH: dict[str, Callable[[int], Files]] = {
    "Spine bones and parts": lambda n: spine_rig(100 * n),
    "Spine animations": lambda n: spine_rig(100, animations=ANIMATIONS * n),
    "Spine keys": lambda n: spine_rig(100, keys=KEYS * n),
    "Spriter parts": lambda n: spriter_rig(50 * n),
    "Spriter animations": lambda n: spriter_rig(50, animations=ANIMATIONS * n),
    "Spriter keys": lambda n: spriter_rig(50, keys=KEYS * n),
}

# By the words that the refusal must have.
REFUSALS: dict[str, Callable[[], Files]] = {
    "file_bytes": lambda: {"a.json": b"{" + b" " * (257 << 20)},
    "nesting": lambda: {"a.json": b'{"bones":' + b"[" * 1_000_000},
    "values": lambda: spine(more=[{}] * 5_000_000),
    "elements and attributes": lambda: spriter("<a/>" * 5_000_000),
    "6000 bones": lambda: spine(bones=[{"name": f"b{i}"} for i in range(100_000)]),
    "keys": many_keys,
    "vertices": lambda: spine(**skin({f"s{i}": polygon("boundingbox", 50_000) for i in range(21)})),
    "pose_work": lambda: spine(**skin({"s": polygon("clipping", 50_000)})),
    "nest deeper": lambda: nested_entities(1000, 1),
    "add up to": lambda: nested_entities(12, 10),
    "image_size": lambda: images(1, 30_000),
    "limits.pixels": lambda: images(100, 8192),
}


def run(program: str, command: list[str], files: Files) -> tuple[float, float, int, str]:
    """Seconds, peak megabytes, the exit status and what was printed. GNU time keeps our own memory out of the peak."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        script = f'ulimit -v {CAP_KB}; TIMEFORMAT="%3U %3S"; time /usr/bin/time -qf %M "$@"'
        done = subprocess.run(["bash", "-c", script, "-", program, *command, str(Path(folder, next(iter(files))))],
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    *printed, peak, times = done.stdout.splitlines()
    return sum(map(float, times.split())), int(peak) / 1000, done.returncode, "\n".join(printed)


def main() -> int:
    program = sys.argv[1]
    pose = ["pose", "--times", "0"]
    good = True
    for name, make in GROWTH.items():
        usual, large = (min(run(program, pose, files) for _ in range(5)) for files in (make(1), make(10)))
        time, memory = large[0] / usual[0], large[1] / usual[1]
        passed = usual[2] == large[2] == 0 and max(time, memory) <= 15
        print(f"{name:24} {usual[0]:6.3f} s {usual[1]:4.0f} MB; tenfold: {time:4.1f} times as long, "
              f"{memory:4.1f} times the memory", "" if passed else "FAILED")
        good &= passed
    for words, make_refused in REFUSALS.items():
        files = make_refused()
        seconds, peak, status, printed = run(program, ["check"] if len(files) > 1 else pose, files)
        passed = status == 1 and words in printed and seconds < 1
        print(f"{words:24} {seconds:6.3f} s {peak:4.0f} MB", "refused" if passed else f"FAILED: {printed[:200]}")
        good &= passed
    return 0 if good else 1


if __name__ == "__main__":
    sys.exit(main())
