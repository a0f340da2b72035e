"""Make a symbolic or hard link."""

import os
from pathlib import Path

from dinx.actions.transfer import clearing, replaced
from dinx.choosing.chooser import theme_of
from dinx.choosing.new_names import Destination, destination, name_part, new_name, new_path
from dinx.files.plan.steps import MakeLink
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr


def plan(verb: Phrase, scene: Scene) -> Result:
    link = verb.take("theme")
    if (link.head not in ("link", "hard-link")) if link else verb.value != "link":
        raise Senseless(verb)
    target, name = verb.take("target"), name_part(link) if link else None
    if link and (pointing := link.peek("which")) and pointing.head == "point-at":
        target = link.need("which").need("theme")
    if (aim := verb.take("aim")) is not None:
        # current라는 링크가 src를 가리키게 만들어 줘
        if aim.head != "point-at" or target:
            raise Senseless(aim)
        target = aim.need("theme")
    target = target or (link.take("in") if link else None)
    if target is None:
        target, name = name, None
    to = destination(verb, scene)
    if target is not None:
        verb.put("theme", target)
    choice = theme_of(verb, scene, "change", tr("무엇을 가리키는 링크인가요?", "A link to what?"))
    if len(choice.entries) != 1:
        raise Senseless(verb)
    original = choice.entries[0].path
    if to is None and name is None:
        raise Missing(
            "goal", tr("링크의 이름을 무엇으로 할까요?", "What shall the link be called?")
        )
    if name and to and to.name:
        raise Senseless(name)
    to = to or Destination(scene.cwd)
    path = new_path(new_name(name, scene) if name else to.name or original.name, to.folder, scene)
    points_to = (
        Path(os.path.relpath(os.path.realpath(original.parent), os.path.realpath(path.parent)))
        / original.name
    )
    room = clearing([path] if path != original else [], scene)
    command = scene.change(
        [*room, MakeLink(path, points_to, hard=bool(link and link.head == "hard-link"))]
    )
    scene.remember(focus=[str(path)], made=[str(path)])
    old, new = named([original], scene.cwd), named([path], scene.cwd)
    summary = tr(
        f"{attach(old, '을')} 가리키는 링크 {attach(new, '을')} 만듭니다.",
        f"Make {new}, a link to {old}.",
    )
    return Result(summary + replaced(room), command, [str(path)])
