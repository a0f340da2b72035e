"""Dictation of one unknown stretch, in an utterance whose other words are known."""

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import BLANK, FrameScores, unit_ids
from skope.decoding.dictation.automaton import END_UNIT, Costs
from skope.decoding.dictation.decoder import Dictation
from skope.decoding.dictation.graph import START_NODE
from skope.decoding.dictation.search import Search, Settings
from skope.decoding.dictation.units import to_text
from skope.hangul.letters import is_syllable, split_syllable
from skope.pronunciation import phonemes_of

_SETTINGS = Settings(width=1200, beam=18.0, phoneme_beam=11.0, keep_alternatives=True)
_EDGE_BEAM = 12.0
_ENDINGS_KEPT = 400


def fillings(
    dictation: Dictation, scores: FrameScores, before: str, after: str, most: int
) -> tuple[list[str], FrameScores]:
    """What may lie between two Hangul texts, roughly best first, and the frames that it may take.

    It starts a word, and `after` follows it directly.
    """
    frames, automaton = _SETTINGS.frame_costs(scores), dictation.automaton
    entries = _costs_of_saying(frames, phonemes_of(before))
    exits = _costs_of_saying(frames[::-1], phonemes_of(after)[::-1])[::-1]
    may_enter, may_exit = _is_near_best(entries), _is_near_best(exits)
    start = np.flatnonzero(may_enter).min(initial=len(frames))
    stop = np.flatnonzero(may_exit).max(initial=0)
    _, (state,) = automaton.follow(automaton.start, dictation.units_of(before))
    following = [*dictation.units_of(after, bound=True), END_UNIT][:2]
    starts = np.array([START_NODE])
    if is_syllable(last := before[-1:]):
        starts = np.flatnonzero(dictation.graph.codas == split_syllable(last)[2])

    search = Search(dictation.graph, automaton, _SETTINGS)
    found: list[tuple[float, int]] = []
    for time in range(stop):
        if may_enter[time]:
            search.enter(starts, state, entries[time])
        search.advance(frames[time])
        if may_exit[time + 1]:
            costs, _, states, traces = search.endings()
            costs = costs + exits[time + 1] + automaton.follow(states, following)[0]
            best = costs.argsort()[:_ENDINGS_KEPT]
            found += zip(costs[best].tolist(), traces[best].tolist(), strict=True)

    texts: dict[str, None] = {}
    for trace in dict.fromkeys(trace for _, trace in sorted(found)):
        texts[to_text(automaton.units[search.units_of(trace)].tolist())] = None
        if len(texts) == most:
            break
    return list(texts), FrameScores(scores.log_probs[start:stop], scores.frame_seconds)


def _is_near_best(costs: Costs) -> NDArray[np.bool_]:
    return np.asarray(costs < costs.min() + _EDGE_BEAM)


def _costs_of_saying(frames: Costs, phonemes: str) -> Costs:
    """For each time, the least cost of saying just these phonemes in the frames before it."""
    states = np.full(2 * len(phonemes) + 1, BLANK)
    states[1::2] = unit_ids(phonemes)
    skip = np.where(states != np.roll(states, 2), 0, np.inf)
    best = np.full((len(frames) + 1, len(states) + 2), np.inf, np.float32)
    best[0, 2] = 0
    for before, after, frame in zip(best, best[1:], frames, strict=False):
        arriving = np.minimum(np.minimum(before[2:], before[1:-1]), before[:-2] + skip)
        after[2:] = arriving + frame[states]
    return np.asarray(best[:, -2:].min(axis=1))
