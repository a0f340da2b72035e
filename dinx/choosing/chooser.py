"""From a noun phrase to the files or the folders that it means."""

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from dinx.choosing.amounts import count
from dinx.choosing.modifiers import Modifiers, Resolver, in_focus
from dinx.choosing.names import follow_path, suffix_of
from dinx.choosing.naming import named_entries
from dinx.choosing.search import search
from dinx.choosing.selection import Choice, Noun, Purpose, Selection
from dinx.choosing.standard_places import standard_place
from dinx.phrase import Phrase, Senseless
from dinx.problems import Problem
from dinx.questions import Missing, NoneFit, WhichOne
from dinx.scene import Listed, Scene
from dinx.wording import tr

_NOUNS: dict[str, Noun] = {"file": "file", "folder": "folder", "link": "link"}
_UNNAMED = ("file", "folder", "link", "entry", "everything")
_POINTING = ("pronoun", "picked", "several", "copy-of", "original", "the-rest")
_EMPTY_RESULT_DOUBT = 0.7
_SPLIT_LIST_DOUBT = 2.0


def setting(verb: Phrase, theme: Phrase | None, scene: Scene, purpose: Purpose) -> Selection:
    """What the verb says about the files: where from, how deep, how many, and which not."""
    selection = Selection(purpose, deep=purpose == "find")
    _keep_to_the_listing(theme, verb, selection, scene)
    Modifiers(selection, scene, _RESOLVER).read_verb(verb)
    return selection


def theme_of(verb: Phrase, scene: Scene, purpose: Purpose, question: str) -> Choice:
    """The files that a verb acts on. `question` asks for them if they were not said."""
    selection = Selection(purpose)
    said = verb.peek("theme")
    if verb.head == "delete" and said and said.head == "everything" and not said.slots:
        # 전부 지워 says no more than 다 지워.
        verb.drop("theme")
        selection.everything = True
    # After a listing, 메모 빼고 다 지워 is about what was listed, and not the whole folder.
    shown = scene.just_shown()
    is_unsaid = not (verb.peek("theme") or verb.peek("source") or scene.carried)
    points_back = is_unsaid or (said and said.head in ("pronoun", "entry"))
    if points_back and shown and shown.is_excerpt and verb.head in ("delete", "clear"):
        raise Missing(
            "theme",
            tr(
                "파일 안의 줄은 지우지 못합니다. 파일을 지우려면 이름을 말해 주세요.",
                "Lines cannot be deleted from a file. To delete the file, say its name.",
            ),
        )
    if is_unsaid and shown and (scene.memory.is_topic or (shown.is_listing and verb.peek("scope"))):
        selection.among = shown.paths
    _keep_to_the_listing(verb.peek("theme"), verb, selection, scene)
    Modifiers(selection, scene, _RESOLVER).read_verb(verb)
    theme = verb.take("theme")
    if theme and theme.head == "here" and verb.head in ("move", "rename"):
        raise Senseless(theme)
    if theme is None and scene.carried and scene.carried.is_excerpt:
        # 그 줄을 찾아서 지워 is about the lines, and not the file that they are in.
        raise Senseless(verb)
    if theme is None and scene.carried and scene.carried.paths:
        selection.among = scene.carried.paths
        if scene.carried.is_listing:
            scene.take_carried()
    elif theme is None and scene.carried and scene.carried.is_listing:
        raise NoneFit(verb.text)
    elif is_unsaid and verb.value == "here" and scene.memory.made and not selection.conditions:
        # 다시 여기로 가져와
        selection.among = selection.among or scene.memory.made
    elif theme is None and not (selection.everything or selection.conditions or selection.among):
        raise Missing("theme", question)
    elif theme is None and not (selection.folders or selection.conditions or selection.among):
        # "다 지워" is about what was just shown, if anything was.
        if not scene.memory.focus:
            raise Missing("theme", question)
        selection.among = scene.memory.focus
    choice = choose(theme or Phrase.implied("everything"), scene, selection, question)
    choice = choice._replace(entries=[e for e in choice.entries if e.location not in scene.spared])
    scene.chosen += choice.paths
    if not choice.entries:
        raise NoneFit(theme.text if theme else verb.text)
    return choice


