"""Cuts an utterance into the clauses that each do something."""

from dataclasses import replace
from typing import NamedTuple

from dinx.declines import NoRequest, Senseless
from dinx.filenames import suffix_of
from dinx.meaning.groupings import is_grouped
from dinx.meaning.mood import require_request
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads_only

_JUMPED_CLAUSE_DOUBT = 0.4
_TRANSFERS = ("copy", "move")


class Clauses(NamedTuple):
    phrases: list[Phrase]
    doubt: float
    overwrites: bool


def clauses_of(request: Phrase) -> Clauses:
    """The clauses in order, with those that only qualify a neighbour folded into it."""
    chain, doubt = _chain(request)
    overwrites = any(clause.value == "overwrite" for clause in chain)
    return Clauses(_folded(chain) or [request], doubt, overwrites)


def _chain(request: Phrase) -> tuple[list[Phrase], float]:
    if (withdrawn := request.peek("withdrawn")) is not None:
        _lend_files(withdrawn, request)
    chain, doubt = [request], 0.0
    while (earlier := _earlier(chain[0])) is not None:
        # A phrase belongs to the nearest verb after it, unless that makes no sense.
        jumped = any(filler.frame.span < earlier.frame.span for _, filler in chain[0].slots)
        doubt += _JUMPED_CLAUSE_DOUBT * jumped
        if earlier.head == "make" and not earlier.slots:
            # What is made has been hung on the later verb.
            raise Senseless(earlier)
        if earlier.peek("favour") and request.peek("tense") and request.head != "ask":
            # 지워 줘, 다 봤어: a statement after a request is an aside, which another parse skips.
            raise Senseless(request)
        if chain[0].value == "ordered" and not any(map(chain[0].peek, ("goal", "manner"))):
            # The 했어 of 지워 했어 renames nothing.
            raise Senseless(chain[0])
        if earlier.head == "gap":
            _share_verb(chain[0], earlier)
        if earlier.peek("allowed") and earlier.head == chain[0].head:
            # 메모는 지워도 돼요. 지워 주세요.
            _lend_files(earlier, chain[0])
            earlier.take("allowed")
            earlier.take("mood")
            continue
        if barred := earlier.take("barred"):
            earlier.put("negated", barred)
        if earlier.peek("mood") and not earlier.peek("negated"):
            _require_a_request_too(earlier)
        if request.head == "ask":
            # 중복을 빼면 몇 줄이야 is answered by doing it, but a question changes nothing.
            if reads_only(earlier):
                earlier.take("supposed")
            elif not earlier.slots:
                # 쓰고 있어 is one verb.
                raise Senseless(earlier)
            else:
                request.swap("supposed", earlier)
        if earlier.peek("tense") and request.head != "ask":
            raise Senseless(earlier)
        if earlier.peek("supposed") or earlier.peek("tense"):
            request.swap("supposed", earlier)
        if earlier.take("negated"):
            _heed_prohibition(earlier, chain[0])
            chain[0].slots += [("after", clause) for clause in earlier.take_all("after")]
            earlier.whole()
        else:
            chain.insert(0, earlier)
    return chain, doubt


def _require_a_request_too(sentence: Phrase) -> None:
    """다 봤어요. 지워 줘: a statement before a request is an aside, which another parse skips."""
    try:
        require_request(sentence, reads_only(sentence))
    except NoRequest:
        raise Senseless(sentence) from None


def _heed_prohibition(forbidden: Phrase, clause: Phrase) -> None:
    """메모는 지우지 말고 다 지워 spares 메모, and 메모는 지우지 말고 옮겨 moves it."""
    is_same_verb, theme = forbidden.head == clause.head, forbidden.peek("theme")
    says_which = clause.peek("theme") or clause.holds("all", "the-rest")
    if is_same_verb and theme is None and not _says_where(forbidden):
        # Then the files before it were its own, and this parse would change just those.
        raise Senseless(forbidden)
    is_spared = is_same_verb and (says_which or not _says_where(forbidden))
    if theme and (is_spared or clause.holds("the-rest")):
        _spare(forbidden.need("theme"), clause)
        # 사진 중에 메모는 지우지 말고 나머지만 지워 is about the other 사진.
        _lend(forbidden, clause, "among")
        _lend(forbidden, clause, "source")
    question = clause if clause.head == "ask" else clause.peek("theme")
    inside = question.peek("place") if question and question.head == "ask" else None
    if question and inside and inside.head == "there" and forbidden.peek("theme"):
        # 자료.zip 풀지 말고 안에 뭐 있는지 보여 줘
        question.swap("place", Phrase.implied("inside", "place", of=forbidden.need("theme")))
    _lend_files(forbidden, clause)


