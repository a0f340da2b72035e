"""Dictation of one unknown stretch, in an utterance whose other words are known."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.ctc import beginning_shortfalls, log_likelihoods
from skope.acoustic.scores import BLANK, FrameScores, unit_ids
from skope.decoding.dictation.automaton import END_UNIT, Costs
from skope.decoding.dictation.decoder import Dictation
from skope.decoding.dictation.graph import START_NODE
from skope.decoding.dictation.search import Search, Settings
from skope.decoding.dictation.units import to_text
from skope.decoding.readings import read_aloud
from skope.hangul.letters import is_syllable, split_syllable
from skope.pronunciation import phonemes_of

_SETTINGS = Settings(width=1200, beam=18.0, phoneme_beam=11.0, keep_alternatives=True)

_EDGE_BEAM = 12.0
_MOST_FILLINGS = 200
_CODAS = "ㄱㄴㄷㄹㅁㅂㅇ"


class Filling(NamedTuple):
    """Both scores are natural logarithms, for the whole utterance with this text in the gap."""

    text: str
    acoustic: float
    language: float


class Gap:
    """What lies between two Hangul texts. It starts a word, and `after` follows it directly."""

    def __init__(self, dictation: Dictation, scores: FrameScores, before: str, after: str) -> None:
        self._dictation = dictation
        self._scores = scores
        self._before = before
        self._after = after
        self._frames = frames = _SETTINGS.frame_costs(scores)
        self._entries = _costs_of_saying(frames, phonemes_of(before))
        self._exits = _costs_of_saying(frames[::-1], phonemes_of(after)[::-1])[::-1]

    @property
    def scores(self) -> FrameScores:
        """The frames that a filling may take."""
        start = np.flatnonzero(_is_near_best(self._entries)).min(initial=len(self._frames))
        stop = np.flatnonzero(_is_near_best(self._exits)).max(initial=0)
        return FrameScores(self._scores.log_probs[start:stop], self._scores.frame_seconds)

    def propose(self) -> list[str]:
        """The likeliest fillings that a search of the units finds, roughly best first."""
        dictation, automaton = self._dictation, self._dictation.automaton
        frames, entries, exits = self._frames, self._entries, self._exits
        _, (state,) = automaton.follow(automaton.start, dictation.units_of(self._before))
        following = [*dictation.units_of(self._after, bound=True), END_UNIT][:2]
        starts = np.array([START_NODE])
        if is_syllable(last := self._before[-1:]):
            starts = np.flatnonzero(dictation.graph.codas == split_syllable(last)[2])

        search = Search(dictation.graph, automaton, _SETTINGS)
        found: list[tuple[float, int]] = []
        may_enter, may_exit = _is_near_best(entries), _is_near_best(exits)
        for time in range(np.flatnonzero(may_exit).max(initial=0)):
            if may_enter[time]:
                search.enter(starts, state, entries[time])
            search.advance(frames[time])
            if may_exit[time + 1]:
                costs, _, states, traces = search.endings()
                costs = costs + exits[time + 1] + automaton.follow(states, following)[0]
                best = costs.argsort()[: 2 * _MOST_FILLINGS]
                found += zip(costs[best].tolist(), traces[best].tolist(), strict=True)

        texts: dict[str, None] = {}
        for trace in dict.fromkeys(trace for _, trace in sorted(found)):
            texts[to_text(automaton.units[search.units_of(trace)].tolist())] = None
            if len(texts) == _MOST_FILLINGS:
                break
        return list(texts)

    def shortfalls(self, beginnings: Sequence[str]) -> NDArray[np.float64]:
        """How badly the sound fits each text with which a filling may begin, in nats."""
        sounds = [phonemes_of(read_aloud(f"{self._before} {text}")) for text in beginnings]
        # The next syllable may yet change a last consonant.
        return beginning_shortfalls(self._scores, [s.rstrip(_CODAS) for s in sounds])

    def judge(self, texts: list[str]) -> list[Filling]:
        """Score each text exactly. Those that cannot fit the clip are left out."""
        automaton = self._dictation.automaton
        sentences = [read_aloud(f"{self._before} {text}{self._after}") for text in texts]
        fits = log_likelihoods(self._scores, [phonemes_of(s) for s in sentences])
        runs = [self._dictation.units_of(sentence) for sentence in sentences]
        judged = zip(texts, fits.tolist(), (-automaton.sentence_costs(runs)).tolist(), strict=True)
        return [Filling(*filling) for filling in judged if filling[1] > -np.inf]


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
