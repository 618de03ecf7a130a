"""What a tab remembers of Try it."""

from dataclasses import dataclass


@dataclass(eq=False)
class Practice:
    greedy: bool = False  #: whether it starts from a stuck greedy matching
    size: int = 8
    seed: int = 1
