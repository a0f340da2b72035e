"""The moves that undo is made of, and the account that it gives of them."""

import os
import stat
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from dinx.files.journal.stamps import Manifest, is_unchanged
from dinx.files.journal.undo_surfaces import Surface
from dinx.files.printable import join, quoted, shortened, split
from dinx.wording import attach, tr


@dataclass(frozen=True)
class Note:
    """One line of an undo's review or report. Only a note on a process or program has no path."""

    path: Path | None
    message: str


@dataclass
class Reverter:
    surface: Surface
    restores: dict[Note, None] = field(default_factory=dict)
    """An ordered set."""
    obstacles: list[Note] = field(default_factory=list)
    is_retry: bool = False
    """Whether an earlier undo may have stopped in the middle of these same effects."""

    def restored(self, path: str, korean: str, english: str) -> None:
        self.restores[_note(path, korean, english)] = None

    def obstructed(self, path: str, korean: str, english: str) -> None:
        self.obstacles.append(_note(path, korean, english))

    def lost_track(self, path: str) -> None:
        if self.surface.look(path):
            self.kept_newer(path)
        else:
            self.obstructed(path, "그 자리에 없어서 되돌릴 수 없음", "no longer there to restore")

    def kept_newer(self, path: str) -> None:
        self.obstructed(
            path, "그 뒤에 생기거나 바뀌어서 그대로 둠", "newer, so it is left as it is"
        )

    def prepare_folder(self, path: str) -> bool:
        """Make again the folders above the path. False if a file stands where one was."""
        missing, folder = [], split(path)[0]
        while not (status := self.surface.look(folder)):
            missing.append(folder)
            folder = split(folder)[0]
        if not (stat.S_ISDIR(status.st_mode) or os.path.isdir(folder)):
            self.obstructed(
                folder,
                f"이제 폴더가 아니어서 {attach(quoted(path), '을')} 되돌릴 수 없음",
                f"no longer a folder, so {quoted(path)} cannot go back",
            )
            return False
        for folder in reversed(missing):
            self.surface.make_folder(folder)
        return True

    def put_back(self, current: str, original: str) -> str | None:
        """Rename to the original path, or beside it if that is taken. Returns where it went."""
        if not self.prepare_folder(original):
            return None
        place = self._free_name(original) if self.surface.look(original) else original
        self.surface.rename(current, place)
        back = "제자리로 되돌림", "back in its place"
        # Of a file that goes back by way of other names, only the last is news.
        self.restores.pop(_note(current, *back), None)
        self.restored(place, *back)
        if place != original:
            self._went_beside(original, place)
        return place

    def write_beside(self, path: str, content: bytes) -> None:
        """Give earlier contents a file of their own, as private as the one that has moved on."""
        place = self._free_name(path)
        self.surface.copy(path, place)
        self.surface.overwrite(place, content)
        self.restored(place, "예전 내용으로 만듦", "made with the earlier contents")
        self._went_beside(path, place)

    def _went_beside(self, original: str, place: str) -> None:
        self.obstructed(
            original,
            f"새 파일은 그대로 두고, 예전 것은 {attach(quoted(place), '으로')} 되살림",
            f"a newer file has this name, so the earlier one becomes {quoted(place)}",
        )

    def take_away(self, top: str, made: Manifest, original: str | None) -> None:
        """Remove what a step made, except all that was edited or added since."""
        newer, holders = self._newer_parts(top, made)
        pending = [""] if self.surface.look(top) else []
        while pending:
            part = pending.pop()
            if part in newer:
                self.kept_newer(top + part)
            elif part in holders:
                names = sorted(self.surface.names(top + part), reverse=True)
                pending += (f"{part}/{name}" for name in names)
            else:
                self.surface.discard(top + part, original and original + part)
                self.restored(top + part, "만든 것을 치움", "taken away again")

    def _newer_parts(self, top: str, made: Manifest) -> tuple[set[str], set[str]]:
        """The parts of the tree that are newer work, and the folders that hold them."""
        newer, holders, pending = set(), set(), [""]
        while pending:
            part = pending.pop()
            status, earlier = self.surface.look(top + part), made.get(part)
            if status is None:
                continue
            if earlier and stat.S_ISDIR(earlier[0]) and stat.S_ISDIR(status.st_mode):
                pending += (f"{part}/{name}" for name in self.surface.names(top + part))
            elif not earlier or not is_unchanged(earlier, status):
                newer.add(part)
                while part:
                    part = part.rpartition("/")[0]
                    holders.add(part)
        return newer, holders

    def _free_name(self, taken: str) -> str:
        folder, name = split(taken)
        stem, suffix = os.path.splitext(name)
        stem, suffix, label = shortened(stem, 200), shortened(suffix, 30), tr("복원", "restored")
        labels = (label if number == 1 else f"{label} {number}" for number in count(1))
        paths = (join(folder, f"{stem} ({label}){suffix}") for label in labels)
        return next(path for path in paths if not self.surface.look(path))


def _note(path: str, korean: str, english: str) -> Note:
    return Note(Path(path), f"{quoted(path)}: {tr(korean, english)}")
