"""What the dialogue may learn of a reading without reading it as a request."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import Literal

from dinx.actions.action import HELP
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import Phrase, Said
from dinx.meaning.readers import READERS
from skope.engine import Reading
from skope.meaning.frames import Frame
from skope.morphology.lattice import Morph

CLOSING_TAGS = ("ending.final", "particle.copula")

# Most verbs have the sense of their reader's head. These are the common ones that do not.
_ASKING = ("give", "give-me", "command", "beg", "hoping", "try")
_OF_FILES = (
    "file",
    "folder",
    "quote",
    "user-folder",
    "here",
    "trash",
    "line",
    "disk",
    "paper",
    "bytes",
)
_OF_GRAMMAR = ("ending", "particle", "mark", "verb.auxiliary", "verb.light")
_OF_ANY_TALK = frozenset(
    ("tell", "look", "know", "curious", "help-me", "thing", "here", "previous", "this", "me")
)
# In nats. A guess costs this much more than a word of the lexicon that has four syllables.
_UNLIKELY_REGRET = 6.5
_MUSING = ("wish", "must", "not-know")
_HEADS_OF_SENSES = {
    "read": "show",
    "find": "show",
    "change": "rename",
    "add": "write",
    "grant": "permit",
    "link-to": "link",
}


def answer_in(reading: Reading) -> Literal["yes", "no"] | None:
    """Whether it is nothing but a yes or a no."""
    head = reading.frame.head
    return "yes" if head == "yes" else "no" if head == "no" else None


def guessed(morphs: Sequence[Morph]) -> list[int]:
    """The places of the morphs that no lexicon or folder holds."""
    return [place for place, morph in enumerate(morphs) if morph.morpheme.sense == "guess"]


def unknown_words(morphs: Sequence[Morph]) -> list[str]:
    """The guesses, and the names that have a stray letter in them, as 삭ㅈ제 has."""
    lemmas = (morph.morpheme.lemma for morph in morphs)
    strays = [lemma for lemma in lemmas if any("ㄱ" <= letter <= "ㅣ" for letter in lemma)]
    return [*(morphs[place].morpheme.lemma for place in guessed(morphs)), *strays]


def asks_for_something_back(morphs: Sequence[Morph]) -> bool:
    """Whether it has a verb of undoing, so that its names may be those in the trash."""
    return any(morph.morpheme.sense == "undo" for morph in morphs)


def spelled_names(reading: Reading) -> list[str]:
    """For each morph, its text if it spells a name, and else nothing."""
    return [
        m.morpheme.lemma * (m.morpheme.sense in ("name", "known", "guess")) for m in reading.morphs
    ]


def cuts_a_new_word(reading: Reading, new_names: Sequence[str]) -> bool:
    """Whether the end of a word to be written was taken for a suffix: the 들 of a new 푸들."""
    slots = (slot for frame in reading.frame.walk() for slot in frame.slots)
    is_edit = any(frame.head in ("replace", "affix") for frame in reading.frame.walk())
    written = {filler.word for role, filler in slots if is_edit and role == "goal"}
    return any(
        name.lemma in written.union(new_names) and suffix.sense in ("title", "plural", "intact")
        for name, suffix in pairwise(morph.morpheme for morph in reading.morphs)
    )


def drops_a_names_first_word(reading: Reading, new_names: Sequence[str]) -> bool:
    """Whether a word that can begin a name was passed over just before a new one: 우리 강아지."""
    return any(
        word in reading.skipped and _may_begin_a_name(word) and name.morpheme.lemma in new_names
        for word, name in pairwise(reading.morphs)
    )


def _may_begin_a_name(filler: Morph) -> bool:
    """The lexicon puts a cost on a filler that is more often something else."""
    word = filler.morpheme
    return (word.sense, word.tag) == ("filler", "adverb") and word.cost > 0


def takes_a_known_word_for_a_name(reading: Reading, new_names: Sequence[str]) -> bool:
    """With no word such as 이름 or 폴더 to mark it, 읽기전용 is hardly a new name."""
    is_marked = any(m.morpheme.sense in ("label", "folder", "called") for m in reading.morphs)
    unlikely = (morph for morph in reading.morphs if morph.regret > _UNLIKELY_REGRET)
    return not is_marked and any(morph.morpheme.lemma in new_names for morph in unlikely)


def is_negated(reading: Reading) -> bool:
    return any(m.morpheme.sense == "negation" and m.morpheme.lemma == "안" for m in reading.morphs)


def names_with_verbs(reading: Reading) -> list[str]:
    """Each name that a verb follows at once, run together with the verb's first syllable."""
    return [
        name.lemma + verb.lemma[0]
        for name, verb in pairwise(morph.morpheme for morph in reading.morphs)
        if name.sense == "name" and not name.lemma.isascii() and verb.sense in ("look", "go")
    ]