def _folded(chain: list[Phrase]) -> list[Phrase]:
    clauses: list[Phrase] = []
    for clause in chain:
        says_more = any(map(clause.peek, ("theme", "goal", "place", "text")))
        if clause.value == "overwrite" and len(chain) > 1 and not says_more:
            continue
        if clause.head == "ask" and clauses and clauses[-1].head == "compute" and not says_more:
            # 인원 다 더하면 몇 명이야 asks for that sum.
            clause.need("asked").whole()
            continue
        if clause.head == "keep" and clauses:
            if not _leaves_alone(clauses[-1], kept := clause.need("theme")):
                _spare(kept, clauses[-1])
            continue
        if clauses and _only_says_how_to_group(clauses[-1], clause):
            _join_groupings(clauses.pop(), clause)
        if clauses and _only_says_to_search(clauses[-1], clause):
            searching = clauses.pop()
            _lend(searching, clause, "source")
            clause.slots += [
                (role, f) for role in ("scope", "manner") for f in searching.take_all(role)
            ]
        if clauses and _only_gathers(clauses[-1], clause):
            gathering = clauses.pop()
            _take_as_plural(gathering)
            _lend_files(gathering, clause)
            clause.slots += [("manner", manner) for manner in gathering.take_all("manner")]
        if clauses and clauses[-1].head == "thin-out" and clause.head == "delete":
            # 하나만 남기고 지워 is one deed.
            _lend_files(clause, clauses[-1])
            continue
        if clauses and _only_holds_the_result(clause, clauses[-1]):
            clause.frame = replace(clause.frame, head="save")
            clause.put("goal", clause.need("theme"))
        if clauses and _only_makes_room(clauses[-1], clause):
            _aim_at_the_new_folder(clauses.pop(), clause)
        if clauses and _only_starts_the_names(clauses[-1], clause):
            naming = clauses.pop()
            for role in ("theme", "aspect", "goal", "source"):
                _lend(naming, clause, role)
        if clauses and _only_saves(clause, clauses[-1]):
            clauses[-1].put("saved", Phrase.implied("save"))
        elif clauses and _only_names(clause, clauses[-1]):
            clause.take("aspect")
            name = clause.need("goal")
            is_called = clauses[-1].head == "make" or name.sort == "called"
            clauses[-1].put("goal", name if is_called else Phrase.implied("called", name=name))
        elif clauses and _only_says_where(clause, clauses[-1]):
            if clause.head == "make" and (one := clause.take("limit")):
                clauses[-1].put("copies", one)
            if clause.head == "make" and (called := clause.take("goal")):
                clauses[-1].put("goal", Phrase.implied("called", name=called))
            if clause.head == "make" and (made := clause.take("theme")):
                clauses[-1].put("goal", made)
            _lend(clause, clauses[-1], "goal")
            _lend(clause, clauses[-1], "place")
            clauses[-1].slots += [("manner", manner) for manner in clause.take_all("manner")]
        else:
            is_filling = bool(clauses) and clauses[-1].head == "make" and clause.head in _TRANSFERS
            if (is_filling or clause.head == "pack") and " " in _theme_word(clause):
                _take_as_plural(clause)
            if clauses and clauses[-1].head == "copy" and clause.head in ("rename", "permit"):
                _turn_to_the_copy(clause)
            clauses.append(clause)
    return clauses


def _take_as_plural(clause: Phrase) -> None:
    """Nobody gathers, packs or makes a folder for just one of the 구청 공문."""
    theme = clause.peek("theme")
    if theme is None or theme.sort not in ("name", "file") or theme.holds("most", "version"):
        return
    if not (clause.peek("limit") or theme.peek("limit") or theme.peek("plural")):
        theme.slots.append(("plural", Phrase.implied("plural")))


