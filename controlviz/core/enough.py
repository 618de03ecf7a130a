"""Whether signals on some chosen nodes, one each, control the network."""

import random
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from controlviz.core.matching import FREE, Matching
from controlviz.core.reach import reached_from
from controlviz.core.solve import maximize
from controlviz.core.targets.control import Effect, effect_of
from controlviz.core.targets.system import System
from controlviz.network import link_ends

KALMAN_NODES = 100
_PRIME = 2**61 - 1


class Verdict(NamedTuple):
    """Lin's two conditions (1974). The set is enough if nothing is out of reach and nothing competes."""

    out_of_reach: list[int]
    competing: list[int]  #: nodes with no signal that together have too few sources
    sources: list[int]  #: those sources
    matching: Matching  #: a largest one into the nodes with no signal
    kalman_rank: int | None  #: a check apart from all matching, where the network is small
    on_targets: Effect | None = None

    @property
    def enough(self) -> bool:
        return not self.out_of_reach and not self.competing


def verdict(maximum: Matching, chosen: Collection[int], seed: int = 0) -> Verdict:
    adjacency, roots = maximum.outgoing, np.array(sorted(chosen), dtype=np.int32)
    rest = maximize(maximum.without(np.isin(adjacency.indices, roots)))
    competing = np.sort(rest.search_from(np.setdiff1d(rest.free_in_copies, roots)).order)
    sources = rest.source_of[competing]
    return Verdict(
        np.flatnonzero(~reached_from(adjacency, roots)).tolist(),
        competing.tolist(),
        sorted(sources[sources != FREE].tolist()),
        rest,
        kalman_rank(adjacency, chosen, seed) if adjacency.shape[0] <= KALMAN_NODES else None,
    )


def target_verdict(
    maximum: Matching, chosen: Collection[int], targets: Collection[int], steps: int | None, seed: int = 0
) -> Verdict:
    """For some targets no matching decides it, so the rank does."""
    effect = effect_of(System(maximum, sorted(targets), steps, seed), chosen)
    sources = sorted({source for source, _ in maximum.links_into(effect.competing)})
    nothing = maximum.with_links([])
    return Verdict(effect.out_of_reach, effect.competing, sources, nothing, len(effect.controlled), effect)


def kalman_rank(adjacency: csr_array, chosen: Collection[int], seed: int = 0) -> int:
    """The rank of [B, AB, A²B, …] for random link weights, exactly, modulo a prime. No matching is used.

    It is never above the rank for generic weights, and is below it with a chance under N² / 2⁶¹.
    """
    size, rng = adjacency.shape[0], random.Random(seed)
    links = [(int(u), int(v), rng.randrange(1, _PRIME)) for u, v in zip(*link_ends(adjacency), strict=True)]
    basis: dict[int, list[int]] = {}  # by pivot
    vectors = [[int(node == signal) for node in range(size)] for signal in chosen]
    for vector in vectors:
        for pivot, row in basis.items():
            if factor := vector[pivot]:
                vector = [(a - factor * b) % _PRIME for a, b in zip(vector, row, strict=True)]
        if any(vector):
            pivot = next(place for place, value in enumerate(vector) if value)
            inverse = pow(vector[pivot], -1, _PRIME)
            basis[pivot] = [value * inverse % _PRIME for value in vector]
            image = [0] * size
            for source, target, weight in links:
                image[target] = (image[target] + weight * vector[source]) % _PRIME
            vectors.append(image)
    return len(basis)
