"""What an action works with, and what it gives back."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from dinx.files.disk.entries import Entry
from dinx.files.plan.draft import Draft
from dinx.files.plan.shell_command import shell_command, shell_path
from dinx.files.plan.steps import Step

if TYPE_CHECKING:
    from dinx.files.journal.undo import UndoPlan

Lines = Callable[[], Iterable[str]]


@dataclass(frozen=True)
class Listed:
    """The last listing, for as long as the talk stays with its files."""

    paths: Sequence[str] = ()
    """두 번째 거 counts in these, even after the first is gone."""
    rest: Sequence[str] = ()
    """나머지: those that no later request has picked out."""
    is_narrow: bool = False
    """It was something other than all that the working folder holds."""

    def is_rest(self, paths: Sequence[str] | None) -> bool:
        """Whether these are what remains now that some have been picked out."""
        return paths == self.rest and len(self.rest) < len(self.paths)

    def after(self, picked: Iterable[str]) -> "Listed":
        """What is left of it after a request about these files."""
        about = set(picked)
        if not about or not about.issubset(self.paths):
            return Listed()
        return replace(self, rest=[p for p in self.rest if p not in about] or self.rest)


@dataclass(frozen=True)
class Memory:
    """What the conversation can point back at. Paths are absolute."""

    focus: Sequence[str] = ()
    """그거, 두 번째 거: the files last listed or acted on, in order."""
    made: Sequence[str] = ()
    """사본, 방금 만든 파일."""
    originals: Sequence[str] = ()
    """원본: what was last copied or packed."""
    is_topic: bool = False
    """The last turn showed files that it had singled out, so a verb with no object means them."""
    place: Path | None = None
    """거기."""
    previous_folder: Path | None = None
    processes: Sequence[int] = ()
    shown: "Result | None" = None
    """결과."""
    listed: Listed = Listed()


@dataclass(frozen=True)
class Result:
    """What one clause comes to. `lines` is read only if the clause is carried out."""

    summary: str
    command: str
    paths: Sequence[str] = ()
    lines: Lines | None = None
    is_listing: bool = False
    """Whether the paths themselves are what there is to show."""
    is_excerpt: bool = False
    """Whether the lines are picked out of files."""
    is_sorted: bool = False
    """Whether equal lines are known to stand together."""
    undo: "UndoPlan | None" = None


@dataclass
class Scene:
    """The world as one reading of a request sees it, clause after clause."""

    cwd: Path
    memory: Memory
    answers: Mapping[str, Path] = field(default_factory=dict)
    """The file that an unclear name turned out to mean."""
    granted: frozenset[str] = frozenset()
    """What the person has agreed to on being asked: `overwrite`, `create`."""
    spared: frozenset[str] = frozenset()
    """Files that the person took out of the plan."""
    listings: dict[tuple[Path, bool, int | None], list[Entry]] = field(default_factory=dict)
    """Shared by the readings of one request, so that a folder is read once."""
    draft: Draft = field(default_factory=Draft)
    now: datetime = field(default_factory=datetime.now)
    doubt: float = 0.0
    """Nats against this reading, from how poorly it fits the files."""
    carried: Result | None = None
    """The result of the clause before, until this one takes it as its input."""
    chosen: list[str] = field(default_factory=list)
    """The files that the changing clauses act on."""
    new_names: list[str] = field(default_factory=list)
    """The words that spell the names of files to be made."""
    changed: bool = False
    singled_out: bool = False
    """The files last chosen were named or described, and not just all that a folder holds."""

    def entries(self, folder: Path, hidden: bool = True, depth: int | None = 1) -> list[Entry]:
        key = folder, hidden, depth
        if self.changed:
            return list(self.draft.walk(*key))
        if not hidden and depth == 1:
            return [entry for entry in self.entries(folder) if entry.name[0] != "."]
        if key not in self.listings:
            self.listings[key] = list(self.draft.walk(*key))
        return self.listings[key]

    def is_folder(self, path: Path) -> bool:
        entry = self.draft.entry(path, follow=True)
        return entry is not None and entry.is_folder

    def just_shown(self) -> Result | None:
        """What was shown last, unless the talk has since moved on to other files."""
        shown = self.memory.shown
        return shown if shown and list(shown.paths) == list(self.memory.focus) else None

    def take_carried(self) -> Result | None:
        carried, self.carried = self.carried, None
        return carried

    def change(self, steps: Sequence[Step]) -> str:
        """Add steps to the plan, and return the command that would do the same."""
        self.draft.add(*steps)
        self.changed = True
        return shell_command(steps, self.cwd)

    def remember(self, **changes: Any) -> None:
        self.memory = replace(self.memory, **changes)

    def words(self, paths: Iterable[Path | str]) -> str:
        """Paths as operands of a shell command."""
        return " ".join(shell_path(Path(path), self.cwd) for path in paths)
