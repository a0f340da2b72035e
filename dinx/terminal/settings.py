"""The settings file. A mistake in it is named with its line, and the default stands in."""

import re
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any, Literal

from platformdirs import user_config_path

from dinx.files.errors import explain
from dinx.wording import tr

FORMAT_VERSION = 1

_CHOICES: dict[str, tuple[object, ...]] = {
    "version": (FORMAT_VERSION,),
    "language": ("auto", "ko", "en"),
    "review": ("changes", "everything"),
    "parse": ("shown", "folded"),
    "voice": ("key", "hands-free", "off"),
    "history": (True, False),
}
_KEYS = [*_CHOICES, "microphone"]


@dataclass(frozen=True)
class Settings:
    language: Literal["auto", "ko", "en"] = "auto"
    review: Literal["changes", "everything"] = "changes"
    voice: Literal["key", "hands-free", "off"] = "key"
    microphone: int | str | None = None
    history: bool = True
    parse: Literal["shown", "folded"] = "shown"
    mistakes: tuple[str, ...] = ()
    """What was wrong with the file."""


def settings_path() -> Path:
    return user_config_path("dinx") / "settings.toml"


def load_settings() -> Settings:
    path = settings_path()
    try:
        text = path.read_bytes().decode("utf-8-sig")
    except (FileNotFoundError, NotADirectoryError):
        return Settings()
    except OSError as error:
        return Settings(mistakes=(explain(error),))
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        return Settings(mistakes=(f"{path}:{line}: {tr('UTF-8이 아닙니다.', 'Not UTF-8.')}",))
    return _parsed(text, path)


def _parsed(text: str, path: Path) -> Settings:
    import tomllib

    try:
        table = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"at line (\d+)", str(error))
        line = found[1] if found else len(text.splitlines())
        cause = tr(f"TOML 문법에 맞지 않습니다: {error}", f"Not valid TOML: {error}")
        return Settings(mistakes=(f"{path}:{line}: {cause}",))
    faults = {key: fault for key, value in table.items() if (fault := _fault(key, value))}
    # The keys of another version may mean something else.
    kept = {} if "version" in faults else table
    values: dict[str, Any] = {k: v for k, v in kept.items() if k not in ("version", *faults)}
    mistakes = (f"{path}:{_line_of(key, text)}: {fault}" for key, fault in faults.items())
    return Settings(**values, mistakes=tuple(mistakes))


def _fault(key: str, value: object) -> str | None:
    if key not in _KEYS:
        known = ", ".join(get_close_matches(key, _KEYS, 1) or _KEYS)
        return tr(
            f"'{key}' 설정은 없습니다. 있는 설정: {known}", f"No setting '{key}'. Try: {known}"
        )
    if key == "microphone":
        if type(value) in (int, str):
            return None
        return tr(
            "microphone은 장치의 번호나 이름입니다.", "microphone is a device's number or name."
        )
    if any(type(value) is type(choice) and value == choice for choice in _CHOICES[key]):
        return None
    choices = ", ".join(f'"{c}"' if isinstance(c, str) else str(c).lower() for c in _CHOICES[key])
    return tr(f"{key}에 쓸 수 있는 값: {choices}", f"{key} must be one of: {choices}")


def _line_of(key: str, text: str) -> int:
    found = re.search(rf"^[ \t\[\"']*{re.escape(key)}[ \t\"']*[=.\]]", text, re.MULTILINE)
    return text.count("\n", 0, found.start()) + 1 if found else 1