def parts_a_name_from_its_noun(reading: Reading) -> bool:
    """The 모임 of 발제문 지난모임 폴더 can be cut into a remark, but none stands before 폴더."""
    skipped = set(reading.skipped)
    places = [f.span[1] for f in (each.get("name") for each in reading.frame.walk()) if f]
    for place in places:
        between = list(takewhile(skipped.__contains__, reading.morphs[place:]))
        noun = reading.morphs[place + len(between) :][:1]
        has_an_ending = any(m.morpheme.tag.startswith(("ending", "particle")) for m in between)
        if has_an_ending and any(morph.morpheme.sense in ("folder", "file") for morph in noun):
            return True
    return False


def fillers_in(reading: Reading) -> list[str]:
    words = (morph.morpheme for morph in reading.skipped)
    return [word.lemma for word in words if word.sense == "filler" and not word.lemma.isascii()]


def mood_of(frame: Frame) -> Literal["question", "action", ""]:
    if frame.head == "ask" or frame.sort == "query":
        return "question"
    return "action" if frame.sort == "act" else ""


def asks_to_be_shown(said: Said) -> bool:
    return said.frame.head in ("show", "go")


def example_for(morphs: Sequence[Morph]) -> str:
    """A request with the last verb that was said, or nothing."""
    senses = (morph.morpheme.sense for morph in reversed(morphs))
    heads = (_HEADS_OF_SENSES.get(sense, sense) for sense in senses)
    actions = (READERS[head].action for head in heads if head in READERS)
    return next((HELP[action].examples[0] for action in actions if action in HELP), "")


def bare_noun_acted_on(reading: Reading) -> str:
    """The verb's object if that is one word of the lexicon alone, as 컨텐츠를 is."""
    theme = reading.frame.get("theme")
    is_bare = theme and not theme.slots and theme.head not in (*SPELLED_HEADS, "file", "folder")
    return reading.words(theme) if theme and is_bare else ""


def outline(frame: Frame) -> list[str]:
    """The meaning without its names."""
    return [part.head for part in frame.walk() if part.sort not in ("name", "text") or part.slots]


def with_saving(said: Said) -> Phrase:
    """X를 Y로 바꿔 as if it were X를 Y로 바꿔서 저장해."""
    phrase = said.phrase()
    phrase.swap("saved", Phrase.implied("save"))
    return phrase


def ends_as_a_sentence(reading: Reading) -> bool:
    words = [m.morpheme for m in reading.morphs if m.morpheme.tag != "mark"]
    return any((word.right_tag or word.tag) in CLOSING_TAGS for word in words[-1:])


def only_says_to_do_it(morphs: Sequence[Morph], or_show: bool) -> bool:
    """좀 해 줘 and 돌려 봐, after a command line."""
    senses = {m.morpheme.sense for m in morphs if not m.morpheme.tag.startswith(("ending", "mark"))}
    verbs = {"do", "execute", "running", "turn-back", "yes", *["show", "look"] * or_show}
    return not senses.isdisjoint(verbs) and senses <= {*verbs, "filler", "give", "grant", "try"}


def has_a_verb(reading: Reading) -> bool:
    return any(part.sort in ("act", "query") or part.head == "ask" for part in reading.frame.walk())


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
    if not senses.isdisjoint(_ASKING + _OF_FILES):
        return False
    if {"trade", "how-much"} <= senses:
        # It has a plan only if some table holds its words.
        return False
    is_named = not senses.isdisjoint(("name", "known"))
    is_about_files = is_named or not senses.isdisjoint(("kind", "fact", "git-fact"))
    if is_a_change or (is_about_files and reading.frame.head == "ask"):
        return is_respelled and not is_about_files
    is_loose = has_asides or "guess" in senses or not senses.isdisjoint(_MUSING)
    # The 봐 of 그런가 봐 ends the remark.
    ends_a_remark = any(
        before in reading.skipped
        and verb.morpheme.sense == "look"
        and before.morpheme.sense == "is"
        for before, verb in pairwise(reading.morphs)
    )
    return is_respelled or (is_loose and not is_named) or ends_a_remark


def _is_of_any_talk(morphs: Sequence[Morph]) -> bool:
    words = (m.morpheme for m in morphs if not m.morpheme.tag.startswith(_OF_GRAMMAR))
    return {word.sense for word in words} <= _OF_ANY_TALK


def is_only_a_remark(reading: Reading) -> bool:
    """Whether what is left beside an aside is just its subject, or just a verb."""
    frame = reading.frame
    if not has_a_verb(reading):
        return reading.morphs[0] not in reading.skipped and not frame.get("which")
    return frame.head == "show" and all(role in ("mood", "queried") for role, _ in frame.slots)
