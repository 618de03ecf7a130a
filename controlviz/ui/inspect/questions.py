"""Each question's controls, and its reply."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import streamlit as st

from controlviz.core.input_sets import input_sets
from controlviz.core.knockouts import knocked_out
from controlviz.core.matching import Matching
from controlviz.core.prefer import preferring
from controlviz.lesson import questions
from controlviz.lesson.colourings import COLOURINGS
from controlviz.lesson.marks import Mark, Picture
from controlviz.lesson.selection import describe_answer, describe_node
from controlviz.lesson.steps import Recorder
from controlviz.report.measured import capacity_accuracy
from controlviz.ui.player import Action
from controlviz.ui.session import Work
from controlviz.ui.widgets import MOST_OPTIONS, literal, measured, showing
from controlviz.words import listing

ANSWER, KNOCK_OUT, CONTROLS = "The answer", "What if it is knocked out?", "What does a node control?"
ENOUGH, SETS = "Is this set enough?", "All input sets"


class Reply(NamedTuple):
    caption: str
    picture: Picture
    actions: Sequence[Action] = ()
    legend: Mapping[Mark, str] = {}
    matching: Matching | None = None  #: a what-if, to be drawn in place of the current matching
    plain: bool = False  #: whether the colouring would only distract


def act(work: Work, action: str) -> None:
    """A button under the caption was pressed, or the picture clicked."""
    inquiry, node, link = work.inquiry, work.inquiry.node, work.inquiry.link
    if action == "flip" and (path := _path_to_flip(work)):
        work.matching = work.matching.flipped(path)
    elif action == "knock" or (action == "click" and inquiry.question == KNOCK_OUT):
        if action == "knock":
            inquiry.question, inquiry.knocked_nodes, inquiry.knocked_links = KNOCK_OUT, set(), set()
        inquiry.knocked_nodes ^= set() if node is None else {node}
        inquiry.knocked_links ^= set() if link is None else {link}
        inquiry.select(None)
    elif action == "restore":
        inquiry.knocked_nodes, inquiry.knocked_links = set(), set()
    elif action in ("controls", "back"):
        inquiry.question = CONTROLS if action == "controls" else ANSWER
    elif action == "click" and inquiry.question == ENOUGH and node is not None:
        name = str(work.network.nodes[node])
        inquiry.chosen = (
            [each for each in inquiry.chosen if each != name] if name in inquiry.chosen else [*inquiry.chosen, name]
        )
        inquiry.select(None)
    elif action == "inputs":
        inquiry.chosen = work.result.names[work.matching.free_in_copies].tolist()
    elif action in ("next", "previous"):
        inquiry.page = max(0, inquiry.page + (1 if action == "next" else -1))


def _path_to_flip(work: Work) -> tuple[int, ...]:
    path = None if work.inquiry.node is None else work.matching.search.path_to(work.inquiry.node)
    return path if path and len(path) > 1 else ()


def _answer(work: Work, story: Recorder) -> Reply:
    inquiry, matching = work.inquiry, work.matching
    node, link = inquiry.node, inquiry.link
    actions = [
        Action("flip", "Flip the path", primary=True, disabled=not _path_to_flip(work)),
        Action("knock", "Knock it out", disabled=node is None and link is None),
        Action("controls", "What does it control?", disabled=node is None),
        *([Action("watch", "Watch how it was found")] if work.is_small else []),
    ]
    if link is not None:
        return Reply(*questions.link_role(story, matching, link), actions)
    if node is None:
        caption, picture = describe_answer(story, matching)
        more = (
            capacity_accuracy(work.result.measures)
            if inquiry.colouring == "capacity"
            else "Click a node or a link to see why."
        )
        if unreached := inquiry.colouring == "input set" and work.result.wiring:
            more = unreached[0]
        return Reply(f"{COLOURINGS[inquiry.colouring].meaning or caption} {more}", picture, actions)
    if inquiry.colouring == "centrality":
        return Reply(*questions.control_reach(story, node), actions)
    if inquiry.colouring == "knock-out":
        return _without(work, story, {node}, set())._replace(actions=actions)
    return Reply(*describe_node(story, matching, node), actions)


def _knock_out(work: Work, story: Recorder) -> Reply:
    inquiry = work.inquiry
    if inquiry.node is not None or inquiry.link is not None:  # picked in the search box or a table
        act(work, "click")
    nodes, links = inquiry.knocked_nodes, inquiry.knocked_links
    actions = [Action("restore", "Put it back", primary=True, disabled=not (nodes or links)), _BACK]
    if not (nodes or links):
        describe_answer(story, work.matching)
        return Reply("Click a node or a link to knock it out, and again to put it back.", {}, actions)
    return _without(work, story, nodes, links)._replace(actions=actions)


def _without(work: Work, story: Recorder, nodes: set[int], links: set[tuple[int, int]]) -> Reply:
    after = work.cached(
        (work.matching, frozenset(nodes), frozenset(links)), lambda: knocked_out(work.matching, nodes, links)
    )
    told = questions.knock_out(story, work.matching, after, nodes, links)
    return Reply(
        *told, legend={Mark.RINGED_IN: "input before", Mark.INPUT: "input now", Mark.PATH: "changed"}, matching=after
    )


def _input_sets(work: Work, story: Recorder) -> Reply:
    inquiry, sets = work.inquiry, measured(work, "input_sets")
    inquiry.page = min(inquiry.page, sets.number - 1)
    # Only two pages are kept, since a matching may be large. Paging back starts the list again.
    if inquiry.pages is None or inquiry.page < inquiry.pages[0]:
        first = work.result.measures.maximum
        inquiry.pages = -1, first, first, input_sets(first)
    at, previous, matching, later = inquiry.pages
    for _ in range(at, inquiry.page):
        previous, matching = matching, next(later)
    inquiry.pages, work.matching = (inquiry.page, previous, matching, later), matching
    actions = [
        Action("previous", "Previous set", disabled=not inquiry.page),
        Action("next", "Next set", primary=True, disabled=inquiry.page + 1 >= sets.number),
    ]
    return Reply(
        *questions.input_set(story, matching, previous, inquiry.page, sets), [*actions, _BACK], {Mark.PATH: "flipped"}
    )


def _usable(work: Work, story: Recorder) -> Reply:
    preferred, avoided = _pick_nodes(
        work, preferred="Prefer: pick or paste names", avoided="Avoid: pick or paste names"
    )
    if not preferred and not avoided:
        describe_answer(story, work.matching)
        return Reply(
            "Name nodes to prefer, such as drug targets, or to avoid. The best minimum input set is then shown.",
            {},
            [_BACK],
        )
    work.matching = work.cached(
        ("best", (*preferred,), (*avoided,)), lambda: preferring(work.result.measures.maximum, preferred, avoided)
    )
    told = questions.best_set(story, work.matching, preferred, avoided, work.inquiry.node)
    return Reply(*told, [_BACK], {Mark.RIGHT: "preferred", Mark.MISSED: "avoided", Mark.PATH: "the reason"})


def _driven(work: Work, story: Recorder) -> Reply:
    work.matching, driven = measured(work, "driven_nodes")
    told = questions.driven_nodes(story, work.result.measures.maximum, work.matching, driven)
    return Reply(*told, [_BACK], {Mark.SIGNAL: "driven node", Mark.LIT_IN: "unreached source component"})


def _controls(work: Work, story: Recorder) -> Reply:
    if (node := work.inquiry.node) is None:
        describe_answer(story, work.matching)
        return Reply(f"{COLOURINGS['centrality'].meaning} Click or find a node.", {}, [_BACK])
    caption, picture = questions.control_reach(story, node)
    return Reply(caption, picture | {Mark.MATCHED: ()}, [_BACK], {Mark.PATH: "controlled"}, plain=True)


def _enough(work: Work, story: Recorder) -> Reply:
    (chosen,) = _pick_nodes(work, chosen="Nodes with a signal: pick, paste, or click them in the picture")
    actions = [
        Action("inputs", "Try the current inputs", disabled=len(work.matching.free_in_copies) > MOST_OPTIONS),
        _BACK,
    ]
    if not chosen:
        describe_answer(story, work.matching)
        return Reply(
            "Choose the nodes that get a signal of their own, to learn whether they control the network.", {}, actions
        )
    caption, picture, matching = questions.is_enough(story, work.matching, chosen)
    legend = {Mark.WRONG: "out of reach", Mark.RINGED_IN: "too few sources", Mark.PATH: "their links"}
    return Reply(caption, picture, actions, legend, matching, plain=True)


def _pick_nodes(work: Work, **prompts: str) -> list[list[int]]:
    """A box for each list of names in the inquiry. What is pasted is cut into names, and unknown ones are listed."""
    inquiry, names = work.inquiry, work.network.nodes

    def keep(field: str, texts: list[str]) -> None:
        found = work.finder.find(texts)
        setattr(inquiry, field, [str(names[node]) for node in found.nodes] + found.unknown)

    for column, (field, prompt) in zip(st.columns(len(prompts)), prompts.items(), strict=True):
        values = getattr(inquiry, field)
        column.multiselect(
            prompt.partition(":")[0], names if len(names) <= MOST_OPTIONS else (), accept_new_options=True,
            placeholder=prompt.partition(": ")[2], select_all=False, wrap=False,
            **showing(field, values, partial(keep, field)),
        )  # fmt: skip
    found = [work.finder.find(getattr(inquiry, field)) for field in prompts]
    if unknown := [name for each in found for name in each.unknown]:
        st.warning(literal(f"Not in this network: {listing(unknown, 40)}."))
    return [each.nodes for each in found]


_BACK = Action("back", "Back to the answer")

QUESTIONS: dict[str, Callable[[Work, Recorder], Reply]] = {
    ANSWER: _answer,
    KNOCK_OUT: _knock_out,
    SETS: _input_sets,
    "Which inputs can I use?": _usable,
    "Driven nodes": _driven,
    CONTROLS: _controls,
    ENOUGH: _enough,
}
