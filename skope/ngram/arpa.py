"""The ARPA text format of back-off n-grams. A name that ends in `.gz` is compressed."""

import gzip
import math
import re
import unicodedata
import zlib
from collections.abc import Iterator
from pathlib import Path

from skope.errors import SkopeError, SourceError
from skope.ngram.model import START, BackoffModel, History
from skope.resources import decode_text

_DATA, _END = "\\data\\", "\\end\\"
_DECLARATION = re.compile(r"ngram\s+(\d{1,3})\s*=\s*(\d{1,12})")
_GZIP_MAGIC = b"\x1f\x8b"
# The format's stand-in for the logarithm of zero.
_NEVER = -99.0


def write_arpa(model: BackoffModel, path: Path, comment: str = "") -> None:
    sections: list[list[str]] = [[] for _ in range(model.order)]
    tables = model.following | {(): {START: 0.0} | model.following[()]}
    for history, listed in sorted(tables.items()):
        for token, probability in sorted(listed.items()):
            cells = [_logarithm(probability), " ".join((*history, token))]
            if (weight := model.weights.get((*history, token))) is not None:
                cells.append(_logarithm(weight))
            sections[len(history)].append("\t".join(cells))
    lines = [*(f"# {line}" for line in comment.splitlines()), _DATA]
    lines += [f"ngram {order}={len(section)}" for order, section in enumerate(sections, 1)]
    for order, section in enumerate(sections, 1):
        lines += ["", f"\\{order}-grams:", *section]
    raw = "\n".join([*lines, "", _END, ""]).encode()
    path.write_bytes(gzip.compress(raw, mtime=0) if path.suffix == ".gz" else raw)


def read_arpa(path: Path) -> BackoffModel:
    """Raises `SourceError`, with the line and the cause, for a file that breaks the format."""
    lines = _lines(path)
    if not any(line == _DATA for _, line in lines):
        raise SourceError(path, 1, f"this is no ARPA file: it has no {_DATA} line")
    sizes: list[int] = []
    number, line = next(lines)
    while (declared := _DECLARATION.fullmatch(line)) and int(declared[1]) == len(sizes) + 1:
        sizes.append(int(declared[2]))
        number, line = next(lines)
    if not sizes or line.startswith("ngram"):
        raise SourceError(path, number, _expected(f"ngram {len(sizes) + 1}=COUNT", line))

    model = BackoffModel({(): {}}, {})
    for order, size in enumerate(sizes, 1):
        if line != (heading := f"\\{order}-grams:"):
            raise SourceError(path, number, _expected(heading, line))
        found = 0
        for number, line in lines:
            if not line or line.startswith("\\"):
                break
            try:
                _add(model, order, line.split())
            except ValueError as error:
                raise SourceError(path, number, str(error)) from None
            found += 1
        if found != size:
            cause = f"the header declares {size} {order}-grams, but there are {found}"
            raise SourceError(path, number, cause)
    if line != _END:
        raise SourceError(path, number, _expected(_END, line))
    return model


def _add(model: BackoffModel, order: int, cells: list[str]) -> None:
    if len(cells) not in (order + 1, order + 2):
        raise ValueError(
            f"expected a log-probability, {order} token(s) and perhaps a back-off weight, "
            f"but found {len(cells)} field(s)"
        )
    history: History = tuple(cells[1:order])
    token, probability = cells[order], _power(cells[0], "log-probability", most=0)
    if history and token not in model.following[()]:
        raise ValueError(f"'{token}' is not among the 1-grams")
    if history and history[-1] not in model.following.get(history[:-1], ()):
        raise ValueError(f"its history '{' '.join(history)}' is not among the {order - 1}-grams")
    listed = model.following.setdefault(history, {})
    if token in listed:
        raise ValueError(f"'{' '.join((*history, token))}' is listed twice")
    listed[token] = probability
    if len(cells) == order + 2:
        model.weights[*history, token] = _power(cells[-1], "back-off weight", most=-_NEVER)


def _power(cell: str, role: str, most: float) -> float:
    try:
        logarithm = float(cell)
    except ValueError:
        logarithm = math.nan
    if math.isnan(logarithm):
        raise ValueError(f"the {role} '{cell}' is not a number")
    if logarithm > most:
        raise ValueError(f"the {role} {cell} is above {most:g}")
    return 0.0 if logarithm <= _NEVER else math.pow(10, logarithm)


def _logarithm(value: float) -> str:
    return f"{math.log10(value) if value > 0 else _NEVER:.4f}"


def _expected(wanted: str, line: str) -> str:
    found = f"'{line[:40]}'" if line else "the end of the file"
    return f"expected '{wanted}', but found {found}"


def _lines(path: Path) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, with their numbers. An empty one marks the file's end."""
    try:
        raw = path.read_bytes()
        raw = gzip.decompress(raw) if raw.startswith(_GZIP_MAGIC) else raw
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise SkopeError(f"{path}: the compressed file is damaged ({error})") from error
    except OSError as error:
        raise SkopeError(f"{path} cannot be read: {error.strerror}") from error
    lines = unicodedata.normalize("NFC", decode_text(raw, path)).splitlines()
    yield from ((number, line.strip()) for number, line in enumerate(lines, 1) if line.strip())
    yield len(lines), ""
