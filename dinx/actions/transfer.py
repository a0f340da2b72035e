"""What copying and moving share: which files go where."""

import os
import re
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import ClassVar, Literal

from dinx.actions.action import Action
from dinx.actions.merging import Merging, lost_by_replacing
from dinx.actions.room import clearing, replaced
from dinx.declines import Senseless
from dinx.filenames import nfc, stem_of, suffix_of
from dinx.files.errors import MissingFolder
from dinx.files.plan import steps
from dinx.files.printable import is_within
from dinx.formats.text import is_text
from dinx.names.terms import words_of
from dinx.query.choice import Choice
from dinx.query.destinations import Destination, Goal, destination, with_suffix_of
from dinx.query.evaluate import to_change
from dinx.query.files import Files, Spot
from dinx.query.result import Result
from dinx.query.spots import folder_at
from dinx.query.world import World
from dinx.questions import FoldersMeet, Impossible, Missing, NoneFit
from dinx.summaries import folder_name, named
from dinx.wording import attach, tr

Pair = tuple[Path, Path]


@dataclass(frozen=True)
class Transfer(Action):
    """With no `goals`, the verb itself may say where: 가져와, 꺼내 and 백업해 are `toward`."""

    step: ClassVar[type[steps.Copy] | type[steps.Move]]

    files: Files
    goals: tuple[Goal, ...] = ()
    toward: Literal["", "here", "out", "backup"] = ""
    must_replace: bool = False
    """ "끝"으로 덮어써 gives new contents, unless a file has that name."""

    def plan(self, world: World) -> Result:
        choice = to_change(self.files, world)
        sources = choice.outermost(with_opened=True)
        said = [self._looked_up(goal, choice, world) for goal in self.goals]
        if self.toward == "backup" and not said:
            targets = [Destination(world.cwd)]
            pairs = [(source, _spare_name(source, world)) for source in sources]
        else:
            targets = self._destinations(said, sources, world)
            pairs = [pair for to in targets for pair in self._pairs(sources, choice, to, world)]
        is_own_goal = any(source == to.path for source in sources for to in targets)
        if world.carried and is_own_goal and (choice.named or len(sources) == 1):
            # In 사진은 여행 폴더 만들어서 넣어, the folder just made is not what is moved.
            raise Senseless(self)
        if not pairs:
            raise NoneFit(self.said)
        if self.must_replace and not world.exists(pairs[0][1]):
            raise Senseless(self)
        meeting, merging = self._meeting(pairs, choice, world), Merging(self.step, world)
        in_the_way = [t for s, t in pairs if not s.is_relative_to(t) and (s, t) not in meeting]
        room = clearing(in_the_way, world, any(to.may_create for to in targets))
        transfers = (
            merging.steps(*pair) if pair in meeting else self._steps(*pair, choice)
            for pair in pairs
        )
        is_copy = self.step is steps.Copy
        old = list(dict.fromkeys(str(source) for source, _ in pairs))
        new = [str(target) for _, target in pairs]
        # A copy that was given a name of its own is what the talk goes on with. A spare one is not.
        source, target = pairs[0]
        is_new_work = bool(said) and source.name != target.name and source.suffix == target.suffix
        return Result(
            self._summary(old, pairs, world) + replaced(room) + _merged(meeting, world),
            paths=old if is_copy else new,
            steps=[*room, *(step for some in transfers for step in some)],
            findings=[*said, choice, merging.finding()],
            focus=old if is_copy and not is_new_work else new,
            made=new,
            originals=old if is_copy else (),
            # The working folder is 여기, so after a move into it 그 폴더 is where the files were.
            place=pairs[-1][0 if pairs[-1][1].parent == world.cwd else 1].parent,
        )

    def _looked_up(self, goal: Goal, choice: Choice, world: World) -> Destination:
        """같은 폴더 is where the files are. So is a new name for a file that was found far off."""
        place = goal.within or goal.existing
        is_same = isinstance(place, Spot) and place.which == "same"
        is_a_name = goal.noun == "file" and place is None and choice.is_elsewhere
        if is_same or is_a_name:
            world = replace(world, cwd=choice.entries[0].path.parent)
        if goal.noun == "file" and place is None and (made := _folder_just_made(world)):
            # 자료 폴더 만들고 메모 복사해 넣고 이름은 일기로
            world = replace(world, cwd=made)
        return destination(goal, world)

    def _meeting(self, pairs: list[Pair], choice: Choice, world: World) -> list[Pair]:
        """The folders that are merged with ones of their names. It asks unless that was granted."""
        folders = {entry.path for entry in choice.entries if entry.is_folder}
        meeting = [
            (source, target)
            for source, target in pairs
            if source in folders and not source.is_relative_to(target)
            if (there := world.draft.entry(target)) and there.is_folder
        ]
        if meeting and not world.granted & {"merge", "overwrite"}:
            raise FoldersMeet(meeting[0][1], lost_by_replacing(*meeting[0], world))
        return meeting if "merge" in world.granted else []

    def _destinations(
        self, said: list[Destination], sources: list[Path], world: World
    ) -> list[Destination]:
        homes = {source.parent for source in sources}
        upward = self.goals[0].existing if len(self.goals) == 1 else None
        if self.toward == "out" and not said and homes != {world.cwd}:
            upward = Spot("parent")
        if isinstance(upward, Spot) and (upward.which, upward.of, len(homes)) == (
            "parent",
            None,
            1,
        ):
            # 밖으로 and 상위 폴더로 are seen from where the files are.
            return [Destination(folder_at(upward, homes.pop(), world))]
        if said:
            return said
        if (made := _folder_just_made(world)) and sources != [made]:
            # 자료 폴더를 만들어서 사진을 넣어 줘 need not say where.
            return [Destination(made)]
        if self.toward == "here":
            return [Destination(world.cwd)]
        raise Missing("destination")

    def _pairs(
        self, sources: list[Path], choice: Choice, to: Destination, world: World
    ) -> list[Pair]:
        if to.name and not to.may_be_folder:
            if len(sources) > 1:
                raise Impossible("one-name-for-many", str(len(sources)))
            name = to.name if to.is_exact else with_suffix_of(to.name, sources[0], world)
            return [(sources[0], to.folder / name)]
        folder = to.path
        if not world.is_folder(folder):
            is_one_copy = self.step is steps.Copy and len(sources) == 1 and choice.named
            if is_one_copy and (copy := _name_of_copy(sources[0], to, world)):
                return [(sources[0], copy)]
            if not (to.may_create or "create" in world.granted):
                raise MissingFolder(folder)
        if not choice.named:
            # A description may fit the destination itself, or what is in it already.
            sources = [
                s for s in sources if not is_within(str(folder), str(s)) and s.parent != folder
            ]
        return [(source, folder / source.name) for source in sources]

    def _steps(self, source: Path, target: Path, choice: Choice) -> list[steps.Step]:
        """A folder that holds something spared is built anew from the rest."""
        if source not in choice.opened:
            return [self.step(source, target)]
        folders = (folder for folder in choice.opened if folder.is_relative_to(source))
        pieces = (piece for piece in choice.outermost() if piece.is_relative_to(source))
        return [
            *(steps.MakeFolder(target / folder.relative_to(source)) for folder in folders),
            *(self.step(piece, target / piece.relative_to(source)) for piece in pieces),
        ]

    def _summary(self, sources: list[str], pairs: list[Pair], world: World) -> str:
        targets = [target for _, target in pairs]
        folders = dict.fromkeys(folder_name(target.parent, world.cwd) for target in targets)
        is_renamed = pairs[0][0].name != targets[0].name
        what = named(sources, world.cwd)
        where = named(targets, world.cwd) if is_renamed else ", ".join(folders)
        korean, english = (
            ("복사합니다", "Copy") if self.step is steps.Copy else ("옮깁니다", "Move")
        )
        return tr(
            f"{attach(what, '을')} {attach(where, '으로')} {korean}.",
            f"{english} {what} to {where}.",
        )


