"""Fits the confidence, on speakers whom the TDNN has not heard, by logistic regression."""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.confidence import (
    THRESHOLD,
    Calibration,
    Evidence,
    JudgedEvidence,
    Opinion,
    gather_evidence,
)
from skope.acoustic.ctc import log_likelihoods
from skope.acoustic.scores import FrameScores, unit_ids
from skope.hangul.letters import is_syllable
from skope.pronunciation import phonemes_of

# A search offers the best fit that it has, so each miss is the best of several.
_SYLLABLE_MISSES_DRAWN = 2
_WORD_MISSES_DRAWN = 24
_UTTERANCES_DRAWN = 100
_MOST_WORDS_DRAWN = 4
# The syllables removed and added.
_CHANGES = ((1, 1), *[(2, 2)] * 3, (3, 3), (1, 2), (2, 1), (2, 3), (3, 2), (2, 0), (0, 2))
_RIDGE = 1.0
_NEWTON_STEPS = 25


class HeldOut(NamedTuple):
    """A clip and what it says. `ask` gives the judge's opinions of texts, if it is to be judged."""

    scores: FrameScores
    text: str
    ask: Callable[[Sequence[str]], Sequence[Opinion]] | None = None


class _Trial(NamedTuple):
    is_right: bool
    evidence: tuple[float, ...]


def calibrate(
    clips: Iterable[HeldOut], words: Sequence[str], report: Callable[[str], None]
) -> Calibration:
    """The confidence's weights. Near misses are made with the help of `words`."""
    rng, trials = random.Random(0), []
    for scores, text, ask in clips:
        texts = [text, *_tempting_misses(scores, text, words, rng)]
        opinions = ask(texts) if ask else None
        for place, phonemes in enumerate(map(phonemes_of, texts)):
            if evidence := gather_evidence(scores, phonemes):
                judged = JudgedEvidence.of(opinions[place], phonemes) if opinions else ()
                trials.append(_Trial(place == 0, (*evidence, *judged)))
    return Calibration(
        _fitted("by sound", trials, Evidence._fields, report),
        _fitted("with the judge", trials, Evidence._fields + JudgedEvidence._fields, report),
    )


def _fitted(
    title: str, trials: Sequence[_Trial], names: Sequence[str], report: Callable[[str], None]
) -> dict[str, float]:
    usable = [trial for trial in trials if len(trial.evidence) >= len(names)]
    rows = np.array([(1.0, *trial.evidence[: len(names)]) for trial in usable])
    truth = np.array([trial.is_right for trial in usable])
    weights = _regress(rows, truth)
    accepted = rows @ weights >= np.log(THRESHOLD / (1 - THRESHOLD))
    report(
        f"Confidence {title}: accepts {accepted[truth].mean():.1%} of {truth.sum()} right "
        f"strings and {accepted[~truth].mean():.1%} of near misses"
    )
    return dict(zip(("bias", *names), weights.round(4).tolist(), strict=True))


def _tempting_misses(
    scores: FrameScores, text: str, words: Sequence[str], rng: random.Random
) -> Iterator[str]:
    """The judge sees through made-up syllables, so most misses have real words instead.

    One is another utterance altogether, as the nearest in a list is to speech that is not listed.
    """
    said = unit_ids(phonemes_of(text))
    near = [(_other_syllables, _SYLLABLE_MISSES_DRAWN), (_other_word, _WORD_MISSES_DRAWN)]
    for change, draws in [*near, *near, (_other_utterance, _UTTERANCES_DRAWN)]:
        drawn = {
            miss: phonemes_of(miss) for miss in (change(text, words, rng) for _ in range(draws))
        }
        if misses := [miss for miss, sound in drawn.items() if sound and unit_ids(sound) != said]:
            yield misses[log_likelihoods(scores, [drawn[miss] for miss in misses]).argmax()]


def _other_syllables(text: str, words: Sequence[str], rng: random.Random) -> str:
    removed, added = rng.choice(_CHANGES)
    places = [place for place, character in enumerate(text) if is_syllable(character)]
    first = rng.randint(0, max(0, len(places) - removed))
    start, stop = ([*places, len(text)][min(n, len(places))] for n in (first, first + removed))
    return text[:start] + "".join(rng.choices(words, k=added))[:added] + text[stop:]


def _other_word(text: str, words: Sequence[str], rng: random.Random) -> str:
    own = text.split()
    place = rng.randrange(len(own))
    own[place] = min(rng.choices(words, k=4), key=lambda word: abs(len(word) - len(own[place])))
    return " ".join(own)


def _other_utterance(text: str, words: Sequence[str], rng: random.Random) -> str:
    start = rng.randrange(len(words))
    return " ".join(words[start : start + rng.randint(1, _MOST_WORDS_DRAWN)])


def _regress(rows: NDArray[np.float64], truth: NDArray[np.bool_]) -> NDArray[np.float64]:
    importance = np.where(truth, 1.0, truth.sum() / (~truth).sum())
    weights = np.zeros(rows.shape[1])
    for _ in range(_NEWTON_STEPS):
        chance = np.exp(-np.logaddexp(0, -rows @ weights))
        slope = rows.T @ (importance * (truth - chance)) - _RIDGE * weights
        curve = (rows.T * importance * chance * (1 - chance)) @ rows + _RIDGE * np.eye(len(weights))
        weights += np.linalg.solve(curve, slope)
    return weights
