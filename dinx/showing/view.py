"""What 보여 줘 comes to, by the sort of thing that is to be shown."""

from dataclasses import replace

from dinx.choosing.amounts import count
from dinx.choosing.chooser import choose
from dinx.choosing.selection import Purpose, Selection
from dinx.phrase import Phrase, Senseless
from dinx.questions import Missing
from dinx.scene import Result, Scene
from dinx.showing import facts, machine
from dinx.showing.about import abilities, past_changes
from dinx.showing.comparison import compared, comparing
from dinx.showing.counts import counted, measured
from dinx.showing.lines import (
    as_lines,
    chosen_lines,
    first_lines,
    lend_source,
    repeated,
    unique,
    without,
)
from dinx.showing.listing import arranged, choose_shown, contents, inside, listed
from dinx.showing.questions import rephrased
from dinx.showing.source import Text, excerpt, is_files, text_source
from dinx.showing.tables import picked_columns, sorted_lines, tallied
from dinx.wording import tr

# 시각 알려 줘 asks for the clock sooner than for the date of every file.
_DATES_OF_NOTHING_DOUBT = 1.0
_POINTLESS_DOUBT = 2.0
_TEXT_SORTS = ("line", "edge", "column", "duplicate", "unit")


def view(verb: Phrase, scene: Scene, purpose: Purpose) -> Result:
    theme = verb.peek("theme")
    if _leaves_out_lines(verb, scene):
        verb.take_if("theme", "the-rest")
        return _of_text(Phrase.implied("line", "line"), verb, scene)
    if theme and theme.head == "several" and _are_lines(theme, verb, scene):
        theme.frame = replace(theme.frame, head="line", sort="line")
    if theme and theme.head == "ask":
        return view(rephrased(verb.need("theme"), verb), scene, "ask")
    if (part := verb.take("part")) is not None:
        if theme is None:
            raise Senseless(part)
        if part.sort not in _TEXT_SORTS:
            part.put("of", verb.need("theme"))
        return _of(part, verb, scene, purpose)
    if theme is None and (carried := scene.carried) and carried.lines:
        if purpose == "read" and carried.is_listing:
            # 찾아서 읽어 줘
            scene.take_carried()
            return _of_files(Phrase.implied("pronoun", "file"), verb, scene, purpose)
        if not any(map(verb.peek, ("order", "limit", "manner", "scope", "source", "as"))):
            scene.take_carried()
            return carried
        if not carried.is_listing:
            return _of_text(Phrase.implied("line", "line"), verb, scene)
    return _of(verb.take("theme"), verb, scene, purpose)


def _are_lines(several: Phrase, verb: Phrase, scene: Scene) -> bool:
    """정렬해서 앞의 두 개만, ERROR 줄 중 두 개만."""
    if scene.carried:
        return not scene.carried.is_listing
    group = several.peek("among") or verb.peek("among")
    if group and group.head == "pronoun":
        return (shown := scene.just_shown()) is not None and shown.is_excerpt
    return (group is not None and group.sort == "line") or is_files(verb.peek("source"), scene)


def _leaves_out_lines(verb: Phrase, scene: Scene) -> bool:
    """첫 줄 빼고 보여 줘 and app.log에서 INFO 빼고 보여 줘 are about the other lines."""
    scope, theme = verb.peek("scope"), verb.peek("theme")
    if scope is None or scope.head != "except" or verb.peek("part"):
        return False
    if theme and theme.sort not in ("name", "file", "content"):
        return False
    unwanted = scope.peek("of")
    if unwanted and unwanted.sort == "line":
        return True
    return (theme is None or theme.head == "the-rest") and is_files(verb.peek("source"), scene)


def _of(theme: Phrase | None, verb: Phrase, scene: Scene, purpose: Purpose) -> Result:
    theme = theme and as_lines(theme, verb, scene)
    if theme and theme.head == "compare":
        return comparing(theme, scene)
    if theme and theme.head == "help" and theme.sort == "question":
        theme.whole()
        return abilities()
    if theme is None or theme.sort in ("name", "file", "folder", "place"):
        return _of_files(theme, verb, scene, purpose)
    if theme.sort in _TEXT_SORTS:
        return _of_text(theme, verb, scene)
    if theme.sort == "process":
        if limit := verb.take("limit"):
            theme.put("limit", limit)
        return machine.process_table(theme, scene)
    if theme.sort in ("system", "load"):
        return _of_machine(theme, scene)
    return _of_aspect(theme, verb, scene, purpose)


