"""The fewest nodes that control the network when each has a signal of its own and no signal is wired to two."""

import numpy as np

from controlviz.core.matching import FREE, Indices, Matching
from controlviz.core.reach import source_components, unreached_components
from controlviz.core.solve import maximize
from controlviz.network import adjacency_of, link_ends


def driven(maximum: Matching) -> tuple[Matching, Indices]:
    """An input set that lies in as many source components as any can, and those inputs plus a node from each other.

    Each source component gets an extra out-copy, linked to its members. One that augmenting manages to match has moved
    an input into its component (Pequito, Kar and Aguiar 2016).
    """
    size, component = len(maximum.source_of), source_components(maximum.outgoing)
    members, extra = np.flatnonzero(component >= 0), int(component.max()) + 1
    sources, targets = link_ends(maximum.outgoing)
    wider = adjacency_of(size + extra, np.append(sources, size + component[members]), np.append(targets, members))
    grown = maximize(Matching.empty(wider).with_sources(np.append(maximum.source_of, np.full(extra, FREE))))
    best = maximum.with_sources(np.where(grown.source_of < size, grown.source_of, FREE)[:size])
    return best, np.union1d(
        best.free_in_copies, np.array([group[0] for group in unreached_components(best)], dtype=int)
    )
