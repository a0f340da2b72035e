"""One search of the hierarchy, which runs from letters to sounds or from sounds to letters."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from heapq import heappop, heappush
from string import ascii_lowercase
from typing import NamedTuple

from skope.loanwords.columns import EDGE, Column, may_continue, syllable_part
from skope.loanwords.heard import Heard, symbols_of_sounds
from skope.loanwords.hierarchy import Hierarchy
from skope.loanwords.notation import FINAL_STATES, START, may_follow, to_syllables

_WIDTH = 24
_BEAM = 10.0
_MOST_SILENT_LETTERS = 3

Moves = dict[str, list[tuple[str, int, float]]]
"""By the next letter: its sounds, the place in the input that they lead to, and any extra cost."""


class Parse(NamedTuple):
    """A word as far as `place` in the input. `cost` is minus its log-probability, in nats."""

    cost: float
    place: int
    letters: str
    sounds: str
    columns: tuple[Column, ...]

    @property
    def hangul(self) -> str:
        return to_syllables(self.sounds)


def parse_letters(hierarchy: Hierarchy, word: str) -> list[Parse]:
    """The likeliest ways to say a lower-case word, best first."""

    def moves(parse: Parse) -> Moves:
        letter = word[parse.place : parse.place + 1]
        sounds = hierarchy.choices((letter,)) if letter else ()
        return {letter: [(s, parse.place + 1, 0.0) for s in sounds]}

    return _search(hierarchy, 0, moves, lambda parse: parse.place == len(word))


def parse_sounds(
    hierarchy: Hierarchy,
    heard: Heard,
    start: int,
    ends: Iterable[int],
    next_letters: Callable[[str], Iterable[str]] = lambda _: ascii_lowercase,
) -> list[Parse]:
    """The likeliest words that say `heard` from `start` to one of `ends`, best first.

    `next_letters` says how a spelling may go on, which can hold the search to known words.
    """

    @cache
    def from_place(place: int, letter: str) -> list[tuple[str, int, float]]:
        return [
            (sounds, end, cost)
            for sounds in hierarchy.choices((letter,))
            for end, cost in heard.after(place, symbols_of_sounds(sounds)).items()
        ]

    def moves(parse: Parse) -> Moves:
        return {letter: from_place(parse.place, letter) for letter in next_letters(parse.letters)}

    last_places = set(ends)
    return _search(hierarchy, start, moves, lambda parse: parse.place in last_places)


def _search(
    hierarchy: Hierarchy,
    start: int,
    moves: Callable[[Parse], Moves],
    may_end: Callable[[Parse], bool],
) -> list[Parse]:
    """Best first. Only the best few parses that reach each place go on from there."""
    agenda = [Parse(0.0, start, "", "", ())]
    taken = Counter[int]()
    ceilings: dict[int, float] = {}
    seen = set()
    whole: dict[tuple[int, str, str], Parse] = {}

    def has_room(place: int, cost: float) -> bool:
        if taken[place] >= _WIDTH or cost > ceilings.get(place, cost):
            return False
        ceilings[place] = min(ceilings.get(place, cost + _BEAM), cost + _BEAM)
        return True

    while agenda:
        parse = heappop(agenda)
        key = parse.place, parse.letters, parse.sounds
        if (key, parse.columns[-1:]) in seen or not has_room(parse.place, parse.cost):
            continue
        seen.add((key, parse.columns[-1:]))
        taken[parse.place] += 1
        if parse.sounds.endswith(tuple(FINAL_STATES)) and may_end(parse):
            cost = parse.cost + hierarchy.after(parse.columns).cost((), EDGE.letter)
            if key not in whole or cost < whole[key].cost:
                whole[key] = parse._replace(cost=cost)
        for longer in _extended(hierarchy, parse, moves(parse), has_room):
            heappush(agenda, longer)
    return sorted(whole.values())


def _extended(
    hierarchy: Hierarchy, parse: Parse, moves: Moves, has_room: Callable[[int, float], bool]
) -> Iterator[Parse]:
    """Advance to each next letter, and climb from it through the layers."""
    prediction = hierarchy.after(parse.columns)
    left, last_sound = (EDGE, *parse.columns)[-1], parse.sounds[-1:] or START
    recent = parse.columns[-_MOST_SILENT_LETTERS:]
    must_sound = len(recent) == _MOST_SILENT_LETTERS and not any(c.sounds for c in recent)
    for letter, options in moves.items():
        if not options:
            continue
        advanced = parse.cost + prediction.cost((), letter)
        for sounds, place, extra in options:
            if not may_follow(last_sound, sounds[0]) if sounds else must_sound:
                continue
            sounded = advanced + extra + prediction.cost((letter,), sounds)
            if not has_room(place, sounded):
                continue
            part = syllable_part(letter, sounds, left)
            for morph in hierarchy.choices((letter, sounds)):
                if not may_continue(left.morph, morph):
                    continue
                cost = sounded + prediction.cost((letter, sounds), morph)
                if has_room(place, cost):
                    columns = (*parse.columns, Column(letter, sounds, part, morph))
                    yield Parse(cost, place, parse.letters + letter, parse.sounds + sounds, columns)
