"""Which requests to show, count or sort are about the text of files, and how they arrange it."""

from dataclasses import replace
from typing import cast

from dinx.actions.action import Action
from dinx.actions.follow import Follow
from dinx.actions.read import Read
from dinx.declines import Senseless
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.phrase import Phrase
from dinx.meaning.text.columns import grouping
from dinx.meaning.text.draft import TextDraft, is_a_word_in_a_file, is_files
from dinx.meaning.text.lines import PARTS, read_part, read_terms, read_units
from dinx.meaning.text.orders import sorting
from dinx.meaning.text.questions import question_about_text
from dinx.meaning.text.whole_files import OF_BYTES, comparison, of_bytes
from dinx.query.files import FileQuery, Pointed, Purpose
from dinx.query.text import stages
from dinx.query.text.stages import Matching, Mention, Unit

_UNITS = ("line", "word", "character")
_ARRANGING = {"reverse", "unique", "line-number", "pretty"}


def about_text(verb: Phrase, bearings: Bearings, purpose: Purpose = "show") -> Action | None:
    """None if the clause is about files and not their text. The verb is then left as it was."""
    theme, part = verb.peek("theme"), verb.peek("part")
    if theme and part and part.head == "edge" and theme.holds("follow"):
        # The 뒤에 of 뒤에 (1) 붙은 거 belongs to the nearer verb.
        raise Senseless(part)
    if theme and theme.head in ("compare", "difference") and not part:
        verb.take("theme")
        files = theme.take("of") or verb.take("source") if theme.head == "difference" else None
        return comparison(theme if theme.head == "compare" else None, files, bearings)
    if theme and theme.head == "ask":
        answer = question_about_text(theme, bearings, verb)
        if answer:
            verb.take("theme")
        return answer
    if theme and theme.head in OF_BYTES:
        return of_bytes(verb.need("theme"), TextDraft(verb, bearings))
    is_tally = theme is not None and theme.head == "tally"
    is_several = theme is not None and theme.head == "and" and theme.holds("tally")
    is_figure = theme is not None and theme.sort == "statistic"
    if (verb.head == "count" or is_tally or is_several) and not (part or is_figure):
        return _counting(verb, bearings)
    if (
        part
        and part.head == "tally"
        and (unit := part.peek("of"))
        and unit.head in _UNITS
        and theme
    ):
        unit.put("of", verb.need("theme"))
        verb.put("theme", verb.need("part"))
        return _counting(verb, bearings)
    if verb.value == "watch" or "follow" in _manners(verb):
        return _following(TextDraft(verb, bearings))
    if (lines := _lines_meant(verb, bearings, purpose)) is None:
        return None
    return _arranged(TextDraft(verb, bearings), lines)


def _following(draft: TextDraft) -> Action:
    verb = draft.verb
    verb.manner("follow")
    read_terms(draft, [*verb.take_all("theme"), *verb.take_all("part")])
    # A line that has not come yet is looked for all the same.
    said = [Matching(s.sought, s.inverted) if isinstance(s, Mention) else s for s in draft.stages]
    return Follow(replace(draft.text(), stages=tuple(said), is_search=False))


def _lines(verb: Phrase, **slots: Phrase) -> Phrase:
    """Lines that are implied. They hang on the verb, so that what they leave unread is found."""
    verb.slots.append(("", lines := Phrase.implied("line", "line", **slots)))
    return lines


def _lines_meant(verb: Phrase, bearings: Bearings, purpose: Purpose) -> Phrase | None:
    theme, part = verb.peek("theme"), verb.peek("part")
    if part:
        return verb.need("part") if part.sort in PARTS and theme else None
    if _leaves_out_lines(verb, bearings):
        verb.take_if("theme", "the-rest")
        return _lines(verb)
    if theme is None:
        is_arranged = (
            any(map(verb.peek, ("order", "limit", "manner", "scope"))) or verb.head == "sort"
        )
        if bearings.follows_lines or (is_arranged and is_files(verb.peek("source"), bearings)):
            return _lines(verb)
        return None
    if theme.sort in PARTS:
        return verb.need("theme")
    if theme.head == "several" and _are_lines(theme, verb, bearings):
        theme.frame = replace(theme.frame, head="line", sort="line")
        return verb.need("theme")
    if is_a_word_in_a_file(theme, verb.peek("source"), bearings):
        return _lines(verb, term=verb.need("theme"))
    if theme.sort == "name" and _was_excerpt(bearings):
        # After some rows, 그중에 구월동만.
        for holder in (theme, verb):
            if (among := holder.peek("among")) and among.head == "pronoun":
                return _lines(verb, among=holder.need("among"), term=verb.need("theme"))
    is_arranged = verb.head == "sort" or bool(verb.peek("order") or _manners(verb) & _ARRANGING)
    if is_arranged and theme.head == "content":
        verb.need("theme").take_if("which", "every")
        return _lines(verb, **{"of": owner} if (owner := theme.take("of")) else {})
    if is_arranged and theme.head == "pronoun" and not theme.slots and _was_excerpt(bearings):
        return _lines(verb, term=verb.need("theme"))
    if is_arranged and _is_one_named_file(theme, verb, bearings):
        return _lines(verb, of=verb.need("theme"))
    return None


def _manners(verb: Phrase) -> set[str]:
    return {filler.value or filler.head for role, filler in verb.slots if role == "manner"}


def _was_excerpt(bearings: Bearings) -> bool:
    shown = bearings.discourse.just_shown
    return bearings.follows_lines or bool(not bearings.before and shown and shown.is_excerpt)


