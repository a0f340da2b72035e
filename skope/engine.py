"""The engine: from a lattice to ranked readings, with an application's lexicon and grammar."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from heapq import merge
from itertools import islice, takewhile
from pathlib import Path
from typing import Literal, Protocol, Self

from skope.dictionary.database import load_dictionary
from skope.dictionary.dictionary import Word
from skope.errors import LimitExceeded, SkopeError, require_choice
from skope.lattice import PhonemeLattice
from skope.meaning.frames import Frame, compose
from skope.morphology import table as morphology
from skope.morphology.lattice import Morph, MorphemeLattice, spell
from skope.morphology.ngram import read_trigram
from skope.morphology.weighing import Weigher
from skope.ngram.model import BackoffModel
from skope.resources import GRAMMARS, LEXICON, TRIGRAMS
from skope.syntax.grammar import read_grammar
from skope.syntax.relaxation import REACH, Relaxation
from skope.syntax.table import Constituent, Table, parse_exactly
from skope.syntax.trees import Forest, Tree, leaves, morphs_of

Parser = Literal["relaxation", "exact", "fragments"]

MAX_MORPHEMES = 80
NARROW_BEAM = 3.0
WIDE_BEAM = 10.0
NARROW_ATTEMPTS = 2
"""How many of `Engine.attempts` keep to the narrow beam."""
_GRAMMAR_ALLOWANCE = 1.5
_MOST_TREES = 60


class Analysis(Protocol):
    """What morphology makes of typed text or of speech."""

    def lattice(self, beam: float) -> MorphemeLattice: ...


@dataclass(frozen=True)
class Reading:
    """One way to take an utterance, with all that was computed on the way to it.

    `spelling` has a piece for each of `morphs`. `activations` is empty unless relaxation ran.
    """

    cost: float
    morphs: tuple[Morph, ...]
    spelling: tuple[str, ...]
    trees: tuple[Tree, ...]
    frame: Frame
    parser: Parser
    activations: Mapping[Constituent, float] = field(default_factory=dict, repr=False)

    @property
    def text(self) -> str:
        return "".join(self.spelling)

    @property
    def phonemes(self) -> str:
        return "".join(morph.form.phonemes for morph in self.morphs)

    @cached_property
    def skipped(self) -> list[Morph]:
        found = (leaf for tree in self.trees for leaf in leaves(tree))
        return [morph for leaf in found for morph in (*leaf.before, *leaf.after)]

    def words(self, frame: Frame) -> str:
        """The part of the text that a frame covers."""
        return "".join(self.spelling[slice(*frame.span)]).strip()


class Engine:
    """
    >>> from skope.typed import read_text
    >>> engine = Engine()
    >>> table = engine.analyze(read_text("지울쑤"))
    >>> [morph.text for morph in table.lattice(beam=0).best_path()]
    ['지우', 'ㄹ', '수']
    """

    def __init__(
        self,
        lexicon: Sequence[Path] = (LEXICON / "korean", LEXICON / "shell"),
        grammar: Sequence[Path] = (GRAMMARS / "korean", GRAMMARS / "shell"),
    ) -> None:
        self.dictionary = load_dictionary(lexicon)
        self.grammar = read_grammar(grammar)
        self.folders = tuple(grammar)

    @classmethod
    def for_application(cls, folder: str | os.PathLike[str]) -> Self:
        """General Korean, with the `*.words` and `*.grammar` files of one folder on top."""
        engine = cls((LEXICON / "korean", Path(folder)), (GRAMMARS / "korean", Path(folder)))
        if not engine.grammar.roots:
            raise SkopeError(f"no *.grammar file in {folder} has a %root line")
        return engine

    def analyze(self, lattice: PhonemeLattice, words: Sequence[Word] = ()) -> morphology.Table:
        """Find the morphemes. `words` are known for this utterance only."""
        return morphology.Table(lattice, self.dictionary, words)

    def weigh(self, analysis: Analysis) -> MorphemeLattice:
        """Add the costs of the grammar's trigram, if it has one. Only speech needs them."""
        lattice = analysis.lattice(WIDE_BEAM)
        return self._weigher.weigh(lattice, WIDE_BEAM) if self._weigher else lattice

    @cached_property
    def trigram(self) -> BackoffModel | None:
        """The model of morpheme classes in the last grammar folder that has one."""
        found = [path for folder in self.folders if (path := folder / TRIGRAMS.name).is_file()]
        return read_trigram(found[-1]) if found else None

    @cached_property
    def _weigher(self) -> Weigher | None:
        return Weigher(self.trigram) if self.trigram else None

    def parse(self, lattice: MorphemeLattice, parser: Parser = "relaxation") -> Iterator[Reading]:
        """One parser's readings of a morpheme lattice, cheapest first, each meaning once."""
        require_choice("parser", parser, Parser)
        return _Charts(self, lattice).readings(parser)

    def readings(self, analysis: Analysis) -> Iterator[Reading]:
        """The readings of the first search that finds any, cheapest first."""
        for attempt in self.attempts(analysis):
            if (best := next(attempt, None)) is not None:
                yield best
                yield from attempt
                return

    def attempts(self, analysis: Analysis) -> Iterator[Iterator[Reading]]:
        """Ever more thorough searches for readings. A caller stops at the first that serves.

        First come the likeliest morphs, and then also guesses at unknown words. Pieces are joined
        where no whole tree serves.
        """
        narrow = analysis.lattice(NARROW_BEAM)
        # Several doubtful morphs together can cost more than a guess that this lattice leaves out.
        bound = sum(morph.cost for morph in narrow.best_path()) + NARROW_BEAM + _GRAMMAR_ALLOWANCE
        charts = _Charts(self, narrow)
        parser: Parser
        for parser in ("relaxation", "fragments"):
            yield takewhile(lambda reading: reading.cost <= bound, charts.readings(parser))
        wide = analysis.lattice(WIDE_BEAM)
        wider = _Charts(self, wide) if wide != narrow else charts
        # Among many morphs, relaxation may prune a dear tree that it had built among few.
        trees = (each.readings("relaxation") for each in dict.fromkeys([wider, charts]))
        yield _each_meaning_once(merge(*trees, key=lambda reading: reading.cost))
        yield wider.readings("fragments")


