"""Timing, and printing results as Markdown tables."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Settings:
    quick: bool
    data: Path | None
    plot: Path
    against: str | None = None  #: a commit

    def size(self, full: int) -> int:
        return full // 20 if self.quick else full

    def file(self, name: str) -> Path | None:
        """A real network, anywhere below the --data folder."""
        return next(self.data.rglob(name), None) if self.data else None

    def verdict(self, met: bool) -> str:
        """The targets are set for the full sizes."""
        return "not judged in quick mode" if self.quick else "met" if met else "MISSED"


def seconds(work: Callable[[], object], runs: int = 3) -> float:
    """The shortest of some runs, by the wall clock."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def table(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(columns)
    print("|---" * len(columns) + "|")


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def times(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 10 else f"{ratio:.2f}×"
