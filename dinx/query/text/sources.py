"""The lines of a file of any format, in batches, so that stages loop in C and not in Python."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from pathlib import Path
from typing import NamedTuple

from dinx.formats.compressed import is_compressed
from dinx.formats.documents.document import Document, Part
from dinx.formats.documents.reading import WORKBOOKS, read_document
from dinx.formats.encoding import UNKNOWN, Encoding
from dinx.formats.tables.layout import DECLARED
from dinx.formats.text import Files, last_lines, lines_in, read_runs
from dinx.formats.unreadable import Cause, Unreadable
from dinx.problems import Failure
from dinx.query.text.sought import Sought
from dinx.wording import tr
from skope.hangul.letters import is_syllable

_MOST_NEEDLES = 8
# Where lines are found this close together, decoding all of them is quicker than picking them out.
_DENSE_BYTES = 300
_RUNS_BETWEEN_PROBINGS = 200
_MOST_FALSE_FINDS = 8


class Batch(NamedTuple):
    """Consecutive lines of a result. `numbers` are their places in the file or in `part`."""

    lines: list[str]
    numbers: Sequence[int]
    path: str = ""
    part: Part | None = None
    is_context: bool = False
    is_garbled: bool = False
    """The file's encoding is unknown, so all but its ASCII stands as escapes."""

    def kept(self, wanted: Iterable[object]) -> "Batch":
        indices = list(compress(range(len(self.lines)), wanted))
        if len(indices) == len(self.lines):
            return self
        lines = list(map(self.lines.__getitem__, indices))
        return self._replace(lines=lines, numbers=list(map(self.numbers.__getitem__, indices)))

    def cut(self, start: int, end: int | None = None) -> "Batch":
        return self._replace(lines=self.lines[start:end], numbers=self.numbers[start:end])


def made(lines: list[str]) -> Batch:
    """Lines that are no longer those of any file."""
    return Batch(lines, range(1, len(lines) + 1))


class Hint(NamedTuple):
    """What the first stage needs, which lets a reader pass over the rest of a big file."""

    holding: Sought | None = None
    last: int = 0
    wants_numbers: bool = True
    part: str = ""


def inner_suffix(path: Path) -> str:
    """.csv of both a.csv and a.csv.gz."""
    return (Path(path.stem) if is_compressed(path) else path).suffix.lower()


def is_table_file(path: Path, surely: bool = True) -> bool:
    """Whether its name says that it is a table. A .txt or a .dat only may be one."""
    suffix = inner_suffix(path)
    return suffix in DECLARED or suffix in WORKBOOKS or (not surely and suffix in (".txt", ".dat"))


def is_one_workbook(paths: Sequence[str]) -> bool:
    return len(paths) == 1 and Path(paths[0]).suffix.lower() in WORKBOOKS


def read_batches(files: Files, path: str, hint: Hint | None = None) -> Iterator[Batch]:
    """Raises Unreadable: for a document with some scanned pages, after all that can be read."""
    hint = hint or Hint()
    try:
        if (document := read_document(files, Path(path))) is not None:
            yield from _of_document(document, path, hint)
        elif hint.last and not hint.wants_numbers:
            yield made(last_lines(files, Path(path), hint.last))._replace(path=path)
        else:
            yield from _of_text(files, path, hint)
    except Unreadable:
        raise
    except Failure as error:
        cause: Cause = "denied" if isinstance(error.__cause__, PermissionError) else "special"
        raise Unreadable(path, cause, str(error).partition("': ")[2].rstrip(".")) from error


def _of_document(document: Document, path: str, hint: Hint) -> Iterator[Batch]:
    for part in document.parts:
        if hint.part in ("", part.name):
            lines = part.lines
            if part.kind == "page" and hint.holding:
                lines = _rejoined(lines, hint.holding)
            yield Batch(lines, range(1, len(lines) + 1), path, part)
    if pages := document.scanned_pages:
        why = tr(f"{pages:,}개 쪽이 글자 없는 그림", f"{pages:,} of its pages are only pictures")
        raise PartlyScanned(path, "scanned", why)


