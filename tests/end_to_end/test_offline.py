"""Nothing reaches for the network. PROJ and the proxies are sent to a listener here, which counts and hangs up."""

import json
import os
import re
import socketserver
import subprocess
import sys
import threading

import numpy as np
import pytest
from isohyet.tests.helpers.support import ROOT
from matplotlib.image import imread

SESSION = ROOT / "tests/helpers/offline_session.py"


class Listener(socketserver.TCPServer):
    connections = 0

    def process_request(self, request, address):
        self.connections += 1
        self.shutdown_request(request)


def session(command, folder, library, **variables):
    """Its notes, and how often it tried to connect."""
    with Listener(("127.0.0.1", 0), None) as listener:
        address = f"http://127.0.0.1:{listener.server_address[1]}"
        inherited = {name: value for name, value in os.environ.items() if not re.search("(?i)_proxy$|^PROJ_NET", name)}
        variables |= dict.fromkeys(("PROJ_NETWORK_ENDPOINT", "http_proxy", "https_proxy"), address)
        variables |= {"PROJ_USER_WRITABLE_DIRECTORY": str(folder), "QGIS_CUSTOM_CONFIG_PATH": str(folder / "profile")}
        threading.Thread(target=listener.serve_forever, args=[0.02]).start()
        try:
            done = subprocess.run(
                [*command, SESSION, folder, library], env=inherited | variables, capture_output=True, text=True
            )
        finally:
            listener.shutdown()
    assert done.returncode == 0, done.stderr
    return json.loads((folder / "notes.json").read_text()), listener.connections


def assert_accuracies_are_stated(notes):
    """In the EPSG register, NAD83 to WGS 84 (1) is good to 4 m, and NAD27 to WGS 84 (6) and (4) to 7 and 10 m."""
    assert "off by 4 m between NAD83" in notes["4269"]
    assert re.search("off by (7|10) m between NAD27", notes["4267"])


@pytest.fixture(scope="module")
def launched(qgis, tmp_path_factory):
    folder = tmp_path_factory.mktemp("launched")
    return folder, *session([ROOT / "run", "python"], folder, "qgis")


def test_the_launcher_maps_and_prints_nad83_points_with_no_connection(launched):
    folder, notes, connections = launched
    assert connections == 0
    assert_accuracies_are_stated(notes)
    assert "off by 4 m between NAD83" in notes["4269 printed"]
    report = (folder / "4269.html").read_text()
    sources = re.findall(r"""(?:src=|href=|url\(|@import )["']?(.{5})""", report)
    assert "data:" in sources and all(source.startswith(("data:", "#")) for source in sources)


def test_qgis_prints_the_same_pages_when_its_downloads_fail(launched, tmp_path):
    notes, connections = session([sys.executable], tmp_path, "qgis", PROJ_NETWORK="ON")
    assert connections > 0
    assert_accuracies_are_stated(notes)
    for page in ("4269.png", "4267.png", "old.png"):
        differs = np.abs(imread(tmp_path / page) - imread(launched[0] / page)).max(axis=2) > 0.2
        assert differs.sum() < 10, page


def test_pyproj_takes_what_is_at_hand_when_its_downloads_fail(tmp_path):
    notes, connections = session([sys.executable], tmp_path, "pyproj", PROJ_NETWORK="ON")
    assert connections > 0
    assert_accuracies_are_stated(notes)
