"""A matching as the picture: each input at the head of its stem, and the cycles beside the stems."""

from collections.abc import Sequence
from functools import cache
from math import ceil, sqrt

import numpy as np

from controlviz.scene.layout.geometry import GAP, Points

_CELL = 1.3 * GAP, 0.85 * GAP  #: wider than high, for the labels
_CROWD, _CROWDED_CELL = 150, (GAP, 1.1 * GAP)  #: among more nodes few are labelled, and the matched links need the room
_SHELF_GAP = 0.6  #: in rows, so that a head is not taken for the next node of the stem above it
_LARGEST_RING = 12
_NEVER_FOLDED = 6


def stems_layout(stems: Sequence[Sequence[int]], cycles: Sequence[Sequence[int]], aspect: float) -> Points:
    """Shelves of stems and cycles, the longest first. Together they hold each node once."""
    pieces = sorted([(stem, False) for stem in stems] + [(cycle, True) for cycle in cycles], key=lambda it: -len(it[0]))
    if not pieces:
        return np.zeros((0, 2))
    size = sum(len(nodes) for nodes, _ in pieces)
    cell = _CELL if size <= _CROWD else _CROWDED_CELL
    shape = aspect * cell[1] / cell[0]
    rows = sqrt(size / shape)  # of a pane that is packed full
    few = len(pieces) <= 1_000
    folds = {max(_NEVER_FOLDED, round(rows * share)) for share in ((1.3, 1, 0.8, 0.6, 0.45) if few else (0.8,))}
    options = (
        _shelved(pieces, fold, rows * shape * share)
        for fold in sorted(folds, reverse=True)
        for share in (np.geomspace(2.5, 1, 12) if few else (1.25,))
    )
    best = min(options, key=lambda points: max((np.ptp(points[:, 0]) + 1) / shape, np.ptp(points[:, 1]) + 1))
    return best * cell


def _shelved(pieces: list[tuple[Sequence[int], bool]], fold: int, width: float) -> Points:
    @cache
    def drawn(length: int, closed: bool) -> tuple[Points, float, float]:
        points = _cycle(length, fold) if closed else _stem(length, fold)
        across, down = points.max(axis=0) + 1
        return points, float(across), float(down)

    shelves: list[list[tuple[Sequence[int], bool]]] = [[]]
    used = 0.0
    for nodes, closed in sorted(pieces, key=lambda piece: -drawn(len(piece[0]), piece[1])[2]):
        across = drawn(len(nodes), closed)[1]
        if used and used + across > width:
            shelves.append([])
            used = 0
        shelves[-1].append((nodes, closed))
        used += across
    order: list[int] = []
    shapes, corners, top = [], [], 0.0
    for shelf in shelves:
        left = height = 0.0
        for nodes, closed in sorted(shelf, key=lambda piece: piece[1]):
            points, across, down = drawn(len(nodes), closed)
            order += nodes
            shapes.append(points)
            corners += [(left, top)] * len(nodes)
            left, height = left + across, max(height, down)
        top += height + _SHELF_GAP
    return (np.concatenate(shapes) + corners)[np.argsort(order)]


def _stem(length: int, fold: int) -> Points:
    """Down from the head, and then up and down again. The head is alone in the top row."""
    if length <= fold:
        return np.column_stack([np.zeros(length), np.arange(length)])
    return np.vstack([(0, 0), _winding(length - 1, ceil((length - 1) / ceil((length - 1) / (fold - 1))))])


def _winding(length: int, rows: int) -> Points:
    column, step = np.divmod(np.arange(length), rows)
    return np.column_stack([column, 1.0 + np.where(column % 2, rows - 1 - step, step)])


def _cycle(length: int, fold: int) -> Points:
    """A ring. A long one winds down and up, and comes back along its top row."""
    if length <= _LARGEST_RING:
        angle = 2 * np.pi * np.arange(length) / length
        radius = 0.6 / np.sin(np.pi / max(length, 2))
        ring = radius * np.column_stack([-np.sin(angle), -np.cos(angle)])
        return ring - ring.min(axis=0)
    columns = 2 * ceil(length / fold / 2)
    rows = ceil(length / columns) - 1
    back = np.column_stack([np.arange(columns)[::-1], np.zeros(columns)])
    track = np.vstack([_winding(columns * rows, rows), back])
    return track[np.arange(length) * len(track) // length]