def _keep_to_the_listing(
    theme: Phrase | None, verb: Phrase, selection: Selection, scene: Scene
) -> None:
    """After a listing, 오래된 거, 나머지 and jpg만 are among its files, unless a place is said."""
    listed = scene.memory.listed
    if (carried := scene.carried) is not None:
        listed = Listed(carried.paths, carried.paths, True) if carried.is_listing else Listed()
    if theme is None or verb.peek("source") or verb.peek("among"):
        return
    if _says_where(theme) or any(_says_where(f) for role, f in verb.slots if role == "scope"):
        return
    if theme.holds("did", "just-now", "that"):
        return
    if theme.holds("the-rest") and listed.is_rest(listed.rest):
        selection.among, selection.everything = listed.rest, True
    elif listed.is_narrow and (listed.paths or carried):
        is_nameless = theme.head in ("entry", "several") or theme.holds("the-rest")
        is_only = theme.case == "focus" and not theme.peek("also")
        if is_nameless and (is_only or selection.purpose != "find"):
            selection.among = listed.paths
        elif is_nameless or (is_only and selection.purpose == "change"):
            # Where the listing has no such file, the talk has moved on.
            with suppress(Problem):
                around = Selection(selection.purpose, among=listed.paths)
                if choose(theme.copy(), replace(scene), around).entries:
                    selection.among = listed.paths
    if selection.among is listed.paths:
        scene.take_carried()


def _says_where(phrase: Phrase) -> bool:
    roles = (role for frame in phrase.frame.walk() for role, _ in frame.slots)
    return phrase.holds("subfolder", "deep") or not {"in", "place", "among"}.isdisjoint(roles)


def choose(phrase: Phrase, scene: Scene, around: Selection, question: str = "") -> Choice:
    if phrase.sort == "place":
        scene.singled_out = False
        return _folder_itself(phrase, scene, around)
    if phrase.head == "folder" and _is_the_folder_spoken_of(phrase, scene):
        return _folder_itself(Phrase.implied("there", "place"), scene, Selection("read"))
    if phrase.head == "several" and (whole := phrase.peek("withdrawn")) and whole.peek("limit"):
        # 큰 파일 두 개, 아니 세 개: only the number is taken back.
        whole.swap("limit", Phrase.implied("pieces", number=phrase.need("number")))
        return choose(phrase.need("withdrawn"), scene, around, question)
    selection = around.copy()
    _settle_neighbours(phrase, scene)
    name = _name_of(phrase, selection, scene)
    is_idle = name is phrase and (name.head != "kind" or selection.purpose == "show")
    if is_idle and phrase.take_if("which", "which"):
        # 어떤 영화 asks about films, whatever a folder may be called.
        raise Senseless(phrase)
    # 그 보고서 needs nothing said before it, but 그 사진들 does.
    is_one_name = name and (name.head != "kind" or selection.noun == "folder")
    must_be_named = is_one_name and not phrase.peek("plural") and phrase.take_if("which", "that")
    Modifiers(selection, scene, _RESOLVER).read_noun(phrase)
    if phrase.head == "and" and selection.limit == len(phrase.copy().parts()):
        # a와 b 둘 다
        selection.limit = None
    number = phrase.take("members")
    if number and not 1 < count(number) == len(phrase.copy().parts()):
        # a와 b 두 파일 must come to two.
        raise Senseless(number)
    if phrase.head in ("and", "or"):
        scene.doubt += _SPLIT_LIST_DOUBT * _splits_a_list(phrase)
        members = [choose(part, scene, selection, question) for part in _members(phrase)]
        if phrase.head == "or" and around.purpose == "change" and all(m.named for m in members):
            return _either(phrase, members, scene)
        return _union(members, selection)
    if name is not None:
        members = [named_entries(part, scene, selection.copy()) for part in name.parts()]
        if name.head == "or" and around.purpose == "change" and all(m.named for m in members):
            return _either(name, members, scene)
        choice = _union(members, selection)
    else:
        choice = _described(phrase, scene, selection, question)
    is_one_folder = choice.named and len(choice.entries) == 1 and choice.entries[0].is_folder
    if (must_be_named and not choice.named) or (
        name is phrase and phrase.peek("plural") and is_one_folder and around.purpose == "change"
    ):
        # 사진들 are pictures, and not the folder 사진.
        raise Senseless(phrase)
    scene.doubt += _EMPTY_RESULT_DOUBT * (not choice.entries)
    scene.singled_out = name is not None or selection.is_described or selection.limit is not None
    return choice


def _splits_a_list(coordination: Phrase) -> bool:
    """In a와 b 빼고 사진 and jpg나 png가 아닌 파일, both names belong to the modifier."""
    *_, before, last = coordination.copy().parts()
    if (modifier := last.peek("which")) is None:
        return False
    takes_a_name = modifier.peek("value") or modifier.peek("text")
    is_bare_name = before.sort == "name" and not suffix_of(before.word)
    return modifier.head == "except" or (
        is_bare_name and takes_a_name is not None and not modifier.peek("aspect")
    )


def _is_the_folder_spoken_of(folder: Phrase, scene: Scene) -> bool:
    """After a listing, 그 폴더 is the folder that was listed, and none of those in it."""
    pointer = folder.peek("which")
    if scene.memory.place is None or pointer is None or pointer.value == "this":
        return False
    were_found = scene.memory.is_topic and any(map(os.path.isdir, scene.memory.focus))
    return not (were_found or (scene.carried and scene.carried.is_listing)) and _only_says_that(
        folder
    )


