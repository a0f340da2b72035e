"""The whole request that an utterance makes: by itself, as an answer, or as a fragment."""

from dataclasses import replace

from dinx.declines import NoVerb, Senseless
from dinx.files.errors import MissingFolder
from dinx.meaning.amending import ADVERB_ROLES, amended, role_of
from dinx.meaning.answers import answer_in_a_verb, chosen, position_in, replied
from dinx.meaning.context import Asked, Context, TwoReadings
from dinx.meaning.controlling import left_out, require_no_control
from dinx.meaning.date_parts import require_whole_dates
from dinx.meaning.glance import with_saving
from dinx.meaning.mood import require_no_retraction, require_request
from dinx.meaning.passing_over import require_reasons_to_spare
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import POLITENESS, Phrase, Said
from dinx.meaning.readers import reads_only
from dinx.meaning.respelling import respelled
from dinx.meaning.text.draft import ITEMS
from dinx.questions import Confirm, FoldersMeet, WhichOne
from skope.engine import Reading
from skope.meaning.frames import FRAGMENTS, Frame

_UNASKED_FRAGMENT_DOUBT = 1.0
_FORBIDDING = ("negated", "barred")


def is_clause(phrase: Phrase) -> bool:
    return phrase.sort in ("act", "prop", "query", "done") or phrase.head == "ask"


