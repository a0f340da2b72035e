"""Some text as a request speaks of it, and the query that this comes to once it is looked up."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from dinx.declines import Senseless
from dinx.formats.documents.reading import DOCUMENTS, WORKBOOKS, read_document
from dinx.formats.text import is_text
from dinx.problems import Problem
from dinx.query.choice import Choice, Finding
from dinx.query.evaluate import choose
from dinx.query.files import Files
from dinx.query.text import stages
from dinx.query.text.fitting import fitted
from dinx.query.text.fitting.table import answered
from dinx.query.text.glossary import spelled_as
from dinx.query.text.problems import WhichPart
from dinx.query.text.sources import is_table_file
from dinx.query.text.stages import Given, Stage, TextQuery
from dinx.query.world import World
from dinx.questions import Missing, NoneFit, WhichOne
from dinx.wording import tr

_MOST_TABLES_TRIED = 30
_UNSAID_TABLE_DOUBT = 0.5
_OF_TABLES = (stages.Figure, stages.HowMuch, stages.Where, stages.Extreme, stages.Commonest)


@dataclass(frozen=True)
class Text:
    """With no `files`, it is the text of the clause before, or of the file under discussion."""

    said: str = ""
    files: Files | None = None
    stages: tuple[Stage, ...] = ()
    is_search: bool = False
    """A folder then stands for the files below it, and no file at all for everything below here."""
    continues: bool = False
    """It starts from the lines that were last shown."""
    is_strict: bool = False
    """Rows are to be deleted, so a word that is only part of a cell is asked about."""

    def then(self, *more: Stage) -> "Text":
        return replace(self, stages=(*self.stages, *more))

    @property
    def is_figure(self) -> bool:
        kinds = (stages.Figure, stages.HowMuch, stages.HowMany)
        return any(isinstance(stage, kinds) for stage in self.stages)

    @property
    def needs_table(self) -> bool:
        return any(isinstance(stage, _OF_TABLES) for stage in self.stages)


def look_up(text: Text, world: World) -> tuple[TextQuery, Finding]:
    """The fitted query, and what was learned in finding its files."""
    if text.files:
        choice = _chosen(text.files, text, world)
        query = of_choice(choice, text, world)
        return _fitted(query, text, world), Finding(**choice.learned())
    earlier = world.carried or (world.discourse.shown if text.continues else None)
    if earlier and earlier.lines and not earlier.is_listing:
        given = Given(earlier.lines, earlier.command or "")
        query = earlier.text or TextQuery((), given=given)
        return _fitted(query, text, world), Finding(takes_carried=world.carried is not None)
    if earlier and earlier.paths:
        query = of_choice(Choice(entries=world.at(earlier.paths)), text, world)
        return _fitted(query, text, world), Finding(takes_carried=earlier.is_listing)
    return _unsaid(text, world)


def of_choice(choice: Choice, text: Text, world: World) -> TextQuery:
    """A description leaves out pictures and the like. A file that was named is tried regardless."""
    paths, is_sweep = [], False
    for entry in choice.entries:
        if not world.is_folder(entry.path):
            is_named = choice.named and len(choice.entries) == 1
            paths += [entry.location] if is_named or _has_text(entry.path, world) else []
        elif choice.named and not text.is_search:
            raise Senseless(text)
        elif choice.named:
            paths, is_sweep = [*paths, *_below(entry.path, world)], True
    if not paths:
        raise NoneFit(text.files.said if text.files else text.said, choice.skipped)
    return TextQuery(tuple(dict.fromkeys(paths)), is_sweep=is_sweep)


def _chosen(files: Files, text: Text, world: World) -> Choice:
    """Of the files that a name fits, a search takes all, and a sum only the tables."""
    try:
        choice = choose(files, world, "read")
    except WhichOne as unclear:
        tables = [path for path in unclear.choices if is_table_file(Path(path))]
        if unclear.absent or not (text.is_search or (text.needs_table and len(tables) == 1)):
            raise
        choice = choose(files, world, "find")
    tabular = [entry for entry in choice.entries if is_table_file(entry.path)]
    return replace(choice, entries=tabular) if text.needs_table and tabular else choice


def _has_text(path: Path, world: World) -> bool:
    """One that may not be opened counts, so that it is reported as skipped."""
    entry = world.draft.entry(path, follow=True)
    if entry is None or not entry.is_file:
        return False
    return path.suffix.lower() in DOCUMENTS or is_text(world.draft, path, if_unknown=True)


def _below(folder: Path, world: World) -> list[str]:
    listing = world.listing(folder, hidden=False, depth=None)
    files = (entry for entry in listing.entries if entry.is_file)
    found = [entry.location for entry in files if _has_text(entry.path, world)]
    return sorted([*found, *listing.unreadable])


def _unsaid(text: Text, world: World) -> tuple[TextQuery, Finding]:
    discourse, focus = world.discourse, world.discourse.focus
    shown = discourse.just_shown
    was_sweep = bool(shown and shown.text and shown.text.is_sweep)
    if shown and shown.text and shown.is_excerpt and text.is_figure and _choosing(shown.text):
        # After some rows, 합계는 is theirs, unless it chooses rows of its own.
        with suppress(Problem):
            query = _fitted(shown.text, text, world)
            if _choosing(query) == _choosing(shown.text):
                return query, Finding()
    if len(focus) == 1 and _has_text(Path(focus[0]), world) and not (was_sweep and text.is_search):
        return _fitted(TextQuery((focus[0],)), text, world), Finding()
    if not text.is_search and focus and shown and (discourse.is_topic or shown.text):
        # 파이썬 파일 찾아 줘. 각각 몇 줄이야?
        query = of_choice(Choice(entries=world.at(focus)), text, world)
        return _fitted(query, text, world), Finding()
    if text.needs_table or any(isinstance(stage, stages.HowMany) for stage in text.stages):
        return _in_some_table(text, world), Finding(doubt=_UNSAID_TABLE_DOUBT)
    if text.is_search and (paths := _below(world.cwd, world)):
        return _fitted(TextQuery(tuple(paths), is_sweep=True), text, world), Finding()
    raise Missing("source")


def _choosing(query: TextQuery) -> list[Stage]:
    return [stage for stage in query.stages if isinstance(stage, stages.Where | stages.Matching)]


def _in_some_table(text: Text, world: World) -> TextQuery:
    """The table nearby that has the columns and values said. For a date, all of one form."""
    if not any(isinstance(stage, stages.Mention | stages.Where) for stage in text.stages):
        raise Missing("source")
    fitting: list[TextQuery] = []
    for depth in (1, None):
        entries = world.entries(world.cwd, hidden=False, depth=depth)
        tables = sorted(e.location for e in entries if e.is_file and is_table_file(e.path))
        tables = [path for path in tables if path in world.answers.get(text.said, tables)]
        for path in tables[:_MOST_TABLES_TRIED]:
            try:
                fitting.append(_fitted(TextQuery((path,)), text, world))
            except Problem:
                continue
        if fitting:
            break
    if not fitting:
        raise Missing("source")
    paths = tuple(query.paths[0] for query in fitting)
    forms = {s.layout.names for q in fitting for s in q.stages if isinstance(s, stages.AsTable)}
    is_dated = any(isinstance(getattr(s, "test", None), stages.During) for s in text.stages)
    if len(paths) > 1 and (len(forms) > 1 or not is_dated):
        raise WhichOne(text.said, paths, world.cwd)
    return _fitted(TextQuery(paths), text, world)


def _fitted(query: TextQuery, text: Text, world: World) -> TextQuery:
    def fit(start: TextQuery, said: Sequence[Stage]) -> TextQuery:
        return fitted(
            start, said, world.draft, world.cwd, world.answers, text.is_strict or text.is_figure
        )

    is_plain_search = all(isinstance(stage, stages.Matching) for stage in text.stages)
    if len(query.paths) != 1 or query.stages or query.is_sweep or is_plain_search:
        return fit(query, text.stages)
    path = Path(query.paths[0])
    book = read_document(world.draft, path) if path.suffix.lower() in WORKBOOKS else None
    sheets = [part.name for part in book.parts if any(part.lines)] if book else []
    if len(sheets) < 2:
        return fit(query, text.stages)
    return _in_some_sheet(query, text.stages, sheets, fit, world)


def _in_some_sheet(
    query: TextQuery,
    said: Sequence[Stage],
    sheets: list[str],
    fit: Callable[[TextQuery, Sequence[Stage]], TextQuery],
    world: World,
) -> TextQuery:
    """The sheet that was named, or else the only one that the request fits."""
    for stage in said:
        words = stage.sought.texts if isinstance(stage, stages.Mention) else ()
        name = stage.name if isinstance(stage, stages.InPart) else "".join(words[:1])
        if found := spelled_as(name, sheets):
            rest = [other for other in said if other is not stage]
            return fit(query.then(stages.InPart(sheets[found[0]])), rest)
    outcomes: dict[str, TextQuery | Problem] = {}
    for sheet in sheets:
        try:
            rest = [stage for stage in said if not isinstance(stage, stages.InPart)]
            outcomes[sheet] = fit(query.then(stages.InPart(sheet)), rest)
        except Problem as problem:
            outcomes[sheet] = problem
    fitting = [sheet for sheet, outcome in outcomes.items() if isinstance(outcome, TextQuery)]
    exact = [sheet for sheet in fitting if _has_the_very_words(outcomes[sheet], said)]
    fitting = exact or fitting
    if len(fitting) != 1 or any(isinstance(stage, stages.InPart) for stage in said):
        asking = [sheet for sheet, outcome in outcomes.items() if isinstance(outcome, WhichPart)]
        choices = fitting or asking or sheets[:1]
        question = tr("어느 시트에서 볼까요?", "In which sheet?")
        is_clear = len(choices) == 1 and not fitting
        fitting = (
            choices
            if is_clear
            else [answered(tr("시트", "sheet"), choices, question, world.answers)]
        )
    outcome = outcomes[fitting[0]]
    if isinstance(outcome, Problem):
        raise outcome
    return outcome


def _has_the_very_words(query: TextQuery | Problem, said: Sequence[Stage]) -> bool:
    tables = (
        [s for s in query.stages if isinstance(s, stages.AsTable)]
        if isinstance(query, TextQuery)
        else []
    )
    words = [word for s in said if isinstance(s, stages.Mention) for word in s.sought.texts]
    return any(spelled_as(word, table.layout.names) for table in tables for word in words)
