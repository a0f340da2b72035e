"""The phoneme lattice that typed text and audio become.

Costs are in nats: lower is likelier, and they add along a path.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Literal, NamedTuple, Self

from skope.errors import LimitExceeded, SkopeError
from skope.hangul.letters import PHONEMES

MAX_ARCS = 10_000
NOTHING = ""
"""Among the alternatives for a position, the one in which no phoneme was said."""
_MOST_SKIPPED_COST = 8.0

LiteralKind = Literal["name", "unknown", "number", "quote", "date", "mark", "flourish"]


class Joint(Enum):
    """What the writing shows at a node."""

    INSIDE = "inside"
    SYLLABLE = "syllable"
    SPACE = "space"
    UNMARKED = "unmarked"


class PhonemeArc(NamedTuple):
    phoneme: str
    end: int
    cost: float = 0.0


class LiteralArc(NamedTuple):
    """Text that keeps its spelling: a path, a number, a quotation or a word that may be new."""

    text: str
    kind: LiteralKind
    end: int
    cost: float = 0.0


class Node(NamedTuple):
    joint: Joint
    phonemes: tuple[PhonemeArc, ...]
    literals: tuple[LiteralArc, ...] = ()


@dataclass(frozen=True)
class PhonemeLattice:
    """Paths run from the first node to the last, and every arc leads to a later node."""

    nodes: tuple[Node, ...]

    @classmethod
    def of_alternatives(cls, positions: Sequence[Mapping[str, float]]) -> Self:
        """The papers' form: for each position, the cost of each phoneme that it may be.

        A position that offers `NOTHING` may be passed over.

        >>> su = PhonemeLattice.of_alternatives([{"ㅅ": 0, "ㅆ": 0.7}, {"ㅜ": 0}, {NOTHING: 0}])
        """
        for index, position in enumerate(positions):
            if unknown := position.keys() - {*PHONEMES, NOTHING}:
                raise SkopeError(f"position {index}: '{min(unknown)}' is none of {PHONEMES}")
            if any(map(math.isnan, position.values())):
                raise SkopeError(f"position {index}: a cost is not a number")
        last = len(positions)
        rest = [0.0] * (last + 1)
        for index in reversed(range(last)):
            rest[index] = rest[index + 1] + positions[index].get(NOTHING, math.inf)
        nodes = []
        for start in range(last + 1):
            # Morphology knows no empty arc, so a phoneme's arc takes in the gaps before it.
            arcs: dict[tuple[str, int], float] = {}
            skipped = 0.0
            for index in range(start, last):
                for phoneme, cost in positions[index].items():
                    for end, after in ((index + 1, 0.0), (last, rest[index + 1])):
                        total = skipped + cost + after
                        if phoneme != NOTHING and total < arcs.get((phoneme, end), math.inf):
                            arcs[phoneme, end] = total
                skipped += positions[index].get(NOTHING, math.inf)
                if skipped > _MOST_SKIPPED_COST:
                    break
            nodes.append(Node(Joint.UNMARKED, tuple(PhonemeArc(*k, c) for k, c in arcs.items())))
        return cls(tuple(nodes))

    @property
    def is_spoken(self) -> bool:
        """Whether it shows nothing of writing: no space, no syllable and no literal."""
        return all(node.joint is Joint.UNMARKED and not node.literals for node in self.nodes)

    def costs_ahead(self) -> list[float]:
        """For each node, the least that phonemes cost from there to the end. Literals are free."""
        ahead = [0.0] * len(self.nodes)
        for index in reversed(range(len(self.nodes) - 1)):
            _, phonemes, literals = self.nodes[index]
            ways = [cost + ahead[end] for _, end, cost in phonemes]
            ahead[index] = min(ways + [ahead[arc.end] for arc in literals], default=math.inf)
        return ahead


class Place(NamedTuple):
    """Names a node while a lattice is built: a character offset, and a track beside the text."""

    offset: int
    track: int = 0


class LatticeBuilder:
    def __init__(self) -> None:
        self._joints: dict[Place, Joint] = {}
        self._phonemes: list[tuple[Place, str, Place, float]] = []
        self._literals: dict[tuple[Place, str, LiteralKind, Place], float] = {}
        self._tracks = 0

    def new_track(self) -> int:
        self._tracks += 1
        return self._tracks

    def mark(self, place: Place, joint: Joint) -> None:
        self._joints.setdefault(place, joint)

    def add_phonemes(
        self, start: Place, phonemes: str, end: Place, cost: float, inner: Joint
    ) -> None:
        """Add a chain of arcs. `inner` is the joint of the nodes within it."""
        for index, phoneme in enumerate(phonemes, 1):
            after = end if index == len(phonemes) else Place(start.offset, self.new_track())
            if after != end:
                self.mark(after, inner)
            self._phonemes.append((start, phoneme, after, cost))
            start, cost = after, 0.0
        self._check_size()

    def add_literal(
        self, start: Place, text: str, kind: LiteralKind, end: Place, cost: float
    ) -> None:
        key = start, text, kind, end
        self._literals[key] = min(cost, self._literals.get(key, cost))
        self._check_size()

    def _check_size(self) -> None:
        if len(self._phonemes) + len(self._literals) > MAX_ARCS:
            raise LimitExceeded(
                f"the request can be read in too many ways: over {MAX_ARCS} arcs",
                korean=f"요청을 읽는 길이 {MAX_ARCS:,}가지를 넘습니다",
            )

    def build(self) -> PhonemeLattice:
        places = set(self._joints)
        places.update(place for start, _, end, _ in self._phonemes for place in (start, end))
        places.update(place for start, _, _, end in self._literals for place in (start, end))
        number = {place: index for index, place in enumerate(sorted(places))}
        phonemes: list[list[PhonemeArc]] = [[] for _ in number]
        literals: list[list[LiteralArc]] = [[] for _ in number]
        for start, phoneme, end, cost in self._phonemes:
            phonemes[number[start]].append(PhonemeArc(phoneme, number[end], cost))
        for (start, text, kind, end), cost in self._literals.items():
            literals[number[start]].append(LiteralArc(text, kind, number[end], cost))
        return PhonemeLattice(
            tuple(
                Node(
                    self._joints.get(place, Joint.UNMARKED), tuple(phonemes[i]), tuple(literals[i])
                )
                for place, i in number.items()
            )
        )
