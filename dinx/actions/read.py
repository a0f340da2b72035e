"""Show, search, sort or count the text of files. Which of these it is lies in the query."""

from dataclasses import dataclass, replace

from dinx.actions.action import Action, registered
from dinx.query.choice import Choice
from dinx.query.result import Output, Result
from dinx.query.text.answering import answer, is_figure
from dinx.query.text.said import Text, look_up, of_choice
from dinx.query.text.sought import Sought
from dinx.query.text.stages import Matching, Span
from dinx.query.world import World
from skope.hangul.letters import is_syllable


@registered(
    "reading",
    "줄과 표 보기",
    "Lines and tables",
    "app.log 마지막 다섯 줄 보여 줘",
    "매출.csv에서 고객별 금액 합계 알려 줘",
)
@dataclass(frozen=True)
class Read(Action):
    text: Text

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        result = answer(query, world, finding)
        shorter = _with_a_word_less(self.text) if query.is_sweep and not result.paths else None
        return Read(shorter).plan(world) if shorter else result

    def gives(self, world: World) -> Output:
        return "excerpt" if self.text.stages and not is_figure(self.text.stages) else "text"


def _with_a_word_less(search: Text) -> Text | None:
    """What 세무사 전화번호 asks for may be written with other words than the first."""
    match search.stages:
        case (Matching(Sought(texts=(phrase,), exact=False), inverted=False) as stage,):
            words = phrase.split()
            if len(words) > 1 and all(map(is_syllable, "".join(words))):
                shorter = replace(stage, sought=Sought.of(" ".join(words[:-1])))
                return replace(search, stages=(shorter,))
    return None


def contents(choice: Choice, world: World, most: int | None = None) -> Result:
    """All the text of some files, or the first lines of it."""
    query = of_choice(choice, Text(), world)
    return answer(query.then(Span(1, most)) if most else query, world, choice)
