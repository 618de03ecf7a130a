"""Controlling targets, beside a whole ``controlviz analyze`` of the same network. Each runs as a process."""

import json
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

from benchmarks.report import Settings, row, seconds, table, times
from controlviz import read


def targets(settings: Settings) -> None:
    table("Targets", "network", "driven nodes", "lower bound", "time over a plain analysis", "target")
    for name, most in (("breast_cancer", 10), ("ovarian_cancer", 10), ("pancreatic_cancer", 10), ("small_world", 10)):
        if (path := settings.file(f"{name}.txt")) and (names := settings.file(f"{name}_targets.txt")):
            _row(settings, path, most, "--control", f"@{names}", "--steps", "5")
    if path := settings.file("human_trrust.tsv"):
        _row(settings, path, 30, *(f"--control={name}" for name in random.Random(0).sample(read(path).nodes, 100)))


def _row(settings: Settings, path: Path, most: int, *flags: str) -> None:
    found: dict[str, Any] = {}

    def run(*flags: str) -> None:
        command = [sys.executable, "-m", "controlviz", "analyze", str(path), "--json", *flags]
        found.update(json.loads(subprocess.check_output(command)).get("target_control", {}))

    ratio = seconds(lambda: run(*flags)) / seconds(run)
    verdict = f"{most}× at most: {settings.verdict(ratio <= most)}"
    row([path.name, len(found["nodes"]), found["lower_bound"], times(ratio), verdict])
