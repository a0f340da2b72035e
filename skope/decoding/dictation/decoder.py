"""From frame scores to text."""

from functools import cached_property
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores
from skope.decoding.dictation.automaton import Automaton
from skope.decoding.dictation.compiled import load_compiled
from skope.decoding.dictation.graph import START_NODE, Graph
from skope.decoding.dictation.search import Search, Settings
from skope.decoding.dictation.units import hangul_words, segment, to_text
from skope.hangul.letters import is_syllable
from skope.pronunciation import phonemes_of

SHIPPED_MODEL = Path(__file__).with_name("trained") / "units.arpa.gz"


class Transcript(NamedTuple):
    """A reading of a clip. Both scores are natural logarithms."""

    text: str
    units: tuple[str, ...]
    phonemes: str
    acoustic: float
    """The exact CTC likelihood of the phonemes, as `log_likelihoods` gives it."""
    language: float
    """The trigram's probability of the units, with the end of the sentence."""


class Dictation:
    """Reads any Korean from frame scores. One instance may serve several threads."""

    def __init__(self, graph: Graph, automaton: Automaton) -> None:
        self.graph = graph
        self.automaton = automaton

    @classmethod
    def load(cls, arpa: Path = SHIPPED_MODEL) -> Self:
        """Raises `SkopeError`, with the line and the cause, for a bad ARPA file."""
        return cls(*load_compiled(arpa))

    def read(self, scores: FrameScores, settings: Settings | None = None) -> Transcript:
        """The best reading. Its text is empty if no unit was heard."""
        settings = settings or Settings()
        search = Search(self.graph, self.automaton, settings)
        search.enter(np.array([START_NODE]), int(self.automaton.start[0]), 0.0)
        for frame in settings.frame_costs(scores):
            search.advance(frame)
        numbers = search.best_sentence()
        units = tuple(self.automaton.units[numbers].tolist())
        text = to_text(units)
        sounds = list(dict.fromkeys(phonemes_of(text.replace(" ", g)) for g in " ,"))
        fits = log_likelihoods(scores, sounds)
        (cost,) = self.automaton.sentence_costs([numbers]).tolist()
        return Transcript(text, units, sounds[fits.argmax()], float(fits.max()), -cost)

    def units_of(self, text: str, bound: bool = False) -> list[int]:
        """The automaton's units for the Hangul of a text. If `bound`, it may start mid-word."""
        words = enumerate(hangul_words(text))
        inside = bound and is_syllable(text[:1])
        units = (segment(word, self.unigram, inside and not place) for place, word in words)
        return [self._numbers[unit] for own in units for unit in own]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {unit: number for number, unit in enumerate(self.automaton.units.tolist())}

    @cached_property
    def unigram(self) -> dict[str, float]:
        """Each unit's cost in nats."""
        return dict(zip(self._numbers, self.automaton.unigram_costs.tolist(), strict=True))
