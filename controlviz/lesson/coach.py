"""What Try it says and shows at each moment of an exercise."""

from controlviz.core.matching import path_links
from controlviz.lesson.berge import CERTIFICATE_LEGEND, cover
from controlviz.lesson.exercise import OTHER, Exercise, Hint, Mistake, Progress
from controlviz.lesson.marks import Mark, Picture, answer, in_progress, lit, with_inputs
from controlviz.lesson.steps import Focus, Lesson, Recorder
from controlviz.words import agree, count

_TASK = "Click out an alternating path in the split, from a free in-copy to a free out-copy."
#: The outcomes that need only their blanks filled. `_caption` composes the others.
_CAPTIONS: dict[Progress | Mistake | Hint, str] = {
    "begun": f"Build a maximum matching. {_TASK}",
    "greedy stuck": "Greedy picking is stuck at {links}, below the maximum. " + _TASK,
    "greedy not stuck": f"Greedy picking did not get stuck on this network, so the matching starts empty. {_TASK}",
    "at free end": "Your path ends at free {end}, so it augments. Flip it.",
    "at matched end": "You are at {end}, which is matched. Follow its matched link.",
    "at dead end": "No unmatched link leads on from {end}: a dead end. Undo, or clear the path.",
    "at open end": "You are at {end}. Follow an unmatched link to an {next_side}-copy.",
    "stepped back": "That copy is off the path again.",
    "cleared": "The path is cleared. Start again at a free in-copy.",
    "flipped": "Flipped: the matching has {links}. Find another path, or claim that it is maximum.",
    "marking": "Mark every possible input, the inputs themselves too: click nodes or in-copies. Then check your marks.",
    "marked": "{marks} marked. Check your marks when you have them all.",
    "not a copy": "Paths are built in the split, where a node has two copies. Click a copy on the right.",
    "matched start": "A path must start at a free copy, and {copy} is matched.",
    "past the end": "A path ends at the first free copy it meets, here {end}. Flip it, or undo.",
    "same side": "A link joins the two sides, so an {next_side}-copy must follow {end}.",
    "visited": "A path visits no copy twice, and {copy} is on it already.",
    "no link": "A path follows links, and none joins {end} to {copy}.",
    "not by turns": "Links must be unmatched and matched by turns: from {end}, take its matched link to {partner}.",
    "link apart": "A path must be connected: that link does not touch its end, {end}.",
    "early flip": "Only an augmenting path can be flipped: it must end at a free copy.",
    "early claim": "Not yet: you missed the augmenting path {route}. Flip it for one more link.",
    "marked out-copy": "Being an input is about a node's in-copy. Click that, or the node itself.",
    "start here": "An augmenting path starts at {copy}.",
    "go here": "An augmenting path goes on to {copy}.",
    "go back": "No augmenting path continues yours. Undo a step, or clear the path.",
    "flip now": "Your path augments already: flip it.",
    "claim now": "Try each free in-copy: none leads to a free out-copy. What can you claim?",
    "how to mark": "Start at each input, and follow links unmatched and matched by turns: "
    "every in-copy that you reach counts.",
}


def exercise_lesson(exercise: Exercise) -> Lesson:
    """This moment as a single step."""
    story, matching, marks = Recorder(exercise.network), exercise.matching, exercise.marks
    picture, legend = in_progress(matching), CERTIFICATE_LEGEND if exercise.stage == "proved" else {}
    if exercise.stage == "mark":
        picture, legend = with_inputs(matching) | {Mark.RINGED_IN: marks}, {Mark.RINGED_IN: "your mark"}
    elif exercise.stage == "checked":
        right = marks - exercise.wrong
        picture = answer(matching) | {Mark.RIGHT: right, Mark.MISSED: exercise.missed, Mark.WRONG: exercise.wrong}
    shown = _lit_path(exercise) | _pointed_at(exercise)
    story.focus = _focus(exercise, shown)
    story.add(_caption(story, exercise), picture | shown)
    return story.lesson("Try it", legend=legend)


