"""Finds the request in a line that also says other things.

The grammar passes over a plain reason by itself. But a line such as

    사진이 왜 여기 있지 보관으로 옮겨 줘 정신없네

fits no parse, so some of its clauses are tried as the request, with the others as remarks.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice
from typing import Literal, NamedTuple

from dinx.declines import Unsupported
from dinx.dialogue.heeding import heeding
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.dialogue.spelling_kept import is_respelled
from dinx.files.printable import printable
from dinx.meaning.glance import has_a_verb, words_put_in, writes_unmarked_words
from dinx.meaning.passing_over import PassedOver, passed_over
from dinx.meaning.remarks import (
    Closing,
    as_passed_over,
    as_typed,
    cannot_be_passed_over,
    closing_of,
    deeds_in,
    forbids_something,
    goes_on_a_verb,
    is_a_phrase,
    is_joined_to,
    lacks_its_files,
    may_bound,
    speaks_of_others,
    subjects_of,
)
from dinx.meaning.small_talk import is_small_talk
from dinx.query.choice import Finding, combined
from dinx.wording import tr
from skope.morphology.lattice import Morph

_MOST_TRIES = 7
_MOST_REMARKS = 6
_MOST_SUBJECTS = 2
_QUOTES = "\"'“”‘’`「」"

Judge = Callable[[str], list[Verdict]]


class Clause(NamedTuple):
    text: str
    morphs: Sequence[Morph]
    closing: Closing


def clauses_in(text: str, morphs_of: Callable[[str], Sequence[Morph]]) -> list[Clause]:
    """The line, cut after each word that may close a clause. `morphs_of` analyses some words."""
    words, clauses, start = text.split(), [], 0
    analysed = list(map(morphs_of, words))
    for end, (word, following) in enumerate(zip(analysed, [*analysed[1:], ()], strict=True), 1):
        closing = closing_of(word) if word else ""
        # 줌 may be a form of 주다, but alone before other words it is far more often a name.
        is_too_short = end - start < 2 and (closing == "maybe" or len(words[start]) < 3)
        is_joined = following and is_joined_to(word, following)
        if following and (
            is_too_short or is_joined or (closing == "maybe" and goes_on_a_verb(following))
        ):
            closing = ""
        is_quoted = sum(map("".join(words[:end]).count, _QUOTES)) % 2
        if (closing and not is_quoted) or end == len(words):
            said = " ".join(words[start:end])
            morphs = [morph for each in analysed[start:end] for morph in each]
            clauses.append(Clause(said, as_typed(morphs_of(said) or morphs, said), closing))
            start = end
    return clauses


def among_remarks(clauses: Sequence[Clause], judge: Judge) -> list[Verdict]:
    """The verdict on the most clauses that together make a request, or none."""
    for aside in islice(_possible_remarks(clauses), _MOST_TRIES):
        kept = [place for place in range(len(clauses)) if place not in aside]
        request = " ".join(clauses[place].text for place in kept)
        for verdict, loan in _verdicts(request, clauses[: kept[0]], judge):
            changes = isinstance(verdict.outcome, Proposal) and verdict.outcome.changes
            if not changes and is_respelled(request, verdict.reading):
                continue
            if changes and _joins_a_name(verdict, clauses):
                continue
            is_sure = not changes or (loan != "doubtful" and _are_set_apart(aside, clauses))
            # 메모에 한 줄 넣어 줘 우유 사기: what follows may be the text itself.
            if changes and max(aside) > kept[-1] and writes_unmarked_words(verdict.reading):
                is_sure = False
            if changes and any(_forbids(clauses[n], verdict) for n in aside):
                continue
            passed = [
                as_passed_over(clauses[n].text, clauses[n].morphs, is_sure, follows=n > kept[0])
                for n in aside
            ]
            if found := _beside(verdict, passed, has_their_subject=bool(loan)):
                return [found]
    return []


def _joins_a_name(request: Verdict, clauses: Sequence[Clause]) -> bool:
    """Whether a new name or text has words from both sides of a remark that was taken out."""
    line = " ".join(clause.text for clause in clauses)
    written = (*request.new_names, *words_put_in(request.reading))
    return any(" " in words and words not in line for words in written)


def _forbids(remark: Clause, request: Verdict) -> bool:
    """메모 지워. 지우지 마 takes the request back, where 메모 복사해. 지우지 마 does not."""
    if not forbids_something(remark.morphs):
        return False
    is_its_deed = not deeds_in(remark.morphs).isdisjoint(deeds_in(request.reading.morphs))
    return is_its_deed and not speaks_of_others(remark.morphs)


def _possible_remarks(clauses: Sequence[Clause]) -> list[tuple[int, ...]]:
    """Sets of places. The fewest come first, and last those with words that may bound a change."""
    free = [n for n, clause in enumerate(clauses) if not cannot_be_passed_over(clause.morphs)]
    sizes = range(1, len(clauses) if len(free) <= _MOST_REMARKS else 0)
    sets = (aside for size in sizes for aside in combinations(free, size))

    def doubts(aside: tuple[int, ...]) -> tuple[int, int]:
        return sum(may_bound(clauses[n].morphs) for n in aside), len(aside)

    return sorted(sets, key=doubts)


def _are_set_apart(aside: Sequence[int], clauses: Sequence[Clause]) -> bool:
    cuts = (n for n in range(len(clauses) - 1) if (n in aside) != (n + 1 in aside))
    are_clauses = all(clauses[n].closing or not is_a_phrase(clauses[n].morphs) for n in aside)
    return are_clauses and all(clauses[n].closing == "surely" for n in cuts)


def _verdicts(
    request: str, before: Sequence[Clause], judge: Judge
) -> Iterator[tuple[Verdict, Literal["", "plain", "doubtful"]]]:
    """A request that does not say which files is first tried with those that a remark speaks of.

    That loan is doubtful if it is one of several, if it deletes several files, or if the request
    made sense of many without it.
    """
    alone = judge(request)[:1]
    if not alone or lacks_its_files(alone[0].reading):
        subjects = [each for clause in reversed(before) for each in subjects_of(clause.morphs)]
        for subject in subjects[:_MOST_SUBJECTS]:
            for verdict in judge(f"{subject} {request}")[:1]:
                plan = verdict.outcome
                is_sweeping = isinstance(plan, Proposal) and plan.deletes and _reach(verdict) > 1
                is_narrowed = bool(alone) and _reach(verdict) == 1 < _reach(alone[0])
                is_doubtful = is_sweeping or is_narrowed or len(subjects) > 1
                yield verdict, "doubtful" if is_doubtful else "plain"
    yield from ((verdict, "") for verdict in alone)


def _reach(verdict: Verdict) -> int:
    return len(verdict.outcome.chosen) if isinstance(verdict.outcome, Proposal) else 0


def _beside(verdict: Verdict, remarks: list[PassedOver], has_their_subject: bool) -> Verdict | None:
    """The verdict with what the remarks mean for it, or None if it is no request."""
    plan, passed = verdict.outcome, PassedOver.of_all(remarks)
    own = passed_over(verdict.reading)
    if not has_a_verb(verdict.reading) or (own.asides and own.unknown):
        return None
    if not isinstance(plan, Proposal):
        is_declined = isinstance(plan, Unsupported) and plan.deed != "other"
        return verdict if is_declined or (verdict.makes_sense and not passed.unknown) else None
    if verdict.finds_none or is_small_talk(verdict.reading, plan.changes, True, False):
        return None
    if has_their_subject:
        passed = passed._replace(remarks=[], contrasts=[])
    plan = heeding(plan, passed, stands_alone=True)
    words = printable(", ".join(each for each in passed.asides if each not in passed.bounds))
    note = tr(f"'{words}' 부분은 덧붙인 말로 보았습니다.", f"I took '{words}' for a remark.")
    finding = combined(plan.finding, Finding(notes=[note] * bool(words)))
    return replace(verdict, outcome=replace(plan, finding=finding))
