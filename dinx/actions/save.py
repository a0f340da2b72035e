"""Save what another action would show."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from typing import Literal

from dinx.actions.action import Action, registered
from dinx.actions.room import clearing, replaced
from dinx.declines import Senseless
from dinx.files.plan.steps import AppendText, Step, WriteFile
from dinx.formats.documents.reading import WORKBOOKS
from dinx.formats.rewriting import require_rewritable
from dinx.query.choice import Finding
from dinx.query.destinations import Destination, Target, file_to_write
from dinx.query.result import Result
from dinx.query.text.answering import answer
from dinx.query.text.editing import rewriting
from dinx.query.text.saving import (
    PLAIN,
    as_one_table,
    as_table,
    content_of,
    encoding_for,
    with_table_suffix,
)
from dinx.query.world import World
from dinx.questions import Missing, NoneFit
from dinx.summaries import named
from dinx.wording import tr


@registered(
    "editing",
    "결과 저장하기",
    "Save a result",
    "app.log에서 ERROR 들어간 줄을 errors.txt에 저장해 줘",
)
@dataclass(frozen=True)
class Save(Action):
    """With no `source`, it saves the result of the clause or the turn before.

    To `add-one` is to append if the source is one file, as in a를 b에 이어 붙여, and else to write.
    """

    source: Action | None
    target: Target | None
    """None names a file after those that are joined in it."""
    way: Literal["write", "append", "add-one"] = "write"
    must_exist: bool = False

    def plan(self, world: World) -> Result:
        shown = self._shown(world)
        destination = file_to_write(self.target, world) if self.target else _for_joined(shown.paths)
        path = destination.path
        if shown.text and not world.exists(path):
            path = with_table_suffix(path, shown.text)
        exists = world.exists(path)
        if world.is_folder(path) or (self.must_exist and not exists):
            raise Senseless(self.target or self)
        require_rewritable(path)
        is_appended = self.way == "append" or (self.way == "add-one" and len(shown.paths) == 1)
        table = shown.text and as_one_table(
            shown.text, path if is_appended and exists else None, world.draft
        )
        if table and shown.text != table:
            shown = answer(table, world, *shown.findings)
        plain = list(shown.lines() if shown.lines else ())
        if is_appended and not plain:
            raise NoneFit(self.said)
        lines = list(as_table(plain, shown.text, path, world.draft)) if shown.text else plain
        encoding = encoding_for(path, shown.text, world.draft, exists)
        room: list[Step] = [] if is_appended else clearing([path], world)
        if is_appended:
            steps: list[Step] = [
                AppendText(path, content_of(lines, PLAIN, path).decode("utf-8", "replace"))
            ]
        elif exists and "overwrite" in world.granted:
            steps = rewriting(path, content_of(lines, encoding, path), world)
        else:
            steps = [*room, WriteFile(path, content_of(lines, encoding, path))]
        name = named([path], world.cwd)
        does = " 끝에 덧붙입니다" if is_appended else "에 저장합니다"
        summary = tr(
            f"결과 {len(lines):,}줄을 {name}{does}.",
            f"{'Append' if is_appended else 'Save'} {len(lines):,} lines to {name}.",
        )
        is_verbatim = lines == plain and encoding == PLAIN
        return Result(
            summary + replaced(room),
            _command(shown, path, is_appended, world) if is_verbatim else "",
            [str(path)],
            steps=steps,
            findings=[*shown.findings, destination],
            focus=[str(path)],
            made=[str(path)],
        )

    def _shown(self, world: World) -> Result:
        if self.source:
            return self.source.plan(world)
        if (earlier := world.carried or world.discourse.shown) is None or earlier.lines is None:
            raise Missing("text")
        return replace(earlier, findings=[Finding(takes_carried=world.carried is not None)])


def _for_joined(paths: Sequence[str]) -> Destination:
    """매출_10월.csv and 매출_11월.csv make 매출_합본.csv."""
    files = [Path(path) for path in paths]
    if len(files) < 2 or len({(file.parent, file.suffix) for file in files}) > 1:
        raise Missing("target")
    letters = zip(*(file.stem for file in files), strict=False)
    shared = "".join(c[0] for c in takewhile(lambda c: len(set(c)) == 1, letters))
    suffix = ".csv" if files[0].suffix.lower() in WORKBOOKS else files[0].suffix
    stem = "_".join(filter(None, (shared.rstrip("0123456789_- .("), tr("합본", "joined"))))
    return Destination(files[0].parent, stem + suffix)


def _command(shown: Result, path: Path, is_appended: bool, world: World) -> str:
    if not shown.command:
        return ""
    if str(path) in shown.paths and not (is_appended or shown.is_listing):
        # The shell would empty the file before the command had read it.
        spare, own = world.words([f"{path}.new"]), world.words([path])
        return f"{shown.command} > {spare} && cat {spare} > {own} && rm {spare}"
    return f"{shown.command} {'>>' if is_appended else '>'} {world.words([path])}"