def _are_lines(several: Phrase, verb: Phrase, bearings: Bearings) -> bool:
    """정렬해서 앞의 두 개만, ERROR 줄 중 두 개만."""
    if bearings.before:
        return bearings.follows_lines
    group = several.peek("among") or verb.peek("among")
    if group and group.head == "pronoun":
        return _was_excerpt(bearings)
    return (group is not None and group.sort == "line") or is_files(verb.peek("source"), bearings)


def _leaves_out_lines(verb: Phrase, bearings: Bearings) -> bool:
    """첫 줄 빼고 보여 줘 and app.log에서 INFO 빼고 보여 줘 are about the other lines."""
    scope, theme = verb.peek("scope"), verb.peek("theme")
    if scope is None or scope.head != "except":
        return False
    if theme and theme.sort not in ("name", "file", "content"):
        return False
    unwanted = scope.peek("of")
    if unwanted and unwanted.sort in ("line", "column"):
        return True
    return (theme is None or theme.head == "the-rest") and is_files(verb.peek("source"), bearings)


def _is_one_named_file(theme: Phrase, verb: Phrase, bearings: Bearings) -> bool:
    """Sorting or numbering a named file is about its lines, and not about its place in a list."""
    if theme.sort not in ("name", "file") or theme.head == "several" or verb.peek("source"):
        return False
    files = theme.attempt(lambda copy: read_files(copy, bearings, "show"))
    found = files and bearings.find(files, "show")
    return bool(
        found and found.named and len(found.entries) == 1 and not found.entries[0].is_folder
    )


def _arranged(draft: TextDraft, part: Phrase) -> Action:
    verb = draft.verb
    # 겹치는 줄은 한 번만 is all the lines, and 한 번만 보여 줘 alone is only polite.
    if "unique" in _manners(verb):
        part.take_if("which", "repeated")
        part.take_if("which", "same")
    # 큰 순서로 세 개만 counts after sorting, unless it is the commonest that are counted.
    is_sorted = verb.peek("order") and not part.holds("occur", "trade")
    limit = (verb.take("limit") or part.take("limit")) if is_sorted else None
    if verb.manner("pretty"):
        draft.add(stages.Pretty())
    read_part(draft, part)
    for _, context in verb.slots:
        if context.head == "context" and context is not part and verb.take_if("manner", "context"):
            read_part(draft, context)
    reverse = verb.manner("reverse")
    if (orders := verb.take_all("order")) or verb.head == "sort":
        for key in filter(None, (order.peek("key") for order in orders)):
            holder = key.peek("aspect") or key.peek("column") or key
            read_terms(draft, [*holder.take_all("of"), *holder.take_all("in")])
        draft.add(sorting(orders, reverse))
    elif reverse:
        draft.add(stages.Reverse())
    if verb.manner("unique"):
        draft.add(stages.Unique())
    if limit:
        limit.take_if("edge", "edge", "first")
        draft.add(stages.Span(1, count(limit)))
    if verb.take_if("manner", "tally"):
        draft.add(stages.Tally())
    return Read(draft.text(), doubt=draft.doubt)


def _counting(verb: Phrase, bearings: Bearings) -> Action | None:
    theme, draft = verb.peek("theme"), TextDraft(verb, bearings)
    if theme and theme.head == "and":
        return _several_counts(draft, theme)
    tally = theme if theme and theme.head == "tally" else None
    counted = tally.peek("of") if tally else theme
    is_bare = counted is None or (
        counted.head in ("line", "pronoun") and not any(r for r, _ in counted.slots)
    )
    # 앞부분 보여 주고 줄 수도 세어 줘 is about the file again.
    is_again = bool(tally and tally.peek("also"))
    if is_again and bearings.follows_lines and not (counted and counted.peek("of")):
        draft.files = FileQuery(among=Pointed("focus"))
    follows = not is_again and is_bare and not verb.peek("source") and _was_excerpt(bearings)
    is_word = counted is not None and is_a_word_in_a_file(counted, verb.peek("source"), bearings)
    is_grouped = verb.peek("by") or (tally and tally.peek("by"))
    if not (
        follows or is_word or is_grouped or (counted and counted.sort in ("line", "unit", "column"))
    ):
        return None
    verb.take("theme")
    if tally:
        tally.take("of")
    draft.continues = follows
    if counted and (counted.sort == "unit" or counted.head == "page"):
        read_units(draft, counted)
        draft.add(stages.Count((cast(Unit, counted.head),)))
        return Read(draft.text())
    if counted and not follows:
        read_part(draft, counted if counted.sort in PARTS else _lines(verb, term=counted))
    by, period = grouping(verb.take("by") or (tally.take("by") if tally else None))
    is_of_lines = counted is not None and counted.head in ("line", "line-range") and not by
    draft.add(stages.Count() if is_of_lines else stages.HowMany("rows", by, period))
    return Read(draft.text(), doubt=draft.doubt)


def _several_counts(draft: TextDraft, tallies: Phrase) -> Action | None:
    """단어 수와 줄 수."""
    if any(part.head != "tally" for part in tallies.copy().parts()):
        return None
    units = [part.need("of") for part in draft.verb.need("theme").parts()]
    if any(unit.head not in _UNITS for unit in units):
        raise Senseless(tallies)
    read_units(draft, tallies if tallies.peek("of") else units[0])
    draft.add(stages.Count(tuple(cast(Unit, unit.head) for unit in units)))
    return Read(draft.text())
