"""A biologist's next questions. Each answer is a caption, and what to light so that it can be seen."""

from collections.abc import Collection, Sequence

import numpy as np

from controlviz.core.centrality import controlled
from controlviz.core.enough import KALMAN_NODES, kalman_rank, verdict
from controlviz.core.input_sets import Count
from controlviz.core.knockouts import KNOCKOUTS
from controlviz.core.link_roles import best_otherwise
from controlviz.core.matching import FREE, Indices, Link, Matching
from controlviz.core.reach import unreached_components
from controlviz.lesson.marks import Mark, Picture, lit
from controlviz.lesson.steps import Focus, Recorder
from controlviz.words import agree, amount, count, listing

Told = tuple[str, Picture]


def link_role(story: Recorder, matching: Matching, link: Link) -> Told:
    other, name = best_otherwise(matching, link), story.link(link)
    matched = matching.source_of[link[1]] == link[0]
    changed = changed_links(matching, other)
    picture = _lit_links(story, [link, *changed])
    if other.size == matching.size:
        return (
            f"{name} is ordinary: it is in some maximum matchings, but not all. Flipping the lit links gives one "
            f"{'without' if matched else 'with'} it.",
            picture,
        )
    if matched:
        return (
            f"{name} is critical: it is in every maximum matching. No alternating path or cycle makes up for it, so "
            f"without it only {other.size:,} links can be matched.",
            picture,
        )
    return (
        f"{name} is redundant: it is in no maximum matching. It would displace two matched links, and no alternating "
        "path wins one back.",
        picture,
    )


def knock_out(
    story: Recorder, before: Matching, after: Matching, nodes: Collection[int], links: Collection[Link]
) -> Told:
    """`after` still has the deleted nodes, unmatched and with no links."""
    old, new = set(before.free_in_copies.tolist()), set(after.free_in_copies.tolist()) - set(nodes)
    touching = [*before.links_into(nodes), *(link[::-1] for link in before.reversed().links_into(nodes))]
    cut = {*links, *touching}
    picture = _lit_links(story, [link for link in changed_links(before, after) if link not in cut])
    near = Focus.on([*((node,) for node in nodes), *(link[::-1] for link in sorted(cut))])
    story.focus = Focus(story.focus.in_copies | near.in_copies, story.focus.out_copies | near.out_copies | {*nodes})
    picture = picture | {Mark.GONE_IN: nodes, Mark.GONE_OUT: nodes, Mark.GONE_LINK: cut, Mark.RINGED_IN: old}
    gone = listing([story.name(node) for node in sorted(nodes)] + [story.link(link) for link in sorted(links)])
    change = f"go from {len(old):,} to {len(new):,}" if len(old) != len(new) else f"still number {len(old):,}"
    kind = f", so it is {KNOCKOUTS[len(new) - len(old)]}" if len(nodes) == 1 and not links else ""
    moves = [f"{label} {story.names(some, 4)}" for label, some in (("gains", new - old), ("loses", old - new)) if some]
    return f"Without {gone}, the inputs {change}{kind}. The set {', and '.join(moves) or 'stays the same'}.", picture


def input_set(story: Recorder, matching: Matching, previous: Matching, page: int, sets: Count) -> Told:
    inputs = matching.free_in_copies
    new = np.setdiff1d(inputs, previous.free_in_copies)
    picture = _lit_links(story, changed_links(previous, matching))
    caption = f"Input set {page + 1:,} of {amount(*sets)}: {story.names(inputs, 8)}."
    if not len(new):
        story.focus = Focus.on_answer(matching)
        return caption + ("" if sets.exact else " There are too many to count them all."), {}
    old = np.setdiff1d(previous.free_in_copies, inputs)
    return f"{caption} Flipping the lit links put {story.names(new, 3)} in place of {story.names(old, 3)}.", picture


def best_set(
    story: Recorder, matching: Matching, preferred: Sequence[int], avoided: Sequence[int], about: int | None = None
) -> Told:
    """`matching` is the best one for these wishes. The reason is given for `about`, or else for the first unmet one."""
    liked = [node for node in preferred if node not in avoided]
    stuck = [node for node in avoided if matching.source_of[node] == FREE]
    used = [node for node in liked if matching.source_of[node] == FREE]
    picture: Picture = {Mark.RIGHT: liked, Mark.MISSED: avoided}
    story.focus = Focus.on((node,) for node in (*avoided, *liked))
    parts = [f"uses {len(used)} of {count(len(liked), 'preferred node')}"] if liked else []
    parts += [f"avoids {len(avoided) - len(stuck)} of {count(len(avoided), 'node')}"] if avoided else []
    caption = f"The best input set ({story.names(matching.free_in_copies)}) {' and '.join(parts)}."
    unmet = [*stuck, *(node for node in liked if node not in used)]
    if not unmet:
        return caption, picture
    reason, shown = why_unmet(story, matching, about if about in unmet and about is not None else unmet[0])
    return f"{caption} {reason}", picture | shown


