"""The colours of all the art: five-step ramps whose shadows lean to violet and whose lights lean to yellow."""

from typing import NamedTuple

Rgba = tuple[int, int, int, int]

# Step 0 is the outline; 1 to 4 run from shadow to highlight.
RAMPS = {
    "ink": "1a1028 1a1028 2e1d3d d9d4e8 fffdf2",
    "steel": "1f1d3a 4a5080 7b8bb0 b2c5d9 f0f9f7",
    "iron": "151129 2c2a47 45466a 686f94 9aa6c2",
    "gold": "45202a 9a5428 d8902f f6c84c fff3a8",
    "leather": "2b1626 55302f 82492f ad7040 d6a064",
    "bark": "1f1222 3a2430 573637 7a5040 a07552",
    "linen": "3d2a3f 8d7482 c2a99f e8d8bc fff8e2",
    "red": "33102b 6e1a3a b02a3c e5503f ff9a6b",
    "wine": "200e26 3d1436 5e1c44 862a50 b8485e",
    "blue": "17173d 253578 2f5cb0 4a8fdc 8fd0f5",
    "green": "11262e 1f4d3f 2f7d45 5fae4c b2dc6a",
    "teal": "10203a 1a4a5e 1f7d82 35b5a2 9af0cf",
    "violet": "1f1238 3b2470 5f39a3 8c5cd0 c596f0",
    "rose": "3d1533 8a2f57 c9506e f08a8c ffc9b5",
    "skin": "4a2032 b5645a e39470 f8c090 ffe0b5",
    "umber": "2e1526 6b3a38 96573f bb7a50 d99e68",
    "ginger": "3a1426 7d2b2b bf4f28 ec8436 ffc266",
    "blond": "4a2630 a8663a dba24c f7d674 fff6c0",
    "snow": "2f2750 7873a8 aeb0d6 dfe3f5 ffffff",
    "fire": "6b1430 d9342b ff7d26 ffc93c fffbd0",
    "frost": "1b2a6b 2a74d6 35c0f0 8ff4f5 f2fffd",
    "venom": "1c3d24 4f9e2b 9ade32 dcf95e fdffd6",
    "stone": "120f24 221f3b 333254 484a70 666c92",
    "dusk": "1a1126 30213b 4a3450 694a5f 906a72",
    "sandstone": "271527 472a3b 6e4346 9a634e cc9060",
    "night": "0b0a1c 11112a 181a38 20264a 2d3a63",
    "moss": "0f1b26 18303a 21494a 326656 548a62",
}


class Paint(NamedTuple):
    """One pixel's colour, kept as a place on a ramp so that it can be shaded, outlined and dyed."""

    ramp: str
    step: int
    glows: bool = False

    def rgba(self) -> Rgba:
        red, green, blue = bytes.fromhex(RAMPS[self.ramp].split()[self.step])
        return red, green, blue, 255

    def shifted(self, steps: int) -> "Paint":
        """Lighter or darker, short of the outline. Outlines and glowing pixels stay as they are."""
        if self.step == 0 or self.glows:
            return self
        return self._replace(step=max(1, min(4, self.step + steps)))
