"""Folds a clause that only qualifies its neighbour into it: 복사해서 보관에 넣어 is one copy."""

from collections.abc import Callable
from dataclasses import replace

from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.groupings import is_grouped
from dinx.meaning.phrase import Phrase
from dinx.names.everyday import is_only_a_place

TRANSFERS = ("copy", "move")
_Rule = tuple[Callable[[Phrase, Phrase], bool], Callable[[Phrase, Phrase], None]]


def folded(chain: list[Phrase]) -> list[Phrase]:
    clauses: list[Phrase] = []
    for clause in chain:
        if clause.value == "overwrite" and len(chain) > 1 and not _says_more(clause):
            continue
        for applies, absorb in _PREPARING:
            if clauses and applies(clauses[-1], clause):
                absorb(clauses.pop(), clause)
        if clauses and _only_holds_the_result(clause, clauses[-1]):
            clause.frame = replace(clause.frame, head="save")
            clause.put("goal", clause.need("theme"))
        for applies, absorb in _FINISHING if clauses else ():
            if applies(clauses[-1], clause):
                absorb(clauses[-1], clause)
                break
        else:
            _fit_in(clause, clauses[-1] if clauses else None)
            clauses.append(clause)
    return clauses


def _fit_in(clause: Phrase, before: Phrase | None) -> None:
    is_filling = before is not None and before.head == "make" and clause.head in TRANSFERS
    if (is_filling or clause.head == "pack") and " " in _theme_word(clause):
        _take_as_plural(clause)
    if before and before.head == "copy":
        is_named = (goal := before.peek("goal")) is not None and goal.head == "called"
        if clause.head in ("rename", "permit") or (is_named and clause.head == "move"):
            _turn_to_the_copy(clause)


def _says_more(clause: Phrase) -> bool:
    return any(map(clause.peek, ("theme", "goal", "place", "text")))


def _take_as_plural(clause: Phrase) -> None:
    """Nobody gathers, packs or makes a folder for just one of the 구청 공문."""
    theme = clause.peek("theme")
    if theme is None or theme.sort not in ("name", "file") or theme.holds("most", "version"):
        return
    if not (clause.peek("limit") or theme.peek("limit") or theme.peek("plural")):
        theme.slots.append(("plural", Phrase.implied("plural")))


def lend_files(withdrawn: Phrase, clause: Phrase) -> None:
    """A verb that was taken back leaves its files to the next, and a transfer also its goal."""
    for role in ("source", "scope", "among", "limit") * (clause.peek("theme") is None):
        lend(withdrawn, clause, role)
    lend(withdrawn, clause, "theme")
    if {withdrawn.head, clause.head} <= set(TRANSFERS) and not says_where(clause):
        lend(withdrawn, clause, "goal")
        lend(withdrawn, clause, "place")


def lend(lender: Phrase, borrower: Phrase, role: str) -> None:
    if borrower.peek(role) is None and (filler := lender.take(role)) is not None:
        borrower.put(role, filler)


def _turn_to_the_copy(clause: Phrase) -> None:
    """복사하고 (그거) 권한을 바꿔 is about the copy, where 복사하고 지워 is about the original."""
    holders = [clause, *filter(None, map(clause.peek, ("aspect", "mode")))]
    said = [f for holder in holders for role, f in holder.slots if role in ("theme", "of")]
    if not said:
        clause.put("theme", Phrase.implied("copy-of", "file"))
    elif said[0].head == "pronoun" or (said[0].head in ("file", "folder") and not said[0].slots):
        said[0].frame = replace(said[0].frame, head="copy-of")


def leaves_alone(clause: Phrase, files: Phrase) -> bool:
    """…하고 나머지는 그대로 둬 asks for nothing more."""
    return files.head == "the-rest" or (
        files.head == "original" and clause.head in ("copy", "pack")
    )


def spare(files: Phrase, clause: Phrase) -> None:
    """…하고 메모는 남겨 둬 and 메모는 지우지 말고 나머지는 지워 both say 메모 빼고."""
    clause.slots.append(("scope", Phrase.implied("except", of=files)))


def _theme_word(clause: Phrase) -> str:
    return theme.word if (theme := clause.peek("theme")) else ""


def says_where(clause: Phrase) -> bool:
    return bool(clause.peek("goal") or clause.peek("place"))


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
        lend(before, clause, role)
    for role in ("manner", "scope"):
        clause.slots += [(role, filler) for filler in before.take_all(role)]


