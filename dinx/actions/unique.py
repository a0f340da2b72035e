"""Show text without its repeated lines. The file stays as it is."""

from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.showing.lines import unique
from dinx.showing.source import text_source
from dinx.wording import tr

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    unwanted = verb.need("theme")
    is_repeat = unwanted.take_if("which", "duplicate") or unwanted.take_if("which", "repeated")
    if unwanted.head != "duplicate" and not is_repeat:
        raise Senseless(unwanted)
    text = unique(text_source(verb, unwanted, scene))
    return text.result(
        tr(
            f"{text.label}에서 중복을 뺀 결과입니다. 파일은 그대로입니다.",
            f"{text.label} without repeated lines. The file is unchanged.",
        )
    )
