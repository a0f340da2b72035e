"""Facts about files: details, sizes, permissions, owners, dates and the tree."""

import grp
import pwd
import stat
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path

from dinx.choosing.search import ordered, total_size
from dinx.choosing.selection import Choice
from dinx.files.disk.entries import Entry
from dinx.questions import near
from dinx.scene import Result, Scene
from dinx.summaries import human_size
from dinx.wording import tr


def _name_of(lookup: Callable[[int], tuple[object, ...]], number: int) -> str:
    try:
        return str(lookup(number)[0])
    except KeyError:
        return str(number)


def _modified(entry: Entry) -> str:
    try:
        return f"{datetime.fromtimestamp(entry.modified):%Y-%m-%d %H:%M}"
    except (ValueError, OverflowError, OSError):
        return "?"


def _details(entry: Entry) -> str:
    owner, group = _name_of(pwd.getpwuid, entry.uid), _name_of(grp.getgrgid, entry.gid)
    return (
        f"{stat.filemode(entry.status.st_mode)} {owner} {group} {entry.size:>10} {_modified(entry)}"
    )


def _type(entry: Entry) -> str:
    if entry.is_folder or entry.is_link:
        return tr("폴더", "folder") if entry.is_folder else tr("링크", "link")
    import mimetypes

    return mimetypes.guess_type(entry.name)[0] or tr("파일", "file")


FACTS: dict[str, tuple[Callable[[Entry], str], str]] = {
    "details": (_details, "ls -ld"),
    "mode": (lambda e: f"{stat.filemode(e.status.st_mode)} {e.mode:03o}", "stat -c '%A %a %n'"),
    "owner": (lambda entry: _name_of(pwd.getpwuid, entry.uid), "stat -c '%U %n'"),
    "timestamp": (_modified, "stat -c '%y %n'"),
    "file-type": (_type, "file --mime-type"),
}


def fact(name: str, choice: Choice, scene: Scene) -> Result:
    describe, program = FACTS[name]

    def lines() -> Iterator[str]:
        return (f"{describe(e)}  {near(e.location, scene.cwd)}" for e in choice.entries)

    scene.remember(focus=choice.paths)
    summary = tr(f"{len(choice.entries):,}개의 정보입니다.", f"Details of {len(choice.entries):,}.")
    return Result(summary, _on_each(program, choice, scene), choice.paths, lines)


def _on_each(program: str, choice: Choice, scene: Scene) -> str:
    if program == "ls -ld" and not choice.named and choice.command.split()[0] == "ls":
        return choice.command.replace("ls", "ls -l", 1)
    return f"{program} {scene.words(choice.paths)}"


def sizes(choice: Choice, scene: Scene) -> Result:
    def lines() -> Iterator[str]:
        measured = [(total_size(e, scene), near(e.location, scene.cwd)) for e in choice.entries]
        if len(measured) != 1:
            measured.append((sum(size for size, _ in measured), tr("합계", "total")))
        return (f"{size:>14,} B {human_size(size):>10}  {name}" for size, name in measured)

    scene.remember(focus=choice.paths)
    return Result(
        tr("크기입니다.", "Sizes."), _on_each("du -sbc", choice, scene), choice.paths, lines
    )


def tree(folders: list[Path], hidden: bool, depth: int | None, scene: Scene) -> Result:
    def branches(folder: Path) -> Iterator[str]:
        pending = [("", last_first(folder), 1)]
        while pending:
            indent, children, level = pending[-1]
            if not children:
                pending.pop()
                continue
            entry = children.pop()
            yield f"{indent}{'├── ' if children else '└── '}{entry.name}{'/' * entry.is_folder}"
            if entry.is_folder and level != depth:
                deeper = indent + ("│   " if children else "    ")
                pending.append((deeper, last_first(entry.path), level + 1))

    def last_first(folder: Path) -> list[Entry]:
        return ordered(by_parent.get(str(folder), []), None, scene)[::-1]

    def lines() -> Iterator[str]:
        for folder in folders:
            yield near(folder, scene.cwd)
            yield from branches(folder)

    by_parent: dict[str, list[Entry]] = {}
    found = [entry for folder in folders for entry in scene.entries(folder, hidden, depth)]
    for entry in found:
        by_parent.setdefault(entry.location.rpartition("/")[0] or "/", []).append(entry)
    flags = " -a" * hidden + (f" -L {depth}" if depth else "")
    paths = sorted(entry.location for entry in found)
    return Result(
        tr("폴더 구조입니다.", "The tree."), f"tree{flags} {scene.words(folders)}", paths, lines
    )
