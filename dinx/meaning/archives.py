"""Clauses that reach into an archive: 자료.zip에 넣어, 자료.zip에서 꺼내."""

from dinx.actions.action import Action
from dinx.actions.members import AddMembers, DropMembers, TakeMembers
from dinx.files.plan.packing import is_archive
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.goals import read_goal
from dinx.meaning.phrase import Phrase
from dinx.meaning.recalling import Recollection
from dinx.meaning.themes import files_to_change
from dinx.query.files import Files


def into_archive(verb: Phrase, bearings: Bearings) -> Action | None:
    """None leaves the verb as it was."""
    archive = _take_archive(verb, "place", bearings) or _take_archive(verb, "goal", bearings)
    return AddMembers(files_to_change(verb, bearings), archive) if archive else None


def out_of_archive(verb: Phrase, bearings: Bearings) -> Action | None:
    """None leaves the verb as it was."""
    theme = verb.peek("theme")
    if theme is None:
        return None
    lying = next((filler for _, filler in theme.slots if filler.head == "exist"), None)
    archive = _take_archive(verb, "source", bearings) or _take_archive(theme, "in", bearings)
    if not archive and lying and (archive := _take_archive(lying, "place", bearings)):
        theme.take_if("which", "exist")
    if not archive:
        return None
    members = Recollection(verb, verb.need("theme"), bearings).files
    if verb.head == "delete":
        return DropMembers(archive, members)
    verb.manner("apart")
    verb.take("aspect")
    return TakeMembers(archive, members, read_goal(verb, bearings))


def _take_archive(holder: Phrase, role: str, bearings: Bearings) -> Files | None:
    said = holder.peek(role)
    said = said.peek("of") if said and said.head == "inside" else said
    if said is None or said.sort not in ("name", "file"):
        return None
    files = said.attempt(lambda copy: read_files(copy, bearings))
    found = files and bearings.find(files)
    if not (found and found.entries and all(is_archive(entry.name) for entry in found.entries)):
        return None
    holder.need(role).whole()
    return files