def _caption(story: Recorder, exercise: Exercise) -> str:
    (kind, copy, _), matching, path = exercise.outcome, exercise.matching, exercise.path
    if kind == "proved":
        return f"Right, it is maximum. {cover(matching)[0]}" if matching.size else "Right: there are no links to match."
    if kind == "checked":
        return _verdict(story, exercise)
    if kind == "explained" and copy:
        return _reason(story, exercise, copy.node)
    blanks = {"links": count(matching.size, "link"), "marks": count(len(exercise.marks), "node")}
    if copy:
        blanks["copy"] = f"{copy.side}-copy {story.name(copy.node)}"
    if path:
        end, side = exercise.end
        blanks |= {"end": f"{side}-copy {story.name(end)}", "next_side": OTHER[side], "route": story.route(path)}
        if (partner := exercise.partner(end, side)) is not None:
            blanks["partner"] = f"{OTHER[side]}-copy {story.name(partner)}"
    return _CAPTIONS[kind].format_map(blanks)


def _verdict(story: Recorder, exercise: Exercise) -> str:
    possible, total = exercise.possible, len(exercise.possible)
    faults = {"you missed": exercise.missed, "you wrongly marked": exercise.wrong}
    if told := ", and ".join(f"{fault} {story.names(nodes)}" for fault, nodes in faults.items() if nodes):
        return f"You found {total - len(exercise.missed)} of {total}; {told}. Click any node for its reason."
    if not possible:
        return "All correct: no node is a possible input."
    return f"All correct: the possible {agree(total, 'input is', 'inputs are')} {story.names(possible, 8)}."


def _reason(story: Recorder, exercise: Exercise, node: int) -> str:
    name, path = story.name(node), exercise.outcome.path
    verdict = "Missed" if node in exercise.missed else "Wrongly marked" if node in exercise.wrong else "Right"
    if not path:
        return f"{verdict}: no alternating path from an input reaches {name}, so it is never one."
    reached = f"the alternating path {story.route(path)} reaches {name} from an input"
    return f"{verdict}: {reached if path[1:] else f'{name} is an input now'}, so it is a possible input."


def _pointed_at(exercise: Exercise) -> Picture:
    """What the caption is about."""
    kind, copy, path = exercise.outcome
    if kind == "proved":
        return cover(exercise.matching)[1]
    if kind == "checked":
        return lit(*(exercise.matching.search.path_to(node) or () for node in exercise.missed))
    if not copy:
        return {}
    if kind == "explained":
        return lit(path or [copy.node])
    return {Mark.RINGED_IN if copy.side == "in" else Mark.RINGED_OUT: [copy.node]}


def _lit_path(exercise: Exercise) -> Picture:
    path = exercise.outcome.path if exercise.outcome.kind == "flipped" else exercise.path
    if exercise.start == "in":
        return lit(path)
    return {Mark.PATH: [link[::-1] for link in path_links(path)], Mark.LIT_OUT: path[0::2], Mark.LIT_IN: path[1::2]}


def _focus(exercise: Exercise, shown: Picture) -> Focus:
    """The copies in play, and every one that the next click could go to."""
    matching = exercise.matching
    in_copies = frozenset({*shown[Mark.LIT_IN], *shown.get(Mark.RINGED_IN, ())})
    out_copies = frozenset({*shown[Mark.LIT_OUT], *shown.get(Mark.RINGED_OUT, ())})
    if not exercise.path:
        starts = [*sorted(in_copies), *matching.free_in_copies.tolist()]
        near = Focus.on((node, sources[0]) for node in starts if (sources := matching.sources(node)))
        return Focus(near.in_copies | in_copies, near.out_copies | out_copies)
    end, side = exercise.end
    if side == "in":
        return Focus(in_copies, out_copies.union(matching.sources(end)))
    return Focus(in_copies.union(matching.reversed().sources(end)), out_copies)
