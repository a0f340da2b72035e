"""Choosing lines: the first, the last, a numbered one, or those that hold some text."""

import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

from dinx.choosing.amounts import count
from dinx.choosing.conditions import GREATER
from dinx.choosing.patterns import Pattern, nfc, pattern, wants_each
from dinx.files.plan.shell_command import shell_word
from dinx.files.printable import printable
from dinx.formats.text import last_lines, read_lines
from dinx.phrase import Phrase, Senseless
from dinx.questions import Vague, near
from dinx.scene import Scene
from dinx.showing.source import Text, is_files, text_source
from dinx.showing.tables import by_number, in_range
from dinx.wording import tr

_LINES_IN_A_PART = 10
_NO_MATCH_DOUBT = 1.8
_LINES_SAMPLED = 20_000
_ANCHORS = {"start": "^({})", "end": "({})$"}


def as_lines(theme: Phrase, verb: Phrase, scene: Scene) -> Phrase:
    """In app.log에서 ERROR만 and app.log의 ERROR 개수, the name is text to look for in the file."""
    if theme.sort not in ("name", "text") or theme.head == "kind":
        return theme
    lines = Phrase.implied("line", "line", text=theme)
    if is_files(theme.peek("in"), scene):
        lines.put("of", theme.need("in"))
    elif not is_files(verb.peek("source"), scene):
        return theme
    verb.slots.append(("", lines))
    return lines


def chosen_lines(verb: Phrase, part: Phrase, scene: Scene) -> Text:
    # 마지막 다섯 줄, 아니 두 줄: a repair keeps what it does not say again.
    if withdrawn := part.peek("withdrawn"):
        part.slots += [
            (r, f) for r, f in withdrawn.slots if r in ("of", "edge") and not part.peek(r)
        ]
    filters = part.take_all("which")
    among = part.take("among") or verb.take("among")
    if among and among.sort == "line":
        text = chosen_lines(verb, among, scene)
    elif among and among.head == "pronoun" and scene.memory.shown:
        scene.carried = scene.memory.shown
        text = text_source(verb, part, scene)
    else:
        if among:
            part.put("of", among)
        lend_source(verb, part)
        searches = any(clause.head != "every" for clause in filters)
        text = without(text_source(verb, part, scene, anywhere=searches), verb, scene)
    if sought := part.take("text"):
        text = _with_word(text, sought, verb, scene)
    for clause in filters:
        text = _filtered(text, clause, verb, part, scene)
    return _sliced(text, part, verb, scene)


def lend_source(verb: Phrase, part: Phrase) -> None:
    """In data.csv 첫 줄 빼고, the file is said with the lines that are left out."""
    unwanted = (scope := verb.peek("scope")) and scope.peek("of")
    for holder in (unwanted, unwanted.peek("edge")) if unwanted else ():
        if holder and holder.sort in ("line", "edge") and (owner := holder.take("of")):
            part.put("of", owner)


def without(text: Text, verb: Phrase, scene: Scene) -> Text:
    """Leave out the lines that 빼고 names."""
    while (scope := verb.peek("scope")) and scope.head == "except":
        unwanted = verb.need("scope").need("of")
        if unwanted.sort != "line":
            text = _with_word(text, unwanted, verb, scene, inverted=True)
        elif sought := unwanted.take("text"):
            text = _with_word(text, sought, verb, scene, inverted=True)
        elif clause := unwanted.take("which"):
            clause.slots.append(("negated", Phrase.implied("negation")))
            text = _filtered(text, clause, verb, unwanted, scene)
        else:
            text = _without_slice(text, unwanted)
    return text


def _without_slice(text: Text, unwanted: Phrase) -> Text:
    edge, size = unwanted.take("edge"), unwanted.take("number")
    if edge is None and (position := unwanted.take("position")):
        at = count(position)
        return text.through(
            f"sed {at}d", lambda: (line for n, line in enumerate(text.lines(), 1) if n != at)
        )
    if edge is None and unwanted.head != "header":
        raise Senseless(unwanted)
    wanted = count(size) if size else 1
    if edge and edge.value == "last":
        return text.through(f"head -n -{wanted}", lambda: list(text.lines())[:-wanted])
    return _from(text, wanted + 1)


