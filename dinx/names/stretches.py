"""The stretches of a line of text that name files, each with its cost as an arc of the lattice."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice

from dinx.names.everyday import everyday_names
from dinx.names.index import Names
from dinx.names.terms import folded, run_together
from dinx.names.wording import (
    AFTER_A_PERSON,
    OF_A_DOCUMENT,
    is_spelled_out,
    is_whole_name,
    noun_of,
    wording_of,
)
from skope.hangul.letters import is_syllable

_MOST_WORDS = 5
_LONGEST_WORD = 24
_MOST_PATHS_TRIED = 300
_MOST_MATCHES_COUNTED = 20
_WORD = re.compile(r"[^\s,?!\"']*[^\s,?!\"'.~…]")
_AFTER_A_NEW_NAME = re.compile(
    r"(?<=\S)(?:(?: 으| |으|(?<!으))로(?!\w)| ?이?라[고는]| ?폴더|[을를](?= .+로 ))"
)
_LINE_OF_TEXT = re.compile(
    r"에(?:서|다가?)? ((?:\S+ ){1,4}?\S+?)(?: ?이?라고| 한 줄| 좀)* (?:추가|적어|써|넣어|줄 )"
)
_LISTED_FOLDERS = re.compile(r"((?:\w+, ?)+\w+) 폴더")
_NUMBERED_NAME = re.compile(r"(?<!\S)[가-힣]{2,}[_-]?[0-9]+\b")
_CLOSING_A_PHRASE = (
    *"을를은는에만줘요된걸거",
    *("에서", "아서", "어서", "해서", "려서", "겨서", "꿔서"),
    "니까",
    "하고",
    "빼고",
    "말고",
    "들고",
    "거기",
    "여기",
    "부터",
    "까지",
    "이렇게",
    "랑",
    "폴더",
)
_COUNT = re.compile("[0-9]*[개장건]")
_DATE_WORD = re.compile("[0-9]+[년월일]")

# In nats. A word of the lexicon costs nothing, and a guess at two unknown syllables over 4.
_WHOLE_NAME_COST = 0.5
_PART_COST = 0.8
_FURTHER_WORD_COST = 0.3
_COST_OF_TEN_MATCHES = 0.15
_OWN_WORD_COST = 1.6
_TITLE_COST = 0.6
_NEW_NAME_COST, _NEW_WORD_COST = 2.5, 1.0


def stretches(
    text: str, near: Sequence[tuple[Names, str]], is_own_word: Callable[[str], bool]
) -> dict[str, float]:
    """`near` has each index with the folder to look below. An own word is one of the lexicon."""
    words = list(_WORD.finditer(text))
    found: dict[str, float] = {}
    for first in range(len(words)):
        for start in _starts(words[first][0], len(words)):
            earlier: list[str] = []
            for word in (match[0] for match in words[first : first + _MOST_WORDS]):
                word = word if earlier else word[start:]
                for end in _ends(word):
                    said = " ".join([*earlier, word[:end]])
                    if said not in found and (cost := _cost(said, near, is_own_word)) is not None:
                        found[said] = cost
                earlier.append(word)
                if " ".join(earlier) not in found and not _may_go_on(earlier, near):
                    break
    # 견적서 is no "from 견적".
    return {
        said: cost for said, cost in found.items() if not _is_cut_before_from(said, text, found)
    }


def _is_cut_before_from(said: str, text: str, found: dict[str, float]) -> bool:
    return f"{said}서" in found and text.count(said) == text.count(f"{said}서")


def possible_new_names(text: str) -> dict[str, float]:
    """What stands where a new name may: up to a few words before 로, 라고, 라는 or 폴더.

    A new name may hold any words at all, so only its place tells. The grammar judges the rest.

    >>> possible_new_names("이름을 4주차 자료로 바꿔")
    {'자료': 3.5, '4주차 자료': 4.5}
    """
    found: dict[str, float] = {}
    for marker in _AFTER_A_NEW_NAME.finditer(text):
        words: list[str] = []
        for word in reversed(text[: marker.start()].split()[-_MOST_WORDS:]):
            closes = word.endswith(_CLOSING_A_PHRASE if words else ("까지", "이렇게"))
            closes = closes or bool(words and (ends_a_statement(word) or _COUNT.fullmatch(word)))
            is_a_file = words and is_spelled_out(word)
            if closes or is_a_file or word == "이" or not _WORD.fullmatch(word) or word == "이름":
                break
            words.insert(0, word)
            # The word before 폴더 is nearly always its name.
            further = len(words) - marker[0].endswith("폴더")
            found[" ".join(words)] = _NEW_NAME_COST + _NEW_WORD_COST * further
    for words_of_a_line in _LINE_OF_TEXT.findall(text):
        found[words_of_a_line] = _NEW_NAME_COST + _NEW_WORD_COST
    found |= dict.fromkeys(_NUMBERED_NAME.findall(text), _NEW_NAME_COST)
    for row in _LISTED_FOLDERS.findall(text):
        found |= dict.fromkeys(map(str.strip, row.split(",")), _NEW_NAME_COST)
    # The lattice has a single word with an extension already.
    return {name: cost for name, cost in found.items() if " " in name or not is_spelled_out(name)}


def ends_a_statement(word: str) -> bool:
    """겁난다 does, and 바다 does not."""
    return len(word) > 2 and word.endswith("다")


def _starts(word: str, words_in_line: int) -> Iterator[int]:
    """Someone who types few spaces may start a name anywhere."""
    yield 0
    if len(word) > 4 or words_in_line == 1:
        inner = range(1, min(len(word), _LONGEST_WORD) - 1)
        yield from (at for at in inner if is_syllable(word[at - 1]))


def _ends(word: str) -> Iterator[int]:
    """Only Hangul is cut off, since that is what a particle or the next word is."""
    for end in range(1, min(len(word), _LONGEST_WORD) + 1):
        if end == len(word) or (is_syllable(word[end]) and not word[:end].isdecimal()):
            yield end


def _may_go_on(words: list[str], near: Sequence[tuple[Names, str]]) -> bool:
    """Whether words that name nothing by themselves may begin a phrase: 받다, 11, 새."""
    text = run_together(folded("".join(words)))
    is_begun = text in _beginnings_of_kinds()
    stem = text.removesuffix("이") or text
    return is_begun or (len(words) == 1 and any(names.holds(stem) for names, _ in near))


def _cost(
    said: str, near: Sequence[tuple[Names, str]], is_own_word: Callable[[str], bool]
) -> float | None:
    text = run_together(folded(said))
    if len(text) < 2 or (is_spelled_out(said) and " " not in said) or "/" in said:
        return None
    if said[-1] in "_-" or any(map(is_spelled_out, said.split()[:-1])):
        return None
    if len(set(said.split())) < len(said.split()):
        # In 은정 설계서 은정 폴더에, the second 은정 begins another phrase.
        return None
    if text.isascii() and " " not in said:
        # The lattice has every Latin word as a name already.
        return None
    dates = [_DATE_WORD.fullmatch(word) for word in said.split()]
    own_words = sum(map(is_own_word, said.split())) + all(dates) * len(dates)
    table = everyday_names()
    if text in table.kind or text in table.folder:
        return _PART_COST + _OWN_WORD_COST * is_own_word(said) / 2
    if not _is_plausible(said, near):
        return None
    wording = wording_of(said)
    matches: list[str] = []
    for names, below in near:
        paths = islice(names.paths(wording.needles(), below), _MOST_PATHS_TRIED)
        found = (path for path in paths if wording.accounts_for(path.removeprefix(names.root)))
        matches += islice(found, _MOST_MATCHES_COUNTED)
    if any(is_whole_name(said, path.rpartition("/")[2]) for path in matches):
        return _WHOLE_NAME_COST + _OWN_WORD_COST * is_own_word(said)
    first, *others = said.split()
    untitled = " ".join([first, *(word for word in others if word not in table.title)])
    if not matches and untitled != said:
        cost = _cost(untitled, near, is_own_word)
        return None if cost is None else cost + _TITLE_COST
    if not matches or is_spelled_out(said) or said.split()[-1] in table.idle:
        # The grammar makes more of that last word than a name could.
        return None
    if text[-1] == "이" and not any(text[-2:] in folded(path) for path in matches):
        # The 이 of 명단이 is a particle, and the grammar knows that of 도현이.
        return None
    further = said.count(" ") + 3 * (said[-1] in AFTER_A_PERSON)
    spread = _COST_OF_TEN_MATCHES * math.log10(len(matches))
    return _PART_COST + spread + _FURTHER_WORD_COST * further + _OWN_WORD_COST * own_words


def _is_plausible(said: str, near: Sequence[tuple[Names, str]]) -> bool:
    """A quick test that spares most stretches a search: the last two letters are in some word."""
    word = run_together(folded(said.rpartition(" ")[2]))
    last = word[-2:]
    if (
        len(word) > 2
        and word[-1] in AFTER_A_PERSON + OF_A_DOCUMENT
        and _is_plausible(word[:-1], near)
    ):
        return True
    if (noun := noun_of(word)) and _is_plausible(noun, near):
        return True
    is_listed = last in _listed_endings()
    return is_listed or last[:1].isdecimal() or any(names.holds(last) for names, _ in near)


@cache
def _listed_endings() -> frozenset[str]:
    listed = (word for words in everyday_names() for word in words)
    return frozenset(ending for word in listed for ending in (word[-2:], word[-1:], ""))


@cache
def _beginnings_of_kinds() -> frozenset[str]:
    return frozenset(kind[:end] for kind in everyday_names().kind for end in range(len(kind) + 1))
