"""A column as it is spoken of: by its name, by its number, or by what it holds."""

from dinx.meaning.amounts import GREATER, count
from dinx.meaning.patterns import SPELLED_HEADS, literal
from dinx.meaning.phrase import Phrase
from dinx.query.text.stages import Column, Period

_OF_ADJECTIVE = {
    "dear": ("price", "amount", "fee"),
    "cheap": ("price", "amount", "fee"),
    "many": ("quantity", "score", "amount"),
    "few": ("quantity", "score", "amount"),
}
UPWARD = {**GREATER, "dear": True, "cheap": False}
"""The adjectives that rank rows, and whether each puts the largest first."""


def columns_of(phrase: Phrase) -> list[Column]:
    if phrase.head == "captioned":
        phrase.need("caption").whole()
        return columns_of(phrase.need("gloss"))
    if phrase.head == "and":
        return [column for part in phrase.parts() for column in columns_of(part)]
    if phrase.sort != "column":
        return [Column(word_of(phrase))]
    if edge := phrase.take("edge"):
        return [Column(position=-1 if edge.value == "last" else 1)]
    if position := phrase.take("position"):
        return [Column(position=count(part)) for part in position.parts()]
    return columns_of(phrase.need("caption"))


def word_of(phrase: Phrase) -> str:
    """A word of the lexicon, such as 이름 or 날짜, may be a header too."""
    if phrase.head == "heading" and (name := phrase.take("name")):
        # 국어 점수
        return f"{literal(name)} {phrase.word}"
    return literal(phrase) if phrase.head in (*SPELLED_HEADS, "called", "dotted") else phrase.word


def subject_of(clause: Phrase) -> Phrase | None:
    return clause.take("column") or clause.take("aspect")


def column_graded(clause: Phrase) -> Column:
    """The column that an adjective is about: 금액이 큰, or with none said, 비싼."""
    aspect = subject_of(clause)
    if aspect and (aspect.sort == "heading" or aspect.head not in ("value", "size")):
        return columns_of(aspect)[0]
    return Column(kinds=_OF_ADJECTIVE.get(clause.head, ("amount", "score")))


def grouping(phrase: Phrase | None) -> tuple[Column | None, Period]:
    """고객별, 월별."""
    if phrase is None:
        return None, ""
    periods: dict[str, Period] = {"day": "day", "month": "month", "year": "year"}
    if phrase.head == "by-date":
        return Column(), periods[phrase.value]
    return columns_of(phrase.need("key"))[0], ""
