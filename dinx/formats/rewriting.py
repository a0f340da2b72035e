"""A text file as lines that can be changed one by one, leaving every other byte as it was."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.declines import Unsupported
from dinx.files.errors import explained
from dinx.formats.compressed import is_compressed
from dinx.formats.documents.reading import DOCUMENTS
from dinx.formats.encoding import BLOCK, Encoding, detect, encoded, narrow_codec
from dinx.formats.text import Files
from dinx.formats.unreadable import Unreadable, too_big

LARGEST_REWRITTEN = 64 << 20


@dataclass(frozen=True, slots=True)
class Line:
    """`stored` is its bytes with its end, for as long as it is unchanged."""

    text: str
    end: str
    codec: str
    stored: bytes | None = None

    def saying(self, text: str) -> "Line":
        return self if text == self.text else Line(text, self.end, self.codec)


@dataclass(frozen=True)
class TextFile:
    """
    >>> file = TextFile.of("가\\r\\n나".encode("cp949"), Path("a.txt"))
    >>> file.with_lines([*file.lines, file.new_line("다")]).content().decode("cp949")
    '가\\r\\n나\\r\\n다'
    """

    path: Path
    encoding: Encoding
    mark: bytes
    lines: list[Line]

    @classmethod
    def read(cls, files: Files, path: Path) -> "TextFile":
        require_rewritable(path)
        with explained(path), files.open(path) as stream:
            data = stream.read(LARGEST_REWRITTEN + 1)
        if len(data) > LARGEST_REWRITTEN:
            raise too_big(path, LARGEST_REWRITTEN)
        return cls.of(data, path)

    @classmethod
    def of(cls, data: bytes, path: Path) -> "TextFile":
        encoding = detect(data[:BLOCK], path)
        mark, body = data[: encoding.mark_length], data[encoding.mark_length :]
        if encoding.codec == "ascii":
            codec = narrow_codec(body)
            encoding = replace(encoding, codec="utf-8" if codec == "ascii" else codec)
        try:
            return cls(
                path, encoding, mark, [_line(raw, encoding) for raw in _split(body, encoding)]
            )
        except UnicodeError as error:
            raise Unreadable(path, "damaged") from error

    @property
    def text(self) -> str:
        return "".join(line.text + line.end for line in self.lines)

    def new_line(self, text: str) -> Line:
        return Line(text, self.encoding.line_end, self.encoding.codec)

    def with_lines(self, lines: Iterable[Line]) -> "TextFile":
        """A file whose last line had no end stays so if lines are added after it."""
        kept = list(lines)
        for index, line in enumerate(kept[:-1]):
            if not line.end:
                kept[index] = Line(line.text, self.encoding.line_end, line.codec)
                kept[-1] = Line(kept[-1].text, "", kept[-1].codec)
        return replace(self, lines=kept)

    def recoded(self, codec: str, is_marked: bool) -> "TextFile":
        mark = "\ufeff".encode(codec) if is_marked else b""
        lines = [Line(line.text, line.end, codec) for line in self.lines]
        return TextFile(self.path, Encoding(codec, len(mark), self.encoding.line_end), mark, lines)

    def content(self) -> bytes:
        stored = (
            encoded(line.text + line.end, line.codec, self.path)
            if line.stored is None
            else line.stored
            for line in self.lines
        )
        return self.mark + b"".join(stored)


def is_rewritable(path: Path) -> bool:
    return path.suffix.lower() not in DOCUMENTS and not is_compressed(path)


def require_rewritable(path: Path) -> None:
    if not is_rewritable(path):
        raise Unsupported("rewrite-document")


def _split(body: bytes, encoding: Encoding) -> list[bytes]:
    """Each line with its end. The bytes of a line feed also occur inside wide characters."""
    codec, separator = encoding.codec, encoding.separator
    if encoding.is_wide:
        texts = body.decode(codec, "surrogatepass").split(separator)
        pieces = [text.encode(codec, "surrogatepass") for text in texts]
    else:
        pieces = body.split(separator.encode())
    end = separator.encode(codec)
    return [piece + end for piece in pieces[:-1]] + pieces[-1:] * bool(pieces[-1])


def _line(raw: bytes, encoding: Encoding) -> Line:
    codec = encoding.codec
    try:
        text = raw.decode(codec, "surrogatepass" if encoding.is_wide else "strict")
    except UnicodeDecodeError:
        codec = encoding.codec_of(raw)
        text = raw.decode(codec, "surrogateescape")
    end = next(filter(text.endswith, ("\r\n", encoding.separator)), "")
    return Line(text.removesuffix(end), end, codec, raw)
