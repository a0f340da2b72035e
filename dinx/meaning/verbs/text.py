"""The verbs that are only about text: searching, comparing, replacing, saving and writing."""

from dinx.actions.action import Action
from dinx.actions.compare import Compare
from dinx.actions.read import Read
from dinx.actions.replace import Replace
from dinx.actions.save import Save
from dinx.actions.search import Search
from dinx.actions.set_value import SetValue
from dinx.actions.unique import Unique
from dinx.actions.write import Write
from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_place
from dinx.meaning.goals import read_file_to_write
from dinx.meaning.patterns import literal, pattern
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.text.draft import ITEMS, TextDraft
from dinx.meaning.text.views import comparison
from dinx.meaning.verbs.rename import replace_in_names
from dinx.meaning.view import view
from dinx.query.text.sought import Sought
from dinx.questions import Missing

_UNMARKED_WORD_DOUBT = 1.0


@reads("search", Search, reads_only=True)
def search(verb: Phrase, bearings: Bearings) -> Action:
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
    draft.match(pattern(sought))
    return Search(draft.text(), is_doubtful, doubt=_UNMARKED_WORD_DOUBT * is_doubtful)


@reads("sort", Read, reads_only=True)
def sort(verb: Phrase, bearings: Bearings) -> Action:
    is_unsaid = not (verb.peek("theme") or verb.peek("source") or bearings.before)
    if is_unsaid and (bearings.discourse.focus or not verb.peek("order")):
        verb.put("theme", Phrase.implied("pronoun", "file"))
    return view(verb, bearings, "show")


@reads("compare", Compare, reads_only=True)
def compare(verb: Phrase, bearings: Bearings) -> Action:
    return comparison(verb, None, bearings)


@reads("unique", Unique, reads_only=True)
def unique(verb: Phrase, bearings: Bearings) -> Action:
    unwanted = verb.need("theme")
    is_repeat = unwanted.take_if("which", "duplicate") or unwanted.take_if("which", "repeated")
    if unwanted.head != "duplicate" and not is_repeat:
        raise Senseless(unwanted)
    draft = TextDraft(verb, bearings)
    draft.read_from(unwanted.take("of"))
    return Unique(draft.text())


@reads("replace", Replace)
def replace_text(verb: Phrase, bearings: Bearings) -> Action:
    sought, goal = verb.need("text"), verb.take("goal")
    old, new = literal(sought), literal(goal) if goal else ""
    source = verb.peek("source")
    if not old or (source is None and sought.sort == "name"):
        raise Senseless(sought)
    if source is None or source.head == "label":
        return replace_in_names(verb, old, new, bearings)
    if source.sort in ("folder", "place"):
        raise Senseless(source)
    is_quoted = any(frame.head == "quote" for frame in sought.frame.walk())
    text, words = TextDraft(verb, bearings).text(), Sought.of(old, exact=is_quoted)
    if is_quoted or sought.sort != "name":
        return Replace(text, words, new)
    return SetValue(text, words, new)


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
    elif theme is None and not bearings.before:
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


@reads("write", Write)
def write(verb: Phrase, bearings: Bearings) -> Action:
    place, after = _place_to_write(verb)
    target = read_file_to_write(place, bearings) if place else None
    if (words := verb.take("text")) is None:
        raise Missing("text")
    if line := verb.take("as"):
        line.take_if("which", "new")
        if (number := line.take("number")) and count(number) != 1:
            raise Senseless(line)
    is_marked = words.head in ("quote", "called") or words.case == "quoted"
    is_word = not is_marked and words.sort != "text"
    if is_word and words.head == "guess" and not words.case and " " not in words.word:
        # The 붙여 of 붙여 넣어 is no text.
        raise Senseless(words)
    if is_word and words.head != "name" and words.case == "obj":
        # 함수를 추가해 describes what to write, and does not spell it.
        raise Missing("text", "needs-quotes")
    return Write(target, literal(words), is_marked, verb.value == "anew", after)


def _place_to_write(verb: Phrase) -> tuple[Phrase | None, int | None]:
    """The file, and how many of its lines come before the new one, if not all."""
    place = verb.take("place")
    if place and place.head == "edge":
        return place.take("of"), None if place.value == "last" else 0
    if place and place.head in ("content", "inside"):
        return place.take("of"), None
    if place and place.head in ("there", "here"):
        # 거기에 is the file that was just spoken of.
        place.take_if("of", "that")
        return None, None
    return place, None
