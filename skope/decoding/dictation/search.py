"""Token passing through the graph, a whole beam at a time in numpy."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import BLANK, FrameScores
from skope.decoding.dictation.automaton import END_UNIT, Automaton, Costs, Numbers
from skope.decoding.dictation.graph import COLUMNS, NO_UNIT, Graph

# The rows of a beam's table. A token's phoneme is that of its latest frame, or the blank.
_NODE, _PHONEME, _STATE, _TRACE, _IDENTITY = range(5)
_NO_TRACE = -1
_HASH_FACTOR = 0x2545F4914F6CDD1D


@dataclass(frozen=True, slots=True)
class Settings:
    """Costs are in nats of the n-gram."""

    acoustic_scale: float = 1.1
    blank_cost: float = 1.2
    width: int = 160
    beam: float = 14.0
    phoneme_beam: float = 8.0
    """A phoneme is tried in a frame if it is this close to the frame's best."""
    keep_alternatives: bool = False
    """Whether tokens with one future but different units stay apart, for a list of readings."""

    def frame_costs(self, scores: FrameScores) -> Costs:
        """The cost of each column in each frame, above that of the frame's best."""
        costs = np.asarray(-self.acoustic_scale * scores.log_probs, np.float32)
        costs[:, BLANK] += self.blank_cost
        return np.asarray(costs - costs.min(axis=1, keepdims=True))


class Endings(NamedTuple):
    """Tokens that have just finished a unit."""

    costs: Costs
    junctions: Numbers
    states: Numbers
    traces: Numbers


class Search:
    """One pass over one clip: `enter` tokens, `advance` by each frame, and read the `endings`."""

    def __init__(self, graph: Graph, automaton: Automaton, settings: Settings) -> None:
        self._graph = graph
        self._automaton = automaton
        self._settings = settings
        self._tokens: Numbers = np.zeros((5, 0), np.int64)
        self._costs: Costs = np.zeros(0, np.float32)
        self._earlier: list[int] = []
        self._units: list[int] = []

    def enter(self, nodes: Numbers, state: int, cost: float) -> None:
        tokens = np.array([(node, BLANK, state, _NO_TRACE, 0) for node in nodes]).T
        self._tokens = np.concatenate([self._tokens, tokens], axis=1)
        self._costs = np.concatenate([self._costs, np.full(len(nodes), cost, np.float32)])

    def advance(self, frame: Costs) -> None:
        tokens, costs = self._tokens, self._costs
        columns = 1 + np.flatnonzero(frame[1:] < self._settings.phoneme_beam)
        if not len(columns) or not len(costs):
            tokens[_PHONEME] = BLANK
            costs += frame[BLANK]
            return
        resting = tokens.copy()
        resting[_PHONEME] = BLANK
        moved, moved_costs = self._moved(columns, frame)
        self._keep(
            np.concatenate([tokens, resting, moved], axis=1),
            np.concatenate([costs + frame[tokens[_PHONEME]], costs + frame[BLANK], moved_costs]),
        )

    def endings(self) -> Endings:
        nodes, _, states, traces, _ = self._tokens
        ended = (nodes < len(self._graph.codas)) & (traces != _NO_TRACE)
        return Endings(self._costs[ended], nodes[ended], states[ended], traces[ended])

    def best_sentence(self) -> list[int]:
        """The units of the best token that may end here. Failing that, as when a clip is cut off
        in a word, those that the best token has finished.
        """
        costs, junctions, states, traces = self.endings()
        if (whole := self._graph.may_end[junctions]).any():
            totals = costs[whole] + self._automaton.step(states[whole], END_UNIT)[0]
            return self.units_of(traces[whole][totals.argmin()])
        return self.units_of(self._tokens[_TRACE, self._costs.argmin()])

    def units_of(self, trace: int) -> list[int]:
        units = []
        while trace != _NO_TRACE:
            units.append(self._units[trace])
            trace = self._earlier[trace]
        return units[::-1]

    def _moved(self, columns: NDArray[np.intp], frame: Costs) -> tuple[Numbers, Costs]:
        """The tokens that take an arc in this frame."""
        graph, tokens = self._graph, self._tokens
        slots = (tokens[_NODE, :, None] * COLUMNS + columns).ravel()
        first = graph.first[slots]
        # The same phoneme twice needs a blank between.
        sizes = (graph.first[slots + 1] - first) * (tokens[_PHONEME, :, None] != columns).ravel()
        ways = np.repeat(np.arange(len(slots)), sizes)
        arcs = np.arange(len(ways)) + (first + sizes - sizes.cumsum())[ways]
        costs = (self._costs[:, None] + frame[columns]).ravel()[ways] + graph.costs[arcs]
        near = self._within_beam(costs, 2 * self._settings.width)
        arcs, costs, (sources, phonemes) = arcs[near], costs[near], divmod(ways[near], len(columns))

        moved = tokens[:, sources]
        moved[_NODE], moved[_PHONEME] = graph.targets[arcs], columns[phonemes]
        ending = np.flatnonzero(graph.units[arcs] != NO_UNIT)
        units = graph.units[arcs[ending]].astype(np.int64)
        in_context, moved[_STATE, ending] = self._automaton.step(moved[_STATE, ending], units)
        costs[ending] += in_context - self._automaton.costs[units]
        self._earlier += moved[_TRACE, ending].tolist()
        moved[_TRACE, ending] = np.arange(len(self._units), len(self._earlier))
        self._units += units.tolist()
        if self._settings.keep_alternatives:
            moved[_IDENTITY, ending] = (moved[_IDENTITY, ending] + units) * _HASH_FACTOR
        return moved, costs

    def _within_beam(self, costs: Costs, most: int) -> NDArray[np.intp]:
        near = np.flatnonzero(costs < costs.min(initial=np.inf) + self._settings.beam)
        return near if len(near) <= most else near[costs[near].argpartition(most)[:most]]

    def _keep(self, tokens: Numbers, costs: Costs) -> None:
        """Prune, and of the tokens that have the same future keep the cheapest."""
        near = self._within_beam(costs, 2 * self._settings.width)
        near = near[costs[near].argsort()]
        nodes, phonemes, states, _, identities = tokens[:, near]
        futures = states * len(self._graph.first) + nodes * COLUMNS + phonemes + identities
        cheapest = np.unique(futures, return_index=True)[1]
        kept = near[np.sort(cheapest)[: self._settings.width]]
        self._tokens, self._costs = tokens[:, kept], costs[kept]
