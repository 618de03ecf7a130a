"""Which nodes a signal can reach along the links."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from controlviz.core.matching import Indices, Matching


def source_components(adjacency: csr_array) -> Indices:
    """For each node the number of its source component (strongly connected, with no link into it), or −1."""
    total, component = connected_components(adjacency, connection="strong")
    heads = component[adjacency.indices]
    is_source = np.ones(total, dtype=bool)
    is_source[heads[np.repeat(component, np.diff(adjacency.indptr)) != heads]] = False
    return np.where(is_source, np.cumsum(is_source) - 1, -1)[component]


def unreached_components(matching: Matching) -> list[list[int]]:
    """The source components that hold no input. Each needs an extra wire from an existing signal."""
    component = source_components(matching.outgoing)
    unreached = np.flatnonzero((component >= 0) & ~np.isin(component, component[matching.free_in_copies]))
    members: dict[int, list[int]] = {}
    for node, number in zip(unreached.tolist(), component[unreached].tolist(), strict=True):
        members.setdefault(number, []).append(node)
    return list(members.values())


def stems_and_cycles(matching: Matching) -> tuple[list[list[int]], list[list[int]]]:
    """The matched links as they lie in the network: a path down from each input, and cycles through the rest."""
    target_of = dict(enumerate(matching.target_of.tolist()))

    def follow(node: int) -> list[int]:
        nodes = []
        while node in target_of:
            nodes.append(node)
            node = target_of.pop(node)
        return nodes

    stems = [follow(node) for node in matching.free_in_copies.tolist()]
    return stems, [cycle for node in list(target_of) if (cycle := follow(node))]
