"""Compare two files."""

from dinx.phrase import Phrase
from dinx.scene import Result, Scene
from dinx.showing.comparison import comparing

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    return comparing(verb, scene)
