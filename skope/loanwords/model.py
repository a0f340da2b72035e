"""The letter model: a conditional random field that gives each letter zero or more sounds.

Its file is text. After the comments come the sounds that each letter can have, a blank line, and
sorted rows of two kinds: a context's name and its weights, or an established loanword and its Latin
spellings. A weight is two characters: which of the letter's sounds, and how much. Rows are found
by bisection and decoded on demand, so loading is one read.
"""

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from heapq import heappop, heappush
from math import inf
from pathlib import Path
from string import ascii_lowercase

from skope.errors import SourceError
from skope.hangul.letters import to_hangul, to_phonemes
from skope.loanwords.features import letter_contexts, state_context
from skope.loanwords.notation import FINAL_STATES, START, STATES, may_follow
from skope.resources import LEXICON

MODEL_FILE = LEXICON / "loanwords" / "letters.model"

_SILENCE = "-"
_FIRST_SOUND = ord("0")
_ZERO_WEIGHT = ord("O")
_MOST_STEPS = _ZERO_WEIGHT - ord("!")
_WEIGHT_STEP = 0.2
# A sound this many nats below a letter's likeliest is never part of a good reading.
_BEAM = 11.0
_MOST_EXPANSIONS = 4000
# People do not follow the official choice among a vowel letter's plain sounds (메세지, 클라스), so
# wherever the letter is sounded at all, each of them stays within reach.
_PLAIN_VOWELS = {"a": "ㅏㅐㅓㅔ", "e": "ㅔㅣㅓ", "i": "ㅣ", "o": "ㅗㅓㅏ", "u": "ㅜㅓ"}
_PLAIN_VOWEL_COST = 3.5
# Any other first letter is heard, or 메일 would be a way to say email and gmail.
_SILENT_START = re.compile("[aeiou]{2}|[hwy]|.h|[gkmp]n|p[st]|t[sz]|dj|[cs][cz]")
_NATS_A_LETTER = 1.1
_MOST_ALLOWANCE = 10.0
_HOMOPHONE_ALLOWANCE = 2.0

Step = tuple[str, str, float]
"""A letter's sounds, the state after them, and the nats that choosing them loses."""


class Readings:
    """Every way to read one word, as a lattice in which the best path costs nothing."""

    def __init__(self, columns: list[dict[str, float]], links: list["_Links"]) -> None:
        self._columns = columns
        self._links = links
        self._best: list[dict[str, float]] = [{} for _ in columns]
        self._best.append({state: 0.0 if state in FINAL_STATES else -inf for state in STATES})

    def __len__(self) -> int:
        return len(self._columns)

    def steps(self, index: int, state: str) -> Iterator[Step]:
        """The choices for the letter at `index`, when the last sound before it is `state`."""
        best, links = self._best_from(index, state), self._links[index][state]
        for sounds, score in self._columns[index].items():
            if sounds in links:
                after = sounds[-1:] or state
                total = score + links[sounds] + self._best_from(index + 1, after)
                if total > -inf:
                    yield sounds, after, best - total

    def cheapest(self, count: int, ceiling: float) -> dict[str, float]:
        """The `count` likeliest distinct readings that cost at most `ceiling`."""
        found: dict[str, float] = {}
        agenda = [(0.0, 0, "", START)]
        for _ in range(_MOST_EXPANSIONS):
            if not agenda or len(found) == count:
                break
            cost, behind, so_far, state = heappop(agenda)
            if -behind == len(self):
                found.setdefault(so_far, cost)
                continue
            for sounds, after, loss in self.steps(-behind, state):
                if cost + loss <= ceiling:
                    heappush(agenda, (cost + loss, behind - 1, so_far + sounds, after))
        return found

    def _best_from(self, index: int, state: str) -> float:
        best = self._best[index].get(state)
        if best is None:
            best = -inf
            links, ahead = self._links[index][state], self._best[index + 1]
            for sounds, score in self._columns[index].items():
                if sounds in links:
                    after = sounds[-1:] or state
                    rest = ahead[after] if after in ahead else self._best_from(index + 1, after)
                    if (total := score + links[sounds] + rest) > best:
                        best = total
            self._best[index][state] = best
        return best


