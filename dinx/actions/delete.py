"""Move files to the trash."""

from dinx.actions.transfer import outermost
from dinx.choosing.chooser import theme_of
from dinx.files.plan.steps import Trash
from dinx.phrase import Phrase
from dinx.problems import Refusal
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr


def plan(verb: Phrase, scene: Scene) -> Result:
    verb.take_if("bin", "trash")
    verb.manner("force")
    if verb.manner("forever"):
        raise Refusal(
            tr(
                "영구 삭제는 하지 않습니다. '삭제해 줘'라고 하면 휴지통으로 옮깁니다.",
                "DINX deletes nothing for good. Say '삭제해 줘' to move it to the trash.",
            )
        )
    choice = theme_of(verb, scene, "change", tr("어느 파일을 지울까요?", "Delete which files?"))
    paths = outermost(choice)
    command = scene.change([Trash(path) for path in paths])
    scene.remember(focus=())
    what = named(paths, scene.cwd)
    summary = tr(f"{attach(what, '을')} 휴지통으로 옮깁니다.", f"Move {what} to the trash.")
    return Result(summary, command, [str(path) for path in paths])
