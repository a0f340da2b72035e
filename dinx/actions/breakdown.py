"""Count and measure files by group, with a bar for each."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from dinx.actions.action import Report, registered
from dinx.bars import Bar, chart
from dinx.declines import Senseless
from dinx.filenames import near
from dinx.files.disk.entries import Entry
from dinx.query import grouping as g
from dinx.query.bulk import Bulk
from dinx.query.choice import Finding
from dinx.query.kinds import is_shot
from dinx.query.result import Result
from dinx.query.taken import how_dated
from dinx.query.world import World
from dinx.summaries import human_size
from dinx.wording import tr


@registered("finding", "묶어서 세기", "Count and measure by group", "확장자별로 파일 개수 세 줘")
@dataclass(frozen=True)
class Breakdown(Report):
    """The bars show `measure`. With `names`, the files are listed under their groups."""

    files: Bulk
    by: tuple[g.Grouping, ...]
    measure: Literal["count", "size", "names"] = "count"

    def plan(self, world: World) -> Result:
        choice = self.files.choose(world, "show")
        if choice.named and len(choice.entries) == 1:
            raise Senseless(self)
        if not choice.entries:
            choice = self.files.deeper().choose(world, "show")
        found = g.grouped(choice.entries, self.by, world).items()
        groups = {"/".join(group.name for group in key): files for key, files in found}
        files = [entry for members in groups.values() for entry in members]
        is_dated = g.goes_by_taking(self.by) and any(is_shot(entry.name) for entry in files)
        how, size = " ".join(each.words for each in self.by), sum(entry.size for entry in files)
        paths = [entry.location for entry in files]
        return Result(
            tr(
                f"파일 {len(files):,}개({human_size(size)})를 {how} 나눴습니다.",
                f"{len(files):,} files, {human_size(size)}, {how}.",
            ),
            "",
            paths,
            lambda: self._names(groups, world) if self.measure == "names" else self._bars(groups),
            findings=[choice, Finding(notes=how_dated(files if is_dated else ()))],
            focus=paths,
        )

    def _bars(self, groups: dict[str, list[Entry]]) -> Sequence[str]:
        bars = [Bar(name, len(files), sum(e.size for e in files)) for name, files in groups.items()]
        by_size = self.measure == "size"
        if not any(isinstance(grouping, g.ByDate) for grouping in self.by):
            bars.sort(key=lambda bar: -(bar.size if by_size else bar.files))
        return chart(bars, by_size)

    def _names(self, groups: dict[str, list[Entry]], world: World) -> Iterator[str]:
        for name, files in groups.items():
            yield tr(f"{name} ({len(files):,}개)", f"{name} ({len(files):,})")
            yield from (f"  {near(entry.location, world.cwd)}" for entry in files)
