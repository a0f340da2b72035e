"""What 보여 줘 comes to, by the sort of thing that is to be shown."""

from dataclasses import replace

from dinx.actions.action import Action
from dinx.actions.count import Count
from dinx.actions.describe import Describe, Fact
from dinx.actions.help import ShowHelp
from dinx.actions.history import ShowHistory
from dinx.actions.show import Show, ShowAsIs
from dinx.actions.show_machine import ShowMachine
from dinx.actions.show_processes import ShowProcesses
from dinx.actions.tree import Tree
from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.facts import consulting
from dinx.meaning.files import read_files
from dinx.meaning.orders import file_order
from dinx.meaning.overviews import overview, past, space
from dinx.meaning.phrase import Phrase
from dinx.meaning.processes import read_processes
from dinx.meaning.questions import rephrased
from dinx.meaning.recalling import Recollection
from dinx.meaning.text import about_text
from dinx.meaning.text.draft import is_files
from dinx.meaning.themes import setting
from dinx.query.files import FileQuery, Files, Pointed, Purpose
from dinx.questions import Missing

# 시각 알려 줘 asks for the clock sooner than for the date of every file.
_DATES_OF_NOTHING_DOUBT = 1.0
# Nobody looks for the folder that they are in. And TODO 검색 wants contents as well as names.
_POINTLESS_DOUBT = 2.0
_FILE_SORTS = ("name", "file", "folder", "place")
_FACTS: dict[str, Fact] = {
    "details": "details",
    "size": "size",
    "mode": "mode",
    "owner": "owner",
    "timestamp": "timestamp",
    "file-type": "file-type",
}


def view(verb: Phrase, bearings: Bearings, purpose: Purpose) -> Action:
    theme = verb.peek("theme")
    if theme and theme.head == "ask" and theme.value in ("space", "past", "past-deleted"):
        return (space if theme.value == "space" else past)(verb.need("theme"), bearings)
    if other := overview(verb, bearings, purpose) or about_text(verb, bearings, purpose):
        return other
    if theme and theme.head == "ask":
        # 어느 것인지 하나만 알려 줘
        if theme.holds("most") and (one := verb.peek("limit")) and one.attempt(count) == 1:
            verb.need("limit").whole()
        return view(rephrased(verb.need("theme"), verb), bearings, "ask")
    if (part := verb.take("part")) is not None:
        part.put("of", verb.need("theme"))
        return _of(part, verb, bearings, purpose)
    if theme is None and bearings.before in ("listing", "text", "excerpt"):
        if purpose == "read" and bearings.before == "listing":
            # 찾아서 읽어 줘
            return _of_files(Phrase.implied("pronoun", "file"), verb, bearings, purpose)
        if not any(map(verb.peek, ("order", "limit", "manner", "scope", "source", "as"))):
            return ShowAsIs(bearings.before)
    return _of(verb.take("theme"), verb, bearings, purpose)


def counted(verb: Phrase, theme: Phrase | None, bearings: Bearings) -> Action:
    if theme and theme.sort == "process":
        return ShowProcesses(read_processes(theme), counts=True)
    if theme and theme.head == "fact":
        return consulting(theme, verb, bearings, counts=theme.value != "cores")
    if theme and theme.sort not in _FILE_SORTS:
        raise Senseless(theme)
    if order := verb.peek("order"):
        raise Senseless(order)
    around = arranged(verb, theme, bearings, "ask")
    looks_inside = theme is None or theme.head not in ("pronoun", "and")
    return Count(shown_files(theme, around, bearings, "ask"), around if looks_inside else None)


def arranged(verb: Phrase, theme: Phrase | None, bearings: Bearings, purpose: Purpose) -> FileQuery:
    """What a showing verb says of the files, with the order that it asks for."""
    query = setting(verb, theme, bearings, purpose)
    order = file_order(verb.take_all("order"), verb.manner("reverse")) or query.rank.order
    return replace(query, rank=replace(query.rank, order=order))


def shown_files(
    theme: Phrase | None, around: FileQuery, bearings: Bearings, purpose: Purpose
) -> Files:
    if theme is None and bearings.follows_files and not around.place:
        around = replace(around, among=Pointed("carried"))
    return read_files(theme or Phrase.implied("everything"), bearings, purpose, around)


def _of(theme: Phrase | None, verb: Phrase, bearings: Bearings, purpose: Purpose) -> Action:
    if theme and theme.head == "help" and theme.sort == "question" and _asks_what_it_can(theme):
        theme.whole()
        return ShowHelp()
    if theme is None or theme.sort in _FILE_SORTS:
        return _of_files(theme, verb, bearings, purpose)
    if theme.sort == "process":
        if limit := verb.take("limit"):
            theme.put("limit", limit)
        return ShowProcesses(read_processes(theme))
    if theme.head == "fact":
        return consulting(theme, verb, bearings)
    if theme.head == "history":
        return ShowHistory(Recollection(theme, theme.take("of"), bearings).in_the_journal())
    if theme.sort in ("system", "load"):
        return _of_machine(theme)
    return _of_aspect(theme, verb, bearings, purpose)


def _asks_what_it_can(question: Phrase) -> bool:
    """뭘 할 수 있는지 and 어떻게 쓰는지, but not 뭐 하는지."""
    return not question.holds("ask") and bool(question.peek("able") or question.value == "how")


