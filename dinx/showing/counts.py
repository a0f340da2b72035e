"""How many files, lines, words or characters there are."""

from collections.abc import Callable, Iterable, Iterator

from dinx.phrase import Phrase, Senseless
from dinx.questions import near
from dinx.scene import Result, Scene
from dinx.showing.lines import as_lines, chosen_lines
from dinx.showing.listing import arranged, choose_shown, inside
from dinx.showing.machine import processes
from dinx.showing.source import Text, text_of_files, text_source
from dinx.wording import tr

_MEASURES: dict[str, tuple[Callable[[str], int], str]] = {
    "line": (lambda _: 1, "l"),
    "word": (lambda line: len(line.split()), "w"),
    "character": (lambda line: len(line) + 1, "m"),
}


def counted(verb: Phrase, theme: Phrase | None, scene: Scene) -> Result:
    shown = scene.just_shown()
    is_bare = theme and theme.head in ("line", "pronoun") and not any(r for r, _ in theme.slots)
    if is_bare and shown and shown.is_excerpt and not (scene.carried or verb.peek("source")):
        scene.carried, theme = shown, None
    elif is_bare and theme and theme.head == "pronoun" and scene.carried and scene.carried.lines:
        # 중복을 빼면 몇 개야
        theme = None
    theme = theme and as_lines(theme, verb, scene)
    if theme and theme.sort == "line":
        return measured(chosen_lines(verb, theme, scene), ["line"], scene)
    if theme and theme.sort == "unit":
        theme.take("number")
        return measured(text_source(verb, theme, scene), [theme.head], scene)
    if theme and theme.sort == "process":
        return _number(len(processes(theme, scene)[0]), "ps -e --no-headers | wc -l", ())
    if theme is None and scene.carried and not scene.carried.is_listing:
        return measured(text_source(verb, None, scene), ["line"], scene)
    if theme and theme.sort not in ("name", "file", "folder", "place"):
        raise Senseless(theme)
    selection = arranged(verb, theme, scene, "ask")
    choice = choose_shown(theme, scene, selection)
    if theme is None or theme.head not in ("pronoun", "and"):
        choice = inside(choice, selection, scene)
    scene.remember(focus=choice.paths)
    return _number(len(choice.entries), f"{choice.command} | wc -l", choice.paths)


def _number(number: int, command: str, paths: Iterable[str]) -> Result:
    summary = tr(f"{number:,}개입니다.", f"There are {number:,}.")
    return Result(summary, command, list(paths), lambda: [str(number)])


def measured(text: Text, units: list[str], scene: Scene) -> Result:
    def totals(lines: Iterable[str]) -> str:
        sums = [0] * len(units)
        for line in lines:
            for index, unit in enumerate(units):
                sums[index] += _MEASURES[unit][0](line)
        return " ".join(map(str, sums))

    def lines() -> Iterator[str]:
        if len(text.files) < 2:
            yield totals(text.lines())
            return
        for file in text.files:
            yield f"{totals(text_of_files([file], scene).lines())} {near(file, scene.cwd)}"
        yield f"{totals(text.lines())} {tr('합계', 'total')}"

    names = {
        "line": tr("줄", "lines"),
        "word": tr("단어", "words"),
        "character": tr("글자", "characters"),
    }
    if text.files:
        scene.remember(focus=text.files)
    what = ", ".join(names[unit] for unit in units)
    flags = "".join(_MEASURES[unit][1] for unit in units)
    summary = tr(f"{text.label}의 {what} 수입니다.", f"The number of {what} in {text.label}.")
    return text.through(f"wc -{flags}", lines).result(summary)