def _each_meaning_once(readings: Iterable[Reading]) -> Iterator[Reading]:
    seen = set()
    for reading in readings:
        if reading.frame not in seen:
            seen.add(reading.frame)
            yield reading


class _Charts:
    """The tables of one morpheme lattice. Each is filled once, when it is first needed."""

    def __init__(self, engine: Engine, lattice: MorphemeLattice) -> None:
        self._grammar = engine.grammar
        self._tags = engine.dictionary.tags
        self._lattice = lattice

    def readings(self, parser: Parser) -> Iterator[Reading]:
        self._check()
        forest, activations = (self._exact, {}) if parser == "exact" else self._relaxed
        seen = set()
        for parse in (
            forest.joined() if parser == "fragments" else islice(forest.parses(), _MOST_TREES)
        ):
            if (frame := compose(parse.trees)) not in seen:
                seen.add(frame)
                morphs = tuple(morphs_of(parse.trees))
                spelling = tuple(spell(morphs, self._tags))
                yield Reading(parse.cost, morphs, spelling, parse.trees, frame, parser, activations)

    def _check(self) -> None:
        if len(self._lattice.best_path()) > MAX_MORPHEMES:
            raise LimitExceeded(
                f"the request has more than {MAX_MORPHEMES} morphemes",
                korean=f"형태소가 {MAX_MORPHEMES}개를 넘습니다. 요청을 나누어 주세요",
            )
        tags = {tag for m in self._lattice.morphs for tag in (m.morpheme.tag, m.form.right_tag)}
        if unknown := tags - self._tags.keys():
            raise SkopeError(f"the lexicon has no tag called '{min(unknown)}'")

    @cached_property
    def _relaxed(self) -> tuple[Forest, Mapping[Constituent, float]]:
        relaxation = Relaxation(Table(self._lattice, self._grammar, REACH))
        return Forest(relaxation.run()), relaxation.activations()

    @cached_property
    def _exact(self) -> Forest:
        return Forest(parse_exactly(Table(self._lattice, self._grammar)))
