"""How well written texts fit a clip's sound."""

from collections.abc import Iterable
from math import inf

from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores
from skope.decoding.readings import read_aloud
from skope.errors import SkopeError
from skope.pronunciation import phonemes_of


def text_fits(scores: FrameScores, texts: Iterable[str]) -> list[float]:
    """The log likelihood of each as it is usually read. One that cannot be read fits worst."""
    return [_fit(scores, text) for text in texts]


def _fit(scores: FrameScores, text: str) -> float:
    try:
        return float(log_likelihoods(scores, [phonemes_of(read_aloud(text))])[0])
    except SkopeError:
        return -inf
