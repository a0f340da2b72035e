"""Replies as lines of JSON."""

import json
import re
import sys

from dinx.dialogue.reply import Reply
from dinx.terminal.messages import message_of

# json leaves these unescaped. Surrogates are not UTF-8; the rest end a line or steer a terminal.
_STILL_UNSAFE = re.compile("[\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def as_json(reply: Reply) -> dict[str, object]:
    return {
        "status": reply.status,
        "heard": reply.heard,
        "command": reply.command,
        "paths": reply.paths,
        "output": reply.output,
        "cwd": reply.cwd,
        "message": message_of(reply),
        "reason": reply.reason,
        "choices": reply.choices,
        "skipped": reply.skipped,
    }


def print_json(reply: Reply) -> None:
    """Always UTF-8. A byte of a name that is not UTF-8, such as 0xff, is written `\\udcff`."""
    line = json.dumps(as_json(reply), ensure_ascii=False)
    escaped = _STILL_UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", line)
    sys.stdout.buffer.write(f"{escaped}\n".encode())
    sys.stdout.buffer.flush()
