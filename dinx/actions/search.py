"""Search inside files. In a folder, the names of the files are searched too."""

from dataclasses import dataclass, replace

from dinx.actions.action import registered
from dinx.actions.read import Read
from dinx.declines import Senseless
from dinx.filenames import nfc
from dinx.query.choice import Finding
from dinx.query.evaluate import choose
from dinx.query.result import Result
from dinx.query.text.stages import Matching
from dinx.query.text.wording import sought_words
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import attach, tr


@registered("reading", "글 찾기", "Find text", 'app.log에서 "ERROR" 찾아 줘')
@dataclass(frozen=True)
class Search(Read):
    must_occur: bool = False
    """Nothing marks the word as text, so if it occurs nowhere the request was something else."""

    def plan(self, world: World) -> Result:
        result = super().plan(world)
        query = result.text
        if self.must_occur and not (result.lines and next(iter(result.lines()), None)):
            if self.text.files or not world.discourse.focus:
                raise Senseless(self)
            # It is not in the file that was last talked about, but it may be in another.
            return self.plan(replace(world, discourse=world.discourse._replace(focus=())))
        search = query.stages[0] if query and query.is_sweep else None
        if not isinstance(search, Matching):
            return result
        finds = search.sought.finder()
        within = choose(self.text.files, world, "find").entries if self.text.files else None
        folders = [world.cwd] if within is None else [e.path for e in within if e.is_folder]
        below = (entry for folder in folders for entry in world.entries(folder, False, None))
        if not (by_name := sorted(e.location for e in below if finds(nfc(e.name)))):
            return result
        words, names = sought_words(search.sought), named(by_name, world.cwd)
        note = tr(
            f"이름에 {attach(words, '이')} 있는 것: {names}.", f"{words} is in the name of {names}."
        )
        paths = list(dict.fromkeys([*result.paths, *by_name]))
        return replace(
            result, paths=paths, focus=paths, findings=[*result.findings, Finding(notes=[note])]
        )
