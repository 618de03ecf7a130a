"""Python objects as networks."""

import os
import sys
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from controlviz.formats import read
from controlviz.formats.columns import find_ends, marks_direction
from controlviz.formats.edge_plan import Plan
from controlviz.formats.edge_table import describer
from controlviz.network import Network, build_network
from controlviz.words import count


def as_network(source: Any) -> Network:
    if isinstance(source, Network):
        network = source
    elif isinstance(source, str | os.PathLike):
        network = read(source)
    elif sparse.issparse(source):
        network = _from_matrix(source)
    elif _is_instance(source, "networkx", "Graph"):
        network = _from_pairs(source.edges(), nodes=source, both_ways=not source.is_directed())
    elif _is_instance(source, "pandas", "DataFrame"):
        network = _from_frame(source)
    elif isinstance(source, np.ndarray) and source.ndim == 2 and source.shape[0] == source.shape[1]:
        raise TypeError("a square array may be a matrix or pairs: pass scipy.sparse.csr_array(a), or a.tolist()")
    elif isinstance(source, Iterable) and not isinstance(source, Mapping | bytes):
        network = _from_pairs(source.tolist() if isinstance(source, np.ndarray) else source)
    else:
        raise TypeError(f"cannot analyze a {type(source).__name__}: pass a path, a graph, a sparse matrix or pairs")
    if not len(network.nodes):
        raise ValueError("the network has no nodes")
    return network


def _is_instance(value: object, module: str, name: str) -> bool:
    """isinstance without an import: whoever holds such an object has loaded its module."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def _from_matrix(matrix: Any) -> Network:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix must be square, and this one has shape {matrix.shape}")
    matrix = matrix.tocsr()
    if not (matrix.has_canonical_format and matrix.data.all()):
        matrix = matrix.copy()
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    structure = np.ones(matrix.nnz, dtype=bool), matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
    return Network(range(matrix.shape[0]), sparse.csr_array(structure, shape=matrix.shape))


def _from_frame(frame: Any) -> Network:
    """An edge table, with its columns found as in a file. A row with one name is a node with no links."""
    if frame.shape[1] > 2 and frame.shape[0] == frame.shape[1] and set(frame.index) == set(frame.columns):
        raise TypeError(
            "this data frame is a matrix, not an edge table: pass nx.from_pandas_adjacency(frame, nx.DiGraph)"
        )
    header = list(map(str, frame.columns))
    notes = []
    if not (ends := find_ends(header, [])):
        named = [column for column, title in enumerate(header) if not title.startswith("Unnamed:")]
        if len(named) < 2:
            raise ValueError("an edge table needs a source and a target column")
        ends = named[0], named[1]
        if any(frame.dtypes.iloc[end].kind == "f" and (frame.iloc[:, end].dropna() % 1).any() for end in ends):
            raise ValueError("the first columns hold measurements, not names: call two columns 'source' and 'target'")
        notes.append(
            f"The columns do not name the ends, so links were read from {header[ends[0]]} to {header[ends[1]]}."
        )
    table = frame.iloc[:, list(ends)]
    values, given = table.astype(object).to_numpy(), table.notna().to_numpy()
    whole = given.all(axis=1)
    pairs = values[whole].tolist()
    if marks_direction(header):
        describe = describer(Plan(header, [], *ends, None, None))
        rows = frame[whole].itertuples(index=False)
        back = [pair[::-1] for pair, row in zip(pairs, rows, strict=True) if describe(list(map(str, row)))[2]]
        pairs += back
        notes += [f"The table marks {count(len(back), 'link')} as undirected. Each counts both ways."] if back else []
    return replace(_from_pairs(pairs, nodes=dict.fromkeys(values[given].tolist())), notes=tuple(notes))


def _from_pairs(pairs: Iterable[Any], nodes: Iterable[Hashable] = (), both_ways: bool = False) -> Network:
    index = {node: place for place, node in enumerate(nodes)}
    ends: list[int] = []
    for place, pair in enumerate(pairs):
        if isinstance(pair, str | bytes | set | frozenset) or not hasattr(pair, "__len__") or len(pair) != 2:
            raise ValueError(f"item {place} is {pair!r}, which is not a (source, target) pair")
        ends += [index.setdefault(node, len(index)) for node in pair]
    if not both_ways:
        return build_network(tuple(index), ends[0::2], ends[1::2])
    network = build_network(tuple(index), ends[0::2] + ends[1::2], ends[1::2] + ends[0::2])
    return Network(network.nodes, network.adjacency, notes=("The graph is undirected: each link counts both ways.",))
