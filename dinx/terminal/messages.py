"""Puts problems into words, in Korean and in English."""

import re
from collections.abc import Sequence
from functools import singledispatch

from dinx import declines, questions
from dinx.controls import Controlling
from dinx.dialogue.half_heard import HalfHeard
from dinx.dialogue.planning import Proposal
from dinx.dialogue.reply import Reply
from dinx.files.printable import printable, quoted
from dinx.meaning.context import TwoReadings
from dinx.problems import Problem
from dinx.query.text.problems import WhichPart
from dinx.summaries import named, short_name
from dinx.wording import attach, tr

_MOST_SKIPPED_NAMED = 3

# A question for each part that may be missing, and better ones for some actions.
_ASKING: dict[tuple[questions.Part, str], tuple[str, str]] = {
    ("files", ""): ("어느 파일인가요?", "Which files?"),
    ("files", "Delete"): ("어느 파일을 지울까요?", "Delete which files?"),
    ("files", "Copy"): ("어느 파일을 복사할까요?", "Copy which files?"),
    ("files", "Move"): ("어느 파일을 옮길까요?", "Move which files?"),
    ("files", "Clear"): ("무엇을 비울까요?", "Empty what?"),
    ("files", "Pack"): ("무엇을 압축할까요?", "Pack which files?"),
    ("files", "Unpack"): ("어느 압축 파일을 풀까요?", "Unpack which archive?"),
    ("files", "Rename"): ("어느 파일의 이름을 바꿀까요?", "Rename which file?"),
    ("files", "Permit"): ("어느 파일의 권한을 바꿀까요?", "For which file?"),
    ("files", "Link"): ("무엇을 가리키는 링크인가요?", "A link to what?"),
    ("files", "Make"): ("어떤 폴더나 파일을 만들까요?", "Make which folder or file?"),
    ("files", "Show"): ("무엇을 찾을까요?", "Find what?"),
    ("files", "Save"): ("무엇을 저장할까요?", "Save what?"),
    ("destination", ""): ("어느 폴더인가요?", "Which folder?"),
    ("destination", "Copy"): ("어디로 복사할까요?", "Copy where to?"),
    ("destination", "Move"): ("어디로 옮길까요?", "Move where to?"),
    ("destination", "Go"): ("어느 폴더로 갈까요?", "To which folder?"),
    ("name", ""): ("이름을 무엇으로 할까요?", "What shall it be called?"),
    ("name", "Rename"): ("새 이름을 무엇으로 할까요?", "What shall the new name be?"),
    ("name", "Pack"): ("압축 파일의 이름을 무엇으로 할까요?", "What shall the archive be called?"),
    ("name", "Link"): ("링크의 이름을 무엇으로 할까요?", "What shall the link be called?"),
    ("source", ""): ("어느 파일에서 볼까요?", "In which file?"),
    ("target", ""): ("어느 파일에 쓸까요?", "Write to which file?"),
    ("target", "Save"): ("어느 파일에 저장할까요?", "Save to which file?"),
    ("text", ""): ("무엇을 쓸까요?", "Write what?"),
    ("mode", ""): ("어떤 권한으로 바꿀까요? 예: 644", "To which mode? For one, 644."),
    ("process", ""): (
        "어느 프로세스를 끝낼까요? 번호를 말해 주세요.",
        "Stop which process? Say its number.",
    ),
}
_HINTS: dict[questions.Missing.Hint, tuple[str, str]] = {
    "nothing-pointed-at": (
        "어느 파일을 말하는지 모르겠습니다. 이름을 말해 주세요.",
        "I do not know which files you mean. Say their names.",
    ),
    "lines-not-files": (
        "줄을 지울까요, 파일을 지울까요? 파일 이름과 함께 말해 주세요.",
        "Delete the lines, or the file? Say which, with the file's name.",
    ),
    "unnamed-folder": ("어느 폴더인가요? 이름을 말해 주세요.", "Which folder? Say its name."),
    "rest-of-what": ("무엇의 나머지인가요?", "The rest of what?"),
    "which-of-them": ("그중 어느 것인가요?", "Which of them?"),
    "each-kind": ("종류마다 따로 말해 주세요.", "Ask for each kind on its own."),
    "file-or-folder": ("'{0} 폴더'인가요, '{0} 파일'인가요?", "'{0} 폴더' or '{0} 파일'?"),
    "needs-quotes": ("쓸 글을 따옴표로 말해 주세요.", "Put the words to write in quotes."),
    "several-fit": ("어느 것인가요? 번호를 말해 주세요. {0}", "Which one? Say its number. {0}"),
    "two-files": ("비교할 파일 두 개를 말해 주세요.", "Say the two files to compare."),
}
_LACKS: dict[questions.Vague.Lack, tuple[str, str]] = {
    "bound": (
        "'{0}'의 기준을 말해 주세요. 예: 10MB 넘는, 30일 지난, 가장 큰 3개",
        "Give a bound for '{0}', such as 10MB 넘는 or 30일 지난.",
    ),
    "time": (
        "언제 {0} 것인가요? '어제 수정한'처럼 때를 함께 말해 주세요.",
        "When do you mean by '{0}'? Say the time too, as in '어제 수정한'.",
    ),
    "word": ("'{0}' 대신 찾을 말을 그대로 말해 주세요.", "In place of '{0}', say the very word."),
    "spelling": (
        "'{0}'의 철자를 모르겠습니다. 따옴표로 써 주세요.",
        "I do not know how '{0}' is spelled. Put it in quotes.",
    ),
    "renaming": (
        "폴더 이름을 바꾸려면 '이름을 …으로 바꿔 줘'라고 말해 주세요.",
        "To rename the folder, say '이름을 …으로 바꿔 줘'.",
    ),
}
_CAUSES: dict[questions.Impossible.Cause, tuple[str, str]] = {
    "backwards": (
        "'{0}'의 끝이 시작보다 앞섭니다. 연도와 달을 함께 말해 주세요.",
        "'{0}' ends before it starts. Say the year and the month too.",
    ),
    "no-previous-folder": ("아직 폴더를 옮긴 적이 없습니다.", "You have not changed folder yet."),
    "bad-name": (
        "'{0}': 쓸 수 없는 이름입니다. 다른 이름을 말해 주세요.",
        "'{0}' is not a valid name. Say another.",
    ),
    "one-name-for-many": (
        "{0}개에 한 이름을 붙일 수는 없습니다. 하나만 고르거나 폴더를 말해 주세요.",
        "{0} files cannot take one name. Say just one, or a folder.",
    ),
    "folder-or-kind": ("'{0} 폴더'인가요, '{0} 파일'인가요?", "'{0} 폴더' or '{0} 파일'?"),
    "no-such-change": ("그런 작업을 한 기록이 없습니다.", "The journal holds no such change."),
    "other-change": (
        "마지막으로 한 일은 '{0}'입니다. '취소해 줘'라고 하면 되돌립니다.",
        "The last change was '{0}'. To undo that, say '취소해 줘'.",
    ),
}
_DEEDS: dict[declines.Unsupported.Deed, tuple[str, str]] = {
    "send": (
        "메일이나 메시지를 보내거나 어디에 올리지는 못합니다. 이 컴퓨터의 파일만 다룹니다.",
        "DINX cannot send, share or upload. It works only with the files on this computer.",
    ),
    "print": ("인쇄나 스캔은 하지 못합니다.", "DINX cannot print or scan."),
    "network": ("인터넷은 쓰지 않습니다.", "DINX does not use the internet."),
    "language": (
        "글을 번역하거나 요약하거나 다듬지는 못합니다. 그대로 보여 줄 수는 있습니다.",
        "DINX cannot translate, summarise or improve a text. It can show it as it is.",
    ),
    "media": (
        "그림, 영상, 소리를 편집하거나 크기를 바꾸지는 못합니다.",
        "DINX cannot edit or resize pictures, video or sound.",
    ),
    "secrecy": ("암호를 걸거나 풀지는 못합니다.", "DINX cannot set or remove a password."),
    "system": (
        "프로그램이나 시스템은 관리하지 못합니다. 대화형 셸에서는 !명령으로 직접 할 수 있습니다.",
        "DINX does not manage programs or the system. In the shell, !command runs your own.",
    ),
    "other": (
        "그 일은 하지 못합니다. 할 수 있는 일은 '뭘 할 수 있어?'라고 물어보세요.",
        "DINX cannot do that. Ask '뭘 할 수 있어?' for what it can do.",
    ),
    "erase": (
        "곧바로 영구 삭제는 하지 않습니다. '삭제해 줘'로 휴지통에 넣고, 거기서 지워 주세요.",
        "DINX deletes for good only from the trash. Say '삭제해 줘' to move it there.",
    ),
    "trash": (
        "휴지통은 폴더처럼 다루지 못합니다. 보거나, 되살리거나, 비울 수 있습니다.",
        "The trash is no folder. DINX can list it, restore from it and empty it.",
    ),
    "calendar": (
        "일정은 바꾸지 못합니다. 파일 이름이라면 '이름을 …으로 바꿔 줘'라고 말해 주세요.",
        "DINX keeps no calendar. For a file's name, say '이름을 …으로 바꿔 줘'.",
    ),
    "convert": (
        "형식이나 언어를 바꾸지는 못합니다. 이름이나 확장자는 바꿀 수 있습니다.",
        "DINX cannot convert or translate. It can change a name or an extension.",
    ),
    "rewrite-document": (
        "문서와 엑셀, 압축된 파일은 읽기만 하고 고치지 않습니다. 결과는 txt나 csv로 저장합니다.",
        "Documents, workbooks and compressed files are only read. Results are saved as txt or csv.",
    ),
    "run": (
        "실행할 수 있는 스크립트가 아닙니다. 문서라면 '열어 줘'라고 해 주세요.",
        "That is no script that can be run. For a document, say '열어 줘'.",
    ),
    "edit-cells": (
        "표의 열이나 칸은 고치지 못합니다. 필요한 열만 새 파일로 저장할 수는 있습니다.",
        "A table's columns and cells cannot be edited. Chosen columns can be saved to a new file.",
    ),
    "compare-folders": ("폴더는 비교하지 못합니다.", "DINX cannot compare folders."),
}
_STATES: dict[declines.AlreadySo.State, tuple[str, str]] = {
    "tidy": ("그렇게 나눠서 옮길 파일이 없습니다.", "Sorted that way, no file would move."),
    "no-copies": ("내용이 같은 파일이 없습니다.", "No two files are identical."),
    "named": ("바뀔 이름이 없습니다.", "No name would change."),
    "empty-trash": ("휴지통이 비어 있습니다.", "The trash is empty."),
}
_CAUTIONS = {
    "nothing-spared": (
        "남기라고 한 '{0}'에 해당하는 것이 없습니다.",
        "Nothing fits '{0}', which was to stay.",
    ),
    "elsewhere": ("다른 폴더에서 찾았습니다.", "They were found in another folder."),
    "passed-over": ("'{0}' 부분은 알아듣지 못해 건너뛰었습니다.", "I passed over '{0}'."),
    "only-allowed": ("해도 된다고만 하셨습니다.", "You only said that I may."),
    "far-fetched": ("제대로 알아들었는지 모르겠습니다.", "I am not sure that I understood."),
    "one-name": (
        "'{0}' 전체를 이름 하나로 보았습니다. 여러 개라면 쉼표로 나눠 주세요.",
        "I took '{0}' as one name. Put commas between several.",
    ),
    "all-assumed": (
        "어느 파일인지 말씀하지 않아 여기 있는 것 모두로 보았습니다.",
        "You named no files, so I took all those here.",
    ),
    "nothing-ruled-out": ("'{0}'에서 빠지는 것이 하나도 없습니다.", "'{0}' rules nothing out."),
    "dated-two-ways": (
        "이름에 날짜가 없는 파일은 수정한 날짜로 골랐습니다.",
        "Files with no date in their names were picked by when they changed.",
    ),
    "just-those": (
        "앞에서 다룬 파일만 골랐습니다. 모두라면 '다'를 넣어 말해 주세요.",
        "I took only the files of the step before. Say 다 for all that fit.",
    ),
    "several-names": ("'{0}' 부분은 여러 이름으로 보았습니다.", "I took '{0}' as several names."),
    "fewer": ("말씀하신 {0}개보다 적습니다.", "There are fewer than the {0} that you said."),
    "way-guessed": ("어떻게 할지는 제가 골랐습니다.", "I chose how to do this."),
    "numbered": (
        "같은 이름이 이미 있어서 '{0}'처럼 번호를 붙여 둘 다 둡니다.",
        "Where a name is taken, both are kept, with a number as in '{0}'.",
    ),
    "unsure": ("잘 듣지 못했습니다.", "I am not sure of what I heard."),
}


