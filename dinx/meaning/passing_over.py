"""The words that a reading passed over, and whether the request can do without them."""

import re
from collections.abc import Sequence
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from dinx.declines import Senseless
from dinx.meaning.phrase import Phrase
from skope.engine import Reading
from skope.morphology.lattice import Morph

_NAMING_SENSES = ("name", "known", "kind", "quote", "user-folder", "folder", "line")
PICKING_SENSES = ("ordinal", "most")
"""두 번째 거 and 제일 큰 거 name no file, but they say which."""
_UNKNOWN_SENSES = ("guess", "somehow")
_LEANING_ON_A_VERB = ("at", "to", "dative", "negation")
# By its letters, since an aside has no parse to tell this 줄 from that of 할 줄 알다.
_OF_LINES = re.compile(r"\b(줄|행|라인)[은이을도만]?\b")
_NOTES = "함됨씀"
_CLOSING_TAGS = ("ending", "particle.copula", "noun.bound")


class PassedOver(NamedTuple):
    """`unknown` are words that nobody understood. `remarks` are reasons that speak of files.

    `contrasts` are the reasons that may set some files apart, with 은 or 는. `asides` are all the
    reasons and comments, whatever they speak of. `bounds` are clauses with a word for an exception.
    """

    unknown: list[str]
    remarks: list[str]
    contrasts: list[str]
    asides: list[str]
    bounds: Sequence[str] = ()

    @classmethod
    def of_all(cls, several: Sequence["PassedOver"]) -> "PassedOver":
        return cls(*(list(chain.from_iterable(lists)) for lists in zip(*several, strict=True)))


def passed_over(reading: Reading) -> PassedOver:
    skipped, found = set(reading.skipped), PassedOver([], [], [], [])
    pieces = enumerate(zip(reading.morphs, reading.spelling, strict=True))
    for is_skipped, group in groupby(pieces, key=lambda piece: piece[1][0] in skipped):
        if not is_skipped:
            continue
        places, spelled = zip(*group, strict=True)
        morphs, spelling = zip(*spelled, strict=True)
        senses = [morph.morpheme.sense for morph in morphs]
        words = "".join(spelling).strip()
        names_files = any(sense in _NAMING_SENSES + PICKING_SENSES for sense in senses)
        # 흔들린 describes the files, and the 하고 of 병원하고 is most often "and".
        # 라고 ends a name. 봄 is the spring, and no note that something was seen.
        last = words.split()[-1].rstrip(",") if words else ""
        is_a_noun = "noted" in senses and len(last) == 1 and last not in _NOTES
        following = reading.morphs[places[-1] + 1 :][:1]
        # 이런 is no cry of dismay before 거.
        describes = senses[-1] == "relative" or (
            morphs[-1].morpheme.tag == "interjection"
            and any(morph.morpheme.sense == "thing" for morph in following)
        )
        if describes or words.endswith(("하고", "라고")) or is_a_noun:
            found.unknown.append(words)
        elif any(morph.morpheme.tag.startswith(_CLOSING_TAGS) for morph in morphs):
            found.asides.append(words)
            found.remarks.extend([words] * names_files)
            has_a_rest = any(frame.head == "the-rest" for frame in reading.frame.walk())
            leaves_a_rest = has_a_rest and (names_files or "topic" in senses)
            if (
                leaves_a_rest
                or speaks_of_lines(words)
                or has_a_topic(senses)
                or _takes_the_topic(reading, places, names_files)
            ):
                found.contrasts.append(words)
        elif any(sense in _UNKNOWN_SENSES for sense in senses):
            found.unknown.append(words)
    unread = (frame for frame in reading.frame.walk() if frame.value == "unknown")
    found.unknown.extend(reading.words(f) if f.head == "created" else f.word for f in unread)
    return found


def passes_over_a_bare_name(reading: Reading) -> bool:
    """Whether a file's name was set aside with no verb to make a remark of it."""
    has_a_name = any(morph.morpheme.sense in ("name", "known") for morph in reading.skipped)
    return has_a_name and not any(map(_is_a_verb, reading.skipped))