def completed(reading: Reading, context: Context) -> tuple[Asked, float]:
    """The whole request that an utterance makes in its context, with the doubt of taking it so."""
    require_no_retraction(reading)
    require_whole_dates(reading)
    require_reasons_to_spare(reading)
    phrase, waiting = Phrase.of(reading), context.last if context.open else None
    if context.last and context.offers_plan and not waiting and _accepts(phrase):
        accepted = context.last.reworded(with_saving(context.last.said))
        return replace(accepted, earlier=context.last.said.text), 0.0
    require_no_control(phrase, context)
    if fewer := left_out(phrase, context):
        return fewer, 0.0
    picks_the_only = (
        isinstance(context.question, Confirm | MissingFolder | FoldersMeet)
        and position_in(phrase) == 1
    )
    if phrase.head in ("yes", "no") or picks_the_only:
        return replied(phrase, waiting, context), 0.0
    if phrase.head == "again":
        require_request(phrase, reads_only=False)
        phrase = phrase.need("part")
    if waiting and (renamed := respelled(phrase, waiting, context)):
        return renamed, 0.0
    phrase = _as_one_chain(phrase)
    if context.last and phrase.value == "please" and (more := phrase.peek("theme")):
        # 10월 것도 부탁합니다
        phrase = more if more.peek("also") else phrase
    if is_clause(phrase):
        phrase = _with_a_last_prohibition(phrase)
        return answer_in_a_verb(phrase, waiting, context) or _as_before(phrase, context), 0.0
    pieces = phrase.take_all("part") if phrase.head == FRAGMENTS else [phrase]
    first, last = pieces[0], pieces[-1]
    rules_out_another = (
        _is_only_a_not_this(last) and len(last.slots) == 1 and last.head != first.head
    )
    if len(pieces) == 2 and is_clause(first) and rules_out_another:
        return Asked(first.frozen()), 0.0
    if (question := _as_a_question(pieces)) and not waiting:
        return Asked(question.frozen()), _UNASKED_FRAGMENT_DOUBT
    if len(pieces) == 2 and pieces[0].head == "ask" and _is_a_bare_look(pieces[1]):
        # 계약서 어디 있어? 찾아 줘.
        require_request(pieces[1], reads_only=True)
        return Asked(pieces[0].frozen()), 0.0
    if verbs := [piece for piece in pieces if is_clause(piece)]:
        return _with_afterthoughts(verbs[0], pieces), 0.0
    if waiting and isinstance(context.question, TwoReadings):
        if (position := position_in(phrase)) not in (1, 2):
            raise Senseless(phrase)
        return context.question.requests[position - 1], 0.0
    if waiting and isinstance(context.question, WhichOne) and len(pieces) == 1:
        return chosen(phrase, waiting, context.question), 0.0
    if waiting and context.question is None and phrase.head == "guess" and not phrase.case:
        # A stray word during a review is no correction.
        raise Senseless(phrase)
    if waiting:
        return amended(waiting, pieces, context.question), 0.0
    is_a_correction = phrase.peek("corrected") or (phrase.case == "to" and phrase.peek("withdrawn"))
    if context.last and is_a_correction and context.discourse.made:
        return _corrected(context.last.said.phrase(), phrase), 0.0
    if context.last and _narrows_the_listing(phrase, context):
        theme = Phrase.implied("entry", "file", name=phrase, among=Phrase.implied("pronoun"))
        return Asked(_with_verb("show", "", phrase, [("theme", theme)])), 0.0
    if context.last and _is_another_name(reading, phrase, context.last.said.phrase()):
        return amended(Asked(context.last.said, earlier=context.last.said.text), pieces, None), 0.0
    if context.last and _continues(context.last.said.phrase(), pieces):
        return amended(Asked(context.last.said, earlier=context.last.said.text), pieces, None), 0.0
    if phrase.case == "to" and _is_plainly_a_folder(phrase):
        return Asked(_with_verb("go", "", phrase, [("goal", phrase)])), _UNASKED_FRAGMENT_DOUBT
    if len(pieces) == 2 and pieces[1].value == "in-order":
        # 큰 거 세 개만 순서대로: a ranking is shown in order anyway.
        pieces = pieces[:1]
    if [piece.sort for piece in pieces[1:]] in (["order"], ["order", "count"]):
        slots = list(zip(("theme", "order", "limit"), pieces, strict=False))
        return Asked(_with_verb("show", "", phrase, slots)), _UNASKED_FRAGMENT_DOUBT
    if len(pieces) == 2 and pieces[1].case == "to" and {p.sort for p in pieces} <= set(ITEMS):
        # 사진은 보관 폴더로
        slots = list(zip(("theme", "goal"), pieces, strict=True))
        if pieces[0].case in ("", "obj", "topic", "focus") and not phrase.holds("guess"):
            if pieces[1].head == "kind" and pieces[1].value in ("zip", "tar.gz,tgz"):
                return Asked(_with_verb("pack", "", phrase, slots)), _UNASKED_FRAGMENT_DOUBT
            guessed = "unsaid" * (pieces[1].head != "folder")
            return Asked(_with_verb("move", guessed, phrase, slots)), _UNASKED_FRAGMENT_DOUBT
    if [piece.sort for piece in pieces] == ["order", "count"]:
        slots = list(zip(("order", "limit"), pieces, strict=True))
        return Asked(_with_verb("show", "", phrase, slots)), _UNASKED_FRAGMENT_DOUBT
    *sources, theme = pieces
    is_placed = len(sources) < 2 and all(source.case in ("from", "at") for source in sources)
    # 나만 힘든 거 parses as lines that hold some text, but names no file to find them in.
    is_idle = theme.sort in ("line", "edge") and not phrase.holds("name", "quote", "file", "kind")
    is_idle &= theme.sort == "edge" or theme.holds("guess")
    if is_idle or not (is_placed and theme.case in ("", "focus", "topic") and _stands_alone(theme)):
        has_guess = any(frame.head == "guess" for frame in phrase.frame.walk())
        raise Senseless(phrase) if has_guess else NoVerb()
    # 가장 큰 파일은? is a question, and 파일 목록 a request.
    slots = [("theme", theme), *(("source", source) for source in sources)]
    request = _with_verb("show", "tell" * (theme.case == "topic"), phrase, slots)
    return Asked(request), _UNASKED_FRAGMENT_DOUBT


def _as_one_chain(phrase: Phrase) -> Phrase:
    """One request in two sentences with no full stop: 복사해 줘 원본은 지우지 말고."""
    pieces = [piece for _, piece in phrase.slots] if phrase.head == FRAGMENTS else []
    if [piece.sort for piece in pieces] != ["act", "act"] or pieces[1].peek("after"):
        return phrase
    first, second = pieces
    is_one_request = (second.peek("negated") and second.peek("theme")) or first.peek("allowed")
    if not is_one_request or "cannot" in (first.head, second.head):
        return phrase
    second.slots.append(("after", first))
    return second


