"""Lines of text from a file in any encoding that Korean users meet, in bounded memory.

Lines come without their ends. Bytes that fit no encoding come as surrogate escapes, so pass a
line through `printable` before showing it.
"""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, Protocol

from dinx.files.errors import explained
from dinx.formats.compressed import is_compressed, unpacked
from dinx.formats.encoding import BLOCK, Encoding, detect
from dinx.formats.unreadable import Unreadable, too_big
from dinx.problems import Failure
from dinx.wording import tr

LONGEST_LINE = 64 << 20
LARGEST_WHOLE = 32 << 20
_JAMO = re.compile("[가-힣]?[\u1100-\u11ff]+")


class Files(Protocol):
    """Whatever can open a file: the disk, or a draft of it after the steps planned so far."""

    def open(self, path: Path) -> BinaryIO: ...


def is_text(files: Files, path: Path, if_unknown: bool = False) -> bool:
    """Whether `read_lines` would read it. `if_unknown` is for a file that cannot be looked into."""
    try:
        encoding_of(files, path)
    except Failure as error:
        is_known = isinstance(error, Unreadable) and error.cause in ("binary", "special")
        return if_unknown and not is_known
    return True


def encoding_of(files: Files, path: Path, whole: bool = False) -> Encoding:
    """As far as the start of the file shows it. With `whole`, it reads on while all is ASCII."""
    with _opened(files, path) as (stream, encoding):
        if whole and encoding.codec == "ascii":
            later = (seen for _, seen in _runs(stream, encoding, path) if seen.codec != "ascii")
            return next(later, encoding)
        return encoding


def read_lines(files: Files, path: Path) -> Iterator[str]:
    """Raises Unreadable, at the first line asked for, if the file is not text."""
    for run, encoding in read_runs(files, path):
        yield from lines_in(run, encoding)


def whole_text(files: Files, path: Path) -> str:
    """For a format that has to be parsed as a whole. Lines end in a line feed."""
    lines, size = [], 0
    for run, encoding in read_runs(files, path):
        if (size := size + len(run)) > LARGEST_WHOLE:
            raise too_big(path, LARGEST_WHOLE)
        lines += lines_in(run, encoding)
    return "".join(f"{line}\n" for line in lines)


def read_runs(files: Files, path: Path) -> Iterator[tuple[bytes, Encoding]]:
    """Runs of whole lines, not yet decoded, so that a search can pass over them as bytes.

    Their encoding is never a wide one: such text is handed on as UTF-8.
    """
    with _opened(files, path) as (stream, encoding):
        yield from _runs(stream, encoding, path)


def lines_in(run: bytes, encoding: Encoding) -> list[str]:
    """Hangul that was saved letter by letter, as macOS does, comes as syllables."""
    text = encoding.decode(run)
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace(encoding.separator, "\n")
    if b"\xe1" in run:
        text = composed(text)
    return text.removesuffix("\n").split("\n")


def composed(text: str) -> str:
    """Only Hangul is composed. Normalising all of a text would change some Hanja for others."""
    return _JAMO.sub(lambda letters: unicodedata.normalize("NFC", letters[0]), text)


def last_lines(files: Files, path: Path, count: int) -> list[str]:
    """The end of the file, found by reading backwards unless the file is compressed."""
    lines: list[str] = []
    with _opened(files, path) as (stream, encoding):
        if count <= 0:
            return []
        if not is_compressed(path):
            stream.seek(_start_of_last(stream, encoding, count))
        for run in _runs(stream, encoding, path):
            lines += lines_in(*run)
            del lines[:-count]
    return lines


@contextmanager
def _opened(files: Files, path: Path) -> Iterator[tuple[BinaryIO, Encoding]]:
    """The stream stands at the first character."""
    with explained(path), files.open(path) as stored, unpacked(stored, path) as stream:
        encoding = detect(stream.read(BLOCK), path)
        stream.seek(encoding.mark_length)
        yield stream, encoding


def _runs(stream: BinaryIO, encoding: Encoding, path: Path) -> Iterator[tuple[bytes, Encoding]]:
    if encoding.is_wide:
        # A separator's bytes also occur inside wide characters, but never inside those of UTF-8.
        texts = codecs.iterdecode(_blocks(stream), encoding.codec, "replace")
        blocks: Iterator[bytes] = (text.encode() for text in texts)
        encoding = Encoding("utf-8", line_end=encoding.line_end)
    else:
        blocks = _blocks(stream)
    for run in _whole_lines(blocks, encoding.separator.encode(), path):
        encoding = encoding.informed_by(run)
        yield run, encoding


def _blocks(stream: BinaryIO) -> Iterator[bytes]:
    while block := stream.read(BLOCK):
        yield block


def _whole_lines(blocks: Iterator[bytes], separator: bytes, path: Path) -> Iterator[bytes]:
    """The same bytes, cut only at the ends of lines."""
    unfinished = bytearray()
    for block in blocks:
        end = block.rfind(separator) + 1
        if end:
            yield b"".join((unfinished, memoryview(block)[:end]))
            unfinished.clear()
        unfinished += block[end:]
        if len(unfinished) > LONGEST_LINE:
            limit = f"{LONGEST_LINE >> 20} MiB"
            why = tr(f"한도인 {limit}를 넘는 줄이 있음", f"a line is past the limit of {limit}")
            raise Unreadable(path, "oversized", why)
    if unfinished:
        yield bytes(unfinished)


def _start_of_last(stream: BinaryIO, encoding: Encoding, count: int) -> int:
    """The offset of a line after which at least `count` lines follow, or of the first line."""
    separator = encoding.separator.encode(encoding.codec)
    width = len(separator)
    end = stream.seek(0, os.SEEK_END)
    end -= end % width
    while end > encoding.mark_length:
        start = max(end - BLOCK, encoding.mark_length)
        stream.seek(start)
        block = stream.read(end - start)
        found = len(block)
        while (found := block.rfind(separator, 0, found + width - 1)) >= 0:
            if found % width == 0:
                count -= 1
                if count < 0:
                    return start + found + width
        end = start
    return encoding.mark_length
