"""The words of the moment: the names in the folder, as the engine is to know them."""

import re
from collections.abc import Container, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from dinx.filenames import nfc, stem_of
from dinx.files.disk.places import home_trash
from dinx.names.everyday import everyday_names
from dinx.names.index import home_index, index_of, names_around
from dinx.names.stretches import stretches
from dinx.names.terms import KOREAN_WORD, LATIN_WORD
from dinx.problems import Problem
from dinx.query.world import World
from skope.dictionary.dictionary import Word, known_name
from skope.dictionary.forms import is_pronounceable
from skope.hangul.letters import is_syllable
from skope.loanwords import sayings
from skope.typed import MAX_CHARACTERS

# A name that is also a word of the lexicon yields to that word, which knows when it is a name.
_NAME_COST = 0.2
_MOST_SUBFOLDERS = 30
_MOST_NAMES_BELOW = 300
_MOST_ROMANISED_NAMES = 500
MOST_SPOKEN_NAMES = 400
_SAYINGS_OF_A_NAME = 4
_MOST_NAMES_SPLIT = 3000
_MOST_TERMS = 400
_MOST_TRASHED_NAMES = 50
_TERM_COST = 0.8
# A Latin word, or a number with its counter, as 3강 is.
_NOT_HANGUL = re.compile(f"{LATIN_WORD.pattern}|(?<![0-9])[1-9][0-9]?[가-힣]{{1,2}}(?![가-힣])")
_MOST_OTHER_TERMS = 150
_SAYINGS_OF_A_TERM = 2
# A term of one syllable is heard in any word that the lexicon lacks.
_ONE_SYLLABLE_COST = 3.0
_SPOKEN_TERM_COST, _FARTHEST_TERM_COST = 1.0, 1.0


def nearby_names(world: World) -> list[str]:
    """The names in the folder, those last listed, and some of those one level down."""
    names = []
    with suppress(Problem):
        listing = world.listing(world.cwd)
        names = [*listing.names]
        folders = (
            entry.path for entry in listing.folders if entry.is_folder and entry.name[0] != "."
        )
        names += islice(_names_in(islice(folders, _MOST_SUBFOLDERS), world), _MOST_NAMES_BELOW)
    return [path.rpartition("/")[2] for path in world.discourse.focus[:_MOST_NAMES_BELOW]] + names


def named_stretches(text: str, world: World, lexicon: Container[str]) -> dict[str, float]:
    """The stretches of the text that name something here or in the home, with their costs."""
    since = world.now.timestamp()
    indexes = dict.fromkeys([names_around(world.cwd, since), home_index().names(since)])
    near = [(names, names.root) for names in indexes]
    return stretches(nfc(text[:MAX_CHARACTERS]), near, lexicon.__contains__)


def trashed_stretches(text: str, world: World, lexicon: Container[str]) -> dict[str, float]:
    """The stretches that name something in the home's trash."""
    names = index_of(Path(home_trash(), "files"), False).names(world.now.timestamp())
    return stretches(nfc(text[:MAX_CHARACTERS]), [(names, names.root)], lexicon.__contains__)


def home_terms(world: World) -> list[str]:
    """The Korean words in the names, nearest folders first, and then the everyday kinds."""
    listed = [*everyday_names().kind, *everyday_names().same]
    found = _nearest_terms(world, KOREAN_WORD, _MOST_TERMS)
    return [*found, *filter(KOREAN_WORD.fullmatch, listed)]


def _nearest_terms(world: World, term: re.Pattern[str], most: int) -> list[str]:
    since, found = world.now.timestamp(), dict[str, None]()
    for names in dict.fromkeys([names_around(world.cwd, since), home_index().names(since)]):
        for name in islice(names.nearest_first(str(world.cwd)), _MOST_NAMES_SPLIT):
            found.update(dict.fromkeys(term.findall(nfc(stem_of(name)))))
            if len(found) >= most:
                return list(found)[:most]
    return list(found)


def term_words(world: World, lexicon: Container[str]) -> list[Word]:
    """The terms as words, for a line that spells them by their sounds or with a slip."""
    return [_word(term, "", _TERM_COST) for term in home_terms(world) if term not in lexicon]


def spoken_terms(world: World, known: Iterable[Word]) -> list[Word]:
    """The terms that are not yet `known` as whole names. The nearer, the likelier."""
    taken = {word.morpheme.lemma for word in known}
    words = []
    korean = [*home_terms(world), *_trashed_terms(world)]
    for terms in (korean, _nearest_terms(world, _NOT_HANGUL, _MOST_OTHER_TERMS)):
        for place, term in enumerate(term for term in dict.fromkeys(terms) if term not in taken):
            cost = _SPOKEN_TERM_COST + _FARTHEST_TERM_COST * min(place / _MOST_TERMS, 1)
            ways = [("", 0.0)] if is_pronounceable(term) else sayings(term, _SAYINGS_OF_A_TERM)
            words += [
                _word(term, said, cost + rarity + _ONE_SYLLABLE_COST * (len(said) == 1))
                for said, rarity in ways
            ]
    return words


def _trashed_terms(world: World) -> list[str]:
    """A file is asked back by its name too."""
    names = islice(_names_in([Path(home_trash(), "files")], world), _MOST_TRASHED_NAMES)
    return [term for name in names for term in KOREAN_WORD.findall(nfc(stem_of(name)))]


def _names_in(folders: Iterable[Path], world: World) -> Iterator[str]:
    for folder in folders:
        with suppress(Problem):
            yield from world.listing(folder).names


class TypedNames:
    """The nearby names that a line of text may hold."""

    def __init__(self, text: str, names: list[str]) -> None:
        folded = nfc(text).casefold().replace(" ", "")
        # One pass over all the names together is many times faster than one for each.
        spelled = nfc("\0".join(names)).split("\0")
        openers = {name[0] for name in spelled if name}
        openers = {letter for letter in openers if letter.casefold().rstrip() in folded}
        present = [
            name
            for name in spelled
            if name[:1] in openers
            and (name.rpartition(".")[0] or name)[:2].casefold().rstrip() in folded
        ]
        self.literals = {form.casefold() for name in present for form in (name, stem_of(name))}
        self.literals |= {re.sub("[ _-]", "", form) for form in self.literals if not form.isalpha()}
        korean: Iterable[str]
        self.is_romanised = sum(map(is_syllable, folded)) < 2
        if self.is_romanised:
            stems = (name.rpartition(".")[0] or name for name in spelled)
            korean = islice((stem for stem in stems if not stem.isascii()), _MOST_ROMANISED_NAMES)
        else:
            korean = (s for s in map(stem_of, present) if s.replace(" ", "")[:-1] in folded)
        self.words = [
            _word(stem, "", 0.0) for stem in dict.fromkeys(korean) if is_pronounceable(stem)
        ]


def spoken_words(names: list[str]) -> list[Word]:
    """Each name that is not hidden, in the ways that it may be said."""
    stems = dict.fromkeys(stem_of(nfc(name)) for name in names if name[0] != ".")
    words = []
    for stem in islice(stems, MOST_SPOKEN_NAMES):
        if is_pronounceable(stem):
            words.append(_word(stem, "", 0.0))
        else:
            words += [_word(stem, said, cost) for said, cost in sayings(stem, _SAYINGS_OF_A_NAME)]
    return words


def _word(name: str, said: str, cost: float) -> Word:
    return known_name(name, said, _NAME_COST + cost)
