"""Noun phrases for a part of a text: lines, rows, columns and figures."""

from typing import cast

from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.patterns import SPELLED_HEADS, pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.columns import UPWARD, columns_of, grouping, word_of
from dinx.meaning.text.draft import ITEMS, TextDraft, is_files
from dinx.meaning.text.filters import between, during, read_filter
from dinx.meaning.text.slices import all_but, sliced
from dinx.query.text import stages
from dinx.query.text.glossary import measured_in
from dinx.query.text.sought import Sought
from dinx.query.text.stages import Column, Measure

PARTS = ("line", "edge", "column", "duplicate", "unit", "statistic")
"""The sorts of phrase that are about the inside of a file."""

_LINES_OF_CONTEXT = 3
_WORD_AS_ROWS_DOUBT = 0.3
# 예산 나오는 줄 is a search, where 많이 나오는 줄 is a tally.
_UNRANKED_DOUBT = 1.0


def read_part(draft: TextDraft, part: Phrase) -> None:
    # 마지막 다섯 줄, 아니 두 줄: a repair keeps what it does not say again.
    if withdrawn := part.peek("withdrawn"):
        part.slots += [
            (r, f) for r, f in withdrawn.slots if r in ("of", "edge") and not part.peek(r)
        ]
    _read_source(draft, part)
    if part.sort == "column":
        draft.add(stages.Pick(tuple(columns_of(part))))
        draft.add(*sliced(Phrase.implied("line"), draft.verb))
    elif part.sort == "duplicate":
        draft.add(stages.Repeated())
    elif part.sort == "statistic":
        _read_filters(draft, part)
        _read_statistic(draft, part)
    elif part.head == "context":
        _read_context(draft, part)
    elif part.head == "bound":
        # 수량 10 미만
        draft.add(stages.Where(Column(), between(part)))
    elif part.head == "header":
        draft.add(stages.Header())
    elif part.head == "page":
        draft.add(stages.InPart(str(count(part.need("number")))))
    elif part.head == "sheet":
        name = part.need("name")
        name.whole()
        draft.add(stages.InPart(name.said if name.sort == "time" else name.word))
    elif commonest := _take_commonest(part):
        _read_commonest(draft, part, commonest)
    elif part.sort == "unit":
        raise Senseless(part)
    else:
        _read_filters(draft, part)
        is_one = (
            part.head == "edge" and draft.stages and not (part.slots or draft.verb.peek("limit"))
        )
        draft.add(*sliced(Phrase.implied("line", edge=part) if is_one else part, draft.verb))


def read_units(draft: TextDraft, unit: Phrase) -> None:
    """The text whose words or characters are counted."""
    unit.take("number")
    _read_source(draft, unit)


def read_terms(draft: TextDraft, terms: list[Phrase], is_head: bool = False) -> None:
    """The first of them may be the file. The others are its columns, values, dates or lines."""
    terms = sorted(terms, key=lambda term: term.frame.span)
    for term in terms:
        _read_term(draft, term, is_head and term is terms[-1])


