"""Move files."""

from dataclasses import dataclass

from dinx.actions.action import registered
from dinx.actions.transfer import Transfer
from dinx.files.plan import steps


@registered("changing", "옮기기", "Move", "10MB 넘는 파일을 보관 폴더로 옮겨 줘")
@dataclass(frozen=True)
class Move(Transfer):
    step = steps.Move
