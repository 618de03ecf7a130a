"""First guesses at where nodes lie across their layers. One node's room is the unit."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.optimize import isotonic_regression
from scipy.sparse import csr_array
from scipy.sparse.csgraph import depth_first_order, shortest_path
from scipy.spatial.distance import cdist

from controlviz.network import adjacency_of
from controlviz.scene.layout.geometry import Points
from controlviz.scene.layout.ranks import Whole

_ROUNDS, _SWEEPS = 40, 5
_MOST_WAYPOINTS = 1_500
_WAYPOINT_ROOM = 0.3


def by_stress(links: csr_array, top: Whole, bottom: Whole, tries: int) -> Iterator[Points]:
    """Stress majorization, with each node held between its `top` and `bottom` rows."""
    size, rng = len(top), np.random.default_rng(0)
    wanted = shortest_path(links, directed=False, unweighted=True) * max(1.5, 1.5 * np.mean(bottom - top))
    weight = np.divide(1, wanted**2, out=np.zeros_like(wanted), where=wanted > 0)
    spring, inverse = weight * wanted, np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / size)
    for _ in range(tries):
        points = np.column_stack([rng.normal(size=size), (top + bottom) / 2])
        for _ in range(_ROUNDS):
            push = spring / np.maximum(cdist(points, points), 1e-9)
            points = inverse @ (push.sum(axis=1)[:, None] * points - push @ points) + (0, points[:, 1].mean())
            points[:, 1] = points[:, 1].clip(top, bottom)
        yield points.round(4)


def by_barycentres(layer: Whole, above: Whole, below: Whole, tries: int) -> Iterator[Points]:
    """Sugiyama's sweeps from depth-first orders. A long link has a waypoint in each layer that it passes."""
    size, rng = len(layer), np.random.default_rng(0)
    if not tries or (layer[below] - layer[above] - 1).sum() > _MOST_WAYPOINTS:
        return
    level = layer.tolist()
    steps: list[tuple[int, int]] = []
    for start, end in zip(above.tolist(), below.tolist(), strict=True):
        passed = range(level[start] + 1, level[end])
        steps += pairwise([start, *range(len(level), len(level) + len(passed)), end])
        level += passed
    down = adjacency_of(len(level), *np.array(steps).T).astype(float)
    rows = [np.flatnonzero(np.array(level) == number) for number in range(layer.max() + 1)]
    sweep = [(row, down.T[row].toarray()) for row in rows[1:]] + [(row, down[row].toarray()) for row in rows[-2::-1]]
    settle = [(row, (down + down.T)[row].toarray()) for row in rows]
    room = np.where(np.arange(len(level)) < size, 1, _WAYPOINT_ROOM)
    for _ in range(tries):
        mixed = rng.permutation(len(level))
        visits = depth_first_order(down[mixed][:, mixed], int(np.argmin(np.array(level)[mixed])), directed=False)[0]
        x = np.argsort(mixed[visits]) / len(rows)
        for row, pull in sweep * _SWEEPS + settle * 2:
            wanted = ((pull @ x + 1e-3 * x[row]) / (pull.sum(axis=1) + 1e-3)).round(8)
            order = np.lexsort((x[row], wanted))
            least = np.cumsum(room[row[order]]) - room[row[order]] / 2
            x[row[order]] = isotonic_regression(wanted[order] - least).x + least
        yield x[:size]
