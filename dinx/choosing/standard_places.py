"""Folders that have a word rather than a name: 여기, 거기, 상위 폴더, 홈."""

from pathlib import Path

import platformdirs

from dinx.choosing.amounts import count
from dinx.choosing.names import match_name
from dinx.phrase import Phrase, Senseless
from dinx.problems import Question, Refusal
from dinx.questions import Missing, NotFound, WhichOne
from dinx.scene import Scene
from dinx.wording import tr

_PROJECT_MARKERS = (".git", "pyproject.toml", "package.json", "Cargo.toml", "Makefile", "README.md")


def standard_place(phrase: Phrase, scene: Scene, start: Path) -> Path:
    match phrase.head:
        case "here":
            return scene.cwd
        case "home":
            return Path.home()
        case "root" if not phrase.peek("of"):
            return Path("/")
        case "project":
            return _project(phrase, scene)
        case "root" if phrase.take_if("of", "project"):
            return _project_root(phrase, scene)
        case "parent":
            levels = count(given) if (given := phrase.take("levels")) else 1
            return [start, *start.parents][min(levels, len(start.parents))]
        case "previous":
            if scene.memory.previous_folder is None:
                raise Question(
                    tr("아직 폴더를 옮긴 적이 없습니다.", "You have not changed folder yet.")
                )
            return scene.memory.previous_folder
        case "there":
            is_here = phrase.take_if("of", "that", "this")
            phrase.take_if("of", "that")
            return scene.cwd if is_here else _there(scene)
        case "taught-place":
            if not scene.is_folder(folder := Path(phrase.value)):
                raise NotFound(folder.name, folder.parent, "folder")
            return folder
        case "trash":
            raise Refusal(
                tr(
                    "휴지통은 직접 다루지 않습니다. 지운 파일은 '취소해 줘'로 되살릴 수 있습니다.",
                    "DINX leaves the trash to the desktop. '취소해 줘' restores a deleted file.",
                )
            )
    raise Senseless(phrase)


def user_folder(key: str) -> Path:
    """The desktop's folder for `downloads`, `documents` and the like."""
    return Path(getattr(platformdirs, f"user_{key}_dir")())


def _there(scene: Scene) -> Path:
    focus = scene.memory.focus
    if len(focus) == 1 and scene.is_folder(Path(focus[0])):
        return Path(focus[0])
    if scene.memory.place is None:
        raise Missing("goal", tr("어느 폴더인가요?", "Which folder?"))
    return scene.memory.place


def _project(phrase: Phrase, scene: Scene) -> Path:
    """A folder here that is called 프로젝트, or sounds so, comes before the project around it."""
    if phrase.text in scene.answers:
        return scene.answers[phrase.text]
    folders = [entry for entry in scene.entries(scene.cwd) if entry.is_folder]
    if len(called := match_name(phrase.word, folders)) > 1:
        raise WhichOne(phrase.text, [entry.path for entry in called], scene.cwd)
    return called[0].path if called else _project_root(phrase, scene)


def _project_root(phrase: Phrase, scene: Scene) -> Path:
    for marker in _PROJECT_MARKERS:
        for folder in (scene.cwd, *scene.cwd.parents):
            if folder == Path.home():
                break
            if scene.draft.entry(folder / marker):
                return folder
    raise Senseless(phrase)
