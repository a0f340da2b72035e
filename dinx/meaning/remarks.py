"""What the morphs of a clause tell without a parse: whether it ends there, and what it is about."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import Literal

from dinx.meaning.glance import points_back
from dinx.meaning.passing_over import PICKING_SENSES, PassedOver, has_a_topic
from skope.engine import Reading
from skope.morphology.lattice import Morph

Closing = Literal["", "maybe", "surely"]

_CLOSING_TAGS = ("ending.final", "ending.connective", "particle.copula")
_BOUND_TAGS = ("ending", "particle", "mark")
_OF_A_PHRASE = ("noun.name", "noun.common", "noun.digits", "noun.counter", "particle.case")
_ALWAYS_CLOSING = ("because", "so-as-to", "wish", "period", "question-mark", "give-me")
_BEFORE_A_LAST_ENDING = ("past", "future", "give", "lack", "exist", "become", "honorific")
# It may also join two requests, but far more often it brings in the reason for one.
_BY_THE_WAY = "는데"
_LEANING = (
    "if",
    "must",
    "negated",
    "whether",
    "is-whether",
    "or-else",
    "or-is",
    "which-is",
    "reported",
)
_NAMING = ("name", "known", "kind", "user-folder", "digits", "extension")
_AFTER_A_NAME = ("file", "folder", "turn", "month", "version", "copy-of", "paper", "label")
_CHANGING = (
    *("copy", "move", "go-or-move", "put", "delete", "discard", "remove", "make", "pack"),
    *("unpack", "change", "rename", "back-up", "tidy", "undo", "go", "show", "find"),
    *("sort", "extract", "kind", "cannot", "log-in", "occur"),
)
_DEEDS = {
    **dict.fromkeys(("delete", "discard", "remove", "clear"), "delete"),
    **dict.fromkeys(("move", "go-or-move", "put", "tidy", "gather", "divide"), "move"),
    **dict.fromkeys(("change", "rename", "modified", "overwrite"), "change"),
    **{sense: sense for sense in ("copy", "pack", "unpack", "make", "meddle")},
}
_ORDERING = ("then", "then-bare", "thereby", "wonder", "command", "plain")
_OF_A_PLEA = ("plain", "will", "ask", "future", "if", "prospective")
_RETRACTING = ("no", "repair", "stop-it", "dont")
_BOUNDING = (
    *("except", "instead", "keep", "the-rest", "meddle", "including"),
    *("bound", "differ-from", "since"),
)


def closing_of(word: Sequence[Morph]) -> Closing:
    """Whether a clause ends with this word. 지워 only may: it can also begin 지워 버렸어."""
    *earlier, last = (morph.morpheme for morph in word)
    if last.sense in ("command", "give-me", "propose") and last.lemma.endswith("고"):
        # 지워 달라고 했어 reports a request, and makes none.
        return ""
    if last.sense in _ALWAYS_CLOSING or last.lemma == _BY_THE_WAY:
        return "surely"
    if last.sense == "polite" and earlier:
        return closing_of(word[:-1])
    if last.sense == "comma" and earlier:
        return "surely" if closing_of(word[:-1]) else ""
    if not earlier or not last.tag.startswith(_CLOSING_TAGS) or last.sense in _LEANING:
        return ""
    is_long = len(word[-1].text) > 1 and last.sense in ("state", "command", "ask", "wonder", "is")
    is_long |= last.lemma in ("다", "는다") and len(earlier[-1].lemma) > 1
    joins_on = last.sense in ("then", "adverbial") or last.lemma == "도록"
    # Alone, 줌 and 봄 are as often nouns.
    may_be_a_noun = last.sense == "noted" and len(earlier) == 1 and word[-1].text == "ㅁ"
    is_last = is_long or earlier[-1].sense in _BEFORE_A_LAST_ENDING
    if is_last and not (joins_on or may_be_a_noun):
        return "surely"
    # Any name at all can be cut into a verb that nobody knows and a short ending: 민지, 서울대.
    return "" if earlier[-1].value == "guessed" or last.tag == "particle.copula" else "maybe"


def closes_a_sentence(word: Sequence[Morph]) -> bool:
    """Whether the word may be some verb, known or not, with a final ending."""
    return any(morph.morpheme.tag == "ending.final" for morph in word[-1:])


def has_other_words(morphs: Sequence[Morph]) -> bool:
    """Whether any is unknown, or only everyday Korean."""
    return any(morph.morpheme.sense in ("guess", "deed", "quality", "somehow") for morph in morphs)


def is_joined_to(word: Sequence[Morph], following: Sequence[Morph]) -> bool:
    """되어 있는 is one verb, though 되어 could close a sentence."""
    return bool(word) and word[-1].morpheme.lemma == "어" and following[0].morpheme.lemma == "있"


def goes_on_a_verb(word: Sequence[Morph]) -> bool:
    first = word[0].morpheme
    return (first.tag.startswith("verb") and first.sense != "do") or first.lemma == "말고"


def cannot_be_passed_over(clause: Sequence[Morph]) -> bool:
    """Whether it asks for something of its own, or takes back what was asked."""
    if forbids_something(clause):
        return False
    words = (morph.morpheme for morph in clause if morph.morpheme.lemma != _BY_THE_WAY)
    senses = [word.sense for word in words if word.sense != "do"]
    # 못 찾아서 asks for nothing.
    triples = zip(["", *senses], senses, senses[1:], strict=False)
    orders = any(
        before != "negation" and verb in _CHANGING and ending in _ORDERING
        for before, verb, ending in triples
    )
    # 찍어 주신 건데 and 내 주려고 ask for nothing.
    orders |= any(verb == "give" and after in _OF_A_PLEA for verb, after in pairwise(senses))
    orders |= not {*senses}.isdisjoint(("command", "beg", "hoping"))
    quotes = senses[:1] in (["quotative"], ["called"])
    return orders or quotes or any(sense in _RETRACTING for sense in senses[1:] or senses)


def forbids_something(clause: Sequence[Morph]) -> bool:
    """Whether all that it asks is to leave something undone: 삭제는 하지 마, 원본은 그대로 둬."""
    senses = [morph.morpheme.sense for morph in clause]
    if not {"no", "repair", "if"}.isdisjoint(senses[:-4] or senses[:1]):
        return False
    deeds = [place for place, sense in enumerate(senses) if sense in _DEEDS]
    is_negated = not {"dont", "stop-it"}.isdisjoint(senses[deeds[-1] :] if deeds else ())
    keeps = not deeds and "keep" in senses and has_a_topic(senses)
    return keeps or (len(deeds) == 1 and is_negated)


def deeds_in(morphs: Sequence[Morph]) -> set[str]:
    """The sorts of change that its verbs stand for. 건드리다 stands for any."""
    deeds = {_DEEDS[m.morpheme.sense] for m in morphs if m.morpheme.sense in _DEEDS}
    return {*_DEEDS.values()} if "meddle" in deeds else deeds


def speaks_of_others(clause: Sequence[Morph]) -> bool:
    """다른 설정은, 원본은, 확장자는, 그 뒤의 것은."""
    others = ("the-rest", "original", "extension", "after")
    return any(morph.morpheme.sense in others for morph in clause)


def may_bound(clause: Sequence[Morph]) -> bool:
    """Whether it has a word for an exception or a condition."""
    senses = [morph.morpheme.sense for morph in clause]
    return "if" in senses[-3:] or any(sense in _BOUNDING for sense in senses)


def as_typed(morphs: Sequence[Morph], words: str) -> list[Morph]:
    """Without the stems that only sound like a part of these words: 기사님 holds no 아니."""

    def is_there(morph: Morph) -> bool:
        word = morph.morpheme
        if word.tag == "interjection":
            return word.lemma in re.findall(r"\w+", words)
        return len(word.lemma) < 2 or word.lemma[0] in words or word.tag.startswith(_BOUND_TAGS)

    return list(filter(is_there, morphs))


def is_a_phrase(clause: Sequence[Morph]) -> bool:
    """Whether it ends in a name or a case, as the 이름 다온 of 폴더 만들어 줘 이름 다온 does."""
    tags = [morph.morpheme.tag for morph in clause if morph.morpheme.tag != "mark"]
    return any(tag.startswith(_OF_A_PHRASE) for tag in tags[-1:])


def only_points(word: Sequence[Morph]) -> bool:
    """그것들, 나머지 and 전부 begin no new name."""
    return bool(word) and word[0].morpheme.sense in ("pronoun", "the-rest", "all", "whole")


def subjects_of(clause: Sequence[Morph]) -> list[str]:
    """The runs of words in it that may name files, the longest first."""
    runs = groupby(clause, key=lambda morph: morph.morpheme.sense in _NAMING + _AFTER_A_NAME)
    named = (list(run) for is_naming, run in runs if is_naming)
    spelled = (
        " ".join(morph.morpheme.lemma for morph in run)
        for run in named
        if run[0].morpheme.sense in _NAMING and (len(run) > 1 or run[0].morpheme.sense != "digits")
    )
    # A deleted file's name is in no folder, but its particle shows what it is.
    marked = [
        noun.morpheme.lemma
        for noun, particle in pairwise(clause[:2])
        if (noun.morpheme.sense, particle.morpheme.sense) == ("guess", "object")
    ]
    return sorted(spelled, key=len, reverse=True) + marked


def as_passed_over(words: str, clause: Sequence[Morph], is_sure: bool, follows: bool) -> PassedOver:
    """A clause that may not be one at all, or that sets a condition, counts as not understood.

    One that `follows` the request is likelier than a reason before it to make an exception.
    """
    senses = [morph.morpheme.sense for morph in clause]
    # 우유 줄 지워, 했음.
    is_sure |= senses[:2] == ["do", "past"]
    # 설치 파일은 지우는데 … may be the first of two requests.
    words_in = [morph.morpheme for morph in clause]
    orders = any(a.sense in _DEEDS and b.lemma == _BY_THE_WAY for a, b in pairwise(words_in))
    if not is_sure or orders or "if" in senses[-3:]:
        return PassedOver([words], [], [], [])
    if may_bound(clause) or (forbids_something(clause) and "meddle" in senses):
        # 다른 것은 그대로 둬 cannot be about the one file that was named.
        contrasts, bounds = ([words], []) if speaks_of_others(clause) else ([], [words])
        return PassedOver([], contrasts, contrasts, [words], bounds)
    is_a_contrast = has_a_topic(senses) or (follows and "topic" in senses)
    if forbids_something(clause) and not has_a_topic(senses):
        # The 는 of 삭제는 하지 마 sets no files apart.
        is_a_contrast = False
    names_files = bool(subjects_of(clause)) or not set(senses).isdisjoint(PICKING_SENSES)
    return PassedOver([], [words] * names_files, [words] * is_a_contrast, [words])


def lacks_its_files(reading: Reading) -> bool:
    """Whether it leaves them unsaid, or only points at them: 그거 지워 줘, 종류별로 정리해."""
    frames = list(reading.frame.walk())
    said = (filler for frame in frames for role, filler in frame.slots if role in ("theme", "of"))
    return points_back(reading) or all(
        f.head in ("everything", "entry", "label", "ask", "tally", "guess") for f in said
    )
