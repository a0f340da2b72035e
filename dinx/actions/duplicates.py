"""List files that have the same contents, and remove the extra copies."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.room import FreeNames, make_folders
from dinx.declines import AlreadySo, Senseless
from dinx.filenames import near
from dinx.files.plan.steps import Move, Step, Trash
from dinx.query.bulk import Bulk
from dinx.query.choice import Choice, Finding
from dinx.query.copies import Copies, Keep, copies_among
from dinx.query.destinations import Goal, destination
from dinx.query.evaluate import choose
from dinx.query.files import Files, Purpose
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import Caution
from dinx.summaries import folder_name, human_size, named
from dinx.wording import attach, tr

# A program needs each of its copies in these.
_OF_PROGRAMS = ("/node_modules/", "/site-packages/", "/__pycache__/")


@dataclass(frozen=True)
class _AboutCopies(Action):
    """The copies among `files`. With `of`, only those of these files, which themselves stay."""

    files: Bulk
    of: Files | None = None
    keep: Keep = "plainest"

    def found(self, world: World, purpose: Purpose) -> tuple[list[Copies], Choice, bool]:
        """The groups, how their files were chosen, and whether that took looking below."""
        groups, choice = self._among(self.files, world, purpose)
        if groups or all(s.depth is None or s.among is not None for s in choice.searches):
            return groups, choice, False
        return *self._among(self.files.deeper(), world, purpose), True

    def _among(self, files: Bulk, world: World, purpose: Purpose) -> tuple[list[Copies], Choice]:
        choice = files.choose(world, purpose)
        originals = choose(self.of, world, "read").entries if self.of else []
        is_of_one = choice.named and len(choice.entries) == 1 and not choice.spared
        if is_of_one:
            # 견적서.pdf 중복된 거 is the copies beside it.
            beside = world.entries(choice.entries[0].path.parent, hidden=False)
            groups = [g for g in copies_among(beside).groups if choice.entries[0] in g.entries]
            if not groups:
                # hosts.txt의 중복 is about its lines.
                raise Senseless(self)
            choice = replace(choice, entries=groups[0].entries)
        staying = [*originals, *world.at([*choice.spared, *world.taken_out])]
        foreign = [folder for folder in _OF_PROGRAMS if folder not in f"{world.cwd}/"]
        pool = [e for e in choice.entries if not any(map(e.location.__contains__, foreign))]
        kept = frozenset(entry.location for entry in staying)
        groups, unreadable = copies_among(dict.fromkeys([*pool, *staying]), self.keep, kept)
        if self.of:
            groups = [group for group in groups if group.kept in originals]
        return groups, replace(choice, skipped=[*choice.skipped, *unreadable])


@registered("tidying", "중복 찾기", "Find identical files", "중복 파일 찾아 줘")
@dataclass(frozen=True)
class ShowCopies(_AboutCopies):
    def gives(self, world: World) -> Output:
        return "listing"

    def plan(self, world: World) -> Result:
        groups, choice, _ = self.found(world, "show")
        entries = [entry for group in groups for entry in group.entries[self.of is not None :]]
        paths, extras = [entry.location for entry in entries], sum(len(g.extras) for g in groups)
        waste = human_size(sum(group.waste for group in groups))
        summary = tr(
            f"내용이 같은 파일이 {len(groups):,}묶음, {len(paths):,}개 있습니다. "
            f"남는 사본 {extras:,}개가 {waste}를 차지합니다.",
            f"{len(paths):,} files are identical, in {len(groups):,} groups. "
            f"The {extras:,} extra copies take {waste}.",
        )
        none = tr("내용이 같은 파일이 없습니다.", "No two files are identical.")

        def lines() -> Iterator[str]:
            yield from _listing(groups, world.cwd, numbered=self.of is None)
            yield from [summary] * bool(groups)

        return Result(
            tr("이름이 아니라 내용을 비교했습니다.", "Compared by contents.") if groups else none,
            "",
            paths,
            lines,
            findings=[replace(choice, entries=entries, singled_out=True)],
            is_listing=True,
            lists_copies=self.of is None,
            focus=paths,
        )


@registered("tidying", "중복 지우기", "Remove extra copies", "중복 파일은 하나만 남기고 지워 줘")
@dataclass(frozen=True)
class RemoveCopies(_AboutCopies):
    """The extras go to the trash, or else into `goal`."""

    goal: Goal | None = None

    def plan(self, world: World) -> Result:
        to = destination(self.goal, world) if self.goal else None
        groups, choice, is_below = self.found(world, "change")
        if not groups:
            raise AlreadySo("no-copies")
        extras = [entry for group in groups for entry in group.extras]
        paths, names = [entry.location for entry in extras], FreeNames(world)
        steps: list[Step] = [Trash(e.path, g.kept.path) for g in groups for e in g.extras]
        if to:
            moves = (Move(entry.path, names.take(to.path, entry.name)) for entry in extras)
            steps = [*make_folders(to.path, world), *moves]
        what, size = named(paths, world.cwd), human_size(sum(group.waste for group in groups))
        where = folder_name(to.path, world.cwd) if to else tr("휴지통", "the trash")
        spared = [*choice.spared, *(group.kept.location for group in groups)]
        return Result(
            tr(
                f"내용이 같은 파일은 하나씩 남기고, {attach(what, '을')} "
                f"{attach(where, '으로')} 옮깁니다({size}).",
                f"Keep one of each set of identical files, and move {what} to {where} ({size}).",
            ),
            paths=paths,
            steps=steps,
            findings=[
                replace(choice, entries=extras, spared=list(dict.fromkeys(spared))),
                Finding(cautions=[Caution("elsewhere")] * is_below),
            ],
            focus=(),
        )


def _listing(groups: Sequence[Copies], cwd: Path, numbered: bool) -> Iterator[str]:
    number, wasting, to_keep = 0, tr("낭비", "wasting"), tr("  ← 남길 것", "  ← to keep")
    for group in groups:
        size, waste = human_size(group.kept.size), human_size(group.waste)
        yield f"{size} × {len(group.entries)}, {wasting} {waste}"
        for entry in group.entries:
            is_kept = entry is group.kept
            number += numbered or not is_kept
            label = str(number) if numbered or not is_kept else ""
            yield f"{label:>4}  {near(entry.location, cwd)}{to_keep * is_kept}"
        yield ""
