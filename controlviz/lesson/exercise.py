"""Try it: the student builds the matching, and then marks the possible inputs."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from controlviz.core.all_input import augmenting_path
from controlviz.core.berge import stuck_greedy
from controlviz.core.matching import FREE, Link, Matching, Path, path_links
from controlviz.core.models import random_network
from controlviz.core.solve import solve
from controlviz.lesson.berge import CERTIFICATE_LEGEND, cover
from controlviz.lesson.marks import Mark, Picture, in_progress, lit, with_inputs
from controlviz.lesson.steps import Focus, Lesson, Recorder
from controlviz.network import Network
from controlviz.words import agree, count

Side = Literal["in", "out"]
Stage = Literal["build", "proved", "mark", "checked"]

SMALLEST_EXERCISE = 4
_OTHER: dict[Side, Side] = {"in": "out", "out": "in"}


@dataclass(frozen=True, eq=False)
class Exercise:
    """One moment of an exercise. Each move gives a new one, which remembers the one before."""

    network: Network
    matching: Matching
    caption: str
    stage: Stage = "build"
    path: Path = ()  #: the copies clicked so far
    start: Side = "in"  #: the side of the first of them
    marks: frozenset[int] = frozenset()
    shown: Picture = field(default_factory=dict)  #: what the caption points at
    before: Exercise | None = None

    @classmethod
    def begin(cls, network: Network, greedy: bool) -> Exercise:
        empty = Matching.empty(network.adjacency)
        task = "Click out an alternating path in the split, from a free in-copy to a free out-copy."
        if not greedy:
            return cls(network, empty, f"Build a maximum matching. {task}")
        if stuck := stuck_greedy(solve(network.adjacency)):
            return cls(
                network, stuck, f"Greedy picking is stuck at {count(stuck.size, 'link')}, below the maximum. {task}"
            )
        return cls(
            network, empty, f"Greedy picking did not get stuck on this network, so the matching starts empty. {task}"
        )

    @property
    def augments(self) -> bool:
        return len(self.path) % 2 == 0 and bool(self.path) and int(self._seen.target_of[self.path[-1]]) == FREE

    def click(self, node: int, side: Side | None) -> Exercise:
        """A click on a copy, or with no side on a node of the network."""
        if self.stage == "mark":
            return self._toggle(node, side)
        if self.stage == "checked":
            return self._explain(node)
        if self.stage == "proved":
            return self
        if side is None:
            return self._say("Paths are built in the split, where a node has two copies. Click a copy on the right.")
        if self.path and (node, side) == (self.path[-1], self._last_side):
            return self._then("That copy is off the path again.", path=self.path[:-1])
        if broken := self._broken_rule(node, side):
            return self._say(broken, {Mark.RINGED_IN if side == "in" else Mark.RINGED_OUT: [node]})
        longer = self._then("", path=(*self.path, node), start=self.start if self.path else side)
        return longer._say(longer._prompt())

    def click_link(self, link: Link) -> Exercise:
        """A click on a link stands for a click on its far end, or on both ends if it starts the path."""
        if self.stage != "build":
            return self
        ends: dict[Side, int] = {"out": link[0], "in": link[1]}
        if not self.path:
            side: Side = (
                "in" if self.matching.source_of[link[1]] == FREE or self.matching.target_of[link[0]] != FREE else "out"
            )
            started = self.click(ends[side], side)
            return started.click_link(link) if started.path else started
        if ends[self._last_side] != self.path[-1]:
            return self._say(
                "A path must be connected: that link does not touch its end, "
                f"{self._copy(self.path[-1], self._last_side)}."
            )
        return self.click(ends[_OTHER[self._last_side]], _OTHER[self._last_side])

    def flip(self) -> Exercise:
        if not self.augments:
            return self._say("Only an augmenting path can be flipped: it must end at a free copy.")
        grown = self.matching.flipped(self.path if self.start == "in" else self.path[::-1])
        caption = (
            f"Flipped: the matching has {count(grown.size, 'link')}. Find another path, or claim that it is maximum."
        )
        return self._then(caption, matching=grown, path=(), shown=self._lit_path())

    def undo(self) -> Exercise:
        return self.before or self

    def clear(self) -> Exercise:
        return self._then("The path is cleared. Start again at a free in-copy.", path=())

    def hint(self) -> Exercise:
        if self.stage == "mark":
            return self._say(
                "Start at each input, and follow links unmatched and matched by turns: "
                "every in-copy that you reach counts."
            )
        if self.augments:
            return self._say("Your path augments already: flip it.")
        if (node := self._next_copy()) is None:
            if self.path:
                return self._say("No augmenting path continues yours. Undo a step, or clear the path.")
            return self._say("Try each free in-copy: none leads to a free out-copy. What can you claim?")
        side = _OTHER[self._last_side] if self.path else "in"
        where = "goes on to" if self.path else "starts at"
        return self._say(
            f"An augmenting path {where} {self._copy(node, side)}.",
            {Mark.RINGED_IN if side == "in" else Mark.RINGED_OUT: [node]},
        )

    def claim(self) -> Exercise:
        if path := augmenting_path(self.matching):
            route = Recorder(self.network).route(path)
            return self._then(
                f"Not yet: you missed the augmenting path {route}. Flip it for one more link.", path=path, start="in"
            )
        caption, picture = cover(self.matching)
        return self._then(
            f"Right, it is maximum. {caption}" if self.matching.size else "Right: there are no links to match.",
            stage="proved",
            path=(),
            shown=picture,
        )

    def start_marking(self) -> Exercise:
        return self._then(
            "Mark every possible input, the inputs themselves too: click nodes or in-copies. Then check your marks.",
            stage="mark",
        )

    def check(self) -> Exercise:
        story, possible = Recorder(self.network), set(self.matching.search.order.tolist())
        missed, wrong = possible - self.marks, self.marks - possible
        if not missed and not wrong:
            verdict = (
                f"the possible {agree(len(possible), 'input is', 'inputs are')} {story.names(possible, 8)}"
                if possible
                else "no node is a possible input"
            )
            return self._then(f"All correct: {verdict}.", stage="checked")
        faults = [
            f"{label} {story.names(nodes)}"
            for label, nodes in (("you missed", missed), ("you wrongly marked", wrong))
            if nodes
        ]
        paths = [self.matching.search.path_to(node) or () for node in sorted(missed)]
        return self._then(
            (
                f"You found {len(possible) - len(missed)} of {len(possible)}; {', and '.join(faults)}. "
                "Click any node for its reason."
            ),
            stage="checked",
            shown=lit(*paths),
        )

    def lesson(self) -> Lesson:
        """This moment as a single step."""
        story = Recorder(self.network)
        picture = in_progress(self.matching) if self.stage in ("build", "proved") else with_inputs(self.matching)
        legend = CERTIFICATE_LEGEND if self.stage == "proved" else {}
        if self.stage == "mark":
            picture |= {Mark.RINGED_IN: self.marks}
            legend = {Mark.RINGED_IN: "your mark"}
        elif self.stage == "checked":
            possible = set(self.matching.search.order.tolist())
            picture |= {Mark.POSSIBLE: possible - set(picture[Mark.INPUT]), Mark.RIGHT: possible & self.marks}
            picture |= {Mark.MISSED: possible - self.marks, Mark.WRONG: self.marks - possible}
        picture |= self._lit_path() | self.shown
        story.focus = self._focus(picture)
        story.add(self.caption, picture)
        return story.lesson("Try it", legend=legend)

    @property
    def _seen(self) -> Matching:
        """The matching as seen from the path's first copy, so that one set of rules serves both sides."""
        return self.matching if self.start == "in" else self.matching.reversed()

    @property
    def _last_side(self) -> Side:
        return self.start if len(self.path) % 2 else _OTHER[self.start]

    def _then(self, caption: str, **changes: object) -> Exercise:
        return replace(self, **{"caption": caption, "shown": {}, "before": self, **changes})  # type: ignore[arg-type]

    def _say(self, caption: str, shown: Picture | None = None) -> Exercise:
        """A remark that is no move, so undo passes over it."""
        return replace(self, caption=caption, shown=shown or {})

    def _copy(self, node: int, side: Side) -> str:
        return f"{side}-copy {Recorder(self.network).name(node)}"

    def _broken_rule(self, node: int, side: Side) -> str | None:
        clicked = self._copy(node, side)
        if not self.path:
            partner = (self.matching.source_of if side == "in" else self.matching.target_of)[node]
            return None if partner == FREE else f"A path must start at a free copy, and {clicked} is matched."
        last = self._copy(self.path[-1], self._last_side)
        if self.augments:
            return f"A path ends at the first free copy it meets, here {last}. Flip it, or undo."
        if side == self._last_side:
            return f"A link joins the two sides, so an {_OTHER[side]}-copy must follow {last}."
        if node in self.path[len(self.path) % 2 :: 2]:
            return f"A path visits no copy twice, and {clicked} is on it already."
        if len(self.path) % 2:
            return (
                None
                if node in self._seen.sources(self.path[-1])
                else f"A path follows links, and none joins {last} to {clicked}."
            )
        partner = self._seen.target_of[self.path[-1]]
        if node != partner:
            return (
                f"Links must be unmatched and matched by turns: from {last}, "
                f"take its matched link to {self._copy(partner, side)}."
            )
        return None

    def _prompt(self) -> str:
        last = self._copy(self.path[-1], self._last_side)
        if self.augments:
            return f"Your path ends at free {last}, so it augments. Flip it."
        if len(self.path) % 2 == 0:
            return f"You are at {last}, which is matched. Follow its matched link."
        if set(self._seen.sources(self.path[-1])) <= set(self.path[1::2]):
            return f"No unmatched link leads on from {last}: a dead end. Undo, or clear the path."
        return f"You are at {last}. Follow an unmatched link to an {_OTHER[self.start]}-copy."

    def _next_copy(self) -> int | None:
        """The next copy on some augmenting path that begins like the student's."""
        if not self.path:
            return (augmenting_path(self.matching) or (None,))[0]
        seen, path = self._seen, self.path
        if len(path) % 2 == 0:
            return int(seen.target_of[path[-1]])
        # The copies behind the path's end are out of play: take away their links, and search from the end alone.
        allowed = np.ones(len(seen.source_of), dtype=bool)
        allowed[list(path[1::2])] = False
        incoming = seen.incoming.multiply(allowed).tocsr()
        incoming.eliminate_zeros()
        search = Matching(seen.outgoing, incoming, seen.source_of).search_from([path[-1]])
        for node in search.order.tolist():
            for source in search.matching.sources(node):
                if seen.target_of[source] == FREE:
                    return (*(search.path_to(node) or ()), source)[1]
        return None

    def _toggle(self, node: int, side: Side | None) -> Exercise:
        if side == "out":
            return self._say("Being an input is about a node's in-copy. Click that, or the node itself.")
        marks = self.marks ^ {node}
        return self._then(f"{count(len(marks), 'node')} marked. Check your marks when you have them all.", marks=marks)

    def _explain(self, node: int) -> Exercise:
        story, path = Recorder(self.network), self.matching.search.path_to(node)
        verdict = "Right" if bool(path) == (node in self.marks) else "Missed" if path else "Wrongly marked"
        name = story.name(node)
        if not path:
            return self._say(
                f"{verdict}: no alternating path from an input reaches {name}, so it is never one.", lit([node])
            )
        reason = (
            f"the alternating path {story.route(path)} reaches {name} from an input"
            if path[1:]
            else f"{name} is an input now"
        )
        return self._say(f"{verdict}: {reason}, so it is a possible input.", lit(path))

    def _lit_path(self) -> Picture:
        if self.start == "in":
            return lit(self.path)
        links = [link[::-1] for link in path_links(self.path)]
        return {Mark.PATH: links, Mark.LIT_OUT: self.path[0::2], Mark.LIT_IN: self.path[1::2]}

    def _focus(self, picture: Picture) -> Focus:
        """The copies in play, and every one that the next click could go to."""
        in_copies = {*picture[Mark.LIT_IN], *self.shown.get(Mark.RINGED_IN, ())}
        out_copies = {*picture[Mark.LIT_OUT], *self.shown.get(Mark.RINGED_OUT, ())}
        if not self.path:
            free = [node for node in self.matching.free_in_copies.tolist() if self.matching.sources(node)]
            near = Focus.on(
                (node, self.matching.sources(node)[0])
                for node in [*sorted(in_copies), *free]
                if self.matching.sources(node)
            )
            return Focus(near.in_copies | in_copies, near.out_copies | out_copies)
        last, from_in = self.path[-1], self._last_side == "in"
        (out_copies if from_in else in_copies).update(
            (self.matching if from_in else self.matching.reversed()).sources(last)
        )
        return Focus(frozenset(in_copies), frozenset(out_copies))


def new_exercise(size: int, seed: int) -> Network:
    """A seeded network on which greedy picking gets stuck."""
    if size < SMALLEST_EXERCISE:
        raise ValueError(f"an exercise needs at least {SMALLEST_EXERCISE} nodes")
    rng = np.random.default_rng([size, seed])
    while True:
        adjacency = random_network("uniform", size, round(1.35 * size), int(rng.integers(2**31)))
        maximum = solve(adjacency)
        linked = np.diff(adjacency.indptr) + np.diff(maximum.incoming.indptr) > 0
        # There should be something to mark, and few nodes that take no part.
        if linked.mean() > 0.9 and len(maximum.search.order) > len(maximum.free_in_copies) and stuck_greedy(maximum):
            return Network(tuple(str(node + 1) for node in range(size)), adjacency)
