"""Spots whole phrases anywhere in a clip, and skips what lies between them.

This is the syntax-driven continuous DP of Makino, Ito, Endo and Kido. A phrase may begin at any
frame, runs through the trie and both matrices, and may end only where a word may, so a content
word is never spotted without its endings. Phrases that follow each other share the n-gram.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from skope.acoustic.scores import BLANK, FrameScores
from skope.decoding.beam import Costs, Hypothesis, Key, Search, Trail, read_back
from skope.decoding.network import Context

# In nats of the n-gram. Skipping must cost more than the words of a request do.
_BREAK_COST = 3.0
_SKIPPED_PHONEME_COST = 3.0
_LOST_THREAD_COST = 1.0
_MOST_OPEN_GAPS = 6
_STRAY_PHONEMES = 1


class Spotting(NamedTuple):
    """Runs of phrases, with the frames of the gap between each run and the next.

    The first run is empty if the clip begins with a gap, and the last if it ends with one.
    """

    runs: tuple[Hypothesis, ...]
    gaps: tuple[range, ...]


@dataclass(frozen=True, slots=True)
class _Gap:
    """An open gap, with the phrases before it."""

    cost: float
    before: Trail
    start: int


class Spotter(Search):
    def spot(
        self, scores: FrameScores, drowned: Sequence[range] = (), spare: Sequence[range] = ()
    ) -> Spotting | None:
        """The best phrases. They hold no `drowned` frame, and `spare` ones are free to skip."""
        active, frames = self._started(), self._frame_costs(scores)
        gaps: dict[Context, _Gap] = {}
        # A run's trail begins at a link of its own, which leads back over the gap before it.
        crossed: dict[Trail, tuple[_Gap, int]] = {}
        last_unit = BLANK
        for now, frame in enumerate(frames):
            unit = frame.index(0.0)
            if any(now in stretch for stretch in drowned):
                gaps, active = self._opened(gaps, active, now, 0.0), {}
            elif unit not in (BLANK, last_unit):
                for context, gap in self._resumptions(gaps):
                    fresh = Trail(None, BLANK, 0.0, {})
                    crossed[fresh] = gap, now
                    active[self._network.root(context), fresh] = [gap.cost, inf]
                toll = 0 if any(now in stretch for stretch in spare) else 1
                gaps = {
                    context: _Gap(gap.cost + toll * _SKIPPED_PHONEME_COST, gap.before, gap.start)
                    for context, gap in self._opened(gaps, active, now, toll * _BREAK_COST).items()
                }
            active, last_unit = self._advanced(active, frame), unit

        endings = list(self._finished(active))
        for context, gap in gaps.items():
            fresh = Trail(None, BLANK, 0.0, {})
            crossed[fresh] = gap, len(frames)
            endings.append((gap.cost + min(context.end_cost, _BREAK_COST), fresh))
        return _traced(min(endings, key=lambda ending: ending[0])[1], crossed) if endings else None

    def _opened(
        self, gaps: dict[Context, _Gap], active: dict[Key, Costs], now: int, price: float
    ) -> dict[Context, _Gap]:
        """The gaps that were open, and new ones after each phrase that may end now."""
        gaps = dict(gaps)

        def offer(context: Context, cost: float, before: Trail) -> None:
            if context not in gaps or cost < gaps[context].cost:
                gaps[context] = _Gap(cost, before, now)

        start = self._network.root(self._network.start)
        for (place, path), pair in active.items():
            if place is start:
                offer(start.context, min(pair) + price, path)
            for due, whole, form, context in self._exits_of(place):
                if context.end_cost < inf:
                    offer(context, min(pair) + due + price, path.extended(form, whole))
        return dict(sorted(gaps.items(), key=lambda item: item[1].cost)[:_MOST_OPEN_GAPS])

    def _resumptions(self, gaps: dict[Context, _Gap]) -> Iterator[tuple[Context, _Gap]]:
        """After a hesitation the sentence goes on. After lost words, anything may come."""
        for context, gap in gaps.items():
            yield self._network.after_a_break(context.history), gap
        for gap in list(gaps.values())[:1]:
            lost = _Gap(gap.cost + _LOST_THREAD_COST, gap.before, gap.start)
            yield self._network.after_a_break(()), lost


def unheard_gaps(
    spotting: Spotting, scores: FrameScores, drowned: Sequence[range], given_up: Sequence[range]
) -> list[int]:
    """The numbers of the gaps that may hold words of the request."""
    noisy = {frame for stretch in drowned for frame in stretch}
    spare = {frame for stretch in given_up for frame in stretch}

    def is_harmless(gap: range) -> bool:
        rest = scores.log_probs[[frame for frame in gap if frame not in spare]]
        strays = FrameScores(rest, scores.frame_seconds).best_phonemes()
        return noisy.isdisjoint(gap) and len(strays) <= _STRAY_PHONEMES

    return [number for number, gap in enumerate(spotting.gaps) if not is_harmless(gap)]


def _traced(last: Trail, crossed: dict[Trail, tuple[_Gap, int]]) -> Spotting:
    runs = []
    gaps: list[range] = []
    while True:
        runs.append(read_back(last))
        while last.previous is not None:
            last = last.previous
        if last not in crossed:
            return Spotting(tuple(reversed(runs)), tuple(reversed(gaps)))
        gap, end = crossed[last]
        gaps.append(range(gap.start, end))
        last = gap.before