def message_of(reply: Reply) -> str:
    parts = [part if isinstance(part, str) else worded(part) for part in reply.says]
    return " ".join(filter(None, [*parts, skipped_note(reply.skipped, parts)]))


def skipped_note(skipped: list[str], said: Sequence[str]) -> str:
    """Nothing, if the sentences that are `said` name each of the files already."""
    text = " ".join(said)
    if all(
        re.search(rf"(?<![\w./]){re.escape(printable(name))}(['(,]| \()", text) for name in skipped
    ):
        return ""
    names = ", ".join(map(printable, skipped[:_MOST_SKIPPED_NAMED]))
    names += ", …" * (len(skipped) > _MOST_SKIPPED_NAMED)
    return tr(
        f"들여다보지 못한 {len(skipped):,}개는 건너뛰었습니다: {names}",
        f"Skipped {len(skipped):,} that could not be looked into: {names}",
    )


@singledispatch
def worded(problem: Problem) -> str:
    """A problem that carries no data has its sentence from where it was raised."""
    return str(problem)


def _filled(sentences: tuple[str, str], about: str) -> str:
    return tr(*sentences).format(printable(about))


@worded.register
def _missing(problem: questions.Missing) -> str:
    if problem.hint:
        return _filled(_HINTS[problem.hint], problem.about)
    return tr(*_ASKING.get((problem.part, problem.action), _ASKING[problem.part, ""]))


