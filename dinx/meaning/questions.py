"""A question is a request to be shown its answer: 몇 개야 is 개수를 보여 줘."""

from dinx.declines import Senseless
from dinx.filenames import suffix_of
from dinx.meaning.phrase import Phrase
from dinx.questions import Missing
from skope.meaning.frames import Frame

_ASPECTS = {
    "when": "timestamp",
    "who": "owner",
    "bytes": "size",
    "where": "location",
    "content": "content",
}


def rephrased(question: Phrase, verb: Phrase | None = None) -> Phrase:
    """The request that a question amounts to. `verb` is the one that it is embedded in."""
    request = Phrase.implied("show")
    for clause in filter(None, (question, verb)):
        for role in ("manner", "scope", "source"):
            request.slots += [(role, filler) for filler in clause.take_all(role)]
    question.take("tense")
    if question.value == "lately" and question.take_if("asked", "what"):
        # 어제 뭐 받았지 is 어제 받은 거 보여 줘.
        question.take_if("agent", "me")
        received = Phrase.implied("created", when=question.need("when"))
        request.put("theme", Phrase.implied("entry", "file", which=received))
        question.slots.append(("", request))
        return request
    question.take_if("when", "day", "0")
    theme, place, asked = question.take("theme"), question.take("place"), question.take("asked")
    if place and theme and theme.head == "here":
        raise Senseless(theme)
    if (
        place
        and theme
        and min(place, theme, key=lambda p: p.frame.span).head == "guess"
        and not place.case
    ):
        # An unknown noun before another is part of it, and no place or subject of its own.
        raise Senseless(place)
    if verb and verb.value == "find" and not (theme or place):
        # 어디 있는지 찾아 줘 does not ask for the working folder.
        raise Missing("files")
    is_an_aspect = theme is not None and theme.sort in ("measure", "detail", "mode")
    if theme and place and is_an_aspect and place.case in ("", "topic") and not theme.peek("of"):
        # 영상은 용량이 얼마야
        theme.slots.append(("of", place))
    elif place is not None:
        request.put("source", place)
    if (wanted := _wanted(question, theme, asked, request)) is not None:
        request.put("theme", wanted)
    # The parts now belong to the request, so that is where anything left over is looked for.
    question.slots = [slot for slot in question.slots if slot[0]] + [("", request)]
    return request


def _about(head: str, owner: Phrase | None) -> Phrase:
    return Phrase.implied(head, "detail", **({"of": owner} if owner else {}))


