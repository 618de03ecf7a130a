"""Positions for the network and its split. The same network always gets the same picture."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from controlviz.scene.layout.geometry import GAP, Points, pack
from controlviz.scene.layout.layered import layered
from controlviz.scene.layout.stress import stress


def network_layout(adjacency: csr_array) -> Points:
    """Each component on its own, as a cascade if it is one, and then all side by side."""
    total, component = connected_components(adjacency, connection="weak")
    members = sorted((np.flatnonzero(component == number) for number in range(total)), key=len, reverse=True)
    pieces = []
    for nodes in members:
        part = adjacency[nodes][:, nodes]
        # Beside a large component, the wide rows of small cascades would take the room that it needs.
        cascade = layered(part) if len(nodes) > 1 and (len(members[0]) < 130 or len(nodes) < 4) else None
        pieces.append(cascade if cascade is not None else stress(part) if len(nodes) > 1 else np.zeros((1, 2)))
    positions = np.zeros((adjacency.shape[0], 2))
    for nodes, placed in zip(members, pack(pieces, (GAP, GAP)), strict=True):
        positions[nodes] = placed
    return positions


def at_usual_scale(positions: Points) -> Points | None:
    """A file's positions, rescaled if its units are not ours. None if they pile nodes on each other."""
    if len(positions) < 2:
        return positions
    apart = np.linalg.norm(positions[:, None] - positions, axis=2)
    nearest = float(np.median(np.sort(apart, axis=1)[:, 1]))
    if nearest == 0:
        return None
    return positions if GAP / 4 <= nearest <= GAP * 8 else positions * (GAP / nearest)
