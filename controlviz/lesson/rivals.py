"""Two slower ways to the same answer, told like All_Input so that their work can be compared."""

from itertools import pairwise

from controlviz.core.all_input import all_input, links_examined
from controlviz.core.matching import Matching
from controlviz.core.retest import Retest, retests
from controlviz.lesson.control import MOST_CONTROL_STEPS, narrate_control
from controlviz.lesson.marks import Mark, answer, lit, with_inputs
from controlviz.lesson.steps import Focus, Lesson, Recorder
from controlviz.lesson.watch import ALL_INPUT, LAST_LINE, narrate_matching
from controlviz.network import Network
from controlviz.words import agree, count

ONE_PATH = (*ALL_INPUT[:2], "An augmenting path? Flip that one, go to 2.", ALL_INPUT[LAST_LINE])
RETEST = (
    ALL_INPUT[0],
    "Search from the free in-copies.",
    "Augmenting paths? Flip them, go to 2.",
    "Remove and re-test each matched in-copy.",
)
_MOST_TESTS_TOLD = 12


def one_path_lesson(network: Network) -> Lesson:
    story = Recorder(network)
    phases = list(all_input(Matching.empty(network.adjacency), most_paths=1))
    matching = narrate_matching(story, phases, 1 + MOST_CONTROL_STEPS, unit="Path").before
    _conclude(story, matching)
    return story.lesson("One path at a time", ONE_PATH)


def retest_lesson(network: Network) -> Lesson:
    story = Recorder(network)
    phases = list(all_input(Matching.empty(network.adjacency)))
    matching = narrate_matching(story, phases, _MOST_TESTS_TOLD + 2 + MOST_CONTROL_STEPS).before
    tests = list(retests(matching))
    story.chapter = "Re-tests"
    story.add(
        "The earlier method keeps the matching but throws the candidates away. "
        f"It has {count(len(tests), 'matched in-copy', 'matched in-copies')} to test, with a new search for each.",
        with_inputs(matching),
        LAST_LINE,
    )
    # The first few one by one, and the rest in a few strides.
    alone = len(tests) if len(tests) <= _MOST_TESTS_TOLD else _MOST_TESTS_TOLD - 4
    cuts = sorted({*range(alone), *(alone + (len(tests) - alone) * part // 4 for part in range(5))})
    for start, end in pairwise(cuts):
        _narrate_tests(story, matching, tests[start:end], [test.node for test in tests[:end] if test.path])
    _conclude(story, matching)
    return story.lesson("Remove and re-test", RETEST, {Mark.RINGED_IN: "removed"})


def _narrate_tests(story: Recorder, matching: Matching, tests: list[Retest], passed: list[int]) -> None:
    story.examined = (story.examined or 0) + sum(len(test.searched) for test in tests)
    picture = with_inputs(matching) | {Mark.POSSIBLE: passed}
    pairs = [(test.node, int(matching.source_of[test.node])) for test in tests]
    if len(tests) > 1:
        story.focus = Focus.on(pairs)
        found = [test.node for test in tests if test.path]
        outcome = f"These pass: {story.names(found)}." if found else "None of them passes."
        tested = story.copies([test.node for test in tests], most=3)
        story.add(f"{len(tests):,} more searches test {tested}. {outcome}", picture | lit(*pairs), LAST_LINE)
        return
    (node, path, searched), source = tests[0], pairs[0][1]
    story.focus = Focus.on([pairs[0], path or (), *(link[::-1] for link in searched)])
    name = story.name(node)
    outcome = (
        f"The augmenting path {story.route(path)} makes up for the loss, so {name} is a possible input."
        if path
        else f"No augmenting path starts there, so {name} is never an input."
    )
    picture |= lit(path or ()) | {
        Mark.MATCHED: set(matching.links) - {(source, node)},
        Mark.SEARCHED: searched,
        Mark.RINGED_IN: [node],
        Mark.LIT_OUT: [source, *(path or ())[1::2]],
    }
    story.add(f"Remove in-copy {name}, which frees out-copy {story.name(source)}. {outcome}", picture, LAST_LINE)


def _conclude(story: Recorder, matching: Matching) -> None:
    story.chapter, story.focus = "Result", Focus.on_answer(matching)
    possible = matching.search.order
    story.add(
        f"The possible {agree(len(possible), 'input is', 'inputs are')} {story.names(possible, 8)}. "
        f"This method examined {count(story.examined or 0, 'link')}; "
        f"All_Input examines {links_examined(story.network.adjacency):,} for the same answer.",
        answer(matching),
        LAST_LINE,
    )
    narrate_control(story, matching)
