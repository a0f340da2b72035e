"""The words in nearby names and files, which the speller expects more than Korean at large."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

from dinx.dialogue.vocabulary import nearby_names
from dinx.filenames import nfc, stem_of
from dinx.files.disk.entries import Entry
from dinx.names.index import home_index
from dinx.names.terms import KOREAN_WORD, run_together
from dinx.problems import Problem
from dinx.query.text.sources import read_batches
from dinx.query.world import World

_MOST_NAMES = 1500
_MOST_FILES = 80
_MOST_FOLDERS = 30
_MOST_ENTRIES = 200
_LARGEST_FILE = 1 << 20
_MOST_LINES = 400
_MOST_WORDS = 3000


def words_in_names(world: World) -> list[str]:
    """A name's words are said in one breath, so 봄 기획전 gives 봄기획전 as well as 기획전."""
    nearest = home_index().names(world.now.timestamp()).nearest_first(str(world.cwd))
    names = [*nearby_names(world), *islice(nearest, _MOST_NAMES)]
    text = nfc("/".join(map(stem_of, names)))
    return list(dict.fromkeys(KOREAN_WORD.findall(f"{text}/{run_together(text)}")))[:_MOST_WORDS]


def words_in_texts(heard: str, world: World) -> list[str]:
    """The Korean words, with their particles, of the files that `heard` names and of those near."""
    said = heard.replace(" ", "")

    def letters_named(entry: Entry) -> int:
        return sum(len(t) for t in KOREAN_WORD.findall(nfc(stem_of(entry.name))) if t in said)

    files = (e for e in _files_near(world) if e.is_file and e.size <= _LARGEST_FILE)
    words: dict[str, None] = {}
    for entry in sorted(files, key=letters_named, reverse=True)[:_MOST_FILES]:
        with suppress(Problem, OSError):
            lines = chain.from_iterable(
                batch.lines for batch in read_batches(world.draft, entry.location)
            )
            for line in islice(lines, _MOST_LINES):
                words.update(dict.fromkeys(KOREAN_WORD.findall(nfc(line))))
        if len(words) >= _MOST_WORDS:
            break
    return list(words)[:_MOST_WORDS]


def _files_near(world: World) -> Iterator[Entry]:
    yield from world.at(world.discourse.focus[:_MOST_FILES])
    folders = [world.cwd]
    # The list grows as it is read, so the nearest folders come first.
    for folder in islice(folders, _MOST_FOLDERS):
        with suppress(Problem):
            entries = world.entries(folder, hidden=False)[:_MOST_ENTRIES]
            folders += (entry.path for entry in entries if entry.is_folder)
            yield from entries
