"""Watch: the algorithm, step by step."""

import streamlit as st

from controlviz.core.solve import LESSON_LINKS, LESSON_NODES
from controlviz.lesson.watch import all_input_lesson
from controlviz.scene.script import scene_of
from controlviz.ui import player
from controlviz.ui.session import Session
from controlviz.ui.widgets import Slots

TOO_LARGE = (
    f"Lessons and drawing go up to {LESSON_NODES:,} nodes and {LESSON_LINKS:,} links: a larger network cannot be "
    "read when drawn whole. Inspect has the full answer for this one."
)


def show(session: Session, slots: Slots) -> None:
    work = session.work
    with slots.stage:
        if not work.is_small:
            st.info(TOO_LARGE)
            return
        scene = work.cached("lesson", lambda: scene_of(work.stage, all_input_lesson(work.network)))
        player.show(session, scene, headline=player.size_line(work))


def handle(session: Session, event: player.Event) -> None:
    """The lesson runs in the browser, and asks for nothing."""
