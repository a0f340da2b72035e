"""Draw folders as a tree."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Report, registered
from dinx.filenames import near
from dinx.files.disk.entries import Entry
from dinx.query.choice import Finding
from dinx.query.evaluate import choose
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.searching import ordered
from dinx.query.world import World
from dinx.wording import tr


@registered("finding", "폴더 구조", "The tree of folders", "폴더 구조 보여 줘")
@dataclass(frozen=True)
class Tree(Report):
    """It draws the folders that `files` names, or else those in which it looks."""

    files: Files
    hidden: bool = False
    depth: int | None = None

    def plan(self, world: World) -> Result:
        choice = choose(self.files, world, "show")
        folders = [e.path for e in choice.entries if choice.named and world.is_folder(e.path)]
        folders = folders or [*(choice.searches[0].folders if choice.searches else [world.cwd])]
        listings = [world.listing(folder, self.hidden, self.depth) for folder in folders]
        found = [entry for listing in listings for entry in listing.entries]
        last_first: dict[Path, list[Entry]] = defaultdict(list)
        for entry in reversed(ordered(found, None, world)):
            last_first[entry.path.parent].append(entry)

        def lines() -> Iterator[str]:
            for folder in folders:
                yield near(folder, world.cwd)
                yield from _branches(folder, last_first)

        flags = " -a" * self.hidden + (f" -L {self.depth}" if self.depth else "")
        skipped = [path for listing in listings for path in listing.unreadable]
        return Result(
            tr("폴더 구조입니다.", "The tree."),
            f"tree{flags} {world.words(folders)}",
            sorted(entry.location for entry in found),
            lines,
            findings=[choice.finding(), Finding(skipped=skipped)],
        )


def _branches(folder: Path, last_first: Mapping[Path, list[Entry]]) -> Iterator[str]:
    pending = [("", list(last_first.get(folder, ())))]
    while pending:
        indent, children = pending[-1]
        if not children:
            pending.pop()
            continue
        entry = children.pop()
        yield f"{indent}{'├── ' if children else '└── '}{entry.name}{'/' * entry.is_folder}"
        deeper = indent + ("│   " if children else "    ")
        pending.append((deeper, list(last_first.get(entry.path, ()))))
