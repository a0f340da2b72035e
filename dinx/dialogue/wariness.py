"""Plans that people seldom mean, whatever words led to them. Each is asked about."""

from dataclasses import replace
from pathlib import Path

from dinx.dialogue.planning import Proposal
from dinx.files.plan.steps import Move, Trash
from dinx.files.printable import is_within
from dinx.meaning.context import Context
from dinx.meaning.glance import points_back, says_a_place
from dinx.names.everyday import everyday_names
from dinx.query.choice import Finding, combined
from dinx.query.spots import standard_folder
from dinx.questions import Caution
from skope.engine import Reading

_SELDOM_MEANT_DOUBT = 2.0


def warily(plan: Proposal, reading: Reading, context: Context) -> Proposal:
    is_odd = _shifts_the_ground(plan, context.cwd) or _ignores_a_result(plan)
    if plan.changes and (is_odd or _deletes_its_own_work(plan)):
        finding = Finding(doubt=_SELDOM_MEANT_DOUBT, cautions=[Caution("far-fetched")])
    elif plan.changes and context.strays and points_back(reading):
        # 그거 may be the files of the request that was not understood.
        finding = Finding(cautions=[Caution("far-fetched")])
    elif plan.sweeps and context.discourse.is_topic and not says_a_place(reading):
        # 나머지 may be the rest of the files just spoken of, and not of the whole folder.
        finding = Finding(cautions=[Caution("all-assumed")])
    else:
        return plan
    return replace(plan, finding=combined(plan.finding, finding))


def _shifts_the_ground(plan: Proposal, cwd: Path) -> bool:
    """사진 이름 바꿔 is about pictures, even inside the desktop's folder of that name."""
    if not any(entry.is_folder for choice in plan.choices for entry in choice.entries):
        return False
    keys = {key for meant in everyday_names().folder.values() for key in meant}
    is_called = any(search.called for choice in plan.choices for search in choice.searches)
    ground = {*cwd.parents, *map(standard_folder, keys), *[cwd] * is_called}
    return any(
        (step.source if isinstance(step, Move) else step.path) in ground
        for step in plan.plan.steps
        if isinstance(step, Move | Trash)
    )


def _deletes_its_own_work(plan: Proposal) -> bool:
    """Nobody packs or moves files, and in the same breath deletes what came of it."""
    made: list[str] = []
    for result in plan.results:
        trashed = (str(step.path) for step in result.steps if isinstance(step, Trash))
        if result.made is None and any(is_within(path, gone) for gone in trashed for path in made):
            return True
        made += result.made or ()
    return False


def _ignores_a_result(plan: Proposal) -> bool:
    """이름만 뽑아서 명단 파일 만들어 does not ask for some names and an empty file."""
    *earlier, last = plan.results
    return bool(last.steps) and any(result.is_excerpt for result in earlier)
