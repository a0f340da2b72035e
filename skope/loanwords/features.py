"""The sub-word contexts on which the sound of a letter depends."""

import re
from collections.abc import Iterator
from string import ascii_lowercase

# How many letters to the left and to the right each window takes in.
_WINDOWS = (
    *((0, 0), (1, 0), (0, 1), (1, 1), (2, 0), (0, 2), (2, 1), (1, 2)),
    *((3, 0), (0, 3), (2, 2), (1, 3), (0, 4), (3, 2), (2, 4)),
)
_PADDING = 4
_NAMED_WINDOWS = tuple(
    (name, _PADDING - left, _PADDING + right + 1)
    for name, (left, right) in zip("ABCDEFGHIJKLMNO", _WINDOWS, strict=True)
)
# The shape of a word keeps apart the letters that most change a vowel before them.
_SHAPES = str.maketrans(
    {letter: "V" if letter in "aou" else "C" for letter in set(ascii_lowercase) - set("eiyr")}
)
_NUCLEUS = re.compile("[aeiouy]+")


def letter_contexts(word: str) -> Iterator[list[str]]:
    """For each letter of a lower-case word, the names of its contexts: always equally many."""
    padded = "^" * _PADDING + word + "$" * _PADDING
    shape = padded.translate(_SHAPES)
    nuclei = [match.start() for match in _NUCLEUS.finditer(word)]
    for index, letter in enumerate(word):
        before = sum(start <= index for start in nuclei)
        # Syllable position and the suffix stand in for stress, which spelling does not show.
        position = f"{min(before, 3)}{min(len(nuclei) - before, 3)}"
        at = index + _PADDING
        contexts = [name + padded[index + a : index + b] for name, a, b in _NAMED_WINDOWS]
        contexts += (
            f"P{letter}{shape[at + 1 : at + 4]}",
            f"Q{letter}{shape[at - 2 : at]}{shape[at + 1 : at + 5]}",
            f"R{letter}{position}{shape[at + 1 : at + 3]}",
            f"S{letter}{position}{padded[at + 1]}",
            f"T{letter}{position[1]}{word[-2:]}",
        )
        yield contexts


def state_context(letter: str, state_number: int) -> str:
    """The name of the context that is the last sound before a letter."""
    return f"Z{letter}{state_number}"
