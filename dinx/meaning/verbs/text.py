"""The verbs that are only about text: searching, sorting, adding up, comparing and saving."""

from dinx.actions.action import Action
from dinx.actions.compare import Compare
from dinx.actions.read import Read
from dinx.actions.save import Save
from dinx.actions.search import Search
from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_place
from dinx.meaning.goals import read_file_to_write
from dinx.meaning.patterns import pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.text.draft import ITEMS, TextDraft
from dinx.meaning.text.questions import computing
from dinx.meaning.text.whole_files import comparison
from dinx.meaning.view import view
from dinx.questions import Missing

_UNMARKED_WORD_DOUBT = 1.0


@reads("search", Search, reads_only=True)
def search(verb: Phrase, bearings: Bearings) -> Action:
    if verb.value:
        return _where_it_stands(verb, bearings)
    sought = verb.need("text")
    # With no file to look in, a bare Korean word is far more often not about files at all.
    is_korean = sought.head != "quote" and not sought.word.isascii()
    is_unmarked = (is_korean or sought.head == "kind") and sought.sort != "text"
    is_doubtful = is_unmarked and not verb.peek("source")
    if (is_doubtful and sought.head == "kind") or (
        sought.head == "guess" and " " in sought.word and is_doubtful
    ):
        raise Senseless(sought)
    draft = TextDraft(verb, bearings)
    draft.leave_out_files()
    draft.match(pattern(sought))
    return Search(draft.text(), is_doubtful, doubt=_UNMARKED_WORD_DOUBT * is_doubtful)


def _where_it_stands(question: Phrase, bearings: Bearings) -> Action:
    """load_config 어디서 쓰여, and with 정의돼 있어 only the lines that define it."""
    if (asked := question.need("asked")).head != "where":
        raise Senseless(asked)
    question.take("tense")
    if place := question.take("place"):
        question.put("source", place)
    draft, sought = TextDraft(question, bearings), pattern(question.need("theme"))
    draft.match(sought.as_a_definition() if question.value == "defined" else sought)
    return Search(draft.text(), must_occur=not "".join(sought.texts).isascii())


@reads("sort", Read, reads_only=True)
def sort(verb: Phrase, bearings: Bearings) -> Action:
    is_unsaid = not (verb.peek("theme") or verb.peek("source") or bearings.before)
    if is_unsaid and (bearings.discourse.focus or not verb.peek("order")):
        verb.put("theme", Phrase.implied("pronoun", "file"))
    return view(verb, bearings, "show")


@reads("compare", Compare, reads_only=True)
def compare(verb: Phrase, bearings: Bearings) -> Action:
    return comparison(verb, None, bearings)


@reads("compute", Read, reads_only=True)
def compute(verb: Phrase, bearings: Bearings) -> Action:
    if verb.value:
        return computing(verb, bearings)
    figure = verb.need("part")
    figure.slots += [("term", theme) for theme in verb.take_all("theme")]
    verb.put("theme", figure)
    return view(verb, bearings, "ask")


@reads("save", Save)
def save(verb: Phrase, bearings: Bearings) -> Action:
    goal, folder = verb.take("goal"), verb.take("place")
    if goal and goal.sort == "affix":
        if (verb.value, goal.value) != ("append", "last"):
            raise Senseless(goal)
        goal = goal.need("of")
    verb.manner("apart")
    verb.manner("together")
    source = _saved(verb, goal, bearings)
    if goal is None and verb.value == "merge" and source:
        return Save(source, None)
    if goal is None:
        raise Missing("target")
    target = read_file_to_write(goal, bearings, read_place(folder, bearings) if folder else None)
    if verb.value == "append":
        return Save(source, target, "append")
    # a를 b에 이어 붙여 adds to b, where a와 b를 c로 합쳐 makes c.
    if verb.value == "merge" and goal.case == "at":
        return Save(source, target, "add-one")
    # "끝"으로 덮어써 gives the new contents, and no file to make.
    return Save(source, target, must_exist=verb.value == "overwrite" and goal.head == "quote")


def _saved(verb: Phrase, goal: Phrase | None, bearings: Bearings) -> Action | None:
    """The action whose result is saved. None is the result of the clause or the turn before."""
    if verb.peek("theme") is None and (part := verb.take("part")):
        verb.put("theme", part)
    theme = verb.peek("theme")
    if theme and theme.head == "tally" and verb.peek("scope"):
        # The 수량 of 단가 빼고 품명 수량만 is a column.
        raise Senseless(theme)
    if verb.value == "gather":
        # 모으다 and 만들다 save only lines, and only to what is plainly a file.
        has_lines = bearings.follows_lines or bearings.before == "listing"
        is_text = theme.sort in ("line", "column", "listing") if theme else has_lines
        if not (is_text and goal and suffix_of((goal.peek("name") or goal).word)):
            raise Senseless(verb)
    if (
        theme
        and theme.head in ("result", "pronoun")
        and (bearings.before or bearings.discourse.shown)
    ):
        if verb.value != "merge":
            verb.take("theme")
    elif theme is None and not (bearings.before or (verb.peek("source") and verb.peek("scope"))):
        shown = bearings.discourse.just_shown
        if not (shown and shown.is_excerpt):
            raise Missing("text")
    elif (
        theme
        and theme.sort in ITEMS
        and verb.value != "merge"
        and not (verb.peek("source") or verb.peek("order") or verb.peek("part"))
    ):
        raise Senseless(theme)
    is_as_it_was = not any(map(verb.peek, ("theme", "order", "source")))
    if is_as_it_was and not any(f.value == "unique" for _, f in verb.slots):
        if bearings.before == "files":
            raise Senseless(verb)
        return None
    return view(verb, bearings, "read" if verb.value == "merge" else "show")