@worded.register
def _not_found(problem: questions.NotFound) -> str:
    name, place = f"'{printable(problem.said)}'", printable(problem.folder.name or "/")
    noun = {"folder": "폴더", "file": "파일"}.get(problem.wanted, "파일이나 폴더")
    english = {"folder": "folder", "file": "file"}.get(problem.wanted, "file or folder")
    return tr(
        f"{place} 폴더에 {attach(name, '이라는')} {attach(noun, '이')} 없습니다.",
        f"There is no {english} called {name} in {place}.",
    )


@worded.register
def _none_fit(problem: questions.NoneFit) -> str:
    return _filled(("'{0}'에 해당하는 것이 없습니다.", "Nothing fits '{0}'."), problem.said)


@worded.register
def _not_among(problem: questions.NotAmong) -> str:
    said = printable(problem.said)
    where = printable(problem.archive.name) if problem.archive else tr("휴지통", "the trash")
    return tr(
        f"{where}에는 '{said}'에 해당하는 것이 없습니다.", f"Nothing in {where} fits '{said}'."
    )


@worded.register
def _folders_meet(problem: questions.FoldersMeet) -> str:
    folder, lost = quoted(problem.path), named(problem.lost, problem.path)
    replacing = tr(
        f" '덮어써'라고 하면 거기에만 있는 {attach(lost, '이')} 휴지통으로 갑니다.",
        f" With '덮어써', what only it holds goes to the trash: {lost}.",
    )
    question = tr(
        f"{folder} 폴더가 이미 있습니다. 합칠까요?", f"{folder} already exists. Merge them?"
    )
    return question + replacing * bool(problem.lost)


