"""Whether a file accounts for all the words of a phrase, by its name or its folders' names."""

import re
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, partial
from itertools import accumulate
from typing import NamedTuple

from dinx.filenames import stem_of
from dinx.names.everyday import everyday_names
from dinx.names.terms import NameDate, date_in, folded, run_together, searchable, words_of
from skope.hangul.letters import is_syllable, join_syllable, split_syllable
from skope.loanwords import sound_matches

AFTER_A_PERSON = "이네"
"""도현이 and 도현네 are how a family speaks of 도현."""
OF_A_DOCUMENT = "문서표록지안본증"
"""An 안내문 may be called just 안내."""
_REMEMBERED = 512
_LONGEST_PHRASE = 60
_SHORTEST_DESCRIPTION = 3
# A shorter Latin word is inside too many others: log in catalog, and in blog.
_SHORTEST_INNER_LATIN = 4
_COUNTED = re.compile("([0-9]{1,9})([가-힣]{1,2})")
_VERSION = re.compile(r"(?<!\w)(v?[0-9]+(?:\.[0-9]+)+)(?!\w)")
_RUNS = re.compile("[0-9]+|[a-z]+|.")


class _Piece(NamedTuple):
    """One way to account for the text up to `end`. A name that `fits` holds a `needle`."""

    end: int
    fits: Callable[[str], object]
    needles: tuple[str, ...] = ()
    is_kind: bool = False
    is_idle: bool = False


