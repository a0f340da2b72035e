"""What one action comes to."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from dinx.files.plan.steps import Step
from dinx.query.choice import Finding
from dinx.query.text.stages import TextQuery

if TYPE_CHECKING:
    from dinx.files.journal.undo import UndoPlan

Lines = Callable[[], Iterable[str]]
Output = Literal["nothing", "listing", "text", "excerpt", "files"]
"""What an action hands to the next clause: a list of files, some lines, lines that were picked
out of files, or the files that it changed."""


@dataclass(frozen=True)
class Result:
    """An action's sentence, steps and output. `lines` is read only if it is carried out."""

    summary: str
    command: str | None = None
    """None has it printed from the steps. It is empty where no ordinary command does the same."""
    paths: Sequence[str] = ()
    lines: Lines | None = None
    steps: Sequence[Step] = ()
    findings: Sequence[Finding] = ()
    """Every choice and destination that went into it."""
    is_listing: bool = False
    """Whether the paths themselves are what there is to show."""
    is_excerpt: bool = False
    """Whether the lines are picked out of files."""
    text: TextQuery | None = None
    """The query that gives the lines, for the next clause or turn to build on."""
    diff: Sequence[str] = ()
    """How the steps change the text of files, as a unified diff for the review."""
    following: Lines | None = None
    """Lines that go on coming after the reply, until the person stops them."""
    is_diff: bool = False
    """Whether the lines are a unified diff."""
    preview: Sequence[str] = ()
    """The folders as they will be, drawn for the review."""
    new_names: Mapping[str, str] = field(default_factory=dict)
    """What each chosen path is to be called, for the review to show side by side."""
    already_so: Sequence[str] = ()
    """Chosen files that needed no change. The next clause is about them too."""
    lists_copies: bool = False
    """Whether the paths are sets of identical files, so that no deletion may take them all."""
    lists_trash: bool = False
    offers_plan: bool = False
    """It only shows a change, which a yes would make."""
    undo: "UndoPlan | None" = None

    # What the conversation can point back at afterwards. None leaves it as it was.
    focus: Sequence[str] | None = None
    made: Sequence[str] | None = None
    originals: Sequence[str] | None = None
    place: Path | None = None
    cwd: Path | None = None
    processes: Sequence[int] | None = None
