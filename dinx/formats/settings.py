"""The keys of a settings file, each with where its value stands, so that only that is rewritten.

JSON and YAML are parsed. TOML, INI, .env and the like are read as lines of `key = value`.
"""

import json
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, NamedTuple

from dinx.formats.unreadable import Unreadable
from dinx.wording import tr

Syntax = Literal["json", "yaml", "toml", "ini", "env"]

_SYNTAXES: dict[str, Syntax] = {
    ".json": "json",
    ".jsonc": "json",
    ".yaml": "yaml",
    ".yml": "yaml",
    ".toml": "toml",
    ".env": "env",
    **dict.fromkeys((".ini", ".cfg", ".conf", ".properties"), "ini"),
}
_QUOTED = r""""(?:[^"\\]|\\.)*"|'[^']*'"""
_SECTION = re.compile(r"[ \t]*\[+([^\]\r\n]+)\]+[ \t]*(?:[#;].*)?\r?$", re.MULTILINE)
_KEY = re.compile(rf"""[ \t]*(?:export[ \t]+)?({_QUOTED}|[\w.-][\w. -]*?)[ \t]*[=:][ \t]*""")
_VALUE = re.compile(
    rf"(?:{_QUOTED})(?=[ \t]*(?:[#;]|\r?$))|[^\r\n]*?(?=[ \t]+[#;]|[ \t]*\r?$)", re.MULTILINE
)
_JSON_GAP = re.compile(r"[\s,:]*")
_BARE_VALUE = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?|true|false")
_MOST_LINES_OF_A_VALUE = 500
_MOST_KEYS = 200_000


class Setting(NamedTuple):
    """`value` has no quotes. The text from `start` to `end` spells it."""

    key: tuple[str, ...]
    value: str
    start: int
    end: int
    is_scalar: bool = True

    @property
    def name(self) -> str:
        return ".".join(self.key)


def syntax_of(path: Path) -> Syntax | None:
    return "env" if path.name.startswith(".env") else _SYNTAXES.get(path.suffix.lower())


def settings_in(text: str, path: Path) -> list[Setting]:
    """Raises Unreadable if the text breaks the rules of its syntax.

    >>> [(s.name, s.value) for s in settings_in('[db]\\nhost = "a" # b\\n', Path("x.toml"))]
    [('db.host', 'a')]
    """
    syntax = syntax_of(path) or "ini"
    # Every character keeps its place, here and below.
    text = re.sub("\r(?!\n)", "\n", text)
    try:
        if syntax == "json":
            text = _as_strict_json(text)
            json.loads(text)
            found: list[Setting] = []
            _read_json(text, len(text) - len(text.lstrip()), (), found)
            return sorted(found, key=lambda setting: setting.start)
        if syntax == "yaml":
            return _of_yaml(text)
        if syntax == "toml":
            tomllib.loads(text)
        return list(_of_lines(text, syntax))
    except (ValueError, RecursionError) as error:
        name, detail = syntax.upper(), " ".join(str(error).split())[:120]
        why = tr(f"올바른 {name} 형식이 아님({detail})", f"not valid {name} ({detail})")
        raise Unreadable(path, "damaged", why) from error


def with_value(text: str, setting: Setting, value: str, path: Path) -> str:
    """The text with one value changed. A string stays a string, in the quotes that it had."""
    old, syntax = text[setting.start : setting.end], syntax_of(path) or "ini"
    quote = old[0] if old.startswith(('"', "'")) else ""
    if value.lower() in ("true", "false") and old.lower() in ("true", "false"):
        new = value.capitalize() if old.istitle() else value.lower()
    elif quote == "'" and "'" not in value:
        new = f"'{value}'"
    elif quote or _needs_quotes(value, syntax):
        new = json.dumps(value, ensure_ascii=False)
    else:
        new = value
    gap = " " * (syntax == "yaml" and not old and text[: setting.start].endswith(":"))
    return text[: setting.start] + gap + new + text[setting.end :]


def _needs_quotes(value: str, syntax: Syntax) -> bool:
    if syntax in ("json", "toml"):
        return not (_BARE_VALUE.fullmatch(value) or (syntax, value) == ("json", "null"))
    is_plain = re.fullmatch(r"(-?\w|[./])([\w./@+=-]|:(?=\S))*", value) is not None
    return not is_plain and (syntax != "ini" or re.search(r"^\s|\s$|[#;]", value) is not None)


