"""Turns typed text into a phoneme lattice.

Nothing here decides what the text is. A run of Latin letters gets a path for Yale, for Revised
Romanization, for two-set keys and for itself as a name; the dictionary and the grammar choose.
"""

import re
import unicodedata
from collections.abc import Container, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from skope.errors import LimitExceeded
from skope.general.everyday import LONGEST_WORD, everyday
from skope.hangul.keyboard import keys_to_hangul, slips_behind, types_syllables
from skope.hangul.letters import is_syllable, join_syllable, split_syllable, to_phonemes
from skope.hangul.romanisation import readings_at, schemes
from skope.lattice import Joint, LatticeBuilder, LiteralKind, PhonemeLattice, Place

MAX_CHARACTERS = 1000
MAX_UNQUOTED = 400

_QUOTES = {'"': '"', "'": "'", "“": "”", "‘": "’", "`": "`", "「": "」"}
_QUOTED = "|".join(f"{opening}[^{closing}]*{closing}" for opening, closing in _QUOTES.items())
_TOKEN = re.compile(rf"(?<![A-Za-z])(?P<quote>{_QUOTED})|(?:(?!(?<![A-Za-z])(?:{_QUOTED}))\S)+")
_NUMBER = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+(?:\.[0-9]+)?")
_DATE = re.compile(r"[0-9]{4}([-./])[0-9]{1,2}\1[0-9]{1,2}")
# 3개만 is seldom a name, and 2026에 hardly ever.
_COUNTED = re.compile("[0-9]+[가-힣]([을를만은는에]|으?로)?")
_NUMBER_AND_PARTICLE = re.compile("[0-9]+([에으은는을를]|[가-힣]까)")
_RANGE_DASH = re.compile(r"(?<=\w)~(?=[0-9])|(?<=[0-9])-(?=[0-9]+[가-힣])")
_MARKS = ",.?!()…:;~"
# What chat adds for feeling alone: ㅋㅋ, ㅠㅠ, ^^, :) and emoji.
_FLOURISH = re.compile(
    r"(?:[ㅋㅎㅠㅜㄷ]{2,}|(?<=[가-힣?!.~])[ㅋㅎㅠㅜ]|\^[_.ㅇ]?\^|[:;]-?[()D](?!\w)|>[_.]?<"
    r"|(?<=[가-힣])[.~!]{2,}$|[.~!]{3,}$|[\u2600-\u27bf\u2b50\u200d\ufe0f\U0001f000-\U0001faff])+"
)
_NEVER_ENDS_A_NAME = ",?!…:;"
# Most speakers say these two alike, and so they write one for the other: 삭재, 되 for 돼.
_MERGED_VOWELS = str.maketrans("ㅐㅔ", "ㅔㅐ")
_MERGED_VOWEL_COST = 2.8
_SLIP_COST = 2.6
_LOOSE_LETTERS_COST = 1.0
_SYMBOL_AS_NAME_COST = 2.5

_LONGEST_GUESS = 12
_LONGEST_NAME = 255
_MOST_WORDS_IN_A_GUESS = 4
_GUESS_COST = 2.0
_SYLLABLE_COST = 1.3
_GUESSED_SPACE_COST = 2.0
_KNOWN_PHRASE_COST = 0.6
_CUT_COST = 1.5
_BROKEN_WORD_COST = 2.5
_LATIN_CUT_COST = 2.5
_ROMAN_AMONG_HANGUL_COST = 2.5
_LATIN_WORD_COST = 1.5
_LATIN_LETTER_COST = 0.45


class _Token(NamedTuple):
    text: str
    start: int
    quoted: bool


