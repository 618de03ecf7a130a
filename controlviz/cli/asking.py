"""The flags of ``controlviz analyze`` that ask for more than the inputs, made from the list of questions."""

import argparse
from collections.abc import Callable
from typing import Any

from controlviz.analysis import Analysis
from controlviz.core.progress import Progress
from controlviz.names import Finder
from controlviz.questions import QUESTIONS


def add_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("further questions (NAMES are set apart by commas, and the flag may be repeated)")
    flags: dict[str, dict[str, Any]] = {}
    for question in QUESTIONS:
        flags |= {
            flag: {"action": "store_true", "help": question.meaning} for flag in question.flags if flag not in flags
        }
        for _, default, ask in question.asks():
            names = {"action": "append", "metavar": "NAMES"}
            flags[ask.flag] = {"help": ask.help} | (names if default == () else {"type": _whole_number, "metavar": "N"})
    for flag in filter(None, flags):
        group.add_argument(f"--{flag}", dest=flag, **flags[flag])


def answer(analysis: Analysis, arguments: argparse.Namespace, watch: Callable[[str], Progress]) -> tuple[Analysis, Any]:
    """Ask all that the flags ask. Also returns the given names that the network lacks, or None if none was given."""
    given, finder = vars(arguments), Finder(analysis.network.nodes)
    unknown: dict[str, list[str]] = {}
    for question in QUESTIONS:
        if any(given[flag] for flag in question.flags):
            values = {}
            for name, default, ask in question.asks():
                if default == () and given.get(ask.flag):
                    nodes, unknown[ask.flag] = finder.find(given[ask.flag])
                    values[name] = tuple(nodes)
                elif given.get(ask.flag) is not None:
                    values[name] = given[ask.flag]
            analysis = question(analysis, **values).ask(watch(question.key.replace("-", " "))).analysis
    return analysis, [name for names in unknown.values() for name in names] if unknown else None


def _whole_number(text: str) -> int:
    if not text.isdecimal() or len(text) > 18:
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from 0 up")
    return int(text)
