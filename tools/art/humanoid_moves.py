"""What the humanoid does with any weapon. Each move is built on the way that weapon is carried."""

from dataclasses import dataclass, field, replace

from geometry import wave
from humanoid_rig import Foot, Pose

Key = tuple[int, str, Pose]  # Milliseconds, the curve to the next key, and the pose.


@dataclass
class Move:
    length: int
    keys: list[Key]
    events: dict[str, list[int]] = field(default_factory=dict)
    looping: bool = False


CARRIES = {
    "": Pose(front=-9 - 13j, back=13 - 6j, weapon=-20),
    "1h": Pose(front=-10 - 13j, back=14 - 5j, weapon=-20),
    "2h": Pose(front=3 - 11j, weapon=48, spread=5, twist=2),
    "spear": Pose(front=-6 - 13j, weapon=22, spread=17),
    "bow": Pose(front=-9 - 13j, back=17 - 9j, weapon=-20),
}


def _swung(carry: Pose, swing: float, lift: float = 0) -> Pose:
    """The front arm forward by `swing` and the back one against it. Hands that share a weapon move less."""
    if carry.spread is not None:
        return replace(carry, front=carry.front + swing * 0.25 + lift * 0.3j, weapon=carry.weapon + swing * 0.6)
    return replace(carry, front=carry.front + swing + (lift + abs(swing) * 0.25) * 1j, twist=swing * 0.25,
                   back=carry.back - swing * 0.45 + lift * 0.4j, weapon=carry.weapon + swing * 1.6 + lift)


def idle(carry: Pose) -> Move:
    """Stepped in whole pixels: the chest falls, then the head and hands follow it. Two breaths and a blink."""
    falling = replace(carry, hip=-1j, sink=-1, front=carry.front + 1j, back=carry.back + 1j)
    low = replace(carry, hip=-1j, cape=4)
    rising = replace(carry, sink=1, front=carry.front - 1j, back=carry.back - 1j, cape=4)
    keys = [(0, carry), (400, falling), (560, low), (1040, rising), (1200, carry), (1600, falling), (1760, low),
            (2100, replace(low, eyes=".blink")), (2240, rising)]
    return Move(2400, [(time, "step", pose) for time, pose in keys], looping=True)


def idle_restless(carry: Pose) -> Move:
    """Smooth: shifts the weight, looks up and hefts the weapon."""
    back = replace(_swung(carry, -2), hip=-1.5 - 0.5j, lean=3, nod=6, cape=-2)
    ahead = replace(_swung(carry, 3, 2), hip=1.5 - 1.5j, lean=-3, nod=-2, cape=7)
    return Move(2400, [(0, "smooth", carry), (700, "linear", back), (1000, "linear", replace(back, eyes=".blink")),
                       (1120, "smooth", back), (1800, "smooth", ahead)], looping=True)


def idle_archer() -> Move:
    """An arrow on the string, pointed at the ground."""
    return idle(Pose(front=2 - 7j, back=12 - 10j, weapon=-24, twist=2, arrow=True, front_foot=Foot(-7 + 0j),
                     back_foot=Foot(6 + 0j)))


# One foot through a cycle that starts as its heel lands, and the hips through half of one.
WALK_FOOT = [Foot(9 + 0.5j, 22), Foot(4.5 + 0j, 0), Foot(0j, 0), Foot(-4.5 + 0j, -8), Foot(-10 + 2j, -32),
             Foot(-9 + 5j, -55), Foot(-1 + 4j, -28), Foot(7 + 3j, 8)]
WALK_HIP = [-1j, -1.8j, 0j, 0.4j]
RUN_FOOT = [Foot(10 + 1j, 20), Foot(0j, -14), Foot(-11 + 3j, -48), Foot(-17 + 11j, -88), Foot(-14 + 14j, -108),
            Foot(-5 + 9j, -78), Foot(6 + 8j, -22), Foot(14 + 7j, 24)]
RUN_HIP = [1 - 1j, 1 - 3j, 1 + 0.5j, 1 + 2.5j]


