"""Reads the pixel grids in grids/*.txt.

A line `= name X,Y` starts a grid whose pivot is X columns from its left and Y rows from its top. Each later line is a
row of pixels, and `;` starts a comment. Four letters stand for a material's steps from shadow to highlight:

    1234 main    5678 trim    abcd cloth    efgh hide or hair    ijkl eyes    pqrs skin    WXYZ glow

`#` is ink, `w` white, `m` and `n` dark and light pink, and `.` is empty. The caller gives each material a ramp, so one
grid can be painted in several schemes.
"""

from functools import cache
from pathlib import Path

from palette import Paint
from picture import Picture

MATERIALS = {"main": "1234", "trim": "5678", "cloth": "abcd", "hide": "efgh", "eyes": "ijkl", "skin": "pqrs",
             "glow": "WXYZ"}
FIXED = {"#": Paint("ink", 1), "w": Paint("ink", 4), "m": Paint("rose", 1), "n": Paint("rose", 3)}
Scheme = dict[str, str]


@cache
def _grids() -> dict[str, dict[tuple[int, int], str]]:
    grids: dict[str, dict[tuple[int, int], str]] = {}
    for path in sorted((Path(__file__).parent / "grids").glob("*.txt")):
        for line in path.read_text().splitlines():
            if line.startswith("="):
                _, name, pivot = line.split()
                left, y = (-int(number) for number in pivot.split(","))
                grid = grids[name] = {}
            elif line and not line.startswith(";"):
                grid.update({(left + x, y): letter for x, letter in enumerate(line) if letter != "."})
                y += 1
    return grids


def grid(name: str, scheme: Scheme) -> Picture:
    """The named grid, without an outline, with each material painted in the ramp that `scheme` gives it."""
    legend = dict(FIXED)
    for material, ramp in scheme.items():
        for step, letter in enumerate(MATERIALS[material], 1):
            legend[letter] = Paint(ramp, step, material == "glow")
    return {cell: legend[letter] for cell, letter in _grids()[name].items()}