def _as_strict_json(text: str) -> str:
    """Editors and tsconfig.json allow comments and a last comma. Here they become spaces."""
    for extra in (r"//[^\n]*|/\*.*?\*/", r",(?=\s*[]}])"):
        outside_strings = re.compile(rf'("(?:[^"\\]|\\.)*+")|{extra}', re.DOTALL)
        text = outside_strings.sub(lambda found: found[1] or re.sub(".", " ", found[0]), text)
    return text


def _read_json(text: str, start: int, key: tuple[str, ...], found: list[Setting]) -> int:
    """Add the value at `start` and all inside it, and give where it ends. The JSON is valid."""
    decode = json.JSONDecoder().raw_decode
    if text[start] not in "[{":
        value, end = decode(text, start)
        shown = value if isinstance(value, str) else text[start:end]
        found += [Setting(key, shown, start, end)] * bool(key)
        return end
    position, index = start + 1, 0
    while text[position := _after_gap(text, position)] not in "]}":
        name = str(index)
        if text[start] == "{":
            name, position = decode(text, position)
        position = _read_json(text, _after_gap(text, position), (*key, name), found)
        index += 1
    found += [Setting(key, text[start : position + 1], start, position + 1, False)] * bool(key)
    return position + 1


def _after_gap(text: str, position: int) -> int:
    gap = _JSON_GAP.match(text, position)
    return gap.end() if gap else position


def _of_yaml(text: str) -> list[Setting]:
    import yaml

    found: list[Setting] = []

    def read(node: Any, key: tuple[str, ...], named_at: int) -> None:
        start, end = node.start_mark.index, node.end_mark.index
        is_scalar = isinstance(node, yaml.ScalarNode)
        if key:
            value = node.value if is_scalar else " " * node.start_mark.column + text[start:end]
            # An alias stands for text elsewhere, which is not this key's to change.
            is_own = start >= named_at and not text.startswith(("&", "!", "|", ">"), start)
            found.append(Setting(key, value.rstrip(), start, end, is_scalar and is_own))
        if len(found) > _MOST_KEYS:
            raise ValueError(f"more than {_MOST_KEYS:,} keys")
        if isinstance(node, yaml.MappingNode):
            for name, inner in node.value:
                read(inner, (*key, str(name.value)), name.end_mark.index)
        elif not is_scalar:
            for index, inner in enumerate(node.value):
                read(inner, (*key, str(index)), start)

    try:
        for document in yaml.compose_all(text, yaml.SafeLoader):
            read(document, (), 0)
    except yaml.YAMLError as error:
        raise ValueError(str(error)) from error
    return found


def _of_lines(text: str, syntax: Syntax) -> Iterator[Setting]:
    section: tuple[str, ...] = ()
    position = 0
    while position < len(text):
        if header := _SECTION.match(text, position):
            section = tuple(part.strip(" \"'") for part in header[1].split("."))
        elif (key := _KEY.match(text, position)) and (value := _VALUE.match(text, key.end())):
            name, position = (*section, *key[1].strip("\"'").split(".")), value.end()
            if syntax == "toml":
                yield (setting := _toml_value(text, name, value.start(), value.end()))
                position = setting.end
            else:
                is_quoted = re.fullmatch(_QUOTED, value[0])
                yield Setting(name, value[0][1:-1] if is_quoted else value[0], *value.span())
        position = text.find("\n", position) + 1 or len(text)


def _toml_value(text: str, key: tuple[str, ...], start: int, end: int) -> Setting:
    """An array or a long string goes on for as many lines as it takes to be a value."""
    for _ in range(_MOST_LINES_OF_A_VALUE):
        try:
            value = tomllib.loads(f"value = {text[start:end]}")["value"]
        except tomllib.TOMLDecodeError:
            line_end = re.compile(r"\r?\n|\Z").search(text, end + 1 + text.startswith("\r", end))
            end = line_end.start() if line_end else len(text)
            continue
        shown = value if isinstance(value, str) else text[start:end]
        is_simple = not isinstance(value, list | dict) and text[start : start + 3] != "'''"
        return Setting(key, shown, start, end, is_simple)
    raise ValueError(f"a value of more than {_MOST_LINES_OF_A_VALUE} lines")
