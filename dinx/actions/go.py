"""Change the working folder."""

from dinx.choosing.chooser import place
from dinx.files.disk import access
from dinx.phrase import Phrase, Senseless
from dinx.problems import Failure
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.summaries import folder_name
from dinx.wording import tr

READS_ONLY = True


def plan(verb: Phrase, scene: Scene) -> Result:
    # 작업 폴더를 src로 바꿔
    if not any(verb.take_if("whereabouts", head) for head in ("here", "location")):
        verb.take_if("whereabouts", "folder")
    goal = verb.take("goal")
    if goal is None and verb.value == "up":
        verb.take_if("source", "here")
        goal = Phrase.implied("parent", "place")
        goal.slots = [("levels", levels) for levels in verb.take_all("levels")]
    elif goal is None and scene.carried:
        goal = Phrase.implied("there", "place")
    elif goal is None:
        raise Missing("goal", tr("어느 폴더로 갈까요?", "To which folder?"))
    if goal.sort == "name" and not goal.case and not goal.word.isascii():
        # 소풍 가자 is small talk, even where a folder has that name.
        raise Senseless(goal)
    folder = place(goal, scene)
    name = folder_name(folder, scene.cwd)
    entry = scene.draft.entry(folder, follow=True)
    if entry is None or not access.may_execute(entry):
        raise Failure(tr(f"{name}에 들어갈 수 없습니다.", f"Cannot enter {name}."))
    command = f"cd {scene.words([folder])}"
    scene.remember(previous_folder=scene.cwd, place=folder, focus=())
    scene.cwd = folder
    return Result(tr(f"{name}로 이동합니다.", f"Go to {name}."), command)