def _settle_neighbours(phrase: Phrase, scene: Scene) -> None:
    """Names side by side are a list if they are files' names, and else a folder and its file."""
    name = phrase.peek("name") or phrase
    inside = phrase.peek("in")
    if phrase.head == "file" and name is phrase and inside and inside.head == "name":
        # The 파일 of 메모.txt의 파일 이름.
        if suffix_of(inside.word) and not any(
            e.is_folder for e in follow_path(inside.word, scene.cwd, scene)
        ):
            phrase.put("name", phrase.need("in"))
    elif (beside := name.peek("beside")) and beside.head == "guess":
        raise Senseless(beside)
    elif beside and not suffix_of(beside.word):
        phrase.put("in", name.need("beside"))
    elif beside:
        if not suffix_of(name.word):
            raise Senseless(name)
        own = Phrase(name.frame, name.word)
        name.frame = replace(name.frame, head="and")
        name.slots += [("part", name.need("beside")), ("part", own)]
        _settle_neighbours(beside, scene)


def _members(coordination: Phrase) -> list[Phrase]:
    members = coordination.take_all("part")
    # "backup 폴더와 그 안의 모든 내용" is the folder, which takes its contents along.
    inside = members[-1].peek("in")
    if inside and inside.head == "there" and members[-1].head in _UNNAMED:
        members.pop().whole()
    return members


def _name_of(phrase: Phrase, selection: Selection, scene: Scene) -> Phrase | None:
    """Read the noun itself into the selection, and return what names the files, if anything."""
    selection.noun = _NOUNS.get(phrase.head, selection.noun)
    if phrase.head in ("pronoun", "picked") and not phrase.peek("among"):
        pointed_at = _counted_in if phrase.head == "picked" else in_focus
        selection.among = selection.among or pointed_at(scene)
    if phrase.head == "copy-of":
        selection.among = scene.memory.made
    if phrase.head == "original":
        selection.among = scene.memory.originals or in_focus(scene)
    if phrase.sort == "text" and not phrase.word.isdecimal():
        # 메모 내용 is what a file says, and never the file.
        raise Senseless(phrase)
    if phrase.head in ("picked", "several"):
        role, head = ("which", "ordinal") if phrase.head == "picked" else ("limit", "pieces")
        counted = Phrase.implied(head, number=phrase.need("number"))
        counted.slots += [("edge", edge) for edge in phrase.take_all("edge")]
        phrase.slots.append((role, counted))
    phrase.take_if("kind", "subfolder")
    if gloss := phrase.take("gloss"):
        phrase.take("name")
        return gloss
    called = next((f for role, f in phrase.slots if role == "which" and f.head == "called"), None)
    if called:
        phrase.take_if("which", "called")
        return called.need("name")
    return (
        phrase
        if phrase.sort in ("name", "text") and phrase.head not in ("and", "or")
        else phrase.take("name")
    )


def _counted_in(scene: Scene) -> Sequence[str]:
    """The files that 두 번째 거 counts in."""
    listed = scene.memory.listed.paths
    return listed if listed and not scene.carried else in_focus(scene)


def _described(phrase: Phrase, scene: Scene, selection: Selection, question: str) -> Choice:
    if phrase.head not in (*_UNNAMED, *_POINTING):
        raise Senseless(phrase)
    is_left_over = scene.memory.listed.is_rest(selection.among)
    if phrase.head == "the-rest" and not (selection.conditions or is_left_over):
        raise Missing("theme", question or tr("무엇을 뺀 나머지인가요?", "The rest of what?"))
    points_back = selection.position is not None or phrase.head == "several"
    is_placed = selection.order or selection.folders or selection.conditions or selection.among
    if (
        points_back
        and not is_placed
        and (scene.memory.focus or phrase.head != "file" or selection.purpose == "change")
    ):
        selection.among = _counted_in(scene)
    # A folder's date says only when a name in it changed.
    is_dated = any(condition.dated for condition in selection.conditions)
    if (
        selection.extreme or is_dated or (selection.order and selection.limit)
    ) and selection.noun == "any":
        selection.noun = "file"
    bounded = selection.folders or selection.among is not None or selection.is_described
    everything = selection.everything or phrase.head == "everything"
    if selection.purpose in ("change", "read") and not (bounded or everything or selection.order):
        raise Missing("theme", question or tr("어느 파일인가요?", "Which file?"))
    if everything and selection.limit == len(selection.among or ()):
        # 셋 다
        selection.limit = None
    if selection.purpose == "change" and _is_one_of_a_folderful(phrase, selection, scene):
        if phrase.text not in scene.answers:
            raise WhichOne(phrase.text, [Path(path) for path in scene.memory.focus], scene.cwd)
        selection.among = [str(scene.answers[phrase.text])]
    if selection.purpose == "change" and selection.limit and not (selection.order or points_back):
        raise Missing("theme", question)
    lists_all = selection.purpose == "show" and not selection.is_described and not selection.order
    if lists_all and phrase.head == "file" and (phrase.case != "focus" or phrase.peek("also")):
        # People say 파일 for all that a folder holds.
        selection.noun = "any"
    return search(selection, scene)


