"""The stages that need no columns. Each holds no more lines than its result needs."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import chain, groupby, repeat
from operator import not_

from dinx.query.text.problems import Misread
from dinx.query.text.sources import Batch, made
from dinx.query.text.stages import At, Extract, Matching, Replace, Span, Tail, Unit

Batches = Iterator[Batch]
GAP = Batch(["--"], [0])
"""Stands between two stretches of context, as in grep."""


def matching(batches: Batches, stage: Matching) -> Batches:
    finds = stage.sought.finder()
    for batch in batches:
        found = map(finds, batch.lines)
        yield batch.kept(map(not_, found) if stage.inverted else found)


def in_context(batches: Batches, stage: Matching) -> Batches:
    finds, is_first = stage.sought.finder(), True
    for _, of_one_file in groupby(batches, lambda batch: (batch.path, id(batch.part))):
        waiting: deque[tuple[Batch, int]] = deque(maxlen=stage.before)
        since_match = None
        for batch in of_one_file:
            for index, line in enumerate(batch.lines):
                if bool(finds(line)) != stage.inverted:
                    if not is_first and (
                        since_match is None or since_match > stage.before + stage.after
                    ):
                        yield GAP
                    yield from (_context(*earlier) for earlier in waiting)
                    yield batch.cut(index, index + 1)
                    waiting.clear()
                    since_match, is_first = 0, False
                    continue
                since_match = None if since_match is None else since_match + 1
                if since_match is not None and since_match <= stage.after:
                    yield _context(batch, index)
                else:
                    waiting.append((batch, index))


def _context(batch: Batch, index: int) -> Batch:
    return batch.cut(index, index + 1)._replace(is_context=True)


def span(batches: Batches, stage: Span) -> Batches:
    seen = 0
    for batch in batches:
        start = max(stage.first - 1 - seen, 0)
        end = len(batch.lines) if stage.last is None else max(stage.last - seen, start)
        yield from (
            (batch.cut(0, start), batch.cut(end)) if stage.inverted else [batch.cut(start, end)]
        )
        seen += len(batch.lines)
        if not stage.inverted and stage.last is not None and seen >= stage.last:
            return


def at(batches: Batches, stage: At) -> Batches:
    seen = 0
    for batch in span(batches, Span(1, max(stage.numbers))):
        yield batch.kept(seen + n in stage.numbers for n in range(1, len(batch.lines) + 1))
        seen += len(batch.lines)


def tail(batches: Batches, stage: Tail) -> Batches:
    held: deque[Batch] = deque()
    size = 0
    for batch in batches:
        held.append(batch)
        size += len(batch.lines)
        while size > stage.count:
            first = held.popleft()
            extra = min(size - stage.count, len(first.lines))
            if extra < len(first.lines):
                held.appendleft(first.cut(extra))
            size -= extra
            if stage.inverted:
                yield first.cut(0, extra)
    yield from () if stage.inverted else held


def unique(batches: Batches) -> Batches:
    seen: set[str] = set()

    def is_new(line: str) -> bool:
        size = len(seen)
        seen.add(line)
        return len(seen) > size

    return (batch.kept(map(is_new, batch.lines)) for batch in batches)


def repeated(batches: Batches) -> Batches:
    times: Counter[str] = Counter()

    def is_second(line: str) -> bool:
        times[line] += 1
        return times[line] == 2

    return (batch.kept(map(is_second, batch.lines)) for batch in batches)


def extracted(batches: Batches, stage: Extract) -> Batches:
    find = stage.sought.compiled().finditer
    return (made([m[0] for line in batch.lines for m in find(line) if m[0]]) for batch in batches)


def replaced(batches: Batches, stage: Replace) -> Batches:
    substitute, new = stage.sought.compiled().sub, stage.new.replace("\\", "\\\\")
    return (
        batch._replace(lines=list(map(substitute, repeat(new), batch.lines))) for batch in batches
    )


def tally(batches: Batches) -> Batches:
    """Lines that occur equally often come in the order of their characters."""
    times = Counter(lines_of(batches))
    ranked = sorted(times.items(), key=lambda item: (-item[1], item[0]))
    yield made([f"{count} {line}" for line, count in ranked])


def totals(batches: Batches, units: Iterable[Unit]) -> list[int]:
    """The end of a line counts as a character, as it does for wc."""
    sums = dict.fromkeys(units, 0)
    for batch in batches:
        if "line" in sums:
            sums["line"] += len(batch.lines)
        if "page" in sums:
            if batch.part is None or batch.part.kind == "body":
                raise Misread(
                    batch.path,
                    0,
                    "쪽이 나뉘어 저장되는 형식이 아닙니다.",
                    "its format stores no pages.",
                )
            sums["page"] += 1
        if "word" in sums:
            sums["word"] += len(" ".join(batch.lines).split())
        if "character" in sums:
            sums["character"] += sum(map(len, batch.lines)) + len(batch.lines)
    return list(sums.values())


def lines_of(batches: Batches) -> Iterator[str]:
    return chain.from_iterable(batch.lines for batch in batches)
