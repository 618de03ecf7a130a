"""Helpers for Streamlit's widgets."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

_PLAIN_WORD = re.compile(r"[('{]*(?:[^\W_]|(?<=[^\W_])[-/,.'_](?=[^\W_]))*[%)'},.;:…]*|[→×−/]")


class Slots(NamedTuple):
    """The page's parts, top to bottom. They never change, so the player is never rebuilt."""

    bar: DeltaGenerator
    controls: DeltaGenerator
    stage: DeltaGenerator
    below: DeltaGenerator


def showing(key: str, value: Any, changed: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments for a widget that shows `value` and reports changes, so that the value's home is elsewhere."""
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(st.session_state[key])}


def bound(owner: object, name: str) -> dict[str, Any]:
    """Arguments for a widget that edits an attribute."""
    return showing(name, getattr(owner, name), lambda value: setattr(owner, name, value))


def literal(text: str) -> str:
    """Markdown that shows exactly this text.

    Backslashes are not enough: Streamlit still makes emoji, arrows and links of escaped text. Code spans are safe.
    """
    words = text.split()
    shown = [word if _PLAIN_WORD.fullmatch(word) and "www." not in word.lower() else _code(word) for word in words]
    return re.sub(r"^(\d+)([.)])", r"\1\\\2", " ".join(shown))


def _code(word: str) -> str:
    fence = "`" * (max(map(len, re.findall("`+", word)), default=0) + 1)
    return f"{fence} {word} {fence}"
