"""What a tab remembers of Watch."""

from dataclasses import dataclass


@dataclass(eq=False)
class Watching:
    lesson: str = "all-input"
    from_own: bool = False  #: whether Berge's theorem starts from the matching in Try it
