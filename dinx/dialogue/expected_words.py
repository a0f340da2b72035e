"""The words in nearby names and files, which hearing expects more than Korean at large."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from dinx.dialogue.vocabulary import nearby_names
from dinx.filenames import nfc, stem_of, suffix_of
from dinx.files.disk.archives import list_archive
from dinx.files.disk.entries import Entry
from dinx.names.index import home_index
from dinx.names.terms import KOREAN_WORD, LATIN_WORD, run_together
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
# Working out how each is said takes time.
_MOST_LATIN_WORDS = 40


def words_in_names(world: World) -> list[str]:
    """A name's words are said in one breath, so 봄 기획전 gives 봄기획전 as well as 기획전."""
    nearest = home_index().names(world.now.timestamp()).nearest_first(str(world.cwd))
    names = [*nearby_names(world), *islice(nearest, _MOST_NAMES)]
    text = nfc("/".join(map(stem_of, names)))
    korean = dict.fromkeys(KOREAN_WORD.findall(f"{text}/{run_together(text)}"))
    extensions = dict.fromkeys(LATIN_WORD.findall(" ".join(map(suffix_of, names)).lower()))
    return [*islice(korean, _MOST_WORDS), *islice(extensions, _MOST_LATIN_WORDS)]


def words_in_texts(heard: str, world: World) -> list[str]:
    """The words, with their particles, of the files that `heard` names and of those near."""
    said = heard.replace(" ", "")

    def letters_named(entry: Entry) -> int:
        return sum(len(t) for t in KOREAN_WORD.findall(nfc(stem_of(entry.name))) if t in said)

    files = filter(_is_quick_to_read, _files_near(world))
    korean, latin = dict[str, None](), dict[str, None]()
    for entry in sorted(files, key=letters_named, reverse=True)[:_MOST_FILES]:
        with suppress(Problem, OSError):
            for line in islice(_lines_of(entry, world), _MOST_LINES):
                korean.update(dict.fromkeys(KOREAN_WORD.findall(nfc(line))))
                latin.update(dict.fromkeys(LATIN_WORD.findall(line)))
        if len(korean) >= _MOST_WORDS:
            break
    return [*islice(korean, _MOST_WORDS), *islice(latin, _MOST_LATIN_WORDS)]


def _is_quick_to_read(entry: Entry) -> bool:
    return entry.is_file and (entry.size <= _LARGEST_FILE or _is_zip(entry))


def _is_zip(entry: Entry) -> bool:
    return entry.name.lower().endswith(".zip")


def _lines_of(entry: Entry, world: World) -> Iterable[str]:
    """Those of a zip file are its members' names, which it lists at no cost whatever its size."""
    if _is_zip(entry):
        return (member.name for member in list_archive(world.draft, entry.path))
    return chain.from_iterable(batch.lines for batch in read_batches(world.draft, entry.location))


def _files_near(world: World) -> Iterator[Entry]:
    yield from world.at(world.discourse.focus[:_MOST_FILES])
    folders = [world.cwd]
    # The list grows as it is read, so the nearest folders come first.
    for folder in islice(folders, _MOST_FOLDERS):
        with suppress(Problem):
            entries = world.entries(folder, hidden=False)[:_MOST_ENTRIES]
            folders += (entry.path for entry in entries if entry.is_folder)
            yield from entries