def read_text(
    text: str,
    names: Container[str] = (),
    *,
    phrases: Mapping[str, float] | None = None,
    mistyped: Container[str] = (),
) -> PhonemeLattice:
    """The lattice for a line of Hangul, romanised Korean or two-set keys, in any mixture.

    `names` holds the Latin words, case-folded, that are known to be names. `phrases` gives the
    cost of each stretch of the text, with single spaces, that the application takes to name
    something. The words in `mistyped` are also read as if one key had been missed.
    """
    if len(text) > MAX_CHARACTERS:
        raise LimitExceeded(
            f"the request has {len(text)} characters; the limit is {MAX_CHARACTERS}",
            korean=f"요청이 {len(text):,}자입니다. {MAX_CHARACTERS:,}자까지 됩니다",
        )
    return _Reader(unicodedata.normalize("NFC", text), names, mistyped).read(phrases or {})


class _Reader:
    def __init__(self, text: str, names: Container[str], mistyped: Container[str]) -> None:
        self._names = names
        self._mistyped = mistyped
        self._builder = LatticeBuilder()
        self._cuts = cache(self._cuts_in)
        # Offsets leave the spaces out, so that one node joins the end of a word to the next one.
        self._tokens: list[_Token] = []
        self._length = 0
        for match in _TOKEN.finditer(text):
            self._tokens.append(_Token(match[0], self._length, bool(match["quote"])))
            self._length += len(match[0])
        words = "".join(token.text for token in self._tokens if not token.quoted)
        # Someone who types spaces has put one before each new word.
        self._cut_cost = _CUT_COST * min(len(self._tokens), 3)
        latin = [
            token.text for token in self._tokens if token.text.isascii() and token.text.isalpha()
        ]
        self._all_keys = len(latin) > 1 and all(map(types_syllables, latin))
        if len(words) > MAX_UNQUOTED:
            raise LimitExceeded(
                f"the request has more than {MAX_UNQUOTED} characters outside quotes",
                korean=f"따옴표 밖의 글자가 {MAX_UNQUOTED}자를 넘습니다",
            )
        self._romanised = sum(map(is_syllable, words)) < 2

    def read(self, phrases: Mapping[str, float]) -> PhonemeLattice:
        self._builder.mark(Place(self._length), Joint.SPACE)
        for index, token in enumerate(self._tokens):
            after_literal = index > 0 and not is_syllable(self._tokens[index - 1].text[-1])
            ends_latin = after_literal and (not self._romanised or self._tokens[index - 1].quoted)
            self._builder.mark(Place(token.start), Joint.UNMARKED if ends_latin else Joint.SPACE)
            if token.quoted:
                end = Place(token.start + len(token.text))
                self._builder.add_literal(Place(token.start), token.text[1:-1], "quote", end, 0.0)
                continue
            self._add_hangul(token)
            self._add_latin(token)
            self._add_literals(token)
            self._add_phrase_guesses(index)
            if token.text in self._mistyped:
                self._add_slips(token)
        self._add_phrases(phrases)
        return self._builder.build()

    def _add_hangul(self, token: _Token) -> None:
        for offset, character in enumerate(token.text, token.start):
            if is_syllable(character):
                self._add_syllable(Place(offset), character, Place(offset + 1), 0.0)
                onset, vowel, coda = split_syllable(character)
                if (merged := vowel.translate(_MERGED_VOWELS)) != vowel:
                    alike = join_syllable(onset, merged, coda)
                    self._add_syllable(Place(offset), alike, Place(offset + 1), _MERGED_VOWEL_COST)

    def _add_slips(self, token: _Token) -> None:
        for offset, character in enumerate(token.text):
            start, end = Place(token.start + offset), Place(token.start + offset + 1)
            if not is_syllable(character):
                continue
            for meant in slips_behind(character):
                self._add_syllable(start, meant, end, _SLIP_COST)
            # A key too many leaves a letter that joins no syllable: 삭ㅈ제.
            if "ㄱ" <= token.text[offset + 1 : offset + 2] <= "ㅣ":
                self._add_syllable(start, character, Place(end.offset + 1), _SLIP_COST)
            if offset == 1 and "ㄱ" <= token.text[0] <= "ㅣ":
                self._add_syllable(Place(token.start), character, end, _SLIP_COST)

    def _add_phrases(self, phrases: Mapping[str, float]) -> None:
        line = " ".join("\0" * len(t.text) if t.quoted else t.text for t in self._tokens)
        for phrase, cost in phrases.items():
            for first, last in _spans_of(phrase, line) if phrase.strip() else ():
                start, end = (Place(at - line.count(" ", 0, at)) for at in (first, last))
                before, after = line[:first][-1:], line[last:][:1]
                if not (_is_latin(before + phrase[0]) or _is_latin(phrase[-1] + after)):
                    cut = self._cut_cost * before.isalnum()
                    self._builder.add_literal(start, phrase, "name", end, cost + cut)

    def _add_syllable(self, start: Place, syllable: str, end: Place, cost: float) -> None:
        self._builder.mark(start, Joint.SYLLABLE)
        self._builder.add_phonemes(start, to_phonemes(syllable), end, cost, Joint.INSIDE)

    def _add_latin(self, token: _Token) -> None:
        cost = 0.0 if self._romanised else _ROMAN_AMONG_HANGUL_COST
        for run in re.finditer(r"[A-Za-z]+(?:-[A-Za-z]+)*", token.text):
            starts = [cut for cut in self._cuts(token.text) if run.start() <= cut < run.end()]
            for start in starts:
                letters = token.text[start : run.end()]
                ends = token.start + start, token.start + run.end()
                self._add_keys(letters, *ends, cost)
                for scheme in schemes():
                    self._add_romanised(scheme, letters, *ends, cost)

    def _add_keys(self, keys: str, start: int, end: int, cost: float) -> None:
        hangul = keys_to_hangul(keys)
        if not types_syllables(keys):
            return
        track = self._builder.new_track()
        inner = [Place(start + index, track) for index in range(1, len(hangul))]
        places = [Place(start), *inner, Place(end)]
        for index, syllable in enumerate(hangul):
            self._add_syllable(places[index], syllable, places[index + 1], 0.0 if index else cost)
            guess = _GUESS_COST + _SYLLABLE_COST * (index + 1) + cost
            if index:
                self._builder.add_literal(
                    places[0], hangul[: index + 1], "unknown", places[index + 1], guess
                )

    def _add_romanised(self, scheme: str, letters: str, start: int, end: int, cost: float) -> None:
        track = self._builder.new_track()
        letters_only = letters.lstrip("-")
        skipped = len(letters) - len(letters_only)

        def place(offset: int) -> Place:
            if offset <= skipped:
                return Place(start)
            if offset == len(letters):
                return Place(end)
            return Place(start + offset + (letters[offset] == "-"), track)

        for offset in range(skipped, len(letters)):
            for length, phonemes, extra in readings_at(scheme, letters, offset):
                total = extra + (cost if offset == skipped else 0.0)
                self._builder.add_phonemes(
                    place(offset), phonemes, place(offset + length), total, Joint.UNMARKED
                )

    def _cuts_in(self, text: str) -> dict[int, float]:
        """The offsets at which a literal may begin or end, each with its cost."""
        cuts = {0: 0.0, len(text): 0.0}
        edges = {edge for dash in _RANGE_DASH.finditer(text) for edge in dash.span()}
        edges |= {edge for flourish in _FLOURISH.finditer(text) for edge in flourish.span()}
        for offset in range(1, len(text)):
            before, after = text[offset - 1], text[offset]
            if is_syllable(before) or is_syllable(after) or offset in edges:
                cuts[offset] = 0.0
            elif after in _MARKS or before in _MARKS:
                cuts[offset] = 0.0 if _is_punctuation(text, offset) else 2 * _LATIN_CUT_COST
            elif (
                before.isdigit()
                and _NUMBER.fullmatch(text[:offset].rpartition("~")[2])
                and (after.isalpha() or after == "%")
            ):
                cuts[offset] = 0.0
            elif self._romanised and (before.isalnum() or before == "/") and after.isascii():
                if text[:offset].casefold() in self._names:
                    cuts[offset] = 0.0
                elif after == "-" or re.search(r"[./]\w{1,4}$|/$", text[:offset]):
                    cuts[offset] = _LATIN_CUT_COST
        return cuts

    def _add_literals(self, token: _Token) -> None:
        text, cuts = token.text, self._cuts(token.text)
        offsets = sorted(cuts)
        for index, start in enumerate(offsets):
            syllables = 0
            for end in offsets[index + 1 :]:
                syllables += is_syllable(text[end - 1])
                if (
                    syllables > _LONGEST_GUESS * (2 if start == 0 else 1)
                    or end - start > _LONGEST_NAME
                ):
                    break
                for kind, cost in self._kinds(text, start, end):
                    self._builder.add_literal(
                        Place(token.start + start),
                        text[start:end],
                        kind,
                        Place(token.start + end),
                        cost + cuts[start] + cuts[end],
                    )

    def _kinds(self, text: str, start: int, end: int) -> Iterator[tuple[LiteralKind, float]]:
        piece = text[start:end]
        syllables = sum(map(is_syllable, piece))
        splits_hangul = start > 0 and is_syllable(text[start - 1]) and is_syllable(piece[0])
        cost = _SYLLABLE_COST * syllables + self._cut_cost * splits_hangul
        if piece == text and all("ㄱ" <= letter <= "ㅣ" for letter in piece):
            # ㅈㅂ and ㅡㅡ are chat, and seldom names.
            yield "flourish", _LOOSE_LETTERS_COST
        if syllables == len(piece):
            # What follows a Latin name with no space is nearly always its particle.
            follows_name = start > 0 and text[start - 1].isascii() and text[start - 1].isalnum()
            cost += _BROKEN_WORD_COST * _ends_inside_a_word(text, start, end)
            yield "unknown", cost + _GUESS_COST + self._cut_cost * follows_name
        elif (flourish := _FLOURISH.match(text, start)) and flourish.end() == end:
            yield "flourish", 0.0
            if len(piece) == 1 and not piece.isalpha():
                # People mark their files with ★ too.
                yield "name", _SYMBOL_AS_NAME_COST
        elif _DATE.fullmatch(piece):
            yield "date", 0.0
        elif _NUMBER.fullmatch(piece):
            yield "number", 0.0
        elif len(piece) == 1 and (piece in _MARKS or _RANGE_DASH.match(text, start)):
            yield "mark", 0.0
            if piece in ".~" and start == 0:
                yield "name", 1.0
        elif _is_whole_name(piece) and not _leaves_a_stray_part(text, start, end):
            known = piece.casefold().rstrip("/") in self._names
            # A name that starts right after Hangul is likelier the rest of a longer one.
            glued = start > 0 and is_syllable(text[start - 1]) and not splits_hangul
            cost += glued * (self._cut_cost - _CUT_COST + _LATIN_CUT_COST * (piece[0] in "/._-"))
            # The 백업 of 명단_백업 is the rest of the name, where the 를 of old_를 is not.
            cost += (
                2 * _LATIN_CUT_COST * bool(re.match("[_-][^을를이가은는으로라]", text[end - 1 :]))
            )
            counted = (
                4 if _NUMBER_AND_PARTICLE.fullmatch(piece) else bool(_COUNTED.fullmatch(piece))
            )
            yield "name", 0.1 if known else cost + self._latin_cost(piece) + _CUT_COST * counted

    def _latin_cost(self, piece: str) -> float:
        if self._romanised and piece.replace("-", "").isalpha():
            # Where every word makes Hangul on the keyboard, a new name is Hangul too.
            return _LATIN_WORD_COST * (1 + 2 * self._all_keys) + _LATIN_LETTER_COST * len(piece)
        punctuated = piece.endswith(".") and piece.strip("./") != ""
        glued = self._romanised and re.search(r"\.\w{5,}$|[./]\w*-\w+$", piece) is not None
        swallows_a_particle = re.search(
            r"(\.\w+?|/)(?<![가-힣])[가-힣]$|\.[a-z0-9]+[가-힣]+$", piece
        )
        # What follows Latin letters in Hangul is nearly always their particle: ERROR가, logs를.
        ends_in_hangul = re.search(r"[A-Za-z]{2}[가-힣]{1,3}$", piece) is not None
        is_a_range = re.fullmatch(r"[0-9]+~[0-9]*[A-Za-z]*|~[0-9]+[A-Za-z]*", piece)
        punctuated |= _FLOURISH.search(piece) is not None and not piece.isascii()
        oddity = 2 if punctuated or glued or swallows_a_particle or is_a_range else ends_in_hangul
        return 0.3 + _LATIN_CUT_COST * oddity

    def _add_phrase_guesses(self, first: int) -> None:
        """A name may be several words: 앱 로그, 메인 점 파이, 여름 휴가 사진."""
        tokens = self._tokens[first : first + _MOST_WORDS_IN_A_GUESS]
        words: list[str] = []
        for token in tokens:
            if token.quoted or not token.text[0].isalnum():
                return
            for end in self._cuts(token.text) if words else ():
                piece = " ".join([*words, token.text[:end]])
                syllables = sum(map(is_syllable, piece))
                if end and piece.replace(" ", "").casefold() in self._names:
                    span = Place(tokens[0].start), Place(token.start + end)
                    self._builder.add_literal(span[0], piece, "name", span[1], _KNOWN_PHRASE_COST)
                elif end and 0 < syllables <= _LONGEST_GUESS and _is_whole_name(piece):
                    cost = _GUESS_COST + _SYLLABLE_COST * syllables
                    self._builder.add_literal(
                        Place(tokens[0].start),
                        piece,
                        "unknown",
                        Place(token.start + end),
                        cost + _GUESSED_SPACE_COST * len(words),
                    )
            if not token.text.replace("_", "").replace("-", "").isalnum():
                return
            words.append(token.text)


