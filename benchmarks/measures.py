"""Link roles and knock-outs, beside matching again for each link or node."""

from functools import partial

import numpy as np

from benchmarks.report import Settings, row, seconds, table, times
from controlviz import Network, analyze, read
from controlviz.core.solve import solve
from controlviz.network import adjacency_of, link_ends

_FILE = "human_trrust.tsv"


def measures(settings: Settings) -> None:
    if not (settings.data and (settings.data / _FILE).exists()):
        print(f"\n## Measures\n\nSkipped: they need {_FILE} in the --data folder.")
        return
    network = read(settings.data / _FILE)
    size, (sources, targets) = len(network.nodes), link_ends(network.adjacency)
    table(f"Measures on {_FILE}", "measure", "speed over matching again", "matchings run", "target 50×")
    for name, total, kept in (
        ("link_roles", len(sources), lambda link: np.arange(len(sources)) != link),
        ("knockouts", size, lambda node: (sources != node) & (targets != node)),
    ):
        removals = range(0, total, 50 if settings.quick else 1)
        smaller = (adjacency_of(size, sources[keep], targets[keep]) for keep in map(kept, removals))
        again = sum(seconds(partial(solve, adjacency), 1) for adjacency in smaller) * total / len(removals)
        ratio = again / seconds(partial(_from_scratch, network, name))
        row([name, times(ratio), f"{len(removals):,} of {total:,}", settings.verdict(ratio >= 50)])


def _from_scratch(network: Network, name: str) -> None:
    getattr(analyze(network), name)()
