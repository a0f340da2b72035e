"""How files are named in the one sentence that says what will happen."""

from collections.abc import Sequence
from pathlib import Path

from dinx.filenames import near
from dinx.files.printable import printable
from dinx.wording import tr

_MOST_NAMED = 3
_UNITS = ("B", "KB", "MB", "GB", "TB")


def named(paths: Sequence[str | Path], cwd: Path) -> str:
    """`a.txt, b.txt`, or `a.txt 등 12개`."""
    names = [printable(near(path, cwd)) for path in paths[:_MOST_NAMED]]
    if len(paths) <= _MOST_NAMED:
        return ", ".join(names)
    return tr(f"{names[0]} 등 {len(paths):,}개", f"{names[0]} and {len(paths) - 1:,} more")


def folder_name(folder: Path, cwd: Path) -> str:
    if folder == cwd:
        return tr("현재 폴더", "this folder")
    name = printable(near(folder, cwd))
    return tr(f"{name} 폴더", name)


def human_size(size: float) -> str:
    for unit in _UNITS:
        if size < 1024 or unit == _UNITS[-1]:
            break
        size /= 1024
    return f"{size:.0f} {unit}" if unit == "B" else f"{size:.1f} {unit}"
