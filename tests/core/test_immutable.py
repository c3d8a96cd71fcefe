import copy
import pickle
from dataclasses import FrozenInstanceError

import numpy as np
import pandas as pd
import pytest
from isohyet.core.results import Grid, Raster, Table

RASTER = Raster(np.ones((1, 200, 300)), Grid(0, 0, 1, 200, 300, ""), ("2020",), {"levels": [1, 2]})


@pytest.mark.parametrize("raster", [RASTER, copy.deepcopy(RASTER), pickle.loads(pickle.dumps(RASTER))])
def test_no_part_of_a_result_or_of_its_copy_can_be_changed(raster):
    with pytest.raises(ValueError, match="read-only"):
        raster.values[0, 0, 0] = 2
    with pytest.raises(TypeError, match="cannot be changed"):
        raster.style["levels"].append(3)
    with pytest.raises(FrozenInstanceError):
        raster.bands = ()


def test_a_table_hands_out_copies_and_a_result_prints_in_a_line():
    table = Table(pd.DataFrame({"rain_mm": [1.0]}))
    frame = table.frame
    frame.loc[0, "rain_mm"] = 9
    assert table.rows() == [(1.0,)]
    assert repr(RASTER).startswith("Raster(values=<1 x 200 x 300>") and len(repr(RASTER)) < 120