class LetterModel:
    """A trained model, read from its file."""

    def __init__(self, path: Path) -> None:
        try:
            head, _, body = path.read_bytes().replace(b"\r", b"").partition(b"\n\n")
        except OSError as error:
            raise SourceError(path, 1, f"cannot be read: {error.strerror}") from error
        lines = head.decode(errors="replace").split("\n")
        self.sounds = {
            line[:1]: tuple(cell.strip(_SILENCE) for cell in line.split()[1:])
            for line in lines
            if not line.startswith("#")
        }
        if set(self.sounds) != set(ascii_lowercase) or not body:
            raise SourceError(path, 1, "is not a letter model; `skope train` rebuilds it")
        self._plain = {
            letter: [n for n, s in enumerate(sounds) if s in tuple(_PLAIN_VOWELS.get(letter, ""))]
            for letter, sounds in self.sounds.items()
        }
        self._rows = body.split(b"\n")[:-1]
        self._links = {letter: _Links(self, letter) for letter in self.sounds}
        self.weights = lru_cache(maxsize=20_000)(self._weights)
        self.read = lru_cache(maxsize=500)(self._read)

    def allowance(self, word: str, phonemes: str = "") -> float:
        """How many nats a reading of the word may cost, if it is to be a good one.

        Few other words lie near a long word, so it may stray further. Phonemes that already make
        another loanword must be close to the best reading: 커피 is coffee, and so it is not copy.
        """
        owners = self._row(to_hangul(phonemes)).split() if phonemes else []
        if owners and word.encode() not in owners:
            return _HOMOPHONE_ALLOWANCE
        return min(_NATS_A_LETTER * len(word), _MOST_ALLOWANCE)

    def _row(self, name: str) -> bytes:
        key = name.encode() + b" "
        place = bisect_left(self._rows, key)
        found = place < len(self._rows) and self._rows[place].startswith(key)
        return self._rows[place][len(key) :] if found else b""

    def _weights(self, context: str) -> tuple[tuple[int, float], ...]:
        codes = iter(self._row(context))
        return tuple(
            [
                (sound - _FIRST_SOUND, (weight - _ZERO_WEIGHT) * _WEIGHT_STEP)
                for sound, weight in zip(codes, codes, strict=False)
            ]
        )

    def _read(self, word: str) -> Readings:
        columns = []
        for letter, contexts in zip(word, letter_contexts(word), strict=True):
            sounds = self.sounds[letter]
            scores = [0.0] * len(sounds)
            for row in map(self.weights, contexts):
                for sound, weight in row:
                    scores[sound] += weight
            best = max(scores)
            if scores[0] < best:
                for sound in self._plain[letter]:
                    scores[sound] = max(scores[sound], best - _PLAIN_VOWEL_COST)
            floor = best - _BEAM
            columns.append({s: x for s, x in zip(sounds, scores, strict=True) if x > floor})
        if not _SILENT_START.match(word):
            columns[0].pop("", None)
        return Readings(columns, [self._links[letter] for letter in word])


class _Links(dict[str, dict[str, float]]):
    """By the last sound before a letter, the weights of the letter's sounds that may follow it."""

    def __init__(self, model: LetterModel, letter: str) -> None:
        self._model = model
        self._letter = letter

    def __missing__(self, state: str) -> dict[str, float]:
        weights = dict(self._model.weights(state_context(self._letter, STATES.index(state))))
        self[state] = {
            sounds: weights.get(number, 0.0)
            for number, sounds in enumerate(self._model.sounds[self._letter])
            if not sounds or may_follow(state, sounds[0])
        }
        return self[state]


@cache
def shipped_model() -> LetterModel:
    return LetterModel(MODEL_FILE)


def format_model(
    credit: Iterable[str],
    sounds: Mapping[str, Sequence[str]],
    weights: Mapping[str, Mapping[int, float]],
    established: Iterable[tuple[str, str]],
) -> str:
    """The text of a model's file.

    `weights` holds, by context, those of each numbered sound. `established` pairs Latin words with
    their Hangul.
    """
    owners: dict[str, set[str]] = {}
    for word, hangul in established:
        owners.setdefault(to_hangul(to_phonemes(hangul)), set()).add(word)
    head = [f"# {line}" for line in credit]
    head += [" ".join([letter, *(s or _SILENCE for s in sounds[letter])]) for letter in sounds]
    rows = [
        context + " " + "".join(chr(_FIRST_SOUND + s) + _code(w) for s, w in row.items())
        for context, row in weights.items()
        if row
    ]
    rows += [" ".join([hangul, *sorted(words)]) for hangul, words in owners.items()]
    return "\n".join([*head, "", *sorted(rows), ""])


def _code(weight: float) -> str:
    return chr(_ZERO_WEIGHT + max(-_MOST_STEPS, min(_MOST_STEPS, round(weight / _WEIGHT_STEP))))
