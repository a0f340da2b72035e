"""Turns the meaning of one reading into a proposal, clause after clause."""

import importlib
import importlib.util
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from types import ModuleType

from dinx.dialogue.mood import require_request
from dinx.files.plan.plan import Plan
from dinx.phrase import Phrase, Senseless
from dinx.scene import Listed, Memory, Result, Scene

_UNUSED_OUTPUT_DOUBT = 1.0
_JUMPED_CLAUSE_DOUBT = 0.4
_TRANSFERS = ("copy", "move")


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
        elif results and results[-1].lines and not (reads_only(clause) and results[-1].is_listing):
            # Something is shown and then ignored: the words before -고 may be no clause at all.
            scene.doubt += _UNUSED_OUTPUT_DOUBT
        results.append(result)
        scene.carried = result
    request.require_all_read()
    if result.lines:
        scene.remember(shown=result)
    scene.remember(is_topic=scene.singled_out and result.lines is not None)
    scene.remember(listed=_listed(result, scene))
    plan = scene.draft.plan()
    return Proposal(results, plan, scene.cwd, scene.memory, scene.chosen, scene.new_names)


def _listed(last: Result, scene: Scene) -> Listed:
    if not last.is_listing:
        return scene.memory.listed.after(scene.chosen or last.paths)
    is_elsewhere = any(Path(path).parent != scene.cwd for path in last.paths[:1])
    return Listed(last.paths, last.paths, scene.singled_out or is_elsewhere)


def _clauses(request: Phrase, scene: Scene) -> list[Phrase]:
    """The clauses in order, with those that only qualify a neighbour folded into it."""
    if (withdrawn := request.peek("withdrawn")) is not None:
        _lend_files(withdrawn, request)
    chain = [request]
    while (earlier := _earlier(chain[0])) is not None:
        # A phrase belongs to the nearest verb after it, unless that makes no sense.
        jumped = any(filler.frame.span < earlier.frame.span for _, filler in chain[0].slots)
        scene.doubt += _JUMPED_CLAUSE_DOUBT * jumped
        if earlier.head == "gap":
            _share_verb(chain[0], earlier)
        if earlier.peek("mood") and not earlier.peek("negated"):
            require_request(earlier, reads_only(earlier))
        if request.head == "ask":
            # 중복을 빼면 몇 줄이야 is answered by doing it, but a question changes nothing.
            if reads_only(earlier):
                earlier.take("supposed")
            elif not earlier.slots:
                # 쓰고 있어 is one verb.
                raise Senseless(earlier)
            else:
                request.swap("supposed", earlier)
        if earlier.peek("supposed") or earlier.peek("tense"):
            request.swap("supposed", earlier)
        if earlier.take("negated"):
            # 지우지 말고 옮겨
            if earlier.head == chain[0].head and chain[0].holds("the-rest"):
                _spare(earlier.need("theme"), chain[0])
            _lend_files(earlier, chain[0])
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
        if clause.head == "keep" and clauses:
            if not _leaves_alone(clauses[-1], kept := clause.need("theme")):
                _spare(kept, clauses[-1])
            continue
        if clauses and _only_names(clause, clauses[-1]):
            clause.take("aspect")
            name = clause.need("goal")
            is_called = clauses[-1].head == "make" or name.sort == "called"
            clauses[-1].put("goal", name if is_called else Phrase.implied("called", name=name))
        elif clauses and _only_says_where(clause, clauses[-1]):
            if clause.head == "make" and (made := clause.take("theme")):
                clauses[-1].put("goal", made)
            _lend(clause, clauses[-1], "goal")
            _lend(clause, clauses[-1], "place")
        else:
            if clauses and clauses[-1].head == "copy" and clause.head in ("rename", "permit"):
                _turn_to_the_copy(clause)
            clauses.append(clause)
    return clauses or [request]


def _share_verb(clause: Phrase, gap: Phrase) -> None:
    is_parallel = clause.peek("theme") and _says_where(clause)
    if clause.head not in (*_TRANSFERS, "rename", "pack") or not is_parallel:
        raise Senseless(gap)
    gap.frame = replace(gap.frame, head=clause.head, value=clause.value)


