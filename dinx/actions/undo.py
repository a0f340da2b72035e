"""Take back the last changes."""

from dinx.choosing.amounts import count
from dinx.choosing.patterns import SPELLED_HEADS, nfc
from dinx.files.journal.journal import Journal
from dinx.phrase import Phrase, Senseless
from dinx.problems import Problem, Question
from dinx.scene import Result, Scene
from dinx.wording import tr


def plan(verb: Phrase, scene: Scene) -> Result:
    if scene.carried:
        raise Senseless(verb)
    verb.take_if("when", "just-now")
    verb.manner("restore")
    theme = verb.take("theme")
    if regret := verb.take("regret"):
        # 잘못 지웠다, 되돌려 줘
        if theme or not regret.peek("tense"):
            raise Senseless(regret)
        theme = regret
    limit = verb.take("limit") or (theme.take("limit") if theme else None)
    said = list(theme.whole().walk()) if theme else []
    if any(f.sort == "time" and f.head not in ("just-now", "recent", "latest") for f in said):
        raise Senseless(theme or verb)
    if limit:
        limit.take("edge")
        verb.take_if("manner", "all")
    is_guess = theme is not None and theme.head == "guess"
    try:
        result = undoing(count(limit) if limit else 1)
    except Problem:
        if theme and is_guess:
            raise Senseless(theme) from None
        raise
    assert result.undo is not None
    last = result.undo.changes[0]
    names = [frame.word for frame in said if frame.head in SPELLED_HEADS]
    deeds = {frame.value for frame in said if frame.head == "did"} - {"", "found"}
    record = nfc(f"{last.said} {last.command}").casefold()
    # What was deleted is no longer among the names of the moment, so its name comes as a guess.
    if theme and is_guess and theme.word not in record:
        raise Senseless(theme)
    if any(name.casefold() not in record for name in names) or not deeds <= result.undo.deeds:
        raise Question(
            tr(
                f"마지막으로 한 일은 '{last.said}'입니다. '취소해 줘'라고 하면 되돌립니다.",
                f"The last change was '{last.said}'. To undo that, say '취소해 줘'.",
            )
        )
    scene.remember(focus=(), made=())
    return result


def undoing(changes: int) -> Result:
    undo = Journal().plan_undo(changes)
    said = ", ".join(f"'{change.said}'" for change in undo.changes)
    summary = tr(f"{said} 작업을 되돌립니다.", f"Undo {said}.")
    paths = [str(note.path) for note in undo.restores if note.path]
    command = "dinx undo" + (f" --count {changes}" if changes > 1 else "")
    return Result(
        " ".join([summary, *(note.message for note in undo.obstacles)]), command, paths, undo=undo
    )
