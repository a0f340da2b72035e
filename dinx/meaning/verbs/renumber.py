"""번호를 매기다, and renaming after an example: 제주_1, 제주_2 이런 식으로."""

from typing import Literal

from dinx.actions.action import Action
from dinx.actions.rename_in_order import RenameInOrder
from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.goals import name_part, new_name
from dinx.meaning.groupings import bulk
from dinx.meaning.orders import file_order
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.query.files import Order
from dinx.query.renaming import Padded, Patterned, Rule, escaped
from dinx.query.samples import Like, Sample

DATE = "{date:%Y-%m-%d}"
_MOST_DIGITS = 12


def follows_a_pattern(verb: Phrase) -> bool:
    """Whether a verb of renaming gives its files a row of names, and not one."""
    manners = {f.value or f.head for role, f in verb.slots if role == "manner"}
    if (goal := verb.peek("goal")) and goal.head == "letter-case":
        return False
    return verb.value == "ordered" or not manners.isdisjoint(("like", "width", "counting-from"))


@reads("renumber", RenameInOrder)
def renumber(verb: Phrase, bearings: Bearings) -> Action:
    serial, edge = verb.take("serial"), verb.take("edge")
    if verb.value == "pad" and (zero := verb.peek("theme")) and zero.word == "0":
        # 세 자리로 0 채워
        verb.take("theme")
    owners = [verb.take("theme"), verb.take("aspect")]
    owners += [part.take("of") for part in (serial, edge) if part]
    owners = [o.take("of") if o and o.head == "label" else o for o in owners]
    if len(said := list(filter(None, owners))) > 1:
        raise Senseless(said[1])
    if said and said[0].value == "such":
        said.pop().whole()
    is_of_many = verb.holds("all") or verb.fills("before")
    if said and said[0].head == "name" and verb.holds("like") and is_of_many:
        choice = bearings.find(read_files(said[0].copy(), bearings))
        if choice and [entry.is_folder for entry in choice.entries] == [False]:
            # 1강을 01강처럼 다: the one file is only the example.
            said.pop().whole()
    is_in_order = verb.manner("in-order") or verb.peek("order") is not None
    order = _order(verb)
    rule = _rule(verb, serial, edge, is_in_order)
    return RenameInOrder(bulk(verb, said[0] if said else None, bearings, "change"), rule, order)


def _order(verb: Phrase) -> Order | None:
    """Where a listing by date starts with the newest, numbering starts with the oldest."""
    orders = verb.take_all("order")
    says_newest = any(
        frame.head in ("recent", "latest") or frame.value in ("newest", "descending", "reverse")
        for order in orders
        for frame in order.frame.walk()
    )
    is_by_date = any(order.holds("timestamp") for order in orders)
    order = file_order(orders, verb.manner("reverse"))
    if order and order.key in ("time", "taken"):
        return Order("taken" if is_by_date else order.key, descending=says_newest)
    return order


def _manner(verb: Phrase, head: str) -> Phrase | None:
    found = next((f for role, f in verb.slots if role == "manner" and f.head == head), None)
    verb.take_if("manner", head)
    return found


def _rule(verb: Phrase, serial: Phrase | None, edge: Phrase | None, in_order: bool) -> Rule | Like:
    holder = _manner(verb, "width") or serial
    width = count(digits) if holder and (digits := holder.take("width")) else 0
    if width > _MOST_DIGITS:
        raise Senseless(verb)
    at: Literal["start", "end", "whole"] = "whole"
    if edge:
        at = "start" if edge.value == "first" else "end"
    if like := _manner(verb, "like"):
        sample = _sample(like)
        if (
            not edge
            and verb.head == "renumber"
            and verb.value in ("", "bare")
            and not sample.has_words
        ):
            at = "start"
        only_pads = verb.value == "pad" or (
            verb.head == "rename" and width and not sample.has_words
        )
        return Like(sample, at, width, bool(only_pads) or _gives_examples(verb))
    start, goal = _manner(verb, "counting-from"), verb.take("goal")
    first = count(start.need("number")) if start else 1
    if verb.value == "pad" or (width and not (serial or start or goal or in_order)):
        if not (width or serial):
            raise Senseless(verb)
        return Padded(width)
    number = f"{{number:0{width or '{width}'}}}"
    if goal and goal.head == "timestamp":
        return Patterned(DATE)
    if goal and (name := name_part(goal)) and (serial or start or in_order or verb.value == ""):
        text = new_name(name).text
        sample = Sample.of(text) or Sample(text)
        return Like(sample) if sample.varies else Patterned(f"{escaped(text)}_{number}", first)
    if goal or verb.head == "rename":
        raise Senseless(verb)
    if verb.value == "anew":
        return Patterned(number, first)
    if verb.value == "bare" and not (serial or start or width or in_order):
        # 앞에 붙여 does not say that a number is what to put there.
        raise Senseless(verb)
    return Patterned(f"{{name}}_{number}" if at == "end" else f"{number}_{{name}}", first)


def _gives_examples(verb: Phrase) -> bool:
    """1회, 2회 이런 거 are the files with such numbers, and the others keep their names."""
    return any(frame.value == "such" for frame in verb.frame.walk())


def _sample(like: Phrase) -> Sample:
    said = like.need("sample")
    said.whole()
    if old := like.take("old"):
        # 1강을 01강처럼: the new name says it all.
        old.whole()
    sample = Sample.of(said.said.replace('"', "").replace("'", ""))
    if sample is None or not sample.varies:
        raise Senseless(said)
    return sample
