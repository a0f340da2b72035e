"""Tell a text file's encoding, or save the file in another."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.edit import rewritten
from dinx.filenames import near
from dinx.files.printable import quoted
from dinx.formats.encoding import UNKNOWN, Encoding
from dinx.formats.rewriting import TextFile
from dinx.formats.tables.layout import DECLARED
from dinx.formats.text import encoding_of
from dinx.problems import Refusal
from dinx.query.result import Output, Result
from dinx.query.text.said import Text, look_up
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import tr

_LINE_ENDS = {"\n": "LF", "\r\n": "CRLF", "\r": "CR"}


@registered("editing", "인코딩 보기", "Tell the encoding", "매출.csv 인코딩 뭐야")
@dataclass(frozen=True)
class ShowEncoding(Action):
    text: Text

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        lines = [
            f"{near(path, world.cwd)}: {_name(encoding)}, {_LINE_ENDS[encoding.line_end]}"
            for path in query.paths
            for encoding in [encoding_of(world.draft, Path(path), whole=True)]
        ]
        summary = tr("인코딩과 줄 끝입니다.", "The encoding and the line ends.")
        return Result(
            summary, "", query.paths, lambda: lines, findings=[finding], focus=query.paths
        )

    def gives(self, world: World) -> Output:
        return "text"


@registered("editing", "인코딩 바꾸기", "Change the encoding", "매출.csv를 UTF-8로 바꿔 줘")
@dataclass(frozen=True)
class Recode(Action):
    """With no `codec`, the file looks garbled somewhere, and becomes what most programs read.

    That is UTF-8, with the byte-order mark that Excel needs if it is a table.
    """

    text: Text
    codec: str = ""

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        files = [TextFile.read(world.draft, Path(path)) for path in query.paths]
        edits = [
            (old, new) for old in files if (new := self._recoded(old)).content() != old.content()
        ]
        if not edits:
            what, name = named(query.paths, world.cwd), _name(self._recoded(files[0]).encoding)
            summary = tr(f"{what}: 이미 {name}입니다.", f"{what}: already {name}.")
            return Result(summary, "", query.paths, findings=[finding], focus=query.paths)
        what = named([old.path for old, _ in edits], world.cwd)
        was = ", ".join(dict.fromkeys(_name(old.encoding) for old, _ in edits))
        will_be = _name(edits[0][1].encoding)
        summary = tr(
            f"{what}의 인코딩을 바꿉니다: {was} → {will_be}.",
            f"Change the encoding of {what} from {was} to {will_be}.",
        )
        return rewritten(edits, summary, "", world, finding)

    def _recoded(self, file: TextFile) -> TextFile:
        if any("\udc80" <= letter <= "\udcff" for letter in set(file.text)):
            name = quoted(file.path)
            raise Refusal(
                tr(
                    f"{name}에는 UTF-8로도 CP949로도 읽히지 않는 바이트가 있어 바꾸지 않습니다.",
                    f"{name} has bytes that are neither UTF-8 nor CP949, so it is left as it is.",
                ),
                "unsupported",
            )
        is_for_excel = not self.codec and file.path.suffix.lower() in DECLARED
        keeps_mark = self.codec != "cp949" and file.encoding.codec == "utf-8" and bool(file.mark)
        return file.recoded(self.codec or "utf-8", is_for_excel or keeps_mark)


def _name(encoding: Encoding) -> str:
    if encoding.codec == UNKNOWN:
        return tr("모르는 인코딩(UTF-8도 CP949도 아님)", "unknown (neither UTF-8 nor CP949)")
    return encoding.codec.upper() + " (BOM)" * bool(encoding.mark_length)
