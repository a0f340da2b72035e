"""The words of the moment: the names in the folder, as the engine is to know them."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from dinx.filenames import nfc, stem_of
from dinx.problems import Problem
from dinx.query.world import World
from skope.dictionary.dictionary import Word, known_name
from skope.dictionary.forms import is_pronounceable
from skope.hangul.letters import is_syllable
from skope.loanwords import sayings

# A name that is also a word of the lexicon yields to that word, which knows when it is a name.
_NAME_COST = 0.2
_MOST_SUBFOLDERS = 30
_MOST_NAMES_BELOW = 300
_MOST_ROMANISED_NAMES = 500
MOST_SPOKEN_NAMES = 400
_SAYINGS_OF_A_NAME = 4
_MOST_PARTS = 100
_PART_COST = 2.0
_KOREAN_WORD = re.compile("[가-힣]{2,}")


def nearby_names(world: World) -> list[str]:
    """The names in the folder, those last listed, and some of those one level down."""
    names = []
    with suppress(Problem):
        entries = world.entries(world.cwd)
        names = [entry.name for entry in entries]
        folders = (entry.path for entry in entries if entry.is_folder and entry.name[0] != ".")
        names += islice(_names_in(islice(folders, _MOST_SUBFOLDERS), world), _MOST_NAMES_BELOW)
    return [path.rpartition("/")[2] for path in world.discourse.focus[:_MOST_NAMES_BELOW]] + names


def _names_in(folders: Iterable[Path], world: World) -> Iterator[str]:
    for folder in folders:
        with suppress(Problem):
            yield from (entry.name for entry in world.entries(folder))


class TypedNames:
    """The nearby names that a line of text may hold."""

    def __init__(self, text: str, names: list[str]) -> None:
        folded = nfc(text).casefold().replace(" ", "")
        # One pass over all the names together is many times faster than one for each.
        spelled = nfc("\0".join(names)).split("\0")
        stems = [name.rpartition(".")[0] or name for name in spelled]
        present = [
            n
            for n, stem in zip(spelled, stems, strict=True)
            if stem[:2].casefold().rstrip() in folded
        ]
        self.literals = {form.casefold() for name in present for form in (name, stem_of(name))}
        self.literals |= {re.sub("[ _-]", "", form) for form in self.literals if not form.isalpha()}
        korean: Iterable[str]
        if sum(map(is_syllable, folded)) < 2:
            korean = islice((stem for stem in stems if not stem.isascii()), _MOST_ROMANISED_NAMES)
        else:
            korean = (s for s in map(stem_of, present) if s.replace(" ", "")[:-1] in folded)
        self.words = [
            _word(stem, "", 0.0) for stem in dict.fromkeys(korean) if is_pronounceable(stem)
        ]


def spoken_words(names: list[str]) -> list[Word]:
    """Each name that is not hidden, in the ways that it may be said, and the words in it."""
    stems = dict.fromkeys(stem_of(nfc(name)) for name in names if name[0] != ".")
    words = []
    for stem in islice(stems, MOST_SPOKEN_NAMES):
        if is_pronounceable(stem):
            words.append(_word(stem, "", 0.0))
        else:
            words += [_word(stem, said, cost) for said, cost in sayings(stem, _SAYINGS_OF_A_NAME)]
    return words + [_word(part, "", _PART_COST) for part in _korean_parts(stems)]


def _korean_parts(stems: Collection[str]) -> Iterator[str]:
    """근무표 of 근무표_11월, for 근무표로 시작하는 파일."""
    parts = (
        part for stem in islice(stems, MOST_SPOKEN_NAMES) for part in _KOREAN_WORD.findall(stem)
    )
    return islice((part for part in dict.fromkeys(parts) if part not in stems), _MOST_PARTS)


def _word(name: str, said: str, cost: float) -> Word:
    return known_name(name, said, _NAME_COST + cost)
