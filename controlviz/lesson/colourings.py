"""The ways to colour the answer. Each marks only the nodes and links on stage, since a network may be huge."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from controlviz.core.matching import FREE, Link, Matching, always_inputs
from controlviz.lesson.marks import LEVELS, Mark, Picture
from controlviz.measures import Measures


class Shown(NamedTuple):
    matching: Matching
    measures: Measures
    nodes: np.ndarray
    links: Mapping[Link, int]  #: with their numbers

    def where(self, mask: np.ndarray) -> list[int]:
        return self.nodes[mask[self.nodes]].tolist()

    @property
    def matched(self) -> Picture:
        return {Mark.MATCHED: [link for link in self.links if self.matching.source_of[link[1]] == link[0]]}


Coloured = tuple[Picture, dict[Mark, str]]


class Colouring(NamedTuple):
    meaning: str
    paint: Callable[[Shown], Coloured]
    measure: str | None = None  #: the method of `Measures` that it needs


def _input_set(shown: Shown) -> Coloured:
    free = shown.matching.source_of == FREE
    return shown.matched | {
        Mark.INPUT: shown.where(free),
        Mark.POSSIBLE: shown.where(shown.matching.search.reached & ~free),
    }, {}


def _role(shown: Shown) -> Coloured:
    always = always_inputs(shown.matching)
    picture = {Mark.ALWAYS: shown.where(always), Mark.POSSIBLE: shown.where(shown.matching.search.reached & ~always)}
    return shown.matched | picture, {Mark.POSSIBLE: "sometimes an input"}


def _link_role(shown: Shown) -> Coloured:
    roles = shown.measures.link_roles()
    marks = Mark.REDUNDANT, Mark.ORDINARY, Mark.CRITICAL
    picture: Picture = {
        mark: [link for link, number in shown.links.items() if roles[number] == role] for role, mark in enumerate(marks)
    }
    return picture | {Mark.INPUT: shown.where(shown.matching.source_of == FREE)}, {}


def _knockout(shown: Shown) -> Coloured:
    change = shown.measures.knockouts()
    marks = {1: Mark.INDISPENSABLE, 0: Mark.NEUTRAL, -1: Mark.DISPENSABLE}
    return shown.matched | {mark: shown.where(change == value) for value, mark in marks.items()}, {}


def _capacity(shown: Shown) -> Coloured:
    share = shown.measures.capacity().share
    level = np.where(always_inputs(shown.matching), 4, np.ceil(share * 4) - 1)
    return _levels(shown, level, ["to 25%", "to 50%", "to 75%", "under 100%", "100%"])


def _centrality(shown: Shown) -> Coloured:
    values = shown.measures.centrality()
    tops = np.unique(np.ceil(np.linspace(values.min(), values.max(), len(LEVELS))).astype(int))
    labels = [
        f"{top}" if top == below + 1 else f"{below + 1}–{top}"
        for below, top in zip([tops[0] - 1, *tops], tops, strict=False)
    ]
    return _levels(shown, np.searchsorted(tops, values), labels)


def _levels(shown: Shown, level: np.ndarray, labels: list[str]) -> Coloured:
    return shown.matched | {mark: shown.where(level == place) for place, mark in enumerate(LEVELS)}, dict(
        zip(LEVELS, labels, strict=False)
    )


COLOURINGS = {
    "input set": Colouring("", _input_set),
    "role": Colouring(
        "A node is always, sometimes or never an input. The literature says critical, intermittent and redundant.",
        _role,
    ),
    "link role": Colouring(
        "A link is critical if it is in every maximum matching, ordinary if in some, and redundant if in none.",
        _link_role,
        "link_roles",
    ),
    "knock-out": Colouring(
        "Deleting an indispensable node adds an input, a neutral one changes nothing, and a dispensable one saves one.",
        _knockout,
        "knockouts",
    ),
    "capacity": Colouring("Control capacity is the share of all input sets that hold a node.", _capacity, "capacity"),
    "centrality": Colouring(
        "Control centrality is how many dimensions one signal on a node controls.", _centrality, "centrality"
    ),
}
