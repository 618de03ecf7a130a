"""Values that change over time, for the player to fill the nodes with and to plot."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from controlviz.core.steering.signals import Run

LINEAR = "These are linear dynamics on invented weights, and no prediction for a cell."
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True, eq=False)
class Motion:
    run: Run
    goal: Mapping[int, float]
    note: str = LINEAR  #: stands beside the plot
    selected: int | None = None  #: the node whose line stands out

    def caption(self, time: int) -> str:
        away = math.dist(self.run.states[time, list(self.goal)], list(self.goal.values()))
        return f"Time {time} of {self.run.steps}: the goal is {figure(away)} away."


class Moment(NamedTuple):
    motion: Motion
    time: int


def figure(number: float) -> str:
    """
    >>> figure(-0.51234), figure(1234.5), figure(2.04e-16), figure(-0.0)
    ('−0.512', '1,234', '2 × 10⁻¹⁶', '0')
    """
    if not number or not math.isfinite(number) or 1e-3 <= abs(number) < 1e6:
        return format(number + 0.0, ".3g" if abs(number) < 999 else ",.0f").replace("-", "−")
    digits, power = f"{number:.1e}".split("e")
    return f"{digits.removesuffix('.0').replace('-', '−')} × 10{str(int(power)).translate(_RAISED)}"
