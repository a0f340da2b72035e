"""Say what DINX can do."""

from collections.abc import Iterator
from dataclasses import dataclass

from dinx.actions.action import HELP, Report, Topic, registered
from dinx.query.result import Result
from dinx.query.world import World
from dinx.wording import tr

_HEADINGS: dict[Topic, tuple[str, str]] = {
    "finding": ("파일 찾기", "Finding files"),
    "changing": ("파일 다루기", "Changing files"),
    "tidying": ("정리", "Tidying"),
    "past": ("되돌리기와 휴지통", "Undo and the trash"),
    "reading": ("내용 읽기", "Reading what files say"),
    "editing": ("내용 고치기", "Editing text"),
    "machine": ("그 밖에", "The rest"),
}


@registered("machine", "도움말", "Help", "뭘 할 수 있어?")
@dataclass(frozen=True)
class ShowHelp(Report):
    def plan(self, world: World) -> Result:
        def lines() -> Iterator[str]:
            for topic, heading in _HEADINGS.items():
                yield tr(*heading)
                for entry in sorted(e for e in HELP.values() if e.topic == topic):
                    title = tr(entry.korean, entry.english)
                    yield from (f"  {title}: {example}" for example in entry.examples)

        summary = tr("이런 말을 알아듣습니다.", "These are the kinds of thing that you can say.")
        return Result(summary, "", lines=lines)