def _only_says_to_search(before: Phrase, clause: Phrase) -> bool:
    """하위 폴더까지 뒤져서 bak 파일 지워 lists nothing."""
    is_aimless = before.value == "find" and not (before.peek("theme") or before.peek("part"))
    return is_aimless and clause.peek("theme") is not None


def _take_the_search(searching: Phrase, clause: Phrase) -> None:
    lend(searching, clause, "source")
    clause.slots += [(role, f) for role in ("scope", "manner") for f in searching.take_all(role)]


def _only_gathers(before: Phrase, clause: Phrase) -> bool:
    """과제만 모아서 압축해 줘 moves nothing."""
    is_aimless = before.head == "move" and before.value == "gather" and not says_where(before)
    return is_aimless and clause.head in ("pack", "delete", "copy", "move", "show")


def _take_the_gathered(gathering: Phrase, clause: Phrase) -> None:
    _take_as_plural(gathering)
    lend_files(gathering, clause)
    clause.slots += [("manner", manner) for manner in gathering.take_all("manner")]


def _only_makes_room(before: Phrase, clause: Phrase) -> bool:
    """사진은 여행 폴더 만들어서 (거기) 넣어 is one move, to a new folder."""
    folder, goal = before.peek("theme"), clause.peek("goal") or clause.peek("place")
    if before.head != "make" or clause.head not in TRANSFERS or folder is None:
        return False
    name = folder.peek("name") or before.peek("goal")
    theme = clause.peek("theme")
    is_named = folder.holds("called") if name is None else name.head not in ("and", "or")
    is_said_first = theme is None or theme.frame.span < before.frame.span or theme.head == "pronoun"
    says_no_other = goal is None or (goal.head == "there" and not goal.slots)
    return folder.head == "folder" and is_named and is_said_first and says_no_other


def _aim_at_the_new_folder(making: Phrase, clause: Phrase) -> None:
    folder = making.need("theme")
    if name := making.take("goal"):
        folder.put("name", name)
    if one := making.take("limit") or folder.take("limit"):
        clause.put("copies", one)
    if within := making.take("place"):
        folder.put("in", within)
    making.manner("anew")
    clause.slots += [("manner", manner) for manner in making.take_all("manner")]
    if not any(role == "which" and filler.head == "new" for role, filler in folder.slots):
        folder.slots.append(("which", Phrase.implied("new")))
    if says_where(clause):
        clause.take("goal") or clause.take("place")
    clause.put("goal", folder)
    _take_as_plural(clause)


def _only_starts_the_names(before: Phrase, clause: Phrase) -> bool:
    """이름을 제주로 하고 번호 매겨 gives a row of names, and not one name to all."""
    says_more = any(map(clause.peek, ("theme", "goal", "source")))
    return before.head == "rename" and clause.head == "renumber" and not says_more


def _take_the_names(naming: Phrase, clause: Phrase) -> None:
    for role in ("theme", "aspect", "goal", "source"):
        lend(naming, clause, role)


def _only_holds_the_result(clause: Phrase, before: Phrase) -> bool:
    """이름만 뽑아서 명단.csv 만들어 makes no empty file."""
    made = clause.peek("theme")
    is_a_file = made is not None and bool(suffix_of((made.peek("name") or made).word))
    gives_text = before.head in ("show", "sort", "compute", "search")
    return clause.head == "make" and is_a_file and gives_text and not clause.peek("goal")


def _only_asks_for_the_sum(before: Phrase, clause: Phrase) -> bool:
    """인원 다 더하면 몇 명이야."""
    return (before.head, clause.head) == ("compute", "ask") and not _says_more(clause)


def _drop_the_question(_: Phrase, question: Phrase) -> None:
    question.need("asked").whole()


def _only_keeps(_: Phrase, clause: Phrase) -> bool:
    return clause.head == "keep"


def _keep(before: Phrase, keeping: Phrase) -> None:
    if not leaves_alone(before, kept := keeping.need("theme")):
        spare(kept, before)


def _says_it_again(before: Phrase, clause: Phrase) -> bool:
    """하나만 남기고 지워 is one deed, and so is 취소하고 원래대로 돌려놔."""
    is_undone_twice = before.head == clause.head == "undo" and not _says_more(clause)
    return is_undone_twice or (before.head, clause.head) == ("thin-out", "delete")


