"""The search network for speech: the trie, both matrices and the n-gram, composed on demand.

The trie is implicit. Forms are sorted by sound, so a node is a range of them, and the cheapest
form in a range is the look-ahead: the n-gram is paid as early in a word as it is known.
"""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from skope.acoustic.scores import UNITS, unit_ids
from skope.dictionary.dictionary import BOUNDARY, Dictionary, Word
from skope.dictionary.entries import Form, Morpheme
from skope.morphology.ngram import EDGE, class_of
from skope.ngram.model import BackoffModel
from skope.syntax.generation import commonness

Costs = NDArray[np.float32]
_END_OF_WORD = 0
_PHONOTACTIC_SMOOTHING = 0.02
# 음 and 어 may come between any two phrases, and say nothing about what follows them.
HESITATION = "filler/interjection"
_HESITATION_COST = 4.0


@dataclass(eq=False, slots=True)
class State:
    """A place in a word, after a context. `paid` is the look-ahead that has been charged so far."""

    context: "Context"
    low: int
    high: int
    depth: int
    unit: int
    paid: float
    children: dict[int, "State"] | None = None
    endings: list[tuple[float, Form]] = field(default_factory=list)
    """The forms that end here, cheapest first, each with the cost that is still due."""


@dataclass(eq=False, slots=True)
class Context:
    """All that the next morpheme depends on: the n-gram's history and the last form's end."""

    history: tuple[str, ...]
    left: Form
    end_cost: float
    root: State | None = None
    """Most contexts are never entered, so `Network.root` makes this and what follows."""
    class_costs: Costs = field(init=False)
    mask: Costs = field(init=False)
    """Contexts share these. Their sum for every form would take 60 kB in each."""
    guess_cost: float = field(init=False)


