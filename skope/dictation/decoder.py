"""From frame scores to text."""

from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from skope.dictation.automaton import END_UNIT, Automaton
from skope.dictation.compiled import load_compiled
from skope.dictation.graph import START_NODE, Graph
from skope.dictation.search import Search, Settings
from skope.dictation.units import to_text
from skope.hangul.letters import to_phonemes
from skope.hangul.sounds import pronounce
from skope.speech.ctc import log_likelihoods
from skope.speech.scores import FrameScores

SHIPPED_MODEL = Path(__file__).with_name("trained") / "units.arpa.gz"


class Transcript(NamedTuple):
    """A reading of a clip. Both scores are natural logarithms."""

    text: str
    units: tuple[str, ...]
    phonemes: str
    acoustic: float
    """The exact CTC likelihood of the phonemes, as `skope.speech.ctc.log_likelihoods` gives it."""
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
        sounds = list(dict.fromkeys(to_phonemes(pronounce(text.replace(" ", g))) for g in " ,"))
        fits = log_likelihoods(scores, sounds)
        costs, _ = self.automaton.follow(self.automaton.start, [*numbers, END_UNIT])
        return Transcript(text, units, sounds[fits.argmax()], float(fits.max()), -float(costs[0]))
