"""Understands a spoken request."""

import math
import threading
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from dinx.dialogue.conclusion import concluded
from dinx.dialogue.context import Context
from dinx.dialogue.interpret import Proposal
from dinx.dialogue.ranking import Ranking, Verdict
from dinx.dialogue.turn import Turn
from dinx.dialogue.typed import understand_text
from dinx.dialogue.vocabulary import nearby_names, spoken_words
from dinx.enrolment.hearing import personalised
from dinx.files.steps import StopProcess, Trash
from dinx.problems import NotUnderstood, Problem, Question
from dinx.wording import tr
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from skope.meaning.frames import Frame
from skope.morphology.heard import Heard, SpeechAnalyser
from skope.resources import TRIGRAMS
from skope.speech.acoustic import AcousticModel, NoSpeech
from skope.speech.audio import Samples
from skope.speech.confidence import confidence
from skope.speech.download import Progress
from skope.speech.scores import FrameScores

if TYPE_CHECKING:
    from skope.speech.speller import Speller

# Each is a probability that the clip says the reading and not something a syllable or two away.
CONFIDENCE_TO_READ = 0.25
CONFIDENCE_TO_CHANGE = 0.5
CONFIDENCE_TO_DELETE = 0.9
CONFIDENCE_TO_NAME = 0.9
CONFIDENCE_TO_AGREE = 0.8
CONFIDENCE_TO_OVERRULE = 0.6
CONFIDENCE_TO_OVERRULE_WITH_A_CHANGE = 0.97

CLOSE_READINGS = 1.0
"""A change is asked about if another plan is within this many nats."""
_OVERRULING_MARGIN = 8.0
_SPELLINGS_TRIED = 4


class Ear:
    def __init__(self, engine: Engine, on_download: Progress | None) -> None:
        self._engine = engine
        self._on_download = on_download
        self.model = personalised(AcousticModel.load(on_download))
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
        heard = self.analyser.analyze(
            scores, [*spoken_words(nearby_names(context.scene())), *taught]
        )
        verdicts = Ranking(context, CLOSE_READINGS).best_of(self._engine.attempts(heard))
        if verdicts and _guessed(verdicts[0].reading) and isinstance(verdicts[0].outcome, Problem):
            verdicts = self._without_the_guess(heard, scores, context) or verdicts
        sureness = confidence(scores, verdicts[0].reading.phonemes) if verdicts else 0.0
        is_yes = bool(verdicts) and verdicts[0].reading.frame.head == "yes"
        if sureness < (CONFIDENCE_TO_AGREE if is_yes else CONFIDENCE_TO_READ):
            return Turn("", _unsure(), spoken=True, scores=scores)
        if isinstance(verdicts[0].outcome, Proposal) and _guessed(verdicts[0].reading):
            by_sound = verdicts[0].reading
            verdicts = self._respelled(by_sound, samples, scores, context, taught)
            # The phoneme loop fits any sound, so only the speller knows how sure a new name is.
            if verdicts and math.exp(by_sound.cost - verdicts[0].cost) < CONFIDENCE_TO_NAME:
                sureness = CONFIDENCE_TO_READ
        if not verdicts:
            return Turn("", _unsure(), spoken=True, scores=scores)
        outcome = concluded(verdicts, context, CLOSE_READINGS)
        if not is_yes and isinstance(outcome, Proposal) and sureness < _needed_for(outcome):
            lead = tr(
                "잘 듣지 못했습니다. 이 뜻이 맞나요?", "I am not sure of what I heard. Is this it?"
            )
            outcome = Question(f"{lead} {outcome.summary}")
        return Turn(verdicts[0].reading.text, outcome, verdicts, spoken=True, scores=scores)

    def _without_the_guess(
        self, heard: Heard, scores: FrameScores, context: Context
    ) -> list[Verdict]:
        """The phoneme loop fits any sound, so it also wins where a known word was said unclearly.

        A reading of known words takes its place, but only if the sound bears that reading out.
        """
        ranking = Ranking(context, CLOSE_READINGS)
        readings = self._engine.parse(heard.lattice(_OVERRULING_MARGIN))
        ranking.consider(reading for reading in readings if not _guessed(reading))
        verdicts = ranking.ranked()
        if not verdicts or not isinstance(outcome := verdicts[0].outcome, Proposal):
            return []
        needed = CONFIDENCE_TO_OVERRULE_WITH_A_CHANGE if outcome.changes else CONFIDENCE_TO_OVERRULE
        return verdicts if confidence(scores, verdicts[0].reading.phonemes) >= needed else []

    def _respelled(
        self,
        reading: Reading,
        samples: Samples,
        scores: FrameScores,
        context: Context,
        taught: Sequence[Word],
    ) -> list[Verdict]:
        """The second stage: spell each word that holds a new name, and read the text so spelled.

        The word is spelled with its particles, as sound alone cannot cut 정리라는 from 정이라는.
        """
        from skope.speech.speller import Speller

        self._speller = self._speller or Speller.load(self._on_download)
        pieces, spellings = list(reading.spelling), []
        for start in _guessed(reading):
            end = next((i for i in range(start + 1, len(pieces)) if pieces[i][:1] == " "), None)
            before, after = "".join(pieces[:start]), "".join(pieces[end:]) if end else ""
            ranked = self._speller.spell(samples, scores, before, after)[:_SPELLINGS_TRIED]
            if not ranked:
                return []
            spellings = [(f"{before} {word}{after}", -fit) for word, fit in ranked]
            pieces[start:end] = [f" {ranked[0][0]}"] + [""] * ((end or len(pieces)) - start - 1)
        verdicts = []
        for text, doubt in spellings:
            # A spelling that turns the request into another one has spelled more than a name.
            for verdict in understand_text(text, context, self._engine, taught).verdicts[:1]:
                if _outline(verdict.reading.frame) == _outline(reading.frame):
                    verdicts.append(replace(verdict, cost=reading.cost + doubt))
        return verdicts


def _outline(frame: Frame) -> list[str]:
    """The meaning without its names."""
    return [part.head for part in frame.walk() if part.sort not in ("name", "text") or part.slots]


def _guessed(reading: Reading) -> list[int]:
    return [i for i, morph in enumerate(reading.morphs) if morph.morpheme.sense == "guess"]


def _needed_for(proposal: Proposal) -> float:
    if any(isinstance(step, Trash | StopProcess) for step in proposal.plan.steps):
        return CONFIDENCE_TO_DELETE
    return CONFIDENCE_TO_CHANGE if proposal.changes else CONFIDENCE_TO_READ


def _unsure() -> NotUnderstood:
    return NotUnderstood(
        tr(
            "명령으로 알아듣지 못했습니다. 다시 말하거나 글로 써 주세요.",
            "I did not hear a command. Say it again, or type it.",
        )
    )
