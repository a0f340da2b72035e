"""Exact CTC scoring and forced alignment of phoneme strings against frame scores."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import BLANK, UNITS, FrameScores, unit_ids

# A float64 holds e**-708, so above this total no path that underflowed can have mattered.
_UNDERFLOW_FREE = -650.0
# One more unit, which stands for the best of each frame.
_ANYTHING = 1 + len(UNITS)
# In nats. With a score of -inf, the differences of running sums would be undefined.
_HOPELESS = -100.0

_Paths = tuple[NDArray[np.float64], NDArray[np.float64]]
"""For each time, the best path of a string that ends in its last unit, and in a blank after it."""


def log_likelihoods(scores: FrameScores, phoneme_strings: Sequence[str]) -> NDArray[np.float64]:
    """The log-probability of each string over all its alignments, or -inf if it cannot fit."""
    if not phoneme_strings:
        return np.zeros(0)
    labels = [unit_ids(phonemes) for phonemes in phoneme_strings]
    log_probs = scores.log_probs.astype(np.float64)
    with np.errstate(divide="ignore"):
        # Plain probabilities are several times faster than logarithms, and serve most strings.
        totals = np.log(_forward(np.exp(log_probs), labels, np.add, np.multiply, zero=0, one=1))
    if len(faint := np.flatnonzero(totals < _UNDERFLOW_FREE)):
        labels = [labels[index] for index in faint]
        totals[faint] = _forward(log_probs, labels, np.logaddexp, np.add, zero=-np.inf, one=0)
    return totals


class Shortfalls:
    """By how many nats the best path of a string is behind the best path of all.

    What is worked out for a string is kept, so one that begins like an earlier one costs little.
    """

    def __init__(self, scores: FrameScores) -> None:
        behind = np.maximum(_behind_the_best(scores), _HOPELESS)
        self._sums = np.pad(behind, ((1, 0), (0, 0))).cumsum(axis=0).T.copy()
        self._paths: dict[tuple[int, ...], _Paths] = {
            (): (np.full(len(behind) + 1, -np.inf), self._sums[BLANK])
        }

    def of_beginning(self, phonemes: str) -> float:
        """Where anything may follow it."""
        return -float(max(paths.max() for paths in self._paths_of(phonemes)))

    def of_whole(self, phonemes: str) -> float:
        return -float(max(paths[-1] for paths in self._paths_of(phonemes)))

    def _paths_of(self, phonemes: str) -> _Paths:
        units = tuple(unit_ids(phonemes))
        known = next(end for end in range(len(units), -1, -1) if units[:end] in self._paths)
        in_unit, in_blank = self._paths[units[:known]]
        for end in range(known + 1, len(units) + 1):
            is_repeated = end > 1 and units[end - 1] == units[end - 2]
            ready = in_blank if is_repeated else np.maximum(in_unit, in_blank)
            in_unit = self._held(ready, units[end - 1])
            in_blank = self._held(in_unit, BLANK)
            self._paths[units[:end]] = in_unit, in_blank
        return in_unit, in_blank

    def _held(self, ready: NDArray[np.float64], unit: int) -> NDArray[np.float64]:
        """For each time, the best way to have left `ready` earlier and stayed in the unit since."""
        sums, held = self._sums[unit], np.full(len(ready), -np.inf)
        held[1:] = sums[1:] + np.maximum.accumulate(ready - sums)[:-1]
        return held


def inner_shortfalls(scores: FrameScores, phoneme_strings: Sequence[str]) -> NDArray[np.float64]:
    """The shortfall of the best path that holds each string anywhere."""
    labels = [(_ANYTHING, *unit_ids(phonemes), _ANYTHING) for phonemes in phoneme_strings]
    # A frame at each end makes room for `_ANYTHING`, and may be passed as a blank.
    frames = np.pad(_behind_the_best(scores), ((1, 1), (0, 1)))
    frames[[0, -1], BLANK + 1 : _ANYTHING] = -np.inf
    return -_forward(frames, labels, np.maximum, np.add, zero=-np.inf, one=0)


def states_in_pauses(scores: FrameScores, path: NDArray[np.intp]) -> list[int]:
    """Where a path of `align` is during each pause: in the blank between two phonemes."""
    return [int(path[pause[len(pause) // 2]]) for pause in scores.pauses()]


def _behind_the_best(scores: FrameScores) -> NDArray[np.float64]:
    log_probs = scores.log_probs.astype(np.float64)
    return np.asarray(log_probs - log_probs.max(axis=1, keepdims=True))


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


def frame_shortfalls(
    scores: FrameScores, phonemes: str, path: NDArray[np.intp]
) -> NDArray[np.float32]:
    """By how many nats each frame of a path from `align` is behind that frame's best."""
    units = _trellis([unit_ids(phonemes)])[0][path, 0]
    return np.asarray(scores.log_probs.max(axis=1) - scores.log_probs[np.arange(len(path)), units])


def _forward(
    frames: NDArray[np.float64],
    labels: Sequence[Sequence[int]],
    plus: np.ufunc,
    times: np.ufunc,
    zero: float,
    one: float,
) -> NDArray[np.float64]:
    """The forward algorithm for all labels at once, in the given arithmetic."""
    states, may_skip = _trellis(labels)
    skip = np.where(may_skip, one, zero).astype(np.float64)
    # Two rows on top give every state a predecessor to step and to skip from.
    forward = np.full((len(states) + 2, len(labels)), zero, np.float64)
    forward[2] = one
    for frame in frames:
        arriving = plus(plus(forward[2:], forward[1:-1]), times(forward[:-2], skip))
        times(arriving, frame[states], out=forward[2:])
    last, strings = 2 * np.array([len(label) for label in labels]) + 2, np.arange(len(labels))
    return np.asarray(plus(forward[last, strings], forward[last - 1, strings]))


def _trellis(labels: Sequence[Sequence[int]]) -> tuple[NDArray[np.intp], NDArray[np.bool_]]:
    """Each state's unit, and whether it may be entered past a blank; both [states, strings]."""
    states = np.full((2 * max(map(len, labels)) + 1, len(labels)), BLANK, np.intp)
    for string, label in enumerate(labels):
        states[1 : 2 * len(label) : 2, string] = label
    may_skip = np.zeros(states.shape, bool)
    may_skip[2:] = (states[2:] != BLANK) & (states[2:] != states[:-2])
    return states, may_skip
