"""Sort the lines of a file, or a list of files."""

from dinx.phrase import Phrase
from dinx.scene import Result, Scene
from dinx.showing.view import view

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    follows_text = scene.carried is not None and not scene.carried.is_listing
    if verb.peek("theme") is None and follows_text:
        verb.put("theme", Phrase.implied("line", "line"))
    elif (
        verb.peek("theme") is None
        and scene.carried is None
        and (scene.memory.focus or not verb.peek("order"))
    ):
        verb.put("theme", Phrase.implied("pronoun", "file"))
    return view(verb, scene, "show")
