"""The parts of a file's name, and the paths and globs that people type."""

import os
import re
import unicodedata
from fnmatch import fnmatchcase
from pathlib import Path

PASSED_OVER = frozenset(
    {"node_modules", "__pycache__", "venv", "site-packages", "snap", "__MACOSX"}
)
"""Folders that programs fill. A search that nobody asked for does not enter them."""

_LAST_NUMBERS = re.compile(r"(?<=[0-9])(\.[0-9]+)+$")
_ARCHIVE_SUFFIX = re.compile(r"\.tar(\.\w+)$")


def nfc(text: str) -> str:
    """Hangul in whole syllables. Names that come from a Mac have it in separate letters."""
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def stem_of(name: str) -> str:
    """
    >>> [stem_of(name) for name in ("보고서.hwp", "backup.tar.gz", ".bashrc")]
    ['보고서', 'backup', '.bashrc']
    """
    plain = _ARCHIVE_SUFFIX.sub(r"\1", name) if ".tar." in name else name
    return plain.rpartition(".")[0] or name


def suffix_of(name: str) -> str:
    return name[len(stem_of(name)) :]


def has_an_extension(name: str) -> bool:
    """The last number of a version or a date is none.

    >>> [has_an_extension(name) for name in ("a.7z", "app.log.1", ".env", "보고서 v1.2")]
    [True, True, True, False]
    """
    return "." in _LAST_NUMBERS.sub("", name)


def is_glob(said: str) -> bool:
    return any(mark in said for mark in "*?[")


def fits_glob(name: str, glob: str) -> bool:
    """As in the shell, only a glob that starts with a dot fits a hidden name."""
    return (name[0] != "." or glob[0] == ".") and fnmatchcase(nfc(name), glob)


def is_path(said: str) -> bool:
    return "/" in said or said in (".", "..", "~")


def spelled_path(said: str, folder: Path) -> Path:
    """Where a typed path leads from a folder, whether or not anything is there."""
    expanded = os.path.expanduser(said) if said == "~" or said.startswith("~/") else said
    return Path(os.path.normpath(folder / expanded))


def near(path: Path | str, cwd: Path) -> str:
    """The path from the working folder if it lies below it, and else in full."""
    location, prefix = str(path), str(cwd).rstrip("/") + "/"
    return "." if location == str(cwd) else location.removeprefix(prefix)
