"""The last chapter: what a matching means back in the network."""

from controlviz.core.matching import Matching
from controlviz.core.reach import stems_and_cycles, unreached_components
from controlviz.lesson.marks import Mark, Picture, with_inputs
from controlviz.lesson.steps import Recorder
from controlviz.words import agree, count

MOST_CONTROL_STEPS = 4


def narrate_control(story: Recorder, matching: Matching) -> None:
    story.chapter = "Control"
    inputs = matching.free_in_copies.tolist()
    stems, cycles = stems_and_cycles(matching)
    unreached = unreached_components(matching)
    # With no input, the one signal that is still needed enters at the first source component.
    signals = inputs or [unreached.pop(0)[0]]
    picture = with_inputs(matching) | {Mark.SIGNAL: signals}

    def add(caption: str, groups: list[list[int]]) -> None:
        nodes = [node for group in groups for node in group]
        lit: Picture = {Mark.PATH: [(int(matching.source_of[node]), node) for node in nodes], Mark.LIT_IN: nodes}
        story.add(caption, picture | lit | {Mark.PATH: set(lit[Mark.PATH]) & set(matching.links)}, network_only=True)

    if inputs:
        add(f"Back in the network, a signal of its own enters at each input: {story.names(inputs)}.", [])
        longest = max(stems, key=len)
        example = f"such as {_chain(story, longest)}" if len(stems) > 1 else _chain(story, longest)
        add(
            (
                f"From the {agree(len(stems), 'input', 'inputs')}, "
                f"matched links run down {count(len(stems), 'stem')}, {example}. "
            )
            + (
                "Each node is steered by the one before it."
                if cycles
                else "Every node lies on one, so all are steered."
            ),
            stems,
        )
    else:
        add(f"There is no input, but one signal is still needed. Let it enter at {story.name(signals[0])}.", [])
    if cycles:
        longest = max(cycles, key=len)
        add(
            f"The {'other ' if inputs else ''}matched links close {count(len(cycles), 'cycle')}, "
            f"{'such as ' if len(cycles) > 1 else ''}{_chain(story, [*longest, longest[0]])}. "
            "A cycle needs no signal of its own, as long as some signal reaches it.",
            cycles,
        )
    if unreached:
        picture |= {Mark.WIRE: [group[0] for group in unreached]}
        needs = (
            f"These {len(unreached):,} source components each need" if unreached[1:] else "This source component needs"
        )
        add(
            f"No signal reaches {story.names(node for group in unreached for node in group)}, so the signals "
            f"so far are not enough. {needs} an extra wire from an existing signal.",
            unreached,
        )


def _chain(story: Recorder, nodes: list[int]) -> str:
    names = [story.name(node) for node in nodes]
    return " → ".join(names if len(names) <= 7 else [*names[:3], "…", *names[-2:]])
