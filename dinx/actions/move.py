"""Move files."""

from dinx.actions import undo
from dinx.actions.transfer import transfer
from dinx.files.plan.steps import Move
from dinx.phrase import Phrase
from dinx.scene import Result, Scene


def plan(verb: Phrase, scene: Scene) -> Result:
    if not (verb.peek("goal") or verb.peek("place")) and verb.manner("restore"):
        # 제자리로 옮겨
        return undo.plan(verb, scene)
    return transfer(verb, scene, Move)
