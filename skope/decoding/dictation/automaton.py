"""A back-off n-gram as arrays, so that a whole beam takes its next units in one step."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Self

import numpy as np
from numpy.typing import NDArray

from skope.decoding.dictation.units import UNIT
from skope.ngram.model import END, START, BackoffModel, History

Numbers = NDArray[np.int64]
Costs = NDArray[np.float32]

END_UNIT = 0
# Keeps a probability of zero finite, so that costs can be subtracted from each other.
_LEAST_PROBABILITY = 1e-30


@dataclass(frozen=True, slots=True, eq=False)
class Automaton:
    """A state is a history, and state 0 the empty one. Costs are in nats."""

    units: NDArray[np.str_]
    start: Numbers
    keys: Numbers
    """`state * len(units) + unit` for each listed n-gram, sorted, and then one past them all."""
    costs: Costs
    targets: Numbers
    backoff_costs: Costs
    shorter: Numbers

    @classmethod
    def compile(cls, model: BackoffModel) -> Self:
        """Tokens that are not Hangul cannot be heard, and are left out."""
        units = [END, *filter(UNIT.fullmatch, model.following[()])]
        numbers = {unit: number for number, unit in enumerate(units)}
        weighted = (history for history, weight in model.weights.items() if weight != 1)
        histories = list(dict.fromkeys([(), *model.following, *weighted]))
        states = {history: number for number, history in enumerate(histories)}

        def state_of(history: History) -> int:
            return states[history] if history in states else state_of(history[1:])

        tables = model.following | {(): {END: 1.0} | model.following[()]}
        rows = sorted(
            (states[history] * len(units) + numbers[unit], probability, state_of((*history, unit)))
            for history, listed in tables.items()
            for unit, probability in listed.items()
            if unit in numbers
        )
        keys, probabilities, targets = zip(*rows, (len(states) * len(units), 0, 0), strict=True)
        return cls(
            np.array(units),
            np.array([state_of((START,))]),
            np.array(keys),
            _costs(probabilities),
            np.array(targets),
            _costs(tuple(model.weights.get(history, 1.0) for history in histories)),
            np.array([state_of(history[1:]) for history in histories]),
        )

    @property
    def unigram_costs(self) -> Costs:
        return self.costs[: len(self.units)]

    def step(self, states: Numbers, units: Numbers | int) -> tuple[Costs, Numbers]:
        """The cost of each unit in its state, and the state that it leads to."""
        backed_off = np.zeros(len(states), np.float32)
        while True:
            wanted = states * len(self.units) + units
            rows = self.keys.searchsorted(wanted)
            missing = self.keys[rows] != wanted
            if not missing.any():
                return backed_off + self.costs[rows], self.targets[rows]
            backed_off += self.backoff_costs[states] * missing
            states = np.where(missing, self.shorter[states], states)

    def follow(self, states: Numbers, units: Iterable[int]) -> tuple[Costs, Numbers]:
        """As `step`, for one run of units from each of the states."""
        totals = np.zeros(len(states), np.float32)
        for unit in units:
            costs, states = self.step(states, unit)
            totals += costs
        return totals, states

    def sentence_costs(self, sentences: Sequence[Sequence[int]]) -> Costs:
        """The cost of each run of units as a whole sentence."""
        lengths = np.array([len(units) for units in sentences], np.int64)
        totals, states = np.zeros(len(lengths), np.float32), self.start.repeat(len(lengths))
        ended = ([*units, END_UNIT] for units in sentences)
        for place, units in enumerate(zip_longest(*ended, fillvalue=END_UNIT)):
            costs, states = self.step(states, np.array(units))
            totals += costs * (place <= lengths)
        return totals


def _costs(probabilities: tuple[float, ...]) -> Costs:
    return np.asarray(-np.log(np.maximum(probabilities, _LEAST_PROBABILITY)), np.float32)
