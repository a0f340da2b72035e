"""Put a line of text in a file: at its end, or in place of what it held if that is asked for."""

from pathlib import Path

from dinx.actions.transfer import clearing, replaced
from dinx.choosing.amounts import count
from dinx.choosing.new_names import file_to_write
from dinx.choosing.patterns import literal
from dinx.files.errors import Collision
from dinx.files.plan.steps import AppendText
from dinx.files.printable import printable
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing, NotFound
from dinx.scene import Result, Scene
from dinx.summaries import named
from dinx.wording import attach, tr


def plan(verb: Phrase, scene: Scene) -> Result:
    path = _target(verb, scene)
    if (words := verb.take("text")) is None:
        raise Missing("text", tr("무엇을 쓸까요?", "Write what?"))
    if (line := verb.take("as")) and (number := line.take("number")) and count(number) != 1:
        raise Senseless(line)
    if line:
        line.take_if("which", "new")
    text = literal(words)
    entry = scene.draft.entry(path, follow=True)
    is_unmarked = words.head not in ("quote", "called") and words.case != "quoted"
    if is_unmarked and words.head == "guess" and not words.case and words.sort != "text":
        # The 붙여 of 붙여 넣어 is no text.
        raise Senseless(words)
    if is_unmarked and words.head != "name" and words.sort != "text" and words.case == "obj":
        # 함수를 추가해 describes what to write, and does not spell it.
        raise Missing(
            "text", tr("쓸 글을 따옴표로 말해 주세요.", "Put the words to write in quotes.")
        )
    if is_unmarked and (entry is None or scene.draft.entry(scene.cwd / text)):
        # A bare word might as well be a file's name, and the place a folder that is missing.
        raise Senseless(words) if entry else NotFound(path.name, path.parent)
    if verb.value == "anew" and entry and entry.size and "overwrite" not in scene.granted:
        raise Collision(path)
    room = [] if entry and not entry.size else clearing([path], scene)
    command = scene.change([*room, AppendText(path, text + "\n")])
    scene.remember(focus=[str(path)], made=[str(path)])
    name, quote = named([path], scene.cwd), f'"{printable(text)}"'
    where = (
        tr(f"{name} 끝에", f"the end of {name}")
        if entry and entry.size and not room
        else tr(f"{name}에", name)
    )
    summary = tr(f"{where} {attach(quote, '을')} 씁니다.", f"Write {quote} to {where}.")
    return Result(summary + replaced(room), command, [str(path)])


def _target(verb: Phrase, scene: Scene) -> Path:
    target = verb.take("place")
    if target and target.head == "edge":
        if target.value != "last":
            raise Senseless(target)
        target = target.take("of")
    elif target and target.head in ("content", "inside"):
        target = target.take("of")
    elif target and target.head in ("there", "here"):
        # 거기에 is the file that was just spoken of.
        target.take_if("of", "that")
        target = None
    if target is not None:
        if scene.is_folder(path := file_to_write(target, scene)):
            raise Senseless(target)
        return path
    if scene.carried and len(scene.carried.paths) == 1:
        return Path(scene.carried.paths[0])
    if len(scene.memory.focus) == 1 and Path(scene.memory.focus[0]).is_file():
        return Path(scene.memory.focus[0])
    raise Missing("place", tr("어느 파일에 쓸까요?", "Write to which file?"))
