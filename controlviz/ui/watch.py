"""Watch: a lesson, step by step."""

import re
from collections.abc import Mapping
from functools import partial

import streamlit as st

from controlviz.lesson.berge import berge_lesson
from controlviz.lesson.catalogue import LESSONS, TOO_LARGE
from controlviz.scene.page import lesson_page
from controlviz.scene.script import scene_of
from controlviz.ui import player, switch
from controlviz.ui.session import Session, Work
from controlviz.ui.widgets import Slots, bound, showing

_WITHOUT_OWN = "It opens this lesson at its start, without your matching."


def show(session: Session, slots: Slots) -> None:
    work = session.work
    with slots.stage:
        if explain_no_lesson(work):
            return
    with slots.bar:
        # The page sends a title back, so other titles need another widget.
        name = "plain lesson" if work.network._plain else "lesson"
        choice = showing(name, session.watching.lesson, partial(setattr, session.watching, "lesson"))
        choice["format_func"] = switch.lesson_titles(work).__getitem__
        st.selectbox("Lesson", list(LESSONS), label_visibility="collapsed", width=290, **choice)
        own = work.exercise.matching if work.exercise and session.watching.lesson == "berge" else None
        if own and not st.toggle("From my matching", **bound(session.watching, "from_own")):
            own = None
        make = partial(berge_lesson, own=own) if own else LESSONS[session.watching.lesson].make
        scene = work.cached((session.watching.lesson, own), lambda: scene_of(work.stage, make(work.network)))
        page, file = partial(lesson_page, scene, work.title), f"{work.file_stem}.{session.watching.lesson}.html"
        about = "One HTML file that plays offline."
        st.download_button("Download lesson", page, file, "text/html", on_click="ignore", help=about)
    with slots.stage:
        sharing = {"caveat": _WITHOUT_OWN} if own else {"holdsStep": True}
        player.show(session, scene, headline=player.size_line(work), startAt=_linked_step(session), sharing=sharing)


def handle(session: Session, event: player.Event) -> None:
    """The lesson runs in the browser, and asks for nothing."""


def parameters(session: Session) -> dict[str, str]:
    return {} if session.watching.lesson == next(iter(LESSONS)) else {"lesson": session.watching.lesson}


def follow(session: Session, link: Mapping[str, str]) -> None:
    if link.get("lesson") in LESSONS:
        session.watching.lesson = link["lesson"]
    if re.fullmatch("[1-9][0-9]{0,5}", step := link.get("step", "")):
        session.watching.opened = session.work.network, session.watching.lesson, int(step) - 1


def _linked_step(session: Session) -> int:
    """A link's step holds until another network or lesson is shown."""
    watching = session.watching
    if watching.opened and watching.opened[:2] != (session.work.network, watching.lesson):
        watching.opened = None
    return watching.opened[2] if watching.opened else 0


def explain_no_lesson(work: Work) -> bool:
    if not work.is_small:
        st.info(f"{TOO_LARGE} Inspect has the full answer for this one.")
    return not work.is_small
