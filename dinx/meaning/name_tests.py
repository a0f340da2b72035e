"""Predicates about some text in a file's name or contents: X로 시작하는, X가 적힌, pdf."""

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.patterns import extension_of, literal, pattern, wants_each
from dinx.meaning.phrase import Phrase
from dinx.query.files import Mentions
from dinx.query.predicates import (
    AccountsFor,
    AllOf,
    Contains,
    KindIs,
    NameHas,
    Not,
    Predicate,
    all_of,
)
from dinx.query.text.sought import Sought

_ANYWHERE = ("follow", "contain")
_MOST_REPEATS = 255
"""What a regular expression's {n} may be for grep and find."""


def of_kind(kind: Phrase) -> KindIs:
    """사진, 파이썬, .txt."""
    extensions = kind.value.split(",") if kind.head == "kind" else [extension_of(kind)]
    return KindIs(tuple(extension.lower() for extension in extensions))


def holding(clause: Phrase) -> Predicate:
    """X로 시작하는, 이름에 X가 들어간, X가 적힌."""
    aspect, text = clause.take("aspect"), clause.need("text")
    is_in_name = text.take("in-name") or clause.take("in-name")
    about = "label" if is_in_name else aspect.head if aspect else ""
    if about not in ("", "label", "extension", "content"):
        raise Senseless(clause)
    if text.head in ("and", "or") and wants_each(clause):
        return all_of([_holding(clause, part, about) for part in text.parts()])
    return _holding(clause, text, about)


def _holding(clause: Phrase, text: Phrase, about: str) -> Predicate:
    if text.head == "guess" and text.sort == "name" and " " in text.word:
        raise Senseless(text)
    is_in_the_name = about == "label" or (clause.head == "follow" and not clause.peek("edge"))
    if is_in_the_name and text.head == "name" and " " in text.word and clause.head in _ANYWHERE:
        # A name may have these words run together, or with other marks between them.
        return AccountsFor(literal(text))
    sought = pattern(text)
    if clause.head in ("start", "end", "follow", "anchored"):
        if about == "content":
            raise Senseless(clause)
        return _anchored(clause, sought)
    if (times := clause.take("times")) is not None:
        # 숫자가 두 개 들어간
        if text.head != "numeral" or text.frame.slots or about == "content":
            raise Senseless(times)
        digits = min(count(times), _MOST_REPEATS)
        return NameHas(Sought(f"([^0-9]*[0-9]){{{digits}}}[^0-9]*"), "whole")
    if about == "content":
        return Contains(sought)
    if about or not sought.texts:
        return NameHas(sought)
    return Mentions(sought, "contents" if clause.head == "written" else "name")


def written_in(script: Phrase) -> Predicate:
    """이름이 한글인 has some Hangul, 영어로 된 has none, and 숫자로 된 has nothing but digits."""
    if script.head == "numeral":
        return NameHas(pattern(script) if script.peek("length") else Sought("[0-9]+"), "whole")
    hangul = NameHas(Sought("[가-힣]"))
    return hangul if script.value == "hangul" else AllOf((NameHas(pattern(script)), Not(hangul)))


def _anchored(clause: Phrase, sought: Sought) -> Predicate:
    if edge := clause.take("edge"):
        # 이름 끝에 X가 붙은
        if (whose := edge.take("of")) and whose.head not in ("label", "file"):
            raise Senseless(whose)
        if whose:
            whose.take_if("of", "file")
    if clause.head == "start" or (edge and edge.value == "first"):
        return NameHas(sought, "start")
    if clause.head == "end" or edge:
        return NameHas(sought, "end")
    if (first := clause.take("and")) is None:
        return NameHas(sought)
    # A로 시작하고 B가 오는
    if first.head != "start":
        raise Senseless(clause)
    first.take_if("aspect", "label")
    return NameHas(Sought(f"({pattern(first.need('text')).regex})({sought.regex})"), "start")
