"""Copy files."""

from dinx.actions.transfer import transfer
from dinx.files.plan.steps import Copy
from dinx.phrase import Phrase, Senseless
from dinx.scene import Result, Scene


def plan(verb: Phrase, scene: Scene) -> Result:
    if (theme := verb.peek("theme")) and theme.sort == "copy":
        # 보고서의 사본을 만들어 줘
        verb.put("theme", verb.need("theme").take("of") or Phrase.implied("pronoun", "file"))
    if renaming := verb.take("renaming"):
        _name_the_copy(verb, renaming)
    role = "goal" if verb.peek("goal") else "place"
    if not ((goals := verb.peek(role)) and goals.head == "and" and not goals.peek("in")):
        return transfer(verb, scene, Copy)
    # 서류와 보관에 복사해
    *others, last = verb.need(role).parts()
    results, memory = [], scene.memory
    for goal in others:
        twin = verb.copy()
        twin.put(role, goal)
        results.append(transfer(twin, scene, Copy))
        scene.memory = memory
    verb.put(role, last)
    results.append(transfer(verb, scene, Copy))
    summary = " ".join(result.summary for result in results)
    return Result(summary, " && ".join(result.command for result in results), results[-1].paths)


def _name_the_copy(verb: Phrase, renaming: Phrase) -> None:
    aspect = renaming.take("aspect")
    if renaming.head != "rename" or (aspect and aspect.head != "label"):
        raise Senseless(renaming)
    verb.put("theme", (aspect and aspect.take("of")) or renaming.need("theme"))
    verb.put("goal", Phrase.implied("called", name=renaming.need("goal")))
