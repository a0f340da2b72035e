"""The entries that one name, path, glob or kind stands for."""

import re
from dataclasses import replace
from pathlib import Path

from dinx.choosing.names import follow_path, is_glob, is_path, match_name, suffix_of
from dinx.choosing.patterns import SPELLED_HEADS, Pattern, literal, pattern
from dinx.choosing.search import candidates, ordered, passing, search
from dinx.choosing.selection import Choice, Condition, Selection
from dinx.choosing.standard_places import user_folder
from dinx.choosing.textual import as_in_names, globbed, in_name, of_kind, with_extensions
from dinx.files.disk.entries import Entry
from dinx.phrase import Phrase, Senseless
from dinx.problems import Question
from dinx.questions import Missing, NotFound, WhichOne
from dinx.scene import Scene
from dinx.wording import tr
from skope.loanwords import sound_matches

_ELSEWHERE_DOUBT = 0.5
_PARTIAL_NAME_DOUBT = 1.0
_NO_SUCH_NAME_DOUBT = 0.4


def named_entries(name: Phrase, scene: Scene, selection: Selection) -> Choice:
    if name.head == "suffixed":
        selection.conditions.append(of_kind(name.need("name")))
        return _all_that_fit(selection, scene)
    if stem := name.head in ("dotted", "kind") and (name.take("stem") or name.take("name")):
        # 앱 로그, 메인 점 파이: a name, then the kind that picks among the files with that stem.
        selection.conditions.append(of_kind(name.take("extension") or name))
        selection.noun = "file"
        if (
            stem.head == "kind"
            and name.head == "kind"
            and set(stem.value.split(",")) & set(name.value.split(","))
        ):
            # 파이썬 스크립트
            return named_entries(stem, scene, selection)
        return _by_name(literal(stem), stem, scene, selection)
    if name.head not in (*SPELLED_HEADS, "dotted", "called"):
        raise Senseless(name)
    if (extension := name.peek("extension")) and extension.head == "guess":
        # 점 보러: what follows a spoken dot is an extension only if some file has it.
        selection.noun = "file"
        return _by_name(literal(name.need("extension")), extension, scene, selection)
    said = literal(name)
    if name.head == "kind" and not _means_a_name(name, scene, selection):
        selection.noun = "file"
        selection.conditions.append(_kind_or_word(name, scene, selection))
        return _all_that_fit(selection, scene)
    return _by_name(said, name, scene, selection)


def _all_that_fit(selection: Selection, scene: Scene) -> Choice:
    """wav 두 개 is all of them if there are two. If there are more, a change must be told which."""
    if selection.purpose == "change" and selection.limit and not selection.order:
        every = search(replace(selection, limit=None), scene)
        if len(every.entries) > selection.limit and selection.among is None:
            raise Missing("theme", tr("그중 어느 것인가요?", "Which of them?"))
    return search(selection, scene)


def _kind_or_word(kind: Phrase, scene: Scene, selection: Selection) -> Condition:
    """Where no file is of that kind, 백업 파일 may show those with the word in their names."""
    by_extension = of_kind(kind)
    if selection.purpose == "change" or kind.word.isascii():
        return by_extension
    pool = candidates(selection, scene, hidden=False)
    if any(by_extension.test(entry, False) for entry in pool):
        return by_extension
    by_word = in_name(as_in_names(pattern(kind), scene))
    return by_word if any(by_word.test(entry, False) for entry in pool) else by_extension


def _means_a_name(kind: Phrase, scene: Scene, selection: Selection) -> bool:
    """사진 is a folder's name in 사진 폴더, and wherever it stands alone and something has it."""
    if selection.noun == "folder":
        return True
    if (
        selection.everything
        or selection.purpose == "find"
        or selection.is_described
        or kind.peek("plural")
    ):
        return False
    pool = candidates(selection, scene, hidden=False)
    matches, by_extension = match_name(kind.word, pool), of_kind(kind)
    if (
        selection.purpose == "change"
        and any(entry.is_folder for entry in matches)
        and not match_name(kind.word, matches, by_sound=False)
        and any(by_extension.test(entry, False) for entry in pool)
    ):
        # 로그 only sounds like `logs`, and there are log files beside it.
        either = f"'{kind.word} 폴더'", f"'{kind.word} 파일'"
        raise Question(tr("{}인가요, {}인가요?", "{} or {}?").format(*either))
    return bool(matches)


