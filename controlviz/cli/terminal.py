"""A progress bar on standard error, if that is a terminal."""

import sys
import time
from typing import Self

from controlviz.core.progress import Progress

_WIDTH = 24


class Bar:
    def __enter__(self) -> Self:
        self._drawn = self._shown = 0.0
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def clear(self) -> None:
        if self._shown:
            print("\r" + " " * (_WIDTH + 30), end="\r", file=sys.stderr, flush=True)

    def task(self, title: str) -> Progress:
        def draw(share: float) -> None:
            if time.monotonic() - self._drawn > 0.1 and sys.stderr.isatty():
                self._drawn = self._shown = time.monotonic()
                filled = "#" * round(share * _WIDTH)
                print(f"\r{title:<14} [{filled:<{_WIDTH}}] {share:4.0%}", end="", file=sys.stderr, flush=True)

        self._drawn = 0.0
        draw(0)
        return draw
