"""Seeded random networks."""

from typing import Literal

import numpy as np
from scipy.sparse import csr_array

from controlviz.network import adjacency_of

Model = Literal["scale-free", "uniform"]


def random_network(model: Model, nodes: int, links: int, seed: int) -> csr_array:
    """A network with exactly `links` distinct links and no self-loop.

    The scale-free model is the paper's, with degree exponent 3: each end of a link is drawn with weight
    rank^(−1/2), the ranks shuffled apart for the two ends. A mean degree ⟨k⟩ means N·⟨k⟩/2 links.
    """
    if links > nodes * (nodes - 1):
        raise ValueError(f"{nodes:,} nodes have room for {nodes * (nodes - 1):,} links, not {links:,}.")
    rng = np.random.default_rng(seed)
    weight = np.arange(1, nodes + 1) ** (-0.5 if model == "scale-free" else 0.0)
    weight /= weight.sum()
    ranks = rng.permutation(nodes), rng.permutation(nodes)
    adjacency = adjacency_of(nodes, [], [])
    while missing := links - adjacency.nnz:
        # Drawing how often each rank comes up, then shuffling, is far quicker than drawing end by end.
        sources, targets = (rng.permutation(np.repeat(rank, rng.multinomial(missing, weight))) for rank in ranks)
        apart = sources != targets
        adjacency = adjacency + adjacency_of(nodes, sources[apart], targets[apart])
    return adjacency
