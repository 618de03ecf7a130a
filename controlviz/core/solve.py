"""The maximum matching that the app, the command and the library all report."""

from collections import deque

from scipy.sparse import csr_array

from controlviz.core.all_input import all_input
from controlviz.core.matching import Matching
from controlviz.core.progress import Progress, silent
from controlviz.core.push_relabel import fast_matching

LESSON_NODES = 1_000
LESSON_LINKS = 5_000


def has_lesson(adjacency: csr_array) -> bool:
    """Whether the network is small enough to be drawn whole and narrated."""
    return adjacency.shape[0] <= LESSON_NODES and adjacency.nnz <= LESSON_LINKS


def solve(adjacency: csr_array, progress: Progress = silent) -> Matching:
    return maximize(Matching.empty(adjacency), progress)


def maximize(matching: Matching, progress: Progress = silent) -> Matching:
    """Grow a matching to a maximum one. Where there is a lesson, this is the very run that it narrates."""
    if has_lesson(matching.outgoing):
        return deque(all_input(matching), maxlen=1)[0].before
    return fast_matching(matching, progress)
