"""The measures that have been asked for, as columns, JSON and sentences."""

from typing import Any

import numpy as np

from controlviz.core.knockouts import KNOCKOUTS
from controlviz.core.link_roles import LINK_ROLES
from controlviz.core.reach import unreached_components
from controlviz.core.unusual import Draw, control_profile
from controlviz.measures import Measures
from controlviz.network import link_ends
from controlviz.words import amount, count, listing

_LARGEST_IN_JSON = 10**300  # most readers turn a larger number into infinity


def node_columns(measures: Measures) -> dict[str, np.ndarray]:
    known, columns = measures.known, {}
    if "knockouts" in known:
        columns["knockout"] = np.array([KNOCKOUTS[0], KNOCKOUTS[1], KNOCKOUTS[-1]], dtype=object)[known["knockouts"]]
    if "capacity" in known:
        columns["capacity"], columns["capacity_estimated"] = known["capacity"].share, known["capacity"].estimated
    if "centrality" in known:
        columns["centrality"] = known["centrality"]
    if "driven_nodes" in known:
        columns["driven"] = np.isin(np.arange(len(measures.maximum.source_of)), known["driven_nodes"][1])
    return columns


def link_columns(measures: Measures) -> dict[str, np.ndarray]:
    known = measures.known
    return {"link_role": np.array(LINK_ROLES, dtype=object)[known["link_roles"]]} if "link_roles" in known else {}


def summary(measures: Measures, names: np.ndarray) -> dict[str, Any]:
    def by_node(values: np.ndarray) -> dict[str, Any]:
        return dict(zip(names.tolist(), values.tolist(), strict=True))

    known, found = measures.known, dict[str, Any]()
    if "link_roles" in known:
        ends = (names[end] for end in link_ends(measures.maximum.outgoing))
        found["link_roles"] = np.column_stack([*ends, link_columns(measures)["link_role"]]).tolist()
    found |= {name: by_node(known[name]) for name in ("knockouts", "centrality") if name in known}
    if "input_sets" in known:
        number, exact = known["input_sets"]
        found["input_set_count"] = {
            "number": min(number, _LARGEST_IN_JSON),
            "exact": exact and number <= _LARGEST_IN_JSON,
        }
    if capacity := known.get("capacity"):
        found["capacity"] = by_node(capacity.share)
        found["capacity_estimate"] = {"nodes": names[capacity.estimated].tolist(), "margin": capacity.margin}
    if "driven_nodes" in known:
        best, driven = known["driven_nodes"]
        found["driven_nodes"] = names[driven].tolist()
        found["unreached_components"] = [names[group].tolist() for group in unreached_components(best)]
    if "null_models" in known:
        found["control_profile"] = control_profile(measures.maximum)._asdict()
        found["null_models"] = [
            {"model": draw.model, "n_d": draw.n_d, "n_pd": draw.n_pd} for draw in known["null_models"]
        ]
    return found


def sentences(measures: Measures, names: np.ndarray) -> list[str]:
    def highest(values: np.ndarray) -> str:
        return listing([f"{names[node]} ({values[node]:.3g})" for node in np.argsort(-values, kind="stable")[:5]])

    known, found = measures.known, []
    if "link_roles" in known:
        roles = (f"{(known['link_roles'] == place).sum():,} {role}" for place, role in enumerate(LINK_ROLES))
        found.append(f"Link roles: {', '.join(list(roles)[::-1])}.")
    if "knockouts" in known:
        kinds = (f"{(known['knockouts'] == change).sum():,} {kind}" for change, kind in KNOCKOUTS.items())
        found.append(f"Knock-outs: {', '.join(kinds)}.")
    if "input_sets" in known:
        found.append(f"Input sets: {amount(*known['input_sets'])}.")
    if "capacity" in known:
        found.append(f"Highest capacity: {highest(known['capacity'].share)}. {capacity_accuracy(measures)}")
    if "centrality" in known:
        found.append(f"Highest centrality: {highest(known['centrality'])}.")
    if "driven_nodes" in known:
        driven = known["driven_nodes"][1]
        found.append(f"Driven nodes ({len(driven):,}): {listing(names[driven[:30]].tolist(), 30, len(driven))}.")
    if "null_models" in known:
        found += [*comparisons(measures, known["null_models"]), profile(measures)]
    return found


def capacity_accuracy(measures: Measures) -> str:
    capacity = measures.known["capacity"]
    if not capacity.margin:
        return "Every capacity is exact."
    return (
        f"For {count(int(capacity.estimated.sum()), 'node')} it is an estimate, within {capacity.margin:.2f}, "
        f"sampled with seed {measures.known['capacity_seed']}."
    )


def comparisons(measures: Measures, draws: list[Draw]) -> list[str]:
    found = []
    for model in dict.fromkeys(draw.model for draw in draws):
        parts = []
        for figure in ("n_d", "n_pd"):
            values = np.array([getattr(draw, figure) for draw in draws if draw.model == model])
            observed = getattr(measures.maximum, figure)
            parts.append(
                f"{figure} is {values.mean():.3f} ± {values.std(ddof=1):.3f} (here {observed:.3f}; "
                f"{(values < observed).sum()} are lower and {(values > observed).sum()} higher)"
            )
        found.append(f"In {len(values)} random networks of the {model}, {', and '.join(parts)}.")
    return found


def profile(measures: Measures) -> str:
    sources, external, internal = control_profile(measures.maximum)
    return (
        f"Control profile: {count(sources, 'source')}, "
        f"{count(external, 'external dilation')} and {count(internal, 'internal dilation')}."
    )
