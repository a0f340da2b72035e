"""Take back the last changes."""

from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.declines import Senseless
from dinx.filenames import nfc
from dinx.problems import Problem
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import Impossible
from dinx.wording import tr


@registered("되돌리기", "Undo", "방금 한 거 취소해 줘")
@dataclass(frozen=True)
class Undo(Action):
    """The last change must have been about these `names`, and have done these `deeds`.

    What was deleted is no longer among the names of the moment, so a name may be only a guess.
    """

    changes: int = 1
    names: tuple[str, ...] = ()
    deeds: frozenset[str] = frozenset()
    is_guess: bool = False

    def gives(self, world: World) -> Output:
        return "nothing"

    def plan(self, world: World) -> Result:
        # Imported late, because most requests need no journal.
        from dinx.files.journal.journal import Journal

        try:
            undo = Journal().plan_undo(self.changes)
        except Problem:
            if self.is_guess:
                raise Senseless(self) from None
            raise
        last = undo.changes[0]
        record = nfc(f"{last.said} {last.command}").casefold()
        is_named = all(name.casefold() in record for name in self.names)
        if self.is_guess and not is_named:
            raise Senseless(self)
        if not (is_named and self.deeds <= undo.deeds):
            raise Impossible("other-change", last.said)
        said = ", ".join(f"'{change.said}'" for change in undo.changes)
        summary = tr(f"{said} 작업을 되돌립니다.", f"Undo {said}.")
        return Result(
            " ".join([summary, *(note.message for note in undo.obstacles)]),
            "dinx undo" + (f" --count {self.changes}" if self.changes > 1 else ""),
            [str(note.path) for note in undo.restores if note.path],
            undo=undo,
            focus=(),
            made=(),
        )