def why_unmet(story: Recorder, matching: Matching, node: int) -> Told:
    """Why the best set holds an avoided node, or lacks a preferred one."""
    name = story.name(node)
    if matching.source_of[node] != FREE:
        if not (path := matching.search.path_to(node)):
            return f"{name} cannot be used: it is never an input.", lit([node])
        story.focus = Focus.on([path])
        return f"{name} could only replace another preferred node, such as {story.name(path[0])}.", lit(path)
    group = matching.search_from([node]).order.tolist()
    if len(group) == 1:
        return f"{name} cannot be avoided: no link points to it.", lit([node])
    return (
        f"{name} cannot be avoided: it shares {count(len(group) - 1, 'source')} with {story.names(group[1:], 4)}, "
        f"which you avoid too, so one of these {len(group):,} must be an input.",
        _lit_links(story, matching.links_into(group)),
    )


def driven_nodes(story: Recorder, before: Matching, best: Matching, driven: Indices) -> Told:
    """`before` is the matching whose inputs the user has been looking at."""
    unreached, inputs = unreached_components(best), best.free_in_copies
    members = [node for group in unreached for node in group]
    story.focus = Focus.on(
        [*((node, int(best.source_of[node])) for node in members), *((node,) for node in driven.tolist())]
    )
    caption = f"{count(len(driven), 'driven node')}, each with its own signal: {story.names(driven)}."
    if unreached:
        caption += (
            f" No input set does better than leave {count(len(unreached), 'source component')} unreached (lit: "
            f"{story.names(members, 4)}), so {agree(len(unreached), 'it adds', 'each adds')} one to the "
            f"{count(len(inputs), 'input')}."
        )
    elif missed := unreached_components(before):
        caption += (
            f" The input set before left {story.names((node for group in missed for node in group), 4)} "
            "unreached; this one reaches all."
        )
    else:
        caption += " They are an input set, and their signals reach every node."
    return caption, {Mark.SIGNAL: driven.tolist(), Mark.LIT_IN: members}


def control_reach(story: Recorder, node: int) -> Told:
    nodes, links = controlled(story.network.adjacency, node)
    name = story.name(node)
    picture = _lit_links(story, links) | {Mark.LIT_IN: nodes, Mark.SIGNAL: [node]}
    story.focus = Focus(story.focus.in_copies | {node}, story.focus.out_copies)
    cover = f"One path from {name}, and cycles within its reach, cover no more than {story.names(nodes)}."
    return f"One signal on {name} controls {count(len(nodes), 'dimension')}: its centrality. {cover}", picture


def is_enough(story: Recorder, maximum: Matching, chosen: Sequence[int]) -> tuple[str, Picture, Matching]:
    """Also returns the matching that the verdict rests on."""
    found, size = verdict(maximum, chosen), len(maximum.source_of)
    picture = _lit_links(story, maximum.links_into(found.competing[:2000]))
    story.focus = Focus.on(
        [
            *((node, *maximum.sources(node)[:1]) for node in [*found.competing[:50], *found.out_of_reach[:50]]),
            *((node,) for node in chosen),
        ]
    )
    picture |= {Mark.SIGNAL: chosen, Mark.WRONG: found.out_of_reach, Mark.RINGED_IN: found.competing}
    faults = [f"no signal reaches {story.names(found.out_of_reach, 4)}"] if found.out_of_reach else []
    if found.competing:
        short = f"{agree(len(found.competing), 'has', 'compete for')} {count(len(found.sources), 'source')}"
        faults.append(f"{count(len(found.competing), 'node')} ({story.names(found.competing, 4)}) {short}")
    caption = (
        f"No: {', and '.join(faults)}."
        if faults
        else "Yes: every node is within reach, and each with no signal has a matched link."
    )
    if size <= KALMAN_NODES:
        rank = kalman_rank(maximum.outgoing, chosen)
        caption += (
            f" Kalman's test {'agrees' if (rank == size) == found.enough else 'disagrees'}: "
            f"the rank is {rank} of {size}."
        )
    return caption, picture, found.matching


def changed_links(before: Matching, after: Matching) -> list[Link]:
    nodes = np.flatnonzero(before.source_of != after.source_of).tolist()
    return [
        (int(each.source_of[node]), node) for node in nodes for each in (before, after) if each.source_of[node] != FREE
    ]


def _lit_links(story: Recorder, links: Sequence[Link]) -> Picture:
    story.focus = Focus.on(link[::-1] for link in links)
    return lit(*(link[::-1] for link in links))
