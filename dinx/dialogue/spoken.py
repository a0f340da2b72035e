"""Understands a spoken request."""

import threading
from collections.abc import Sequence
from typing import TYPE_CHECKING

from dinx.choosing.patterns import nfc
from dinx.dialogue.conclusion import concluded
from dinx.dialogue.context import Context
from dinx.dialogue.interpret import Proposal
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.turn import Turn
from dinx.dialogue.vocabulary import nearby_names, spoken_words
from dinx.problems import NotUnderstood
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from skope.morphology.heard import SpeechAnalyser
from skope.morphology.lattice import MorphemeLattice
from skope.resources import TRIGRAMS
from skope.speech.acoustic import AcousticModel, NoSpeech
from skope.speech.audio import Samples
from skope.speech.confidence import confidence
from skope.speech.download import Progress
from skope.speech.scores import FrameScores

if TYPE_CHECKING:
    from skope.speech.speller import Speller

CONFIDENCE_TO_READ = 0.0
CONFIDENCE_TO_CHANGE = 0.0
CONFIDENCE_TO_AGREE = 0.0
CLOSE_READINGS = 1.0
"""A change is asked about if another plan is within this many nats."""


class Ear:
    def __init__(self, engine: Engine, on_download: Progress | None) -> None:
        self._engine = engine
        self._on_download = on_download
        self.model = AcousticModel.load(on_download)
        self.analyser = SpeechAnalyser(engine.dictionary, TRIGRAMS)
        self._speller: Speller | None = None
        self._lock = threading.Lock()

    def understand(self, samples: Samples, context: Context, taught: Sequence[Word]) -> Turn:
        with self._lock:
            try:
                scores = self.model.score(samples)
            except NoSpeech:
                silence = NotUnderstood(tr("말소리가 들리지 않았습니다.", "I heard no speech."))
                return Turn("", silence, spoken=True)
            return self.understand_scores(scores, samples, context, taught)

    def understand_scores(
        self, scores: FrameScores, samples: Samples, context: Context, taught: Sequence[Word]
    ) -> Turn:
        heard = self.analyser.analyze(scores, [*spoken_words(nearby_names(context)), *taught])
        ranking = Ranking(context, CLOSE_READINGS)
        verdicts = ranking.best_of(self._engine.attempts(heard))
        if not verdicts or not _is_sure(verdicts[0], scores):
            return Turn("", _unsure(), spoken=True, scores=scores)
        if isinstance(verdicts[0].outcome, Proposal) and _guessed(verdicts[0].reading):
            respelled = Ranking(context, CLOSE_READINGS)
            respelled.consider(
                self._engine.parse(self._respelled(verdicts[0].reading, samples, scores))
            )
            verdicts = respelled.ranked() or verdicts
        outcome = concluded(verdicts, context, CLOSE_READINGS)
        return Turn(verdicts[0].reading.text, outcome, verdicts, spoken=True, scores=scores)

    def _respelled(
        self, reading: Reading, samples: Samples, scores: FrameScores
    ) -> MorphemeLattice:
        """The second stage: names that are known only by their sound get a spelling."""
        from skope.speech.speller import Speller

        self._speller = self._speller or Speller.load(self._on_download)
        morphs, pieces = list(reading.morphs), list(reading.spelling)
        for index in _guessed(reading):
            before, after = "".join(pieces[:index]), "".join(pieces[index + 1 :])
            for name, _ in self._speller.spell(samples, scores, before, after)[:1]:
                morph = morphs[index]
                morpheme = morph.morpheme._replace(lemma=nfc(name), value=nfc(name))
                morphs[index] = morph._replace(form=morph.form._replace(morpheme=morpheme))
                pieces[index] = " " * (index > 0) + name
        path = (m._replace(start=i, end=i + 1, regret=0.0) for i, m in enumerate(morphs))
        return MorphemeLattice(tuple(path), len(morphs))


def _guessed(reading: Reading) -> list[int]:
    return [i for i, morph in enumerate(reading.morphs) if morph.morpheme.sense == "guess"]


def _is_sure(verdict: Verdict, scores: FrameScores) -> bool:
    needed = CONFIDENCE_TO_READ
    if verdict.reading.frame.head == "yes":
        needed = CONFIDENCE_TO_AGREE
    elif isinstance(verdict.outcome, Proposal) and verdict.outcome.changes:
        needed = CONFIDENCE_TO_CHANGE
    return confidence(scores, verdict.reading.phonemes) >= needed


def _unsure() -> NotUnderstood:
    return NotUnderstood(
        tr(
            "명령으로 알아듣지 못했습니다. 다시 말하거나 글로 써 주세요.",
            "I did not hear a command. Say it again, or type it.",
        )
    )
