"""The results for one network, with the names put back."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from controlviz.convert import as_network
from controlviz.core.matching import FREE, Matching, always_inputs
from controlviz.core.solve import solve
from controlviz.network import Network


def analyze(source: Any) -> Analysis:
    """Find a minimum input set and all possible input nodes (Zhang, Han and Zhang 2017).

    Parameters
    ----------
    source
        A path, a `Network`, a networkx graph, a scipy sparse matrix (row → column), a pandas edge table, or
        (source, target) pairs.

    Examples
    --------
    >>> a = analyze([(1, 2), (1, 3)])
    >>> a.input_nodes, a.possible_input_nodes
    ((1, 3), (1, 2, 3))
    """
    network = as_network(source)
    return Analysis(network, solve(network.adjacency))


class Analysis:
    """One maximum matching of a network, and what follows from it. Made by `analyze`, and never changed.

    Nodes come back as the caller's own objects, in the network's order. An unknown node raises KeyError.
    """

    def __init__(self, network: Network, matching: Matching) -> None:
        self._network = network
        self._matching = matching
        self._possible = matching.search.reached

    def __repr__(self) -> str:
        return (
            f"<Analysis: {len(self._network.nodes)} nodes, {self._network.adjacency.nnz} links, "
            f"{len(self._matching.free_in_copies)} inputs, {self._possible.sum()} possible inputs>"
        )

    def _repr_html_(self) -> str:
        """In a notebook, the lesson's player."""
        from controlviz.scene.page import notebook_html  # here, so that the library alone never loads pyvis

        return notebook_html(self._network, self._matching, repr(self)[len("<Analysis: ") : -1])

    @property
    def network(self) -> Network:
        """The network that was analysed."""
        return self._network

    @cached_property
    def matching(self) -> tuple[tuple[Hashable, Hashable], ...]:
        """The matched links, as (source, target)."""
        nodes = self._network.nodes
        return tuple((nodes[source], nodes[target]) for source, target in self._matching.links)

    @cached_property
    def input_nodes(self) -> tuple[Hashable, ...]:
        """A minimum input set: the nodes that no matched link points to. Empty for a perfect matching."""
        return self._named(self._matching.free_in_copies)

    @cached_property
    def possible_input_nodes(self) -> tuple[Hashable, ...]:
        """The nodes that are in at least one minimum input set."""
        return self._named(np.flatnonzero(self._possible))

    @cached_property
    def always_input_nodes(self) -> tuple[Hashable, ...]:
        """The nodes that are in every minimum input set: those with no incoming link."""
        return self._named(np.flatnonzero(always_inputs(self._matching)))

    @property
    def n_d(self) -> float:
        """Signals needed for each node: max(1, inputs) / N."""
        return self._matching.n_d

    @property
    def n_pd(self) -> float:
        """The share of nodes that are possible inputs."""
        return self._matching.n_pd

    def substitutes(self, input_node: Hashable) -> tuple[Hashable, ...]:
        """The other nodes that can take this input's place, the rest of the set unchanged.

        Raises ValueError if the node is not an input now.

        >>> analyze([(1, 2), (1, 3)]).substitutes(3)
        (2,)
        """
        index = self._network.index(input_node)
        if self._matching.source_of[index] != FREE:
            raise ValueError(f"{input_node!r} is not in this input set, so it has no substitutes")
        return self._named(np.sort(self._matching.search_from([index]).order[1:]))

    def path_to(self, node: Hashable) -> tuple[Hashable, ...] | None:
        """A shortest alternating path from an input to `node`, or None if it is never an input.

        In-copies stand at the even places and out-copies at the odd ones.

        >>> analyze([(1, 2), (1, 3)]).path_to(2)
        (3, 1, 2)
        """
        path = self._matching.search.path_to(self._network.index(node))
        return None if path is None else self._named(path)

    def flip(self, node: Hashable) -> Analysis:
        """A new analysis in which `node` is an input. Raises ValueError if it never is one.

        >>> analyze([(1, 2), (1, 3)]).flip(2).input_nodes
        (1, 2)
        """
        path = self._matching.search.path_to(self._network.index(node))
        if path is None:
            raise ValueError(f"{node!r} is never an input: no alternating path from an input reaches it")
        return Analysis(self._network, self._matching.flipped(path))

    def _named(self, indices: ArrayLike) -> tuple[Hashable, ...]:
        return tuple(map(self._network.nodes.__getitem__, np.asarray(indices).tolist()))
