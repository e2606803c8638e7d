"""The humanoid's attacks: a slow wind-up, a blow of two or three frames, a held follow-through and a recovery."""

from dataclasses import replace

from humanoid_moves import CARRIES, Move
from humanoid_rig import Foot, Pose, Swoosh

DOWN = -85  # A low swing has a key at this angle, where the weapon is most foreshortened.
COILED = Pose(hip=-3 - 2j, lean=9, nod=2, twist=-1, cape=-3, mouth=".A", front_foot=Foot(-7 + 0j),
              back_foot=Foot(6 + 1j, 14))
EXTENDED = Pose(hip=6 - 4j, lean=-16, nod=-5, twist=9, back=-9 - 8j, shield=-20, cape=44, mouth=".D", striking=True,
                front_foot=Foot(-7 + 1j, -38), back_foot=Foot(14 + 0j))


def _blow(kind: str, wound: Pose, passing: Pose, landed: Pose, swoosh: Swoosh, pace: float = 1) -> Move:
    """The common timing. `pace` above 1 is slower."""
    carry = CARRIES[kind]
    rising = replace(carry, hip=-1 - 1j, lean=3, front=(carry.front + wound.front) / 2 - 3,
                     weapon=(carry.weapon + wound.weapon) / 2 if wound.weapon > -90 else DOWN, spread=wound.spread)
    taut = replace(wound, hip=wound.hip - 0.7, lean=wound.lean + 2, weapon=wound.weapon + (
        wound.weapon - passing.weapon) * 0.1)
    spent = replace(landed, hip=landed.hip + 0.7 - 0.5j, lean=landed.lean - 2, cape=22, mouth=".B", striking=False,
                    weapon=landed.weapon + (landed.weapon - passing.weapon) * 0.12)
    stepping = replace(carry, hip=2 - 1j, lean=-5, twist=3, front=(carry.front + landed.front) / 2 - 2j, cape=6,
                       weapon=(carry.weapon + spent.weapon) / 2, back_foot=Foot(9 + 2j, -8))
    keys = [(0, "in", carry), (70, "out", rising), (170, "linear", wound), (220, "in", taut), (265, "linear", passing),
            (300, "out", replace(landed, swoosh=swoosh)),
            (400, "in", replace(spent, swoosh=swoosh._replace(alpha=0))), (500, "out", stepping),
            (600, "linear", carry)]
    return Move(round(600 * pace), [(round(time * pace), curve, pose) for time, curve, pose in keys],
                {"hit": [round(300 * pace)]})


def _midway(front: complex, weapon: float, spread: float | None = None) -> Pose:
    return replace(EXTENDED, hip=2 - 1j, lean=-5, twist=5, cape=20, back=6 - 8j, front=front, weapon=weapon,
                   spread=spread, front_foot=Foot(-7 + 0j, -14), back_foot=Foot(11 + 2j, 12))


def punch() -> Move:
    return _blow("", replace(COILED, front=-13 - 5j), _midway(2 - 5j, 5), replace(EXTENDED, front=17 - 1j, weapon=0),
                 Swoosh("thrust", 33 + 26j, 0, 0.6 + 1j), 0.75)


def shield_bash() -> Move:
    wound = replace(COILED, front=-4 - 10j, back=4 - 6j, twist=4)
    landed = replace(EXTENDED, twist=-2, front=-14 - 6j, back=21 - 1j, shield=0, striking=False)
    return _blow("", wound, replace(_midway(-8 - 9j, 20), back=12 - 4j, striking=False), landed,
                 Swoosh("thrust", 50 + 28j, 0, 0.6 + 1.4j), 0.85)


def slash() -> Move:
    return _blow("1h", replace(COILED, front=-15 + 8j, weapon=140), _midway(7 + 9j, 62),
                 replace(EXTENDED, front=14 - 6j, weapon=-22), Swoosh("arc", 12 + 29j, -6))


def rising_slash() -> Move:
    wound = replace(COILED, hip=-2 - 4j, lean=-10, front=-16 - 7j, weapon=-155)
    landed = replace(EXTENDED, hip=6 - 1j, lean=2, nod=6, front=16 + 4j, weapon=46)
    return _blow("1h", wound, _midway(4 - 8j, DOWN), landed, Swoosh("arc", 8 + 35j, 26, 1 - 0.85j))


def stab() -> Move:
    return _blow("1h", replace(COILED, front=-16 - 6j, weapon=4), _midway(0 - 6j, 2),
                 replace(EXTENDED, front=16 - 2j, weapon=0), Swoosh("thrust", 56 + 27j), 0.9)


