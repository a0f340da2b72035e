"""Set the value of a key in a settings file."""

from dataclasses import dataclass
from pathlib import Path

from dinx.actions.action import Action, registered
from dinx.actions.edit import rewritten
from dinx.actions.replace import Replace
from dinx.declines import Senseless
from dinx.files.printable import printable
from dinx.formats.rewriting import TextFile
from dinx.formats.settings import settings_in, syntax_of
from dinx.query.result import Result
from dinx.query.text.editing import not_one_value, with_setting
from dinx.query.text.fitting.table import answered
from dinx.query.text.keyed import keys_meant
from dinx.query.text.said import Text, look_up
from dinx.query.text.sought import Sought
from dinx.query.world import World
from dinx.summaries import named
from dinx.wording import attach, tr


@registered(
    "editing", "설정 값 바꾸기", "Set a value", "config.json에서 port 값을 9090으로 바꿔 줘"
)
@dataclass(frozen=True)
class SetValue(Action):
    """Unless it `is_surely_a_key`, a word that is no key of the file is text to replace."""

    text: Text
    key: Sought
    value: str
    is_surely_a_key: bool = False
    otherwise_saves: bool = False

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        said, path = self.key.texts[0], Path(query.paths[0] if query.paths else "")
        is_one_file = len(query.paths) == 1 and not query.stages
        if self.is_surely_a_key and not is_one_file:
            raise Senseless(self)
        if not (is_one_file and (self.is_surely_a_key or syntax_of(path))):
            return self._as_text(world)
        old = TextFile.read(world.draft, path)
        settings = settings_in(old.text, path)
        found = keys_meant(said, settings)
        is_a_value = any(setting.value == said for setting in settings)
        # An address or a number is text to replace, even where a line begins with it.
        is_a_value |= not any(map(str.isalpha, said))
        if not self.is_surely_a_key and (is_a_value or not found):
            return self._as_text(world)
        choices = {s.name: s for s in found or settings if s.is_scalar or s in found}
        question = tr("어느 키를 바꿀까요?", "Set which key?")
        if not choices:
            raise Senseless(self)
        is_clear = len(choices) == 1 and found
        setting = (
            found[-1]
            if is_clear
            else choices[answered(said, list(choices), question, world.answers)]
        )
        if not setting.is_scalar:
            raise not_one_value(setting)
        name, key = named([path], world.cwd), printable(setting.name)
        was, new = f"'{printable(setting.value)}'", f"'{printable(self.value)}'"
        summary = tr(
            f"{name}의 {key} 값을 {was}에서 {attach(new, '으로')} 바꿉니다.",
            f"Set {key} in {name} from {was} to {new}.",
        )
        return rewritten(
            [(old, with_setting(old, setting, self.value))], summary, "", world, finding
        )

    def _as_text(self, world: World) -> Result:
        return Replace(self.text, self.key, self.value, self.otherwise_saves).plan(world)
