"""Exact CTC scoring and forced alignment of phoneme strings against frame scores."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from skope.speech.scores import BLANK, FrameScores, unit_ids


def log_likelihoods(scores: FrameScores, phoneme_strings: Sequence[str]) -> NDArray[np.float64]:
    """The log-probability of each string over all its alignments, or -inf if it cannot fit."""
    if not phoneme_strings:
        return np.zeros(0)
    labels = [unit_ids(phonemes) for phonemes in phoneme_strings]
    states, may_skip = _trellis(labels)
    lengths = np.array([len(label) for label in labels])
    inside = np.arange(len(states))[:, None] <= 2 * lengths
    # Padding reads a column of zeros, so that it takes no part in the rescaling.
    probabilities = np.pad(np.exp(scores.log_probs.astype(np.float64)), ((0, 0), (0, 1)))
    states = np.where(inside, states, -1)

    # Rescaled probabilities are several times faster than logarithms. Two rows of zeros on top
    # give every state a predecessor to step and to skip from.
    forward = np.zeros((len(states) + 2, len(labels)))
    forward[2] = 1.0
    log_scale = np.zeros(len(labels))
    for frame in probabilities:
        reached = (forward[2:] + forward[1:-1] + forward[:-2] * may_skip) * frame[states]
        peak = np.maximum(reached.max(axis=0), np.finfo(np.float64).tiny)
        np.divide(reached, peak, out=forward[2:])
        log_scale += np.log(peak)
    strings = np.arange(len(labels))
    ended = forward[2 * lengths + 2, strings] + forward[2 * lengths + 1, strings]
    with np.errstate(divide="ignore"):
        return np.asarray(np.log(ended) + log_scale)


def align(scores: FrameScores, phonemes: str) -> NDArray[np.intp] | None:
    """The state of each frame on the string's best path, or None if the string cannot fit.

    State `2 * i + 1` is phoneme `i`, and the even states are the blanks around the phonemes.
    """
    states, may_skip = (table[:, 0] for table in _trellis([unit_ids(phonemes)]))
    skip_cost = np.where(may_skip, 0.0, -np.inf)
    emissions = scores.log_probs[:, states]
    best = np.full((len(emissions) + 1, len(states) + 2), -np.inf)
    best[0, 2] = 0.0
    for before, after, emission in zip(best, best[1:], emissions, strict=False):
        arriving = np.maximum(np.maximum(before[2:], before[1:-1]), before[:-2] + skip_cost)
        after[2:] = arriving + emission
    state = len(states) - 1 - int(best[-1, -2] > best[-1, -1])
    if best[-1, state + 2] == -np.inf:
        return None
    path = np.empty(len(emissions), np.intp)
    for frame in reversed(range(len(emissions))):
        path[frame] = state
        skip, step, stay = best[frame, state : state + 3].tolist()
        ways = [stay, step, skip + skip_cost[state]]
        state -= ways.index(max(ways))
    return path


def _trellis(labels: Sequence[Sequence[int]]) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """Each state's unit, and whether it may be entered past a blank; both [states, strings]."""
    states = np.full((2 * max(map(len, labels)) + 1, len(labels)), BLANK, np.intp)
    for string, label in enumerate(labels):
        states[1 : 2 * len(label) : 2, string] = label
    may_skip = np.zeros(states.shape, bool)
    may_skip[2:] = (states[2:] != BLANK) & (states[2:] != states[:-2])
    return states, may_skip
