"""How sure it is that a phoneme string is what a clip says.

A string that is wrong in one word fits well on average and badly in one place, while a right
string in a noisy room fits a little badly everywhere. So the worst stretch counts most, and a
clip that is unclear throughout is judged more leniently.
"""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from skope.acoustic.ctc import align, frame_shortfalls
from skope.acoustic.scores import FrameScores

TRAINED = Path(__file__).with_name("trained")
CALIBRATION_FILE = "confidence.json"

THRESHOLD = 0.25
"""Rejecting below this loses about 2% of right strings in distorted held-out speech."""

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


class Opinion(NamedTuple):
    """What Whisper makes of a text, in nats. `shortfall` is how far its own words are ahead."""

    log_likelihood: float
    shortfall: float


class JudgedEvidence(NamedTuple):
    """What the confidence weighs as well, once Whisper has been asked."""

    root_shortfall: float
    root_surprise: float

    @classmethod
    def of(cls, opinion: Opinion, phonemes: str) -> Self:
        surprise = max(0.0, -opinion.log_likelihood) / len(phonemes)
        return cls(np.sqrt(max(0.0, opinion.shortfall)), np.sqrt(surprise))


@dataclass(frozen=True)
class Calibration:
    """One acoustic model's weights for the evidence, by its names, each with a `bias`."""

    by_sound: Mapping[str, float]
    judged: Mapping[str, float]

    @classmethod
    def read(cls, path: Path) -> Self:
        return cls(**json.loads(path.read_text(encoding="utf-8")))

    def write(self, path: Path) -> None:
        path.write_text(json.dumps(asdict(self), indent=2) + "\n", encoding="utf-8")

    def confidence(
        self, scores: FrameScores, phonemes: str, opinion: Opinion | None = None
    ) -> float:
        """The probability that the clip says the string, given even odds against a near miss.

        A near miss mostly differs in a word or less. A string that cannot fit the clip gets 0.
        """
        if (evidence := gather_evidence(scores, phonemes)) is None:
            return 0.0
        weights, values = self.by_sound, evidence._asdict()
        if opinion:
            weights, values = self.judged, values | JudgedEvidence.of(opinion, phonemes)._asdict()
        return probability(weights["bias"] + sum(weights[name] * values[name] for name in values))


@cache
def shipped_calibration() -> Calibration:
    return Calibration.read(TRAINED / CALIBRATION_FILE)


def confidence(scores: FrameScores, phonemes: str) -> float:
    """`Calibration.confidence` for the scores of the shipped model."""
    return shipped_calibration().confidence(scores, phonemes)


def probability(log_odds: float) -> float:
    return float(np.exp(-np.logaddexp(0, -log_odds)))


def gather_evidence(scores: FrameScores, phonemes: str) -> Evidence | None:
    heard = len(scores.best_phonemes())
    if not (phonemes and heard) or (path := align(scores, phonemes)) is None:
        return None
    log_probs, shortfall = scores.log_probs, frame_shortfalls(scores, phonemes, path)
    stretch = np.ones(max(1, round(_STRETCH_SECONDS / scores.frame_seconds)))
    entropy = -(np.exp(log_probs) * np.nan_to_num(log_probs)).sum()
    return Evidence(
        root_worst_shortfall=np.sqrt(np.convolve(shortfall, stretch).max()),
        root_mean_shortfall=np.sqrt(shortfall.sum() / len(phonemes)),
        log_entropy=np.log(_ENTROPY_FLOOR + entropy / heard),
        log_length=np.log(len(phonemes)),
        log_heard_length=np.log(heard),
    )
