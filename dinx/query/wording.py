"""Says in plain words how files were chosen, from the search that really ran."""

import math
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import assert_never

from dinx.files.printable import printable
from dinx.query import predicates as p
from dinx.query.choice import Choice, Search
from dinx.query.files import Rank
from dinx.query.ranges import Range
from dinx.query.searching import most_taken
from dinx.query.text.sought import Sought
from dinx.summaries import folder_name, human_size
from dinx.wording import attach, tr

_NOUNS = {
    "any": ("항목", "entries"),
    "file": ("파일", "files"),
    "folder": ("폴더", "folders"),
    "link": ("링크", "links"),
}
_QUALITIES = {
    "folder": ("폴더임", "a folder"),
    "regular": ("일반 파일임", "a regular file"),
    "hidden": ("숨겨져 있음", "hidden"),
    "empty": ("비어 있음", "empty"),
    "read-only": ("읽기 전용임", "read-only"),
    "with-extension": ("확장자가 있음", "with an extension"),
}
_EVENTS = {
    "modified": ("수정한 때", "modified"),
    "created": ("만든 때", "made"),
    "taken": ("찍은 때", "taken"),
    "accessed": ("연 때", "opened"),
}
_RIGHTS = {
    "r": ("읽을 수 있음", "readable"),
    "w": ("쓸 수 있음", "writable"),
    "x": ("실행할 수 있음", "executable"),
    "delete": ("지울 수 있음", "deletable"),
}
_ORDERS = {
    ("size", True): ("큰 것부터", "largest first"),
    ("size", False): ("작은 것부터", "smallest first"),
    ("time", True): ("최근 것부터", "newest first"),
    ("time", False): ("오래된 것부터", "oldest first"),
    ("taken", True): ("최근에 찍은 것부터", "last taken first"),
    ("taken", False): ("먼저 찍은 것부터", "first taken first"),
    ("length", True): ("이름이 긴 것부터", "longest name first"),
    ("length", False): ("이름이 짧은 것부터", "shortest name first"),
    ("lines", True): ("줄이 많은 것부터", "most lines first"),
    ("lines", False): ("줄이 적은 것부터", "fewest lines first"),
    ("version", True): ("나중 버전부터", "latest version first"),
    ("version", False): ("앞선 버전부터", "earliest version first"),
    ("final", True): ("최종본부터", "final version first"),
    ("final", False): ("초안부터", "final version last"),
    ("name", False): ("이름순으로", "by name"),
    ("name", True): ("이름 역순으로", "by name, backwards"),
    ("extension", False): ("확장자순으로", "by extension"),
    ("extension", True): ("확장자 역순으로", "by extension, backwards"),
}
_MOST_EXTENSIONS_NAMED = 5


def how_chosen(choice: Choice, cwd: Path) -> str:
    """Such as `현재 폴더의 파일 중 확장자가 pdf. 큰 것부터 3개.` Named files need no such words."""
    sentences = [] if choice.named else [_search(search, cwd) for search in choice.searches]
    if choice.exceptions and choice.spared:
        words = ", ".join(f"'{printable(said)}'" for said in choice.exceptions)
        sentences.append(tr(f"{attach(words, '은')} 그대로 둡니다.", f"Left alone: {words}."))
    return " ".join(sentences)


def _search(search: Search, cwd: Path) -> str:
    noun = tr(*_NOUNS[search.noun])
    if search.among is not None and not search.called:
        count = len(search.among)
        pool = tr(f"앞서 고른 {count:,}개의 {noun}", f"The {noun} among the {count:,} picked")
    else:
        place = ", ".join(folder_name(folder, cwd) for folder in search.folders)
        below = tr("와 그 아래", " and below") * (search.depth != 1)
        pool = tr(f"{place}{below}의 {noun}", f"The {noun} in {place}{below}")
    called = [_called(search.called)] if search.called else []
    if tests := ", ".join([*called, *map(_test, search.where)]):
        pool = tr(f"{pool} 중 {tests}", f"{pool}: {tests}")
    elif not search.rank.picks:
        pool += tr(" 모두", "")
    return f"{pool}.{_rank(search.rank)}"


def _rank(rank: Rank) -> str:
    if not rank.picks:
        return ""
    order = tr(*_ORDERS[rank.order]) if rank.order else tr("차례대로", "in order")
    from_the_end = rank.from_the_end if rank.position is None else rank.position < 0
    end = tr("끝에서 ", " from the end") * from_the_end
    if rank.position is not None:
        number = abs(rank.position) + (rank.position >= 0)
        return tr(f" {order} {end}{number}번째.", f" Number {number}{end}, {order}.")
    most = most_taken(rank)
    return tr(f" {order} {end}{most}개.", f" Only {most}{end}, {order}.")


