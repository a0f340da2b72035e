"""A word that is not understood never widens a change."""

from dataclasses import replace

from dinx.declines import Unheeded
from dinx.dialogue.planning import Proposal
from dinx.files.plan.steps import MakeFolder, Open, WriteFile
from dinx.files.printable import printable
from dinx.meaning.passing_over import PassedOver, speaks_of_lines
from dinx.query.choice import Choice, Finding, combined
from dinx.query.predicates import KindIs
from dinx.questions import Caution
from dinx.wording import tr

PASSING_OVER_DOUBT = 1.5


def heeding(proposal: Proposal, passed: PassedOver, stands_alone: bool = False) -> Proposal:
    """Reading goes ahead and says what it passed over. A change is asked about, with its plan.

    What is left must still single out some files, or 날씨 보여 줘 would list the folder. A request
    that `stands_alone` was a whole sentence without those words.
    """
    findings = (finding for result in proposal.results for finding in result.findings)
    choices = [finding for finding in findings if isinstance(finding, Choice)]
    is_about_files = any(choice.singled_out and choice.entries for choice in choices)
    is_named = all(search.called or search.where for c in choices for search in c.searches)
    says_enough = stands_alone or (is_about_files and (is_named or not proposal.changes))
    if passed.unknown and not says_enough:
        raise Unheeded(passed.unknown[0])
    # 메모는 중요하니까 나머지 지워: a remark about files may be what bounds the change.
    is_far = any(choice.is_elsewhere for choice in proposal.choices)
    is_at_hand = is_named and not (is_far and (proposal.deletes or len(proposal.chosen) > 1))
    # 메모를 잘못 버렸어, 살려 줘 may not be about the last change.
    is_at_hand &= proposal.results[-1].undo is None
    steps = proposal.plan.steps
    # Opening a file changes it no more than reading does.
    changes = proposal.changes and not (steps and all(isinstance(s, Open) for s in steps))
    # 러그는 단종, 사진 지워 is not about every picture.
    is_at_hand &= not (proposal.deletes and len(proposal.chosen) > 1 and _says_only_a_kind(choices))
    of_lines = list(filter(speaks_of_lines, passed.contrasts))
    bounding = passed.contrasts
    if not is_at_hand:
        # In 메모는 중요하니까 놔두고 나머지 지워, what the reason sets apart is spared already.
        bounding = list(dict.fromkeys(passed.remarks + (of_lines if proposal.spared else bounding)))
    if is_at_hand and _leaves_nothing_to_spare(proposal):
        bounding = of_lines
    doubtful = [*passed.unknown, *passed.bounds, *bounding * changes]
    if not doubtful:
        # 계약서가 있을 텐데 어디 있지 is no question about the working folder.
        doubt = PASSING_OVER_DOUBT * bool(passed.remarks and not is_about_files)
        return replace(proposal, finding=combined(proposal.finding, Finding(doubt=doubt)))
    words = printable(", ".join(doubtful))
    note = tr(f"'{words}' 부분은 알아듣지 못해 건너뛰었습니다.", f"I passed over '{words}'.")
    finding = Finding(
        doubt=PASSING_OVER_DOUBT,
        cautions=[Caution("passed-over", words)] * changes,
        notes=[note] * (not changes),
    )
    return replace(proposal, finding=combined(proposal.finding, finding))


def _says_only_a_kind(choices: list[Choice]) -> bool:
    searches = [search for choice in choices for search in choice.searches]
    return all(not s.called and all(isinstance(t, KindIs) for t in s.where) for s in searches)


def _leaves_nothing_to_spare(plan: Proposal) -> bool:
    """It only makes something new, or is about one file, called by its name, and deletes none."""
    entries = [entry for choice in plan.choices for entry in choice.entries]
    is_named = all(choice.named for choice in plan.choices)
    is_one_file = len(entries) == 1 and is_named and not entries[0].is_folder
    only_makes = all(isinstance(step, MakeFolder | WriteFile) for step in plan.plan.steps)
    return (is_one_file and not plan.deletes) or (plan.changes and only_makes and not entries)