def _accepts(answer: Phrase) -> bool:
    """네, 1번 or 저장해 줘."""
    if answer.head == "save" and all(role in POLITENESS for role, _ in answer.slots):
        require_request(answer.copy(), reads_only=False)
        return True
    return answer.head == "yes" or position_in(answer) == 1


def _with_a_last_prohibition(last: Phrase) -> Phrase:
    """다 지워. 메모는 지우지 마, or 건드리면 안 돼, is 메모 빼고 다 지워."""
    request, theme = last.peek("after"), last.peek("theme")
    if request and request.head != last.head and _is_only_a_not_this(last):
        # 복사해 줘, 옮기지는 말고. The phrases before the first verb are its own.
        early = [slot for slot in last.slots if slot[1].frame.span < request.frame.span]
        if len(early) + 2 == len(last.slots):
            request.slots += early
            return request
    is_bare = all(role in (*POLITENESS, "after", "theme", *_FORBIDDING) for role, _ in last.slots)
    if not (request and theme and is_bare and any(map(last.peek, _FORBIDDING))):
        return last
    if any(map(request.peek, _FORBIDDING)) or last.peek("queried"):
        return last
    if request.head in ("copy", "pack") and last.head in ("delete", "move"):
        # Neither would do what is forbidden.
        return request
    if last.head not in (request.head, "meddle"):
        return last
    if theme.head != "the-rest":
        request.slots.append(("scope", Phrase.implied("except", of=theme)))
    return request


def _is_only_a_not_this(verb: Phrase) -> bool:
    """풀지는 말고 rules a deed out, and asks for none."""
    negation = verb.peek("negated")
    return negation is not None and negation.head == "instead"


def _is_a_bare_look(verb: Phrase) -> bool:
    return verb.head == "show" and all(role in POLITENESS for role, _ in verb.slots)


def _as_a_question(pieces: list[Phrase]) -> Phrase | None:
    """계약서 몇 개 and app.log 502 몇 건 leave out their 이야."""
    *subjects, last = pieces
    if (limit := last.peek("limit")) and limit.holds("how-many") and not subjects:
        question = Phrase.implied("ask=be", asked=limit, theme=last.copy())
        question.slots[-1][1].drop("limit")
        return question
    is_asked = last.head in ("who", "how-much", "when") or last.holds("how-many")
    if not (subjects and last.sort in ("count", "question") and is_asked):
        return None
    question = Phrase.implied("ask=look-up", asked=last)
    question.slots += [("place" if p.case in ("at", "from") else "term", p) for p in subjects]
    return None if any(map(is_clause, subjects)) else question


def _with_verb(head: str, value: str, said: Phrase, slots: list[tuple[str, Phrase]]) -> Said:
    return Phrase(Frame(head, value, "act"), said.text, slots).frozen()


def _is_plainly_a_folder(phrase: Phrase) -> bool:
    """사진 폴더로 and 상위로 need no verb, but 여행으로 might be said of anything."""
    is_named = phrase.head == "home" or (phrase.head in ("folder", "parent") and phrase.slots)
    return bool(is_named) and not phrase.peek("corrected")


def _corrected(last: Phrase, goal: Phrase) -> Asked:
    """아니, 보관으로 after a change was made: what it made goes there, or takes that name."""
    if last.peek("after") or last.head not in ("move", "copy", "rename", "make"):
        raise NoVerb()
    head = "move" if last.head in ("move", "copy") or goal.case == "at" else "rename"
    slots = [("theme", Phrase.implied("copy-of", "file")), ("goal", goal)]
    return Asked(_with_verb(head, "", goal, slots), earlier=last.text)


def _as_before(verb: Phrase, context: Context) -> Asked:
    """참고문헌도 옮겨: the same verb, about something else too, goes where the last one went."""
    last, theme = context.last.said.phrase() if context.last else None, verb.peek("theme")
    places = ("goal", "place")
    if (
        last
        and last.head == verb.head
        and theme
        and theme.peek("also")
        and not any(map(verb.peek, places))
    ):
        verb.slots += [(role, filler.copy()) for role, filler in last.slots if role in places]
    return Asked(verb.frozen())


