"""What the actions that rewrite a text file share."""

from collections.abc import Sequence
from dataclasses import replace

from dinx.formats.rewriting import TextFile
from dinx.query.choice import Finding
from dinx.query.result import Result
from dinx.query.text.editing import changes, rewriting
from dinx.query.world import World
from dinx.wording import tr

Edit = tuple[TextFile, TextFile]
"""A file as it is, and as it will be."""


def rewritten(
    edits: Sequence[Edit], summary: str, command: str, world: World, *findings: Finding
) -> Result:
    steps = [step for _, new in edits for step in rewriting(new.path, new.content(), world)]
    paths = [str(new.path) for _, new in edits]
    diff = [line for old, new in edits for line in changes(old, new, world.cwd)]
    return Result(summary, command, paths, steps=steps, findings=findings, diff=diff, focus=paths)


def offering(preview: Result) -> Result:
    """A change that has only been shown."""
    unchanged = tr(
        '파일은 그대로입니다. 저장하려면 "네".', 'The file is unchanged. Say "네" to save.'
    )
    summary = f"{preview.summary} {unchanged}"
    return replace(preview, summary=summary, offers_plan=True)
