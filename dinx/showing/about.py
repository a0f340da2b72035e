"""What DINX can do, and what it has done."""

from collections.abc import Iterator
from datetime import datetime

from dinx.scene import Result
from dinx.wording import tr

EXAMPLES = {
    "show": "파일 목록 보여 줘",
    "read": "메모.txt 마지막 세 줄 읽어 줘",
    "find": "어제 수정한 문서 찾아 줘",
    "count": "메모.txt가 몇 줄인지 세어 줘",
    "sort": "메모.txt를 정렬해 줘",
    "compare": "a.txt와 b.txt를 비교해 줘",
    "go": "보관 폴더로 가 줘",
    "make": "정리라는 폴더를 만들어 줘",
    "copy": "사진 파일을 보관 폴더로 복사해 줘",
    "move": "10MB 넘는 파일을 보관 폴더로 옮겨 줘",
    "change": "메모.txt 이름을 일기.txt로 바꿔 줘",
    "delete": "30일 넘게 안 바뀐 로그 파일을 지워 줘",
    "add": '메모.txt에 "우유 사기"를 추가해 줘',
    "save": "app.log에서 ERROR가 들어간 줄을 오류.txt에 저장해 줘",
    "grant": "run.sh에 실행 권한을 줘",
    "link-to": "메모.txt의 링크를 바로.txt라는 이름으로 만들어 줘",
    "pack": "보관 폴더를 압축해 줘",
    "unpack": "보관.zip 압축 풀어 줘",
    "stop": "1234번 프로세스를 종료해 줘",
    "undo": "방금 한 거 취소해 줘",
}
"""A request for each sense of the lexicon that is an action."""


def abilities() -> Result:
    summary = tr("이런 말을 알아듣습니다.", "These are the kinds of thing that you can say.")
    return Result(summary, "dinx --help", lines=EXAMPLES.values)


def past_changes() -> Result:
    def lines() -> Iterator[str]:
        from dinx.files.journal.journal import Journal

        for change in Journal().history():
            when = datetime.fromtimestamp(change.at)
            yield f"{when:%Y-%m-%d %H:%M}  {change.state}  {change.said}"

    return Result(tr("최근에 바꾼 것입니다.", "The latest changes."), "dinx history", lines=lines)