def _lend_files(withdrawn: Phrase, clause: Phrase) -> None:
    """A verb that was taken back leaves its files to the next, and a transfer also its goal."""
    for role in ("source", "scope", "among", "limit") * (clause.peek("theme") is None):
        _lend(withdrawn, clause, role)
    _lend(withdrawn, clause, "theme")
    if {withdrawn.head, clause.head} <= set(_TRANSFERS) and not _says_where(clause):
        _lend(withdrawn, clause, "goal")
        _lend(withdrawn, clause, "place")


def _turn_to_the_copy(clause: Phrase) -> None:
    """복사하고 (그거) 권한을 바꿔 is about the copy, where 복사하고 지워 is about the original."""
    holders = [clause, *filter(None, map(clause.peek, ("aspect", "mode")))]
    said = [f for holder in holders for role, f in holder.slots if role in ("theme", "of")]
    if not said:
        clause.put("theme", Phrase.implied("copy-of", "file"))
    elif said[0].head == "pronoun":
        said[0].frame = replace(said[0].frame, head="copy-of")


def _leaves_alone(clause: Phrase, files: Phrase) -> bool:
    """…하고 나머지는 그대로 둬 asks for nothing more."""
    return files.head == "the-rest" or (
        files.head == "original" and clause.head in ("copy", "pack")
    )


def _spare(files: Phrase, clause: Phrase) -> None:
    """…하고 메모는 남겨 둬 and 메모는 지우지 말고 나머지는 지워 both say 메모 빼고."""
    clause.slots.append(("scope", Phrase.implied("except", of=files)))


def _says_where(clause: Phrase) -> bool:
    return bool(clause.peek("goal") or clause.peek("place"))


def _earlier(clause: Phrase) -> Phrase | None:
    """정렬한 결과를 저장해 is 정렬해서 저장해."""
    theme = clause.peek("theme")
    if theme and theme.head == "result" and not clause.peek("after") and theme.peek("after"):
        return clause.need("theme").take("after")
    return clause.take("after")


def _only_names(clause: Phrase, before: Phrase) -> bool:
    """복사해서 이름을 X로 바꿔 is one copy, and 폴더를 만들고 이름은 X로 해 one folder."""
    aspect, made = clause.peek("aspect"), before.peek("theme")
    if clause.head != "rename" or clause.peek("theme") or not clause.peek("goal"):
        return False
    if aspect and (aspect.head != "label" or aspect.slots):
        return False
    if before.head == "make" and made:
        return not (before.peek("goal") or made.holds("name", "guess", "quote", "kind"))
    return before.head in ("copy", "pack") and not _says_where(before)


def _only_says_where(clause: Phrase, before: Phrase) -> bool:
    """복사해서 보관 폴더에 넣어 줘 is one copy, and 압축해서 a.zip을 만들어 줘 one archive."""
    lacks_goal = before.head in (*_TRANSFERS, "pack", "unpack") or before.value == "merge"
    lacks_goal &= not _says_where(before)
    if clause.head == "make":
        theme = clause.peek("theme")
        return (
            lacks_goal
            and before.head not in ("unpack", "move")
            and not (theme and theme.sort == "folder")
        )
    if before.head == "write" and clause.head == "save" and not clause.peek("theme"):
        return not clause.peek("goal")
    if before.head in ("affix", "replace") and clause.head == "rename":
        return not any(map(clause.peek, ("theme", "aspect", "goal")))
    is_placing = clause.head in ("move", "save", "copy") and not clause.peek("theme")
    # 보관에 복사해서 넣어 줘 says nothing more in its second verb.
    adds_nothing = before.head in (*_TRANSFERS, "pack") and not _says_where(clause)
    return is_placing and (lacks_goal or (adds_nothing and clause.head != "copy"))


def _lend(lender: Phrase, borrower: Phrase, role: str) -> None:
    if borrower.peek(role) is None and (filler := lender.take(role)) is not None:
        borrower.put(role, filler)
