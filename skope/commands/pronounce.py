"""`skope pronounce`."""

import argparse

from skope.commands.console import Commands, add_text_command, input_lines, print_line
from skope.hangul.sounds import pronounce


def add_commands(commands: Commands) -> None:
    add_text_command(commands, "pronounce", "print how Hangul text is pronounced", _pronounce)


def _pronounce(arguments: argparse.Namespace) -> None:
    for line in input_lines(arguments.text):
        print_line(pronounce(line))