def _of_machine(theme: Phrase, scene: Scene) -> Result:
    match theme.head:
        case "disk" | "free-space":
            theme.take_if("of", "disk")
            return machine.disk(scene)
        case "usage" if theme.value == "memory":
            return machine.memory()
        case "today":
            theme.take_if("when", "here")
            theme.take_if("when", "day", "0")
            return machine.date(scene)
        case "help" if not (knack := theme.take("knack")) or knack.take("able"):
            return abilities()
        case "history":
            theme.take("of")
            return past_changes()
    raise Senseless(theme)


def _of_text(part: Phrase, verb: Phrase, scene: Scene) -> Result:
    # 겹치는 줄은 한 번만 is all the lines, and 한 번만 보여 줘 alone is only polite.
    if any(filler.value == "unique" for _, filler in verb.slots):
        part.take_if("which", "repeated")
        part.take_if("which", "same")
    # 큰 순서로 세 개만 counts after sorting, unless it is the commonest that are counted.
    is_sorted = verb.peek("order") and not part.holds("occur")
    limit = verb.take("limit") if is_sorted else None
    text = text_part(part, verb, scene)
    if (orders := verb.take_all("order")) or verb.peek("manner") or verb.head == "sort":
        reverse = verb.manner("reverse")
        if orders or verb.head == "sort":
            text = sorted_lines(text, orders, reverse)
        elif reverse:
            lines = text.lines
            text = text.through("tac", lambda: list(lines())[::-1])
    if verb.manner("unique"):
        text = unique(text)
    if limit:
        limit.take_if("edge", "edge", "first")
        text = first_lines(text, count(limit))
    if verb.take_if("manner", "tally"):
        text = tallied(text, of_words=False, limit=None)
    if verb.take_if("manner", "line-number"):
        plain = text.lines
        text = text.through(
            "cat -n", lambda: (f"{n:>6}\t{line}" for n, line in enumerate(plain(), 1))
        )
    verb.take_if("manner", "all")
    return excerpt(text, tr(f"{text.label}에서 읽었습니다.", f"From {text.label}."), scene)


def text_part(part: Phrase, verb: Phrase, scene: Scene) -> Text:
    if part.sort == "column" and (rows := part.take("rows")):
        return picked_columns(chosen_lines(verb, rows, scene), part)
    if part.sort == "column":
        lend_source(verb, part)
        return without(picked_columns(text_source(verb, part, scene), part), verb, scene)
    if part.sort == "duplicate":
        return repeated(text_source(verb, part, scene))
    commonest = next((f for role, f in part.slots if role == "which" and f.head == "occur"), None)
    if commonest:
        part.take_if("which", "occur")
        degree, limit = commonest.take("degree"), part.take("limit") or verb.take("limit")
        if limit:
            limit.take("edge")
        wanted = count(limit) if limit else 1 if degree and degree.head == "most" else None
        return tallied(text_source(verb, part, scene), part.head == "word", wanted)
    if part.sort == "unit":
        raise Senseless(part)
    return chosen_lines(verb, part, scene)


def _of_files(theme: Phrase | None, verb: Phrase, scene: Scene, purpose: Purpose) -> Result:
    if verb.manner("tree") or verb.take_if("as", "tree"):
        return _of_aspect(_aspect("tree", theme), verb, scene, purpose)
    if theme and _asks_for_text(theme, verb, scene):
        return _of_text(Phrase.implied("line", "line", of=theme), verb, scene)
    if theme is None and purpose == "find" and verb.value == "find" and not scene.carried:
        raise Missing("theme", tr("무엇을 찾을까요?", "Find what?"))
    # Nobody looks for the folder that they are in.
    scene.doubt += _POINTLESS_DOUBT * (purpose == "find" and bool(theme and theme.head == "here"))
    spare = verb.copy()
    detailed = verb.manner("detailed") or verb.take_if("manner", "details")
    selection = arranged(verb, theme, scene, purpose)
    choice = choose_shown(theme, scene, selection)
    points_at_many = theme is not None and theme.head == "pronoun" and len(choice.entries) > 1
    chosen = choice
    if purpose != "find" and not points_at_many:
        choice = inside(choice, selection, scene)
    if detailed:
        return facts.fact("details", choice, scene)
    is_opened = purpose == "read" or (choice.named and purpose != "find" and not points_at_many)
    if (
        theme
        and is_opened
        and choice is chosen
        and choice.entries
        and not any(e.is_folder for e in choice.entries)
    ):
        return contents(choice, spare, scene)
    # 말해 봐 and 보고 싶다 ask for no listing unless they say of what.
    is_bare = not (selection.folders or selection.among or selection.order or selection.everything)
    if theme is None and (
        purpose == "find" or (is_bare and verb.value in ("tell", "look", "extract"))
    ):
        raise Senseless(verb)
    return listed(choice, scene)