@worded.register
def _unknown_user(problem: questions.UnknownUser) -> str:
    name = f"'{printable(problem.name)}'"
    return tr(f"{attach(name, '이라는')} 사용자가 없습니다.", f"There is no user called {name}.")


@worded.register
def _vague(problem: questions.Vague) -> str:
    return _filled(_LACKS[problem.lacks], problem.said)


@worded.register
def _impossible(problem: questions.Impossible) -> str:
    return _filled(_CAUSES[problem.cause], problem.about)


@worded.register
def _taken(problem: questions.Taken) -> str:
    return tr(
        f"{attach(quoted(problem.path), '이')} 이미 있습니다. 다른 이름을 말해 주세요.",
        f"{quoted(problem.path)} already exists. Say another name.",
    )


@worded.register
def _which_one(problem: questions.WhichOne) -> str:
    total = len(problem.candidates)
    names = [
        tr(f"전부 ({total:,}개)", f"all {total:,}")
        if problem.meant_by(choice) != (choice,)
        else short_name(choice, problem.cwd)
        if problem.cwd
        else printable(choice)
        for choice in problem.choices
    ]
    listed = ", ".join(f"{number}) {name}" for number, name in enumerate(names, 1))
    if total > len(names) - problem.or_all:
        listed += tr(", … (이름의 일부로 답해도 됩니다)", ", … (or say a part of the name)")
    if isinstance(problem, WhichPart):
        return f"{problem.question} {listed}"
    question = tr(f"어느 것인가요? {listed}", f"Which one? {listed}")
    if len(names) == 1:
        question = tr(f"'{names[0]}' 말씀인가요?", f"Do you mean '{names[0]}'?")
    return f"{worded(problem.absent)} {question}" if problem.absent else question


