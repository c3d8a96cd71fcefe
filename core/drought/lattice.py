"""A smooth field on a map's grid, from its values at every few cells."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from ..spatial.map_grid import MapGrid


class Lattice:
    """Bilinear interpolation to all cells of a map from the `nodes`, which are positions among those cells.

    The nodes are the cells of every `stride`-th row and column, and the cells along the edge that those do not enclose.
    """

    def __init__(self, map_grid: MapGrid, stride: int) -> None:
        grid = map_grid.grid
        count = len(map_grid.cells)
        rows, columns = np.divmod(map_grid.cells, grid.columns)
        position = np.full((grid.rows + stride, grid.columns + stride), -1, np.int32)
        position[rows, columns] = np.arange(count)
        down = rows % stride
        across = columns % stride
        corners = []
        weights = []
        for row, row_weight in ((rows - down, stride - down), (rows - down + stride, down)):
            for column, column_weight in ((columns - across, stride - across), (columns - across + stride, across)):
                corners.append(position[row, column])
                weights.append((row_weight * column_weight / stride**2).astype(np.float32))
        is_enclosed = np.min(corners, axis=0) >= 0
        sources = np.where(is_enclosed, corners, np.arange(count)).T.ravel()
        starts = len(corners) * np.arange(count + 1)
        matrix = sparse.csr_matrix((np.transpose(weights).ravel(), sources, starts), shape=(count, count))
        matrix.eliminate_zeros()
        self.nodes = np.flatnonzero(matrix.getnnz(axis=0))
        self._weights = matrix[:, self.nodes]

    def spread(self, at_nodes: np.ndarray) -> np.ndarray:
        """The value of each cell, from those of its nodes that have one. NaN if those carry under half the weight."""
        is_known = ~np.isnan(at_nodes)
        if is_known.all():
            return self._weights @ at_nodes
        known_weight = self._weights @ is_known.astype(np.float32)
        return self._weights @ np.nan_to_num(at_nodes) / np.where(known_weight >= 0.5, known_weight, np.nan)
