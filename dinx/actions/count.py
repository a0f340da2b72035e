"""Count files, lines, words or characters."""

from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.showing.counts import counted
from dinx.showing.view import view

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    theme = verb.peek("theme")
    if (theme and theme.head in ("ask", "tally", "size", "and")) or verb.peek("part"):
        return view(verb, scene, "ask")
    if theme is None and not (scene.carried or verb.peek("source")):
        raise Senseless(verb)
    return counted(verb, verb.take("theme"), scene)
