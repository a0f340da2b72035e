"""What the dialogue may learn of a reading without reading it as a request."""

from collections.abc import Sequence
from typing import Literal

from dinx.actions.action import HELP
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import Phrase, Said
from dinx.meaning.readers import READERS
from skope.engine import Reading
from skope.meaning.frames import Frame
from skope.morphology.lattice import Morph

CLOSING_TAGS = ("ending.final", "particle.copula")

_WRITING_ROLES = {"replace": "goal", "affix": "text", "write": "text"}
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
    parts = (part for frame in edits for part in frame.all(_WRITING_ROLES[frame.head]))
    # The words of X라는 줄 are X.
    return {((part.head == "called" and part.get("name")) or part).word for part in parts}


def writes_unmarked_words(reading: Reading) -> bool:
    """Whether it adds a text to a file, with neither quotes nor 라고 to show that it is one."""
    texts = (text for f in reading.frame.walk() if f.head == "write" for text in f.all("text"))
    is_marked = any(morph.morpheme.lemma.endswith("라고") for morph in reading.morphs)
    return not is_marked and any(text.head != "quote" for text in texts)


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
