"""Empty a folder or a file. What it held goes to the trash."""

from dinx.choosing.chooser import theme_of
from dinx.files.plan.steps import ChangeMode, Step, Trash, WriteFile
from dinx.phrase import Phrase, Senseless
from dinx.questions import NoneFit
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr


def plan(verb: Phrase, scene: Scene) -> Result:
    if (theme := verb.peek("theme")) and theme.head in ("content", "inside"):
        verb.need("theme").take_if("which", "every")
        verb.put("theme", theme.need("of"))
    choice = theme_of(verb, scene, "change", tr("무엇을 비울까요?", "Empty what?"))
    # 폴더의 내용을 지워 is an ordinary deletion.
    if not choice.named or (verb.value == "content" and any(e.is_folder for e in choice.entries)):
        raise Senseless(verb)
    steps: list[Step] = []
    for entry in choice.entries:
        if entry.is_folder:
            steps += [Trash(child.path) for child in scene.entries(entry.path, hidden=False)]
        else:
            steps += [Trash(entry.path), WriteFile(entry.path), ChangeMode(entry.path, entry.mode)]
    if not steps:
        raise NoneFit(verb.text)
    what = named(choice.paths, scene.cwd)
    summary = tr(
        f"{attach(what, '을')} 비웁니다. 있던 내용은 휴지통으로 갑니다.",
        f"Empty {what}. What it held goes to the trash.",
    )
    return Result(summary, scene.change(steps), choice.paths)