def _is_one_of_a_folderful(phrase: Phrase, selection: Selection, scene: Scene) -> bool:
    """After a plain listing, 그거 is some one file, and not everything that was listed."""
    shown = scene.just_shown()
    if not (shown and shown.is_listing) or scene.memory.is_topic or scene.carried:
        return False
    is_plural = phrase.value == "many" or phrase.peek("plural") or selection.everything
    points = phrase.head == "pronoun" or phrase.holds("that")
    return points and len(shown.paths) > 1 and not (is_plural or selection.is_described)


def _either(phrase: Phrase, members: list[Choice], scene: Scene) -> Choice:
    """메모나 일기를 지워 is one of the two, where jpg나 png를 지워 is all of both kinds."""
    entries = [entry for member in members for entry in member.entries]
    if not (meant := [entry for entry in entries if entry.path == scene.answers.get(phrase.text)]):
        raise WhichOne(phrase.text, [entry.path for entry in entries], scene.cwd)
    return Choice(meant, f"ls -d {scene.words([meant[0].path])}", named=True)


def _union(choices: list[Choice], selection: Selection) -> Choice:
    if len(choices) == 1:
        return choices[0]
    entries = list(dict.fromkeys(entry for choice in choices for entry in choice.entries))
    command = "; ".join(choice.command for choice in choices)
    if selection.limit is not None and len(entries) > selection.limit:
        raise Missing("theme", tr("종류마다 따로 말해 주세요.", "Ask for each kind on its own."))
    return Choice(entries, f"{{ {command}; }}", all(choice.named for choice in choices))


def _folder_itself(phrase: Phrase, scene: Scene, around: Selection) -> Choice:
    # A bare 안 before a verb is its negation, not the inside of a folder.
    if around.purpose == "change" and phrase.head in ("inside", "below"):
        raise Senseless(phrase)
    if (
        around.purpose == "change"
        and (around.everything or phrase.peek("whole"))
        and not phrase.case
    ):
        inside = replace(around, folders=places(phrase, scene), everything=True)
        return search(inside, scene)
    if phrase.head == "inside" and (of := phrase.peek("of")) and of.sort in ("name", "file"):
        # 메모 안에: a file has an inside too.
        return choose(phrase.need("of"), scene, around)
    if around.conditions and around.purpose == "change":
        raise Senseless(phrase)
    folders = places(phrase, scene)
    entries = [entry for folder in folders if (entry := scene.draft.entry(folder))]
    return Choice(entries, f"ls -d {scene.words(folders)}", named=True)


def places(phrase: Phrase, scene: Scene) -> list[Path]:
    """The existing folders that a phrase means."""
    if phrase.head in ("inside", "below"):
        return places(phrase.need("of"), scene)
    if phrase.head in ("and", "or") and not phrase.peek("in"):
        return [folder for part in phrase.parts() for folder in places(part, scene)]
    if phrase.sort == "place" and not phrase.peek("gloss"):
        of = phrase.take("of") if phrase.head == "parent" else None
        folders = [standard_place(phrase, scene, place(of, scene) if of else scene.cwd)]
    elif phrase.head == "pronoun" or (phrase.head == "folder" and _only_says_that(phrase)):
        is_this = any(frame.value == "this" for frame in phrase.frame.walk())
        folders = [standard_place(Phrase.implied("here" if is_this else "there"), scene, scene.cwd)]
    else:
        if phrase.head in ("file", "link"):
            raise Senseless(phrase)
        target = phrase.take("gloss") or phrase
        question = tr("어느 폴더인가요?", "Which folder?")
        entries = choose(target, scene, Selection("read", noun="folder"), question).entries
        if not entries:
            raise NoneFit(phrase.text)
        folders = [entry.path for entry in entries]
    scene.remember(place=folders[-1])
    return folders


def _only_says_that(folder: Phrase) -> bool:
    return len(folder.slots) == 1 and folder.take_if("which", "that")


def place(phrase: Phrase, scene: Scene) -> Path:
    if phrase.text in scene.answers:
        phrase.whole()
        return scene.answers[phrase.text]
    if len(folders := places(phrase, scene)) > 1:
        raise WhichOne(phrase.text, folders, scene.cwd)
    return folders[0]


_RESOLVER = Resolver(choose, places)
