"""Nodes and links that carry named attributes, as in GraphML, GML, GEXF and the JSON formats."""

from collections.abc import Mapping
from typing import Any

from controlviz.formats.draft import Draft, number
from controlviz.formats.relations import is_mutual, sign_of
from controlviz.formats.source import quote

_LABELS = ("label", "name", "shared name", "shared_name")
_RELATIONS = ("sign", "effect", "interaction", "shared interaction", "shared_interaction", "relation", "type", "label")


def declare_node(draft: Draft, identity: object, attributes: Mapping[str, Any], line: int | None = None) -> None:
    if str(identity) in draft.index:
        raise draft.source.error(f"two nodes have the id {quote(identity)}.", line)
    known = _scalars(attributes)
    draft.node(str(identity), next((known[key] for key in _LABELS if key in known), None))
    draft.place(str(identity), known.get("x"), known.get("y"))


def declare_link(
    draft: Draft, ends: tuple[object, object], attributes: Mapping[str, Any], two_way: bool, line: int | None = None
) -> None:
    source, target = map(str, ends)
    for end in (source, target):
        if end not in draft.index:
            raise draft.source.error(
                f"the link {quote(source)} → {quote(target)} names {quote(end)}, which is not a node.", line
            )
    known = _scalars(attributes)
    relations = [known[key] for key in _RELATIONS if key in known]
    weight = number(known.get("weight", known.get("value")))
    draft.link(source, target, next(filter(None, map(sign_of, relations)), -(weight < 0)), weight, two_way)
    draft.mutual += not two_way and any(map(is_mutual, relations))


def drop_empty_groups(draft: Draft, groups: list[str]) -> None:
    """A box drawn round other nodes is no node, unless a link touches it."""
    linked = {*draft.sources, *draft.targets}
    if boxes := {group for group in groups if group in draft.index and draft.index[group] not in linked}:
        draft.remove_lone_nodes(boxes)
        draft.notes.append(f"Left out {len(boxes):,} of the file's nodes, which only group others and have no links.")


def _scalars(attributes: Mapping[str, Any]) -> dict[str, str]:
    values = ((key.lower(), str(value)) for key, value in attributes.items() if isinstance(value, str | int | float))
    return {key: value for key, value in values if value.strip()}
