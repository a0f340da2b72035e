"""The verb that goes without saying: 파일 목록, 사진 폴더로, 계약서 몇 개."""

from dataclasses import replace

from dinx.declines import NoVerb, Senseless
from dinx.files.plan.packing import is_archive
from dinx.meaning.amending import ADVERB_ROLES
from dinx.meaning.phrase import Phrase, Said
from dinx.meaning.text.draft import ITEMS
from skope.meaning.frames import Frame


def as_a_question(pieces: list[Phrase]) -> Phrase | None:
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
    return None if any(subject.is_clause for subject in subjects) else question


def with_its_verb(whole: Phrase, pieces: list[Phrase]) -> Said:
    for reading in (_going, _in_order, _placing):
        if verb := reading(pieces):
            return said_as(verb, whole)
    return said_as(_showing(whole, pieces), whole)


def said_as(verb: Phrase, words: Phrase) -> Said:
    return replace(verb, text=words.text).frozen()


def unsaid_verb(head: str, slots: list[tuple[str, Phrase]], value: str = "") -> Phrase:
    return Phrase(Frame(head, value, "act"), "", slots)


def _going(pieces: list[Phrase]) -> Phrase | None:
    """사진 폴더로 and 상위로 need no verb, but 여행으로 might be said of anything."""
    goal = pieces[0]
    is_named = goal.head == "home" or (goal.head in ("folder", "parent") and goal.slots)
    is_named = is_named or (goal.head == "parent" and len(goal.word) > 1)
    if len(pieces) > 1 or goal.case != "to" or not is_named or goal.peek("corrected"):
        return None
    return unsaid_verb("go", [("goal", goal)])


def _in_order(pieces: list[Phrase]) -> Phrase | None:
    sorts = [piece.sort for piece in pieces]
    if sorts == ["order", "count"]:
        return unsaid_verb("show", list(zip(("order", "limit"), pieces, strict=True)))
    if sorts[1:] in (["order"], ["order", "count"]):
        return unsaid_verb("show", list(zip(("theme", "order", "limit"), pieces, strict=False)))
    return None


def _placing(pieces: list[Phrase]) -> Phrase | None:
    """사진은 보관 폴더로, and 메모 빼고 다 보관으로. DINX asks first unless it is plain."""
    *earlier, goal = pieces
    adverbs = [(ADVERB_ROLES[p.head], p) for p in earlier if p.head in ("except", "all")]
    themes = [piece for piece in earlier if piece.head not in ("except", "all")]
    if not earlier or len(themes) > 1 or goal.case != "to":
        return None
    if any(piece.sort not in ITEMS or piece.holds("guess") for piece in (*themes, goal)):
        return None
    if any(theme.case not in ("", "obj", "topic", "focus") for theme in themes):
        return None
    slots = [*(("theme", theme) for theme in themes), *adverbs, ("goal", goal)]
    is_a_format = goal.word.isascii() and is_archive(f"archive.{goal.word}") and not goal.slots
    if is_a_format or (goal.head == "kind" and goal.value in ("zip", "tar.gz,tgz")):
        return unsaid_verb("pack", slots)
    return unsaid_verb("move", slots, "unsaid" * (goal.head != "folder" or not themes))


def _showing(whole: Phrase, pieces: list[Phrase]) -> Phrase:
    if len(pieces) == 2 and pieces[1].value == "in-order":
        # 큰 거 세 개만 순서대로: a ranking is shown in order anyway.
        pieces = pieces[:1]
    *sources, theme = pieces
    is_placed = len(sources) < 2 and all(source.case in ("from", "at") for source in sources)
    # 나만 힘든 거 parses as lines that hold some text, but names no file to find them in.
    is_idle = theme.sort in ("line", "edge") and not whole.holds("name", "quote", "file", "kind")
    is_idle &= theme.sort == "edge" or theme.holds("guess")
    if is_idle or not (is_placed and theme.case in ("", "focus", "topic") and _stands_alone(theme)):
        has_guess = any(frame.head == "guess" for frame in whole.frame.walk())
        raise Senseless(whole) if has_guess else NoVerb()
    # 가장 큰 파일은? is a question, and 파일 목록 a request.
    slots = [("theme", theme), *(("source", source) for source in sources)]
    return unsaid_verb("show", slots, "tell" * (theme.case == "topic"))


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
