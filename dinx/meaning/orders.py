"""Orders of files: 크기순으로, 오래된 것부터, 가장 최근에 수정한."""

from dinx.declines import Senseless
from dinx.meaning.amounts import GREATER
from dinx.meaning.phrase import Phrase
from dinx.query.files import Order

_BY_ASPECT = {
    "size": Order("size", descending=True),
    "timestamp": Order("time", descending=True),
    "recent": Order("time", descending=True),
    "modified": Order("time", descending=True),
    "created": Order("time", descending=True),
    "label": Order("name"),
    "alphabet": Order("name"),
    "extension": Order("extension"),
    "file-type": Order("extension"),
}


def graded(clause: Phrase) -> Order | None:
    """The order that an adjective puts files in, if it is one with nothing to compare with."""
    if clause.peek("than") or clause.peek("negated"):
        return None
    if clause.head == "old":
        clause.take_if("aspect", "timestamp")
        return Order("time")
    if clause.head in ("long", "short") and clause.take_if("aspect", "label"):
        return Order("length", GREATER[clause.head])
    if clause.head in ("many", "few") and clause.take_if("aspect", "version-number"):
        return Order("version", GREATER[clause.head])
    aspect = clause.peek("aspect")
    if clause.head in GREATER and aspect and aspect.holds("line"):
        clause.need("aspect").whole()
        return Order("lines", GREATER[clause.head])
    if clause.head in ("big", "small") or (clause.head in GREATER and clause.peek("aspect")):
        clause.take_if("aspect", "size")
        return Order("size", GREATER[clause.head])
    if clause.head == "use" and clause.take_if("theme", "size"):
        return Order("size", descending=True)
    return None


def file_order(phrases: list[Phrase], reverse: bool) -> Order | None:
    order = None
    for phrase in phrases:
        if key := phrase.take("key"):
            # 작은 것부터 큰 것 순으로 says one thing twice, and the first says which.
            by_key = order_by(key)
            order = order if order and order.key == by_key.key else by_key
        if phrase.head == "sorting":
            order = order or Order("time" if phrase.value == "newest" else "name")
            reverse ^= phrase.value == "reverse"
            if phrase.value != "reverse":
                order = order._replace(descending=phrase.value != "ascending")
    if reverse:
        order = order or Order("name")
        return order._replace(descending=not order.descending)
    return order


def order_by(key: Phrase) -> Order:
    if key.head == "order":
        return order_by(key.need("key"))
    key.take_if("of", "file")
    if key.head == "value":
        return order_by(key.need("key"))
    if key.head == "tally" and key.take_if("of", "line"):
        return Order("lines", descending=True)
    key.take_if("when", "recent")
    key.take("tense")
    if "taken" in (key.head, key.value):
        return Order("taken", descending=key.holds("recent"))
    if order := graded(key) or _BY_ASPECT.get(key.head):
        return order
    raise Senseless(key)
