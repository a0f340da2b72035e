"""Lines of text from a file in any encoding that Korean users meet, in bounded memory.

Lines come without their ends. Bytes that fit no encoding come as surrogate escapes, so pass a
line through `printable` before showing it.
"""

import codecs
import os
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from dinx.files.errors import explained
from dinx.files.plan.draft import Draft
from dinx.files.printable import quoted
from dinx.formats.encoding import BLOCK, Encoding, detect
from dinx.problems import Failure, Refusal
from dinx.wording import tr

LONGEST_LINE = 64 << 20


def is_text(draft: Draft, path: Path) -> bool:
    """Whether `read_lines` would read it."""
    try:
        with explained(path), draft.open(path) as stream:
            detect(stream.read(BLOCK), path)
    except Failure:
        return False
    return True


def read_lines(draft: Draft, path: Path) -> Iterator[str]:
    """Raises NotText, at the first line asked for, if the file is not text."""
    with explained(path), draft.open(path) as stream:
        encoding = detect(stream.read(BLOCK), path)
        stream.seek(encoding.mark_length)
        yield from _lines(stream, encoding, path)


def last_lines(draft: Draft, path: Path, count: int) -> list[str]:
    """The end of the file, found by reading backwards."""
    with explained(path), draft.open(path) as stream:
        encoding = detect(stream.read(BLOCK), path)
        if count <= 0:
            return []
        stream.seek(_start_of_last(stream, encoding, count))
        return list(_lines(stream, encoding, path))[-count:]


def _lines(stream: BinaryIO, encoding: Encoding, path: Path) -> Iterator[str]:
    separator = encoding.separator
    if encoding.is_wide:
        # A separator's bytes also occur inside wide characters, but never inside those of UTF-8.
        texts = codecs.iterdecode(_blocks(stream), encoding.codec, "replace")
        blocks: Iterator[bytes] = (text.encode() for text in texts)
        encoding = Encoding("utf-8")
    else:
        blocks = _blocks(stream)
    for run in _whole_lines(blocks, separator.encode(), path):
        encoding = encoding.informed_by(run)
        text = encoding.decode(run).replace("\r\n", "\n").replace(separator, "\n")
        yield from text.removesuffix("\n").split("\n")


def _blocks(stream: BinaryIO) -> Iterator[bytes]:
    while block := stream.read(BLOCK):
        yield block


def _whole_lines(blocks: Iterator[bytes], separator: bytes, path: Path) -> Iterator[bytes]:
    """The same bytes, cut only at the ends of lines."""
    unfinished = bytearray()
    for block in blocks:
        end = block.rfind(separator) + 1
        if end:
            yield bytes(unfinished) + block[:end]
            unfinished.clear()
        unfinished += block[end:]
        if len(unfinished) > LONGEST_LINE:
            limit = f"{LONGEST_LINE >> 20} MiB"
            raise Refusal(
                tr(
                    f"{quoted(path)}에 {limit}가 넘는 줄이 있어 읽지 않습니다.",
                    f"{quoted(path)} has a line longer than the limit of {limit}.",
                )
            )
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