def _take_its_files(before: Phrase, clause: Phrase) -> None:
    lend_files(clause, before)
    if clause.head == "undo":
        clause.manner("restore")
        lend(clause, before, "when")


def _only_saves(before: Phrase, clause: Phrase) -> bool:
    """바꿔서 저장해 changes the file, where 바꿔 alone first shows the result."""
    is_bare = not any(map(clause.peek, ("theme", "goal", "place", "source")))
    is_edit = before.head in ("replace", "unique", "delete-lines", "delete-text")
    return is_edit and clause.head == "save" and not clause.value and is_bare


def _mark_as_saved(before: Phrase, _: Phrase) -> None:
    before.put("saved", Phrase.implied("save"))


def _only_names(before: Phrase, clause: Phrase) -> bool:
    """복사해서 이름을 X로 바꿔 is one copy, and 폴더를 만들고 이름은 X로 해 one folder."""
    aspect, made = clause.peek("aspect"), before.peek("theme")
    if clause.head != "rename" or clause.peek("theme") or not clause.peek("goal"):
        return False
    if aspect and (aspect.head != "label" or aspect.slots):
        return False
    if before.head == "make" and made:
        return not (before.peek("goal") or made.holds("name", "guess", "quote", "kind"))
    return before.head in ("copy", "pack") and not says_where(before)


def _take_the_name(before: Phrase, clause: Phrase) -> None:
    clause.take("aspect")
    name = clause.need("goal")
    is_called = before.head == "make" or name.sort == "called"
    before.put("goal", name if is_called else Phrase.implied("called", name=name))


def _only_says_where(before: Phrase, clause: Phrase) -> bool:
    """복사해서 보관 폴더에 넣어 줘 is one copy, and 압축해서 a.zip을 만들어 줘 one archive."""
    lacks_goal = before.head in (*TRANSFERS, "pack", "unpack", "undo") or before.value == "merge"
    lacks_goal &= not says_where(before)
    if clause.head == "make":
        theme = clause.peek("theme")
        return (
            lacks_goal
            and before.head not in ("unpack", "move", "undo")
            and not (theme and theme.sort == "folder")
        )
    if before.head == "write" and clause.head == "save" and not clause.peek("theme"):
        return not clause.peek("goal")
    if before.head in ("affix", "replace") and clause.head == "rename":
        return not any(map(clause.peek, ("theme", "aspect", "goal")))
    if before.head == clause.head == "pack":
        # 묶어서 a.zip으로 압축해
        return not clause.peek("theme") and (lacks_goal or not says_where(clause))
    is_placing = clause.head in ("move", "save", "copy") and not clause.peek("theme")
    # 보관에 복사해서 넣어 줘 says nothing more in its second verb.
    adds_nothing = before.head in (*TRANSFERS, "pack") and not says_where(clause)
    return is_placing and (lacks_goal or (adds_nothing and clause.head != "copy"))


def _take_the_place(before: Phrase, clause: Phrase) -> None:
    goal = clause.peek("goal")
    if clause.value == "terse" and goal and goal.sort == "name" and not is_only_a_place(goal.word):
        # The 병원 of 압축해 병원 보낼 거 is no name for the archive.
        raise Senseless(goal)
    if clause.head == "make" and (one := clause.take("limit")):
        before.put("copies", one)
    if clause.head == "make" and (called := clause.take("goal")):
        before.put("goal", Phrase.implied("called", name=called))
    if clause.head == "make" and (made := clause.take("theme")):
        before.put("goal", made)
    lend(clause, before, "goal")
    lend(clause, before, "place")
    before.slots += [("manner", manner) for manner in clause.take_all("manner")]


# Each pair is a test of two neighbours, and what is then done to them. Both lists go in order.
_PREPARING: tuple[_Rule, ...] = (
    (_only_says_how_to_group, _join_groupings),
    (_only_says_to_search, _take_the_search),
    (_only_gathers, _take_the_gathered),
    (_only_makes_room, _aim_at_the_new_folder),
    (_only_starts_the_names, _take_the_names),
)
"""The earlier clause is folded into the later."""
_FINISHING: tuple[_Rule, ...] = (
    (_only_asks_for_the_sum, _drop_the_question),
    (_only_keeps, _keep),
    (_says_it_again, _take_its_files),
    (_only_saves, _mark_as_saved),
    (_only_names, _take_the_name),
    (_only_says_where, _take_the_place),
)
"""The later clause is folded into the earlier."""
