"""Say how two files differ, or that they are the same."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.declines import Unsupported
from dinx.filenames import near
from dinx.files.errors import explained
from dinx.formats.encoding import BLOCK
from dinx.formats.unreadable import Unreadable
from dinx.query.evaluate import choose
from dinx.query.files import Files
from dinx.query.result import Output, Result
from dinx.query.text.command import is_plain
from dinx.query.text.editing import differences
from dinx.query.text.line_stages import lines_of
from dinx.query.text.sources import read_batches
from dinx.query.world import World
from dinx.questions import Missing
from dinx.wording import tr

_LARGEST_TEXT = 20 << 20
_CONTEXT = 3


@registered("reading", "비교하기", "Compare two files", "a.txt와 b.txt를 비교해 줘")
@dataclass(frozen=True)
class Compare(Action):
    files: Files

    def plan(self, world: World) -> Result:
        choice = choose(self.files, world, "read")
        if len(choice.entries) != 2:
            raise Missing("files", "two-files")
        if any(world.is_folder(entry.path) for entry in choice.entries):
            raise Unsupported("compare-folders")
        is_small = all(entry.size <= _LARGEST_TEXT for entry in choice.entries)
        summary, command, lines = _compared(choice.paths, is_small, world)
        return Result(
            summary,
            command,
            choice.paths,
            lambda: lines,
            findings=[choice],
            is_diff=True,
            focus=choice.paths,
        )

    def gives(self, world: World) -> Output:
        return "text"


def _compared(paths: list[str], is_small: bool, world: World) -> tuple[str, str, list[str]]:
    if _same_bytes(Path(paths[0]), Path(paths[1]), world):
        return tr("두 파일은 똑같습니다.", "They are the same."), f"cmp {world.words(paths)}", []
    differ = tr("두 파일은 서로 다릅니다.", "They differ.")
    try:
        texts = [list(lines_of(read_batches(world.draft, path))) for path in paths if is_small]
    except Unreadable:
        texts = []
    if not texts:
        return differ, "", [differ]
    names = [near(path, world.cwd) for path in paths]
    if lines := list(differences(texts[0], texts[1], names[0], names[1], _CONTEXT)):
        are_plain = all(is_plain(world.draft, path) for path in paths)
        # Without labels, diff would print each file's time beside its name.
        labels = " ".join(f"-L {world.words([path])}" for path in paths)
        return differ, f"diff -u {labels} {world.words(paths)}" * are_plain, lines
    same_text = tr(
        "글은 같고, 인코딩이나 줄 끝, 서식만 다릅니다.",
        "The text is the same. Only the encoding, line ends or formatting differ.",
    )
    return same_text, "", []


def _same_bytes(first: Path, second: Path, world: World) -> bool:
    with explained(), world.draft.open(first) as one, world.draft.open(second) as other:
        while (block := one.read(BLOCK)) == other.read(BLOCK):
            if not block:
                return True
    return False
