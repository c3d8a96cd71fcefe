"""What the lines above a table say."""

import pytest
from isohyet.tests.helpers.reading import place, three


@pytest.mark.parametrize(
    "captions",
    [
        "latitude = -27.5 (DECIMAL DEGREES)\nlongitude = -70.25 (DECIMAL DEGREES)\n",
        '" * Data for station: 7 A   Lat: -27.5 Long: -70.25"\n',
        "Latitud S: 27° 30' 00''\nLongitud W: 70° 15' 00''\n",
    ],
)
def test_places_in_captions(read, captions):
    assert place(read(captions + "date rain\n" + three("1991-03-{d} {v}"))) == (-70.25, -27.5)
