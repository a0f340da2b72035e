"""Copy files."""

from dataclasses import dataclass

from dinx.actions.action import registered
from dinx.actions.transfer import Transfer
from dinx.files.plan import steps


@registered("changing", "복사", "Copy", "사진 파일을 보관 폴더로 복사해 줘")
@dataclass(frozen=True)
class Copy(Transfer):
    step = steps.Copy
