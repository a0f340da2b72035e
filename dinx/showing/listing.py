"""Lists of files, and their contents."""

from collections.abc import Iterator
from pathlib import Path

from dinx.choosing.chooser import choose, setting
from dinx.choosing.orders import file_order
from dinx.choosing.search import search
from dinx.choosing.selection import Choice, Purpose, Selection
from dinx.files.plan.packing import format_of, is_archive
from dinx.formats.text import is_text
from dinx.phrase import Phrase, Senseless
from dinx.questions import near
from dinx.scene import Result, Scene
from dinx.showing.source import text_of_files
from dinx.wording import tr

_PLACES_SAMPLED = 100


def shown_files(verb: Phrase, theme: Phrase | None, scene: Scene, purpose: Purpose) -> Choice:
    """The files that a showing verb is about, in the order that it asks for."""
    return choose_shown(theme, scene, arranged(verb, theme, scene, purpose))


def arranged(verb: Phrase, theme: Phrase | None, scene: Scene, purpose: Purpose) -> Selection:
    selection = setting(verb, theme, scene, purpose)
    selection.order = file_order(verb.take_all("order"), verb.manner("reverse")) or selection.order
    return selection


def choose_shown(theme: Phrase | None, scene: Scene, selection: Selection) -> Choice:
    if theme is None and (carried := scene.carried) and carried.paths:
        selection.among = carried.paths
        if carried.is_listing:
            scene.take_carried()
    return choose(theme or Phrase.implied("everything"), scene, selection)


def inside(choice: Choice, selection: Selection, scene: Scene) -> Choice:
    """What named folders hold, or else the choice itself."""
    folders = [e.path for e in choice.entries if choice.named and scene.is_folder(e.path)]
    if not (folders and len(folders) == len(choice.entries)):
        return choice
    scene.remember(place=folders[-1])
    scene.singled_out = False
    within = selection.copy()
    within.folders, within.among = folders, None
    return search(within, scene)


def listed(choice: Choice, scene: Scene) -> Result:
    paths = choice.paths
    scene.remember(focus=paths)
    # 거기 is now the one folder that was found, or the one where all the files are.
    places = {e.path if e.is_folder else e.path.parent for e in choice.entries[:_PLACES_SAMPLED]}
    if scene.singled_out and len(places) == 1 and places != {scene.cwd}:
        scene.remember(place=places.pop())
    summary = (
        tr(f"{len(paths):,}개가 있습니다.", f"Found {len(paths):,}.")
        if paths
        else tr("해당하는 것이 없습니다.", "There are none.")
    )
    return Result(summary, choice.command, paths, lambda: (near(p, scene.cwd) for p in paths), True)


def contents(choice: Choice, phrase: Phrase, scene: Scene) -> Result:
    files = [e.location for e in choice.entries if choice.named or is_text(scene.draft, e.path)]
    if not files or any(scene.is_folder(Path(file)) for file in files):
        raise Senseless(phrase)
    scene.remember(focus=files)
    if len(files) == 1 and is_archive(files[0]):
        return _archive_contents(Path(files[0]), scene)
    text = text_of_files(files, scene)
    return text.result(tr(f"{text.label}의 내용입니다.", f"The contents of {text.label}."))


def _archive_contents(archive: Path, scene: Scene) -> Result:
    def lines() -> Iterator[str]:
        from dinx.files.disk.archives import list_archive

        return (member.name for member in list_archive(scene.draft, archive))

    program = "unzip -Z1" if format_of(archive) == "zip" else "tar -tf"
    summary = tr("압축 파일에 든 것입니다.", "What the archive holds.")
    return Result(summary, f"{program} {scene.words([archive])}", [str(archive)], lines)
