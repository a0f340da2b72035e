"""The phoneme lattice as a strip: a column for each step, with the rivals under the winner."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from rich.text import Text

from dinx.terminal.views.screen import Drawing, padded, plain
from skope.lattice import LiteralArc, PhonemeArc, PhonemeLattice
from skope.morphology.lattice import Morph

if TYPE_CHECKING:
    from skope.acoustic.scores import FrameScores

_MOST_IN_A_COLUMN = 3
_LEAST_SHOWN = 0.03
_LIKELY = 0.5


class Candidate(NamedTuple):
    symbol: str
    likelihood: float


Column = list[Candidate]


def heard_columns(scores: "FrameScores") -> list[Column]:
    """A column for each run of frames in which one phoneme leads, at the frame where it peaks."""
    from skope.acoustic.scores import BLANK, UNITS

    frames: list[list[float]] = scores.log_probs.tolist()
    found = []
    for leader, run in groupby(frames, key=lambda frame: frame.index(max(frame))):
        if leader != BLANK:
            likelihoods = map(math.exp, max(run, key=max)[BLANK + 1 :])
            ranked = sorted(map(Candidate, UNITS, likelihoods), key=lambda c: -c.likelihood)
            found.append([ranked[0], *(c for c in ranked[1:] if c.likelihood >= _LEAST_SHOWN)])
    return found


def typed_columns(lattice: PhonemeLattice, morphs: Sequence[Morph]) -> list[Column]:
    """A column for each arc on the path that the morphs took, with the others from its node."""
    found, node = [], 0
    for arc in _path(lattice, morphs):
        symbol = arc.phoneme if isinstance(arc, PhonemeArc) else arc.text
        column = {symbol: 1.0}
        for rival in sorted(lattice.nodes[node].phonemes, key=lambda rival: rival.cost):
            if isinstance(arc, PhonemeArc):
                column.setdefault(rival.phoneme, math.exp(-rival.cost))
        found.append([Candidate(*pair) for pair in column.items()])
        node = arc.end
    return found


_Path = tuple[PhonemeArc | LiteralArc, ...]


def _path(lattice: PhonemeLattice, morphs: Sequence[Morph]) -> _Path:
    reached: dict[int, _Path] = {0: ()}
    for morph in morphs:
        if not morph.form.phonemes:
            reached = {
                literal.end: (*path, literal)
                for node, path in reached.items()
                for literal in lattice.nodes[node].literals
                if literal.text == morph.morpheme.lemma
            }
        for phoneme in morph.form.phonemes:
            reached = {
                arc.end: (*path, arc)
                for node, path in reached.items()
                for arc in lattice.nodes[node].phonemes
                if arc.phoneme == phoneme
            }
    return reached.get(len(lattice.nodes) - 1, ())


def strip(columns: Sequence[Column]) -> Drawing:
    def draw(width: int) -> Iterator[Text]:
        band: list[list[Text]] = []
        used = 0
        for column in columns:
            cells = _cells(column)
            if band and used + cells[0].cell_len > width:
                yield from _lines(band)
                band, used = [], 0
            band.append(cells)
            used += cells[0].cell_len
        yield from _lines(band)

    return draw


def _cells(column: Column) -> list[Text]:
    cells = [
        plain(symbol, "dim" if rank else "bold" if likelihood >= _LIKELY else "")
        for rank, (symbol, likelihood) in enumerate(column[:_MOST_IN_A_COLUMN])
    ]
    cells += [Text()] * (_MOST_IN_A_COLUMN - len(cells))
    width = max(cells[0].cell_len, 2) + 1
    return [padded(cell, width) for cell in cells]


def _lines(band: list[list[Text]]) -> Iterator[Text]:
    lines = (Text().join(cells) for cells in zip(*band, strict=True))
    return (line for line in lines if line.plain.strip())
