"""The shell's own keys. None is a letter, so each works with the Korean input method on."""

from enum import Enum

from dinx.wording import tr

_KEY_CAPS = {"pagedown": "PgDn", "pageup": "PgUp"}


class Key(Enum):
    """The value is prompt_toolkit's name for the key, and for a function key that does the same."""

    TALK = "c-t", "f2"
    DETAILS = "c-o", "f3"
    HANDS_FREE = "c-g", "f4"
    FILES = "c-f", "f5"
    READINGS = "c-n", "f6"
    NEXT_PAGE = ("pagedown",)
    PREVIOUS_PAGE = ("pageup",)
    HELP = ("f1",)
    CANCEL = ("c-c",)
    QUIT = ("c-d",)

    @property
    def names(self) -> list[str]:
        return [_KEY_CAPS.get(name) or name.upper().replace("C-", "Ctrl-") for name in self.value]

    @property
    def needs_empty_line(self) -> bool:
        """With text on the line, these keys edit it as they do in any shell."""
        return self in (Key.FILES, Key.READINGS, Key.QUIT)

    @property
    def label(self) -> str:
        return {
            Key.TALK: tr("말하기", "talk"),
            Key.DETAILS: tr("자세히", "details"),
            Key.HANDS_FREE: tr("계속 듣기", "hands-free"),
            Key.FILES: tr("파일 빼기", "untick files"),
            Key.READINGS: tr("다른 해석", "other readings"),
            Key.NEXT_PAGE: tr("다음 쪽", "next page"),
            Key.PREVIOUS_PAGE: tr("이전 쪽", "previous page"),
            Key.HELP: tr("도움말", "help"),
            Key.CANCEL: tr("취소", "cancel"),
            Key.QUIT: tr("끝내기", "quit"),
        }[self]
