"""Changing the sample, the lesson or the view: from the sidebar, or from the player while it fills the screen."""

from typing import Any, get_args

from controlviz.lesson.catalogue import LESSONS
from controlviz.samples import samples
from controlviz.ui.opening import sample_origin
from controlviz.ui.session import Session, View


def pick_sample(session: Session, title: str | None) -> None:
    if sample := samples().get(title or ""):
        session.wanted, session.plain = (sample_origin(sample), session.view), sample.bipartite


def handle(session: Session, event: dict[str, Any]) -> None:
    if event.get("view") in get_args(View):
        session.view = event["view"]
    if event.get("lesson") in LESSONS:
        session.view, session.watching.lesson = "Watch", event["lesson"]
    pick_sample(session, event.get("sample"))