def _folder_just_made(world: World) -> Path | None:
    made = world.carried.paths if world.carried else ()
    is_new = len(made) == 1 and world.is_folder(Path(made[0])) and not os.path.lexists(made[0])
    return Path(made[0]) if is_new else None


def _spare_name(source: Path, world: World) -> Path:
    """A document or a picture keeps its extension, without which it would not open."""
    stem, suffix = source.name, ""
    if not world.is_folder(source) and not is_text(world.draft, source, if_unknown=True):
        stem, suffix = stem_of(source.name), suffix_of(source.name)
    mark = tr("_사본", "_copy") if suffix else ".bak"
    names = (f"{stem}{mark}{number if number > 1 else ''}{suffix}" for number in count(1))
    return next(path for path in map(source.with_name, names) if not world.exists(path))


def _merged(meeting: list[Pair], world: World) -> str:
    what = named([target for _, target in meeting], world.cwd)
    return tr(f" 이미 있는 {attach(what, '과')} 합칩니다.", f" It merges with {what}.") * bool(
        meeting
    )


def _name_of_copy(source: Path, to: Destination, world: World) -> Path | None:
    """A name that nothing has may be the copy's own, and not a folder to put it in."""
    name = to.path.name
    # src를 src_old로 복사. A Korean word that names nothing may be anything, such as an adverb.
    if world.is_folder(source) and (name.isascii() or not name.replace(" ", "").isalpha()):
        return to.path
    # 메모를 메모2로 복사
    stem = nfc(stem_of(source.name))
    is_longer = re.fullmatch(rf"{re.escape(stem)}[^/]+", to.name)
    # 이력서_민수를 이력서_2027로 복사
    is_akin = len(words := words_of(to.name)) > 1 and words[:1] == words_of(stem)[:1]
    if to.may_be_folder and (is_longer or is_akin):
        return to.folder / with_suffix_of(to.name, source, world)
    return None
