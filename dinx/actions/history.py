"""Say what DINX has done."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from dinx.actions.action import Report, registered
from dinx.query.past import PastQuery
from dinx.query.result import Result
from dinx.query.world import World
from dinx.wording import tr

_MOST_SHOWN_UNASKED = 20


@registered("past", "지난 작업", "Past changes", "작업 기록 보여 줘", "오늘 뭐 했어?")
@dataclass(frozen=True)
class ShowHistory(Report):
    which: PastQuery = field(default_factory=PastQuery)

    def plan(self, world: World) -> Result:
        # Imported late, because most requests need no journal.
        from dinx.files.journal.journal import Journal

        journal = Journal()
        history = journal.past() if self.which.picks else journal.past(_MOST_SHOWN_UNASKED)
        found = self.which.among(history)

        def lines() -> Iterator[str]:
            for number, past in found:
                when, state = datetime.fromtimestamp(past.change.at), past.change.state_in_words
                yield f"{number:>3}  {when:%Y-%m-%d %H:%M}  {state}  {past.change.said}"

        some = tr(
            "바꾼 것입니다. '2번 취소해 줘'처럼 하나만 되돌릴 수 있습니다.",
            "The changes. '2번 취소해 줘' undoes just that one.",
        )
        summary = some if found else tr("바꾼 것이 없습니다.", "There are no such changes.")
        return Result(summary, "" if self.which.picks else "dinx history", lines=lines)
