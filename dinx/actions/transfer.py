"""What copying and moving share: which files go where, and what may be overwritten."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from dinx.choosing.chooser import theme_of
from dinx.choosing.names import stem_of
from dinx.choosing.new_names import Destination, destination, make_folders, with_suffix_of
from dinx.choosing.patterns import nfc
from dinx.choosing.selection import Choice
from dinx.choosing.standard_places import standard_place
from dinx.files.errors import MissingFolder
from dinx.files.plan.steps import Copy, Move, Step, Trash
from dinx.files.printable import is_within
from dinx.phrase import Phrase, Senseless
from dinx.problems import Question
from dinx.questions import Missing, NoneFit
from dinx.scene import Result, Scene
from dinx.summaries import folder_name, named
from dinx.wording import attach, tr


def transfer(verb: Phrase, scene: Scene, step: type[Copy] | type[Move]) -> Result:
    copying = step is Copy
    if copying and (scope := verb.peek("scope")) and scope.holds("original"):
        # 원본은 그대로 두고: a copy does that in any case.
        verb.need("scope").take_if("of", "original")
    scope = verb.peek("scope")
    if (
        copying
        and scope
        and scope.value == "kept"
        and not (verb.peek("theme") or verb.holds("all"))
    ):
        # 메모는 그대로 두고 보관에 복사해 is about 메모.
        verb.put("theme", verb.need("scope").need("of"))
    goal = verb.peek("goal") or verb.peek("place")
    if goal and goal.peek("also") and not copying:
        # 보관에도 둬 wants it in both places.
        raise Senseless(goal)
    upward = goal.copy() if goal else Phrase.implied("parent", "place")
    # 밖으로 and 상위 폴더로 are seen from where the files are.
    goes_up = goal.head == "parent" and not goal.peek("of") if goal else verb.value == "out"
    to = destination(verb, scene) or _folder_just_made(verb, scene)
    what = tr(f"어느 파일을 {'복사할' if copying else '옮길'}까요?", "Which files?")
    choice = theme_of(verb, scene, "change", what)
    homes = {entry.path.parent for entry in choice.entries}
    if goes_up and len(homes) == 1 and (goal or homes != {scene.cwd}):
        to = Destination(standard_place(upward, scene, homes.pop()))
    elif to is None and verb.value == "here":
        to = Destination(scene.cwd)
    elif to is None and verb.value == "spare":
        pairs = [
            (entry.path, entry.path.with_name(f"{entry.name}.bak")) for entry in choice.entries
        ]
        return _carry_out(pairs, scene, step)
    elif to is None:
        where = tr(f"어디로 {'복사할' if copying else '옮길'}까요?", "Where to?")
        raise Missing("goal", where)
    if not (pairs := _pairs(choice, to, scene, copying)):
        raise NoneFit(verb.text)
    if (
        verb.value == "overwrite"
        and goal
        and goal.head == "quote"
        and not scene.draft.entry(pairs[0][1])
    ):
        # "끝"으로 덮어써 gives the new contents.
        raise Senseless(goal)
    return _carry_out(pairs, scene, step)


def _folder_just_made(verb: Phrase, scene: Scene) -> Destination | None:
    """자료 폴더를 만들어서 사진을 넣어 줘 need not say where."""
    made = scene.carried.paths if scene.carried and verb.peek("theme") else ()
    is_new_folder = (
        len(made) == 1 and scene.is_folder(Path(made[0])) and not os.path.lexists(made[0])
    )
    return Destination(Path(made[0])) if is_new_folder else None


def _pairs(choice: Choice, to: Destination, scene: Scene, copying: bool) -> list[tuple[Path, Path]]:
    sources = outermost(choice)
    only = sources[0] if len(sources) == 1 and choice.named else None
    folder = to.folder / to.name if to.may_be_folder else to.folder
    if to.name and not to.may_be_folder:
        if len(sources) > 1:
            raise Question(
                tr(
                    "여러 파일에 한 이름을 붙일 수는 없습니다. 폴더를 말해 주세요.",
                    "Several files cannot take one name. Say a folder.",
                )
            )
        return [(sources[0], to.folder / with_suffix_of(to.name, sources[0], scene))]
    if not scene.is_folder(folder):
        # src를 src_old로 복사: a folder's copy takes the new name. A Korean word that names
        # nothing may be anything, such as an adverb, so that is asked about.
        is_spelled = folder.name.isascii() or not folder.name.replace(" ", "").isalpha()
        if copying and only and scene.is_folder(only) and is_spelled:
            return [(only, folder)]
        # 메모를 메모2로 복사: a name made from the file's own is the copy's.
        stem = nfc(stem_of(only.name)) if only else ""
        if (
            copying
            and only
            and to.may_be_folder
            and re.fullmatch(rf"{re.escape(stem)}[^/]+", to.name)
        ):
            return [(only, to.folder / with_suffix_of(to.name, only, scene))]
        if "create" not in scene.granted:
            raise MissingFolder(folder)
    if not choice.named:
        sources = [s for s in sources if not is_within(str(folder), str(s)) and s.parent != folder]
    return [(source, folder / source.name) for source in sources]


def outermost(choice: Choice) -> list[Path]:
    """The chosen paths, less those that a chosen folder takes along anyway."""
    folders = {entry.location for entry in choice.entries if entry.is_folder}
    paths = [entry.path for entry in choice.entries]
    return [path for path in paths if not folders or folders.isdisjoint(map(str, path.parents))]


def clearing(targets: Sequence[Path], scene: Scene) -> list[Step]:
    """The steps that make room for new files, as far as the person has agreed to it."""
    steps: list[Step] = []
    if "create" in scene.granted:
        steps += [
            s
            for folder in dict.fromkeys(t.parent for t in targets)
            for s in make_folders(folder, scene)
        ]
    if "overwrite" in scene.granted:
        steps += [Trash(target) for target in targets if scene.draft.entry(target)]
    return list(dict.fromkeys(steps))


def _carry_out(
    pairs: list[tuple[Path, Path]], scene: Scene, step: type[Copy] | type[Move]
) -> Result:
    sources, targets = [str(source) for source, _ in pairs], [target for _, target in pairs]
    room = clearing(
        [target for source, target in pairs if not source.is_relative_to(target)], scene
    )
    command = scene.change([*room, *(step(source, target) for source, target in pairs)])
    made = [str(target) for target in targets]
    scene.remember(focus=sources if step is Copy else made, made=made, place=targets[0].parent)
    scene.remember(originals=sources if step is Copy else ())
    renamed = pairs[0][0].name != targets[0].name
    what = named(sources, scene.cwd)
    where = named(targets, scene.cwd) if renamed else folder_name(targets[0].parent, scene.cwd)
    does = "복사합니다" if step is Copy else "옮깁니다"
    summary = tr(
        f"{attach(what, '을')} {attach(where, '으로')} {does}.",
        f"{'Copy' if step is Copy else 'Move'} {what} to {where}.",
    )
    return Result(summary + replaced(room), command, scene.memory.focus)


def replaced(room: Sequence[Step]) -> str:
    if count := sum(isinstance(step, Trash) for step in room):
        return tr(
            f" 덮어쓰는 {count}개는 휴지통으로 갑니다.", f" The {count} replaced go to the trash."
        )
    return ""