def _with_afterthoughts(verb: Phrase, pieces: list[Phrase]) -> Asked:
    """복사해 줘, 메모를 보관 폴더로: phrases after the verb fill the roles that it left open."""
    if verb is not pieces[0]:
        raise Senseless(pieces[0])
    if verb.head == "cannot" and not verb.peek("mood"):
        # 많이 접속한 IP is no 접속 with 한 IP as an afterthought.
        raise Senseless(verb)
    is_name = False
    for piece in pieces[1:]:
        if piece.head == "label" and not piece.slots:
            # 폴더 만들어 줘, 이름은 논문
            is_name = True
            continue
        theme = verb.peek("theme")
        if theme and piece.head == "entry" and all(role == "which" for role, _ in piece.slots):
            # 엑셀 파일 찾아 줘, 문서 안에 있는 거
            theme.slots += piece.slots
            continue
        is_unnamed = theme is not None and verb.head == "make" and not theme.holds(*SPELLED_HEADS)
        if (
            theme
            and is_unnamed
            and piece.head in ("and", "name", "quote")
            and not (piece.case or is_name)
        ):
            # 폴더 세 개 만들어 줘, 봄, 여름, 가을
            theme.put("name", piece)
            continue
        role = "goal" if is_name else role_of(piece, verb, None)
        is_stray = piece.head == "guess" and (not (piece.case or is_name) or " " in piece.word)
        if is_clause(piece) or (verb.peek(role) and role not in ("manner", "scope")) or is_stray:
            raise Senseless(piece)
        verb.slots.append((role, piece))
    return Asked(verb.frozen())


def _stands_alone(phrase: Phrase) -> bool:
    """파일 목록 and 현재 위치 ask to be shown. A lone name or pronoun asks nothing."""
    if (
        phrase.head == "picked"
        or phrase.peek("among")
        or (phrase.head == "kind" and phrase.peek("which"))
    ):
        return True
    if phrase.sort in ("file", "folder"):
        is_a_noun = phrase.head in ("file", "folder", "link") or bool(phrase.peek("which"))
        return is_a_noun and phrase.value not in ("unknown", "papers")
    if phrase.head in ("listing", "location", "tree"):
        return True
    return phrase.sort in ("system", "process", "statistic") or (
        phrase.sort not in ("name", "place", "") and bool(phrase.slots)
    )


def _narrows_the_listing(phrase: Phrase, context: Context) -> bool:
    """견적서만, after a listing."""
    shown = context.discourse.just_shown
    is_a_name = phrase.head == "name" and phrase.case == "focus" and not phrase.slots
    return is_a_name and bool(shown and shown.is_listing)


def _is_another_name(reading: Reading, phrase: Phrase, last: Phrase) -> bool:
    """아니 10월, after a request that changed nothing."""
    takes_back = any(morph.morpheme.sense in ("no", "repair") for morph in reading.skipped)
    is_files = phrase.sort in ITEMS and not phrase.holds("guess")
    return takes_back and is_files and not last.peek("after") and reads_only(last)


def _continues(last: Phrase, pieces: list[Phrase]) -> bool:
    """가계부도 repeats any request. Other fragments repeat only one that changed nothing."""
    if any(piece.sort == "line" and piece.holds("guess") for piece in pieces):
        # Any words at all could be taken for something to look for.
        return False
    if any(piece.peek("also") for piece in pieces):
        return True
    if [piece.case for piece in pieces] in (["topic", "to"], ["topic", "at"]):
        # 일기는 보관으로
        return last.head in ("copy", "move") and not last.peek("after")
    if last.peek("after") or not reads_only(last) or pieces[-1].sort == "statistic":
        return False
    return all(
        piece.case in ("topic", "to", "from")
        or piece.sort in ("order", "count", "line", "edge")
        or piece.head in ADVERB_ROLES
        or (piece.head == "kind" and not piece.slots)
        for piece in pieces
    )
