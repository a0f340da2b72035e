"""The words inside the tables that a request may be about, as the engine is to know them."""

import re
from contextlib import suppress

from dinx.filenames import nfc
from dinx.names.terms import searchable
from dinx.problems import Problem
from dinx.query.text.vocabulary import words_inside
from dinx.query.world import World
from skope.dictionary.dictionary import Word, known_name
from skope.dictionary.forms import is_pronounceable
from skope.loanwords import sayings

# They yield to the names of files, and to the words of the lexicon.
_TYPED_COST = 1.0
_SPOKEN_COST = 2.0
_MOST_SPOKEN = 120
_SAYINGS_OF_A_WORD = 2
_MOST_IN_FOCUS = 3
_TABLES = (".csv", ".tsv", ".xlsx")
_WORD = re.compile(r"[^\W\d_]{2,}")


def typed_table_words(text: str, world: World) -> list[Word]:
    """Those that the text holds, of the tables that it names or that were just spoken of."""
    said = nfc(text)
    named = [path for path in _tables_here(world) if any(map(said.__contains__, _name_words(path)))]
    named.sort(key=lambda path: nfc(path.rpartition("/")[2]) not in said)
    inside = words_inside(world.draft, [*named, *_in_focus(world)])
    held = (word for word in inside if word in said and is_pronounceable(word))
    return [known_name(word, "", _TYPED_COST) for word in held]


def spoken_table_words(world: World) -> list[Word]:
    """Of the tables that were just spoken of, and of those in the folder."""
    words = []
    for word in words_inside(world.draft, [*_in_focus(world), *_tables_here(world)])[:_MOST_SPOKEN]:
        ways = [("", 0.0)] if is_pronounceable(word) else sayings(word, _SAYINGS_OF_A_WORD)
        words += [known_name(word, said, _SPOKEN_COST + cost) for said, cost in ways]
    return words


def _in_focus(world: World) -> list[str]:
    focus = world.discourse.focus
    return list(focus) if len(focus) <= _MOST_IN_FOCUS else []


def _tables_here(world: World) -> list[str]:
    with suppress(Problem):
        likely = world.listing(world.cwd).holding(map(searchable, _TABLES))
        return sorted(entry.location for entry in likely if entry.name.endswith(_TABLES))
    return []


def _name_words(path: str) -> list[str]:
    return _WORD.findall(nfc(path.rpartition("/")[2].rpartition(".")[0]))
