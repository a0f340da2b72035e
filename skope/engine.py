"""The engine: from a lattice to ranked readings, with an application's lexicon and grammar."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
from pathlib import Path
from typing import Literal, Protocol

from skope.dictionary.database import load_dictionary
from skope.dictionary.dictionary import Word
from skope.errors import LimitExceeded
from skope.lattice import PhonemeLattice
from skope.meaning.frames import Frame, compose
from skope.morphology import table as morphology
from skope.morphology.lattice import Morph, MorphemeLattice, spell
from skope.resources import GRAMMARS, LEXICON
from skope.syntax.grammar import read_grammar
from skope.syntax.relaxation import Relaxation
from skope.syntax.table import Constituent, Table, parse_exactly
from skope.syntax.trees import Forest, Parse, Tree, leaves, morphs_of

Parser = Literal["relaxation", "exact", "fragments"]

MAX_MORPHEMES = 80
NARROW_BEAM = 3.0
WIDE_BEAM = 10.0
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

    @property
    def skipped(self) -> list[Morph]:
        found = (leaf for tree in self.trees for leaf in leaves(tree))
        return [morph for leaf in found for morph in (*leaf.before, *leaf.after)]

    def words(self, frame: Frame) -> str:
        """The part of the text that a frame covers."""
        return "".join(self.spelling[slice(*frame.span)]).strip()


class Engine:
    """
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

    def analyze(self, lattice: PhonemeLattice, words: Sequence[Word] = ()) -> morphology.Table:
        return morphology.Table(lattice, self.dictionary, words)

    def parse(self, lattice: MorphemeLattice, parser: Parser = "relaxation") -> Iterator[Reading]:
        """The readings of a morpheme lattice, cheapest first, each meaning once."""
        if len(lattice.best_path()) > MAX_MORPHEMES:
            raise LimitExceeded(f"the request has more than {MAX_MORPHEMES} morphemes")
        table, activations = Table(lattice, self.grammar), {}
        if parser == "relaxation":
            relaxation = Relaxation(table)
            relaxation.run()
            activations = relaxation.activations()
        else:
            parse_exactly(table)
        forest = Forest(table)
        seen = set()
        for parse in (
            forest.joined() if parser == "fragments" else islice(forest.parses(), _MOST_TREES)
        ):
            if (frame := compose(parse.trees)) not in seen:
                seen.add(frame)
                yield self._reading(parse, frame, parser, activations)

    def attempts(self, table: Analysis) -> Iterator[Iterator[Reading]]:
        """Ever more thorough searches for readings. A caller stops at the first that serves.

        First come the likeliest morphs, and then also guesses at unknown words. Should relaxation
        settle on nothing, the exact parser runs. Pieces are joined where no whole tree serves.
        """
        narrow = table.lattice(NARROW_BEAM)
        # Several doubtful morphs together can cost more than a guess that this lattice leaves out.
        bound = sum(morph.cost for morph in narrow.best_path()) + NARROW_BEAM + _GRAMMAR_ALLOWANCE
        parser: Parser
        for parser in ("relaxation", "fragments"):
            yield takewhile(lambda reading: reading.cost <= bound, self.parse(narrow, parser))
        wide = table.lattice(WIDE_BEAM)
        for parser in ("relaxation", "exact", "fragments"):
            yield self.parse(wide, parser)

    def _reading(
        self, parse: Parse, frame: Frame, parser: Parser, activations: Mapping[Constituent, float]
    ) -> Reading:
        morphs = morphs_of(parse.trees)
        spelling = tuple(spell(morphs, self.dictionary.tags))
        return Reading(parse.cost, tuple(morphs), spelling, parse.trees, frame, parser, activations)
