"""The choice of a question, what it asks of the user, and the search box. All are made from the list of questions."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from controlviz.questions import QUESTIONS
from controlviz.questions.base import Ask, Group
from controlviz.ui.session import Work
from controlviz.ui.widgets import MOST_OPTIONS, Slots, literal, showing
from controlviz.words import listing

_GROUPS = {group: {kind.title: kind for kind in QUESTIONS if kind.group == group} for group in Group}
_CHOICE: dict[str, Any] = {"required": True, "wrap": True, "label_visibility": "collapsed"}


def show(work: Work, slots: Slots) -> None:
    inquiry = work.inquiry
    if not (group := inquiry.kind.group):  # the only question that this network has
        with slots.bar:
            return _find(work)
    first_of = showing("group", group, lambda group: inquiry.turn_to(next(iter(_GROUPS[group].values()))))
    slots.bar.segmented_control("Kind of question", list(_GROUPS), **_CHOICE, **first_of)
    with slots.controls:
        with st.container(horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"):
            titles = _GROUPS[group]
            pick = showing(f"question {group}", inquiry.kind.title, lambda title: inquiry.turn_to(titles[title]))
            st.pills("Question", list(titles), **_CHOICE, **pick)
            _find(work)
        if asks := [each for each in inquiry.kind.asks() if each[2].label]:
            with st.container(horizontal=True, vertical_alignment="bottom"):
                for name, default, ask in asks:
                    _control(work, name, default, ask)
        if unknown := [each for name, *_ in asks for each in inquiry.unknown.get((inquiry.kind, name), ())]:
            st.warning(literal(f"Not in this network: {listing(unknown, 12)}."))
        if inquiry.not_found:
            st.warning(literal(f"No node's name contains '{inquiry.not_found}'."))


def _control(work: Work, name: str, default: Any, ask: Ask) -> None:
    kind, question, names = work.inquiry.kind, work.question, work.network.nodes

    def give(value: Any) -> None:
        if default == ():  # what is pasted is cut into names
            nodes, work.inquiry.unknown[kind, name] = work.finder.find(value)
            value = tuple(nodes)
        work.inquiry.questions[kind] = replace(work.inquiry.questions.get(kind, question), **{name: value})

    value, state = getattr(question, name), partial(showing, f"{kind.key}.{name}", changed=give)
    if default == ():
        options = names if len(names) <= MOST_OPTIONS else ()
        box: dict[str, Any] = {"placeholder": "Pick or paste names", "select_all": False, "wrap": False}
        st.multiselect(ask.label, options, accept_new_options=True, **box, **state([str(names[n]) for n in value]))
    elif ask.choices:
        st.selectbox(ask.label, ask.choices, width=170, **state(value))
    else:
        st.number_input(ask.label, 0, 2**31, width=170, **state(value))


def _find(work: Work) -> None:
    inquiry, names = work.inquiry, work.network.nodes

    def go_to(typed: str | None) -> None:
        node = None if not typed else work.finder.exactly(typed.strip())
        if typed and node is None:
            node = next((place for place, name in enumerate(names) if typed.strip().lower() in str(name).lower()), None)
        inquiry.go_to(node)
        inquiry.not_found = typed if node is None else None

    settings: dict[str, Any] = {"placeholder": "Find a node", "label_visibility": "collapsed", "width": 170}
    value = None if inquiry.node is None else names[inquiry.node]
    if len(names) <= MOST_OPTIONS:
        st.selectbox("Find a node", names, index=None, **settings | showing("find", value, go_to))
    else:
        st.text_input("Find a node", **settings | showing("typed", value or inquiry.not_found or "", go_to))
