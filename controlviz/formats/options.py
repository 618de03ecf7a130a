"""What a user can say about how a file is to be read. `controlviz.read` explains each field."""

from dataclasses import dataclass
from typing import Literal

Direction = Literal["row-to-column", "column-to-row"]


@dataclass(frozen=True)
class Options:
    reverse: bool = False
    undirected: bool = False
    drop_self_loops: bool = False
    merge_case: bool = False
    format: str | None = None
    sheet: str | None = None
    source: str | int | None = None
    target: str | int | None = None
    header: bool | None = None
    matrix_direction: Direction | None = None
    encoding: str | None = None
    as_written: bool = False
    min_weight: float | None = None
    top: int | None = None
