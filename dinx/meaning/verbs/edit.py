"""The verbs that change the text of a file."""

from dataclasses import replace

from dinx.actions.action import Action
from dinx.actions.delete_lines import DeleteLines
from dinx.actions.delete_text import DeleteText
from dinx.actions.recode import Recode
from dinx.actions.rename import Rename
from dinx.actions.replace import Replace
from dinx.actions.set_value import SetValue
from dinx.actions.unique import Unique
from dinx.actions.write import Write
from dinx.declines import Senseless, Unsupported
from dinx.filenames import suffix_of
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files
from dinx.meaning.goals import read_file_to_write
from dinx.meaning.patterns import literal
from dinx.meaning.phrase import Phrase
from dinx.meaning.readers import reads
from dinx.meaning.text.columns import word_of
from dinx.meaning.text.draft import TextDraft, is_files
from dinx.meaning.text.lines import read_part
from dinx.meaning.text.slices import sliced
from dinx.meaning.verbs.rename import rename, replace_in_names
from dinx.query.text.sought import Sought
from dinx.query.text.stages import Span
from dinx.questions import Missing

_VERB_ENDINGS = ("어", "여", "아", "해", "서", "고", "을", "를")


@reads("unique", Unique, reads_only=True)
def unique(verb: Phrase, bearings: Bearings) -> Action:
    unwanted = verb.need("theme")
    is_repeat = unwanted.take_if("which", "duplicate") or unwanted.take_if("which", "repeated")
    if unwanted.head != "duplicate" and not is_repeat:
        raise Senseless(unwanted)
    draft = TextDraft(verb, bearings)
    draft.read_from(unwanted.take("of"))
    return Unique(draft.text(), saves=verb.take("saved") is not None)


@reads("rename", Rename)
def change(verb: Phrase, bearings: Bearings) -> Action:
    """공지에서 A를 B로 바꿔 renames A if 공지 is a folder, and replaces it if that is a file."""
    theme, goal = verb.peek("theme"), verb.peek("goal")
    are_words = all(word and word.sort == "name" and not word.slots for word in (theme, goal))
    inside = verb.peek("source")
    if are_words and inside and inside.head == "inside" and is_files(inside.peek("of"), bearings):
        verb.swap("source", inside.need("of"))
    are_words &= not (verb.value or verb.peek("aspect"))
    if are_words and theme and _is_in_the_text_shown(theme, verb, bearings):
        verb.put("source", Phrase.implied("pronoun", "file"))
    if are_words and is_files(verb.peek("source"), bearings):
        verb.put("text", verb.need("theme"))
        return replace_text(verb, bearings)
    clause = theme.peek("which") if theme else None
    is_many = theme and (theme.peek("whole") or theme.peek("plural") or verb.holds("all"))
    if theme and clause and clause.head == "contain" and not is_many:
        files = theme.attempt(lambda copy: read_files(copy, bearings, "show"))
        is_many = bool(files and (found := bearings.find(files, "show")) and found.entries[1:])
    is_a_part = goal and goal.head in ("name", "guess", "quote") and not suffix_of(goal.word)
    if (
        is_many
        and is_a_part
        and not verb.peek("aspect")
        and clause
        and clause.head == "contain"
        and clause.holds("label")
    ):
        # 이름에 gtr 들어간 거 전부 guitar로 changes that part of each name.
        verb.put("text", clause.copy().need("text"))
        verb.put("source", verb.need("theme"))
        return replace_text(verb, bearings)
    return rename(verb, bearings)


def _is_in_the_text_shown(word: Phrase, verb: Phrase, bearings: Bearings) -> bool:
    """After a file was read, 가온을 나래로 바꿔 is about a word in it."""
    return not (verb.peek("source") or suffix_of(word.word)) and bearings.shown_text_has(word.word)