def _of_machine(theme: Phrase) -> Action:
    match theme.head:
        case "disk" | "free-space":
            theme.take_if("of", "disk")
            return ShowMachine("disk")
        case "usage" if theme.value == "memory":
            return ShowMachine("memory")
        case "today":
            theme.take_if("when", "here")
            theme.take_if("when", "day", "0")
            return ShowMachine("clock")
        case "help" if not (knack := theme.take("knack")) or knack.take("able"):
            return ShowHelp()
    raise Senseless(theme)


def _of_files(theme: Phrase | None, verb: Phrase, bearings: Bearings, purpose: Purpose) -> Action:
    if verb.manner("tree") or verb.take_if("as", "tree"):
        return _of_aspect(_aspect("tree", theme), verb, bearings, purpose)
    if theme is None and purpose == "find" and verb.value == "find" and not bearings.before:
        raise Missing("files")
    detailed = verb.manner("detailed") or verb.take_if("manner", "details")
    around = arranged(verb, theme, bearings, purpose)
    # 말해 봐 and 보고 싶다 ask for no listing unless they say of what.
    says_what = around.place or around.among or around.rank.order or around.every or detailed
    is_idle = not (says_what or bearings.before) and verb.value in ("tell", "look", "extract")
    if theme is None and (purpose == "find" or is_idle):
        raise Senseless(verb)
    is_closed = theme is None or purpose == "find"
    return Show(
        shown_files(theme, around, bearings, purpose),
        around,
        purpose,
        "never" if is_closed else "always" if purpose == "read" else "named",
        detailed,
        is_pronoun=theme is not None and theme.head == "pronoun",
        doubt=_doubt_of_finding(verb, theme) if theme and purpose == "find" else 0.0,
    )


def _doubt_of_finding(verb: Phrase, theme: Phrase) -> float:
    is_a_word = theme.head == "name" and theme.word.isascii() and "." not in theme.word
    searches = is_a_word and verb.frame.word in ("검색", "서치")
    return _POINTLESS_DOUBT * (theme.head == "here" or searches)


def _aspect(head: str, owner: Phrase | None) -> Phrase:
    return Phrase.implied(head, "detail", of=owner) if owner else Phrase.implied(head, "detail")


def _inside(place: Phrase) -> Phrase:
    return place.need("of") if place.head == "inside" else place


def _owner_of(aspect: Phrase, verb: Phrase, bearings: Bearings) -> Phrase | None:
    aspect.take_if("which", "every")
    owner = aspect.take("of")
    if within := aspect.take("within"):
        # 메모 안에 있는 내용
        if within.head != "exist" or not is_files(
            holder := _inside(within.need("place")), bearings
        ):
            raise Senseless(within)
        owner = holder
    if owner is None and aspect.take_if("which", "that") and not bearings.before:
        owner = Phrase.implied("pronoun", "file")
    if owner is None and aspect.head == "listing" and bearings.before in ("files", "nothing"):
        # 지우고 목록 보여 줘 is about the folder, and not about what was deleted.
        owner = Phrase.implied("everything")
    if owner and verb.peek("scope") is None and aspect.peek("which"):
        owner.slots += [("which", modifier) for modifier in aspect.take_all("which")]
    return owner


def _of_aspect(aspect: Phrase, verb: Phrase, bearings: Bearings, purpose: Purpose) -> Action:
    if aspect.head == "and":
        return _of_aspect(_as_details(aspect), verb, bearings, purpose)
    owner = _owner_of(aspect, verb, bearings)
    is_here = owner is not None and owner.head == "here"
    match aspect.head:
        case "tally":
            return counted(verb, owner, bearings)
        case "content":
            owner = owner or verb.take("source") or Phrase.implied("pronoun", "file")
            return _of_files(owner, verb, bearings, "read")
        case "location" if owner and not is_here:
            return _of(owner, verb, bearings, "find")
        case "location":
            return ShowMachine("location")
        case "label" if is_here:
            return ShowMachine("location")
    is_undated = aspect.head == "timestamp" and not (owner or verb.peek("source"))
    detailed, purpose = verb.manner("detailed"), "show" if purpose == "read" else purpose
    if aspect.head == "tree":
        verb.manner("tree")
        verb.take_if("as", "tree")
    if aspect.head == "size":
        verb.manner("bytes")
    around = arranged(verb, owner, bearings, purpose)
    if aspect.head in ("size", "tree") and not (owner or bearings.before or around.place):
        owner = Phrase.implied("here", "place")
    files = shown_files(owner, around, bearings, purpose)
    if aspect.head == "tree":
        return Tree(files, around.hidden, around.depth)
    if aspect.head in _FACTS:
        doubt = _DATES_OF_NOTHING_DOUBT * is_undated
        return Describe(_FACTS[aspect.head], files, purpose, doubt=doubt)
    if aspect.head == "listing":
        return Show(files, around, "show" if purpose == "find" else purpose, "one", detailed)
    if aspect.head == "label" and (owner or around.place or around.among or bearings.before):
        return Show(files, around, purpose, "never", detailed)
    raise Senseless(aspect)


def _as_details(aspects: Phrase) -> Phrase:
    """이름과 크기, which the details show together."""
    parts = aspects.parts()
    if any(part.head not in ("label", "listing", *_FACTS) for part in parts):
        raise Senseless(aspects)
    return _aspect("details", aspects.take("of") or parts[0].take("of"))
