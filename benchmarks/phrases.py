"""How well `skope recognize` hears listed phrases, and rejects all other speech.

    python -m benchmarks.phrases FOLDER [--rooms ROOMS] [--application]

FOLDER holds audio files and a manifest.tsv of audio, speaker and text. Of its shortest clips, two
in three are listed, and the rest are other speech. The listed clips are played again to a list of
similar phrases, in which one word of each is replaced. With --application, the phrases are not
given as a list, but as the words and the grammar of an application.
"""

import argparse
import random
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import soundfile
from rapidfuzz.distance import Levenshtein

from benchmarks.recognizing import Result, add_arguments, conditions, print_row, recognize, share
from skope.decoding.dictation.units import hangul_words
from skope.decoding.readings import Unpronounceable, pronunciations, read_aloud
from skope.errors import SkopeError
from skope.hangul.letters import to_phonemes
from skope.training.acoustic.corpus import Clip, read_corpus

TO_CHANGE, TO_DELETE = 0.5, 0.9
# A feature's name holds no digits.
_AS_LETTERS = str.maketrans("0123456789", "bcdfghjklm")
COLUMNS = (
    *("Audio", "Phoneme errors", "Right and accepted", "Of two words"),
    *("Similar accepted", "Other accepted", f"Reaches {TO_CHANGE}", f"Reaches {TO_DELETE}"),
)


def shortest_clips(folder: Path, count: int) -> list[Clip]:
    """The shortest clips whose texts can be pronounced, no two of them alike."""
    by_sound: dict[str, Clip] = {}
    for clip in sorted(read_corpus(folder), key=lambda clip: soundfile.info(clip.audio).duration):
        try:
            by_sound.setdefault(pronunciations(clip.text)[0], clip)
        except Unpronounceable as error:
            print(f"Left out: {error}", file=sys.stderr)
    return list(by_sound.values())[:count]


def similar_text(text: str, texts: Sequence[str]) -> str:
    """The text with one word replaced by another text's word of about its length."""
    rng, words = random.Random(text), text.split()
    others = [word for other in texts for word in other.split() if word not in words]
    place = rng.randrange(len(words))
    alike = [word for word in others if abs(len(word) - len(words[place])) <= 1]
    return " ".join([*words[:place], rng.choice(alike or others), *words[place + 1 :]])


def as_list(texts: Sequence[str], path: Path) -> tuple[str, Path]:
    path.write_text("\n".join(texts), encoding="utf-8")
    return "--phrases", path


def as_application(texts: Sequence[str], folder: Path) -> tuple[str, Path]:
    """Each word is a noun that takes the words before it. The texts are the examples."""
    phrases = [hangul_words(read_aloud(text)) for text in texts]
    senses = {word: f"w{n}" for n, word in enumerate(sorted({w for p in phrases for w in p}))}
    stages: dict[tuple[str, ...], str] = {}
    rules = []
    for words in phrases:
        for count, word in enumerate(words, 1):
            stage = stages.setdefault(
                tuple(words[:count]), "p" + str(len(stages)).translate(_AS_LETTERS)
            )
            earlier = stages.get(tuple(words[: count - 1]))
            category = "s" if count == len(words) else f"n[{stage}]"
            slot = f"\\{{n[{earlier} bare]:earlier}}" if earlier else ""
            rules.append(f"{senses[word]}\t{category}{slot}")
    files = {
        "own.words": ["[noun.common]", *(f"{sense}\t{word}" for word, sense in senses.items())],
        "own.grammar": [
            "%root\ts",
            f"%feature\tsort\t{' '.join(stages.values())}",
            *sorted({*rules}),
        ],
        "examples.txt": map(" ".join, phrases),
    }
    folder.mkdir(exist_ok=True)
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines), encoding="utf-8")
    return "--application", folder


def phoneme_errors(results: Sequence[Result]) -> str:
    pairs = [(to_phonemes(r.phonemes), pronunciations(r.clip.text)[0]) for r in results]
    errors = sum(Levenshtein.distance(heard, said.replace("ㅐ", "ㅔ")) for heard, said in pairs)
    return f"{errors / sum(len(said) for _, said in pairs):.1%}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--phrases", type=int, default=112, help="the length of the list")
    parser.add_argument("--application", action="store_true")
    add_arguments(parser)
    arguments = parser.parse_args()
    clips = shortest_clips(arguments.folder, arguments.phrases * 3 // 2)
    if len(clips) < 3:
        parser.error("at least three clips are needed")
    texts = [clip.text for place, clip in enumerate(clips) if place % 3 < 2]
    pairs = sum(len(text.split()) == 2 for text in texts)
    print(f"{len(texts)} listed clips, {pairs} of two words; {len(clips) - len(texts)} others\n")
    print_row(*COLUMNS)
    print_row(*["---"] * len(COLUMNS))
    with tempfile.TemporaryDirectory() as scratch:
        written = as_application if arguments.application else as_list
        own = written(texts, Path(scratch, "own"))
        similar = written([similar_text(text, texts) for text in texts], Path(scratch, "similar"))
        for title, heard in conditions(clips, arguments.rooms, Path(scratch)).items():
            results = recognize(arguments.skope, *own, heard)
            listed = [result for result in results if result.clip.text in texts]
            misled = recognize(arguments.skope, *similar, [result.clip for result in listed])
            print_row(
                title,
                phoneme_errors(results),
                share(result.is_right for result in listed),
                share(r.is_right for r in listed if len(r.clip.text.split()) == 2),
                share(result.text is not None for result in misled),
                share(r.text is not None for r in results if r.clip.text not in texts),
                share(r.is_right and r.confidence >= TO_CHANGE for r in listed),
                share(r.is_right and r.confidence >= TO_DELETE for r in listed),
            )


if __name__ == "__main__":
    try:
        main()
    except (SkopeError, soundfile.SoundFileError) as error:
        sys.exit(str(error))
