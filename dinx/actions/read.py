"""Show, search, sort or count the text of files. Which of these it is lies in the query."""

from dataclasses import dataclass

from dinx.actions.action import Action, registered
from dinx.query.choice import Choice
from dinx.query.result import Output, Result
from dinx.query.text.answering import answer, is_figure
from dinx.query.text.said import Text, look_up, of_choice
from dinx.query.text.stages import Span
from dinx.query.world import World


@registered(
    "파일의 줄과 표의 행을 골라 보고, 정렬하고, 셉니다",
    "pick, sort and count the lines of a file or the rows of a table",
    "app.log 마지막 다섯 줄 보여 줘",
    "매출.csv에서 고객별 금액 합계 알려 줘",
)
@dataclass(frozen=True)
class Read(Action):
    text: Text

    def plan(self, world: World) -> Result:
        query, finding = look_up(self.text, world)
        return answer(query, world, finding)

    def gives(self, world: World) -> Output:
        return "excerpt" if self.text.stages and not is_figure(self.text.stages) else "text"


def contents(choice: Choice, world: World, most: int | None = None) -> Result:
    """All the text of some files, or the first lines of it."""
    query = of_choice(choice, Text(), world)
    return answer(query.then(Span(1, most)) if most else query, world, choice)
