"""압축하다 and 풀다."""

from dataclasses import replace

from dinx.actions.action import Action
from dinx.actions.members import AddMembers, TakeMembers
from dinx.actions.pack import Pack
from dinx.actions.unpack import Unpack
from dinx.declines import Senseless
from dinx.filenames import stem_of
from dinx.files.plan.packing import is_archive
from dinx.meaning.archives import into_archive, out_of_archive
from dinx.meaning.bearings import Bearings
from dinx.meaning.goals import read_goal
from dinx.meaning.patterns import extension_of
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.themes import files_to_change
from dinx.query.files import AtPaths, FileQuery, Files

_COMPRESSORS = {
    "gzip": "gz",
    "bz2": "tar.bz2",
    "bzip2": "tar.bz2",
    "xz": "tar.xz",
}


@reads("pack", Pack)
def pack(verb: Phrase, bearings: Bearings) -> Action:
    verb.manner("together")
    if name := verb.take("name"):
        verb.put("goal", Phrase.implied("called", name=name))
    if (aspect := verb.take("aspect")) and (owner := aspect.take("of")):
        verb.put("theme", owner)
    extension, goal = _format(verb), read_goal(verb, bearings)
    is_whole = (theme := verb.peek("theme")) and theme.sort == "place" and theme.peek("whole")
    files = files_to_change(verb, bearings)
    if is_whole and isinstance(files, FileQuery):
        files = replace(files, hidden=True)
    return Pack(files, goal, extension, verb.value == "make")


@reads("unpack", Unpack)
def unpack(verb: Phrase, bearings: Bearings) -> Action:
    if members := out_of_archive(verb, bearings):
        return members
    aspect = verb.take("aspect")
    if aspect and (owner := aspect.take("of")):
        verb.put("theme", owner)
    elif aspect and not (verb.peek("theme") or bearings.before) and bearings.discourse.focus:
        verb.put("theme", Phrase.implied("pronoun"))
    there = verb.peek("source") or verb.peek("among")
    if bearings.before == "files" and there and there.said.startswith("거기"):
        # 옮긴 다음 거기서 풀어
        verb.take("source") or verb.take("among")
        verb.put("place", Phrase.implied("there", "place"))
    goal = read_goal(verb, bearings)
    return Unpack(_archives_among(files_to_change(verb, bearings), bearings), goal)


def _archives_among(files: Files, bearings: Bearings) -> Files:
    """Of the files that some words fit, only an archive can be meant."""
    found = bearings.find(files, "show") if isinstance(files, FileQuery) and files.name else None
    archives = [entry.path for entry in found.entries if is_archive(entry.name)] if found else []
    if found and len(archives) == 1 < len(found.entries) and not found.is_elsewhere:
        return AtPaths(files.said, tuple(archives))
    return files


@reads("add-members", AddMembers)
def add_members(verb: Phrase, bearings: Bearings) -> Action:
    if (action := into_archive(verb, bearings)) is None:
        raise Senseless(verb)
    return action


@reads("take-members", TakeMembers)
def take_members(verb: Phrase, bearings: Bearings) -> Action:
    if (action := out_of_archive(verb, bearings)) is None:
        raise Senseless(verb)
    return action


def _format(verb: Phrase) -> str:
    """zip으로, tar.gz 파일로: a goal that names only the format."""
    role = "format" if verb.peek("format") else "goal"
    if (goal := verb.peek(role)) is not None:
        name = (goal.peek("name") or goal) if goal.head in ("file", "suffixed") else goal
        # zip 하나로
        has_only_a_count = all(own == "limit" and f.value == "1" for own, f in name.slots)
        if (
            name.head == "kind" or (name.head == "name" and name.word.isascii())
        ) and has_only_a_count:
            said = extension_of(name).lower()
            if _is_format(extension := _COMPRESSORS.get(said, said)):
                verb.need(role).whole()
                return extension
    return ""


def _is_format(extension: str) -> bool:
    """tar.gz is one, and a.zip is a name."""
    name = f"archive.{extension.lower()}"
    return extension == "gz" or (stem_of(name) == "archive" and is_archive(name))
