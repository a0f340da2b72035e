"""Compare two files."""

from dinx.phrase import Phrase
from dinx.scene import Result, Scene
from dinx.showing.comparison import compared

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    verb.take("asked")
    files = verb.take("theme")
    if files and files.head in ("content", "difference"):
        files = files.take("of")
    if files and (other := verb.take("other")):
        both = Phrase.implied("and")
        both.slots = [("part", files), ("part", other)]
        files = both
    return compared(files, scene)
