"""Which node lies above which: an order that few links run against, and layers that keep the other links short."""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, depth_first_order, shortest_path

from controlviz.network import adjacency_of, link_ends

Whole = NDArray[np.int_]

_SWEEPS = 8


def proper_links(adjacency: csr_array) -> tuple[Whole, Whole]:
    """The sources and targets of all links but self-loops."""
    sources, targets = link_ends(adjacency)
    return sources[sources != targets].astype(int), targets[sources != targets].astype(int)


def flow_order(adjacency: csr_array) -> Whole:
    """Each node's place in an order with little feedback. Only links on a cycle run against it."""
    size, (sources, targets) = adjacency.shape[0], proper_links(adjacency)
    strong = connected_components(adjacency, connection="strong")[1]
    inner = strong[sources] == strong[targets]
    place = np.zeros(size)
    if inner.any():
        # A root above the ways into each cycle lets a tie go to the order in which a signal arrives.
        entries = np.union1d(targets[~inner], np.unique(strong, return_index=True)[1])
        first = np.isin(strong[entries], strong[targets[~inner]]) == np.isin(entries, targets[~inner])
        ends = np.append(sources[inner], np.full(first.sum(), size)), np.append(targets[inner], entries[first])
        rooted = adjacency_of(size + 1, *ends)
        starts = (
            shortest_path(rooted, indices=size, unweighted=True)[:size],
            np.argsort(depth_first_order(rooted, size)[0])[:size],
            np.bincount(targets[inner], minlength=size) - np.bincount(sources[inner], minlength=size),
        )
        orders = [_sifted(start, sources[inner], targets[inner]) for start in starts]
        place = min(orders, key=lambda order: (order[sources] > order[targets])[inner].sum())
    level = longest_paths(size, strong[sources[~inner]], strong[targets[~inner]])[strong]
    return np.argsort(np.lexsort((place, level)))


def _sifted(start: np.ndarray, sources: Whole, targets: Whole) -> np.ndarray:
    """Move each node in turn to the place where the fewest of its links run backwards."""
    place = start.astype(float)
    around = [(node, targets[sources == node], sources[targets == node]) for node in np.unique(sources)]
    for _ in range(_SWEEPS):
        place, moved = np.argsort(np.argsort(place, kind="stable")).astype(float), False
        for node, below, above in around:
            steps = sorted([(at, 1) for at in place[below].tolist()] + [(at, -1) for at in place[above].tolist()])
            stops = [steps[0][0] - 1, *(at for at, _ in steps), steps[-1][0] + 1]
            backwards = np.cumsum([0, *(step for _, step in steps)])
            best = int(backwards.argmin())
            if backwards[best] < sum(step for at, step in steps if at < place[node]):
                place[node], moved = (stops[best] + stops[best + 1]) / 2, True
        if not moved:
            break
    return place


def longest_paths(size: int, above: Whole, below: Whole) -> Whole:
    """The length of the longest path to each node, along links that form no cycle."""
    depth = np.zeros(size, dtype=int)
    while (late := depth[below] <= depth[above]).any():
        np.maximum.at(depth, below[late], depth[above[late]] + 1)
    return depth


def layers(size: int, above: Whole, below: Whole) -> Whole:
    """Layers in which these links, which form no cycle, point down and are shortest (Gansner et al. 1993)."""
    depth = longest_paths(size, above, below)
    if (depth[below] - depth[above] == 1).all():
        return depth
    each = np.arange(len(above))
    rises = csr_array((np.repeat([1, -1], len(each)), (np.tile(each, 2), np.append(above, below))), (len(each), size))
    # The simplex method ends on a corner, and the corners of this program are whole numbers.
    found = linprog(-rises.sum(axis=0), rises, -np.ones(len(each)), bounds=(0, depth.max()), method="highs-ds")
    return np.unique(found.x.round(), return_inverse=True)[1]
