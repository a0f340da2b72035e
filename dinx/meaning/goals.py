"""New names, and where a copy, a move or a new file is to go."""

from dinx.declines import Senseless
from dinx.filenames import is_glob
from dinx.meaning.amounts import count
from dinx.meaning.bearings import Bearings
from dinx.meaning.files import read_files, read_place
from dinx.meaning.patterns import SPELLED_HEADS, literal
from dinx.meaning.phrase import Phrase
from dinx.names.stretches import ends_a_statement
from dinx.query.destinations import Goal, NewName, Target
from dinx.query.files import FileQuery, Files, Noun
from dinx.questions import Impossible, Missing
from skope.hangul.letters import is_syllable

_NOUNS = ("file", "folder", "link", "hard-link", "label")


def name_part(phrase: Phrase) -> Phrase | None:
    """The part of a noun phrase that spells a name: X in X 폴더, X라는 파일, 이름이 X인 폴더."""
    if phrase.head not in _NOUNS:
        return phrase
    if phrase.value in ("paper", "papers", "unknown"):
        # The 자료 of 강의 자료 belongs to a new name.
        raise Senseless(phrase)
    for index, (role, filler) in enumerate(phrase.slots):
        if role == "which" and filler.head == "called":
            phrase.slots[index] = "", filler
            return filler
        if role == "which" and filler.head == "be" and filler.take_if("aspect", "label"):
            phrase.slots[index] = "", filler
            return filler.need("value")
    return phrase.take("name")


def new_name(name: Phrase) -> NewName:
    words = [part.word for part in name.walk() if part.head in SPELLED_HEADS]
    text = literal(name)
    # 최종보고서 is not 보고서, so it must not be reported as taken.
    name.require_all_read()
    # Any run of words can be guessed to be a name. Only Hangul and digits are believed.
    is_phrase = name.head == "guess" and " " in text
    if is_phrase and not all(is_syllable(c) or c.isdecimal() for c in text.replace(" ", "")):
        raise Senseless(name)
    if name.head in ("guess", "name") and len(text) > 3 and text.endswith(("라는", "라고")):
        # That is the particle which marks a name.
        raise Senseless(name)
    if name.holds("guess") and any(map(ends_a_statement, text.split()[:-1])):
        raise Senseless(name)
    is_quoted = any(frame.head == "quote" for frame in name.frame.walk())
    if not text.strip() or "\0" in text or (is_glob(text) and not is_quoted):
        raise Impossible("bad-name", text)
    return NewName(
        text,
        next(filter(text.startswith, words), ""),
        is_phrase,
        is_quoted or name.head == "called",
    )


def read_goal(verb: Phrase, bearings: Bearings) -> Goal | None:
    """Read a verb's 로 and 에 phrases. Where both name folders, 에 is where the files are now."""
    goal, at = verb.take("goal"), verb.take("place")
    for single in (verb.take("copies"), goal and goal.take("limit")):
        # 사본 하나, all.zip 하나로
        if single and count(single) != 1:
            raise Senseless(single)
    if goal is None or at is None:
        said = goal or at
        if said is None:
            return None
        if _may_begin_with_the_files(meant := goal_of(said, bearings), said, verb, bearings):
            verb.caution("far-fetched")
        return meant
    folder = _as_a_folder(goal, bearings)
    if not (folder and (found := bearings.find(folder)) and found.entries):
        return _new_goal(goal, bearings, read_place(at, bearings))
    theme = verb.peek("theme")
    # Where files are is said before them. 그거 교육 밑에 2026 폴더로 says where the goal is.
    follows_files = theme is not None and theme.frame.span < at.frame.span < goal.frame.span
    if verb.peek("source") or (follows_files and at.head in ("inside", "below")):
        raise Senseless(at)
    verb.put("source", at)
    goal.whole()
    return Goal(goal.said, existing=folder)


def _may_begin_with_the_files(goal: Goal, said: Phrase, verb: Phrase, bearings: Bearings) -> bool:
    """In 수업 1회 지난것 폴더 만들어서 옮겨, 1회 may say which files, or begin the new name."""
    theme = verb.peek("theme")
    if not (theme and theme.head == "name" and goal.new and " " in goal.new.text) or goal.existing:
        return False
    if not theme.runs_into(said) or said.holds("quote"):
        return False
    word = goal.new.text.split()[0]
    found = bearings.all_called(word)
    return bool(found and found.entries) and word not in theme.word


def goal_of(goal: Phrase, bearings: Bearings) -> Goal:
    """A phrase that is an existing folder if one fits it, and else a new name."""
    if goal.head in ("file", "called") or any(f.head == "new" for _, f in goal.slots):
        return _new_goal(goal, bearings, None)
    if (existing := _as_a_folder(goal, bearings)) is None:
        return _new_goal(goal, bearings, None)
    # 보관 폴더 안에 speaks of a folder that should be there already.
    is_known = goal.head in ("inside", "below") or goal.frame.get("in")
    is_spelled = goal.sort == "name" or any(
        r == "name" or f.head == "called" for r, f in goal.slots
    )
    new = None
    if is_spelled and not is_known:
        new = goal.attempt(lambda copy: _new_goal(copy, bearings, None))
    goal.whole()
    return (new or Goal(goal.said))._replace(existing=existing)


def _as_a_folder(goal: Phrase, bearings: Bearings) -> Files | None:
    try:
        return goal.attempt(lambda copy: read_place(copy, bearings))
    except Missing:
        raise Missing("destination", "" if goal.slots else "unnamed-folder") from None


def _new_goal(goal: Phrase, bearings: Bearings, within: Files | None) -> Goal:
    spans = {role: filler.frame.span for role, filler in goal.slots}
    wants_new = goal.take_if("which", "new")
    if wants_new and spans.get("name", spans["which"]) < spans["which"] and goal.holds("name"):
        # 바탕화면 새 폴더 is on the desktop, and is not called 바탕화면.
        raise Senseless(goal)
    if folder := goal.take("in"):
        within = read_place(folder, bearings)
    if (name := name_part(goal)) is None:
        goal.require_all_read()
        raise Missing("name")
    new = new_name(name)
    if goal.head == "file" and goal.text.startswith(goal.word) and name.head == "guess":
        # In 보고서 파일 보관함으로, 파일 goes with the name before it.
        raise Senseless(goal)
    is_bare = goal is name and name.head not in ("quote", "called")
    noun: Noun = "folder" if goal.head == "folder" else "any" if is_bare else "file"
    return Goal(goal.said, None, new, within, noun, wants_new)


def read_file_to_write(phrase: Phrase, bearings: Bearings, folder: Files | None = None) -> Target:
    """An existing file that the phrase names, or else the new one that it spells."""
    phrase.take_if("which", "new")

    def as_new(copy: Phrase) -> tuple[NewName, Files | None]:
        within = read_place(inside, bearings) if (inside := copy.take("in")) else folder
        if copy.head == "folder" or (name := name_part(copy)) is None:
            raise Senseless(copy)
        return new_name(name), within

    around = FileQuery(noun="file", place=folder)
    existing = phrase.attempt(lambda copy: read_files(copy, bearings, "change", around))
    new, within = phrase.attempt(as_new) or (None, folder)
    if existing is None and new is None:
        raise Senseless(phrase)
    phrase.whole()
    return Target(phrase.said, existing, new, within, phrase.head in ("guess", "kind", "known"))
