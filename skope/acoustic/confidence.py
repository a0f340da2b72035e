"""How sure it is that a phoneme string is what a clip says.

A string that is wrong in one word fits well on average and badly in one place, while a right
string in a noisy room fits a little badly everywhere. So the worst stretch counts most, and a
clip that is unclear throughout is judged more leniently.
"""

import json
from functools import cache
from typing import NamedTuple

import numpy as np

from skope.acoustic.ctc import align
from skope.acoustic.model import CALIBRATION_FILE, TRAINED
from skope.acoustic.scores import BLANK, FrameScores, unit_ids

THRESHOLD = 0.12
"""Rejecting below this loses 2 to 5% of right strings in distorted held-out speech."""

_STRETCH_SECONDS = 0.4
# Past this clarity, a clearer clip is no reason to doubt a string more.
_ENTROPY_FLOOR = 0.3


class Evidence(NamedTuple):
    """What the confidence weighs. A shortfall is in nats below the best free path."""

    root_worst_shortfall: float
    root_mean_shortfall: float
    log_entropy: float
    log_length: float
    log_heard_length: float


def confidence(scores: FrameScores, phonemes: str) -> float:
    """The probability that the clip says the string, given even odds against a near miss.

    A near miss differs in one to three syllables. A string that cannot fit the clip gets 0.
    """
    evidence = gather_evidence(scores, phonemes)
    if evidence is None:
        return 0.0
    bias, weights = _calibration()
    return float(np.exp(-np.logaddexp(0, -bias - np.dot(weights, evidence))))


def gather_evidence(scores: FrameScores, phonemes: str) -> Evidence | None:
    heard = len(scores.best_phonemes())
    if not (phonemes and heard) or (path := align(scores, phonemes)) is None:
        return None
    units = np.full(2 * len(phonemes) + 1, BLANK)
    units[1::2] = unit_ids(phonemes)
    log_probs = scores.log_probs
    shortfall = log_probs.max(axis=1) - log_probs[np.arange(len(path)), units[path]]
    stretch = np.ones(max(1, round(_STRETCH_SECONDS / scores.frame_seconds)))
    entropy = -(np.exp(log_probs) * np.nan_to_num(log_probs)).sum()
    return Evidence(
        root_worst_shortfall=np.sqrt(np.convolve(shortfall, stretch).max()),
        root_mean_shortfall=np.sqrt(shortfall.sum() / len(phonemes)),
        log_entropy=np.log(_ENTROPY_FLOOR + entropy / heard),
        log_length=np.log(len(phonemes)),
        log_heard_length=np.log(heard),
    )


@cache
def _calibration() -> tuple[float, list[float]]:
    fitted = json.loads((TRAINED / CALIBRATION_FILE).read_text(encoding="utf-8"))
    return fitted["bias"], [fitted[name] for name in Evidence._fields]
