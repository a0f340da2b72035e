"""Copy files."""

from dinx.actions.transfer import transfer
from dinx.files.steps import Copy
from dinx.phrase import Phrase
from dinx.scene import Result, Scene


def plan(verb: Phrase, scene: Scene) -> Result:
    if (theme := verb.peek("theme")) and theme.sort == "copy":
        # 보고서의 사본을 만들어 줘
        verb.put("theme", verb.need("theme").need("of"))
    return transfer(verb, scene, Copy)
