"""Unpack zip and tar archives."""

from dinx.choosing.chooser import theme_of
from dinx.choosing.new_names import destination, make_folders
from dinx.files.plan.steps import Unpack
from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene
from dinx.summaries import folder_name, named
from dinx.wording import attach, tr


def plan(verb: Phrase, scene: Scene) -> Result:
    aspect = verb.take("aspect")
    if aspect and (owner := aspect.take("of")):
        if verb.peek("theme"):
            raise Senseless(owner)
        verb.put("theme", owner)
    elif verb.peek("theme") is None and aspect and not scene.carried and scene.memory.focus:
        verb.put("theme", Phrase.implied("pronoun"))
    to = destination(verb, scene)
    folder = to.folder / to.name if to else scene.cwd
    choice = theme_of(
        verb, scene, "change", tr("어느 압축 파일을 풀까요?", "Unpack which archive?")
    )
    if any(entry.is_folder for entry in choice.entries):
        raise Senseless(verb)
    steps = [Unpack(entry.path, folder) for entry in choice.entries]
    command = scene.change([*make_folders(folder, scene), *steps])
    scene.remember(focus=choice.paths, place=folder)
    what, where = named(choice.paths, scene.cwd), folder_name(folder, scene.cwd)
    return Result(
        tr(f"{attach(what, '을')} {where}에 풉니다.", f"Unpack {what} into {where}."),
        command,
        choice.paths,
    )