def _by_name(said: str, name: Phrase, scene: Scene, selection: Selection) -> Choice:
    if not said or "\0" in said:
        raise Senseless(name)
    folder = selection.folders[0] if selection.folders else scene.cwd
    if said in scene.answers:
        matches = [entry for entry in [scene.draft.entry(scene.answers[said])] if entry]
    elif is_path(said):
        matches = [e for e in follow_path(said, folder, scene) if _is_a(e, said, selection, scene)]
        if not matches and (held := _held_by(follow_path(said, folder, scene), scene, selection)):
            return held
    else:
        pool = candidates(
            selection, scene, hidden=not selection.deep or said[0] == "." or selection.hidden
        )
        matches = match_name(said, pool)
        if not matches and (described := _as_description(said, pool, scene, selection)):
            return described
        matches = matches or _elsewhere(said, name, scene, selection)
    if not matches:
        folders = match_name(said, candidates(replace(selection, noun="folder"), scene, False))
        held = _held_by(folders, scene, selection)
        return held or _by_part_of_name(said, name, scene, selection, folder)
    is_described = selection.noun == "any" and (selection.is_described or selection.vague)
    if is_described and not (is_glob(said) or said.isascii()) and all(e.is_folder for e in matches):
        # 어제 받은 사진 are pictures, even if the folder 사진 happens to fit.
        raise Senseless(name)
    matches = passing(selection, matches) or _among_passing(said, selection, scene)
    several = is_glob(said) or selection.everything or name.peek("plural")
    if len(matches) > 1 and not several and selection.purpose not in ("find", "ask"):
        raise WhichOne(said, [entry.path for entry in matches], scene.cwd)
    if selection.limit not in (None, len(matches)) or selection.position is not None:
        raise Senseless(name)
    entries = ordered(matches, selection.order, scene)
    if selection.extreme or selection.vague:
        entries = entries[:1]
    return Choice(entries, f"ls -d {scene.words(e.location for e in entries)}", not is_glob(said))


def _held_by(folders: list[Entry], scene: Scene, selection: Selection) -> Choice | None:
    """docs 파일 보여 줘, where docs is a folder, is about the files in it."""
    if selection.noun != "file" or selection.purpose == "change" or len(folders) != 1:
        return None
    scene.doubt += _ELSEWHERE_DOUBT
    lists_all = selection.purpose == "show" and not selection.is_described
    inside = replace(selection, folders=[folders[0].path], noun="any" if lists_all else "file")
    return search(inside, scene)


def _among_passing(said: str, selection: Selection, scene: Scene) -> list[Entry]:
    """The best match failed the description, which a lesser one may fit: backup, but a script."""
    return match_name(said, passing(selection, candidates(selection, scene, selection.hidden)))


def _is_a(entry: Entry, said: str, selection: Selection, scene: Scene) -> bool:
    if selection.noun == "folder" or said.endswith("/"):
        return scene.is_folder(entry.path)
    return selection.noun != "file" or not entry.is_folder


def _as_description(
    said: str, pool: list[Entry], scene: Scene, selection: Selection
) -> Choice | None:
    """No file has this name, but it may be a glob or an extension."""
    if is_glob(said):
        selection.hidden |= said[0] == "."
        selection.conditions.append(globbed(said))
    elif re.fullmatch(r"(\.\w{1,8}){1,2}", said) and selection.noun != "folder":
        selection.conditions.append(with_extensions([said[1:]]))
    elif selection.noun == "file" or (selection.noun == "any" and said.isascii()):
        present = {suffix_of(entry.name)[1:].lower() for entry in pool} - {""}
        sounding = [extension for extension, _ in sound_matches(said, present)]
        if not (meant := [said.lower()] if said.lower() in present else sounding[:1]):
            return None
        selection.conditions.append(with_extensions(meant))
    else:
        return None
    return _all_that_fit(selection, scene)


def _elsewhere(said: str, name: Phrase, scene: Scene, selection: Selection) -> list[Entry]:
    """A name that is not in the folder may be one just listed, or one of the desktop's folders."""
    if selection.folders or selection.among is not None:
        return []
    known = [str(user_folder(name.value))] if name.head == "user-folder" else scene.memory.focus
    pool = candidates(Selection("read", selection.noun, among=known), scene, hidden=True)
    matches = pool if name.head == "user-folder" else match_name(said, pool)
    scene.doubt += _ELSEWHERE_DOUBT * bool(matches)
    return matches


def _by_part_of_name(
    said: str, name: Phrase, scene: Scene, selection: Selection, folder: Path
) -> Choice:
    """A search also finds longer names. Anything else asks."""
    is_a_syllable = name.head == "guess" and len(said) == 1
    if selection.purpose in ("find", "ask") and not is_path(said) and not is_a_syllable:
        selection.conditions.append(in_name(Pattern(re.escape(said), (said,))))
        choice = search(selection, scene)
        # Hangul that names nothing is more often a word that DINX does not know.
        if choice.entries or name.head != "guess":
            scene.doubt += _PARTIAL_NAME_DOUBT + _NO_SUCH_NAME_DOUBT * (not choice.entries)
            return choice
    raise NotFound(said, folder, selection.noun)
