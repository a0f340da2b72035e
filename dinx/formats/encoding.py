"""How a file spells its text: the codec, the byte-order mark and the line end."""

import codecs
import os
import re
import stat
from dataclasses import dataclass, replace
from functools import cache
from typing import BinaryIO

from dinx.files.printable import printable, quoted
from dinx.formats.unreadable import Unreadable
from dinx.problems import Refusal
from dinx.wording import tr

BLOCK = 1 << 16
UNKNOWN = "us-ascii"
"""The codec of text in some other encoding, such as Shift JIS. Only its ASCII is read."""

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
# Bell, backspace, form feed and escape all occur in logs and manuals.
_CONTROLS = re.compile("[\x01-\x06\x0e-\x1a\x1c-\x1f]")
_EVERYDAY = re.compile("[\t\n\r -~ㄱ-ㅣ가-힣\u1100-\u11ff]")
_NOT_MISREAD_HANGUL = re.compile("[^\0-\x7f\xc0-\u023f]|[A-Za-z][^\0-\x7f]|[^\0-\x7f][A-Za-z]")
_COMMON_HANGUL_BYTES = re.compile(rb"(?:[\0-\x7f]|[\xb0-\xc8][\xa1-\xfe])*")
_FEWEST_SIGNS = 3
"""Fewer odd characters than this are stray bytes, and say nothing of the encoding."""
_MOST_ODD_SHARE = 1 / 7


@dataclass(frozen=True)
class Encoding:
    codec: str
    """This is "ascii" until a byte has been seen that tells UTF-8 from CP949."""
    mark_length: int = 0
    line_end: str = "\n"

    @property
    def is_wide(self) -> bool:
        return self.codec.startswith(("utf-16", "utf-32"))

    @property
    def separator(self) -> str:
        """The character at which lines are split."""
        return self.line_end[-1]

    def informed_by(self, sample: bytes) -> "Encoding":
        """The encoding once this sample, which starts between characters, has been seen too."""
        return replace(self, codec=narrow_codec(sample)) if self.codec == "ascii" else self

    def decode(self, lines: bytes) -> str:
        """Decode whole lines. A line in the other Korean encoding is read as what it is."""
        if self.is_wide:
            return lines.decode(self.codec, "replace")
        try:
            return lines.decode(self.codec)
        except UnicodeDecodeError:
            return "".join(map(self._decode_line, lines.splitlines(keepends=True)))

    def _decode_line(self, line: bytes) -> str:
        try:
            return line.decode(self.codec)
        except UnicodeDecodeError:
            return line.decode(self.codec_of(line), "surrogateescape")

    def codec_of(self, line: bytes) -> str:
        """For a line that the file's codec cannot read.

        A short line of Japanese may pass for CP949 where the whole file does not.
        """
        codec = narrow_codec(line)
        return UNKNOWN if (self.codec, codec) == (UNKNOWN, "cp949") else codec


