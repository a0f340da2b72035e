"""Cuts an utterance into the clauses that each do something."""

from dataclasses import replace
from typing import NamedTuple

from dinx.declines import NoRequest, Senseless
from dinx.filenames import suffix_of
from dinx.meaning.folding import TRANSFERS, folded, lend, lend_files, says_where, spare
from dinx.meaning.groupings import is_grouped
from dinx.meaning.mood import require_request
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads_only

_JUMPED_CLAUSE_DOUBT = 0.4
_WORDS_BETWEEN_DOUBT = 2.0
_MAKING_IT_A_WISH = ("favour", "hoped", "needed", "intended", "allowed", "barred", "negated")


class Clauses(NamedTuple):
    phrases: list[Phrase]
    doubt: float
    overwrites: bool


def clauses_of(request: Phrase) -> Clauses:
    """The clauses in order, with those that only qualify a neighbour folded into it."""
    _delete_the_others(request)
    chain, doubt = _chain(request)
    overwrites = any(clause.value == "overwrite" for clause in chain)
    if any(map(_has_words_between, chain, chain[1:])):
        doubt += _WORDS_BETWEEN_DOUBT
        request.caution("far-fetched")
    return Clauses(folded(chain) or [request], doubt, overwrites)


def _delete_the_others(request: Phrase) -> None:
    """최종만 남겨, with no other verb, asks for the others to go. DINX asks first."""
    kept = request.peek("theme")
    if request.head == "keep" and kept and kept.case == "focus" and not request.peek("after"):
        request.frame = replace(request.frame, head="delete")
        spare(request.need("theme"), request)
        request.caution("all-assumed")


def _has_words_between(earlier: Phrase, clause: Phrase) -> bool:
    """Whether an object with no particle runs into the goal, though the files were said already.

    The 문서 of 이름 바꾸고 문서 회사 폴더로 옮겨 is a place, and the 식단 of 나머지는 식단 모음
    폴더 만들어서 옮겨 is part of the new name.
    """
    theme, goal = clause.peek("theme"), clause.peek("goal") or clause.peek("place")
    if theme is None or theme.sort != "name" or clause.head not in TRANSFERS:
        return False
    if earlier.head == "make":
        goal, group = earlier.peek("theme"), clause.peek("among") or theme.peek("among")
        are_said = group is not None and group.head == "the-rest"
    else:
        are_said = earlier.head in ("rename", "pack", "unpack") and not suffix_of(theme.word)
    return are_said and goal is not None and theme.runs_into(goal)


def _chain(request: Phrase) -> tuple[list[Phrase], float]:
    if (withdrawn := request.peek("withdrawn")) is not None:
        lend_files(withdrawn, request)
    chain, doubt = [request], 0.0
    while (earlier := _earlier(chain[0])) is not None:
        # A phrase belongs to the nearest verb after it, unless that makes no sense.
        jumped = any(filler.frame.span < earlier.frame.span for _, filler in chain[0].slots)
        doubt += _JUMPED_CLAUSE_DOUBT * jumped
        if _has_jumped_too_far(chain[0], earlier):
            raise Senseless(earlier)
        if earlier.head == "make" and not earlier.slots:
            # What is made has been hung on the later verb.
            raise Senseless(earlier)
        if earlier.value == "divide" and chain[0].head == "pack" and not is_grouped(earlier):
            # 묶어서 압축해 sorts nothing into folders.
            raise Senseless(earlier)
        if chain[0].value == "either" and earlier.head in ("rename", "affix", "pack"):
            # 이름 바꾸고 바탕화면으로 이동 moves the file, and not the person.
            raise Senseless(chain[0])
        if earlier.peek("favour") and _is_a_statement(request):
            # 지워 줘, 다 봤어: a statement after a request is an aside, which another parse skips.
            raise Senseless(request)
        if chain[0].value == "ordered" and not any(map(chain[0].peek, ("goal", "manner"))):
            # The 했어 of 지워 했어 renames nothing.
            raise Senseless(chain[0])
        if earlier.head == "gap":
            _share_verb(chain[0], earlier)
        if earlier.peek("allowed") and earlier.head == chain[0].head:
            # 메모는 지워도 돼요. 지워 주세요.
            lend_files(earlier, chain[0])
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
            _spare_further_on(earlier, chain)
            _heed_prohibition(earlier, chain[0])
            chain[0].slots += [("after", clause) for clause in earlier.take_all("after")]
            earlier.whole()
        else:
            chain.insert(0, earlier)
    return chain, doubt


