"""Doubts about the reading, above the picture: one at a time, with the file's first rows and the remedy."""

from dataclasses import replace

import streamlit as st

from controlviz.formats.draft import Doubt
from controlviz.ui.session import Origin, Session
from controlviz.ui.widgets import literal


def show(session: Session) -> None:
    work = session.work
    reading = work.loaded.reading
    doubts = [doubt for doubt in reading.doubts if doubt.text not in work.dismissed]
    if not doubts:
        return
    doubt, *others = doubts
    words, buttons = st.columns([2, 1], vertical_alignment="center", gap="xsmall")
    words.warning(literal(doubt.text), icon=":material/warning:")
    with buttons.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        _remedy(session, doubt, 0)
        if reading.head:
            st.popover("First rows").code("\n".join(reading.head), language=None)
        if others:
            with st.popover(f"{len(others)} more"):
                for place, other in enumerate(others, 1):
                    st.markdown(literal(other.text))
                    _remedy(session, other, place)
        st.button("Dismiss", type="tertiary", on_click=work.dismissed.update, args=([each.text for each in doubts],))


def _remedy(session: Session, doubt: Doubt, place: int) -> None:
    def reopen(origin: Origin) -> None:
        session.wanted = replace(origin, options=replace(origin.options, **doubt.changes)), session.view

    if doubt.remedy and doubt.changes and (origin := session.work.origin):
        st.button(literal(doubt.remedy), f"remedy {place}", on_click=reopen, args=(origin,))
