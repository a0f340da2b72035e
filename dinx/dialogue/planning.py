"""Plans a request, action after action, into all that it would do."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, Request
from dinx.dialogue.safeguard import require_spared_untouched
from dinx.files.plan.plan import Plan
from dinx.files.plan.shell_command import shell_command
from dinx.files.plan.steps import StopProcess, Trash
from dinx.query.choice import Choice, Finding, combined
from dinx.query.discourse import Discourse, Listed
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import Missing

_UNUSED_OUTPUT_DOUBT = 1.0


@dataclass(frozen=True)
class Proposal:
    """`results` are those whose output is not passed on. `finding` is all that was learned."""

    results: Sequence[Result]
    plan: Plan
    cwd: Path
    discourse: Discourse
    finding: Finding
    choices: Sequence[Choice] = ()
    """The existing files that it changes or copies, and how they were chosen."""
    action_count: int = 1

    @property
    def summary(self) -> str:
        return " ".join(result.summary for result in self.results)

    @property
    def command(self) -> str:
        """Half a command would mislead, so there is none unless every action has one."""
        commands = [result.command or "" for result in self.results]
        return " && ".join(commands) if all(commands) else ""

    @property
    def paths(self) -> Sequence[str]:
        return self.results[-1].paths

    @property
    def chosen(self) -> list[str]:
        """The person may take any of these out."""
        return list(dict.fromkeys(path for choice in self.choices for path in choice.paths))

    @property
    def spared(self) -> list[str]:
        return list(dict.fromkeys(path for choice in self.choices for path in choice.spared))

    @property
    def deletes(self) -> bool:
        """Whether it ends something, even if only by a move to the trash."""
        ends = any(isinstance(step, Trash | StopProcess) for step in self.plan.steps)
        return ends or self.plan.needs_own_consent

    @property
    def sweeps(self) -> bool:
        """Whether it deletes all that a folder holds, less some exceptions."""
        searches = (search for choice in self.choices for search in choice.searches)
        return self.deletes and any(s.among is None and not s.where for s in searches)

    @property
    def changes(self) -> bool:
        return bool(self.plan.steps) or self.results[-1].undo is not None

    @property
    def offers_plan(self) -> bool:
        """Whether all that it does is to show a change, which could also be made."""
        return self.action_count == 1 and self.results[0].offers_plan

    def lines(self) -> Iterator[str]:
        for result in self.results:
            yield from result.lines() if result.lines else ()


def propose(request: Request, world: World) -> Proposal:
    """The steps go into the world's draft, so that each action sees what those before it did."""
    if request.overwrites:
        world = replace(world, granted=world.granted | {"overwrite"})
    results: list[Result] = []
    findings = [Finding(cautions=request.cautions)]
    changed: list[Choice] = []
    for action in request.actions:
        result = _planned(action, world)
        finding = combined(Finding(doubt=action.doubt), *result.findings)
        before = world.carried
        if before and finding.takes_carried and not before.steps:
            results.pop()
        elif before and before.lines and (result.steps or not before.is_listing):
            # Something is shown and then ignored: the words before -고 may be no clause at all.
            findings.append(Finding(doubt=_UNUSED_OUTPUT_DOUBT))
        choices = _choices(result) if result.steps else []
        spared = [*world.taken_out, *(path for choice in choices for path in choice.spared)]
        require_spared_untouched(result.steps, spared)
        results.append(result)
        findings.append(finding)
        changed += choices
        world = _after(result, finding, world)
    discourse = _at_the_end(result, changed, world)
    return Proposal(
        results,
        world.draft.plan(),
        world.cwd,
        discourse,
        combined(*findings),
        changed,
        len(request.actions),
    )


def _planned(action: Action, world: World) -> Result:
    try:
        result = action.plan(world)
    except Missing as missing:
        missing.action = missing.action or type(action).__name__
        raise
    if result.command is None:
        return replace(result, command=shell_command(result.steps, world.cwd))
    return result


def _choices(result: Result) -> list[Choice]:
    return [finding for finding in result.findings if isinstance(finding, Choice)]


def _after(result: Result, finding: Finding, world: World) -> World:
    if result.steps:
        world.draft.add(*result.steps)
    was = world.discourse
    discourse = was._replace(
        focus=was.focus if result.focus is None else result.focus,
        made=was.made if result.made is None else result.made,
        originals=was.originals if result.originals is None else result.originals,
        processes=was.processes if result.processes is None else result.processes,
        place=result.cwd or result.place or finding.place or was.place,
        previous_folder=world.cwd if result.cwd else was.previous_folder,
    )
    listings = {} if result.steps else world.listings
    if taken := {path for choice in _choices(result) for path in choice.paths if result.steps}:
        # 하나는 지우고 나머지는 옮겨
        rest = [path for path in was.listed.rest if path not in taken]
        discourse = discourse._replace(listed=was.listed._replace(rest=rest or was.listed.rest))
    cwd = result.cwd or world.cwd
    handled = world.handled.union(*[result.paths, result.originals or ()] * bool(result.steps))
    return replace(
        world, cwd=cwd, discourse=discourse, carried=result, handled=handled, listings=listings
    )


def _at_the_end(last: Result, changed: Sequence[Choice], world: World) -> Discourse:
    # A search through many files does not single them out for the next verb.
    singled_out = not last.is_excerpt and any(choice.singled_out for choice in _choices(last))
    # 보고서 몇 개야 picks out files as a listing does.
    is_counted = singled_out and not last.steps and len(last.paths) > 1 and last.text is None
    if last.is_listing or is_counted:
        is_elsewhere = any(Path(path).parent != world.cwd for path in last.paths[:1])
        listed = Listed(last.paths, last.paths, singled_out or is_elsewhere)
    else:
        chosen = [path for choice in changed for path in choice.paths]
        listed = world.discourse.listed.after(chosen or last.paths)
    return world.discourse._replace(
        shown=last if last.lines else world.discourse.shown,
        is_topic=singled_out and last.lines is not None,
        listed=listed,
        handled=world.handled,
    )
