"""Turning an origin into the session's network. If that fails, the previous network stays."""

import json
import os

import streamlit as st

from controlviz.core.solve import solve
from controlviz.formats import Options, ReadError, Source, load
from controlviz.formats.draft import Reading
from controlviz.report.result import Result
from controlviz.samples import Sample, samples
from controlviz.ui.session import Failure, Origin, Session, Work


def new_session() -> Session:
    """On the file given to ``controlviz app``, or else on the first sample."""
    session = Session(open_origin(sample_origin(next(iter(samples().values())))))
    if given := os.environ.get("CONTROLVIZ_OPEN"):
        path, options = json.loads(given)
        try:
            session.wanted = Origin(Source.open(path), Options(**options)), "Inspect"
        except ReadError as error:
            session.failure = Failure(str(error))
    return session


def sample_origin(sample: Sample) -> Origin:
    return Origin(Source.open(sample.path), sample=sample)


def open_origin(origin: Origin, reading: Reading | None = None) -> Work:
    loaded = load(origin.source, origin.options, reading)
    return Work(Result(loaded, solve(loaded.network.adjacency)), origin)


def open_wanted(session: Session) -> None:
    if session.wanted is None:
        return
    (origin, view), reading = session.wanted, Reading()
    session.wanted = None
    try:
        with st.spinner("Reading and matching…"):
            session.work, session.view, session.failure = open_origin(origin, reading), view, None
    except ReadError as error:
        session.failure = Failure(str(error), origin, reading)
    except MemoryError:
        session.failure = Failure(f"{origin.source.name}: there is not enough memory for this network.")
