"""Picks which of a caller's phrases a clip says, or finds that it says none of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from skope.errors import SkopeError
from skope.speech.confidence import THRESHOLD, confidence
from skope.speech.ctc import log_likelihoods
from skope.speech.readings import pronunciations
from skope.speech.scores import FrameScores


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
    phrase_of = _by_sound(tuple(phrases))
    strings = list(phrase_of)
    nearest = strings[log_likelihoods(scores, strings).argmax()]
    sureness = confidence(scores, nearest)
    return Choice(phrase_of[nearest] if sureness >= THRESHOLD else None, sureness)


@lru_cache(maxsize=4)
def _by_sound(phrases: tuple[str, ...]) -> dict[str, str]:
    phrase_of: dict[str, str] = {}
    for phrase in phrases:
        for phonemes in pronunciations(phrase):
            phrase_of.setdefault(phonemes, phrase)
    return phrase_of
