"""Which of the changes in the journal a request means."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from dinx.query.ranges import Range
from dinx.query.recalled import Item, Recalled

if TYPE_CHECKING:
    from dinx.files.journal.past import Deed, Past


@dataclass(frozen=True)
class PastQuery:
    """The changes that did one of the `deeds` to such `files` at such a time.

    `position` is a change's number in the history, where the latest is 1.
    """

    files: Recalled = field(default_factory=Recalled)
    deeds: frozenset["Deed"] = frozenset()
    when: Range | None = None
    position: int | None = None

    @property
    def picks(self) -> bool:
        return bool(self.files.is_described or self.deeds or self.when or self.position)

    def among(self, history: Sequence["Past"]) -> list[tuple[int, "Past"]]:
        """Each with its number."""
        numbered = enumerate(history, 1)
        return [
            (n, past) for n, past in numbered if self.position in (None, n) and self._fits(past)
        ]

    def _fits(self, past: "Past") -> bool:
        if self.when and not self.when.holds(past.change.at):
            return False
        paths = [path for deed, path in past.deeds if deed in self.deeds or not self.deeds]
        if not self.files.phrases:
            return bool(paths) or not self.deeds
        # The journal does not say which were folders, and 다운로드 정리한 거 names one above them.
        named = {*paths, *(path.rpartition("/")[0] for path in paths if self.deeds)}
        folders = Recalled(phrases=self.files.phrases)
        return bool(folders.among([Item(path) for path in named]))
