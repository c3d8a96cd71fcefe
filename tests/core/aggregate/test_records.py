import numpy as np
from isohyet import Network
from isohyet.core.aggregate import observed_layers, record_spans
from isohyet.tests.helpers.support import gauges


def test_a_span_covers_every_step_and_an_empty_layer_does_not_count():
    stations = gauges(3)
    rain = np.full((10, 3), np.nan)
    rain[2:5, :2] = 0
    daily = Network(stations, np.datetime64("2001-03-01") + np.arange(10), rain)
    monthly = Network(stations, ["1990-01-01"], np.full((1, 3), np.nan), "monthly")
    annual = Network(stations, ["2002-01-01"], [[np.nan, 500, np.nan]], "annual")
    network = Network.stacked([daily, monthly, annual])
    assert list(observed_layers(network)) == ["daily", "annual"]
    first, last = record_spans(network)
    assert first.astype(str).tolist() == ["2001-03-03", "2001-03-03", "NaT"]
    assert last.astype(str).tolist() == ["2001-03-05", "2002-12-31", "NaT"]
