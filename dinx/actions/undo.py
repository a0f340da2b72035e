"""Take back the last changes, or ones that are picked out."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from dinx.actions.action import Action, registered
from dinx.actions.restore import Restore
from dinx.declines import Senseless
from dinx.query.discarded import TrashQuery
from dinx.query.past import PastQuery
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import Impossible
from dinx.wording import tr

if TYPE_CHECKING:
    from dinx.files.journal.past import Past
    from dinx.files.journal.undo import UndoPlan


@registered("past", "되돌리기", "Undo", "방금 한 거 취소해 줘", "이름 바꾼 거 되돌려 줘")
@dataclass(frozen=True)
class Undo(Action):
    """The last `changes` of those that fit `which`. With `every` or a time, all of them.

    A deleted file that is asked for by name comes back alone, whoever deleted it. Such a name is
    no longer among the words of the moment, so it may be only a guess.
    """

    changes: int = 1
    which: PastQuery = field(default_factory=PastQuery)
    is_guess: bool = False

    def gives(self, world: World) -> Output:
        return "nothing"

    def plan(self, world: World) -> Result:
        # Imported late, because most requests need no journal.
        from dinx.files.journal.journal import Journal

        journal, which, shown = Journal(), self.which, world.discourse.just_shown
        if which.position and shown and shown.lists_trash:
            # The number is one of those on the screen, and not a change's.
            listed = TrashQuery(which.files, which.when, position=which.position)
            return Restore(listed, said=self.said).plan(world)
        if not which.picks:
            count = f" --count {self.changes}" * (self.changes > 1)
            return _undoing(journal.plan_undo(self.changes), f"dinx undo{count}")
        history = journal.past()
        standing = [past for past in history if past.stands]
        fitting = [past for _, past in which.among(history) if past.stands]
        chosen = fitting if which.when or which.files.every else fitting[: self.changes]
        if restoring := self._restoring(chosen, world):
            return restoring.plan(world)
        if not chosen:
            if self.is_guess:
                raise Senseless(self)
            last = standing[0].change.said if standing else ""
            raise Impossible("other-change" if last else "no-such-change", last)
        undo = journal.plan_undo_of([past.change for past in chosen])
        return _undoing(undo, "dinx undo" * (chosen == standing[:1]))

    def _restoring(self, chosen: Sequence["Past"], world: World) -> Restore | None:
        """The trash serves better than the journal, unless one whole deletion is to be undone."""
        which = self.which
        is_deletion = which.deeds == {"deleted"}
        if which.position or not (is_deletion or (which.files.phrases and not which.deeds)):
            return None
        deeds = {deed for past in chosen for deed, _ in past.deeds}
        is_described = which.files.is_described or which.when or which.files.every
        if deeds and not is_described:
            return None
        if not is_deletion and deeds - {"deleted"}:
            return None
        query = TrashQuery(which.files, which.when)
        # With no time said, 지운 사진 are those of the last deletion and not of all the years.
        is_bounded = which.when or which.files.every or len(which.files.phrases) > 1
        query = replace(query, latest=not (is_bounded or which.files.means_one))
        is_unknown = self.is_guess and not is_deletion and not query.find(world)
        return None if is_unknown else Restore(query, said=self.said)


def _undoing(undo: "UndoPlan", command: str) -> Result:
    said = ", ".join(f"'{change.said}'" for change in undo.changes)
    summary = tr(f"{said} 작업을 되돌립니다.", f"Undo {said}.")
    return Result(
        " ".join([summary, *(note.message for note in undo.obstacles)]),
        command,
        [str(note.path) for note in undo.restores if note.path],
        undo=undo,
        focus=(),
        made=(),
    )