def _gait(carry: Pose, length: int, feet: list[Foot], hips: list[complex], vigour: float) -> Move:
    keys = []
    for i, foot in enumerate(feet):
        other, phase = feet[(i + 4) % 8], i / 8
        pose = replace(_swung(carry, -(4 + 3 * vigour) * wave(phase + 0.22), 4 * vigour), hip=hips[i % 4],
                       front_foot=Foot(foot.at - 2, foot.angle), back_foot=Foot(other.at + 2, other.angle),
                       lean=-2 - 11 * vigour, nod=-3 * vigour, sink=0.5 * wave(2 * phase - 0.2),
                       cape=12 + 38 * vigour + (4 + 5 * vigour) * wave(2 * phase - 0.1),
                       billow=(".billow", ".billow2", ".billow3", ".billow4")[i % 4] if vigour == 1 else "")
        keys.append((length * i // 8, "linear", pose))
    return Move(length, keys, {"footstep": [0, length // 2]}, looping=True)


def walk(carry: Pose) -> Move:
    """The ground passes at 45 pixels a second."""
    return _gait(carry, 800, WALK_FOOT, WALK_HIP, 0)


def walk_wary(carry: Pose) -> Move:
    """Crouched behind the guard, at the pace of `walk`."""
    return _gait(replace(carry, back=carry.back + 2 + 2j), 800, WALK_FOOT, [hip / 2 - 2j for hip in WALK_HIP], 0.3)


def run(carry: Pose) -> Move:
    """The ground passes at about 150 pixels a second."""
    return _gait(carry, 560, RUN_FOOT, RUN_HIP, 1)


def _struck(carry: Pose) -> Pose:
    return replace(_swung(carry, 3, 5), hip=-4 - 1j, lean=16, nod=18, cape=-8, eyes=".hurt", mouth=".D",
                   shield=18, back_foot=Foot(5 + 2j, 24))


def hit(carry: Pose) -> Move:
    """Snapped back."""
    braced = replace(_swung(carry, -2), hip=-3 - 2j, lean=-4, nod=-6, cape=14, eyes=".hurt", mouth=".B")
    return Move(400, [(0, "out", replace(carry, eyes=".hurt")), (60, "in", _struck(carry)), (230, "smooth", braced),
                      (400, "linear", carry)])


def hit_winded(carry: Pose) -> Move:
    """Doubled over."""
    folded = replace(_swung(carry, 3, 1), hip=-6 - 3j, lean=-24, nod=-20, sink=1, cape=40, eyes=".hurt", mouth=".E",
                     front_foot=Foot(-9 + 0j), back_foot=Foot(3 + 1j, 18))
    return Move(440, [(0, "out", replace(carry, eyes=".hurt")), (70, "linear", folded),
                      (190, "smooth", replace(folded, hip=-5 - 4j, lean=-19, cape=16, mouth=".B")),
                      (440, "linear", carry)])


def die(carry: Pose) -> Move:
    """Thrown on the back, with a bounce."""
    flying = replace(carry, hip=-7 + 4j, lean=52, nod=48, front=-2 + 9j, back=9 + 10j, weapon=75, shield=50,
                     spread=None, cape=-30, eyes=".hurt", mouth=".D", front_foot=Foot(5 + 9j, 40),
                     back_foot=Foot(12 + 19j, 70))
    lying = replace(flying, hip=-9 - 12j, lean=86, nod=76, front=9 - 3j, back=6 + 5j, weapon=2, shield=80, cape=-88,
                    eyes=".blink", mouth=".X", front_foot=Foot(11 + 3j, 84), back_foot=Foot(10 + 3j, 52))
    if carry is CARRIES["bow"]:
        lying = replace(lying, weapon=88)
    bounce = replace(lying, hip=-10 - 9j, lean=80, nod=62, front=9 + 0j, weapon=lying.weapon + 14, eyes=".hurt",
                     front_foot=Foot(8 + 14j, 105), back_foot=Foot(7 + 18j, 100))
    return Move(1000, [(0, "out", replace(carry, eyes=".hurt")), (80, "out", _struck(carry)), (270, "in", flying),
                       (470, "out", replace(lying, eyes=".hurt", mouth=".D")), (580, "in", bounce),
                       (730, "linear", lying)])


def die_kneeling(carry: Pose) -> Move:
    """Sinks to the knees, sways, and falls on the face."""
    kneeling = replace(carry, hip=-1 - 9j, lean=-8, nod=-14, front=-6 - 13j, back=9 - 12j, weapon=-8, spread=None,
                       eyes=".blink", mouth=".E", front_foot=Foot(-14 + 5j, -98), back_foot=Foot(-8 + 5j, -98), cape=18)
    lying = replace(kneeling, hip=6 - 13j, lean=-84, nod=-72, front=-3 - 6j, back=13 - 3j, weapon=0, shield=-75,
                    cape=86, mouth=".X", front_foot=Foot(-13 + 6j, -98), back_foot=Foot(-11 + 6j, -104))
    if carry is CARRIES["bow"]:
        lying = replace(lying, weapon=-88)
    return Move(1300, [(0, "out", replace(carry, eyes=".hurt")), (80, "in", _struck(carry)), (360, "out", kneeling),
                       (640, "in", replace(kneeling, lean=3, nod=6, cape=12)), (930, "out", replace(lying, cape=120)),
                       (1020, "in", replace(lying, hip=6 - 11j, lean=-78, nod=-62, cape=108)), (1150, "linear", lying)])


def ride(carry: Pose) -> Move:
    """Seated on the origin, which goes on a mount's saddle."""
    seated = replace(carry, hip=-17j, front_foot=Foot(2 - 14j, -6), back_foot=Foot(7 - 13j, -6), cape=24,
                     front=carry.front + 3 + 2j, weapon=carry.weapon + 14)
    return Move(800, [(0, "smooth", seated), (400, "smooth", replace(seated, lean=-2, sink=0.6, cape=32))],
                looping=True)


def cheer(carry: Pose) -> Move:
    """A jump with the weapon held high."""
    crouch = replace(_swung(carry, -3), hip=-4j, lean=-8, nod=-6, eyes=".blink")
    high = replace(carry, hip=9j, lean=4, nod=8, front=-16 + 9j, back=17 + 5j, weapon=104, spread=None, cape=6,
                   mouth=".D", front_foot=Foot(-8 + 11j, -30), back_foot=Foot(4 + 13j, -24))
    if carry is CARRIES["bow"]:
        high = replace(high, weapon=14)
    landed = replace(high, hip=-3j, cape=46, eyes=".blink", mouth=".C", front_foot=carry.front_foot,
                     back_foot=carry.back_foot)
    return Move(1100, [(0, "out", carry), (150, "out", crouch), (370, "in", high), (560, "out", landed),
                       (800, "smooth", replace(landed, hip=0j, cape=4)), (1100, "linear", carry)], {"footstep": [560]})


def stance(carry: Pose) -> Move:
    return Move(1000, [(0, "linear", carry)], looping=True)
