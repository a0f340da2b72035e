"""Morphological analysis of frame scores: a time-synchronous beam search through the network.

Beside the trie runs a loop of phonemes, for a name that nothing lists. Without it, such a name
would be bent into the nearest one in the folder.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from skope.acoustic.interruption import stop_if_abandoned
from skope.acoustic.scores import BLANK, UNITS, FrameScores
from skope.decoding.network import Context, Network, State
from skope.dictionary.entries import Form
from skope.hangul.letters import VOWELS, to_hangul


@dataclass(frozen=True)
class Settings:
    """Costs are in nats of the n-gram."""

    acoustic_scale: float = 0.7
    """The small net is overconfident, so its scores count for less than the n-gram's."""
    blank_cost: float = 0.25
    width: int = 160
    beam: float = 21.0
    unit_beam: float = 7.5
    """A phoneme is tried in a frame if it is this close to the frame's best."""
    paths_per_state: int = 3
    guess_cost: float = 1.0
    guess_weight: float = 1.3


def is_guess(form: Form) -> bool:
    return form.morpheme.sense == "guess"


class Hypothesis(NamedTuple):
    """`costs` has the n-gram's cost for each form; the last includes that of ending there."""

    forms: tuple[Form, ...]
    costs: tuple[float, ...]

    @classmethod
    def joined(cls, parts: Sequence["Hypothesis"]) -> "Hypothesis":
        forms = tuple(form for part in parts for form in part.forms)
        return cls(forms, tuple(cost for part in parts for cost in part.costs))

    @property
    def phonemes(self) -> str:
        return "".join(form.phonemes for form in self.forms)

    @property
    def has_guess(self) -> bool:
        """Whether a part of it came from the loop of phonemes."""
        return any(map(is_guess, self.forms))


@dataclass(eq=False, slots=True)
class _Loop:
    context: Context
    unit: int


@dataclass(eq=False, slots=True)
class Trail:
    """The words so far, shared between hypotheses. In the loop, each phoneme is a link too."""

    previous: "Trail | None"
    word: Form | int
    cost: float
    following: dict[object, "Trail"]

    def extended(self, word: Form | int, cost: float) -> "Trail":
        key = word if isinstance(word, int) else id(word)
        if (path := self.following.get(key)) is None:
            path = self.following[key] = Trail(self, word, cost, {})
        return path


_Place = State | _Loop
Key = tuple[_Place, Trail]
_Arrive = Callable[[_Place, Trail, float], None]
Costs = list[float]
"""The best cost of ending in a blank, and in the place's own unit."""


