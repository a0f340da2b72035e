"""Everyday talk that happens to fit the grammar of requests."""

from collections.abc import Sequence
from itertools import pairwise, takewhile

from dinx.meaning.glance import has_a_verb, unknown_words
from skope.engine import Reading
from skope.morphology.lattice import Morph

_ASKING = ("give", "give-me", "command", "beg", "hoping", "try")
_OF_FILES = (
    *("file", "folder", "quote", "user-folder", "here"),
    *("trash", "line", "disk", "paper", "bytes", "mkdir"),
)
_OF_GRAMMAR = ("ending", "particle", "mark", "verb.auxiliary", "verb.light")
_OF_ANY_TALK = frozenset(
    ("tell", "look", "know", "curious", "help-me", "thing", "here", "previous", "this", "me")
)
_MUSING = ("wish", "must", "not-know")


def may_ask_for_something(morphs: Sequence[Morph]) -> bool:
    senses = {morph.morpheme.sense for morph in morphs}
    return not senses.isdisjoint(("give", "give-me", "command", "beg", "hoping", "to", *_OF_FILES))


def may_be_about_files(morphs: Sequence[Morph]) -> bool:
    """Whether it asks for something or names some files, and so is worth a wider search."""
    words = (*_ASKING, *_OF_FILES, "name", "known", "kind", "delete", "copy")
    return any(morph.morpheme.sense in words for morph in morphs)


def is_small_talk(
    reading: Reading, is_a_change: bool, has_asides: bool, is_respelled: bool
) -> bool:
    """Whether it asks nobody for anything, and fits the grammar only with some liberty.

    머리가 지끈거려 can be heard as a listing. A word for files makes a liberty believable.
    """
    kept = [morph for morph in reading.morphs if morph not in reading.skipped]
    senses = {morph.morpheme.sense for morph in kept}
    if _is_of_any_talk(kept):
        # 예쁘다고 말해 줘 asks for something, but nothing in it is about files.
        return has_asides or is_respelled or bool(unknown_words(reading.skipped))
    if not senses.isdisjoint(_OF_FILES):
        return False
    is_named = not senses.isdisjoint(("name", "known"))
    if not is_a_change and _goes_on_past_its_verb(reading, is_named):
        return True
    if not senses.isdisjoint(_ASKING) or {"trade", "how-much"} <= senses:
        # The second has a plan only if some table holds its words.
        return False
    is_about_files = is_named or not senses.isdisjoint(("kind", "fact", "git-fact"))
    if is_a_change or (is_about_files and reading.frame.head == "ask"):
        return _takes_an_auxiliary_for_its_verb(reading) or (is_respelled and not is_about_files)
    is_loose = has_asides or "guess" in senses or not senses.isdisjoint(_MUSING)
    is_believable = is_named and not (
        has_asides and reading.frame.sort in ("name", "file", "folder")
    )
    is_bent = is_respelled or _takes_an_auxiliary_for_its_verb(reading)
    return is_bent or (is_loose and not is_believable)


def _goes_on_past_its_verb(reading: Reading, is_named: bool) -> bool:
    """The 니 of 사진을 보니 눈물이 나네 leads to the next clause, and asks nothing."""
    trailing = list(takewhile(reading.skipped.__contains__, reversed(reading.morphs)))
    is_a_clause = any(m.morpheme.tag.startswith(("ending", "particle.copula")) for m in trailing)
    if not is_a_clause or reading.frame.head != "show":
        return False
    favour, mood = reading.frame.get("favour"), reading.frame.get("mood")
    if favour and favour.head != "give-me":
        return False
    return not is_named or (mood is not None and mood.head == "ask")


def _takes_an_auxiliary_for_its_verb(reading: Reading) -> bool:
    """The 봐 of 그런가 봐 and the 있어 of 견디고 있어 end the remark before them."""
    return any(
        (ending.morpheme.sense, verb.morpheme.sense) in (("is", "look"), ("then", "exist"))
        for ending, verb in pairwise(reading.morphs)
        if ending in reading.skipped and verb not in reading.skipped
    )


def _is_of_any_talk(morphs: Sequence[Morph]) -> bool:
    words = (m.morpheme for m in morphs if not m.morpheme.tag.startswith(_OF_GRAMMAR))
    return {word.sense for word in words} <= _OF_ANY_TALK


def is_only_a_remark(reading: Reading) -> bool:
    """Whether what is left beside an aside is just its subject, or just a verb."""
    frame = reading.frame
    if not has_a_verb(reading):
        return reading.morphs[0] not in reading.skipped and not frame.get("which")
    return frame.head == "show" and all(
        role in ("mood", "queried") or filler.head == "give-me" for role, filler in frame.slots
    )


def is_a_stray_word(reading: Reading) -> bool:
    """Whether it has an unknown word, and no 아니 or 도 to tie it to the last request."""
    senses = {morph.morpheme.sense for morph in reading.morphs}
    return "guess" in senses and senses.isdisjoint(
        ("no", "repair", "instead", "also", "to", "topic")
    )
