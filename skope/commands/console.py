"""What the subcommands share: how they are declared, read their input and print."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
Run = Callable[[argparse.Namespace], int | None]


def add_text_command(
    commands: Commands, name: str, summary: str, run: Run
) -> argparse.ArgumentParser:
    command = commands.add_parser(name, help=summary, description=summary)
    command.add_argument("text", nargs="+", help="an utterance, or - for standard input")
    command.set_defaults(run=run)
    return command


def print_line(line: str) -> None:
    print(line.encode("utf-8", "backslashreplace").decode(), flush=True)


def print_json(record: dict[str, Any]) -> None:
    print_line(json.dumps(record, ensure_ascii=False))


def input_lines(texts: Sequence[str]) -> Iterator[str]:
    for text in texts:
        if text == "-":
            lines = (raw.decode("utf-8-sig", "replace") for raw in sys.stdin.buffer)
            yield from (line.rstrip("\r\n") for line in lines)
        else:
            yield text
