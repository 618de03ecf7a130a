"""Try it: the student builds the matching."""

import json
from collections.abc import Mapping

import streamlit as st

from controlviz.formats.readers.snapshot import snapshot_of
from controlviz.lesson.coach import exercise_lesson
from controlviz.lesson.exercise import SMALLEST_EXERCISE, Exercise, new_exercise
from controlviz.lesson.steps import Action
from controlviz.network import link_at
from controlviz.scene.layout import network_layout
from controlviz.scene.script import scene_of
from controlviz.ui import player, watch
from controlviz.ui.session import Session
from controlviz.ui.share import snapshot_origin
from controlviz.ui.widgets import Slots, bound, showing

_STARTS = {False: "Empty matching", True: "Stuck greedy matching"}


def show(session: Session, slots: Slots) -> None:
    with slots.bar:
        start = showing("greedy", session.practice.greedy, lambda greedy: _restart(session, greedy))
        start |= {"required": True, "label_visibility": "collapsed"}
        st.segmented_control("Start from", list(_STARTS), format_func=_STARTS.__getitem__, **start)
        about = "A random network on which greedy picking gets stuck."
        st.button("New exercise", on_click=_generate, args=(session,), help=about)
        with st.popover("Size and seed"):
            st.number_input("Nodes in the exercise", SMALLEST_EXERCISE, 25, **bound(session.practice, "size"))
            st.number_input("Seed of the next exercise", 0, 2**31, **bound(session.practice, "seed"))
    work = session.work
    with slots.stage:
        if watch.explain_no_lesson(work):
            return
        exercise = _exercise(session)
        headline = f"{player.size_line(work)} · {exercise.matching.size:,} matched"
        scene = scene_of(work.stage, exercise_lesson(exercise))
        player.show(session, scene, _actions(exercise), headline=headline, clickable=True)


def handle(session: Session, event: player.Event) -> None:
    work, exercise = session.work, _exercise(session)
    if "node" in event:
        work.exercise = exercise.play(("node", event["node"], event.get("side")))
    elif "link" in event:
        work.exercise = exercise.play(("link", *link_at(work.network.adjacency, event["link"])))
    elif event.get("id") == "restart":
        _restart(session, session.practice.greedy)
    elif event.get("id") == "berge":
        session.view, session.watching.lesson, session.watching.from_own = "Watch", "berge", True
    elif "id" in event:
        work.exercise = exercise.play(event["id"])


def parameters(session: Session) -> dict[str, str]:
    return {}


def follow(session: Session, link: Mapping[str, str]) -> None:
    pass


def _exercise(session: Session) -> Exercise:
    work = session.work
    work.exercise = work.exercise or Exercise.begin(work.network, session.practice.greedy)
    return work.exercise


def _actions(exercise: Exercise) -> list[Action]:
    undo, hint = Action("undo", "Undo", disabled=not exercise.before), Action("hint", "Hint")
    stages = {
        "build": [
            # Never disabled: a quick hand presses it before the last click is answered.
            Action("flip", "Flip the path", primary=exercise.augments),
            undo,
            Action("clear", "Clear the path", disabled=not exercise.path),
            hint,
            Action("claim", "I claim this is maximum"),
        ],
        "proved": [Action("mark", "Mark every possible input", primary=True), undo],
        "mark": [Action("check", "Check my marks", primary=True), undo, hint],
        "checked": [Action("undo", "Change my marks")],
    }
    return [*stages[exercise.stage], Action("restart", "Start again"), Action("berge", "Berge's theorem from here")]


def _restart(session: Session, greedy: bool) -> None:
    session.practice.greedy, session.work.exercise = greedy, None


def _generate(session: Session) -> None:
    network = new_exercise(session.practice.size, session.practice.seed)
    data = json.dumps(snapshot_of(network, network_layout(network.adjacency))).encode()
    session.wanted = snapshot_origin(f"exercise with seed {session.practice.seed}", data), "Try it"
    session.practice.greedy = True
    session.practice.seed = (session.practice.seed + 1) % 2**31
