"""HWP 5, Hancom Office's binary format.

A file is a compound file with one deflated stream for each section. A stream is a flat list of
records, each with a tag and a level of nesting. Body, tables, text boxes, headers and footnotes all
keep their words in records of one tag. Word art, and words with a note above them or with their
letters overlaid, have records of their own.
"""

import re
import struct
import zlib
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from dinx.formats.documents.document import MOST_UNPACKED, Document, Part
from dinx.formats.documents.paragraphs import Paragraphs
from dinx.formats.unreadable import Unreadable, oversized

if TYPE_CHECKING:
    from olefile import OleFileIO

_SIGNATURE = b"HWP Document File"
_FLAGS_OFFSET = 36
_COMPRESSED = 1
# A password, the setting for distribution, DRM, and encryption by a certificate.
_LOCKS = 1 << 1 | 1 << 2 | 1 << 4 | 1 << 8 | 1 << 10
_TEXT, _CONTROL, _LIST_HEADER, _TABLE, _PICTURE, _WORD_ART = 67, 71, 72, 77, 85, 90
# The names of 덧말 and 글자 겹침, stored backwards, and the code that marks their place in a text.
_NOTED, _OVERLAID, _ORNAMENT = b"tudt", b"spct", 23
_WORD_ART_OFFSET = 32
_SIZE_FOLLOWS = 0xFFF
_ROW_OFFSET = 10
# These controls take up eight characters: the code, six of data, and the code again.
_LONG_CONTROLS = frozenset((*range(1, 10), 11, 12, *range(14, 24)))
_SPELLED_CONTROLS = {9: "\t", 10: "\n", 24: "-", 30: " ", 31: " "}
_UP_TO_CONTROL = re.compile(rb"(?:[^\x00-\x1f].|.[^\x00])*+", re.DOTALL)


@dataclass
class _OpenTable:
    level: int
    row: int = 0


def read_hwp(container: "OleFileIO[str]", path: Path) -> Document:
    header = container.openstream("FileHeader").read()
    if not header.startswith(_SIGNATURE):
        raise Unreadable(path, "damaged")
    (flags,) = struct.unpack_from("<I", header, _FLAGS_OFFSET)
    if flags & _LOCKS:
        raise Unreadable(path, "locked")
    sections = [name for name in container.listdir() if name[0] == "BodyText"]
    if not sections:
        raise Unreadable(path, "damaged")
    paragraphs, room, has_pictures = Paragraphs(), MOST_UNPACKED, False
    for name in sorted(sections, key=lambda name: int(name[1].removeprefix("Section"))):
        section = container.openstream(name).read()
        if flags & _COMPRESSED:
            section = _inflated(section, room, path)
        room -= len(section)
        has_pictures |= read_section(section, paragraphs)
    if has_pictures and not paragraphs.lines:
        raise Unreadable(path, "scanned")
    return Document([Part("body", "", paragraphs.lines)])


def _inflated(deflated: bytes, room: int, path: Path) -> bytes:
    inflater = zlib.decompressobj(-zlib.MAX_WBITS)
    section = inflater.decompress(deflated, room + 1)
    if len(section) > room:
        raise oversized(path, MOST_UNPACKED)
    # Hancom Office follows the data with its checksum and length. Other writers leave them out.
    trailer = inflater.unused_data
    is_checked = trailer[4:8] == struct.pack("<I", len(section))
    if not inflater.eof or (is_checked and trailer[:4] != struct.pack("<I", zlib.crc32(section))):
        raise Unreadable(path, "damaged")
    return section


def read_section(section: bytes, paragraphs: Paragraphs) -> bool:
    """Add the section's text, and say whether it has pictures."""
    tables: list[_OpenTable] = []
    has_pictures = False
    ornaments = _ornaments(section)
    for tag, level, body in _records(section):
        while tables and level < tables[-1].level:
            tables.pop()
            paragraphs.end_row()
        if tag == _TEXT:
            paragraphs.add(_text(body, ornaments[level]))
        elif tag == _WORD_ART:
            paragraphs.add(_string_at(body, _WORD_ART_OFFSET)[0].replace("\r", ""))
        elif tag == _TABLE:
            tables.append(_OpenTable(level))
            paragraphs.start_row()
        elif tag == _LIST_HEADER and tables and level == tables[-1].level:
            (row,) = struct.unpack_from("<H", body, _ROW_OFFSET)
            if row != tables[-1].row:
                tables[-1].row = row
                paragraphs.end_row()
                paragraphs.start_row()
            paragraphs.start_cell()
        has_pictures |= tag == _PICTURE
    for _ in tables:
        paragraphs.end_row()
    return has_pictures


def _records(section: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Each record's tag, level and body."""
    position = 0
    while position < len(section):
        (header,) = struct.unpack_from("<I", section, position)
        position += 4
        if (size := header >> 20) == _SIZE_FOLLOWS:
            (size,) = struct.unpack_from("<I", section, position)
            position += 4
        if position + size > len(section):
            raise ValueError("a record runs past the end of its section")
        yield header & 0x3FF, header >> 10 & 0x3FF, section[position : position + size]
        position += size


def _ornaments(section: bytes) -> defaultdict[int, deque[str]]:
    """The words of each, by level. They follow the text that has their places, at its level."""
    found: defaultdict[int, deque[str]] = defaultdict(deque)
    if _NOTED in section or _OVERLAID in section:
        for tag, level, body in _records(section):
            if tag == _CONTROL and body.startswith((_NOTED, _OVERLAID)):
                words, end = _string_at(body, len(_NOTED))
                note = _string_at(body, end)[0] if body.startswith(_NOTED) else ""
                found[level].append(f"{words}({note})" if note else words)
    return found


def _string_at(body: bytes, position: int) -> tuple[str, int]:
    """A string that is led by its length, and where it ends."""
    start = position + 2
    end = start + 2 * int.from_bytes(body[position:start], "little")
    return body[start:end].decode("utf-16-le", "replace"), end


def _text(body: bytes, ornaments: deque[str]) -> str:
    pieces, position = [], 0
    while position + 1 < len(body):
        plain = _UP_TO_CONTROL.match(body, position)
        end = plain.end() if plain else position
        pieces.append(body[position:end].decode("utf-16-le", "replace"))
        if end + 1 >= len(body):
            break
        is_ornament = body[end] == _ORNAMENT and ornaments
        pieces.append(ornaments.popleft() if is_ornament else _SPELLED_CONTROLS.get(body[end], ""))
        position = end + (16 if body[end] in _LONG_CONTROLS else 2)
    return "".join(pieces)
