"""The commands and flags of `dinx`."""

from argparse import SUPPRESS, Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from dinx.wording import tr


class _Version(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        # Reading a package's metadata is too slow to do at every start.
        from importlib.metadata import version

        print("dinx", version("dinx"))
        parser.exit()


class _Parser(ArgumentParser):
    """Its headings and `--help` are in the chosen language, where argparse has only English."""

    def __init__(self, **options: Any) -> None:
        super().__init__(add_help=False, allow_abbrev=False, **options)
        self._positionals.title = tr("인자", "positional arguments")
        self._optionals.title = tr("옵션", "options")
        about = tr("이 도움말을 보여 줍니다", "show this help and exit")
        self.add_argument("-h", "--help", action="help", help=about)
        about = tr("버전을 보여 줍니다", "show the version and exit")
        self.add_argument("--version", action=_Version, nargs=0, default=SUPPRESS, help=about)


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    """`command` is None for the shell. Bad usage ends the process with exit code 2."""
    parser = _Parser(
        prog="dinx",
        description=tr(
            "한국어로 말하거나 입력하는 셸입니다. 명령 없이 실행하면 셸이 열립니다.",
            "A shell that you speak or type Korean to. With no command, it opens the shell.",
        ),
    )
    _add_flag(
        parser, "--hands-free", "처음부터 계속 듣습니다", "listen from the start, with no key"
    )
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def command(name: str, korean: str, english: str) -> ArgumentParser:
        about = tr(korean, english)
        return commands.add_parser(name, help=about, description=about)

    run = command("run", "요청을 실행합니다", "carry out requests")
    _add_utterances(run)
    _add_flag(run, "--json", "요청마다 JSON 한 줄을 씁니다", "print one line of JSON per request")
    consent = run.add_mutually_exclusive_group()
    consent.add_argument("--yes", action="store_true", help=_yes_help())
    consent.add_argument(
        "--dry-run", action="store_true", help=tr("계획만 세웁니다", "plan, and run nothing")
    )
    explain = command(
        "explain", "실행하지 않고 분석만 보여 줍니다", "show the analysis, run nothing"
    )
    _add_utterances(explain)
    undo = command("undo", "마지막 변경을 되돌립니다", "take back the last change")
    undo.add_argument("--yes", action="store_true", help=_yes_help())
    _add_count(undo, 1, "되돌릴 변경의 수", "how many changes to take back")
    history = command("history", "지금까지의 변경을 보여 줍니다", "list what was said and changed")
    _add_count(history, 20, "보여 줄 변경의 수", "how many changes to list")
    teach = command("teach", "낱말을 가르치거나 나열합니다", "teach a word, or list those taught")
    _add_lesson(teach)
    enroll = command(
        "enroll", "1분쯤 읽으면 더 잘 알아듣습니다", "read for a minute, to be heard better"
    )
    _add_enrolment(enroll)
    command("doctor", "마이크, 모델, 사전을 점검합니다", "check the microphone, model and data")

    options = parser.parse_args(argv)
    if options.hands_free and options.command:
        parser.error(tr("--hands-free는 명령 없이 주세요", "give --hands-free with no command"))
    if options.command in ("run", "explain"):
        _check_utterances(commands.choices[options.command], options)
    elif options.command == "teach":
        _check_lesson(teach, options)
    elif options.command == "enroll":
        _check_enrolment(enroll, options)
    return options


def _yes_help() -> str:
    return tr("계획에 미리 동의합니다", "agree to the plan beforehand")


def _add_flag(parser: ArgumentParser, flag: str, korean: str, english: str) -> None:
    parser.add_argument(flag, action="store_true", help=tr(korean, english))


def _add_count(parser: ArgumentParser, default: int, korean: str, english: str) -> None:
    about = f"{tr(korean, english)} ({default})"
    parser.add_argument("--count", type=_count, default=default, metavar="N", help=about)


def _count(text: str) -> int:
    if not (text.isdecimal() and len(text) < 10 and int(text)):
        raise ArgumentTypeError(tr("1 이상의 정수가 필요합니다", "expected a whole number from 1"))
    return int(text)


def _add_utterances(parser: ArgumentParser) -> None:
    parser.add_argument(
        "utterances",
        nargs="*",
        metavar="UTTERANCE",
        help=tr(
            "따옴표로 묶은 요청. 여럿이면 한 대화이고, -는 표준 입력에서 한 줄씩 읽습니다",
            "a quoted request; several are one conversation; - reads lines of standard input",
        ),
    )
    parser.add_argument(
        "--audio",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help=tr("요청 하나를 녹음한 파일", "a recording of one request; may be repeated"),
    )


def _check_utterances(parser: ArgumentParser, options: Namespace) -> None:
    sources = bool(options.utterances) + bool(options.audio)
    if sources != 1 or ("-" in options.utterances and len(options.utterances) > 1):
        parser.error(
            tr("요청, -, --audio 중 한 가지를 주세요", "give one of: requests, - or --audio")
        )


def _add_lesson(parser: ArgumentParser) -> None:
    parser.add_argument("word", nargs="?", metavar="WORD", help=tr("한글 낱말", "a word in Hangul"))
    parser.add_argument(
        "meanings",
        nargs="*",
        metavar="MEANING",
        help=tr(
            "아는 동사(삭제하다), 확장자(.dwg .dxf) 또는 폴더(~/work)",
            "a known verb (삭제하다), extensions (.dwg .dxf) or a folder (~/work)",
        ),
    )
    parser.add_argument("--forget", metavar="WORD", help=tr("낱말을 잊습니다", "forget a word"))


def _check_lesson(parser: ArgumentParser, options: Namespace) -> None:
    if options.word is not None and (options.forget is not None or not options.meanings):
        parser.error(
            tr(
                "낱말과 뜻을 주거나 --forget만 주세요",
                "give a word and its meaning, or --forget alone",
            )
        )


def _add_enrolment(parser: ArgumentParser) -> None:
    about = tr(
        "마이크 대신, 문장 순서대로 녹음한 파일",
        "recordings in the sentences' order, not the microphone",
    )
    parser.add_argument(
        "--audio", action="extend", nargs="+", default=[], type=Path, metavar="FILE", help=about
    )
    about = tr("직접 고른 문장, 한 줄에 하나", "sentences of your own, one to a line")
    parser.add_argument("--texts", type=Path, metavar="FILE", help=about)
    _add_flag(parser, "--prompts", "읽을 문장을 보여 줍니다", "print the sentences to read")
    _add_flag(parser, "--show", "목소리 프로필을 보여 줍니다", "describe the voice profile")
    _add_flag(parser, "--remove", "목소리 프로필을 지웁니다", "delete the voice profile")


def _check_enrolment(parser: ArgumentParser, options: Namespace) -> None:
    if options.prompts + options.show + options.remove + bool(options.audio or options.texts) > 1:
        parser.error(
            tr(
                "--prompts, --show, --remove는 하나만 따로 주세요",
                "give --prompts, --show or --remove alone",
            )
        )