def _read_term(draft: TextDraft, term: Phrase, is_head: bool) -> None:
    bearings, source = draft.bearings, draft.verb.peek("source")
    has_source = draft.files or draft.stages or is_files(source, bearings)
    if (each := term.peek("plural")) and each.head == "per-each":
        raise Senseless(term)
    if term.head == "pronoun" and draft.follows_excerpt:
        draft.continues = True
    elif term.sort in PARTS:
        read_part(draft, term)
    elif term.sort == "time":
        draft.add(during(term, bearings.now))
    elif term.sort in ("score", "count") and term.head in ("bound", "between"):
        unit = next((frame.word for frame in term.frame.walk() if frame.head == "pieces"), "")
        draft.add(stages.Where(Column(kinds=measured_in(unit)), between(term)))
    elif term.sort in ITEMS and not has_source and _is_a_source(term, draft):
        draft.is_placed = draft.is_placed or term.case == "gen" or "." in term.word
        draft.read_from(term)
    elif term.head == "kind" and not (draft.stages or term.slots) and _is_its_kind(term, draft):
        draft.is_placed = True
    elif term.head in ("and", "or"):
        read_terms(draft, [*term.take_all("in")])
        words = [word_of(part) for part in term.parts()]
        draft.mention(Sought.of(*words))
    elif term.head in ("entry", "everything", "several") or term.sort == "content":
        read_terms(draft, [*term.take_all("in"), *term.take_all("of"), *term.take_all("name")])
        _read_filters(draft, term)
    elif term.sort in ITEMS and term.sort != "name":
        raise Senseless(term)
    else:
        before = [filler for role in ("in", "of", "beside") for filler in term.take_all(role)]
        times = [f for role, f in term.slots if role == "which" and f.sort == "time"]
        term.slots = [("", f) if f in times else (role, f) for role, f in term.slots]
        read_terms(draft, [*before, *times, *term.take_all("name")])
        is_head = is_head or bool(term.peek("which"))
        _read_filters(draft, term)
        is_spelled = term.head in (*SPELLED_HEADS, "called")
        sought = (
            pattern(term)
            if is_spelled and " " not in term.word
            else Sought.of(word_of(term), exact=term.head == "quote")
        )
        draft.mention(sought, is_head=is_head, is_text=draft.verb.value == "find")
        draft.doubt += _WORD_AS_ROWS_DOUBT * (not (has_source or draft.files))


def _is_its_kind(kind: Phrase, draft: TextDraft) -> bool:
    """The 로그 of 크레인 로그 ERROR만 says no more than what the file is."""
    found = draft.bearings.find(draft.files) if draft.files else None
    endings = tuple(f".{extension}" for extension in kind.value.split(","))
    return found is not None and all(entry.name.endswith(endings) for entry in found.entries)


def _is_a_source(term: Phrase, draft: TextDraft) -> bool:
    """A name with an extension is a file even if there is none, so that the reply says so."""
    if term.sort != "name" or term.head == "dotted":
        return term.head != "entry" or not term.peek("name")
    is_simple = not any(role in ("in", "beside") for role, _ in term.slots)
    return is_files(term, draft.bearings) or (
        is_simple and "." in term.word[:-1] and not term.word[-1].isdecimal()
    )


def _read_source(draft: TextDraft, part: Phrase) -> None:
    verb = draft.verb
    among = part.take("among") or verb.take("among")
    if among and among.head == "pronoun" and draft.bearings.discourse.shown:
        draft.continues, among = True, None
    if rows := part.take("rows") or (among if among and among.sort == "line" else None):
        read_part(draft, rows)
        return
    owners = [*part.take_all("of"), *filter(None, [among])]
    if edge := part.peek("edge"):
        owners += edge.take_all("of")
    if (theme := verb.peek("theme")) and theme is not part and not owners:
        owners.append(verb.need("theme"))
    owners += _lent_by_exception(verb)
    terms = part.take_all("term")
    source = verb.peek("source")
    if terms or part.sort == "statistic" or (owners and is_files(source, draft.bearings)):
        read_terms(draft, [*owners, *terms])
    else:
        for owner in owners:
            draft.read_from(owner)
    _read_exceptions(draft)


def _lent_by_exception(verb: Phrase) -> list[Phrase]:
    """In data.csv 첫 줄 빼고, the file is said with the lines that are left out."""
    unwanted = (scope := verb.peek("scope")) and scope.peek("of")
    holders = (unwanted, unwanted.peek("edge")) if unwanted else ()
    parts = (holder for holder in holders if holder and holder.sort in ("line", "edge", "column"))
    return [owner for holder in parts for owner in holder.take_all("of")]


def _read_exceptions(draft: TextDraft) -> None:
    draft.leave_out_files()
    while (scope := draft.verb.peek("scope")) and scope.head == "except":
        unwanted = draft.verb.need("scope").need("of")
        if unwanted.sort == "column":
            draft.add(stages.Pick(tuple(columns_of(unwanted)), inverted=True))
        elif unwanted.sort != "line":
            name = unwanted.take("name") if unwanted.head == "entry" else None
            draft.mention(pattern(name or unwanted), inverted=True)
        elif word := unwanted.take("text"):
            draft.mention(pattern(word), inverted=True)
        elif clause := unwanted.take("which"):
            read_filter(draft, clause, negated=True)
        else:
            draft.add(all_but(unwanted))


