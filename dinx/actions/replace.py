"""Replace text inside files. It shows the result first, and saves it when that is agreed to."""

from dataclasses import dataclass, replace
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.edit import Edit, offering, rewritten
from dinx.formats.documents.reading import DOCUMENTS
from dinx.formats.rewriting import TextFile, is_rewritable, require_rewritable
from dinx.formats.tables.layout import DECLARED
from dinx.formats.tables.records import cells_of
from dinx.formats.unreadable import Unreadable
from dinx.query.choice import Finding
from dinx.query.result import Output, Result
from dinx.query.text import stages
from dinx.query.text.answering import answer
from dinx.query.text.command import in_place
from dinx.query.text.editing import replaced
from dinx.query.text.holding import any_holds, as_written
from dinx.query.text.problems import NotInText
from dinx.query.text.said import Text, look_up
from dinx.query.text.sought import Sought
from dinx.query.text.sources import sample_lines
from dinx.query.text.stages import TextQuery
from dinx.query.text.wording import skipped_notes, sought_words
from dinx.query.world import World
from dinx.questions import Missing
from dinx.summaries import named
from dinx.wording import attach, tr

_ROWS_SAMPLED = 20_000
_NOTHING_TO_REPLACE_DOUBT = 1.8


@registered("editing", "글 바꾸기", "Replace text", '메모.txt에서 "월요일"을 "화요일"로 바꿔 줘')
@dataclass(frozen=True)
class Replace(Action):
    text: Text
    old: Sought
    new: str
    saves: bool = False
    """The request itself says to change the file, so there is nothing to show first."""

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        stage = stages.Replace(self._sought(query, world), self.new)
        is_held = any_holds(world.draft, query.paths, stage.sought)
        if query.stages or query.given:
            if self.saves:
                raise Missing("target")
            return answer(query.then(stage), world, finding)
        if len(query.paths) == 1 and Path(query.paths[0]).suffix.lower() in DOCUMENTS:
            require_rewritable(Path(query.paths[0]))
        if self.saves:
            return self._saved(query, stage, world, finding)
        preview = answer(query.then(stage), world, finding)
        if is_held:
            return offering(preview)
        words = sought_words(stage.sought)
        note = tr(f"바꿀 {attach(words, '이')} 없습니다.", f"There is no {words} to replace.")
        absent = Finding(doubt=_NOTHING_TO_REPLACE_DOUBT, notes=[note])
        return replace(preview, findings=[*preview.findings, absent])

    def gives(self, world: World) -> Output:
        return "files" if self.saves else "text"

    def _sought(self, query: TextQuery, world: World) -> Sought:
        """Where a table has the word as a whole cell, longer words stay: 김철수 is not 김철수산."""
        sought = as_written(world.draft, query.paths, self.old)
        if sought.exact or not all(Path(path).suffix.lower() in DECLARED for path in query.paths):
            return sought
        rows = list(filter(sought.finder(), sample_lines(world.draft, query.paths, _ROWS_SAMPLED)))
        cells = {cell.strip() for row in rows for mark in ",;\t" for cell in cells_of(row, mark)}
        word = sought.as_a_word()
        has_longer = any(sought.finder()(word.compiled().sub("", row)) for row in rows)
        return word if has_longer and not cells.isdisjoint(sought.texts) else sought

    def _saved(
        self, query: TextQuery, stage: stages.Replace, world: World, finding: Finding
    ) -> Result:
        edits: list[Edit] = []
        skipped: list[Unreadable] = []
        for path in query.paths:
            if not any_holds(world.draft, [path], stage.sought, skipped):
                continue
            if query.is_several and not is_rewritable(Path(path)):
                why = tr("문서와 압축 파일은 고치지 않음", "documents are never rewritten")
                skipped.append(Unreadable(path, "old", why))
                continue
            old = TextFile.read(world.draft, Path(path))
            edits.append((old, replaced(old, stage)))
        if not edits:
            raise NotInText(", ".join(self.old.texts))
        paths = tuple(str(old.path) for old, _ in edits)
        lines = sum(
            a is not b for old, new in edits for a, b in zip(old.lines, new.lines, strict=True)
        )
        what, old_words, new_words = (
            named(paths, world.cwd),
            sought_words(stage.sought),
            f"'{self.new}'",
        )
        summary = tr(
            f"{what}의 {lines:,}줄에서 {attach(old_words, '을')} "
            f"{attach(new_words, '으로')} 바꿉니다.",
            f"Replace {old_words} with {new_words} in {what}. Lines changed: {lines:,}.",
        )
        command = in_place(TextQuery(paths, (stage,)), world.draft, world.cwd)
        unread = Finding(skipped=[p.path for p in skipped], notes=skipped_notes(skipped, world.cwd))
        return rewritten(edits, summary, command, world, finding, unread)
