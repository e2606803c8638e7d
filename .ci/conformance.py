#!/usr/bin/env python3
"""Runs the pose conformance cases, all of which must pass but for one known fault in an expected file.

That file gives its points' angles as degrees times (pi / 180)^2, so that every point faces about 0 whichever way its
bone turns. Paperdoll reports degrees. The case must still pass with our angles put into the file's unit, to the last
digit that the file has, and with everything else compared as usual.
"""
import argparse
import gzip
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

KNOWN = "spine-4.2-user-jam24-player"
FILE_UNIT = (math.pi / 180) ** 2
FILE_ROUNDING = 0.0005


def failing_cases(check: Path, program: str, *options: str) -> list[str]:
    done = subprocess.run([str(check), program, *options], capture_output=True, text=True, check=False)
    print(done.stdout + done.stderr, end="")
    names = re.findall(r"^FAIL ([^:]+):", done.stdout, re.MULTILINE)
    return names or (["the check itself"] if done.returncode else [])


def take_angles(program: str, project: Path, run: dict[str, Any]) -> bool:
    """Removes the angles from a run's expected points, and says whether ours equal them in the file's unit."""
    command = [program, "pose", str(project), "--animation", run["animation"]]
    command += ["--times", ",".join(map(str, run["times"]))] + [f"--skin={skin}" for skin in run["skins"]]
    poses = [json.loads(line) for line in subprocess.check_output(command, stderr=subprocess.DEVNULL).splitlines()]
    equal = True
    for frame in run["frames"]:
        ours = poses[run["times"].index(frame["time"])]["points"]
        for name, point in frame.get("points", {}).items():
            equal &= abs(point.pop() - ours[name][2] * FILE_UNIT) <= FILE_ROUNDING
    return equal


def known_case_holds(folder: Path, program: str) -> bool:
    case = json.loads(gzip.decompress((folder / "expected" / f"{KNOWN}.json.gz").read_bytes()))
    if not all([take_angles(program, folder / case["file"], run) for run in case["runs"]]):
        return False
    with tempfile.TemporaryDirectory() as cases:
        Path(cases, f"{KNOWN}.json.gz").write_bytes(gzip.compress(json.dumps(case).encode()))
        print(f"Known: {KNOWN} has its point angles in the wrong unit. Ours match in that unit; the rest of it:")
        return not failing_cases(folder / "check", program, "--cases", cases)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the conformance folder")
    parser.add_argument("program", help="the paperdoll command")
    args = parser.parse_args()
    failed = failing_cases(args.folder / "check", args.program)
    return 0 if not failed or (failed == [KNOWN] and known_case_holds(args.folder, args.program)) else 1


if __name__ == "__main__":
    sys.exit(main())