def _has_jumped_too_far(clause: Phrase, earlier: Phrase) -> bool:
    """Files that are said first are not those of the last verb if the first has others.

    Only a folder is made on the way: 사진은 여행 폴더 만들어서 넣어.
    """
    first = {role for role, filler in clause.slots if filler.frame.span < earlier.frame.span}
    if clause.head == "keep" and "theme" in first:
        # In 메모만 지워, 놔두고, 메모 is not what stays.
        return True
    has_others = earlier.head in ("move", "copy", "rename", "delete") and earlier.peek("theme")
    return "mode" in first or (
        "theme" in first and bool(has_others) and not earlier.peek("negated")
    )


def _is_a_statement(clause: Phrase) -> bool:
    """One that says what is to stay is a condition of the request."""
    is_told = (mood := clause.peek("mood")) is not None and mood.head == "state"
    is_told &= clause.head != "keep" and not any(map(clause.peek, _MAKING_IT_A_WISH))
    return clause.head != "ask" and (is_told or clause.peek("tense") is not None)


def _require_a_request_too(sentence: Phrase) -> None:
    """다 봤어요. 지워 줘: a statement before a request is an aside, which another parse skips."""
    try:
        require_request(sentence, reads_only(sentence))
    except NoRequest:
        raise Senseless(sentence) from None


def _spare_further_on(forbidden: Phrase, following: list[Phrase]) -> None:
    """메모는 지우지 말고 spares 메모 from every later 지우다, whatever clause stands between."""
    between, *further = following
    head = "move" if forbidden.value == "gather" else forbidden.head
    for clause in (clause for clause in further if clause.head == head != between.head):
        theme = forbidden.peek("theme")
        if theme is None or (between.value == "look" and not between.peek("theme")):
            # The 보고서 of 옮기지 말고 보고서 다 옮겨 is no 보다.
            raise Senseless(between)
        spare(theme.copy(), clause)


def _heed_prohibition(forbidden: Phrase, clause: Phrase) -> None:
    """메모는 지우지 말고 다 지워 spares 메모, and 메모는 지우지 말고 옮겨 moves it."""
    is_same_verb, theme = forbidden.head == clause.head, forbidden.peek("theme")
    says_which = clause.peek("theme") or clause.holds("all", "the-rest")
    if is_same_verb and theme is None and not says_where(forbidden):
        # Then the files before it were its own, and this parse would change just those.
        raise Senseless(forbidden)
    if (forbidden.head, forbidden.value, clause.head) == ("save", "gather", "move"):
        # 옮기지 말고 … 옮겨 has one verb twice, and another parse spares its files.
        raise Senseless(forbidden)
    is_spared = is_same_verb and (says_which or not says_where(forbidden))
    if theme and (is_spared or clause.holds("the-rest")):
        spare(forbidden.need("theme"), clause)
        # 사진 중에 메모는 지우지 말고 나머지만 지워 is about the other 사진.
        lend(forbidden, clause, "among")
        lend(forbidden, clause, "source")
    question = clause if clause.head == "ask" else clause.peek("theme")
    inside = question.peek("place") if question and question.head == "ask" else None
    if question and inside and inside.head == "there" and forbidden.peek("theme"):
        # 자료.zip 풀지 말고 안에 뭐 있는지 보여 줘
        question.swap("place", Phrase.implied("inside", "place", of=forbidden.need("theme")))
    lend_files(forbidden, clause)


def _share_verb(clause: Phrase, gap: Phrase) -> None:
    is_parallel = clause.peek("theme") and says_where(clause)
    if clause.head not in (*TRANSFERS, "rename", "pack") or not is_parallel:
        raise Senseless(gap)
    gap.frame = replace(gap.frame, head=clause.head, value=clause.value)


def _earlier(clause: Phrase) -> Phrase | None:
    """정렬한 결과를 저장해 is 정렬해서 저장해."""
    theme = clause.peek("theme")
    if theme and theme.head == "result" and not clause.peek("after") and theme.peek("after"):
        if (deed := clause.need("theme").need("after")).head == "cannot":
            # 캡처해 놓은 것 describes files, and asks for no capturing.
            raise Senseless(deed)
        return deed
    if ahead := clause.take("ahead"):
        # Only a folder is made between some files and their verb.
        if (between := clause.need("after")).head != "make":
            raise Senseless(between)
        between.put("after", ahead)
        return between
    return clause.take("after")
