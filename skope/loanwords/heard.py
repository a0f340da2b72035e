"""What was said, as a graph of its phonemes and of the official ones that they may stand for."""

import re
from functools import cache, lru_cache
from math import inf

from skope.hangul.letters import strip_marks, to_letters
from skope.loanwords.notation import to_plain_phonemes
from skope.loanwords.parts import normal_form
from skope.loanwords.tables import FOLDER, read_cost
from skope.resources import read_table

Places = dict[int, float]
"""Nodes of the graph, each with the cost of getting there."""

_LAX = str.maketrans("ㄲㄸㅃㅆㅉ", "ㄱㄷㅂㅅㅈ")


@lru_cache(maxsize=4000)
def symbols_of(text: str) -> str:
    """Text as arcs are labelled: lax phonemes for Hangul, and capitals for typed characters."""
    return strip_marks(_letters(text)).translate(_LAX)


@cache
def symbols_of_sounds(sounds: str) -> str:
    """The letter model's sounds as arcs are labelled."""
    return to_plain_phonemes(sounds).translate(_LAX)


class Heard:
    """The graph of one utterance. Node 0 is its start, and node `end` its end."""

    def __init__(self, said: str) -> None:
        letters = _letters(normal_form(said))
        self.phonemes = phonemes = strip_marks(letters)
        self.end = len(phonemes)
        self.arcs: list[dict[str, Places]] = [
            {symbol: {node + 1: 0.0}} for node, symbol in enumerate(phonemes.translate(_LAX))
        ]
        self.arcs.append({})
        for pattern, official, cost in _variants():
            for match in pattern.finditer(letters):
                start, end = (len(strip_marks(letters[:index])) for index in match.span())
                self._add_path(start, end, official, cost)
        self._alphabet = {symbol for arcs in self.arcs for symbol in arcs}
        self._walks: dict[tuple[int, str], Places] = {}

    def after(self, node: int, symbols: str) -> Places:
        """Where the symbols lead from a node."""
        if not symbols:
            return {node: 0.0}
        if symbols[0] not in self.arcs[node]:
            return {}
        if (node, symbols) not in self._walks:
            places = {node: 0.0}
            for symbol in symbols:
                reached: Places = {}
                for place, cost in places.items():
                    relax(reached, self.arcs[place].get(symbol, {}), cost)
                places = reached
            self._walks[node, symbols] = places
        return self._walks[node, symbols]

    def contains(self, symbols: str) -> bool:
        return self._alphabet.issuperset(symbols) and any(
            self.after(node, symbols) for node in range(len(self.arcs))
        )

    def _add_path(self, start: int, end: int, symbols: str, cost: float) -> None:
        for symbol in symbols[:-1]:
            self.arcs[start].setdefault(symbol, {})[len(self.arcs)] = 0.0
            start = len(self.arcs)
            self.arcs.append({})
        relax(self.arcs[start].setdefault(symbols[-1], {}), {end: cost}, 0.0)


def relax(best: Places, found: Places, extra: float) -> None:
    """Record in `best` each place of `found` that is cheaper, even with `extra` added."""
    for node, cost in found.items():
        if cost + extra < best.get(node, inf):
            best[node] = cost + extra


def _letters(text: str) -> str:
    # Capitals keep a typed y or w apart from the glides.
    return to_letters("".join(filter(str.isalnum, text)).upper())


@cache
def _variants() -> tuple[tuple[re.Pattern[str], str, float], ...]:
    variants = []
    for row in read_table(FOLDER / "variants.txt"):
        said, official, cost = row.columns(3, 3)
        try:
            variants.append((re.compile(said), official.translate(_LAX), read_cost(row, cost)))
        except re.error as error:
            raise row.error(f"'{said}' is not a pattern: {error}") from error
    return tuple(variants)
