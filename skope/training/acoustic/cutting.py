"""Cuts long read sentences into phrases, by forced alignment.

The encoder attends to a whole clip, so a network trained on ten-second sentences hears a
one-second command badly. Training therefore takes short runs of these phrases.
"""

from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from skope.acoustic.ctc import align, log_likelihoods
from skope.acoustic.scores import FrameScores
from skope.hangul.letters import to_phonemes
from skope.pronunciation import pronounce
from skope.speech.audio import SAMPLE_RATE, Samples

STEP = SAMPLE_RATE // 100
"""The samples in one step of `levels`."""

_DIP_SHARE_OF_LOUD = 0.25
_SHORTEST_PHRASE_STEPS = 25
_SHORTEST_PAUSE_STEPS = 20
_STEPS_BEFORE_SPEECH = 20
_STEPS_AFTER_SPEECH = 30
# In nats a phoneme. A phrase that fits its text worse than this was misread.
_MOST_MISFIT = 2.0


class Phrase(NamedTuple):
    """Samples `start` to `stop` of a recording say `text`, which ends in a comma before a pause."""

    start: int
    stop: int
    text: str
    is_misread: bool


def cut_phrases(samples: Samples, text: str, scores: FrameScores) -> list[Phrase]:
    """The sentence in pieces, parted between words wherever the sound dips.

    Words that run into each other stay together, since a cut there would take away a phoneme.
    """
    said = pronounce(text)
    pairs = zip(said.spelling.split(), map(to_phonemes, said.text.split()), strict=True)
    spoken = [(word, sound) for word, sound in pairs if sound]
    words, sounds = [word for word, _ in spoken], [sound for _, sound in spoken]
    if not spoken or (path := align(scores, "".join(sounds))) is None:
        return []
    loudness = levels(samples)
    steps_per_frame = round(scores.frame_seconds * SAMPLE_RATE / STEP)
    state_at_step = path.repeat(steps_per_frame)[: len(loudness)]
    first, last = np.flatnonzero(state_at_step % 2)[[0, -1]].tolist()
    dip = _DIP_SHARE_OF_LOUD * np.percentile(loudness[first : last + 1], 75)

    cuts = [(0, max(0, first - _STEPS_BEFORE_SPEECH))]
    for word, phonemes_before in enumerate(accumulate(map(len, sounds[:-1])), 1):
        start = int(np.searchsorted(state_at_step, 2 * phonemes_before)) - steps_per_frame
        end = int(np.searchsorted(state_at_step, 2 * phonemes_before + 1))
        # A phoneme's score peaks a little after its sound begins.
        between = loudness[start : end - 1]
        quietest = start + int(between.argmin())
        if loudness[quietest] < dip and quietest - cuts[-1][1] >= _SHORTEST_PHRASE_STEPS:
            cuts.append((word, quietest))
            if np.count_nonzero(between < dip) >= _SHORTEST_PAUSE_STEPS:
                words[word - 1] += ","
    cuts.append((len(words), min(len(loudness), last + _STEPS_AFTER_SPEECH)))

    phrases = []
    for (first_word, start), (end_word, stop) in pairwise(cuts):
        frames = scores.log_probs[start // steps_per_frame : stop // steps_per_frame + 1]
        own, sound = FrameScores(frames, scores.frame_seconds), "".join(sounds[first_word:end_word])
        free, forced = log_likelihoods(own, [own.best_phonemes() or sound, sound])
        is_misread = bool(free - forced > _MOST_MISFIT * len(sound))
        written = " ".join(words[first_word:end_word])
        phrases.append(Phrase(start * STEP, stop * STEP, written, is_misread))
    return phrases


def levels(samples: Samples) -> Samples:
    """The loudness of each 10 ms."""
    steps = np.pad(samples, (0, -len(samples) % STEP)).reshape(-1, STEP)
    return np.asarray(steps.std(axis=1))