class Wording:
    """A phrase, cut in every way in which names might account for it.

    A `loose` one also tries sounds, the words that are like those said, and numbers without their
    counters. `latin` are the Latin words that the names hold.

    >>> Wording("11월 매출").accounts_for("/가게/매출_11월.csv")
    True
    >>> [Wording("망원동 도면").accounts_for(p) for p in ("/망원동 24평/a.dwg", "/망원동/a.txt")]
    [True, False]
    """

    def __init__(self, said: str, loose: bool = False, latin: tuple[str, ...] = ()) -> None:
        self.said, self._loose, self._latin = said, loose, latin
        words = _words_in(folded(said))
        self._text = "".join(words)
        self._gaps = {0, *accumulate(map(len, words))}
        starts = range(len(self._text) * (len(self._text) <= _LONGEST_PHRASE))
        self._pieces = [list(self._pieces_at(s)) if self._may_cut(s) else [] for s in starts]

    def accounts_for(self, path: str, by_folder: bool = False) -> bool:
        """`path` starts below the folders whose names say nothing, such as the home.

        Some word must be in the name itself, unless the file may count `by_folder`.
        """
        folders, _, name = folded(path).rpartition("/")
        # Each position is reached with or without a word that the name itself accounts for.
        reached: dict[int, bool] = {0: False}
        for start, pieces in enumerate(self._pieces):
            for piece in pieces if start in reached else ():
                is_own = not piece.is_idle and bool(piece.fits(name))
                if is_own or piece.is_idle or (not piece.is_kind and piece.fits(folders)):
                    reached[piece.end] = is_own or reached[start] or reached.get(piece.end, False)
        return len(self._text) in reached and (by_folder or reached[len(self._text)])

    @cached_property
    def is_kind(self) -> bool:
        """Whether it says a sort of file, such as 설치 파일, and so means all of them."""
        found = ((start, p) for start, pieces in enumerate(self._pieces) for p in pieces)
        return any(p.is_kind and start in self._gaps and p.end in self._gaps for start, p in found)

    def needles(self) -> list[set[str]]:
        """Sets of texts. The path of a file that it accounts for holds one text from each set."""
        found = []
        for position in sorted(self._gaps)[:-1]:
            earlier = self._pieces[: position + 1]
            covering = [piece for pieces in earlier for piece in pieces if piece.end > position]
            if all(piece.needles for piece in covering):
                found.append({needle for piece in covering for needle in piece.needles})
        return found

    @cached_property
    def own_needles(self) -> set[str] | None:
        """The name itself of such a file holds one of these. None if a date may stand for them."""
        telling = [piece for pieces in self._pieces for piece in pieces if not piece.is_idle]
        needles = {needle for piece in telling for needle in piece.needles}
        return needles if all(piece.needles for piece in telling) else None

    def _may_cut(self, at: int) -> bool:
        """Words that were run together are cut between scripts, and into two syllables or more."""
        if at in self._gaps:
            return True
        before, after = self._text[at - 1], self._text[at]
        if is_syllable(before) and is_syllable(after):
            return self._gaps.isdisjoint((at - 1, at + 1))
        # A number stays with its counter.
        return is_syllable(before) or (is_syllable(after) and not before.isdecimal())

    def _pieces_at(self, start: int) -> Iterator[_Piece]:
        table = everyday_names()
        word_end = min(gap for gap in self._gaps if gap > start)
        for end in filter(self._may_cut, range(start + 1, len(self._text) + 1)):
            text = self._text[start:end]
            if text in table.kind:
                is_by_extension = all(each[0] == "." for each in table.kind[text])
                yield _any_of(table.kind[text], end, is_kind=True)
                if is_by_extension and not self._loose:
                    # 설치 파일 is no 설치 안내.pdf.
                    continue
                yield _any_of([each for each in table.kind[text] if each[0] != "."], end)
            if text in table.idle and (self._loose or start in self._gaps or text == "파일"):
                yield _Piece(end, bool, is_idle=True)
            if text in table.title and self._loose and start > 0:
                yield _Piece(end, bool, is_idle=True)
            others = [*table.same.get(text, ()), *(table.like.get(text, ()) * self._loose)]
            endings = AFTER_A_PERSON + OF_A_DOCUMENT * (self._loose or start > 0)
            if end == word_end and len(text) > 2 and text[-1] in endings:
                others.append(text[:-1])
            if end == word_end and (noun := noun_of(text)):
                others.append(noun)
            if end == word_end + 1 and end in self._gaps and all(map(is_syllable, text)):
                # A syllable by itself may be the end of a word in the name: 공사 후, 공사후.
                yield _Piece(end, partial(_has_a_word_ending_in, text), (text,))
            if end <= word_end:
                yield from self._spelled(text, end)
                others += self._sounding(text) if self._loose else []
            if others:
                yield _any_of(others, end)

    def _spelled(self, text: str, end: int) -> Iterator[_Piece]:
        yield _any_of([text], end)
        if len(text) in (4, 6) and _is_number(text):
            # 1220 and 202612 are parts of the date in 20261220.
            yield _Piece(end, lambda name: text in _ways_to_write(date_in(name)))
        if not (counted := _COUNTED.fullmatch(text)):
            return
        number, counter = int(counted[1]), counted[2]
        if counter in ("월", "월분", "월달"):
            yield _Piece(end, lambda name: (date := date_in(name)) and date.month == number)
        elif counter == "일" and "월" in self._text[:end]:
            yield _Piece(end, lambda name: (date := date_in(name)) and date.day == number)
        elif counter in ("년", "년도"):
            years = number, number + 2000
            if len(counted[1]) == 4:
                # 1801 is no date to `date_in`, but someone who says 1801년 means it.
                yield _any_of([counted[1]], end)
            yield _Piece(end, lambda name: (date := date_in(name)) and date.year in years)
        elif self._loose:
            # 4주차 is week4.
            yield _any_of([str(number)], end)

    def _sounding(self, text: str) -> list[str]:
        is_korean = self._latin and all(map(is_syllable, text))
        return _sounding(text, self._latin) if is_korean else []


def _words_in(phrase: str) -> list[str]:
    """A version is one word.

    >>> _words_in("1.4.2 app.bin")
    ['1.4.2', 'app', 'bin']
    """
    parts = _VERSION.split(phrase)
    return [word for n, part in enumerate(parts) for word in ([part] if n % 2 else words_of(part))]