class Search:
    def __init__(self, network: Network, settings: Settings) -> None:
        self._network = network
        self._settings = settings
        self._loops: dict[tuple[Context, int], _Loop] = {}
        self._exits: dict[_Place, list[tuple[float, float, Form, Context]]] = {}
        shapes = ["vowel" if u in VOWELS else "rieul" if u == "ㄹ" else "consonant" for u in UNITS]
        self._guesses = [network.guess._replace(offers=frozenset({shape})) for shape in shapes]

    def run(self, scores: FrameScores, is_finished: bool = True) -> list[Hypothesis]:
        active = self._started()
        for frame in self._frame_costs(scores):
            active = self._advanced(active, frame)
        if not is_finished:
            # The last word may be cut short, so the best path's whole words will do.
            return [read_back(path) for _, path in list(active)[:1]]
        return [read_back(last) for _, last in self._finished(active)]

    def _started(self) -> dict[Key, Costs]:
        return {(self._network.root(self._network.start), Trail(None, BLANK, 0.0, {})): [0, inf]}

    def _frame_costs(self, scores: FrameScores) -> list[list[float]]:
        """What each unit costs in each frame, beyond the frame's best."""
        costs = -self._settings.acoustic_scale * scores.log_probs
        costs[:, BLANK] += self._settings.blank_cost
        frames: list[list[float]] = (costs - costs.min(axis=1, keepdims=True)).tolist()
        return frames

    def _advanced(self, active: dict[Key, Costs], frame: list[float]) -> dict[Key, Costs]:
        units = [(cost, u) for u, cost in enumerate(frame) if u and cost < self._settings.unit_beam]
        if units and active:
            stop_if_abandoned()
            return self._pruned(self._step(active, frame, sorted(units)))
        for pair in active.values():
            pair[:] = min(pair), inf
        return active

    def _step(
        self, active: dict[Key, Costs], frame: list[float], units: list[tuple[float, int]]
    ) -> dict[Key, Costs]:
        reached = {
            key: [min(pair) + frame[BLANK], pair[1] + frame[key[0].unit]]
            for key, pair in active.items()
        }
        bound = min(map(min, reached.values())) + self._settings.beam

        def arrive(place: _Place, path: Trail, cost: float) -> None:
            if (pair := reached.get((place, path))) is None:
                reached[place, path] = [inf, cost]
            elif cost < pair[1]:
                pair[1] = cost

        for (place, path), (blank, sounding) in active.items():
            best = min(blank, sounding)
            # The same phoneme twice needs a blank between.
            steps = [
                (u, cost + (blank if u == place.unit else best))
                for cost, u in units
                if best + cost < bound
            ]
            self._continue(place, path, steps, bound, arrive)
            for due, whole, form, context in self._exits_of(place):
                if best + due + units[0][0] >= bound:
                    break
                onward = [(unit, cost + due) for unit, cost in steps]
                self._continue(
                    self._network.root(context), path.extended(form, whole), onward, bound, arrive
                )
        return reached

    def _continue(
        self,
        place: _Place,
        path: Trail,
        steps: list[tuple[int, float]],
        bound: float,
        arrive: _Arrive,
    ) -> None:
        if isinstance(place, State):
            children = (
                place.children if place.children is not None else self._network.children(place)
            )
            for unit, cost in steps:
                if (child := children.get(unit)) and (
                    total := cost + child.paid - place.paid
                ) < bound:
                    arrive(child, path, total)
            if place.depth:
                return
        entry = (
            place.context.guess_cost + self._settings.guess_cost
            if isinstance(place, State)
            else 0.0
        )
        transitions = self._network.phonotactics[place.unit]
        for unit, cost in steps:
            own = entry + self._settings.guess_weight * transitions[unit]
            if cost + own < bound:
                if (loop := self._loops.get((place.context, unit))) is None:
                    loop = self._loops[place.context, unit] = _Loop(place.context, unit)
                arrive(loop, path.extended(unit, own), cost + own)

    def _exits_of(self, place: _Place) -> list[tuple[float, float, Form, Context]]:
        """The words that end at a place: the cost still due, the whole cost, and what follows."""
        if (exits := self._exits.get(place)) is None:
            if isinstance(place, State):
                self._network.children(place)
                endings = [
                    (due, due + place.paid, form)
                    for due, form in place.endings
                    if due < self._settings.beam
                ]
            else:
                due = self._settings.guess_weight * self._network.phonotactics[place.unit][BLANK]
                endings = [(due, due, self._guesses[place.unit - 1])]
            after = self._network.after
            exits = self._exits[place] = [
                (*ending, after(place.context, ending[2])) for ending in endings
            ]
        return exits

    def _pruned(self, reached: dict[Key, Costs]) -> dict[Key, Costs]:
        """Hypotheses that reach one place have the same future, so only a few of them are kept."""
        keys, costs = list(reached), list(map(min, reached.values()))
        bound = min(costs) + self._settings.beam
        kept: dict[Key, Costs] = {}
        crowd: dict[object, int] = {}
        for index in sorted(range(len(keys)), key=costs.__getitem__):
            if len(kept) == self._settings.width or costs[index] > bound:
                break
            key = keys[index]
            place = key[0].context if isinstance(key[0], _Loop) else key[0]
            crowd[place] = count = crowd.get(place, 0) + 1
            if count <= self._settings.paths_per_state:
                kept[key] = reached[key]
        return kept

    def _finished(self, active: dict[Key, Costs]) -> Iterator[tuple[float, Trail]]:
        for (place, path), pair in active.items():
            for due, whole, form, context in self._exits_of(place):
                if context.end_cost < inf:
                    last = Trail(path, form, whole + context.end_cost, {})
                    yield min(pair) + due + context.end_cost, last


def read_back(last: Trail) -> Hypothesis:
    links = []
    while last.previous is not None:
        links.append(last)
        last = last.previous
    forms, costs, looped, cost = [], [], "", 0.0
    for link in reversed(links):
        cost += link.cost
        if isinstance(link.word, int):
            looped += UNITS[link.word - 1]
            continue
        form = link.word
        if looped:
            text = to_hangul(looped)
            form = form._replace(
                morpheme=form.morpheme._replace(lemma=text, value=text), phonemes=looped
            )
        forms.append(form)
        costs.append(cost)
        looped, cost = "", 0.0
    return Hypothesis(tuple(forms), tuple(costs))
