"""Answer a question."""

from dinx.phrase import Phrase
from dinx.scene import Result, Scene
from dinx.showing.questions import rephrased
from dinx.showing.view import view

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    return view(rephrased(verb), scene, "ask")
