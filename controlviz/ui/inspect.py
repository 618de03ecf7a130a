"""Inspect: the answer, and the reason for any node in it."""

import streamlit as st

from controlviz.lesson.catalogue import TOO_LARGE
from controlviz.lesson.selection import describe_answer, describe_node, still
from controlviz.lesson.steps import Recorder
from controlviz.scene.script import scene_of
from controlviz.ui import player, tables
from controlviz.ui.session import Session, Work
from controlviz.ui.widgets import Slots, literal


def show(session: Session, slots: Slots) -> None:
    work = session.work
    with slots.stage:
        if work.is_small:
            _picture(session)
        else:
            st.info(TOO_LARGE)
    with slots.below:
        tables.numbers(work)
        for caveat in work.result.caveats:
            st.warning(literal(caveat))
        tables.nodes(work)
        tables.downloads(work)


def handle(session: Session, event: player.Event) -> None:
    work = session.work
    if event["type"] == "click":
        work.selected, work.reveal = event.get("node"), None
    elif event.get("id") == "flip" and (path := _path_to_flip(work)):
        work.matching = work.matching.flipped(path)
    elif event.get("id") == "watch":
        session.view = "Watch"


def _path_to_flip(work: Work) -> tuple[int, ...]:
    path = None if work.selected is None else work.matching.search.path_to(work.selected)
    return path if path and len(path) > 1 else ()


def _picture(session: Session) -> None:
    work, story = session.work, Recorder(session.work.network)
    if work.selected is None:
        caption, picture = describe_answer(story, work.matching)
        caption += " Click a node to see why."
    else:
        caption, picture = describe_node(story, work.matching, work.selected)
    still(story, work.matching, caption, picture)
    actions = [
        player.Action("flip", "Flip the path", primary=True, disabled=not _path_to_flip(work)),
        player.Action("watch", "Watch how it was found"),
    ]
    scene = scene_of(work.stage, story.lesson("Inspect"))
    player.show(session, scene, actions, headline=player.answer_line(work), clickable=True, reveal=work.reveal)
