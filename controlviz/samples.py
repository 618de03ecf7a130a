"""The networks in sample_graphs/."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from controlviz.home import HOME

_FOLDER = HOME / "sample_graphs"


@dataclass(frozen=True)
class Sample:
    file: str
    title: str
    teaches: str
    source: str
    bipartite: bool = False  #: whether it opens as a plain bipartite graph

    @property
    def path(self) -> Path:
        return _FOLDER / self.file


@cache
def samples() -> dict[str, Sample]:
    """By title."""
    entries = tomllib.loads((_FOLDER / "samples.toml").read_text(encoding="utf-8"))["sample"]
    return {entry["title"]: Sample(**entry) for entry in entries}
