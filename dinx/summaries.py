"""How files are named in the one sentence that says what will happen."""

import os
from collections.abc import Sequence
from pathlib import Path

from dinx.filenames import near
from dinx.files.printable import printable
from dinx.wording import tr

_MOST_NAMED = 3
_UNITS = ("B", "KB", "MB", "GB", "TB")


def short_name(path: str | Path, cwd: Path) -> str:
    """From the working folder if it lies below that, and else from the home."""
    name, home = near(path, cwd), os.path.expanduser("~")
    is_at_home = home != "/" and f"{name}/".startswith(f"{home}/")
    return printable(f"~{name.removeprefix(home)}" if is_at_home else name)


def named(paths: Sequence[str | Path], cwd: Path) -> str:
    """`a.txt, b.txt`, or `a.txt 등 12개`."""
    names = [short_name(path, cwd) for path in paths[:_MOST_NAMED]]
    if len(paths) <= _MOST_NAMED:
        return ", ".join(names)
    return tr(f"{names[0]} 등 {len(paths):,}개", f"{names[0]} and {len(paths) - 1:,} more")


def folder_name(folder: Path, cwd: Path) -> str:
    if folder == cwd:
        return tr("현재 폴더", "this folder")
    name = short_name(folder, cwd)
    return tr(f"{name} 폴더", name)


def human_size(size: float) -> str:
    for unit in _UNITS:
        if size < 1024 or unit == _UNITS[-1]:
            break
        size /= 1024
    return f"{size:.0f} {unit}" if unit == "B" else f"{size:.1f} {unit}"
