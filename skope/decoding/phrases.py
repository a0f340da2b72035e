"""Picks which of a caller's phrases a clip says, or finds that it says none of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from math import inf
from typing import NamedTuple

from skope.acoustic.confidence import (
    THRESHOLD,
    Calibration,
    Opinion,
    probability,
    shipped_calibration,
)
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores, unit_ids
from skope.decoding.judge import WEIGHT, Ask, best_opinions
from skope.decoding.neighbours import Neighbours
from skope.decoding.readings import sounded_readings
from skope.errors import SkopeError
from skope.pronunciation import phonemes_of

_WORD = re.compile("[가-힣]+")
_NOT_SAID_AS_WRITTEN = re.compile("[0-9A-Za-z]")
# Noise makes phonemes vanish, and in an unclear clip some rival always happens to fit better.
_COST_OF_A_DROPPED_PHONEME = 1.5
_DOUBT_OF_A_POOR_FIT = 0.15
# Even with those doubts, a rival that is a few nats ahead is often wrong.
_WEIGHT_OF_A_DEFICIT = 0.2
# The judge is asked where the confidence lies between these two.
_HOPELESS = 0.002
_BEYOND_DOUBT = 0.95
_JUDGED_BEAM = 10.0
_MOST_PHRASES = 4
_MOST_NEIGHBOURS = 4
_NEIGHBOURS_PRONOUNCED = 24
# Finite, so that two strings that are both too long for the clip can be compared.
_NO_FIT = -1e6


@dataclass(frozen=True, slots=True)
class Choice:
    """The phrase heard, or None. `confidence`, from 0 to 1, is that of the nearest phrase."""

    text: str | None
    confidence: float


def choose_phrase(
    scores: FrameScores,
    phrases: Sequence[str],
    calibration: Calibration | None = None,
    ask: Ask = lambda _: None,
) -> Choice:
    """The phrase that the clip says. Of phrases that sound alike, the first listed wins.

    In doubt it will `ask` for opinions of a few texts, as of `partial(judge.opinions, samples)`.
    Raises `Unpronounceable` for a phrase that cannot be said in Korean.
    """
    if not phrases:
        raise SkopeError("There are no phrases to choose from.")
    calibration, listed = calibration or shipped_calibration(), _prepared(tuple(phrases))
    nearest = listed.nearest(scores)
    rivals = listed.neighbours(nearest[0], scores)
    sureness = calibration.confidence(scores, nearest[0].phonemes)
    doubt = probability(
        max((other.fit for other in nearest[1:] + rivals), default=-inf) - nearest[0].fit
    )
    if sureness > _HOPELESS and min(sureness, 1 - doubt) < _BEYOND_DOUBT:
        floor = nearest[0].fit - _JUDGED_BEAM
        close = [found for found in nearest + rivals if found.fit >= floor]
        if opinions := best_opinions(ask, [found.writings for found in close]):
            judged = sorted(map(_Said.judged, close, opinions), key=lambda found: -found.fit)
            nearest = [found for found in judged if found.phrase is not None]
            rivals = [found for found in judged if found.phrase is None]
            sureness = calibration.confidence(scores, nearest[0].phonemes, nearest[0].opinion)
    lead = nearest[0].fit - max((rival.fit for rival in rivals), default=-inf)
    sureness = min(sureness, probability(max(lead, _WEIGHT_OF_A_DEFICIT * lead)))
    return Choice(nearest[0].phrase if sureness >= THRESHOLD else None, sureness)


class _Said(NamedTuple):
    """What the clip may say. `fit` is a log-likelihood, and a neighbour has no `phrase`."""

    phrase: str | None
    text: str
    phonemes: str
    fit: float = 0.0
    opinion: Opinion | None = None

    @property
    def writings(self) -> list[str]:
        """As it is said and, if that has digits or Latin letters, as it is listed."""
        is_plain = not (self.phrase and _NOT_SAID_AS_WRITTEN.search(self.phrase))
        return [self.text] if is_plain else [self.text, str(self.phrase)]

    def judged(self, opinion: Opinion) -> "_Said":
        return self._replace(fit=self.fit + WEIGHT * opinion.log_likelihood, opinion=opinion)


class _PhraseList:
    def __init__(self, phrases: Sequence[str]) -> None:
        self._listed: dict[tuple[int, ...], _Said] = {}
        for phrase in phrases:
            for phonemes, reading in sounded_readings(phrase).items():
                text = " ".join(_WORD.findall(reading))
                self._listed.setdefault(unit_ids(phonemes), _Said(phrase, text, phonemes))
        texts = dict.fromkeys(said.text for said in self._listed.values())
        self._neighbours = lru_cache(256)(Neighbours([tuple(text.split()) for text in texts]).of)
        self._word_sound = cache(phonemes_of)

    def nearest(self, scores: FrameScores) -> list[_Said]:
        """The phrases that fit best, each in its best pronunciation."""
        best: dict[str | None, _Said] = {}
        for said in _fitted(list(self._listed.values()), scores):
            best.setdefault(said.phrase, said)
        return list(best.values())[:_MOST_PHRASES]

    def neighbours(self, said: _Said, scores: FrameScores) -> list[_Said]:
        """The unlisted neighbours that fit best, each with the doubts that it must overcome."""
        # Most are ruled out word by word, as pronouncing each of them whole would be slow.
        rough = [
            _Said(None, " ".join(words), "".join(map(self._word_sound, words)))
            for words in self._neighbours(tuple(said.text.split()))
        ]
        exact = (
            rival._replace(phonemes=phonemes_of(rival.text))
            for rival in _fitted(rough, scores)[:_NEIGHBOURS_PRONOUNCED]
        )
        unlisted = {r.phonemes: r for r in exact if unit_ids(r.phonemes) not in self._listed}
        free = float(log_likelihoods(scores, [scores.best_phonemes()])[0])
        rivals = [
            rival._replace(
                fit=rival.fit
                - _COST_OF_A_DROPPED_PHONEME * max(0, len(said.phonemes) - len(rival.phonemes))
                - _DOUBT_OF_A_POOR_FIT * max(0.0, free - rival.fit)
            )
            for rival in _fitted(list(unlisted.values()), scores)
        ]
        return sorted(rivals, key=lambda rival: -rival.fit)[:_MOST_NEIGHBOURS]


def _fitted(options: Sequence[_Said], scores: FrameScores) -> list[_Said]:
    fits = log_likelihoods(scores, [said.phonemes for said in options]).tolist()
    fitted = (said._replace(fit=max(fit, _NO_FIT)) for said, fit in zip(options, fits, strict=True))
    return sorted(fitted, key=lambda said: -said.fit)


_prepared = lru_cache(maxsize=4)(_PhraseList)
