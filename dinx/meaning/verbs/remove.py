"""지우다, 비우다 and 끝내다."""

from dinx.actions.action import Action
from dinx.actions.clear import Clear
from dinx.actions.delete import Delete
from dinx.actions.duplicates import RemoveCopies
from dinx.actions.empty_trash import EmptyTrash
from dinx.actions.stop import Stop
from dinx.declines import Senseless, Unsupported
from dinx.meaning.amounts import count
from dinx.meaning.archives import out_of_archive
from dinx.meaning.bearings import Bearings
from dinx.meaning.copies import is_about_copies, keeps_any_one, read_copies, supply_copies
from dinx.meaning.phrase import Phrase
from dinx.meaning.processes import read_processes
from dinx.meaning.readers import reads
from dinx.meaning.recalling import Recollection, take_trash
from dinx.meaning.themes import files_to_change
from dinx.query.processes import ProcessQuery
from dinx.questions import Missing


@reads("delete", Delete)
def delete(verb: Phrase, bearings: Bearings) -> Action:
    verb.take_if("bin", "trash")
    verb.manner("force")
    supply_copies(verb, bearings)
    is_forever, theme = verb.manner("forever"), verb.peek("theme")
    if take_trash(verb, theme):
        return EmptyTrash(Recollection(verb, verb.take("theme"), bearings).in_the_trash())
    if is_forever:
        raise Unsupported("erase")
    if is_about_copies(theme) or (theme and theme.head == "name" and keeps_any_one(verb)):
        return RemoveCopies(*read_copies(verb, verb.need("theme"), bearings, "change"))
    return out_of_archive(verb, bearings) or Delete(files_to_change(verb, bearings))


@reads("thin-out", RemoveCopies)
def thin_out(verb: Phrase, bearings: Bearings) -> Action:
    """공고문 하나만 남겨 removes only exact copies, whether or not 중복 was said."""
    if count(verb.need("limit")) != 1:
        raise Senseless(verb)
    return RemoveCopies(*read_copies(verb, verb.need("theme"), bearings, "change"))


@reads("clear", Clear)
def clear(verb: Phrase, bearings: Bearings) -> Action:
    if take_trash(verb, verb.peek("theme")):
        verb.manner("forever")
        return EmptyTrash(Recollection(verb, verb.take("theme"), bearings).in_the_trash())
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
