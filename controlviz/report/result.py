"""What every export is made from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from controlviz.core.matching import FREE, Matching, always_inputs
from controlviz.core.progress import Progress, silent
from controlviz.core.reach import unreached_components
from controlviz.core.solve import solve
from controlviz.formats import Loaded
from controlviz.measures import Measures
from controlviz.network import Network, link_ends
from controlviz.report import measured
from controlviz.words import agree, count, listing

Columns = dict[str, np.ndarray]

SCOPE = "Results are about structural controllability of linear dynamics: only who links to whom counts."


@dataclass(frozen=True, eq=False)
class Result:
    """A network as it was read, and its current matching."""

    loaded: Loaded
    matching: Matching
    measures: Measures
    answers: Mapping[str, Any] = field(default_factory=dict)  #: more keys for the summary
    remarks: tuple[str, ...] = ()  #: the same in sentences
    positions: np.ndarray | None = None  #: as on screen, in place of the file's

    @classmethod
    def of(cls, loaded: Loaded, progress: Progress = silent) -> Result:
        matching = solve(loaded.network.adjacency, progress)
        return cls(loaded, matching, Measures(matching))

    @property
    def network(self) -> Network:
        return self.loaded.network

    @cached_property
    def names(self) -> np.ndarray:
        return np.array(self.network.nodes, dtype=object)

    @property
    def node_columns(self) -> Columns:
        matching = self.matching
        role = np.array(["never", "sometimes", "always"], dtype=object)
        return {
            "node": self.names,
            "role": role[matching.search.reached.astype(int) + always_inputs(matching)],
            "input": matching.source_of == FREE,
            "possible_input": matching.search.reached,
            "matched_source": np.append(self.names, np.array([None]))[matching.source_of],
            "in_degree": np.diff(matching.incoming.indptr),
            "out_degree": np.diff(matching.outgoing.indptr),
        } | measured.node_columns(self.measures)

    @property
    def position_columns(self) -> Columns:
        positions = self.network.positions if self.positions is None else self.positions
        return {} if positions is None else {"x": positions[:, 0], "y": positions[:, 1]}

    @property
    def link_columns(self) -> Columns:
        sources, targets = link_ends(self.network.adjacency)
        columns = {"source": self.names[sources], "target": self.names[targets]}
        if self.network.signs is not None:
            columns["sign"] = np.array([None, "activates", "inhibits"], dtype=object)[self.network.signs]
        if self.network.weights is not None:
            columns["weight"] = self.network.weights
        return columns | {"matched": self.matching.source_of[targets] == sources} | measured.link_columns(self.measures)

    @property
    def caveats(self) -> list[str]:
        """Why the inputs alone may not be the whole answer."""
        perfect = "The matching is perfect, so the input set is empty. One signal is still needed."
        return ([] if len(self.matching.free_in_copies) else [perfect]) + self.wiring

    @cached_property
    def wiring(self) -> list[str]:
        """A sentence on the source components that no input reaches, if there are any."""
        if not (unreached := unreached_components(self.matching)):
            return []
        groups = ["{" + ", ".join(self.names[group[:3]]) + (", …}" if group[3:] else "}") for group in unreached[:6]]
        return [
            "The inputs alone do not control this network: "
            f"no signal reaches {count(len(unreached), 'source component')}, "
            f"{listing(groups, 6, len(unreached))}. {agree(len(unreached), 'It', 'Each')} needs "
            "an extra wire from a signal."
        ]

    def summary(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        matching, names = self.matching, self.names
        matched = np.flatnonzero(matching.source_of != FREE)
        return {
            "nodes": len(names),
            "links": self.network.adjacency.nnz,
            "matching": np.column_stack([names[matching.source_of[matched]], names[matched]]).tolist(),
            "input_nodes": names[matching.free_in_copies].tolist(),
            "possible_input_nodes": names[matching.search.reached].tolist(),
            "always_input_nodes": names[always_inputs(matching)].tolist(),
            "n_d": matching.n_d,
            "n_pd": matching.n_pd,
            "notes": [*self.network.notes, *self.caveats],
            "warnings": list(self.network.warnings),
            **measured.summary(self.measures, names),
            **self.answers,
        }

    def text(self) -> str:
        """The answer for a terminal."""
        matching = self.matching
        groups = {
            "Inputs": self.names[matching.free_in_copies],
            "Possible inputs": self.names[matching.search.reached],
            "Always inputs": self.names[always_inputs(matching)],
        }
        size = (
            f"{count(len(self.names), 'node')}, {count(self.network.adjacency.nnz, 'link')}, {matching.size:,} matched"
        )
        return "\n".join(
            [
                f"{self.loaded.name} ({self.loaded.reading.format}): {size}",
                *(
                    f"{title} ({len(names):,}): {listing(list(names[:30]), 30, len(names))}"
                    for title, names in groups.items()
                ),
                f"n_d = {matching.n_d:.3f}, n_pd = {matching.n_pd:.3f}",
                *measured.sentences(self.measures, self.names),
                *self.remarks,
                *(f"Note: {note}" for note in (*self.network.notes, *self.caveats)),
            ]
        )
