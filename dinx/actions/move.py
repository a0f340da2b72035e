"""Move files."""

from dinx.actions.transfer import transfer
from dinx.files.steps import Move
from dinx.phrase import Phrase
from dinx.scene import Result, Scene


def plan(verb: Phrase, scene: Scene) -> Result:
    return transfer(verb, scene, Move)
