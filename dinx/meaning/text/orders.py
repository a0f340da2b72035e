"""How lines and rows are sorted: 가나다순으로, 금액 큰 순서로, 두 번째 열 기준으로."""

from dataclasses import replace

from dinx.declines import Senseless
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.columns import UPWARD, column_graded, columns_of
from dinx.query.text.stages import Column, Sort

_DATES = {"timestamp": False, "recent": True, "old": False}


def sorting(orders: list[Phrase], reverse: bool) -> Sort:
    """Of 큰 수부터 작은 수 순으로, which says one thing twice, the first says which way."""
    sort, descending = Sort(), None
    for order in sorted(orders, key=lambda phrase: phrase.frame.span):
        reverse ^= order.value == "reverse"
        if order.value in ("ascending", "descending", "newest"):
            descending = order.value != "ascending"
        if order.value == "newest":
            sort = replace(sort, by="date")
        key = order.take("key")
        while key and key.head in ("value", "order") and key.peek("key"):
            key = key.need("key")
        if key is None or key.head == "value":
            continue
        key.take("tense")
        if key.head in UPWARD:
            column = column_graded(key)
            descending = UPWARD[key.head] if descending is None else descending
            is_named = column.name or column.position
            sort = replace(sort, column=column if is_named else sort.column or column, by="number")
        elif key.head in _DATES:
            key.take_if("aspect", "timestamp")
            sort, descending = (
                replace(sort, by="date"),
                _DATES[key.head] if descending is None else descending,
            )
        elif key.head == "alphabet":
            sort = replace(sort, by="text")
        elif key.head == "label":
            sort = replace(sort, column=sort.column or Column(kinds=("name",)), by="text")
        elif key.head in ("size", "tally"):
            sort = replace(sort, by="number")
        elif key.sort in ("column", "name", "heading"):
            sort = replace(sort, column=columns_of(key)[0])
        else:
            raise Senseless(key)
    return replace(sort, descending=bool(descending) != reverse)