@reads("replace", Replace)
def replace_text(verb: Phrase, bearings: Bearings) -> Action:
    sought, goal, source = verb.need("text"), verb.take("goal"), verb.peek("source")
    is_a_key = sought.head == "setting"
    if source is None and (within := sought.peek("which")) and within.head == "exist":
        # 할일.txt에 있는 우유를
        verb.put("source", source := sought.need("which").need("place"))
    old, new = (
        word_of(sought.need("key")) if is_a_key else literal(sought),
        literal(goal) if goal else "",
    )
    if source is None and _is_in_the_text_shown(sought, verb, bearings):
        verb.put("source", source := Phrase.implied("pronoun", "file"))
    if not old or old == new or (source is None and (sought.sort == "name" or is_a_key)):
        raise Senseless(sought)
    if source and source.head != "label" and source.holds("label"):
        # 이름에 상세 들어간 거 상세를 디테일로
        verb.put("source", source := Phrase.implied("label", of=verb.need("source")))
    if source and source.head == "label" and source.frame.span > sought.frame.span and " " in new:
        # v3를 최종 통과본으로 이름 바꿔 gives a whole name.
        raise Senseless(source)
    if source is None or source.head == "label":
        if suffix_of(old) and bearings.exists(old):
            # That is the file to rename, and no part of a name.
            raise Senseless(sought)
        return replace_in_names(verb, old, new, bearings)
    is_unmarked = source.case in ("", "obj")
    if is_unmarked and sought.frame.span < source.frame.span:
        raise Senseless(sought)
    if source.sort in ("folder", "place") or (is_unmarked and not is_files(source, bearings)):
        raise Senseless(source)
    words, saves = _words(sought, old), verb.take("saved") is not None
    text = TextDraft(verb, bearings).text()
    if verb.value == "terse" and not old.isascii():
        # With no verb, only a key in Latin letters makes it plain: app.ini timeout 60으로.
        raise Senseless(sought)
    if is_a_key or verb.value in ("key", "terse"):
        return SetValue(text, words, new, is_surely_a_key=True)
    if words.exact or sought.sort != "name":
        return Replace(text, words, new, saves)
    return SetValue(text, words, new, otherwise_saves=saves)


def _words(phrase: Phrase, text: str) -> Sought:
    return Sought.of(text, exact=any(frame.head == "quote" for frame in phrase.frame.walk()))


@reads("delete-lines", DeleteLines)
def delete_lines(verb: Phrase, bearings: Bearings) -> Action:
    keeps = verb.value == "keep"
    if keeps and (scope := verb.peek("scope")) and scope.head != "except":
        raise Senseless(scope)
    lines = verb.need("scope").need("of") if keeps else verb.need("theme")
    if lines.sort == "column" and (lines.peek("of") or is_files(verb.peek("source"), bearings)):
        raise Unsupported("edit-cells")
    draft = TextDraft(verb, bearings)
    draft.continues = draft.follows_excerpt and lines.take_if("which", "that")
    is_placed = verb.peek("source") or lines.holds("name", "known", "file") or draft.continues
    # Without a word for lines or a file to take them from, 오래된 거 지워 is about files.
    is_about_lines = (
        lines.word != ""
        and lines.sort == "line"
        and lines.frame.head in ("line", "line-range", "header")
    )
    if lines.sort != "line" or not (is_files(verb.peek("source"), bearings) or is_about_lines):
        raise Senseless(lines)
    if lines.holds("duplicate", "repeated") or not (is_placed or bearings.has_focus):
        raise Senseless(lines)
    verb.take("saved")
    read_part(draft, lines)
    text = draft.text()
    if not (text.stages or text.continues):
        raise Senseless(lines)
    # A search with no file goes through everything below here, which no deletion may.
    return DeleteLines(replace(text, is_search=False, is_strict=True), keeps, doubt=draft.doubt)


