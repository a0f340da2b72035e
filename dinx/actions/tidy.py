"""Tidying says too little to act on, unless it says where to."""

from dinx.actions import move
from dinx.phrase import Phrase
from dinx.questions import Vague
from dinx.scene import Result, Scene
from dinx.wording import tr


def plan(verb: Phrase, scene: Scene) -> Result:
    if verb.peek("goal") or verb.peek("place"):
        return move.plan(verb, scene)
    raise Vague(
        tr(
            "어떻게 정리할까요? '사진 파일을 보관 폴더로 옮겨 줘'처럼 말해 주세요.",
            "Tidy how? Say, for one, '사진 파일을 보관 폴더로 옮겨 줘'.",
        )
    )
