"""Finds where a noise may have drowned words.

Frame scores cannot: they show a loud noise as they show a pause, so the words under it would
drop out of a request unnoticed.
"""

from itertools import groupby

import numpy as np

from skope.acoustic.scores import BLANK, FrameScores
from skope.speech.audio import SAMPLE_RATE, Samples

_SHORTEST_SECONDS = 0.2
_LOUD_SPEECH_PERCENTILE = 75
_TIMES_AS_LOUD = 1.4
_MOST_SPOKEN_SHARE = 0.15


def drowned_stretches(samples: Samples, scores: FrameScores) -> list[range]:
    """The frames of each stretch that is louder than the speech, and holds next to no phonemes."""
    step, frames = round(scores.frame_seconds * SAMPLE_RATE), len(scores.log_probs)
    padded = np.pad(samples, (0, max(0, step * frames - len(samples))))
    levels = padded[: step * frames].reshape(frames, step).std(axis=1)
    is_spoken = scores.log_probs.argmax(axis=1) != BLANK
    if not is_spoken.any():
        return []
    is_loud = levels > _TIMES_AS_LOUD * np.percentile(levels[is_spoken], _LOUD_SPEECH_PERCENTILE)
    stretches = []
    for loud, run in groupby(range(frames), is_loud.__getitem__):
        members = list(run)
        is_long = len(members) * scores.frame_seconds >= _SHORTEST_SECONDS
        if loud and is_long and is_spoken[members].mean() <= _MOST_SPOKEN_SHARE:
            stretches.append(range(members[0], members[-1] + 1))
    return stretches
