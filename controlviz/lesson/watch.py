"""The lessons of Watch: an algorithm, really run, and told step by step."""

import numpy as np

from controlviz.core.all_input import Phase, all_input
from controlviz.core.matching import Matching
from controlviz.core.solve import reaching_paths
from controlviz.lesson.control import MOST_CONTROL_STEPS, narrate_control
from controlviz.lesson.marks import Mark, answer, in_progress, lit, with_inputs
from controlviz.lesson.phases import narrate_growth, narrate_search
from controlviz.lesson.steps import MOST_STEPS, Focus, Lesson, Recorder
from controlviz.network import Network, link_ends
from controlviz.words import agree, count

ALL_INPUT = (
    "Split the network; start with no matching.",
    "Search from free in-copies; mark candidates.",
    "Augmenting paths? Flip, clear, go to 2.",
    "None? Candidates are the possible inputs.",
)
LAST_LINE = 3
_LAYERS_TOLD = 6


def all_input_lesson(network: Network) -> Lesson:
    story = Recorder(network)
    last = narrate_matching(story, list(all_input(Matching.empty(network.adjacency))), 3 + MOST_CONTROL_STEPS)
    _narrate_result(story, last.before)
    narrate_control(story, last.before)
    return story.lesson("All_Input", ALL_INPUT)


def narrate_matching(story: Recorder, phases: list[Phase], steps_to_follow: int, unit: str = "Phase") -> Phase:
    """From the split to the input set. Returns the last phase."""
    *growing, last = phases
    by_layer = len(last.layers) <= _LAYERS_TOLD
    _narrate_split(story, phases[0])
    steps_to_follow += 2 + (max(1, len(last.layers)) if by_layer else 1)
    narrate_growth(story, growing, MOST_STEPS - len(story.steps) - steps_to_follow, unit)

    matching, inputs = last.before, last.before.free_in_copies.tolist()
    story.chapter, story.focus = "Last search", Focus.on_answer(matching)
    searched = narrate_search(story, last, by_layer)
    size = {0: "the empty matching is maximum", 1: "this one link is a maximum matching"}.get(
        matching.size, f"these {matching.size:,} links are a maximum matching"
    )
    story.add(f"No path from a free in-copy ends at a free out-copy. By Berge's theorem, {size}.", searched, LAST_LINE)
    caption = (
        f"No matched link points to {story.names(inputs)}. "
        f"{agree(len(inputs), 'It is the input', 'They are the inputs')}: "
        f"a minimum input set of {count(len(inputs), 'node')}."
        if inputs
        else "The matching is perfect, so the input set is empty. One signal is still needed to drive the network."
    )
    story.add(caption, {Mark.CANDIDATE: searched.get(Mark.CANDIDATE, ())} | with_inputs(matching), LAST_LINE)
    return last


def _narrate_split(story: Recorder, first: Phase) -> None:
    size = len(story.network.nodes)
    story.chapter, story.examined = "Split", 0
    story.focus = Focus.on(first.paths or [(node,) for node in first.layers[0]])
    question = agree(
        size,
        "Does this one node need a signal of its own?",
        f"Which of these {size:,} nodes need a signal of their own, if we are to drive them all?",
    )
    story.add(f"{question} Press Play, or step with the arrow keys.", {}, 0, network_only=True)
    sources, targets = link_ends(story.network.adjacency)
    link = first.paths[0][::-1] if first.paths else None
    both = np.intersect1d(sources, targets)
    node = int(both[0]) if len(both) else 0
    story.focus = Focus(story.focus.in_copies | {node}, story.focus.out_copies | {node})
    story.add(
        f"Each node splits in two. Node {story.name(node)} becomes an out-copy on the left, where its links leave, "
        "and an in-copy on the right, where they arrive.",
        {Mark.LIT_IN: [node], Mark.LIT_OUT: [node]},
        0,
    )
    if link:
        story.add(
            f"The link {story.link(link)} joins out-copy {story.name(link[0])} to in-copy {story.name(link[1])}. "
            "A node can steer only one target independently, so we look for a matching: links that share no copy.",
            lit(link[::-1]),
            0,
        )
    story.add("The matching starts empty, so every in-copy is free.", in_progress(first.before), 0)


def _narrate_result(story: Recorder, matching: Matching) -> None:
    story.chapter = "Result"
    possible = matching.search.order.tolist()
    caption = (
        "The last search's "
        f"{agree(len(possible), 'candidate is the one possible input', 'candidates are all the possible inputs')} "
        f"(Theorem 1): {story.names(possible, 8)}. No second search was needed."
        if possible
        else "The last search had no candidates, so no node is a possible input (Theorem 1)."
    )
    story.add(caption, answer(matching), LAST_LINE)
    if not reaching_paths(matching):  # else the next chapter opens with such a flip
        _narrate_second_set(story, matching)


def _narrate_second_set(story: Recorder, matching: Matching) -> None:
    """One flip that gives another input set, if there is one."""
    search = matching.search
    if len(search.order) == len(matching.free_in_copies):
        caption = "No alternating path leads from an input to another in-copy. This is the only input set."
        story.add(caption, answer(matching), LAST_LINE)
        return
    path = search.path_to(search.order[-1]) or ()
    old, new = story.name(path[0]), story.name(path[-1])
    story.add(
        f"Why is {new} a possible input? The alternating path {story.route(path)} reaches it from input {old}.",
        answer(matching) | lit(path),
        LAST_LINE,
    )
    flipped = matching.flipped(path)
    story.add(
        f"Flipped, the matching is just as large, but {new} is an input in place of {old}. "
        f"A second input set is {story.names(flipped.free_in_copies.tolist())}.",
        answer(flipped) | lit(path),
        LAST_LINE,
    )
