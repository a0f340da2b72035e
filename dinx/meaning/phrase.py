"""A working copy of a frame, which is used up as it is read. It never leaves this package.

Whatever is left at the end was said but not understood, and then nothing is planned. This is what
keeps an unknown modifier from widening a change.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from dinx.declines import Senseless
from dinx.questions import Caution, CautionCause
from skope.engine import Reading
from skope.meaning.frames import Frame

POLITENESS = ("mood", "favour", "honoured")
# These change nothing by being overlooked.
_HARMLESS_ROLES = frozenset(
    {
        "withdrawn",
        "rejected",
        "corrected",
        "plural",
        "also",
        "only",
        "whole",
        "favour",
        "honoured",
        "screen",
    }
)

# 예쁘게, 차례대로 and 알아서 mean something to a few verbs, and are only tone to the others.
_IDLE_MANNERS = ("pretty", "in-order", "somehow", "each")

_T = TypeVar("_T")


class Said(NamedTuple):
    """A phrase in frozen form, as the conversation keeps it from one turn to the next."""

    frame: Frame
    text: str
    slots: tuple[tuple[str, "Said"], ...]

    def phrase(self) -> "Phrase":
        return Phrase(self.frame, self.text, [(role, part.phrase()) for role, part in self.slots])


@dataclass(eq=False)
class Phrase:
    frame: Frame
    text: str
    slots: list[tuple[str, "Phrase"]] = field(default_factory=list)
    cautions: list[Caution] = field(default_factory=list)

    @classmethod
    def of(cls, reading: Reading, frame: Frame | None = None) -> "Phrase":
        frame = frame or reading.frame
        slots = [
            (_role(role, filler, reading), cls.of(reading, filler)) for role, filler in frame.slots
        ]
        return cls(frame, reading.words(frame), slots)

    @classmethod
    def implied(cls, head: str, sort: str = "", /, **slots: "Phrase") -> "Phrase":
        """A phrase that was left unsaid. As in a grammar, `did=deleted` gives a value too."""
        head, _, value = head.partition("=")
        return cls(Frame(head, value, sort), "", list(slots.items()))

    @property
    def head(self) -> str:
        return self.frame.head

    @property
    def value(self) -> str:
        return self.frame.value

    @property
    def word(self) -> str:
        return self.frame.word

    @property
    def sort(self) -> str:
        return self.frame.sort

    @property
    def case(self) -> str:
        return self.frame.case

    @property
    def said(self) -> str:
        return self.text or self.word

    @property
    def is_clause(self) -> bool:
        return self.sort in ("act", "prop", "query", "done") or self.head == "ask"

    @property
    def is_idle_manner(self) -> bool:
        return self.head == "manner" and self.value in _IDLE_MANNERS

    def frozen(self) -> Said:
        return Said(self.frame, self.text, tuple((role, p.frozen()) for role, p in self.slots))

    def attempt(self, read: Callable[["Phrase"], _T]) -> _T | None:
        """What `read` makes of a copy, or None unless it makes sense of every word."""
        copy = self.copy()
        try:
            meaning = read(copy)
            copy.require_all_read()
        except Senseless:
            return None
        return meaning

    def copy(self) -> "Phrase":
        slots = [(role, filler.copy()) for role, filler in self.slots]
        return Phrase(self.frame, self.text, slots, [*self.cautions])

    def peek(self, role: str) -> "Phrase | None":
        return next((filler for name, filler in self.slots if name == role), None)

    def take(self, role: str) -> "Phrase | None":
        """Use up the first filler of a role. The caller then answers for all that it holds."""
        if (filler := self.peek(role)) is not None:
            index = next(i for i, (name, _) in enumerate(self.slots) if name == role)
            self.slots[index] = ("", filler)
        return filler

    def need(self, role: str) -> "Phrase":
        if (filler := self.take(role)) is None:
            raise Senseless(self)
        return filler

    def take_all(self, role: str) -> list["Phrase"]:
        return list(iter(lambda: self.take(role), None))

    def take_if(self, role: str, head: str, value: str = "") -> bool:
        """Use up the fillers of a role that have this head and value."""
        found = False
        for index, (name, filler) in enumerate(self.slots):
            if name == role and filler.head == head and value in ("", filler.value):
                self.slots[index], found = ("", filler), True
        return found

    def manner(self, value: str) -> bool:
        return self.take_if("manner", "manner", value)

    def put(self, role: str, filler: "Phrase") -> None:
        """Fill an open role. Filling it twice would drop words that were said."""
        if (said := self.peek(role)) is not None:
            raise Senseless(said)
        self.slots.append((role, filler))

    def swap(self, role: str, filler: "Phrase") -> None:
        """Fill a role, in place of what filled it."""
        self.drop(role)
        self.put(role, filler)

    def drop(self, role: str) -> None:
        self.slots = [slot for slot in self.slots if slot[0] != role]

    def caution(self, cause: CautionCause) -> None:
        """Have the plan of this clause asked about, and not just reviewed."""
        self.cautions.append(Caution(cause))

    def runs_into(self, following: "Phrase") -> bool:
        """Whether it has no particle and stands right before the other, as part of a name does."""
        return not self.case and self.frame.span[1] == following.frame.span[0]

    def whole(self) -> Frame:
        """Use up everything inside, for a reader that works on the frame itself."""
        self.slots = []
        return self.frame

    def holds(self, *heads: str) -> bool:
        """Whether any of these heads was said anywhere in the phrase."""
        return any(frame.head in heads for frame in self.frame.walk()) or any(
            filler.holds(*heads) for _, filler in self.slots
        )

    def fills(self, role: str) -> bool:
        """Whether the role is filled anywhere in the phrase, and not yet read."""
        return any(name == role or filler.fills(role) for name, filler in self.slots)

    def starts_with(self, role: str) -> bool:
        """Whether its first words fill this role, however deep inside."""
        firsts = (slot for slot in self.slots if slot[1].frame.span[0] == self.frame.span[0])
        return any(name == role or filler.starts_with(role) for name, filler in firsts)

    def walk(self) -> Iterator["Phrase"]:
        yield self
        for _, filler in self.slots:
            yield from filler.walk()

    def parts(self) -> list["Phrase"]:
        """The members of a coordination, or else this phrase alone."""
        if self.head not in ("and", "or"):
            return [self]
        return [member for part in self.take_all("part") for member in part.parts()]

    def leftovers(self) -> Iterator["Phrase"]:
        for role, filler in self.slots:
            if not role:
                yield from filler.leftovers()
            elif role not in _HARMLESS_ROLES and not filler.is_idle_manner:
                yield filler

    def require_all_read(self) -> None:
        for unread in self.leftovers():
            raise Senseless(unread)


def _role(role: str, filler: Frame, reading: Reading) -> str:
    """X, 아니 Y only takes X back, but X 말고 Y also says that X is to be left alone."""
    following = reading.morphs[filler.span[1] : filler.span[1] + 1]
    is_rejected = role == "withdrawn" and any(m.morpheme.sense == "instead" for m in following)
    return "rejected" if is_rejected and filler.sort in ("name", "file", "folder") else role