class Network:
    def __init__(self, dictionary: Dictionary, ngram: BackoffModel, words: Sequence[Word]) -> None:
        self._dictionary = dictionary
        self._ngram = ngram
        added = (form for word in words for form in dictionary.forms_of(word))
        spoken = [form for form in (*dictionary.forms, *added) if form.spoken and form.phonemes]
        sounds = sorted((unit_ids(form.phonemes), index) for index, form in enumerate(spoken))
        self._units = [units for units, _ in sounds]
        self._forms = [spoken[index] for _, index in sounds]
        self.guess = dictionary.spelled("<unknown>")[0]

        self._classes = {
            name: n for n, name in enumerate({class_of(f.morpheme): 0 for f in spoken})
        }
        self._class_index = np.array([self._classes[class_of(f.morpheme)] for f in self._forms])
        within = _costs_within_class([form.morpheme for form in spoken])
        self._word_costs = np.array([within[form.morpheme] for form in self._forms], np.float32)
        sides = {_left_side(form): form for form in self._forms}
        numbers = {side: number for number, side in enumerate(sides)}
        self._left_sides = list(sides.values())
        self._side_index = np.array([numbers[_left_side(form)] for form in self._forms])
        self.phonotactics = _phonotactics([f for f in dictionary.forms if f.spoken])

        self._contexts: dict[tuple[object, ...], Context] = {}
        self._masks: dict[tuple[object, ...], Costs] = {}
        self._probabilities = cache(self._class_probabilities)
        self._class_costs = cache(self._costs_of_classes)
        self._branches = cache(self._branches_of)
        self.start = self._context((EDGE, EDGE), BOUNDARY)

    def after(self, context: Context, form: Form) -> Context:
        if class_of(form.morpheme) == HESITATION:
            return self._context(context.history, form)
        last = context.history[-1] if context.history else ""
        return self._context(self._ngram.history_of(last, class_of(form.morpheme)), form)

    def after_a_break(self, history: tuple[str, ...]) -> Context:
        """Where a phrase begins afresh. With no history, any phrase may begin."""
        return self._context(history, BOUNDARY)

    def forget_beyond(self, contexts: int) -> None:
        """What was composed serves later clips too, up to a bound on memory."""
        if len(self._contexts) > contexts:
            self._contexts.clear()
            self.start = self._context((EDGE, EDGE), BOUNDARY)

    def root(self, context: Context) -> State:
        if context.root is None:
            history, left = context.history, context.left
            context.class_costs, context.mask = self._class_costs(history), self._mask(left)
            context.guess_cost = self._cost(
                history, left, class_of(self.guess.morpheme), self.guess
            )
            context.root = State(context, 0, len(self._forms), 0, 0, 0.0)
        return context.root

    def children(self, state: State) -> dict[int, State]:
        """The states one phoneme on. This also fills `state.endings`."""
        if state.children is None:
            context, forms = state.context, slice(state.low, state.high)
            costs = context.class_costs.take(self._class_index[forms]) + context.mask[forms]
            ending, units, starts = self._branches(state.low, state.high, state.depth)
            due = zip(
                (costs[:ending] - state.paid).tolist(),
                self._forms[state.low : state.low + ending],
                strict=True,
            )
            state.endings = sorted(
                (pair for pair in due if pair[0] < math.inf), key=lambda pair: pair[0]
            )
            cheapest = np.minimum.reduceat(costs, starts[:-1]).tolist() if units else []
            state.children = {
                unit: State(context, state.low + low, state.low + high, state.depth + 1, unit, cost)
                for unit, (low, high), cost in zip(units, pairwise(starts), cheapest, strict=True)
                if cost < math.inf
            }
        return state.children

    def _branches_of(self, low: int, high: int, depth: int) -> tuple[int, list[int], list[int]]:
        """How many forms of a range end at this depth; and each next unit, with where it starts."""
        prefix = self._units[low][:depth]
        position = bisect_left(self._units, (*prefix, 0), low, high)
        ending, units, starts = position - low, [], []
        while position < high:
            units.append(self._units[position][depth])
            starts.append(position - low)
            position = bisect_left(self._units, (*prefix, units[-1] + 1), position, high)
        return ending, units, [*starts, high - low]

    def _context(self, history: tuple[str, ...], left: Form) -> Context:
        key = history, _right_side(left)
        if (context := self._contexts.get(key)) is None:
            end_cost = self._cost(history, left, EDGE, BOUNDARY)
            context = self._contexts[key] = Context(history, left, end_cost)
        return context

    def _cost(self, history: tuple[str, ...], left: Form, name: str, right: Form) -> float:
        return self._ngram.cost(history, name) if self._is_spoken(left, right) else math.inf

    def _mask(self, left: Form) -> Costs:
        """Each form's cost within its class, or infinity if it cannot follow `left`."""
        if (side := _right_side(left)) not in self._masks:
            allowed = np.array([self._is_spoken(left, right) for right in self._left_sides])
            barred = np.where(allowed, 0, np.inf).astype(np.float32)
            self._masks[side] = barred[self._side_index] + self._word_costs
        return self._masks[side]

    def _costs_of_classes(self, history: tuple[str, ...]) -> Costs:
        costs: Costs = -np.log(self._probabilities(history))
        if (index := self._classes.get(HESITATION)) is not None:
            costs[index] = min(costs[index], _HESITATION_COST)
        return costs

    def _is_spoken(self, left: Form, right: Form) -> bool:
        pair = self._dictionary.junction(left, right)
        return pair is not None and pair.spoken

    def _class_probabilities(self, history: tuple[str, ...]) -> Costs:
        lower = (
            self._probabilities(history[1:]) if history else np.ones(len(self._classes), np.float32)
        )
        probabilities: Costs = (lower * self._ngram.weights.get(history, 1.0)).astype(np.float32)
        for name, probability in self._ngram.following.get(history, {}).items():
            if name in self._classes:
                probabilities[self._classes[name]] = probability
        return probabilities


def _left_side(form: Form) -> tuple[object, ...]:
    return form.morpheme.tag, form.wants, form.left_sound


def _right_side(form: Form) -> tuple[object, ...]:
    return form.right_tag, form.offers, form.right_sound


def _costs_within_class(morphemes: Sequence[Morpheme]) -> dict[Morpheme, float]:
    classes: dict[str, list[Morpheme]] = defaultdict(list)
    for morpheme in dict.fromkeys(morphemes):
        classes[class_of(morpheme)].append(morpheme)
    costs: dict[Morpheme, float] = {}
    for members in classes.values():
        is_name = members[0].tag.startswith("noun.name")
        weights = [math.exp(-m.cost) for m in members] if is_name else commonness(members)
        total = sum(weights)
        costs |= {m: math.log(total / weight) for m, weight in zip(members, weights, strict=True)}
    return costs


def _phonotactics(forms: Sequence[Form]) -> list[list[float]]:
    """The cost of each unit after each other in a noun. Index 0 is the edge of the word."""
    counts = np.full((len(UNITS) + 1, len(UNITS) + 1), _PHONOTACTIC_SMOOTHING)
    nouns = {
        form.morpheme: form
        for form in forms
        if form.morpheme.tag.startswith("noun") and form.written
    }
    for form in nouns.values():
        for before, after in pairwise((_END_OF_WORD, *unit_ids(form.phonemes), _END_OF_WORD)):
            counts[before, after] += 1
    costs: list[list[float]] = (-np.log(counts / counts.sum(axis=1, keepdims=True))).tolist()
    return costs
