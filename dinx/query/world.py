"""All that a query or an action may look at."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Literal

from dinx.files.disk.entries import Entry
from dinx.files.plan.draft import Draft
from dinx.files.plan.shell_command import shell_path
from dinx.query.discourse import Discourse
from dinx.query.listing import Listing
from dinx.query.result import Result

Grant = Literal["overwrite", "merge", "create", "plan"]
"""What a person can agree to on being asked: replacing files, merging two folders, making a
folder, or a whole plan."""


Listings = dict[tuple[Path, bool, int | None, bool], Listing]


@dataclass(frozen=True)
class World:
    """The files and the conversation as one clause sees them, after the clauses before it.

    It is read-only: an action returns its steps, and only the planner adds them to the `draft`.
    """

    cwd: Path
    discourse: Discourse = field(default_factory=Discourse)
    answers: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """What each unclear phrase turned out to mean, by its words."""
    granted: frozenset[Grant] = frozenset()
    taken_out: frozenset[str] = frozenset()
    """Files that the person took out of the review."""
    carried: Result | None = None
    """The result of the clause before."""
    handled: frozenset[str] = frozenset()
    """The files that the clauses before it changed, copied or made."""
    draft: Draft = field(default_factory=Draft)
    now: datetime = field(default_factory=datetime.now)
    home: str = field(default_factory=lambda: str(Path.home()))
    listings: Listings = field(default_factory=dict)
    """A cache that the readings of one utterance share, so that a folder is read once."""

    def listing(
        self, folder: Path, hidden: bool = True, depth: int | None = 1, passes_over: bool = False
    ) -> Listing:
        key = folder, hidden, depth, passes_over
        if key in self.listings:
            return self.listings[key]
        unreadable: list[str] = []
        if depth == 1 and hidden:
            entries = self.draft.children(folder)
        elif depth == 1:
            entries = [entry for entry in self.entries(folder) if entry.name[0] != "."]
        else:
            entries = list(self.draft.walk(folder, hidden, depth, unreadable, passes_over))
        return self.listings.setdefault(key, Listing(entries, unreadable))

    def entries(self, folder: Path, hidden: bool = True, depth: int | None = 1) -> list[Entry]:
        return self.listing(folder, hidden, depth).entries

    def at(self, paths: Iterable[Path | str]) -> list[Entry]:
        """The entries of those paths that exist."""
        return [entry for path in paths if (entry := self.draft.entry(Path(path)))]

    def exists(self, path: Path) -> bool:
        return self.draft.entry(path) is not None

    def is_folder(self, path: Path) -> bool:
        """A link to a folder counts."""
        entry = self.draft.entry(path, follow=True)
        return entry is not None and entry.is_folder

    def telling_part(self, path: str) -> str:
        """The end of a path, without the folders that all a person's files lie in."""
        for start in (self.home, str(self.cwd.parent)):
            if path.startswith(f"{start}/"):
                return path[len(start) :]
        return path

    def words(self, paths: Iterable[Path | str]) -> str:
        """Paths as operands of a shell command."""
        return " ".join(shell_path(Path(path), self.cwd) for path in paths)
