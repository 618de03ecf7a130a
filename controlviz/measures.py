"""The costlier measures of one network. Each is worked out when it is first asked for, and then kept."""

from collections.abc import Callable
from typing import Any, TypeVar

from controlviz.core.capacity import Capacity, capacity
from controlviz.core.centrality import centrality
from controlviz.core.driven import driven
from controlviz.core.input_sets import Count, Tally, count, tallies
from controlviz.core.knockouts import knockouts
from controlviz.core.link_roles import link_roles
from controlviz.core.matching import Indices, Matching
from controlviz.core.progress import Progress, part, silent
from controlviz.core.unusual import Draw, null_models

Value = TypeVar("Value")


class Measures:
    """They belong to the network, so every matching of it shares them. All start from the first matching found."""

    def __init__(self, maximum: Matching) -> None:
        self.maximum = maximum
        #: What has been asked for so far, by the name of its method. Exports hold these.
        self.known: dict[str, Any] = {}

    def link_roles(self, progress: Progress = silent) -> Indices:
        return self._kept("link_roles", lambda: link_roles(self.maximum))

    def knockouts(self, progress: Progress = silent) -> Indices:
        return self._kept("knockouts", lambda: knockouts(self.maximum, progress))

    def input_sets(self, progress: Progress = silent) -> Count:
        return self._kept("input_sets", lambda: count(self._tallies(progress)))

    def capacity(self, progress: Progress = silent, seed: int = 0) -> Capacity:
        def work() -> Capacity:
            return capacity(self.maximum, self._tallies(part(progress, 0, 0.2)), seed, part(progress, 0.2, 1))

        return self._kept("capacity", work, seed)

    def centrality(self, progress: Progress = silent) -> Indices:
        return self._kept("centrality", lambda: centrality(self.maximum.outgoing, progress))

    def driven_nodes(self, progress: Progress = silent) -> tuple[Matching, Indices]:
        return self._kept("driven_nodes", lambda: driven(self.maximum))

    def null_models(self, progress: Progress = silent, seed: int = 0) -> list[Draw]:
        return self._kept("null_models", lambda: null_models(self.maximum.outgoing, seed, progress), seed)

    def _tallies(self, progress: Progress) -> list[Tally]:
        return self._kept("tallies", lambda: tallies(self.maximum, progress))

    def _kept(self, name: str, make: Callable[[], Value], seed: int = 0) -> Value:
        if name not in self.known or self.known[f"{name}_seed"] != seed:
            self.known |= {name: make(), f"{name}_seed": seed}
        return self.known[name]
