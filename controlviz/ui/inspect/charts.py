"""The questions that a chart answers."""

import altair as alt
import numpy as np
import pandas as pd
import streamlit as st

from controlviz.core import unusual as comparisons
from controlviz.core.matching import always_inputs
from controlviz.report import measured as report
from controlviz.scene.looks import BLUE, GREEN, ORANGE, RED, SKY
from controlviz.ui.session import Work
from controlviz.ui.widgets import bound, literal, measured, progress_bar

_GREY = "#9aa1ad"


def roles(work: Work) -> None:
    matching = work.matching
    always, possible = int(always_inputs(matching).sum()), len(matching.search.order)
    counts = {"always an input": always, "sometimes": possible - always, "never": len(matching.source_of) - possible}
    _bars(counts, "nodes", [BLUE, GREEN, _GREY])


def unusual(work: Work) -> None:
    measures = work.result.measures
    st.number_input("Seed of the random networks", 0, 2**31, width=220, **bound(work.inquiry, "seed"))
    draws = measured(work, "null_models", seed=work.inquiry.seed)
    frame = pd.DataFrame(draws)
    for column, figure in zip(st.columns(2), ("n_d", "n_pd"), strict=True):
        column.altair_chart(
            _histogram(frame, figure, getattr(work.matching, figure), len(work.network.nodes)), width="stretch"
        )
    for sentence in report.comparisons(measures, draws):
        st.text(sentence)
    st.markdown(literal(report.profile(measures)))
    st.caption(
        "The control profile (Ruths and Ruths 2014) says why inputs are needed. Sources have no incoming link, "
        "external dilations are sinks beyond the number of sources, and internal dilations are the other branchings."
    )
    profile = comparisons.control_profile(work.matching)._asdict()
    _bars({name.replace("_", " "): number for name, number in profile.items()}, "inputs", [BLUE, SKY, ORANGE])


def sweep(work: Work) -> None:
    inquiry = work.inquiry
    with st.container(horizontal=True):
        st.selectbox("Model of the sweep", ("scale-free", "uniform"), width=170, **bound(inquiry, "model"))
        st.selectbox(
            "Nodes in each network",
            (2_000, 10_000, 50_000),
            format_func="{:,}".format,
            width=170,
            **bound(inquiry, "size"),
        )
        st.number_input("Seeds", 2, 20, width=170, **bound(inquiry, "seeds"))
    settings = inquiry.model, inquiry.size, inquiry.seeds

    def run() -> list[comparisons.Draw]:
        with progress_bar("Matching random networks") as progress:
            return comparisons.sweep(*settings, progress)

    frame = pd.DataFrame(work.cached(("sweep", settings), run))
    panels = (("n_d", "share of inputs", BLUE, "square"), ("n_pd", "share of possible inputs", GREEN, "diamond"))
    for column, (figure, meaning, colour, shape) in zip(st.columns(2), panels, strict=True):
        points = alt.Chart(frame, height=400).mark_point(size=90, filled=True, opacity=0.6, color=colour, shape=shape)
        chart = points.encode(
            alt.X("mean_degree", title="mean degree ⟨k⟩", scale=alt.Scale(domain=[0, 21], nice=False)),
            alt.Y(figure, title=f"{figure}: {meaning}", scale=alt.Scale(domain=[0, 1], padding=8, nice=False)),
        )
        column.altair_chart(chart, width="stretch")
    st.markdown(
        "Each point is one random network. As ⟨k⟩ grows, n_d falls smoothly, but n_pd splits into two branches: "
        "by chance, either almost every node can be an input, or almost none. The paper's Table 1 shows the low branch."
    )


def _histogram(frame: pd.DataFrame, figure: str, observed: float, nodes: int) -> alt.LayerChart:
    low, high = min(frame[figure].min(), observed), max(frame[figure].max(), observed)
    # The values are multiples of 1 / N, so each bin takes the same number of them.
    step = np.ceil(max(1, (high - low) * nodes / 30)) / nodes
    bins = alt.Bin(step=step, extent=[low - step / 2, high + step], nice=False)
    axis = alt.Axis(format=".2f" if high - low > 0.1 else ".3f", labelOverlap="greedy", labelSeparation=14)
    bars = alt.Chart(frame, height=300).mark_bar(opacity=0.7).encode(
        alt.X(figure, bin=bins, title=figure, axis=axis),
        alt.Y("count()", title="random networks", stack=None),
        alt.Color("model", title=None, scale=alt.Scale(range=[_GREY, SKY]), legend=alt.Legend(orient="top")),
    )  # fmt: skip
    here = alt.Chart(pd.DataFrame({figure: [observed], "label": ["this network"]})).encode(x=f"{figure}:Q")
    side = "right" if observed > (low + high) / 2 else "left"
    label = here.mark_text(align=side, dx=6 if side == "left" else -6, y=-8, color=RED, fontWeight="bold").encode(
        text="label"
    )
    return bars + here.mark_rule(color=RED, size=3) + label


def _bars(counts: dict[str, int], unit: str, colours: list[str]) -> None:
    frame = pd.DataFrame({"kind": [f"{kind}: {number:,}" for kind, number in counts.items()], unit: counts.values()})
    chart = alt.Chart(frame, height=110).mark_bar().encode(
        alt.X(unit, title=None, axis=alt.Axis(tickMinStep=1, format=",d")),
        alt.Y("kind", title=None, sort=None, axis=alt.Axis(labelLimit=250)),
        alt.Color("kind", sort=None, scale=alt.Scale(range=colours), legend=None),
    )  # fmt: skip
    st.altair_chart(chart, width="stretch")
