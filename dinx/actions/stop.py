"""Stop a process. This alone cannot be undone."""

from dinx.files.plan.steps import StopProcess
from dinx.files.printable import printable
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing, NoneFit
from dinx.scene import Result, Scene
from dinx.showing.machine import processes
from dinx.wording import tr


def plan(verb: Phrase, scene: Scene) -> Result:
    which = tr(
        "어느 프로세스를 끝낼까요? 번호를 말해 주세요.", "Stop which process? Say its number."
    )
    if (theme := verb.take("theme")) is None:
        raise Missing("theme", which)
    if theme.head == "pronoun":
        theme = Phrase.implied("process", which=Phrase.implied("that"))
    found, picked = processes(theme, scene)
    if not found:
        raise NoneFit(theme.text) if theme.head == "process" else Senseless(theme)
    listed = ", ".join(f"{printable(process.name)} ({process.pid})" for process in found[:10])
    if not picked or (len(found) > 1 and not verb.take_if("manner", "all")):
        raise Missing("theme", f"{which} {listed}" if picked else which)
    force = verb.manner("force")
    command = scene.change([StopProcess(process.pid, process.name, force) for process in found])
    summary = tr(
        f"{listed} 프로세스를 끝냅니다. 되돌릴 수 없습니다.",
        f"Stop {listed}. This cannot be undone.",
    )
    return Result(summary, command)
