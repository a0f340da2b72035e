"""Fits the confidence, on speakers whom the TDNN has not heard, by logistic regression."""

import random
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.confidence import THRESHOLD, Evidence, gather_evidence
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores, unit_ids
from skope.hangul.letters import to_hangul, to_phonemes
from skope.hangul.sounds import pronounce

_MISSES_PER_CLIP = 4
_RIDGE = 1.0
_NEWTON_STEPS = 25


def calibrate(
    clips: Sequence[tuple[FrameScores, str]], report: Callable[[str], None]
) -> dict[str, float]:
    """The confidence's bias and weights, from clips' scores and the phonemes said in them."""
    rng = random.Random(0)
    syllables = to_hangul("".join(phonemes for _, phonemes in clips))
    right = _table([gather_evidence(scores, phonemes) for scores, phonemes in clips])
    wrong = _table(
        [
            gather_evidence(scores, miss)
            for scores, phonemes in clips
            for miss in _tempting_misses(scores, phonemes, syllables, rng)
        ]
    )
    weights = _regress(right, wrong)
    cut = np.log(THRESHOLD / (1 - THRESHOLD))
    report(
        f"Confidence on held-out speech: accepts {np.mean(right @ weights >= cut):.1%} of "
        f"{len(right)} right strings and {np.mean(wrong @ weights >= cut):.1%} of near misses"
    )
    return dict(zip(("bias", *Evidence._fields), weights.round(4).tolist(), strict=True))


def _tempting_misses(
    scores: FrameScores, phonemes: str, syllables: str, rng: random.Random
) -> Iterator[str]:
    """Near misses, each the better of two, since a search offers the best fit that it has."""
    for _ in range(_MISSES_PER_CLIP):
        pair = [_near_miss(to_hangul(phonemes), syllables, rng) for _ in range(2)]
        if misses := [miss for miss in pair if miss and unit_ids(miss) != unit_ids(phonemes)]:
            yield misses[log_likelihoods(scores, misses).argmax()]


def _near_miss(said: str, syllables: str, rng: random.Random) -> str:
    """The phonemes of `said` with a few syllables replaced, dropped or added."""
    removed, added = rng.choice(
        [(1, 1), (2, 2), (2, 2), (2, 2), (3, 3), (1, 2), (2, 1), (2, 3), (3, 2), (2, 0), (0, 2)]
    )
    place = rng.randint(0, max(0, len(said) - removed))
    source = rng.randrange(len(syllables))
    changed = said[:place] + syllables[source : source + added] + said[place + removed :]
    return to_phonemes(pronounce(changed))


def _table(rows: Sequence[Evidence | None]) -> NDArray[np.float64]:
    return np.array([(1.0, *row) for row in rows if row is not None])


def _regress(right: NDArray[np.float64], wrong: NDArray[np.float64]) -> NDArray[np.float64]:
    rows = np.concatenate([right, wrong])
    truth = np.arange(len(rows)) < len(right)
    importance = np.where(truth, 1.0, len(right) / len(wrong))
    weights = np.zeros(rows.shape[1])
    for _ in range(_NEWTON_STEPS):
        chance = np.exp(-np.logaddexp(0, -rows @ weights))
        slope = rows.T @ (importance * (truth - chance)) - _RIDGE * weights
        curve = (rows.T * importance * chance * (1 - chance)) @ rows + _RIDGE * np.eye(len(weights))
        weights += np.linalg.solve(curve, slope)
    return weights
