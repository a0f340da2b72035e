"""Say what DINX can do."""

from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.showing.about import abilities

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    # 뭐 해 is small talk, and 뭘 할 수 있어 is not.
    if verb.value == "how":
        verb.take("asked")
        verb.take_if("tool", "pronoun")
    elif verb.take("asked") and not verb.frame.get("able"):
        raise Senseless(verb)
    return abilities()
