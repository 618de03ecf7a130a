"""Inspect: a question, its answer on the picture, and the reason for whatever is clicked."""

import streamlit as st

from controlviz.core.progress import TooLarge
from controlviz.core.solve import LESSON_NODES
from controlviz.lesson.catalogue import TOO_LARGE
from controlviz.lesson.steps import Action, Focus
from controlviz.network import link_at
from controlviz.questions import offered
from controlviz.questions.base import Question, Reply
from controlviz.scene import charts
from controlviz.scene.answer import answer_scene
from controlviz.scene.neighbourhood import MOST_SHOWN, around, hidden_neighbours
from controlviz.scene.stage import Stage
from controlviz.ui import player
from controlviz.ui.inspect import controls, tables
from controlviz.ui.session import Session, Work
from controlviz.ui.widgets import Slots, literal, progress_bar


def show(session: Session, slots: Slots) -> None:
    work = session.work
    controls.show(work, slots)
    try:
        with slots.controls:
            question = _ask(work)
            told = _reply(work, question)
        with slots.stage:
            if not question.prompt() and question.charts():
                _charts(question)
            else:
                _picture(session, question, *told)
    except TooLarge as error:
        slots.stage.warning(str(error))
        work.inquiry.questions.pop(work.inquiry.kind, None)
    with slots.below:
        tables.show(work)


def handle(session: Session, event: player.Event) -> None:
    work, inquiry, action = session.work, session.work.inquiry, event.get("id", "click")
    if action == "click":
        inquiry.select(event.get("node"), link_at(work.network.adjacency, event["link"]) if "link" in event else None)
    if action == "watch":
        session.view = "Watch"
    elif action == "expand" and inquiry.node is not None:
        inquiry.shown = around(work.matching, inquiry.node, inquiry.shown)
    elif (after := (before := work.question).act(action, inquiry.node, inquiry.link)) is not before:
        work.question = after
        if type(after) is not type(before):
            inquiry.turn_to(type(after))
        if after.analysis is before.analysis:  # the selection has gone into the question
            inquiry.select(None)


def _ask(work: Work) -> Question:
    question = work.question
    if question.prompt():
        if question.asks():  # the user has taken back what they gave
            work.analysis._asked.pop(type(question), None)
    else:
        with progress_bar("Working it out") as progress:
            work.question = question.ask(progress)
    return work.question


def _reply(work: Work, question: Question) -> tuple[Reply, Focus]:
    def make() -> tuple[Reply, Focus]:
        story = question.story
        return question.reply(story, work.inquiry.node, work.inquiry.link), story.focus

    return work.cached((question.key, *vars(question).values(), work.inquiry.node, work.inquiry.link), make)


def _charts(question: Question) -> None:
    st.markdown(f"##### {literal(question.verdict())}", anchors=False)
    drawn = [getattr(charts, chart.kind)(**chart.data) for chart in question.charts()]
    for column, chart in zip(st.columns(2), drawn, strict=False):
        column.altair_chart(chart, width="stretch")
    for chart in drawn[2:]:
        st.altair_chart(chart, width="stretch")
    with st.expander("The figures, and what they mean"):
        st.text("\n".join([question.meaning, *question.figures()]))


def _picture(session: Session, question: Question, reply: Reply, focus: Focus) -> None:
    work, inquiry = session.work, session.work.inquiry
    actions, headline = question.actions(inquiry.node, inquiry.link), player.answer_line(work)
    if not question.shows_split:  # the matching's counts belong to another theory
        headline = player.size_line(work)
    if not question.prompt() and (part := question.part(inquiry.node)) and len(part.nodes) <= LESSON_NODES:
        stage = work.cached(part, lambda: Stage(work.network, part.nodes, links=part.links))
        headline = f"{len(part.nodes):,} of {player.size_line(work)}"
    elif work.is_small:
        stage = work.stage
        actions += [Action("watch", "Watch how it was found")] if inquiry.kind is offered(work.network)[0] else []
    elif nodes := _nodes_to_show(work, focus if question.shows_split or not question.prompt() else Focus()):
        stage = work.cached(("stage", *sorted(nodes)), lambda: Stage(work.network, nodes))
        hidden = 0 if inquiry.node is None else hidden_neighbours(work.matching, inquiry.node, nodes)
        actions.append(Action("expand", f"Show more neighbours ({hidden:,})", disabled=not hidden))
        headline = f"{len(nodes)} of {headline}"
    else:
        st.markdown(f"##### {literal(question.prompt() or question.verdict())}", anchors=False)
        st.info(f"{TOO_LARGE} Find a node, or pick one in the table, to see its neighbourhood.")
        return
    scene = answer_scene(stage, question, reply, focus, inquiry.node)
    facts = _card(question, inquiry.node) if inquiry.node is not None else []
    player.show(session, scene, actions, headline=headline, clickable=True, reveal=inquiry.reveal, facts=facts)


def _nodes_to_show(work: Work, focus: Focus) -> list[int]:
    """In a large network: what the user has explored, and what the caption is about."""
    inquiry = work.inquiry
    if inquiry.node is not None and inquiry.node not in inquiry.shown:
        inquiry.shown = around(work.matching, inquiry.node, inquiry.shown)
    unprompted = inquiry.node is None and inquiry.link is None and inquiry.kind is offered(work.network)[0]
    about = [] if unprompted else sorted(focus.in_copies | focus.out_copies)
    return list(dict.fromkeys([*about, *inquiry.shown[::-1]]))[:MOST_SHOWN]


def _card(question: Question, node: int) -> list[tuple[str, str, str]]:
    """The selected node's row of the table."""
    givers = [offered(question.analysis.network)[0](question.analysis)] if question.shows_split else []
    givers += [] if question.prompt() else [question]
    rows = {name: (value, giver.explain(name)) for giver in givers for name, value in giver.facts(node).items()}
    return [(name.replace("_", " "), *row) for name, row in rows.items()]
