"""The flags of ``controlviz analyze`` that ask for more than the inputs."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import Any

from controlviz.core.enough import KALMAN_NODES, kalman_rank, verdict
from controlviz.core.input_sets import input_sets
from controlviz.core.matching import FREE
from controlviz.core.prefer import preferring
from controlviz.core.progress import Progress
from controlviz.lesson import questions
from controlviz.lesson.steps import Recorder
from controlviz.names import Finder
from controlviz.report.result import Result
from controlviz.words import listing

_MEASURES = {
    "link_roles": "whether each link is in every maximum matching, in some or in none",
    "knockouts": "the change in the number of inputs when each node is deleted",
    "input_sets": "the number of input sets",
    "capacity": "the share of input sets that hold each node",
    "centrality": "how many dimensions one signal on each node controls",
    "driven_nodes": "the fewest nodes that control the network with a signal each",
    "null_models": "n_d and n_pd of random networks, and the control profile",
}


def add_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("further questions (NAMES are set apart by commas, and the flag may be repeated)")
    for name, meaning in _MEASURES.items():
        group.add_argument(f"--{name.replace('_', '-')}", action="store_true", help=meaning)
    group.add_argument("--list-sets", type=_whole_number, default=0, metavar="N", help="list up to N input sets")
    for name, meaning in (
        ("prefer", "use as inputs if possible"),
        ("avoid", "keep out of the input set"),
        ("enough", "test as the only inputs"),
    ):
        group.add_argument(f"--{name}", action="append", default=[], metavar="NAMES", help=f"nodes to {meaning}")
    group.add_argument("--seed", type=_whole_number, default=0, help="for sampling and random networks (default: 0)")


def answer(result: Result, arguments: argparse.Namespace, watch: Callable[[str], Progress]) -> Result:
    """The result with all that was asked for. `watch` gives the progress callback for a named task."""
    for name in _MEASURES:
        if getattr(arguments, name):
            seed = {"seed": arguments.seed} if name in ("capacity", "null_models") else {}
            getattr(result.measures, name)(watch(name.replace("_", " ")), **seed)
    finder, story, names, matching = (
        Finder(result.network.nodes),
        Recorder(result.network),
        result.names,
        result.matching,
    )
    preferred, avoided, chosen = found = [
        finder.find(getattr(arguments, flag)) for flag in ("prefer", "avoid", "enough")
    ]
    keys, lines = dict[str, Any](), list[str]()
    if arguments.prefer or arguments.avoid or arguments.enough:
        keys["unknown_names"] = unknown = [name for each in found for name in each.unknown]
        lines += [f"Not in this network: {listing(unknown, len(unknown))}."] if unknown else []
    if preferred.nodes or avoided.nodes:
        matching = preferring(matching, preferred.nodes, avoided.nodes)
        stuck = [node for node in avoided.nodes if matching.source_of[node] == FREE]
        keys["unavoidable"] = {names[node]: questions.why_unmet(story, matching, node)[0] for node in stuck}
        lines += [
            questions.best_set(story, matching, preferred.nodes, avoided.nodes)[0],
            *list(keys["unavoidable"].values())[1:],
        ]
    if arguments.enough:
        test = verdict(matching, chosen.nodes)
        keys["enough"] = {
            "enough": test.enough,
            **{key: names[getattr(test, key)].tolist() for key in ("out_of_reach", "competing", "sources")},
            "kalman_rank": kalman_rank(matching.outgoing, chosen.nodes, arguments.seed)
            if len(names) <= KALMAN_NODES
            else None,
        }
        lines.append(f"Is the set enough? {questions.is_enough(story, matching, chosen.nodes)[0]}")
    if arguments.list_sets:
        keys["input_sets"] = [
            names[each.free_in_copies].tolist() for each in islice(input_sets(matching), arguments.list_sets)
        ]
        lines += [f"Input set {number}: {', '.join(nodes)}" for number, nodes in enumerate(keys["input_sets"], 1)]
    return replace(result, matching=matching, answers=keys, remarks=tuple(lines))


def _whole_number(text: str) -> int:
    if not text.isdecimal() or len(text) > 18:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 0 up")
    return int(text)
