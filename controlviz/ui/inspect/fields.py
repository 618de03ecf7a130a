"""A control for each thing that the current question asks of the user."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from controlviz.formats import ReadError, Source
from controlviz.questions.asks import MOST_NUMBER, Ask
from controlviz.ui.session import Work
from controlviz.ui.widgets import MOST_OPTIONS, literal, showing
from controlviz.words import listing


def show(work: Work) -> None:
    kind, question = work.inquiry.kind, work.question
    if not (asks := [each for each in kind.asks() if each[2].label]):
        return
    minor = [each for each in asks if each[2].minor]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for name, default, ask in asks:
            if not ask.minor:
                _control(work, name, default, ask)
        if minor:
            given = sum(getattr(question, name) != default for name, default, _ in minor)
            title = f"Options ({given})" if given else "Options"
            with (options := st.popover(title, key=f"options of {kind.key}", on_change="rerun")):
                for each in minor if options.open else ():  # a widget made while it is closed would lose its value
                    _control(work, *each)
        if lists := {ask.label: (name, default, ask) for name, default, ask in asks if ask.kind == "nodes"}:
            with st.popover("From a file"):
                _upload(work, lists)
    if troubles := [said for name, *_ in asks if (said := work.inquiry.troubles.get((kind, name)))]:
        st.warning(literal(" ".join(troubles)))


def _control(work: Work, name: str, default: Any, ask: Ask) -> None:
    names, value = work.network.nodes, getattr(work.question, name)
    state = partial(showing, f"{work.inquiry.kind.key}.{name}", changed=partial(_give, work, name, default, ask))
    if ask.kind == "nodes":
        options = names if len(names) <= MOST_OPTIONS else ()
        blank = ask.blank if value is None else "Pick or paste names"
        box: dict[str, Any] = {"placeholder": blank, "select_all": False, "wrap": False, "accept_new_options": True}
        st.multiselect(ask.label, options, **box, **state([str(names[node]) for node in value or ()]))
    elif ask.kind == "values":
        typed = ", ".join(f"{names[node]}={number:.12g}" for node, number in value)
        typed = work.inquiry.typed.get((work.inquiry.kind, name), typed)
        st.text_input(ask.label, placeholder=ask.blank or "A=1, B=-0.5", **state(typed))
    elif ask.kind == "switch":
        st.toggle(ask.label, **state(value))
    elif ask.choices:
        st.selectbox(ask.label, ask.choices, width=170, **state(value))
    else:
        optional: dict[str, Any] = {"value": None, "placeholder": ask.blank} if default is None else {}
        st.number_input(ask.label, 0, MOST_NUMBER, width=170, **optional, **state(value))


def _upload(work: Work, lists: dict[str, tuple[str, Any, Ask]]) -> None:
    label = st.radio("The file lists", list(lists)) if len(lists) > 1 else next(iter(lists))
    key = f"list {work.id} {work.inquiry.kind.key} {label}"

    def read() -> None:
        if file := st.session_state.get(key):
            try:
                _give(work, *lists[label], Source(file.name, file.getvalue()).unpacked(None).text)
            except ReadError as error:
                work.inquiry.troubles[work.inquiry.kind, lists[label][0]] = str(error)

    st.file_uploader("A text file with one name on each line", key=key, on_change=read)


def _give(work: Work, name: str, default: Any, ask: Ask, value: Any) -> None:
    """Put what was typed, picked or uploaded into the question."""
    inquiry, field, unknown = work.inquiry, (work.inquiry.kind, name), list[str]()
    inquiry.typed.pop(field, None)
    if ask.kind == "nodes":
        nodes, unknown = work.finder.listed(value) if isinstance(value, str) else work.finder.find(value)
        value = tuple(nodes) or default
    elif ask.kind == "values":
        try:
            values, unknown = work.finder.values([value])
        except ValueError as error:
            inquiry.troubles[field], inquiry.typed[field] = str(error), value
            return
        value = tuple(values.items())
    inquiry.troubles[field] = f"Not in this network: {listing(unknown, 12)}." if unknown else ""
    work.question = replace(work.question, **{name: value})
