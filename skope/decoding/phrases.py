"""Picks which of a caller's phrases a clip says, or finds that it says none of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from skope.acoustic.confidence import THRESHOLD, confidence
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores, unit_ids
from skope.decoding.neighbours import Neighbours, Words
from skope.decoding.readings import sounded_readings
from skope.errors import SkopeError
from skope.hangul.letters import to_phonemes
from skope.hangul.sounds import pronounce

_WORD = re.compile("[가-힣]+")
# Noise makes phonemes vanish, and in an unclear clip some rival always happens to fit better.
_COST_OF_A_DROPPED_PHONEME = 1.5
_DOUBT_OF_A_POOR_FIT = 0.15


@dataclass(frozen=True, slots=True)
class Choice:
    """The phrase heard, or None. `confidence`, from 0 to 1, is that of the nearest phrase."""

    text: str | None
    confidence: float


def choose_phrase(scores: FrameScores, phrases: Sequence[str]) -> Choice:
    """The phrase that the clip says. Of phrases that sound alike, the first listed wins.

    Raises `Unpronounceable` for a phrase that cannot be said in Korean.
    """
    if not phrases:
        raise SkopeError("There are no phrases to choose from.")
    listed = _prepared(tuple(phrases))
    strings = list(listed.by_sound)
    fits = log_likelihoods(scores, strings)
    nearest = strings[fits.argmax()]
    if (sureness := confidence(scores, nearest)) >= THRESHOLD:
        lead = _lead_of_the_best(listed.neighbours_of(nearest), nearest, fits.max(), scores)
        sureness = min(sureness, float(np.exp(-np.logaddexp(0, lead))))
    return Choice(listed.by_sound[nearest].phrase if sureness >= THRESHOLD else None, sureness)


def _lead_of_the_best(
    rivals: Sequence[str], phonemes: str, fit: float, scores: FrameScores
) -> float:
    """The log-odds that the clip says one of the rivals and not the phonemes."""
    *fits, free = log_likelihoods(scores, [*rivals, scores.best_phonemes()]).tolist()
    leads = (
        rival_fit
        - fit
        - _COST_OF_A_DROPPED_PHONEME * max(0, len(phonemes) - len(rival))
        - _DOUBT_OF_A_POOR_FIT * max(0.0, free - rival_fit)
        for rival, rival_fit in zip(rivals, fits, strict=True)
    )
    return max(leads, default=-np.inf)


class _Listed(NamedTuple):
    phrase: str
    words: Words


class _PhraseList:
    def __init__(self, phrases: Sequence[str]) -> None:
        self.by_sound: dict[str, _Listed] = {}
        for phrase in phrases:
            for phonemes, reading in sounded_readings(phrase).items():
                words = tuple(_WORD.findall(reading))
                self.by_sound.setdefault(phonemes, _Listed(phrase, words))
        self._sounds = set(map(unit_ids, self.by_sound))
        self._neighbours = Neighbours(list(dict.fromkeys(e.words for e in self.by_sound.values())))
        self.neighbours_of = lru_cache(maxsize=256)(self._neighbours_of)

    def _neighbours_of(self, phonemes: str) -> list[str]:
        texts = map(" ".join, self._neighbours.of(self.by_sound[phonemes].words))
        strings = (to_phonemes(pronounce(text)) for text in texts)
        return [string for string in strings if unit_ids(string) not in self._sounds]


_prepared = lru_cache(maxsize=4)(_PhraseList)
