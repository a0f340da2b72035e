"""지우다, 비우다, 끝내다 and 되돌리다."""

from dinx.actions.action import Action
from dinx.actions.clear import Clear
from dinx.actions.delete import Delete
from dinx.actions.stop import Stop
from dinx.actions.undo import Undo
from dinx.declines import Senseless, Unsupported
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import Phrase
from dinx.meaning.processes import read_processes
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change
from dinx.query.processes import ProcessQuery
from dinx.questions import Missing


@reads("delete", Delete)
def delete(verb: Phrase, bearings: Bearings) -> Action:
    verb.take_if("bin", "trash")
    verb.manner("force")
    if verb.manner("forever"):
        raise Unsupported("erase")
    return Delete(files_to_change(verb, bearings))


@reads("clear", Clear)
def clear(verb: Phrase, bearings: Bearings) -> Action:
    if (theme := verb.peek("theme")) and theme.head in ("content", "inside"):
        verb.need("theme").take_if("which", "every")
        verb.put("theme", theme.need("of"))
    return Clear(files_to_change(verb, bearings), files_only=verb.value == "content")


@reads("stop", Stop)
def stop(verb: Phrase, bearings: Bearings) -> Action:
    if (theme := verb.take("theme")) is None:
        raise Missing("process")
    is_pronoun = theme.head == "pronoun"
    which = ProcessQuery(theme.said, pointed_at=True) if is_pronoun else read_processes(theme)
    is_bare_name = not is_pronoun and theme.head != "process"
    return Stop(which, verb.take_if("manner", "all"), verb.manner("force"), is_bare_name)


@reads("undo", Undo)
def undo(verb: Phrase, bearings: Bearings) -> Action:
    if bearings.before:
        raise Senseless(verb)
    verb.take_if("when", "just-now")
    is_restoring = verb.manner("restore")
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
    names = tuple(frame.word for frame in said if frame.head in SPELLED_HEADS)
    deeds = frozenset(frame.value for frame in said if frame.head == "did") - {"", "found"}
    if verb.value == "turn" and names and not (deeds or is_restoring):
        # deploy.sh 돌려 줘 asks to run it.
        raise Senseless(verb)
    is_guess = theme is not None and theme.head == "guess"
    return Undo(count(limit) if limit else 1, names, deeds, is_guess)
