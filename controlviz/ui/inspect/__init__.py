"""Inspect: the answer, the questions that follow it, and the reason for each on the picture."""

from typing import Any

import numpy as np
import streamlit as st

from controlviz.core.knockouts import KNOCKOUTS
from controlviz.core.matching import FREE
from controlviz.core.progress import TooLarge
from controlviz.lesson.catalogue import TOO_LARGE
from controlviz.lesson.colourings import COLOURINGS, Shown
from controlviz.lesson.marks import Mark
from controlviz.lesson.steps import Recorder
from controlviz.network import link_at
from controlviz.scene.neighbourhood import MOST_SHOWN, around, hidden_neighbours
from controlviz.scene.script import scene_of
from controlviz.scene.stage import Stage
from controlviz.ui import player
from controlviz.ui.inspect import charts, tables
from controlviz.ui.inspect.questions import QUESTIONS, Reply, act
from controlviz.ui.session import Session, Work
from controlviz.ui.widgets import MOST_OPTIONS, Slots, bound, literal, measured, showing

CHARTS = {"Is this unusual?": charts.unusual, "Sweep of random networks": charts.sweep}


def show(session: Session, slots: Slots) -> None:
    work, inquiry = session.work, session.work.inquiry
    with slots.bar:
        _find(work)
        st.selectbox(
            "Colour by", list(COLOURINGS), format_func="Colour by {}".format, label_visibility="collapsed", width=190,
            **bound(inquiry, "colouring"),
        )  # fmt: skip
        st.selectbox(
            "Question", [*QUESTIONS, *CHARTS], label_visibility="collapsed", width=225, **bound(inquiry, "question")
        )
    if inquiry.question in CHARTS:
        with slots.controls:
            CHARTS[inquiry.question](work)
        slots.below.markdown(f"**{literal(work.title)}** · {player.size_line(work)}")
    else:
        _answer(session, slots)
    with slots.below:
        tables.show(work)


def handle(session: Session, event: player.Event) -> None:
    work, inquiry = session.work, session.work.inquiry
    if event["type"] == "click":
        inquiry.select(event.get("node"), link_at(work.network.adjacency, event["link"]) if "link" in event else None)
        act(work, "click")
    elif event["id"] == "watch":
        session.view = "Watch"
    elif event["id"] == "expand" and inquiry.node is not None:
        inquiry.shown = around(work.matching, inquiry.node, inquiry.shown)
    else:
        act(work, event["id"])


def _find(work: Work) -> None:
    inquiry, names = work.inquiry, work.network.nodes

    def go_to(typed: str | None) -> None:
        node = None if not typed else work.finder.exactly(typed.strip())
        if typed and node is None:
            node = next((place for place, name in enumerate(names) if typed.strip().lower() in str(name).lower()), None)
        inquiry.go_to(node)
        inquiry.not_found = typed if typed and node is None else None

    settings: dict[str, Any] = {"placeholder": "Find a node", "label_visibility": "collapsed", "width": 170}
    value = None if inquiry.node is None else names[inquiry.node]
    if len(names) <= MOST_OPTIONS:
        st.selectbox("Find a node", names, index=None, **settings | showing("find", value, go_to))
    else:
        st.text_input("Find a node", **settings | showing("typed", value or inquiry.not_found or "", go_to))


def _answer(session: Session, slots: Slots) -> None:
    work, inquiry, story = session.work, session.work.inquiry, Recorder(session.work.network)
    with slots.controls:
        if inquiry.not_found:
            st.warning(literal(f"No node's name contains '{inquiry.not_found}'."))
        try:
            if measure := COLOURINGS[inquiry.colouring].measure:
                measured(work, measure)
            reply = QUESTIONS[inquiry.question](work, story)
        except TooLarge as error:
            st.warning(str(error))
            return
    with slots.stage:
        if nodes := work.is_small or _nodes_to_show(work, story):
            stage = (
                work.stage
                if nodes is True
                else work.cached(("stage", *sorted(nodes)), lambda: Stage(work.network, nodes))
            )
            _picture(session, story, reply, stage)
        else:
            asked = inquiry.question != next(iter(QUESTIONS))
            st.info(
                literal(reply.caption)
                if asked
                else f"{TOO_LARGE} Find a node, or pick one in the table, to see its neighbourhood."
            )


def _nodes_to_show(work: Work, story: Recorder) -> list[int]:
    """In a large network: what the user has explored, and what the caption is about."""
    inquiry = work.inquiry
    if inquiry.node is not None and inquiry.node not in inquiry.shown:
        inquiry.shown = around(work.matching, inquiry.node, inquiry.shown)
    if not inquiry.shown and inquiry.link is None and inquiry.question == next(iter(QUESTIONS)):
        return []
    unprompted = (
        inquiry.shown and inquiry.node is None and inquiry.link is None and inquiry.question == next(iter(QUESTIONS))
    )
    about = [] if unprompted else sorted(story.focus.in_copies | story.focus.out_copies)
    return list(dict.fromkeys([*about, *inquiry.shown[::-1]]))[:MOST_SHOWN]


def _picture(session: Session, story: Recorder, reply: Reply, stage: Stage) -> None:
    work, inquiry = session.work, session.work.inquiry
    shown = Shown(reply.matching or work.matching, work.result.measures, np.array(stage.nodes), stage.links)
    colours, legend = (shown.matched, {}) if reply.plain else COLOURINGS[inquiry.colouring].paint(shown)
    # What a question has taken away is no input, although nothing is matched to it.
    gone = set(reply.picture.get(Mark.GONE_IN, ()))
    colours = {mark: [each for each in marked if each not in gone] for mark, marked in colours.items()}
    story.add(reply.caption, colours | reply.picture | {Mark.SELECTED: [] if inquiry.node is None else [inquiry.node]})
    actions, headline = list(reply.actions), player.answer_line(work)
    if not work.is_small:
        hidden = 0 if inquiry.node is None else hidden_neighbours(work.matching, inquiry.node, stage.nodes)
        actions.append(player.Action("expand", f"Show more neighbours ({hidden:,})", disabled=not hidden))
        headline = f"{len(stage.nodes)} of {headline}"
    scene = scene_of(stage, story.lesson("Inspect", legend=legend | dict(reply.legend)))
    player.show(session, scene, actions, headline=headline, clickable=True, reveal=inquiry.reveal, facts=_card(work))


def _card(work: Work) -> list[tuple[str, str, str]]:
    """The selected node's row of the table."""
    if (node := work.inquiry.node) is None:
        return []
    matching, known = work.matching, work.result.measures.known
    role = "never" if not matching.search.reached[node] else "sometimes" if matching.sources(node) else "always"
    values = {
        "role": role,
        "input": "yes" if matching.source_of[node] == FREE else "no",
        "in_degree": str(len(matching.sources(node))),
        "out_degree": str(len(matching.reversed().sources(node))),
    }
    if "knockouts" in known:
        values["knockout"] = KNOCKOUTS[known["knockouts"][node]]
    if capacity := known.get("capacity"):
        values["capacity"] = (
            f"≈ {capacity.share[node]:.2f}" if capacity.estimated[node] else f"{capacity.share[node]:.3g}"
        )
    if "centrality" in known:
        values["centrality"] = str(known["centrality"][node])
    return [(name.replace("_", " "), value, tables.MEANINGS[name]) for name, value in values.items()]
