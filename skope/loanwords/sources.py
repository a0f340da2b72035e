"""What the trainers of the letter model and of the hierarchy both read, and how they write."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from skope.errors import SkopeError
from skope.loanwords.alignment import learn_chances
from skope.loanwords.corpus import Entry, is_held_out, read_entries
from skope.loanwords.english import read_english
from skope.loanwords.examples import Example, common_sounds, english_examples, loanword_examples
from skope.loanwords.notation import to_sounds

_ALIGNMENT_SAMPLE = 8000
_CREDIT = (
    "Trained on loanword spellings by the National Institute of Korean Language,",
    "through github.com/muik/transliteration (Apache-2.0).",
)
_ENGLISH_CREDIT = (
    "Also trained on the CMU Pronouncing Dictionary, Copyright (C) 1993-2015",
    "Carnegie Mellon University (BSD-2-Clause).",
)


class Sources(NamedTuple):
    """`examples` has how much each aligned word counts, and `sounds` what each letter can be."""

    entries: list[Entry]
    examples: dict[Example, float]
    sounds: dict[str, list[str]]
    credit: tuple[str, ...]


def add_source_arguments(parser: ArgumentParser, model_in_use: Path) -> None:
    parser.add_argument("loanwords", type=Path, help="a table of Latin words and their Hangul")
    parser.add_argument("--english", type=Path, help="English pronunciations, as in cmudict.dict")
    parser.add_argument(
        "--output", type=Path, default=model_in_use, help="default: the model in use"
    )
    parser.add_argument(
        "--hold-out", action="store_true", help="leave out the words that the benchmark asks for"
    )


def read_sources(arguments: Namespace) -> Sources:
    if not arguments.output.parent.is_dir():
        raise SkopeError(f"{arguments.output.parent} is not a folder")
    entries = read_entries(arguments.loanwords)
    english = list(read_english(arguments.english)) if arguments.english else []
    if arguments.hold_out:
        entries = [e for e in entries if not any(map(is_held_out, (*e.words, "".join(e.words))))]
        english = [(word, sounds) for word, sounds in english if not is_held_out(word)]
    examples = _examples(entries, english)
    sounds = common_sounds(examples)
    examples = {
        (word, aligned): importance
        for (word, aligned), importance in examples.items()
        if all(s in sounds[letter] for letter, s in zip(word, aligned, strict=True))
    }
    if not examples:
        raise SkopeError(f"no word of {arguments.loanwords} can be aligned with its Hangul")
    return Sources(entries, examples, sounds, _CREDIT + _ENGLISH_CREDIT * bool(english))


def write_model(output: Path, content: bytes, report: Callable[[str], None]) -> None:
    draft = output.with_name(output.name + ".new")
    try:
        draft.write_bytes(content)
        draft.replace(output)
    except OSError as error:
        raise SkopeError(f"{output} cannot be written: {error.strerror}") from error
    report(f"wrote {output}, {len(content)} bytes")


def _examples(entries: list[Entry], english: list[tuple[str, str]]) -> dict[Example, float]:
    sample = entries[:: len(entries) // _ALIGNMENT_SAMPLE + 1]
    chances = learn_chances([("".join(entry.words), to_sounds(entry.hangul)) for entry in sample])
    common = {word for entry in entries if not entry.proper for word in entry.words}
    examples: dict[Example, float] = {}
    for example, importance in chain(
        loanword_examples(entries, chances), english_examples(english, chances, common)
    ):
        examples[example] = max(importance, examples.get(example, 0.0))
    return examples
