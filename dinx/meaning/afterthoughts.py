"""What is said after a request's verb, in a phrase or in a sentence of its own."""

from dinx.declines import Senseless
from dinx.meaning.amending import role_of
from dinx.meaning.folding import leaves_alone
from dinx.meaning.mood import require_request
from dinx.meaning.patterns import SPELLED_HEADS
from dinx.meaning.phrase import POLITENESS, Phrase
from skope.meaning.frames import FRAGMENTS

_FORBIDDING = ("negated", "barred")


def as_one_chain(phrase: Phrase) -> Phrase:
    """One request in two sentences with no full stop: 복사해 줘 원본은 지우지 말고."""
    pieces = [piece for _, piece in phrase.slots] if phrase.head == FRAGMENTS else []
    if [piece.sort for piece in pieces] != ["act", "act"] or pieces[1].peek("after"):
        return phrase
    first, second = pieces
    spares = second.head == "keep" or (second.peek("negated") and second.peek("theme"))
    is_one_request = spares or first.peek("allowed")
    if not is_one_request or "cannot" in (first.head, second.head):
        return phrase
    second.slots.append(("after", first))
    return second


def with_a_last_prohibition(last: Phrase) -> Phrase:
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
    is_harmless = request.head in ("copy", "pack") and last.head in ("delete", "move")
    if is_harmless or (request.value == "divide" and last.head == "delete"):
        # Neither would do what is forbidden.
        return request
    if last.head not in (request.head, "meddle"):
        return last
    if theme.head != "the-rest":
        request.slots.append(("scope", Phrase.implied("except", of=theme)))
    return request


def of_pieces_with_a_verb(pieces: list[Phrase]) -> Phrase:
    first, last = pieces[0], pieces[-1]
    rules_out_another = (
        _is_only_a_not_this(last) and len(last.slots) == 1 and last.head != first.head
    )
    if len(pieces) == 2 and first.is_clause and rules_out_another:
        return first
    if len(pieces) == 2 and first.head == "ask" and _is_a_bare_look(last):
        # 계약서 어디 있어? 찾아 줘.
        require_request(last, reads_only=True)
        return first
    return _with_afterthoughts(next(piece for piece in pieces if piece.is_clause), pieces)


def _is_only_a_not_this(verb: Phrase) -> bool:
    """풀지는 말고 rules a deed out, and asks for none."""
    negation = verb.peek("negated")
    return negation is not None and negation.head == "instead"


def _is_a_bare_look(verb: Phrase) -> bool:
    return verb.head == "show" and all(role in POLITENESS for role, _ in verb.slots)


def _with_afterthoughts(verb: Phrase, pieces: list[Phrase]) -> Phrase:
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
        if piece.head == "except" and leaves_alone(verb, piece.peek("of") or piece):
            continue
        role = "goal" if is_name else role_of(piece, verb, None)
        is_stray = piece.head == "guess" and (not (piece.case or is_name) or " " in piece.word)
        if piece.is_clause or (verb.peek(role) and role not in ("manner", "scope")) or is_stray:
            raise Senseless(piece)
        is_called = is_name and verb.head in ("copy", "pack")
        verb.slots.append((role, Phrase.implied("called", name=piece) if is_called else piece))
    return verb
