"""``controlviz check``: a table of what students' saved moves come to."""

import sys
from collections.abc import Sequence

from controlviz.lesson.homework import MOST_BYTES, Attempt, WorkError, replay
from controlviz.words import count

_HEADER = "file", "solved", "hints", "mistakes", "task"
_LIMITS = (
    "Each row comes from replaying the file's moves. This cannot tell who did the work,\n"
    "nor whether moves were left out or the answer was looked up."
)


def check(files: Sequence[str]) -> int:
    """Print the table, and return how many files could not be checked."""
    rows: list[Sequence[str]] = [_HEADER]
    tasks: set[str] = set()
    failed = 0
    for file in files:
        try:
            attempt = _replay(file)
        except WorkError as error:
            rows.append((_plain_text(file), "error", "-", "-", f"Not checked: {error}"))
            failed += 1
        else:
            task = f"{attempt.task.code}  {attempt.task.description}"
            rows.append((_plain_text(file), attempt.solved, str(attempt.hints), str(attempt.mistakes), task))
            tasks.add(attempt.task.code)
    widths = [max(len(row[column]) for row in rows) for column in range(len(_HEADER))]
    for row in rows:
        cells = (f"{cell:{align}{width}}" for cell, align, width in zip(row, "<<>><", widths, strict=True))
        print("  ".join(cells).rstrip())
    mixed = f"The files hold {count(len(tasks), 'different task')}.\n" if len(tasks) > 1 else ""
    print(f"\n{mixed}{_LIMITS}", flush=True)
    return failed


def _replay(file: str) -> Attempt:
    try:
        with open(file, "rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise WorkError(f"it cannot be read ({(error.strerror or 'unknown cause').lower()}).") from None
    return replay(data)


def _plain_text(name: str) -> str:
    """A student chooses the file's name, so it must not move the cursor or start a row of its own."""
    shown = "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in name)
    encoding = sys.stdout.encoding or "utf-8"
    return shown.encode(encoding, "backslashreplace").decode(encoding)
