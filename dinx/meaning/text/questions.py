"""Questions that a file's contents answer: 몇 명이야, 월세 얼마 나갔어, version 뭐야."""

from typing import Literal

from dinx.actions.action import Action
from dinx.actions.read import Read
from dinx.declines import Senseless
from dinx.meaning.bearings import Bearings
from dinx.meaning.patterns import pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.columns import grouping
from dinx.meaning.text.draft import TextDraft, is_a_table, is_a_word_in_a_file
from dinx.meaning.text.lines import read_terms
from dinx.meaning.text.whole_files import OF_BYTES, of_bytes
from dinx.query.text import stages
from dinx.query.text.glossary import kinds_of

Counted = Literal["rows", "people", "pieces", "kinds", "times", "number", "traded"]
_COUNTED: tuple[Counted, ...] = ("people", "rows", "kinds", "times")
_OWN = ("look-up", "trade")


def question_about_text(
    question: Phrase, bearings: Bearings, verb: Phrase | None = None
) -> Action | None:
    """None leaves the question as it was. `verb` is the one that it is embedded in."""
    if (asked := question.peek("asked")) and asked.head == "rows":
        raise Senseless(asked)
    if question.value not in _OWN and not _is_of_contents(question, verb, bearings):
        return None
    question.take("tense")
    if place := question.take("place") or (verb.take("source") if verb else None):
        question.put("source", place)
    draft, asked = TextDraft(question, bearings), question.take("asked")
    if deed := question.take("deed"):
        # 다 더하면 얼마야
        if deed.head != "compute" or (asked and asked.head != "how-much"):
            raise Senseless(deed)
        return computing(deed, bearings)
    terms = [*question.take_all("term"), *question.take_all("theme")]
    if not (terms or place or question.peek("by") or draft.follows_excerpt):
        raise Senseless(question)
    if len(terms) == 1 and terms[0].head in OF_BYTES:
        return of_bytes(terms[0], draft)
    if asked is None or asked.sort == "line":
        return _whether_it_holds(terms, asked, draft)
    draft.continues = not (place or terms) and draft.follows_excerpt
    read_terms(draft, terms)
    _ask(draft, asked, question)
    text = draft.text()
    if not text.stages or (
        asked.head in ("what", "how") and not (text.files or bearings.has_focus)
    ):
        raise Senseless(question)
    return Read(text, doubt=draft.doubt)


def _whether_it_holds(terms: list[Phrase], asked: Phrase | None, draft: TextDraft) -> Action:
    """app.log에 에러 있어, and with 몇 번째 줄에, the numbers of the lines too."""
    is_a_scrap = any(term.head == "guess" and len(term.word) == 1 for term in terms)
    if len(terms) != 1 or draft.verb.value == "trade" or is_a_scrap:
        raise Senseless(draft.verb)
    draft.read_from(terms[0].take("in"))
    draft.match(pattern(terms[0]))
    if asked:
        asked.need("position").whole()
        draft.add(stages.Numbered())
    return Read(draft.text())


def computing(verb: Phrase, bearings: Bearings) -> Action:
    """금액 다 더해 줘, IP별로 세어 줘."""
    draft = TextDraft(verb, bearings)
    terms = verb.take_all("term")
    if not (terms or verb.peek("source") or verb.peek("by") or draft.follows_excerpt):
        raise Senseless(verb)
    draft.continues = not terms and not verb.peek("source") and draft.follows_excerpt
    read_terms(draft, terms)
    by, period = grouping(verb.take("by"))
    if verb.value == "count":
        draft.add(stages.HowMany("rows", by, period))
    elif not any(term.sort == "statistic" for term in terms):
        draft.add(stages.Figure("sum", None, by, period))
    return Read(draft.text(), doubt=draft.doubt)


def _is_of_contents(question: Phrase, verb: Phrase | None, bearings: Bearings) -> bool:
    theme, asked = question.peek("theme"), question.peek("asked")
    place = question.peek("place") or (verb.peek("source") if verb else None)
    is_where = asked is not None and asked.sort == "line" and asked.holds("ordinal")
    if (asked is None or is_where) and question.value in ("exist", "written", "each"):
        return bool(theme and theme.head != "entry" and is_a_word_in_a_file(theme, place, bearings))
    if asked is None or not (asked.head in ("pieces", "how") or asked.sort == "question"):
        return False
    if question.value not in ("be", "exist", "each") or (theme and theme.holds("every")):
        return False
    if theme and is_a_word_in_a_file(theme, place, bearings):
        return True
    if theme and theme.sort == "statistic":
        return True
    if theme and theme.sort == "line":
        return theme.head == "rows"
    is_counted = asked.head == "pieces"
    if theme is None or theme.head == "pronoun":
        is_bare = place is None and _counted(asked) != "pieces"
        return is_counted and (is_a_table(place, bearings) or is_bare)
    return is_counted and _counted(asked) != "pieces" and is_a_table(theme, bearings)


def _counted(counter: Phrase) -> Counted:
    return next((kind for kind in _COUNTED if kind in kinds_of(counter.word)), "pieces")


def _ask(draft: TextDraft, asked: Phrase, question: Phrase) -> None:
    by, period = grouping(question.take("by"))
    is_figured = any(isinstance(s, stages.Figure | stages.HowMany) for s in draft.stages)
    is_trade = question.value == "trade"
    if asked.sort in ("count", "score") and not asked.take_if("number", "how-many"):
        raise Senseless(asked)
    if is_figured and by is None:
        return
    if asked.sort == "count":
        counted = _counted(asked)
        if counted == "times" and question.sort != "query":
            # 몇 번이야, as against 몇 번 나와.
            counted = "number"
        draft.add(
            stages.HowMany("traded" if is_trade and counted == "pieces" else counted, by, period)
        )
    elif asked.head == "how-much" or (asked.head == "how" and is_trade):
        draft.add(stages.HowMuch((), asked.value == "total" or is_trade, by, period))
    elif by or (is_trade and asked.head not in ("what", "who", "when")):
        raise Senseless(asked)
    elif asked.sort == "score":
        draft.add(stages.HowMuch(("score", "age", "amount", "price")))