def detect(sample: bytes, path: str | os.PathLike[str]) -> Encoding:
    """The encoding of a file that starts with these bytes. Raises Unreadable for a binary file."""
    mark = next(filter(sample.startswith, _MARKS), b"")
    codec = _MARKS.get(mark) or (_unmarked_utf16(sample) if b"\0" in sample else None)
    codec = codec or narrow_codec(sample)
    text = _decode_start(sample[len(mark) :], codec)
    controls = len(_CONTROLS.findall(text))
    # Where no other byte can be read, the control codes alone must tell text from data.
    oddities = 30 * controls if codec == UNKNOWN else 3 * controls + text.count("\ufffd")
    if "\0" in text or oddities > max(3, len(text) // 3):
        raise Unreadable(path, "binary")
    if "\n" in text:
        line_end = "\r\n" if 2 * text.count("\r\n") > text.count("\n") else "\n"
    else:
        line_end = "\r" if "\r" in text[:-1] else "\n"
    return Encoding(codec, len(mark), line_end)


def narrow_codec(sample: bytes) -> str:
    """Which of ASCII, UTF-8 and CP949 reads these bytes best, or `UNKNOWN`."""
    if sample.isascii():
        return "ascii"
    as_utf8 = _decode_start(sample, "utf-8")
    if faults := as_utf8.count("\ufffd") - sample.count("\ufffd".encode()):
        # Almost any two high bytes are CP949, so a clean reading counts for less there.
        is_damaged_utf8 = len(as_utf8) - len(as_utf8.encode("ascii", "ignore")) > 2 * faults
        if is_damaged_utf8 and _has_hangul(as_utf8):
            return "utf-8"
        as_cp949 = _decode_start(sample, "cp949")
        if 4 * as_cp949.count("\ufffd") < faults and _may_be_korean(as_cp949):
            return "cp949"
        return "utf-8" if is_damaged_utf8 or faults < _FEWEST_SIGNS else UNKNOWN
    # A few words in CP949, such as 치킨, are also valid UTF-8: accented letters standing alone.
    if not _NOT_MISREAD_HANGUL.search(as_utf8) and _COMMON_HANGUL_BYTES.fullmatch(sample):
        return "cp949"
    return "utf-8"


def _may_be_korean(text: str) -> bool:
    """Japanese, Chinese and Russian bytes are valid CP949 too, but spell what nobody writes."""
    letters = len(text) - len(text.encode("ascii", "ignore"))
    odd = len(_never_written().findall(text))
    return odd < letters and (odd < _FEWEST_SIGNS or odd <= _MOST_ODD_SHARE * letters)


@cache
def _never_written() -> re.Pattern[str]:
    pairs = (bytes((row, cell)) for row in range(0xB0, 0xC9) for cell in range(0xA1, 0xFF))
    rare = f"(?:(?=[가-힣])[^{b''.join(pairs).decode('cp949')}])"
    return re.compile(
        # No character; a rare syllable beside another, or in a Latin word; Hanja after Hangul in
        # one word; and the lone letters that chat does not use, which is where kana land.
        f"\ufffd|{rare}(?={rare}|[a-z])|(?<={rare}|[A-Za-z]){rare}"
        "|(?<=[가-힣])[\u4e00-\u9fff\uf900-\ufaff]|[ㄳㄵㄶㄺ-ㅀㅐ-ㅛㅝ-ㅟㅢㅥ-ㆌㆎ]"
    )


def require_regular(mode: int, path: str | os.PathLike[str]) -> None:
    """Raise Unreadable, naming what it is, unless the mode is that of a regular file."""
    if stat.S_ISDIR(mode):
        raise Unreadable(path, "special", tr("파일이 아니라 폴더", "it is a folder"))
    if stat.S_ISFIFO(mode):
        raise Unreadable(path, "special", tr("파일이 아니라 파이프(FIFO)", "it is a pipe (FIFO)"))
    if stat.S_ISSOCK(mode):
        raise Unreadable(path, "special", tr("파일이 아니라 소켓", "it is a socket"))
    if not stat.S_ISREG(mode):
        raise Unreadable(path, "special", tr("파일이 아니라 장치 파일", "it is a device"))


def encode_addition(stream: BinaryIO, text: str, path: str) -> bytes:
    """The bytes that continue the file with this text."""
    encoding = detect(stream.read(BLOCK), path)
    stream.seek(0)
    # A wrong guess would spoil the file, so read on for as long as it is plain ASCII.
    while encoding.codec == "ascii" and (block := stream.read(BLOCK)):
        if not block.isascii():
            encoding = encoding.informed_by(block + stream.read(BLOCK))
    codec = "utf-8" if encoding.codec == "ascii" else encoding.codec
    separator = encoding.separator.encode(codec)
    if text.endswith("\n") and stream.seek(0, os.SEEK_END) > encoding.mark_length:
        stream.seek(-len(separator), os.SEEK_END)
        if stream.read() != separator:
            text = "\n" + text
    text = text.replace("\r\n", "\n").replace("\n", encoding.line_end)
    return encoded(text, codec, path)


def encoded(text: str, codec: str, path: str | os.PathLike[str]) -> bytes:
    """It refuses a letter that the encoding lacks, rather than write a question mark."""
    is_wide = codec.startswith(("utf-16", "utf-32"))
    try:
        return text.encode(codec, "surrogatepass" if is_wide else "surrogateescape")
    except UnicodeEncodeError as error:
        letter = printable(text[error.start])
        name = tr("알 수 없음", "unknown") if codec == UNKNOWN else codec.upper()
        raise Refusal(
            tr(
                f"{quoted(path)}의 인코딩({name})으로는 '{letter}' 글자를 쓸 수 없습니다.",
                f"'{letter}' cannot be written in the encoding of {quoted(path)} ({name}).",
            ),
            "limit",
        ) from error


def _has_hangul(text: str) -> bool:
    return re.search("[가-힣]", text) is not None


def _unmarked_utf16(sample: bytes) -> str | None:
    def everyday_share(codec: str) -> float:
        text = _decode_start(sample, codec)
        return len(_EVERYDAY.findall(text)) / max(len(text), 1)

    best = max(("utf-16-le", "utf-16-be"), key=everyday_share)
    return best if len(sample) % 2 == 0 and everyday_share(best) >= 0.8 else None


def _decode_start(sample: bytes, codec: str) -> str:
    # A full block may end in the middle of a character.
    return codecs.getincrementaldecoder(codec)("replace").decode(sample, len(sample) < BLOCK)
