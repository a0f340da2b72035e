"""How two files differ."""

from collections.abc import Iterator
from pathlib import Path

from dinx.choosing.chooser import choose
from dinx.choosing.selection import Selection
from dinx.formats.text import is_text, read_lines
from dinx.phrase import Phrase
from dinx.problems import Refusal
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.wording import tr

_LARGEST_TEXT = 20 << 20
_BLOCK = 1 << 20


def comparing(verb: Phrase, scene: Scene) -> Result:
    """a와 b를 비교해, a와 b가 뭐가 다른지."""
    asked = verb.take("asked")
    if asked and asked.head == "compare":
        return comparing(asked, scene)
    files = verb.take("theme")
    if files and files.head in ("content", "difference"):
        files = files.take("of")
    if files and (other := verb.take("other")):
        both = Phrase.implied("and")
        both.slots = [("part", files), ("part", other)]
        files = both
    return compared(files, scene)


def compared(files: Phrase | None, scene: Scene) -> Result:
    question = tr("어느 두 파일을 비교할까요?", "Which two files shall I compare?")
    entries = choose(files or Phrase.implied("pronoun"), scene, Selection("read"), question).entries
    if len(entries) != 2:
        raise Missing("theme", question)
    if any(scene.is_folder(entry.path) for entry in entries):
        raise Refusal(
            tr("폴더끼리는 비교하지 못합니다.", "Folders cannot be compared, only files.")
        )
    first, second = (entry.path for entry in entries)
    as_text = all(e.size <= _LARGEST_TEXT and is_text(scene.draft, e.path) for e in entries)

    def lines() -> Iterator[str]:
        if not as_text:
            yield from (
                [] if _same_bytes(first, second, scene) else [tr("서로 다릅니다.", "They differ.")]
            )
            return
        old, new = (list(read_lines(scene.draft, path)) for path in (first, second))
        yield from _differences(old, new)

    paths = [entry.location for entry in entries]
    scene.remember(focus=paths)
    summary = tr(
        "두 파일의 차이입니다. 없으면 같은 내용입니다.", "The differences, if there are any."
    )
    return Result(summary, f"{'diff' if as_text else 'cmp'} {scene.words(paths)}", paths, lines)


def _differences(old: list[str], new: list[str]) -> Iterator[str]:
    """In the format of diff(1)."""
    from difflib import SequenceMatcher

    def span(start: int, end: int) -> str:
        return f"{start + 1},{end}" if end - start > 1 else str(end)

    for change, i, j, k, m in SequenceMatcher(None, old, new).get_opcodes():
        if change != "equal":
            yield span(i, j) + {"replace": "c", "delete": "d", "insert": "a"}[change] + span(k, m)
            yield from (f"< {line}" for line in old[i:j])
            yield from ["---"] * (change == "replace")
            yield from (f"> {line}" for line in new[k:m])


def _same_bytes(first: Path, second: Path, scene: Scene) -> bool:
    with scene.draft.open(first) as one, scene.draft.open(second) as other:
        while (block := one.read(_BLOCK)) == other.read(_BLOCK):
            if not block:
                return True
    return False
