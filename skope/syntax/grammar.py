"""A grammar: the signs of each sense, read from the `*.grammar` files in a folder."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, cast

from skope.dictionary.entries import Morpheme
from skope.errors import SkopeError
from skope.resources import Row, read_table
from skope.syntax.categories import (
    ArgumentSet,
    Atom,
    Category,
    Direction,
    Slot,
    category,
    with_features,
)

_ATOM = r"(?P<name>[a-z]+)(?:\[(?P<features>[^]]*)])?"
_CATEGORY = re.compile(rf"{_ATOM}(?P<sets>(?:[\\/]\{{[^}}]*}}(?:>[a-z]+)?)*)")
_SET = re.compile(r"([\\/])\{([^}]*)}(?:>([a-z]+))?")
_SLOT = re.compile(rf"{_ATOM}:(?P<role>[=_]|<?[a-z][a-z-]*)(?P<mark>[?*]?)")
_CHOICE = re.compile(r"([a-z][a-z-]*)([+~][0-9.]+)?")
_MACRO = re.compile(r"@[a-z][a-z-]*")


class Sign(NamedTuple):
    """A category that a sense can have, and the head and value of the frame that it starts."""

    category: Category
    head: str
    value: str
    cost: float
    key: str


@dataclass
class Grammar:
    signs: dict[str, list[Sign]] = field(default_factory=lambda: defaultdict(list))
    roots: list[Slot] = field(default_factory=list)
    """What a whole utterance may be."""
    pieces: list[Slot] = field(default_factory=list)
    """What an utterance with no full parse may be joined from."""
    skippable: dict[str, float] = field(default_factory=dict)
    """The senses that may be passed over, each at a cost."""
    aside_endings: dict[tuple[str, ...], float] = field(default_factory=dict)
    """The runs of senses that close a remark which may be passed over whole, each at a cost."""
    heeded: set[str] = field(default_factory=set)
    """The senses that are never passed over within such a remark."""
    choices: dict[str, float] = field(default_factory=dict)
    """Trained costs of signs and of slot fillers."""
    tag_features: dict[str, Atom] = field(default_factory=dict)
    """Features that a part of speech gives to those of its signs that have this result."""

    def choice_cost(self, point: str, choice: str) -> float:
        return self.choices.get(choice, self.choices.get(point, 0.0))

    def signs_of(self, morpheme: Morpheme) -> list[Sign]:
        signs = self.signs.get(morpheme.sense, [])
        if (given := self.tag_features.get(morpheme.tag)) is None:
            return signs
        return [sign._replace(category=with_features(sign.category, given)) for sign in signs]


def read_grammar(folders: Sequence[Path]) -> Grammar:
    for folder in folders:
        if not folder.is_dir():
            raise SkopeError(f"the grammar {folder} is not a folder")
    rows = [
        row for f in folders for path in sorted(f.glob("*.grammar")) for row in read_table(path)
    ]
    reader = _Reader()
    # Declarations may stand in any file, so all of them are read before the first sign.
    for row in sorted(rows, key=lambda row: not row.cells[0].startswith(("%feature", "@"))):
        reader.read(row)
    for path in (folder / "choices.tsv" for folder in folders):
        for row in read_table(path) if path.exists() else ():
            key, cost = row.columns(2, 2)
            reader.grammar.choices[key] = _number(row, cost)
    return reader.grammar


def _number(row: Row, text: str) -> float:
    try:
        return float(text.replace("~", "-") or 0)
    except ValueError:
        raise row.error(f"'{text}' is not a cost") from None


class _Reader:
    def __init__(self) -> None:
        self.grammar = Grammar()
        self._macros: dict[str, str] = {}
        self._attributes: dict[str, str] = {}
        self._below: dict[str, list[str]] = defaultdict(list)
        self._defaults: set[str] = set()
        self._slots: dict[str, Slot] = {}

    def read(self, row: Row) -> None:
        keyword = row.cells[0]
        if keyword == "%feature":
            self._declare(row)
        elif keyword.startswith("@"):
            self._macros[keyword] = row.columns(2, 2)[1]
        elif keyword in ("%root", "%piece"):
            slots = self.grammar.roots if keyword == "%root" else self.grammar.pieces
            atoms = self._expand(row, row.columns(2, 2)[1]).split(",")
            slots += [self._slot(row, f"{atom.strip()}:part") for atom in atoms]
        elif keyword == "%tag":
            _, tag, atom = row.columns(3, 3)
            self.grammar.tag_features[tag] = self._category(row, atom).result
        elif keyword == "%skip":
            _, senses, cost = row.columns(3, 3)
            self.grammar.skippable |= dict.fromkeys(senses.split(), _number(row, cost))
        elif keyword == "%aside":
            _, endings, cost = row.columns(3, 3)
            runs = (tuple(ending.split("+")) for ending in endings.split())
            self.grammar.aside_endings |= dict.fromkeys(runs, _number(row, cost))
        elif keyword == "%heed":
            self.grammar.heeded.update(row.columns(2, 2)[1].split())
        elif keyword.startswith("%"):
            raise row.error(f"no directive is called '{keyword}'")
        else:
            self._add_signs(row)

    def _declare(self, row: Row) -> None:
        """`%feature  parent  values`: the parent is an attribute, or a value declared before."""
        _, parent, values = row.columns(3, 3)
        for value in values.split():
            if value.endswith("!"):
                value = value[:-1]
                self._defaults.add(value)
            if value in self._attributes:
                raise row.error(f"the feature '{value}' is declared twice")
            if value == parent or value in self._below:
                raise row.error(f"'{value}' must be declared before the values below it")
            self._attributes[value] = self._attributes.get(parent, parent)
            self._below[parent].append(value)

    def _add_signs(self, row: Row) -> None:
        senses, text, *extras = row.columns(2, 4)
        cost = next((extra for extra in extras if extra.startswith("+")), "")
        head, _, value = next((e for e in extras if e and e != cost), "").partition("=")
        parsed = self._category(row, self._expand(row, text))
        for sense in senses.split():
            key = f"{sense} {head or sense} {text.replace(' ', '_')}"
            self.grammar.signs[sense].append(
                Sign(parsed, head or sense, value, _number(row, cost), key)
            )

    def _expand(self, row: Row, text: str, depth: int = 0) -> str:
        def body(match: re.Match[str]) -> str:
            if match[0] not in self._macros:
                raise row.error(f"{match[0]} is not defined")
            if depth > len(self._macros):
                raise row.error(f"{match[0]} is defined through itself")
            return self._expand(row, self._macros[match[0]], depth + 1)

        return _MACRO.sub(body, text)

    def _category(self, row: Row, text: str) -> Category:
        if not (match := _CATEGORY.fullmatch(text)):
            raise row.error(rf"'{text}' is not a category such as v\{{n[obj]:theme?}}")
        values = (match["features"] or "").split()
        features = sorted((self._attribute(row, value), value) for value in values)
        arguments = tuple(
            ArgumentSet(
                cast(Direction, side),
                tuple(self._slot(row, slot.strip()) for slot in slots.split(",")),
                ((self._attribute(row, given), given),) if given else (),
            )
            for side, slots, given in _SET.findall(match["sets"])
        )
        return category(Atom(match["name"], tuple(features)), arguments)

    def _slot(self, row: Row, text: str) -> Slot:
        if text in self._slots:
            return self._slots[text]
        if not (match := _SLOT.fullmatch(text)):
            raise row.error(f"'{text}' is not a slot such as n[obj]:theme?")
        conditions = (match["features"] or "").split()
        accepts: dict[str, dict[str, float]] = defaultdict(dict)
        shown = []
        for condition in (c for c in conditions if c != "^"):
            choices = [_CHOICE.fullmatch(choice) for choice in condition.split("|")]
            for choice in choices:
                if choice is None:
                    raise row.error(f"'{condition}' is not a choice such as obj|bare+0.3")
                costs = accepts[self._attribute(row, choice[1])]
                costs |= dict.fromkeys(self._covered(choice[1]), _number(row, choice[2] or ""))
            shown.append(re.split("[|+~]", condition)[0])
        self._slots[text] = Slot(
            match["name"],
            dict(accepts),
            match["role"],
            optional=bool(match["mark"]),
            repeats=match["mark"] == "*",
            head="^" in conditions,
            label=match["name"] + (f"[{' '.join(shown)}]" if shown else ""),
        )
        return self._slots[text]

    def _attribute(self, row: Row, value: str) -> str:
        if value not in self._attributes:
            raise row.error(f"no %feature line declares '{value}'")
        return self._attributes[value]

    def _covered(self, value: str) -> list[str]:
        below = [found for child in self._below.get(value, ()) for found in self._covered(child)]
        return [value, *below, *([""] if value in self._defaults else [])]
