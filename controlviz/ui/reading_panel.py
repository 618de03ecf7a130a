"""What was read and assumed, and the controls that change it."""

from dataclasses import replace
from typing import Any

import streamlit as st

from controlviz.ui.player import size_line
from controlviz.ui.session import Origin, Session
from controlviz.ui.widgets import literal, showing

SWITCHES = {
    "reverse": ("Reverse links", "For a file that gives the target first."),
    "undirected": ("Undirected", "Count every link both ways."),
    "drop_self_loops": ("Drop self-loops", "A self-loop can be matched. Loops on all nodes leave no input at all."),
}


def show(session: Session) -> None:
    work = session.work
    sample = work.sample
    with st.container(border=True, gap="xsmall"):
        st.markdown(f"**{literal(work.title)}**")
        st.text(
            size_line(work)
            if sample or work.loaded.reading.format == "drawing"
            else f"{size_line(work)}\nRead as {work.loaded.reading.format}"
        )
        if sample:
            st.markdown(literal(sample.teaches))
            st.caption(literal(sample.source))
        elif preview := work.loaded.reading.preview:
            st.text("\n".join(f"{source} → {target}" for source, target in preview))
        for note in work.network.notes:
            st.caption(literal(note))
    if work.origin:
        with st.container(gap="xxsmall"):
            for switch, (label, meaning) in SWITCHES.items():
                st.toggle(label, help=meaning, **_option(session, work.origin, switch))


def _option(session: Session, origin: Origin, name: str) -> dict[str, Any]:
    def change(value: Any) -> None:
        session.wanted = replace(origin, options=replace(origin.options, **{name: value})), session.view

    return showing(name, getattr(origin.options, name), change)
