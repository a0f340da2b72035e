"""What the dialogue may learn of a reading without reading it as a request."""

import unicodedata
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

_WRITING_ROLES = {"replace": "goal", "affix": "text"}
_ENDING_A_WORD = ("suffix", "particle.focus", "noun.counter")
# In nats. A guess costs this much more than a word of the lexicon that has four syllables.
_UNLIKELY_REGRET = 6.5
# Most verbs have the sense of their reader's head. These are the common ones that do not.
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


def words_put_in(reading: Reading) -> set[str]:
    """The words that an edit puts into a text or into names."""
    edits = (frame for frame in reading.frame.walk() if frame.head in _WRITING_ROLES)
    return {part.word for frame in edits for part in frame.all(_WRITING_ROLES[frame.head])}


def cuts_a_new_word(reading: Reading, new_names: Sequence[str]) -> bool:
    """Whether the end of a word to be written was taken for a word: 푸들, 태권도, _발행."""
    written = words_put_in(reading)
    words = [morph.morpheme for morph in reading.morphs]
    return any(
        name.lemma in written.union(new_names)
        and sum(word.lemma == name.lemma for word in words) == 1
        and (after.tag.startswith(_ENDING_A_WORD) or after.sense == "title")
        # The 도 of 일기도 만들어 is a particle, as it ends its phrase.
        and not (after.tag == "particle.focus" and not beyond.tag.startswith("particle"))
        for name, after, beyond in zip(words, words[1:], words[2:], strict=False)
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
    is_often_a_word = (word.sense, word.tag) == ("filler", "adverb") and word.cost > 0
    return is_often_a_word or word.sense == "guess"


def takes_a_known_word_for_a_name(reading: Reading, new_names: Sequence[str]) -> bool:
    """With no word such as 이름 or 폴더 to mark it, 읽기전용 is hardly a new name."""
    is_marked = any(m.morpheme.sense in ("label", "folder", "called") for m in reading.morphs)
    unlikely = (morph for morph in reading.morphs if morph.regret > _UNLIKELY_REGRET)
    return not is_marked and any(morph.morpheme.lemma in new_names for morph in unlikely)


def drops_a_symbol(reading: Reading) -> bool:
    """The ★ of 이름에서 ★ 떼 is what goes, though elsewhere it would only be a flourish."""
    is_an_edit = any(part.head in ("trim", "replace", "affix") for part in reading.frame.walk())
    return is_an_edit and any(
        mark in reading.skipped and word not in reading.skipped
        for mark, word in pairwise(reading.morphs)
        if len(lemma := mark.morpheme.lemma) == 1 and unicodedata.category(lemma) == "So"
    )


def samples_in(reading: Reading) -> list[str]:
    """The names that are given as examples of a row, as the reading spells them."""
    likes = (frame for frame in reading.frame.walk() if frame.head == "like")
    return [reading.words(sample) for like in likes for sample in like.all("sample")]


def is_negated(reading: Reading) -> bool:
    return any(m.morpheme.sense == "negation" and m.morpheme.lemma == "안" for m in reading.morphs)


def names_with_verbs(reading: Reading) -> list[str]:
    """Each name that a verb follows at once, run together with the verb's first syllable."""
    return [
        name.lemma + verb.lemma[0]
        for name, verb in pairwise(morph.morpheme for morph in reading.morphs)
        if name.sense == "name" and not name.lemma.isascii()
        if verb.sense in ("look", "go", "cannot")
    ]


def spelled_verbs(reading: Reading) -> list[str]:
    """Each verb that was not passed over, as the reading spells it with its ending."""
    return [
        "".join(reading.spelling[place : place + 2]).strip()
        for place, morph in enumerate(reading.morphs)
        if morph.morpheme.tag == "verb.action" and morph not in reading.skipped
    ]


def parts_a_name_from_its_noun(reading: Reading) -> bool:
    """The 모임 of 발제문 지난모임 폴더 can be cut into a remark, but none stands before 폴더."""
    skipped = set(reading.skipped)
    for word, ending, noun in zip(*(reading.morphs[n:] for n in range(3)), strict=False):
        # 읽어보세요 파일 has a name, though it could be cut into a word and 이요.
        senses = [morph.morpheme.sense for morph in (word, ending, noun)]
        if senses in (["guess", "is", "file"], ["guess", "is", "folder"]) and ending in skipped:
            return True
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


def says_a_place(reading: Reading) -> bool:
    return any(part.sort in ("place", "folder") for part in reading.frame.walk())


def points_back(reading: Reading) -> bool:
    return any(part.head in ("pronoun", "that") for part in reading.frame.walk())


def has_a_verb(reading: Reading) -> bool:
    return any(part.sort in ("act", "query") or part.head == "ask" for part in reading.frame.walk())
