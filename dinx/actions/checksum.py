"""Give the checksums of files."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.filenames import near
from dinx.files.errors import explained
from dinx.query.evaluate import choose
from dinx.query.files import Files
from dinx.query.result import Output, Result
from dinx.query.world import World
from dinx.questions import NoneFit
from dinx.summaries import named
from dinx.wording import tr

_BLOCK = 1 << 20


@registered("reading", "체크섬", "Checksums", "dump.sql의 sha256 해시 알려 줘")
@dataclass(frozen=True)
class Checksum(Action):
    files: Files
    algorithm: str = "sha256"

    def plan(self, world: World) -> Result:
        choice = choose(self.files, world, "read")
        files = [entry.path for entry in choice.entries if choice.named or entry.is_file]
        if not files:
            raise NoneFit(self.files.said)

        def lines() -> Iterator[str]:
            for path in files:
                digest = hashlib.new(self.algorithm, usedforsecurity=False)
                with explained(path), world.draft.open(path) as stream:
                    while block := stream.read(_BLOCK):
                        digest.update(block)
                yield f"{digest.hexdigest()}  {near(path, world.cwd)}"

        what, name, paths = named(files, world.cwd), self.algorithm.upper(), [*map(str, files)]
        summary = tr(f"{what}의 {name} 값입니다.", f"The {name} of {what}.")
        command = f"{self.algorithm}sum {world.words(files)}"
        return Result(summary, command, paths, lines, findings=[choice], focus=paths)

    def gives(self, world: World) -> Output:
        return "text"
