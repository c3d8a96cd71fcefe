import numpy as np
import pytest
from isohyet.core.spatial import crs
from isohyet.core.spatial.datums import datum_notes


@pytest.mark.parametrize("library", ["gdal", "pyproj"])
@pytest.mark.parametrize(
    ("system", "lon", "lat", "width_km", "expected"),
    [
        ("EPSG:32640", 57, 33, 1, None),
        ("EPSG:25832", 10, 50, 1, None),  # ETRS89, within a metre
        ("+proj=longlat +ellps=intl +towgs84=-87,-98,-121", 10, 45, 1, None),
        ("+proj=utm +zone=40 +ellps=WGS84", 57, 33, 1, ("info", "taken to be WGS 84")),
        ("EPSG:4210", 36.8, -1.3, 200, ("info", "off by 7 m")),  # Arc 1960 in Kenya is good to 6 m
        ("EPSG:4210", 36.8, -1.3, 2, ("warning", "off by 7 m")),
        ("EPSG:4132", 57, 33, 200, ("warning", "hundreds of metres")),  # FD58 is tied to WGS 84 on the Gulf alone
    ],
)
def test_a_change_of_datum_is_a_warning_where_the_map_could_show_it(
    monkeypatch, library, system, lon, lat, width_km, expected
):
    if library == "pyproj":
        monkeypatch.setattr(crs, "_osr", lambda: None)
    notes = datum_notes(np.array([lon]), np.array([lat]), system, map_width_km=width_km)
    assert [(note.level, expected[1] in note) for note in notes] == ([(expected[0], True)] if expected else [])