def quick_draw() -> Move:
    """Stepped, for the katana: a long stillness, one flat cut, and a flick of the blade."""
    carry = CARRIES["1h"]
    low = replace(COILED, hip=-2 - 5j, lean=-16, nod=-8, twist=4, front=-1 - 10j, weapon=-168, back=9 - 7j,
                  front_foot=Foot(-10 + 0j, -20), back_foot=Foot(8 + 0j))
    cut = replace(EXTENDED, hip=9 - 6j, front=16 + 1j, weapon=14, cape=70, front_foot=Foot(-6 + 1j, -52),
                  back_foot=Foot(17 + 0j), swoosh=Swoosh("arc", 14 + 27j, 0, 1.15 - 0.45j))
    held = replace(cut, front=15 + 4j, weapon=34, cape=48, mouth=".A", striking=False, swoosh=None)
    keys = [(0, carry), (70, replace(low, hip=-1 - 3j, lean=-8, front=-6 - 11j, weapon=-130)), (140, low),
            (230, replace(low, eyes=".blink")), (360, cut),
            (420, replace(held, swoosh=Swoosh("arc", 17 + 28j, 0, 1.15 - 0.4j, 0.45))),
            (480, replace(held, cape=26)), (620, replace(carry, hip=3 - 2j, lean=-6, front=3 - 10j, weapon=-24)),
            (700, carry)]
    return Move(760, [(time, "step", pose) for time, pose in keys], {"hit": [360]})


def cleave() -> Move:
    wound = replace(COILED, lean=13, front=-7 + 5j, weapon=146, spread=4, twist=3)
    landed = replace(EXTENDED, hip=6 - 6j, lean=-24, front=10 - 7j, weapon=-19, spread=4, twist=7)
    return _blow("2h", wound, _midway(8 + 6j, 66, 4), landed, Swoosh("arc", 12 + 26j, 0, 1.25 + 1.2j), 1.4)


def heave() -> Move:
    wound = replace(COILED, hip=-3 - 4j, lean=-8, front=-5 - 9j, weapon=-166, spread=-4)
    landed = replace(EXTENDED, hip=5 - 1j, lean=5, nod=8, front=12 + 1j, weapon=50, spread=4, twist=7)
    return _blow("2h", wound, _midway(3 - 6j, DOWN, 4), landed, Swoosh("arc", 6 + 36j, 30, 1.25 - 0.9j), 1.3)


def thrust() -> Move:
    return _blow("spear", replace(COILED, front=-16 - 8j, weapon=5, spread=20), _midway(-4 - 8j, 3, 15),
                 replace(EXTENDED, front=9 - 5j, weapon=0, spread=7), Swoosh("thrust", 66 + 24j))


def high_thrust() -> Move:
    return _blow("spear", replace(COILED, hip=-3 - 5j, front=-13 - 11j, weapon=22, spread=18), _midway(-3 - 8j, 22, 14),
                 replace(EXTENDED, hip=7 - 2j, lean=-8, nod=5, front=9 - 3j, weapon=22, spread=7),
                 Swoosh("thrust", 61 + 46j, 22), 1.1)


def shoot(lofted: bool) -> Move:
    carry = CARRIES["bow"]
    nocked = replace(carry, front=8 - 4j, back=16 - 4j, weapon=-4, twist=3, arrow=True, front_foot=Foot(-8 + 0j))
    drawn = replace(nocked, hip=-1 - 1j, lean=3, front=3 - 1j, back=20 - 1j, weapon=0, twist=-1, drawn=True, mouth=".A")
    if lofted:
        drawn = replace(drawn, hip=-2 - 3j, lean=15, nod=16, front=2 - 2j, back=17 + 7j, weapon=30)
    loosed = replace(drawn, front=-10 + 1j, weapon=drawn.weapon - 7, drawn=False, arrow=False, cape=16, mouth="")
    reaching = replace(carry, front=-13 + 4j, back=15 - 6j, nod=3)
    return Move(900, [(0, "smooth", carry), (130, "smooth", reaching), (280, "linear", nocked),
                      (330, "out", replace(drawn, hip=-0.5j, lean=drawn.lean / 2, front=drawn.front + 1)),
                      (520, "step", drawn), (560, "out", replace(loosed, front=-4 + 0j, weapon=drawn.weapon)),
                      (660, "smooth", loosed), (900, "linear", carry)], {"shoot": [560]})


def lunge(carry: Pose) -> Move:
    """A leaping thrust that leaves the root bone 40 pixels ahead."""
    wound = replace(COILED, hip=-3 - 5j, lean=-8, front=-15 - 6j, weapon=4)
    flying = replace(EXTENDED, travel=22, hip=3 + 2j, lean=-24, front=6 - 5j, weapon=2, cape=75,
                     front_foot=Foot(-14 + 9j, -75), back_foot=Foot(14 + 6j, 15))
    landed = replace(EXTENDED, travel=40, hip=4 - 5j, front=16 - 2j, weapon=0, cape=60, back_foot=Foot(11 + 0j),
                     front_foot=Foot(-10 + 1j, -42))
    if carry.spread is not None:
        wound, flying, landed = (replace(pose, front=pose.front * 0.6 - 3j, spread=min(carry.spread, spread))
                                 for pose, spread in ((wound, 16), (flying, 9), (landed, 6)))
    if carry is CARRIES["bow"]:
        wound, flying, landed = (replace(pose, front=-12 - 8j, back=back, twist=0, weapon=-10) for pose, back in
                                 ((wound, 12 - 8j), (flying, 17 - 5j), (landed, 20 - 3j)))
    return Move(800, [(0, "smooth", carry), (200, "in", wound), (320, "linear", flying), (400, "out", landed),
                      (540, "smooth", replace(landed, hip=5 - 6j, cape=20, striking=False, mouth=".B")),
                      (800, "linear", replace(carry, travel=40))], {"hit": [400], "footstep": [400]})
