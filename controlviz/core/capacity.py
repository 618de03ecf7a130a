"""The share of all input sets that hold each node: counted where that can be done, and sampled elsewhere."""

import math
import random
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from controlviz.core.input_sets import Tally
from controlviz.core.matching import Matching, NodeMask, always_inputs
from controlviz.core.pieces import MOST_NODES, Piece, bits
from controlviz.core.progress import Progress, TooLarge, part, silent

_SWEEPS, _LEAST_SWEEPS, _BURN_IN = 10_000, 100, 15
_MOST_WORK = 60_000_000


class Capacity(NamedTuple):
    share: NDArray[np.float64]
    estimated: NodeMask
    margin: float  #: over four standard errors of any estimate; 0 if all is exact


def capacity(maximum: Matching, parts: list[Tally], seed: int = 0, progress: Progress = silent) -> Capacity:
    share = always_inputs(maximum).astype(float)
    estimated = np.zeros(len(share), dtype=bool)
    uncounted = [tally.nodes for tally in parts if tally.shares is None]
    if (largest := max(map(len, uncounted), default=0)) > MOST_NODES:
        raise TooLarge(
            f"Capacity is offered up to {MOST_NODES:,} possible inputs that depend on each other. Here {largest:,} do."
        )
    for tally in parts:
        share[tally.nodes] = tally.shares or 0
    margin, left = 0.0, _MOST_WORK
    for number, nodes in enumerate(uncounted):
        piece, stretch = Piece(maximum, nodes), part(progress, number / len(uncounted), (number + 1) / len(uncounted))
        share[nodes], sweeps = sample(piece, random.Random(seed), left // (len(uncounted) - number), stretch)
        estimated[nodes], margin, left = True, max(margin, 3 / math.sqrt(sweeps)), max(0, left - piece.work)
    return Capacity(share, estimated, margin)


def sample(
    piece: Piece, rng: random.Random, most_work: int, progress: Progress = silent
) -> tuple[NDArray[np.float64], int]:
    """The share of a random walk through the input sets that each node spends as an input, and the sweeps walked.

    A step swaps a random input for itself or a random substitute, or does the like for a matched in-copy, whichever
    are fewer. A sweep has a step for each of those. This is the down-up walk on the bases of a matroid: it is uniform
    in the long run and relaxes within one sweep (Anari et al. 2019), so the variance after T sweeps is at most 1 / 2T.
    """
    inputs = list(bits(piece.inputs))
    sweep = min(len(inputs), len(piece.held))
    step = _swap_an_input(piece, inputs, rng) if sweep == len(inputs) else _swap_a_matched_copy(piece, rng)
    for _ in range(_BURN_IN * sweep):
        step()
    as_input = [0] * len(piece.nodes)  # a stay adds its end and takes away its start
    sweeps = now = 0
    while sweeps < _LEAST_SWEEPS or (sweeps < _SWEEPS and piece.work < most_work):
        progress(min(1, max(sweeps / _SWEEPS, piece.work / max(most_work, 1))))
        sweeps += 1
        for _ in range(sweep):
            leaving, entering = step()
            as_input[leaving] += now
            as_input[entering] -= now
            now += 1
    for place in bits(piece.inputs):
        as_input[place] += now
    return np.array(as_input) / now, sweeps


def _swap_an_input(piece: Piece, inputs: list[int], rng: random.Random) -> Callable[[], tuple[int, int]]:
    def step() -> tuple[int, int]:
        which = int(rng.random() * len(inputs))
        queue = piece.substitutes(inputs[which])
        choice = int(rng.random() * len(queue))
        piece.free(queue, choice)
        inputs[which] = queue[choice]
        return queue[0], queue[choice]

    return step


def _swap_a_matched_copy(piece: Piece, rng: random.Random) -> Callable[[], tuple[int, int]]:
    def step() -> tuple[int, int]:
        place = piece.held[int(rng.random() * len(piece.held))]
        rivals, trail = piece.rivals(place)
        rival = _nth_bit(rivals | 1 << place, int(rng.random() * (rivals.bit_count() + 1)))
        if rival != place:
            piece.match(rival, trail)
        return rival, place

    return step


def _nth_bit(mask: int, rank: int) -> int:
    """The place of the set bit that has `rank` others above it."""
    low, high = 0, mask.bit_length()
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if (mask >> middle).bit_count() > rank else (low, middle)
    return low
