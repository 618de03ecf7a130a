"""The answer in numbers, tables and files."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from controlviz.core.matching import always_inputs
from controlviz.formats.limits import SHEET_ROWS
from controlviz.report.files import EXPORTS
from controlviz.report.result import SCOPE
from controlviz.ui.session import Work
from controlviz.ui.widgets import bound

_MEANINGS = {
    "role": "Always, sometimes or never an input. The literature says critical, intermittent and redundant.",
    "input": "In the current minimum input set (also called the driver nodes).",
    "possible_input": "In at least one minimum input set.",
    "matched_source": "The node whose matched link points to this one.",
}


def numbers(work: Work) -> None:
    matching = work.matching
    figures = [
        (
            "Inputs",
            f"{len(matching.free_in_copies):,}",
            "The fewest nodes that need a signal of their own: the driver nodes.",
        ),
        ("Possible inputs", f"{len(matching.search.order):,}", _MEANINGS["possible_input"]),
        ("Always inputs", f"{always_inputs(matching).sum():,}", "In every input set, since no link points to them."),
        ("n_d", f"{matching.n_d:.3f}", "Signals for each node: max(1, inputs) / N."),
        ("n_pd", f"{matching.n_pd:.3f}", "The share of nodes that are possible inputs."),
    ]
    for column, (label, value, meaning) in zip(st.columns(len(figures)), figures, strict=True):
        column.metric(label, value, help=meaning)
    st.caption(SCOPE)


def nodes(work: Work) -> None:
    st.text_input("Search the table", placeholder="Part of a name", **bound(work, "search"))
    frame = work.cached(("nodes", work.result), lambda: pd.DataFrame(work.result.node_columns))
    if wanted := work.search.strip():
        frame = frame[frame["node"].str.contains(wanted, case=False, regex=False)]
    shown = frame.index.to_numpy()

    def select() -> None:
        selection = st.session_state["node_table"]["selection"]
        rows = [row for row, _ in selection["cells"]] or selection["rows"]
        work.selected = work.reveal = int(shown[rows[0]]) if rows else None

    st.session_state["node_table"] = {
        "selection": {"rows": np.flatnonzero(shown == work.selected).tolist(), "cells": []}
    }
    st.dataframe(
        frame,
        hide_index=True,
        placeholder="",
        column_config={
            name: st.column_config.Column(name.replace("_", " "), help=_MEANINGS.get(name)) for name in frame
        },
        key="node_table",
        on_select=select,
        selection_mode=["single-row", "single-cell"],
    )


def downloads(work: Work) -> None:
    too_long = max(len(work.network.nodes), work.network.adjacency.nnz) >= SHEET_ROWS
    with st.container(horizontal=True):
        for export in EXPORTS:
            name = f"{work.file_stem}.{export.ending}"
            st.download_button(
                export.title,
                partial(export.make, work.placed_result),
                name,
                export.mime,
                on_click="ignore",
                disabled=export.ending == "xlsx" and too_long,
            )
