"""A meaning frame that is used up as it is interpreted.

Whatever is left at the end was said but not understood, and then nothing is planned. This is what
keeps an unknown modifier from widening a change.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from dinx.files.printable import printable
from dinx.problems import NotUnderstood
from dinx.wording import tr
from skope.engine import Reading
from skope.meaning.frames import Frame

# These change nothing by being overlooked.
_HARMLESS_ROLES = frozenset(
    {"withdrawn", "corrected", "plural", "also", "only", "whole", "favour", "screen"}
)


@dataclass(eq=False)
class Phrase:
    frame: Frame
    text: str
    slots: list[tuple[str, "Phrase"]] = field(default_factory=list)

    @classmethod
    def of(cls, reading: Reading, frame: Frame | None = None) -> "Phrase":
        frame = frame or reading.frame
        slots = [(role, cls.of(reading, filler)) for role, filler in frame.slots]
        return cls(frame, reading.words(frame), slots)

    @classmethod
    def implied(cls, head: str, sort: str = "", **slots: "Phrase") -> "Phrase":
        """A phrase that was left unsaid."""
        return cls(Frame(head, sort=sort), "", list(slots.items()))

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

    def copy(self) -> "Phrase":
        return replace(self, slots=[(role, filler.copy()) for role, filler in self.slots])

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

    def whole(self) -> Frame:
        """Use up everything inside, for a reader that works on the frame itself."""
        self.slots = []
        return self.frame

    def holds(self, *heads: str) -> bool:
        """Whether any of these heads was said anywhere in the phrase."""
        return any(frame.head in heads for frame in self.frame.walk()) or any(
            filler.holds(*heads) for _, filler in self.slots
        )

    def parts(self) -> list["Phrase"]:
        """The members of a coordination, or else this phrase alone."""
        if self.head not in ("and", "or"):
            return [self]
        return [member for part in self.take_all("part") for member in part.parts()]

    def leftovers(self) -> Iterator["Phrase"]:
        for role, filler in self.slots:
            if not role:
                yield from filler.leftovers()
            elif role not in _HARMLESS_ROLES:
                yield filler

    def require_all_read(self) -> None:
        for unread in self.leftovers():
            raise Senseless(unread)


class Senseless(NotUnderstood):
    """The phrase fits the grammar, but DINX can give it no meaning in this place."""

    def __init__(self, phrase: Phrase) -> None:
        words = printable(phrase.text or phrase.word)
        super().__init__(
            tr(f"'{words}' 부분을 이해하지 못했습니다.", f"I did not understand '{words}'.")
        )
