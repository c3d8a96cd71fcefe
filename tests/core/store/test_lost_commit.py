"""A connection that breaks at the moment of COMMIT, through a relay between Isohyet and the private server."""

import select
import socket
import tempfile
import threading
from contextlib import contextmanager, suppress

import pytest
from isohyet import StoreError, open_store, run
from isohyet.tests.helpers.support import Place, assert_same, daily_network, said

SOCKET = ".s.PGSQL.5432"


@contextmanager
def breaking_at_commit(postgres, *, delivered, stays_down=False):
    """The address of a relay that hangs up on a COMMIT, either before or after passing it on."""

    def relay(client):
        """Returns whether it hung up."""
        with client, socket.socket(socket.AF_UNIX) as server:
            server.connect(str(postgres.folder / SOCKET))
            while True:
                [source, *_], _, _ = select.select([client, server], [], [])
                if not (data := source.recv(65536)):
                    return False
                if source is client and data.endswith(b"COMMIT\0"):
                    if delivered:
                        server.sendall(data)
                        server.recv(65536)
                    return True
                (server if source is client else client).sendall(data)

    def serve():
        is_down = False
        with suppress(OSError):
            while True:
                client, _ = listener.accept()
                if is_down:
                    client.close()
                else:
                    is_down = relay(client) and stays_down

    with tempfile.TemporaryDirectory(dir="/tmp") as folder, socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"{folder}/{SOCKET}")
        listener.listen()
        threading.Thread(target=serve, daemon=True).start()
        yield f"host={folder} port=5432 dbname=isohyet user=isohyet"
        with suppress(OSError):
            listener.shutdown(socket.SHUT_RDWR)


def test_a_commit_whose_reply_is_lost_is_found_to_be_kept(postgres, tmp_path):
    place = Place.new(tmp_path, postgres)
    with breaking_at_commit(postgres, delivered=True) as address:
        assert open_store(address, place.schema).add(daily_network()).new_gauges == 4
    assert_same(place.store.network(), daily_network())


def test_a_commit_that_never_arrived_changed_nothing(postgres, tmp_path):
    place = Place.new(tmp_path, postgres)
    with breaking_at_commit(postgres, delivered=False) as address, pytest.raises(StoreError, match="Nothing was"):
        open_store(address, place.schema).add(daily_network())
    assert place.store.settings() == {}


def test_with_the_server_out_of_reach_the_doubt_is_told(postgres, tmp_path):
    place = Place.new(tmp_path, postgres)
    with breaking_at_commit(postgres, delivered=True, stays_down=True) as address:
        with pytest.raises(StoreError, match="either all of the change was kept or none") as caught:
            open_store(address, place.schema).add(daily_network())
        assert "Nothing was changed" not in str(caught.value)
    with breaking_at_commit(postgres, delivered=True, stays_down=True) as address:
        results = run("summarize_rainfall", stations=open_store(address, place.schema))
    assert said(results, "may not have been recorded") and len(place.store.runs()) == 1
