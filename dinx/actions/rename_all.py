"""Rename files by a rule."""

from dataclasses import dataclass
from typing import Literal

from dinx.actions.action import Action, registered
from dinx.actions.rename import renamed
from dinx.filenames import nfc, stem_of, suffix_of
from dinx.query.evaluate import to_change
from dinx.query.files import Files
from dinx.query.result import Result
from dinx.query.world import World
from dinx.questions import Impossible, NoneFit


@dataclass(frozen=True)
class Affixed:
    """At the `end`, the text goes before the extension, unless it is an extension itself."""

    text: str
    at: Literal["start", "end"]

    def applied(self, name: str) -> str:
        if self.at == "start":
            return self.text + name
        if self.text.startswith("."):
            return name + self.text
        return stem_of(name) + self.text + suffix_of(name)


@dataclass(frozen=True)
class Replaced:
    old: str
    new: str

    def applied(self, name: str) -> str:
        return name.replace(self.old, self.new)


@dataclass(frozen=True)
class Cased:
    lower: bool
    extension_only: bool = False

    def applied(self, name: str) -> str:
        kept = stem_of(name) if self.extension_only else ""
        rest = name[len(kept) :]
        return kept + (rest.lower() if self.lower else rest.upper())


@dataclass(frozen=True)
class WithExtension:
    extension: str

    def applied(self, name: str) -> str:
        return f"{stem_of(name)}.{self.extension}"


@dataclass(frozen=True)
class Hidden:
    def applied(self, name: str) -> str:
        return f".{name.removeprefix('.')}"


Rule = Affixed | Replaced | Cased | WithExtension | Hidden


@registered("이름 한꺼번에 바꾸기", "Rename by a rule", "txt 파일 이름 앞에 old_를 붙여 줘")
@dataclass(frozen=True)
class RenameAll(Action):
    files: Files
    rule: Rule

    def plan(self, world: World) -> Result:
        choice = to_change(self.files, world, opens_folders=False)
        names = [(entry, self.rule.applied(nfc(entry.name))) for entry in choice.entries]
        for _, name in names:
            if "/" in name or not name.strip("."):
                raise Impossible("bad-name", name)
        pairs = [(e.path, e.path.with_name(name)) for e, name in names if name != nfc(e.name)]
        if not pairs:
            raise NoneFit(self.said)
        # The deepest go first, while the folders above them still have their names.
        return renamed(sorted(pairs, key=lambda pair: -len(pair[0].parts)), [choice], world)
