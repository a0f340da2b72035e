"""Lines by their place: the first, the last, a numbered one or a stretch."""

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.phrase import Phrase
from dinx.query.text.stages import At, Span, Stage, Tail

_LINES_IN_A_PART = 10


def sliced(part: Phrase, verb: Phrase) -> list[Stage]:
    if part.head == "header":
        return [Span(1, 1)]
    if span := part if part.head == "line-range" else part.take("stretch"):
        low, high = _position(span.need("low")), span.need("high")
        is_open = (high.head, high.value) == ("edge", "last")
        return [Span(low, None if is_open else _position(high))]
    if part.take("onward"):
        return [Span(_position(part), None)]
    limit = part.take("limit") or verb.take("limit")
    edge = part if part.head == "edge" else part.take("edge") or (limit and limit.take("edge"))
    from_the_end = edge is not None and edge.value == "last"
    if (position := part.take("position")) and position.head == "and":
        return [At(tuple(sorted(map(count, position.parts()))))]
    is_through = part.take("through")
    if position and not is_through:
        wanted = count(position)
        return [Tail(wanted), Span(1, 1)] if from_the_end else [Span(wanted, wanted)]
    part.take_if("number", "how-many")
    if size := position or part.take("number") or part.take("amount") or limit:
        wanted = count(size)
    elif edge is not None:
        wanted = _LINES_IN_A_PART if edge is part else 1
    else:
        return []
    return [Tail(wanted) if from_the_end else Span(1, wanted)]


def all_but(unwanted: Phrase) -> Stage:
    match sliced(unwanted, Phrase.implied("show")):
        case [Span(first, last)]:
            return Span(first, last, inverted=True)
        case [Tail(wanted)]:
            return Tail(wanted, inverted=True)
    raise Senseless(unwanted)


def _position(line: Phrase) -> int:
    return count(line.take("position") or line.take("number") or line)
