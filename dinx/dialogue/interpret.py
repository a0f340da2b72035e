"""Turns the meaning of one reading into a proposal, clause after clause."""

import importlib
import importlib.util
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from dinx.dialogue.mood import require_request
from dinx.files.plan import Plan
from dinx.phrase import Phrase, Senseless
from dinx.scene import Memory, Result, Scene

_UNUSED_OUTPUT_DOUBT = 1.0
_JUMPED_CLAUSE_DOUBT = 0.4


@dataclass(frozen=True)
class Proposal:
    """All that a request would do. `results` has the clauses whose output is not passed on."""

    results: Sequence[Result]
    plan: Plan
    cwd: Path
    memory: Memory
    chosen: Sequence[str] = ()
    """The existing files that it acts on, any of which the person may take out."""
    new_names: Sequence[str] = ()

    @property
    def summary(self) -> str:
        return " ".join(result.summary for result in self.results)

    @property
    def command(self) -> str:
        return " && ".join(result.command for result in self.results)

    @property
    def paths(self) -> Sequence[str]:
        return self.results[-1].paths

    @property
    def changes(self) -> bool:
        return bool(self.plan.steps) or self.results[-1].undo is not None

    def lines(self) -> Iterator[str]:
        for result in self.results:
            yield from result.lines() if result.lines else ()


def action_of(clause: Phrase) -> ModuleType:
    name = f"dinx.actions.{clause.head}"
    if not clause.head.isalpha() or importlib.util.find_spec(name) is None:
        raise Senseless(clause)
    return importlib.import_module(name)


def reads_only(clause: Phrase) -> bool:
    return bool(getattr(action_of(clause), "READS_ONLY", False))


def interpret(request: Phrase, scene: Scene) -> Proposal:
    clauses = _clauses(request, scene)
    require_request(request, all(map(reads_only, clauses)))
    results: list[Result] = []
    for clause in clauses:
        result = action_of(clause).plan(clause, scene)
        if results and scene.carried is None:
            results.pop()
        elif results and results[-1].lines and not reads_only(clause):
            # Something is shown and then ignored: the words before -고 may be no clause at all.
            scene.doubt += _UNUSED_OUTPUT_DOUBT
        results.append(result)
        scene.carried = result
    for unread in request.leftovers():
        raise Senseless(unread)
    if result.lines:
        scene.remember(shown=result)
    plan = scene.draft.plan()
    return Proposal(results, plan, scene.cwd, scene.memory, scene.chosen, scene.new_names)


def _clauses(request: Phrase, scene: Scene) -> list[Phrase]:
    """The clauses in order, with those that only qualify a neighbour folded into it."""
    if (withdrawn := request.peek("withdrawn")) is not None:
        _lend(withdrawn, request, "theme")
    chain = [request]
    while (earlier := _earlier(chain[0])) is not None:
        # A phrase belongs to the nearest verb after it, unless that makes no sense.
        jumped = any(filler.frame.span < earlier.frame.span for _, filler in chain[0].slots)
        scene.doubt += _JUMPED_CLAUSE_DOUBT * jumped
        if earlier.peek("mood") and not earlier.peek("negated"):
            require_request(earlier, reads_only(earlier))
        if earlier.peek("supposed") or earlier.peek("tense"):
            request.swap("supposed", earlier)
        if earlier.take("negated"):
            # 지우지 말고 옮겨
            _lend(earlier, chain[0], "theme")
            chain[0].slots += [("after", clause) for clause in earlier.take_all("after")]
            earlier.whole()
        else:
            chain.insert(0, earlier)
    clauses: list[Phrase] = []
    for clause in chain:
        if clause.value == "overwrite":
            scene.granted |= {"overwrite"}
            if len(chain) > 1 and not any(map(clause.peek, ("theme", "goal", "place", "text"))):
                continue
        if clauses and _only_says_where(clause, clauses[-1]):
            if clause.head == "make" and (made := clause.take("theme")):
                clauses[-1].put("goal", made)
            _lend(clause, clauses[-1], "goal")
            _lend(clause, clauses[-1], "place")
        else:
            clauses.append(clause)
    return clauses or [request]


def _earlier(clause: Phrase) -> Phrase | None:
    """정렬한 결과를 저장해 is 정렬해서 저장해."""
    theme = clause.peek("theme")
    if theme and theme.head == "result" and not clause.peek("after") and theme.peek("after"):
        return clause.need("theme").take("after")
    return clause.take("after")


def _only_says_where(clause: Phrase, before: Phrase) -> bool:
    """복사해서 보관 폴더에 넣어 줘 is one copy, and 압축해서 a.zip을 만들어 줘 one archive."""
    lacks_goal = before.head in ("copy", "pack", "unpack") or before.value == "merge"
    lacks_goal &= not (before.peek("goal") or before.peek("place"))
    if clause.head == "make":
        theme = clause.peek("theme")
        return lacks_goal and before.head != "unpack" and not (theme and theme.sort == "folder")
    if before.head == "write" and clause.head == "save" and not clause.peek("theme"):
        return not clause.peek("goal")
    if before.head in ("affix", "replace") and clause.head == "rename":
        return not any(map(clause.peek, ("theme", "aspect", "goal")))
    is_placing = clause.head in ("move", "save", "copy")
    return lacks_goal and is_placing and not clause.peek("theme")


def _lend(lender: Phrase, borrower: Phrase, role: str) -> None:
    if borrower.peek(role) is None and (filler := lender.take(role)) is not None:
        borrower.put(role, filler)
