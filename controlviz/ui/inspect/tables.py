"""The answer in numbers, tables and files."""

import uuid
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from controlviz.core.matching import always_inputs
from controlviz.formats.limits import SHEET_ROWS
from controlviz.lesson.colourings import COLOURINGS
from controlviz.network import link_at, link_number
from controlviz.report.files import EXPORTS
from controlviz.report.result import SCOPE
from controlviz.ui.inspect import charts
from controlviz.ui.session import Grid, Work
from controlviz.ui.widgets import bound, literal

MEANINGS = {
    "role": COLOURINGS["role"].meaning,
    "input": "In the current minimum input set, also called the driver nodes.",
    "possible_input": "In at least one minimum input set.",
    "matched_source": "The node whose matched link points to this one.",
    "in_degree": "The number of links that point to the node.",
    "out_degree": "The number of links that leave the node.",
    "knockout": COLOURINGS["knock-out"].meaning,
    "capacity": COLOURINGS["capacity"].meaning,
    "capacity_estimated": "Whether the capacity was sampled, not counted.",
    "centrality": COLOURINGS["centrality"].meaning,
    "driven": "In a smallest set of nodes that controls the network with one signal each.",
    "matched": "In the current maximum matching.",
    "link_role": COLOURINGS["link role"].meaning,
}
_MOST_ROWS = 12_000  #: sent to the browser at once


def show(work: Work) -> None:
    _numbers(work)
    for caveat in work.result.caveats:
        st.warning(literal(caveat))
    if not work.is_small:
        charts.roles(work)
    _table(work)
    _downloads(work)


def _numbers(work: Work) -> None:
    matching = work.matching
    figures = [
        (
            "Inputs",
            f"{len(matching.free_in_copies):,}",
            "The fewest nodes that need a signal of their own: the driver nodes.",
        ),
        ("Possible inputs", f"{len(matching.search.order):,}", MEANINGS["possible_input"]),
        ("Always inputs", f"{always_inputs(matching).sum():,}", "In every input set, since no link points to them."),
        ("n_d", f"{matching.n_d:.3f}", "Signals for each node: max(1, inputs) / N."),
        ("n_pd", f"{matching.n_pd:.3f}", "The share of nodes that are possible inputs."),
    ]
    for column, (label, value, meaning) in zip(st.columns(len(figures)), figures, strict=True):
        column.metric(label, value, help=meaning)
    st.caption(SCOPE)


def _table(work: Work) -> None:
    inquiry, result, adjacency = work.inquiry, work.result, work.network.adjacency
    bar = st.container(horizontal=True)
    bar.segmented_control(
        "Table", ("Nodes", "Links"), required=True, label_visibility="collapsed", **bound(inquiry, "table")
    )
    bar.text_input(
        "Search the table", placeholder="Search the table", label_visibility="collapsed", **bound(inquiry, "search")
    )
    of_nodes = inquiry.table == "Nodes"
    whole = work.cached_table(
        (inquiry.table, result, str(list(result.measures.known)), result.measures.known.get("capacity_seed")),
        lambda: pd.DataFrame(result.node_columns if of_nodes else result.link_columns),
    )
    order = None
    if len(whole) > _MOST_ROWS:  # the browser can sort only what it was sent
        orders = [f"{column}, {way}" for column in whole for way in ("highest first", "lowest first")]
        inquiry.order = inquiry.order if inquiry.order in orders else None
        order = bar.selectbox(
            "Sort",
            orders,
            index=None,
            placeholder="Sort by",
            label_visibility="collapsed",
            width=240,
            **bound(inquiry, "order"),
        )
    rows = work.cached(
        (inquiry.table, inquiry.search, order, order and result), lambda: _rows(whole, inquiry.search.strip(), order)
    )
    if len(rows) > _MOST_ROWS:
        st.caption(
            f"The first {_MOST_ROWS:,} of {len(rows):,} rows. "
            "Search and sort work on all of them, and the downloads hold all."
        )
    if of_nodes:
        _grid(work, whole, rows, inquiry.node, inquiry.go_to)
    else:
        selected = inquiry.link and link_number(adjacency, *inquiry.link)
        _grid(
            work,
            whole,
            rows,
            selected,
            lambda link: inquiry.select(None, None if link is None else link_at(adjacency, link)),
        )


def _rows(frame: pd.DataFrame, search: str, order: str | None) -> np.ndarray:
    if search:
        names = (frame[column] for column in ("node", "source", "target") if column in frame)
        frame = frame[np.logical_or.reduce([column.str.contains(search, case=False, regex=False) for column in names])]
    if order:
        column, _, way = order.partition(", ")
        return frame[column].sort_values(ascending=way == "lowest first", kind="stable").index.to_numpy()
    return frame.index.to_numpy()


def _grid(
    work: Work, frame: pd.DataFrame, rows: np.ndarray, selected: int | None, select: Callable[[int | None], None]
) -> None:
    """A choice made elsewhere starts a new grid with that row on top. One made here keeps its order and scrolling."""
    inquiry = work.inquiry
    if not inquiry.grid or inquiry.grid.rows is not rows or inquiry.grid.selected != selected:
        on_top = [selected] if selected is not None and (not inquiry.search or selected in rows) else []
        shown = np.array([*on_top, *rows[:_MOST_ROWS][rows[:_MOST_ROWS] != selected]], dtype=int)
        inquiry.grid = Grid(uuid.uuid4().hex, rows, shown, selected, [0] * len(on_top))
    grid = inquiry.grid

    def changed() -> None:
        selection = st.session_state[grid.key]["selection"]
        picked = [row for row, _ in selection["cells"]]
        grid.selected = int(grid.shown[picked[0]]) if picked else None
        select(grid.selected)

    st.dataframe(
        frame.iloc[grid.shown],
        hide_index=True,
        placeholder="",
        column_config={
            name: st.column_config.Column(name.replace("_", " "), help=MEANINGS.get(name)) for name in frame
        },
        key=grid.key,
        on_select=changed,
        selection_mode="single-cell",
        selection_default={"selection": {"cells": [(row, frame.columns[0]) for row in grid.lit]}},
    )


def _downloads(work: Work) -> None:
    too_long = max(len(work.network.nodes), work.network.adjacency.nnz) >= SHEET_ROWS
    with st.container(horizontal=True, gap="xsmall"):
        for export in EXPORTS:
            if not (too_long and export.ending == "xlsx"):
                name = f"{work.file_stem}.{export.ending}"
                st.download_button(
                    export.title, partial(export.make, work.placed_result), name, export.mime, on_click="ignore"
                )
    st.caption("The tables and downloads hold the current input set, and each measure that you have looked at.")
