"""Search inside files."""

from dinx.choosing.patterns import pattern
from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.showing.lines import grep
from dinx.showing.source import excerpt, text_source
from dinx.wording import tr

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    sought = verb.need("text")
    # With no file to look in, a bare Korean word is far more often not about files at all.
    is_korean = sought.head != "quote" and not sought.word.isascii()
    if (is_korean or sought.head == "kind") and sought.sort != "text" and not verb.peek("source"):
        raise Senseless(sought)
    if sought.head == "guess" and " " in sought.word:
        raise Senseless(sought)
    verb.take_if("manner", "all")
    text = grep(text_source(verb, None, scene, anywhere=True), pattern(sought), verb, scene)
    return excerpt(text, tr(f"{text.label}에서 찾았습니다.", f"Searched {text.label}."), scene)
