"""Maximum matching for large networks, in whole-array numpy. The same network always gives the same matching.

Three methods take turns, each where it is strong:

1. Push-relabel does nearly all the work, many in-copies at a time. It crawls along long paths.
2. Once few in-copies are left, each tree of one alternating search flips a path, however long.
3. Should that go on for too many searches, Dinic finishes, which keeps the O(√N·L) bound.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from controlviz.core.dinic import dinic
from controlviz.core.matching import FREE, Indices, Matching, digraph
from controlviz.core.progress import Progress, silent

Keys = NDArray[np.int64]

# An out-copy's key holds its label, its degree and its number, so that the least key is the best choice.
_LABEL = 1 << 40
_DEGREE = 1 << 32
_UNREACHABLE = _LABEL << 22
_CHUNK = 1 << 16  #: in-copies that push at once; few enough that their links stay in the cache
_ROUND_COST = 3_000  #: numpy's overhead for a round, in links
_MOST_RELABELS, _MOST_SEARCHES = 12, 40
_MOST_LAYERS = 500  #: a deeper search means long paths


def fast_matching(matching: Matching, progress: Progress = silent) -> Matching:
    """Grow a matching to a maximum one. Copies that were matched stay matched."""
    if not matching.size:  # pushing frees matched in-copies, so a what-if would end far from where it began
        matching = _push_relabel(matching, progress)
    for _ in range(_MOST_SEARCHES):
        if (grown := _flip_a_path_in_each_tree(matching)) is matching:
            return matching
        matching = grown
    return dinic(matching)


def _push_relabel(empty: Matching, progress: Progress) -> Matching:
    """Each free in-copy takes its neighbour nearest to a free out-copy, and the one it displaces goes next.

    A label is a lower bound on that distance. Pushes raise labels by one, and a search now and then makes them exact.
    """
    incoming, size = empty.incoming, len(empty.source_of)
    in_degree = np.diff(incoming.indptr)
    ties = np.minimum(np.diff(empty.outgoing.indptr), 255).astype(np.int64) * _DEGREE + np.arange(size)
    target_of, keys = np.full(size, FREE, dtype=np.int32), ties.copy()
    # In-copies with little choice go first.
    active = np.flatnonzero(in_degree).astype(np.int32)
    active = active[np.argsort(np.minimum(in_degree[active], 255).astype(np.uint8), kind="stable")]
    for relabels in range(_MOST_RELABELS):
        budget = (0.5 if relabels else 1.5) * (incoming.nnz + size)
        while len(active) and budget > 0:
            budget -= in_degree[active].sum(dtype=np.int64) + _ROUND_COST
            chunks = (active[start : start + _CHUNK] for start in range(0, len(active), _CHUNK))
            active = np.concatenate([_push(incoming, chunk, keys, target_of) for chunk in chunks])
        backwards = Matching(incoming, empty.outgoing, target_of)
        progress(1 - 0.6 ** (relabels + 1))
        if not len(active) or (labels := _exact_labels(backwards)) is None:
            break
        keys = labels + ties
    return backwards.reversed()


def _push(incoming: csr_array, active: Indices, keys: Keys, target_of: Indices) -> Indices:
    """Returns the in-copies that are free afterwards and still have hope."""
    rows = incoming[active]
    best = np.minimum.reduceat(keys.take(rows.indices), rows.indptr[:-1])
    hopeful = best < _UNREACHABLE
    active, best = active[hopeful], best[hopeful]
    wanted = best & (_DEGREE - 1)
    displaced = target_of[wanted]
    target_of[wanted[::-1]] = active[::-1]  # of several claimants, the first wins
    keys[wanted] = best + _LABEL
    left = np.where(target_of[wanted] == active, displaced, active)
    return left[left != FREE]


def _exact_labels(backwards: Matching) -> Keys | None:
    """None if the paths are too long for pushing."""
    search = backwards.search
    place = np.empty(len(search.parent), dtype=np.int32)
    place[search.order] = np.arange(len(search.order), dtype=np.int32)
    roots = len(backwards.free_in_copies)
    # A search lists children in the order of their parents, so each layer ends where the parents leave the one before.
    parent_place = place[search.parent[search.order[roots:]]]
    ends = [0, roots]
    while ends[-1] < len(search.order):
        if len(ends) > _MOST_LAYERS:
            return None
        ends.append(roots + int(parent_place.searchsorted(np.int32(ends[-1]))))
    labels = np.full(len(place), _UNREACHABLE, dtype=np.int64)
    labels[search.order] = np.repeat(np.arange(len(ends) - 1, dtype=np.int64) * _LABEL, np.diff(ends))
    return labels


def _flip_a_path_in_each_tree(matching: Matching) -> Matching:
    """Returns `matching` itself if it is maximum."""
    search, size = matching.search, len(matching.source_of)
    free_out = np.flatnonzero(matching.target_of == FREE)
    rows = matching.outgoing[free_out]
    hits = np.flatnonzero(search.reached[rows.indices])
    if not len(hits):
        return matching
    tips, sources = rows.indices[hits], free_out[rows.indptr.searchsorted(hits, side="right") - 1]
    up = np.where(search.parent < 0, np.arange(size, dtype=np.int32), search.parent)
    tree = connected_components(digraph(up, np.arange(size + 1, dtype=np.int32)), directed=False)[1]
    one_a_tree = np.unique(tree[tips], return_index=True)[1]
    chosen = one_a_tree[np.unique(sources[one_a_tree], return_index=True)[1]]
    tips, sources = tips[chosen], sources[chosen]
    climb = digraph(np.append(up, tips), np.append(np.arange(size + 1), size + len(tips)).astype(np.int32))
    on_paths = breadth_first_order(climb, size, return_predecessors=False)[1:]
    children = on_paths[search.parent[on_paths] >= 0]
    source_of = matching.source_of.copy()
    source_of[search.parent[children]] = matching.source_of[children]
    source_of[tips] = sources
    return matching.with_sources(source_of)
