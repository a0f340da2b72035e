"""Works out the rule behind examples of new names: 제주_1, 제주_2 이런 식으로."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from dinx.filenames import stem_of, suffix_of
from dinx.files.disk.entries import Entry
from dinx.query.kinds import kind_of, kind_of_extension
from dinx.query.renaming import Padded, Patterned, Rule, escaped, parts_of

_NUMBER = re.compile("([0-9]+)")
_DATE = re.compile(
    r"(?<![0-9])(?:(?P<Y>20[0-9]{2}|YYYY)|(?P<y>YY))(?P<a>[-_.년]? ?)(?P<m>0[1-9]|1[0-2]|MM)"
    r"(?P<b>[-_.월]? ?)(?P<d>[0-2][0-9]|3[01]|DD)(?:(?P<c>[-_ ])(?:[0-9]{6}|HHMMSS))?(?![0-9])",
    re.IGNORECASE,
)
# What people write in an example for the parts that change.
_STAND_INS = {
    "{name}": "(?:원래|기존|원본) ?(?:파일 ?)?(?:이름|명)|파일 ?(?:이름|명)",
    "{date:%Y-%m-%d}": "(?:찍은|촬영) ?(?:날짜|일자?)|날짜",
    "{number:0{width}}": "번호|순번|숫자",
}


@dataclass(frozen=True)
class Sample:
    """One example, cut at the number that counts. With no `number`, it is all `before`."""

    before: str
    number: str = ""
    after: str = ""

    @classmethod
    def of(cls, text: str) -> "Sample | None":
        """None unless the text is one example, or several that differ only in their numbers.

        >>> Sample.of("2026 제주 01, 2026 제주 02")
        Sample(before='2026 제주 ', number='01', after='')
        >>> Sample.of("1강.pdf 2강.pdf"), Sample.of("사진 제주_1 제주_2")
        (Sample(before='', number='1', after='강'), None)
        """
        examples = [_NUMBER.split(_without_extension(each)) for each in _examples(text)]
        if not examples or any(each[::2] != examples[0][::2] for each in examples):
            return None
        first, dates = examples[0], [m.span() for m in _DATE.finditer("".join(examples[0]))]
        places = [
            at
            for at in range(1, len(first), 2)
            if not any(start <= len("".join(first[:at])) < end for start, end in dates)
        ]
        repeats = len({_NUMBER.sub("", word) for word in text.split()}) < len(text.split())
        if len(examples) == 1 and len(places) > 1 and repeats:
            # Several examples with a stray word before them.
            return None
        varying = [at for at in places if len({each[at] for each in examples}) > 1]
        if not (counting := varying or [at for at in places if len(first[at].lstrip("0")) < 4]):
            return cls("".join(first))
        at = counting[-1]
        return cls("".join(first[:at]), first[at], "".join(first[at + 1 :]))

    @property
    def varies(self) -> bool:
        """Whether it shows how one name is to differ from the next."""
        return bool(self.number) or re.search(r"\{(date|number)", _pattern(self.before)) is not None

    @property
    def has_words(self) -> bool:
        return any(map(str.isalpha, self.before + self.after))

    def stands_in(self, stem: str) -> bool:
        """Whether a name already has a number with these words around it."""
        around = f"{re.escape(self.before)}[0-9]+{re.escape(self.after)}"
        return bool(self.before or self.after) and re.search(around, stem) is not None


def _examples(text: str) -> list[str]:
    text = text.strip(" ,.…~")
    if "," in text:
        return [each.strip() for each in text.split(",") if each.strip(" .…")]
    words = text.split()
    for length in (n for n in range(1, len(words)) if len(words) % n == 0):
        runs = [" ".join(words[at : at + length]) for at in range(0, len(words), length)]
        if len({_NUMBER.sub("0", run) for run in runs}) == 1:
            return runs
    return [text] * bool(text)


def _without_extension(name: str) -> str:
    name = name.strip("'\"‘’“”")
    return stem_of(name) if suffix_of(name) and kind_of(name) != kind_of_extension("") else name


def _pattern(text: str) -> str:
    def date(found: re.Match[str]) -> str:
        time = f"{found['c']}%H%M%S" if found["c"] else ""
        return f"{{date:%{'Y' if found['Y'] else 'y'}{found['a']}%m{found['b']}%d{time}}}"

    pattern = _DATE.sub(date, escaped(text))
    for field, words in _STAND_INS.items():
        pattern = re.sub(rf"(?<![가-힣])(?:{words})(?![가-힣])", field, pattern)
    return pattern


@dataclass(frozen=True)
class Like:
    """Names as in the `sample`, which goes `at` one end of the old name or takes its place."""

    sample: Sample
    at: Literal["start", "end", "whole"] = "whole"
    width: int = 0
    only_pads: bool = False

    def rule(self, entries: Sequence[Entry]) -> Rule:
        sample, stems = self.sample, [parts_of(entry)[0] for entry in entries]
        width = self.width or len(sample.number)
        has_zeros = width > len(sample.number.lstrip("0"))
        # Numbering 1강, 2강 and 10강 afresh would turn the tenth lecture into the third.
        # 01회처럼 두 자리로 is about the names that have such a number, however few.
        enough = 0 if self.width else len(stems) / 2
        if self.only_pads or (has_zeros and sum(map(sample.stands_in, stems)) > enough):
            return Padded(width, sample.before, sample.after)
        before, after = (_with_old_name(text, stems) for text in (sample.before, sample.after))
        pattern = before + f"{{number:0{width}}}" * bool(sample.number) + after
        if self.at == "start" and "{name}" not in pattern:
            pattern += "_" * pattern[-1:].replace("}", "0").isalnum() + "{name}"
        elif self.at == "end" and "{name}" not in pattern:
            pattern = "{name}" + "_" * pattern[:1].replace("{", "0").isalnum() + pattern
        return Patterned(pattern, int(sample.number or 1))


def _with_old_name(text: str, stems: Sequence[str]) -> str:
    """01_보고서 shows how to number 보고서.hwp, and is no new name for the other files."""
    bare = _DATE.sub("", text).strip(" _-.)(")
    if bare not in stems:
        return _pattern(text)
    first, _, last = text.rpartition(bare)
    return f"{_pattern(first)}{{name}}{_pattern(last)}"