@reads("delete-text", DeleteLines)
def delete_text(verb: Phrase, bearings: Bearings) -> Action:
    words = verb.need("text")
    if not is_files(verb.peek("source"), bearings):
        raise Senseless(words)
    text, saves = TextDraft(verb, bearings).text(), verb.take("saved") is not None
    return DeleteText(text, _words(words, literal(words)), saves)


@reads("recode", Recode)
def recode(verb: Phrase, bearings: Bearings) -> Action:
    draft, aspect, codec = TextDraft(verb, bearings), verb.take("aspect"), verb.take("codec")
    if aspect and aspect.head != "encoding":
        raise Senseless(aspect)
    verb.take("garbled")
    draft.read_from(verb.take("theme"))
    draft.read_from(aspect and aspect.take("of"))
    return Recode(draft.text(), codec.value if codec else "")


@reads("write", Write)
def write(verb: Phrase, bearings: Bearings) -> Action:
    if (new := verb.peek("text")) and new.peek("rejected") and "대신" in new.text:
        # 명단에 지호 대신 예준 넣어 takes the one out as well.
        verb.put("source", verb.need("place"))
        verb.put("goal", verb.need("text"))
        verb.put("text", new.need("rejected"))
        return replace_text(verb, bearings)
    place, after = _place_to_write(verb)
    target = read_file_to_write(place, bearings) if place else None
    if line := verb.take("as"):
        line.take_if("which", "new")
        if (number := line.take("number")) and count(number) != 1:
            raise Senseless(line)
        line.require_all_read()
    if (words := verb.take("text")) is None:
        raise Missing("text")
    is_marked = words.head in ("quote", "called") or words.case == "quoted"
    if (
        not is_marked
        and words.said.endswith("내용")
        and is_files(Phrase(replace(words.frame, sort="name"), words.word), bearings)
    ):
        # 할일 내용 is what that file says.
        raise Senseless(words)
    # 장보기에 물티슈 추가해: what goes on a list needs no quotes.
    listed = bearings.find(target.existing) if target and target.existing else None
    is_an_item = bool(listed and [suffix_of(e.name) for e in listed.entries] == [".txt"])
    is_an_item &= words.head == "guess" and not words.word.endswith(_VERB_ENDINGS)
    is_word = not (is_marked or is_an_item) and words.sort != "text"
    if is_word and words.head == "guess" and not words.case and " " not in words.word:
        # The 붙여 of 붙여 넣어 is no text.
        raise Senseless(words)
    if is_word and words.head != "name" and words.case == "obj":
        # 함수를 추가해 describes what to write, and does not spell it.
        raise Missing("text", "needs-quotes")
    is_anew, instead = verb.value == "anew", verb.value == "instead"
    if instead and after is None:
        raise Senseless(verb)
    return Write(target, literal(words), is_marked, is_anew, after, instead)


def _place_to_write(verb: Phrase) -> tuple[Phrase | None, int | None]:
    """The file, and how many of its lines come before the new one, if not all."""
    place = verb.take("place")
    if place and place.sort == "line":
        return _line_to_write(verb, place)
    if place and place.head == "edge":
        # The 거기 of 거기 맨 밑에 is the file that was just spoken of.
        place.take_if("of", "there")
        return place.take("of"), None if place.value == "last" else 0
    if place and place.head in ("content", "inside"):
        return place.take("of"), None
    if place and place.head in ("there", "here"):
        # 거기에 is the file that was just spoken of.
        place.take_if("of", "that")
        return None, None
    return place, None


def _line_to_write(verb: Phrase, place: Phrase) -> tuple[Phrase | None, int | None]:
    line = place.need("line") if place.head == "next-line" else place
    edge = line.peek("edge")
    file = line.take("of") or (edge and edge.take("of")) or verb.take("source")
    if edge and edge.value == "last" and not line.peek("number") and not line.peek("position"):
        line.take("edge")
        return file, None
    match sliced(line, verb):
        case [Span(first, last)] if first == last:
            is_below = place is not line and place.value != "before"
            return file, first - 1 + is_below
    raise Senseless(place)
