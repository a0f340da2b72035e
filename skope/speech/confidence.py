"""How sure it is that a phoneme string is what a clip says."""

import numpy as np

from skope.speech.ctc import log_likelihoods
from skope.speech.scores import FrameScores

THRESHOLD = 0.5


def confidence(scores: FrameScores, phonemes: str) -> float:
    """From 0 to 1, by how far per phoneme the string falls short of the best free path."""
    shortfall = scores.log_probs.max(axis=1).sum() - log_likelihoods(scores, [phonemes])[0]
    return float(np.exp(-max(0.0, shortfall) / max(1, len(phonemes))))