def _test(predicate: p.Predicate) -> str:
    match predicate:
        case p.Not(inner):
            return tr(f"({_test(inner)})에 해당하지 않음", f"not ({_test(inner)})")
        case p.AllOf(parts):
            return ", ".join(map(_test, parts))
        case p.AnyOf(parts):
            return f"({tr(' 또는 ', ' or ').join(map(_test, parts))})"
        case p.Is(quality):
            return tr(*_QUALITIES[quality])
        case p.KindIs(extensions):
            more = "…" * (len(extensions) > _MOST_EXTENSIONS_NAMED)
            kinds = printable("·".join(extensions[:_MOST_EXTENSIONS_NAMED])) + more
            return tr(f"확장자가 {kinds}", f"extension {kinds}")
        case p.NameFits(glob):
            return tr(f"이름이 {printable(glob)} 꼴", f"name like {printable(glob)}")
        case p.NameHas():
            return _in_name(predicate)
        case p.NameLength(part, lengths):
            span = _range(lengths, lambda length: tr(f"{length:.0f}자", f"{length:.0f} letters"))
            korean = "이름" if part == "stem" else "확장자"
            return tr(f"{korean} 길이가 {span}", f"{part} of {span}")
        case p.Contains(sought):
            return tr(f"내용에 {_text(sought)} 있음", f"holding {_text(sought)}")
        case p.Timed(event, when):
            korean, english = _EVENTS[event]
            return tr(f"{korean}가 {_period(when)}", f"{english} {_period(when)}")
        case p.Dated(when):
            period = _period(when)
            return tr(f"이름의 날짜나 수정한 때가 {period}", f"dated or modified {period}")
        case p.AccountsFor(said):
            return _called(said)
        case p.SizeIn(sizes):
            return tr("크기가 ", "size ") + _range(sizes, human_size)
        case p.OwnedBy(user):
            owner = printable(user or tr("나", "you"))
            return tr(f"소유자가 {owner}", f"owned by {owner}")
        case p.Permits(right):
            return tr(*_RIGHTS[right])
        case p.ModeIs(mode):
            return tr(f"권한이 {mode:o}", f"mode {mode:o}")
        case p.IsAt(_, said):
            return tr(f"안에 '{printable(said)}' 있음", f"holding '{printable(said)}'")
        case p.Unsettled():
            raise TypeError(f"{predicate} must be settled before it is worded")
        case _:
            assert_never(predicate)


def _called(said: str) -> str:
    return tr(f"이름이 '{printable(said)}'에 맞음", f"name fitting '{printable(said)}'")


def _text(sought: Sought) -> str:
    return printable("·".join(f"'{text}'" for text in sought.texts) or sought.regex)


def _in_name(predicate: p.NameHas) -> str:
    text = _text(predicate.sought)
    return {
        "anywhere": tr(f"이름에 {text} 있음", f"{text} in the name"),
        "start": tr(f"이름이 {attach(text, '으로')} 시작함", f"name starting with {text}"),
        "end": tr(f"이름이 {attach(text, '으로')} 끝남", f"name ending in {text}"),
        "whole": tr(f"이름이 {text}", f"called {text}"),
    }[predicate.at]


def _range(values: Range, shown: Callable[[float], str]) -> str:
    """An end that is left out lies a hair beside a whole number."""
    if values.low == values.high:
        return shown(values.low)
    ends = []
    if values.low > -math.inf:
        low, is_open = shown(values.low), values.low != round(values.low, 3)
        ends.append(tr(f"{low} 초과", f"over {low}") if is_open else tr(f"{low} 이상", f"{low} up"))
    if values.high < math.inf:
        high, is_open = shown(values.high), values.high != round(values.high, 3)
        korean, english = ("미만", "under") if is_open else ("이하", "up to")
        ends.append(tr(f"{high} {korean}", f"{english} {high}"))
    return " ".join(ends)


def _period(when: Range) -> str:
    def moment(seconds: float) -> str:
        text = datetime.fromtimestamp(max(round(seconds), 0)).isoformat(" ", "minutes")
        return text.removesuffix(" 00:00")

    ends = []
    if when.low > -math.inf:
        ends.append(tr(f"{moment(when.low)}부터", f"from {moment(when.low)}"))
    if when.high < math.inf:
        ends.append(tr(f"{moment(when.high)} 전까지", f"before {moment(when.high)}"))
    return " ".join(ends)
