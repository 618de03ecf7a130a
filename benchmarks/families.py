"""Networks that are hard for one matching method or another. Each has about `size` nodes, shuffled."""

from collections.abc import Callable

import numpy as np
from scipy.sparse import csr_array

from controlviz.core.models import random_network
from controlviz.network import adjacency_of

Ends = tuple[np.ndarray, np.ndarray]


def _chain(size: int, rng: np.random.Generator) -> Ends:
    return np.arange(size - 1), np.arange(1, size)


def _both_ways(sources: np.ndarray, targets: np.ndarray) -> Ends:
    return np.append(sources, targets), np.append(targets, sources)


def _looped_chain(size: int, rng: np.random.Generator) -> Ends:
    sources, targets = _chain(size, rng)
    return np.append(sources, np.arange(size)), np.append(targets, np.arange(size))


def _grid(size: int, rng: np.random.Generator) -> Ends:
    side = int(size**0.5)
    cells = np.arange(side * side).reshape(side, side)
    return np.append(cells[:, :-1], cells[:-1]), np.append(cells[:, 1:], cells[1:])


def _earlier(size: int, each: int, rng: np.random.Generator, bias: float = 1) -> Ends:
    """Each node with some of those before it."""
    later = np.repeat(np.arange(1, size), each)
    return later, (later * rng.random(len(later)) ** bias).astype(int)


def _cascade(size: int, rng: np.random.Generator) -> Ends:
    """Layers of 100 nodes, each node with three targets in the next."""
    sources = np.repeat(np.arange(size - size % 100 - 100), 3)
    return sources, (sources // 100 + 1) * 100 + rng.integers(100, size=len(sources))


FAMILIES: dict[str, Callable[[int, np.random.Generator], Ends]] = {
    "chain": _chain,
    "two-way chain": lambda size, rng: _both_ways(*_chain(size, rng)),
    "chain with self-loops": _looped_chain,
    "grid": _grid,
    "two-way grid": lambda size, rng: _both_ways(*_grid(size, rng)),
    "tree": lambda size, rng: _earlier(size, 1, rng)[::-1],
    "star": lambda size, rng: (np.zeros(size - 1, dtype=int), np.arange(1, size)),
    "layered cascade": _cascade,
    "citation-like": lambda size, rng: _earlier(size, 5, rng, bias=1.5),
    "random": lambda size, rng: (rng.integers(size, size=4 * size), rng.integers(size, size=4 * size)),
}


def family(name: str, size: int, seed: int = 0) -> csr_array:
    rng = np.random.default_rng(seed)
    sources, targets = FAMILIES[name](size, rng)
    shuffle = rng.permutation(size)
    return adjacency_of(size, shuffle[sources], shuffle[targets])


def scale_free(size: int, mean_degree: int, seed: int = 0) -> csr_array:
    """The networks of the paper's Table 1."""
    return random_network("scale-free", size, size * mean_degree // 2, seed)
