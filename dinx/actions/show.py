"""Show files, text or facts."""

from dinx.choosing.selection import Purpose
from dinx.phrase import Phrase
from dinx.scene import Result, Scene
from dinx.showing.view import view

READS_ONLY = True
_PURPOSES: dict[str, Purpose] = {"read": "read", "tell": "ask", "know": "ask", "find": "find"}


def plan(verb: Phrase, scene: Scene) -> Result:
    return view(verb, scene, _PURPOSES.get(verb.value, "show"))