def _wanted(
    question: Phrase, theme: Phrase | None, asked: Phrase | None, request: Phrase
) -> Phrase | None:
    is_item = theme is None or theme.sort in ("name", "file", "folder", "place")
    if question.value.startswith("most-") and theme:
        return _superlative(question, theme)
    if question.value == "within":
        # 어느 파일에 TODO가 있어?
        if asked is None or asked.head != "what" or theme is None:
            raise Senseless(question)
        request.slots.append(("manner", Phrase(Frame("manner", "deep"), "")))
        return Phrase.implied("file", "file", which=Phrase.implied("written", text=theme))
    if question.value == "each":
        # 각 줄이 몇 번 나와?
        if theme is None or asked is None or not theme.take_if("which", "every"):
            raise Senseless(question)
        asked.take_if("number", "how-many")
        request.slots.append(("manner", Phrase.implied("tally")))
        return theme if theme.sort == "line" else Phrase.implied("line", "line")
    if asked is not None and asked.head == "what" and asked.case == "at":
        raise Senseless(asked)
    if asked is None:
        if theme is None or (is_item and question.value != "exist"):
            raise Senseless(question)
        # 메모가 있어? looks for it, and 어떤 파일들이 있어? lists them.
        is_open = any(role == "which" and filler.head == "which" for role, filler in theme.slots)
        return _about("location", theme) if is_item and not is_open else theme
    if question.value == "remain" and (theme is None or _is_all_the_space(theme)):
        return Phrase.implied("disk", "system")
    is_measure = asked.head in ("pieces", "line", "word", "character", "letters", "bytes")
    if is_measure and not asked.take_if("number", "how-many"):
        raise Senseless(asked)
    if (
        asked.head == "pieces"
        and theme
        and theme.sort == "line"
        and theme.holds("every")
        and question.value == "exist"
    ):
        raise Senseless(theme)
    if asked.head in ("line", "word", "character", "letters", "page"):
        return _about("tally", _unit(asked, theme, request))
    file = theme or request.peek("source")
    if asked.head == "pieces" and asked.word == "장" and file and suffix_of(file.word):
        # 발표.pptx 몇 장이야 asks for its slides, which another parse counts.
        raise Senseless(asked)
    is_countable = theme is None or theme.head not in ("free-space", "disk")
    if asked.head == "pieces" or (
        asked.head == "how" and question.value == "exist" and is_countable
    ):
        return (
            theme if theme and theme.head == "tally" else _about("tally", _counted(theme, request))
        )
    if asked.head == "who" and theme and theme.head == "me":
        return Phrase.implied("fact=user", "system")
    if asked.head == "where" and (theme is None or theme.head in ("me", "here")):
        return _about("location", None)
    if not is_item:
        return theme
    if asked.head in _ASPECTS and theme is not None and (theme.head != "entry" or theme.slots):
        return _about(_ASPECTS[asked.head], theme)
    if asked.head in ("how", "how-much") and question.value in ("big", "use") and theme:
        return _about("size", theme)
    if asked.head != "what" or (theme is None and question.value not in ("exist", "written")):
        raise Senseless(asked)
    if theme is None:
        place = request.take("source")
        holder = place.peek("of") if place and place.head == "inside" else None
        kinds = [frame.value for frame in holder.frame.walk()] if holder else []
        if place and holder and holder.head != "folder" and any(k.startswith("zip") for k in kinds):
            # zip 파일 안에 뭐 있어 asks for what they hold, and not which they are.
            return _about("content", place.need("of"))
        return place
    if question.value == "be" and theme.head == "here":
        return _about("location", None)
    is_a_choice = asked.word not in ("뭐", "무엇") or theme.peek("which") is not None
    if question.value == "be" and theme.head in ("name", "known") and is_a_choice:
        # 소금 이야기가 나온 회의록이 어느 거야
        return _about("label", theme)
    if question.value == "be" and theme.head in ("name", "guess", "known", "pronoun"):
        raise Senseless(question)
    # 최종본이 어떤 거야 asks which file it is, and not what it says.
    return _about("label", theme) if theme.head == "version" else theme


def _is_all_the_space(theme: Phrase) -> bool:
    """What is left of 용량 or 컴퓨터 용량 is the disk's."""
    theme.take_if("of", "home")
    return theme.head == "size" and not any(theme.leftovers())


def _superlative(question: Phrase, theme: Phrase) -> Phrase:
    """어떤 파일이 제일 커 is 제일 큰 파일을 보여 줘."""
    if (degree := question.need("degree")).head != "most" or theme.head in ("where", "who", "when"):
        raise Senseless(degree)
    wanted = Phrase.implied("file", "file") if theme.sort == "question" else theme
    wanted.slots.append(
        ("which", Phrase.implied(question.value.removeprefix("most-"), degree=degree))
    )
    wanted.slots += [("among", group) for group in question.take_all("among")]
    return wanted


def _counted(theme: Phrase | None, request: Phrase) -> Phrase | None:
    """With nothing named, 몇 개야 is about what was just shown, and 메모 빼고 몇 개야 the rest."""
    unsaid = "everything" if request.holds("except") else "pronoun"
    return theme or request.take("source") or Phrase.implied(unsaid, "file")


def _unit(asked: Phrase, theme: Phrase | None, request: Phrase) -> Phrase:
    unit = Phrase.implied("character", "unit") if asked.head == "letters" else asked
    if theme is None:
        return unit
    if theme.sort == "line" and unit.head == "line":
        return theme
    # app.log에 ERROR가 몇 줄: with a file to look in, the subject is what to look for.
    unit.put("text" if request.peek("source") and unit.head == "line" else "of", theme)
    return unit
