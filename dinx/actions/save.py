"""Save what would be shown to a file."""

from dinx.actions.transfer import clearing, replaced
from dinx.choosing.chooser import place
from dinx.choosing.names import suffix_of
from dinx.choosing.new_names import file_to_write
from dinx.files.plan.steps import AppendText, Step, WriteFile
from dinx.phrase import Phrase, Senseless
from dinx.problems import Refusal
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.showing.view import view
from dinx.summaries import named
from dinx.wording import tr

MOST_SAVED_BYTES = 256 << 20


def plan(verb: Phrase, scene: Scene) -> Result:
    goal, folder = verb.take("goal"), verb.take("place")
    if goal and goal.sort == "affix":
        if (verb.value, goal.value) != ("append", "last"):
            raise Senseless(goal)
        goal = goal.need("of")
    verb.manner("apart")
    verb.manner("together")
    if verb.peek("theme") is None and (part := verb.take("part")):
        verb.put("theme", part)
    theme = verb.peek("theme")
    if verb.value == "gather":
        # 모으다 and 만들다 save only lines, and only to what is plainly a file.
        is_text = (
            theme.sort in ("line", "column", "listing")
            if theme
            else scene.carried and scene.carried.lines
        )
        if not (is_text and goal and suffix_of((goal.peek("name") or goal).word)):
            raise Senseless(verb)
    if theme and theme.head in ("result", "pronoun") and (scene.carried or scene.memory.shown):
        verb.take("theme")
        scene.carried = scene.carried or scene.memory.shown
    elif theme is None and scene.carried is None:
        raise Missing("theme", tr("무엇을 저장할까요?", "Save what?"))
    elif theme and theme.sort in ("name", "file", "folder", "place") and verb.value != "merge":
        raise Senseless(theme)
    shown = view(verb, scene, "read" if verb.value == "merge" else "show")
    if goal is None:
        raise Missing("goal", tr("어느 파일에 저장할까요?", "Save to which file?"))
    path = file_to_write(goal, scene, place(folder, scene) if folder else None)
    # "끝"으로 덮어써 gives the new contents, and no file to make.
    is_text = verb.value == "overwrite" and goal.head == "quote" and not scene.draft.entry(path)
    if scene.is_folder(path) or is_text:
        raise Senseless(goal)
    content = bytearray()
    for line in shown.lines() if shown.lines else ():
        content += line.encode("utf-8", "surrogateescape") + b"\n"
        if len(content) > MOST_SAVED_BYTES:
            limit = f"{MOST_SAVED_BYTES >> 20} MiB"
            raise Refusal(
                tr(
                    f"결과가 {limit}를 넘어 저장하지 않습니다.",
                    f"The result is past the limit of {limit}.",
                )
            )
    # a를 b에 이어 붙여 adds to b, where a와 b를 c로 합쳐 makes c.
    adds_one = verb.value == "merge" and goal.case == "at" and len(shown.paths) == 1
    appending = verb.value == "append" or adds_one
    room = [] if appending else clearing([path], scene)
    step: Step = (
        AppendText(path, content.decode("utf-8", "replace"))
        if appending
        else WriteFile(path, bytes(content))
    )
    scene.change([*room, step])
    scene.remember(focus=[str(path)], made=[str(path)])
    name, lines = named([path], scene.cwd), content.count(b"\n")
    summary = tr(
        f"결과 {lines:,}줄을 {name}{' 끝에 덧붙입니다' if appending else '에 저장합니다'}.",
        f"{'Append' if appending else 'Save'} {lines:,} lines to {name}.",
    )
    command = f"{shown.command} {'>>' if appending else '>'} {scene.words([path])}"
    if str(path) in shown.paths and not (appending or shown.is_listing):
        # The shell would empty the file before the command had read it.
        spare = scene.words([f"{path}.new"])
        command = f"{shown.command} > {spare} && mv {spare} {scene.words([path])}"
    return Result(summary + replaced(room), command, [str(path)])
