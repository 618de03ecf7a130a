"""A table is a list of links or an adjacency matrix. This decides which."""

from controlviz.formats.draft import Draft
from controlviz.formats.edge_plan import named_header, plan_edges
from controlviz.formats.edge_table import read_edges
from controlviz.formats.matrix import find_matrix, read_matrix
from controlviz.formats.options import Options
from controlviz.formats.rows import Table


def read_table(table: Table, options: Options, draft: Draft) -> None:
    if not table.rows:
        raise table.error("there are no nodes or links in it.")
    wants_matrix = options.format == "matrix" or options.matrix_direction is not None
    wants_edges = options.format == "edges" or options.source is not None or options.target is not None
    if wants_matrix or not (wants_edges or named_header(table)):
        if matrix := find_matrix(table, insist=wants_matrix):
            read_matrix(table, matrix, options, draft)
            return
        if wants_matrix:
            raise table.error("this is no adjacency matrix: that needs names above and beside a block of numbers.")
    read_edges(table, plan_edges(table, options, draft), draft)