def _share_verb(clause: Phrase, gap: Phrase) -> None:
    is_parallel = clause.peek("theme") and _says_where(clause)
    if clause.head not in (*_TRANSFERS, "rename", "pack") or not is_parallel:
        raise Senseless(gap)
    gap.frame = replace(gap.frame, head=clause.head, value=clause.value)


def _lend_files(withdrawn: Phrase, clause: Phrase) -> None:
    """A verb that was taken back leaves its files to the next, and a transfer also its goal."""
    for role in ("source", "scope", "among", "limit") * (clause.peek("theme") is None):
        _lend(withdrawn, clause, role)
    _lend(withdrawn, clause, "theme")
    if {withdrawn.head, clause.head} <= set(_TRANSFERS) and not _says_where(clause):
        _lend(withdrawn, clause, "goal")
        _lend(withdrawn, clause, "place")


def _turn_to_the_copy(clause: Phrase) -> None:
    """복사하고 (그거) 권한을 바꿔 is about the copy, where 복사하고 지워 is about the original."""
    holders = [clause, *filter(None, map(clause.peek, ("aspect", "mode")))]
    said = [f for holder in holders for role, f in holder.slots if role in ("theme", "of")]
    if not said:
        clause.put("theme", Phrase.implied("copy-of", "file"))
    elif said[0].head == "pronoun":
        said[0].frame = replace(said[0].frame, head="copy-of")


def _leaves_alone(clause: Phrase, files: Phrase) -> bool:
    """…하고 나머지는 그대로 둬 asks for nothing more."""
    return files.head == "the-rest" or (
        files.head == "original" and clause.head in ("copy", "pack")
    )


def _spare(files: Phrase, clause: Phrase) -> None:
    """…하고 메모는 남겨 둬 and 메모는 지우지 말고 나머지는 지워 both say 메모 빼고."""
    clause.slots.append(("scope", Phrase.implied("except", of=files)))


def _theme_word(clause: Phrase) -> str:
    return theme.word if (theme := clause.peek("theme")) else ""


def _says_where(clause: Phrase) -> bool:
    return bool(clause.peek("goal") or clause.peek("place"))


def _earlier(clause: Phrase) -> Phrase | None:
    """정렬한 결과를 저장해 is 정렬해서 저장해."""
    theme = clause.peek("theme")
    if theme and theme.head == "result" and not clause.peek("after") and theme.peek("after"):
        if (deed := clause.need("theme").need("after")).head == "cannot":
            # 캡처해 놓은 것 describes files, and asks for no capturing.
            raise Senseless(deed)
        return deed
    return clause.take("after")


def _only_gathers(before: Phrase, clause: Phrase) -> bool:
    """과제만 모아서 압축해 줘 moves nothing."""
    is_aimless = before.head == "move" and before.value == "gather" and not _says_where(before)
    return is_aimless and clause.head in ("pack", "delete", "copy", "move", "show")


def _only_says_to_search(before: Phrase, clause: Phrase) -> bool:
    """하위 폴더까지 뒤져서 bak 파일 지워 lists nothing."""
    is_aimless = before.value == "find" and not (before.peek("theme") or before.peek("part"))
    return is_aimless and clause.peek("theme") is not None


def _only_says_how_to_group(before: Phrase, clause: Phrase) -> bool:
    """종류별로 폴더 만들어서 넣어 and 월별로 나눠서 복사해 are each one job."""
    is_placing = {before.head, clause.head} <= {"make", "tidy", "move", "copy"}
    is_sorting = is_grouped(before) or (before.head == "make" and is_grouped(clause))
    return is_placing and is_sorting and not (is_grouped(before) and before.head == "copy")


def _join_groupings(before: Phrase, clause: Phrase) -> None:
    if before.head == "make" and (made := before.take("theme")):
        if made.head != "folder":
            raise Senseless(made)
        if made.peek("name"):
            clause.put("goal", made)
    for role in ("theme", "source", "goal", "place"):
        _lend(before, clause, role)
    for role in ("manner", "scope"):
        clause.slots += [(role, filler) for filler in before.take_all(role)]


def _only_holds_the_result(clause: Phrase, before: Phrase) -> bool:
    """이름만 뽑아서 명단.csv 만들어 makes no empty file."""
    made = clause.peek("theme")
    is_a_file = made is not None and bool(suffix_of((made.peek("name") or made).word))
    gives_text = before.head in ("show", "sort", "compute", "search")
    return clause.head == "make" and is_a_file and gives_text and not clause.peek("goal")


