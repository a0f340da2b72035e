"""Say what takes the space."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from dinx.actions.action import Report, registered
from dinx.bars import Bar, chart
from dinx.filenames import near
from dinx.files.disk.entries import Entry
from dinx.query.bulk import Bulk, searched_folder
from dinx.query.files import FileQuery, Pointed
from dinx.query.kinds import kind_of
from dinx.query.result import Result
from dinx.query.world import World
from dinx.summaries import folder_name, human_size
from dinx.wording import tr

_MOST_FOLDERS, _MOST_FILES = 30, 5


@registered("finding", "용량 살펴보기", "What takes the space", "뭐가 용량을 많이 차지해?")
@dataclass(frozen=True)
class ShowSpace(Report):
    """With `counts`, it is only the folders, by how many files each holds."""

    files: Bulk
    counts: bool = False

    def plan(self, world: World) -> Result:
        choice = _of_whole_folder(self.files).deeper().choose(world, "show")
        top = searched_folder(choice) or world.cwd
        # The names of one file take its space once.
        files = list({(e.status.st_dev, e.status.st_ino or e): e for e in choice.entries}.values())
        biggest = heapq.nlargest(_MOST_FILES, files, key=lambda entry: entry.size)
        loose = tr("(바로 아래의 파일)", "(files directly in it)")

        def folder_of(entry: Entry) -> str:
            first, slash, _ = near(entry.location, top).lstrip("/").partition("/")
            return f"{first}/" if slash else loose

        def lines() -> Iterator[str]:
            yield tr("폴더별", "By folder")
            empty = [f"{e.name}/" for e in world.entries(top, hidden=False) if e.is_folder]
            yield from self._chart(files, folder_of, empty)
            if not self.counts:
                yield from ("", tr("종류별", "By kind"))
                yield from self._chart(files, lambda entry: kind_of(entry.name).name)
                yield from ("", tr("가장 큰 파일", "The largest files"))
                for entry in biggest:
                    yield f"{human_size(entry.size):>9}  {near(entry.location, world.cwd)}"

        size, where = human_size(sum(entry.size for entry in files)), folder_name(top, world.cwd)
        paths = [entry.location for entry in biggest]
        return Result(
            tr(
                f"{where}의 파일 {len(files):,}개가 {size}를 차지합니다.",
                f"The {len(files):,} files in {where} take {size}.",
            ),
            "",
            paths,
            lines,
            findings=[choice.finding()],
            focus=paths,
        )

    def _chart(
        self, files: Sequence[Entry], name_of: Callable[[Entry], str], names: Sequence[str] = ()
    ) -> list[str]:
        sizes: dict[str, list[int]] = {name: [] for name in sorted(names)}
        for entry in files:
            sizes.setdefault(name_of(entry), []).append(entry.size)
        bars = [Bar(name, len(each), sum(each)) for name, each in sizes.items()]
        bars.sort(key=lambda bar: -(bar.files if self.counts else bar.size))
        if rest := bars[_MOST_FOLDERS:]:
            name = tr(f"(그 밖의 {len(rest):,}개)", f"({len(rest):,} others)")
            bars[_MOST_FOLDERS:] = [
                Bar(name, sum(b.files for b in rest), sum(b.size for b in rest))
            ]
        return chart(bars, by_size=not self.counts)


def _of_whole_folder(bulk: Bulk) -> Bulk:
    """Other jobs go on with the last listing unasked. Here that would pass for the folder."""
    if bulk.setting.among != Pointed("shown") or not isinstance(bulk.files, FileQuery):
        return bulk
    return Bulk(replace(bulk.files, among=None), replace(bulk.setting, among=None))
