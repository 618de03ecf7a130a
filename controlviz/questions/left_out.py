"""In a plain bipartite graph: who can be left out of a maximum matching, on either side, and why someone must be."""

from itertools import pairwise
from typing import Self

import numpy as np

from controlviz.core.matching import FREE, Link, Matching, always_inputs
from controlviz.lesson.marks import Mark, Picture
from controlviz.lesson.steps import Action, Recorder
from controlviz.network import link_ends
from controlviz.questions.base import Colours, Columns, Question, Reply
from controlviz.questions.link_roles import LinkRoles
from controlviz.words import agree, count

_LEGEND = {Mark.RINGED_IN: "Hall set", Mark.LIT_IN: "its neighbours", Mark.PATH: "their links"}


class LeftOut(Question[None]):
    key, title = "left-out", "Who can be left out"
    meaning = "The nodes that some maximum matching leaves with no partner."
    meanings = {
        "side": "Links run from the left side to the right.",
        "partner": "In the current maximum matching.",
        "left_out": "Whether every maximum matching leaves it out, some do, or none does.",
        "matched": "In the current maximum matching.",
    }

    def verdict(self) -> str:
        size, spare = self.matching.size, self._spare(self.matching)
        out = np.flatnonzero(spare != "never")
        if not len(out):
            return f"The matching of {count(size, 'pair')} is perfect: no one is left out."
        can = "can be" if (spare == "sometimes").any() else "must be"
        return f"A maximum matching has {count(size, 'pair')}, and {self.story.names(out, 6)} {can} left out."

    def node_columns(self) -> Columns:
        matching, names = self.matching, self.analysis._names
        return {
            "node": names,
            "side": np.where(always_inputs(matching), "left", "right").astype(object),
            "partner": np.append(names, np.array([None]))[_partners(matching)],
            "left_out": self._spare(matching),
        }

    def link_columns(self) -> Columns:
        sources, targets = (self.analysis._names[end] for end in link_ends(self.matching.outgoing))
        return {"source": sources, "target": targets, "matched": self.matching.link_mask}

    def colours(self, matching: Matching) -> Colours:
        free = _partners(matching) == FREE
        return {Mark.INPUT: free, Mark.POSSIBLE: (self._spare(matching) != "never") & ~free}

    def overview(self, story: Recorder) -> Reply:
        halls = [self._hall(story, side, side.free_in_copies) for side in self._sides() if len(side.free_in_copies)]
        if not halls:
            return Reply(f"{self.verdict()} Click a node or a link to see why.")
        picture: Picture = {mark: [each for _, lit in halls for each in lit[mark]] for mark in _LEGEND}
        return Reply(" ".join([self.verdict(), *(said for said, _ in halls)]), picture, _LEGEND)

    def about_node(self, story: Recorder, node: int) -> Reply:
        side, name = self._side_of(node), story.name(node)
        if not side.sources(node):
            return Reply(f"{name} is always left out: it has no link.", {Mark.LIT_IN: [node]})
        if side.source_of[node] == FREE:
            said, picture = self._hall(story, side, np.array([node]))
            return Reply(f"{name} is left out now. {said}", picture, _LEGEND)
        if path := side.search.path_to(node):
            caption = (
                f"{name} can be left out: the alternating path {story.route(path)} leads there from "
                f"{story.name(path[0])}, which has no partner. Flip it, and they change places."
            )
            return Reply(caption, self._lit(path))
        caption = f"{name} is in every maximum matching: no alternating path leads there from a free node on that side."
        return Reply(caption, self._lit((node, int(side.source_of[node]))))

    def about_link(self, story: Recorder, link: Link) -> Reply:
        return LinkRoles(self.analysis).about_link(story, link)

    def facts(self, node: int) -> dict[str, str]:
        return {"left_out": super().facts(node)["left_out"]}

    def actions(self, node: int | None, link: Link | None) -> list[Action]:
        can_flip = node is not None and len(self._side_of(node).search.path_to(node) or ()) > 1
        return [Action("flip", "Flip the path", primary=True, disabled=not can_flip)]

    def act(self, action: str, node: int | None, link: Link | None) -> Self:
        if action != "flip" or node is None or not (path := (side := self._side_of(node)).search.path_to(node)):
            return self
        flipped = side.flipped(path)
        return self.on(self.analysis._with(flipped if side is self.matching else flipped.reversed()))

    def _sides(self) -> tuple[Matching, Matching]:
        """The matching as seen from the left, and from the right: that side's nodes are its in-copies."""
        return self.matching.reversed(), self.matching

    def _side_of(self, node: int) -> Matching:
        return self._sides()[bool(self.matching.sources(node))]

    def _spare(self, matching: Matching) -> np.ndarray:
        lone = always_inputs(matching) & always_inputs(matching.reversed())
        sometimes = matching.search.reached | matching.reversed().search.reached
        return np.where(lone, "always", np.where(sometimes, "sometimes", "never")).astype(object)

    def _hall(self, story: Recorder, side: Matching, roots: np.ndarray) -> tuple[str, Picture]:
        """The set that alternating paths reach from these free nodes has too few neighbours, by one for each."""
        members = side.search_from(roots).order.tolist()
        links = side.links_into(members)
        neighbours = sorted({source for source, _ in links})
        said = (
            f"{story.names(members, 4)} share just {count(len(neighbours), 'neighbour')} ({story.names(neighbours, 3)}), "
            f"so by Hall's theorem at least {len(roots):,} of them {agree(len(roots), 'goes', 'go')} without."
        )
        forward = links if side is self.matching else [link[::-1] for link in links]
        return said, {Mark.RINGED_IN: members, Mark.LIT_IN: neighbours, Mark.PATH: forward}

    def _lit(self, path: tuple[int, ...]) -> Picture:
        links = [(u, v) if self.matching.sources(v) else (v, u) for u, v in pairwise(path)]
        return {Mark.PATH: links, Mark.LIT_IN: path}


def _partners(matching: Matching) -> np.ndarray:
    return np.maximum(matching.source_of, matching.target_of)
