"""What the conversation can point back at. Paths are absolute."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from dinx.query.result import Result


class Listed(NamedTuple):
    """The last listing, for as long as the talk stays with its files."""

    paths: Sequence[str] = ()
    """두 번째 거 counts in these, even after the first is gone."""
    rest: Sequence[str] = ()
    """나머지: those that no later request has picked out."""
    is_narrow: bool = False
    """It was something other than all that the working folder holds."""

    @property
    def has_rest(self) -> bool:
        """Whether some have been picked out, so that there is a rest to speak of."""
        return len(self.rest) < len(self.paths)

    def after(self, picked: Iterable[str]) -> "Listed":
        """What is left of it after a request about these files."""
        about = set(picked)
        if not about or not about.issubset(self.paths):
            return Listed()
        return self._replace(rest=[path for path in self.rest if path not in about] or self.rest)


class Discourse(NamedTuple):
    focus: Sequence[str] = ()
    """그거: the files last listed or acted on, in order."""
    made: Sequence[str] = ()
    """사본, 방금 만든 파일."""
    originals: Sequence[str] = ()
    """원본: what was last copied or packed."""
    handled: frozenset[str] = frozenset()
    """The files that the last request changed or made something of."""
    is_topic: bool = False
    """The last turn showed files that it had singled out, so a verb with no object means them."""
    place: Path | None = None
    """거기."""
    previous_folder: Path | None = None
    processes: Sequence[int] = ()
    shown: Result | None = None
    """결과."""
    listed: Listed = Listed()

    @property
    def just_shown(self) -> Result | None:
        """What was shown last, unless the talk has since moved on to other files."""
        shown = self.shown
        return shown if shown and list(shown.paths) == list(self.focus) else None
