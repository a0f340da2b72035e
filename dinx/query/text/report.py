"""What an evaluation learns on its way, for the reply to tell."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Literal

from dinx.formats.tables.values import Amount
from dinx.formats.unreadable import Unreadable

Why = Literal["total", "note", "not-number", "not-date"]
_MOST_KEPT = 1000


@dataclass(frozen=True)
class LeftOut:
    """A row that was not counted. `text` is its record, or the cell that was at fault."""

    why: Why
    path: str
    line: int
    text: str


@dataclass
class Report:
    skipped: list[Unreadable] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    """Only the first thousand. `times_left_out` counts them all."""
    times_left_out: Counter[Why] = field(default_factory=Counter)
    figure: Amount | None = None
    rows_counted: int = 0
    guesses_date_order: bool = False

    def leave_out(self, why: Why, path: str, line: int, text: str) -> None:
        self.times_left_out[why] += 1
        if len(self.left_out) < _MOST_KEPT:
            self.left_out.append(LeftOut(why, path, line, text))