def _is_a_verb(morph: Morph) -> bool:
    return morph.morpheme.tag.startswith(("verb", "noun.verbal"))


def speaks_of_lines(remark: str) -> bool:
    """메모 첫 줄 끝났으니까 지워 is not about the whole file."""
    return _OF_LINES.search(remark) is not None


def strands_a_phrase(reading: Reading) -> bool:
    """In 업체에 보낼 거니까 압축해, 업체에 belongs to the nearest verb, which is the reason's."""
    skipped = set(reading.skipped)
    is_verbless = not any(_is_a_verb(morph) for morph in reading.morphs if morph not in skipped)
    if is_verbless and reading.frame.sort == "act" and passed_over(reading).asides:
        # A note such as 이름 메모로 has no remarks. What was passed over is its verb.
        return True
    return any(
        # The 이 of 이 현장 counts no 장.
        number not in skipped and number.morpheme.sense == "digit" and after in skipped
        for number, after in pairwise(reading.morphs)
        if not after.morpheme.tag.startswith("mark")
    ) or any(
        phrase not in skipped
        and phrase.morpheme.sense in _LEANING_ON_A_VERB
        and verb in skipped
        and _is_a_verb(verb)
        for phrase, verb in pairwise(reading.morphs)
    )


def require_no_remark_inside_a_compound(reading: Reading) -> None:
    """The 압축 of 압축 파일 안에 뭐 들었어 is no request with a remark after it."""
    skipped = set(reading.skipped)
    if any(
        deed not in skipped
        and deed.morpheme.tag == "noun.verbal"
        and noun in skipped
        and noun.morpheme.sense in ("file", "folder")
        for deed, noun in pairwise(reading.morphs)
    ):
        raise Senseless(Phrase.of(reading))


def require_no_remark_inside_the_rest(reading: Reading) -> None:
    """11월 거는 필요해, 나머지 지워 is not about the rest that are of 11월."""
    for rest in (frame for frame in reading.frame.walk() if frame.head == "the-rest"):
        ends = (filler.span[1] for filler in rest.all("which") if filler.head != "except")
        if any(
            set(reading.morphs[end : end + 2]) <= set(reading.skipped)
            for end in ends
            if end < rest.span[1]
        ):
            raise Senseless(Phrase.of(reading))


def require_reasons_to_spare(reading: Reading) -> None:
    """A topic is an exception only before a reason, in a request for the rest."""
    frames = list(reading.frame.walk())
    for spared in (frame for frame in frames if frame.value == "remarked"):
        last = max(filler.span[1] for _, filler in spared.slots)
        has_reason = any(morph in reading.skipped for morph in reading.morphs[last : last + 2])
        if not (has_reason and any(frame.head == "the-rest" for frame in frames)):
            raise Senseless(Phrase.of(reading))


def has_a_topic(senses: list[str]) -> bool:
    nouns = (*_NAMING_SENSES, "thing", "file", "archive", "original", "copy-of", "paper")
    return any(noun in nouns and particle == "topic" for noun, particle in pairwise(senses))


def _takes_the_topic(reading: Reading, aside: tuple[int, ...], names_files: bool) -> bool:
    """A topic before a reason is the request's too only where the request has no other files.

    메모는 낡았으니까 지워 deletes the 메모, and 메모는 중요하니까 나머지 지워 must not.
    """
    senses = [morph.morpheme.sense for morph in reading.morphs]
    before, after = senses[: aside[0]], senses[aside[-1] + 1 :]
    if before[-1:] != ["topic"] or before[-2:-1] == ["at"]:
        return False
    if any(frame.value == "remarked" for frame in reading.frame.walk()):
        return False
    themes = (f for frame in reading.frame.walk() for role, f in frame.slots if role == "theme")
    is_the_theme = any(
        theme.span[0] < aside[0] and theme.span[1] <= aside[-1] + 1 for theme in themes
    )
    return names_files or not (is_the_theme and set(after) - {"period", "filler"})