@worded.register
def _confirm(problem: questions.Confirm) -> str:
    why = " ".join(_filled(_CAUTIONS[cause], about) for cause, about in problem.cautions)
    return f"{why} {tr('이대로 할까요?', 'Is this what you mean?')} {problem.choices[0]}"


@worded.register
def _two_readings(problem: TwoReadings) -> str:
    both = "1) {} 2) {}".format(*problem.choices)
    return tr(f"어느 쪽인가요? {both}", f"Which do you mean? {both}")


@worded.register
def _half_heard(problem: HalfHeard) -> str:
    said = printable(problem.with_words("…"))
    lead = tr(f"'{said}'에서 … 부분을 듣지 못했습니다.", f"I missed a part of '{said}'.")
    ask = tr("그 부분만 다시 말해 주세요.", "Say just that part again.")
    if isinstance(problem.as_it_stands, questions.Missing):
        ask = worded(problem.as_it_stands)
    elif isinstance(problem.as_it_stands, Proposal):
        ask += tr(' 빠진 말이 없으면 "네"라고 하세요.', ' If nothing is missing, say "네".')
    return f"{lead} {ask}"


@worded.register
def _senseless(problem: declines.Senseless) -> str:
    return _filled(
        ("'{0}' 부분을 이해하지 못했습니다.", "I did not understand '{0}'."), problem.said
    )


@worded.register
def _no_verb(problem: declines.NoVerb) -> str:
    return tr("무엇을 할지도 말해 주세요.", "Say also what to do.")


@worded.register
def _no_request(problem: declines.NoRequest) -> str:
    if problem.is_past:
        return tr(
            "지난 일을 말씀하신 것 같아 아무것도 하지 않습니다.",
            "That sounds like something that already happened, so nothing will be done.",
        )
    return tr(
        "해 달라는 말인지 분명하지 않아 아무것도 하지 않습니다. '…해 줘'라고 말해 주세요.",
        "That may not be a request, so nothing will be done. End it with '…해 줘'.",
    )


@worded.register
def _unasked(problem: declines.Unasked) -> str:
    return tr("기다리고 있는 질문이 없습니다.", "No question is waiting for an answer.")


@worded.register
def _unintelligible(problem: declines.Unintelligible) -> str:
    word = f"'{printable(problem.word)}'"
    if not problem.is_korean:
        lead = tr(
            "한국어로 말해 주세요. 대화형 셸에서는 !명령으로 셸 명령을 실행할 수 있습니다.",
            "Please ask in Korean. In the interactive shell, !command runs a shell command.",
        )
    elif problem.cause:
        lead = worded(problem.cause)
    elif problem.word:
        lead = tr(f"{attach(word, '은')} 모르는 말입니다.", f"I do not know the word {word}.")
    else:
        lead = tr("무슨 뜻인지 알아듣지 못했습니다.", "I could not make that out.")
    if problem.example:
        return f"{lead} {tr('이렇게 말할 수 있습니다', 'You can say')}: {problem.example}"
    return lead + tr(" '뭘 할 수 있어?'라고 물어보세요.", " Try '뭘 할 수 있어?'.")


@worded.register
def _forbidden(problem: declines.Forbidden) -> str:
    return tr("알겠습니다. 아무것도 하지 않습니다.", "Understood. Nothing will be done.")


@worded.register
def _unsupported(problem: declines.Unsupported) -> str:
    return tr(*_DEEDS[problem.deed])


@worded.register
def _controlling(problem: Controlling) -> str:
    return tr("대화형 셸에서만 쓰는 말입니다.", "That is only for the interactive shell.")


@worded.register
def _already_so(problem: declines.AlreadySo) -> str:
    return tr(*_STATES[problem.state])


@worded.register
def _needs_own_consent(problem: declines.NeedsOwnConsent) -> str:
    return tr(
        "되돌릴 수 없는 일이라 --yes로는 하지 않습니다. 터미널에서 직접 확인해 주세요.",
        "This cannot be undone, so --yes does not cover it. Confirm it in a terminal.",
    )


@worded.register
def _touches_spared(problem: declines.TouchesSpared) -> str:
    return tr(
        f"그렇게 하면 남기라고 한 {quoted(problem.path)}까지 바뀌어서 하지 않습니다.",
        f"That would also change {quoted(problem.path)}, which was to stay. Nothing will be done.",
    )
