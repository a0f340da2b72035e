"""What a person must be told at the start: that a crash left a change half done."""

import os

from dinx.files.disk.places import data_folder
from dinx.problems import Problem
from dinx.wording import tr


def start_notices() -> list[str]:
    if not os.path.isdir(data_folder()):
        return []
    from dinx.files.journal.journal import Journal

    journal = Journal()
    try:
        notices = [
            tr(
                f"'{change.said}' 작업이 {change.steps}단계 중 {change.steps_done}단계에서 "
                "멈춰 있습니다. dinx undo로 되돌릴 수 있습니다.",
                f"'{change.said}' stopped after {change.steps_done} of {change.steps} steps. "
                "dinx undo takes it back.",
            )
            for change in journal.unfinished()
        ]
    except Problem as problem:
        notices = [str(problem)]
    return [*journal.take_notices(), *notices]
