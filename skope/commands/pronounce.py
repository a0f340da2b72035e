"""`skope pronounce`."""

import argparse

from skope.commands.console import Commands, add_text_command, input_lines, print_json, print_line


def add_commands(commands: Commands) -> None:
    summary = "print the standard pronunciation of Korean text"
    command = add_text_command(commands, "pronounce", summary, _pronounce)
    command.add_argument("--explain", action="store_true", help="name the article of each change")
    command.add_argument("--json", action="store_true", help="one JSON line for each, with changes")


def _pronounce(arguments: argparse.Namespace) -> None:
    from skope.pronunciation import pronounce

    for line in input_lines(arguments.text):
        said = pronounce(line)
        if arguments.json:
            changes = [change._asdict() for change in said.changes]
            print_json({"text": line, "pronunciation": said.text, "changes": changes})
            continue
        print_line(said.text)
        for change in said.changes if arguments.explain else ():
            articles = ", ".join(f"제{article}항" for article in change.articles)
            print_line(f"  {change.spelled} → {change.said}\t{articles}")
