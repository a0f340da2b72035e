"""What decoding hands to an application."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import islice
from typing import Generic, NamedTuple, Protocol, TypeVar

from skope.acoustic.clip import ScoredClip
from skope.dictionary.dictionary import Word
from skope.engine import Engine, Reading
from skope.typed import read_text

_READINGS_KEPT = 4


class Source(Enum):
    """How a candidate was found. Each costs more time than those before it."""

    WHOLE = auto()
    """The search read the whole clip, and passed over nothing but fillers."""
    JUDGED = auto()
    """The same search, with Whisper's opinion of its best texts."""
    KNOWN_WORDS = auto()
    """A search with no loop of phonemes, for an application that takes no new words."""
    MENDED = auto()
    """The search's words were spliced with dictation's, those that fit badly were spelled anew,
    and the likeliest texts were read as if typed."""
    TRANSCRIBED = auto()
    """The same, with Whisper's own transcripts among the drafts."""
    DROWNED = auto()
    """The phrases around a noise."""
    MUMBLED = auto()
    """The phrases around sounds that fit no phrase."""


class Ranked(Protocol):
    """A reading with whatever an application has found out about it. `cost` is in nats."""

    @property
    def reading(self) -> Reading: ...

    @property
    def cost(self) -> float: ...


R = TypeVar("R", bound=Ranked)
R_co = TypeVar("R_co", bound=Ranked, covariant=True)


class Application(Protocol[R_co]):
    """What an application knows beyond its grammar, such as which files exist."""

    @property
    def words(self) -> Sequence[Word]:
        """The words of the moment."""

    def rank(self, attempts: Iterable[Iterable[Reading]]) -> Sequence[R_co]:
        """The best readings of `Engine.attempts`, best first."""

    def read(self, text: str) -> Sequence[R_co]:
        """The same for a text, as if it had been typed."""

    def expected(self, text: str) -> Sequence[str]:
        """Words that a request like this may hold, too many or too dear to be `words`."""


class Parsed(NamedTuple):
    reading: Reading
    cost: float


@dataclass(frozen=True)
class GrammarOnly:
    """The `Application` that knows no more than its engine does."""

    engine: Engine
    words: Sequence[Word] = ()

    def rank(self, attempts: Iterable[Iterable[Reading]]) -> list[Parsed]:
        firsts = ([Parsed(r, r.cost) for r in islice(own, _READINGS_KEPT)] for own in attempts)
        return next(filter(None, firsts), [])

    def read(self, text: str) -> list[Parsed]:
        return self.rank(self.engine.attempts(self.engine.analyze(read_text(text), self.words)))

    def expected(self, text: str) -> Sequence[str]:
        return ()


class Side(NamedTuple):
    """What was clear on one side of a gap."""

    text: str
    clip: ScoredClip


class Gap(NamedTuple):
    """A stretch that may have held words. An answer, typed or spoken, goes between its sides."""

    before: Side
    after: Side


@dataclass(frozen=True, eq=False)
class Candidate(Generic[R]):
    """One way to have heard a clip.

    `confidence` is the probability that `clip`, which is without the words that were given up,
    says the first of `ranked` and not something a syllable or two away. Only a candidate with a
    `gap` may have no readings.
    """

    source: Source
    ranked: Sequence[R]
    clip: ScoredClip
    confidence: float
    gap: Gap | None = None
    rival: R | None = None
    """Another reading that was heard well too, such as one with the given-up words left in."""
    written: str = ""
    """The text that was read as if typed, if one was. The reading may be of a part of it."""
    shares: Sequence[float] = ()
    """Where each of `ranked` is of another text, how likely each is. Their costs do not say."""

    @property
    def reading(self) -> Reading:
        return self.ranked[0].reading

    @property
    def is_of_a_part(self) -> bool:
        return leaves_words_out(self.reading, self.written)


def leaves_words_out(reading: Reading, text: str) -> bool:
    """Whether some of the text was set aside as remarks, so that the reading does not hold it."""
    return sum(map(str.isalnum, text)) > sum(map(str.isalnum, reading.text))
