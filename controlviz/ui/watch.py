"""Watch: a lesson, step by step."""

import streamlit as st

from controlviz.lesson.berge import berge_lesson
from controlviz.lesson.catalogue import LESSONS, TOO_LARGE
from controlviz.scene.page import lesson_page
from controlviz.scene.script import scene_of
from controlviz.ui import player
from controlviz.ui.session import Session, Work
from controlviz.ui.widgets import Slots, bound


def show(session: Session, slots: Slots) -> None:
    work = session.work
    with slots.stage:
        if explain_no_lesson(work):
            return
    with slots.bar:
        st.selectbox(
            "Lesson", list(LESSONS), format_func=lambda key: LESSONS[key].title, label_visibility="collapsed",
            width=290, **bound(session, "lesson"),
        )  # fmt: skip
        own = None
        if (
            session.lesson == "berge"
            and work.exercise
            and st.toggle("From my matching", **bound(session, "berge_from_own"))
        ):
            own = work.exercise.matching
        scene = work.cached(
            (session.lesson, own),
            lambda: scene_of(
                work.stage, berge_lesson(work.network, own) if own else LESSONS[session.lesson].make(work.network)
            ),
        )
        st.download_button(
            "Download lesson", lambda: lesson_page(scene, work.title), f"{work.file_stem}.{session.lesson}.html",
            "text/html", on_click="ignore", help="One HTML file that plays offline.",
        )  # fmt: skip
    with slots.stage:
        player.show(session, scene, headline=player.size_line(work))


def handle(session: Session, event: player.Event) -> None:
    """The lesson runs in the browser, and asks for nothing."""


def explain_no_lesson(work: Work) -> bool:
    if not work.is_small:
        st.info(f"{TOO_LARGE} Inspect has the full answer for this one.")
    return not work.is_small