def _with_word(
    text: Text, word: Phrase, verb: Phrase, scene: Scene, inverted: bool = False
) -> Text:
    """Nothing marks this word as text. If the file does not hold it, it was not understood."""
    sought = pattern(word)
    if word.head not in ("quote", "called") and not word.word.isascii():
        loose = re.compile(sought.by_sound(_sample(text)).regex, re.IGNORECASE)
        if not any(map(loose.search, _sample(text))):
            raise Senseless(word)
    return grep(text, sought, verb, scene, inverted)


def _filtered(text: Text, clause: Phrase, verb: Phrase, part: Phrase, scene: Scene) -> Text:
    if before := clause.take("and"):
        text = _filtered(text, before, verb, part, scene)
    clause.take("tense")
    negated = len(clause.take_all("negated")) % 2 != (clause.head in ("lack", "be-not"))
    if clause.head == "every":
        return text
    if clause.head in ("duplicate", "repeated", "same", "unique"):
        return repeated(text) if (clause.head == "unique") == negated else unique(text)
    if clause.head in ("empty", "emptied"):
        return grep(text, Pattern(r"^\s*$"), verb, scene, negated)
    if clause.head in ("big", "small", "many", "few") and clause.take_if("degree", "most"):
        ranked = by_number(text, GREATER[clause.head], clause)
        has_limit = any(map(part.peek, ("limit", "number", "amount"))) or verb.peek("limit")
        return ranked if has_limit else first_lines(ranked, 1)
    if any(filler.sort == "score" for _, filler in clause.slots):
        return in_range(text, clause, negated)
    if clause.head == "be-not":
        return _with_word(text, clause.need("value"), verb, scene, negated)
    if (
        not negated
        and (both := clause.peek("text"))
        and both.head in ("and", "or")
        and wants_each(clause)
    ):
        for word in clause.need("text").parts():
            text = grep(text, pattern(word), verb, scene)
        return text
    return grep(text, _sought(clause), verb, scene, negated)


def _sought(clause: Phrase) -> Pattern:
    if clause.head not in ("contain", "written", "exist", "lack", *_ANCHORS):
        raise Senseless(clause)
    sought = pattern(clause.take("text") or clause.need("theme"))
    if clause.head in _ANCHORS:
        sought = Pattern(_ANCHORS[clause.head].format(sought.regex), exact=sought.exact)
    if other := clause.take("or"):
        sought = Pattern(f"{_sought(other).regex}|{sought.regex}", exact=sought.exact)
    return sought


def grep(text: Text, sought: Pattern, verb: Phrase, scene: Scene, inverted: bool = False) -> Text:
    """Unquoted text that occurs nowhere as typed is tried in any letter case, and by sound."""
    any_case, numbered = verb.manner("any-case"), verb.take_if("manner", "line-number")
    if not sought.exact and not any(map(re.compile(sought.regex).search, _sample(text))):
        _require_each_to_occur(sought, text)
        sought, any_case = sought.by_sound(_sample(text)), True
    matches = re.compile(sought.regex, re.IGNORECASE * any_case).search
    scene.doubt += _NO_MATCH_DOUBT * (not any(map(matches, _sample(text))))

    def numbered_matches(lines: Iterable[str], prefix: str) -> Iterator[str]:
        for number, line in enumerate(lines, 1):
            if bool(matches(line)) != inverted:
                yield f"{prefix}{number}:{line}" if numbered else prefix + line

    def lines() -> Iterator[str]:
        if len(text.files) < 2:
            yield from numbered_matches(text.lines(), "")
        for file in text.files if len(text.files) > 1 else ():
            own = map(nfc, read_lines(scene.draft, Path(file)))
            yield from numbered_matches(own, f"{near(file, scene.cwd)}:")

    is_plain = len(sought.texts) == 1
    flags = "i" * any_case + "n" * numbered + "v" * inverted + "E" * (not is_plain)
    flags += "F" * (is_plain and sought.regex != sought.texts[0])
    word = shell_word(sought.texts[0] if is_plain else sought.regex)
    option = "-e " * word.lstrip("'").startswith("-")
    return text.through(f"grep {f'-{flags} ' if flags else ''}{option}{word}", lines)


