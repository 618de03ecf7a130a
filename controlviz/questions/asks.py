"""What a question asks of the user. The app's controls, the command's flags and the link are all made from this."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import field
from typing import Any, Literal, NamedTuple

Nodes = tuple[int, ...]
Values = tuple[tuple[int, float], ...]  #: a number for each of some nodes
MOST_NUMBER = 2**31


class Ask(NamedTuple):
    """How a field is asked for."""

    label: str = ""  #: of its control in the app, if it has one
    flag: str = ""  #: in the command, if it has one. Questions may share a flag
    help: str = ""
    choices: Sequence[Any] = ()
    kind: Literal["nodes", "values", "number", "switch"] = "number"  #: a default of () makes it "nodes"
    minor: bool = False  #: whether its control is folded away
    blank: str = ""  #: what it means to give nothing, where the default is None
    needed: bool = False  #: whether the command refuses names of which the network has none

    def field(self, default: Any) -> Any:
        ask = self._replace(kind="nodes") if default == () and self.kind == "number" else self
        return field(default=default, metadata={"ask": ask})

    def checked(self, value: object, default: Any, size: int) -> Any:
        """A value from a link, or the default if it does not fit a network of this size."""

        def is_node(node: object) -> bool:
            return type(node) is int and 0 <= node < size

        if self.kind == "nodes":
            return tuple(dict.fromkeys(filter(is_node, value))) if isinstance(value, list) else default
        if self.kind == "values":
            pairs = [pair for pair in value if type(pair) is list and len(pair) == 2] if isinstance(value, list) else []
            return tuple({v: x for v, x in pairs if is_node(v) and type(x) is float and math.isfinite(x)}.items())
        if type(value) is not (int if default is None else type(default)):
            return default
        return value if value in (self.choices or range(MOST_NUMBER + 1)) else default


def toggled(nodes: Iterable[int], node: int) -> Nodes:
    return tuple(sorted({*nodes} ^ {node}))


SEED = Ask("Seed", "seed", "for sampling, random weights and random networks (default: 0)")
PREFER = Ask("Prefer", "prefer", "nodes to use if possible")
TARGETS = Ask("Targets", "control", "the targets: find few nodes that control them", needed=True)
STEPS = Ask(
    "Steps at most", "steps", "the most links in a walk to a target; the time steps of steering", blank="No limit"
)
