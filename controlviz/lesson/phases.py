"""Narrating the phases in which a matching grows, in as much detail as the lesson has room for."""

from collections.abc import Sequence
from enum import IntEnum
from itertools import pairwise

from controlviz.core.all_input import Phase
from controlviz.core.matching import FREE, Path, path_links
from controlviz.lesson.marks import Mark, Picture, in_progress, lit
from controlviz.lesson.steps import Focus, Recorder, capital
from controlviz.words import agree, count

SEARCH_LINE, FLIP_LINE = 1, 2


class Detail(IntEnum):
    EACH_PATH = 0
    FIRST_PHASE_GROUPED = 1  #: its paths are single links, so they are the first to go
    PATHS_GROUPED = 2
    LAYERS_GROUPED = 3


def narrate_growth(story: Recorder, phases: Sequence[Phase], room: int, unit: str = "Phase") -> None:
    """All phases that found a path, in at most `room` steps."""
    fitting = (detail for detail in Detail if sum(_length(phase, detail) for phase in phases) <= room)
    if (detail := next(fitting, None)) is not None:
        for number, phase in enumerate(phases, 1):
            _narrate_phase(story, phase, detail, _chapter(unit, number, len(phases)))
        return
    # The first and the last phases in full, and those between in a few strides.
    first, last = 2, len(phases) - 2
    strides = min(last - first, room - 16, 10)
    for phase in phases[:first]:
        _narrate_phase(story, phase, Detail.LAYERS_GROUPED, f"First {unit.lower()}s")
    story.chapter = f"{unit}s {first + 1}–{last}"
    for start, end in pairwise(first + (last - first) * stride // strides for stride in range(strides + 1)):
        _narrate_stride(story, phases[start:end])
    for phase in phases[last:]:
        _narrate_phase(story, phase, Detail.LAYERS_GROUPED, f"Last {unit.lower()}s")


def narrate_search(story: Recorder, phase: Phase, by_layer: bool) -> Picture:
    """The search of one phase. Returns the picture that it ends on."""
    matching, layers = phase.before, phase.layers
    picture = in_progress(matching)
    if not layers:
        story.add("Every in-copy is matched, so the search has nowhere to start.", picture, SEARCH_LINE)
    for depth, layer in enumerate(layers):
        story.examined = (story.examined or 0) + phase.examined[depth]
        if not by_layer and depth < len(layers) - 1:
            continue
        candidates = [node for earlier in layers[: depth + 1] for node in earlier]
        fresh = layer if by_layer else candidates
        picture = in_progress(matching) | {
            Mark.CANDIDATE: candidates[len(layers[0]) :],
            Mark.SEARCHED: matching.links_into(candidates),
        }
        known = {source for source, _ in matching.links_into(candidates[: -len(fresh)])}
        sources = sorted({source for source, _ in matching.links_into(fresh)} - known)
        copies, size = story.copies(layer), len(layer)
        if depth == 0:
            start = f"The search starts at free {copies}, the first {agree(size, 'candidate', 'candidates')}."
        elif by_layer:
            start = f"Matched links lead on to {copies}: {agree(size, 'a new candidate', 'new candidates')}."
        else:
            start = (
                f"From free {story.copies(layers[0], most=3)}, the search grows through {len(layers)} layers "
                f"and marks {len(candidates):,} candidates."
            )
        story.add(f"{start} {_onward(story, phase, sources)}", picture | _halo(fresh, sources), SEARCH_LINE)
    return picture


def _onward(story: Recorder, phase: Phase, sources: list[int]) -> str:
    if not sources:
        return "No link leads back from there to a new out-copy."
    if free := [source for source in sources if phase.before.target_of[source] == FREE]:
        return f"Unmatched links lead back to free {story.copies(free, 'out', 4)}, so the search can stop."
    copies = story.copies(sources, "out", 4)
    return f"Unmatched links lead back to {copies}, {agree(len(sources), 'which is', 'all')} matched."


def _halo(in_copies: list[int], out_copies: list[int]) -> Picture:
    # A halo on hundreds of copies points at none of them.
    return {Mark.LIT_IN: in_copies, Mark.LIT_OUT: out_copies} if len(in_copies) <= 40 else {}


def _chapter(unit: str, number: int, total: int) -> str:
    return f"{unit} {number}" if total <= 5 else f"{total} {unit.lower()}s"


def _groups(phase: Phase, detail: Detail) -> list[list[Path]]:
    single_links = len(phase.paths[0]) == 2
    if detail >= Detail.PATHS_GROUPED or (detail == Detail.FIRST_PHASE_GROUPED and single_links):
        return [phase.paths]
    return [[path] for path in phase.paths]


def _length(phase: Phase, detail: Detail) -> int:
    return (len(phase.layers) if detail < Detail.LAYERS_GROUPED else 1) + 2 * len(_groups(phase, detail)) + 1


def _narrate_phase(story: Recorder, phase: Phase, detail: Detail, chapter: str) -> None:
    story.chapter, story.focus = chapter, Focus.on(phase.paths)
    searched = narrate_search(story, phase, by_layer=detail < Detail.LAYERS_GROUPED)
    story.examined = (story.examined or 0) + phase.traced
    matching = phase.before
    for paths in _groups(phase, detail):
        story.add(describe_paths(story, paths), searched | in_progress(matching) | lit(*paths), FLIP_LINE)
        matching = matching.flipped(*paths)
        caption = f"{describe_flip(story, paths)} The matching now has {count(matching.size, 'link')}."
        story.add(caption, searched | in_progress(matching) | lit(*paths), FLIP_LINE)
    free = matching.free_in_copies.tolist()
    left = f"{capital(story.copies(free))} {agree(len(free), 'is', 'are')} still free" if free else "No in-copy is free"
    caption = f"The matching has changed, so the candidates are cleared. {left}: back to line 2."
    story.add(caption, in_progress(matching), FLIP_LINE)


def describe_paths(story: Recorder, paths: Sequence[Path]) -> str:
    path = paths[0]
    if len(paths) > 1:
        return (
            f"{len(paths):,} augmenting paths of {count(len(path) - 1, 'link')} lead from free "
            f"{story.copies([each[0] for each in paths], most=3)} to free out-copies. "
            "They share no copy, so all can be flipped at once."
        )
    ends = f"free in-copy {story.name(path[0])} to free out-copy {story.name(path[-1])}"
    if len(path) == 2:
        return f"The link {story.link(path[::-1])} joins {ends}. It is an augmenting path of one link."
    return (
        f"The path {story.route(path)} runs from {ends}. Its {len(path) - 1} links are unmatched and matched "
        "by turns, so it is an augmenting path."
    )


def describe_flip(story: Recorder, paths: Sequence[Path]) -> str:
    if len(paths) > 1:
        return f"Flipped: each path adds one link, and {story.copies([path[0] for path in paths], most=3)} are matched."
    links = [story.link(link) for link in path_links(paths[0])]
    if len(links) == 1:
        return f"Flipped: {links[0]} is matched."
    new, old = links[0::2], links[1::2]
    if len(links) <= 5:
        return f"Flipped: {', '.join(new)} come in, and {', '.join(old)} {agree(len(old), 'goes', 'go')} out."
    return f"Flipped: {len(new)} links come in and {len(old)} go out, so in-copy {story.name(paths[0][0])} is matched."


def _narrate_stride(story: Recorder, phases: Sequence[Phase]) -> None:
    paths = [path for phase in phases for path in phase.paths]
    story.focus = Focus.on(paths)
    story.examined = (story.examined or 0) + sum(sum(phase.examined) + phase.traced for phase in phases)
    story.add(
        f"{count(len(phases), 'more search', 'more searches')} and {count(len(paths), 'flip')} match "
        f"{story.copies([path[0] for path in paths], most=3)}. The matching now has {phases[-1].after.size:,} links.",
        in_progress(phases[-1].after) | lit(*paths),
        FLIP_LINE,
    )
