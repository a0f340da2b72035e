"""Where the bundled language data and the cache are, and how the data's tables are read."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_cache_path

from skope.errors import SourceError

_PACKAGE = Path(__file__).parent
# A wheel carries the data inside the package; a checkout keeps it beside the package.
_DATA = _PACKAGE if (_PACKAGE / "lexicon").is_dir() else _PACKAGE.parent
LEXICON = _DATA / "lexicon"
GRAMMARS = _DATA / "grammars"
TRIGRAMS = GRAMMARS / "shell" / "trigrams.tsv"

_COMMENT = re.compile(r"(^|\s)#.*")
_COLUMN_GAP = re.compile(r"\s{2,}|\t")


def cache_folder() -> Path:
    """The folder for whatever can be rebuilt. It may not exist yet."""
    return user_cache_path("skope")


@dataclass(frozen=True, slots=True)
class Row:
    """A line of a table, which knows its place so that a mistake in it can be pointed at."""

    path: Path
    line: int
    cells: tuple[str, ...]

    def error(self, cause: str) -> SourceError:
        return SourceError(self.path, self.line, cause)

    def columns(self, least: int, most: int) -> tuple[str, ...]:
        """The cells, padded with empty ones to `most`."""
        if not least <= len(self.cells) <= most:
            wanted = str(least) if least == most else f"{least} to {most}"
            raise self.error(
                f"expected {wanted} columns, two spaces apart, but found {len(self.cells)}"
            )
        return self.cells + ("",) * (most - len(self.cells))


def read_lines(path: Path) -> list[str]:
    """The lines of a person's file that are not blank."""
    lines = decode_text(path.read_bytes(), path).splitlines()
    return [line.strip() for line in lines if line.strip()]


def decode_text(raw: bytes, path: Path) -> str:
    """The text of a person's file: UTF-8, UTF-16 with a mark, or CP949."""
    is_wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_wide else ("utf-8-sig", "cp949"):
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    raise SourceError(path, 1, "the text is not UTF-8, UTF-16 or CP949")


def read_table(path: Path) -> Iterator[Row]:
    """Read a table whose columns are a tab or two spaces apart. `#` starts a comment."""
    try:
        text = path.read_text(encoding="utf-8-sig")
    except OSError as error:
        raise SourceError(path, 1, f"cannot be read: {error.strerror}") from error
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise SourceError(path, line, "the text is not UTF-8") from error
    for number, raw in enumerate(text.split("\n"), 1):
        if content := _COMMENT.sub("", raw).strip():
            yield Row(path, number, tuple(_COLUMN_GAP.split(content)))
