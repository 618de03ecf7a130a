"""The fewest nodes that control the network when each has a signal of its own and no signal is wired to two."""

import numpy as np

from controlviz.core.matching import Indices, Matching
from controlviz.core.reach import unreached_components
from controlviz.core.solve import reaching_paths


def driven(maximum: Matching) -> tuple[Matching, Indices]:
    """An input set that lies in as many source components as any can, and those inputs plus a node from each other."""
    best = maximum.flipped(*reaching_paths(maximum))
    extra = np.array([group[0] for group in unreached_components(best)], dtype=int)
    return best, np.union1d(best.free_in_copies, extra)