def _spans_of(phrase: str, line: str) -> Iterator[tuple[int, int]]:
    end = 0
    while (start := line.find(phrase, end)) >= 0:
        yield start, (end := start + len(phrase))


def _is_punctuation(text: str, offset: int) -> bool:
    """Whether the mark at this cut belongs to the sentence: all do but a dot inside a name."""
    if text[offset - 1] in ",()" or text[offset] in ",()":
        return True
    return text[offset] in _MARKS and not text[offset:].strip(_MARKS)


def _is_latin(pair: str) -> bool:
    """Whether two characters belong to one Latin word, number or path."""
    return re.fullmatch(r"[A-Za-z0-9_/-]{2}|\.[A-Za-z0-9]|/.|./", pair) is not None


def _ends_inside_a_word(text: str, start: int, end: int) -> bool:
    """따로 is no name 따 with the particle 로, and 가을 no 가 with 을."""
    listed = everyday()
    longer = range(end + 1, min(start + LONGEST_WORD, len(text)) + 1)
    return not listed.has_word(text[start:end]) and any(
        listed.has_word(text[start:stop]) for stop in longer
    )


def _is_whole_name(piece: str) -> bool:
    balanced = all(piece.count(pair[0]) == piece.count(pair[1]) for pair in ("()", "{}"))
    lists = "," in re.sub(r"\{[^}]*}", "", piece)
    trailing = piece[-1] in _NEVER_ENDS_A_NAME and "*" not in piece
    return balanced and not lists and not trailing and piece[0] != "("


def _leaves_a_stray_part(text: str, start: int, end: int) -> bool:
    """A cut must not drop part of a name: `a.b` is never `a`, a full stop and `b`."""
    starts_inside = start > 0 and text[start - 1] in "./_-" and text[: start - 1] != ""
    ends_inside = end < len(text) - 1 and text[end] in "./_" and text[end + 1] not in _MARKS
    return (starts_inside or ends_inside or text[:start] == ".") and text[start - 1 : start] != ","
