"""Berge's theorem in both directions, on one network: a matching is maximum if and only if no path augments it."""

from collections import Counter

from controlviz.core.all_input import augmenting_path
from controlviz.core.berge import Piece, difference, falling_short, instructive_maximum, koenig_cover
from controlviz.core.matching import Matching, Path
from controlviz.core.solve import solve
from controlviz.lesson.marks import Mark, Picture, answer, in_progress, lit
from controlviz.lesson.phases import describe_paths
from controlviz.lesson.steps import Focus, Lesson, Recorder, capital
from controlviz.network import Network
from controlviz.words import agree, count

LINES = (
    "An augmenting path gives one more link.",
    "Two matchings differ in paths and cycles.",
    "So a smaller one has augmenting paths.",
    "At the maximum, a cover proves it.",
)
_PIECES_TOLD = 14
_KINDS = {"augmenting": "augmenting path", "even": "even path", "cycle": "even cycle"}


def berge_lesson(network: Network, own: Matching | None = None) -> Lesson:
    """From the student's own matching if there is one below the maximum, else from one that falls short."""
    story, maximum = Recorder(network), solve(network.adjacency)
    matching = own if own and own.size < maximum.size else falling_short(maximum)
    story.chapter = "One more link"
    if path := augmenting_path(matching):
        story.focus = Focus.on([path])
        story.add(_introduce(matching, own, path), in_progress(matching), 0)
        story.add(describe_paths(story, [path]), in_progress(matching) | lit(path), 0)
        story.add(
            f"Flipped, the matching has {count(matching.size + 1, 'link')}, one more. "
            "So a matching with an augmenting path is not maximum: that is one direction.",
            in_progress(matching.flipped(path)) | lit(path),
            0,
        )
        matching = _narrate_converse(story, matching, instructive_maximum(matching))
    narrate_certificate(story, matching, line=3)
    return story.lesson("Berge's theorem", LINES, CERTIFICATE_LEGEND | {Mark.MATCHED: "in M", Mark.PATH: "lit links"})


def _introduce(matching: Matching, own: Matching | None, path: Path) -> str:
    size = count(matching.size, "link")
    if matching is own:
        return f"This is your matching M, of {size}. Can it be made larger?"
    if len(path) > 2:
        told = f"picking links greedily got stuck at this matching M of {size}. "
        told += "No link can simply be added, so is it maximum?"
    else:
        told = f"greedy picking did not get stuck on this network, so M is just a matching of {size}. "
        told += "Can it be made larger?"
    return f"Your matching is maximum already, so take another: {told}" if own else capital(told)


def _narrate_converse(story: Recorder, matching: Matching, maximum: Matching) -> Matching:
    """Returns the maximum matching that the augmenting paths lead to."""
    ours, theirs = set(matching.links), set(maximum.links)
    pieces = sorted(difference(matching, maximum), key=lambda piece: (piece.kind == "augmenting", -len(piece.links)))
    augmenting = [piece for piece in pieces if piece.kind == "augmenting"]
    overlay: Picture = {Mark.MATCHED: ours - theirs, Mark.OTHER: theirs - ours}
    story.chapter, story.focus = "Overlay", _focus(augmenting + pieces)
    story.add(
        "Now the converse: must every smaller matching have such a path? Go back to M, and lay over it "
        f"a maximum matching M* of {count(maximum.size, 'link')}.",
        overlay | {Mark.SHARED: ours & theirs},
        1,
    )
    story.add(
        f"Leave out the {count(len(ours & theirs), 'link')} in both. No copy has more than one link from each "
        f"matching, so what is left falls into alternating paths and cycles: {count(len(pieces), 'piece')}.",
        overlay,
        1,
    )
    story.chapter = "Pieces"
    kinds = [[piece for piece in pieces if piece.kind == kind] for kind in ("cycle", "even", "augmenting")]
    groups = [[piece] for piece in pieces] if len(pieces) <= _PIECES_TOLD else list(filter(None, kinds))
    for number, group in enumerate(groups, 1):
        story.focus = _focus(group)
        story.add(_describe(story, group, f"Piece {number} of {len(pieces)}"), overlay | _lit(group), 1)

    story.chapter, story.focus = "Count", _focus(augmenting)
    tally: Counter[str] = Counter(piece.kind for piece in pieces)
    story.add(
        f"In all: {', '.join(count(tally[kind], name) for kind, name in _KINDS.items())}. "
        "Only the first kind gives M* an extra link, so there are as many as M falls short: "
        f"{maximum.size:,} − {matching.size:,} = {len(augmenting):,}.",
        overlay | _lit(augmenting),
        2,
    )
    grown = matching.with_links(ours.symmetric_difference(link for piece in augmenting for link in piece.links))
    story.add(
        f"{agree(len(augmenting), 'Flipping that path', 'The paths share no copy, so flipping them all')} takes M to "
        f"{count(grown.size, 'link')}. So a matching with no augmenting path is maximum: that is the other direction.",
        in_progress(grown) | _lit(augmenting),
        2,
    )
    return grown


def _describe(story: Recorder, group: list[Piece], title: str) -> str:
    kind, links = group[0]
    gain = "one link more from M* than from M" if kind == "augmenting" else "as many links from M* as from M"
    if len(group) > 1:
        return f"{len(group):,} pieces are {_KINDS[kind]}s. Each has {gain}."
    through = story.copies(sorted({target for _, target in links}), most=4)
    outcome = "Both its ends are free in M." if kind == "augmenting" else "Flipping it would gain nothing."
    return f"{title} is an {_KINDS[kind]} of {count(len(links), 'link')} through {through}, with {gain}. {outcome}"


def _lit(pieces: list[Piece]) -> Picture:
    return lit(*(link[::-1] for piece in pieces for link in piece.links))


def _focus(pieces: list[Piece]) -> Focus:
    return Focus.on([end for link in piece.links for end in link[::-1]] for piece in pieces)


CERTIFICATE_LEGEND = {Mark.RINGED_IN: "cover", Mark.RINGED_OUT: "cover"}


def cover(maximum: Matching) -> tuple[str, Picture]:
    """König's proof that a matching is maximum."""
    out_copies, in_copies = koenig_cover(maximum)
    size = len(out_copies) + len(in_copies)
    ringed = agree(size, "the one ringed copy", f"one of the {size:,} ringed copies")
    return (
        f"Every link touches {ringed} (König's cover), and no two matched links share a copy, "
        f"so no matching has more than {count(size, 'link')}.",
        in_progress(maximum) | {Mark.RINGED_OUT: out_copies, Mark.RINGED_IN: in_copies},
    )


def narrate_certificate(story: Recorder, maximum: Matching, line: int) -> None:
    story.chapter, story.focus = "Certificate", Focus.on_answer(maximum)
    caption, picture = cover(maximum)
    proof = f"How can we be sure without a search? {caption}"
    story.add(proof if maximum.size else "With no links, the empty matching is maximum.", picture, line)
    possible, (sources, _) = maximum.search.order.tolist(), koenig_cover(maximum)
    inputs = len(maximum.free_in_copies)
    story.add(
        f"The set P of possible inputs ({story.names(possible)}) has {count(len(possible), 'in-copy', 'in-copies')} "
        f"but {count(len(sources), 'source')}. So every matching leaves "
        f"{len(possible):,} − {len(sources):,} = {inputs:,} of them free, and no input set is smaller."
        if possible
        else "Every in-copy is matched, so no set of nodes has too few sources: P is empty, and so is the input set.",
        answer(maximum) | {Mark.LIT_IN: possible, Mark.LIT_OUT: sources, Mark.PATH: maximum.links_into(possible)},
        line,
    )
