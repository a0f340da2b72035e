"""The command that trains the letter model."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from itertools import chain
from pathlib import Path

from skope.errors import SkopeError
from skope.loanwords.alignment import learn_chances
from skope.loanwords.corpus import Entry, is_held_out, read_entries
from skope.loanwords.english import read_english
from skope.loanwords.examples import Example, common_sounds, english_examples, loanword_examples
from skope.loanwords.model import MODEL_FILE, format_model
from skope.loanwords.notation import to_sounds

_ALIGNMENT_SAMPLE = 8000
_MOST_WEIGHTS = 250_000
# Longer loanwords are too far apart to be taken for one another.
_LONGEST_ESTABLISHED = 4
_CREDIT = (
    "How Koreans read Latin letters. Written by `skope train`; see docs/names.md.",
    "Trained on loanword spellings by the National Institute of Korean Language,",
    "through github.com/muik/transliteration (Apache-2.0).",
)
_ENGLISH_CREDIT = (
    "Also trained on the CMU Pronouncing Dictionary, Copyright (C) 1993-2015",
    "Carnegie Mellon University (BSD-2-Clause).",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("loanwords", type=Path, help="a table of Latin words and their Hangul")
    parser.add_argument("--english", type=Path, help="English pronunciations, as in cmudict.dict")
    parser.add_argument("--output", type=Path, default=MODEL_FILE, help="default: the model in use")
    parser.add_argument("--epochs", type=int, default=6, help="passes over the words (default 6)")
    parser.add_argument(
        "--hold-out", action="store_true", help="leave out the words that the benchmark asks for"
    )


def run(arguments: Namespace, report: Callable[[str], None]) -> None:
    """Train a model and write its file, telling `report` how it goes."""
    # torch takes seconds to import, and building the command's parser must not pay for that.
    from skope.loanwords.fitting import fit

    output: Path = arguments.output
    if arguments.epochs < 1:
        raise SkopeError("--epochs must be at least 1")
    if not output.parent.is_dir():
        raise SkopeError(f"{output.parent} is not a folder")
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
    report(f"{len(examples)} aligned words")
    weights = fit(examples, sounds, arguments.epochs, _MOST_WEIGHTS, report)
    credit = _CREDIT + _ENGLISH_CREDIT if arguments.english else _CREDIT
    established = [
        ("".join(entry.words), entry.hangul)
        for entry in entries
        if not entry.proper and len(entry.hangul) <= _LONGEST_ESTABLISHED
    ]
    draft = output.with_name(output.name + ".new")
    try:
        size = draft.write_bytes(format_model(credit, sounds, weights, established).encode())
        draft.replace(output)
    except OSError as error:
        raise SkopeError(f"{output} cannot be written: {error.strerror}") from error
    report(f"wrote {output}, {size} bytes")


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
