"""Names and contents as text that is safe to show."""

import os
import re

# Controls other than tab, line separators, bidirectional overrides and lone surrogates.
_UNSAFE = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_NAMED = {"\n": "\\n", "\r": "\\r"}
_RAW_BYTES = range(0xDC80, 0xDD00)


def printable(text: str) -> str:
    """One name or one line, with all that a terminal or JSON could trip on written as an escape.

    A newline becomes `\\n`, and a byte that is not UTF-8 becomes `\\xff`. Tabs stay. Brackets stay
    too, so hand the result to rich as `Text` and not as markup.
    """
    return _UNSAFE.sub(_escape, text)


def _escape(match: re.Match[str]) -> str:
    code = ord(match[0])
    if code < 0x80 or code in _RAW_BYTES:
        return _NAMED.get(match[0], f"\\x{code & 0xFF:02x}")
    return f"\\u{code:04x}"


def quoted(path: str | os.PathLike[str]) -> str:
    """The last part of a path, as a message names it."""
    return f"'{printable(os.path.basename(path) or os.fspath(path))}'"


def shortened(name: str, most_bytes: int) -> str:
    """The name cut, between characters, to leave room for a suffix."""
    while len(os.fsencode(name)) > most_bytes:
        name = name[:-1]
    return name


def is_within(path: str, folder: str) -> bool:
    """Whether the path is the folder or lies below it. Both must be normalised."""
    return path == folder or path.startswith(folder.rstrip("/") + "/")


def split(path: str) -> tuple[str, str]:
    """`os.path.split` for a normalised absolute path, at a fraction of its cost."""
    folder, _, name = path.rpartition("/")
    return folder or "/", name


def join(folder: str, name: str) -> str:
    return f"/{name}" if folder == "/" else f"{folder}/{name}"