def _read_filters(draft: TextDraft, part: Phrase) -> None:
    verb = draft.verb
    has_limit = any(map(part.peek, ("limit", "number", "amount"))) or bool(verb.peek("limit"))
    if word := part.take("text"):
        draft.is_search = draft.is_search or not draft.stages
        read_terms(draft, word.take_all("in"))
        draft.mention(pattern(word), is_text=True)
    clauses = sorted(part.take_all("which"), key=lambda c: (c.head in UPWARD, c.frame.span))
    for clause in clauses:
        # The file may stand before the clause's own subject: 재고.csv 수량이 10개 미만인.
        if aspect := clause.peek("aspect") or clause.peek("column"):
            read_terms(draft, [*aspect.take_all("of"), *aspect.take_all("in")])
        read_filter(draft, clause, has_limit)
    if part.head == "rows" and part.value:
        draft.mention(Sought.of(part.word), is_head=part.value == "noun")
    if part.head == "ranked":
        draft.add(stages.Sort(columns_of(part.need("column"))[0], UPWARD[part.value], "number"))
    if part.head == "extreme":
        draft.add(stages.Extreme(Column(), UPWARD[part.value]))


def _read_statistic(draft: TextDraft, part: Phrase) -> None:
    by, period = grouping(part.take("by") or draft.verb.take("by"))
    counted = part.take("counted")
    if part.head == "peak":
        largest = UPWARD[part.value]
        draft.add(stages.Figure("max" if largest else "min", None, by, period))
    elif part.value == "noun":
        # 고객별 매출
        draft.mention(Sought.of(part.word))
        draft.add(stages.Figure("sum", None, by, period))
    elif part.value == "count":
        draft.add(stages.HowMany("rows", by, period, counted.word + part.word if counted else ""))
    elif part.value == "distinct":
        draft.add(stages.HowMany("kinds", by, period))
    elif part.head != "statistic" or not part.value:
        raise Senseless(part)
    else:
        draft.add(stages.Figure(cast(Measure, part.value), None, by, period))


def _read_context(draft: TextDraft, part: Phrase) -> None:
    if around := part.take("around"):
        if around.sort == "line":
            read_part(draft, around)
        else:
            draft.match(pattern(around))
    size = part.take("size")
    number = size and size.need("number")
    wanted = count(number) if number else _LINES_OF_CONTEXT
    search = draft.stages.pop() if draft.stages else None
    if search is None and draft.follows_excerpt:
        # 앞뒤 세 줄도 보여 줘
        draft.continues = True
        draft.add(
            stages.Context(wanted * (part.value != "after"), wanted * (part.value != "before"))
        )
        return
    if not isinstance(search, stages.Matching | stages.Mention):
        raise Senseless(part)
    before, after = wanted * (part.value != "after"), wanted * (part.value != "before")
    draft.add(stages.Matching(search.sought, search.inverted, before, after))


def _take_commonest(part: Phrase) -> Phrase | None:
    clause = next((f for role, f in part.slots if role == "which" and f.sort == "tally"), None)
    return clause if clause and part.take_if("which", clause.head) else None


def _read_commonest(draft: TextDraft, part: Phrase, clause: Phrase) -> None:
    """가장 많이 나오는 단어, 제일 많이 팔린 품목 세 개."""
    clause.take("tense")
    degree, limit = clause.take("degree"), part.take("limit") or draft.verb.take("limit")
    draft.doubt += _UNRANKED_DOUBT * (degree is None)
    is_least = clause.take("seldom") is not None
    if limit:
        limit.take("edge")
    _read_filters(draft, part)
    if part.head == "word":
        draft.add(stages.WORDS)
    draft.add(stages.Commonest(tuple(filter(None, clause.value.split(","))), not is_least))
    if wanted := count(limit) if limit else 1 if degree and degree.head == "most" else 0:
        draft.add(stages.Span(1, wanted))