wording_of = lru_cache(_REMEMBERED)(Wording)
"""The readings of one request ask about the same few phrases many times."""


@lru_cache(_REMEMBERED)
def _sounding(text: str, latin: tuple[str, ...]) -> list[str]:
    return [word for word, _ in sound_matches(text, latin)]


def _has_a_word_ending_in(text: str, name: str) -> bool:
    return any(not is_syllable(rest[:1] or " ") for rest in name.split(text)[1:])


def _ways_to_write(date: NameDate | None) -> tuple[str, ...]:
    whole = f"{date.year:04}{date.month:02}{date.day:02}" if date else ""
    return whole[:4], whole[4:], whole[2:], whole[:6]


def _any_of(texts: list[str], end: int, is_kind: bool = False) -> _Piece:
    search, needles = _looking_for(tuple(texts))
    return _Piece(end, search, needles, is_kind)


@lru_cache(_REMEMBERED)
def _looking_for(texts: tuple[str, ...]) -> tuple[Callable[[str], object], tuple[str, ...]]:
    compiled: re.Pattern[str] | None = None

    def search(name: str) -> object:
        # Compiling is slow, and most pieces never meet a name.
        nonlocal compiled
        compiled = compiled or re.compile("|".join(map(_pattern, texts)) or "(?!)")
        return compiled.search(name)

    parts = (max(text.split("."), key=len) if _VERSION.fullmatch(text) else text for text in texts)
    needles = (run_together(text).lstrip("0") or text for text in parts)
    longest_runs = (max(re.findall("[1-9][0-9]*|[^0-9]+|0", n) or [n], key=len) for n in needles)
    return search, tuple(longest_runs) or ("\0",)


def _pattern(text: str) -> str:
    r"""A number and a short word must stand whole. A name may have separators within a word.

    >>> print(_pattern("3주"))
    (?<![0-9])0*3[ _.-]?주
    """
    if text[0] == "." and text[1:].isalnum():
        return rf"{re.escape(text)}$"
    if _VERSION.fullmatch(text):
        first, *numbers = text.split(".")
        start = _pattern(first).removesuffix(_edge("0", ""))
        return "[._-]".join([start, *(f"0*{int(number)}" for number in numbers)]) + _edge("0", "")
    runs = _RUNS.findall(text)
    body = "[ _.-]?".join(f"0*{int(run)}" if _is_number(run) else re.escape(run) for run in runs)
    if len(text) == 1 and is_syllable(text):
        return f"(?<![가-힣]){body}(?![가-힣])"
    return f"{_edge(runs[0], '<')}{body}{_edge(runs[-1], '')}"


def _is_number(run: str) -> bool:
    return run.isascii() and run.isdecimal()


def _edge(run: str, side: str) -> str:
    if _is_number(run):
        return f"(?{side}![0-9])"
    is_short = run.isascii() and run.isalpha() and len(run) < _SHORTEST_INNER_LATIN
    return f"(?{side}![a-z])" if is_short else ""


def noun_of(word: str) -> str:
    """The noun of a verb that describes: people say 흔들린 of a file that they named 흔들림."""
    if len(word) < _SHORTEST_DESCRIPTION or not is_syllable(word[-1]):
        return ""
    onset, vowel, coda = split_syllable(word[-1])
    return word[:-1] + join_syllable(onset, vowel, "ㅁ") if coda == "ㄴ" else ""


def is_spelled_out(said: str) -> bool:
    """A name with an extension or a slash is meant exactly. The 2 of v1.2 is no extension."""
    return "/" in said or said[0] == "." or re.search(r"\.[0-9]?[A-Za-z]\w*$", said) is not None


def is_whole_name(said: str, name: str) -> bool:
    """Whether the words are all of the name, with or without its extension."""
    return searchable(said) in (searchable(name), searchable(stem_of(name)))
