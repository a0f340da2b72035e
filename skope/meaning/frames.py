"""Meaning frames, and how a parse tree composes into one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from skope.syntax.trees import Tree, Twig

FRAGMENTS = "fragments"
"""The head of the frame whose parts are the pieces of an utterance with no full parse."""


@dataclass(frozen=True, slots=True)
class Frame:
    """A head with a filler in each of its roles: `copy(theme: file(which: ...), goal: ...)`.

    `sort` is its type in the grammar and `case` the particle that it bore. `value` tells it from
    others with its head, and `word` is the lemma that began it. `span` indexes the morphs of the
    reading that it covers.
    """

    head: str
    value: str = ""
    sort: str = ""
    case: str = ""
    slots: tuple[tuple[str, "Frame"], ...] = ()
    word: str = ""
    span: tuple[int, int] = field(default=(0, 0), compare=False)

    def get(self, role: str) -> "Frame | None":
        return next(self.all(role), None)

    def all(self, role: str) -> Iterator["Frame"]:
        return (filler for name, filler in self.slots if name == role)

    def walk(self) -> Iterator["Frame"]:
        yield self
        for _, filler in self.slots:
            yield from filler.walk()

    def as_json(self) -> dict[str, Any]:
        own = {"head": self.head, "value": self.value, "sort": self.sort, "case": self.case}
        slots = [{"role": role, "filler": filler.as_json()} for role, filler in self.slots]
        return own | {"slots": slots}

    def __str__(self) -> str:
        name = f"{self.head}={self.value}" if self.value else self.head
        inner = ", ".join(f"{role}: {filler}" for role, filler in self.slots)
        return f"{name}({inner})" if inner else name


def compose(trees: Sequence[Tree]) -> Frame:
    """The meaning of a parse."""
    parts, position = [], 0
    for tree in trees:
        frame, position = _compose(tree, position)
        parts.append(frame)
    if len(parts) == 1:
        return parts[0]
    return Frame(FRAGMENTS, slots=tuple(("part", part) for part in parts), span=(0, position))


def _compose(tree: Tree, position: int) -> tuple[Frame, int]:
    atom = tree.category.result
    sort, case = atom.get("sort"), atom.get("case")
    if isinstance(tree, Twig):
        morph, sign, _, before, after = tree.leaf
        start = position + len(before)
        value, word = sign.value or morph.morpheme.value, morph.morpheme.lemma
        return Frame(sign.head, value, sort, case, (), word, (start, start + 1)), start + 1 + len(
            after
        )
    first, position = _compose(tree.children[0], position)
    second, position = _compose(tree.children[1], position)
    argument, functor = (first, second) if tree.leftward else (second, first)
    role = tree.slot.role
    if role == "=":
        kept, added = argument, functor.slots
    elif role == "_":
        kept, added = functor, ()
    elif role.startswith("<"):
        kept, added = argument, ((role[1:], functor),)
    else:
        kept, added = functor, ((role, argument),)
    # Slots stay in the order in which they were said.
    slots = tuple(sorted(kept.slots + added, key=lambda slot: slot[1].span))
    span = first.span[0], second.span[1]
    return Frame(kept.head, kept.value, sort or kept.sort, case, slots, kept.word, span), position