def _rejoined(lines: list[str], sought: Sought) -> list[str]:
    """Printed lines, joined where their break cuts what is sought. Korean breaks inside words."""
    finds = sought.finder()
    bare = [line.strip() for line in lines]
    if not sought.texts or not (finds("".join(bare)) or finds(" ".join(bare))):
        return lines
    whole = lines[:1]
    for line in lines[1:]:
        joins = (f"{whole[-1].rstrip()}{gap}{line.lstrip()}" for gap in (" ", ""))
        is_cut = not (finds(whole[-1]) or finds(line))
        if is_cut and (joined := next(filter(finds, joins), None)):
            whole[-1] = joined
        else:
            whole.append(line)
    return whole


class PartlyScanned(Unreadable):
    """What was read stands. Only the pages that are pictures are unknown."""


def _of_text(files: Files, path: str, hint: Hint) -> Iterator[Batch]:
    needles = _needles(hint.holding) if hint.holding else ()
    any_case = bool(hint.holding and hint.holding.any_case)
    before, probes = 0, needles
    for index, (run, encoding) in enumerate(read_runs(files, Path(path))):
        separator = encoding.separator.encode()
        is_garbled, spans = encoding.codec == UNKNOWN, None
        if needles and not is_garbled:
            searched = run.lower() if any_case else run
            if index % _RUNS_BETWEEN_PROBINGS == 1:
                probes = tuple({_probe(needle, searched) for needle in needles})
            spans = _spans(searched, probes, separator)
        if spans is None:
            lines = lines_in(run, encoding)
            numbers = range(before + 1, before + len(lines) + 1)
            yield Batch(lines, numbers, path, is_garbled=is_garbled)
            before += len(lines)
            continue
        if spans:
            yield _picked(run, encoding, spans, before, hint.wants_numbers)._replace(path=path)
        before += run.count(separator) if hint.wants_numbers else 0


def _needles(sought: Sought) -> tuple[bytes, ...]:
    """Bytes of which every matching line must hold one, in whichever encoding it is."""
    if not sought.texts or not all(c.isascii() or is_syllable(c) for c in "".join(sought.texts)):
        return ()
    forms = {
        form
        for text in sought.texts
        for form in (
            text.encode(),
            text.encode("cp949"),
            unicodedata.normalize("NFD", text).encode(),
        )
    }
    needles = tuple({form.lower() for form in forms} if sought.any_case else forms)
    return needles if len(needles) <= _MOST_NEEDLES and all(needles) else ()


def _probe(needle: bytes, run: bytes) -> bytes:
    """The needle's rarest byte, if it seldom occurs without the rest, and else the needle.

    One byte is found several times faster. The lines that it finds are all tested afterwards.
    """
    rarest = min(set(needle), key=run.count)
    is_telling = run.count(rarest) <= run.count(needle) * needle.count(rarest) + _MOST_FALSE_FINDS
    return bytes([rarest]) if is_telling else needle


def _spans(run: bytes, needles: Sequence[bytes], separator: bytes) -> list[tuple[int, int]] | None:
    """Where the lines that hold a needle start and end. None if they are most of the run."""
    spans = []
    find, find_back, size = run.find, run.rfind, len(run)
    for needle in needles:
        end = 0 if needle[0] in run else size
        for _ in range(size // _DENSE_BYTES + 8):
            if (found := find(needle, end)) < 0:
                break
            end = find(separator, found) + 1 or size
            spans.append((find_back(separator, 0, found) + 1, end))
        else:
            return None
    return sorted(set(spans)) if len(needles) > 1 else spans


def _picked(
    run: bytes, encoding: Encoding, spans: list[tuple[int, int]], before: int, wants_numbers: bool
) -> Batch:
    lines = lines_in(b"".join([run[start:end] for start, end in spans]), encoding)
    if not wants_numbers or len(lines) != len(spans):
        return made(lines)
    numbers, position, separator = [], 0, encoding.separator.encode()
    for start, _ in spans:
        before += run.count(separator, position, start)
        numbers.append(before + 1)
        position = start
    return Batch(lines, numbers)


def sample_lines(
    files: Files, paths: Iterable[str], most: int, hint: Hint | None = None
) -> Iterator[str]:
    """The first lines of the files that can be read, up to about so many in all."""
    for path in paths:
        try:
            for batch in read_batches(files, path, hint):
                yield from batch.lines[:most]
                if (most := most - len(batch.lines)) <= 0:
                    return
        except Unreadable:
            continue