def _only_makes_room(before: Phrase, clause: Phrase) -> bool:
    """사진은 여행 폴더 만들어서 (거기) 넣어 is one move, to a new folder."""
    folder, goal = before.peek("theme"), clause.peek("goal") or clause.peek("place")
    if before.head != "make" or clause.head not in _TRANSFERS or folder is None:
        return False
    name, theme = folder.peek("name"), clause.peek("theme")
    is_one = folder.head == "folder" and name is not None and name.head not in ("and", "or")
    is_said_first = theme is None or theme.frame.span < before.frame.span
    says_no_other = goal is None or (goal.head == "there" and not goal.slots)
    return is_one and is_said_first and says_no_other and not before.peek("goal")


def _aim_at_the_new_folder(making: Phrase, clause: Phrase) -> None:
    folder = making.need("theme")
    if one := making.take("limit") or folder.take("limit"):
        clause.put("copies", one)
    if within := making.take("place"):
        folder.put("in", within)
    making.manner("anew")
    clause.slots += [("manner", manner) for manner in making.take_all("manner")]
    if not any(role == "which" and filler.head == "new" for role, filler in folder.slots):
        folder.slots.append(("which", Phrase.implied("new")))
    if _says_where(clause):
        clause.take("goal") or clause.take("place")
    clause.put("goal", folder)
    _take_as_plural(clause)


def _only_starts_the_names(before: Phrase, clause: Phrase) -> bool:
    """이름을 제주로 하고 번호 매겨 gives a row of names, and not one name to all."""
    says_more = any(map(clause.peek, ("theme", "goal", "source")))
    return before.head == "rename" and clause.head == "renumber" and not says_more


def _only_saves(clause: Phrase, before: Phrase) -> bool:
    """바꿔서 저장해 changes the file, where 바꿔 alone first shows the result."""
    is_bare = not any(map(clause.peek, ("theme", "goal", "place", "source")))
    is_edit = before.head in ("replace", "unique", "delete-lines", "delete-text")
    return is_edit and clause.head == "save" and not clause.value and is_bare


def _only_names(clause: Phrase, before: Phrase) -> bool:
    """복사해서 이름을 X로 바꿔 is one copy, and 폴더를 만들고 이름은 X로 해 one folder."""
    aspect, made = clause.peek("aspect"), before.peek("theme")
    if clause.head != "rename" or clause.peek("theme") or not clause.peek("goal"):
        return False
    if aspect and (aspect.head != "label" or aspect.slots):
        return False
    if before.head == "make" and made:
        return not (before.peek("goal") or made.holds("name", "guess", "quote", "kind"))
    return before.head in ("copy", "pack") and not _says_where(before)


def _only_says_where(clause: Phrase, before: Phrase) -> bool:
    """복사해서 보관 폴더에 넣어 줘 is one copy, and 압축해서 a.zip을 만들어 줘 one archive."""
    lacks_goal = before.head in (*_TRANSFERS, "pack", "unpack") or before.value == "merge"
    lacks_goal &= not _says_where(before)
    if clause.head == "make":
        theme = clause.peek("theme")
        return (
            lacks_goal
            and before.head not in ("unpack", "move")
            and not (theme and theme.sort == "folder")
        )
    if before.head == "write" and clause.head == "save" and not clause.peek("theme"):
        return not clause.peek("goal")
    if before.head in ("affix", "replace") and clause.head == "rename":
        return not any(map(clause.peek, ("theme", "aspect", "goal")))
    if before.head == clause.head == "pack":
        # 묶어서 a.zip으로 압축해
        return not clause.peek("theme") and (lacks_goal or not _says_where(clause))
    is_placing = clause.head in ("move", "save", "copy") and not clause.peek("theme")
    # 보관에 복사해서 넣어 줘 says nothing more in its second verb.
    adds_nothing = before.head in (*_TRANSFERS, "pack") and not _says_where(clause)
    return is_placing and (lacks_goal or (adds_nothing and clause.head != "copy"))


def _lend(lender: Phrase, borrower: Phrase, role: str) -> None:
    if borrower.peek(role) is None and (filler := lender.take(role)) is not None:
        borrower.put(role, filler)
