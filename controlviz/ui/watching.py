"""What a tab remembers of Watch."""

from dataclasses import dataclass

from controlviz.network import Network


@dataclass(eq=False)
class Watching:
    lesson: str = "all-input"
    from_own: bool = False  #: whether Berge's theorem starts from the matching in Try it
    opened: tuple[Network, str, int] | None = None  #: the network, the lesson and the step that a link gave
