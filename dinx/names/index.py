"""The names below a folder, kept so that a search of the whole home reads only what changed.

A folder's status changes whenever a name in it does, so one `stat` for each folder is enough to
know that its names are still right. Callers check every hit against the disk all the same.
"""

import os
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path

from dinx.filenames import PASSED_OVER
from dinx.files.printable import is_within, join
from dinx.names import store
from dinx.names.haystack import Haystack
from dinx.names.store import Folder
from dinx.names.terms import LATIN_WORD, searchable

MOST_NAMES_IN_THE_HOME = 1_000_000
MOST_NAMES_ELSEWHERE = 20_000
# The clock of a file system ticks coarsely, so a folder this new may change again unnoticed.
_UNSETTLED_NANOSECONDS = 20_000_000
_FOLDERS_BETWEEN_REPORTS = 200
_FOLDERS_KEPT_APART = 64


class Names:
    """The names at one moment. `folders` stand nearest the root first."""

    def __init__(self, root: str, folders: dict[str, Folder], is_complete: bool) -> None:
        self.root, self.folders, self.is_complete = root, folders, is_complete
        self._counts: dict[str, int] = {}

    def holds(self, needle: str) -> bool:
        """Whether any name has this text, in folded form and without separators."""
        return self._count(needle) > 0

    def paths(self, needles: list[set[str]], below: str) -> Iterator[str]:
        """At least every path below a folder that holds one text from each of the sets."""
        above = searchable(below.removeprefix(self.root))
        open_sets = [texts for texts in needles if not any(text in above for text in texts)]
        rarest = min(open_sets, key=lambda texts: sum(map(self._count, texts)), default=None)
        holders = self.folders if rarest is None else self._holders(rarest)
        pending = deque((folder, rarest) for folder in holders if is_within(folder, below))
        opened = set()
        while pending:
            location, texts = pending.popleft()
            if location in opened or (folder := self.folders.get(location)) is None:
                continue
            if texts is None:
                opened.add(location)
            names, keys = _taken_apart(folder)
            held = names if texts is None else map(names.__getitem__, keys.holding(texts))
            for name in filter(None, held):
                yield (path := join(location, name))
                # What a folder's name accounts for is accounted for in all below it.
                if rarest is not None and path in self.folders:
                    pending.append((path, None))

    def nearest_first(self, folder: str) -> Iterator[str]:
        """Every name, starting with those in a folder and below it."""
        for is_near in (True, False):
            for location, held in self.folders.items():
                if is_within(location, folder) == is_near and held.names:
                    yield from held.names.split("/")

    @lru_cache(4)  # noqa: B019  (only the latest few moments are alive)
    def latin_words(self, near: str, most: int) -> tuple[str, ...]:
        words: dict[str, None] = {}
        for location in sorted(self.folders, key=lambda location: not is_within(location, near)):
            found = LATIN_WORD.findall(self.folders[location].names)
            words.update(dict.fromkeys(map(str.casefold, found)))
            if len(words) >= most:
                break
        return tuple(words)[:most]

    @cached_property
    def _keys(self) -> Haystack:
        return Haystack([folder.keys for folder in self.folders.values()])

    @cached_property
    def _letters(self) -> frozenset[str]:
        return frozenset(self._keys.text)

    def _count(self, needle: str) -> int:
        """A request asks for the same few words many times."""
        if needle not in self._counts:
            is_possible = self._letters.issuperset(needle)
            self._counts[needle] = self._keys.text.count(needle) if is_possible else 0
        return self._counts[needle]

    def _holders(self, texts: set[str]) -> list[str]:
        return [self._locations[place] for place in self._keys.holding(filter(self._count, texts))]

    @cached_property
    def _locations(self) -> list[str]:
        return list(self.folders)

    @cached_property
    def stamps(self) -> list[tuple[bytes, int]]:
        """For each folder, its path as the system takes it, and its time when it was read."""
        return [(os.fsencode(location), folder.stamp) for location, folder in self.folders.items()]


class NameIndex:
    """Only the home's is kept on disk. Any thread may use it."""

    def __init__(self, root: str, is_home: bool) -> None:
        self._root, self._is_home = root, is_home
        self._names: Names | None = None
        self._checked_at = 0.0
        self._lock = threading.Lock()
        self._on_progress: Callable[[int], None] | None = None

    @contextmanager
    def reporting(self, on_progress: Callable[[int], None]) -> Iterator[None]:
        """Meanwhile it is told the number of names so far, whichever thread is reading folders."""
        self._on_progress = on_progress
        try:
            yield
        finally:
            self._on_progress = None

    def names(self, since: float) -> Names:
        """The names as they were at some moment after `since`, in seconds since the epoch."""
        with self._lock:
            if self._names is None or self._checked_at < since:
                self._checked_at = time.time()
                self._names = self._refreshed()
            return self._names

    def _refreshed(self) -> Names:
        if (was := self._names) and _is_unchanged(was):
            return was
        known = was.folders if was else store.load(self._root) if self._is_home else {}
        most = MOST_NAMES_IN_THE_HOME if self._is_home else MOST_NAMES_ELSEWHERE
        folders: dict[str, Folder] = {}
        changed: list[str] = []
        pending, count, device = deque([self._root]), 0, None
        while pending and count < most:
            location = pending.popleft()
            try:
                status = os.stat(location)
                # Another file system may be a slow share, or a stick that is about to be pulled.
                if (device := device or status.st_dev) != status.st_dev:
                    continue
                folder = known.get(location)
                if folder is None or folder.stamp != status.st_ctime_ns:
                    folder = _read(location, status.st_ctime_ns)
                    changed.append(location)
                    report = self._on_progress
                    if report and len(changed) % _FOLDERS_BETWEEN_REPORTS == 0:
                        report(count)
            except OSError:
                continue
            folders[location] = folder
            count += folder.size
            if folder.subfolders:
                pending += [join(location, name) for name in folder.subfolders.split("/")]
        if was and not changed and len(folders) == len(known):
            return was
        if self._is_home and (changed or len(folders) != len(known)):
            store.save(
                self._root, {path: folders[path] for path in changed}, known.keys() - folders
            )
        return Names(self._root, folders, is_complete=not pending)


@lru_cache(_FOLDERS_KEPT_APART)
def _taken_apart(folder: Folder) -> tuple[list[str], Haystack]:
    return folder.names.split("/"), Haystack(folder.keys.split("/"))


def _is_unchanged(names: Names) -> bool:
    """The common case, in as tight a loop as it allows."""
    stat = os.stat
    try:
        return bool(names.folders) and all(
            stat(path).st_ctime_ns == at for path, at in names.stamps
        )
    except OSError:
        return False


def _read(location: str, stamp: int) -> Folder:
    with os.scandir(location) as found:
        entries = list(found)
    subfolders = [
        entry.name
        for entry in entries
        if entry.is_dir(follow_symlinks=False)
        and entry.name[0] != "."
        and entry.name not in PASSED_OVER
    ]
    names = "/".join([entry.name for entry in entries])
    is_settled = time.time_ns() - stamp > _UNSETTLED_NANOSECONDS
    return Folder(stamp * is_settled, len(entries), names, searchable(names), "/".join(subfolders))


@lru_cache(8)
def index_of(root: Path, is_home: bool) -> NameIndex:
    return NameIndex(str(root), is_home)


def home_index() -> NameIndex:
    return index_of(Path.home(), True)


def names_around(folder: Path, since: float) -> Names:
    """The home's names if they take in the folder, and else the folder's own."""
    home = home_index().names(since)
    return home if str(folder) in home.folders else index_of(folder, False).names(since)