def _require_each_to_occur(sought: Pattern, text: Text) -> None:
    """Of 에러와 경고, one may be found by its sound and the other need a translation."""
    for word in sought.texts if len(sought.texts) > 1 else ():
        if not word.isascii() and len(Pattern("", (word,)).by_sound(_sample(text)).texts) == 1:
            shown = printable(word)
            raise Vague(
                tr(
                    f"'{shown}'은(는) 파일에 어떻게 적혀 있나요? 따옴표로 써 주세요.",
                    f"How is '{shown}' written in the file? Put it in quotes.",
                )
            )


def _sample(text: Text) -> Iterator[str]:
    return islice(text.lines(), _LINES_SAMPLED)


def unique(text: Text) -> Text:
    command = "uniq" if text.is_sorted else "awk '!seen[$0]++'"
    return text.through(command, lambda: dict.fromkeys(text.lines()))


def repeated(text: Text) -> Text:
    def lines() -> Iterator[str]:
        return (line for line, times in Counter(text.lines()).items() if times > 1)

    return text.through("awk 'seen[$0]++ == 1'", lines)


def _sliced(text: Text, part: Phrase, verb: Phrase, scene: Scene) -> Text:
    if part.head == "extreme":
        return first_lines(by_number(text, GREATER[part.value], part), 1)
    if part.head == "header":
        return first_lines(text, 1)
    if span := part if part.head == "line-range" else part.take("stretch"):
        low, high = _position(span.need("low")), span.need("high")
        is_open = (high.head, high.value) == ("edge", "last")
        return _from(text, low) if is_open else _between(text, low, _position(high))
    if part.take("onward"):
        return _from(text, _position(part))
    limit = part.take("limit") or verb.take("limit")
    edge = part if part.head == "edge" else part.take("edge") or (limit and limit.take("edge"))
    from_the_end = edge is not None and edge.value == "last"
    if (position := part.take("position")) and position.head == "and":
        picked = sorted(map(count, position.parts()))
        return text.through(
            f"sed -n '{';'.join(f'{n}p' for n in picked)}'",
            lambda: (
                line for n, line in enumerate(islice(text.lines(), picked[-1]), 1) if n in picked
            ),
        )
    if position:
        wanted = count(position)
        if part.take("through"):
            return _last(text, wanted, scene) if from_the_end else first_lines(text, wanted)
        return (
            first_lines(_last(text, wanted, scene), 1)
            if from_the_end
            else _between(text, wanted, wanted)
        )
    part.take("through")
    number = part.peek("number")
    if number is not None and number.head == "how-many":
        part.take("number")
    if size := part.take("number") or part.take("amount") or limit:
        wanted = count(size)
    elif edge is not None:
        wanted = _LINES_IN_A_PART if edge is part else 1
    else:
        return text
    return _last(text, wanted, scene) if from_the_end else first_lines(text, wanted)


def _position(line: Phrase) -> int:
    return count(line.take("position") or line.take("number") or line)


def _between(text: Text, low: int, high: int) -> Text:
    span = f"{low},{high}" if low != high else low
    return text.through(f"sed -n {span}p", lambda: islice(text.lines(), low - 1, high))


def _from(text: Text, first: int) -> Text:
    return text.through(f"tail -n +{first}", lambda: islice(text.lines(), first - 1, None))


def first_lines(text: Text, wanted: int) -> Text:
    return text.through(f"head -n {wanted}", lambda: islice(text.lines(), wanted))


def _last(text: Text, wanted: int, scene: Scene) -> Text:
    def of_files() -> Iterator[str]:
        for file in text.files:
            yield from map(nfc, last_lines(scene.draft, Path(file), wanted))

    lines: Callable[[], Iterable[str]] = (
        of_files if text.files else lambda: deque(text.lines(), wanted)
    )
    return text.through(f"tail -n {wanted}", lines)
