"""Puts the phrases of a fragment into an earlier request, each in the role that it fits."""

from dataclasses import replace

from dinx.filenames import suffix_of
from dinx.files.errors import Collision, MissingFolder
from dinx.meaning.context import Asked
from dinx.meaning.exchanging import renumbered
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads_only
from dinx.problems import Problem
from dinx.questions import Missing, NotFound, Part

_ROLES_BY_CASE = {"to": "goal", "at": "goal", "from": "source", "quoted": "goal"}
_ROLES_BY_SORT = {"order": "order", "count": "limit", "line": "part", "edge": "part"}
_ROLES_BY_PART: dict[Part, str] = {
    "files": "theme",
    "process": "theme",
    "destination": "goal",
    "name": "goal",
    "target": "goal",
    "source": "source",
    "text": "text",
    "mode": "mode",
}
_MANNERS = ("manner", "all", "like", "width", "counting-from", "calendar-unit", "by-noun", "alike")
ADVERB_ROLES = dict.fromkeys(_MANNERS, "manner") | {"except": "scope", "including": "scope"}


def amended(request: Asked, pieces: list[Phrase], question: Problem | None) -> Asked:
    phrase = request.said.phrase()
    if len(pieces) == 2 and pieces[0].head == "label" and not pieces[0].peek("of"):
        # 이름은 논문
        pieces = pieces[1:]
    if len(pieces) == 1 and not question and renumbered(phrase, pieces[0]):
        # 11월 근무표 복사해 줘. 12월 것도.
        return request.reworded(phrase)
    for piece in pieces:
        if (
            isinstance(question, NotFound)
            and len(pieces) == 1
            and _swap_name(phrase, question.said, piece)
        ):
            continue
        role = role_of(piece, phrase, question if len(pieces) == 1 else None)
        if piece.sort == "name" and (unnamed := _unnamed_goal(phrase)):
            unnamed.swap("name", piece)
            continue
        clause = _clause_lacking(phrase, role) if isinstance(question, Missing) else phrase
        if role in ("manner", "scope"):
            clause.slots.append((role, piece))
        elif role == "theme" and (seeker := _seeker(clause, piece)):
            seeker.swap("text" if seeker.peek("text") else "theme", piece)
        elif role == "theme" and piece.sort in ("name", "file", "folder", "place"):
            _owner_of_theme(clause).swap(*_theme_slot(clause, piece))
        elif role == "part" and (theme := clause.peek("theme")) and theme.sort in ("line", "edge"):
            _inherit(piece, theme)
            clause.swap("theme", piece)
        else:
            if role == "goal" and clause.head == "go":
                piece.frame = replace(piece.frame, case="to")
            clause.drop("place" if role == "goal" and not isinstance(question, Missing) else role)
            clause.swap(role, piece)
    return request.reworded(phrase)


def role_of(piece: Phrase, clause: Phrase, question: Problem | None) -> str:
    if piece.head in ADVERB_ROLES:
        return ADVERB_ROLES[piece.head]
    if piece.sort in _ROLES_BY_SORT:
        return _ROLES_BY_SORT[piece.sort]
    if piece.head == "quote" and clause.head == "write":
        return "text"
    if piece.sort == "mode" and clause.head == "permit":
        return "mode"
    if isinstance(question, Missing) and (piece.case != "obj" or question.part == "text"):
        is_written_to = question.part == "target" and clause.head == "write"
        return "place" if is_written_to else _ROLES_BY_PART[question.part]
    if isinstance(question, Collision | MissingFolder) and piece.case != "obj":
        return "goal"
    if piece.case == "at" and reads_only(clause):
        return "source"
    return _ROLES_BY_CASE.get(piece.case, "goal" if clause.head == "go" else "theme")


def _inherit(lines: Phrase, earlier: Phrase) -> None:
    """마지막 세 줄, and then 다섯 줄: the same file, from the same end."""
    edge = earlier.peek("edge")
    owner = earlier.take("of") or (edge and edge.take("of"))
    if owner and not lines.peek("of"):
        lines.put("of", owner)
    if edge and lines.peek("number") and not lines.peek("edge"):
        lines.put("edge", edge)


def _seeker(clause: Phrase, piece: Phrase) -> Phrase | None:
    """What holds the text that was looked for in a file, if the piece is a word and no file."""
    if piece.sort not in ("name", "text") or (piece.head != "quote" and suffix_of(piece.word)):
        return None
    theme = clause.peek("theme")
    if theme and theme.sort == "line":
        return next(
            (h for h in (theme, theme.peek("which")) if h and (h.peek("text") or h.peek("theme"))),
            None,
        )
    return clause if clause.head == "search" else None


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
    if theme and theme.sort in ("content", "measure", "detail") and not clause.peek("source"):
        return "theme", Phrase(theme.frame, piece.text, [("of", piece)])
    reads_text = clause.head == "search" or (theme and theme.sort in ("line", "column"))
    return ("source" if reads_text else "theme"), piece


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
