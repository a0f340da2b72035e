"""From a noun phrase to a query for running processes."""

from dataclasses import replace

from dinx.declines import Senseless
from dinx.meaning.amounts import count, number
from dinx.meaning.patterns import literal
from dinx.meaning.phrase import Phrase
from dinx.query.processes import ProcessQuery

_BUSIEST_SHOWN = 10


def read_processes(phrase: Phrase) -> ProcessQuery:
    name = phrase if phrase.head != "process" else phrase.take("name")
    pid, limit = phrase.take("pid"), phrase.take("limit")
    query = ProcessQuery(phrase.said, str(count(pid)) if pid else literal(name) if name else "")
    phrase.take("edge")
    for modifier in phrase.take_all("which"):
        if modifier.head == "pieces":
            limit = modifier
        elif modifier.head == "mine":
            query = replace(query, mine=True)
        elif modifier.head == "that":
            query = replace(query, pointed_at=True)
        elif modifier.head not in ("running", "every", "edge"):
            query = _using(modifier, query)
    if limit:
        limit.take("edge")
    return replace(query, most=count(limit)) if limit else query


def _using(modifier: Phrase, query: ProcessQuery) -> ProcessQuery:
    load = modifier.take("theme") or modifier.take("aspect") or modifier
    if load.head == "port":
        return replace(query, port=int(number(load.need("number"))))
    if load.head != "usage":
        raise Senseless(modifier)
    degree = modifier.take("degree")
    most = 1 if degree and degree.head == "most" else _BUSIEST_SHOWN
    return replace(query, busiest="cpu" if load.value == "cpu" else "memory", most=most)
