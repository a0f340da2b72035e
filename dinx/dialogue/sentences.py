"""Finds the request in a line that also says other things.

The grammar passes over a plain reason by itself. But a line such as

    사진이 왜 여기 있지 보관으로 옮겨 줘 정신없네

fits no parse, so each run of its clauses is tried as the request, with the others as remarks.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from dinx.declines import Unsupported
from dinx.dialogue.heeding import heeding
from dinx.dialogue.planning import Proposal
from dinx.dialogue.ranking import Verdict
from dinx.files.printable import printable
from dinx.meaning.glance import has_a_verb, is_small_talk
from dinx.meaning.passing_over import PassedOver
from dinx.meaning.remarks import (
    as_passed_over,
    cannot_be_passed_over,
    closing_of,
    goes_on_a_verb,
    lacks_its_files,
    subjects_of,
)
from dinx.query.choice import Finding, combined
from dinx.wording import tr
from skope.morphology.lattice import Morph

_MOST_CLAUSES = 6
_MOST_SUBJECTS = 2
_QUOTES = "\"'“”‘’`「」"


class Clause(NamedTuple):
    text: str
    morphs: Sequence[Morph]
    surely_ends: bool


def clauses_in(text: str, morphs_of: Callable[[str], Sequence[Morph]]) -> list[Clause]:
    """The line, cut after each word that may close a clause. `morphs_of` analyses some words."""
    words, clauses, start = text.split(), [], 0
    analysed = list(map(morphs_of, words))
    for end, (word, following) in enumerate(zip(analysed, [*analysed[1:], ()], strict=True), 1):
        closing = closing_of(word) if word else ""
        if closing == "maybe" and (end - start < 2 or (following and goes_on_a_verb(following))):
            closing = ""
        is_quoted = sum(map("".join(words[:end]).count, _QUOTES)) % 2
        if (closing and not is_quoted) or end == len(words):
            said = " ".join(words[start:end])
            morphs = [morph for each in analysed[start:end] for morph in each]
            clauses.append(Clause(said, morphs_of(said) or morphs, closing == "surely"))
            start = end
    return clauses


def among_remarks(
    clauses: Sequence[Clause], judge: Callable[[str], list[Verdict]]
) -> list[Verdict]:
    """The verdict on the longest run of clauses that makes a request, or none."""
    count = len(clauses) * (len(clauses) <= _MOST_CLAUSES)
    runs = sorted(combinations(range(count + 1), 2), key=lambda run: run[0] - run[1])
    for first, last in runs[1:]:
        before, run, after = clauses[:first], clauses[first:last], clauses[last:]
        if any(cannot_be_passed_over(clause.morphs) for clause in (*before, *after)):
            continue
        for verdict, subject in _verdicts(" ".join(c.text for c in run), before, judge):
            is_sure = all(clause.surely_ends for clause in (*before[-1:], *run[-1:] * bool(after)))
            is_sure |= not (isinstance(verdict.outcome, Proposal) and verdict.outcome.changes)
            passed = [as_passed_over(c.text, c.morphs, is_sure) for c in (*before, *after)]
            if found := _beside(verdict, passed, has_their_subject=bool(subject)):
                return [found]
    return []


def _verdicts(
    request: str, before: Sequence[Clause], judge: Callable[[str], list[Verdict]]
) -> Iterator[tuple[Verdict, str]]:
    """A request that does not say which files is first tried with those that a remark speaks of."""
    alone = judge(request)[:1]
    if not alone or lacks_its_files(alone[0].reading):
        subjects = [
            subject for clause in reversed(before) for subject in subjects_of(clause.morphs)
        ]
        for subject in subjects[:_MOST_SUBJECTS]:
            yield from ((verdict, subject) for verdict in judge(f"{subject} {request}")[:1])
    yield from ((verdict, "") for verdict in alone)


def _beside(verdict: Verdict, remarks: list[PassedOver], has_their_subject: bool) -> Verdict | None:
    """The verdict with what the remarks mean for it, or None if it is no request."""
    plan, passed = verdict.outcome, PassedOver.of_all(remarks)
    if not has_a_verb(verdict.reading):
        return None
    if not isinstance(plan, Proposal):
        is_declined = isinstance(plan, Unsupported) and plan.deed != "other"
        return verdict if is_declined or (verdict.makes_sense and not passed.unknown) else None
    if verdict.finds_none or is_small_talk(verdict.reading, plan.changes, True, False):
        return None
    is_sweeping = plan.deletes and len(plan.chosen) > 1
    if has_their_subject and is_sweeping:
        passed = passed._replace(unknown=passed.unknown + passed.remarks)
    elif has_their_subject:
        passed = passed._replace(remarks=[], contrasts=[])
    plan = heeding(plan, passed, stands_alone=True)
    words = printable(", ".join(passed.asides))
    note = tr(f"'{words}' 부분은 덧붙인 말로 보았습니다.", f"I took '{words}' for a remark.")
    finding = combined(plan.finding, Finding(notes=[note] * bool(words)))
    return replace(verdict, outcome=replace(plan, finding=finding))
