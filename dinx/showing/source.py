"""Where lines of text come from: files that a clause names, or the clause before it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.choosing.chooser import choose, places
from dinx.choosing.patterns import nfc
from dinx.choosing.selection import Selection
from dinx.formats.text import is_text, read_lines
from dinx.phrase import Phrase, Senseless
from dinx.problems import Problem
from dinx.questions import Missing, NoneFit
from dinx.scene import Lines, Result, Scene
from dinx.summaries import named
from dinx.wording import tr


@dataclass(frozen=True)
class Text:
    """Lines on their way through a pipeline. `files` is empty once they have been filtered."""

    lines: Lines
    label: str
    command: str
    operands: str = ""
    files: Sequence[str] = ()
    origin: Sequence[str] = ()
    is_sorted: bool = False
    """Whether equal lines are known to stand together."""

    def through(self, command: str, lines: Lines, is_sorted: bool = False) -> "Text":
        joined = f"{command} {self.operands}" if self.files else f"{self.command} | {command}"
        return replace(self, lines=lines, command=joined, files=(), is_sorted=is_sorted)

    def result(self, summary: str) -> Result:
        return Result(summary, self.command, self.origin, self.lines, is_sorted=self.is_sorted)


def excerpt(text: Text, summary: str, scene: Scene) -> Result:
    """Lines that a later 몇 줄이야 or 그중에서 can be about."""
    scene.remember(focus=text.origin)
    # A search through many files does not single them out for the next verb.
    scene.singled_out = False
    return replace(text.result(summary), is_excerpt=True)


def is_files(phrase: Phrase | None, scene: Scene) -> bool:
    """Whether a source is files to read, rather than a folder to look in."""
    if phrase is None or phrase.sort not in ("name", "file"):
        return False
    doubt = scene.doubt
    try:
        return not any(e.is_folder for e in choose(phrase.copy(), scene, Selection("read")).entries)
    except Problem:
        return False
    finally:
        scene.doubt = doubt


def text_of_files(files: Sequence[str], scene: Scene) -> Text:
    def lines() -> Iterator[str]:
        for file in files:
            yield from map(nfc, read_lines(scene.draft, Path(file)))

    operands = scene.words(files)
    return Text(lines, named(files, scene.cwd), f"cat {operands}", operands, files, files)


def text_files(phrase: Phrase, scene: Scene, around: Selection, searching: bool) -> list[str]:
    """A search takes a folder for the text files below it. A description leaves out binary ones."""
    choice = choose(phrase, scene, around, which_file())
    files = []
    for entry in choice.entries:
        if not scene.is_folder(entry.path):
            files += [entry.location] if choice.named or is_text(scene.draft, entry.path) else []
        elif choice.named and not searching:
            raise Senseless(phrase)
        elif choice.named:
            files += text_files_below(entry.path, scene)
    if not files:
        raise NoneFit(phrase.text)
    return files


def text_files_below(folder: Path, scene: Scene) -> list[str]:
    below = scene.entries(folder, hidden=False, depth=None)
    return sorted(e.location for e in below if e.is_file and is_text(scene.draft, e.path))


def which_file() -> str:
    return tr("어느 파일에서 볼까요?", "In which file?")


def text_source(verb: Phrase, part: Phrase | None, scene: Scene, anywhere: bool = False) -> Text:
    """The text that `part` is a part of. With `anywhere`, no file named means all below here."""
    owner = part.take("of") if part else None
    if owner is None and part and (edge := part.peek("edge")):
        owner = edge.take("of")
    if owner is None and (theme := verb.peek("theme")) and theme is not part:
        owner = verb.take("theme")
    if owner and owner.head == "content":
        owner = owner.take("of")
    around = Selection("read")
    if owner and verb.peek("source"):
        around.folders = places(verb.need("source"), scene)
    if owner := owner or verb.take("source"):
        # 파이썬 파일에서 찾아 looks below the folder, as 파이썬 파일을 찾아 does.
        name = owner.peek("name")
        is_described = owner.head == "file" and (name is None or name.head == "kind")
        searches = verb.head == "search" or verb.value == "find"
        looks_below = searches and is_described and not owner.holds("here")
        around.deep = verb.manner("deep") or bool(looks_below)
        return text_of_files(text_files(owner, scene, around, anywhere), scene)
    if carried := scene.carried:
        if carried.lines or carried.is_listing:
            scene.take_carried()
        if carried.lines and not carried.is_listing:
            label = named(carried.paths, scene.cwd)
            text = Text(carried.lines, label, carried.command, origin=carried.paths)
            return replace(text, is_sorted=carried.is_sorted)
        if carried.paths:
            return text_of_files(carried.paths, scene)
    focus = scene.memory.focus
    if len(focus) == 1 and is_text(scene.draft, Path(focus[0])):
        return text_of_files(focus, scene)
    if not anywhere and scene.memory.is_topic and scene.just_shown() and focus:
        # 파이썬 파일 찾아 줘. 각각 몇 줄이야?
        found = text_files(Phrase.implied("pronoun", "file"), scene, around, searching=False)
        return text_of_files(found, scene)
    if anywhere and (files := text_files_below(scene.cwd, scene)):
        return replace(text_of_files(files, scene), operands="-r .")
    raise Missing("source", which_file())