def _asks_for_text(theme: Phrase, verb: Phrase, scene: Scene) -> bool:
    """Sorting or numbering a named file is about its lines, and not about its place in a list."""
    manners = {filler.value or filler.head for role, filler in verb.slots if role == "manner"}
    arranges = (
        verb.head == "sort" or verb.peek("order") or manners & {"reverse", "unique", "line-number"}
    )
    if not arranges or theme.sort not in ("name", "file") or verb.peek("source"):
        return False
    if theme.head == "several":
        return False
    choice = choose(theme.copy(), scene, Selection("show"))
    return choice.named and len(choice.entries) == 1 and not scene.is_folder(choice.entries[0].path)


def _aspect(head: str, owner: Phrase | None) -> Phrase:
    return Phrase.implied(head, "detail", of=owner) if owner else Phrase.implied(head, "detail")


def _of_aspect(aspect: Phrase, verb: Phrase, scene: Scene, purpose: Purpose) -> Result:
    if aspect.head == "and":
        return _of_several(aspect, verb, scene, purpose)
    aspect.take_if("which", "every")
    owner = aspect.take("of")
    if owner is None and aspect.take_if("which", "that") and not scene.carried:
        owner = Phrase.implied("pronoun", "file")
    if owner is None and aspect.head == "listing" and scene.carried and not scene.carried.lines:
        # 지우고 목록 보여 줘 is about the folder, and not about what was deleted.
        owner = Phrase.implied("everything")
    if owner and verb.peek("scope") is None and aspect.peek("which"):
        owner.slots += [("which", modifier) for modifier in aspect.take_all("which")]
    match aspect.head:
        case "tally":
            return counted(verb, owner, scene)
        case "difference":
            return compared(owner or verb.take("source"), scene)
        case "content" if verb.head == "sort" or verb.peek("order"):
            return _of_text(
                Phrase.implied("line", "line", **{"of": owner} if owner else {}), verb, scene
            )
        case "content":
            owner = (
                owner
                or verb.take("source")
                or (None if scene.carried else Phrase.implied("pronoun", "file"))
            )
            return _of_files(owner or Phrase.implied("pronoun", "file"), verb, scene, "read")
        case "location" if owner is None or owner.head == "here":
            return Result(
                tr("현재 위치입니다.", "You are here."), "pwd", lines=lambda: [str(scene.cwd)]
            )
        case "location":
            return _of(owner, verb, scene, "find")
    if aspect.head == "timestamp" and owner is None and not verb.peek("source"):
        scene.doubt += _DATES_OF_NOTHING_DOUBT
    detailed = verb.manner("detailed")
    if aspect.head == "tree":
        verb.manner("tree")
        verb.take_if("as", "tree")
    selection = arranged(verb, owner, scene, "show" if purpose == "read" else purpose)
    if aspect.head in ("size", "tree") and owner is None and not scene.carried:
        owner = Phrase.implied("here", "place") if not selection.folders else None
    choice = choose_shown(owner, scene, selection)
    if aspect.head == "tree":
        folders = [e.path for e in choice.entries if choice.named and scene.is_folder(e.path)]
        return facts.tree(
            folders or selection.folders or [scene.cwd], selection.hidden, selection.depth, scene
        )
    if aspect.head == "size":
        verb.manner("bytes")
        return facts.sizes(choice, scene)
    if aspect.head in facts.FACTS:
        return facts.fact(aspect.head, choice, scene)
    if aspect.head != "listing" and (
        aspect.head != "label" or not (owner or selection.folders or selection.among)
    ):
        raise Senseless(aspect)
    if aspect.head == "label" and owner and owner.head == "here":
        return _of_aspect(_aspect("location", None), verb, scene, purpose)
    choice = inside(choice, selection, scene)
    if aspect.head == "listing" and choice.named and len(choice.entries) == 1:
        return contents(choice, aspect, scene)
    return facts.fact("details", choice, scene) if detailed else listed(choice, scene)


def _of_several(aspects: Phrase, verb: Phrase, scene: Scene, purpose: Purpose) -> Result:
    """단어 수와 줄 수, or 이름과 크기, which the details show together."""
    parts = aspects.parts()
    if all(part.head == "tally" for part in parts):
        units = [part.need("of") for part in parts]
        if any(unit.head not in ("line", "word", "character") for unit in units):
            raise Senseless(aspects)
        holder = aspects if aspects.peek("of") else units[0]
        return measured(text_source(verb, holder, scene), [unit.head for unit in units], scene)
    if any(part.head not in ("label", "size", "listing", *facts.FACTS) for part in parts):
        raise Senseless(aspects)
    owner = aspects.take("of") or parts[0].take("of")
    return _of_aspect(_aspect("details", owner), verb, scene, purpose)
