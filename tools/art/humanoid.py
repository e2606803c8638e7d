"""Names the humanoid's animations."""

import humanoid_attacks as attacks
import humanoid_moves as moves
from humanoid_moves import CARRIES, Move
from humanoid_rig import SIZES, nodes
from spriter import Animation, Entity, Frame

ACTIONS = {"idle": [moves.idle, moves.idle_restless], "walk": [moves.walk, moves.walk_wary], "run": [moves.run],
           "hit": [moves.hit, moves.hit_winded], "die": [moves.die, moves.die_kneeling], "cheer": [moves.cheer]}
ATTACKS = {"": [attacks.punch(), attacks.shield_bash()],
           "1h": [attacks.slash(), attacks.rising_slash(), attacks.stab()],
           "2h": [attacks.cleave(), attacks.heave()],
           "spear": [attacks.thrust(), attacks.high_thrust()],
           "bow": [attacks.shoot(lofted=False), attacks.shoot(lofted=True)]}


def _animation(name: str, kind: str, move: Move) -> Animation:
    frames = [Frame(time, curve, nodes(pose, kind)) for time, curve, pose in move.keys]
    return Animation(name, move.length, move.looping, frames, move.events)


def _variations(action: str, kind: str, variations: list[Move]) -> list[Animation]:
    name = f"{action}_{kind}" if kind else action
    return [_animation(f"{name}{index + 1}" if index else name, kind, move) for index, move in enumerate(variations)]


def _with_weapon(kind: str) -> list[Animation]:
    """Only what differs: one-handed weapons share most of the unarmed moves, and a spear walks by its stance."""
    actions = {"1h": ["idle"], "spear": ["idle", "run", "hit", "die", "cheer"]}.get(kind, list(ACTIONS))
    animations = []
    for action in actions:
        builders = ACTIONS[action] if kind in ("", "1h") or action in ("hit", "die") else ACTIONS[action][:1]
        animations += _variations(action, kind, [build(CARRIES[kind]) for build in builders])
    if kind not in ("", "1h"):
        animations += _variations("stance", kind, [moves.stance(CARRIES[kind])])
    if kind != "1h":
        animations += _variations("ride", kind, [moves.ride(CARRIES[kind])])
        animations += _variations("lunge", kind, [attacks.lunge(CARRIES[kind])])
    return animations + _variations("attack", kind, ATTACKS[kind])


def entity() -> Entity:
    return Entity("humanoid", SIZES, [
        *(animation for kind in CARRIES for animation in _with_weapon(kind)),
        _animation("attack_1h@katana", "1h", attacks.quick_draw()),
        _animation("idle_bow!archer", "bow", moves.idle_archer()),
    ])
