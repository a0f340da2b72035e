r"""Categories with unordered argument sets, and their two cancellation rules.

`v\{n[item obj]:theme?, n[to]:goal?}` takes either noun phrase from its left, in either order,
and is then a `v`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

Direction = Literal["\\", "/"]
LEFT: Direction = "\\"
RIGHT: Direction = "/"
Features = tuple[tuple[str, str], ...]


class Atom(NamedTuple):
    """A basic category, with a value for some attributes, in order of attribute."""

    name: str
    features: Features = ()

    def get(self, attribute: str) -> str:
        return _values(self).get(attribute, "")

    def __str__(self) -> str:
        values = " ".join(value for _, value in self.features)
        return f"{self.name}[{values}]" if values else self.name


@cache
def _values(atom: Atom) -> dict[str, str]:
    return dict(atom.features)


@dataclass(frozen=True, eq=False)
class Slot:
    """An argument that a functor looks for.

    `accepts` gives, for each attribute that matters, the cost of each value that will do; the
    empty value stands for an attribute left at its default. The result takes over the features
    of a slot that is its `head`.
    """

    name: str
    accepts: dict[str, dict[str, float]]
    role: str
    optional: bool
    repeats: bool
    head: bool
    label: str

    def cost_of(self, atom: Atom) -> float | None:
        """What it costs to unify with `atom`, or None if they clash."""
        if atom.name != self.name:
            return None
        total, values = 0.0, _values(atom)
        for attribute, costs in self.accepts.items():
            if (cost := costs.get(values.get(attribute, ""))) is None:
                return None
            total += cost
        return total


class ArgumentSet(NamedTuple):
    """`gives` holds the features that the result has once any of the slots is filled."""

    direction: Direction
    slots: tuple[Slot, ...]
    gives: Features = ()

    @property
    def dispensable(self) -> bool:
        return all(slot.optional for slot in self.slots)


@dataclass(frozen=True, eq=False)
class Category:
    """A result, and the argument sets that are still open. The last set is filled first.

    Make one with `category`, which keeps equal categories identical.
    """

    result: Atom
    arguments: tuple[ArgumentSet, ...]
    complete: bool
    """Whether it can stand as its result: every open slot is optional."""
    directions: tuple[Direction, ...]
    """The sides on which it can take an argument next."""

    @property
    def needs(self) -> list[tuple[Direction, list[str]]]:
        """The labels of the slots that must still be filled, set by set."""
        return [
            (direction, labels)
            for direction, slots, _ in self.arguments
            if (labels := [slot.label for slot in slots if not slot.optional])
        ]

    def __str__(self) -> str:
        return str(self.result) + "".join(f"{d}{{{', '.join(s)}}}" for d, s in self.needs)


class Cancellation(NamedTuple):
    result: Category
    slot: Slot
    cost: float


@cache
def category(result: Atom, arguments: tuple[ArgumentSet, ...] = ()) -> Category:
    complete = all(argument_set.dispensable for argument_set in arguments)
    directions = {arguments[index].direction for index in _reachable(arguments)}
    return Category(result, arguments, complete, tuple(sorted(directions)))


def _reachable(arguments: tuple[ArgumentSet, ...]) -> Iterator[int]:
    for index in reversed(range(len(arguments))):
        yield index
        if not arguments[index].dispensable:
            return


def cancel(functor: Category, direction: Direction, argument: Atom) -> tuple[Cancellation, ...]:
    """Left or right cancellation: every way for `functor` to take `argument` from that side."""
    ways = []
    for index, slot in _open_slots(functor, direction).get(argument.name, ()):
        if (cost := slot.cost_of(argument)) is not None:
            result = _after(functor, index, slot, argument if slot.head else None)
            ways.append(Cancellation(result, slot, cost))
    return tuple(ways)


class Cancellations(dict[Category, tuple[Cancellation, ...]]):
    """What one functor makes of each category on one side, worked out when it is first asked."""

    def __init__(self, functor: Category, direction: Direction) -> None:
        self._functor, self._direction = functor, direction
        self._names = _open_slots(functor, direction)
        self._by_result: dict[Atom, tuple[Cancellation, ...]] = {}

    def __missing__(self, argument: Category) -> tuple[Cancellation, ...]:
        ways, result = None, argument.result
        if result.name in self._names and (ways := self._by_result.get(result)) is None:
            ways = self._by_result[result] = cancel(self._functor, self._direction, result)
        self[argument] = ways or ()
        return ways or ()


cancellations = cache(Cancellations)


@cache
def _open_slots(functor: Category, direction: Direction) -> dict[str, list[tuple[int, Slot]]]:
    """By the name that they take, the slots that can be filled next, each with its set's place."""
    found: dict[str, list[tuple[int, Slot]]] = {}
    for index in _reachable(functor.arguments):
        side, slots, _ = functor.arguments[index]
        for slot in slots if side == direction else ():
            found.setdefault(slot.name, []).append((index, slot))
    return found


@cache
def _after(functor: Category, index: int, slot: Slot, head: Atom | None) -> Category:
    side, slots, gives = functor.arguments[index]
    left_open = tuple(other for other in slots if other is not slot or slot.repeats)
    still_open = (ArgumentSet(side, left_open, gives),) if left_open else ()
    result = _inherit(functor.result, head) if head else functor.result
    result = _inherit(Atom(result.name, gives), result)
    return category(result, functor.arguments[:index] + still_open)


@cache
def with_features(original: Category, given: Atom) -> Category:
    if original.result.name != given.name:
        return original
    return category(_inherit(original.result, given), original.arguments)


def _inherit(result: Atom, head: Atom) -> Atom:
    return Atom(result.name, tuple(sorted((dict(head.features) | dict(result.features)).items())))
