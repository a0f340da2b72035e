"""The conversation so far, and how a fragment or an answer becomes a whole request in it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from dinx.choosing.amounts import count
from dinx.choosing.chooser import choose
from dinx.choosing.selection import Selection
from dinx.dialogue.interpret import reads_only
from dinx.dialogue.mood import Forbidden, require_request
from dinx.files.errors import Collision, MissingFolder
from dinx.phrase import Phrase, Senseless
from dinx.problems import NotUnderstood, Problem, Question
from dinx.questions import Missing, NotFound, WhichOne
from dinx.scene import Memory, Scene
from dinx.wording import tr
from skope.meaning.frames import FRAGMENTS, Frame

_ROLES_BY_CASE = {"to": "goal", "at": "goal", "from": "source", "quoted": "goal"}
_ROLES_BY_SORT = {"order": "order", "count": "limit", "line": "part", "edge": "part"}
_ADVERB_ROLES = {"manner": "manner", "all": "manner", "except": "scope", "including": "scope"}
_UNASKED_FRAGMENT_DOUBT = 1.0


@dataclass(frozen=True)
class Request:
    """A whole request, with what the person has since said about it."""

    phrase: Phrase
    answers: Mapping[str, Path] = field(default_factory=dict)
    granted: frozenset[str] = frozenset()
    spared: frozenset[str] = frozenset()
    earlier: str = ""
    """What was said of it before the latest utterance."""


class TwoReadings(Question):
    """An utterance may be either of two requests, which would change different things."""

    def __init__(self, requests: tuple[Request, Request], summaries: tuple[str, str]) -> None:
        both = f"1) {summaries[0]} 2) {summaries[1]}"
        super().__init__(tr(f"어느 쪽인가요? {both}", f"Which do you mean? {both}"))
        self.requests = requests


@dataclass(frozen=True)
class Context:
    cwd: Path
    memory: Memory = field(default_factory=Memory)
    last: Request | None = None
    open: bool = False
    """Whether the last request was left undone, so that a fragment corrects it."""
    question: Problem | None = None
    """What DINX asked about the last request."""

    def scene(self, request: Request | None = None) -> Scene:
        if request is None:
            return Scene(self.cwd, self.memory)
        return Scene(self.cwd, self.memory, request.answers, request.granted, request.spared)


def is_clause(phrase: Phrase) -> bool:
    return phrase.sort in ("act", "prop", "query", "done") or phrase.head == "ask"


def completed(phrase: Phrase, context: Context) -> tuple[Request, float]:
    """The whole request that an utterance makes in its context, with the doubt of taking it so."""
    waiting = context.last if context.open else None
    if phrase.head in ("yes", "no"):
        return _replied(phrase, waiting, context), 0.0
    if phrase.head == "again":
        require_request(phrase, reads_only=False)
        phrase = phrase.need("part")
    if is_clause(phrase):
        return _answer_in_a_verb(phrase, waiting, context) or _as_before(phrase, context), 0.0
    pieces = phrase.take_all("part") if phrase.head == FRAGMENTS else [phrase]
    if verbs := [piece for piece in pieces if is_clause(piece)]:
        return _with_afterthoughts(verbs[0], pieces), 0.0
    if waiting and isinstance(context.question, TwoReadings):
        if (position := _position(phrase)) not in (1, 2):
            raise Senseless(phrase)
        return context.question.requests[position - 1], 0.0
    if waiting and isinstance(context.question, WhichOne) and len(pieces) == 1:
        return _chosen(phrase, waiting, context, context.question), 0.0
    if waiting and context.question is None and phrase.head == "guess" and not phrase.case:
        # A stray word during a review is no correction.
        raise Senseless(phrase)
    if waiting:
        return _amended(waiting, pieces, context.question), 0.0
    if context.last and _continues(context.last.phrase, pieces):
        return _amended(
            Request(context.last.phrase, earlier=context.last.phrase.text), pieces, None
        ), 0.0
    *sources, theme = pieces
    is_placed = len(sources) < 2 and all(source.case in ("from", "at") for source in sources)
    if not is_placed or theme.case not in ("", "focus", "topic") or not _stands_alone(theme):
        has_guess = any(frame.head == "guess" for frame in phrase.frame.walk())
        raise Senseless(phrase) if has_guess else _no_verb()
    # 가장 큰 파일은? is a question, and 파일 목록 a request.
    request = Phrase(Frame("show", "tell" * (theme.case == "topic"), "act"), phrase.text)
    request.slots = [("theme", theme), *(("source", source) for source in sources)]
    return Request(request), _UNASKED_FRAGMENT_DOUBT


def _as_before(verb: Phrase, context: Context) -> Request:
    """참고문헌도 옮겨: the same verb, about something else too, goes where the last one went."""
    last, theme = context.last.phrase if context.last else None, verb.peek("theme")
    places = ("goal", "place")
    if (
        last
        and last.head == verb.head
        and theme
        and theme.peek("also")
        and not any(map(verb.peek, places))
    ):
        verb.slots += [(role, filler.copy()) for role, filler in last.slots if role in places]
    return Request(verb)


def _with_afterthoughts(verb: Phrase, pieces: list[Phrase]) -> Request:
    """복사해 줘, 메모를 보관 폴더로: phrases after the verb fill the roles that it left open."""
    if verb is not pieces[0]:
        raise Senseless(pieces[0])
    is_name = False
    for piece in pieces[1:]:
        if piece.head == "label" and not piece.slots:
            # 폴더 만들어 줘, 이름은 논문
            is_name = True
            continue
        role = "goal" if is_name else _role_of(piece, verb, None)
        is_stray = piece.head == "guess" and (not (piece.case or is_name) or " " in piece.word)
        if is_clause(piece) or verb.peek(role) or is_stray:
            raise Senseless(piece)
        verb.slots.append((role, piece))
    return Request(verb)


def _no_verb() -> Problem:
    return NoVerb(tr("무엇을 할지도 말해 주세요.", "Say also what to do."))


class Unasked(NotUnderstood):
    """A yes or a no that answers no question. It may still answer a review."""


class NoVerb(NotUnderstood):
    """A fragment with nothing before it to complete."""


def _stands_alone(phrase: Phrase) -> bool:
    """파일 목록 and 현재 위치 ask to be shown. A lone name or pronoun asks nothing."""
    if phrase.peek("among") or (phrase.head == "kind" and phrase.peek("which")):
        return True
    if phrase.sort in ("file", "folder"):
        return phrase.head in ("file", "folder", "link") or bool(phrase.peek("which"))
    if phrase.head in ("listing", "location", "tree"):
        return True
    return phrase.sort in ("system", "process") or (
        phrase.sort not in ("name", "place", "") and bool(phrase.slots)
    )


def _continues(last: Phrase, pieces: list[Phrase]) -> bool:
    """가계부도 repeats any request. Other fragments repeat only one that changed nothing."""
    if any(piece.peek("also") for piece in pieces):
        return True
    if last.peek("after") or not reads_only(last):
        return False
    return all(
        piece.case in ("topic", "to", "from")
        or piece.sort in ("order", "count", "line", "edge")
        or piece.head in _ADVERB_ROLES
        for piece in pieces
    )


def _replied(reply: Phrase, waiting: Request | None, context: Context) -> Request:
    question = context.question
    if waiting is None or question is None:
        raise Unasked(tr("기다리고 있는 질문이 없습니다.", "No question is waiting for an answer."))
    if reply.head == "no":
        raise Forbidden
    if isinstance(question, TwoReadings):
        raise question
    if isinstance(question, MissingFolder):
        return replace(waiting, granted=waiting.granted | {"create"})
    if isinstance(question, WhichOne) and len(question.choices) == 1:
        return replace(waiting, answers={**waiting.answers, question.said: question.choices[0]})
    return waiting


def _answer_in_a_verb(verb: Phrase, waiting: Request | None, context: Context) -> Request | None:
    """덮어써, 만들어 줘 and 취소해 answer a question when they come with nothing else."""
    is_bare = all(role in ("mood", "favour") for role, _ in verb.slots)
    mood = verb.peek("mood")
    if (
        waiting is None
        or not is_bare
        or (mood and mood.head not in ("command", "plain", "propose"))
    ):
        return None
    if verb.head == "undo":
        raise Forbidden
    if verb.value == "overwrite" and isinstance(context.question, Collision):
        return replace(waiting, granted=waiting.granted | {"overwrite"})
    if verb.head == "make" and isinstance(context.question, MissingFolder):
        return replace(waiting, granted=waiting.granted | {"create"})
    return None


def _position(answer: Phrase) -> int:
    """The number in 2, 2번, 두 번째 or 두 번째 거, or 0 for any other answer."""
    if answer.head == "name" and answer.word.isdecimal():
        return int(answer.word[:9])
    numbered = answer.peek("which") if answer.head == "entry" and len(answer.slots) == 1 else answer
    if numbered is None or numbered.head not in ("ordinal", "picked"):
        return 0
    return count(numbered.copy().need("number"))


def _chosen(answer: Phrase, waiting: Request, context: Context, question: WhichOne) -> Request:
    choices = [str(choice) for choice in question.choices]
    if 0 < (position := _position(answer)) <= len(choices):
        return replace(
            waiting, answers={**waiting.answers, question.said: question.choices[position - 1]}
        )
    scene = Scene(context.cwd, Memory(focus=choices))
    entries = choose(answer, scene, Selection("read", among=choices), str(question)).entries
    if len(entries) != 1 or any(answer.leftovers()):
        raise Senseless(answer)
    return replace(waiting, answers={**waiting.answers, question.said: entries[0].path})


def _amended(request: Request, pieces: list[Phrase], question: Problem | None) -> Request:
    phrase = request.phrase.copy()
    for piece in pieces:
        if (
            isinstance(question, NotFound)
            and len(pieces) == 1
            and _swap_name(phrase, question.said, piece)
        ):
            continue
        role = _role_of(piece, phrase, question if len(pieces) == 1 else None)
        if piece.sort == "name" and (unnamed := _unnamed_goal(phrase)):
            unnamed.swap("name", piece)
            continue
        clause = _clause_lacking(phrase, role) if isinstance(question, Missing) else phrase
        if role in ("manner", "scope"):
            clause.slots.append((role, piece))
        elif role == "theme" and piece.sort in ("name", "file", "folder", "place"):
            _owner_of_theme(clause).swap(*_theme_slot(clause, piece))
        elif role == "part" and (theme := clause.peek("theme")) and theme.sort in ("line", "edge"):
            piece.slots += [("of", owner) for owner in theme.take_all("of") if not piece.peek("of")]
            clause.swap("theme", piece)
        else:
            clause.drop("place" if role == "goal" and not isinstance(question, Missing) else role)
            clause.swap(role, piece)
    return replace(request, phrase=phrase)


def _role_of(piece: Phrase, clause: Phrase, question: Problem | None) -> str:
    if piece.head in _ADVERB_ROLES:
        return _ADVERB_ROLES[piece.head]
    if piece.sort in _ROLES_BY_SORT:
        return _ROLES_BY_SORT[piece.sort]
    if isinstance(question, Missing) and (piece.case != "obj" or question.role == "text"):
        return question.role
    if isinstance(question, Collision | MissingFolder) and piece.case != "obj":
        return "goal"
    if piece.case == "at" and reads_only(clause):
        return "source"
    return _ROLES_BY_CASE.get(piece.case, "goal" if clause.head == "go" else "theme")


def _unnamed_goal(clause: Phrase) -> Phrase | None:
    """The 새 폴더 of 새 폴더에 넣어 줘."""
    goal = clause.peek("goal") or clause.peek("place")
    return (
        goal
        if goal and goal.head == "folder" and not goal.peek("name") and goal.peek("which")
        else None
    )


def _clause_lacking(request: Phrase, role: str) -> Phrase:
    earlier = request.peek("after")
    return _clause_lacking(earlier, role) if earlier and request.peek(role) else request


def _owner_of_theme(clause: Phrase) -> Phrase:
    """In 메모 크기 보여 줘, another file takes the place of 메모 and not of 크기."""
    holders = (clause.peek(role) for role in ("theme", "aspect", "mode", "asked"))
    return next((holder for holder in holders if holder and holder.peek("of")), clause)


def _theme_slot(clause: Phrase, piece: Phrase) -> tuple[str, Phrase]:
    if _owner_of_theme(clause) is not clause:
        return "of", piece
    # 노래 폴더에 뭐 있어? 서류 폴더는?
    role = next(filter(clause.peek, ("place", "source")), None)
    if role and piece.sort in ("folder", "place") and reads_only(clause):
        return role, piece
    theme = clause.peek("theme")
    return ("source" if theme and theme.sort in ("line", "column") else "theme"), piece


def _swap_name(phrase: Phrase, said: str, answer: Phrase) -> bool:
    """Put the answer where the name that was not found stood."""
    for index, (role, filler) in enumerate(phrase.slots):
        name = filler.peek("name") or filler
        if name.word == said and role != "name":
            phrase.slots[index] = role, answer
            return True
        if _swap_name(filler, said, answer):
            return True
    return False
