"""Pack files into a zip or tar archive."""

import os
from pathlib import Path

from dinx.actions.transfer import clearing, outermost, replaced
from dinx.choosing.chooser import theme_of
from dinx.choosing.names import stem_of
from dinx.choosing.new_names import Destination, destination
from dinx.choosing.patterns import extension_of
from dinx.files.plan.packing import is_archive
from dinx.files.plan.steps import Pack
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr

_COMPRESSORS = {
    "gz": "tar.gz",
    "gzip": "tar.gz",
    "bz2": "tar.bz2",
    "bzip2": "tar.bz2",
    "xz": "tar.xz",
}


def plan(verb: Phrase, scene: Scene) -> Result:
    verb.manner("together")
    if (aspect := verb.take("aspect")) and (owner := aspect.take("of")):
        verb.put("theme", owner)
    extension = _format(verb)
    to = destination(verb, scene) or Destination(scene.cwd)
    if verb.value == "make" and not (extension or is_archive(to.name)):
        raise Senseless(verb)
    choice = theme_of(verb, scene, "change", tr("무엇을 압축할까요?", "Pack which files?"))
    sources = outermost(choice)
    name = to.name.rstrip("/")
    if not name and len(sources) > 1:
        raise Missing(
            "goal", tr("압축 파일의 이름을 무엇으로 할까요?", "What shall the archive be called?")
        )
    if not name:
        name = sources[0].name if scene.is_folder(sources[0]) else stem_of(sources[0].name)
    has_suffix = is_archive(name) or (to.name and "." in name)
    archive = to.folder / (name if has_suffix else f"{name}.{extension or 'zip'}")
    sources = [source for source in sources if choice.named or source != archive]
    base = Path(os.path.commonpath([source.parent for source in sources or [archive]]))
    room = clearing([archive] if archive not in sources else [], scene)
    command = scene.change([*room, Pack(tuple(sources), base, archive)])
    scene.remember(focus=[str(archive)], made=[str(archive)], originals=choice.paths)
    what, where = named(sources, scene.cwd), named([archive], scene.cwd)
    summary = tr(
        f"{attach(what, '을')} {attach(where, '으로')} 압축합니다.", f"Pack {what} into {where}."
    )
    return Result(summary + replaced(room), command, [str(archive)])


def _format(verb: Phrase) -> str:
    """zip으로, tar.gz 파일로: a goal that names only the format."""
    if (goal := verb.peek("goal")) is not None:
        name = (goal.peek("name") or goal) if goal.head in ("file", "suffixed") else goal
        if name.head in ("kind", "name") and not name.slots:
            said = extension_of(name).lower()
            if _is_format(extension := _COMPRESSORS.get(said, said)):
                verb.need("goal").whole()
                return extension
    return ""


def _is_format(extension: str) -> bool:
    """tar.gz is one, and a.zip is a name."""
    name = f"archive.{extension.lower()}"
    return stem_of(name) == "archive" and is_archive(name)
