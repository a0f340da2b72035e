"""Names of files that do not exist yet, and where a copy, a move or a new file is to go."""

import os
from dataclasses import dataclass
from pathlib import Path

from dinx.choosing.amounts import count
from dinx.choosing.chooser import choose, place
from dinx.choosing.names import follow_path, is_glob, is_path, spelled_path, suffix_of
from dinx.choosing.patterns import SPELLED_HEADS, literal
from dinx.choosing.selection import Selection
from dinx.files.errors import MissingFolder
from dinx.files.plan.steps import MakeFolder
from dinx.files.printable import printable
from dinx.phrase import Phrase, Senseless
from dinx.problems import Question
from dinx.questions import Missing, NoneFit, NotFound
from dinx.scene import Scene
from dinx.wording import tr
from skope.hangul.letters import is_syllable

_PHRASE_AS_NAME_DOUBT = 2.5
_NOUNS = ("file", "folder", "link", "hard-link", "label")


def name_part(phrase: Phrase) -> Phrase | None:
    """The part of a noun phrase that spells a name: X in X 폴더, X라는 파일, 이름이 X인 폴더."""
    if phrase.head not in _NOUNS:
        return phrase
    for index, (role, filler) in enumerate(phrase.slots):
        if role == "which" and filler.head == "called":
            phrase.slots[index] = "", filler
            return filler
        if role == "which" and filler.head == "be" and filler.take_if("aspect", "label"):
            phrase.slots[index] = "", filler
            return filler.need("value")
    return phrase.take("name")


def new_name(name: Phrase, scene: Scene) -> str:
    text = literal(name)
    # 최종보고서 is not 보고서, so it must not be reported as taken.
    name.require_all_read()
    if name.head == "guess" and " " in text:
        # Any run of words can be guessed to be a name. Only Hangul and digits are believed.
        if not all(is_syllable(c) or c.isdecimal() for c in text.replace(" ", "")):
            raise Senseless(name)
        scene.doubt += _PHRASE_AS_NAME_DOUBT
    if not text.strip() or "\0" in text or (is_glob(text) and not _is_quoted(name)):
        shown = printable(text)
        raise Question(
            tr(f"'{shown}'은(는) 새 이름으로 쓸 수 없습니다.", f"'{shown}' cannot be a new name.")
        )
    words = (frame.word for frame in name.frame.walk() if frame.head in SPELLED_HEADS)
    scene.new_names += [word for word in words if text.startswith(word)][:1]
    return text


def _is_quoted(name: Phrase) -> bool:
    return any(frame.head == "quote" for frame in name.frame.walk())


def new_path(name: str, folder: Path, scene: Scene) -> Path:
    path = spelled_path(name, folder)
    parents = follow_path(str(path.parent), folder, scene) if is_path(name) else []
    return parents[0].path / path.name if len(parents) == 1 else path


def with_suffix_of(name: str, original: Path, scene: Scene) -> str:
    """보고서.hwp renamed to 최종 is 최종.hwp."""
    keeps = "." not in os.path.basename(name) and not scene.is_folder(original)
    return name + suffix_of(original.name) if keeps and not name.endswith("/") else name


def make_folders(folder: Path, scene: Scene) -> list[MakeFolder]:
    """The steps that make a folder and whichever of its parents are missing."""
    missing = [path for path in (folder, *folder.parents) if scene.draft.entry(path) is None]
    return [MakeFolder(path) for path in reversed(missing)]


@dataclass(frozen=True)
class Destination:
    """A folder, and perhaps a new name within it. The folder may not exist yet."""

    folder: Path
    name: str = ""
    may_be_folder: bool = False
    """The name has no extension, so it may be a folder that does not exist."""


def destination(verb: Phrase, scene: Scene) -> Destination | None:
    """Read a verb's 로 and 에 phrases. Where both name folders, 에 is where the files are now."""
    goal, at = verb.take("goal"), verb.take("place")
    for single in (verb.take("copies"), goal and goal.take("limit")):
        # 사본 하나, all.zip 하나로
        if single and count(single) != 1:
            raise Senseless(single)
    if goal is None:
        return _destination(at, scene, scene.cwd) if at else None
    if at is None:
        return _destination(goal, scene, scene.cwd)
    spare = goal.copy()
    try:
        folder = place(goal, scene)
    except (NotFound, Senseless):
        goal.slots = spare.slots
        return _destination(goal, scene, place(at, scene))
    if verb.peek("source"):
        raise Senseless(at)
    verb.put("source", at)
    return Destination(folder)


def _destination(goal: Phrase, scene: Scene, base: Path) -> Destination:
    spare = goal.copy()
    wants_new = goal.take_if("which", "new")
    if goal.head not in ("file", "called") and base == scene.cwd and not wants_new:
        try:
            return Destination(place(goal, scene))
        except NotFound as absent:
            if goal.head in ("inside", "below") or goal.frame.get("in"):
                raise MissingFolder(spelled_path(absent.said, absent.folder)) from None
        except NoneFit:
            # 보고서 점 집 is a new name, though something here has that stem.
            if goal.head != "dotted":
                raise
        except Missing as missing:
            raise Missing("goal", str(missing)) from None
        goal.slots = spare.slots
    if folder := goal.take("in"):
        base = place(folder, scene)
    if (name := name_part(goal)) is None:
        raise Missing("goal", tr("새 이름을 말해 주세요.", "Say the new name."))
    text = new_name(name, scene)
    if goal.head == "file" and goal.text.startswith(goal.word) and name.head == "guess":
        # In 보고서 파일 보관함으로, 파일 goes with the name before it.
        raise Senseless(goal)
    path = new_path(text, base, scene)
    if goal.head == "folder" or text.endswith("/"):
        if wants_new:
            scene.granted |= {"create"}
        return (
            Destination(path)
            if goal.head == "folder"
            else Destination(path.parent, path.name + "/", True)
        )
    unmarked = goal is name and "." not in path.name and name.head not in ("quote", "called")
    return Destination(path.parent, path.name, unmarked)


def file_to_write(phrase: Phrase, scene: Scene, folder: Path | None = None) -> Path:
    """An existing file that the phrase names, or else the new one that it spells."""
    phrase.take_if("which", "new")
    spare = phrase.copy()
    if phrase.head in SPELLED_HEADS and scene.is_folder((folder or scene.cwd) / phrase.word):
        # `backup` is that folder, and not backup.sh.
        raise Senseless(phrase)
    around = Selection("change", noun="file", folders=[folder] if folder else [])
    try:
        choice = choose(phrase, scene, around)
        if choice.named and len(choice.entries) == 1:
            return choice.entries[0].path
    except NotFound:
        if phrase.head in ("guess", "kind", "known"):
            raise
    phrase.slots = spare.slots
    if inside := phrase.take("in"):
        folder = place(inside, scene)
    if phrase.head == "folder" or (name := name_part(phrase)) is None:
        raise Senseless(phrase)
    return new_path(new_name(name, scene), folder or scene.cwd, scene)
